"""What a metric is, and what it is computed from."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeVar

from reorder.matrix import Axis, Floats, Indices, Matrix
from reorder.ordering import Ordering, positions
from reorder.prepare.items import Items, items_of

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Subject:
    """A table under a distance. One serves many orders, so that distances are computed once."""

    matrix: Matrix
    distance: str = "euclidean"

    @cached_property
    def items(self) -> dict[Axis, Items]:
        rows, cols, _ = items_of(self.matrix, self.distance)
        return {"rows": rows, "cols": cols}


@dataclass(frozen=True, eq=False)
class Arrangement:
    """A subject in one order."""

    subject: Subject
    ordering: Ordering
    _shared: dict[Any, Any] = field(default_factory=dict)

    @property
    def matrix(self) -> Matrix:
        return self.subject.matrix

    @cached_property
    def cells(self) -> Floats:
        return self.matrix.values.take(self.ordering.rows, axis=0).take(self.ordering.cols, axis=1)

    def along(self, axis: Axis) -> tuple[Items, Indices]:
        """The items of an axis, and their order."""
        order = self.ordering.order(axis)
        if axis == "cols" and self.matrix.kind != "table":
            order = positions(self.matrix.partners)[order]
        return self.subject.items[axis], order

    def once(self, compute: Callable[[Arrangement, Axis], T], axis: Axis) -> T:
        """Work that several metrics share."""
        if (compute, axis) not in self._shared:
            self._shared[compute, axis] = compute(self, axis)
        return self._shared[compute, axis]


@dataclass(frozen=True)
class Metric:
    name: str
    title: str
    explains: str
    better: Literal["lower", "higher"]
    compute: Callable[[Arrangement], float]
    # Why it cannot be computed for a table, or "" if it can.
    obstacle: Callable[[Matrix], str] = lambda matrix: ""
    from_zero: bool = True  # it is a sum from 0, so a change in per cent means something
    costly: bool = False  # needs all pairs, so it is computed only on request
