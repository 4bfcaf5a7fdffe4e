"""A table after its steps, with where each of its lines came from and what was done to it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reorder.matrix import AXES, Axis, Indices, Mask, Matrix
from reorder.ordering import Ordering


def other(axis: Axis) -> Axis:
    return "cols" if axis == "rows" else "rows"


def along(by: Axis) -> int:
    """Return NumPy's axis for a figure of each such line."""
    return 1 if by == "rows" else 0


@dataclass(frozen=True)
class Applied:
    """A step as it turned out on one table, with every "auto" decided."""

    name: str
    params: Mapping[str, Any]
    says: str
    in_methods: str  # a sentence for a paper
    # The same two, without any label or value that might no longer be in the table.
    for_visitors: tuple[str, str]
    quantity: str = ""  # what the cells hold after it, with {} for what they held before

    def __str__(self) -> str:
        return self.says


@dataclass(frozen=True, eq=False)
class Edits:
    """What is no longer as it was typed. All are in the shape of `Prepared.original`."""

    cells: Mask
    labels: dict[Axis, Mask]
    merged: dict[Axis, Mask]  # such a line has no texts of its own in the file


@dataclass(frozen=True, eq=False)
class Prepared:
    matrix: Matrix
    original: Matrix  # the same rows and columns in the user's own numbers, with their edits
    # Of the rows and the columns of `original`, as it was read. A merged line has its first's.
    places: tuple[Indices, Indices]
    sizes: tuple[Indices, Indices]  # the number of lines that each of them was merged from
    is_turned: bool = False  # the rows of `original` were read as columns
    correlated: Axis | None = None  # the axis of `original` that both axes of `matrix` stand for
    rescaled: bool = False
    steps: tuple[Applied, ...] = ()

    @staticmethod
    def of(matrix: Matrix) -> Prepared:
        n, p = matrix.shape
        sizes = np.ones(n, np.intp), np.ones(p, np.intp)
        return Prepared(matrix, matrix, (np.arange(n), np.arange(p)), sizes)

    @property
    def changes_values(self) -> bool:
        return self.rescaled or self.correlated is not None

    @property
    def is_as_read(self) -> bool:
        return not self.steps and not self.rescaled

    @property
    def is_paired(self) -> bool:
        """Whether both axes hold the same items, so that a step on one is a step on both."""
        return self.matrix.kind != "table" or self.correlated is not None

    @property
    def quantity(self) -> str:
        """What the cells hold, for a legend, if steps computed it from the user's numbers."""
        held = ""
        for step in self.steps:
            held = step.quantity.format(held or "value") or held
        return held

    def origin(self, axis: Axis) -> tuple[Axis, Indices]:
        """Return the axis as read that an axis of `matrix` comes from, and its lines' places."""
        side = self.correlated or axis
        return other(side) if self.is_turned else side, self.places[AXES.index(side)]

    def edits(self, read: Matrix) -> Edits:
        """Return how `original` differs from the table that the steps began with."""
        typed = (read.transposed() if self.is_turned else read).take(*self.places)
        before, after = typed.values, self.original.values
        labels = {
            axis: np.array(typed.labels(axis), object)
            != np.array(self.original.labels(axis), object)
            for axis in AXES
        }
        return Edits(
            (before != after) & ~(np.isnan(before) & np.isnan(after)),
            labels,
            {axis: sizes > 1 for axis, sizes in zip(AXES, self.sizes, strict=True)},
        )

    def hides_part_of(self, read: Matrix) -> bool:
        """Whether the steps took any value or label of that table out of sight."""
        if self.correlated or self.matrix.values.size != read.values.size:
            return True
        edits = self.edits(read)
        return any(mask.any() for mask in (edits.cells, *edits.labels.values()))

    def for_visitors(self) -> Prepared:
        """Return it with an account of its steps that names nothing which they left out."""
        steps = (
            Applied(s.name, {}, *s.for_visitors, s.for_visitors, s.quantity) for s in self.steps
        )
        return replace(self, steps=tuple(steps))

    def reordered_original(self, ordering: Ordering) -> Matrix:
        return self._original_at(ordering.rows, ordering.cols)

    def take(self, rows: Indices, cols: Indices) -> Prepared:
        matrix = self.matrix.take(rows, cols)
        return replace(
            self,
            matrix=matrix,
            original=matrix if self.original is self.matrix else self._original_at(rows, cols),
            places=self.places_at(rows, cols),
            sizes=self._at(self.sizes, rows, cols),
        )

    def select(self, by: Axis, chosen: Indices) -> Prepared:
        """Return these lines. A distance or similarity matrix keeps them on both axes."""
        matrix = self.matrix
        if self.is_paired:
            rows = chosen if by == "rows" else np.argsort(matrix.partners)[chosen]
            return self.take(rows, matrix.partners[rows])
        n, p = matrix.shape
        return self.take(chosen, np.arange(p)) if by == "rows" else self.take(np.arange(n), chosen)

    def aligned(self, by: Axis) -> Prepared:
        """Return a square table with its other axis in the order of this one."""
        partners, same = self.matrix.partners, np.arange(self.matrix.shape[0])
        return self.take(same, partners) if by == "rows" else self.take(partners.argsort(), same)

    def places_at(self, rows: Indices, cols: Indices) -> tuple[Indices, Indices]:
        return self._at(self.places, rows, cols)

    def _at(
        self, both: tuple[Indices, Indices], rows: Indices, cols: Indices
    ) -> tuple[Indices, Indices]:
        down, across = both
        if self.correlated is None:
            return down[rows], across[cols]
        return (down[rows], across) if self.correlated == "rows" else (down, across[rows])

    def _original_at(self, rows: Indices, cols: Indices) -> Matrix:
        if self.correlated is None:
            return self.original.take(rows, cols)
        return self.original.take(**{self.correlated: rows})


@dataclass(frozen=True, eq=False)
class Outcome:
    """What a step returns if its settings alone do not tell what it did."""

    table: Prepared
    # For its sentences. The one named "detail" may quote the table, and visitors do not get it.
    # One named "brief" takes its place in the app.
    facts: Mapping[str, str] = field(default_factory=dict)
    # The name and the settings of what does the same to a shuffled copy, which has no labels.
    on_copies: tuple[str, Mapping[str, Any]] | None = None
