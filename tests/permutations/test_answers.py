"""Every best and every count against brute force, whatever is folded, filtered or sampled."""

import math
from dataclasses import replace
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest

import reorder
from reorder import InputError, Matrix
from reorder.permutations import Attribute, Links, Rule, explore, held_karp, space, staging, surveys
from reorder.permutations.exploration import Exploration
from reorder.permutations.rules import Constraints
from tests.helpers import FILES
from tests.permutations.brute_force import (
    every_route,
    mirror,
    obeys,
    on_page,
    random_records,
    random_rules,
    unbeaten,
)


@pytest.fixture(params=["listed", "sampled", "searched"])
def regime(request, monkeypatch):
    """Makes six items take the paths of up to 10, up to 18, and more."""
    if request.param != "listed":
        for name, value in {"MOST_EXACT_ITEMS": 2, "MOST_LISTED": 12, "SAMPLE": 12}.items():
            monkeypatch.setattr(space, name, value)
        monkeypatch.setattr(staging, "_MOST_COMPLETIONS", 2)
        monkeypatch.setattr(surveys, "_BEST_KEPT", 1)
    if request.param == "searched":
        monkeypatch.setattr(held_karp, "MOST_FREE", 3)
        monkeypatch.setattr("reorder.permutations.search._KICKS", 15)
    return request.param


def as_table(records):
    return replace(Matrix(np.eye(2)), records=records)


def check(scene, selection, attribute, wanted, is_folded):
    """`wanted` has the costs of each order in the selection, with those that break ties."""
    found, closed = scene.selected(selection, attribute), scene.space.links.closed
    listed = list(map(tuple, scene.space.orders[found.mask].tolist()))
    classes = {min(o, mirror(o, closed)) if is_folded else o for o in wanted}
    assert set(listed) <= set(wanted)
    assert len({min(o, mirror(o, closed)) if is_folded else o for o in listed}) == len(listed)
    assert found.total in (None, len(classes))
    if found.is_proved:
        assert wanted.get(tuple(found.best)) == min(wanted.values(), default=None)
    return found


@pytest.mark.parametrize("seed", range(30))
def test_a_list_of_links_under_rules_selections_folding_and_round_trips(regime, seed):
    rng = np.random.default_rng(seed)
    closed, directed, fold, pareto, is_higher = (rng.random(5) < [0.5, 0.3, 0.7, 0.3, 0.3]).tolist()
    records, rules = random_records(rng, 6, directed, rng.choice([4, 30])), random_rules(rng, 6, 3)
    choices = Exploration(
        "links", None, closed, 0, "from", "to", higher=["q"] * is_higher, directed=directed
    )
    choices.rules, choices.fold, choices.pareto = list(map(list, rules)), fold, pareto
    matrix = as_table(records)
    names = choices.filled(matrix).labels(matrix)
    routes = [
        (order, (p, -q if is_higher else q))
        for order, (p, q) in every_route(records, names, closed, directed, choices.home)
        if all(obeys(order, rule, closed) for rule in rules)
    ]
    if not routes:
        try:
            assert not on_page(matrix, choices)[0].allowed.any()
        except InputError as error:
            assert str(error).startswith("No order")
        return
    costs = dict(sorted(routes, key=lambda route: route[1], reverse=True))  # the best modes stay
    front = unbeaten(point for _, point in routes)
    prefix = routes[rng.integers(len(routes))][0][: rng.integers(1, 4)]
    limit = float(np.median([p for p, _ in costs.values()])) + 0.01
    by_prefix, by_brush = {"prefix": list(prefix)}, {"brushes": {"0": [limit, 99]}}
    scene, chart = on_page(matrix, choices, by_prefix)

    assert chart.front.is_proved or regime == "searched"
    points = [(p, -q if is_higher else q) for p, q in (route.totals for route in chart.routes)]
    assert {(r.stops[:6], p) for r, p in zip(chart.routes, points, strict=True)} <= set(routes)
    assert points == front or not chart.front.is_proved
    if pareto:
        kept = {order for order, point in routes if point in points}
        costs = {order: cost for order, cost in costs.items() if order in kept}
    for selection, holds in [
        ({}, lambda order: True),
        (by_prefix, lambda order: order[: len(prefix)] == prefix),
        (by_brush, lambda order: costs[order][0] > limit),
        (by_prefix | by_brush, lambda o: o[: len(prefix)] == prefix and costs[o][0] > limit),
    ]:
        wanted = {order: cost for order, cost in costs.items() if holds(order)}
        found = check(scene, selection, "p", wanted, fold and not directed)
        if regime == "listed" or (regime == "sampled" and "brushes" not in selection):
            assert found.is_proved and found.total is not None


