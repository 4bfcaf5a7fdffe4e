"""What a cell holds: a number, a category, or nothing. The code of a category is no amount."""

import math

import numpy as np

from reorder._support import checks
from reorder._support.wording import listing, quote, quoted
from reorder.errors import InputError
from reorder.matrix import Categories, Floats, Mask, Matrix
from reorder.prepare.annotation_numbers import is_blank, numbers_in

Cell = float | str | None  # a number, the name of a level, or missing


def exactly(value: float) -> str:
    """Return a number with all the digits that a person could have typed."""
    return f"{value + 0.0:,.15g}".replace("-", "−", value < 0)


def in_words(cell: Cell, unit: str = "") -> str:
    if cell is None:
        return "missing"
    if not isinstance(cell, int | float):
        return quote(cell)
    return f"{exactly(100 * cell)}%" if unit == "%" else exactly(cell)


def is_numeric(held: Categories | None) -> bool:
    """Whether such a line holds numbers, or words that were each given one, as ratings are."""
    return held is None or (held.ordered and bool(held.codes))


def numeric(matrix: Matrix) -> Mask:
    """Return which cells can be computed with, as a view in the table's shape."""
    axis = matrix.typed_axis
    lines = np.array([is_numeric(held) for held in matrix.types(axis)] if axis else [True])
    return np.broadcast_to(lines[:, None] if axis == "rows" else lines, matrix.shape)


def numbers_of(matrix: Matrix) -> Floats:
    """Return the values, with NaN for each category."""
    if not matrix.typed_axis:
        return matrix.values
    if not (are_numbers := numeric(matrix)).any():
        raise InputError("This step needs numbers, and the table holds only categories.")
    return np.where(are_numbers, matrix.values, np.nan)


def refuse_unordered(matrix: Matrix, what: str) -> None:
    axis = matrix.typed_axis or "cols"
    lines = zip(matrix.labels(axis), matrix.types(axis), strict=False)
    if names := [label for label, held in lines if held and not held.ordered]:
        raise InputError(
            f"{what} cannot be computed from categories without an order. "
            f"Drop {quoted(names)} first, or order the levels."
        )


def type_at(matrix: Matrix, i: int, j: int) -> Categories | None:
    axis = matrix.typed_axis
    return matrix.types(axis)[i if axis == "rows" else j] if axis else None


def unit_at(matrix: Matrix, i: int, j: int) -> str:
    return next(filter(None, (*matrix.row_units[i : i + 1], *matrix.col_units[j : j + 1])), "")


def cell_at(matrix: Matrix, i: int, j: int) -> Cell:
    value = float(matrix.values[i, j])
    return None if math.isnan(value) else matrix.level(i, j) or value


def code_of(matrix: Matrix, i: int, j: int, cell: Cell) -> float:
    """Return what `values` is to hold at this place."""
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return math.nan
    if held := type_at(matrix, i, j):
        if is_numeric(held) and not isinstance(cell, str) and cell in held.codes:
            return float(cell)
        if math.isnan(code := float(held.encode([str(cell)])[0])):
            levels = listing(map(quote, held.levels), 12, "or")
            raise InputError(f"This cell can be {levels}, but not {quote(cell)}.")
        return code
    if math.isinf(number := checks.number(cell, -math.inf, math.inf, "The cell's new value")):
        raise InputError("A cell cannot be infinite. Type a number, or leave it empty.")
    return number


def typed_cell(matrix: Matrix, i: int, j: int, text: str) -> Cell:
    """Return what someone means who types this into a cell: "1,5", "8.7%", a level, or nothing."""
    held, text = type_at(matrix, i, j), text.strip()
    levels = [level for level in held.levels if level.casefold() == text.casefold()] if held else []
    if levels:
        return text if text in levels else levels[0]
    if is_blank(text):
        return None
    number = float(numbers_in([text])[0])
    if held:
        cell: Cell = text if math.isnan(number) or not is_numeric(held) else number
        return held.decode(np.array([code_of(matrix, i, j, cell)]))[0]
    if math.isnan(number):
        raise InputError(f"{quote(text)} is not a number. Type one, or nothing for a missing cell.")
    # Among percentages, a spreadsheet takes a bare 8.7 for 8.7% too.
    is_percent = unit_at(matrix, i, j) == "%" or ("%" in text and _holds_shares(matrix, j))
    return float(f"{number / 100:.15g}") if is_percent else number


def _holds_shares(matrix: Matrix, j: int) -> bool:
    return not np.any(np.abs(matrix.values[:, j]) > 1)
