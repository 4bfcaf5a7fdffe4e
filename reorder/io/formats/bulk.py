"""A short cut through large, regular files.

The first and last lines, where titles, headers and notes are, go through the general reader.
Arrow's CSV parser takes the lines between straight to numbers. If they are anything but uniform,
it gives up, and the whole file goes the general way.
"""

import copy
import os
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

import numpy as np
import pyarrow as pa
from pyarrow import csv

from reorder import limits
from reorder.errors import InputError
from reorder.io.decoding import decode
from reorder.io.formats.delimited import split_text
from reorder.io.grid import Grid
from reorder.io.numbers import Sort, parse
from reorder.io.options import Log
from reorder.matrix import Indices

T = TypeVar("T")

# Each thread parses one piece at a time, so that Arrow's own copy of the numbers stays small.
_PIECE_BYTES, _PIECE_LINES, _MOST_THREADS = 1 << 20, 400, 4

_LEAST_BYTES = 1_000_000  # a smaller file is read quickly enough the general way
_HEAD_LINES, _TAIL_LINES = 40, 10  # room for a title and a header, and for totals and notes
_LARGEST_BLOCK = 1 << 30  # bytes; Arrow holds a block's size in a 32-bit integer
_BLANK_LINE = re.compile(rb"\n[ \t\r]*\n")


class _Middle:
    def __init__(self, data: bytes, start: int, end: int, width: int, separator: str) -> None:
        self.width, self._data, self._cuts, self._rows = width, pa.py_buffer(data), [start], [0]
        self._parsing = csv.ParseOptions(delimiter=separator, ignore_empty_lines=False)
        size = max(_PIECE_BYTES, _PIECE_LINES * (data.find(b"\n", start) - start))
        while (at := self._cuts[-1]) < end:
            self._cuts.append(data.find(b"\n", at + size, end) + 1 or end)
            self._rows.append(self._rows[-1] + data.count(b"\n", at, self._cuts[-1]))
        self.height = self._rows[-1]

    def read(
        self,
        types: dict[int, pa.DataType],
        use: Callable[[int, pa.RecordBatch], T],
        gap: str = "",
        decimal: str = ".",
    ) -> list[T]:
        """What `use` makes of each piece, given the number of its first line in the middle."""
        converting = csv.ConvertOptions(
            column_types={str(col): kind for col, kind in types.items()},
            include_columns=[str(col) for col in types],
            null_values=[gap],
            decimal_point=decimal,
        )
        names = list(map(str, range(self.width)))

        def piece(k: int) -> T:
            content = self._data[self._cuts[k] : self._cuts[k + 1]]
            reading = csv.ReadOptions(
                use_threads=False,
                block_size=min(content.size + 1, _LARGEST_BLOCK),
                column_names=names,
            )
            table = csv.read_csv(pa.BufferReader(content), reading, self._parsing, converting)
            if len(table) != self._rows[k + 1] - self._rows[k]:
                raise pa.ArrowInvalid("a quoted cell spans lines")
            return use(self._rows[k], table.combine_chunks().to_batches()[0])

        with ThreadPoolExecutor(min(_MOST_THREADS, os.cpu_count() or 1)) as threads:
            return list(threads.map(piece, range(len(self._cuts) - 1)))


def split_large(data: bytes, log: Log) -> Grid | None:
    """None, with the log untouched, where the short cut does not apply."""
    start, end = 0, len(data) - 1
    for _ in range(_HEAD_LINES):
        start = data.find(b"\n", start) + 1 or len(data)
    for _ in range(_TAIL_LINES):
        end = max(0, data.rfind(b"\n", 0, end))
    if end - start < _LEAST_BYTES or data.startswith((b"#1.", b"%%")) or b"\0" in data:
        return None
    trial = copy.deepcopy(log)
    try:
        outer = split_text(decode(data[:start] + data[end + 1 :], trial), trial)
    except InputError:
        return None
    is_plain = trial.used["encoding"] == "utf-8" and outer.separator in ("\t", ";", ",", "|")
    if not is_plain:
        return None
    middle = _Middle(data, start, end + 1, outer.width, outer.separator)
    try:
        limits.check_file_shape(len(outer.lines) + middle.height, outer.width)
    except InputError:
        if _BLANK_LINE.search(data, start, end):  # these do not count, and bar the short cut anyway
            return None
        raise
    for number in _number_types(outer, data):
        try:
            grid = _joined(outer, middle, trial.used["decimal"], number)
        except pa.ArrowInvalid:
            continue
        if grid:
            vars(log).update(vars(trial))
        return grid
    return None


