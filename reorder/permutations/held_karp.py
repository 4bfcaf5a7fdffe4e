"""Count, list and optimise the allowed orders by the dynamic program of Held and Karp (1962).

What may follow a partial order depends only on its state: the set of items visited, and the last
of them. A table here has a row for each subset of the free items. It has a column for each free
item as the last, and one more for the state in which only the forced beginning is placed.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reorder._support.compiled import inlined, kernel
from reorder.matrix import Floats, Indices
from reorder.permutations.links import Attribute, Orders
from reorder.permutations.rules import Constraints, ItemSets

# A table then takes 40 MB, and time and memory more than double with each further item.
MOST_FREE = 18
_SMALL = 7  # free items, for which plain Python is done before numba has loaded


class HeldKarp:
    def __init__(self, constraints: Constraints) -> None:
        self.links, self.beginning = constraints.links, constraints.beginning
        self.free = constraints.free
        self._lasts = np.r_[self.free, self.beginning[-1:] or self.links.size]
        visited = np.array([sum(1 << item for item in self.beginning)], np.int32)
        for item in self.free.tolist():
            visited = np.concatenate([visited, visited | 1 << item])
        self._visited = visited  # of each row, and ascending
        self._moves = constraints.successors(visited[:, None], self._lasts)

    @cached_property
    def _ways(self) -> NDArray[np.int64]:
        return _ways_to_finish(self._moves, self.free)

    @property
    def count(self) -> int:
        return int(self._ways[0, -1])

    def orders_at(self, ranks: Indices) -> Orders:
        """Return the orders that stand at these places in the dictionary of all allowed ones."""
        return self._whole(_unranked(self._moves, self.free, self._ways, ranks))

    def cost_to_go(self, costs: Floats) -> Floats:
        """Return the table of the least cost of finishing, given each link's cost."""
        return _cheapest_finish(self._moves, self.free, *self._steps(costs), 0.0)[0]

    def cells(self, visited: ItemSets, last: Indices) -> Indices:
        """Find states in a flattened table. They must include the beginning."""
        columns = np.full(self.links.size, len(self.free))
        columns[self.free] = np.arange(len(self.free))
        return np.searchsorted(self._visited, visited) * len(self._lasts) + columns[last]

    def cheapest(self, costs: Floats, to_go: NDArray[np.floating], most: int) -> Orders:
        """Return the cheapest orders. A beam search finds them, since `to_go` is exact."""
        steps, each = self._steps(costs)[0], np.arange(len(self.free))
        tails, spent = np.empty((1, 0), np.intp), np.zeros(1)
        subsets, last = np.zeros(1, np.intp), np.array([len(each)])
        for _ in each:
            i, last_of = np.nonzero(self._moves[subsets, last][:, None] >> self.free & 1)
            subsets, spent = subsets[i] | 1 << last_of, spent[i] + steps[last[i], last_of]
            totals = spent + to_go[subsets, last_of]
            kept = np.argsort(totals, kind="stable")[: min(most, np.isfinite(totals).sum())]
            subsets, spent, last = subsets[kept], spent[kept], last_of[kept]
            tails = np.column_stack([tails[i[kept]], last])
        return self._whole(self.free[tails])

    def best(self, deciding: Sequence[Attribute]) -> Orders:
        """Return the best order by the first attribute, with ties broken by the next ones."""
        moves = self._moves
        for attribute in deciding:
            steps = self._steps(attribute.sign * attribute.addable)
            moves = _cheapest_finish(moves, self.free, *steps, attribute.rounding)[1]
            if (ways := _ways_to_finish(moves, self.free))[0, -1] == 1:
                break
        return self._whole(_unranked(moves, self.free, ways, np.zeros(1, np.intp)))

    def _steps(self, costs: Floats) -> tuple[Floats, Floats]:
        """Return the cost from each column's item to each free item, and then to the finish."""
        padded = np.pad(np.where(self.links.present, costs, 0.0), (0, 1))
        finish = self.links.home if self.links.closed else self.links.size
        return padded[np.ix_(self._lasts, self.free)], padded[self._lasts, finish]

    def _whole(self, tails: NDArray[np.integer]) -> Orders:
        heads = np.tile(np.array(self.beginning, np.uint8), (len(tails), 1))
        return np.hstack([heads, tails.astype(np.uint8)])


def _is_small(moves: ItemSets, free: Indices, *_: object) -> bool:
    return len(free) <= _SMALL


@inlined
def _is_state(subset: int, last: int, size: int) -> bool:
    return subset == 0 if last == size else subset >> last & 1 == 1


@kernel(_is_small)
def _ways_to_finish(moves: ItemSets, free: Indices) -> NDArray[np.int64]:
    ways, size = np.zeros(moves.shape, np.int64), len(free)
    ways[-1] = 1
    after = np.zeros(size, np.int64)
    for subset in range(len(moves) - 2, -1, -1):
        for k in range(size):
            after[k] = ways[subset | 1 << k, k]
        for last in range(size + 1):
            if _is_state(subset, last, size):
                total = 0
                for k in range(size):
                    total += after[k] * (moves[subset, last] >> free[k] & 1)
                ways[subset, last] = total
    return ways


@kernel(_is_small)
def _cheapest_finish(
    moves: ItemSets, free: Indices, steps: Floats, finish: Floats, rounding: float
) -> tuple[Floats, ItemSets]:
    """Return each state's least cost of finishing, and the moves that achieve it."""
    to_go, size = np.full(moves.shape, np.inf), len(free)
    to_go[-1] = finish
    best_moves, after = np.zeros_like(moves), np.zeros(size)
    for subset in range(len(moves) - 2, -1, -1):
        for k in range(size):
            after[k] = to_go[subset | 1 << k, k]
        for last in range(size + 1):
            if _is_state(subset, last, size):
                allowed, least, best = moves[subset, last], np.inf, 0
                for k in range(size):
                    cost = steps[last, k] + after[k]
                    least = min(least, cost if allowed >> free[k] & 1 else np.inf)
                for k in range(size):
                    best |= int(steps[last, k] + after[k] <= least + rounding) << free[k]
                to_go[subset, last], best_moves[subset, last] = least, best & allowed
    return to_go, best_moves


@kernel(_is_small)
def _unranked(moves: ItemSets, free: Indices, ways: NDArray[np.int64], ranks: Indices) -> Orders:
    size = len(free)
    orders = np.zeros((len(ranks), size), np.uint8)
    for row in range(len(ranks)):
        rank, subset, last = ranks[row], 0, size
        for place in range(size):
            for k in range(size):
                if moves[subset, last] >> free[k] & 1:
                    if rank < ways[subset | 1 << k, k]:
                        break
                    rank -= ways[subset | 1 << k, k]
            orders[row, place], subset, last = free[k], subset | 1 << k, k
    return orders
