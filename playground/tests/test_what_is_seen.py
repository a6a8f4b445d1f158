"""What a reader sees in the playground, a replay and a report, in Chromium and in Firefox."""

from pathlib import Path

import pytest
from playwright.sync_api import Locator, Page, expect

from playground_page import ROOT, Playground, native

pytestmark = pytest.mark.parametrize("browser", ["chromium", "firefox"], indirect=True)

LESSONS = ROOT / "instances/lessons"
PROBLEMS = ROOT / "instances/problems"

# Whether it lies within what its panel shows. Of a row, the start is enough.
IS_SEEN = """
(element) => {
  element.closest(".view, .scroll, .editor").scrollIntoView({ block: "center" });
  const part = element.getBoundingClientRect();
  const frame = element.closest(".content, .scroll, .sheet").getBoundingClientRect();
  const right = element.matches("tr") ? part.left : part.right;
  return part.left >= frame.left - 1 && right <= frame.right + 1
    && part.top >= frame.top - 1 && part.bottom <= frame.bottom + 1;
}
"""


def is_seen(element: Locator) -> bool:
    seen: bool = element.evaluate(IS_SEEN)
    return seen


def open_replay(page: Page, folder: Path, problem: Path, step: int, *options: str) -> None:
    native("explain", str(problem), "--html", str(folder / "replay.html"), *options)
    page.goto("about:blank")
    page.goto(f"{(folder / 'replay.html').as_uri()}#{step}")


def panel(page: Page, title: str) -> Locator:
    return page.locator(f'.content[aria-label="{title}"]')


def start_from(playground: Playground, label: str) -> None:
    option = playground.page.locator("#source option", has_text=label)
    playground.page.locator("#source").select_option(option.first.get_attribute("value"))
    playground.wait()


def test_no_typed_text_is_lost(playground: Playground) -> None:
    page = playground.page
    playground.type("p -> q")
    playground.press("Run")
    expect(page.locator("h2")).to_contain_text(["; satisfiable"])
    start_from(playground, "3. ")
    playground.editor.focus()
    page.keyboard.type(" ")
    expect(page.locator("#question")).to_be_visible()
    changed = playground.editor.input_value()
    start_from(playground, "1. ")
    playground.type("r & s")
    for label, formula in [("earlier", "p -> q"), ("change of 3", changed), ("own", "r & s")]:
        start_from(playground, f"Your {label}")
        expect(playground.editor).to_have_value(formula)
    playground.type("never_run")
    page.wait_for_function("() => location.hash.includes('never_run')")
    page.reload()
    expect(playground.editor).to_have_value("never_run")


def test_an_error_marks_its_place_and_names_the_controls_of_the_page(
    playground: Playground,
) -> None:
    page = playground.page
    formula = "a_long_name_of_some_letters & another_long_name_of_letters & ) & c"
    playground.type(formula)
    playground.press("Run")
    expect(playground.message).to_contain_text(f"column {formula.index(')') + 1}")
    expect(page.locator("#spot mark")).to_have_text(")")
    assert is_seen(page.locator("#spot mark"))
    page.keyboard.type("(b")
    expect(playground.editor).to_have_value(formula.replace(")", "(b)"))
    for text, advice in [("1 2 0\n3 0\n", "the format “DIMACS”"), ("p cnf 1 2\n1 0\n", "anyway")]:
        playground.type(text)
        playground.press("Run")
        expect(playground.message).to_contain_text(advice)
        expect(playground.message).not_to_contain_text("--")
    page.locator("#relaxed").select_option("yes")
    playground.press("Run")
    expect(page.locator("#stale")).to_be_hidden()


def test_lessons_are_whole(playground: Playground) -> None:
    page = playground.page
    for number in range(1, 7):
        start_from(playground, f"{number}. ")
        assert len(page.locator("#introduction").inner_text()) > 60
        opened = page.locator("h2").all_inner_texts()
        playground.press("Run")
        assert page.locator("h2").all_inner_texts() == opened
        page.locator("#last").click()
        assert "is cut" not in " ".join(page.locator(".sentence").all_inner_texts())
        expect(page.locator("#second")).to_be_visible(visible=number in (4, 6))
    playground.press("Run the second formula")
    expect(page.locator("h2")).to_contain_text(["6,020 conflicts", "8 conflicts"])
    expect(page.locator("#question")).to_be_visible()
    playground.press("Back to the first formula")
    expect(page.locator("h2").first).to_contain_text("105 conflicts")


def test_run_follows_a_generator_and_names_are_whole(playground: Playground) -> None:
    page = playground.page
    page.locator("#source").select_option("family pigeonhole")
    playground.wait()
    page.locator("[name=holes]").fill("3")
    playground.press("Run")
    expect(playground.editor).to_have_value(native("gen", "pigeonhole", "--holes", "3"))
    assert page.locator(".take-over select").first.evaluate(
        """(list) => { const { offsetWidth } = list; list.style.width = "auto";
                       return list.offsetWidth <= offsetWidth; }"""
    )


