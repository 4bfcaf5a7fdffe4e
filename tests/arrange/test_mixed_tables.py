"""Arranging by hand does not depend on the names or the codes of unordered levels."""

import numpy as np

import reorder
from reorder.arrange import likeness, sorting
from reorder.arrange.history import State
from reorder.matrix import Matrix
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import scaled
from tests.mixed_tables import classes, renamed


def results(frame):
    matrix = scaled(Matrix(frame), "auto").matrix
    start = State.of(Ordering.identity(matrix.shape))
    rows, cols, _ = sorting.arrange(matrix, start.rows, start.cols, "olo", scale="mixed")
    sorted_by_one = sorting.thread(matrix.values, start.rows, [0])
    alike = likeness.likeness(matrix, "rows", "euclidean", start.rows)
    return [rows.order, cols.order, sorted_by_one.order, alike.levels]


def test_a_method_a_sort_and_the_likeness_stay_when_levels_are_renamed():
    frame = classes(4, 30)[0]
    one, other = results(frame), results(renamed(frame, 0))
    assert all(map(np.array_equal, one, other))
    assert one[0].tolist() == reorder.seriate(frame, "olo").rows.tolist()
    assert np.count_nonzero(np.diff(frame["Q0"].cat.codes.to_numpy()[one[2]])) == 2
