"""The terms of the tests and intervals. They stand apart so as to load nothing."""

from reorder.matrix import Axis, Matrix

SIGNIFICANCE = 0.05
COVERAGE = 0.9  # of a row's interval of places


def judged_axis(matrix: Matrix, axes: str, same_order: bool) -> Axis:
    """Return the axis that a verdict is about: the rows, unless only the columns may move."""
    are_apart = matrix.kind == "table" and not same_order
    return "cols" if axes in ("cols", "columns") and are_apart else "rows"
