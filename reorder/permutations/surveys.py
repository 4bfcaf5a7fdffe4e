"""The allowed orders when there may be too many to list: their number, a sample, and the best."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from reorder.matrix import Mask
from reorder.permutations import held_karp, search
from reorder.permutations.links import Orders
from reorder.permutations.orders import distinct, places_of
from reorder.permutations.rules import Constraints

_BEST_KEPT = 100  # by each attribute, so that a list sorted by it starts with the true best


@dataclass(frozen=True, eq=False)
class Survey:
    orders: Orders  # in dictionary order
    searched: Mask | None  # those that are not random; None if every allowed order is here
    total: int | None  # of all allowed orders, if that is known
    is_proved: bool  # the best allowed order by each attribute is here


def survey(constraints: Constraints, most_listed: int, sampled: int, rng: Generator) -> Survey:
    """List the allowed orders if they are few, and otherwise take a sample and the best."""
    links, free = constraints.links, len(constraints.free)
    if constraints.is_dead_end:
        return Survey(np.empty((0, links.size), np.uint8), None, 0, True)
    judged = [attribute for attribute in links.attributes if attribute.better]
    total: int | None = None
    good = []
    if is_proved := free <= held_karp.MOST_FREE:
        program = held_karp.HeldKarp(constraints)
        if (total := program.count) <= most_listed:
            return Survey(program.orders_at(np.arange(total)), None, total, True)
        random = program.orders_at(np.sort(rng.choice(total, sampled, replace=False)))
        for attribute in judged:
            costs = attribute.sign * attribute.addable
            good.append(program.cheapest(costs, program.cost_to_go(costs), _BEST_KEPT))
            good.append(program.best(links.deciding(attribute.name)))
    else:
        if links.is_complete and all(rule.kind == "starts" for rule in constraints.rules):
            total = math.factorial(free)
        random = search.random_walks(constraints, sampled, rng)
        tables = [attribute.sign * attribute.scaled for attribute in judged]
        if len(tables) > 1:
            tables.append(np.mean(tables, axis=0))
        good = [search.local_optima(constraints, table, rng) for table in tables]
    mirrors = [links.mirrored(orders) for orders in good]
    orders = distinct(np.concatenate([random, *good, *(m[constraints.allow(m)] for m in mirrors)]))
    return Survey(orders, places_of(orders, random) < 0, total, is_proved)
