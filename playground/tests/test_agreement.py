"""The page takes the same steps as the native program."""

import re

from playwright.sync_api import expect

from playground_page import ROOT, Playground, native, native_run, sentences_of

WALKS = ["walksat", "gsat", "probsat", "ddfw"]


def values_in(playground: Playground, options: str) -> list[str]:
    values: list[str] = playground.page.locator(options).evaluate_all(
        "(options) => options.map((option) => option.value)"
    )
    assert values
    return values


def test_a_typed_formula_shows_the_native_steps_of_two_engines(playground: Playground) -> None:
    formula = "c var 1 rain\np cnf 4 6\n1 2 0\n1 -2 3 0\n-1 3 4 0\n-3 4 0\n-3 -4 0\n-1 3 -4 0\n"
    playground.type(formula)
    playground.choose("boehm", "chaff")
    playground.press("Run")
    for index, engine in enumerate(["boehm", "chaff"]):
        run = native_run(formula, "--engine", engine)
        assert run["status"] == "UNSATISFIABLE"
        expected = [*sentences_of(run), ["End", run["ending"]]]
        assert playground.sentences(len(expected), index) == expected


def test_a_typed_expression_shows_the_native_steps(playground: Playground) -> None:
    formula = "(regen -> naß) & (regen ^ schlauch) & (schlauch <-> !naß)"
    playground.type(formula)
    playground.choose("chaff")
    playground.press("Run")
    expected = sentences_of(native_run(formula, "--engine", "chaff"))
    assert any("naß" in text for _, text in expected)
    assert playground.sentences(len(expected)) == expected


def test_every_engine_gives_the_native_run(playground: Playground) -> None:
    engines = values_in(playground, "#engine1 optgroup:first-of-type option")
    assert {"auto", "cdcl", "sp", "symmetry", *WALKS} <= set(engines)
    satisfiable = native("gen", "planted", "--vars", "18", "--seed", "3")
    unsatisfiable = native("gen", "pigeonhole", "--holes", "4")
    for engine in engines:
        # These would search for a model for millions of steps.
        endless = engine in [*WALKS, "sp", "ppsz"]
        for formula in [satisfiable] if endless else [satisfiable, unsatisfiable]:
            playground.run(formula, engine)
            assert playground.last_run() == native_run(formula, "--engine", engine), engine


def test_long_runs_end_with_the_native_counts(playground: Playground) -> None:
    """They reach the code that sorts with ties, and that computes with floating point."""
    for engine, recipe in [
        ("cdcl", "uniform --vars 200 --seed 1"),
        ("cutting-planes", "uniform --vars 70 --seed 1"),
        ("sp", "uniform --vars 1000 --alpha 4 --seed 1"),
        ("probsat", "planted --vars 300 --seed 1"),
    ]:
        formula = native("gen", *recipe.split())
        playground.run(formula, engine)
        assert playground.last_run() == native_run(formula, "--engine", engine), engine


def test_the_examples_of_other_formats_give_the_native_run(playground: Playground) -> None:
    paths = sorted(
        path for path in (ROOT / "instances/problems").iterdir() if path.suffix != ".cnf"
    )
    assert {".expr", ".wcnf", ".opb", ".col"} <= {path.suffix for path in paths}
    for path in paths:
        option = playground.page.locator("#source option", has_text=f"{path.stem}:")
        playground.page.locator("#source").select_option(option.get_attribute("value"))
        playground.wait()
        expect(playground.editor).to_have_value(path.read_text())
        assert playground.last_run() == native_run("", str(path)), path


def test_the_options_ask_the_native_questions(playground: Playground) -> None:
    for name, option, value in [
        ("groetzsch.col", "colors", "3"),
        ("vertex-cover.wcnf", "bound", "9"),
    ]:
        formula = (ROOT / "instances/problems" / name).read_text()
        playground.set_options(**{"colors": "", "bound": "", option: value, "seed": "7"})
        playground.run(formula, "chaff")
        expected = native_run(formula, "--engine", "chaff", f"--{option}", value, "--seed", "7")
        assert playground.last_run() == expected
    playground.set_options(bound="")
    playground.page.locator("#valid").select_option("yes")
    playground.run("(a -> b) | (b -> a)", "chaff")
    assert playground.last_run()["status"] == "UNSATISFIABLE"


def test_every_generator_writes_the_native_formula(playground: Playground) -> None:
    playground.choose("horn")
    for source in values_in(playground, "#source optgroup:last-of-type option"):
        playground.page.locator("#source").select_option(source)
        playground.wait()
        formula = playground.editor.input_value()
        recipe = formula.splitlines()[0].split()[2:]
        assert recipe[1] == source.split()[1]
        assert formula == native(*recipe)


def test_a_generator_takes_and_checks_its_parameters(playground: Playground) -> None:
    seed = str(2**64 - 1)
    generator = playground.page.locator("#generator")
    playground.page.locator("#source").select_option(label="uniform")
    playground.wait()
    generator.locator("[name=vars]").fill("9")
    generator.locator("[name=seed]").fill(seed)
    playground.press("Generate")
    formula = native("gen", "uniform", "--vars", "9", "--seed", seed)
    expect(playground.editor).to_have_value(formula)
    generator.locator("[name=vars]").fill("many")
    playground.press("Generate")
    expect(playground.message).to_contain_text("vars takes a whole number from 1")
    expect(playground.editor).to_have_value(formula)


def test_every_lesson_opens_with_its_question(playground: Playground) -> None:
    titles = re.findall(r"^## (\d.*)", (ROOT / "docs/lessons.md").read_text(), re.MULTILINE)
    assert len(titles) >= 6
    for title in titles:
        playground.page.locator("#source").select_option(label=title)
        playground.wait()
        expect(playground.message).to_be_empty()
        expect(playground.page.locator("#stale")).to_be_hidden()
        expect(playground.page.locator("#question")).to_contain_text("?")
        expect(playground.page.locator("#answer")).to_be_hidden()
