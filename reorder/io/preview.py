"""The corner of a file as it was written, with the role of each column and each row."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from reorder.io.layout.roles import Roles
from reorder.io.layout.table import Role, Table
from reorder.matrix import Matrix

# The preview is a glance at the file, and must stay small however large that is.
_TITLE, _HEAD, _TAIL = 3, 5, 2  # lines at the file's start, at the body's start, and at the end
_ALIKE = 4  # of a longer run of like columns, the first three and the last are shown
_MOST_COLUMNS, _MOST_SET_ASIDE = 60, 6  # columns, and lines that are not values


@dataclass(frozen=True)
class PreviewColumn:
    place: int  # in the file, from 0
    role: Role
    family: list[int]  # the columns that change with it, itself among them
    hidden_before: int = 0


@dataclass(frozen=True)
class PreviewLine:
    number: int  # in the file, from 1; 0 for a format without lines
    role: Role
    texts: list[str]
    name: str = ""  # by which its role can be changed; "" if it cannot
    header_row: int | None = None
    is_after_gap: bool = False


@dataclass(frozen=True)
class Preview:
    columns: list[PreviewColumn]
    lines: list[PreviewLine]
    names: dict[int, str]  # of every column, by its place


def preview_of_table(table: Table, roles: Roles) -> Preview:
    columns = _columns(table, roles)
    grid, places = table.grid, [column.place for column in columns]
    used = np.flatnonzero(grid.filled.any(axis=1))
    aside = [row for row in sorted(roles.rows) if row not in table.layout.header]
    shown = {
        *used[:_TITLE],
        *used[-_TAIL:],
        *table.layout.header,
        *table.body[:_HEAD],
        table.body[-1],
    }
    rows = sorted({*shown, *aside[:_MOST_SET_ASIDE], *aside[-_TAIL:]})
    header, lines = table.layout.header.tolist(), []
    for previous, row, name in zip(
        [-1, *rows], rows, table.row_names(rows, roles.having("label")), strict=False
    ):
        is_in_table = row in roles.rows or row in table.body
        texts = table.header[header.index(row)] if row in header else None
        lines.append(
            PreviewLine(
                int(grid.lines[row]),
                roles.rows.get(row, "value") if is_in_table else "left out",
                [texts[col] for col in places] if texts else grid.row(row, places),
                name if is_in_table and not roles.keys else "",
                header.index(row) if row in header else None,
                bool(np.any((used > previous) & (used < row))),
            )
        )
    first = table.body[0]
    names = {c: table.heading(c).strip() or f"{grid.text(first, c)}, …" for c in table.columns}
    return Preview(columns, lines, names)


def _columns(table: Table, roles: Roles) -> list[PreviewColumn]:
    family_of = {col: family for family in reversed(roles.families) for col in family}

    def likeness(col: int) -> tuple[Role, int]:
        return roles.columns.get(col, "left out"), family_of.get(col, [-1])[0]

    columns = []
    for (role, first), run in groupby(table.columns, likeness):
        cols = list(run)
        # Each column outside a family needs a place of its own, or its role could not be changed.
        most = _ALIKE if first >= 0 else _MOST_COLUMNS // 2
        shown = cols if len(cols) <= most else [*cols[: most - 1], cols[-1]]
        for col in shown:
            hidden = len(cols) - len(shown) if col == cols[-1] else 0
            family = [c for c in family_of.get(col, [col]) if roles.columns.get(c) == role] or [col]
            columns.append(PreviewColumn(col, role, family, hidden))
    return columns[: 2 * _MOST_COLUMNS]


def preview_of_matrix(matrix: Matrix) -> Preview:
    """For formats that have no cells of text to show, and for the outcome of any reading."""
    labels = matrix.col_labels[: 2 * _ALIKE]
    columns = [PreviewColumn(j, "value" if j else "label", []) for j in range(len(labels) + 1)]
    lines = [PreviewLine(0, "label", [matrix.corner, *labels])]
    for i, label in enumerate(matrix.row_labels[:_HEAD]):
        row = enumerate(matrix.values[i, : len(labels)])
        cells = ["" if np.isnan(x) else matrix.level(i, j) or f"{x:g}" for j, x in row]
        lines.append(PreviewLine(0, "value", [label, *cells]))
    return Preview(columns, lines, {})
