"""The details of a sheet in an .xlsx file (ECMA-376).

openpyxl would give a formula or its result but never both, and is several times slower.
"""

import io
import posixpath
import re
from functools import lru_cache
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

from reorder.io.cell_types import NumberFormat
from reorder.io.formats.sheets.details import Details, Place, stream

_TRUE = ("1", "true")
_TELLING = re.compile(rb"""t=["']e["']|hidden=["'][1t]|[<:]f[ >/]""")
_FIRST_OWN_FORMAT = 164  # lower numbers are built in


def details(archive: ZipFile, name: str) -> Details:
    book = fromstring(archive.read("xl/workbook.xml"))
    sheet = next(each for each in book.iterfind(".//{*}sheet") if each.get("name") == name)
    link = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    content = archive.read(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))
    scan = _Scan(_formats(archive))
    if scan.formats or _TELLING.search(content):
        stream(io.BytesIO(content), scan.start, scan.end, scan.text)
    # A program that cannot calculate stores 0 for each result, and asks for them to be calculated.
    asks = any(each.get("fullCalcOnLoad") in _TRUE for each in book.iterfind("{*}calcPr"))
    if asks and not scan.has_results:
        scan.found.uncalculated += scan.zeros
    return scan.found


def _formats(archive: ZipFile) -> dict[str, NumberFormat]:
    """By the number of each style whose format is not General."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    own = {
        int(each.attrib["numFmtId"]): each.get("formatCode", "General")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    numbers = (int(style.get("numFmtId", 0)) for style in styles.iterfind("{*}cellXfs/{*}xf"))
    formats = (own.get(number, number if number < _FIRST_OWN_FORMAT else 0) for number in numbers)
    return {
        str(k): each for k, each in enumerate(formats) if each and str(each).lower() != "general"
    }


@lru_cache(maxsize=1 << 14)
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


class _Scan:
    """A row or a cell that does not give its place follows the one before it."""

    def __init__(self, formats: dict[str, NumberFormat]) -> None:
        self.formats, self.found = formats, Details()
        self.zeros: list[Place] = []  # formulas whose result is 0
        self.has_results = False  # other than 0
        self._row = self._col = -1
        self._cell: dict[str, str] = {}
        self._value, self._in_value, self._is_formula = "", False, False

    def start(self, tag: str, about: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            place = about.get("r")
            self._col = _column(place.rstrip("0123456789")) if place else self._col + 1
            self._cell, self._value, self._is_formula = about, "", False
        elif tag in ("v", "t"):
            self._in_value = True
        elif tag == "f":
            self._is_formula = True
        elif tag == "row":
            self._row, self._col = int(about.get("r", self._row + 2)) - 1, -1
            if about.get("hidden") in _TRUE:
                self.found.hidden_rows.append(range(self._row, self._row + 1))
        elif tag == "col" and about.get("hidden") in _TRUE:
            self.found.hidden_cols.append(range(int(about["min"]) - 1, int(about["max"])))

    def text(self, text: str) -> None:
        if self._in_value:
            self._value += text

    def end(self, tag: str) -> None:
        self._in_value = False
        if tag != "c" and not tag.endswith(":c"):
            return
        place, kind = (self._row, self._col), self._cell.get("t")
        if self._value and (own := self.formats.get(self._cell.get("s", "0"))):
            self.found.formats[own].extend(place)
        if kind == "e" and self._value:
            self.found.errors[place] = self._value
        if not self._is_formula:
            return
        if self._value == "0" and kind in (None, "n"):
            self.zeros.append(place)
        elif self._value or kind == "str":  # which may be an empty text
            self.has_results = True
        else:
            self.found.uncalculated.append(place)
