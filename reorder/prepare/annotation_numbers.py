"""Read an annotation as numbers. Strips, findings, filters and sorting all go by this."""

import re
from collections.abc import Sequence

import numpy as np

from reorder.matrix import Floats

_NO_NUMBER = re.compile(r"|n/?a|nan|null|none|missing|unknown|#n/a|[-–—.?]+", re.IGNORECASE)
_SIGNS = re.compile(r"^[$€£¥]\s?|\s?[%$€£¥]$")
_SPACED = re.compile(r"[+-]?[1-9]\d{0,2}([\s'’]\d{3})+([.,]\d*)?")


def _written_with(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{thousands}]\d{{3}})+)"
    return re.compile(rf"[+-]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][+-]?\d+)?")


_WITH_MARK = {".": _written_with(".", ","), ",": _written_with(",", ".")}


def numbers_in(texts: Sequence[str]) -> Floats:
    """Return each entry's number, or NaN where it is none.

    "1,250" can be read in two ways, and follows the decimal mark that the other entries show.
    """
    bare = {text: _bare(text) for text in set(texts)}
    fitting = {
        mark: {core for core in bare.values() if pattern.fullmatch(core)}
        for mark, pattern in _WITH_MARK.items()
    }
    numbers: dict[str, float] = {}
    for mark in ".," if len(fitting[","]) > len(fitting["."]) else ",.":  # the last one wins
        thousands = "," if mark == "." else "."
        numbers |= {c: float(c.replace(thousands, "").replace(mark, ".")) for c in fitting[mark]}
    found = np.array([numbers.get(bare[text], np.nan) for text in texts], dtype=float)
    return np.where(np.isinf(found), np.nan, found)


def as_numbers(texts: Sequence[str]) -> Floats | None:
    """Return the numbers if every entry is one, or is blank or a word for missing (NaN)."""
    if not all(_could_be_number(text) for text in dict.fromkeys(texts)):
        return None
    numbers = numbers_in(texts)
    gaps = np.isnan(numbers)
    others = {texts[k] for k in np.flatnonzero(gaps).tolist()}
    return None if gaps.all() or not all(map(is_blank, others)) else numbers


def is_blank(text: str) -> bool:
    """Return whether an entry among numbers says that there is none."""
    return bool(_NO_NUMBER.fullmatch(text.strip()))


def _could_be_number(text: str) -> bool:
    return is_blank(text) or any(form.fullmatch(_bare(text)) for form in _WITH_MARK.values())


def _bare(text: str) -> str:
    core = _SIGNS.sub("", text.strip()).replace("−", "-")
    return re.sub(r"[\s'’]", "", core) if _SPACED.fullmatch(core) else core
