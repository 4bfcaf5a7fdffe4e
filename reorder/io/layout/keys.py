"""Tell a list of records from a table, and find the two columns that name each record's cell."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations as pairs_of
from typing import Any

import numpy as np

from reorder._support.wording import quote, quoted
from reorder.errors import InputError
from reorder.io.layout import categories
from reorder.io.layout.column import FEW_LEVELS, Column, are_years, combinations
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence, weigh
from reorder.io.layout.table import Table
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.vocabulary import names_rows

_BARE_RECORD = 3  # columns: two keys and a value
_LEVELS_OF_EVENTS = 5  # keys have many values, which sets them apart from sex or island
_FEWEST_EVENTS = 8  # lines; in fewer, any two columns of words recur
_RECURS = 0.75  # distinct texts over lines, at most; a column with more names its lines
_TIMES_RECUR = 0.5  # the same for times that are not years, which could as well be durations
_FILLED = 0.9  # share of the lines that have a key; a total or a slip may lack one
_DISTINCT_PAIRS = 0.99  # share of the lines; a few records may have been entered twice
_DENSE = 0.8  # share of the possible pairs that occur
_EXPECTED_REPEATS = 5  # if so many pairs would repeat by chance, it is telling that none does
_FEWEST_IN_CROSSING = 6  # lines; fewer may hold every pair of two columns of numbers by chance
SHARED_NAMES = 0.3  # of the shorter list; many nodes of a network only send, or only receive
# Each of these numbers of measures is a hint that a line is a row. A panel, which follows units
# over time, has more. So is each of these numbers of further categories.
_MEASURES, _MEASURES_IN_PANEL, _TRAITS = (2, 4, 6, 13), (4, 13, 30), (2, 4)
_MOST_NUMERIC = 48  # columns; a wider table is a matrix, unless it lists positions
_NOUN_FACTOR = 3  # a heading such as "Product" counts as much as so many times the entries
_MOST_OFFERED = 4  # other columns that a question offers as keys
_MOST_CANDIDATES = 16  # columns; every pair of them is tried as the keys

Pair = tuple[Column, Column]


@dataclass(frozen=True)
class Keys:
    row: int
    col: int
    value: int | None  # None: count the records
    are_events: bool = False  # a pair may occur any number of times
    is_panel: bool = False  # the columns are times


def find(table: Table, log: Log) -> Keys | None:
    """Return None if the table is a matrix already."""
    options, records = log.options, _Records(table)
    given = [options.row_key, options.col_key, options.value]
    is_asked = options.layout == "long" or any(key is not None for key in given)
    log.used["layout"] = "wide"
    is_matrix = bool(table.header) and not records.columns[0].heading.strip()
    is_matrix &= not table.layout.numeric[records.columns[0].place] or table.layout.is_literal
    if options.layout == "wide" or (
        not is_asked and (is_matrix or options.label_column is not None)
    ):
        return None
    evidence = list(records.evidence())
    if not is_asked and not _are_records(records, evidence, log):
        return None
    log.used["layout"] = "long"
    likely = max((each.role for each in evidence), key=lambda p: _sum(evidence, p), default=())
    row, col, value = (None if key is None or key is False else table.find(key) for key in given)
    aside = map(table.find, (*options.annotation_columns, *options.left_out_columns))
    taken = {row, col, value, *aside}
    free = [c.place for c in dict.fromkeys([*likely, *records.columns]) if c.place not in taken]
    if len(free) < [row, col].count(None):
        raise InputError("A list of records needs two columns of names. Read it as a table.")
    row = free.pop(0) if row is None else row
    col = free.pop(0) if col is None else col
    if row == col or value in (row, col):
        raise InputError("Choose different columns for the rows, the columns and the values.")
    if options.value is None and not records.mutations:
        value = _measure(table, [table[c] for c in free], (table[row], table[col]), log)
    are_events = records.are_events(likely) and not records.is_plain(likely)
    return Keys(row, col, value, are_events, _is_time(table[col]))


def _sum(evidence: list[Evidence], pair: Pair) -> int:
    return sum(each.strength for each in evidence if each.role == pair)


def _are_records(records: _Records, evidence: list[Evidence], log: Log) -> bool:
    """A list of events can be laid out in many ways, so it always raises the question."""
    verdict, name = weigh(None, evidence), records.table.name
    pair = next(filter(None, verdict.roles), None)
    if pair and (None in verdict.roles or (records.are_events(pair) and not records.mutations)):
        readings: list[tuple[str, dict[str, Any]]] = [
            ("Each line is a row", {"layout": "wide"}),
            ("Each line is a record", {"layout": "long"}),
        ][:: -1 if verdict.role else 1]
        for row, col in records.other_pairs(pair):
            keywords = {"layout": "long", "row_key": row.place, "col_key": col.place}
            readings.append((f"{name(row.place)} by {name(col.place)}", keywords))
        taken = "records, with one measure in the cells" if verdict.role else "a row for each line"
        text = f"{quoted(name(key.place) for key in pair)} {verdict.reason}. Read as {taken}."
        log.flag("layout", text, dict(readings))
    return verdict.role is not None


def _measure(table: Table, free: list[Column], keys: Pair, log: Log) -> int | None:
    numeric = [column for column in free if column.is_numeric and len(column.known)]
    found = list(filter(_is_measure, numeric)) or numeric[-1:] * (
        len(table.columns) == _BARE_RECORD
    )
    found.sort(
        key=lambda column: (
            not _varies(column, keys),
            not column.says("amount"),
            _is_sorted(column),
        )
    )
    names = {table.name(column.place): column.place for column in found}
    if len(names) > 1:
        first, *others = names
        text = f"Took the values from {quote(first)}. The file also has {quoted(others, 3)}."
        log.ask("value", text, names)
    return found[0].place if found else None


def _varies(column: Column, keys: Pair) -> bool:
    """A column with one entry for each row, such as its area, only describes that row."""
    return not any(key.variety <= _RECURS and key.determines(column) for key in keys)


def _is_sorted(column: Column) -> bool:
    return column.variety <= _TIMES_RECUR and bool(np.all(np.diff(column.codes) >= 0))


def _is_time(column: Column) -> bool:
    if not column.is_numeric:
        return column.says("time")
    recurs = column.says("time") and column.is_whole and column.variety <= _TIMES_RECUR
    return recurs or (column.is_whole and are_years(column.known))


def _is_measure(column: Column) -> bool:
    is_name = column.is_whole and (
        column.says("identifier", "position", "who", "group") or _is_time(column)
    )
    return column.is_numeric and len(column.known) > 0 and not is_name


def _recurs(column: Column) -> bool:
    is_filled = np.mean(np.isin(column.sorts, (Sort.BLANK, Sort.GAP))) < 1 - _FILLED
    is_name = not column.is_numeric or column.is_whole
    return bool(is_name and is_filled and column.levels > 1 and column.variety <= _RECURS)


def _cross(pair: Pair) -> bool:
    return not pair[0].determines(pair[1]) and not pair[1].determines(pair[0])


def _identifies(pair: Pair) -> bool:
    """Where the pairs could hardly have repeated, their being distinct says nothing."""
    n, possible = len(pair[0].rows), pair[0].levels * pair[1].levels
    is_telling = n >= _DENSE * possible or n * n / 2 >= _EXPECTED_REPEATS * possible
    return (
        is_telling
        and _DISTINCT_PAIRS * n <= possible
        and combinations(*pair) >= _DISTINCT_PAIRS * n
    )


@dataclass(frozen=True, eq=False)
class _Records:
    """A table, seen as a list of records. Each pair of likely keys is one way to read it."""

    table: Table

    @cached_property
    def columns(self) -> list[Column]:
        """With the first two of words in front, if numbers stand before them."""
        every = [self.table[col] for col in self.table.columns]
        wordy = [column for column in every if not column.is_numeric][:2]
        is_moved = len(wordy) == 2 and every[0].is_numeric
        return list(dict.fromkeys(wordy + every)) if is_moved else every

    @cached_property
    def measures(self) -> list[Column]:
        return list(filter(_is_measure, self.columns))

    @cached_property
    def recurring(self) -> list[Column]:
        """The columns that could be keys. Of a name and its code, only the name."""
        named = [
            c for c in self.columns if not c.is_numeric or names_rows(c.heading) or c.says("time")
        ]
        named.sort(key=lambda column: not column.says("has_who", "has_what"))
        found = sorted(
            filter(_recurs, named[:_MOST_CANDIDATES]),
            key=lambda c: (
                c.is_numeric or c.says("identifier") > ("name" in c.heading.lower()),
                c.place,
            ),
        )
        twins = {b for a, b in pairs_of(found, 2) if a.levels == b.levels and a.determines(b)}
        return sorted(set(found) - twins, key=lambda column: column.place)

    @cached_property
    def is_cube(self) -> bool:
        """Whether one measure is given for each combination of several keys."""
        is_one = len(self.measures) == 1 and len(self.recurring) > 2
        return is_one and combinations(*self.recurring) == len(self.table.body)

    @cached_property
    def events(self) -> tuple[Column, ...]:
        """The two columns with most entries, as the customers and the products of sales."""
        names = [c for c in self.names if self.is_cube or not _is_time(c)]
        pair = next(filter(_cross, pairs_of(names, 2)), ())
        return self.mutations or tuple(sorted(pair, key=lambda c: (_is_time(c), c.place)))

    @cached_property
    def names(self) -> list[Column]:
        """The columns that could say who, what or when, with the likeliest first."""
        nouns = "has_who", "has_what", "identifier"
        found = [c for c in self.recurring if not c.is_numeric or c.says(*nouns) or _is_time(c)]
        return sorted(found, key=lambda c: -c.levels * (_NOUN_FACTOR if c.says(*nouns[1:]) else 1))

    def other_pairs(self, pair: Pair) -> list[Pair]:
        """Return other ways to lay the records out, each of which keeps one of these keys."""
        rest = [c for c in self.names if c not in pair]
        rest.sort(key=lambda column: not (_is_time(column) or column.says("has_who", "has_what")))
        kept = sorted(pair, key=lambda column: not column.says("has_what"))
        pairs = [(key, other) for key in kept for other in rest[:_MOST_OFFERED]]
        return [p for p in pairs if _cross(p) and not all(map(_is_time, p))][: _MOST_OFFERED + 2]

    @cached_property
    def ends(self) -> tuple[Column, ...]:
        """The two ends of links, by their headings or as two columns of the same many names."""
        named = [c for end in ("link_start", "link_finish") for c in self.columns if c.says(end)]
        many = {c: set(c.texts) for c in self.recurring if c.levels > FEW_LEVELS}
        pairs = pairs_of([c for c in many if not c.is_numeric and not _is_time(c)], 2)
        same = (p for p in pairs if len(many[p[0]] ^ many[p[1]]) < p[0].levels / 2 and _cross(p))
        return tuple(named) if len(named) == 2 else next(same, ())

    @cached_property
    def mutations(self) -> tuple[Column, ...]:
        """In a list of positions, what was found there and in whom."""
        wordy = [c for c in self.columns if not c.is_numeric]
        who = [c for c in wordy if c.says("has_who") and _recurs(c)]
        what = [c for c in wordy if c.says("has_what") and c not in who and _recurs(c)]
        if who and what and sum(column.says("position") for column in self.columns) > 1:
            return what[0], max(who, key=lambda column: column.levels)
        return ()

    def is_plain(self, pair: tuple[Column, ...]) -> bool:
        return set(pair) == set(self.columns[:2]) and not any(c.is_numeric for c in pair)

    def is_bare(self, pair: tuple[Column, ...]) -> bool:
        return self.is_plain(pair) and len(self.measures) < 2

    def are_events(self, pair: tuple[Column, ...]) -> bool:
        is_other = pair == self.ends or self.is_bare(pair) or all(c.says("link_end") for c in pair)
        return not is_other and pair == self.events and not _identifies((pair[0], pair[1]))

    def evidence(self) -> Iterator[Evidence]:
        if len(self.columns) < 2 or len(self.table.body) < 2:
            return
        if self.mutations:
            yield Evidence(self.mutations, "recur beside positions", PROOF)
        if self.mutations or sum(column.is_numeric for column in self.columns) > _MOST_NUMERIC:
            return
        first = next(filter(_identifies, pairs_of(self.recurring, 2)), ())
        naming = tuple(sorted(first, key=_is_time)) if self.measures else ()
        likely = [self.ends, naming, self.columns[:2], self.events]
        likely = likely[:1] if self.ends and not any(c.is_numeric for c in self.ends) else likely
        for pair in {frozenset(p): p for p in likely[::-1] if len(p) == 2}.values():
            keys = pair[0], pair[1]
            if found := list(self._for(keys, keys == naming)):
                yield from [*found, *self._against(keys, keys == naming)]

    def _for(self, pair: Pair, is_naming: bool) -> Iterator[Evidence]:
        (first, second), n = pair, len(self.table.body)
        are_words = not first.is_numeric and not second.is_numeric
        are_names = all(column.is_whole or not column.is_numeric for column in pair)
        if (
            not are_names
            or np.mean((first.sorts > 0) & (second.sorts > 0)) <= 1 / 2
            or second.levels == 1 < len(self.measures)
        ):
            return
        if all(column.says("link_end") for column in pair):
            yield Evidence(pair, "name the ends of links", PROOF, is_heading=True)
            yield Evidence(pair, "could be names", HINT)
        recur = all(column.levels > 1 and column.variety <= _RECURS for column in pair)
        fewest = min(first.levels, second.levels)
        shared = (
            are_words and len(set(first.texts) & set(second.texts) - {""}) >= SHARED_NAMES * fewest
        )
        if is_naming:
            yield Evidence(pair, "together name each line", PROOF)
        elif shared and (self.is_plain(pair) or pair == self.ends) and first.texts != second.texts:
            yield Evidence(pair, "hold the same names", PROOF)
        elif recur and (pair == self.events or are_words) and _cross(pair):
            is_narrow = len(self.measures) < 2
            is_likely = fewest >= _LEVELS_OF_EVENTS or (is_narrow and n >= _FEWEST_EVENTS)
            yield Evidence(
                pair,
                "recur, as in a list of events",
                PROOF if self.is_bare(pair) else SIGN + is_likely,
            )
            nouns = sum(any(key.says(noun) for key in pair) for noun in ("has_who", "has_what"))
            hints = nouns + any(column.says("amount") for column in self.measures)
            yield Evidence(pair, "", HINT * hints, is_heading=True)
        elif not are_words and len(self.columns) <= _BARE_RECORD and combinations(*pair) == n:
            is_complete = n == first.levels * second.levels and n >= _FEWEST_IN_CROSSING
            is_sure = recur and is_complete and self.columns[-1].is_numeric
            strength = PROOF if is_sure else SIGN if first.variety < 1 else 0
            yield Evidence(pair, "could name the cell of each value", strength)

    def _against(self, pair: Pair, is_naming: bool) -> Iterator[Evidence]:
        is_repeated = combinations(*pair) <= _RECURS * len(self.table.body)

        def varies(column: Column) -> bool:
            is_fixed = is_repeated and combinations(*pair, column) == combinations(*pair)
            return column not in pair and _varies(column, pair) and not is_fixed

        measures = sum(varies(column) and not column.says("limit") for column in self.measures)
        steps = _MEASURES_IN_PANEL if is_naming and any(map(_is_time, pair)) else _MEASURES
        yield Evidence(pair, "many measures", -HINT * sum(measures >= step for step in steps))
        traits = [c for c in self.recurring if not c.is_numeric and not _is_time(c)]
        further = 0 if is_naming or self.is_cube else sum(map(varies, traits))
        yield Evidence(pair, "more categories", -HINT * sum(further >= step for step in _TRAITS))
        first = [self.table[col] for col in self.table.columns[:2]]
        own = [c for c in first if c.variety == 1 and (not c.is_numeric or c.says("identifier"))]
        if own and own[0] not in pair and not own[0].says("event", "time"):
            is_sure = is_naming and measures > 1
            yield Evidence(pair, "the lines have names of their own", -SIGN if is_sure else -HINT)
        if len(answers := categories.sharing(self.columns)) > len(self.measures):
            is_among = any(column in answers for column in pair)
            yield Evidence(pair, "answers to questions", -STRONG if is_among else -HINT)
