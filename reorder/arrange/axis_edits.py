"""One axis of a hand-made arrangement, and the edits that need no data."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reorder.errors import InputError
from reorder.matrix import Indices, Mask
from reorder.ordering import positions

_LONGEST_NAME = 1_000  # far more than is typed, since an annotation can name a group too


def _runs(ids: Indices) -> Indices:
    return np.cumsum(np.r_[0, ids[1:] != ids[:-1]])


@dataclass(frozen=True, eq=False)
class ArrangedAxis:
    """Items with the same block are glued, and groups are the stretches between separators. Both
    are unbroken, and numbered from 0 along the order. No two groups have one name, and a group of
    all items has none. `tidy` makes it so."""

    order: Indices
    blocks: Indices  # of each item
    groups: Indices
    names: Sequence[str]  # of each group
    by_hand: bool = False  # the user made groups or separators, and not only a method

    @property
    def has_own_groups(self) -> bool:
        return len(self.names) > 1 and (self.by_hand or any(self.names))

    @staticmethod
    def of(
        order: Indices, groups: Indices | None = None, names: Sequence[str] = ()
    ) -> ArrangedAxis:
        n = len(order)
        groups = np.zeros(n, np.intp) if groups is None else groups
        names = names or [""] * (int(groups.max()) + 1)
        return ArrangedAxis(order, np.arange(n), groups, names).tidy()

    @staticmethod
    def from_plain(data: Mapping[str, Any], n: int) -> ArrangedAxis:
        order, blocks, groups = (
            np.asarray(data[k], np.intp) for k in ("order", "blocks", "groups")
        )
        names = [str(name)[:_LONGEST_NAME] for name in data["names"]]
        is_whole = np.array_equal(
            np.sort(order), np.arange(n)
        ) and blocks.shape == groups.shape == (n,)
        if not is_whole or groups.min() < 0 or groups.max() >= len(names):
            raise InputError("That change does not fit this table. Reload the page, and try again.")
        return ArrangedAxis(order, blocks, groups, names, bool(data.get("by_hand"))).tidy()

    def tidy(self) -> ArrangedAxis:
        order, ids = self._with_names_gathered()
        places, along = positions(order), ids[order]
        groups = _runs(along)
        names = [self.names[g] for g in along[np.r_[True, groups[1:] != groups[:-1]]]]
        blocks = _runs(_runs(self.blocks[order]) + groups)
        if len(names) == 1:
            return ArrangedAxis(order, blocks[places], groups[places], [""])
        return ArrangedAxis(order, blocks[places], groups[places], names, self.by_hand)

    def _with_names_gathered(self) -> tuple[Indices, Indices]:
        """Return the order and each item's group, with all of one name where its first stands."""
        first_of: dict[str, int] = {}
        same = [first_of.setdefault(name, g) if name else g for g, name in enumerate(self.names)]
        ids = np.array(same)[self.groups]
        along = ids[self.order]
        _, starts, which = np.unique(along, return_index=True, return_inverse=True)
        is_named = np.array([bool(name) for name in self.names])[along]
        places = np.where(is_named, starts[which], np.arange(len(along)))
        return self.order[np.argsort(places, kind="stable")], ids

    def equals(self, other: ArrangedAxis) -> bool:
        parts = ("order", "blocks", "groups")
        is_same = all(np.array_equal(getattr(self, k), getattr(other, k)) for k in parts)
        return is_same and (list(self.names), self.by_hand) == (list(other.names), other.by_hand)

    def units(self) -> list[Indices]:
        """What moves as one: each block, or lone item, in order."""
        return np.split(self.order, np.flatnonzero(np.diff(self.blocks[self.order])) + 1)

    def chosen(self, items: Iterable[int]) -> Mask:
        """For each item, whether it is one of these or glued to one."""
        return np.isin(self.blocks, self.blocks[list(items)])

    def slots(self, items: Sequence[int]) -> Indices:
        """The units that hold these items; all units if there are none."""
        return np.unique(self.blocks[list(items)] if len(items) else self.blocks)

    def with_units(self, slots: Indices, new: Indices) -> ArrangedAxis:
        """With the units `new` in the places of the units `slots`."""
        units = self.units()
        sequence = np.arange(len(units))
        sequence[slots] = new
        return replace(self, order=np.concatenate([units[k] for k in sequence])).tidy()


def _gathered(line: ArrangedAxis, items: Sequence[int]) -> tuple[ArrangedAxis, Mask]:
    """With the items side by side, where the first of them stands, and in its group."""
    chosen = line.chosen(items)
    along = chosen[line.order]
    first = int(np.argmax(along))
    order = line.order[np.argsort(np.where(along, first, np.arange(len(along))), kind="stable")]
    groups = np.where(chosen, line.groups[line.order[first]], line.groups)
    return replace(line, order=order, groups=groups), chosen


def in_sequence(line: ArrangedAxis, items: Sequence[int]) -> ArrangedAxis:
    """Put these items side by side, unglued, in the sequence given.

    A named group stays whole: it stands where its first item would, with its items in sequence.
    """
    line, wanted = unglue(line, items), np.asarray(items, np.intp)
    if line.has_own_groups and len(set(line.groups[wanted])) > 1:
        wanted, groups = _with_whole_groups(line, wanted)
        line, chosen = _gathered(line, wanted.tolist())
        line = replace(line, groups=groups)
    else:
        line, chosen = _gathered(line, items)
    order = line.order.copy()
    order[chosen[order]] = wanted
    return replace(line, order=order).tidy()


