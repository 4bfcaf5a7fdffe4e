"""A hand-made arrangement with its history."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reorder._support import checks
from reorder.arrange.axis_edits import ArrangedAxis
from reorder.arrange.likeness import STEPS
from reorder.matrix import AXES, Axis, Matrix
from reorder.ordering import Ordering, positions

MANUAL = "manual"
VIEWS = "views"  # the key of a history without lines, kept while only the view has changed
_MOST_UNDOS = 100

# Each choice of the view with its allowed values, the default first.
VIEW_CHOICES: dict[str, Sequence[Any]] = {
    "cells": ("colour", "bars", "circles", "squares", "numbers"),
    "scaling": ("whole", "rows", "cols"),
    "slanted": (False, True),
    "compared": ("cols", "rows", "cells", "none"),
    "measure": ("euclidean", "correlation"),
    "ranged": (False, True),
    "low": range(STEPS + 1),
    "high": (None, *range(STEPS + 1)),  # None while the slider does not decide the order
}


@dataclass(frozen=True, eq=False)
class State:
    rows: ArrangedAxis
    cols: ArrangedAxis
    view: Mapping[str, Any] = field(
        default_factory=lambda: {k: v[0] for k, v in VIEW_CHOICES.items()}
    )

    @staticmethod
    def of(ordering: Ordering) -> State:
        rows, cols = (
            ArrangedAxis.of(
                ordering.order(axis),
                ordering.groups(axis),
                ordering.details.get(f"{axis}_group_names", ()),
            )
            for axis in AXES
        )
        return State(rows, cols)

    @staticmethod
    def from_plain(data: Mapping[str, Any], shape: tuple[int, int]) -> State:
        lines = (
            ArrangedAxis.from_plain(data["rows"], shape[0]),
            ArrangedAxis.from_plain(data["cols"], shape[1]),
        )
        return State(*lines).with_view(data["view"])

    def with_view(self, changes: Mapping[str, Any]) -> State:
        view = {**self.view, **changes}
        return replace(
            self, view={k: checks.one_of(view[k], VIEW_CHOICES[k], k) for k in VIEW_CHOICES}
        )

    def line(self, axis: Axis) -> ArrangedAxis:
        return self.rows if axis == "rows" else self.cols

    def has_lines_of(self, other: State) -> bool:
        """Return whether the two differ in their view at most."""
        return self.rows.equals(other.rows) and self.cols.equals(other.cols)

    def with_lines(self, rows: ArrangedAxis, cols: ArrangedAxis) -> State:
        """The slider lets go when anything else changes the order that it made."""
        new = replace(self, rows=rows, cols=cols)
        moved = [axis for axis in AXES if self.view["compared"] in (axis, "cells")]
        is_same = all(np.array_equal(new.line(a).order, self.line(a).order) for a in moved)
        return new if is_same else replace(new, view={**self.view, "high": None})

    def ordering_for(self, matrix: Matrix) -> Ordering:
        """A symmetric matrix is arranged with its columns in the order of its rows."""
        own = np.arange(matrix.shape[1]) if matrix.kind == "table" else matrix.partners
        return Ordering(
            self.rows.order,
            own[self.cols.order],
            MANUAL,
            row_groups=self.rows.groups if len(self.rows.names) > 1 else None,
            col_groups=self.cols.groups[positions(own)] if len(self.cols.names) > 1 else None,
            details={f"{axis}_group_names": list(self.line(axis).names) for axis in AXES},
        )


@dataclass(eq=False)
class History:
    states: list[State]
    position: int = 0

    @property
    def state(self) -> State:
        return self.states[self.position]

    def push(self, state: State) -> None:
        self.states = [*self.states[: self.position + 1], state][-_MOST_UNDOS - 1 :]
        self.position = len(self.states) - 1

    def step(self, by: int) -> None:
        """−1 undoes, 1 redoes."""
        self.position = min(max(self.position + by, 0), len(self.states) - 1)

    def on_lines(self, rows: ArrangedAxis, cols: ArrangedAxis) -> History:
        """Return the same views, all of these lines."""
        return History([State(rows, cols, state.view) for state in self.states], self.position)

    def without_lines(self) -> History:
        """Return the views alone, which suit any order of any table."""
        none = np.zeros(0, np.intp)
        return self.on_lines(*[ArrangedAxis(none, none, none, [])] * 2)
