"""The links of a square table that point back, in the order of its rows read the better way."""

import numpy as np

from reorder.matrix import Floats, Matrix
from reorder.metrics.base import Arrangement
from reorder.prepare.directed import can_be_directed, downstream, links_of


def obstacle(matrix: Matrix) -> str:
    is_directed = can_be_directed(matrix)
    return "" if is_directed else "it needs a square table of links that is not symmetric"


def _back(arrangement: Arrangement) -> Floats:
    weights = links_of(arrangement.matrix)
    order = downstream(weights, arrangement.ordering.rows)
    return np.tril(weights[np.ix_(order, order)])


def links_back(arrangement: Arrangement) -> float:
    return float(np.count_nonzero(_back(arrangement)))


def weight_back(arrangement: Arrangement) -> float:
    return _back(arrangement).sum()
