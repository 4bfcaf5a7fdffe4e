"""Evidence that a row describes the columns, or holds other statistics than the values."""

from collections.abc import Iterator

import numpy as np

from reorder.io.grid import part, tally
from reorder.io.layout.cells import TOP_COVER_CLASS
from reorder.io.layout.evidence import PROOF, SIGN, STRONG, Evidence
from reorder.io.layout.table import Table
from reorder.io.numbers import Form, Sort
from reorder.io.vocabulary import says

_MOST_DESCRIBING = 30  # lines at the top; a longer block is part of the table
_BY_HAND = 5000  # lines; these layouts are made for people to read, and so are short
_FEWEST_ROWS = 3  # with fewer, setting one aside would leave nothing to order
_NAMING_COLUMNS = 3  # a statistic's name stands near the left, after its method and its variable
_FEWEST_ALTERNATING = 5  # lines; in fewer, every other label may be missing by chance
_FULL = 0.8  # share of the cells; half a matrix, or a table of ticks, has fewer
_LONG_BODY = 20  # lines; in no more, a blank annotation at the top may be a mere gap


def evidence(table: Table) -> list[Evidence]:
    if table.layout.is_literal or not table.header or len(table.body) < _FEWEST_ROWS:
        return []
    return [*_subheadings(table), *_other_statistics(table), *_describing(table)]


def _subheadings(table: Table) -> Iterator[Evidence]:
    """Lines with nothing but a name, in a table that is otherwise full. If the first is one, or
    the same labels return under one, they head sections. Else they may be rows without values."""
    body = table.body[:_BY_HAND]
    cells = tally(part(table.grid.filled, body), 1)
    alone = (cells == 1) & part(table.grid.filled, body, table.columns[:2]).any(axis=1)
    if 0 < alone.mean() <= 1 / 2 and cells[~alone].mean() > max(2, _FULL * len(table.columns)):
        names = table[table.columns[0]].codes[: len(body)]
        sections = [{*own} for own in np.split(names, np.flatnonzero(alone))]
        recur = len(sections) > 1 and len(sections[0] & sections[1]) > max(1, len(sections[0]) / 2)
        strength = STRONG if recur or (alone[0] and not alone[-1]) else SIGN
        yield Evidence("left out", "headings without values", strength, body[alone])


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
