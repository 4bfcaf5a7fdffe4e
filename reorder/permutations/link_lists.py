"""Links from a list with one on each line: from, to, perhaps a mode, and numbers."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from reorder import checks
from reorder.errors import InputError
from reorder.io import columns as record_columns
from reorder.permutations.links import Attribute, Links, check_count
from reorder.wording import count, quote, quoted

if TYPE_CHECKING:
    import pandas as pd

MOST_MEASURES = 6


def usual_measures(records: pd.DataFrame, origin: str, destination: str) -> list[str]:
    return [m for m in record_columns.of_measures(records) if m not in (origin, destination)]


def likely_ends(records: pd.DataFrame) -> tuple[str, str] | None:
    """The two columns of names that share most of their names, if any share enough."""
    names = {c: set(records[c].unique()) for c in record_columns.of_text(records)}
    overlaps = {
        (a, b): len(names[a] & names[b]) / min(len(names[a]), len(names[b]))
        for a, b in combinations(names, 2)
        if len(names[a] | names[b]) > 2
    }
    best = max(overlaps, key=overlaps.__getitem__, default=None)
    return best if best and overlaps[best] >= 0.3 else None


def likely_directed(records: pd.DataFrame, origin: str, destination: str) -> bool:
    """Whether any pair is listed both ways."""
    pairs = set(
        zip(*(record_columns.texts(records, c) for c in (origin, destination)), strict=True)
    )
    return any((b, a) in pairs for a, b in pairs if a != b)


def places(records: pd.DataFrame, origin: str, destination: str) -> list[str]:
    """Every name, in the order of first appearance."""
    both = np.column_stack([record_columns.texts(records, c) for c in (origin, destination)])
    return [name for name in dict.fromkeys(both.ravel().tolist()) if name.strip()]


def links_from_records(
    records: pd.DataFrame,
    origin: str,
    destination: str,
    measures: Sequence[str] | None = None,
    *,
    mode: str | None = None,
    best_by: str | None = None,
    higher: Collection[str] = (),
    directed: bool | None = None,
    closed: bool = False,
    items: Sequence[str] | None = None,
) -> Links:
    """Where a pair has several lines, take the one that is best by the measure `best_by`, or
    else average them. Lower is better, except for the measures in `higher`.

    Links are `directed`, by default, if any pair is listed both ways. A round trip (`closed`)
    starts at the first of the `items`.
    """
    import pandas as pd

    if origin == destination:
        raise InputError("Choose different columns for where a link starts and where it ends.")
    measures = usual_measures(records, origin, destination) if measures is None else list(measures)
    if not 1 <= len(measures) <= MOST_MEASURES:
        raise InputError(
            f"Choose 1 to {MOST_MEASURES} columns of numbers, such as a time or a fare."
        )
    everywhere = places(records, origin, destination)
    names = list(everywhere if items is None else dict.fromkeys(items))
    if unknown := set(names) - set(everywhere):
        raise InputError(f"The list has no link from or to {quoted(unknown)}. Check the spelling.")
    check_count(n := len(names))

    starts, ends = (record_columns.texts(records, name) for name in (origin, destination))
    i, j = pd.Index(names).get_indexer(starts), pd.Index(names).get_indexer(ends)
    amounts = np.column_stack([record_columns.numbers(records, name) for name in measures])
    wanted, whole = (i >= 0) & (j >= 0) & (i != j), ~np.isnan(amounts).any(axis=1)
    notes = []
    if gaps := int((wanted & ~whole).sum()):
        lacking = [m for m, x in zip(measures, amounts[wanted].T, strict=True) if np.isnan(x).any()]
        notes.append(f"Left out {count(gaps, 'link')} with no number for {quoted(lacking)}.")
    if directed is None:
        directed = likely_directed(records, origin, destination)
    lines = np.flatnonzero(wanted & whole)
    cells = (i * n + j if directed else np.minimum(i, j) * n + np.maximum(i, j))[lines]

    by_cell = pd.DataFrame(amounts[lines], lines, measures).groupby(cells)
    values, modes = np.full((len(measures), n * n), np.nan), np.full(n * n, "", object)
    if best_by is None:
        used = by_cell.mean()
        values[:, used.index] = used.to_numpy().T
    else:
        column = by_cell[checks.one_of(best_by, measures, "The measure to choose a link by")]
        used = column.idxmax() if best_by in higher else column.idxmin()
        values[:, used.index] = amounts[used.to_numpy(np.intp)].T
        if mode is not None:
            modes[used.index] = record_columns.texts(records, mode)[used.to_numpy(np.intp)]
    if several := int((by_cell.size() > 1).sum()):
        rule = "their average" if best_by is None else f"the best by {quote(best_by)}"
        notes.append(f"For {count(several, 'pair')} with several links, took {rule}.")

    tables, ways = values.reshape(-1, n, n), modes.reshape(n, n)
    if not directed:
        tables, ways = np.fmin(tables, tables.transpose(0, 2, 1)), ways + ways.T
    attributes = [
        Attribute(name, table, "higher" if name in higher else "lower")
        for name, table in zip(measures, tables, strict=True)
    ]
    notes.append("Each link goes one way." if directed else "Each link goes both ways.")
    return Links(names, attributes, closed, ways.tolist() if ways.any() else None, notes)
