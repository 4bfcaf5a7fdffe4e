"""Excel and OpenDocument workbooks.

The parser sets memory aside for the whole rectangle between a sheet's outermost cells, and ends
its process if it cannot. A small file can ask for gigabytes, so it runs in a process of its own,
with a cap on memory.
"""

import contextlib
import io
import re
import zipfile
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from reorder import limits
from reorder._support.wording import count, listing, quote
from reorder.errors import InputError
from reorder.io import picking
from reorder.io.cell_types import CellType, NumberFormat
from reorder.io.formats.base import Parsed
from reorder.io.formats.isolation import run_parser
from reorder.io.formats.sheets import ods, xls, xlsx
from reorder.io.formats.sheets.details import Details
from reorder.io.grid import Grid, Stored
from reorder.io.options import Log
from reorder.matrix import Indices, Mask

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = (
    "This workbook is damaged, or is not a spreadsheet. Open it in your spreadsheet program, "
    "and save it again as .xlsx or CSV."
)
_RECALCULATE = (
    "Open the workbook in your spreadsheet program, let it calculate (F9), and save it once."
)
UNCALCULATED = "uncalculated"  # the kind of question
_BUILT_IN_PERCENTS = (9, 10)
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')  # in a number format; a % there multiplies nothing


@dataclass(frozen=True, eq=False)
class _Cells:
    texts: pa.Array  # row by row
    types: NDArray[np.uint8]
    rows: Indices  # of the sheet, from 0
    cols: Indices


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read(data: bytes, log: Log) -> Parsed | None:
    if not is_workbook(data):
        return None
    grid = read_sheet(data, log)
    return Parsed(grid, f"the sheet {quote(log.used['sheet'])}")


def read_sheet(data: bytes, log: Log) -> Grid:
    head, body = _run_worker(data, log.options.sheet)
    name = head["sheet"]
    picking.offer(log, "sheet", head["sheets"], name, "sheet", "workbook")
    found = _details(data, name)
    cells = _with_errors(_parsed(head, body), found)
    _check_formulas(cells, found, log)
    if cells.types.size == 0:
        raise InputError(f"The sheet {quote(name)} is empty. Choose one with a table.")
    cells = _visible(cells, found, log)
    height, width = cells.types.shape
    is_number = cells.types == CellType.NUMBER
    grid = Grid.of(cells.texts, np.full(height, width), cells.rows + 1, "", log, is_number.ravel())
    stored = _stored(cells, found)
    are_percents = np.array(list(map(_is_percent, stored.formats)))
    shown = are_percents[stored.styles] & is_number if are_percents.any() else None
    return replace(grid, stored=stored, shown_as_percent=shown)


def _parsed(head: dict[str, Any], body: bytes) -> _Cells:
    size, height, (top, left) = head["cells"], head["height"], head["corner"]
    width = size // max(height, 1)
    limits.check_file_shape(height, width)
    texts = pc.split_pattern(pa.array([body[size:]], pa.large_string()), "\0").values[:size]
    types = np.frombuffer(body, np.uint8, size).reshape(height, width)
    return _Cells(texts, types, top + np.arange(height), left + np.arange(width))


def _details(data: bytes, name: str) -> Details:
    """The values have been read already, so a file whose details are unreadable still opens."""
    with contextlib.suppress(Exception):
        if data.startswith(_OLD_OFFICE):
            return xls.details(data, name)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            kind = ods if "content.xml" in archive.namelist() else xlsx
            return kind.details(archive, name)
    return Details()


def _with_errors(cells: _Cells, found: Details) -> _Cells:
    """As a CSV file has them. The parser leaves them blank, and a blank can stand for 0."""
    errors = dict.fromkeys(found.uncalculated, "#N/A") | found.errors
    if not errors:
        return cells
    at = np.array(list(errors)).T
    spans = [np.append(own, more) for own, more in zip((cells.rows, cells.cols), at, strict=True)]
    limits.check_file_shape(*(int(np.ptp(span)) + 1 for span in spans))
    rows, cols = (np.arange(span.min(), span.max() + 1) for span in spans)
    size, shape = cells.types.size, (len(rows), len(cols))
    sources, types = np.full(shape, size), np.zeros(shape, np.uint8)
    known, new = (
        np.ix_(cells.rows - rows[0], cells.cols - cols[0]),
        (at[0] - rows[0], at[1] - cols[0]),
    )
    sources[known], types[known] = np.arange(size).reshape(cells.types.shape), cells.types
    sources[new], types[new] = size + 1 + np.arange(len(errors)), CellType.TEXT
    texts = pa.concat_arrays([cells.texts, pa.array(["", *errors.values()], pa.large_string())])
    return _Cells(texts.take(sources.ravel()), types, rows, cols)


