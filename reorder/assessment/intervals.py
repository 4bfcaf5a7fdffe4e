"""How sure each row's place is: order the rows again with some of the columns left out.

Drawing columns with replacement would not do: a repeated column passes for structure.
"""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from reorder.assessment.levels import COVERAGE
from reorder.matrix import Floats, Indices
from reorder.methods.auto import clusters, method
from reorder.methods.base import MovableAxes
from reorder.ordering import Ordering, positions
from reorder.prepare.items import Items

# Of the columns. With half of them the search also takes wrong turns that it would not take with
# all, and the intervals cover 98%. In the benchmark `verdicts`, 0.75 to 0.8 give 85 to 95%.
_KEPT = 0.78


def _clusters(ordering: Ordering) -> Indices | None:
    """Not the stretches of a line, inside which each row still has a place."""
    return ordering.row_groups if ordering.pattern == "clusters" else None


def resampled_shifts(rows: Items, ordering: Ordering, rng: Generator) -> Floats:
    """How far each row moves in one resample, after aligning for reversal and rotation. Among
    clusters, whose sequence means nothing, how far its nearest group lies from its own."""
    n, sources = (
        len(rows),
        np.arange(rows.values.shape[1]) if rows.sources is None else rows.sources,
    )
    p = sources.max() + 1
    some = rows.values[:, np.isin(sources, rng.permutation(p)[: max(1, int(_KEPT * p))])]
    home = positions(ordering.rows)
    if (groups := _clusters(ordering)) is not None:
        return _group_shifts(some, groups, home)
    found = method.order_table(replace(rows, values=some), MovableAxes(cols=False), rng, (1, 1))[0]
    # Rows that cannot be told apart have no place of their own.
    there = positions(found.order if found else rng.permutation(n))
    both_ways = [there - home, n - 1 - there - home]
    if ordering.pattern == "ring":
        both_ways = [_without_rotation(shifts, n) for shifts in both_ways]
    return min(both_ways, key=lambda shifts: np.abs(shifts).sum()).astype(float)


def _without_rotation(shifts: Indices, n: int) -> Indices:
    turn = round(np.angle(np.exp(2j * np.pi * shifts / n).sum()) * n / (2 * np.pi))
    return (shifts - turn + n // 2) % n - n // 2


def _group_shifts(features: Floats, groups: Indices, home: Indices) -> Floats:
    centres = clusters.centres(features - features[0], groups)
    nearest = np.argmax(
        (features - features[0]) @ centres.T - np.square(centres).sum(axis=1) / 2, axis=1
    )
    middles = np.bincount(groups, home) / np.bincount(groups)
    return np.where(nearest == groups, 0.0, middles[nearest] - home)


def from_shifts(shifts: Floats, ordering: Ordering) -> Indices:
    """Each row's first and last plausible place, from the shifts of all resamples."""
    home, n = positions(ordering.rows), len(ordering.rows)
    if (groups := _clusters(ordering)) is None:
        margin = np.quantile(np.abs(shifts), COVERAGE, axis=0, method="higher")
        return np.clip(np.column_stack([home - margin, home + margin]), 0, n - 1).astype(np.intp)
    # Inside a group any place is as good, so an interval takes in whole groups.
    ends = np.quantile(shifts, [(1 - COVERAGE) / 2, (1 + COVERAGE) / 2], axis=0, method="nearest")
    low, high = np.round(home + np.clip(ends, [[-n], [0]], [[0], [n]])).astype(np.intp)
    along = groups[ordering.rows]
    runs = np.cumsum(np.r_[0, along[1:] != along[:-1]])
    return np.column_stack(
        [np.searchsorted(runs, runs[low]), np.searchsorted(runs, runs[high], "right") - 1]
    )
