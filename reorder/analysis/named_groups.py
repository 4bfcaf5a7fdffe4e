"""Groups that the user named or made. They are known by their members, whatever the order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reorder._support.wording import count, distinct, quote, quoted
from reorder.matrix import NOUNS, Axis, Indices, Mask, Matrix
from reorder.ordering import Ordering, positions

# The Jaccard index from which two clusters count as one and the same (Hennig 2007).
_SAME_GROUP = 0.75
_OTHERS = "Others"  # what is left of an order that had no groups


@dataclass(frozen=True)
class NamedGroup:
    name: str
    labels: Sequence[str]
    is_made: bool = False  # it has exactly these members; otherwise it names a method's group


def with_named_groups(
    ordering: Ordering,
    matrix: Matrix,
    axis: Axis,
    named: Sequence[NamedGroup],
    may_move: bool,
    may_add: bool = True,
) -> Ordering:
    """Return the order with these groups in it, and with notes on what that took.

    A name goes to the method's group that has nearly its members. If there is none, or the user
    made the group, its members are put side by side. A later group wins a member from an earlier.
    """
    labels, noun = distinct(matrix.labels(axis)), NOUNS[axis]
    line, notes, gathered = _Line(ordering, axis), [], []
    place = {label: k for k, label in enumerate(labels)}
    members: dict[NamedGroup, Mask] = {}
    for group in named:
        mask = np.zeros(len(labels), bool)
        mask[[place[label] for label in group.labels if label in place]] = True
        for earlier in members.values():
            earlier &= ~mask
        members[group] = mask
    # A group of all lines is the one that the user has zoomed into, to look for its parts.
    members = {group: mask for group, mask in members.items() if 0 < mask.sum() < len(mask)}
    for group, mask in sorted(members.items(), key=lambda pair: not pair[0].is_made):
        name, match = quote(group.name), line.match(mask, 1 if group.is_made else _SAME_GROUP)
        if match is not None:
            line.names[match] = group.name
            if left := [labels[i] for i in np.flatnonzero(mask & (line.groups != match))]:
                notes.append(f"This order puts {quoted(left, 3)} outside {name}.")
        elif may_add and (may_move or line.is_unbroken(mask)):
            line.gather(mask, group.name, may_move)
            gathered.append([group.name, int(mask.sum())])
            if not group.is_made:
                lines = count(int(mask.sum()), noun)
                notes.append(f"This order has no group like {name}, so its {lines} were gathered.")
        elif may_add:
            notes.append(
                f"The group {name} is not drawn, since this order keeps its {noun}s apart."
            )
    if not (members and any(line.names)):
        return replace(ordering, notes=[*ordering.notes, *notes]) if notes else ordering
    return line.put_into(ordering, axis, gathered, notes)


class _Line:
    def __init__(self, ordering: Ordering, axis: Axis) -> None:
        self.order, found = ordering.order(axis), ordering.groups(axis)
        self.groups = np.zeros(len(self.order), np.intp) if found is None else found.copy()
        own = ordering.details.get(f"{axis}_group_names")
        self.names = list(own or [""] * (int(self.groups.max()) + 1))
        self.found = len(np.unique(self.groups))

    def match(self, members: Mask, least: float) -> int | None:
        shared = np.bincount(self.groups[members], minlength=len(self.names))
        sizes = np.bincount(self.groups, minlength=len(self.names))
        jaccard = shared / (sizes + members.sum() - shared)
        return (
            int(jaccard.argmax()) if jaccard.max() >= least and sizes.max() < len(members) else None
        )

    def is_unbroken(self, members: Mask) -> bool:
        return bool(np.ptp(np.flatnonzero(members[self.order])) + 1 == members.sum())

    def gather(self, members: Mask, name: str, may_move: bool) -> None:
        """They keep their sequence, and go to their middle one, or to the gap nearest to it."""
        along = members[self.order]
        rest, places = self.order[~along], np.flatnonzero(along)
        at = int(places[len(places) // 2]) - len(places) // 2
        if self.found == 1 and not self.names[0]:
            self.names[0] = self._unused(_OTHERS, name)
        if may_move and (self.found > 1 or not self.is_unbroken(members)):
            gaps = np.r_[0, np.flatnonzero(np.diff(self.groups[rest])) + 1, len(rest)]
            at = int(gaps[np.abs(gaps - at).argmin()])
        if 0 < at < len(rest) and (cut := self.groups[rest[at]]) == self.groups[rest[at - 1]]:
            after = rest[at:][self.groups[rest[at:]] == cut]
            self._add(after, self.names[cut] and self._unused(self.names[cut], name))
        self.order = np.r_[rest[:at], self.order[along], rest[at:]]
        self._add(np.flatnonzero(members), name)

    def _unused(self, name: str, coming: str) -> str:
        forms = [name, *(f"{name} ({k})" for k in range(2, len(self.names) + 3))]
        return next(form for form in forms if form not in (*self.names, coming))

    def _add(self, items: Indices, name: str) -> None:
        self.groups[items] = len(self.names)
        self.names.append(name)

    def put_into(
        self, ordering: Ordering, axis: Axis, gathered: list[list[Any]], notes: list[str]
    ) -> Ordering:
        used, groups = np.unique(self.groups, return_inverse=True)
        lines, details = {axis: (self.order, groups)}, dict(ordering.details)
        if ordering.is_shared:
            other: Axis = "cols" if axis == "rows" else "rows"
            partners = ordering.order(other)[positions(ordering.order(axis))]
            lines[other] = partners[self.order], groups[positions(partners)]
        changes: dict[str, Any] = {}
        for each, (order, numbers) in lines.items():
            changes |= {each: order, f"{each[:-1]}_groups": numbers}
            details[f"{each}_group_names"] = [self.names[g] for g in used.tolist()]
            if gathered:
                details |= {f"{each}_gathered": gathered, f"{each}_groups_found": self.found}
                details.pop(f"{each}_distinctness", None)
            if ordering.tree(each) and not np.array_equal(order, ordering.order(each)):
                changes[f"{each[:-1]}_tree"] = None
                notes = [*notes, "The tree is not drawn, since your groups cut across it."]
        notes = list(dict.fromkeys([*ordering.notes, *notes]))
        return replace(ordering, **changes, details=details, notes=notes)
