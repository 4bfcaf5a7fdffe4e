"""A file's cells as a rectangle, before anything is known about which are labels."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from reorder.io.cell_types import NumberFormat
from reorder.io.numbers import Sort, parse
from reorder.io.options import Log
from reorder.matrix import Floats, Indices, Mask

_QUOTED_CELLS = 12  # enough for the user to recognise a line in a message


@dataclass(frozen=True)
class Declared:
    """The categories that a file itself gives to a column."""

    levels: tuple[str, ...]
    ordered: bool


@dataclass(frozen=True, eq=False)
class Stored:
    """How a workbook stores each cell."""

    types: NDArray[np.uint8]  # as `CellType` numbers them
    styles: NDArray[np.uint16]  # places among the formats
    formats: Sequence[NumberFormat]


@dataclass(frozen=True, eq=False)
class Grid:
    texts_at: Callable[[Indices, Indices], list[str]]  # the cells at these rows and columns
    numbers: Floats
    sorts: NDArray[np.uint8]
    forms: NDArray[np.uint8]
    widths: Indices  # cells on each line, before padding
    lines: Indices  # each row's line number in the file, from 1
    separator: str  # "" for a workbook
    shown_as_percent: Mask | None = None  # by a workbook's number formats
    categories: Mapping[int, Declared] = field(default_factory=dict)  # by column
    stored: Stored | None = None  # for a workbook

    @staticmethod
    def of(
        cells: pa.Array,
        widths: Indices,
        lines: Indices,
        separator: str,
        log: Log,
        typed: Mask | None = None,
    ) -> Grid:
        """From the cells row by row, with short lines padded by empty text."""
        parsed = parse(cells, log.options.decimal, separator, typed)
        log.used["decimal"] = parsed.decimal
        sorts, forms = (flat.reshape(len(lines), -1) for flat in (parsed.sorts, parsed.forms))

        def texts_at(rows: Indices, cols: Indices) -> list[str]:
            return cells.take(rows * sorts.shape[1] + cols).to_pylist()

        return Grid(
            texts_at, parsed.numbers.reshape(sorts.shape), sorts, forms, widths, lines, separator
        )

    @property
    def width(self) -> int:
        return self.sorts.shape[1]

    @cached_property
    def filled(self) -> Mask:
        return self.sorts != Sort.BLANK

    def text(self, row: int, col: int) -> str:
        return self.row(row, [col])[0]

    def row(self, row: int, cols: Sequence[int] | Indices) -> list[str]:
        return self.texts_at(np.full(len(cols), row), np.asarray(cols, dtype=np.intp))

    def column(self, col: int | np.integer, rows: Sequence[int] | Indices) -> list[str]:
        return self.texts_at(np.asarray(rows, dtype=np.intp), np.full(len(rows), col))

    def where(self, row: int) -> str:
        return f"{'line' if self.separator else 'row'} {self.lines[row]}"

    def whole_line(self, row: int) -> str:
        return " ".join(self.row(row, np.flatnonzero(self.filled[row])[:_QUOTED_CELLS]))


def part(cells: np.ndarray, rows: Indices, cols: Sequence[int] | None = None) -> np.ndarray:
    """Of one of a grid's arrays, for ascending indices; a view where they leave no gaps."""
    return cells[_as_slice(rows)][:, slice(None) if cols is None else _as_slice(cols)]


def _as_slice(at: Sequence[int] | Indices) -> slice | Indices:
    is_run = len(at) and at[-1] - at[0] == len(at) - 1
    return slice(at[0], at[-1] + 1) if is_run else np.asarray(at, dtype=np.intp)


def mostly(cells: Mask) -> bool:
    return bool(2 * np.count_nonzero(cells) > cells.size)


def tally(cells: Mask, axis: int) -> Indices:
    """As `count_nonzero`, which along an axis widens every cell to eight bytes and is slower."""
    narrowest = np.min_scalar_type(cells.shape[axis])
    return np.add.reduce(cells.view(np.uint8), axis=axis, dtype=narrowest).astype(np.intp)
