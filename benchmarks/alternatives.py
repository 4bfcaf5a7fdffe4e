"""How much nearer to a known answer the other ways to see a table come, and how seldom on noise."""

import time
from pathlib import Path

import numpy as np

import reorder
from benchmarks import real_tables
from benchmarks.false_alarms import SIZED, UNRELATED, Draw
from reorder.assessment.alternatives import search
from reorder.matrix import as_matrix
from reorder.methods.run import load
from scripts.sections import table

_DRAWS = 20  # of each kind of synthetic table


def _figures(case: real_tables.RealTable) -> tuple[float, ...]:
    """The first order's recovery, the best, whether any is offered or all agree, and the times."""
    matrix, started = as_matrix(case.values), time.process_time()
    first = reorder.seriate(matrix, scale="auto")
    ordered = time.process_time()
    result = search(matrix, first, {"scale": "auto"})
    times = ordered - started, time.process_time() - ordered
    scores = [case.recovery(each) for each in (first, *(a.ordering for a in result.found))]
    return scores[0], max(scores), bool(result.found), result.do_all_agree, *times


def _offered(kinds: dict[str, Draw]) -> str:
    drawn = [draw(np.random.default_rng(seed)) for draw in kinds.values() for seed in range(_DRAWS)]
    return f"{np.mean([len(reorder.alternatives(each)) > 1 for each in drawn]):.0%} of {len(drawn)}"


def _mean(scores: np.ndarray) -> str:
    return f"{scores.mean():.3f} ({len(scores)} tables)" if len(scores) else "no tables"


def run(folder: Path) -> str:
    load("auto")
    first, best, offered, agree, alone, more = np.transpose(
        [_figures(case) for case in real_tables.load(folder)]
    )
    rows = {
        "recovery by the first order": _mean(first),
        "recovery by the best of those offered": _mean(best),
        "tables that are offered another order": f"{offered.mean():.0%}",
        "the first order, where the scales agree": _mean(first[agree > 0]),
        "the first order, where another is offered": _mean(first[offered > 0]),
        "the first order, in the remaining tables": _mean(first[agree + offered == 0]),
        "noise tables that are offered one": _offered(UNRELATED),
        "tables whose rows differ only in size that are offered one": _offered(SIZED),
        **{
            f"CPU time for {name}: median, longest": f"{np.median(t):.1f} s, {t.max():.1f} s"
            for name, t in (("the first order", alone), ("the others", more))
        },
    }
    return table(["measure", "result"], list(rows.items()))
