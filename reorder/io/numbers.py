"""Tell what each cell is, and read the numbers however they are written.

All of it runs on whole Arrow arrays. Plain numbers, the bulk of any large file, take a short cut.
"""

import re
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from reorder.io.vocabulary import CELLS
from reorder.matrix import Floats, Indices, Mask


class Sort:
    """Plain integers: NumPy widens a whole array to compare it with an Enum member."""

    BLANK = 0
    NUMBER = 1
    GAP = 2  # a word for "missing", an error code, or infinity
    TEXT = 3
    TICK = 4  # text that means yes or no; its number is 1 or 0


class Form(IntEnum):
    """What was remarkable about the way a number was written."""

    PLAIN = 0
    PERCENT = 1
    CURRENCY = 2
    STARRED = 3
    AMBIGUOUS = 4  # 1,046
    OTHER_MARK = 5  # a decimal mark that the rest of the file does not use
    FLAGGED = 6  # 12.5 b
    WITH_ERROR = 7  # 3.1 ± 0.2
    BELOW = 8  # <0.05
    ABOVE = 9  # >100
    COVER = 10  # r and + among the classes of Braun-Blanquet


_GAPS = f"^({CELLS['missing']})$"
_YES, _NO = CELLS["yes"].split(), CELLS["no"].split()
_MONEY = r"(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\.?|zł|Kč)"
_DRESSED = rf"^\PL*{_MONEY}?\PL*\p{{Nd}}(\PL|[eEｅＥ])*{_MONEY}?\PL*$"
# One pass that spares labels all the rest.
_WORDS = "|".join([_GAPS[1:-1], *map(re.escape, _YES + _NO), ""])
_MORE_THAN_TEXT = rf"{_DRESSED}|(?i)^[\s\pZ\pC]*({_WORDS})[\s\pZ\pC]*$"
_CHUNK = 1 << 18  # cells at a time, so that one date sends only its own chunk the slow way


def _pattern(decimal: str, thousands: str) -> str:
    d, t = f"[{decimal}]", f"[{thousands}]"
    whole = rf"(\d+|[1-9]\d{{0,2}}({t}\d{{3}})+|[1-9]\d?({t}\d\d)+{t}\d{{3}})"
    # Nobody groups thousands before an exponent, so the mark in 2,500E+00 is a decimal one.
    return rf"^[+-]?({whole}({d}\d*)?|{d}\d+|(\d+({d}\d*)?|{d}\d+)[eE][+-]?\d+)$"


_PLAIN = r"^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"


@dataclass(frozen=True, eq=False)
class Parsed:
    numbers: Floats
    sorts: NDArray[np.uint8]
    forms: NDArray[np.uint8]
    decimal: str


def parse(
    cells: pa.Array, decimal: str | None, separator: str, typed: Mask | None = None
) -> Parsed:
    """`typed` marks a workbook's true numbers, whose decimal mark is not in question."""
    numbers = np.full(len(cells), np.nan)
    for start in range(0, len(cells), _CHUNK):
        _read_plain(cells[start : start + _CHUNK], numbers[start : start + _CHUNK])
    read = ~np.isnan(numbers)
    sorts, forms = read.astype(np.uint8), np.zeros(len(cells), np.uint8)
    others = ~read & (pc.binary_length(cells).to_numpy() > 0)
    sorts[others] = Sort.TEXT
    others[others] = _matches(cells.filter(others), _MORE_THAN_TEXT)
    written = _Written(cells, np.flatnonzero(others))
    if decimal == "," or (decimal is None and (separator == ";" or written.hints_at_comma())):
        dotted = _mask(pc.match_substring(cells, "."))
        others |= read & (dotted if typed is None else dotted & ~typed)
        written = _Written(cells, np.flatnonzero(others))
    chosen, certain = (decimal, True) if decimal else written.decimal_mark(separator)
    numbers[others], sorts[others], forms[others] = written.read(chosen, certain)
    infinite = np.isinf(numbers)
    numbers[infinite], sorts[infinite] = np.nan, Sort.GAP
    return Parsed(numbers, sorts, forms, chosen)


def _mask(array: pa.Array) -> Mask:
    return array.to_numpy(zero_copy_only=False)


def _matches(texts: pa.Array, pattern: str) -> Mask:
    return _mask(pc.match_substring_regex(texts, pattern))


def _read_plain(cells: pa.Array, out: Floats) -> None:
    rest = pc.binary_length(pc.ascii_trim(cells, "0123456789.+-eE")).to_numpy()
    plain = (rest == 0) & (pc.binary_length(cells).to_numpy() > 0)
    try:
        out[plain] = pc.cast(cells.filter(plain), pa.float64()).to_numpy()
    except pa.ArrowInvalid:  # a date, or a lone dash
        plain = _matches(cells, _PLAIN)
        out[plain] = pc.cast(cells.filter(plain), pa.float64()).to_numpy()


