"""The scales on which a table can be coloured, ordered and measured."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from reorder.errors import InputError
from reorder.matrix import NOUNS, Axis, Floats, Indices, Mask, Matrix
from reorder.prepare import mixed, scaling
from reorder.prepare.distances import unit_scale
from reorder.prepare.missing import mean_of_known

AS_GIVEN, AUTOMATIC, MIXED = "none", "auto", "mixed"

# The skewness of an exponential distribution. Beyond it, a line's few largest values would take
# up most of its standard deviation, and the rest would look alike.
_LONG_TAIL_SKEWNESS = 2.0
# Not the very smallest, or one stray value would set the range of a whole logarithmic scale.
_SMALL_QUANTILE = 0.01
_DECIMALS = 11  # of a z-score; the rest are rounding error


@dataclass(frozen=True)
class Scale:
    name: str
    title: str
    does: str  # what it does to a table, as a clause
    term: str  # what the literature calls the result
    legend: str  # the colour bar's title, in which {} stands for what the cells hold
    apply: Callable[[Floats], Floats]
    needs_amounts: bool = False
    keeps_symmetry: bool = False
    # What a scaled value is measured from, if not from zero.
    relative_to: Literal["", "row", "column"] = ""
    uses_shares: bool = False
    keeps_unit: bool = False  # it only shifts the values
    # If it mixes the columns, the scale that it starts from, on which each can be tested alone.
    base: str = ""
    in_methods: str = ""  # what is then done to them, as a sentence

    @property
    def standardises(self) -> Axis | None:
        """The axis whose lines it turns into z-scores."""
        if self.uses_shares or self.keeps_unit or not self.relative_to:
            return None
        return "rows" if self.relative_to == "row" else "cols"

    def evens(self, axis: Axis) -> bool:
        """Whether it takes out the size of each such line, which ties that line's cells."""
        return self.relative_to == NOUNS[axis] or (self.uses_shares and axis == "rows")

    def obstacle(self, matrix: Matrix) -> str:
        """Why it does not apply to this matrix, or "" if it does."""
        if self.name != MIXED and mixed.has_unordered(matrix):
            return "it needs numbers, and this table has categories without an order"
        if self.needs_amounts and matrix.extent[0] < 0:
            return f"it needs values of 0 or more, and this table goes down to {matrix.extent[0]:g}"
        if matrix.kind != "table" and not self.keeps_symmetry:
            return f"it would break the symmetry of a {matrix.kind} matrix"
        return ""

    def suits(self, matrix: Matrix) -> bool:
        """Whether it belongs in a menu. One that mixes the columns is offered only as another way
        to see a table, where its picture explains it."""
        return self.applies(matrix) and not self.base

    def applies(self, matrix: Matrix) -> bool:
        """Whether it has a meaning here. Ordered categories are no amounts, and can be set against
        other columns only if all have the same levels."""
        if self.name == MIXED or not matrix.typed_axis:
            return not self.obstacle(matrix) and (self.name == MIXED) == bool(matrix.typed_axis)
        return has_one_ordered_type(matrix) and not self.needs_amounts


def has_one_ordered_type(matrix: Matrix) -> bool:
    """Whether all cells are answers on one scale, such as from "never" to "always"."""
    return len({*matrix.row_types, *matrix.col_types}) == 1 and not mixed.has_unordered(matrix)


