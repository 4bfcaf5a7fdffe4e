"""Write a table into a workbook. Text goes only through `write_string`, which makes no formula."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.exports.cells import Cell
from reorder.exports.sheet import Sheet
from reorder.io.cell_types import NumberFormat

_LONGEST_CELL = 32_767
_WIDEST, _LONGEST_LEVEL = 50, 8  # characters, of a column and of a heading that is not turned
_USUAL_WIDTH, _BUILT_IN_WIDTH = 8, 16  # characters, of a column and of a date with its time
_UNSEEN = re.compile(r'\[[^\]]*\]|["\\_*#,]')  # in a number format


def write_text(sheet: Any, i: int, j: int, text: str, look: Any = None) -> None:
    if len(text) > _LONGEST_CELL:  # it would be cut without a word
        raise InputError(_too_long(text))
    sheet.write_string(i, j, text, look)


def text_obstacle(texts: Iterable[str]) -> str:
    longest = max(texts, key=len, default="")
    return _too_long(longest) if len(longest) > _LONGEST_CELL else ""


def _too_long(text: str) -> str:
    return (
        f"{quote(text, 30)} has {len(text):,} letters, and a workbook's cell takes "
        f"{_LONGEST_CELL:,}. Use CSV."
    )


def write_sheet(book: Any, name: str, table: Sheet, pixels: np.ndarray | None) -> None:
    page, top, left = _Page(book, name, table.order), len(table.above), len(table.before)
    n, p = table.shape
    headings = table.above[0][left : left + p]
    is_long = any(len(text) > _LONGEST_LEVEL for text in headings if not isinstance(text, Cell))
    for i, line in [*enumerate(table.above), *enumerate(table.below, top + n)]:
        for j, cell in enumerate(line):
            if not left <= j < left + p:
                page.put(i, j, cell, "bold", fits=True)
            else:
                page.put(i, j, cell, "" if i else "turned" if is_long else "centred")
    for i, (before, cells, after) in enumerate(table.body()):
        for j, cell in [*enumerate(before), *enumerate(after, left + p)]:
            page.put(top + i, j, cell, "" if j else "bold", fits=True)
        for j, cell in enumerate(cells):
            colour = b"" if pixels is None else pixels[i, j].tobytes()
            page.put(top + i, left + j, cell, colour=colour, fits=True)
    page.finish(top, left)


_STYLES: dict[str, dict[str, Any]] = {
    "": {},
    "bold": {"bold": True},
    "centred": {"bold": True, "align": "center"},
    "turned": {"bold": True, "align": "center", "rotation": 90},
}


class _Page:
    def __init__(self, book: Any, name: str, order: Sequence[int]) -> None:
        self._places = {j: place for place, j in enumerate(order)}
        self._book, self._sheet = book, book.add_worksheet(name)
        self._formats: dict[tuple[str, bytes, NumberFormat], Any] = {}
        self._widths: dict[int, int] = {}

    def put(
        self, i: int, j: int, cell: str, style: str = "", colour: bytes = b"", fits: bool = False
    ) -> None:
        """If it `fits`, its column is made wide enough for a text too."""
        j = self._places.get(j, j)
        look = self._format(style, colour, cell.look if isinstance(cell, Cell) else "")
        if not isinstance(cell, Cell):
            width = len(cell) if fits else 0
            if cell.strip():
                write_text(self._sheet, i, j, cell, look)
            else:
                self._sheet.write_blank(i, j, None, look)
        else:
            width = _width(cell)
            write = self._sheet.write_number if type(cell.value) is float else self._sheet.write
            write(i, j, cell.value, look)
        if width > self._widths.get(j, _USUAL_WIDTH):
            self._widths[j] = width

    def _format(self, style: str, colour: bytes, look: NumberFormat) -> Any:
        """A workbook holds each format once."""
        if (key := (style, colour, look)) not in self._formats:
            about = _STYLES[style] | ({"num_format": look} if look else {})
            if colour:
                ink = "black" if np.dot(list(colour), [0.3, 0.59, 0.11]) > 125 else "white"
                about |= {"bg_color": f"#{colour.hex()}", "font_color": ink}
            self._formats[key] = self._book.add_format(about)
        return self._formats[key]

    def finish(self, top: int, left: int) -> None:
        self._sheet.freeze_panes(top, left)
        for j, width in self._widths.items():
            self._sheet.set_column(j, j, min(_WIDEST, width + 2))


def _width(cell: Cell) -> int:
    """About the characters that it shows. In a narrower column, a formatted number is ####."""
    if not cell.look:
        return 0
    is_time = isinstance(cell.value, dt.datetime | dt.timedelta)
    if isinstance(cell.look, int):
        return min(len(cell), _BUILT_IN_WIDTH) if is_time else len(f"{cell.value:,.2f}") + 1
    return _width_of_format(cell.look) + (0 if is_time else len(f"{cell.value:,.0f}"))


@lru_cache(maxsize=1000)
def _width_of_format(look: str) -> int:
    names = len(re.findall("(?i)mmmm|dddd", look))  # of months and days, written out
    return max(len(_UNSEEN.sub("", part)) for part in look.split(";")) + len("ember") * names
