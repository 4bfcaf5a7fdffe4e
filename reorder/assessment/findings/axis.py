"""The rows of an ordered table, or its columns, with all that findings are made from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from reorder._support.wording import listing, quote
from reorder.assessment.findings import figures
from reorder.assessment.findings.levels import Level, indicators
from reorder.assessment.findings.shortening import shortened
from reorder.matrix import NOUNS, Axis, Floats, Indices
from reorder.ordering import Ordering
from reorder.prepare.distances import unit_scale
from reorder.prepare.items import Items, items_of
from reorder.prepare.missing import mean_of_known
from reorder.prepare.own_order import YEARS
from reorder.prepare.scales import MIXED, Scaled, row_shares

NAMED = 3  # items or columns in one sentence; more would be hard to take in
# Fifths are short enough to be ends, and long enough for an average to be steady.
STRETCHES = 5
# Of a numeric label. So many tell it from a year, and Python refuses to convert thousands.
_DIGITS_READ = 9


@dataclass(frozen=True, eq=False)
class OrderedAxis:
    table: Scaled
    ordering: Ordering
    axis: Axis

    @property
    def order(self) -> Indices:
        return self.ordering.order(self.axis)

    @property
    def noun(self) -> str:
        return NOUNS[self.axis]

    @property
    def across(self) -> Axis:
        return "cols" if self.axis == "rows" else "rows"

    @property
    def sides(self) -> tuple[str, str]:
        return ("top", "bottom") if self.axis == "rows" else ("left", "right")

    @property
    def is_held(self) -> bool:
        return self.ordering.params.get("axes", "both") not in ("both", self.axis)

    @property
    def is_ring(self) -> bool:
        return self.ordering.pattern == "ring" and not self.is_held

    @property
    def is_unsigned(self) -> bool:
        """Whether the order goes by the strength of correlations alone."""
        return self.ordering.details.get("view") == "unsigned"

    @property
    def is_only_numbered(self) -> bool:
        labels = self.table.matrix.labels(self.axis)
        return all(map(str.isdecimal, labels)) and not all(
            int(x[:_DIGITS_READ]) in YEARS for x in labels
        )

    @cached_property
    def items(self) -> Items:
        """On the table's scale, without gaps."""
        rows, cols, _ = items_of(self.table.matrix)
        if self.is_unsigned:
            return replace(rows, values=np.abs(rows.values))
        if self.axis == "rows":
            return rows
        weights = self.table.weights  # as Auto compares the columns of a table of shares
        return cols if weights is None else replace(cols, values=cols.values * np.sqrt(weights))

    @cached_property
    def _levels(self) -> tuple[list[Level], Floats]:
        matrix = self.table.matrix
        if not matrix.types(self.across):
            return [], np.empty((len(self.order), 0))
        return indicators(matrix if self.axis == "rows" else matrix.transposed())

    @property
    def are_variables(self) -> bool:
        """Whether the items are of several types, so that no row is high or low in some of them."""
        return self.table.scale.name == MIXED and bool(self.table.matrix.types(self.axis))

    @cached_property
    def values(self) -> Floats:
        """What a finding can be about, on the table's scale and without gaps: each column, and
        after those each level's indicator. A column of categories is itself constant here."""
        matrix = self.table.matrix
        if self.are_variables:
            return np.zeros((len(self.order), len(matrix.labels(self.across))))
        if not (types := matrix.types(self.across)):
            return self.items.values
        cells = self.items.values[:, : len(types)]
        values = np.hstack([np.where(list(map(bool, types)), 0, cells), self._levels[1]])
        return np.where(np.isnan(values), np.nan_to_num(mean_of_known(values, 0)), values)

    def level(self, column: int) -> Level | None:
        """Return what this column of `values` indicates, unless it is one of the table's."""
        place = column - len(self.table.matrix.labels(self.across))
        return self._levels[0][place] if place >= 0 else None

    @cached_property
    def spreads(self) -> Floats:
        """The standard deviation of each column of `values`; infinite for a constant one."""
        values = self.values
        return np.where(np.ptp(values, axis=0) > 0, values.std(axis=0, ddof=1), np.inf)

    @cached_property
    def groups(self) -> dict[str, Indices]:
        """Each group's members in their order, by its name. Empty unless there are several."""
        numbers, names = self.ordering.groups(self.axis), self.ordering.group_names(self.axis)
        if numbers is None or not 1 < len(names) < len(numbers):
            return {}
        along = numbers[self.order]
        found: dict[str, Indices] = {}
        for g, name in names.items():
            found[f"{name} ({g + 1})" if name in found else name] = self.order[along == g]
        return found

    @cached_property
    def stretches(self) -> list[Indices]:
        """The order in equal parts, each of at least two items."""
        return np.array_split(self.order, int(np.clip(len(self.order) // 2, 2, STRETCHES)))

    @cached_property
    def statistic(self) -> Literal["mean", "share", "presence"] | None:
        """What a figure is. None where an average along this axis would mix units."""
        scale, own = self.table.scale, self.table.own_values
        if scale.uses_shares:
            return "share" if self.axis == "rows" else "mean"
        if scale.relative_to == self.noun:
            return None
        if self.table.matrix.typed_axis:
            return "mean"
        return "presence" if np.all((own == 0) | (own == 1) | np.isnan(own)) else "mean"

    @cached_property
    def own_values(self) -> Floats:
        """In the unit of the figures, with a row for each item and the columns of `values`."""
        own = self.table.own_values if self.axis == "rows" else self.table.own_values.T
        if self._levels[0]:
            return np.hstack([own, 100 * self._levels[1]])
        if self.statistic == "share":
            return 100 * row_shares(own)
        return 100 * own if self.statistic == "presence" else own

    def means(self, members: Indices, columns: Sequence[int] | Indices) -> Floats:
        """Of the user's own numbers; NaN where none is known."""
        cells = self.own_values[np.ix_(members, np.asarray(columns, dtype=np.intp))]
        unit, known = unit_scale(np.nan_to_num(cells)), np.count_nonzero(~np.isnan(cells), axis=0)
        with np.errstate(invalid="ignore"):
            return np.nansum(cells / unit, axis=0) / known * unit

    def written(self, column: int, first: float, second: float) -> tuple[str, str]:
        """Two figures of one column, in its unit."""
        matrix = self.table.matrix
        if self.statistic != "mean" or any(matrix.types(self.across)[column : column + 1]):
            return figures.percentages(first, second)
        units = set(matrix.units(self.axis)) or {*matrix.units(self.across)[column : column + 1]}
        return figures.in_unit(first, second, units.pop() if len(units) == 1 else "")

    def column_name(self, column: int) -> str:
        return label(self.table.matrix.labels(self.across), column)

    def rest(self, members: Indices) -> Indices:
        return np.setdiff1d(self.order, members)

    def names(self, members: Sequence[int] | Indices) -> str:
        labels = self.table.matrix.labels(self.axis)
        return listing(label(labels, i) for i in members)

    def typical(self, members: Indices, most: int = NAMED) -> Indices:
        """Those nearest to the members' average, or in a symmetric matrix, to the others."""
        if self.items.kind == "table":
            values = self.items.values[members]
            apart = np.square(values - values.mean(axis=0)).sum(axis=1)
        else:
            close = self.items.closeness[np.ix_(members, members)]
            apart = np.diagonal(close) - close.sum(axis=1)
        return members[np.argsort(apart, kind="stable")[:most]]


def label(labels: Sequence[str], item: int | np.integer) -> str:
    """Return one of these labels in quotation marks, short enough for a sentence."""
    text = shortened(labels[int(item)], labels)
    return quote(text, len(text))
