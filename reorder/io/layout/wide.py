"""Make a Matrix of a table that is laid out as one."""

from itertools import accumulate

import numpy as np

from reorder import limits
from reorder.errors import InputError
from reorder.io.layout import label_column, labels
from reorder.io.layout.blanks import with_blanks
from reorder.io.layout.bounds import NO_NUMBERS
from reorder.io.layout.roles import Roles
from reorder.io.layout.table import Table
from reorder.io.layout.triangular import mirror_half
from reorder.io.layout.units import units_of
from reorder.io.options import Log
from reorder.io.writing import unguard
from reorder.matrix import Floats, Matrix


def read_wide(table: Table, roles: Roles, log: Log) -> Matrix:
    cols, naming = roles.having("value"), roles.having("label")
    if not cols:
        raise InputError(NO_NUMBERS)
    limits.check_shape(len(table.body), len(cols))
    values = _values(table, roles, log)
    values.flags.writeable = False  # so that Matrix need not copy it
    if np.isnan(values[0]).all() and np.isnan(values).all():
        raise InputError(NO_NUMBERS)
    row_labels, col_labels = table.labels(table.body, naming), labels.of_columns(table, cols)
    row_units, col_units = units_of(table.grid, table.body, cols)
    matrix = Matrix(
        values,
        tuple(map(unguard, row_labels) if "'" in "".join(row_labels) else row_labels),
        list(map(unguard, col_labels)),
        corner=" ".join(unguard(table.heading(col)) for col in naming),
        row_annotations=labels.named(_annotation_columns(table, roles)),
        col_annotations=labels.named(_annotation_rows(table, roles, col_labels)),
        row_units=row_units,
        col_units=col_units,
        col_types=[roles.codings[c].categories if c in roles.codings else None for c in cols],
    )
    # The blank half of a square is its mirror image, unless the user says what blanks are.
    matrix = with_blanks(matrix, table, cols, log) if log.options.blanks else matrix
    matrix = (
        matrix if matrix.col_types else mirror_half(matrix, table.stairs, bool(table.header), log)
    )
    return matrix if log.options.blanks else with_blanks(matrix, table, cols, log)


def _values(table: Table, roles: Roles, log: Log) -> Floats:
    cols = roles.having("value")
    if not roles.codings:
        return table.values(cols, log)
    plain = [col for col in cols if col not in roles.codings]
    found = dict(zip(plain, table.values(plain, log).T, strict=True)) if plain else {}
    found |= {col: coding.apply(table[col]) for col, coding in roles.codings.items()}
    return np.column_stack([found[col] for col in cols])


def _annotation_columns(table: Table, roles: Roles) -> list[labels.Entry]:
    """Columns that name the rows together each group them too."""
    naming, found = roles.having("label"), []
    for col in sorted(roles.having("annotation") + naming * (len(naming) > 1)):
        texts = table.texts(col, table.body)
        if label_column.is_outline(table, col):
            texts = list(accumulate(texts, lambda above, own: str(own if own.strip() else above)))
        found.append((table.heading(col), table.name(col), texts))
    heads = sorted(r for r, role in roles.rows.items() if role == "left out")
    heads = [row for row in heads if np.count_nonzero(table.grid.filled[row]) == 1]
    if heads and len(naming) == 1 and table[naming[0]].variety <= 1 / 2:  # alike in each section
        names = ["", *("".join(table.line(row)).strip() for row in heads)]
        found.append(("", "Section", [names[k] for k in np.searchsorted(heads, table.body)]))
    return found


def _annotation_rows(table: Table, roles: Roles, col_labels: list[str]) -> list[labels.Entry]:
    """Header lines other than the labels, and other lines that describe the columns."""
    rows = [row for row in table.described_rows if roles.rows.get(row) == "annotation"]
    cols, label, found = roles.having("value"), roles.label, []
    for row, name in zip(rows, table.row_names(rows, roles.having("label")), strict=True):
        line = table.line(row)
        found.append(("" if label is None else line[label], name, [line[col] for col in cols]))
    return [entry for entry in found if not table.merged_lines or entry[2] != col_labels]
