"""A file's cells as a rectangle, before anything is known about which are labels."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from reorder.io.numbers import Sort, parse
from reorder.io.options import Log
from reorder.matrix import Floats, Indices, Mask


@dataclass(frozen=True, eq=False)
class Grid:
    cells: pa.Array  # row by row; short lines are padded with empty text
    numbers: Floats
    sorts: NDArray[np.uint8]
    forms: NDArray[np.uint8]
    widths: Indices  # cells on each line, before padding
    lines: Indices  # each row's line number in the file, from 1
    separator: str  # "" for a workbook

    @staticmethod
    def of(
        cells: pa.Array,
        widths: Indices,
        lines: Indices,
        separator: str,
        log: Log,
        typed: Mask | None = None,
    ) -> Grid:
        parsed = parse(cells, log.options.decimal, separator, typed)
        log.used["decimal"] = parsed.decimal
        sorts, forms = (flat.reshape(len(lines), -1) for flat in (parsed.sorts, parsed.forms))
        return Grid(
            cells, parsed.numbers.reshape(sorts.shape), sorts, forms, widths, lines, separator
        )

    @property
    def width(self) -> int:
        return self.sorts.shape[1]

    @cached_property
    def filled(self) -> Mask:
        return self.sorts != Sort.BLANK

    def text(self, row: int, col: int) -> str:
        return self.cells[int(row * self.width + col)].as_py()

    def row(self, row: int, cols: Sequence[int] | Indices) -> list[str]:
        return self.cells.take(row * self.width + np.asarray(cols, dtype=np.intp)).to_pylist()

    def column(self, col: int | np.integer, rows: Sequence[int] | Indices) -> list[str]:
        return self.cells.take(np.asarray(rows, dtype=np.intp) * self.width + col).to_pylist()

    def where(self, row: int) -> str:
        return f"{'line' if self.separator else 'row'} {self.lines[row]}"

    def whole_line(self, row: int) -> str:
        return " ".join(self.row(row, np.flatnonzero(self.filled[row])[:12]))
