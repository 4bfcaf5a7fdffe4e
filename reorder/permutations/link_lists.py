"""Links from a list with one on each line: from, to, perhaps a mode, and numbers."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from reorder._support import checks, containers
from reorder._support.wording import count, quote, quoted
from reorder.errors import InputError
from reorder.io import columns as record_columns
from reorder.matrix import Floats, Indices
from reorder.permutations.links import Attribute, Links, check_count

if TYPE_CHECKING:
    import pandas as pd

MOST_MEASURES = 6  # each adds a row of statistics for every order, and an axis to the page
# Of the shorter column's names. Origins and destinations overlap; other columns hardly do.
_SHARED_NAMES = 0.3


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
    return best if best and overlaps[best] >= _SHARED_NAMES else None


@dataclass(frozen=True)
class Direction:
    """What a list suggests about whether its links go one way."""

    is_one_way: bool
    doubt: str = ""  # why the other reading is possible too


def likely_direction(
    records: pd.DataFrame, origin: str, destination: str, mode: str | None
) -> Direction:
    """Take the links as one-way if most have their return listed, by the same mode.

    A few pairs written both ways may be slips of the pen, or the two-way streets of a one-way
    system. Only the user can tell, so that is a doubt.
    """
    names = (origin, destination, mode) if mode else (origin, destination)
    lines = dict.fromkeys(zip(*(record_columns.texts(records, c) for c in names), strict=True))
    links = [(a, b, *by) for a, b, *by in lines if a != b and a.strip() and b.strip()]
    returned = sum((b, a, *by) in lines for a, b, *by in links)
    pairs = dict.fromkeys((a, b) for a, b, *_ in links)
    both = [(a, b) for a, b in pairs if (b, a) in pairs]
    if not both or returned == len(links):
        return Direction(bool(both))
    example, others = " – ".join(map(quote, both[0])), len(both) // 2 - 1
    subject = f"{example} and {count(others, 'other pair')} are" if others else f"{example} is"
    lacking = count(len(links) - returned, "link")
    doubt = f"{subject} written in both directions, but the list has {lacking} with no return."
    return Direction(2 * returned > len(links), doubt)


def places(records: pd.DataFrame, origin: str, destination: str) -> list[str]:
    """Every name, in the order of first appearance."""
    both = np.column_stack([record_columns.texts(records, c) for c in (origin, destination)])
    return [name for name in dict.fromkeys(both.ravel().tolist()) if name.strip()]


@dataclass(frozen=True, eq=False)
class LinkList:
    """Every usable line, however many a pair has. A link that goes both ways is here twice."""

    items: list[str]
    measures: list[str]
    starts: Indices
    ends: Indices
    amounts: Floats  # a column for each measure
    modes: NDArray[np.object_]
    is_directed: bool
    notes: list[str]

    @property
    def cells(self) -> Indices:
        """The place of each line's pair in a flattened table."""
        return self.starts * len(self.items) + self.ends

    @property
    def pairs_with_several(self) -> int:
        return int((np.bincount(self.cells) > 1).sum()) // (1 if self.is_directed else 2)


def link_list(
    records: pd.DataFrame,
    origin: str,
    destination: str,
    measures: Sequence[str] | None = None,
    mode: str | None = None,
    without: Collection[str] = (),
    directed: bool | None = None,
    items: Sequence[str] | None = None,
) -> LinkList:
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
    check_count(len(names))
    if without and mode is None:
        raise InputError("To rule out modes, name the column that holds them.")

    i, j = (
        pd.Index(names).get_indexer(record_columns.texts(records, name))
        for name in (origin, destination)
    )
    amounts = np.column_stack([record_columns.numbers(records, name) for name in measures])
    modes = np.full(len(i), "", object) if mode is None else record_columns.texts(records, mode)
    wanted = (i >= 0) & (j >= 0) & (i != j) & ~np.isin(modes, list(without))
    whole = ~np.isnan(amounts).any(axis=1)
    notes = [f"Without {quoted(without)}."] if without else []
    if gaps := int((wanted & ~whole).sum()):
        lacking = [m for m, x in zip(measures, amounts[wanted].T, strict=True) if np.isnan(x).any()]
        notes.append(f"Left out {count(gaps, 'link')} with no number for {quoted(lacking)}.")
    if directed is None:
        likely = likely_direction(records, origin, destination, mode)
        directed = likely.is_one_way
        if likely.doubt:
            notes.append(f"{likely.doubt} Give `directed` to say how it is meant.")
    lines = np.flatnonzero(wanted & whole)
    starts, ends = i[lines], j[lines]
    if not directed:
        starts, ends = (np.column_stack(pair).ravel() for pair in ((starts, ends), (ends, starts)))
        lines = np.repeat(lines, 2)
    return LinkList(names, measures, starts, ends, amounts[lines], modes[lines], directed, notes)