def test_a_link_opens_at_its_step_on_a_phone(playground: Playground) -> None:
    page = playground.page
    page.set_viewport_size({"width": 390, "height": 700})
    playground.go_to(7)
    page.wait_for_function("() => location.hash.endsWith('step=7')")
    playground.open(page.evaluate("location.href"))
    expect(playground.position).to_contain_text("step 7 of")
    expect(page.locator(".sentence").first).to_be_in_viewport()


def test_a_replay_keeps_the_first_column_and_the_current_row_in_view(
    page: Page, tmp_path: Path
) -> None:
    page.set_viewport_size({"width": 390, "height": 800})
    open_replay(page, tmp_path, PROBLEMS / "vertex-cover.wcnf", 1)
    names = panel(page, "Soft literals").locator("tr > :first-child").all()
    assert len(names) > 3
    assert all(map(is_seen, names))
    page.set_viewport_size({"width": 1200, "height": 800})
    open_replay(page, tmp_path, LESSONS / "threshold-sat.cnf", 40, "--engine", "chaff")
    resolutions = 0
    for _ in range(45):
        page.keyboard.press("ArrowRight")
        if page.locator(".sentence b").inner_text() == "Resolve":
            resolutions += 1
            assert is_seen(panel(page, "Resolution").locator("tr").last)
            assert is_seen(panel(page, "Implication graph").locator("[aria-current]"))
    assert resolutions > 5
    page.wait_for_function("() => location.hash === '#85'")


def test_the_end_shows_a_solution_and_answers_the_question(page: Page, tmp_path: Path) -> None:
    for problem, options, values in [
        (LESSONS / "surveys-sat.cnf", ["--engine", "sp"], None),
        (LESSONS / "threshold-sat.cnf", [], 60),
        (PROBLEMS / "vertex-cover.wcnf", [], 5),
    ]:
        open_replay(page, tmp_path, problem, 99999, *options, "--overwrite")
        assert page.locator(".chip.satisfied").count() > 0
        expect(page.locator(".chip.open, .chip.unit, .chip.falsified")).to_have_count(0)
        assert values in (None, len(panel(page, "The whole solution").inner_text().split(", ")))
    (tmp_path / "valid.expr").write_text("a | !a")
    for problem, options, ending in [
        (tmp_path / "valid.expr", ["--valid"], "The expression is valid"),
        (PROBLEMS / "groetzsch.col", ["--colors", "3"], "no colouring with 3 colours"),
        (PROBLEMS / "vertex-cover.wcnf", ["--bound", "8"], "no solution that costs 8 or less"),
    ]:
        open_replay(page, tmp_path, problem, 99999, *options, "--overwrite")
        expect(page.locator(".sentence")).to_contain_text(ending)


def test_space_plays_and_arrows_scroll_a_wide_picture(page: Page, tmp_path: Path) -> None:
    page.set_viewport_size({"width": 390, "height": 800})
    open_replay(page, tmp_path, LESSONS / "threshold-sat.cnf", 600, "--engine", "boehm")
    page.locator("#forward").click()
    for label in ["Pause", "Play"]:
        page.keyboard.press("Space")
        expect(page.locator("#play")).to_have_text(label)
    tree = panel(page, "Search tree")
    for _ in range(10):
        if not tree.evaluate("(element) => element === document.activeElement"):
            page.keyboard.press("Tab")
    step = page.locator("#position").inner_text()
    tree.evaluate("(element) => { element.scrollLeft = 30; }")
    page.keyboard.press("ArrowLeft")
    page.wait_for_function("() => document.activeElement.scrollLeft < 30")
    expect(page.locator("#position")).to_have_text(step)
    page.keyboard.press("c")
    expect(page.locator("#position")).not_to_have_text(step)
    expect(tree).to_be_focused()


def test_a_report_is_legible_on_a_phone(page: Page, tmp_path: Path) -> None:
    runs, report = str(tmp_path / "runs.jsonl"), tmp_path / "report.html"
    native("bench", str(LESSONS), "--engines", "chaff,boehm", "-o", runs)
    native("report", runs, "-o", str(report))
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(report.as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    sizes = page.locator("svg text").evaluate_all(
        "(all) => all.map((text) => parseFloat(getComputedStyle(text).fontSize)"
        " * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b))"
    )
    assert min(sizes) >= 9.9
    summary = page.locator("table").first
    heads = summary.locator("th").all_inner_texts()
    column = heads.index("PAR-2")
    cells = summary.locator("tr").nth(1).locator("td")
    cells.nth(column).evaluate("(cell) => cell.scrollIntoView({ inline: 'end' })")
    assert is_seen(cells.nth(column))
    assert is_seen(cells.first)
    name, score = cells.first.bounding_box(), cells.nth(column).bounding_box()
    assert name
    assert score
    assert name["x"] + name["width"] <= score["x"] + 1
