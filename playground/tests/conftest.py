"""Headless browsers, and a fresh page for each test."""

import os
import shutil
from collections.abc import Iterator

import pytest
from playwright.sync_api import Browser, Page, Playwright, expect, sync_playwright

from playground_page import RECORD_ANSWERS, Playground

PATIENCE_IN_MILLISECONDS = 100_000


@pytest.fixture(scope="session")
def playwright() -> Iterator[Playwright]:
    expect.set_options(timeout=PATIENCE_IN_MILLISECONDS)
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright: Playwright, request: pytest.FixtureRequest) -> Iterator[Browser]:
    """Chromium, unless the test has Firefox among its parameters."""
    name = getattr(request, "param", "chromium")
    variable = f"SATFOLIO_{name.upper()}"
    program = shutil.which(os.environ.get(variable, name))
    assert program, f"put {name} on PATH, or name it in {variable}"
    flags = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"]
    with (
        playwright.firefox.launch(executable_path=program, channel="moz-firefox")
        if name == "firefox"
        else playwright.chromium.launch(executable_path=program, args=flags)
    ) as launched:
        yield launched


@pytest.fixture
def page(browser: Browser) -> Iterator[Page]:
    """The test fails if the page reports an error or asks the network for anything."""
    faults: list[str] = []
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        if browser.browser_type.name == "chromium":
            context.grant_permissions(["clipboard-read", "clipboard-write"])
        context.set_default_timeout(PATIENCE_IN_MILLISECONDS)
        fresh = context.new_page()
        fresh.on("pageerror", lambda error: faults.append(str(error)))
        fresh.on("console", lambda message: faults.append(message.text))
        fresh.on("request", lambda request: faults.append(request.url))
        yield fresh
    assert [
        fault for fault in faults if not fault.startswith(("file:", "blob:", "data:", "about:"))
    ] == []


@pytest.fixture
def playground(page: Page) -> Playground:
    page.add_init_script(RECORD_ANSWERS)
    opened = Playground(page)
    opened.open()
    return opened
