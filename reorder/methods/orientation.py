"""The fixed rule for the direction of each axis, which most methods leave open.

Rows run from the larger values to the smaller. Columns then run so that the large cells follow
the main diagonal. In a two-way gradient neither diagonal is stronger, and there they run from
small to large, as in Wilkinson's simplex.
"""

from dataclasses import replace

import numpy as np

from reorder.matrix import Floats, Indices
from reorder.methods.base import AxisOrder, MovableAxes
from reorder.ordering import positions

_GRADIENT_WINS = 4  # when both one-way trends are this many times the diagonal one
_IN_STEP = 0.5  # below this agreement, the two axes do not go round the same ring
_LEAST_ROTATION = 0.02  # of the length; a smaller one would only wrap the end of a band


def orient(
    values: Floats, rows: AxisOrder, cols: AxisOrder, free: MovableAxes
) -> tuple[AxisOrder, AxisOrder]:
    """Reverse, or rotate if it is a ring, each axis that is free."""
    free = MovableAxes(free.rows and not rows.falling, free.cols)
    down, across = _ramp(rows.order), _ramp(cols.order)
    n, p = values.shape
    weighted, totals = values @ across, values @ np.full(p, p**-0.5)
    diagonal, col_trend, row_trend = down @ weighted, weighted.sum() / n**0.5, down @ totals
    tiny = 1e-12 * np.abs(totals).max() * n**0.5

    if _GRADIENT_WINS * abs(diagonal) + tiny < min(abs(row_trend), abs(col_trend)):
        diagonal = -row_trend * col_trend
    flip_rows = flip_cols = False
    if free.rows and (free.cols or abs(diagonal) <= tiny):
        flip_rows = bool(row_trend > 0 if abs(row_trend) > tiny else rows.order[0] > rows.order[-1])
    elif free.rows:
        flip_rows = bool(diagonal < 0)
    if free.cols and abs(diagonal) > tiny:
        flip_cols = (diagonal < 0) != flip_rows
    elif free.cols:
        flip_cols = col_trend < 0 if abs(col_trend) > tiny else cols.order[0] > cols.order[-1]
    rows, cols = _flipped(rows, flip_rows), _flipped(cols, flip_cols)

    if free.cols and cols.closed and (rows.closed or not free.rows):
        cols = _rotated_onto(values, rows.order, cols)
    elif free.rows and rows.closed and not free.cols:
        rows = _rotated_onto(values.T, cols.order, rows)
    return rows, cols


def diagonal_trend(values: Floats, rows: Indices, cols: Indices) -> float:
    """The larger, the more the large cells follow the main diagonal."""
    return float(_ramp(rows) @ values @ _ramp(cols))


def _ramp(order: Indices) -> Floats:
    centred = positions(order) - (len(order) - 1) / 2
    return centred / (np.linalg.norm(centred) or 1)


def _flipped(line: AxisOrder, flip: bool) -> AxisOrder:
    return replace(line, order=line.order[::-1]) if flip else line


def _rotated_onto(values: Floats, rows: Indices, ring: AxisOrder) -> AxisOrder:
    """The direction and rotation of a ring of columns that put its ridge on the diagonal."""
    n, p = values.shape
    angles = 2 * np.pi * positions(rows) / n
    pull = np.cos(angles) @ values + 1j * (np.sin(angles) @ values)
    wave = np.exp(-2j * np.pi * np.arange(p) / p)
    order = max((ring.order, ring.order[::-1]), key=lambda o: abs(pull[o] @ wave))
    if abs(pull[order] @ wave) < _IN_STEP * np.abs(pull - pull.mean()).sum():
        return ring
    turns = np.angle(pull[order] @ wave) / (2 * np.pi)
    shift = round(turns * p) if abs(turns) > _LEAST_ROTATION else 0
    return replace(ring, order=np.roll(order, shift))
