"""Excel and OpenDocument workbooks.

The parser sets memory aside for the whole rectangle between a sheet's outermost cells, and ends
its process if it cannot. A small file can ask for gigabytes, so it runs in a process of its own,
with a cap on memory.
"""

from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from reorder import limits
from reorder._support.wording import count, quote, quoted
from reorder.errors import InputError
from reorder.io.formats.base import Parsed
from reorder.io.formats.isolation import run_parser
from reorder.io.grid import Grid
from reorder.io.options import Log

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = (
    "This workbook is damaged, or is not a spreadsheet. Open it in your spreadsheet program, "
    "and save it again as .xlsx or CSV."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read(data: bytes, log: Log) -> Parsed | None:
    if not is_workbook(data):
        return None
    grid = read_sheet(data, log)
    return Parsed(grid, f"the sheet {quote(log.used['sheet'])}")


def read_sheet(data: bytes, log: Log) -> Grid:
    head, body = _run_worker(data, log.options.sheet)
    log.used |= {"sheet": head["sheet"], "sheets": head["sheets"]}
    if others := [name for name in head["sheets"] if name != head["sheet"]]:
        log.ask(
            "sheet",
            f"Read the sheet {quote(head['sheet'])}. The workbook has "
            f"{count(len(others), 'other')}: {quoted(others)}.",
        )
    size, height = head["cells"], head["height"]
    if size == 0:
        raise InputError(f"The sheet {quote(head['sheet'])} is empty. Choose one with a table.")
    limits.check_file_shape(height, size // height)
    cells = pc.split_pattern(pa.array([body[size:]], pa.large_string()), "\0").values
    typed = np.frombuffer(body, np.bool_, size)
    lines = head["top"] + np.arange(1, height + 1)
    grid = Grid.of(cells, np.full(height, size // height), lines, "", log, typed)
    if not head["percents"]:
        return grid
    shown = np.zeros(size, bool)
    shown[head["percents"]] = True
    return replace(grid, shown_as_percent=shown.reshape(height, -1))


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
            raise InputError(
                f"There is no sheet {quote(sheet)}. The workbook has {quoted(head['sheets'], 20)}."
            )
    raise InputError(_DAMAGED)
