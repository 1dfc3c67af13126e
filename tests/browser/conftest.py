import re
import threading

import pytest
from axe_playwright_python.base import AXE_SCRIPT, AxeResults
from django.conf import settings
from django.core.signals import request_finished, request_started
from django.db import connections
from playwright.sync_api import expect, sync_playwright

from tests.services import find_chromium, wait_for

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
NO_GPU = ["--disable-gpu", "--disable-software-rasterizer"]
# Each costs a renderer process for every window, even a headless one.
UNUSED_FEATURES = {
    "InitialWebUI",
    "PreloadTopChromeWebUI",
    "SpareRendererForSitePerProcess",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxFullPopup",
    "WebUIOmniboxPopup",
    "WebUIReloadButton",
}
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 320, "height": 640}
AXE_OPTIONS = {"runOnly": WCAG_22_AA, "resultTypes": ["violations"], "preload": False}
RUN_AXE = "options => axe.run(options).then(({violations}) => ({violations}))"

expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def chromium(django_db_setup, live_server):
    """Playwright's launcher."""
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright runs an event loop in this thread, which Django takes for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        yield playwright.chromium
        # That loop has a connection of its own, which would keep PostgreSQL from dropping the database.
        connections.close_all()


@pytest.fixture(scope="package")
def launch_options(chromium):
    """Makes the options for a lean Chromium. `keeping` names features that Playwright would turn off."""
    path = find_chromium()
    # Chromium obeys only the last --disable-features, so ours has to repeat Playwright's.
    with chromium.launch(executable_path=path, args=[*QUIET, *NO_GPU]) as browser:
        command = browser.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    unused = UNUSED_FEATURES | set(re.search(r"--disable-features=(\S+)", command)[1].split(","))

    def options(*flags, keeping=()):
        features = ",".join(sorted(unused.difference(keeping)))
        return {"executable_path": path, "args": [*QUIET, *NO_GPU, f"--disable-features={features}", *flags]}

    return options


@pytest.fixture(scope="package")
def browser(chromium, launch_options):
    with chromium.launch(**launch_options()) as browser:
        yield browser


@pytest.fixture(autouse=True)
def finish_requests(transactional_db):
    """The server may still be answering a page that has closed, when the database is due to be emptied."""
    busy = set()

    def start(**_):
        busy.add(threading.current_thread())

    def finish(**_):
        busy.discard(threading.current_thread())

    request_started.connect(start)
    request_finished.connect(finish)
    yield
    finish()
    wait_for(lambda: not any(thread.is_alive() for thread in busy.copy()))
    request_started.disconnect(start)
    request_finished.disconnect(finish)


@pytest.fixture
def open_page(browser, live_server):
    """Opens pages that share no cookies. A script error, or a request to another host, fails the test."""
    faults = []

    def note_message(message):
        if message.type == "error" and not re.search("status of 4[01]", message.text):
            faults.append(message.text)

    def note_request(request):
        if not request.url.startswith((live_server.url, "data:")):
            faults.append(request.url)

    def new_page(**options):
        page = browser.new_page(base_url=live_server.url, viewport=DESKTOP, **options)
        page.on("console", note_message)
        page.on("request", note_request)
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    yield new_page
    for context in browser.contexts:
        context.close()
    assert faults == []


@pytest.fixture
def inspect():
    """Checks that a page passes axe, and fits a small phone without scrolling sideways."""

    def check(page):
        page.wait_for_load_state()
        # Every test is run on SQLite too, and the database has no bearing on how a page is laid out.
        if settings.DATABASES["default"]["ENGINE"].endswith("postgresql"):
            return
        if not page.evaluate("Boolean(window.axe)"):
            page.evaluate(AXE_SCRIPT)
        for size in (PHONE, DESKTOP):
            page.set_viewport_size(size)
            page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
            results = AxeResults(page.evaluate(RUN_AXE, AXE_OPTIONS))
            assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"
            assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], page.url

    return check