class _Written:
    """The cells that are not plain numbers, each distinct text handled once."""

    def __init__(self, cells: pa.Array, which: Indices) -> None:
        encoded = cells.take(which).dictionary_encode()
        self.index = encoded.indices.to_numpy()
        self.text = pc.utf8_trim(pc.utf8_trim_whitespace(encoded.dictionary), "\u200b\ufeff")
        self.core = self._bare(self.text)
        self.with_point = _matches(self.core, _pattern(".", ","))
        self.with_comma = _matches(self.core, _pattern(",", "."))
        self.has_mark = _matches(self.core, "[.,]")

    @staticmethod
    def _bare(text: pa.Array) -> pa.Array:
        """Without the signs and spaces that dress a number."""
        dressed = _matches(text, r"[^0-9.,eE+-]|-$") & _matches(text, _DRESSED)
        core = text.filter(dressed)
        wide = _matches(core, "^[！-～ -~]+$")  # as typed on East Asian keyboards
        core = pc.if_else(wide, pc.utf8_normalize(core, "NFKC"), core)
        for pattern, replacement in (
            (r"^(?:'|=\")([^\"]*)\"?$", r"\1"),  # kept as text by a spreadsheet
            ("[−–]", "-"),
            (r"\p{Zs}", " "),
            (rf"^(\(?[+-]?) ?{_MONEY} *| ?{_MONEY}$", r"\1"),
            (rf"^\((.*?) ?{_MONEY}?\)$", r"-\1"),  # as accountants write a loss
            (r"^([\d.,]+)-$", r"-\1"),  # and as some accounting programs do
            (r" ?(%|[*†‡]+)$", ""),
        ):
            core = pc.replace_substring_regex(core, pattern, replacement)
        spaced = _matches(core, r"^[+-]?[1-9]\d{0,2}([ '’]\d{3})+([.,]\d*)?$")
        core = pc.if_else(spaced, pc.replace_substring_regex(core, "[ '’]", ""), core)
        return pc.replace_with_mask(text, pa.array(dressed), core)

    def hints_at_comma(self) -> bool:
        return bool((self.with_comma & self.has_mark).any())

    def decimal_mark(self, separator: str) -> tuple[str, bool]:
        """The mark that most telling cells use, and whether any cell told."""
        points = (self.with_point & ~self.with_comma)[self.index].sum()
        commas = (self.with_comma & ~self.with_point)[self.index].sum()
        if points or commas:
            return ("," if commas > points else "."), True
        has_comma = (self.with_comma & _matches(self.core, ",")).any()
        return ("," if separator == ";" and has_comma else "."), False

    def read(self, decimal: str, certain: bool) -> tuple[Floats, Indices, Indices]:
        fits, other = self.with_point, self.with_comma
        if decimal == ",":
            fits, other = other, fits
        numbers = np.full(len(self.text), np.nan)
        for which, mark in ((fits, decimal), (other & ~fits, "." if decimal == "," else ",")):
            thousands = "." if mark == "," else ","
            digits = pc.replace_substring(self.core.filter(which), thousands, "")
            numbers[which] = pc.cast(pc.replace_substring(digits, ",", "."), "float64").to_numpy()
        is_number = fits | other
        percent = is_number & _matches(self.text, "[%％]")
        # Through text, so that 7.3% becomes 0.073 and not a neighbour of it.
        numbers[percent] = [float(f"{value / 100:.15g}") for value in numbers[percent]]

        word = pc.utf8_lower(self.text)
        yes, no = (_mask(pc.is_in(word, pa.array(words))) for words in (_YES, _NO))
        numbers[yes], numbers[no] = 1, 0
        sorts = np.select(
            [is_number, yes | no, _matches(word, "^$"), _matches(word, _GAPS)],
            [Sort.NUMBER, Sort.TICK, Sort.BLANK, Sort.GAP],
            Sort.TEXT,
        )
        forms = np.select(
            [
                ~is_number,
                fits & other & self.has_mark & (not certain),
                other & ~fits,
                percent,
                _matches(self.text, _MONEY),
                _matches(self.text, "[*†‡]$"),
            ],
            [
                Form.PLAIN,
                Form.AMBIGUOUS,
                Form.OTHER_MARK,
                Form.PERCENT,
                Form.CURRENCY,
                Form.STARRED,
            ],
        )
        return numbers[self.index], sorts[self.index], forms[self.index]
