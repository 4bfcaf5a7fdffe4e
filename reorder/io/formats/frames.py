"""Formats that hold named columns: Parquet, Stata and SPSS. They become a grid like any other."""

from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from reorder import limits
from reorder.errors import InputError
from reorder.io.formats.base import Parsed, damage_reported
from reorder.io.formats.isolation import run_parser
from reorder.io.grid import Grid
from reorder.io.layout.bounds import under_one_header
from reorder.io.options import Log

# An old Stata file has no signature. It starts with its version, its byte order and its type, in a
# header of more than so many bytes.
_OLD_STATA_VERSIONS, _OLD_STATA_HEADER = range(104, 116), 100


def read_parquet(data: bytes, log: Log) -> Parsed | None:
    if not data.startswith(b"PAR1"):
        return None
    from pyarrow import parquet

    with damage_reported("Parquet"):
        file = parquet.ParquetFile(pa.BufferReader(data))
        about = file.metadata
        limits.check_file_shape(about.num_rows, about.num_columns)
        groups = map(about.row_group, range(about.num_row_groups))
        limits.check_bytes(sum(group.total_byte_size for group in groups), "Unpacked, the file")
        table = file.read()
        # pandas stores a frame's row labels last, and perhaps without a name.
        index = (table.schema.pandas_metadata or {}).get("index_columns", ())
        names = sorted(table.column_names, key=lambda name: name not in index)
        headings = ["" if name.startswith("__index_level_") else name for name in names]
        return of_columns(headings, [table[name] for name in names], "a Parquet file", log)


def read_stata(data: bytes, log: Log) -> Parsed | None:
    is_old = (
        len(data) > _OLD_STATA_HEADER
        and data[0] in _OLD_STATA_VERSIONS
        and data[1] in (1, 2)
        and data.startswith(b"\1\0", 2)
    )
    is_stata = is_old or data.startswith(b"<stata_dta>")
    return _labelled(data, "read_dta", "a Stata file", log) if is_stata else None


def read_spss(data: bytes, log: Log) -> Parsed | None:
    return (
        _labelled(data, "read_sav", "an SPSS file", log)
        if data.startswith((b"$FL2", b"$FL3"))
        else None
    )


def _labelled(data: bytes, function: str, description: str, log: Log) -> Parsed:
    answer = run_parser("readstat_worker.py", data, function)[0]
    if answer.get("problem") == "size":
        raise limits.CELLS.refusal("The file has too many cells")
    if "columns" not in answer:
        raise InputError(f"This is {description}, but damaged or cut short. Export it again.")
    with damage_reported("data"):
        columns = [pa.array(cells) for cells in answer["columns"].values()]
    return of_columns(list(answer["columns"]), columns, description, log)


def of_columns(headings: list[str], columns: list[Any], description: str, log: Log) -> Parsed:
    height, width = _checked_shape(columns, description)
    texts = [
        pa.concat_arrays([pa.array([heading], pa.large_string()), _as_text(column)])
        for heading, column in zip(headings, columns, strict=True)
    ]
    cells = pa.concat_arrays(texts).take(np.arange(height * width).reshape(width, -1).T.ravel())
    is_number = [pa.types.is_floating(c.type) or pa.types.is_integer(c.type) for c in columns]
    return _of_cells(cells, is_number, description, log)


def of_texts(columns: dict[str, list[str]], description: str, log: Log) -> Parsed:
    """Make one array of all the cells, since one for each column is slow in a wide table."""
    width = _checked_shape(list(columns.values()), description)[1]
    cells = pa.array(chain(columns, *zip(*columns.values(), strict=True)), pa.large_string())
    return _of_cells(cells, [False] * width, description, log)


def _checked_shape(columns: list[Any], description: str) -> tuple[int, int]:
    if not columns or len(columns[0]) == 0:
        raise InputError(f"This is {description} without any rows. Choose one that holds a table.")
    height, width = len(columns[0]) + 1, len(columns)
    limits.check_file_shape(height, width)
    return height, width


def _of_cells(cells: pa.Array, is_number: list[bool], description: str, log: Log) -> Parsed:
    width = len(is_number)
    height = len(cells) // width
    widths, lines = np.full(height, width), np.arange(1, height + 1)
    grid = Grid.of(cells, widths, lines, "", log, np.tile(is_number, height))
    return Parsed(grid, description, under_one_header(grid))


def _as_text(column: Any) -> pa.Array:
    column = column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column
    if pa.types.is_nested(column.type):
        column = pa.array([None if cell is None else str(cell) for cell in column.to_pylist()])
    text = pc.cast(column, pa.large_string())
    if pa.types.is_timestamp(column.type):
        text = pc.replace_substring_regex(text, r"( 00:00:00)?(\.0+)?$", "")
    return text.fill_null("")
