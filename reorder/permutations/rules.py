"""Rules about an order's items, as a test of whole orders and as a guide to the next step."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reorder._support import checks
from reorder.matrix import Indices, Mask
from reorder.permutations.links import Links, Orders

RULES = {
    "starts": "comes first",
    "before": "comes before",
    "next_to": "is next to",
    "apart": "is never next to",
}

ItemSets = NDArray[np.int32]  # bit k stands for item k, and there are at most 30 items


class Rule(NamedTuple):
    """A condition that an order must meet, for `explore` and `narrow`.

    Parameters
    ----------
    kind : {"starts", "before", "next_to", "apart"}
        Whether `item` comes first, comes somewhere before `other`, is next to it, or is never
        next to it.
    item : int
        A position among the links' items.
    other : int, default=0
        The position of the second item, which "starts" does not use.

    Examples
    --------
    >>> from reorder import permutations
    >>> roads = [[0, 2, 9, 7], [2, 0, 6, 4], [9, 6, 0, 3], [7, 4, 3, 0]]
    >>> space = permutations.explore(permutations.distance_links(roads))
    >>> int(permutations.narrow(space, [permutations.Rule("before", 2, 0)]).sum())
    12
    """

    kind: str
    item: int
    other: int = 0


def checked_rules(rules: Sequence[Sequence[Any]], size: int) -> list[Rule]:
    """Return these as rules about `size` items, or raise InputError."""
    return [
        Rule(
            checks.one_of(kind, RULES, "A rule"),
            checks.whole_number(item, 0, size - 1, "An item"),
            0 if kind == "starts" else checks.whole_number(other, 0, size - 1, "An item"),
        )
        for kind, item, other in rules
    ]


def rule_in_words(rule: Rule, names: Sequence[str]) -> str:
    other = "" if rule.kind == "starts" else f" {names[rule.other]}"
    return f"{names[rule.item]} {RULES[rule.kind]}{other}"


def home_under(rules: Sequence[Rule]) -> int:
    """Choose where a round trip starts: at the first item, unless a rule puts another ahead."""
    asked = [rule.item for rule in rules if rule.kind == "starts"]
    before = [rule for rule in rules if rule.kind == "before"]
    later = {rule.other for rule in before}
    leaders = sorted({rule.item for rule in before} - later) if 0 in later else []
    return [*asked, *leaders, 0][0]


def obeying(links: Links, orders: Orders, rules: Sequence[Rule]) -> Mask:
    def place(item: int) -> Any:
        places = np.zeros(len(orders), np.int8)
        for k in range(1, links.size):
            places[orders[:, k] == item] = k
        return places

    allowed = np.ones(len(orders), bool)
    for kind, item, other in checked_rules(rules, links.size):
        if kind == "starts":
            allowed &= place(item) == 0
            continue
        gap = place(other) - place(item)
        touch = np.abs(gap) == 1
        if links.closed:
            touch |= np.abs(gap) == links.size - 1
        allowed &= {"before": gap > 0, "next_to": touch, "apart": ~touch}[kind]
    return allowed


@dataclass(frozen=True, eq=False)
class Constraints:
    """All that an order must meet: it follows the links, obeys the rules, and has this prefix."""

    links: Links
    rules: Sequence[Rule] = ()
    prefix: Sequence[int] = ()

    def allow(self, orders: Orders) -> Mask:
        begins = (orders[:, : len(self.prefix)] == self.prefix).all(axis=1)
        if self.links.closed:
            begins &= orders[:, 0] == self.links.home
        return begins & self.links.possible(orders) & obeying(self.links, orders, self.rules)

    def successors(self, visited: ItemSets, last: Indices) -> ItemSets:
        """Return the items that may follow partial orders; the two arguments broadcast.

        An empty order's `last` is the number of items. Taking a successor at each step yields
        exactly the allowed orders, though a walk may come to a dead end.
        """
        links = self.links
        bits = 1 << np.arange(links.size, dtype=np.int32)
        left = ~visited & int(bits.sum())
        firsts = bits[links.home] if links.closed else bits.sum()
        allowed = np.append(links.present @ bits, firsts).astype(np.int32)[last] & left

        def restrict(where: Any, to: Any) -> None:
            np.bitwise_and(allowed, to, out=allowed, where=where)

        leads_home = links.closed & (left & (left - 1) == 0)
        restrict(leads_home, links.present[:, links.home] @ bits)
        for place, item in enumerate(self.prefix):
            restrict(visited == bits[list(self.prefix[:place])].sum(), bits[item])
        for kind, item, other in self.rules:
            if kind == "starts":
                restrict(visited == 0, bits[item])
            elif kind == "before" or (kind == "next_to" and item == other):
                restrict(left & bits[item] > 0, ~bits[other])
            else:
                for a, b in {(item, other), (other, item)}:
                    is_home = links.closed and a == links.home
                    touch = (last == a) | (leads_home & is_home)
                    if kind == "apart":
                        restrict(touch, ~bits[b])
                    else:
                        restrict((visited & bits[a] > 0) & ~touch, ~bits[b])
                        restrict((last == a) & (left & bits[b] > 0) & (not is_home), bits[b])
        return allowed

    @cached_property
    def beginning(self) -> list[int]:
        """The first items, for as long as there is no choice."""
        order: list[int] = []
        while (following := self._after(order)).bit_count() == 1:
            order.append(following.bit_length() - 1)
        return order

    @property
    def is_dead_end(self) -> bool:
        """Whether the beginning cannot be continued, which proves that no order is allowed."""
        return len(self.beginning) < self.links.size and not self._after(self.beginning)

    def _after(self, order: list[int]) -> int:
        visited = np.array([sum(1 << item for item in order)], np.int32)
        return int(self.successors(visited, np.array(order[-1:] or [self.links.size]))[0])

    @property
    def free(self) -> Indices:
        """The items that come after the beginning."""
        return np.setdiff1d(np.arange(self.links.size), self.beginning)
