"""Steps that compute new values. The user's own stay beside them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from reorder import limits
from reorder._support import checks
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Floats
from reorder.prepare import scaling
from reorder.prepare.scale_choice import scaled
from reorder.prepare.scales import AS_GIVEN, row_shares
from reorder.prepare.steps import cells
from reorder.prepare.steps.cells import exactly
from reorder.prepare.steps.prepared import Outcome, Prepared, along


def _computed(
    table: Prepared, compute: Callable[[Floats], Floats], keeps_kind: bool = False
) -> Prepared:
    """Categories stay as they are, and take no part."""
    matrix, values = table.matrix, compute(cells.numbers_of(table.matrix))
    if matrix.typed_axis:
        values = np.where(cells.numeric(matrix), values, matrix.values)
    rows, cols = ([None if cells.is_numeric(t) else t for t in matrix.types(a)] for a in AXES)
    matrix = replace(
        matrix,
        values=values,
        kind=matrix.kind if keeps_kind else "table",
        row_units=(),
        col_units=(),
        row_types=rows,
        col_types=cols,
    )
    return replace(table, matrix=matrix, rescaled=True)


def per_line(scale: Callable[[Floats, int], Floats]) -> Callable[..., Prepared]:
    def step(table: Prepared, by: Axis = "cols") -> Prepared:
        return _computed(table, lambda values: scale(values, along(by)))

    return step


def log(table: Prepared) -> Prepared:
    return _computed(table, scaling.logarithm, keeps_kind=True)


def log2(table: Prepared, plus: float = 1.0) -> Outcome:
    plus = checks.number(plus, 0, np.inf, "The number to add")
    formula = f"log2(x + {exactly(plus)})" if plus else "log2(x)"

    def compute(values: Floats) -> Floats:
        if (lowest := np.fmin.reduce(values, axis=None)) <= -plus:
            raise InputError(
                f"{formula} needs values above {exactly(-plus)}, and this table goes down to "
                f"{lowest:g}. Add a larger number first, or use ranks."
            )
        return np.log2(values + plus)

    # Distances under 1 would become negative.
    keeps_kind = plus >= 1 or table.matrix.kind != "distance"
    done = _computed(table, compute, keeps_kind)
    return Outcome(done, {"formula": formula}, ("log2", {"plus": plus}))


def threshold(table: Prepared, level: float = 0.0) -> Prepared:
    level = checks.number(level, -np.inf, np.inf, "The level")
    return _computed(table, lambda x: np.where(np.isnan(x), np.nan, x > level), keeps_kind=True)


def percent(table: Prepared, by: Axis = "rows") -> Prepared:
    return _of_totals(table, by, 100)


def per_million(table: Prepared, by: Axis = "cols") -> Prepared:
    return _of_totals(table, by, 1e6)


def times(table: Prepared, factors: Sequence[float], by: Axis) -> Prepared:
    return _computed(table, lambda values: values * np.expand_dims(factors, along(by)))


def _of_totals(table: Prepared, by: Axis, whole: float) -> Prepared:
    def compute(values: Floats) -> Floats:
        if (lowest := np.fmin.reduce(values, axis=None)) < 0:
            raise InputError(
                f"Parts of a {NOUNS[by]}'s total need values of 0 or more, and this table goes "
                f"down to {lowest:g}. If that is a code for a missing value, say so first."
            )
        return whole * (row_shares(values) if by == "rows" else row_shares(values.T).T)

    return _computed(table, compute)


def correlate(table: Prepared, by: Axis = "cols", scale: str = AS_GIVEN) -> Prepared:
    cells.refuse_unordered(table.matrix, "Correlations")
    source = scaled(table.matrix, scale).matrix.as_numbers()
    source = source if by == "rows" else source.transposed()
    n, p = source.shape
    if p < 2:
        raise InputError(f"A correlation needs at least two values in each {NOUNS[by]}. Add some.")
    limits.check_shape(n, n, "The table of correlations")
    matrix = replace(
        source,
        values=scaling.correlations(source.values),
        kind="similarity",
        col_labels=source.row_labels,
        col_annotations=source.row_annotations,
        col_truth=source.row_truth,
        row_units=(),
        col_units=(),
    )
    return replace(table, matrix=matrix, correlated=table.correlated or by, rescaled=False)
