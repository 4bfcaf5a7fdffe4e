"""Reads one sheet of a workbook, as a program of its own. See `workbook` for why.

Arguments: the limit on cells, and the wanted sheet as JSON. Standard input: the workbook. Standard
output: one line of JSON, then a byte for each cell (its type), then the cells' text,
separated by NUL. It imports nothing of the package, so that it starts at once.
"""

import contextlib
import datetime
import io
import json
import sys
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

_ENOUGH_NUMBERS = 20  # a cover sheet has fewer
_REPEATS = 5  # of each word, on average; a cover sheet or a list of variables has far fewer
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 1000, 100  # a table shows in this corner of its sheet
# Memory: a fixed part, the parser's rectangle of cells, and what the file's content can fill.
_BASE_BYTES, _BYTES_PER_CELL, _BYTES_PER_FILE_BYTE = 200_000_000, 32, 100
# As `grid.CellType` numbers them; all else is text.
_TYPES: dict[type, int] = {
    int: 1,
    float: 1,
    bool: 2,
    datetime.date: 3,
    datetime.datetime: 3,
    datetime.time: 4,
    datetime.timedelta: 4,
}

Corner = tuple[int, int]  # the first row and the first column that hold anything
Rows = list[list[Any]]


class _Refusal(Exception):
    pass


def _text(cell: Any) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell).replace("\0", "")


def _is_number(cell: Any) -> bool:
    return type(cell) in (int, float)


def _rows(book: CalamineWorkbook, name: str, most_cells: int) -> tuple[Corner, Rows]:
    sheet = book.get_sheet_by_name(name)
    if sheet.height * sheet.width > most_cells:
        raise _Refusal({"problem": "size"})
    return (sheet.start, sheet.to_python()) if sheet.start else ((0, 0), [])


def _choose(book: CalamineWorkbook, most_cells: int) -> tuple[str, Corner, Rows]:
    """The first visible sheet that holds a table, or else the one that comes nearest."""
    visible = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    best: tuple[str, Corner, Rows] = (book.sheet_names[0], (0, 0), [])
    most = (0, 0)
    for name in visible or book.sheet_names:
        corner, rows = _rows(book, name, most_cells)
        sample = [
            cell for row in rows[:_SAMPLE_ROWS] for cell in row[:_SAMPLE_COLUMNS] if cell != ""
        ]
        numbers = sum(_is_number(cell) or str(cell)[-1:].isdigit() for cell in sample)
        if _REPEATS * len(set(sample)) <= len(sample):  # categories count as numbers do
            numbers = len(sample)
        if (numbers, len(sample)) > most:
            best, most = (name, corner, rows), (numbers, len(sample))
        if numbers >= _ENOUGH_NUMBERS:
            break
    return best


def _read(data: bytes, most_cells: int, wanted: str | int | None) -> tuple[dict[str, Any], Rows]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if wanted is None:
        name, corner, rows = _choose(book, most_cells)
    elif wanted in names or wanted in range(len(names)):
        name = names[wanted] if isinstance(wanted, int) else wanted
        corner, rows = _rows(book, name, most_cells)
    else:
        raise _Refusal({"problem": "sheet", "sheets": names})
    return {"sheets": names, "sheet": name, "corner": corner, "height": len(rows)}, rows


def main() -> None:
    most_cells, data = int(sys.argv[1]), sys.stdin.buffer.read()
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            cap = _BASE_BYTES + _BYTES_PER_CELL * most_cells + _BYTES_PER_FILE_BYTE * len(data)
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    rows: Rows = []
    try:
        head, rows = _read(data, most_cells, json.loads(sys.argv[2]))
    except _Refusal as refusal:
        head = refusal.args[0]
    except PasswordError:
        head = {"problem": "password"}
    except CalamineError as error:
        head = {"problem": "size" if "limit" in str(error) else "damaged"}
    typed = b"".join(bytes([_TYPES.get(type(cell), 0) for cell in row]) for row in rows)
    out = sys.stdout.buffer
    out.write(json.dumps({**head, "cells": len(typed)}).encode() + b"\n" + typed)
    out.write("\0".join("\0".join(map(_text, row)) for row in rows).encode(errors="replace"))


if __name__ == "__main__":
    main()
