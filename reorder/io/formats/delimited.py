"""Split text into cells."""

import contextlib
import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from reorder import limits
from reorder.errors import InputError
from reorder.io.grid import Grid
from reorder.io.options import ALIGNED, SEPARATORS, SPACES, Log

_BREAK = "\0"  # between cells once quotes are resolved; decoding lets no text hold it
# A console prints a rule under the header, and a bar after the labels alone.
_RULED = re.compile(r"(?m)^ *-{3,}\+-{3,} *$")
_MARKDOWN_RULE = re.compile(r"(?m)^ *\|( *:?-+:? *\|)+ *$")
_LOOKS_LIKE_VALUE = re.compile(
    r"\s*\W{0,2}\d([\d.,]|[\s']\d{3})*([eE][-+]?\d+)?\W{0,2}"
    r"(\s*(±|\+/-)\s*[\d.,]+|\s*\([\d.,]+%?\))?\s*|\s*|x|NA|yes|no"
)
_PLAIN_VALUE = re.compile(r"(-?\d+(\.\d+)?(e[-+]\d+)?|NaN)?")
# Commas and spaces also occur inside numbers and labels, so they need better evidence.
_PRIOR = {",": 0.75, ALIGNED: 0.5, SPACES: 0.5}

_PIECE = 1 << 20  # characters that are split into lines at a time
_HEAD = 5000  # characters, in which a rule under the header or padding after separators shows
_PADDED = 0.9  # share of separators with a space after them; an empty cell may lack one
# Every separator is tried on the sample, so it is kept small, also where lines are very long.
_SAMPLE_LINES, _SAMPLE_CELLS, _SAMPLE_CHARACTERS = 150, 100, 60
_SEARCHED_LINES = 1500  # for that sample, among comments and empty lines
_LONG_LINE, _LONG_LINES_SAMPLED, _LONGEST_LINE = (
    20_000,
    10,
    1_000_000,
)  # characters, lines, characters
# A line of another length still counts for much: a header may lack its corner, and each line of a
# half matrix is one longer than the last.
_UNEVEN_WEIGHT = 0.7
_MERIT_OF_WORDS = 0.25  # so that even lines count for something in a table without numbers
# Below this there is no separator, as in one column of numbers such as 1,5, or a lone title.
_LEAST_MERIT = 0.05


def split_text(
    text: str, log: Log, separator: str | None = None, single_lines: bool = False
) -> Grid:
    """With `single_lines`, a quotation mark that its own line does not close is text."""
    limits.check_file_cells(text.count("\n"))
    separator = log.options.separator or separator
    if declared := re.match(r'"?sep=([^"\n])"?\n', text):  # Excel's way of naming it
        text, separator = text[declared.end() - 1 :], separator or declared[1]
    if _RULED.search(text[:_HEAD]):
        text, separator = _RULED.sub("", text).replace("|", " "), separator or SPACES
    if separator in (None, "|") and _MARKDOWN_RULE.search(text[:_HEAD]):
        text, separator = "\n".join(map(_bare, _MARKDOWN_RULE.sub("", text).split("\n"))), "|"
    if not text.strip():
        raise InputError("The file is empty. Check that it was saved, and choose it again.")
    separator = separator or _guess_separator(text)
    log.used["separator"] = separator
    if separator.strip(" "):
        limits.check_file_cells(text.count(separator))

    numbers, records = _all_records(text, separator, single_lines)
    widths = np.array([record.count(_BREAK) + 1 for record in records])
    width = int(widths.max())
    limits.check_file_shape(len(records), width)
    for short in np.flatnonzero(widths < width):
        records[short] += _BREAK * int(width - widths[short])
    cells = pc.split_pattern(pa.array(records, pa.large_string()), _BREAK).values
    return Grid.of(cells, widths, np.array(numbers), separator, log)


def _bare(line: str) -> str:
    """A line of a Markdown table, without its outer bars and its padding."""
    return "|".join(map(str.strip, line.strip().removeprefix("|").removesuffix("|").split("|")))


def _all_records(text: str, separator: str, single_lines: bool) -> tuple[list[int], list[str]]:
    # ", " between all cells is layout, and no part of a label.
    head = re.sub(f'{re.escape(separator)}? ?"[^"]*"', "", text[:_HEAD])
    spaced = head.count(separator + " ")
    padded = separator in ",;|" and spaced > max(2, _PADDED * head.count(separator))
    numbers, records, most = [], [], limits.most_file_lines()
    for number, record in _records(_lines(text), separator, padded, single_lines):
        numbers.append(number)
        records.append(record)
        if len(records) > most:
            break  # enough for the file to be refused
    return numbers, records


