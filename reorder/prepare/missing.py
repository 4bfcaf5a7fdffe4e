"""The stand-ins that methods and distances use for missing cells. Pictures and exports never do."""

import re

import numpy as np

from reorder._support.wording import count
from reorder.matrix import Floats, Matrix

# The note that `stood_in` writes, which stored orders hold too.
STOOD_IN = re.compile(r"For ordering only, (?P<rule>.+) stood in for (?P<cells>.+)\.")


def mean_of_known(values: Floats, axis: int) -> Floats:
    """Means that skip missing cells, shaped for broadcasting; NaN where nothing is known."""
    known = np.count_nonzero(~np.isnan(values), axis=axis, keepdims=True)
    with np.errstate(invalid="ignore"):
        return np.nansum(values, axis=axis, keepdims=True) / known


def complete(matrix: Matrix, as_zero: bool = False) -> tuple[Floats, list[str]]:
    """Values without gaps, and a note if there were any. Distances and similarities also come
    back exactly symmetric, each column in the place of its row."""
    values = matrix.values
    if matrix.kind != "table":
        values = _mirrored(values[:, matrix.partners], matrix.kind == "distance")
    if not matrix.missing or not (gaps := np.isnan(values)).any():
        return values, []
    stand_in: Floats | float
    if gaps.all() or (as_zero and matrix.kind != "distance"):
        stand_in, rule = 0.0, "0"
    elif matrix.kind != "table":
        between = values[~gaps & ~np.eye(len(values), dtype=bool)]
        stand_in = float(between.mean()) if between.size else 0.0
        rule = f"the average {matrix.kind}"
    else:
        stand_in, rule = _line_means(values)
    return np.where(gaps, stand_in, values), [stood_in(rule, int(gaps.sum()))]


def stood_in(rule: str, cells: int) -> str:
    return f"For ordering only, {rule} stood in for {count(cells, 'missing cell')}."


def _mirrored(square: Floats, is_distance: bool) -> Floats:
    result = np.fmin(square, square.T) / 2 + np.fmax(square, square.T) / 2
    diagonal = np.diagonal(result)
    if is_distance:
        np.fill_diagonal(result, 0.0)
    elif np.isnan(diagonal).any():
        np.fill_diagonal(
            result, np.where(np.isnan(diagonal), np.fmax.reduce(result, None), diagonal)
        )
    return result


def _line_means(values: Floats) -> tuple[Floats, str]:
    """Column means, or row means where those fit the known cells better (rows in other units)."""
    by_column, by_row = mean_of_known(values, 0), mean_of_known(values, 1)
    rows_fit = np.nansum(np.abs(values - by_row)) < np.nansum(np.abs(values - by_column))
    n, p = values.shape
    means, noun = (by_row, "row") if n == 1 or (rows_fit and p > 1) else (by_column, "column")
    return np.where(np.isnan(means), np.nanmean(values), means), f"the {noun}'s average"
