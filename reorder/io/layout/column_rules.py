"""Evidence that a column of numbers holds no measurements."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reorder.io.grid import part
from reorder.io.layout import families, labels
from reorder.io.layout.column import FEW_LEVELS, Column, are_years, counts_lines, spread_out
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence
from reorder.io.layout.table import Table
from reorder.io.numbers import Sort
from reorder.io.vocabulary import says
from reorder.matrix import Floats

_FEWEST_LINES = 6  # in fewer, a measurement can count upwards or match a word by chance
_LINES_FOR_CONSTANT = 4  # and in fewer, stay the same
_FIRST_LINES = 50  # a quick look, which rules out most columns before all their lines are read
_LEADING = 6  # columns
_PEERS = 200  # columns; enough to show what the values are like
_APART, _OTHER_SIZE = 3, 20  # times; samples of one quantity seldom differ more than the second
_EDGE = 15  # columns; in a wide table, what is no value stands so near an edge
# Shares of the other cells. A column of nothing but so common a 0, or other number, is a finding.
_COMMON_ZERO, _COMMON = 0.05, 0.3
_NEARLY_EMPTY, _FULL = 0.1, 0.9  # shares of a column's cells that are filled
_FAR_APART = 1000  # places along a sequence differ by thousands, and times in a race do not
_LONG_NUMBER = 1e6  # counts that are all so large, and equally long, are rare
_FEWEST_CODED = 3  # words; a 0 or 1 beside two words may well be a measurement
_FEWEST_IN_HALF, _BLANK_IN_HALF = 3, 0.25  # a half of three rows with its diagonal lacks a third
_FEWEST_IN_SQUARE, _ROWS_IN_SQUARE = 5, 0.9  # a few rows, such as "Other", may head no column
_COLUMNS_PER_EXTRA = 3  # with more extra columns than one in so many, the square is not the table


@dataclass(frozen=True, eq=False)
class Numbers:
    """A table's columns of numbers, and what those with plain headings have in common."""

    table: Table
    cols: list[int]
    label: int  # -1 if no column labels the rows

    @cached_property
    def named(self) -> list[int]:
        entries = [entry for entry, *_ in _HEADINGS]
        return [col for col in self.cols if says(self.table.heading(col), *entries)]

    @cached_property
    def family(self) -> set[int]:
        """The columns of samples, if those are most of the table."""
        members = families.members(self.table, self.cols)
        others = set(self.cols) - members - set(self.named)
        return members if len(members) >= max(families.FEWEST, len(others)) else set()

    @cached_property
    def inner(self) -> set[int]:
        """The columns that stand among many like them."""
        return self.family.union(self.cols[_EDGE:-_EDGE])

    @cached_property
    def peers(self) -> Floats:
        entries = [
            entry
            for entry, *_ in _HEADINGS
            if entry not in ("trait", "spread", "beside_test", "length")
        ]
        named = {col for col in self.named if self.table[col].says(*entries)}
        plain = sorted(self.family or set(self.cols) - named)
        cells = self.table.sample(spread_out(plain, _PEERS))
        return cells[:, np.nan_to_num(cells).any(axis=0)]

    @cached_property
    def sizes(self) -> Floats:
        return np.nanmax(np.abs(self.peers), axis=0)

    @cached_property
    def is_uniform(self) -> bool:
        sizes = np.sort(self.sizes)
        tenth = len(sizes) // 10
        return len(sizes) > 1 and sizes[-1 - tenth] / _OTHER_SIZE <= sizes[tenth]

    @cached_property
    def _forms(self) -> set[bool]:
        return set(np.all(np.nan_to_num(self.peers) % 1 == 0, axis=0).tolist())

    def differs(self, column: Column, times: float) -> bool:
        """Return whether its numbers are so many times larger or smaller than all the others."""
        size = np.abs(column.known).max(initial=0)
        return len(self.sizes) > 1 and bool(
            size / times > self.sizes.max() or size < self.sizes.min() / times
        )

    def stands_apart(self, column: Column) -> bool:
        has_other_form = len(self.sizes) > 1 and column.is_whole not in self._forms
        return has_other_form or self.differs(column, _APART)

    def has(self, entry: str, low: float = -np.inf, high: float = np.inf) -> bool:
        return any(
            self.table[c].says(entry) and self.table[c].lies_in(low, high) for c in self.named
        )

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
    return column.is_whole and column.levels <= most and column.lies_in(-1, 2 * FEW_LEVELS)