@pytest.mark.parametrize("seed", range(8))
def test_axes_whose_mirror_images_differ_in_slope_place_and_cluster(seed):
    rng = np.random.default_rng(seed)
    values, rules = rng.random((12, 5)), random_rules(rng, 5, 1)
    scene, _ = on_page(Matrix(values), Exploration(rules=list(map(list, rules)), glyph="Slope"))
    r = np.abs(np.corrcoef(values.T))
    heights = ((values - values.min(0)) / np.ptp(values, axis=0)).mean(axis=0)
    every = list(permutations(range(5)))
    costs = {
        order: -round(sum(r[pair] for pair in pairwise(order)), 9)
        for order in every
        if all(obeys(order, rule, False) for rule in rules)
    }
    falling = {o: cost for o, cost in costs.items() if heights[o[-1]] < heights[o[0]]}
    assert check(scene, {"brushes": {"2": [-1, 0]}}, "Strength of r", falling, True).is_proved
    right = {o: cost for o, cost in costs.items() if scene.space.points[0, every.index(o)] > 0.01}
    box = [[0.01, -9], [9, -9], [9, 9], [0.01, 9]]
    assert check(scene, {"region": box}, "Strength of r", right, True).is_proved
    for cluster, (size, sectors) in enumerate(
        zip(scene.cluster_sizes(), scene.sectors(), strict=True)
    ):
        for level, counted in [(None, size), *enumerate(sectors)]:
            wanted = {
                order: costs[order]
                for order, own, good in zip(every, scene.clusters.labels, scene.levels, strict=True)
                if order in costs and own == cluster and level in (None, good)
            }
            found = check(scene, {"sector": [cluster, level]}, "Strength of r", wanted, True)
            assert found.total == counted


def value_of(scene, found):
    return scene.space.links.statistics(np.array([found.best]))[0, 0]


@pytest.mark.parametrize("columns", [[0, 1, 2, 3, 4, 5], [5, 3, 1, 0, 2, 4]])
def test_a_brush_on_slope_does_not_depend_on_the_order_of_the_columns(columns):
    table = reorder.read(FILES / "six_measures.csv").take(cols=np.array(columns))
    scene, _ = on_page(table, Exploration())
    found = scene.selected({"brushes": {"2": [-1, -0.02]}}, "Strength of r")
    assert (found.total, round(value_of(scene, found), 4)) == (96, 0.6912)


def test_any_item_can_be_selected_as_the_start():
    scene, _ = on_page(reorder.read(FILES / "links.csv"), Exploration())
    found = scene.selected({"prefix": [scene.space.links.items.index("Alta")]}, "Price")
    assert round(value_of(scene, found)) == 5447


def test_a_rule_guides_the_search_among_thirteen_depots():
    choices = Exploration(rules=[["starts", 0, 1]])
    scene, chart = on_page(reorder.read(FILES / "depots.csv"), choices)
    found = scene.selected({}, "km")
    assert found.is_proved and found.total == math.factorial(12)
    assert round(value_of(scene, found), 1) == chart.routes[0].totals[0] == 291.4
    assert chart.front.is_proved and all(route.stops[0] == 0 for route in chart.routes)


@pytest.mark.parametrize("n", [18, 24])
def test_a_planted_best_is_found_under_rules_and_is_proved_up_to_eighteen_items(n):
    """On a line, the best path from the fourth place goes back to the first, and then along."""
    at = np.random.default_rng(n).permutation(n).tolist()
    lengths = np.abs(np.subtract.outer(np.argsort(at), np.argsort(at))).astype(float)
    links = Links(list(map(str, range(n))), [Attribute("km", lengths)])
    rules = [Rule("before", at[3], k) for k in at[:3]] + [Rule("next_to", at[0], at[4])]
    found = explore(links, rules=[*rules, Rule("before", at[0], at[-1])])
    assert found.statistics.min() == 3 + n - 1 and found.is_proved == (n == 18)
    assert len(found) > 15_000
    assert all(obeys(o, rule, False) for o in found.orders[::50].tolist() for rule in rules)


@pytest.mark.parametrize("seed", range(20))
def test_the_dynamic_program_lists_exactly_the_allowed_orders(seed):
    rng, closed = np.random.default_rng(seed), seed % 2 == 0
    table = np.where(rng.random((6, 6)) < 0.15, np.nan, rng.random((6, 6)))
    links = Links(list("abcdef"), [Attribute("km", table)], closed, home=seed % 3)
    rules = random_rules(rng, 6, 2)
    costs = {
        order: sum(table[pair] for pair in pairwise(order + order[:closed]))
        for order in permutations(range(6))
        if all(obeys(order, rule, closed) for rule in rules)
        and (order[0] == seed % 3 or not closed)
    }
    wanted = [order for order, cost in costs.items() if not np.isnan(cost)]
    program = held_karp.HeldKarp(Constraints(links, rules))
    assert list(map(tuple, program.orders_at(np.arange(program.count)).tolist())) == wanted
    cheapest = program.cheapest(table, program.cost_to_go(table), 5)
    assert list(map(tuple, cheapest.tolist())) == sorted(wanted, key=costs.get)[:5]


def test_large_totals_are_told_apart_beyond_single_precision():
    pairs = list(permutations("abcde", 2))
    fares = 10**9 + np.random.default_rng(0).integers(0, 9, len(pairs))
    records = pd.DataFrame(pairs, columns=["from", "to"]).assign(mode="bus", fare=fares * 1.0)
    scene, _ = on_page(as_table(records), Exploration())
    costs = dict(every_route(records, "abcde", directed=True))
    assert check(scene, {}, "fare", costs, False).is_proved


def test_a_spread_of_many_orders_holds_mirror_images_in_pairs():
    scene, _ = on_page(Matrix(np.random.default_rng(0).random((20, 9))), Exploration())
    drawn = set(map(tuple, scene.space.orders[scene.spread].tolist()))
    assert len(drawn) == 20_000 and all(order[::-1] in drawn for order in drawn)
    assert scene.selected({"prefix": [8]}, "Strength of r").total == math.factorial(8)
