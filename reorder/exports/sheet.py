"""A reordered table as lines of cells."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

import numpy as np

from reorder.exports.cells import Cell, as_date, unit_look
from reorder.io.cell_types import NumberFormat
from reorder.io.writing import encoded, guard, value_texts
from reorder.matrix import Indices, Matrix

_CELLS_AT_ONCE = 200_000
# A sign with at most one figure after it has nothing to compute.
_FIGURE = re.compile(
    r" *[+-]+ *| *[+-] ?[$€£]?[\d.,'’\xa0\u202f ]*\d[.,]?([eE][-+]?\d+)?[ \xa0]?[%$€£]? *"
)


@dataclass(frozen=True, eq=False)
class Sheet:
    shape: tuple[int, int]  # of the values
    texts: Callable[[Indices], list[list[str]]]  # the values in these rows
    above: list[list[str]]  # whole lines
    before: list[Sequence[str]]  # columns, with a text for each row of values
    below: list[list[str]] = field(default_factory=list)
    after: list[Sequence[str]] = field(default_factory=list)
    order: Sequence[int] = ()  # of all columns, where some of those `after` go between the values

    def body(self) -> Iterator[tuple[list[str], list[str], list[str]]]:
        """For each row: its texts before the values, those of the values, and those after."""
        n, p = self.shape
        for rows in np.array_split(np.arange(n), min(n, n * p // _CELLS_AT_ONCE + 1)):
            for i, cells in zip(rows.tolist(), self.texts(rows), strict=True):
                yield [texts[i] for texts in self.before], cells, [texts[i] for texts in self.after]


@dataclass(frozen=True)
class Form:
    """How cells are written."""

    is_typed: bool = False  # for a workbook, where all that is no text is a `Cell`
    separator: str = ","
    decimal: str = "."


TEXT, TYPED = Form(), Form(is_typed=True)


def of_matrix(matrix: Matrix, form: Form = TEXT, look: NumberFormat = "") -> Sheet:
    """Labels, then annotations, then values. `look` is the format of all numbers, if known."""
    names = list(matrix.row_annotations)
    above = [[matrix.corner, *names, *matrix.col_labels]]
    above += [[name, *[""] * len(names), *texts] for name, texts in matrix.col_annotations.items()]
    before = [matrix.row_labels, *matrix.row_annotations.values()]
    if not form.is_typed:
        return Sheet(matrix.shape, value_texts(matrix, form.decimal), above, before)
    above, before = [[*map(as_date, line)] for line in above], [[*map(as_date, c)] for c in before]
    return Sheet(matrix.shape, _typed_values(matrix, look), above, before)


def _typed_values(matrix: Matrix, look: NumberFormat) -> Callable[[Indices], list[list[str]]]:
    n, p = matrix.shape
    down, across = (
        [look or unit_look(unit) for unit in units or [""] * size]
        for units, size in ((matrix.row_units, n), (matrix.col_units, p))
    )

    def cell(i: int, j: int, value: float) -> str:
        if value != value:
            return ""
        level = matrix.level(i, j) if matrix.typed_axis else None
        return Cell(repr(value), value, down[i] or across[j]) if level is None else level

    return lambda rows: [
        [cell(i, j, value) for j, value in enumerate(matrix.values[i].tolist())]
        for i in rows.tolist()
    ]


def sheet_to_bytes(sheet: Sheet, separator: str = ",") -> bytes:
    """Unlike `to_csv` it changes no text to make the file easier to read back."""

    def safe(cells: list[str]) -> Iterator[str]:
        return (c if c[:1].isalnum() or _FIGURE.fullmatch(c) else guard(c) for c in cells)

    out = io.StringIO()
    writer = csv.writer(out, delimiter=separator, lineterminator="\n")
    body = (
        [guard(label), *safe(rest + cells + after)] for (label, *rest), cells, after in sheet.body()
    )
    above, below = ([[*map(guard, line)] for line in part] for part in (sheet.above, sheet.below))
    for line in chain(above, body, below):
        writer.writerow([line[j] for j in sheet.order] if sheet.order else line)
    return encoded(out.getvalue())
