"""Cells that are numbers only in the right company. Alone, "<18" or "2 d" may well be a label."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from reorder.io.grid import Grid
from reorder.io.layout.column import is_running
from reorder.io.numbers import Form, Sort, parse
from reorder.io.options import Log
from reorder.io.vocabulary import CELLS
from reorder.matrix import Indices, Mask

_FIGURE = r"(?P<figure>[-+−]?[\d.,]*\d(?:[eE][-+]?\d+)?\s?%?)"
_ERROR = r"(?:±|\+/?-)\s*[\d.,]+%?|[(\[][-−–\d.,;%± ]+[)\]]"
# The letters of statistical offices, and of comparisons of means.
_FLAG = r" [a-fnprsuzE]{1,3}| ?[(\[][a-zA-Z]{1,2}[)\]]|[ᵃᵇᶜᵈᵉᵖ]+"
_QUALIFIED = {
    Form.BELOW: rf"^\s*(?:<=?|≤)\s*{_FIGURE}\s*$",
    Form.ABOVE: rf"^\s*(?:>=?|≥)\s*{_FIGURE}\s*$",
    Form.WITH_ERROR: rf"^\s*{_FIGURE}\**\s*(?:{_ERROR})\s*[a-f*]*\s*$",
    Form.FLAGGED: rf"^\s*{_FIGURE}(?:{_FLAG})\s*$",
}
_UNDETECTED = rf"(?i)^\s*(?:{CELLS['undetected']})\s*$"
_ANY = "|".join(f"(?:{p.replace('?P<figure>', '?:')})" for p in [*_QUALIFIED.values(), _UNDETECTED])
_HEADER_LINES = 3  # so many other words in a column do not count against it
_COVER = {"r": 0.1, "+": 0.5, "2m": 2.0, "2a": 2.0, "2b": 2.0}
_ABSENT = (".", "-", "·", "–")
_BY_HAND = 1_000_000  # cells; no larger table is typed in cover codes, or as a numbered square

_STRAY_WORDS = 0.1  # for each number; a long column of numbers may hold so many remarks
# A first line of figures such as "<18" heads the columns if, below it, plain numbers outnumber
# such figures so many times.
_PLAIN_PER_QUALIFIED = 4
TOP_COVER_CLASS = 5  # Braun-Blanquet's scale ends here
_IN_CLASSES = 0.95  # share of the numbers that are such classes; a line of plot data is allowed for
_TITLE_LINES = 10  # the numbers that head a square stand within so many lines of the top
_FEWEST_NUMBERED = 3  # items; a diagonal of 1 and 2 may be chance
_OPEN_CELLS = 0.3  # share that are blank or ticks; a fuller square is a table of measurements


def read_in_context(grid: Grid, log: Log) -> Grid:
    """The grid's own arrays are changed."""
    first = int(np.argmax(grid.sorts.any(axis=0)))
    _qualified_figures(grid, first, log)
    if grid.sorts.size <= _BY_HAND:
        _cover_codes(grid, first)
        _numbered_square(grid, log)
    return replace(grid)  # without what was cached


def _matches(texts: list[str], pattern: str) -> Mask:
    found = pc.match_substring_regex(pa.array(texts, pa.large_string()), pattern)
    return found.to_numpy(zero_copy_only=False)


