"""Evidence that a column of numbers holds no measurements."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from reorder.io.grid import part
from reorder.io.layout import families, labels
from reorder.io.layout.column import FEW_LEVELS, Column, are_years, counts_lines, spread_out
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence
from reorder.io.layout.table import Table
from reorder.io.numbers import Sort
from reorder.io.vocabulary import says

_FEWEST_LINES = 6  # in fewer, a measurement can count upwards or match a word by chance
_LINES_FOR_CONSTANT = 4  # and in fewer, stay the same
_FIRST_LINES = 50  # a quick look, which rules out most columns before all their lines are read
_LEADING = 6  # columns; bookkeeping seldom reaches further
_QUICKLY_READ = 200_000  # cells; a larger file's numbers must be read again to see their text
_PEERS = 200  # columns; enough to show what the values are like
_APART, _OTHER_SIZE = 3, 20  # times; samples of one quantity seldom differ more than the second
_EDGE = 15  # columns; in a wide table, what is no value stands so near an edge
# A column of nothing but a common number is a finding, as a species that is found everywhere is.
# These are shares of the other cells for 0, and of those that are not 0 for any other number.
_COMMON_ZERO, _COMMON = 0.05, 0.3
_NEARLY_EMPTY = 0.1  # share of a column's cells that are filled, where the others lack fewer
_FAR_APART = 1000  # places along a sequence differ by thousands, and times in a race do not
_LONG_NUMBER = 1e6  # counts that are all so large, and equally long, are rare
_FEWEST_CODED = 3  # words; a 0 or 1 beside two words may well be a measurement
_NAMESAKES = 1.1  # codes for each name, at most, since few things share a name
_FEWEST_IN_HALF, _BLANK_IN_HALF = 3, 0.25  # a half of three rows with its diagonal lacks a third
_FEWEST_IN_SQUARE, _ROWS_IN_SQUARE = 5, 0.9  # a few rows, such as "Other", may head no column
_COLUMNS_PER_EXTRA = 3  # with more extra columns than one in so many, the square is not the table


class Numbers:
    """A table's columns of numbers, and what those with plain headings have in common."""

    def __init__(self, table: Table, cols: list[int], label: int) -> None:
        self.table, self.cols, self.label = table, cols, label  # -1 if no column labels the rows
        self.named = [table[c] for c in cols if says(table.heading(c), *_HEADINGS)]
        # The columns of samples, if those are most of the table, and all that stand among many.
        members = families.members(table, cols)
        others = set(cols) - members - {column.place for column in self.named}
        self.family = members if len(members) >= max(families.FEWEST, len(others)) else set()
        self.inner = self.family.union(cols[_EDGE:-_EDGE])
        telling = _HEADINGS.keys() - {"trait", "spread", "beside_test", "length"}
        doubted = {column.place for column in self.named if column.says(*telling)}
        cells = table.sample(spread_out(sorted(self.family or set(cols) - doubted), _PEERS))
        self.peers = cells[:, np.nan_to_num(cells).any(axis=0)]
        self.are_whole = np.all(np.isnan(self.peers) | (self.peers == np.trunc(self.peers)), axis=0)
        self.forms = set(self.are_whole)
        self.sizes = sizes = np.sort(np.nanmax(np.abs(self.peers), axis=0))
        tenth = len(sizes) // 10
        self.is_uniform = len(sizes) > 1 and sizes[-1 - tenth] / _OTHER_SIZE <= sizes[tenth]

    def differs(self, column: Column, times: float) -> bool:
        """Return whether its numbers are so many times larger or smaller than all the others."""
        size, sizes = np.abs(column.known).max(initial=0), self.sizes
        return len(sizes) > 1 and bool(size / times > sizes[-1] or 0 < size < sizes[0] / times)

    def stands_apart(self, column: Column) -> bool:
        has_other_form = len(self.sizes) > 1 and column.is_whole not in self.forms
        return has_other_form or self.differs(column, _APART)

    def has(self, entry: str, low: float = -np.inf, high: float = np.inf) -> bool:
        return any(column.says(entry) and column.lies_in(low, high) for column in self.named)

    @cached_property
    def has_positions(self) -> bool:
        found = [c for c in map(self.table.__getitem__, self.table.columns) if c.says("position")]
        is_far = any(c.is_whole and c.known.max() - _FAR_APART >= c.known.min() for c in found)
        is_sequence = any(c.says("sequence") and not c.is_numeric for c in found)
        return len({c.heading for c in found}) > 1 and (is_far or is_sequence)


