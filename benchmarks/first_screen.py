"""How soon a dropped table shows its picture and its findings, beside seaborn's clustermap."""

import io
import statistics
import tempfile
import time
from pathlib import Path

import pandas as pd
from playwright.sync_api import sync_playwright

import reorder
from benchmarks.measuring import duration, fastest
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp
from scripts.sections import table

_DROPS = 7
_STAGES = {
    "the picture": '.filling figure[data-key="found"][data-view="0,0,40,60"]',
    "the findings": ".st-key-finding-0",
    "the verdict": '.st-key-verdict:has-text("chance")',
}


def clustermap(path: Path) -> None:
    import matplotlib

    matplotlib.use("agg")
    import seaborn

    seaborn.clustermap(pd.read_csv(path, index_col=0)).savefig(io.BytesIO(), format="png")


def drop(user: Driver, path: Path) -> list[float]:
    user.visit()
    started, times = time.perf_counter(), []
    user.page.locator("input[type=file]").first.set_input_files(path)
    for selector in _STAGES.values():
        while not user.page.locator(selector).count():
            assert time.perf_counter() - started < 60
            time.sleep(0.02)
        times.append(time.perf_counter() - started)
    return times


def run() -> str:
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalApp(Path(folder)) as app,
        sync_playwright() as playwright,
    ):
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        user, path, drops = Driver(page, app.url), Path(folder, "table.csv"), []
        for seed in range(_DROPS + 2):
            reorder.generate("band", 60, 40, noise=0.3, seed=seed).to_frame().to_csv(path)
            drops.append(drop(user, path))
        peer = fastest(lambda: clustermap(path), 3)
    rows = [
        (
            stage,
            duration(median := statistics.median(times)),
            duration(max(times)),
            f"{median / peer:.1f}×",
        )
        for stage, times in zip(_STAGES, zip(*drops[2:], strict=True), strict=True)
    ]
    header = ["until it shows", f"median of {_DROPS}", "slowest", "over clustermap"]
    return f"{table(header, rows)}\n\n`clustermap` takes {duration(peer)}."
