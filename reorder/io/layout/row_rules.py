"""Evidence that a row describes the columns, or holds other statistics than the values."""

from collections.abc import Iterator

import numpy as np

from reorder.io.grid import part
from reorder.io.layout.cells import TOP_COVER_CLASS
from reorder.io.layout.evidence import PROOF, STRONG, Evidence
from reorder.io.layout.table import Table
from reorder.io.numbers import Form, Sort
from reorder.io.vocabulary import says

_MOST_DESCRIBING = 30  # lines at the top; a longer block is part of the table
_BY_HAND = 5000  # lines; these layouts are made for people to read, and so are short
_FEWEST_ROWS = 3  # with fewer, setting one aside would leave nothing to order
_NAMING_COLUMNS = 3  # a statistic's name stands near the left, after its method and its variable
_FEWEST_ALTERNATING = 5  # lines; in fewer, every other label may be missing by chance
_LONG_BODY = 20  # lines; in no more, a blank annotation at the top may be a mere gap


def evidence(table: Table) -> list[Evidence]:
    if table.layout.is_literal or not table.header or len(table.body) < _FEWEST_ROWS:
        return []
    return [*_axis_name(table), *_other_statistics(table), *_describing(table)]


def _axis_name(table: Table) -> Iterator[Evidence]:
    """pandas writes the name of the rows on a line of its own, under that of the columns."""
    filled = part(table.grid.filled, table.body[:_BY_HAND], table.columns)
    is_alone = filled[0, 0] and filled[0].sum() == 1 and filled[1:].all() and len(table.columns) > 2
    # Its corner holds a name too, which sets it apart from a row that merely has no values.
    is_new = table.grid.whole_line(table.body[0]) not in table.header[-1]
    if is_alone and is_new and table.heading(table.columns[0]).strip():
        yield Evidence("left out", "a heading without values", STRONG, table.body[:1])


def _other_statistics(table: Table) -> Iterator[Evidence]:
    """Statistics programs print a p-value and a count under each correlation."""
    body, first = table.body, table[table.columns[0]]
    if len(body) > _BY_HAND:
        return
    for column in (
        table[c] for c in table.columns[:_NAMING_COLUMNS] if not table.layout.numeric[c]
    ):
        names = set(column.texts)
        if all(says(name, "coefficient", "beside_coefficient") for name in names):
            wanted = np.array([says(name, "coefficient") for name in column.texts])
            if wanted.sum() > 1 and len(names) < len(body):
                yield Evidence("left out", "statistics of the correlations", PROOF, body[~wanted])
    # Others print them without a name, on every other line.
    alternate = np.array_equal(first.sorts >= Sort.TEXT, np.arange(len(body)) % 2 == 0)
    alternate &= len(body) >= _FEWEST_ALTERNATING and not first.sorts[1::2].any()
    if alternate and table.layout.numeric[table.columns[1:]].all():
        yield Evidence("left out", "errors or p-values without a label", STRONG, body[1::2])


def _describing(table: Table) -> Iterator[Evidence]:
    """Lines of numbers at the top that describe the columns, such as each sample's age. They stand
    above a line of words, or are blank where the real rows have an annotation."""
    grid, body = table.grid, table.body
    words_below = table.layout.text_rows[table.layout.text_rows < body[-1]]
    above_words = int(np.searchsorted(body, words_below.max(initial=0)))
    first_value = next((c for c in table.columns[1:] if table.layout.numeric[c]), 0)
    described = [c for c in table.columns[1:] if c < first_value]
    is_described = np.count_nonzero(part(grid.filled, body, described), axis=1) > 0
    blank = int(np.argmax(is_described))
    blank = blank if is_described[blank:].all() and (above_words or len(body) > _LONG_BODY) else 0
    end = max(blank, above_words)
    if np.any(part(grid.forms, body[:_BY_HAND]) == Form.COVER):
        top = part(grid.numbers, body[:_MOST_DESCRIBING], table.columns[1:])
        is_other = (top > TOP_COVER_CLASS).any(axis=1)
        blank = end = max(end, int(np.flatnonzero(is_other).max(initial=-1)) + 1)
    if end <= min(_MOST_DESCRIBING, len(body) / 2 if end > blank else len(body) - 2):
        yield Evidence("annotation", "describing the columns", STRONG, body[:end])
