"""PHYLIP distances: a count, and then a name and its distances for each item.

The matrix is square or either half, with or without its diagonal, and an item's distances may go on
over several lines. Strictly a name is a field of ten characters, which may hold spaces or touch the
first value. Most other programs write a name of any length, and white space after it.
"""

import re
from collections.abc import Callable

import numpy as np

from reorder import limits
from reorder._support.wording import count
from reorder.io.formats.base import Parsed
from reorder.io.options import Log
from reorder.matrix import Floats, Matrix

_NAME_FIELD = 10  # characters, as the format prescribes
# A lower half starts with a bare name, but so many lines of one word are a column of numbers.
_TELLING_LINES = 3
_NO_DISTANCE = -1
_ROUNDING = 1e-4  # of the largest distance; the programs print four to six decimals
_VALUE = re.compile(
    r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|(?P<gap>NA|N/A|-?nan|\?)", re.IGNORECASE
)

Split = Callable[[str], tuple[str, list[str]]]  # a line, into its name and its other words


def read(text: str, log: Log) -> Parsed | None:
    start = re.match(r"\s*([0-9]{1,9})[ \t]*\n", text)
    if not start or (n := int(start[1])) < 2 or log.options.separator is not None:
        return None
    lines = [line for line in text[start.end() :].split("\n") if line.strip()]
    if len(lines) < n or all(len(line.split()) == 1 for line in lines[:_TELLING_LINES]):
        return None
    limits.check_shape(n, n)
    i = np.arange(n)
    start_of, end_of = np.zeros(n, int), np.full(n, n)
    spans = [(start_of, end_of), (start_of, i), (start_of, i + 1), (i + 1, end_of), (i, end_of)]
    for split in (_at_first_space, _at_tenth_character, _before_last_numbers):
        for first, last in spans:
            if found := _items(lines, (last - first).tolist(), split):
                return Parsed(_matrix(*found, first, log), "a PHYLIP file")
    return None


def _at_first_space(line: str) -> tuple[str, list[str]]:
    name, *rest = line.strip().split("\t" if "\t" in line.strip() else None, 1) or [""]
    # "Strain 1  " is a name that fills its field, and not a name and a distance of 1.
    is_padded = re.fullmatch(r"\S+ \d+ +", line[:_NAME_FIELD].ljust(_NAME_FIELD)) and "." in line
    return ("", []) if is_padded else (name.strip(), "".join(rest).split())


def _at_tenth_character(line: str) -> tuple[str, list[str]]:
    return line[:_NAME_FIELD].strip(), line[_NAME_FIELD:].split()


def _before_last_numbers(line: str) -> tuple[str, list[str]]:
    words = line.split()
    end = len(words)
    while end > 1 and _VALUE.fullmatch(words[end - 1]):
        end -= 1
    return " ".join(words[:end]), words[end:]


def _items(
    lines: list[str], counts: list[int], split: Split
) -> tuple[list[str], list[list[float]]] | None:
    """None unless the lines give each item exactly its count of values."""
    names, rows, rest = [], [], iter(lines)
    for wanted in counts:
        name, words = split(next(rest, " "))
        while len(words) < wanted and (more := next(rest, None)):
            words += more.split()
        if not name or len(words) != wanted:
            return None
        cells = [_VALUE.fullmatch(word) for word in words]
        if not all(cells):
            return None
        names.append(name)
        rows.append([np.nan if cell["gap"] else float(cell[0]) for cell in cells if cell])
    return None if next(rest, None) else (names, rows)


def _matrix(names: list[str], rows: list[list[float]], first: np.ndarray, log: Log) -> Matrix:
    n = len(names)
    values = np.full((n, n), np.nan)
    for k, row in enumerate(rows):
        values[k, first[k] : first[k] + len(row)] = row
    if min(map(len, rows)) < n:
        log.notes.append("Only half of the table was filled in; it was mirrored.")
    values = _without_negatives(np.where(np.isnan(values), values.T, values), log)
    return Matrix(values, names, names)


def _without_negatives(values: Floats, log: Log) -> Floats:
    """Other negative numbers, or a filled diagonal, show that the layout holds something else."""
    unknown = values == _NO_DISTANCE
    rounded = (values < 0) & (values >= -_ROUNDING * np.fmax.reduce(values, None)) & ~unknown
    if np.any((values < 0) & ~unknown & ~rounded) or np.any(np.diagonal(values) > 0):
        return values
    if pairs := np.count_nonzero(np.triu(unknown | unknown.T)):
        log.notes.append(
            f"PHYLIP writes −1 where it finds no distance, so that is missing for "
            f"{count(int(pairs), 'pair')}."
        )
    if rounded.any():
        log.notes.append("Distances that were rounded to just under 0 were read as 0.")
    return np.select([unknown, rounded], [np.nan, 0], values)
