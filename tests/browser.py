"""Chromium, for the tests that use the pages as people do."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.needs import need

PHONE = {"width": 360, "height": 640}
DESKTOP = {"width": 1280, "height": 800}
# The shell is the same engine without the browser's windows, each of which takes longer to open
# than most tests take to run.
PROGRAMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def find_chromium():
    """The path of the program that CHROMIUM names, or else of the first usual one, or None."""
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else PROGRAMS
    return next(filter(None, map(shutil.which, names)), None)


@pytest.fixture(scope="module")
def chromium():
    """Per module, since Playwright keeps an event loop running that other tests cannot share."""
    program = need(find_chromium(), "Chromium")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Django mistakes that loop for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def new_page(chromium, live_server):
    """Opens pages on the test server, and fails the test on a script error or a policy breach."""
    contexts, faults = [], []

    def open_page(viewport=PHONE, **options):
        context = chromium.new_context(base_url=live_server.url, viewport=viewport, **options)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults, faults
