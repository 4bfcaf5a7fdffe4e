"""A square table as links that have a direction: a cell leads from its row to its column."""

import numpy as np

from reorder._support.kinds import stripped
from reorder.matrix import Floats, Indices, Matrix, numbered
from reorder.prepare.mixed import has_unordered


def can_be_directed(matrix: Matrix, is_told: bool = False) -> bool:
    """Return whether its rows and columns can be the same things, or are said to be."""
    n, (rows, cols) = matrix.shape[0], (matrix.row_labels, matrix.col_labels)
    if matrix.kind != "table" or matrix.shape != (n, n) or has_unordered(matrix):
        return False
    return (
        is_told or numbered(n) in (rows, cols) or sorted(stripped(rows)) == sorted(stripped(cols))
    )


def link_weights(values: Floats) -> Floats:
    """Return the weights of the links, given the cells with each item's column in its row's place.

    A missing cell and the diagonal are no links. A negative cell is a link the other way.
    """
    cells = np.nan_to_num(values)
    weights = np.maximum(cells, 0) + np.maximum(-cells.T, 0)
    if np.array_equal(cells, -cells.T):  # a table of margins gives each one twice
        weights = np.maximum(cells, 0)
    np.fill_diagonal(weights, 0)
    return weights


def links_of(matrix: Matrix) -> Floats:
    return link_weights(matrix.values[:, matrix.partners])


def downstream(weights: Floats, order: Indices) -> Indices:
    """Return the order or its reverse, whichever has less weight pointing back."""
    shown = weights[np.ix_(order, order)] / (weights.max() or 1)
    return order[::-1] if np.tril(shown).sum() > np.triu(shown).sum() * (1 + 1e-12) else order


def loops(weights: Floats) -> Indices:
    """Return each item's strongly connected component."""
    from scipy.sparse.csgraph import connected_components

    return connected_components(weights > 0, connection="strong")[1].astype(np.intp)
