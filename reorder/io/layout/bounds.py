"""Find the table in a grid: which lines are its header and body, and which columns hold values."""

import numpy as np

from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.io.grid import Grid, part, tally
from reorder.io.layout.column import SAMPLE
from reorder.io.layout.lines import Lines, words_among
from reorder.io.layout.table import Layout, with_numeric_columns
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.writing import is_tagged
from reorder.matrix import Indices, Mask

NO_NUMBERS = (
    "No numbers were found in the file. A table needs numbers or ticks, with any labels in its "
    "first row and column. If it has them, check the separator."
)

_TOP_PART = 4  # a title and a header are taken to lie within the first of so many parts of a file
_TICKS_PER_MEASUREMENT = 20  # a stray number does not stop ticks from being the values
_EVEN_LINES = 0.6  # share of a table's lines that are equally long; titles and notes are not
_WORDS_PER_NUMBER = 5  # with more, uneven lines that are parted by spaces are prose


def find_layout(grid: Grid, log: Log) -> Layout:
    rows = _wanted_rows(grid, log)
    if log.options.header_rows is None and (tidy := _tidy_layout(grid, rows)):
        return _finish(grid, tidy, rows, log)
    is_value, ticks = _value_cells(grid, rows)
    numeric = _numeric_columns(grid, rows, is_value)
    if not numeric.any():
        return _layout_of_words(grid, rows, log)
    lines = Lines(grid, is_value, numeric, ticks)
    header, rest = lines.split_header(rows, log)
    rest = lines.without_footer(rest, header, log)
    rest = lines.without_interruptions(rest, header, log)
    body, text_rows = rest[~lines.is_heading[rest]], rest[lines.is_heading[rest]]
    return _finish(grid, Layout(header, body, text_rows, numeric, ticks), rows, log)


def _wanted_rows(grid: Grid, log: Log) -> Indices:
    rows = np.flatnonzero(grid.filled.any(axis=1))
    if len(rows) == 0:
        raise InputError("The file is empty: its cells hold nothing. Choose another.")
    rows = rows[: max(0, len(rows) - (log.options.skip_footer or 0))]
    rows = rows[grid.lines[rows] > (log.options.skip_rows or 0)]
    if len(rows) <= (log.options.header_rows or 0):
        raise InputError("No lines are left for the table. Skip fewer, or use fewer as its header.")
    return rows


def _tidy_layout(grid: Grid, rows: Indices) -> Layout | None:
    """An empty corner, a label on every row and column, and only values or tagged annotations
    inside. That form has one meaning, however the labels look, so nothing is guessed."""
    filled, rest = grid.filled, np.arange(1, grid.width)
    if len(rows) < 2 or len(rest) == 0 or filled[rows[0], 0] or not filled[rows[0], 1:].all():
        return None
    if not filled[rows[1:], 0].all() or np.any(grid.widths[rows] != grid.width):
        return None
    top = 1
    while top < len(rows) - 1 and filled[rows[top], 1:].any():
        if not is_tagged(grid.text(rows[top], 0), grid.row(rows[top], rest[filled[rows[top], 1:]])):
            break
        top += 1
    body = rows[top:]
    numeric = part(grid.sorts, body).max(axis=0) < Sort.TEXT
    for col in rest[~numeric[1:]]:
        if not is_tagged(grid.text(rows[0], col), grid.column(col, body)):
            return None
    numeric[0] = False
    if not filled[body][:, numeric].any(axis=1).all():
        return None
    return Layout(rows[:top], body, rows[:0], numeric, ticks=False, is_literal=True)


