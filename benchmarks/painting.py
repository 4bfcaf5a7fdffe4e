"""How soon four panels of a 1000 × 1000 table are on screen, in Chromium."""

import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

import reorder
from benchmarks.measuring import duration, verdict
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp
from scripts.sections import table

_PAINTED = """() => [...document.querySelectorAll('[data-testid^=stBidiComponent]')]
  .some(host => host.shadowRoot?.querySelectorAll('figure[data-cells]').length === 4)"""


def run() -> str:
    times = []
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalApp(Path(folder)) as app,
        sync_playwright() as playwright,
    ):
        browser, path = launch(playwright), Path(folder, "table.npy")
        np.save(path, reorder.generate("band", 1000, noise=0.3).values)
        user = Driver(browser.new_page(), app.url)
        user.visit()
        user.upload(path)
        user.go("Compare")
        user.save("large")
        for _ in range(5):
            # A new browser has none of the data cached, and a saved session has its orders ready.
            fresh = Driver(browser.new_page(viewport={"width": 1366, "height": 900}), app.url)
            fresh.visit("/sessions?" + user.page.url.partition("?")[2])
            started = time.perf_counter()
            fresh.page.get_by_role("link", name="Compare").last.click()
            fresh.page.wait_for_function(_PAINTED)
            times.append(time.perf_counter() - started)
            fresh.page.close()
    row = (
        duration(statistics.median(times)),
        duration(max(times)),
        verdict("< 2 s", max(times) < 2),
    )
    return table(["median of 5", "slowest", "target"], [row])
