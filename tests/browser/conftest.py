import re

import pytest
from playwright.sync_api import sync_playwright

from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with LocalApp(tmp_path_factory.mktemp("server")) as app:
        yield app


@pytest.fixture
def visitor(browser):
    """Opens a fresh browser on a server. Whatever a test does, no page may show an unexpected
    error, throw in its scripts or ask another host for anything."""
    faults, opened = [], []

    def open_browser(app, also="blob:", **options):
        page = browser.new_context(
            viewport={"width": 1366, "height": 900}, reduced_motion="reduce", **options
        ).new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))

        origin = "/".join(app.url.split("/")[:3]) + "/"

        def complain(message):
            # Some tests stop the server on purpose.
            is_expected = re.search(
                "ERR_CONNECTION|WebSocket|No response|not responding", message.text
            )
            if message.type == "error" and not is_expected:
                faults.append(f"{message.text} {message.location['url']}")

        page.on("console", complain)

        def note(request):
            if not request.url.startswith((origin, also, "blob:", "data:")):
                faults.append(f"asked for {request.url}")

        page.on("request", note)
        opened.append((page, app, app.log.stat().st_size))
        return Driver(page, app.url)

    yield open_browser
    for page, app, start in opened:
        page.context.close()
        log = app.log.read_bytes()[start:].decode()
        assert "Traceback" not in log, log
    assert faults == []


@pytest.fixture
def user(visitor, server):
    driver = visitor(server)
    driver.visit()
    return driver
