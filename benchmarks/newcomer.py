"""How long a small file takes while others keep the server busy, beside an idle server."""

import statistics
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from itertools import count
from typing import Any

import reorder
from benchmarks.measuring import duration
from reorder.io.writing import to_bytes
from reorder.jobs import warm_up
from reorder.jobs.pool import Pool
from reorder.workspace import sources
from scripts.sections import table

_WORKERS, _ROUNDS = 4, 3
_SETTLING = 5  # seconds, in which the spare worker gets ready
_LOADS = {  # how many people, and what each has running
    "4 unasked verdicts": (4, {"is_unasked": True}),
    "4 asked verdicts": (4, {}),
    "8 asked verdicts": (8, {}),
}
_STAGES = ("the picture", "the verdict")
_seeds = count()


def _visit(pool: Pool) -> list[float]:
    """Return the seconds until each stage, for the jobs that a dropped file starts."""
    matrix = reorder.generate("band", 60, 40, noise=0.3, seed=next(_seeds))
    file, started = to_bytes(matrix), time.perf_counter()

    def call(function: Callable, *arguments: Any, **kind: bool) -> Any:
        job = pool.submit("newcomer", function, *arguments, **kind)
        job.finished.wait()
        assert not job.error, job.error
        return job.value

    call(sources.open_file, "small.csv", file, {})
    ordering = call(reorder.seriate, matrix)
    picture = time.perf_counter() - started
    call(partial(reorder.assess, ordering=ordering), matrix, is_unasked=True)
    return [picture, time.perf_counter() - started]


def _endless_verdicts() -> None:
    large = reorder.generate("band", 20_000, 48, noise=0.3)
    while True:
        reorder.assess(large)


def _visit_beside(people: int, kind: dict[str, bool]) -> list[float]:
    """On a new pool, so that with and without a load the visitor meets a fresh worker."""
    with closing(Pool(_WORKERS, warm_up.import_all)) as pool:
        load = [pool.submit(f"person {k}", _endless_verdicts, **kind) for k in range(people)]
        while not all(job.is_long or job.error for job in load):
            time.sleep(0.1)
        time.sleep(_SETTLING)
        times = _visit(pool)
        assert not any(job.error for job in load)
    return times


def run() -> str:
    warm_up.compile_all()
    loads = {"none": (0, {})} | _LOADS
    rounds = [{name: _visit_beside(*load) for name, load in loads.items()} for _ in range(_ROUNDS)]
    medians = {
        name: [*map(statistics.median, zip(*(each[name] for each in rounds), strict=True))]
        for name in loads
    }
    rows = [
        [name]
        + [
            f"{duration(own)} ({own / idle:.2f}×)"
            for own, idle in zip(times, medians["none"], strict=True)
        ]
        for name, times in medians.items()
    ]
    return table(["others' work", *(f"until {stage}" for stage in _STAGES)], rows)
