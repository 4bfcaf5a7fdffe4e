"""Evidence that a row or a column only sums up others. Among the values it would swamp them.

Each rule is given lines, which are the rows or else the columns, and finds places among those.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product, takewhile
from typing import Any

import numpy as np

from reorder.io.grid import part
from reorder.io.layout.column import are_whole, spread_out
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence
from reorder.io.layout.table import Table
from reorder.io.vocabulary import says
from reorder.matrix import Floats, Indices

_SUM = "sums of the others"
_STATISTICS: dict[str, Any] = {"mean": np.ma.mean, "median": np.ma.median, "maximum": np.ma.max}
_BY_HAND = 5000  # lines; in more, totals are sought only at the edges
_MOST_TOTALS = 200  # lines that are checked, since each is compared with many sums
_SAMPLE = 200  # cells of each line; enough to tell a sum from chance
_EDGE = 10  # lines at either end: a mean with its deviations, or the five that HTSeq adds
_FEWEST_LINES = 3  # a sum and two parts
_LARGEST_SECTION = 100  # lines; among longer runs, some add up by chance

# Relative tolerances. Published figures are rounded, and a mean or an unnamed whole more coarsely.
_ROUNDED, _ROUGHLY, _EXACT = 0.01, 0.02, 1e-9
_AGREEING = 0.65  # share of a named total's cells: two in three, as a column of rates is no sum
_NEARLY_ALL = 0.8  # share of the cells or lines, which allows for slips and rates
_FEWEST_PARTS = 4  # a line without a telling name is the sum of fewer, or the largest, by chance
_SMALLEST_SUM = 10  # smaller counts add up by chance
_IN_SECTIONS = 0.6  # share of the rows; a table that is laid out in sections is mostly made of them
_ABOVE_PARTS = 1.5  # times the largest part; a row that merely repeats a dominant one is no sum
_SUMMED_COLUMNS = 0.4  # share of a whole's cells that are sums; the others may be rates


@np.errstate(over="ignore", invalid="ignore")  # a sum that overflows agrees with nothing
def of_rows(table: Table, cols: list[int], names: list[list[str]]) -> list[Evidence]:
    """`names` are the labels, and then any other columns that may call a row a total."""
    values = part(table.grid.numbers, table.body, spread_out(cols, _SAMPLE).tolist())
    found = [*_named(values, names), *_unassigned(values, names[0])]
    rest = np.delete(np.arange(len(values)), [k for each in found for k in each.places])
    if len(rest) >= _FEWEST_PARTS and (nested := _nested(values, names[0], rest)):
        found.append(Evidence("summary", "sums of other rows", STRONG, nested))
    found += [] if found else _last(values)
    return [replace(each, places=table.body[list(each.places)]) for each in found]


@np.errstate(over="ignore", invalid="ignore")
def of_columns(table: Table, cols: list[int]) -> list[Evidence]:
    values = table.sample(cols, _SAMPLE).T
    lines = [[line[col] for col in cols] for line in table.merged_lines or table.header]
    found = [*_named(values, [list(map(table.name, cols)), *lines])] or [*_last(values)]
    return [replace(each, places=[cols[k] for k in each.places]) for each in found]


def is_grand_total(cells: Sequence[str]) -> bool:
    """Return whether a last record is called a total, and names nothing else."""
    texts = [cell for cell in cells if any(map(str.isalpha, cell))]
    return len(texts) == 1 and says(texts[0], "some_total") and not all(cells)


def _edges(n: int) -> tuple[range, range]:
    return range(min(n, _EDGE)), range(n - 1, max(0, n - 1 - _EDGE), -1)


def _unassigned(values: Floats, names: list[str]) -> Iterator[Evidence]:
    """What a counting program could not assign to any row, and lists first or last."""
    found = {k for edge in _edges(len(names)) for k in edge if says(names[k], "unassigned")}
    if found and len(found) < len(names) - 1:
        yield Evidence("summary", "counts of what was not assigned", STRONG, found, is_heading=True)
        yield Evidence("summary", "", HINT, [k for k in found if are_whole(values[k])])


def _named(values: Floats, names: list[list[str]]) -> Iterator[Evidence]:
    """Totals, and means with the deviations and counts beside them."""
    n, label = len(values), names[0]
    if n < _FEWEST_LINES:
        return
    places = range(n) if n <= _BY_HAND else [k for edge in _edges(n) for k in edge]
    called = {k: own[k] for own in names for k in places if says(own[k], "some_total")}
    unnamed = [*takewhile(lambda k: not label[k].strip() and k not in called, _edges(n)[1])]
    if unnamed and all(label[: unnamed[-1]]) and 2 * len(unnamed) < n:
        yield Evidence("summary", "last lines without a name", STRONG, unnamed)
        called |= dict.fromkeys(unnamed, "")

    def is_statistic(k: int) -> bool:
        return k in called or says(label[k], "mean", "spread")

    block = {k for edge in _edges(n) for k in takewhile(is_statistic, edge)} - called.keys()
    parts = np.delete(np.arange(n), [*called, *block])
    if len(parts) < 2 or not (called or block) or len(called) > _MOST_TOTALS:
        return
    cells = np.nan_to_num(values[parts])
    sums = np.cumsum(np.pad([cells, np.abs(cells)], ((0, 0), (1, 0), (0, 0))), axis=1)
    cuts = np.searchsorted(parts, [0, *called, n])
    exact = [k for k in called if _sums_a_run(values[k], sums, int(parts.searchsorted(k)), cuts)]
    yield Evidence("summary", _SUM, PROOF, exact)
    for k in called.keys() - {*exact, *unnamed}:
        is_bare, known = says(called[k], "total"), np.nan_to_num(values[k]) != 0
        own, others = values[k, known], cells[:, known]
        is_largest = known.any() and np.mean(own > others.max(axis=0)) > _AGREEING
        is_within = is_largest and np.mean(own <= others.sum(axis=0)) > _NEARLY_ALL
        fits = is_largest and (is_bare or exact or (is_within and len(parts) >= _FEWEST_PARTS))
        if fits or k in (0, n - 2, n - 1):
            yield Evidence("summary", _SUM, SIGN if is_bare else HINT, [k], is_heading=True)
            yield Evidence("summary", _SUM, (SIGN if exact else HINT) * bool(fits), [k])
    # One true statistic vouches for the deviations and counts beside it.
    seen = np.ma.masked_invalid(values[parts])
    for k, (entry, statistic) in product(block, _STATISTICS.items()):
        if says(label[k], entry):
            own = np.ma.filled(statistic(seen, axis=0), np.nan)
            if _agrees(values[k], own, sums[1, -1] / len(parts) * _ROUGHLY):
                yield Evidence("summary", "statistics of the others", PROOF, block)


def _sums_a_run(total: Floats, sums: Floats, at: int, cuts: Indices) -> bool:
    """`sums` are the running sums of the parts and of their sizes, among which it stands `at`."""
    near = np.arange(max(0, at - _LARGEST_SECTION), min(sums.shape[1], at + _LARGEST_SECTION))
    ends = np.union1d(near[np.abs(near - at) > 1], cuts[cuts != at])
    runs = (sums[:, ends] - sums[:, [at]]) * np.sign(ends - at)[:, None]
    runs = np.concatenate([runs, sums[:, -1:]], axis=1)
    return _agrees(total, runs[0], _ROUNDED * runs[1])


def _agrees(total: Floats, sums: Floats, slack: Floats) -> bool:
    """With any of these sums. Published totals are rounded, and often lack their corner."""
    telling = ~np.isnan(total) & ((total != 0) | (slack != 0))
    close = telling & (np.abs(total - sums) <= slack) & np.isfinite(slack)
    return bool(np.any(close.sum(axis=-1) >= np.maximum(1, _AGREEING * telling.sum(axis=-1))))


def _last(values: Floats) -> Iterator[Evidence]:
    """Without a telling name it takes an exact match, over enough cells to rule out chance."""
    for cells in (values[:, :1], values):  # a quick look first
        parts = np.nan_to_num(cells[:-1])
        if not np.allclose(cells[-1], parts.sum(axis=0), rtol=_EXACT, atol=0):
            return
    telling = np.count_nonzero(parts, axis=0) >= _FEWEST_LINES
    if telling.sum() >= _FEWEST_PARTS and len(np.unique(values[-1])) >= _FEWEST_LINES:
        yield Evidence("summary", _SUM, PROOF, [len(values) - 1])


def _nested(values: Floats, names: list[str], rows: Indices) -> list[int]:
    """Sums under names of their own: a country above its regions, or a genus above its species."""
    parents = _parents(values, names)
    if parents or len(rows) > _BY_HAND or np.any(values < 0):
        return parents
    values = np.nan_to_num(values[rows])
    sections = _sections(values) or [len(rows) - 1 - k for k in _sections(values[::-1])]
    return sorted(rows[sections or _whole(values)].tolist())


def _parents(values: Floats, names: list[str]) -> list[int]:
    """Where the labels are paths, as "Bacteria|Firmicutes" is, and parts seldom exceed wholes."""
    for mark in (mark for mark in "|;/>" if mark in names[-1] or mark in names[len(names) // 2]):
        place = {name.strip(): k for k, name in enumerate(names)}
        above = {k: name.rpartition(mark)[0].strip() for k, name in enumerate(names)}
        parent = {k: place[path] for k, path in above.items() if path and path in place}
        exceeds = values[list(parent)] > values[list(parent.values())] * (1 + _ROUGHLY)
        is_tree = 2 * len(parent) >= len(names) and len(set(parent.values())) > 1
        if is_tree and exceeds.mean() < 1 - _NEARLY_ALL:
            return sorted(set(parent.values()))
    return []


def _sections(values: Floats) -> list[int]:
    """Rows that equal the sum of the next few. Small counts do so by chance, so most rows must be
    covered, by several such sums."""
    n, sums = len(values), np.cumsum(values, axis=0)
    if np.count_nonzero(values.any(axis=0)) < 2:
        return []
    # The sum of each whole row finds the only possible end of its section.
    across = sums.sum(axis=1)
    ends = np.minimum(np.searchsorted(across, (across + values.sum(axis=1)) * (1 - _EXACT)), n - 1)
    is_sum = np.isclose(sums[ends] - sums, values, atol=0).all(axis=1)
    sizes = ends - np.arange(n)
    found = np.flatnonzero(
        is_sum & (sizes > 1) & (sizes <= _LARGEST_SECTION) & (values.max(axis=1) >= _SMALLEST_SUM)
    )
    covered = {k for start in found for k in range(start, ends[start] + 1)}
    return found.tolist() if len(found) > 1 and len(covered) >= _IN_SECTIONS * n else []


def _whole(values: Floats) -> list[int]:
    """A first or last row whose counts are the sum of all others, and whose rates lie between."""
    for k in (0, len(values) - 1):
        own, parts = values[k], np.delete(values, k, axis=0)
        is_sum = np.abs(own - parts.sum(axis=0)) <= _ROUGHLY * own
        is_sum &= np.count_nonzero(parts, axis=0) > _FEWEST_PARTS
        is_sum &= own > _ABOVE_PARTS * parts.max(axis=0)
        is_among = (parts.min(axis=0) <= own) & (own <= parts.max(axis=0))
        is_explained = np.mean(is_sum | is_among) >= _NEARLY_ALL
        if is_explained and is_sum.sum() >= max(2, _SUMMED_COLUMNS * len(own)):
            return [k]
    return []
