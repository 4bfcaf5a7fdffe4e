"""The Pareto front of two costs, over the allowed orders and each link's alternatives together.

This is the dynamic program of Held and Karp (1962) with a set of unbeaten partial routes, called
labels, in each state. It runs first over the steps of some promising orders. The front of those
then bounds a second run over all orders, which proves the result if its labels stay few enough.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reorder.errors import InputError
from reorder.matrix import Floats, Indices, Mask
from reorder.permutations import held_karp, search
from reorder.permutations.links import Orders
from reorder.permutations.orders import distinct
from reorder.permutations.rules import Constraints, ItemSets

_BLENDS = 7  # of the two costs; each gives promising orders and a bound, and takes one table
_PROMISING = 40  # orders by each blend
_DIGITS = 12  # of the largest cost that are kept, so that decimal amounts add up exactly
_MOST_STEPS = 5_000_000  # tried at one place of the order, which takes about 400 MB
_MOST_CORNERS = 500  # of the known front; the bound's table grows as their square
_MOST_ORDERS = 200_000  # on a front; only a list in which nearly everything ties has more
_SINGLE_PRECISION = 1 - 1e-6  # a bound is lowered by more than its rounding can have raised it

_Successors = Callable[[ItemSets, Indices], ItemSets]
_Bound = Callable[[ItemSets, Indices, Floats], Mask]


@dataclass(frozen=True, eq=False)
class Arcs:
    """The ways from one item to another. A pair may have several."""

    starts: Indices
    ends: Indices
    costs: Floats  # two columns


@dataclass(frozen=True, eq=False)
class Front:
    routes: Indices  # the arcs of one route for each point, by ascending first cost
    orders: Orders | None  # every order that has a route on the front, unless they are too many
    is_proved: bool


@dataclass(frozen=True, eq=False)
class _Layer:
    """The steps that reach the labels of one place in the order, sorted by the label reached."""

    parents: Indices
    arcs: Indices
    labels: Indices


def pareto_front(constraints: Constraints, given: Arcs) -> Front:
    links = constraints.links
    nothing = np.empty((0, links.steps), np.intp), np.empty((0, links.size), np.uint8)
    if constraints.is_dead_end:
        return Front(*nothing, True)
    costs = _whole_numbers(given.costs)
    kept, labels = _unbeaten(given.starts * links.size + given.ends, costs)
    kept = kept[np.unique(labels, return_index=True)[1]]
    arcs = Arcs(given.starts[kept], given.ends[kept], costs[kept])

    shares = np.linspace(1, 0, _BLENDS)
    weights = np.column_stack([shares, 1 - shares]) / np.maximum(arcs.costs.max(axis=0), 1)
    blends = np.full((_BLENDS, links.size, links.size), np.inf)
    for blend, weight in zip(blends, weights, strict=True):
        np.minimum.at(blend, (arcs.starts, arcs.ends), arcs.costs @ weight)
    program, tables, promising = None, [], []
    if len(constraints.free) <= held_karp.MOST_FREE:
        program = held_karp.HeldKarp(constraints)
        for blend in blends:
            tables.append(program.cost_to_go(blend).astype(np.float32))
            promising.append(program.cheapest(blend, tables[-1], _PROMISING))
    else:
        rng = np.random.default_rng(0)
        promising = [search.local_optima(constraints, blend, rng) for blend in blends]
    orders = np.concatenate(promising)
    if len(orders) == 0:
        return Front(*nothing, program is not None)
    mirrors = links.mirrored(orders)
    along = _along(np.concatenate([orders, mirrors[constraints.allow(mirrors)]]))
    layers, points = _labelled(constraints, arcs, along) or ([], np.empty((0, 2)))
    exact = None
    if program is not None:
        bound = _bound(program, tables, weights, points)
        exact = _labelled(constraints, arcs, constraints.successors, bound)
        layers, points = exact or (layers, points)
    if not layers:
        raise InputError("Too many routes are unbeaten to list them. Rule out some modes.")
    routes = kept[_one_route_each(layers, len(points))]
    return Front(routes, _all_orders(layers, arcs, links.size), exact is not None)


def _whole_numbers(costs: Floats) -> Floats:
    """Return them from 0 up. All routes have as many links, so a shift changes no comparison."""
    largest = np.abs(costs).max(axis=0)
    whole = np.rint(costs * 10 ** (_DIGITS - np.ceil(np.log10(np.where(largest, largest, 1)))))
    return whole - whole.min(axis=0)


def _unbeaten(states: NDArray[np.integer], costs: Floats) -> tuple[Indices, Indices]:
    """Return the rows that none of the same state beats, and a label that equal rows share."""
    order = np.lexsort((costs[:, 1], costs[:, 0], states))
    states, costs = states[order], costs[order]
    is_new_state = np.r_[True, states[1:] != states[:-1]]
    is_new = is_new_state | np.r_[True, (costs[1:] != costs[:-1]).any(axis=1)]
    # Each state's ranks lie below all earlier ones, so that one running minimum serves them all.
    ranks = np.unique(costs[:, 1], return_inverse=True)[1] - np.cumsum(is_new_state) * len(order)
    improves = np.r_[True, ranks[1:] < np.minimum.accumulate(ranks)[:-1]]
    is_kept = improves[is_new][np.cumsum(is_new) - 1]
    return order[is_kept], np.cumsum(is_new[is_kept]) - 1


def _members(keys: Indices, wanted: Indices) -> tuple[Indices, Indices]:
    """Return all pairs (i, j) with wanted[i] == keys[j]. The keys are ascending."""
    first = np.searchsorted(keys, wanted)
    sizes = np.searchsorted(keys, wanted, "right") - first
    i = np.repeat(np.arange(len(wanted)), sizes)
    return i, np.arange(len(i)) + (first - np.cumsum(sizes) + sizes)[i]


def _state(visited: ItemSets, last: Indices) -> NDArray[np.int64]:
    return visited.astype(np.int64) << 5 | last  # 5 bits hold any item's number


def _labelled(
    constraints: Constraints, arcs: Arcs, successors: _Successors, bound: _Bound | None = None
) -> tuple[list[_Layer], Floats] | None:
    """Return the layers and the front's points, or None if the labels grow too many."""
    links = constraints.links
    bits = 1 << np.arange(links.size, dtype=np.int32)
    last = np.flatnonzero(successors(np.zeros(1, np.int32), np.array([links.size])) & bits)
    visited, spent, layers = bits[last], np.zeros((len(last), 2)), []
    arcs_from = np.bincount(arcs.starts, minlength=links.size)
    for placed in range(1, links.steps + 1):
        if arcs_from[last].sum() > _MOST_STEPS:
            return None
        is_whole = placed == links.size
        following = np.full(len(last), bits[links.home]) if is_whole else successors(visited, last)
        parents, taken = _members(arcs.starts, last)
        is_open = following[parents] & bits[arcs.ends[taken]] > 0
        parents, taken = parents[is_open], taken[is_open]
        last = arcs.ends[taken]
        visited, spent = visited[parents] | bits[last], spent[parents] + arcs.costs[taken]
        kept = np.arange(len(last))
        if bound and len(constraints.beginning) <= placed < links.steps:
            kept = kept[bound(visited, last, spent)]
        states = _state(visited[kept], last[kept]) * (placed < links.steps)
        unbeaten, labels = _unbeaten(states, spent[kept])
        kept = kept[unbeaten]
        layers.append(_Layer(parents[kept], taken[kept], labels))
        kept = kept[np.unique(labels, return_index=True)[1]]
        visited, last, spent = visited[kept], last[kept], spent[kept]
    return layers, spent


