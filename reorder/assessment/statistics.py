"""The figures on which a table is compared with its copies. In each, higher is more orderly."""

import numpy as np
from numpy.random import Generator

from reorder.assessment.nulls import as_geometry
from reorder.matrix import Floats, Matrix
from reorder.methods.auto import candidates, curves, method, views
from reorder.prepare.distances import euclidean
from reorder.prepare.items import items_of
from reorder.prepare.tolerances import NEGLIGIBLE, ROUNDING, TINY

_MOST_PAIRED = 300  # rows whose neighbours are sought, to bound the time
# The share of the rows that count as a row's neighbours: enough to average over, and few enough
# to lie on one stretch of a curve.
_NEIGHBOUR_SHARE = 0.05


def of_table(values: Floats, weights: Floats) -> list[float]:
    """Return how correlated the columns are, and how near each row's neighbours are.

    The first shows faint structure that many columns share. The second shows rings and groups
    that leave the columns uncorrelated.
    """
    weights = weights / (weights.sum() or 1)
    centred = (values - weights @ values) * np.sqrt(weights)[:, None]
    lengths = np.sqrt(np.einsum("ij,ij->j", centred, centred))
    z = centred[:, lengths > NEGLIGIBLE * np.abs(values).max(axis=0)]
    z /= np.sqrt(np.einsum("ij,ij->j", z, z))
    squares = np.square(z.T @ z if len(z) > z.shape[1] else z @ z.T).sum()
    # Less the diagonal, and for each pair, since a copy may have more or fewer constant columns.
    correlation = (squares - z.shape[1]) / max(1, z.shape[1] * (z.shape[1] - 1))
    some = np.argsort(-weights, kind="stable")[:_MOST_PAIRED]
    return [float(correlation), _nearness(euclidean(values[some]), weights[some])]


def of_pairs(matrix: Matrix) -> list[float]:
    """Return the same two for a symmetric matrix, whose diagonal says nothing."""
    items = items_of(matrix)[0]
    apart = ~np.eye(len(items), dtype=bool)
    if not method.has_pairs_to_order(items):
        return [0.0, 0.0]
    pairs = items.closeness[apart]
    z = np.where(apart, (items.closeness - pairs.mean()) / pairs.std(), 0)
    return [float(np.square(z @ z).mean()), _nearness(euclidean(z), np.ones(len(z)))]


def of_correlations(matrix: Matrix) -> list[float]:
    """Return how strong correlations are and how much they differ, which no shuffle keeps."""
    pairs = items_of(matrix)[0].values[~np.eye(matrix.shape[0], dtype=bool)]
    return [float(np.square(pairs).mean()), float(pairs.var())] if pairs.size else [0.0, 0.0]


def of_points(matrix: Matrix, rng: Generator) -> list[float]:
    """Return how well one curve fits the points that the distances or correlations describe."""
    points = as_geometry(matrix)
    if points is None or not method.has_pairs_to_order(points):
        return [0.0]
    view = views.of_geometry(points)
    explained = curves.explained(view, candidates.quick_fit(view, rng))
    # A low-dimensional cloud is easy to predict too, but never lies along one curve.
    return [explained + explained * view.total / np.square(view.points).sum(axis=1).mean()]


def combined(figures: Floats) -> Floats:
    """Return each line's largest figure, in standard deviations over all lines.

    The table and its copies are treated alike, so the table's rank is still an exact test.
    """
    spreads = figures.std(axis=0)
    varies = spreads > ROUNDING * np.maximum(np.abs(figures).max(axis=0), 1)
    if not varies.any():
        return np.zeros(len(figures))
    return ((figures - figures.mean(axis=0))[:, varies] / spreads[varies]).max(axis=1)


def _nearness(distances: Floats, weights: Floats) -> float:
    n = len(distances)
    if n < 3 or not weights.any():
        return 0.0
    count = int(np.ceil(_NEIGHBOUR_SHARE * n))
    near = np.partition(distances, count, axis=1)[:, : count + 1].sum(axis=1) / count
    return float(1 - weights @ near / (weights @ distances.mean(axis=1) + TINY))
