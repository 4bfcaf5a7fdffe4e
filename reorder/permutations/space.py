"""The orders of some links, each with its statistics and its place on the map."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reorder._support import checks
from reorder._support.wording import count, listing, quote, quoted
from reorder.errors import InputError
from reorder.matrix import Indices, Mask
from reorder.permutations import embedding
from reorder.permutations.links import Links, Orders
from reorder.permutations.orders import all_orders
from reorder.permutations.rules import Constraints, Rule, checked_rules
from reorder.permutations.surveys import Survey, survey

MOST_EXACT_ITEMS = 10  # have 3.6 million orders; one more item takes 11 times the memory
# Of more items, which rules or missing links may leave few orders. Each takes longer to map.
MOST_LISTED = math.factorial(9)
SAMPLE = 20_000  # random orders, which is as many as the page draws

Singles = NDArray[np.float32]


@dataclass(frozen=True, eq=False, repr=False)
class Space:
    """What `explore` returns: the orders of some links, with their statistics and their map.

    `len(space)` is the number of orders.

    Attributes
    ----------
    links : Links
        The links that were explored.
    orders : ndarray of shape (orders, items)
        A row for each order, holding the items' positions from first to last. The rows are in
        dictionary order.
    statistics : ndarray of shape (attributes, orders)
        Each order's total or mean of each attribute.
    points : ndarray of shape (2, orders)
        Each order's x and y on the map, where alike orders lie close together.
    embedding : Embedding
        The projection that made the map. Its `kept` is the share of the variance that it shows.
    is_sample : bool
        Whether there were too many orders to list them all.
    searched : ndarray of bool or None
        In a sample, the orders that came from the search, and so are not random.
    notes : sequence of str
        What was assumed, and which links are missing.
    total : int or None
        How many orders there are, whether listed or not. It is None if they cannot be counted.
    is_proved : bool
        Whether the best order by each attribute is certain to be among `orders`.
    rules : sequence of Rule
        The rules that guided the search. `orders`, `total` and `is_proved` are about the orders
        that obey them.

    Examples
    --------
    >>> from reorder import permutations
    >>> roads = [[0, 2, 9, 7], [2, 0, 6, 4], [9, 6, 0, 3], [7, 4, 3, 0]]
    >>> space = permutations.explore(permutations.distance_links(roads))
    >>> space.orders[0].tolist(), float(space.statistics[0, 0])
    ([0, 1, 2, 3], 11.0)
    """

    links: Links
    orders: Orders
    statistics: Singles
    points: Singles
    embedding: embedding.Embedding
    searched: Mask | None
    notes: Sequence[str]
    total: int | None = None
    is_proved: bool = False
    rules: Sequence[Rule] = ()

    def __len__(self) -> int:
        return len(self.orders)

    def __repr__(self) -> str:
        orders = count(len(self), "sampled order" if self.is_sample else "order")
        names = quoted(attribute.name for attribute in self.links.attributes)
        return f"<Space: {orders} of {self.links.size} items, with {names}>"

    @property
    def is_sample(self) -> bool:
        return self.searched is not None

    def costs(self, attribute: str) -> Singles:
        """The statistic, turned so that lower is better."""
        k = self.links.attribute(attribute)
        return self.statistics[k] * np.float32(self.links.attributes[k].sign)

    def best(
        self,
        attribute: str,
        most: int | None = 1,
        among: Mask | None = None,
        break_ties: bool = False,
    ) -> Indices:
        """Find the best orders by one attribute.

        Parameters
        ----------
        attribute : str
            The attribute's name.
        most : int or None, default=1
            How many orders are wanted. None gives all.
        among : ndarray of bool, optional
            The orders to choose from, such as the result of `narrow`.
        break_ties : bool, default=False
            Whether the other attributes that have a better end decide a tie, one after another.
            No order then matches the first on every attribute and beats it on one.

        Returns
        -------
        ndarray of int
            Positions in `orders`, the best first. Any ties that are left are in dictionary order.

        Examples
        --------
        >>> from reorder import permutations
        >>> roads = [[0, 2, 9, 7], [2, 0, 6, 4], [9, 6, 0, 3], [7, 4, 3, 0]]
        >>> space = permutations.explore(permutations.distance_links(roads))
        >>> space.orders[space.best("Distance", 2)].tolist()
        [[0, 1, 3, 2], [2, 3, 1, 0]]
        """
        members = np.arange(len(self)) if among is None else np.flatnonzero(among)
        deciding = self.links.deciding(attribute)[: None if break_ties else 1]
        if most is not None and most < len(members):
            # Single precision picks the candidates, and their exact totals decide.
            costs = self.costs(attribute)[members]
            last = np.partition(costs, most - 1)[most - 1]
            members = members[costs <= last + 2 * np.spacing(abs(last)) + deciding[0].rounding]
        return members[self.links.best_first(self.orders[members], deciding)[:most]]

    def standing(self, order: Sequence[int], attribute: str) -> tuple[float, bool] | None:
        """Say how one order stands among all of them.

        Parameters
        ----------
        order : sequence of int
            The items' positions, from first to last.
        attribute : str
            The name of the attribute to judge by.

        Returns
        -------
        tuple of (float, bool) or None
            The share of all orders that this one beats, and whether none beats it. In a sample,
            the share counts only the random orders. It is None if the order needs a missing link.

        Examples
        --------
        >>> from reorder import permutations
        >>> roads = [[0, 2, 9, 7], [2, 0, 6, 4], [9, 6, 0, 3], [7, 4, 3, 0]]
        >>> space = permutations.explore(permutations.distance_links(roads))
        >>> share, is_best = space.standing([0, 1, 3, 2], "Distance")
        >>> round(share, 2), is_best
        (0.92, True)
        """
        if sorted(order) != list(range(self.links.size)):
            raise InputError(f"An order must name each of the {self.links.size} items once.")
        given, k = np.array([order], np.uint8), self.links.attribute(attribute)
        if not self.links.possible(given)[0]:
            return None
        own = np.float32(self.links.statistics(given)[k, 0] * self.links.attributes[k].sign)
        costs = self.costs(attribute)
        fair = costs if self.searched is None or self.searched.all() else costs[~self.searched]
        rivals = np.concatenate([given, self.orders[self.best(attribute)]])
        is_best = self.links.best_first(rivals, [self.links.attributes[k]])[0] == 0
        return float(np.mean(fair > own)), bool(is_best)


def order_count(links: Links) -> int:
    """With no link missing."""
    return math.factorial(links.size - links.fixed)


def is_listed_whole(links: Links) -> bool:
    """Say whether every order can be listed, so that rules need only filter the list."""
    return links.size - links.fixed <= MOST_EXACT_ITEMS


def explore(
    links: Links,
    weight: float = 0.5,
    seed: int = 0,
    progress: Callable[[float], object] = lambda _: None,
    *,
    rules: Sequence[Rule] = (),
) -> Space:
    """List every order of some items, with its statistics and its place on a map.

    Beyond 10! orders, a random sample of 20,000 is taken, together with the best orders. Up to
    18 items, dynamic programming proves them the best, and beyond that a local search looks for
    them. Orders that need a missing link are left out. See docs/permutations.md.

    Parameters
    ----------
    links : Links
        The items and their links.
    weight : float, default=0.5
        At 1, the map compares orders by their sequence alone, and at 0 by their links'
        attributes alone.
    seed : int, default=0
        The seed of the sample and of the search.
    progress : callable, optional
        It is called with the share of the work that is done, from 0 to 1.
    rules : sequence of Rule, optional
        Only the orders that obey all of them are listed, sampled and searched.

    Returns
    -------
    Space
        The orders.

    Raises
    ------
    InputError
        If no order is found that reaches every item once and obeys the rules.

    References
    ----------
    .. [1] Sun G, Zhou Z, Chang B, Tang J, Liang R (2019). PermVizor: visual analysis of
       multivariate permutations. Journal of Visualization.
    .. [2] Held M, Karp RM (1962). A dynamic programming approach to sequencing problems. Journal
       of SIAM 10: 196–210.

    Examples
    --------
    >>> from reorder import permutations
    >>> roads = [[0, 2, 9, 7], [2, 0, 6, 4], [9, 6, 0, 3], [7, 4, 3, 0]]
    >>> permutations.explore(permutations.distance_links(roads))
    <Space: 24 orders of 4 items, with “Distance”>
    """
    weight = checks.number(weight, 0, 1, "The weight")
    rng = np.random.default_rng(checks.whole_number(seed, 0, None, "The seed"))
    constraints = Constraints(links, checked_rules(rules, links.size))
    if is_listed_whole(links):
        orders = all_orders(links)
        orders = orders if links.is_complete and not rules else orders[constraints.allow(orders)]
        found = Survey(orders, None, len(orders), True)
    else:
        found = survey(constraints, MOST_LISTED, SAMPLE, rng)
    if len(found.orders) == 0:
        raise InputError(_why_none(constraints, found.is_proved))
    orders = np.asfortranarray(found.orders)
    statistics = links.statistics(orders).astype(np.float32)
    fitted = embedding.fit(links, orders, weight, lambda share: progress(0.15 + 0.5 * share))
    points = fitted.place(orders, lambda share: progress(0.65 + 0.35 * share)).astype(np.float32)
    notes = [*links.notes, *_notes_on_sampling(constraints, found)]
    known = found.total, found.is_proved, constraints.rules
    return Space(links, orders, statistics, points, fitted, found.searched, notes, *known)


def _why_none(constraints: Constraints, is_proved: bool) -> str:
    subject = "No order" if is_proved else "No order was found that"
    gaps = "" if constraints.links.is_complete else f"{_missing_links(constraints.links)} "
    if constraints.rules:
        return f"{subject} obeys all the rules. {gaps}Remove a rule."
    return f"{subject} reaches every item once. {gaps}Add links, or choose other items."


def _missing_links(links: Links) -> str:
    absent = ~links.present & ~np.eye(links.size, dtype=bool)
    is_mutual = np.array_equal(absent, absent.T)
    pairs = [
        f"{quote(links.items[a])} {'–' if is_mutual else '→'} {quote(links.items[b])}"
        for a, b in np.argwhere(np.triu(absent) if is_mutual else absent)
    ]
    return f"There is no link for {listing(pairs, 3)}."


def _notes_on_sampling(constraints: Constraints, found: Survey) -> list[str]:
    links, notes = constraints.links, []
    if not links.is_complete:
        notes.append(f"{_missing_links(links)} A missing link is never taken as free.")
        if found.total is not None and not constraints.rules:
            notes[0] += f" That rules out {count(order_count(links) - found.total, 'order')}."
    if found.total is None:
        notes.append("The sample is drawn step by step, so some orders are likelier than others.")
    return notes
