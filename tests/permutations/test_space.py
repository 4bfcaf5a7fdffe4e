import math
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform
from sklearn.metrics import adjusted_rand_score

import reorder
from reorder import InputError
from reorder.permutations import (
    Attribute,
    Links,
    Rule,
    axis_links,
    distance_links,
    explore,
    find_clusters,
    kendall_tau,
    links_from_records,
    narrow,
    percentiles,
)
from reorder.permutations.clusters import levels
from reorder.permutations.filtering import pareto_best
from reorder.permutations.scenes import Scene
from reorder.permutations.selection import to_csv


def random_links(n, seed=0, measures=2, closed=False, symmetric=False):
    tables = np.random.default_rng(seed).integers(1, 50, (measures, n, n)).astype(float)
    tables = tables + tables.transpose(0, 2, 1) if symmetric else tables
    return Links(
        [f"item {k}" for k in range(n)],
        [Attribute(f"m{k}", t) for k, t in enumerate(tables)],
        closed,
    )


def total(table, order, closed=False):
    return sum(table[a, b] for a, b in pairwise([*order, *order[:closed]]))


def test_the_worked_example_of_tau():
    assert kendall_tau([1, 2, 3, 4, 5, 6], [2, 4, 6, 3, 1, 5]) == pytest.approx(0.533, abs=5e-4)


@pytest.mark.parametrize("weight", [0, 0.3, 0.8])
def test_the_map_is_textbook_classical_mds(weight):
    links = random_links(5)
    space, orders = explore(links, weight), list(permutations(range(5)))
    assert space.orders.tolist() == [list(order) for order in orders]
    between = ~np.eye(5, dtype=bool)
    scaled = [
        (a.values - a.values[between].min()) / np.ptp(a.values[between]) for a in links.attributes
    ]
    along = [[table[a, b] for table in scaled for a, b in pairwise(order)] for order in orders]
    squared = weight * np.array([[1 - kendall_tau(a, b) for b in orders] for a in orders])
    squared += (1 - weight) * squareform(pdist(along, "sqeuclidean"))
    centring = np.eye(120) - 1 / 120
    values, vectors = np.linalg.eigh(-centring @ squared @ centring / 2)
    textbook = vectors[:, -2:] * np.sqrt(values[-2:])
    assert pdist(space.points.T) == pytest.approx(pdist(textbook), abs=1e-5)


def test_the_best_order_of_the_cars_axes(example):
    cars = example("cars")
    space = explore(axis_links(cars))
    best = space.best("Strength of r", 2)
    assert len(space) == 5040
    assert space.statistics[0, best] == pytest.approx([0.80797] * 2, abs=5e-6)
    names = [[cars.col_labels[k][:4] for k in order] for order in space.orders[best]]
    assert names[0] == names[1][::-1] == ["Acce", "Hors", "Disp", "Cyli", "Weig", "Mile", "Year"]


def test_an_empty_column_is_named_and_twins_are_told_apart():
    table = reorder.Matrix([[1, 2, np.nan, 4], [3, 1, np.nan, 0]], col_labels=list("aacd"))
    with pytest.raises(InputError, match="no number in “c”"):
        axis_links(table)
    assert axis_links(table, [0, 1, 3]).items == ["a (no. 1)", "a (no. 2)", "d"]


def test_slopes_are_those_of_the_drawn_lines():
    _, r, slope, variance = axis_links([[0, 10, 1], [1, 30, 1], [2, 20, 1]]).attributes
    assert (r.values[0, 1], slope.values[0, 1], r.values[0, 2]) == pytest.approx((0.5, 0, 0))
    assert variance.values[0, 1] == pytest.approx(np.var([0, 0.5, -0.5]))


@pytest.mark.parametrize("closed", [False, True])
def test_statistics_levels_and_standings_match_brute_force(closed):
    links = random_links(6, closed=closed)
    space, table = explore(links), links.attributes[0].values
    orders = [o for o in permutations(range(6)) if o[0] == 0 or not closed]
    costs = np.array([total(table, order, closed) for order in orders])
    assert space.statistics[0].tolist() == costs.tolist()
    assert levels(links, space.orders, "m0", 25).tolist() == [
        total(1 * (table < 25), o, closed) for o in orders
    ]
    assert space.standing(orders[17], "m0") == (np.mean(costs > costs[17]), False)
    assert percentiles.in_words(space, orders[costs.argmin()], "m0") == "the best of all orders"
    percent = 1000 * np.sum(costs > costs[17]) // len(costs) / 10
    assert (
        percentiles.in_words(space, orders[17], "m0") == f"better than {percent:g}% of all orders"
    )