def _identifies(column: Column, numbers: Numbers) -> bool:
    """Reorder's own files have the literal layout, so there it takes more."""
    is_distinct = column.variety == 1 and len(column.rows) >= _LINES_FOR_CONSTANT
    is_sure = is_distinct or not numbers.table.layout.is_literal
    return column.is_whole and column.known.min() >= 0 and is_sure


def _groups(column: Column, numbers: Numbers) -> bool:
    most = min(len(column.rows) / 2, 2 * FEW_LEVELS)
    is_few = column.levels <= most and column.lies_in(-1, 2 * FEW_LEVELS)
    return column.is_whole and (is_few or column.is_in_runs)


def _dates(column: Column, numbers: Numbers) -> bool:
    """Many years that follow measurements in other units are one more, as a car's year is."""
    is_late = column.place > numbers.table.columns[:_LEADING][-1] and column.levels > _FEWEST_LINES
    if is_late and not numbers.is_uniform and not numbers.stands_apart(column):
        return False
    is_recurring = column.lies_in(1, 53) and column.variety <= 1 / 2  # weeks are the most numerous
    could_label = column.place == numbers.table.columns[0] and column.variety == 1
    return column.is_whole and (are_years(column.known) or is_recurring) and not could_label


def _places(column: Column, numbers: Numbers) -> bool:
    """Coordinates in metres, or called x and y, vary little beside their size."""
    low = np.abs(column.known).min(initial=np.inf)
    is_narrow = column.levels > FEW_LEVELS and np.abs(column.known).max(initial=0) / 2 <= low
    are_degrees = not column.is_whole and column.lies_in(-180, 360)
    if column.says("grid_x", "grid_y"):
        return is_narrow and numbers.has("grid_x") and numbers.has("grid_y")
    return (is_narrow or are_degrees) and numbers.has("latitude") and numbers.has("longitude")


def _describes(column: Column, numbers: Numbers) -> bool:
    """Beside a family of samples, and beyond the range of their numbers or of another form."""
    if not numbers.family or column.place in numbers.family or not len(numbers.sizes):
        return False
    is_within = column.lies_in(np.nanmin(numbers.peers), np.nanmax(numbers.peers))
    return numbers.stands_apart(column) or not is_within


_STATISTICS, _GROUPS = "statistics or traits of each row", "numbers of groups"
_CONSTANT, _CODES = "the same in every row", "codes for the words beside them"
# By entry of the vocabulary: what it suggests and how strongly, and what the cells must be like.
_HEADINGS: dict[str, tuple[str, int, Callable[[Column, Numbers], bool]]] = {
    "identifier": ("identifiers", STRONG, _identifies),
    "maybe_identifier": ("identifiers", HINT, lambda c, n: _identifies(c, n) and c.variety == 1),
    "group": (_GROUPS, SIGN, _groups),
    "who": (_GROUPS, SIGN, lambda c, n: c.is_whole and c.lies_in(1)),
    "calendar": ("dates", SIGN, _dates),
    "rank": ("ranks", SIGN, lambda c, n: c.is_whole and c.lies_in(1, 2 * len(c.rows))),
    "sample_size": (
        "sample sizes",
        SIGN,
        lambda c, n: c.is_whole and c.lies_in(1) and n.stands_apart(c),
    ),
    "limit": ("limits", SIGN, lambda c, n: c.filled <= 1 / 2 and n.is_uniform),
    "position": ("positions", STRONG, lambda c, n: c.is_whole and n.has_positions),
    "length": ("positions", STRONG, lambda c, n: c.is_whole and n.has_positions),
    "coordinate": ("positions", STRONG, _places),
    "p_value": (_STATISTICS, PROOF, lambda c, n: not c.is_whole and c.lies_in(0, 1)),
    "effect": (_STATISTICS, PROOF, lambda c, n: not c.is_whole),
    "beside_test": (_STATISTICS, STRONG, lambda c, n: n.has("p_value", 0, 1)),
    "spread": (_STATISTICS, STRONG, _describes),
    "trait": (_STATISTICS, SIGN, _describes),
}


