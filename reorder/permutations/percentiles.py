"""Where a method's answer lies among all orders."""

import math
from collections.abc import Sequence

import numpy as np

from reorder.matrix import Matrix
from reorder.methods.run import seriate
from reorder.permutations.links import Links
from reorder.permutations.rules import Rule, obeying
from reorder.permutations.space import Space

_METHODS = ("tsp", "olo", "mds")
_SHORTEST_LINK = 0.01  # of the links' range; at a distance of 0, two items would pass for the same


def answers(links: Links, attribute: str) -> dict[str, list[int]]:
    """Some methods' orders for a list of links. They know no direction, so they get the mean of
    both, and a missing link as longer than any path."""
    chosen = links.attributes[links.attribute(attribute)]
    costs = chosen.scaled if chosen.sign > 0 else 1 - chosen.scaled
    costs = np.where(links.present, costs + _SHORTEST_LINK, links.size)
    costs = (costs + costs.T) / 2
    np.fill_diagonal(costs, 0)
    return {name: seriate(Matrix(costs, kind="distance"), name).rows.tolist() for name in _METHODS}


def as_travelled(
    links: Links, order: Sequence[int], attribute: str, rules: Sequence[Rule] = ()
) -> list[int]:
    """From home if it is a round trip, and in the better of the directions that are allowed."""
    one = np.array([np.roll(order, -list(order).index(links.home) * links.closed)], np.uint8)
    both, k = np.concatenate([one, links.mirrored(one)]), links.attribute(attribute)
    costs = links.statistics(both)[k] * links.attributes[k].sign
    return both[np.lexsort([costs, ~obeying(links, both, rules)])[0]].tolist()


def in_words(space: Space, order: Sequence[int], attribute: str) -> str:
    found = space.standing(order, attribute)
    if found is None:
        return "needs a link that is missing"
    if not obeying(space.links, np.array([order], np.uint8), space.rules)[0]:
        return "breaks a rule"
    share, is_best = found
    obey = " that obey the rules" if space.rules else ""
    if is_best:
        return f"the best of all orders{obey}" if space.is_proved else "the best found"
    if share == 1:
        return f"better than all the random orders{obey}"
    # Rounded down, and with the digits that keep it under 100.
    digits = max(1, math.ceil(-math.log10(100 - 100 * share)))
    percent = math.floor(100 * share * 10**digits + 1e-9) / 10**digits
    whole = "the random orders" if space.is_sample else "all orders"
    return f"better than {percent:.10g}% of {whole}{obey}"