def _number_types(outer: Grid, data: bytes) -> list[pa.DataType]:
    """Counts are parsed twice as fast as such. Arrow would also take 0x1F for a whole number."""
    numbers = outer.numbers[outer.sorts == Sort.NUMBER]
    has_hex = any(x in data and b"0" + x in data for x in (b"x", b"X"))  # one byte is found faster
    are_counts = np.all(numbers == np.round(numbers)) and not has_hex
    return [pa.int32(), pa.float64()] if are_counts else [pa.float64()]


def _joined(outer: Grid, middle: _Middle, decimal: str, number: pa.DataType) -> Grid | None:
    top = int(np.searchsorted(outer.lines, _HEAD_LINES, side="right"))
    sample = outer.sorts[top // 2 : top]
    is_text = (sample >= Sort.TEXT).any(axis=0) | (np.arange(outer.width) == 0)
    gap, gap_sort = ("NA", Sort.GAP) if (sample == Sort.GAP).any() else ("", Sort.BLANK)
    types = {col: pa.string() if text else number for col, text in enumerate(is_text)}
    if is_text.all():
        return None

    inside = np.s_[top : top + middle.height]

    def around(part: np.ndarray) -> np.ndarray:
        whole = np.zeros((len(part) + middle.height, *part.shape[1:]), part.dtype)
        whole[:top], whole[top + middle.height :] = part[:top], part[top:]
        return whole

    numbers, sorts, forms = around(outer.numbers), around(outer.sorts), around(outer.forms)
    widths, lines = around(outer.widths), around(outer.lines)
    widths[inside] = middle.width
    lines[inside] = _HEAD_LINES + 1 + np.arange(middle.height)
    lines[top + middle.height :] += middle.height

    # Text columns are stood in for by any column of numbers, and put right afterwards.
    stand_ins = np.where(is_text, np.argmin(is_text), np.arange(middle.width)).tolist()
    text_cols = np.flatnonzero(is_text).tolist()

    def fill(row: int, whole: pa.RecordBatch) -> list[pa.Array]:
        batch, at = whole.select(stand_ins), np.s_[top + row : top + row + len(whole)]
        nulls = sum(column.null_count for column in batch.columns)
        block = batch.to_tensor(null_to_nan=nulls > 0).to_numpy()
        numbers[at], sorts[at] = block, Sort.NUMBER
        if block.dtype.kind == "f" and not (finite := np.isfinite(block)).all():
            is_written_out = np.count_nonzero(~finite) > nulls  # as NaN or inf
            numbers[at][~finite] = np.nan
            sorts[at][~finite] = Sort.GAP if is_written_out else gap_sort
        return [whole.column(col) for col in text_cols]

    kept = _by_column(text_cols, middle.read(types, fill, gap, decimal))
    if any(texts[0].as_py().startswith(" ") for texts in kept.values()):
        return None  # padded cells, which the general reader trims
    for col, texts in kept.items():
        parsed = parse(texts, decimal, outer.separator)
        numbers[inside, col], sorts[inside, col] = parsed.numbers, parsed.sorts
        forms[inside, col] = parsed.forms

    texts_at = partial(_texts_at, outer, middle, top, kept)
    return Grid(texts_at, numbers, sorts, forms, widths, lines, outer.separator)


def _by_column(cols: list[int], pieces: list[list[pa.Array]]) -> dict[int, pa.Array]:
    return dict(zip(cols, map(pa.concat_arrays, zip(*pieces, strict=True)), strict=True))


def _texts_at(
    outer: Grid, middle: _Middle, top: int, kept: dict[int, pa.Array], rows: Indices, cols: Indices
) -> list[str]:
    """The text of numbers is rarely needed, so it is read again when it is."""
    is_inside = (rows >= top) & (rows < top + middle.height)
    outside = np.where(rows < top, rows, rows - middle.height)[~is_inside]
    found = np.empty(len(rows), object)
    found[~is_inside] = outer.texts_at(outside, cols[~is_inside])
    wanted = np.flatnonzero(np.bincount(cols[is_inside])).tolist()
    if unread := [col for col in wanted if col not in kept]:
        pieces = middle.read(dict.fromkeys(unread, pa.string()), lambda _, batch: batch.columns)
        kept |= _by_column(unread, pieces)
    for col in wanted:
        at = is_inside & (cols == col)
        found[at] = kept[col].take(rows[at] - top).to_numpy(zero_copy_only=False)
    return found.tolist()