def _with_whole_groups(line: ArrangedAxis, items: Indices) -> tuple[Indices, Indices]:
    """Return the sequence with each named group gathered in it, and every item's group.

    Unnamed groups that the sequence breaks up flow together.
    """
    own, others = line.groups[items], line.order[~np.isin(line.order, items)]
    stretches, broken = list(items[:, None]), []
    for g in dict.fromkeys(own.tolist()):
        at, rest = np.flatnonzero(own == g), others[line.groups[others] == g]
        if line.names[g]:
            for place in at:
                stretches[place] = items[:0]
            # The first group's other members lead, so that they do not interrupt the sequence.
            stretches[at[0]] = np.r_[items[at], rest] if at[0] else np.r_[rest, items[at]]
        elif len(rest) or np.ptp(at) >= len(at):
            broken.append(g)
    groups = line.groups.copy()
    groups[items[np.isin(own, broken)]] = min(broken, default=0)
    return np.concatenate(stretches), groups


def glue(line: ArrangedAxis, items: Sequence[int]) -> ArrangedAxis:
    line, chosen = _gathered(line, items)
    return replace(line, blocks=np.where(chosen, -1, line.blocks)).tidy()


def unglue(line: ArrangedAxis, items: Sequence[int]) -> ArrangedAxis:
    """These items' blocks, or all if there are none."""
    chosen = line.chosen(items if len(items) else line.order)
    return replace(line, blocks=np.where(chosen, -1 - np.arange(len(chosen)), line.blocks)).tidy()


def group(line: ArrangedAxis, items: Sequence[int], name: str = "") -> ArrangedAxis:
    """Gather these items as a group, or into the group that has this name already."""
    line, chosen = _gathered(line, items)
    groups = np.where(chosen, len(line.names), line.groups)
    names = [*line.names, name.strip()[:_LONGEST_NAME]]
    return replace(line, groups=groups, names=names, by_hand=True).tidy()


def ungroup(line: ArrangedAxis, items: Sequence[int]) -> ArrangedAxis:
    """Remove the separators around these items' groups, or all if there are none."""
    dissolved = np.isin(
        np.arange(len(line.names)), line.groups[list(items) if len(items) else line.order]
    )
    merged = np.cumsum(np.r_[0, ~(dissolved[1:] | dissolved[:-1])])
    # A named neighbour keeps its separator; only unnamed stretches flow together.
    is_named = np.array([bool(name) for name in line.names]) & ~dissolved
    merged = _runs(merged + np.cumsum(np.r_[0, is_named[1:] | is_named[:-1]]))
    names = [""] * (merged[-1] + 1)
    for g in np.flatnonzero(is_named).tolist():
        names[merged[g]] = line.names[g]
    return replace(line, groups=merged[line.groups], names=names).tidy()


def separate(line: ArrangedAxis, items: Sequence[int]) -> ArrangedAxis:
    """Put a separator after the last of these items, or take away the one that is there."""
    places = positions(line.order)
    last = int(places[line.chosen(items)].max())
    if last == len(places) - 1:
        return line
    before, after = line.groups[line.order[last : last + 2]].tolist()
    if before == after:
        groups = np.where((line.groups == after) & (places > last), len(line.names), line.groups)
        return replace(line, groups=groups, names=[*line.names, ""], by_hand=True).tidy()
    names = list(line.names)
    names[before] = names[before] or names[after]
    return replace(
        line, groups=np.where(line.groups == after, before, line.groups), names=names
    ).tidy()


def reverse(line: ArrangedAxis, items: Sequence[int]) -> ArrangedAxis:
    """Reverse from the first of these items to the last, or the whole line if there are none.

    A named group that lies partly in the range is taken in whole.
    """
    start, stop = _span(line, items)
    for name in cut_by_reversing(line, items):
        first, end = _span_of_group(line, name)
        start, stop = min(start, first), max(stop, end)
    order = line.order.copy()
    order[start:stop] = line.order[start:stop][::-1]
    return replace(line, order=order).tidy()


def rotate(line: ArrangedAxis, items: Sequence[int]) -> ArrangedAxis:
    """Turn the line as a ring, so that the first of these items, or its named group, is first."""
    cut = cut_by_rotating(line, items)
    start, _ = _span_of_group(line, cut[0]) if cut else _span(line, items)
    return replace(line, order=np.roll(line.order, -start)).tidy()


def cut_by_reversing(line: ArrangedAxis, items: Sequence[int]) -> list[str]:
    """Return the names of the groups that reversing just this range would cut in two."""
    start, stop = _span(line, items)
    is_in_one = line.groups[line.order[start]] == line.groups[line.order[stop - 1]]
    return [] if is_in_one else [*_named_across(line, start), *_named_across(line, stop)]


def cut_by_rotating(line: ArrangedAxis, items: Sequence[int]) -> list[str]:
    """Return the name of the group, if any, that starting at just these items would cut in two."""
    return _named_across(line, _span(line, items)[0])


def _named_across(line: ArrangedAxis, place: int) -> list[str]:
    """Return the name of the group, if any, that holds both this place and the one before."""
    if not 0 < place < len(line.order):
        return []
    before, after = line.groups[line.order[place - 1 : place + 1]].tolist()
    return [line.names[after]] if before == after and line.names[after] else []


def _span(line: ArrangedAxis, items: Sequence[int]) -> tuple[int, int]:
    """Return the first place of these items, or of all, and the place after their last."""
    places = positions(line.order)[line.chosen(items if len(items) else line.order)]
    return int(places.min()), int(places.max()) + 1


def _span_of_group(line: ArrangedAxis, name: str) -> tuple[int, int]:
    return _span(line, np.flatnonzero(line.groups == line.names.index(name)).tolist())
