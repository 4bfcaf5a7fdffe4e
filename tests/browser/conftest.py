import re

import pytest
from playwright.sync_api import sync_playwright

from reorder.ui.shell.components import assets_address
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp

# Some tests stop the server on purpose, whatever the page is loading. A module that is missing
# from a running server is still caught, by the browser's own line about the 404.
SERVER_HAS_STOPPED = re.compile(
    "ERR_(CONNECTION|EMPTY_RESPONSE|CONTENT_LENGTH|INCOMPLETE)|WebSocket|No response|not responding"
    "|Failed to fetch dynamically imported module|when disconnected from server"
)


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
            if message.type == "error" and not SERVER_HAS_STOPPED.search(message.text):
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


@pytest.fixture
def call(visitor, server):
    """On an empty page, calls a JavaScript function with a module of the app and an argument."""
    page = visitor(server).page
    page.route("**/empty", lambda route: route.fulfill(content_type="text/html", body="<body>"))
    page.goto(f"{server.url}/empty")

    def evaluate(module, function, argument):
        return page.evaluate(
            f"async ([address, x]) => ({function})(await import(address), x)",
            [f"/{assets_address()}/{module}.js", argument],
        )

    return evaluate


@pytest.fixture
def reader(browser, tmp_path):
    """Opens a file with the network switched off. It may not throw, or ask for anything."""
    faults, contexts = [], []

    def open_file(content, **options):
        contexts.append(browser.new_context(offline=True, **options))
        page, path = contexts[-1].new_page(), tmp_path / "figure.html"
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        inside = (path.as_uri(), "data:")
        page.on("request", lambda asked: asked.url.startswith(inside) or faults.append(asked.url))
        path.write_bytes(content)
        page.goto(path.as_uri())
        return Driver(page, "")

    yield open_file
    for context in contexts:
        context.close()
    assert faults == []
