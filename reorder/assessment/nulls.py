"""Null models: ways to copy a matrix with its structure destroyed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.random import Generator

from reorder.assessment.counts import could_be_counts, expected_counts
from reorder.matrix import Floats, Matrix
from reorder.methods.auto import views
from reorder.methods.projection import inner_products
from reorder.prepare import scaling
from reorder.prepare.distances import euclidean, unit_scale
from reorder.prepare.items import Items, items_of
from reorder.prepare.missing import mean_of_known
from reorder.prepare.tolerances import ROUNDING, TINY

# A cloud in one dimension is a line, and a sphere in two or three is a ring or close to one: the
# copies would have the very shape that is tested for. The upper limit bounds the time.
_FEWEST_CLOUD_DIMENSIONS, _FEWEST_SPHERE_DIMENSIONS, _MOST_DIMENSIONS = 2, 4, 500
# In a cube of d dimensions, the squared radii have a coefficient of variation of about 0.9 / √d.
# Points with less than this over √d are taken to lie on a sphere.
_EVEN_RADII = 0.5
# Standard errors. Unrelated columns then seldom miss the plain shuffle, which is exact for them.
_SIZES_DIFFER = 3
# The slope of the rows' log spreads on their log means: 0 if size is added, 1 if it multiplies.
_MULTIPLIES = 0.5
# A gamma distribution with this squared coefficient of variation is as good as a constant.
_NO_OVERDISPERSION = 1e-9
# Of the expected rate. Lower rates all give no counts, and their logarithms would decide the sizes.
_LEAST_RATE = 0.02
_LARGEST_EXPONENT = 300  # far beyond any table in its unit, and safe to add up

Kind = Literal["columns", "levels", "sizes", "counts", "pairs", "cloud", "sphere"]
_DESCRIPTIONS: dict[Kind, str] = {
    "columns": "In each copy, every {feature}'s values were shuffled among the {item}s.",
    "levels": "In each copy, every {feature}'s values were shuffled among the {item}s, and each "
    "{item} kept its level and its spread.",
    "sizes": "In each copy, every {feature}'s values were shuffled among the {item}s, and each "
    "{item} kept its size.",
    "counts": "In each copy, every {feature}'s underlying rates were shuffled among the {item}s, "
    "and counts were drawn from them at each {item}'s own size (a gamma–Poisson model).",
    "pairs": "In each copy, the values were shuffled among all pairs of items.",
    "cloud": "The copies were distances between points scattered evenly in {dimensions} "
    "dimensions.",
    "sphere": "The copies were likenesses of unrelated variables in {dimensions} dimensions.",
}


@dataclass(frozen=True)
class Null:
    kind: Kind
    dimensions: int = 0

    @staticmethod
    def for_matrix(matrix: Matrix, evened_by: Literal["", "shares", "z-scores"] = "") -> Null:
        """Return the model for a matrix whose rows' sizes will be taken out, or will not.

        Rows of unlike sizes would give a shuffled row cells of every size. Nothing would take
        that out again, and so there the copies keep the sizes.
        """
        if matrix.kind == "table":
            if not (evened_by and differ_in_size(matrix.values)):
                return Null("columns")
            if could_be_counts(matrix):
                return Null("counts")
            are_amounts = matrix.extent[0] >= 0
            is_scaled = are_amounts and (evened_by == "shares" or _spreads_with_size(matrix.values))
            return Null("sizes" if is_scaled else "levels")
        items = as_geometry(matrix)
        if items is None:
            return Null("pairs")
        # For n points in d dimensions, Σλ² / (Σλ)² is about 1/d + 1/(n − 1).
        gram = inner_products(items)
        excess = np.square(gram).sum() / (np.trace(gram) ** 2 or 1) - 1 / (len(items) - 1)
        effective = 1 / max(excess, ROUNDING)
        dimensions = int(np.clip(effective, _FEWEST_CLOUD_DIMENSIONS, _MOST_DIMENSIONS))
        # Correlations are those of points on a sphere.
        radii = np.diagonal(gram)
        is_normalised = items.kind == "similarity" and np.ptp(np.diagonal(items.values)) == 0
        if is_normalised or radii.std() < _EVEN_RADII * radii.mean() / dimensions**0.5:
            return Null("sphere", max(_FEWEST_SPHERE_DIMENSIONS, dimensions))
        return Null("cloud", dimensions)

    @property
    def is_geometric(self) -> bool:
        """Whether it draws points. Shuffling would break the geometry that even those have."""
        return self.kind in ("cloud", "sphere")

    def description(self, item: str, feature: str) -> str:
        """`item` is what the matrix's rows are to the reader, and `feature` its columns."""
        return _DESCRIPTIONS[self.kind].format(
            dimensions=self.dimensions, item=item, feature=feature
        )

    def copy_of(self, matrix: Matrix, rng: Generator) -> Matrix:
        """Return a copy without labels. A table's gaps stay where they are."""
        if matrix.col_types and self.kind == "columns":  # only a plain shuffle leaves codes whole
            return Matrix(_within_columns(matrix.values, rng), col_types=matrix.col_types)
        if matrix.kind == "table":
            return Matrix(_OF_TABLES[self.kind](matrix.values, rng))
        items = items_of(matrix)[0]
        square, n = items.values * items.scale, len(items)
        upper = np.triu_indices(n, 1)
        if self.kind == "pairs":
            pairs = rng.permutation(square[upper])
        else:
            apart = self.random_distances(n, rng)[upper]
            ranks = np.argsort(np.argsort(apart if matrix.kind == "distance" else -apart))
            pairs = np.sort(square[upper])[ranks]
        square[upper] = square.T[upper] = pairs
        return Matrix(square, kind=matrix.kind)

    def random_distances(self, n: int, rng: Generator) -> Floats:
        if self.kind == "cloud":
            return euclidean(rng.random((n, self.dimensions)))
        points = rng.standard_normal((n, self.dimensions))
        return euclidean(points / np.linalg.norm(points, axis=1, keepdims=True))


