import networkx as nx
import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import pdist, squareform
from sklearn import datasets, metrics

import reorder
from reorder.methods.auto import clusters
from reorder.methods.auto.valleys import valleys
from tests.helpers import in_one_piece


def agreement(truth, groups):
    return metrics.adjusted_rand_score(truth, groups)


@pytest.mark.parametrize(("load", "least"), [(datasets.load_wine, 0.8), (datasets.load_iris, 0.5)])
def test_published_groups_are_found_untold(load, least):
    values, truth = load(return_X_y=True)
    order = reorder.seriate(values)
    assert order.pattern == "clusters"
    assert agreement(truth, order.row_groups) > least


def test_told_the_number_it_parts_the_irises_that_lie_side_by_side():
    values, truth = datasets.load_iris(return_X_y=True)
    order = reorder.seriate(values, row_groups=3)
    assert agreement(truth, order.row_groups) > 0.85
    assert in_one_piece(order.row_groups[order.rows])


def test_groups_that_overlap_are_found_on_both_axes_and_said_to_overlap():
    rng = np.random.default_rng(0)
    down, across = np.arange(450) % 3, np.arange(60) % 3
    values = 0.7 * (down[:, None] == across) + rng.normal(size=(450, 60))
    order = reorder.seriate(values)
    assert agreement(down, order.row_groups) > 0.8
    assert agreement(across, order.col_groups) == 1
    assert order.details["rows_distinctness"] < 0.8 < order.details["cols_distinctness"]
    assert "some overlap" in str(reorder.describe(values, order))


@pytest.mark.parametrize(("count", "lift"), [(3, 0.8), (4, 0.9), (5, 1), (6, 1.1)])
def test_groups_that_are_equally_far_apart_are_no_ring(count, lift):
    groups = np.arange(200) % count
    values = np.random.default_rng(0).normal(lift * (groups[:, None] == np.arange(60) % count))
    order = reorder.seriate(values, axes="rows")
    assert order.pattern == "clusters" and agreement(groups, order.row_groups) > 0.8


@pytest.mark.parametrize("count", [1, 2, 5])
@pytest.mark.parametrize("pattern", ["band", "clusters"])
def test_the_number_can_be_chosen(pattern, count):
    table = reorder.generate(pattern, 60, 40, noise=0.2)
    order = reorder.seriate(table, row_groups=count, col_groups=count)
    for axis in ("rows", "cols"):
        assert len(order.group_names(axis)) == (count if count > 1 else 0)
    if pattern == "band":
        assert reorder.score(table, order)["spearman_rows"] > 0.98


def test_stages_along_a_line_are_called_both():
    rng = np.random.default_rng(0)
    stage = np.arange(200) % 4
    values = np.outer(stage + rng.uniform(0, 0.4, 200), rng.normal(size=20))
    result = reorder.assess(values + rng.normal(0, 0.2, values.shape), copies=19, resamples=2)
    assert result.pattern == "gradient" and "in 4 groups" in result.sentence
    assert agreement(stage, result.ordering.row_groups) == 1
    assert {"group", "ends"} <= {f.kind for f in reorder.describe(values, result.ordering)}


@pytest.mark.parametrize("count", [2, 3, 6])
def test_a_network_has_as_many_communities_as_were_planted(count):
    rng, groups = np.random.default_rng(count), np.arange(180) % count
    upper = np.triu(rng.random((180, 180)) < np.where(groups[:, None] == groups, 0.3, 0.02), 1)
    assert agreement(groups, reorder.seriate(upper | upper.T).row_groups) > 0.95


def test_items_keyed_in_reverse_stay_with_their_factor():
    rng, factor = np.random.default_rng(0), np.arange(30) % 5
    answers = rng.normal(size=(5, 500))[factor] * rng.choice([-1, 1], (30, 1))
    correlations = np.corrcoef(answers + rng.normal(size=answers.shape))
    order = reorder.seriate(correlations)
    first = reorder.describe(correlations, order)[0]
    among = np.abs(correlations[np.ix_(first.members, first.members)])
    assert first.figures["within"] == pytest.approx(among[np.triu_indices(6, 1)].mean())
    assert agreement(factor, order.row_groups) == 1
    assert "whatever the sign" in order.notes[0]


def test_a_few_outlying_rows_are_no_group():
    values = np.random.default_rng(0).normal(size=(70, 24))
    values[:2] += 8
    assert reorder.seriate(values).row_groups is None


