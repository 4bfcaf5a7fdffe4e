"""One order for both axes of a square table that is not symmetric, to keep its diagonal."""

from dataclasses import replace

import numpy as np

from reorder._support.kinds import stripped
from reorder.errors import InputError
from reorder.matrix import Matrix, numbered
from reorder.prepare.mixed import has_unordered

_SAMPLE = 40  # items, whose 64,000 triangles are enough to test
_FEWEST = 3  # items; a table of 2 × 2 keeps its diagonal or only mirrors it
# An empty diagonal is special if the table's share of empty cells gives it less chance than this.
_BY_CHANCE = 0.1
# Measured times are not exact. A detour may be this much quicker than the direct way, and this
# share of the detours quicker still.
_SLACK, _EXCEPTIONS = 1.3, 0.01


def has_same_items(matrix: Matrix) -> bool:
    """Whether rows and columns are the same things, as in flows, dependencies or confusions."""
    n, rows, cols = matrix.shape[0], matrix.row_labels, matrix.col_labels
    if matrix.kind != "table" or matrix.shape != (n, n) or n < _FEWEST or has_unordered(matrix):
        return False
    if cols != numbered(n):
        return len(set(stripped(rows))) == n and set(stripped(rows)) == set(stripped(cols))
    # Mere numbers may be anything, unless the diagonal is plainly special.
    is_empty = np.nan_to_num(matrix.values) == 0
    return bool(
        np.diagonal(is_empty).all() and is_empty.mean() ** n < _BY_CHANCE and not is_empty.all()
    )


def both_ways(matrix: Matrix) -> Matrix:
    """The symmetric matrix of each pair's average over its two directions."""
    if matrix.shape[0] != matrix.shape[1]:
        raise InputError(
            "One order for both axes needs as many rows as columns, and this table has "
            "{} and {}. Leave same_order out.".format(*matrix.shape)
        )
    if has_unordered(matrix):
        raise InputError(
            "One order for both axes needs numbers, and this table has categories without an "
            "order. Leave same_order out."
        )
    if matrix.kind != "table":
        return matrix
    halved = matrix.values[:, matrix.partners] / 2
    known = np.where(np.isnan(halved), halved.T, halved)
    values = np.empty_like(known)
    values[:, matrix.partners] = known + known.T
    symmetric = replace(matrix.as_numbers(), values=values)
    # Flows have an empty diagonal too, but only times and costs obey the triangle inequality.
    some = np.nan_to_num(known + known.T)[:_SAMPLE, :_SAMPLE]
    is_shortcut = some[:, None, :] / 2 > _SLACK * (some[:, :, None] / 2 + some / 2)
    is_metric = np.mean(is_shortcut) < _EXCEPTIONS
    are_distances = is_metric and symmetric.with_detected_kind().kind == "distance"
    return replace(symmetric, kind="distance" if are_distances else "similarity")
