"""What a blank cell stands for: a value that is missing, or none of something."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from reorder.io.grid import part
from reorder.io.layout.column import are_whole, are_years, spread_out
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence, weigh
from reorder.io.layout.table import Table
from reorder.io.numbers import Form, Sort
from reorder.io.options import Log
from reorder.matrix import Floats, Mask, Matrix

# Shares of the cells. Few tables lack so many measurements, but counts often leave out their zeros.
_SOME_BLANKS, _MANY_BLANKS = 0.1, 0.4
_TOP_RATING = 10  # whole numbers up to here may be ratings, of which a blank was not given
_READINGS = {"zero": "As 0", "missing": "As missing"}


def with_blanks(matrix: Matrix, table: Table, cols: list[int], log: Log) -> Matrix:
    """`cols` are the matrix's columns in the grid."""
    if table.layout.ticks and not matrix.col_types:
        log.notes.append("Read ticks and yes as 1, and no as 0.")
    if not matrix.missing or matrix.shape != (len(table.body), len(cols)):
        return matrix
    sorts = part(table.grid.sorts, table.body, cols)
    blank = np.isnan(matrix.values) & (sorts == Sort.BLANK)
    # A dash is a blank too where it stands among ticks, or where nothing else could be meant.
    if table.layout.ticks or not blank.any():
        i, j = np.nonzero(sorts[spread_out(np.arange(len(sorts)))] == Sort.GAP)
        texts = table.grid.texts_at(spread_out(table.body)[i], np.array(cols)[j])
        blank |= (sorts == Sort.GAP) & (set("".join(texts)) <= set("-–—. "))
    blank[:, [k for k, held in enumerate(matrix.col_types) if held]] = False
    if not blank.any():
        return matrix
    is_open = not (log.options.blanks or "mirror" in log.used or matrix.col_types)
    verdict = weigh("missing", _evidence(matrix.values, blank, table, cols) if is_open else ())
    rule = log.used["blanks"] = log.options.blanks or verdict.role
    text = f"Read blank cells as {'0' if rule == 'zero' else 'missing'}."
    if verdict.is_close:
        readings = {_READINGS[role]: role for role in verdict.roles}
        log.ask("blanks", f"{text} The table {verdict.reason}.", readings)
    elif rule == "zero":
        log.notes.append(text)
    return replace(matrix, values=np.where(blank, 0, matrix.values)) if rule == "zero" else matrix


def _evidence(values: Floats, blank: Mask, table: Table, cols: list[int]) -> Iterator[Evidence]:
    rows = spread_out(np.arange(len(values)))
    known, share = values[rows][~np.isnan(values[rows])], blank.mean()
    if np.any(part(table.grid.forms, table.body, cols) == Form.COVER):
        yield Evidence("zero", "holds cover codes", PROOF)
    if len(known) == 0 or np.any(values <= 0):
        return
    if table.layout.ticks or not np.any(values[~np.isnan(values)] != 1):
        yield Evidence("zero", "holds only ticks", PROOF)
    elif share >= _SOME_BLANKS:
        is_sparse, are_counts = share >= _MANY_BLANKS, are_whole(known)
        strength = STRONG if is_sparse and are_counts else SIGN if is_sparse or are_counts else 0
        yield Evidence("zero", "has no 0, so a blank may stand for one", strength)
        are_ratings = known.max() <= _TOP_RATING and np.median(known) > known.max() / 2
        headings = table.grid.numbers[table.layout.header[-1:]][:, cols]
        if are_ratings or (headings.size and are_years(headings)):
            yield Evidence("zero", "holds ratings or a series", -HINT)