def one_for_each_pair(
    listed: LinkList, best_by: str | None, higher: Collection[str], closed: bool
) -> Links:
    n, measures, cells = len(listed.items), listed.measures, listed.cells
    values, modes = np.full((len(measures), n * n), np.nan), np.full(n * n, "", object)
    if best_by is None:
        times = np.bincount(cells, minlength=n * n)
        for table, amounts in zip(values, listed.amounts.T, strict=True):
            np.divide(np.bincount(cells, amounts, n * n), times, out=table, where=times > 0)
    else:
        k = measures.index(checks.one_of(best_by, measures, "The measure to choose a link by"))
        costs = listed.amounts.T * [[-1 if name in higher else 1] for name in measures]
        best_first = np.lexsort([*costs[::-1], costs[k]])  # the other measures break a tie
        used = best_first[np.unique(cells[best_first], return_index=True)[1]]
        values[:, cells[used]], modes[cells[used]] = listed.amounts[used].T, listed.modes[used]
    notes = list(listed.notes)
    if several := listed.pairs_with_several:
        rule = "their average" if best_by is None else f"the best by {quote(best_by)}"
        notes.append(f"For {count(several, 'pair')} with several links, took {rule}.")
    notes.append("Each link goes one way." if listed.is_directed else "Each link goes both ways.")
    attributes = [
        Attribute(name, table, "higher" if name in higher else "lower")
        for name, table in zip(measures, values.reshape(-1, n, n), strict=True)
    ]
    ways = modes.reshape(n, n).tolist() if modes.any() else None
    return Links(listed.items, attributes, closed, ways, notes)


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
    without: Collection[str] = (),
) -> Links:
    """Make links from a list that has one on each line, such as a timetable.

    Parameters
    ----------
    records : pandas.DataFrame
        The list.
    origin, destination : str
        The columns that say where each link starts and ends.
    measures : sequence of str, optional
        Up to 6 columns of numbers, which become the attributes. By default all measures are used.
    mode : str, optional
        The column that says how each link is travelled.
    best_by : str, optional
        Where a pair has several lines, the one that is best by this measure is taken. By
        default they are averaged.
    higher : collection of str, optional
        The measures for which higher is better. For the others, lower is.
    directed : bool, optional
        Whether each link goes one way only. By default it does if most links have their return
        listed too. If only some have, the links' `notes` say so.
    closed : bool, default=False
        Whether an order is a round trip from the first of the items.
    items : sequence of str, optional
        The names of 3 to 30 items. The default is all, in the order of their first appearance.
    without : collection of str, optional
        The modes that are ruled out.

    Returns
    -------
    Links
        A pair that has no line has no link.

    Examples
    --------
    >>> import reorder
    >>> from reorder import permutations
    >>> trip = reorder.example("trip").records
    >>> links = permutations.links_from_records(trip, "from", "to", mode="mode", best_by="fare")
    >>> links.items[:2], links.modes[0][1]
    (['Paris', 'Arles'], 'bus')
    """
    if not containers.is_pandas(records):
        raise InputError("Give the records as a pandas DataFrame, such as a Matrix's records.")
    listed = link_list(records, origin, destination, measures, mode, without, directed, items)
    return one_for_each_pair(listed, best_by, higher, closed)