def _headings(numbers: Numbers) -> Iterator[Evidence]:
    """A heading counts if the cells fit it, and the more if they are unlike their neighbours."""
    for column in (column for column in numbers.named if Sort.TICK not in column.sorts):
        rules = (rule for entry, rule in _HEADINGS.items() if column.says(entry))
        if not (fitting := [rule for rule in rules if rule[2](column, numbers)]):
            continue
        (reason, strength, _), col = max(fitting, key=lambda rule: rule[1]), [column.place]
        is_apart = numbers.stands_apart(column)
        is_long = column.lies_in(_LONG_NUMBER) and len(set(map(len, column.texts))) == 1
        yield Evidence("annotation", reason, strength, col, is_heading=True)
        yield Evidence("annotation", reason, HINT * (1 + is_apart + is_long), col)
        if not is_apart and (column.place in numbers.inner or numbers.is_uniform):
            strength = STRONG if column.place in numbers.inner else HINT
            yield Evidence("value", "like the other columns", strength, col)


def _patterns(numbers: Numbers) -> Iterator[Evidence]:
    """Columns that count the lines, never vary, or hold little or nothing."""
    table, cols, n = numbers.table, np.array(numbers.cols), len(numbers.table.body)
    top = part(table.grid.numbers, table.body[:_FIRST_LINES], numbers.cols)
    with np.errstate(over="ignore", invalid="ignore"):
        steps, gaps = np.abs(np.diff(top, axis=0)), np.isnan(top)

    def those(likely: np.ndarray, holds: Callable[[Column], bool]) -> list[int]:
        return [c for c in cols[likely].tolist() if c not in numbers.family and holds(table[c])]

    def is_constant(column: Column) -> bool:
        others = table.sample(spread_out(cols[cols != column.place], _PEERS))
        own, present = column.numbers[0], np.count_nonzero(np.nan_to_num(others))
        common = _COMMON * present if own else _COMMON_ZERO * others.size
        return bool(np.all(column.numbers == own) and np.sum(others == own) < common)

    # Among other ranks, a running number is data that the table happens to be sorted by.
    if n >= _FEWEST_LINES and not np.isin(top, np.arange(1, n + 1)).all():
        running = those(np.all(steps == 1, axis=0), lambda column: counts_lines(column.numbers))
        yield Evidence("annotation", "running numbers", PROOF, running)
    is_same = np.all(steps == 0, axis=0)
    if n >= _LINES_FOR_CONSTANT and is_same.sum() <= _EDGE:
        yield Evidence("annotation", _CONSTANT, PROOF, those(is_same, is_constant))
        if len(numbers.forms) > 1 and not numbers.is_uniform:  # zeros in other units say little
            zeros = those(is_same, lambda column: not column.numbers.any())
            yield Evidence("annotation", _CONSTANT, STRONG, zeros)
    are_full = len(numbers.sizes) > 1 and np.isnan(numbers.peers).mean() < _NEARLY_EMPTY
    if n >= _FEWEST_LINES and are_full:
        most = max(2 / n, _NEARLY_EMPTY)
        sparse = those(gaps.mean(axis=0) > 1 / 2, lambda column: 0 < column.filled <= most)
        yield Evidence("annotation", "nearly empty", STRONG, set(sparse) - numbers.inner)
    empty = [col for col in cols[gaps.all(axis=0)].tolist() if not table[col].filled]
    if n > 1 and not _may_be_square(table, numbers.cols, empty):
        yield Evidence("left out", "empty", PROOF, empty)
    if numbers.family and numbers.is_uniform:
        odd = those(~gaps.all(axis=0), lambda column: numbers.differs(column, _OTHER_SIZE))
        yield Evidence("annotation", "of another size", STRONG, odd)


def _unlike(numbers: Numbers) -> Iterator[Evidence]:
    """Years under any heading, and fractions at the edge of many columns of counts."""
    table, peers, are_whole = numbers.table, np.nan_to_num(numbers.peers), numbers.are_whole
    are_counts = are_whole.sum() >= _EDGE * max(1, np.sum(~are_whole))
    for column in (table[col] for col in set(numbers.cols) - numbers.inner):
        if are_counts and len(column.known) and not column.is_whole:
            strength = STRONG if np.isin(peers[:, are_whole], (0, 1)).all() else SIGN
            yield Evidence("annotation", "fractions beside counts", strength, [column.place])
        elif column.is_run_of_years and not column.says("calendar") and _dates(column, numbers):
            yield Evidence("annotation", "dates", STRONG, [column.place])