@dataclass(frozen=True, eq=False)
class Scaled:
    """A table on a scale, beside the user's own numbers.

    As given and on the mixed scale, `matrix` keeps its categories. On the latter they have new
    codes, which mixed.py explains. Other scales turn ordered categories into plain numbers.
    """

    matrix: Matrix
    own_values: Floats
    scale: Scale
    log_unit: float = 1.0  # the u of log10(1 + x / u)
    logged: Sequence[str] = ()  # the lines that took a logarithm before going on their own scale
    weights: Floats | None = None  # on a scale of shares, how reliable each row is
    is_automatic: bool = False  # Reorder chose the scale, so Auto may still compare proportions
    note: str = ""  # why this is not the scale that was asked for
    quantity: str = ""  # what the steps made the cells hold, such as "counts per million"

    @staticmethod
    def as_given(matrix: Matrix) -> Scaled:
        return Scaled(matrix, matrix.values, SCALES[AS_GIVEN])

    @cached_property
    def numbers(self) -> Scaled:
        """The cells that the colour bar is about: on the mixed scale, categories are missing."""
        matrix = self.matrix
        if self.scale.name != MIXED or not matrix.typed_axis:
            return self
        is_typed = np.array([held is not None for held in matrix.types(matrix.typed_axis)])
        is_typed = is_typed if matrix.col_types else is_typed[:, None]
        values, own = (np.where(is_typed, np.nan, v) for v in (matrix.values, self.own_values))
        return replace(self, matrix=replace(matrix.as_numbers(), values=values), own_values=own)

    def take(self, rows: Indices | None = None, cols: Indices | None = None) -> Scaled:
        own = replace(self.matrix.as_numbers(), values=self.own_values).take(rows, cols)
        weights = self.weights if rows is None or self.weights is None else self.weights[rows]
        matrix = self.matrix.take(rows, cols)
        return replace(self, matrix=matrix, own_values=own.values, weights=weights)

    def to_legend(self, value: float) -> float:
        """A scaled value in the unit of the legend: the table's own, or per cent of a row."""
        if self.scale.name == "log":
            with np.errstate(over="ignore"):
                return float(np.power(10.0, value + np.log10(self.log_unit)) - self.log_unit)
        return 100 * value**2 if self.scale.name == "shares" else value

    def from_legend(self, value: float) -> float:
        if self.scale.name == "log":
            return float(_log(np.array(max(value, 0.0)), self.log_unit))
        return (max(value, 0.0) / 100) ** 0.5 if self.scale.name == "shares" else value


def _small_value(values: Floats) -> float:
    """1 for most counts, which gives the usual log(1 + x); the same picture in any other unit."""
    positive = values[values > 0]
    return float(np.quantile(positive, _SMALL_QUANTILE, method="lower")) if positive.size else 1.0


def _log(values: Floats, unit: float) -> Floats:
    """log10(1 + x / unit), in a form that cannot overflow."""
    return np.log10(values / 2 + unit / 2) - np.log10(unit / 2 + 0 * values)


def logarithms(values: Floats) -> Floats:
    return _log(values, max(_small_value(values), np.finfo(float).tiny))


def long_tailed_columns(values: Floats) -> Mask:
    return (np.fmin.reduce(values, axis=0) >= 0) & (scaling.skewness(values) > _LONG_TAIL_SKEWNESS)


def each_column(values: Floats) -> Floats:
    compressed = values.copy()
    for j in np.flatnonzero(long_tailed_columns(values)):
        compressed[:, j] = logarithms(values[:, j])
    return scaling.z_scores(compressed, 0)


def _each_row(values: Floats) -> Floats:
    return each_column(values.T).T


def row_shares(values: Floats) -> Floats:
    """Each cell over its row's total. An empty row stays 0."""
    values = values / unit_scale(np.nan_to_num(values))
    totals = np.nansum(values, axis=1, keepdims=True)
    return values / np.where(totals > 0, totals, 1)


def reliability(amounts: Floats) -> Floats:
    """Return a weight for each row's shares, which are mostly noise if its total is small."""
    totals = np.nansum(amounts / (np.nanmax(amounts, initial=0) or 1), axis=1)
    return totals / (totals + (totals.mean() or 1))


def hellinger(values: Floats) -> Floats:
    """The square root gives rare and common columns about the same counting noise."""
    return np.sqrt(row_shares(values))


def _centred_hellinger(values: Floats) -> Floats:
    roots = hellinger(values)
    return roots - mean_of_known(roots, 0)


def _centred(values: Floats) -> Floats:
    unit = unit_scale(np.nan_to_num(values))
    with np.errstate(over="ignore"):
        centred = (values / unit - mean_of_known(values / unit, 0)) * unit
    return np.clip(centred, -np.finfo(float).max, np.finfo(float).max)


def _profiles(values: Floats) -> Floats:
    # Rounded, or a row that is equally high in every column would have its rounding magnified.
    return scaling.z_scores(np.round(each_column(values), _DECIMALS), 1)


