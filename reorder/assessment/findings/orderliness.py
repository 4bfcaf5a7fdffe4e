"""Whether an order shows its table's structure. Even a random one has ends."""

import numpy as np
from numpy.random import Generator

from reorder.assessment.findings.axis import OrderedAxis
from reorder.matrix import Indices

_SIDE = 300  # a longer order is tested on a random part of this size, to bound the time
# An order is held against so many random ones, and at most this share of them may be better.
_SHUFFLES, _LEVEL = 99, 0.05
# Neighbours count over about a tenth of the order, which is the widest that Auto judges it at.
_NEIGHBOURHOOD_PARTS = 10


def is_orderly(along: OrderedAxis, rng: Generator) -> bool:
    """Whether neighbours in this order are more alike than in 95% of random orders."""
    n = len(along.order)
    places = np.sort(rng.permutation(n)[:_SIDE])
    distances = along.items.subset(along.order[places]).distances
    weights = np.exp(-np.abs(np.subtract.outer(places, places)) / max(1, n / _NEIGHBOURHOOD_PARTS))

    def closeness(order: Indices) -> float:
        return float(np.vdot(weights, distances[np.ix_(order, order)]))

    observed = closeness(np.arange(len(places)))
    better = sum(closeness(rng.permutation(len(places))) < observed for _ in range(_SHUFFLES))
    # Among four or five items, even the best order and its reverse come up too often for 5%.
    return better + 1 <= max(_LEVEL, 2 / len(places) ** 2) * (_SHUFFLES + 1)
