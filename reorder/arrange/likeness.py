"""What the similarity view and its slider work from."""

from dataclasses import dataclass

import numpy as np

from reorder.arrange.axis_edits import ArrangedAxis
from reorder.arrange.sorting import unit_means
from reorder.matrix import Axis, Indices, Matrix
from reorder.methods.run import seriate
from reorder.prepare.items import items_of
from reorder.prepare.mixed import has_unordered

STEPS = 250  # of the slider
MOST_ITEMS = 600
MOST_CELLS = 250_000  # for the slider on the cells to keep up with the hand


@dataclass(frozen=True, eq=False)
class Likeness:
    levels: np.ndarray  # for each pair, the first step of the slider that takes it in
    start: Indices  # the order that every position of the slider starts from
    nearest: float  # what step 0 stands for
    farthest: float


def likeness(matrix: Matrix, axis: Axis, measure: str, line: ArrangedAxis) -> Likeness:
    """`measure` is "euclidean" or "correlation"; distances and similarities are used as they are.

    It depends on the glue but not on the current order, so a position always gives the same result.
    """
    table = matrix if axis == "rows" else matrix.transposed()
    cells = items_of(table)[0].values if has_unordered(table) else table.values
    values = unit_means(cells, line)[line.blocks]
    if matrix.kind != "table":
        values = unit_means(values.T, line)[line.blocks]
    items = items_of(Matrix(values, kind=matrix.kind), measure)[0]
    distances = np.maximum(items.distances, 0)
    span = float(distances.max()) or 1.0
    nearest, farthest = 0.0, span * items.unit
    if matrix.kind == "similarity":
        nearest = float(items.values.max()) * items.unit
        farthest = nearest - farthest
    elif matrix.kind == "table" and measure == "correlation":
        span, nearest, farthest = 2.0, 1.0, -1.0
    levels = np.ceil(distances / span * STEPS - 1e-6).astype(np.uint8)
    # From a good order, a small move of the slider makes only a small change.
    start = seriate(Matrix(distances, kind="distance"), "olo").rows
    return Likeness(levels, start, nearest, farthest)
