"""How long a small file takes while others keep the server busy, beside an idle server."""

import statistics
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

import reorder
from benchmarks import first_screen
from benchmarks.measuring import duration
from benchmarks.visitors import Visitor
from reorder.io.writing import to_bytes
from reorder.jobs import scheduling, warm_up
from reorder.jobs.pool import Pool
from reorder.workspace import sources
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import LocalApp
from scripts.sections import table

Times = tuple[float, float]  # seconds until the picture, and until the verdict

_WORKERS, _ROUNDS = 4, 5
_ROWS, _COLUMNS = 20_000, 48  # of the others' tables
_SETTLING = 2 * scheduling.SHORT_SECONDS  # for their jobs to prove long, and a spare to warm up
_LOADS = {  # how many people, and what each has running
    "none": (0, {}),
    "4 unasked jobs": (4, {"is_unasked": True}),
    "8 asked jobs": (8, {}),
}
_UNASKED = "how sure each place is"  # in the title of the slow task that the page starts by itself
_TOO_SOON = "The others' work ended before the newcomer's did. Give them larger tables."
_seeds = count()


def _small_table() -> reorder.Matrix:
    return reorder.generate("band", 60, 40, noise=0.3, seed=next(_seeds))


def _in_app(people: int, user: Driver, file: Path) -> Times:
    """Only the newcomer has a browser, since the others' would take the server's cores."""
    with ExitStack() as tabs, ThreadPoolExecutor(people + 1) as threads:
        link = f"pattern=band&size={_ROWS}x{_COLUMNS}&noise=0.3&seed="
        links = [f"{link}{next(_seeds)}" for _ in range(people)]
        others = [tabs.enter_context(closing(Visitor(user.url, each))) for each in links]
        stays = [threads.submit(person.act, "") for person in others]
        while not all(_UNASKED in person.awaited for person in others):
            assert not all(stay.done() for stay in stays), _TOO_SOON
            time.sleep(0.1)
        file.write_bytes(to_bytes(_small_table()))
        picture, *_, verdict = first_screen.drop(user, file)
        assert sum(stay.done() for stay in stays) <= people // 2, _TOO_SOON
    assert not any(person.errors for person in others)
    return picture, verdict


def _app_rounds() -> list[dict[str, Times]]:
    limits = {"REORDER_WORKERS": str(_WORKERS), "REORDER_MAX_LINKED_SIDE": str(_ROWS)}
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalApp(Path(folder), env=limits) as app,
        sync_playwright() as playwright,
    ):
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        visit = partial(_in_app, user=Driver(page, app.url), file=Path(folder, "small.csv"))
        visit(0)  # so that the server and the browser have loaded their code
        return [{"none": visit(0), "4 large tables": visit(4)} for _ in range(_ROUNDS)]


def _endless_verdicts() -> None:
    large = reorder.generate("band", _ROWS, _COLUMNS, noise=0.3)
    while True:
        reorder.assess(large)


def _newcomers_jobs(pool: Pool) -> Times:
    def call(function: Callable, *arguments: Any) -> Any:
        job = pool.submit("newcomer", function, *arguments)
        job.finished.wait()
        assert not job.error, job.error
        return job.value

    file = to_bytes(matrix := _small_table())
    started = time.perf_counter()
    call(sources.open_file, "small.csv", file, {})
    ordering = call(reorder.seriate, matrix)
    picture = time.perf_counter() - started
    call(partial(reorder.assess, ordering=ordering), matrix)
    return picture, time.perf_counter() - started


def _in_pool(people: int, kind: dict[str, bool]) -> Times:
    """A new pool, so that with and without a load the newcomer meets a fresh worker."""
    with closing(Pool(_WORKERS, warm_up.import_all)) as pool:
        load = [pool.submit(f"person {k}", _endless_verdicts, **kind) for k in range(people)]
        while not all(job.is_long or job.error for job in load):
            time.sleep(0.1)
        time.sleep(_SETTLING)
        times = _newcomers_jobs(pool)
        assert not any(job.error for job in load)
    return times


def _rows(where: str, rounds: list[dict[str, Times]]) -> list[list[str]]:
    def medians(load: str) -> list[float]:
        return [statistics.median(each[load][stage] for each in rounds) for stage in (0, 1)]

    def beside_idle(load: str) -> list[str]:
        pairs = zip(medians(load), medians("none"), strict=True)
        return [f"{duration(own)} ({own / idle:.2f}×)" for own, idle in pairs]

    return [[where, load, *beside_idle(load)] for load in rounds[0]]


def run() -> str:
    warm_up.compile_all()
    in_app = _rows("the app", _app_rounds())
    rounds = [{name: _in_pool(*load) for name, load in _LOADS.items()} for _ in range(_ROUNDS)]
    header = ["measured in", "others' work", "until the picture", "until the verdict"]
    return table(header, in_app + _rows("the workers", rounds))
