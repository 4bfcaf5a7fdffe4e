"""The routes that no other beats on two measures, over the orders and their links' modes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reorder.permutations.fronts import Arcs, Front, pareto_front
from reorder.permutations.link_lists import LinkList
from reorder.permutations.links import Links
from reorder.permutations.rules import Constraints, Rule


@dataclass(frozen=True)
class Route:
    stops: tuple[int, ...]  # a round trip names its home twice
    modes: tuple[str, ...]
    totals: tuple[float, float]


def route(stops: Sequence[str], modes: Sequence[str]) -> str:
    """In words, with each stop followed by the mode that reaches it."""
    if len(set(modes)) == 1 and modes[0]:
        return f"{' → '.join(stops)}, all by {modes[0]}"
    reached = (f"{s} (by {mode})" if mode else s for s, mode in zip(stops[1:], modes, strict=True))
    return " → ".join([stops[0], *reached])


@dataclass(frozen=True, eq=False)
class TradeOff:
    routes: Sequence[Route]  # from the best by the first measure to the best by the second
    front: Front


def over_all_modes(
    links: Links, rules: Sequence[Rule], listed: LinkList, measures: tuple[str, str]
) -> TradeOff:
    """Find the unbeaten routes in a list. Its `links` say which end of each measure is good."""
    amounts = listed.amounts[:, [listed.measures.index(name) for name in measures]]
    costs = amounts * [links.attributes[links.attribute(name)].sign for name in measures]
    front = pareto_front(Constraints(links, rules), Arcs(listed.starts, listed.ends, costs))
    routes = [
        Route(
            (*listed.starts[lines].tolist(), int(listed.ends[lines[-1]])),
            tuple(listed.modes[lines]),
            tuple(float(f"{total:.12g}") for total in amounts[lines].sum(axis=0)),  # type: ignore[arg-type]
        )
        for lines in front.routes
    ]
    return TradeOff(routes, front)


def front_of(links: Links, rules: Sequence[Rule]) -> Front:
    """Find the front of links that have one or two attributes with a good end."""
    first, *others = (a for a in links.attributes if a.better)
    starts, ends = np.nonzero(links.present)
    costs = [a.sign * a.values[starts, ends] for a in (first, *(others or [first]))]
    return pareto_front(Constraints(links, rules), Arcs(starts, ends, np.column_stack(costs)))
