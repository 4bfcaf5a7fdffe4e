"""How soon an edit to a table of 1000 × 50 shows its new picture, beside seaborn's clustermap."""

import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import sync_playwright

import reorder
from benchmarks.first_screen import clustermap
from benchmarks.measuring import duration, fastest
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp
from scripts.sections import table

_REPEATS = 7
# From the next click or Enter until the reordered table has been drawn from new data.
_UNTIL_REDRAWN = """(figure) => {
  const root = figure.getRootNode();
  window.redrawn = new Promise((done) => {
    const start = () => {
      const started = performance.now();
      const look = () => !figure.isConnected && root.querySelector("[data-key=found][data-cells]")
        ? done((performance.now() - started) / 1000)
        : requestAnimationFrame(look);
      look();
    };
    for (const name of ["pointerup", "keydown"]) {
      document.addEventListener(name, start, { once: true, capture: true });
    }
  });
}"""


def _edits(user: Driver) -> dict[str, Callable[[int], Callable[[], None]]]:
    """Each makes the edit ready, and returns its last action."""
    page = user.page

    def clicked(name: str, k: int | None = None) -> Callable[[], None]:
        if k is not None:
            user.select("found", 100 + 50 * k, 3)
        return page.get_by_role("button", name=name).last.click

    def typed(name: str, k: int) -> Callable[[], None]:
        clicked(name, k)()
        page.keyboard.type(f"0.{k + 11}")
        return lambda: page.keyboard.press("Enter")

    return {
        "dropping a row": lambda k: clicked("Drop", k),
        "renaming a row": lambda k: typed("Rename", k),
        "correcting a cell": lambda k: typed("Correct cell", k),
        "flipping the rows": lambda _: clicked("Flip the rows"),
        "Undo": lambda _: clicked("Undo"),
    }


def run() -> str:
    rows = []
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalApp(Path(folder)) as app,
        sync_playwright() as playwright,
    ):
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        user, path = Driver(page, app.url), Path(folder, "table.csv")
        reorder.generate("clusters", 1000, 50, noise=0.3).to_frame().to_csv(path)
        peer = fastest(lambda: clustermap(path), 3)
        user.visit()
        user.upload(path)
        user.tab("Order")
        for name, make_ready in _edits(user).items():
            times = []
            for k in range(_REPEATS):
                finish = make_ready(k)
                user.panel("found").evaluate(_UNTIL_REDRAWN)
                finish()
                times.append(page.evaluate("window.redrawn"))
                user.settle()
            median = statistics.median(times)
            rows.append((name, duration(median), duration(max(times)), f"{median / peer:.1f}×"))
    header = ["edit", f"median of {_REPEATS}", "slowest", "over clustermap"]
    return f"{table(header, rows)}\n\n`clustermap` takes {duration(peer)}."
