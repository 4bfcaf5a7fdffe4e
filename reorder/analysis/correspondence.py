"""Which rows and columns of one prepared table are which of another."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reorder._support.wording import distinct
from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.prepare.steps import Prepared

GONE = -1


@dataclass(frozen=True, eq=False)
class Link:
    """How an axis of the new table comes from one of the old."""

    source: Axis
    places: Indices  # of each old line in the new table, or GONE
    before: Sequence[str]
    after: Sequence[str]

    @property
    def keeps_all(self) -> bool:
        return bool(np.array_equal(self.places, np.arange(len(self.after))))

    @property
    def is_part(self) -> bool:
        """Whether every new line is an old one, and they stand in their old sequence."""
        return bool(np.array_equal(self.places[self.places != GONE], np.arange(len(self.after))))

    @cached_property
    def _renamed(self) -> dict[str, str]:
        return self._pairs(distinct(self.before), distinct(self.after))

    def _pairs(self, before: Sequence[str], after: Sequence[str]) -> dict[str, str]:
        pairs = zip(before, self.places.tolist(), strict=True)
        return {label: after[place] for label, place in pairs if place != GONE}

    def translated(self, names: Iterable[str]) -> tuple[str, ...]:
        """Return what these lines are called now, in the forms of `distinct`.

        One that is gone keeps its name for when it comes back, unless another line has taken it.
        """
        new, taken = self._renamed, set(self._renamed.values())
        return tuple(new.get(name, name) for name in names if name in new or name not in taken)

    def relabelled(self, labels: Iterable[str]) -> list[str]:
        """Return the same for plain labels, each of which stands for all lines that have it."""
        new = self._pairs(self.before, self.after)
        return [new.get(label, label) for label in labels]


def links(
    old: Prepared, old_given: Matrix, new: Prepared, new_given: Matrix, is_same_file: bool
) -> dict[Axis, Link]:
    """Return a link for each axis of `new` that has one. The others are the tables as read."""
    found: dict[Axis, Link] = {}
    # A merged line is a new thing, although it stands in the place of its first member.
    is_merged_alike = _merging(old) == _merging(new)
    for axis in AXES:
        in_file, places = new.origin(axis)
        sources = [a for a in (axis, *AXES) if old.origin(a)[0] == in_file]
        if not sources:
            continue
        before, after = old.matrix.labels(sources[0]), new.matrix.labels(axis)
        keys = [occurrences(given.labels(in_file)) for given in (old_given, new_given)]
        if is_same_file and len(keys[0]) == len(keys[1]):
            keys[1] = keys[0]  # another column may label the same lines now
        if is_merged_alike and (is_same_file or not _merging(new)):
            old_keys = [keys[0][i] for i in old.origin(sources[0])[1].tolist()]
            new_keys = [keys[1][i] for i in places.tolist()]
        else:
            old_keys, new_keys = occurrences(before), occurrences(after)
        place_of = {key: k for k, key in enumerate(new_keys)}
        moved = np.array([place_of.get(key, GONE) for key in old_keys], np.intp)
        found[axis] = Link(sources[0], moved, before, after)
    return found


def occurrences(labels: Sequence[str]) -> list[tuple[str, int]]:
    """Return each label with the number of times that it came before.

    Unlike a position, that stays the same in another file with a line more or less.
    """
    counters: defaultdict[str, Iterator[int]] = defaultdict(itertools.count)
    return [(label, next(counters[label])) for label in labels]


def _merging(table: Prepared) -> list[object]:
    return [step.params for step in table.steps if step.name == "aggregate"]
