import csv
from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform
from scipy.stats import spearmanr

import reorder
from reorder.metrics import recovery
from reorder.metrics.registry import METRICS
from tests.helpers import FILES

RNG = np.random.default_rng(0)


def neighbours(values, steps):
    for (i, j), (di, dj) in product(np.ndindex(values.shape), steps):
        if 0 <= i + di < len(values) and 0 <= j + dj < values.shape[1]:
            pair = values[i, j], values[i + di, j + dj]
            if not np.isnan(pair).any():
                yield pair


@pytest.mark.parametrize("shape", [(1, 5), (6, 1), (5, 7)])
@pytest.mark.parametrize("gaps", [0, 0.2])
def test_neighbour_metrics_by_brute_force(shape, gaps):
    values = np.where(RNG.random(shape) < gaps, np.nan, RNG.normal(size=shape))
    scores = reorder.score(values)
    eight = list(product((-1, 0, 1), repeat=2))
    assert scores["moore_stress"] == pytest.approx(
        sum(abs(a - b) for a, b in neighbours(values, eight))
    )
    z = values - np.nanmean(values)
    products = [a * b for a, b in neighbours(z, [(0, 1), (1, 0), (0, -1), (-1, 0)])]
    assert scores["morans_i"] == pytest.approx(max(-1, np.mean(products) / np.nanmean(z * z)))


@pytest.mark.parametrize("shape", [(2, 2), (3, 3), (1, 7), (4, 9), (5, 7)])
def test_any_checkerboard_has_morans_i_of_minus_one(shape):
    assert reorder.score(np.indices(shape).sum(axis=0) % 2)["morans_i"] == pytest.approx(-1)


def test_spans_use_distances_as_they_are_and_turn_similarities_round():
    distances = np.array([[0, 3, 9], [3, 0, 5], [9, 5, 0]])
    assert reorder.score(distances)["minimal_span_rows"] == 8
    assert reorder.score(1 - distances / 10)["minimal_span_cols"] == pytest.approx(0.8)


def test_recovery_against_scipy():
    for n in range(2, 30):
        places = RNG.permutation(n)
        turns = [abs(spearmanr(np.roll(places, k), range(n)).statistic) for k in range(n)]
        assert recovery.spearman(places) == pytest.approx(turns[0])
        assert recovery.circular(places) == pytest.approx(max(turns))


def test_partition_distance_by_brute_force():
    for _ in range(30):
        a, b = RNG.integers(0, 4, (2, 12))
        fewest = min(np.count_nonzero(np.array(names)[a] != b) for names in permutations(range(4)))
        assert recovery.partition_distance(a, b) == fewest
    assert recovery.misplaced(np.array([2, 2, 0, 1, 1, 1])) == 0
    assert recovery.misplaced(np.array([0, 0, 1, 0, 1, 1])) == 2


@pytest.mark.parametrize("name", METRICS)
def test_every_metric_prefers_the_planted_order(name):
    table = reorder.generate("clusters" if "partition" in name else "band", 40, 30, b=None)
    table = reorder.transform(table, "threshold", level=0.5)
    planted = reorder.Ordering(table.row_truth.order, table.col_truth.order)
    if name.endswith("_back"):
        rank = np.random.default_rng(0).permutation(20)
        table, planted = (
            reorder.Matrix(rank[:, None] < rank),
            reorder.Ordering(*[rank.argsort()] * 2),
        )
    good, shuffled = (reorder.score(table, order, [name])[name] for order in (planted, None))
    assert good < shuffled if METRICS[name].better == "lower" else good > shuffled
    assert reorder.score(planted.apply(table), metrics=[name])[name] == pytest.approx(good)


@pytest.mark.parametrize(
    "values",
    [[[1.0]], [[1, 2, 4]], np.zeros((3, 4)), [[1, np.nan], [np.nan] * 2], np.full((2, 3), np.nan)],
)
def test_every_metric_that_applies_gives_a_number(values):
    table = reorder.Matrix(values)
    names = [name for name, metric in METRICS.items() if not metric.obstacle(table)]
    assert np.isfinite(list(reorder.score(table, metrics=names).values())).all()


def test_a_metric_that_does_not_apply_says_why(example):
    with pytest.raises(reorder.InputError, match="true order"):
        reorder.score(example("moods"), metrics=["spearman_rows"])
    with pytest.raises(reorder.InputError, match="moore_stress"):
        reorder.score(example("moods"), metrics=["beauty"])


def test_compare_has_a_row_for_each_method(example):
    table = example("townships")
    frame = reorder.compare(table, {"fvs": {}, "olo": {"linkage": "single"}})
    assert list(frame.index) == ["fvs", "olo"]
    wanted = reorder.score(table, reorder.seriate(table, "olo", linkage="single"))
    assert frame.loc["olo"].drop("seconds").to_dict() == wanted


with (FILES / "criteria.csv").open() as file:
    CRITERIA = list(csv.reader(file))[1:]


@pytest.mark.parametrize(("file", "name", "value"), CRITERIA)
def test_agrees_with_r_seriation(example, file, name, value):
    table = example(file.removesuffix(".csv"))
    assert reorder.score(table, metrics=[name])[name] == pytest.approx(float(value), rel=1e-6)
    name = name.replace("_rows", "_cols")
    assert reorder.score(table.transposed(), metrics=name)[name] == pytest.approx(
        float(value), rel=1e-6
    )


@pytest.mark.parametrize("levels", [2, 1000], ids=["tied", "distinct"])
def test_triple_sums_by_brute_force(levels):
    values = RNG.integers(0, levels, (19, 4))
    d = squareform(pdist(values))
    gains = np.array(
        [(d[i, j] - d[i, k], d[i, j] - d[k, j]) for i, k, j in combinations(range(19), 3)]
    )
    wanted = {
        "ar_events_rows": (gains < 0).sum(),
        "ar_deviations_rows": -gains[gains < 0].sum(),
        "gradient_raw_rows": np.sign(gains).sum(),
        "gradient_weighted_rows": gains.sum(),
    }
    assert reorder.score(values, metrics=wanted) == pytest.approx(wanted)


def test_graph_metrics_by_brute_force():
    upper = np.triu(RNG.random((12, 12)) < 0.3, 1)
    cells = np.argwhere(upper | upper.T).tolist()
    wanted = {
        "bandwidth": max(i - j for i, j in cells),
        "profile": sum(max([i - j for i, j in cells if i == row] + [0]) for row in range(12)),
        "linear_arrangement": sum(i - j for i, j in cells if i > j),
        "crossings": sum((i - k) * (j - m) < 0 for (i, j), (k, m) in combinations(cells, 2)),
    }
    assert reorder.score(upper | upper.T, metrics=wanted) == wanted
