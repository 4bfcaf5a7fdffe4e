"""The corner of a file as it was written, with the part that each cell plays."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reorder.io.table import Table
from reorder.io.wide import Roles
from reorder.matrix import Matrix

Role = Literal["label", "annotation", "value", "skipped", "more"]
Cell = tuple[str, Role]

_HEAD, _TAIL, _COLUMNS = 6, 2, 10


@dataclass(frozen=True)
class Preview:
    lines: list[tuple[int | None, list[Cell]]]  # with line numbers; None where lines are left out
    columns: dict[int, str]  # every column's name, by its position in the file


def _ends(indices: np.ndarray, head: int, tail: int) -> list[int]:
    return sorted({*indices[:head].tolist(), *indices[-tail:].tolist()})


def preview_of_table(table: Table, roles: Roles, matrix: Matrix) -> Preview:
    grid, layout = table.grid, table.layout
    used = np.flatnonzero(grid.filled.any(axis=1))
    shown = sorted({*_ends(used, 5, _TAIL), *layout.header[:4], *_ends(table.body, _HEAD, 1)})
    cols = np.array(sorted({*table.columns[:4], *_ends(np.array(table.columns), _COLUMNS, 2)}))
    cols = np.union1d(cols, roles.labels + roles.values[:3]).astype(np.intp)
    by_column: dict[int, Role] = dict.fromkeys(roles.labels, "label")
    by_column |= dict.fromkeys(roles.annotations, "annotation")
    pivoted = matrix.records is not None
    for col in set(roles.values) & set(cols.tolist()):
        by_column[col] = "value" if pivoted else _fate(table.heading(col), matrix, "cols")

    leaps = np.flatnonzero(np.diff(np.searchsorted(table.columns, cols)) > 1) + 1
    lines: list[tuple[int | None, list[Cell]]] = []
    for previous, row in zip([-1, *shown], shown, strict=False):
        if np.any((used > previous) & (used < row)):
            lines.append((None, []))
        texts, own = grid.row(row, cols), [by_column.get(col, "skipped") for col in cols]
        instead: Role = "value"
        if row in layout.header:
            k = layout.header.tolist().index(row)
            texts = [table.header[k][col] for col in cols]
            instead = "label" if k == table.naming_line else "annotation"
        elif row in layout.text_rows:
            instead = "annotation"
        elif row not in table.body:
            instead = "skipped"
        elif roles.labels and not pivoted:
            instead = _fate(grid.text(row, roles.labels[0]), matrix, "rows")
        own = [instead if role == "value" or instead == "skipped" else role for role in own]
        cells = list(zip(texts, own, strict=True))
        for k in reversed(leaps):
            cells.insert(k, ("…", "more"))
        lines.append((int(grid.lines[row]), cells))
    names = {
        c: table.heading(c).strip() or f"{grid.text(table.body[0], c)}, …" for c in table.columns
    }
    return Preview(lines, names)


def _fate(label: str, matrix: Matrix, axis: Literal["rows", "cols"]) -> Role:
    """What became of a line of numbers: totals are set aside, and the user may move others."""
    labels = matrix.labels(axis)
    if not label or label.startswith(("'", "# ")) or label in labels:
        return "value"
    return (
        "annotation"
        if label in matrix.annotations("cols" if axis == "rows" else "rows")
        else "skipped"
    )


def preview_of_matrix(matrix: Matrix) -> Preview:
    """For formats that have no cells of text to show."""
    header: list[Cell] = [(label, "label") for label in ("", *matrix.col_labels[:_COLUMNS])]
    lines: list[tuple[int | None, list[Cell]]] = [(0, header)]
    for label, row in zip(matrix.row_labels[:_HEAD], matrix.values, strict=False):
        cells: list[Cell] = [("" if np.isnan(x) else f"{x:g}", "value") for x in row[:_COLUMNS]]
        lines.append((0, [(label, "label"), *cells]))
    return Preview(lines + [(None, [])] * (matrix.shape[0] > _HEAD), {})
