"""Filters on orders: rules about their items, folding mirror images, and the Pareto-best."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from reorder.errors import InputError
from reorder.matrix import Mask
from reorder.permutations.links import Links, Orders
from reorder.permutations.orders import places_of
from reorder.permutations.rules import Rule, obeying
from reorder.permutations.space import Singles, Space

_MOST_COMPARISONS = 1_000_000_000  # the work is quadratic when most orders are unbeaten


def narrow(
    space: Space, rules: Sequence[Rule] = (), fold: bool = False, pareto: bool = False
) -> Mask:
    """Select the orders that obey some rules, and perhaps only the unbeaten ones.

    Parameters
    ----------
    space : Space
        The orders.
    rules : sequence of Rule, optional
        An order must obey all of them. A sample holds few such orders, and seldom the best, so
        give the same rules to `explore`.
    fold : bool, default=False
        Keep only one of an order and its mirror image, where both obey the rules.
    pareto : bool, default=False
        Of what is left, keep the Pareto front: the orders that no other beats on one attribute
        without losing on another.

    Returns
    -------
    ndarray of bool
        For each order of the space, whether it is kept.

    Raises
    ------
    InputError
        If `fold` is asked of links that differ by direction, or the front is too large to list.

    Examples
    --------
    >>> from reorder import permutations
    >>> roads = [[0, 2, 9, 7], [2, 0, 6, 4], [9, 6, 0, 3], [7, 4, 3, 0]]
    >>> space = permutations.explore(permutations.distance_links(roads))
    >>> kept = permutations.narrow(space, [permutations.Rule("starts", 3)], pareto=True)
    >>> space.orders[kept].tolist()
    [[3, 2, 1, 0]]
    """
    links, orders = space.links, space.orders
    allowed = obeying(links, orders, rules)
    if fold:
        if not links.reversible:
            raise InputError("These links differ by direction, so mirror images cannot be folded.")
        allowed = folded(allowed, earlier_mirrors(links, orders))
    if pareto:
        costs = np.array([space.costs(a.name)[allowed] for a in links.attributes if a.better])
        allowed[allowed] = pareto_best(costs)
    return allowed


def earlier_mirrors(links: Links, orders: Orders) -> NDArray[np.int32]:
    """Return the place of each order's mirror image if that is listed earlier, and else −1."""
    places = np.full(len(orders), -1, np.int32)
    later = np.flatnonzero(orders[:, links.fixed] > orders[:, -1])
    places[later] = places_of(links.mirrored(orders[later]), orders)
    return places


def folded(mask: Mask, mirrors: NDArray[np.int32]) -> Mask:
    """Keep the earlier of an order and its mirror image where the mask holds both.

    Folding must come last: the two can differ in every other test, so either may be the one left.
    """
    return mask & ~np.append(mask, False)[mirrors]


def pareto_best(costs: Singles) -> Mask:
    """Of the columns of `costs`, those that no other column dominates."""
    if costs.size == 0:
        return np.ones(costs.shape[1], bool)
    if len(costs) <= 2:
        return _best_of_two(costs[0], costs[-1])
    # The lowest sum is never dominated, and it removes most of the others.
    scaled = costs / (costs.std(axis=1, keepdims=True, dtype=float) + 1e-300)
    left = np.argsort(scaled.sum(axis=0))
    best, rest, work = np.zeros(costs.shape[1], bool), costs[:, left], 0
    while len(left):
        if (work := work + rest.size) > _MOST_COMPARISONS:
            raise InputError("Too many orders are unbeaten to list them. Use fewer measures.")
        best[left[(rest == rest[:, :1]).all(axis=0)]] = True
        survives = (rest < rest[:, :1]).any(axis=0)
        left, rest = left[survives], rest[:, survives]
    return best


def _best_of_two(first: Singles, second: Singles) -> Mask:
    # Sorting millions is slow, and one good compromise beats most of them.
    k = np.argmin(first / (first.std() or 1) + second / (second.std() or 1))
    left = np.flatnonzero((first <= first[k]) | (second <= second[k]))
    order = left[np.lexsort((second[left], first[left]))]
    a, b = first[order], second[order]
    is_new = np.r_[True, (a[1:] != a[:-1]) | (b[1:] != b[:-1])]
    improves = b < np.r_[np.inf, np.minimum.accumulate(b)[:-1]]
    best = np.zeros(len(first), bool)
    best[order] = improves[is_new][np.cumsum(is_new) - 1]
    return best