def _leading(numbers: Numbers) -> Iterator[Evidence]:
    """Whole numbers near the left, where tables keep their bookkeeping."""
    table, cols = numbers.table, set(numbers.cols) - numbers.family
    for column in (table[c] for c in table.columns[:_LEADING] if c in cols and table[c].is_whole):
        col, n = [column.place], len(table.body)
        if table.grid.sorts.size < _QUICKLY_READ and column.has_leading_zeros:
            yield Evidence("annotation", "codes that start with 0", PROOF, col)
        if column.place < numbers.label and column.variety == 1 and n > 2:
            yield Evidence("annotation", "numbers that stand before the labels", STRONG, col)
        if n > 2 * _FEWEST_LINES and 2 < column.levels <= n / 2:
            restarts = np.mean(np.diff(column.numbers) == 1) > 2 / 3
            strength = STRONG if restarts else SIGN * column.is_in_runs
            yield Evidence("annotation", _GROUPS, strength, col)


def _may_be_square(table: Table, cols: list[int], empty: list[int]) -> bool:
    """Half a matrix has an empty column, and so has an item that nothing depends on."""
    if not empty or abs(len(cols) - len(table.body)) > _COLUMNS_PER_EXTRA:
        return False
    names = {text.strip() for col in table.columns[:2] for text in table[col].texts}
    headings = [table.heading(col).strip(" .()") for col in empty]
    return any(heading in names or heading.isdigit() or not heading for heading in headings)


def _codes(numbers: Numbers) -> Iterator[Evidence]:
    """Whole numbers that say the same as the words next to them."""
    table, cols = numbers.table, set(numbers.cols)
    for words in (table[col] for col in table.columns if not table.layout.numeric[col]):
        for code in (table[col] for col in cols & {words.place - 1, words.place + 1}):
            recur = code.is_whole and _FEWEST_CODED <= words.levels <= len(table.body) / 2
            if recur and code.determines(words):
                # Namesakes have numbers of their own, so there it takes a numbering without gaps.
                is_numbering = int(np.ptp(code.known)) < code.levels <= _NAMESAKES * words.levels
                strength = PROOF if words.determines(code) else STRONG * is_numbering
                yield Evidence("annotation", _CODES, strength, [code.place])


def _beside_numbered_half(numbers: Numbers) -> Iterator[Evidence]:
    """A journal prints means and deviations beside correlations whose columns are numbered."""
    table, cols, n = numbers.table, numbers.cols, len(numbers.table.body)
    found = {c: re.fullmatch(r"\s*\(?(\d{1,3})[.)]?\s*", table.heading(c)) for c in cols}
    half = {col: float(number[1]) for col, number in found.items() if number}
    if n >= _FEWEST_IN_HALF and len(half) in (n, n - 1) and counts_lines(np.sort([*half.values()])):
        cells = table.sample(list(half))
        if np.isnan(cells).mean() > _BLANK_IN_HALF and not np.any(np.abs(cells) > 1):
            yield Evidence("annotation", _STATISTICS, PROOF, set(cols) - half.keys())


def evidence(table: Table, cols: list[int], label: int) -> list[Evidence]:
    if not cols or not table.header:
        return []
    numbers, rules = Numbers(table, cols, label), [_headings, _beside_numbered_half]
    rules += [] if table.layout.is_literal else [_patterns, _unlike, _leading, _codes]
    return [each for rule in rules for each in rule(numbers)]


def beside_square(table: Table, label: int, cols: list[int]) -> Iterator[Evidence]:
    """Where nearly every row also heads a column, as in a table of flows, the other columns."""
    if not _FEWEST_IN_SQUARE <= len(table.body) < 2 * len(cols):
        return
    rows = {text.strip() for text in table[label].texts}
    names = [text.strip() for text in labels.of_columns(table, cols)]
    is_square = len(rows.intersection(names)) >= _ROWS_IN_SQUARE * len(table.body)
    if is_square and any(map(str.isalpha, "".join(rows))):
        others = [col for col, name in zip(cols, names, strict=True) if name not in rows]
        if 1 < len(others) < len(cols) / _COLUMNS_PER_EXTRA:
            yield Evidence("annotation", "no part of the square", PROOF, others)
