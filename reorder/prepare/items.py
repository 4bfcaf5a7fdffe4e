"""The rows of a table, or its columns, as things to be compared and put in order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reorder import limits
from reorder._support.kinds import Kind
from reorder.errors import InputError
from reorder.matrix import NOUNS, Floats, Indices, Matrix, numbered
from reorder.prepare import mixed
from reorder.prepare.distances import Distance, get_distance, unit_scale
from reorder.prepare.missing import complete, stood_in
from reorder.prepare.same_order import both_ways
from reorder.prepare.scales import Scaled


@dataclass(frozen=True, eq=False)
class Items:
    values: Floats  # a row for each item, nothing missing, divided by `scale`
    kind: Kind
    labels: Sequence[str]
    distance: Distance
    scale: float = 1.0  # differs from 1 only for values near the limits of floating point
    share_weights: Floats | None = None  # if the items are shares, how reliable each is
    is_scale_final: bool = False  # they are compared as they are, and never by their proportions
    # If the items have more coordinates than cells, as with categories, the cell behind each.
    sources: Indices | None = None

    def __len__(self) -> int:
        return len(self.values)

    @property
    def are_shares(self) -> bool:
        return self.share_weights is not None

    @property
    def unit(self) -> float:
        """What distances between these items must be multiplied by to be in the table's unit."""
        return self.scale if self.kind != "table" or self.distance.has_unit else 1.0

    @cached_property
    def distances(self) -> Floats:
        """All pairs. A similarity s becomes the distance (largest s) − s."""
        if len(self) > limits.PAIRED_ITEMS.value:
            raise limits.PAIRED_ITEMS.refusal(f"This needs every pair among {len(self):,}")
        if self.kind == "distance":
            return self.values
        if self.kind == "similarity":
            result = self.values.max() - self.values
            np.fill_diagonal(result, 0.0)
            return result
        return self.distance.all_pairs(self._comparable)

    def steps(self, order: Indices) -> Floats:
        """The distance from each item to the next, without forming all pairs."""
        if self.kind == "table":
            return self.distance.between(self._comparable[order[:-1]], self._comparable[order[1:]])
        cells = self.values[order[:-1], order[1:]]
        return cells if self.kind == "distance" else self.values.max() - cells

    @cached_property
    def _comparable(self) -> Floats:
        if self.distance.needs_non_negative and self.values.min() < 0:
            raise InputError(
                f"{self.distance.title} needs amounts, and this table has negative values. "
                "Use the Manhattan or the Euclidean distance."
            )
        return self.values

    @property
    def closeness(self) -> Floats:
        """The values with larger meaning closer, for methods that gather the large cells."""
        return self.values.max() - self.values if self.kind == "distance" else self.values

    def crossed(self) -> Items:
        """Return the coordinates as items, for a method that orders both axes of one array."""
        count = self.values.shape[1]
        return Items(self.values.T, "table", numbered(count), self.distance, self.scale)

    def subset(self, members: Indices) -> Items:
        values = self.values[members]
        return replace(
            self,
            values=values if self.kind == "table" else values[:, members],
            labels=[self.labels[i] for i in members],
            share_weights=None if self.share_weights is None else self.share_weights[members],
        )


def items_of(
    matrix: Matrix, distance: str = "euclidean", missing_as_zero: bool = False
) -> tuple[Items, Items, list[str]]:
    """The rows, the columns, and notes on missing cells. In a distance or similarity matrix the
    rows and the columns are the same items, both in the order of the rows."""
    measure = get_distance(distance)
    if mixed.has_unordered(matrix):
        return _of_mixed(matrix, measure)
    scale = 1.0 if matrix.is_ordinary else unit_scale(np.nan_to_num(matrix.extent))
    if scale != 1:
        matrix = replace(matrix.as_numbers(), values=matrix.values / scale)
    values, notes = complete(matrix, missing_as_zero)
    rows = Items(values, matrix.kind, matrix.row_labels, measure, scale)
    if matrix.kind != "table":
        return rows, rows, notes
    return rows, Items(values.T, "table", matrix.col_labels, measure, scale), notes


def _of_mixed(matrix: Matrix, measure: Distance) -> tuple[Items, Items, list[str]]:
    """The variables are compared by their associations, and the cases by their coordinates."""
    table = matrix.transposed() if matrix.row_types else matrix
    points, sources = mixed.coordinates(table)
    cases = Items(points, "table", table.row_labels, measure, is_scale_final=True, sources=sources)
    profiles = mixed.associations(points, sources)
    variables = Items(profiles, "table", table.col_labels, measure, is_scale_final=True)
    rule = f"the {NOUNS[matrix.typed_axis or 'cols']}'s average"
    notes = [stood_in(rule, matrix.missing)] if matrix.missing else []
    return (variables, cases, notes) if matrix.row_types else (cases, variables, notes)


def cells_of(rows: Items, cols: Items) -> Floats:
    """Return one number for each cell of the table, with larger meaning closer."""
    if cols.sources is not None:
        return cols.values[:, : len(rows)].T
    return rows.closeness if rows.sources is None else rows.values[:, : len(cols)]


def items_on_scale(
    table: Scaled, distance: str = "euclidean", missing_as_zero: bool = False
) -> tuple[Items, Items, list[str]]:
    """Return the same for a table on a scale, with what Auto must know of that scale."""
    rows, cols, notes = items_of(table.matrix, distance, missing_as_zero)
    notes += [table.note] if table.note else []
    is_final = not table.is_automatic or bool(table.scale.relative_to)
    return replace(rows, share_weights=table.weights, is_scale_final=is_final), cols, notes


def with_same_order(table: Scaled, same_order: bool) -> Scaled:
    """Return the table as it is ordered: made symmetric, if both axes are to get one order."""
    return replace(table, matrix=both_ways(table.matrix)) if same_order else table
