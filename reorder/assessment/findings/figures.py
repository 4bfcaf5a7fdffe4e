"""Write the two figures that a finding compares, as its reader would."""

import math

from reorder._support.wording import number
from reorder.prepare.own_order import YEARS

_DIGITS = 3  # significant ones, unless it takes more to tell the two figures apart
_MOST_DIGITS = 14
_SHARE_DIGITS, _MORE_SHARE_DIGITS = 2, 4
# Beside a figure this many times as large, the digits of a small one say nothing.
_NEGLIGIBLE_RATIO = 10_000
_LEAST_PERCENT = 0.01
_MOST_ZEROS, _LARGEST_PLAIN = 9, 1e15  # beyond these, the zeros are too many to count
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def in_unit(
    first: float, second: float, unit: str = "", are_amounts: bool = False
) -> tuple[str, str]:
    """Return both with the sign that they were typed with. Unless they `are_amounts`, two that
    could be years are written as years."""
    if not (unit or are_amounts) and all(YEARS.start <= x < YEARS.stop for x in (first, second)):
        one, other = _apart(first, second)
        return one.replace(",", ""), other.replace(",", "")
    if unit == "%":
        one, other = _apart(100 * first, 100 * second)
        return f"{one}%", f"{other}%"
    one, other = _apart(first, second)
    return f"{one} {unit}".strip(), f"{other} {unit}".strip()


def percentages(first: float, second: float) -> tuple[str, str]:
    """Return two shares that are given in per cent."""
    are_alike = _plain(first, _SHARE_DIGITS) == _plain(second, _SHARE_DIGITS)
    digits = _MORE_SHARE_DIGITS if are_alike else _SHARE_DIGITS
    is_large = max(first, second) >= _LEAST_PERCENT
    one, other = (
        f"under {_LEAST_PERCENT}%"
        if is_large and 0 < x < _LEAST_PERCENT
        else f"{_plain(x, digits)}%"
        for x in (first, second)
    )
    return one, other


def _apart(first: float, second: float) -> tuple[str, str]:
    tried = range(_DIGITS, _MOST_DIGITS + 1)
    digits = next((d for d in tried if _plain(first, d) != _plain(second, d)), _DIGITS)
    negligible = min(1, max(abs(first), abs(second)) / _NEGLIGIBLE_RATIO)
    one, other = (
        "about 0" if 0 < abs(x) < negligible else _plain(x, digits) for x in (first, second)
    )
    return one, other


def _plain(value: float, digits: int) -> str:
    """Return the number without the "e" of computers."""
    size = abs(value)
    if not size or not math.isfinite(size):
        return "too large to write" if size else "0"
    mantissa, exponent = f"{size:.{digits - 1}e}".split("e")
    if size >= _LARGEST_PLAIN or int(exponent) < -_MOST_ZEROS:
        text = f"{number(float(mantissa), digits)} × 10{str(int(exponent)).translate(_RAISED)}"
    elif size < 1:
        text = f"{size:.{digits - 1 - int(exponent)}f}".rstrip("0").rstrip(".")
    else:
        text = number(size, digits)
    return f"−{text}" if value < 0 else text
