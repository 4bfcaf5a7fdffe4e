"""Tell a list of records from a table, and find the two columns that name each record's cell."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations as pairs_of

import numpy as np

from reorder._support.wording import quote, quoted
from reorder.errors import InputError
from reorder.io.layout import categories
from reorder.io.layout.column import FEW_LEVELS, RECURS, Column, combinations
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence, weigh
from reorder.io.layout.table import Table
from reorder.io.options import Log
from reorder.io.vocabulary import names_rows

_BARE_RECORD = 3  # columns: two keys and a value
_LEVELS_OF_EVENTS = 5  # keys have many values, which sets them apart from sex or island
_FEWEST_EVENTS, _FEWEST_IN_CROSSING = 8, 6  # lines; fewer recur, or hold every pair, by chance
_DISTINCT_PAIRS = 0.99  # share of the lines; a few records may have been entered twice
_DENSE = 0.8  # share of the possible pairs that occur
_EXPECTED_REPEATS = 5  # if so many pairs would repeat by chance, it is telling that none does
SHARED_NAMES = 0.3  # of the shorter list; many nodes of a network only send, or only receive
# Each of these numbers of measures is a hint that a line is a row. A panel, which follows units
# over time, has more. So is each of these numbers of further categories.
_MEASURES, _MEASURES_IN_PANEL, _TRAITS = (2, 4, 6, 13), (4, 13, 30), (2, 4)
_MOST_NUMERIC = 48  # columns; a wider table is a matrix, unless it lists positions
_NOUN_FACTOR = 3  # a heading such as "Product" counts as much as so many times the entries
_MOST_CANDIDATES, _MOST_OFFERED = 16, 6  # columns that are tried in pairs, and pairs in a question
_EVENTS = "recur, as in a list of events"

Pair = tuple[Column, ...]  # two keys, or none


@dataclass(frozen=True)
class Keys:
    row: int
    col: int
    value: int | None  # None: count the records
    are_events: bool = False  # a pair may occur any number of times
    may_be_readings: bool = False  # the events may be tests, whose results do not add up


def find(table: Table, log: Log) -> Keys | None:
    """Return None if the table is a matrix already."""
    options, first = log.options, table[table.columns[0]]
    given = [options.row_key, options.col_key, options.value]
    is_asked = options.layout == "long" or any(key is not None for key in given)
    log.used["layout"] = "wide"
    is_corner = bool(table.header) and not first.heading.strip()
    is_wide = is_corner and (table.layout.is_literal or not first.is_numeric)
    if options.layout == "wide" or (not is_asked and (is_wide or options.label_column is not None)):
        return None
    records = _Records(table)
    verdict = weigh((), records.evidence())
    pair, reason = verdict.unusual or (), verdict.reason
    # A list of events can be laid out in many ways, so it always raises the question.
    are_events = reason == _EVENTS
    if not is_asked and (
        (verdict.is_close and () in verdict.roles) or (are_events and verdict.role)
    ):
        _ask(records, pair, reason, bool(verdict.role), log)
    if not (is_asked or verdict.role):
        return None
    log.used["layout"] = "long"
    row, col, value = (None if key is None or key is False else table.find(key) for key in given)
    aside = map(table.find, (*options.annotation_columns, *options.left_out_columns))
    taken = {row, col, value, *aside}
    free = [c.place for c in dict.fromkeys([*pair, *records.columns]) if c.place not in taken]
    if len(free) < [row, col].count(None):
        raise InputError("A list of records needs two columns of names. Read it as a table.")
    row = free.pop(0) if row is None else row
    col = free.pop(0) if col is None else col
    if row == col or value in (row, col):
        raise InputError("Choose different columns for the rows, the columns and the values.")
    if options.value is None and not records.mutations():
        value = _measure(table, [table[c] for c in free], (table[row], table[col]), log)
    return Keys(row, col, value, are_events, are_events and not records.stand_first(pair))


def _ask(records: "_Records", pair: Pair, reason: str, is_long: bool, log: Log) -> None:
    """The other pairs on offer each keep one of the keys."""
    name = records.table.name
    ways = [("Each line is a row", "wide"), ("Each line is a record", "long")]
    readings: dict[str, dict] = {n: {"layout": way} for n, way in ways[:: -1 if is_long else 1]}
    rest = [column for column in records.names if column not in pair]
    rest.sort(key=lambda column: not (column.is_time or column.says("has_who", "has_what")))
    kept = sorted(pair, key=lambda column: not column.says("has_what"))
    others = [(a, b) for a in kept for b in rest[: _MOST_OFFERED - 2] if _cross((a, b))]
    for row, col in ((a.place, b.place) for a, b in others[:_MOST_OFFERED]):
        readings[f"{name(row)} by {name(col)}"] = {"layout": "long", "row_key": row, "col_key": col}
    taken = "records, with one measure in the cells" if is_long else "a row for each line"
    text = f"{quoted(name(c.place) for c in pair)} {reason}. Read as {taken}."
    log.flag("layout", text, readings)


def _measure(table: Table, free: list[Column], keys: Pair, log: Log) -> int | None:
    numeric = [column for column in free if column.is_numeric and len(column.known)]
    last = numeric[-1:] if len(table.columns) == _BARE_RECORD else []
    found = [column for column in numeric if column.is_measure] or last
    found.sort(key=lambda c: (not _varies(c, keys), not c.says("amount"), c.is_in_runs))
    names = {table.name(column.place): column.place for column in found}
    if len(names) > 1:
        first, *others = names
        text = f"Took the values from {quote(first)}. The file also has {quoted(others, 3)}."
        log.ask("value", text, names)
    return found[0].place if found else None


def _varies(column: Column, keys: Pair) -> bool:
    """A column with one entry for each row, such as its area, only describes that row."""
    return not any(key.variety <= RECURS and key.determines(column) for key in keys)


def _cross(pair: Pair) -> bool:
    return not pair[0].determines(pair[1]) and not pair[1].determines(pair[0])


def _differ(pair: Pair) -> bool:
    """On most lines, as the ends of links do, and a column and its copy do not."""
    return 2 * sum(map(str.__ne__, pair[0].texts, pair[1].texts)) > len(pair[0].rows)


def _identifies(pair: Pair) -> bool:
    """Where the pairs could hardly have repeated, their being distinct says nothing."""
    n, possible = len(pair[0].rows), pair[0].levels * pair[1].levels
    is_telling = n >= _DENSE * possible or n * n / 2 >= _EXPECTED_REPEATS * possible
    return is_telling and possible >= _DISTINCT_PAIRS * n <= combinations(*pair)


def _is_code(column: Column) -> bool:
    return column.is_numeric or (column.says("identifier") and not column.says("name"))


class _Records:
    """A table, seen as a list of records. Each pair of likely keys is one way to read it."""

    def __init__(self, table: Table) -> None:
        self.table, self.is_wide = table, table.layout.numeric[table.columns].sum() > _MOST_NUMERIC
        every = [table[col] for col in table.columns]
        self.wordy = [column for column in every if not column.is_numeric]
        # The first two columns of words go in front, if numbers stand before them.
        front = self.wordy[:2] if len(self.wordy) > 1 and every[0].is_numeric else []
        self.columns = list(dict.fromkeys(front + every))
        every = [] if self.is_wide else every
        self.measures = [column for column in every if column.is_measure]
        times = [column for column in every if column.says("time") or column.is_run_of_years]
        named = [c for c in every if not c.is_numeric or names_rows(c.heading) or c in times]
        named.sort(key=lambda column: not column.says("has_who", "has_what"))
        # Of a name and its code, only the name can be a key.
        found = sorted(
            (c for c in named[:_MOST_CANDIDATES] if c.recurs), key=lambda c: (_is_code(c), c.place)
        )
        twins = {b for a, b in pairs_of(found, 2) if a.levels == b.levels and a.determines(b)}
        self.recurring = [column for column in every if column in found and column not in twins]
        # Those that could say who, what or when, with the likeliest first.
        nouns = "has_who", "has_what", "identifier"
        self.names = [c for c in self.recurring if not c.is_numeric or c.is_time or c.says(*nouns)]
        self.names.sort(key=lambda c: -c.levels * (_NOUN_FACTOR if c.says(*nouns[1:]) else 1))
        # In a cube, one measure is given for each combination of several keys.
        could_be_cube = len(self.measures) == 1 and len(self.recurring) > 2
        self.is_cube = could_be_cube and combinations(*self.recurring) == len(table.body)

    def stand_first(self, pair: Pair) -> bool:
        return set(pair) == set(self.columns[:2]) == set(self.wordy[:2])

    def mutations(self) -> Pair:
        """Return, for a list of positions, what was found there and in whom."""
        who = [c for c in self.wordy if c.says("has_who") and c.recurs]
        what = [c for c in self.wordy if c.says("has_what") and c not in who and c.recurs]
        is_such = who and what and sum(column.says("position") for column in self.columns) > 1
        return (what[0], max(who, key=lambda column: column.levels)) if is_such else ()

    def _ends(self) -> Pair:
        """Return the ends of links, by their headings or as two columns of the same many names."""
        named = [c for end in ("link_start", "link_finish") for c in self.columns if c.says(end)]
        many = [c for c in self.recurring if c.levels > FEW_LEVELS and c in self.wordy]
        pairs = (p for p in pairs_of(many, 2) if not p[0].is_time and _cross(p) and _differ(p))
        same = ((a, b) for a, b in pairs if len(set(a.texts) ^ set(b.texts)) < a.levels / 2)
        return tuple(named) if len(named) == 2 else next(same, ())

    def evidence(self) -> Iterator[Evidence]:
        if mutations := self.mutations():
            yield Evidence(mutations, "recur beside positions", PROOF)
        if mutations or self.is_wide or len(self.table.body) < 2:
            return
        names = [column for column in self.names if self.is_cube or not column.is_time]
        naming, events = (
            tuple(sorted(next(pairs, ()), key=lambda column: (column.is_time, column.place)))
            for pairs in (
                filter(_identifies, pairs_of(self.recurring if self.measures else (), 2)),
                filter(_cross, pairs_of(names, 2)),
            )
        )
        ends = self._ends()
        is_network = ends and not any(column.is_numeric for column in ends)
        likely = [ends] if is_network else [events, tuple(self.columns[:2]), naming, ends]
        for pair in {frozenset(p): p for p in likely if len(p) == 2}.values():
            if found := list(self._for(pair, naming, events, ends)):
                yield from [*found, *self._against(pair, pair == naming)]

    def _for(self, pair: Pair, naming: Pair, events: Pair, ends: Pair) -> Iterator[Evidence]:
        (first, second), n = pair, len(self.table.body)
        are_words = not first.is_numeric and not second.is_numeric
        are_names = all(column.is_whole or not column.is_numeric for column in pair)
        if not are_names or np.mean((first.sorts > 0) & (second.sorts > 0)) <= 1 / 2:
            return
        if all(column.says("link_end") for column in pair):
            yield Evidence(pair, "name the ends of links", PROOF + HINT, is_heading=True)
            yield Evidence(pair, "could be names", HINT)
        fewest, is_narrow = min(first.levels, second.levels), len(self.measures) < 2
        recur = fewest > 1 and max(first.variety, second.variety) <= RECURS
        could_link = (self.stand_first(pair) or pair == ends) and _differ(pair)
        shared = len(set(first.texts) & set(second.texts) - {""}) if could_link else 0
        if pair == naming:
            yield Evidence(pair, "together name each line", PROOF)
        elif are_words and shared >= max(SHARED_NAMES * fewest, min(2, n - 1)):
            yield Evidence(pair, "hold the same names", PROOF + HINT * (pair == ends))
        elif recur and is_narrow and self.stand_first(pair) and _cross(pair):
            yield Evidence(pair, "recur beside one value", PROOF + HINT)
        elif recur and (pair == events or are_words) and _cross(pair):
            is_likely = fewest >= _LEVELS_OF_EVENTS or (is_narrow and n >= _FEWEST_EVENTS)
            yield Evidence(pair, _EVENTS, STRONG if is_likely else SIGN)
            telling = ("has_who", pair), ("has_what", pair), ("amount", self.measures)
            for entry, columns in telling:
                is_said = any(column.says(entry) for column in columns)
                yield Evidence(pair, "", HINT * is_said, is_heading=True)
        elif not are_words and len(self.columns) <= _BARE_RECORD and combinations(*pair) == n:
            is_complete = n == first.levels * second.levels >= _FEWEST_IN_CROSSING
            is_sure = recur and is_complete and self.columns[-1].is_numeric
            strength = PROOF if is_sure else SIGN if first.variety < 1 else 0
            yield Evidence(pair, "could name the cell of each value", strength)

    def _against(self, pair: Pair, is_naming: bool) -> Iterator[Evidence]:
        pairs, n = combinations(*pair), len(self.table.body)

        def varies(column: Column) -> bool:
            is_fixed = pairs <= RECURS * n and combinations(*pair, column) == pairs
            return column not in pair and _varies(column, pair) and not is_fixed

        measures = sum(varies(column) and not column.says("limit") for column in self.measures)
        steps = _MEASURES_IN_PANEL if is_naming and pair[1].is_time > pair[0].is_time else _MEASURES
        # Where each of many samples has its own few of many species, lines are seldom rows.
        sizes = sorted(column.levels for column in pair)
        is_sparse = is_naming and sizes[0] > FEW_LEVELS and n < sizes[0] * sizes[1] / 2
        many = sum(measures >= step for step in (steps[:2] if is_sparse else steps))
        yield Evidence(pair, "many measures", -HINT * many)
        traits = [c for c in self.recurring if not c.is_numeric and not c.is_time]
        further = 0 if is_naming or self.is_cube else sum(map(varies, traits))
        yield Evidence(pair, "more categories", -HINT * sum(further >= step for step in _TRAITS))
        first = [self.table[col] for col in self.table.columns[:2]]
        own = [c for c in first if c.variety == 1 and (not c.is_numeric or c.says("identifier"))]
        if own and own[0] not in pair and not own[0].says("event", "time"):
            are_traits = measures > 1 if is_naming else sizes[0] < _LEVELS_OF_EVENTS
            yield Evidence(pair, "lines with names of their own", -SIGN if are_traits else -HINT)
        if len(answers := categories.sharing(self.wordy)) > len(self.measures):
            yield Evidence(pair, "answers", -PROOF if set(pair) & set(answers) else -HINT)
