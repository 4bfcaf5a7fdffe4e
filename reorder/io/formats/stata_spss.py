"""Stata and SPSS files."""

import datetime as dt
import re
from collections.abc import Callable
from typing import Any

from reorder import limits
from reorder.errors import InputError
from reorder.io.formats import frames
from reorder.io.formats.base import Parsed, damage_reported
from reorder.io.formats.isolation import run_parser
from reorder.io.formats.value_labels import Variable, columns_of
from reorder.io.options import Log

# An old Stata file has no signature. It starts with its version, its byte order and its type, in a
# header of more than so many bytes.
_OLD_STATA_VERSIONS, _OLD_STATA_HEADER = range(104, 116), 100
_STATA_START, _SPSS_START = dt.datetime(1960, 1, 1), dt.datetime(1582, 10, 14)


def _stata_period(in_a_year: int, mark: str) -> Callable[[float], str]:
    def written(periods: float) -> str:
        years, rest = divmod(int(periods), in_a_year)
        return f"{_STATA_START.year + years}{mark}{rest + 1:0{len(str(in_a_year))}}"

    return written


def _spss_moment(seconds: float) -> dt.datetime:
    return _SPSS_START + dt.timedelta(seconds=seconds)


def _spss_quarter(seconds: float) -> str:
    moment = _spss_moment(seconds)
    return f"{moment.year}Q{(moment.month + 2) // 3}"


# Both store a time as a number, and only the variable's display format says what it counts.
_TIMES: dict[str, Callable[[float], object]] = {
    r"%-?t?d.*": lambda days: (_STATA_START + dt.timedelta(days)).date(),
    r"%-?t[cC][Hh]{2}.*": lambda ms: (_STATA_START + dt.timedelta(milliseconds=ms)).time(),
    r"%-?t[cC].*": lambda ms: _STATA_START + dt.timedelta(milliseconds=ms),
    r"%-?tw.*": _stata_period(52, "-W"),
    r"%-?tm.*": _stata_period(12, "-"),
    r"%-?tq.*": _stata_period(4, "Q"),
    r"%-?th.*": _stata_period(2, "H"),
    r"([AEJS]?DATE|WKYR)[\d.]*": lambda seconds: _spss_moment(seconds).date(),
    r"(DATETIME|YMDHMS)[\d.]*": _spss_moment,
    r"[DM]?TIME[\d.]*": lambda seconds: str(dt.timedelta(seconds=seconds)).zfill(8),
    r"MOYR[\d.]*": lambda seconds: f"{_spss_moment(seconds):%Y-%m}",
    r"QYR[\d.]*": _spss_quarter,
}


def read_stata(data: bytes, log: Log) -> Parsed | None:
    is_old = (
        len(data) > _OLD_STATA_HEADER
        and data[0] in _OLD_STATA_VERSIONS
        and data[1] in (1, 2)
        and data.startswith(b"\1\0", 2)
    )
    is_stata = is_old or data.startswith(b"<stata_dta>")
    return _read(data, "read_dta", "a Stata file", log) if is_stata else None


def read_spss(data: bytes, log: Log) -> Parsed | None:
    is_spss = data.startswith((b"$FL2", b"$FL3"))
    return _read(data, "read_sav", "an SPSS file", log) if is_spss else None


def _read(data: bytes, function: str, description: str, log: Log) -> Parsed:
    answer = run_parser("readstat_worker.py", data, function)[0]
    if answer.get("problem") == "size":
        raise limits.CELLS.refusal("The file has too many cells")
    if "variables" not in answer:
        raise InputError(f"This is {description}, but damaged or cut short. Export it again.")
    with damage_reported("data"):
        columns = columns_of(list(map(_variable, answer["variables"])), log)
    return frames.of_columns(columns, description, log)


def _variable(about: dict[str, Any]) -> Variable:
    name, cells = about["name"], about["cells"]
    for pattern, written in _TIMES.items():
        if re.fullmatch(pattern, about["format"]):
            return Variable(name, [_time(cell, written) for cell in cells], {})
    # Stata also labels its own missing values, .a to .z, which are missing already.
    is_text = any(isinstance(cell, str) for cell in cells)
    labels = {code: label for code, label in about["labels"] if isinstance(code, str) == is_text}
    return Variable(name, cells, labels, about["measure"])


def _time(cell: Any, written: Callable[[float], object]) -> str | None:
    try:
        return None if cell is None else str(written(cell))
    except (OverflowError, TypeError):  # no time at all, whatever its format says
        return str(cell)
