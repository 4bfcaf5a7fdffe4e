"""The details of a sheet in an OpenDocument file, with its number styles as Excel's formats."""

from itertools import chain, product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from reorder import limits
from reorder.io.formats.sheets.details import Details, stream

_HIDDEN = ("collapse", "filter")
_NUMERIC = ("float", "percentage", "currency", "date", "time")
# Each part of a date or a time, in its short form and in its long one.
_PARTS = {
    "year": ("yy", "yyyy"),
    "month": ("m", "mm"),
    "day": ("d", "dd"),
    "day-of-week": ("ddd", "dddd"),
    "hours": ("h", "hh"),
    "minutes": ("m", "mm"),
    "seconds": ("s", "ss"),
    "am-pm": ("AM/PM", "AM/PM"),
}
_MOST_DIGITS = 30  # that a format of Excel's may show


def details(archive: ZipFile, name: str) -> Details:
    scan = _Scan(name, _formats(archive))
    with archive.open("content.xml") as file:
        stream(file, scan.start, scan.end, scan.text)
    return scan.found


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _about(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.attrib.items()}


def _formats(archive: ZipFile) -> dict[str, str]:
    """By the name of each cell style. It may take its number style from a parent."""
    numbers: dict[str, Element] = {}
    cells: dict[str, dict[str, str]] = {}
    for part in filter(archive.namelist().__contains__, ("styles.xml", "content.xml")):
        with archive.open(part) as file:
            for _, element in iterparse(file):
                tag, about = _local(element.tag), _about(element)
                if tag == "style" and about.get("family") == "table-cell":
                    cells[about["name"]] = about
                elif tag.endswith("-style") and "datastyle" in element.tag:
                    numbers[about["name"]] = element
                elif tag == "table-row":  # all styles stand before the first
                    break
    formats = {}
    for name, about in cells.items():
        for _ in cells:
            if "data-style-name" in about or about.get("parent-style-name") not in cells:
                break
            about = cells[about["parent-style-name"]]
        if (style := numbers.get(about.get("data-style-name", ""))) is not None:
            # A style for negative numbers refers to that for the others.
            others = (numbers[_about(m)["apply-style-name"]] for m in style.iterfind("{*}map"))
            formats[name] = ";".join(map(_code, [*others, style]))
    return {name: code for name, code in formats.items() if code != "General"}


def _code(style: Element) -> str:
    code, is_percent = "", _local(style.tag) == "percentage-style"
    for part in style:
        tag, about = _local(part.tag), _about(part)
        if tag in ("text", "currency-symbol") and part.text:
            pieces = part.text.replace('"', "").split("%") if is_percent else [part.text]
            code += "%".join(f'"{piece}"' if piece else "" for piece in pieces)
        elif tag in ("number", "scientific-number"):
            code += _digits(about) + ("E+00" if tag == "scientific-number" else "")
        elif tag == "fraction":
            code += "# ??/??"
        elif tag == "text-content":
            code += "@"
        elif tag == "text-properties" and about.get("color", "").lower() == "#ff0000":
            code += "[Red]"
        elif tag in _PARTS:
            letters = _PARTS[tag][about.get("style") == "long"]
            letters += "mm" if about.get("textual") == "true" else ""
            runs_on = tag == "hours" and _about(style).get("truncate-on-overflow") == "false"
            code += f"[{letters}]" if runs_on else letters
    return code or "General"


def _digits(about: dict[str, str]) -> str:
    is_grouped = about.get("grouping") == "true"
    if "decimal-places" not in about and not is_grouped:
        return "General"
    places = min(int(about.get("decimal-places", 0)), _MOST_DIGITS)
    least = min(int(about.get("min-decimal-places", places)), places)
    whole = min(int(about.get("min-integer-digits", 1)), _MOST_DIGITS)
    start = ("#,##" if is_grouped else "") + ("0" * whole or "#")
    return start + ("." + ("0" * least).ljust(places, "#") if places else "")


class _Scan:
    """A row, a column or a cell may stand for several that are alike."""

    def __init__(self, name: str, formats: dict[str, str]) -> None:
        self.found, self._name, self._formats = Details(), name, formats
        self._is_inside = False
        self._columns: list[tuple[range, str]] = []  # with the style that their cells default to
        self._rows = self._cols = range(0)
        self._row_style = ""
        self._error: str | None = None

    def start(self, tag: str, about: dict[str, str]) -> None:
        if tag == "table:table":
            self._is_inside = about.get("table:name") == self._name
        elif not self._is_inside:
            return
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self._cols = _next(self._cols, about.get("table:number-columns-repeated"))
            self._cell(about)
        elif tag == "table:table-row":
            self._rows = _next(self._rows, about.get("table:number-rows-repeated"))
            self._cols, self._row_style = range(0), about.get("table:default-cell-style-name", "")
            if about.get("table:visibility") in _HIDDEN:
                self.found.hidden_rows.append(self._rows)
        elif tag == "table:table-column":
            self._cols = _next(self._cols, about.get("table:number-columns-repeated"))
            self._columns.append((self._cols, about.get("table:default-cell-style-name", "")))
            if about.get("table:visibility") in _HIDDEN:
                self.found.hidden_cols.append(self._cols)

    def _cell(self, about: dict[str, str]) -> None:
        kind = about.get("office:value-type")
        if kind is None:
            return
        limits.check_file_shape(len(self._rows), len(self._cols))
        if about.get("calcext:value-type") == "error":
            self._error = ""
        elif kind in _NUMERIC:
            own = about.get("table:style-name") or self._row_style
            for col in self._cols:
                style = own or next((name for cols, name in self._columns if col in cols), "")
                if code := self._formats.get(style, "0.00%" if kind == "percentage" else ""):
                    self.found.formats[code].extend(chain(*product(self._rows, [col])))

    def text(self, text: str) -> None:
        if self._error is not None:
            self._error += text.strip()

    def end(self, tag: str) -> None:
        if tag == "table:table-cell" and self._error is not None:
            error = self._error if self._error.startswith("#") else "#VALUE!"  # as for Err:502
            self.found.errors |= dict.fromkeys(product(self._rows, self._cols), error)
            self._error = None


def _next(last: range, repeats: str | None) -> range:
    return range(last.stop, last.stop + int(repeats or 1))
