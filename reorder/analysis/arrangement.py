"""An order by its labels, so that a recipe can hold one that no method would find again."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reorder._support.wording import count, distinct, quoted
from reorder.analysis.placing import placed
from reorder.arrange.history import MANUAL
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Indices, Matrix
from reorder.ordering import Ordering, positions
from reorder.prepare.scales import Scaled

# What findings and the methods paragraph read of an order's details, with its type.
_DETAILS = {
    "view": str,
    "has_communities": bool,
    "is_shared": bool,
    **{f"{axis}_distinctness": float for axis in AXES},
    **{f"{axis}_by_proportions": bool for axis in AXES},
}
HAND, EARLIER, ADJUSTED = "hand", "earlier", "adjusted"
# Where an order that no method found comes from.
ORIGINS = {
    HAND: "made by hand",
    EARLIER: "kept from an earlier table",
    ADJUSTED: "kept from an earlier table and adjusted by hand",
}


@dataclass(frozen=True)
class Group:
    name: str  # "" for one that is known by its number
    labels: Sequence[str]


@dataclass(frozen=True)
class Arrangement:
    """Each axis as its groups, first to last. An axis without groups is a single one."""

    rows: Sequence[Group]
    cols: Sequence[Group]
    found_by: str = ""  # the release whose method found it, unless it was made by hand
    pattern: str | None = None
    details: Mapping[str, Any] = field(default_factory=dict)
    origin: str = HAND  # one of ORIGINS

    @staticmethod
    def of(
        ordering: Ordering, matrix: Matrix, found_by: str = "", origin: str = HAND
    ) -> Arrangement:
        rows, cols = (_groups(ordering, matrix, axis) for axis in AXES)
        details = {k: v for k, v in ordering.details.items() if k in _DETAILS}
        return Arrangement(rows, cols, found_by, ordering.pattern, details, origin)

    def ordering_for(self, table: Scaled, method: str, params: Mapping[str, Any]) -> Ordering:
        """Return it for this table, with notes on what did not match."""
        matrix = table.matrix
        notes: list[str] = []
        details = {k: v for k, v in self.details.items() if isinstance(v, _DETAILS.get(k, ()))}
        orders, numbers = [], []
        for axis, groups in zip(AXES, (self.rows, self.cols), strict=True):
            parts = _placed(groups, table, axis, notes)
            order = np.concatenate([items for _, items in parts])
            along = np.repeat(np.arange(len(parts)), [len(items) for _, items in parts])
            orders.append(order)
            numbers.append(along[positions(order)] if len(parts) > 1 and len(groups) > 1 else None)
            details[f"{axis}_group_names"] = [name for name, _ in parts]
        rows, cols = orders
        if matrix.kind != "table" and method == MANUAL:
            cols = matrix.partners[rows]
            numbers[1] = None if numbers[0] is None else numbers[0][positions(matrix.partners)]
            details["cols_group_names"] = details["rows_group_names"]
        return Ordering(
            rows,
            cols,
            method,
            params,
            0.0,
            notes,
            numbers[0],
            numbers[1],
            None,
            None,
            self.pattern,
            details,
        )


def _groups(ordering: Ordering, matrix: Matrix, axis: Axis) -> list[Group]:
    order, numbers = ordering.order(axis), ordering.groups(axis)
    labels, names = distinct(matrix.labels(axis)), ordering.details.get(f"{axis}_group_names", ())
    if numbers is None:
        return [Group("", [labels[i] for i in order.tolist()])]
    runs = np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1)
    return [
        Group(names[numbers[run[0]]] if names else "", [labels[i] for i in run.tolist()])
        for run in runs
    ]


def _placed(
    groups: Sequence[Group], table: Scaled, axis: Axis, notes: list[str]
) -> list[tuple[str, Indices]]:
    unplaced = {label: k for k, label in enumerate(distinct(table.matrix.labels(axis)))}
    absent = [label for group in groups for label in group.labels if label not in unplaced]
    parts = [
        (group.name, [unplaced.pop(label) for label in group.labels if label in unplaced])
        for group in groups
    ]
    noun = NOUNS[axis]
    if not any(items for _, items in parts):
        raise InputError(
            f"The recipe's order names {quoted(absent, 3) or 'nothing'}, and this table has no "
            f"such {noun}s. Use it with a table of the same {noun}s, or choose a method."
        )
    if absent:
        notes.append(
            f"The table lacks {count(len(absent), noun)} of the order: {quoted(absent, 3)}."
        )
    parts = [(name, items) for name, items in parts if items]
    order, follows = placed(table, axis, np.concatenate([items for _, items in parts]))
    if unplaced:
        notes.append(
            f"Placed {count(len(unplaced), f'new {noun}')} beside the most similar {noun}s: "
            f"{quoted(unplaced, 3)}."
        )
    ends = np.searchsorted(follows, np.cumsum([len(items) for _, items in parts]))
    return list(zip([name for name, _ in parts], np.split(order, ends[:-1]), strict=True))