def _value_cells(grid: Grid, rows: Indices) -> tuple[Mask, bool]:
    """The cells that are values. Ticks count where there are no measurements beside them."""
    numbers = grid.sorts == Sort.NUMBER
    lower = rows[len(rows) // _TOP_PART :][:SAMPLE] if len(rows) > _TOP_PART else rows[1:]
    first = int(np.argmax(grid.filled[lower].any(axis=0)))
    inner = np.s_[lower, first + 1 :]
    measurements = np.count_nonzero(numbers[inner] & ~np.isin(grid.numbers[inner], (0, 1)))
    if np.count_nonzero(grid.sorts[inner] == Sort.TICK) > _TICKS_PER_MEASUREMENT * measurements:
        return numbers | (grid.sorts == Sort.TICK), True
    return numbers, False


def _numeric_columns(grid: Grid, rows: Indices, is_value: Mask) -> Mask:
    """Judged on the lines that hold values, apart from the first, which may be a header."""
    holding = rows[part(is_value, rows).any(axis=1)]
    is_ragged = np.bincount(grid.widths[rows]).max() < _EVEN_LINES * len(rows)
    is_prose = grid.separator == " " and is_ragged
    if is_prose and is_value[rows].sum() < grid.widths[rows].sum() / _WORDS_PER_NUMBER:
        return np.zeros(grid.width, bool)  # prose, with the odd number
    values = tally(part(is_value, holding), 0)
    words = part(words_among(grid, is_value), holding[1:] if len(holding) > 1 else holding)
    return (values > 0) & (values >= tally(words, 0))


def _layout_of_words(grid: Grid, rows: Indices, log: Log) -> Layout:
    """No values at all: perhaps a list of pairs."""
    counts = np.count_nonzero(grid.filled[rows], axis=1)
    is_full = counts >= max(2, np.bincount(counts).argmax())
    table = rows[(counts > 1) & (np.cumsum(is_full) > 0)]
    table = table[np.array([text[:1] != "#" for text in grid.column(0, table)], bool)]
    # A table of words may have blanks, as long as its lines are equally long.
    sizes = grid.filled[table].sum(axis=1) if grid.separator[:1] == " " else grid.widths[table]
    if len(table) < 2 or np.bincount(sizes).max() < _EVEN_LINES * len(table):
        raise InputError(NO_NUMBERS)
    table = rows[(rows >= table[0]) & (rows <= table[-1])]
    named = log.options.header_rows
    if named is None:
        columns = np.flatnonzero(grid.filled[table[0]])
        others = ({*grid.column(col, table[1:])} - {""} for col in columns)
        below = set().union(*(own for own in others if len(own) > 1))
        named = int(2 * len(below.intersection(grid.row(table[0], columns))) < len(columns))
        if named:
            log.notes.append(f"Took {quote(grid.whole_line(table[0]))} as the header.")
    layout = Layout(table[:named], table[named:], rows[:0], np.zeros(grid.width, bool), False)
    return _finish(grid, layout, rows, log)


def _finish(grid: Grid, layout: Layout, rows: Indices, log: Log) -> Layout:
    """Settle the columns on the table's own lines, and say what was left out."""
    header, body = layout.header, layout.body
    if len(body) == 0:
        raise InputError("The file has a header but no numbers under it. Check the header rows.")
    table = np.concatenate([header, body, layout.text_rows])
    above, below = rows[rows < table.min()], rows[rows > table.max()]
    for lines, place in ((above, "above"), (below, "below")):
        if len(lines):
            first = quote(grid.whole_line(lines[0])) + " and more" * (len(lines) > 1)
            log.notes.append(f"Left out {count(len(lines), 'line')} {place} the table: {first}.")
    log.used |= {
        "skip_rows": int(grid.lines[table.min()]) - 1,
        "skip_footer": len(below) + (log.options.skip_footer or 0),
        "header_rows": len(header),
    }
    return with_numeric_columns(grid, layout)


def under_one_header(grid: Grid) -> Layout:
    """For formats whose first line is known to name the columns."""
    rows = np.arange(len(grid.lines))
    is_value, ticks = _value_cells(grid, rows)
    numeric = tally(is_value[1:], 0) > 0
    return with_numeric_columns(grid, Layout(rows[:1], rows[1:], rows[:0], numeric, ticks))
