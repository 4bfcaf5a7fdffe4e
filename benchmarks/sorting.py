"""How often the tests of a sorted order are wrong, and how much of a planted effect they find."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import stats
from scipy.spatial.distance import pdist, squareform

import reorder
from benchmarks.measuring import duration, on_all_cores
from reorder.assessment.findings.base import Description
from reorder.matrix import Categories, Matrix
from reorder.prepare.steps import Step
from scripts.sections import table

_N, _P = 40, 50
_NOISE_TRIALS, _PLANTED_TRIALS = 400, 20
_X = np.linspace(0, 1, _N)
_SHAPES: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "rising": lambda x: x,
    "falling": lambda x: 1 - x,
    "peak": lambda x: np.exp(-np.square((x - 0.5) / 0.2)),
}
_EFFECT = 1.0  # the standard deviation of a planted shape, over that of the noise


def _annotated(values: np.ndarray, entries: Iterable[object] = _X, **more: Any) -> Matrix:
    return Matrix(values, row_annotations={"X": [str(entry) for entry in entries]}, **more)


def _findings(matrix: Matrix, *steps: Step, **options: Any) -> Description:
    """The method only breaks ties, so the quickest will do."""
    recipe = reorder.Recipe(steps=steps, method="fvs", options={"rows_by": "X", **options})
    return recipe.run(matrix).findings


def _gaps(rng: Generator) -> Description:
    values = rng.normal(size=(_N, _P))
    values[(np.abs(_X - 0.5) < 0.3)[:, None] & (rng.random((_N, _P)) < 0.8)] = np.nan
    return _findings(_annotated(values))


def _picked(rng: Generator) -> Description:
    values = rng.normal(size=(_N, _P))
    best = np.argsort((_X - 0.5) @ values)[-3:].tolist()
    return _findings(_annotated(values), Step("keep", {"which": best, "by": "cols"}))


def _batches(rng: Generator) -> Description:
    batch = np.arange(_N) // 10
    matrix = _annotated(rng.normal(size=(_N, _P)) + rng.normal(0, 2, (4, _P))[batch])
    return _findings(matrix, within_rows=batch.tolist())


def _categories(rng: Generator) -> Description:
    matrix = _annotated(rng.integers(0, 3, (_N, 12)), "abcd" * 10)
    return _findings(replace(matrix, col_types=[Categories(["u", "v", "w"])] * 12))


def _series(rng: Generator) -> Description:
    values = rng.normal(size=(_N, _P))
    for i in range(1, _N):
        values[i] += 0.5 * values[i - 1]
    return _findings(_annotated(values))


_NOISE: dict[str, Callable[[Generator], Description]] = {
    "Gaussian": lambda rng: _findings(_annotated(rng.normal(size=(_N, _P)))),
    "sparse counts in rows of many sizes, in four groups": lambda rng: _findings(
        _annotated(
            rng.poisson(rng.lognormal(0, 1, (_N, 1)) * rng.lognormal(0, 1.5, _P)), "abcd" * 10
        )
    ),
    "correlated columns": lambda rng: _findings(
        _annotated(rng.normal(size=(_N, 3)) @ rng.normal(size=(3, _P)) + rng.normal(size=(_N, _P)))
    ),
    "cells missing where the annotation is middling": _gaps,
    "the 20 of 500 columns that vary most": lambda rng: _findings(
        _annotated(rng.lognormal(size=(_N, 500))),
        Step("most_variable", {"count": 20, "by": "cols"}),
    ),
    "the 3 best-looking columns, kept by hand": _picked,
    "batches that differ, with `within_rows`": _batches,
    "columns of categories": _categories,
    "distances of random points": lambda rng: _findings(
        _annotated(squareform(pdist(rng.normal(size=(_N, 4)))), kind="distance")
    ),
    "series with an autocorrelation of 0.5, which the test does not allow for": _series,
}


def _is_flagged(name: str, seed: int) -> tuple[bool, bool]:
    """Return whether it has a finding, and whether it has one without a warning of a series."""
    found = _NOISE[name](np.random.default_rng([len(name), seed]))
    return bool(found.findings), bool(found.findings) and "as in a series" not in found.remark


def _alarms(name: str) -> tuple[str, ...]:
    flagged = on_all_cores(partial(_is_flagged, name), range(_NOISE_TRIALS))
    return name, *(f"{share:.1%}" for share in np.mean(flagged, axis=0))


def _planted(n: int, p: int, planted: int, seed: int) -> list[float]:
    rng, x = np.random.default_rng([n, p, seed]), np.linspace(0, 1, n)
    values, kinds = rng.normal(size=(n, p)), [list(_SHAPES)[j % 3] for j in range(planted)]
    for j, kind in enumerate(kinds):
        values[:, j] += _EFFECT * stats.zscore(_SHAPES[kind](x))
    started = time.process_time()
    found = {c.index: f.kind for f in _findings(_annotated(values, x)) for c in f.contrasts}
    seconds = time.process_time() - started
    true = [j for j in found if j < planted]
    spearman = stats.pearsonr(stats.rankdata(values, axis=0), x[:, None], axis=0).pvalue
    peer = np.count_nonzero(stats.false_discovery_control(spearman)[:planted] <= 0.05)
    right = sum(found[j] == kinds[j] for j in true)
    return [len(true), 1 - len(true) / len(found) if found else 0, right, peer, seconds]


def run() -> str:
    alarms = list(map(_alarms, _NOISE))
    rows = []
    for n, p, planted in ((20, 30, 12), (40, 200, 30), (60, 5000, 3), (60, 5000, 1500)):
        results = on_all_cores(partial(_planted, n, p, planted), range(_PLANTED_TRIALS))
        true, false_share, right, peer, seconds = np.mean(results, axis=0)
        shares = (true / planted, false_share, right / true, peer / planted)
        rows.append(
            (f"{n} × {p:,}", f"{planted:,}", *(f"{x:.1%}" for x in shares), duration(seconds))
        )
    headings = ["table", "planted", "found", "false among those named", "shape named rightly"]
    return "\n\n".join(
        [
            table(
                [f"{_NOISE_TRIALS} tables of noise", "with any finding", "and no warning"], alarms
            ),
            table([*headings, "found by Spearman's test", "time"], rows),
        ]
    )
