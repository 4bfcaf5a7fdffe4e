"""Make a Matrix of a table that is laid out as one."""

from dataclasses import replace

import numpy as np

from reorder import limits
from reorder.errors import InputError
from reorder.io.grid import part
from reorder.io.layout import label_column, labels, totals
from reorder.io.layout.bounds import NO_NUMBERS
from reorder.io.layout.roles import Roles
from reorder.io.layout.table import Table
from reorder.io.layout.units import units_of
from reorder.io.numbers import Form, Sort
from reorder.io.options import Log
from reorder.io.writing import unguard
from reorder.matrix import Floats, Matrix


def read_wide(table: Table, roles: Roles, log: Log) -> Matrix:
    """Rows and columns that prove to be sums of others get that role, and are left out."""
    cols, label = roles.having("value"), roles.label
    if not cols:
        raise InputError(NO_NUMBERS)
    limits.check_shape(len(table.body), len(cols))
    values = _values(table, roles, log)
    values.flags.writeable = False  # so that Matrix need not copy it
    if np.isnan(values[0]).all() and np.isnan(values).all():
        raise InputError(NO_NUMBERS)
    row_labels = [] if label is None else table.texts(label)
    col_labels = labels.of_columns(table, cols)
    by_col = [
        entry
        for entry in _annotation_rows(table, roles)
        if not table.merged_lines or entry[2] != col_labels
    ]
    by_row = [(table.heading(c), table.name(c), table.texts(c)) for c in roles.having("annotation")]
    if (
        label
        and label_column.is_outline(table, label - 1)
        and roles.columns[label - 1] == "annotation"
    ):
        groups = table.texts(label - 1)
        row_labels = [
            own if own.strip() else group for own, group in zip(row_labels, groups, strict=True)
        ]
        by_row[0] = (*by_row[0][:2], _filled_down(groups))
    row_units, col_units = units_of(table.grid, table.body, cols)
    matrix = Matrix(
        values,
        tuple(map(unguard, row_labels) if "'" in "".join(row_labels) else row_labels),
        list(map(unguard, col_labels)),
        corner="" if label is None else unguard(table.heading(label)),
        row_annotations=labels.named(by_row),
        col_annotations=labels.named(by_col),
        row_units=row_units,
        col_units=col_units,
    )
    return _without_summaries(matrix, table, roles, log)


def _filled_down(texts: list[str]) -> list[str]:
    filled = list(texts)
    for k in range(1, len(filled)):
        filled[k] = filled[k] if filled[k].strip() else filled[k - 1]
    return filled


def _without_summaries(matrix: Matrix, table: Table, roles: Roles, log: Log) -> Matrix:
    values = roles.having("value")
    chosen = set(map(table.find, log.options.value_columns))
    kept_rows = {
        int(np.searchsorted(table.body, row)) for row, role in roles.rows.items() if role == "value"
    }
    kept_cols = {j for j, col in enumerate(values) if col in chosen}
    rows, cols = totals.find(matrix, (kept_rows, kept_cols), log)
    if not rows and not cols:
        return matrix
    roles.rows |= dict.fromkeys(table.body[rows].tolist(), "summary")
    roles.give((values[j] for j in cols), "summary")
    return matrix.take(
        *(np.delete(np.arange(n), at) for n, at in zip(matrix.shape, (rows, cols), strict=True))
    )


def _values(table: Table, roles: Roles, log: Log) -> Floats:
    cols, coding = roles.having("value"), roles.coding
    coded = set(coding.columns if coding else ()) & set(cols)
    plain = [col for col in cols if col not in coded]
    numbers = (
        _with_blanks(table, plain, table.values(plain, log), log)
        if plain
        else np.empty((len(table.body), 0))
    )
    if not (coding and coded):
        return numbers
    coding = replace(coding, blank=0.0) if log.options.blanks == "zero" else coding
    values, is_coded = np.empty((len(table.body), len(cols))), np.isin(cols, list(coded))
    values[:, ~is_coded] = numbers
    values[:, is_coded] = np.column_stack([coding.apply(table, col) for col in sorted(coded)])
    return values


def _with_blanks(table: Table, cols: list[int], values: Floats, log: Log) -> Floats:
    """Blank cells are missing, except beside ticks or cover codes, where they mean no."""
    if not np.isnan(values.min()) and not table.layout.ticks:
        return values
    values = values if values.flags.writeable else values.copy()
    gaps, blanks = np.isnan(values), log.options.blanks
    empty = part(table.grid.sorts, table.body, cols) == Sort.BLANK
    only_ones = empty.any() and np.array_equal(empty, gaps) and np.all(values[~gaps] == 1)
    if blanks is None:
        are_ticks = table.layout.ticks and not (values == 0).any()
        is_cover = np.any(part(table.grid.forms, table.body, cols) == Form.COVER)
        blanks = "zero" if only_ones or are_ticks or is_cover else "missing"
        if blanks == "zero":
            empty = gaps  # a dash among ticks is a no as well
    if table.layout.ticks:
        log.notes.append("Read ticks and yes as 1" + (", and no as 0." if not gaps.any() else "."))
    log.used["blanks"] = blanks
    if blanks == "zero":
        log.notes.append("Read blank cells as 0.")
        values[empty] = 0
    return values


def _annotation_rows(table: Table, roles: Roles) -> list[tuple[str, str, list[str]]]:
    """Header lines other than the labels, and other lines that describe the columns."""
    rows = [
        row
        for row in [*table.layout.header, *table.layout.text_rows]
        if roles.rows.get(row) == "annotation"
    ]
    cols, found = roles.having("value"), []
    for row, name in zip(rows, table.row_names(rows, roles.label), strict=True):
        line = table.line(row)
        found.append(
            ("" if roles.label is None else line[roles.label], name, [line[c] for c in cols])
        )
    return found