def _check_formulas(cells: _Cells, found: Details, log: Log) -> None:
    if not found.uncalculated:
        return
    row, col = min(found.uncalculated)
    formulas = (
        f"The workbook has {count(len(found.uncalculated), 'formula')} without a result, the first "
        f"in cell {_letters(col)}{row + 1}, because the program that wrote it does not calculate."
    )
    if len(found.uncalculated) > np.count_nonzero(cells.types):
        raise InputError(f"{formulas} {_RECALCULATE}")
    log.flag(UNCALCULATED, f"{formulas} Such cells are missing. {_RECALCULATE}")


def _letters(col: int) -> str:
    return (_letters(col // 26 - 1) if col >= 26 else "") + chr(ord("A") + col % 26)


def _visible(cells: _Cells, found: Details, log: Log) -> _Cells:
    """Without the hidden rows and columns, if the user wants that. Empty ones do not matter."""
    if not found.hidden_rows and not found.hidden_cols:
        return cells
    filled = pc.binary_length(cells.texts).to_numpy().reshape(cells.types.shape) > 0
    rows, cols = _among(cells.rows, found.hidden_rows), _among(cells.cols, found.hidden_cols)
    hidden = {
        "row": (cells.rows[rows & filled.any(axis=1)] + 1).tolist(),
        "column": list(map(_letters, cells.cols[cols & filled.any(axis=0)].tolist())),
    }
    what = " and ".join(
        f"{count(len(names), f'hidden {noun}')} ({listing(names, 3)})"
        for noun, names in hidden.items()
        if names
    )
    if not what:
        return cells
    log.used["hidden"] = log.options.hidden or "keep"
    if log.options.hidden != "drop":
        readings = {"With the hidden ones": "keep", "Only what the sheet shows": "drop"}
        log.ask("hidden", f"Read the whole sheet, with {what}.", readings)
        return cells
    if rows.all() or cols.all():
        raise InputError("All of this sheet is hidden. Keep its hidden rows and columns.")
    log.notes.append(f"Left out {what}.")
    texts = cells.texts.filter(np.outer(~rows, ~cols).ravel())
    return _Cells(texts, cells.types[np.ix_(~rows, ~cols)], cells.rows[~rows], cells.cols[~cols])


def _among(lines: Indices, runs: list[range]) -> Mask:
    inside = np.zeros(len(lines), bool)
    for run in runs:
        inside[np.searchsorted(lines, run.start) : np.searchsorted(lines, run.stop)] = True
    return inside


def _stored(cells: _Cells, found: Details) -> Stored:
    styles = np.zeros(cells.types.shape, np.uint16)
    formats = list(found.formats)[: np.iinfo(np.uint16).max]
    for k, own in enumerate(formats, 1):
        rows, cols = np.array(found.formats[own]).reshape(-1, 2).T
        i, j = np.digitize(rows, cells.rows[1:]), np.digitize(cols, cells.cols[1:])
        is_kept = (cells.rows[i] == rows) & (cells.cols[j] == cols)
        styles[i[is_kept], j[is_kept]] = k
    return Stored(cells.types, styles, ["", *formats])


def _is_percent(own: NumberFormat) -> bool:
    return own in _BUILT_IN_PERCENTS if isinstance(own, int) else "%" in _LITERAL.sub("", own)


def _run_worker(data: bytes, sheet: object) -> tuple[dict[str, Any], bytes]:
    head, body = run_parser("sheet_worker.py", data, sheet)
    match head.get("problem"):
        case None if "sheet" in head:
            return head, body
        case "size":
            raise limits.CELLS.refusal(
                "A sheet spans too many cells", "Delete any stray cells far from the table"
            )
        case "password":
            raise InputError("This workbook has a password. Save a copy without one.")
        case "sheet":
            raise picking.no_such(sheet, head["sheets"], "sheet", "workbook")
    raise InputError(_DAMAGED)