def _along(orders: Orders) -> _Successors:
    """Allow only the steps that one of these orders takes from the same state."""
    last = np.pad(orders[:, :-1], [(0, 0), (1, 0)], constant_values=orders.shape[1])
    bits = (1 << orders.astype(np.intp)).astype(np.int32)
    before = _state(bits.cumsum(axis=1, dtype=np.int32) - bits, last.astype(np.intp))
    states, which = np.unique(before, return_inverse=True)
    following = np.zeros(len(states), np.int32)
    np.bitwise_or.at(following, which.ravel(), bits.ravel())
    return lambda visited, last: following[np.searchsorted(states, _state(visited, last))]


def _bound(
    program: held_karp.HeldKarp,
    tables: Sequence[NDArray[np.float32]],
    weights: Floats,
    known: Floats,
) -> _Bound:
    """Make the test of whether a label can still end at a point that no known one beats.

    Such a point lies under one of the outer corners of the known front's staircase. The least
    totals by each cost alone leave a range of corners, and every blend must reach one of those.
    """
    known = known[:: len(known) // _MOST_CORNERS + 1]
    far = np.finfo(np.float32).max
    corners = np.column_stack([np.r_[known[:, 0], far], np.r_[far, known[:, 1]]]) @ weights.T
    is_range = np.triu(np.ones((len(corners), len(corners)), bool))
    highest = [np.maximum.accumulate(np.where(is_range, c, -1), axis=1) for c in corners.T]

    def may_reach(visited: ItemSets, last: Indices, spent: Floats) -> Mask:
        cells = program.cells(visited, last)

        def least(k: int) -> Floats:
            return (spent @ weights[k] + tables[k].take(cells)) * _SINGLE_PRECISION

        first = np.searchsorted(corners[:-1, 0], least(0))
        final = np.searchsorted(-corners[1:, -1], -least(-1), "right")
        return np.all([least(k) <= highest[k][first, final] for k in range(_BLENDS)], axis=0)

    return may_reach


def _one_route_each(layers: Sequence[_Layer], points: int) -> Indices:
    labels, arcs = np.arange(points), []
    for layer in reversed(layers):
        steps = np.searchsorted(layer.labels, labels)
        labels = layer.parents[steps]
        arcs.append(layer.arcs[steps])
    return np.column_stack(arcs[::-1])


def _all_orders(layers: Sequence[_Layer], arcs: Arcs, size: int) -> Orders | None:
    """Follow every step back from the front, since different orders can tie."""
    rows = np.unique(layers[-1].labels)[:, None]  # a label, and then the items from it to the end
    for layer in reversed(layers):
        i, steps = _members(layer.labels, rows[:, 0])
        if len(i) > _MOST_ORDERS:
            return None
        taken = layer.arcs[steps]
        later = rows[i, 1:] if rows.shape[1] > 1 else arcs.ends[taken]
        rows = np.unique(np.column_stack([layer.parents[steps], arcs.starts[taken], later]), axis=0)
    return distinct(rows[:, 1 : size + 1].astype(np.uint8))
