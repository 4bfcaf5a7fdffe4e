"""Order links that have a direction, so that as little weight as possible points back.

Items that can all reach each other form a loop (a strongly connected component). Between loops no
link need point back. Inside one, this is the linear ordering problem, which is NP-hard.
"""

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats, Indices
from reorder.methods.base import AxisOrder, MethodOutput, MovableAxes, sort_by
from reorder.prepare.directed import link_weights, loops
from reorder.prepare.items import Items

EXACT_UP_TO = 16  # items in a loop; the work doubles with each, and is 0.1 s here
# The search starts again from a disturbed order this many times, or fewer for a large loop, so
# that it takes about a second.
_MOST_RESTARTS, _MOVES_IN_ALL = 150, 12_000
_DISTURBED = 0.3  # of the items; fewer mostly fall back into the same order
_ROUNDING = 1e-12


def triangular(rows: Items, cols: Items, free: MovableAxes, rng: Generator) -> MethodOutput:
    if rows is not cols:
        down, across = (AxisOrder(sort_by(-items.values.sum(axis=1))) for items in (rows, cols))
        note = "Rows and columns are not the same things, so they were sorted by their totals."
        return MethodOutput(down, across, (note,))
    weights = link_weights(rows.values)
    weights /= weights.max() or 1
    parts = [part[best_order(weights[np.ix_(part, part)], rng)] for part in _in_sequence(weights)]
    line, names = _with_loops_as_groups(parts)
    details = {
        "is_directed": rows.kind == "table",
        "is_proved": max(map(len, parts)) <= EXACT_UP_TO,
        **{f"{axis}_group_names": names for axis in ("rows", "cols") if names},
    }
    notes = ("This matrix is symmetric, so its links have no direction.",) * (rows.kind != "table")
    return MethodOutput(line, line, notes, details=details)


def _in_sequence(weights: Floats) -> list[Indices]:
    """Return the components in topological order. Those without a loop go as early as they can,
    so that they stand in few stretches, but those without any link go last."""
    component = loops(weights)
    sizes = np.bincount(component)
    leads = np.zeros((len(sizes), len(sizes)), bool)
    sources, targets = np.nonzero(weights)
    leads[component[sources], component[targets]] = True
    np.fill_diagonal(leads, False)
    sent = np.bincount(component, weights.sum(axis=1))
    waiting = leads.sum(axis=0)
    is_alone = (sizes == 1) & (waiting == 0) & (sent == 0)
    is_left = ~is_alone
    sequence: list[int] = []
    while len(ready := np.flatnonzero(is_left & (waiting == 0))):
        ready = ready[np.argsort(-sent[ready], kind="stable")]
        ready = ready[sizes[ready] == 1] if (sizes[ready] == 1).any() else ready[:1]
        sequence += ready.tolist()
        is_left[ready] = False
        waiting -= leads[ready].sum(axis=0)
    members = np.split(np.argsort(component, kind="stable"), np.cumsum(sizes)[:-1])
    return [members[k] for k in (*sequence, *np.flatnonzero(is_alone))]


def _with_loops_as_groups(parts: list[Indices]) -> tuple[AxisOrder, list[str]]:
    order, count, along = np.concatenate(parts), 0, []
    for part in parts:
        count += len(part) > 1
        between = f"After loop {count}" if count else "Before the loops"
        along += [f"Loop {count}" if len(part) > 1 else between] * len(part)
    number = {name: k for k, name in enumerate(dict.fromkeys(along))}
    if len(number) == 1:
        return AxisOrder(order), []
    groups = np.empty(len(order), np.intp)
    groups[order] = [number[name] for name in along]
    return AxisOrder(order, groups=groups), list(number)


def best_order(weights: Floats, rng: Generator) -> Indices:
    """Return an order with the least weight pointing back, or for a large loop nearly the least."""
    if len(weights) == 1:
        return np.zeros(1, np.intp)
    return _exact(weights) if len(weights) <= EXACT_UP_TO else _searched(weights, rng)


def _exact(weights: Floats) -> Indices:
    """By dynamic programming over the sets of items that come first."""
    n, bits = len(weights), 1 << np.arange(len(weights))
    holds = (np.arange(1 << n)[:, None] & bits) > 0
    back, sizes = holds @ weights.T, holds.sum(axis=1)  # from each item into each set
    least, last = np.zeros(1 << n), np.zeros(1 << n, np.intp)
    for size in range(1, n + 1):
        sets = np.flatnonzero(sizes == size)
        costs = np.where(holds[sets], least[sets[:, None] ^ bits] + back[sets], np.inf)
        least[sets], last[sets] = costs.min(axis=1), costs.argmin(axis=1)
    order, left = [], (1 << n) - 1
    while left:
        order.append(last[left])
        left ^= bits[order[-1]]
    return np.array(order[::-1])


def _searched(weights: Floats, rng: Generator) -> Indices:
    """By iterated local search, which moves one item at a time (Schiavinotto and Stützle 2004)."""
    n, net = len(weights), weights - weights.T
    order, least = sort_by(-net.sum(axis=1)), np.inf
    best = order
    for _ in range(1 + min(_MOST_RESTARTS, _MOVES_IN_ALL // n)):
        order = _improved(net, order)
        if (back := np.tril(weights[np.ix_(order, order)]).sum()) <= least + _ROUNDING:
            best, least = order, back
        order, moved = best.copy(), rng.choice(n, round(_DISTURBED * n), replace=False)
        order[moved] = order[np.roll(moved, 1)]
    return best


def _improved(net: Floats, start: Indices) -> Indices:
    """Move each item to its best place, until none gains by that."""
    order, has_moved, costs = start.copy(), True, np.zeros(len(start) + 1)
    while has_moved:
        has_moved = False
        for item in order.tolist():
            np.cumsum(net[item, order], out=costs[1:])  # of standing after the first so many
            here, there = int((order == item).argmax()), int(costs.argmin())
            if costs[there] < costs[here] - _ROUNDING:
                if there > here:
                    order[here : there - 1], order[there - 1] = order[here + 1 : there], item
                else:
                    order[there + 1 : here + 1], order[there] = order[there:here], item
                has_moved = True
    return order
