"""What the cells of a column show, whatever its heading says."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reorder.io.grid import Grid
from reorder.io.numbers import Sort
from reorder.io.vocabulary import says
from reorder.matrix import Floats, Indices

SAMPLE = 1000  # lines; enough to tell what a column holds, and quick in a table of any length
FEW_LEVELS = 12  # a long scale, with a few ways of giving no answer
RECURS = 0.75  # distinct texts over lines, at most; a column with more names its lines
_FILLED = 0.9  # share of the lines that have a key; a total or a slip may lack one
_YEARS = (1800, 2100)  # of records and forecasts; a wider span would take in more counts


def are_whole(numbers: Floats) -> bool:
    return bool(np.all(numbers == np.round(numbers)))


def are_years(numbers: Floats) -> bool:
    return are_whole(numbers) and bool(np.all((numbers >= _YEARS[0]) & (numbers <= _YEARS[1])))


def counts_lines(numbers: Floats) -> bool:
    """Return whether they go up or down in steps of 1, from any start."""
    steps = np.diff(numbers)
    return len(steps) > 0 and are_whole(numbers) and abs(steps[0]) == 1 and not np.ptp(steps)


def is_running(numbers: Floats) -> bool:
    """Return whether they are 1, 2, 3, … or 0, 1, 2, …"""
    return numbers[0] in (0, 1) and np.array_equal(numbers, numbers[0] + np.arange(len(numbers)))


def spread_out(places: Indices | list[int], most: int = SAMPLE) -> Indices:
    """Return at most so many of these rows or columns, from all over the table."""
    return np.asarray(places, dtype=np.intp)[:: len(places) // (most + 1) + 1]


@dataclass(frozen=True, eq=False)
class Column:
    grid: Grid
    rows: Indices
    place: int
    heading: str
    is_numeric: bool

    def says(self, *entries: str) -> bool:
        return says(self.heading, *entries)

    @cached_property
    def texts(self) -> list[str]:
        return self.grid.column(self.place, self.rows)

    @cached_property
    def sorts(self) -> np.ndarray:
        return self.grid.sorts[self.rows, self.place]

    @cached_property
    def numbers(self) -> Floats:
        return self.grid.numbers[self.rows, self.place]

    @cached_property
    def known(self) -> Floats:
        return self.numbers[~np.isnan(self.numbers)]

    @cached_property
    def is_whole(self) -> bool:
        return len(self.known) > 0 and are_whole(self.known)

    @property
    def filled(self) -> float:
        """The share of its cells that are neither blank nor a word for missing."""
        return float(np.mean((self.sorts != Sort.BLANK) & (self.sorts != Sort.GAP)))

    @property
    def has_leading_zeros(self) -> bool:
        texts = self.grid.column(self.place, spread_out(self.rows))
        return any(text[:1] == "0" and text[1:2].isdigit() for text in texts)

    def lies_in(self, low: float, high: float = np.inf) -> bool:
        return len(self.known) > 0 and bool(low <= self.known.min() and self.known.max() <= high)

    @cached_property
    def codes(self) -> Indices:
        """A number for each distinct text, from 0."""
        import pandas as pd

        is_plain = self.is_numeric and len(self.known) == len(self.rows)
        return pd.factorize(self.numbers if is_plain else np.array(self.texts, object))[0]

    @cached_property
    def levels(self) -> int:
        return int(self.codes.max()) + 1

    @property
    def variety(self) -> float:
        """1 if every line has a text of its own."""
        return self.levels / len(self.rows)

    @property
    def is_in_runs(self) -> bool:
        """Whether each of its few entries fills one run of lines, as the numbers of groups do."""
        return self.variety <= 1 / 2 and bool(np.all(np.diff(self.codes) >= 0))

    @cached_property
    def recurs(self) -> bool:
        is_name = (self.is_whole or not self.is_numeric) and self.filled > _FILLED
        return is_name and self.levels > 1 and self.variety <= RECURS

    @cached_property
    def is_time(self) -> bool:
        """Times other than years must recur, since they could as well be durations."""
        is_named = self.says("time") and (not self.is_numeric or self.variety <= 1 / 2)
        is_dated = self.is_numeric and self.is_whole and (is_named or are_years(self.known))
        return is_dated if self.is_numeric else is_named

    @property
    def is_run_of_years(self) -> bool:
        """Whether years recur in it and none is skipped, which no heading needs to confirm."""
        are_dates = self.is_numeric and self.is_whole and are_years(self.known)
        return are_dates and self.variety <= 1 / 2 and 0 < float(np.ptp(self.known)) < self.levels

    @property
    def is_measure(self) -> bool:
        is_name = self.is_whole and self.says("identifier", "position", "who", "group")
        return self.is_numeric and len(self.known) > 0 and not is_name and not self.is_time

    def determines(self, other: "Column") -> bool:
        """Return whether lines that agree in this column always agree in the other."""
        return self.levels >= other.levels and combinations(self, other) == self.levels


def combinations(*columns: Column) -> int:
    """Return how many different lines these columns make together."""
    import pandas as pd

    codes = columns[0].codes
    for column in columns[1:]:
        codes = pd.factorize(codes * column.levels + column.codes)[0]
    return int(codes.max()) + 1
