"""Steps that correct the user's own numbers."""

import math
from collections.abc import Sequence
from dataclasses import replace
from types import EllipsisType

import numpy as np

from reorder._support import checks
from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.matrix import Axis, Floats, Mask, Matrix
from reorder.prepare.steps import cells, naming
from reorder.prepare.steps.cells import Cell, cell_at, in_words
from reorder.prepare.steps.naming import Name
from reorder.prepare.steps.prepared import Outcome, Prepared


def set_cell(
    table: Prepared, row: Name, col: Name, value: Cell, old: Cell | EllipsisType = ...
) -> Outcome:
    matrix = _own_numbers(table)
    i, j = naming.find_one(matrix, row, "rows"), naming.find_one(matrix, col, "cols")
    where = "row {}, column {}".format(
        *naming.named(matrix, [i], "rows"), *naming.named(matrix, [j], "cols")
    )
    held, unit = cell_at(matrix, i, j), cells.unit_at(matrix, i, j)
    if old is not ... and old != held:
        raise InputError(
            f"The cell in {where} was to be corrected from {in_words(old, unit)}, but it is "
            f"{in_words(held, unit)}. Remove that correction."
        )
    code = cells.code_of(matrix, i, j, value)
    if matrix.kind == "distance" and (code < 0 or (code and matrix.partners[i] == j)):
        raise InputError("A distance cannot be negative, and is 0 from an item to itself.")
    done = at_place(table, i, j, code)
    change = f"from {in_words(held, unit)} to {in_words(cell_at(done.matrix, i, j), unit)}"
    on_copies = "at_place", {"i": i, "j": j, "code": code}
    return Outcome(done, {"detail": f" ({where}) {change}"}, on_copies)


def at_place(table: Prepared, i: int, j: int, code: float) -> Prepared:
    matrix, values = table.matrix, table.matrix.values.copy()
    values[i, j] = code
    if matrix.kind != "table":
        values[np.argsort(matrix.partners)[j], matrix.partners[i]] = code
    return _corrected(table, values)


def as_missing(
    table: Prepared, value: float | str, which: Sequence[Name] | None = None, by: Axis = "cols"
) -> Outcome:
    """`which` names the only lines in which the value is a code."""
    matrix = _own_numbers(table)
    lines = None if which is None else naming.find(matrix, which, by)
    done = blanked(table, value, lines, by)
    if done.matrix.missing == matrix.values.size:
        raise InputError(
            f"Every value is {in_words(value)}, so nothing would be left. Choose another value."
        )
    facts = {
        "code": in_words(value),
        "cells": count(done.matrix.missing - matrix.missing, "cell"),
        **naming.details(naming.named(matrix, lines or [], by), " of {}"),
    }
    return Outcome(done, facts, ("blanked", {"value": value, "lines": lines, "by": by}))


def blanked(table: Prepared, value: float | str, lines: list[int] | None, by: Axis) -> Prepared:
    matrix, coded = table.matrix, holding(table.matrix, value)
    if lines is not None:
        if matrix.kind != "table":
            raise InputError(
                f"In a {matrix.kind} matrix, a value can mean missing only everywhere."
            )
        is_named = np.isin(np.arange(len(matrix.labels(by))), lines)
        coded &= is_named[:, None] if by == "rows" else is_named
    return _corrected(table, np.where(coded, np.nan, matrix.values))


def holding(matrix: Matrix, value: float | str) -> Mask:
    """Return the cells that hold this number, or the level of this name."""
    if isinstance(value, str) and (axis := matrix.typed_axis):
        codes = np.array([t.encode([value])[0] if t else np.nan for t in matrix.types(axis)])
        if np.isnan(codes).all():
            raise InputError(f"The table has no category {quote(value)}. Check the spelling.")
        return matrix.values == (codes[:, None] if axis == "rows" else codes)
    number = checks.number(value, -math.inf, math.inf, "The value that means missing")
    coded = (matrix.values == number) & cells.numeric(matrix)
    if matrix.kind == "distance":  # an item's distance from itself is known
        coded[np.arange(len(coded)), matrix.partners] = False
    return coded


def _own_numbers(table: Prepared) -> Matrix:
    if table.changes_values:
        raise InputError(
            "Only your own numbers can be corrected, and an earlier step has computed others "
            "from them. Make the correction before that step."
        )
    return table.matrix


def _corrected(table: Prepared, values: Floats) -> Prepared:
    matrix = replace(table.matrix, values=values)
    return replace(table, matrix=matrix, original=matrix)
