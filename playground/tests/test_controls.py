"""Errors, stopping, the keyboard and narrow screens."""

from playwright.sync_api import expect

from playground_page import Playground, native, native_run, sentences_of

SMALL = "p cnf 3 2\n1 2 0\n-1 3 0\n"


def test_an_error_marks_its_place(playground: Playground) -> None:
    for formula, place, marked in [
        ("p cnf 2 3\n1 2 0\n1 oops 0\n-1 0\n", "Line 3: ", "1 oops 0"),
        ("a & b\n(a | ) & c\nc | d\n", "Line 2, column 6: ", ")"),
    ]:
        playground.run(formula, "chaff")
        expect(playground.message).to_contain_text(place)
        expect(playground.editor).to_be_focused()
        expect(playground.page.locator("#spot mark")).to_have_text(marked)
        assert playground.selection() == ""
        expect(playground.page.locator("#stale")).to_be_visible()
    playground.run(SMALL, "chaff")
    expect(playground.message).to_be_empty()
    expect(playground.page.locator("#stale")).to_be_hidden()


def test_a_warning_is_shown_beside_the_steps(playground: Playground) -> None:
    playground.run("p cnf 2 1\n1 2 0\n-1 0\n", "chaff")
    expect(playground.message).to_contain_text("Line ")
    assert playground.last_run()["status"] == "SATISFIABLE"


def test_a_bad_setting_is_named(playground: Playground) -> None:
    playground.run(SMALL, "walksat", settings="walksat.nois=0.5")
    expect(playground.message).to_contain_text("did you mean 'walksat.noise'")


def test_stop_ends_an_endless_run_and_the_next_one_works(playground: Playground) -> None:
    playground.paste(native("gen", "pigeonhole", "--holes", "16"))
    playground.choose("boehm")
    playground.set_options(seconds="3600")
    playground.page.locator("#run").click()
    expect(playground.message).to_have_text("Running…")
    playground.press("Stop")
    expect(playground.message).to_have_text("Stopped.")
    playground.run(SMALL, "chaff")
    assert playground.last_run() == native_run(SMALL, "--engine", "chaff")


def test_the_time_limit_ends_an_endless_run(playground: Playground) -> None:
    playground.paste(native("gen", "pigeonhole", "--holes", "16"))
    playground.choose("boehm")
    playground.press("Run")
    assert "the time limit was reached" in playground.last_run()["ending"]


def test_a_typed_formula_outlives_a_look_at_a_lesson(playground: Playground) -> None:
    playground.type(SMALL)
    playground.page.locator("#source").select_option("sample 1")
    expect(playground.editor).not_to_have_value(SMALL)
    playground.page.locator("#source").select_option("own")
    expect(playground.editor).to_have_value(SMALL)


def test_a_file_is_opened_in_the_format_of_its_name(playground: Playground) -> None:
    playground.page.locator("#file").set_input_files(
        {"name": "one.expr", "mimeType": "text/plain", "buffer": b"# A comment.\nrain\n"}
    )
    expect(playground.editor).to_have_value("# A comment.\nrain\n")
    playground.wait()
    assert "rain" in playground.last_run()["ending"]


def test_the_keyboard_alone_runs_steps_and_takes_over(playground: Playground) -> None:
    keyboard = playground.page.keyboard

    def tab_to(selector: str) -> None:
        for _ in range(40):
            keyboard.press("Tab")
            if playground.page.locator(f"{selector}:focus").count():
                return
        raise AssertionError(f"Tab never reaches {selector}")

    formula = "c cases\np cnf 3 4\n1 2 0\n-1 -2 0\n2 3 0\n-2 -3 0\n"
    tab_to("#formula")
    keyboard.press("ControlOrMeta+a")
    keyboard.type(formula)
    keyboard.press("ArrowLeft")
    # The player has left the letter c, the blanks and the arrow to the editor.
    expect(playground.editor).to_have_value(formula)
    expect(playground.position).to_contain_text("step 0 of")
    keyboard.press("Control+Enter")
    playground.wait()
    keyboard.press("ArrowRight")
    sentence = playground.panel().locator(".sentence")
    expect(sentence).to_have_text(
        "".join(sentences_of(native_run(formula, "--engine", "boehm"))[0])
    )
    keyboard.press("Home")
    tab_to(".take-over select")
    keyboard.press("End")
    keyboard.press("Tab")
    keyboard.press("Tab")
    keyboard.press("Space")
    taken = native_run(formula, "--engine", "boehm", "--decide=-3")
    expect(sentence).to_have_text("".join(sentences_of(taken)[0]))
    expect(playground.panel().locator(".take-over button:focus")).to_have_count(1)


def test_nothing_is_wider_than_a_phone(playground: Playground) -> None:
    playground.page.set_viewport_size({"width": 360, "height": 740})
    for source in ["sample 1", "sample 2", "sample 4", "family coloring"]:
        playground.page.locator("#source").select_option(source)
        playground.wait()
        playground.go_to(5)
        assert playground.page.evaluate("document.documentElement.scrollWidth") <= 360, source
