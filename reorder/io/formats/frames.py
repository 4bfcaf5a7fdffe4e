"""What the formats with named, typed columns have in common. They become a grid like any other."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from reorder import limits
from reorder._support.wording import quoted
from reorder.errors import InputError
from reorder.io.formats.base import Parsed
from reorder.io.grid import Declared, Grid
from reorder.io.layout.bounds import under_one_header
from reorder.io.numbers import Form, Sort
from reorder.io.options import Log
from reorder.matrix import Mask


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    texts: pa.Array
    is_number: bool = False
    is_names: bool = False  # of rows or of categories, even where they look like numbers
    declared: Declared | None = None
    gaps: Mask | None = None  # cells whose words say why they are missing

    @staticmethod
    def of(heading: str, cells: Any) -> "Column":
        """From an Arrow array, or from anything that makes one."""
        cells = cells.combine_chunks() if isinstance(cells, pa.ChunkedArray) else pa.array(cells)
        kinds = pa.types.is_floating, pa.types.is_integer, pa.types.is_decimal
        return Column(heading, _as_text(cells), any(is_a(cells.type) for is_a in kinds))

    def as_names(self) -> "Column":
        return replace(self, is_number=False, is_names=True)

    def as_categories(self, levels: Iterable[str], ordered: bool) -> "Column":
        """Levels that no cell has are dropped, unless they are steps between those in use."""
        names = [name for name in dict.fromkeys(levels) if name.strip()]
        in_use = set(self.texts.unique().to_pylist())
        if not (at := [k for k, name in enumerate(names) if name in in_use]):
            return self
        kept = names[at[0] : at[-1] + 1] if ordered else [names[k] for k in at]
        return replace(self.as_names(), declared=Declared(tuple(kept), ordered))


def have_words(columns: Iterable[Column]) -> bool:
    """Whether any of them could name the rows."""
    return any(not column.is_number and not column.declared for column in columns)


def note_left_out(headings: Sequence[str], log: Log) -> None:
    if headings:
        log.notes.append(f"Left out, as neither numbers, text nor dates: {quoted(headings)}.")


def of_columns(columns: Sequence[Column], description: str, log: Log) -> Parsed:
    height, width = _checked_shape([column.texts for column in columns], description)
    texts = [(pa.array([column.heading], pa.large_string()), column.texts) for column in columns]
    by_row = np.arange(height * width).reshape(width, -1).T.ravel()
    is_number = np.tile([column.is_number for column in columns], height)
    grid = _grid(pa.concat_arrays([*chain(*texts)]).take(by_row), is_number, width, log)
    for j, column in enumerate(columns):
        if column.is_names:
            is_read = grid.sorts[1:, j] == Sort.NUMBER
            if column.declared:  # "None" is a level like any other
                is_read |= grid.sorts[1:, j] == Sort.GAP
            _without_numbers(grid, is_read, j, Sort.TEXT)
        if column.gaps is not None:
            _without_numbers(grid, column.gaps, j, Sort.GAP)
    grid = replace(grid, categories={j: c.declared for j, c in enumerate(columns) if c.declared})
    return Parsed(grid, description, under_one_header(grid))


def _without_numbers(grid: Grid, rows: Mask, col: int, sort: int) -> None:
    at = 1 + np.flatnonzero(rows), col
    grid.numbers[at], grid.sorts[at], grid.forms[at] = np.nan, sort, Form.PLAIN


def of_texts(columns: dict[str, list[str]], is_number: Mask, description: str, log: Log) -> Parsed:
    """Make one array of all the cells, since one for each column is slow in a wide table.
    `is_number` has a line for each column."""
    width = _checked_shape(list(columns.values()), description)[1]
    cells = pa.array(chain(columns, *zip(*columns.values(), strict=True)), pa.large_string())
    grid = _grid(cells, np.append(np.zeros(width, bool), is_number.T), width, log)
    return Parsed(grid, description, under_one_header(grid))


def _checked_shape(columns: list[Any], description: str) -> tuple[int, int]:
    if not columns or len(columns[0]) == 0:
        raise InputError(f"This is {description} without any rows. Choose one that holds a table.")
    height, width = len(columns[0]) + 1, len(columns)
    limits.check_file_shape(height, width)
    return height, width


def _grid(cells: pa.Array, is_number: Mask, width: int, log: Log) -> Grid:
    height = len(cells) // width
    return Grid.of(cells, np.full(height, width), np.arange(1, height + 1), "", log, is_number)


def _as_text(cells: pa.Array) -> pa.Array:
    if pa.types.is_nested(cells.type):
        cells = pa.array([None if cell is None else str(cell) for cell in cells.to_pylist()])
    text = pc.cast(cells, pa.large_string())
    if pa.types.is_timestamp(cells.type):
        text = pc.replace_substring_regex(text, r"( 00:00:00)?(\.0+)?$", "")
    return text.fill_null("")
