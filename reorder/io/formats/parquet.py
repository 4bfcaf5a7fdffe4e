"""Parquet, with what Arrow and pandas note in it: categories, periods and the rows' labels."""

import json
from typing import Any

import numpy as np
import pyarrow as pa

from reorder import limits
from reorder.io.formats import frames
from reorder.io.formats.base import Parsed, damage_reported
from reorder.io.formats.frames import Column
from reorder.io.options import Log


def read(data: bytes, log: Log) -> Parsed | None:
    if not data.startswith(b"PAR1"):
        return None
    from pyarrow import parquet

    with damage_reported("Parquet"):
        file = parquet.ParquetFile(pa.BufferReader(data))
        about = file.metadata
        limits.check_file_shape(about.num_rows, about.num_columns)
        groups = map(about.row_group, range(about.num_row_groups))
        limits.check_bytes(sum(group.total_byte_size for group in groups), "Unpacked, the file")
        return frames.of_columns(_columns(file.read(), log), "a Parquet file", log)


def _columns(table: pa.Table, log: Log) -> list[Column]:
    """pandas stores a frame's row labels last, or only as a range among its notes."""
    notes = table.schema.pandas_metadata or {}
    index = notes.get("index_columns", [])
    described = {about["field_name"]: about for about in notes.get("columns", ())}
    labels, columns, unknown = [], [], []
    for field, cells in zip(table.schema, table.columns, strict=True):
        column = _column(field, cells.combine_chunks(), described.get(field.name, {}))
        if column is None:
            unknown.append(field.name)
        elif field.name in index:
            is_label = len(index) == 1 and len(column.texts.unique()) == len(table)
            labels.append(column.as_names() if is_label else column)
        else:
            columns.append(column)
    frames.note_left_out(unknown, log)
    for entry in (entry for entry in index if isinstance(entry, dict)):
        numbers = range(entry["start"], entry["stop"], entry["step"])
        # Without a name it may be left over from slicing, and so gives way to any words.
        says_more = numbers != range(len(table)) and not frames.have_words(columns)
        if len(numbers) == len(table) and (entry["name"] or says_more):
            labels.append(Column.of(str(entry["name"] or ""), np.array(numbers)).as_names())
    return labels + columns


def _column(field: pa.Field, cells: pa.Array, about: dict[str, Any]) -> Column | None:
    """Return None for a type that has no form as a number or a text."""
    heading = "" if field.name.startswith("__index_level_") else field.name
    extension, settings = _extension(field)
    cells = getattr(cells, "storage", cells)
    if extension == "pandas.period":
        return Column.of(heading, _periods(cells, json.loads(settings)["freq"]))
    if extension == "pandas.interval":
        ends = cells.to_pylist()
        return Column.of(heading, [end and f"{end['left']} to {end['right']}" for end in ends])
    if extension not in ("", "arrow.json", "arrow.bool8"):
        return None
    try:
        column = Column.of(heading, cells)
    except pa.ArrowException:
        return None
    if pa.types.is_dictionary(cells.type):
        levels, ordered = cells.dictionary, cells.type.ordered
    elif about.get("pandas_type") == "categorical":  # Arrow restores only those of text
        levels, ordered = cells.unique().sort(), about["metadata"]["ordered"]
    else:
        return column
    return column.as_categories(Column.of("", levels).texts.to_pylist(), bool(ordered))


def _extension(field: pa.Field) -> tuple[str, bytes]:
    """pandas' types come as such only after pandas has registered them, and else as notes."""
    if isinstance(field.type, pa.ExtensionType):
        return field.type.extension_name, field.type.__arrow_ext_serialize__()
    notes = field.metadata or {}
    name = getattr(field.type, "extension_name", notes.get(b"ARROW:extension:name", b"").decode())
    return name, notes.get(b"ARROW:extension:metadata", b"")


def _periods(ordinals: pa.Array, frequency: str) -> list[str]:
    import pandas as pd

    known = ordinals.drop_null().unique().to_pylist()
    names = {k: str(pd.Period(ordinal=k, freq=frequency)) for k in known}
    return [names.get(k, "") for k in ordinals.to_pylist()]