def _dates(column: Column, numbers: Numbers) -> bool:
    is_recurring = column.lies_in(1, 53) and column.variety <= 1 / 2  # weeks are the most numerous
    could_label = column.place == numbers.table.columns[0] and column.variety == 1
    return column.is_whole and (are_years(column.known) or is_recurring) and not could_label


def _places(column: Column, numbers: Numbers) -> bool:
    are_degrees = not column.is_whole and column.lies_in(-180, 360)
    is_pair = numbers.has("latitude") and numbers.has("longitude")
    return is_pair and (are_degrees or column.lies_in(10 * _FAR_APART, np.inf))  # or metres


def _lies_on_a_map(column: Column, numbers: Numbers) -> bool:
    """Coordinates vary little beside their size, unlike other things that are called x and y."""
    low = np.abs(column.known).min(initial=np.inf)
    is_narrow = column.lies_in(low, 2 * low) or column.lies_in(-2 * low, -low)
    return (
        is_narrow and column.levels > FEW_LEVELS and numbers.has("grid_x") and numbers.has("grid_y")
    )


def _is_nearly_empty(column: Column, numbers: Numbers) -> bool:
    is_sparse = 0 < len(column.known) <= max(2, _NEARLY_EMPTY * len(column.rows))
    return is_sparse and len(numbers.sizes) > 1 and np.isnan(numbers.peers).mean() < 1 - _FULL


def _counts_cases(column: Column, numbers: Numbers) -> bool:
    return column.is_whole and column.lies_in(1, np.inf) and numbers.stands_apart(column)


def _describes(column: Column, numbers: Numbers) -> bool:
    """Beside a family of samples, and beyond the range of their numbers or of another form."""
    if not numbers.family or column.place in numbers.family or not len(numbers.sizes):
        return False
    is_within = column.lies_in(np.nanmin(numbers.peers), np.nanmax(numbers.peers))
    return numbers.stands_apart(column) or not is_within


_STATISTICS = "statistics or traits of each row"
# An entry of the vocabulary, what it suggests and how strongly, and what the cells must be like.
_HEADINGS: tuple[tuple[str, str, int, Callable[[Column, Numbers], bool]], ...] = (
    ("identifier", "identifiers", STRONG, _identifies),
    ("maybe_identifier", "identifiers", HINT, lambda c, n: _identifies(c, n) and c.variety == 1),
    ("group", "numbers of groups", SIGN, _groups),
    ("who", "numbers of groups", SIGN, lambda c, n: c.is_whole and c.lies_in(1, np.inf)),
    ("calendar", "dates", SIGN, _dates),
    ("rank", "ranks", SIGN, lambda c, n: c.is_whole and c.lies_in(1, 2 * len(c.rows))),
    ("sample_size", "sample sizes", SIGN, _counts_cases),
    ("limit", "limits", SIGN, lambda c, n: 2 * len(c.known) <= len(c.rows) and n.is_uniform),
    ("position", "positions", STRONG, lambda c, n: c.is_whole and n.has_positions),
    ("length", "positions", STRONG, lambda c, n: c.is_whole and n.has_positions),
    ("latitude", "positions", STRONG, _places),
    ("longitude", "positions", STRONG, _places),
    ("grid_x", "positions", SIGN, _lies_on_a_map),
    ("grid_y", "positions", SIGN, _lies_on_a_map),
    ("p_value", _STATISTICS, PROOF, lambda c, n: not c.is_whole and c.lies_in(0, 1)),
    ("effect", _STATISTICS, PROOF, lambda c, n: not c.is_whole),
    (
        "beside_test",
        _STATISTICS,
        STRONG,
        lambda c, n: n.has("p_value", 0, 1) and c.place not in n.family,
    ),
    ("spread", _STATISTICS, STRONG, _describes),
    ("trait", _STATISTICS, SIGN, _describes),
)