def as_geometry(matrix: Matrix) -> Items | None:
    """Return the items as points, if they can be. Distances such as 1 − r are squared ones."""
    items = items_of(matrix)[0]
    readings = [items]
    if items.kind == "distance":
        readings.append(replace(items, values=items.closeness, kind="similarity"))
    return next((each for each in readings if len(each) > 2 and views.is_geometric(each)), None)


def differ_in_size(values: Floats) -> bool:
    """Return whether some rows rank high in most columns, beyond chance (Friedman's test)."""
    z = np.nan_to_num(scaling.z_scores(scaling.ranks(values, 0), 0))
    varying, freedom = np.count_nonzero(z.any(axis=0)), len(z) - 1
    statistic = np.square(z.sum(axis=1)).sum() / max(varying, 1)
    return bool(statistic > freedom + _SIZES_DIFFER * (2 * freedom) ** 0.5)


def _spreads_with_size(amounts: Floats) -> bool:
    means = mean_of_known(amounts / (np.nanmax(amounts) or 1), 1)[:, 0]
    spreads = scaling.spread(amounts, 1)[:, 0]
    some = (means > 0) & (spreads > 0)
    if not some.any():
        return False
    x, y = np.log(means[some]), np.log(spreads[some])
    return bool((x - x.mean()) @ y > _MULTIPLIES * np.square(x - x.mean()).sum())


def _within_columns(values: Floats, rng: Generator) -> Floats:
    gaps = np.isnan(values)
    if not gaps.any():
        return rng.permuted(values, axis=0)
    shuffled = values.copy()
    for column, known in zip(shuffled.T, ~gaps.T, strict=True):
        column[known] = rng.permutation(column[known])
    return shuffled


def _keeping_levels(values: Floats, rng: Generator) -> Floats:
    z = scaling.z_scores(values, 1)
    values = values / unit_scale(np.nan_to_num(values))
    return mean_of_known(values, 1) + scaling.spread(values, 1) * _within_columns(z, rng)


def _keeping_sizes(amounts: Floats, rng: Generator) -> Floats:
    """Sizes are geometric means, since a total would follow a row's one largest cell."""
    amounts = amounts / unit_scale(np.nan_to_num(amounts))
    logs = np.log(np.where(amounts > 0, amounts, np.nan))
    usual = np.nan_to_num(mean_of_known(logs, 0))
    sizes = mean_of_known(logs - usual, 1)
    # Fitting a size takes one degree of freedom from each row, and the residuals get it back.
    known = np.count_nonzero(amounts > 0, axis=1, keepdims=True)
    residuals = (logs - usual - sizes) * np.sqrt(known / np.maximum(known - 1, 1))
    residuals[(amounts == 0) & (known > 0)] = -np.inf
    copy = np.exp(np.minimum(usual + sizes + _within_columns(residuals, rng), _LARGEST_EXPONENT))
    return np.where(known > 0, copy, amounts)


def _keeping_counting_noise(counts: Floats, rng: Generator) -> Floats:
    """Each cell's rate is drawn from its posterior, so a small row brings no noise to a large one.
    Without overdispersion, the copies are Poisson counts from the totals alone."""
    expected = expected_counts(counts)
    excess = (np.square(counts - expected) - expected).sum(axis=0)
    overdispersion = excess / np.maximum(np.square(expected).sum(axis=0), ROUNDING)
    shape = 1 / np.maximum(overdispersion, _NO_OVERDISPERSION)
    drawn = np.maximum(rng.gamma(shape + counts) / (shape + expected), _LEAST_RATE)
    rates = _keeping_sizes(expected * drawn, rng)
    rates *= counts.sum(axis=1, keepdims=True) / np.maximum(rates.sum(axis=1, keepdims=True), TINY)
    return rng.poisson(rates).astype(float)


_OF_TABLES = {
    "columns": _within_columns,
    "levels": _keeping_levels,
    "sizes": _keeping_sizes,
    "counts": _keeping_counting_noise,
}
