"""Put blocks of rows and of columns that belong together on the main diagonal.

Clusters that lie along no line can stand in any sequence, and each axis finds its own. So those of
one axis are sorted by where they are large along the other (the barycentre heuristic).
"""

from dataclasses import replace

import numpy as np

from reorder.matrix import Floats, Indices
from reorder.methods.base import AxisOrder, sort_by
from reorder.methods.orientation import diagonal_trend

# An axis without groups is averaged over at most so many stretches, which evens out its noise.
_STRETCHES = 24
# A column is one group's own if being high there explains this share of its differences between
# groups. Along three groups on a line, which must not be parted, that share is 0.75.
_ONE_GROUP_EACH = 0.9
_MOST = 0.9  # of the columns; the others may still say which groups are alike


def aligned(values: Floats, rows: AxisOrder, cols: AxisOrder) -> tuple[AxisOrder, AxisOrder]:
    """The columns' clusters follow the rows. The rows' clusters, whose sequence says which are
    alike, follow the columns only if each has columns of its own, and so none is like another."""
    if cols.unordered_groups and not rows.closed:
        cols = _following(values.T, cols, rows)
    if (
        rows.unordered_groups
        and not cols.closed
        and _has_own_columns(_means(values, _blocks(rows)))
    ):
        rows = _following(values, rows, cols)
    return rows, cols


def _blocks(line: AxisOrder) -> list[Indices]:
    if line.groups is None or not np.ptp(line.groups):
        return np.array_split(line.order, min(_STRETCHES, len(line.order)))
    return np.split(line.order, np.flatnonzero(np.diff(line.groups[line.order])) + 1)


def _means(values: Floats, blocks: list[Indices]) -> Floats:
    return np.array([values[block].mean(axis=0) for block in blocks])


def _following(values: Floats, line: AxisOrder, guide: AxisOrder) -> AxisOrder:
    blocks = _blocks(line)
    means = _means(_means(values, blocks).T, _blocks(guide))
    means -= means.mean(axis=0)
    means -= means.mean(axis=1, keepdims=True)
    weights = np.square(np.maximum(means / (np.abs(means).max() or 1), 0))
    totals = weights.sum(axis=0)
    places = np.arange(len(means)) @ weights / np.where(totals > 0, totals, 1)
    moved = replace(line, order=np.concatenate([blocks[k] for k in sort_by(places)]))
    return max(line, moved, key=lambda each: diagonal_trend(values, each.order, guide.order))


def _has_own_columns(means: Floats) -> bool:
    """`means` has a row for each group."""
    k = len(means)
    centred = means - means.mean(axis=0)
    explained = np.square(centred.max(axis=0)) * k / max(k - 1, 1)
    return bool(np.mean(explained > _ONE_GROUP_EACH * np.square(centred).sum(axis=0)) >= _MOST)
