"""Reads one sheet of a workbook, as a program of its own. See `workbook` for why.

Arguments: the limit on cells, and the wanted sheet as JSON. Standard input: the workbook. Standard
output: one line of JSON, then a byte for each cell (1 for a true number), then the cells' text,
separated by NUL. It imports nothing of the package, so that it starts at once.
"""

import contextlib
import datetime
import io
import json
import re
import sys
import warnings
import zipfile
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

_ENOUGH_NUMBERS = 20  # a cover sheet has fewer
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 1000, 100  # a table shows in this corner of its sheet
# Memory: a fixed part, the parser's rectangle of cells, and what the file's content can fill.
_BASE_BYTES, _BYTES_PER_CELL, _BYTES_PER_FILE_BYTE = 200_000_000, 32, 100
_FORMATTED_ROWS = 300  # whose number formats are looked at, which is slow
# The two built-in formats for percentages, or one of the workbook's own.
_PERCENT_STYLE = re.compile(rb'numFmtId="(9|10)"|formatCode="[^"]*%')
_LITERAL = re.compile(r'"[^"]*"|\\.')  # in a number format; a % there multiplies nothing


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


def _rows(book: CalamineWorkbook, name: str, most_cells: int) -> tuple[int, list[list[Any]]]:
    sheet = book.get_sheet_by_name(name)
    if sheet.height * sheet.width > most_cells:
        raise _Refusal({"problem": "size"})
    return (sheet.start[0], sheet.to_python()) if sheet.start else (0, [])


def _choose(book: CalamineWorkbook, most_cells: int) -> tuple[str, int, list[list[Any]]]:
    """The first visible sheet that holds a table, or else the one that comes nearest."""
    visible = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    best: tuple[str, int, list[list[Any]]] = (book.sheet_names[0], 0, [])
    most = (0, 0)
    for name in visible or book.sheet_names:
        top, rows = _rows(book, name, most_cells)
        sample = [
            cell for row in rows[:_SAMPLE_ROWS] for cell in row[:_SAMPLE_COLUMNS] if cell != ""
        ]
        numbers = sum(_is_number(cell) or str(cell)[-1:].isdigit() for cell in sample)
        if (numbers, len(sample)) > most:
            best, most = (name, top, rows), (numbers, len(sample))
        if numbers >= _ENOUGH_NUMBERS:
            break
    return best


def _percents(data: bytes, book: CalamineWorkbook, name: str, rows: list[list[Any]]) -> list[int]:
    """Return the places of the cells that an .xlsx file shows as percentages."""
    # Formats only help to word the findings, so a file whose formats are unreadable still opens.
    with contextlib.suppress(Exception), warnings.catch_warnings(action="ignore"):
        with zipfile.ZipFile(io.BytesIO(data)) as parts:
            if not _PERCENT_STYLE.search(parts.read("xl/styles.xml")):
                return []
        import openpyxl

        (top, left), width = book.get_sheet_by_name(name).start or (0, 0), len(rows[0])
        sheet = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)[name]
        height = min(len(rows), _FORMATTED_ROWS)
        lines = sheet.iter_rows(top + 1, top + height, left + 1, left + width)
        return [
            i * width + j
            for i, line in enumerate(lines)
            for j, cell in enumerate(line)
            if _is_number(cell.value) and "%" in _LITERAL.sub("", cell.number_format)
        ]
    return []


def _read(
    data: bytes, most_cells: int, wanted: str | int | None
) -> tuple[dict[str, Any], list[list[Any]]]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if wanted is None:
        name, top, rows = _choose(book, most_cells)
    elif wanted in names or wanted in range(len(names)):
        name = names[wanted] if isinstance(wanted, int) else wanted
        top, rows = _rows(book, name, most_cells)
    else:
        raise _Refusal({"problem": "sheet", "sheets": names})
    head = {"sheets": names, "sheet": name, "top": top, "height": len(rows)}
    return {**head, "percents": _percents(data, book, name, rows)}, rows


def main() -> None:
    most_cells, data = int(sys.argv[1]), sys.stdin.buffer.read()
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            cap = _BASE_BYTES + _BYTES_PER_CELL * most_cells + _BYTES_PER_FILE_BYTE * len(data)
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    rows: list[list[Any]] = []
    try:
        head, rows = _read(data, most_cells, json.loads(sys.argv[2]))
    except _Refusal as refusal:
        head = refusal.args[0]
    except PasswordError:
        head = {"problem": "password"}
    except CalamineError as error:
        head = {"problem": "size" if "limit" in str(error) else "damaged"}
    typed = b"".join(bytes(map(_is_number, row)) for row in rows)
    out = sys.stdout.buffer
    out.write(json.dumps({**head, "cells": len(typed)}).encode() + b"\n" + typed)
    out.write("\0".join("\0".join(map(_text, row)) for row in rows).encode(errors="replace"))


if __name__ == "__main__":
    main()