def _lines(text: str) -> Iterator[str]:
    """Split piece by piece, so that a limit can stop a huge file early."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _PIECE)
        end = len(text) if end < 0 else end
        yield from text[start:end].split("\n")
        start = end + 1


def _records(
    lines: Iterator[str], separator: str, padded: bool, single_lines: bool = False
) -> Iterator[tuple[int, str]]:
    """Each record's line number, and its cells joined by _BREAK. Empty lines are passed over."""
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if not line or line.isspace():
            continue
        if single_lines and '"' in line:
            cells = (re.sub(r'^"(.*)"$', r"\1", cell) for cell in line.split(separator))
            yield number, _BREAK.join(cells)
        elif '"' in line and separator != ALIGNED:
            yield number, _quoted(line, numbered, number, separator, padded)
        else:
            yield number, _unquoted(line, separator, padded)


def _unquoted(line: str, separator: str, padded: bool) -> str:
    if separator == SPACES:
        return _BREAK.join(line.split())
    if separator == ALIGNED:
        return re.sub(r"\s\s+|\t", _BREAK, line.strip())
    if padded:
        return _BREAK.join(cell.strip(" ") for cell in line.split(separator))
    return line.replace(separator, _BREAK)


def _quoted(
    line: str, rest: Iterator[tuple[int, str]], number: int, separator: str, padded: bool
) -> str:
    """Only as much of the line as holds quotes goes through the csv module, which is slow."""
    if separator == SPACES:
        line = line.replace("\t", " ").strip()
    end = line.find(separator, line.rindex('"')) if line.count('"') % 2 == 0 else -1
    head, tail = (line, "") if end < 0 else (line[:end], line[end:])
    continued = False

    def parts() -> Iterator[str]:
        nonlocal continued
        yield head + "\n"
        if not tail:
            continued = True
            yield from (more + "\n" for _, more in rest)

    skip = padded or separator == SPACES
    try:
        cells = next(csv.reader(parts(), delimiter=separator, skipinitialspace=skip, strict=True))
    except csv.Error:
        if continued:
            raise InputError(
                f"A quotation mark on line {number} is never closed. Close it, or remove it."
            ) from None
        return _unquoted(line, separator, padded)  # the marks are part of the text
    if tail:
        cells.append(_unquoted(tail[1:], separator, padded))
    return _BREAK.join(cells)


def _guess_separator(text: str) -> str:
    """The one that gives lines of equal length, whose cells look like values."""
    lines = list(islice(_lines(text), _SEARCHED_LINES))
    every = [line for line in lines if line.strip()]
    lines = _sample([line for line in every if line[0] != "#"] or every)
    for some in (_sample(every), lines):  # a "#" may start a label, or a line within a cell
        if some[0][0] in ",\t" and _is_tidy(_sample_rows(some, some[0][0])):
            return some[0][0]

    def merit(separator: str) -> float:
        rows = _sample_rows(lines, separator)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        if not widths:
            return 0.0
        usual = widths.most_common(1)[0][0]
        even = widths[usual] + _UNEVEN_WEIGHT * (widths.total() - widths[usual])
        cells = [cell for row in rows for cell in row[:_SAMPLE_CELLS]]
        if separator == SPACES and 2 * sum(c.endswith((",", ";")) for c in cells) > len(cells):
            return 0.0  # the spaces only follow the true separator
        values = sum(bool(_LOOKS_LIKE_VALUE.fullmatch(cell[:_SAMPLE_CHARACTERS])) for cell in cells)
        return (
            _PRIOR.get(separator, 1.0) * even / len(lines) * (_MERIT_OF_WORDS + values / len(cells))
        )

    merits = {separator: merit(separator) for separator in SEPARATORS}
    best = max(merits, key=merits.__getitem__)
    if best == ALIGNED and "  " not in "".join(lines):
        return SPACES
    return best if merits[best] > _LEAST_MERIT else "\t"


def _sample(lines: list[str]) -> list[str]:
    if max(map(len, lines[:_SAMPLE_LINES])) > _LONG_LINE:
        return [line[:_LONGEST_LINE] for line in lines[:_LONG_LINES_SAMPLED]]
    return lines[:_SAMPLE_LINES]


def _sample_rows(lines: list[str], separator: str) -> list[list[str]]:
    rows = []
    with contextlib.suppress(InputError):  # the sample may end inside a quoted cell
        for _, record in _records(iter(lines), separator, padded=False):
            rows.append(record.split(_BREAK))
    return rows


def _is_tidy(rows: list[list[str]]) -> bool:
    """Under an empty corner, labelled lines of one length that end in values and tagged
    annotations. That settles the separator, whatever other marks the labels hold."""
    return (
        len(rows) > 1
        and all(row[0] and len(row) == len(rows[0]) for row in rows[1:])
        and all(": " in cell or _PLAIN_VALUE.fullmatch(cell) for cell in rows[-1][1:])
    )