SCALES = {
    scale.name: scale
    for scale in (
        Scale(
            AS_GIVEN,
            "As given",
            "Values are used as given",
            "untransformed values",
            "{}",
            np.copy,
            keeps_symmetry=True,
        ),
        Scale(
            "log",
            "Logarithm",
            "Values are on a logarithmic scale",
            "logarithms",
            "{} (logarithmic scale)",
            logarithms,
            needs_amounts=True,
            keeps_symmetry=True,
        ),
        Scale(
            "centred",
            "From each column's average",
            "Cells are differences from their column's average",
            "mean-centred columns",
            "Difference from the column's average",
            _centred,
            relative_to="column",
            keeps_unit=True,
        ),
        Scale(
            "columns",
            "Each column on its own",
            "Each column is on its own scale",
            "z-scores within each column",
            "Standard deviations from the column's average",
            each_column,
            relative_to="column",
        ),
        Scale(
            "rows",
            "Each row on its own",
            "Each row is on its own scale",
            "z-scores within each row",
            "Standard deviations from the row's average",
            _each_row,
            relative_to="row",
        ),
        Scale(
            "shares",
            "Shares of each row's total",
            "Cells are shares of their row's total",
            "square roots of the rows' proportions (the Hellinger transformation)",
            "Share of the row's total",
            hellinger,
            needs_amounts=True,
            uses_shares=True,
        ),
        Scale(
            "relative_shares",
            "Shares, against the usual",
            "Cells are shares of their row's total, set against their column's usual share",
            "square roots of the rows' proportions (the Hellinger transformation), centred",
            "Share of the row's total, against the usual",
            _centred_hellinger,
            needs_amounts=True,
            relative_to="column",
            uses_shares=True,
        ),
        Scale(
            "profiles",
            "Each column, then each row, on its own",
            "Each column is on its own scale, and then each row",
            "z-scores within each column, and then within each row",
            "High or low for its row, in standard deviations",
            _profiles,
            relative_to="column",
            base="columns",
            in_methods="Each column was standardised to z-scores, and then each row.",
        ),
        Scale(
            "damped",
            "Strongest trends turned down",
            "Cells are differences from their column's average, with the strongest trends turned "
            "down",
            "mean-centred columns, partly whitened",
            "High or low once strong trends are turned down, in standard deviations",
            scaling.half_whitened,
            relative_to="column",
            base="centred",
            in_methods="Each column was mean-centred, and the table was partly whitened by "
            "replacing its singular values with their square roots, with any missing cells at "
            "their column's mean.",
        ),
        Scale(
            MIXED,
            "Categories and numbers together",
            "Each column of categories or numbers is on its own scale",
            "z-scores and weighted indicators of categories (factor analysis of mixed data)",
            "Standard deviations from the column's average",
            mixed.standardised,
            relative_to="column",
        ),
    )
}


def on_scale(matrix: Matrix, scale: Scale) -> Scaled:
    if scale.name != MIXED and mixed.has_unordered(matrix):
        note = f"The scale {scale.name} was replaced by {MIXED}: {scale.obstacle(matrix)}."
        return replace(_mixed(matrix), note=note)
    if scale.name == AS_GIVEN:
        return Scaled.as_given(matrix)
    if obstacle := scale.obstacle(matrix):
        raise InputError(f"The scale {scale.name} does not apply: {obstacle}. Use auto or none.")
    if scale.name == MIXED:
        return _mixed(matrix)
    scaled = replace(matrix.as_numbers(), values=scale.apply(matrix.values), records=None)
    unit = _small_value(matrix.values) if scale.name == "log" else 1.0
    logged = []
    if (scale.base or scale.name) in ("columns", "rows"):
        lines = matrix.transposed() if scale.name == "rows" else matrix
        logged = [
            lines.col_labels[j] for j in np.flatnonzero(long_tailed_columns(lines.values)).tolist()
        ]
    weights = reliability(matrix.values) if scale.uses_shares else None
    return Scaled(scaled, matrix.values, scale, unit, logged, weights)


def _mixed(matrix: Matrix) -> Scaled:
    scale, lines = SCALES[MIXED], matrix
    if matrix.row_types:
        scale = replace(scale, relative_to="row", legend=SCALES["rows"].legend)
        lines = matrix.transposed()
    values = lines.values.copy()
    long_tailed = np.flatnonzero(long_tailed_columns(values)).tolist()
    logged = [j for j in long_tailed if not (lines.col_types and lines.col_types[j])]
    for j in logged:
        values[:, j] = logarithms(values[:, j])
    found = mixed.scored(lines, scale.apply(values))
    if matrix.row_types:
        found = replace(found.transposed(), corner=matrix.corner)
    return Scaled(found, matrix.values, scale, logged=[lines.col_labels[j] for j in logged])
