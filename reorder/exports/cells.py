"""A cell as a workbook holds it: a number, a date or a truth value, with its number format."""

from __future__ import annotations

import contextlib
import datetime as dt
import re
from collections.abc import Sequence

from reorder.io.cell_types import CellType, NumberFormat

Value = float | bool | dt.datetime | dt.timedelta

_NUMBER = re.compile(
    r"\s*(?P<before>[$€£¥]?) ?[-+−]?(?P<digits>[\d.,'’\s]*\d[.,]?)"
    r"(?P<exponent>[eE][-+]?\d+)?(?P<after>\s?[%$€£¥]?)\s*"
)
# As a number, such a code would lose its first 0, its last digits, or a letter E.
_CODE = re.compile(r"\s*(0\d|\+?\d{16}|\d+[eE]\d)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d+)?)?")
_DURATION = re.compile(r"(?:(-?\d+) days?, )?(\d+):(\d\d):([\d.]+)")
_FIRST_DAY = dt.datetime(1900, 3, 1)  # before it, spreadsheet programs disagree or have no dates
_MOST_DECIMALS = 15  # a workbook shows no more


class Cell(str):
    """Its text, for whatever has no types. A plain `str` among cells is a text."""

    __slots__ = ("look", "value")
    value: Value
    look: NumberFormat

    def __new__(cls, text: str, value: Value, look: NumberFormat = "") -> Cell:
        cell = super().__new__(cls, text)
        cell.value, cell.look = value, look
        return cell


def as_stored(text: str, kind: int, look: NumberFormat) -> str:
    """A cell of a workbook, from the text that it was read as."""
    if kind == CellType.NUMBER:
        return Cell(text, float(text), look)
    if kind == CellType.BOOLEAN:
        return Cell(text, text == "TRUE")
    if kind == CellType.DURATION and (found := _DURATION.fullmatch(text)):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups())
        span = dt.timedelta(days, hours=hours, minutes=minutes, seconds=seconds)
        return Cell(text, span, look or "[hh]:mm:ss")
    return as_date(text, look) if kind == CellType.DATE else text


def as_date(text: str, look: NumberFormat = "") -> str:
    """Only a text that starts with its year is a date beyond doubt."""
    if found := _DATE.fullmatch(text):
        with contextlib.suppress(ValueError):
            if (moment := dt.datetime.fromisoformat(text)) >= _FIRST_DAY:
                return Cell(text, moment, look or "yyyy-mm-dd" + " hh:mm:ss" * bool(found[1]))
    return text


def as_written(texts: Sequence[str], decimal: str, may_be_codes: bool) -> list[str]:
    """Cells of a file of text. Its numbers get formats that show them as they were typed."""
    import pyarrow as pa

    from reorder.io.numbers import parse

    numbers = parse(pa.array(texts, pa.large_string()), decimal, "").numbers.tolist()
    return [
        Cell(text, number, _look(found, decimal))
        if number == number
        and (found := _NUMBER.fullmatch(text))
        and not (may_be_codes and _CODE.match(text))
        else as_date(text)
        for text, number in zip(texts, numbers, strict=True)
    ]


def _look(typed: re.Match[str], decimal: str) -> str:
    whole, _, decimals = typed["digits"].partition(decimal)
    before, after = typed["before"], typed["after"].rstrip()
    is_grouped = not whole.isdigit() and bool(whole)
    if not (before or after or is_grouped or decimals.endswith("0")) or typed["exponent"]:
        return ""
    digits = "#,##0" if is_grouped else "0"
    digits += "." + "0" * min(len(decimals), _MOST_DECIMALS) if decimals else ""
    return (
        _quoted(before) + digits + (after.replace("\xa0", " ") if "%" in after else _quoted(after))
    )


def _quoted(sign: str) -> str:
    return f'"{sign}"' if sign else ""


def unit_look(unit: str) -> str:
    """For a number that was never typed, in a line whose unit is known."""
    return (
        "0.0%" if unit == "%" else f"{_quoted(unit.replace(chr(34), ''))}#,##0.00" if unit else ""
    )


def written_like(model: str, value: float, decimal: str) -> str:
    """A new number, with the signs that another cell was typed with."""
    found = _NUMBER.fullmatch(model)
    before, after = (found["before"], found["after"].rstrip()) if found else ("", "")
    digits = f"{100 * value if '%' in after else value:.15g}"
    return before + digits.replace(".", decimal) + after
