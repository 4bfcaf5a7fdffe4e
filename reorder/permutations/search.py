"""Random and good orders of more items than dynamic programming can take."""

from functools import cache
from itertools import combinations

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats, Indices
from reorder.permutations.links import Orders
from reorder.permutations.orders import distinct
from reorder.permutations.rules import Constraints

_KICKS = 120  # restarts of the search, each from a disturbed copy of the best order so far
_ROUNDS = 8  # of sampling, where missing links or rules make many tries fail
_FULL_ENOUGH = 0.9  # of a sample; another whole round is not worth the last few orders
_LONGEST_SHIFT = 3  # items that move together, as in Or-opt
_ROUNDING = 1e-9  # costs lie from 0 to 1, and a smaller gain could keep a descent going for ever


def random_walks(constraints: Constraints, size: int, rng: Generator) -> Orders:
    """Draw up to `size` allowed orders. With no rule and no link missing, all are as likely."""
    n = constraints.links.size
    found, bits = np.empty((0, n), np.uint8), 1 << np.arange(n, dtype=np.int32)
    for _ in range(_ROUNDS):
        walks = np.zeros((size, n), np.uint8)
        visited, last = np.zeros(size, np.int32), np.full(size, n)
        for step in range(n):
            is_open = constraints.successors(visited, last)[:, None] & bits > 0
            # At a dead end the walk repeats an item or breaks a rule, and is dropped below.
            last = walks[:, step] = np.argmax(is_open + rng.random(is_open.shape, np.float32), 1)
            visited |= bits[last]
        whole = walks[visited == bits.sum()]
        found = distinct(np.concatenate([found, whole[constraints.allow(whole)]]))
        if len(found) >= _FULL_ENOUGH * size:
            break
    return found[np.sort(rng.permutation(len(found))[:size])]


def local_optima(constraints: Constraints, costs: Floats, rng: Generator) -> Orders:
    """Return the allowed orders that an iterated steepest descent meets, if any.

    It scores whole orders, so links may go one way only. A missing link or a broken rule costs
    more than all real links together, which leads the descent to the allowed orders.
    """
    links, fixed = constraints.links, len(constraints.beginning)
    n, penalty, known = links.size, 2.0 * links.size, costs[links.present]
    costs = np.where(links.present, (costs - known.min()) / (np.ptp(known) or 1), penalty)
    for kind, *pair in constraints.rules:
        costs[pair, pair[::-1]] += {"next_to": -penalty, "apart": penalty}.get(kind, 0)
    before = [(rule.item, rule.other) for rule in constraints.rules if rule.kind == "before"]
    earlier, later = np.array(before, np.intp).reshape(-1, 2).T
    moves = _moves(n, fixed)
    steps = (moves * n + np.roll(moves, -1, axis=1))[:, : links.steps]
    moved_to = np.argsort(moves, axis=1)

    def descend(order: Indices) -> tuple[float, Indices]:
        while True:
            places = np.argsort(order)
            broken = moved_to[:, places[earlier]] > moved_to[:, places[later]]
            totals = costs[np.ix_(order, order)].take(steps).sum(axis=1) + penalty * broken.sum(1)
            if totals.min() > totals[0] - _ROUNDING:
                return float(totals[0]), order
            order = order[moves[totals.argmin()]]

    start = np.r_[constraints.beginning, rng.permutation(constraints.free)].astype(np.intp)
    met = [best := descend(start)]
    for _ in range(_KICKS):
        a, b, c, d = np.split(best[1], np.sort(fixed + rng.choice(n - fixed + 1, 3, replace=False)))
        met.append(descend(np.concatenate([a, rng.permutation(c[:3]), c[3:], b, d])))
        best = min(met[-1], best, key=lambda result: result[0])
    found = np.array([order for _, order in met], np.uint8)
    return found[constraints.allow(found)]


@cache
def _moves(n: int, fixed: int) -> Indices:
    """Staying put, then every reversal of a stretch and every shift of up to three items."""
    same = list(range(n))
    moves = [same]
    for start, stop in combinations(range(fixed, n + 1), 2):
        stretch, rest = same[start:stop], same[:start] + same[stop:]
        moves.append(same[:start] + stretch[::-1] + same[stop:])
        if len(stretch) <= _LONGEST_SHIFT:
            moves += [rest[:at] + stretch + rest[at:] for at in range(fixed, len(rest) + 1)]
    return np.array(list(dict.fromkeys(map(tuple, moves))))
