"""How a record's weight stands against its limit."""

import numpy as np
from numpy.typing import ArrayLike

from reorder.matrix import Indices

LEVELS = ("under a tenth of the limit", "under the limit", "at or over the limit", "no limit set")
FAR_UNDER, UNDER, AT_OR_OVER, NO_LIMIT = range(len(LEVELS))
_JUST_UNDER = 1 - 1e-12  # 0.03 is a tenth of 0.3, whatever binary fractions say


def levels(weights: ArrayLike, limits: ArrayLike) -> Indices:
    """Say how each weight stands against its limit.

    Parameters
    ----------
    weights : array-like of float
        The amounts, such as measured residues.
    limits : array-like of float
        The limit of each. NaN means that none is set, and so does a negative number, since many
        files write −1 for that. A limit of 0 allows none of a substance, so an amount of 0 is
        at the lowest level, as it is under any other limit.

    Returns
    -------
    ndarray of int
        Positions in `LEVELS`, which holds the four texts "under a tenth of the limit", "under
        the limit", "at or over the limit" and "no limit set".

    Examples
    --------
    >>> from reorder import ranking
    >>> [ranking.LEVELS[k] for k in ranking.levels([0.5, 2.0, 2.0], [1.0, 1.0, -1])]
    ['under the limit', 'at or over the limit', 'no limit set']
    """
    weight, limit = np.asarray(weights, float), np.asarray(limits, float) * _JUST_UNDER
    cases = [~(limit >= 0), weight <= 0, weight >= limit, weight >= limit / 10]
    return np.select(cases, [NO_LIMIT, FAR_UNDER, AT_OR_OVER, UNDER], FAR_UNDER)
