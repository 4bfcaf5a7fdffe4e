"""Modes of travel, and the end of a statistic that is sought, against brute force."""

from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest

from reorder.permutations import (
    Rule,
    axis_links,
    explore,
    fronts,
    held_karp,
    links_from_records,
    narrow,
    trade_offs,
)
from reorder.permutations.exploration import Exploration
from reorder.permutations.link_lists import link_list, one_for_each_pair
from reorder.permutations.selection import in_sequence
from reorder.workspace import sources
from tests.permutations.brute_force import every_route, random_records


def best_on_page(matrix, **chosen):
    choices = Exploration(**chosen).filled(matrix)
    space = explore(choices.links(matrix))
    best = space.best(choices.ranked_by, 1, narrow(space, fold=space.links.reversible))[0]
    return space.statistics[space.links.attribute(choices.ranked_by), best]


@pytest.fixture(scope="module")
def trip():
    return sources.open_example("trip").matrix


@pytest.mark.parametrize("without", [[], ["plane"], ["train", "plane"]])
def test_the_link_is_chosen_for_the_measure_that_is_sought(trip, without):
    usable = trip.records[~trip.records["mode"].isin(without)]
    cities = sorted({*usable["from"], *usable["to"]})
    totals = np.array([total for _, total in every_route(usable, cities)])
    for k, name in enumerate(["fare", "hours", "km"]):
        for end, wanted in (("lower", totals[:, k].min()), ("higher", totals[:, k].max())):
            found = best_on_page(trip, ranked_by=name, end=end, without=without, best_by="fare")
            assert found == pytest.approx(wanted, rel=1e-6)


@pytest.mark.parametrize("name", ["Slope variance", "Slope", "Pearson r"])
@pytest.mark.parametrize(("end", "pick"), [("lower", min), ("higher", max)])
def test_any_statistic_can_be_sought_at_either_end(example, name, end, pick):
    table = example("cars").take(cols=np.arange(5))
    heights = ((table.values - table.values.min(0)) / np.ptp(table.values, axis=0)).T
    of_pair = {
        "Slope variance": lambda a, b: np.var(b - a),
        "Slope": lambda a, b: np.mean(b - a),
        "Pearson r": lambda a, b: np.corrcoef(a, b)[0, 1],
    }[name]
    wanted = pick(np.mean([of_pair(*p) for p in pairwise(o)]) for o in permutations(heights))
    assert best_on_page(table, ranked_by=name, end=end) == pytest.approx(wanted, abs=1e-6)


def front_of(records, rules=()):
    listed = link_list(records, "from", "to")
    links = one_for_each_pair(listed, "p", (), False)
    return trade_offs.over_all_modes(links, rules, listed, ("p", "q"))


@pytest.mark.parametrize("seed", range(3))
def test_the_bounds_cut_off_no_unbeaten_route(monkeypatch, seed):
    records = random_records(np.random.default_rng(seed), 9, False)
    monkeypatch.setattr(fronts, "_PROMISING", 1)  # so that the first run leaves much to find
    bounded = front_of(records)
    monkeypatch.setattr(fronts, "_bound", lambda *_: None)
    unbounded = front_of(records)
    assert [r.totals for r in bounded.routes] == [r.totals for r in unbounded.routes]
    assert np.array_equal(bounded.front.orders, unbounded.front.orders)


def test_the_search_beyond_eighteen_items_comes_close_to_the_exact_front(monkeypatch):
    records, rules = random_records(np.random.default_rng(1), 8, False), [Rule("before", 5, 2)]
    exact = np.array([r.totals for r in front_of(records, rules).routes])
    monkeypatch.setattr(held_karp, "MOST_FREE", 7)
    searched = front_of(records, rules)
    found = np.array([r.totals for r in searched.routes])
    assert (found[0, 0], found[-1, 1]) == (exact[0, 0], exact[-1, 1])
    assert all(np.any(np.all(found <= 1.25 * point, axis=1)) for point in exact)
    assert not searched.front.is_proved


def test_a_front_that_takes_too_many_steps_is_not_called_proved(monkeypatch):
    records = pd.DataFrame(permutations("abcdefgh", 2), columns=["from", "to"]).assign(p=1, q=1)
    assert len(front_of(records).front.orders) == 40_320
    monkeypatch.setattr(fronts, "_MOST_STEPS", 1000)
    found = front_of(records)
    assert [r.totals for r in found.routes] == [(7, 7)] and not found.front.is_proved


def test_the_front_of_two_attributes_is_what_the_pareto_filter_keeps():
    links = axis_links(np.random.default_rng(0).random((9, 6)))
    space, rules = explore(links), [Rule("apart", 0, 1)]
    kept = space.orders[narrow(space, rules, pareto=True)]
    assert np.array_equal(trade_offs.front_of(links, rules).orders, kept)


def test_the_commonest_beginnings_are_listed_first():
    orders = np.array([[0, 1, 2], [1, 0, 2], [1, 2, 0], [2, 0, 1]], np.uint8)
    ranks = np.array([3, 0, 2, 1])
    assert in_sequence(orders, ranks, "statistical", None).tolist() == [1, 2, 0, 3]
    assert in_sequence(orders, ranks, "listed", 2).tolist() == [3, 2, 0, 1]
    assert in_sequence(orders, ranks, "best", None).tolist() == [1, 3, 2, 0]


@pytest.mark.parametrize("seed", range(5))
def test_the_other_measures_break_a_tie(seed):
    rng, pairs = np.random.default_rng(seed), list(permutations("abcde", 2))
    records = pd.DataFrame(pairs, columns=["from", "to"]).assign(
        mode="bus", fare=rng.integers(1, 3, 20), hours=rng.integers(1, 30, 20)
    )
    space = explore(links_from_records(records, "from", "to", ["fare", "hours"], directed=True))
    wanted = sorted(total for _, total in every_route(records, "abcde", directed=True))
    found = space.statistics[:, space.best("fare", 4, break_ties=True)]
    assert list(map(tuple, found.T.tolist())) == wanted[:4]