def _qualified_figures(grid: Grid, first: int, log: Log) -> None:
    if grid.sorts[1:, first + 1 :].max(initial=0) < Sort.TEXT:
        return
    is_text = grid.sorts == Sort.TEXT
    # The first column may hold labels such as "<18", but a figure with its error names nothing.
    is_measured = "±" in grid.text(len(is_text) // 2, first)
    is_text[:, : first if is_measured else first + 1] = False
    rows, cols = np.nonzero(is_text[:, (some := _worth_a_look(grid, is_text))])
    cols = some[cols]
    texts = grid.texts_at(rows, cols)
    is_figure = _matches(texts, _ANY)
    if not is_figure.any():
        return
    is_figure &= _in_company(grid, rows, cols, is_figure)
    rows, cols = rows[is_figure], cols[is_figure]
    cells = pa.array(texts, pa.large_string()).filter(is_figure)
    numbers, forms = np.zeros(len(rows)), np.full(len(rows), Form.BELOW, np.uint8)
    for form, pattern in _QUALIFIED.items():
        found = pc.extract_regex(cells, pattern)
        at = found.is_valid().to_numpy(zero_copy_only=False)
        if at.any():
            figures = found.field("figure").filter(at)
            numbers[at] = parse(figures, log.used.get("decimal"), grid.separator).numbers
            forms[at] = form
    is_read = ~np.isnan(numbers)
    at = rows[is_read], cols[is_read]
    grid.numbers[at], grid.sorts[at], grid.forms[at] = numbers[is_read], Sort.NUMBER, forms[is_read]


def _worth_a_look(grid: Grid, is_text: Mask) -> Indices:
    """The columns with words, apart from those of nothing but plain words."""
    cols = np.flatnonzero(is_text[1:].any(axis=0))
    has_numbers = (grid.sorts[:, cols] == Sort.NUMBER).any(axis=0)
    middles = [np.flatnonzero(column)[np.count_nonzero(column) // 2] for column in is_text.T[cols]]
    return cols[has_numbers | _matches(grid.texts_at(np.array(middles, np.intp), cols), _ANY)]


def _in_company(grid: Grid, rows: Indices, cols: Indices, is_figure: Mask) -> Mask:
    """For each cell of words: whether its column is one of numbers, and its line no heading."""
    is_number = grid.sorts == Sort.NUMBER
    figures = np.bincount(cols, is_figure, grid.width)
    others = np.bincount(cols, ~is_figure, grid.width)
    numbers = np.count_nonzero(is_number, axis=0) + figures
    is_numeric = (others <= np.maximum(_HEADER_LINES, _STRAY_WORDS * numbers)) & (numbers > others)
    # Text in a whole column, with the same unit throughout, is a dose or a duration.
    for col in np.flatnonzero((figures == numbers) & (figures > 0)):
        own = grid.column(col, rows[(cols == col) & is_figure])
        is_numeric[col] &= not any(_matches(own, rf"\d {unit}\s*$").all() for unit in "ds")
    inside = is_numeric[cols]
    in_line = np.bincount(rows, inside & is_figure, len(is_number))
    words = np.bincount(rows, inside & ~is_figure, len(is_number))
    plain = np.count_nonzero(is_number[:, is_numeric], axis=1)
    is_heading = (words > 0) & (plain == 0)
    top = int(np.argmax(in_line + plain > 0))
    is_heading[top] |= (
        plain[top] == 0 and in_line[top + 1 :].sum() < plain[top + 1 :].sum() / _PLAIN_PER_QUALIFIED
    )
    return inside & ~is_heading[rows]


def _cover_codes(grid: Grid, first: int) -> None:
    """Braun-Blanquet's scale: r and + for traces, 1 to 5 for more cover, and a dot for none."""
    rows, cols = np.nonzero(grid.sorts[:, first + 1 :] > Sort.NUMBER)
    cols += first + 1
    texts = np.array([text.strip() for text in grid.texts_at(rows, cols)], object)
    is_code = np.isin(texts, list(_COVER))
    if len(set(cols[is_code & np.isin(texts, ("r", "+"))])) < 2:
        return
    beside = np.ix_(
        np.unique(rows[is_code]), np.arange(cols[is_code].min(), cols[is_code].max() + 1)
    )
    classes = grid.numbers[beside][grid.sorts[beside] == Sort.NUMBER]
    is_class = np.isin(classes, range(TOP_COVER_CLASS + 1))
    if len(classes) == 0 or is_class.mean() < _IN_CLASSES or classes.max() < 2:
        return
    is_code |= np.isin(texts, _ABSENT)
    at = rows[is_code], cols[is_code]
    grid.numbers[at] = [_COVER.get(text, 0.0) for text in texts[is_code]]
    grid.sorts[at] = Sort.NUMBER
    grid.forms[at] = np.where(grid.numbers[at] > 0, Form.COVER, Form.PLAIN)


def _numbered_square(grid: Grid, log: Log) -> None:
    """A design structure matrix has each item's number on top, at its side and on the diagonal."""
    for row in range(min(_TITLE_LINES, len(grid.sorts) - _FEWEST_NUMBERED)):
        cols = np.flatnonzero(grid.sorts[row] == Sort.NUMBER)
        n = len(cols)
        fits = n >= _FEWEST_NUMBERED and row + n < len(grid.sorts)
        if not fits or not is_running(np.sort(grid.numbers[row, cols])):
            continue
        own, rows = grid.numbers[row, cols], row + 1 + np.arange(n)
        block = np.ix_(rows, cols)
        is_open = np.isin(grid.sorts[block], (Sort.BLANK, Sort.TICK))
        if not np.array_equal(grid.numbers[rows, cols], own) or is_open.mean() < _OPEN_CELLS:
            continue
        if not np.tril(is_open).any() or not np.triu(is_open, 1).any():
            continue  # half a matrix
        cells = grid.numbers[block]
        grid.numbers[block] = np.where(is_open, np.nan_to_num(cells), cells)
        grid.sorts[block] = np.where(is_open, Sort.NUMBER, grid.sorts[block])
        grid.numbers[rows, cols], grid.sorts[row, cols] = 0, Sort.TEXT
        for col in range(cols[0]):
            if np.array_equal(grid.numbers[rows, col], own):
                grid.sorts[rows, col] = Sort.TEXT
        log.notes.append("The numbers on the diagonal name the items. Read them and blanks as 0.")
        return
