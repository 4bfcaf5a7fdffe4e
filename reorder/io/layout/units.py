"""The signs that a table's numbers were typed with: per cent, or a currency."""

import re

import numpy as np

from reorder.io.grid import Grid, part
from reorder.io.numbers import Form, Sort
from reorder.matrix import Indices, Mask

_SAMPLE = 200  # cells of each line. A workbook's formats are known for about so many rows.
_MOST_LINES = 5_000  # rows; more are not in units of their own, but are things that were measured
_FIGURE = re.compile(r"[\d\s.,'’()+\-−–*†‡]+")


def units_of(grid: Grid, rows: Indices, cols: list[int]) -> tuple[list[str], list[str]]:
    """Return the units of these rows and of these columns. At most one axis has any."""
    places = np.array(cols)
    found = _of_lines(grid, rows[:_SAMPLE], places, is_by_row=False)
    if any(found) or len(rows) > _MOST_LINES:
        return [], found
    return _of_lines(grid, rows, places[:_SAMPLE], is_by_row=True), []


def _of_lines(grid: Grid, rows: Indices, cols: Indices, is_by_row: bool) -> list[str]:
    """A line has a unit if all of its numbers have it, apart from a bare 0."""
    forms, at = part(grid.forms, rows, cols.tolist()), np.ix_(rows, cols)
    is_percent, is_money = forms == Form.PERCENT, forms == Form.CURRENCY
    if grid.shown_as_percent is not None:
        is_percent |= grid.shown_as_percent[at]
    if not is_percent.any() and not is_money.any():
        return []
    is_telling = (grid.sorts[at] == Sort.NUMBER) & (grid.numbers[at] != 0)

    def having(sign: Mask) -> list[int]:
        along = int(is_by_row)
        return np.flatnonzero((sign | ~is_telling).all(along) & sign.any(along)).tolist()

    units = [""] * len(rows if is_by_row else cols)
    for k in having(is_percent):
        units[k] = "%"
    for k in having(is_money):
        texts = (
            grid.row(rows[k], cols[is_money[k]])
            if is_by_row
            else grid.column(cols[k], rows[is_money[:, k]])
        )
        signs = {_FIGURE.sub("", text) for text in texts}
        units[k] = signs.pop() if len(signs) == 1 else ""
    return units
