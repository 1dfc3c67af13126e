import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.db import connections
from playwright.sync_api import sync_playwright

from tests.services import find_chromium

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 320, "height": 640}


@pytest.fixture
def chromium(live_server, monkeypatch):
    """Playwright's launcher."""
    # Playwright runs an event loop in this thread, which Django takes for asynchronous code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
    with sync_playwright() as playwright:
        yield playwright.chromium
        # That loop has a connection of its own, which would keep PostgreSQL from dropping the database.
        connections.close_all()


@pytest.fixture
def open_page(chromium, live_server):
    """Opens pages that share no cookies. A script error, or a request to another host, fails the test."""
    faults = []

    def note_message(message):
        if message.type == "error" and not re.search("status of 4[01]", message.text):
            faults.append(message.text)

    def note_request(request):
        if not request.url.startswith((live_server.url, "data:")):
            faults.append(request.url)

    browser = chromium.launch(executable_path=find_chromium(), args=QUIET)

    def new_page(**options):
        page = browser.new_page(base_url=live_server.url, viewport=DESKTOP, **options)
        page.on("console", note_message)
        page.on("request", note_request)
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    yield new_page
    browser.close()
    assert faults == []


@pytest.fixture
def inspect():
    """Checks that a page passes axe, and fits a small phone without scrolling sideways."""
    axe = Axe()

    def check(page):
        page.wait_for_load_state()
        for size in (PHONE, DESKTOP):
            page.set_viewport_size(size)
            page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
            results = axe.run(
                page, options={"runOnly": WCAG_22_AA, "resultTypes": ["violations"], "preload": False}
            )
            assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"
            assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], page.url

    return check
