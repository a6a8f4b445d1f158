"""Puts the engines, the scripts, the styles and the lessons into the one page.

Usage: assemble.py ENGINES.js PAGE.html
"""

import json
import re
import shlex
import sys
from pathlib import Path
from string import Template
from typing import TypedDict

ROOT = Path(__file__).resolve().parent.parent
PLAYER = ROOT / "driver/explain/page"
PAGE = ROOT / "playground/page"

# In this order, since each uses the earlier ones as it starts.
OWN_SCRIPTS = "engines dictation take_over link editor form messages sources main"

FORMATS = {
    "expr": "an expression",
    "wcnf": "MaxSAT",
    "opb": "pseudo-Boolean",
    "wbo": "weighted pseudo-Boolean",
    "col": "a graph to colour",
}


class Recipe(TypedDict):
    """What `satfolio gen` is asked for."""

    family: str
    values: dict[str, str]


class Sample(TypedDict):
    """As in page/types.d.ts."""

    title: str
    formula: str
    format: str
    engines: list[str]
    decisions: list[str]
    settings: str
    introduction: str
    second: Recipe | None
    question: str
    answer: str


def read(*paths: Path) -> str:
    return "".join(path.read_text(encoding="utf-8") for path in paths)


def sample_of(path: Path) -> Sample:
    format_name = path.suffix[1:] if path.suffix[1:] in FORMATS else ""
    return Sample(
        title=f"{path.stem}: {FORMATS.get(format_name)}",
        formula=read(path),
        format=format_name,
        engines=[""],
        decisions=[],
        settings="",
        introduction="",
        second=None,
        question="",
        answer="",
    )


def part_of(section: str, pattern: str) -> str:
    match = re.search(pattern, section, re.MULTILINE | re.DOTALL)
    if not match:
        sys.exit(f"docs/lessons.md: '{section.splitlines()[0]}' has nothing like {pattern}")
    return match[1]


def plain_text(markdown: str) -> str:
    return " ".join(re.sub(r"[`*]", "", re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", markdown)).split())


def paragraph_of(section: str, opening: str) -> str:
    """The paragraph that starts with `opening` in bold."""
    return plain_text(part_of(section, rf"^\*\*{opening}\.\*\*(.*?)(?:\n\n|\Z)"))


def second_formula_of(section: str) -> Recipe | None:
    match = re.search(r"^satfolio gen ([^|\n]*)\|", section, re.MULTILINE)
    if not match:
        return None
    family, *words = match[1].replace("--", "").split()
    return Recipe(family=family, values=dict(zip(words[::2], words[1::2], strict=True)))


def lesson_of(section: str) -> Sample:
    """A section of docs/lessons.md, as its first command on a file of instances/ runs it."""
    command = part_of(section.replace("\\\n", " "), r"^satfolio explain (instances/[^\n]*)")
    path, *words = shlex.split(command)
    options = list(zip(words[::2], words[1::2], strict=True))
    if unknown := {name for name, _ in options} - {"--engine", "--decide", "--set", "--html"}:
        sys.exit(f"docs/lessons.md: the playground cannot follow {', '.join(unknown)}")

    def values(option: str) -> list[str]:
        return [value for name, text in options if name == option for value in text.split(",")]

    lesson = sample_of(ROOT / path)
    lesson["title"] = section.splitlines()[0]
    lesson["engines"] = values("--engine")[:2] or [""]
    lesson["decisions"] = values("--decide")
    lesson["settings"] = " ".join(values("--set"))
    lesson["introduction"] = plain_text(part_of(section, r"\n\n(.*?)\n\n```"))
    lesson["second"] = second_formula_of(section)
    lesson["question"] = paragraph_of(section, "Question")
    lesson["answer"] = paragraph_of(section, "Answer")
    return lesson


def samples() -> list[Sample]:
    sections = re.split(r"^## ", read(ROOT / "docs/lessons.md"), flags=re.MULTILINE)
    problems = ROOT / "instances/problems"
    examples = [path for suffix in FORMATS for path in sorted(problems.glob(f"*.{suffix}"))]
    lessons = [lesson_of(section) for section in sections if section[:1].isdigit()]
    return lessons + [sample_of(path) for path in examples]


def inline_script(*paths: Path) -> str:
    text = read(*paths)
    if re.search("</script|<!--", text, re.IGNORECASE):
        sys.exit(f"A script would end its element early: {', '.join(map(str, paths))}")
    return text


def main(engines: Path, page: Path) -> None:
    own_scripts = [PAGE / f"{name}.js" for name in OWN_SCRIPTS.split()]
    text = Template(read(PAGE / "playground.html")).substitute(
        style=read(*sorted(PLAYER.glob("*.css")), PAGE / "playground.css"),
        samples=json.dumps(samples()).replace("<", "\\u003c"),
        worker=inline_script(engines, PAGE / "worker.js"),
        scripts=inline_script(*sorted(PLAYER.glob("*.js")), *own_scripts),
    )
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