def test_the_silhouette_is_scikit_learns():
    points, groups = np.random.default_rng(0).normal(size=(30, 3)), np.r_[np.arange(29) % 3, 3]
    found = clusters.silhouette(squareform(pdist(points)), groups)
    assert found == pytest.approx(metrics.silhouette_score(points, groups))


def test_a_valley_is_as_deep_as_that_of_the_smoothed_density():
    groups = np.arange(100_000) % 2
    points = np.random.default_rng(0).normal(size=(100_000, 1)) + 4 * groups[:, None]
    density = stats.norm(scale=np.hypot(1, 0.12 * 4)).pdf
    (valley,) = valleys(points, groups, np.array([[0.0], [4.0]]))
    assert valley.depth == pytest.approx(1 - 2 * density(2) / (density(0) + density(4)), abs=0.02)


def test_the_modularity_is_networkxs():
    rng = np.random.default_rng(0)
    links = clusters.neighbour_graph(squareform(pdist(rng.normal(size=(40, 3)))))
    groups = rng.integers(0, 4, 40)
    wanted = nx.community.modularity(
        nx.from_numpy_array(links), [np.flatnonzero(groups == g) for g in range(4)]
    )
    assert clusters.modularity(links, groups) == pytest.approx(wanted)


def test_groups_that_nest_are_offered_at_both_levels():
    rng, fine = np.random.default_rng(0), np.arange(180) % 9
    centres = rng.normal(size=(3, 40))[fine % 3] + 0.35 * rng.normal(size=(9, 40))[fine]
    values = centres + rng.normal(0, 0.4, centres.shape)
    assert {3, 9} <= set(reorder.seriate(values, axes="rows").details["rows_levels"])
    for count in (3, 9):
        order = reorder.seriate(values, axes="rows", row_groups=count)
        assert agreement(fine % count, order.row_groups) == 1


@pytest.mark.parametrize(("count", "size"), [(2, 3), (3, 3), (10, 4), (16, 10)])
def test_groups_that_stand_apart_are_found_however_small(count, size):
    rng, groups = np.random.default_rng(count), np.arange(count * size) % count
    values = rng.normal(size=(count, 40))[groups] + rng.normal(0, 0.3, (len(groups), 40))
    assert agreement(groups, reorder.seriate(values, axes="rows").row_groups) == 1


def test_communities_of_species_in_sparse_counts_are_no_band():
    rng, habitat = np.random.default_rng(0), np.arange(90) % 3
    rates = rng.lognormal(0, 2, (3, 200))[habitat] * rng.lognormal(0, 1, (90, 200))
    order = reorder.seriate(rng.poisson(rates), scale="shares", axes="rows")
    assert order.pattern == "clusters" and agreement(habitat, order.row_groups) > 0.9


@pytest.mark.parametrize("rows", [40, 400])
def test_a_gaussian_cloud_has_no_groups(rows):
    for rng in map(np.random.default_rng, range(3)):
        values = rng.normal(size=(rows, 6)) @ rng.normal(size=(6, 20))
        assert reorder.seriate(values, axes="rows").row_groups is None


def test_a_series_that_ends_a_little_off_its_start_is_a_ring():
    rng = np.random.default_rng(0)
    t = np.arange(48)[:, None] / 48
    phase = 2 * np.pi * t - 0.7 * np.sin(2 * np.pi * t)  # slow at night, and fast by day
    days = np.sin(phase + rng.uniform(0, 7, 200)) + 0.15 * t * rng.normal(size=200)
    order = reorder.seriate(days, axes="rows")
    assert "series" in order.details["candidates"] and order.pattern == "ring"


def test_a_cut_too_many_does_not_hide_the_gaps_between_the_cars_engines():
    cars = reorder.example("cars")
    groups = reorder.seriate(cars, scale="auto").row_groups
    cylinders = cars.values[:, cars.col_labels.index("Cylinders")]
    assert [len(set(groups[cylinders == k])) for k in (4, 6, 8)] == [1, 1, 1] and groups.max() == 2


def test_a_noisy_narrow_band_is_not_cut_at_its_shallow_valleys():
    band = reorder.generate("band", 250, 250, noise=0.5, b=0.1, seed=2)
    assert reorder.seriate(band).pattern != "clusters"
