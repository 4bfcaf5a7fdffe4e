"""Spaces of orders: the time to compute them, and to answer a brush in the browser."""

import tempfile
from pathlib import Path

import numpy as np
from playwright.sync_api import expect, sync_playwright

from benchmarks.measuring import duration, in_new_process
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp
from scripts.sections import table

_FRAMES = Path(__file__).with_name("frames.js").read_text()
_SIZES = {7: "7", 8: "8", 10: "10", 18: "18, a sample and the proved best", 30: "30, a sample"}
_SETUP = """
import numpy as np
from reorder.permutations import axis_links, explore, find_clusters
def work(items):
    find_clusters(explore(axis_links(np.random.default_rng(0).random((400, items)))).points)
work(4)
work(11)  # loads the compiled dynamic program
"""


def _slow_frames() -> dict[int, float]:
    """While a brush grows from nothing to the whole axis, the 95th percentile of the frames."""
    found = {}
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalApp(Path(folder)) as app,
        sync_playwright() as playwright,
    ):
        user = Driver(launch(playwright).new_page(viewport={"width": 1366, "height": 900}), app.url)
        user.page.set_default_timeout(120_000)
        user.visit()
        for items in _SIZES:
            path = Path(folder, f"{items}.npy")
            np.save(path, np.random.default_rng(0).random((400, items)))
            user.go("Data")
            user.upload(path)
            user.go("Permutations")
            user.page.locator(".percentiles").get_by_text("Automatic").wait_for()
            user.settle()
            canvas = user.page.locator(".parallel .marks").last  # of the statistics
            canvas.scroll_into_view_if_needed()
            box = canvas.bounding_box()
            (x, y0), (_, y1) = user.on_plot(0, 0, -1), user.on_plot(0, 1, -1)
            x, y0, y1 = x + box["x"], y0 + box["y"], y1 + box["y"]
            user.page.mouse.move(x, y0)
            user.page.mouse.down()
            selected = user.page.locator("[data-selection=A]").get_by_role("status")
            before = selected.inner_text()
            gaps = canvas.evaluate(_FRAMES, {"x0": x, "y0": y0, "x1": x, "y1": y1})
            user.page.mouse.move(x, (y0 + y1) / 2)
            user.page.mouse.up()
            expect(selected).not_to_have_text(before)  # or idle frames were timed
            user.settle()
            found[items] = float(np.quantile(gaps, 0.95)) / 1000
    return found


def run() -> str:
    frames, rows = _slow_frames(), []
    for items, name in _SIZES.items():
        seconds, megabytes = in_new_process(_SETUP, f"work({items})")
        rows.append((name, duration(seconds), f"{megabytes:,.0f}", duration(frames[items])))
    return table(["items", "computing", "added MB", "a frame of brushing"], rows)
