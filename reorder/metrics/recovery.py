"""Agreement with an order, or with groups, that is known to be true."""

import numpy as np
from numpy.typing import ArrayLike

from reorder.matrix import Indices


def spearman(true_positions: Indices) -> float:
    """abs(Spearman) between places in an order and the true positions of the items there."""
    n = len(true_positions)
    if n < 2:
        return 1.0
    squares = np.square(true_positions - np.arange(n, dtype=float)).sum()
    return float(abs(1 - 6 * squares / (n * (n * n - 1.0))))


def circular(true_positions: Indices) -> float:
    """The largest abs(Spearman) over all rotations, in O(n)."""
    n = len(true_positions)
    if n < 2:
        return 1.0
    centred = true_positions - (n - 1) / 2
    # Moving the first item to the end lowers every other place by 1, and raises its own by n − 1.
    products = np.arange(n) @ centred + n * np.cumsum(centred)
    return float(min(1.0, np.abs(products).max() / (centred @ centred)))


def partition_distance(first: ArrayLike, second: ArrayLike) -> int:
    """The fewest items that must change group to turn one grouping into the other."""
    from scipy.optimize import linear_sum_assignment

    a, b = (np.unique(np.asarray(groups), return_inverse=True)[1] for groups in (first, second))
    shared = np.zeros((a.max() + 1, b.max() + 1), dtype=np.intp)
    np.add.at(shared, (a, b), 1)
    return len(a) - int(shared[linear_sum_assignment(shared, maximize=True)].sum())


def misplaced(true_groups: Indices) -> int:
    """The partition distance when an order is cut into stretches of the true groups' sizes,
    taken by the groups' median places. It is 0 exactly when every group is in one piece."""
    names, sizes = np.unique(true_groups, return_counts=True)
    sequence = np.argsort([np.median(np.flatnonzero(true_groups == name)) for name in names])
    return partition_distance(true_groups, np.repeat(names[sequence], sizes[sequence]))