def _headings(numbers: Numbers) -> Iterator[Evidence]:
    """A heading counts if the cells fit it, and the more if they are unlike their neighbours."""
    for col in numbers.named:
        column = numbers.table[col]
        fitting = [rule for rule in _HEADINGS if column.says(rule[0]) and rule[3](column, numbers)]
        if not fitting or Sort.TICK in column.sorts:
            continue
        _, reason, strength, _ = max(fitting, key=lambda rule: rule[2])
        yield Evidence("annotation", reason, strength, [col], is_heading=True)
        yield Evidence("annotation", reason, HINT, [col])
        if numbers.stands_apart(column):
            yield Evidence("annotation", reason, HINT, [col])
        elif col in numbers.inner:
            yield Evidence("value", "one of many like columns", STRONG, [col])
        elif numbers.is_uniform:
            yield Evidence("value", "like the other columns", HINT, [col])
        if column.lies_in(_LONG_NUMBER, np.inf) and len(set(map(len, column.texts))) == 1:
            yield Evidence("annotation", reason, HINT, [col])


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
        common = _COMMON if column.numbers[0] else _COMMON_ZERO
        is_rare = np.sum(others == column.numbers[0]) < common * others.size
        return bool(np.all(column.numbers == column.numbers[0]) and is_rare)

    # Among other ranks, a running number is data that the table happens to be sorted by.
    if n >= _FEWEST_LINES and not np.isin(top, np.arange(1, n + 1)).all():
        running = those(np.all(steps == 1, axis=0), lambda column: counts_lines(column.numbers))
        yield Evidence("annotation", "running numbers", PROOF, running)
    is_same = np.all(steps == 0, axis=0)
    if n >= _LINES_FOR_CONSTANT and is_same.sum() <= _EDGE:
        yield Evidence("annotation", "the same in every row", PROOF, those(is_same, is_constant))
    sparse = those(gaps.mean(axis=0) > 1 / 2, lambda column: _is_nearly_empty(column, numbers))
    sparse = [col for col in sparse if col not in numbers.inner]
    yield Evidence("annotation", "nearly empty", STRONG if n >= _FEWEST_LINES else 0, sparse)
    empty = [col for col in cols[gaps.all(axis=0)].tolist() if table[col].is_empty]
    if n > 1 and not _may_be_square(table, numbers.cols, empty):
        yield Evidence("left out", "empty", PROOF, empty)
    if numbers.family and numbers.is_uniform:
        odd = [c for c in set(numbers.cols) - numbers.family - {*empty} if table[c].known.any()]
        odd = [col for col in odd if numbers.differs(table[col], _OTHER_SIZE)]
        yield Evidence("annotation", "of another size", STRONG, odd)


def _leading(numbers: Numbers) -> Iterator[Evidence]:
    """Whole numbers near the left, where tables keep their bookkeeping."""
    table, cols = numbers.table, set(numbers.cols) - numbers.family
    for column in (table[c] for c in table.columns[:_LEADING] if c in cols and table[c].is_whole):
        col, steps = [column.place], np.diff(column.codes)
        texts = table.grid.column(column.place, spread_out(table.body))
        if sum(bool(re.fullmatch(r"0\d+", text)) for text in texts) > 1:
            yield Evidence("annotation", "codes that start with 0", PROOF, col)
        if column.place < numbers.label and column.variety == 1 and len(steps) > 1:
            yield Evidence("annotation", "numbers that stand before the labels", STRONG, col)
        if len(steps) >= 2 * _FEWEST_LINES and 2 < column.levels <= len(steps) / 2:
            if np.mean(np.diff(column.numbers) == 1) > 2 / 3:
                yield Evidence("annotation", "running numbers within groups", STRONG, col)
            elif np.count_nonzero(steps) == column.levels - 1:
                yield Evidence("annotation", "numbers of groups", SIGN, col)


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
            if recur and code.determines(words) and words.determines(code):
                yield Evidence("annotation", "codes for the words beside them", PROOF, [code.place])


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
    numbers = Numbers(table, cols, label)
    rules = [_headings, _beside_numbered_half]
    rules += [] if table.layout.is_literal else [_patterns, _leading, _codes]
    return [each for rule in rules for each in rule(numbers)] if cols and table.header else []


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