def test_filters_match_brute_force():
    space = explore(random_links(6, symmetric=True))
    orders = space.orders.tolist()
    wanted = {
        Rule("starts", 2): lambda o: o[0] == 2,
        Rule("before", 4, 1): lambda o: o.index(4) < o.index(1),
        Rule("next_to", 0, 5): lambda o: abs(o.index(0) - o.index(5)) == 1,
        Rule("apart", 3, 1): lambda o: abs(o.index(3) - o.index(1)) > 1,
    }
    for rule, obeys in wanted.items():
        assert narrow(space, [rule]).tolist() == [obeys(o) for o in orders]
        # Folding never loses an order unless its mirror image stays.
        kept = {tuple(o) for o in space.orders[narrow(space, [rule], fold=True)].tolist()}
        assert all((tuple(o) in kept) != (tuple(o[::-1]) in kept) for o in orders if obeys(o))
    with pytest.raises(InputError, match="direction"):
        narrow(explore(random_links(4)), fold=True)


@pytest.mark.parametrize("measures", [1, 2, 3, 4])
def test_pareto_matches_its_definition(measures):
    for seed in range(10):
        costs = np.random.default_rng(seed).integers(0, 7, (measures, 80)).astype(np.float32)
        beaten = [any((b <= a).all() and (b < a).any() for b in costs.T) for a in costs.T]
        assert (~pareto_best(costs)).tolist() == beaten


RECORDS = pd.DataFrame(
    [
        ("A", "B", "bus", 10, 5),
        ("A", "B", "air", 50, 1),
        ("B", "C", "bus", 20, 6),
        ("C", "=D", "bus", 5, 2),
        ("A", "C", "air", 70, 1),
    ],
    columns=["from", "to", "mode", "fare", "hours"],
)


@pytest.mark.parametrize(
    ("rule", "fare", "mode"), [("fare", 10, "bus"), ("hours", 50, "air"), (None, 30, None)]
)
def test_the_rule_picks_among_modes(rule, fare, mode):
    links = links_from_records(RECORDS, "from", "to", mode="mode", best_by=rule)
    assert links.attributes[0].values[[0, 1], [1, 0]].tolist() == [fare, fare]
    assert (links.modes and links.modes[1][0]) == mode


def test_a_missing_link_is_never_free():
    space = explore(links_from_records(RECORDS, "from", "to", best_by="fare"))
    assert sorted(space.statistics[0].tolist()) == [35, 35, 85, 85]
    assert "no link for “A” – “=D”" in space.notes[-1] and "rules out 20 orders" in space.notes[-1]
    assert percentiles.in_words(space, [0, 3, 1, 2], "fare") == "needs a link that is missing"
    assert len(explore(links_from_records(RECORDS, "from", "to", directed=True))) == 1
    with pytest.raises(InputError, match="No order reaches every item"):
        explore(links_from_records(RECORDS, "from", "to", closed=True))


def test_the_download_holds_the_chosen_order_first_and_no_formula():
    space = explore(links_from_records(RECORDS, "from", "to", mode="mode", best_by="fare"))
    lines = to_csv(space, np.ones(4, bool), "fare", [1, 0, 2, 3]).decode().splitlines()
    assert lines[1] == "yes,B,A,C,'=D,85,8,bus,air,bus"
    assert [line.split(",")[5] for line in lines[2:]] == ["35", "35", "85"]


def test_a_sample_is_seeded_and_holds_the_planted_best():
    places = np.random.default_rng(0).permutation(18).astype(float)
    links = distance_links(reorder.Matrix(np.abs(places[:, None] - places), kind="distance"))
    space = explore(links, seed=1)
    assert space.is_sample and np.array_equal(space.orders, explore(links, seed=1).orders)
    assert space.statistics[0].min() == 17
    said = percentiles.in_words(space, np.argsort(places).tolist(), "Distance")
    assert said == "the best of all orders"
    assert total(links.attributes[0].values, percentiles.answers(links, "Distance")["tsp"]) == 17
    with pytest.raises(InputError, match="Choose a subset"):
        distance_links(np.eye(31, 40))


def test_selections_count_all_orders_and_not_only_the_drawn():
    links = random_links(9, measures=1)
    space = explore(links)
    allowed = np.ones(len(space), bool)
    scene = Scene(
        space, allowed, find_clusters(space.points), levels(links, space.orders, "m0", 25)
    )
    assert len(scene.spread) < len(space) == math.factorial(9)
    assert scene.matching({"prefix": [3]}).sum() == math.factorial(8)
    table = links.attributes[0].values
    cheap = sum(total(table, (3, 0, *rest)) <= 200 for rest in permutations([1, 2, 4, 5, 6, 7, 8]))
    assert scene.matching({"prefix": [3, 0], "brushes": {"0": [0, 200]}}).sum() == cheap > 0
    assert scene.matching({"sector": [0, 4]}).sum() == scene.sectors()[0, 4] > 0


@pytest.mark.parametrize("scale", [1e-3, 1, 1e3])
def test_default_clusters_find_planted_islands_at_any_scale(scale):
    rng, truth = np.random.default_rng(0), np.arange(3000) % 3
    points = (np.array([[0, 0], [10, 0], [4, 9]])[truth] + rng.uniform(-1, 1, (3000, 2))) * scale
    assert adjusted_rand_score(truth, find_clusters(points.T).labels) > 0.95
