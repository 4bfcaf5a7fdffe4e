import pickle

import numpy as np
import pytest
from scipy import stats
from sklearn.datasets import load_breast_cancer, load_wine

import reorder
from benchmarks import cases
from reorder import InputError, Matrix
from reorder.experiments.noise import NOISES
from reorder.experiments.patterns import PATTERNS
from reorder.figures import colours
from reorder.figures.style import FigureStyle
from reorder.matrix import as_matrix
from reorder.metrics.recovery import misplaced
from reorder.prepare.scale_choice import choose_scale, scaled
from reorder.prepare.scales import SCALES
from tests.methods.test_contract import AWKWARD

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def mixed_units(rng):
    return rng.normal(5, 1, (50, 6)) * [1, 10, 1000, 0.1, 3, 50]


def word_counts(rng):
    return rng.poisson(np.outer(rng.lognormal(7, 0.8, 40), 0.15 / np.arange(1, 201)))


def sparse_counts(rng):
    niches = np.exp(-np.square(np.subtract.outer(rng.random(60), rng.random(80)) / 0.05))
    return rng.poisson(niches * rng.lognormal(2, 1, (60, 1)) * rng.lognormal(0, 1, 80))


def trade(rng):
    return np.outer(*rng.lognormal(0, 2, (2, 40))) * rng.lognormal(0, 1, (40, 40))


def contacts(rng):
    upper = np.triu(rng.poisson(3000 / (1 + abs(np.subtract.outer(range(80), range(80)))) ** 1.5))
    return upper + np.triu(upper, 1).T


def seasons(rng):
    values = 10 + 8 * np.sin(np.arange(12) / 2) + rng.normal(size=(30, 12))
    return Matrix(values, col_labels=MONTHS)


KINDS = {
    mixed_units: "columns",
    lambda rng: mixed_units(rng) - mixed_units(rng): "columns",
    lambda rng: np.column_stack([rng.integers(0, 2, (80, 5)), rng.integers(1, 9e4, 80)]): "columns",
    lambda rng: mixed_units(rng).T: "rows",
    lambda rng: rng.normal([5.8, 3, 3.8, 2], 0.5, (50, 4)): "centred",
    lambda rng: rng.normal(0, np.r_[np.full(40, 8), np.ones(40)], (30, 80)): "none",
    word_counts: "relative_shares",
    sparse_counts: "shares",
    trade: "log",
    contacts: "log",
    seasons: "none",
    lambda rng: rng.integers(1, 6, (80, 12)): "none",
    lambda rng: rng.random((30, 20)) < 0.1: "none",
    lambda rng: np.corrcoef(rng.normal(size=(12, 50))): "none",
}


@pytest.mark.parametrize(("make", "name"), KINDS.items())
def test_each_kind_of_table_gets_its_scale(make, name):
    assert {choose_scale(as_matrix(make(np.random.default_rng(s)))).name for s in range(3)} == {
        name
    }


@pytest.mark.parametrize("pattern", PATTERNS)
def test_planted_patterns_stay_as_given(pattern):
    tables = [reorder.generate(pattern, 60, 40, noise=0.1, noise_kind=kind) for kind in NOISES]
    assert {choose_scale(table).name for table in tables} == {"none"}


def test_two_values_are_not_put_on_a_scale_of_their_own():
    values = np.array([[1.0, 900, 0.02], [3, 400, 0.07]])
    assert choose_scale(Matrix(values)).name not in ("columns", "rows")
    assert choose_scale(Matrix(values.T)).name != "rows"


def test_the_scales_by_their_formulas():
    counts = np.array([[0, 1, 3], [9, 0, 16], [0, 0, 0], [4, 99, 1.0]])
    roots = np.sqrt(counts / np.maximum(counts.sum(axis=1, keepdims=True), 1))
    wanted = {
        "none": counts,
        "log": np.log10(1 + counts),
        "centred": counts - counts.mean(axis=0),
        "columns": stats.zscore(counts, 0, ddof=1),
        "shares": roots,
        "relative_shares": roots - roots.mean(axis=0),
    }
    for name, values in wanted.items():
        np.testing.assert_allclose(scaled(Matrix(counts), name).matrix.values, values, atol=1e-12)
    by_rows = scaled(Matrix(counts.T), "rows").matrix.values
    np.testing.assert_allclose(by_rows, wanted["columns"].T)


def test_a_long_tailed_column_is_logged_and_named():
    values = np.column_stack([np.arange(1.0, 31), 2.0 ** np.arange(30)])
    table = scaled(Matrix(values, col_labels=["even", "doubling"]), "columns")
    assert table.logged == ["doubling"]
    np.testing.assert_allclose(
        table.matrix.values[:, 1], stats.zscore(np.log1p(values[:, 1]), ddof=1)
    )


@pytest.mark.parametrize("name", [name for name in SCALES if name not in ("none", "centred")])
def test_the_unit_does_not_matter(name):
    values = sparse_counts(np.random.default_rng(0)).astype(float)
    first, second = (scaled(Matrix(values * unit), name).matrix.values for unit in (1, 1e-7))
    np.testing.assert_allclose(first, second, atol=1e-9)


@pytest.mark.parametrize("case", AWKWARD)
def test_any_table_takes_any_scale_or_is_told_why_not(case):
    matrix = as_matrix(AWKWARD[case])
    assert not SCALES[choose_scale(matrix).name].obstacle(matrix)
    for name, scale in SCALES.items():
        if scale.obstacle(matrix):
            with pytest.raises(InputError, match="Use auto or none"):
                scaled(matrix, name)
            continue
        table = pickle.loads(pickle.dumps(scaled(matrix, name)))  # as a worker gets it
        assert np.array_equal(np.isnan(table.matrix.values), np.isnan(matrix.values))
        assert colours.styled(table).ticks


def test_methods_and_metrics_use_the_scale_and_only_when_asked():
    values = mixed_units(np.random.default_rng(0))
    z = stats.zscore(values, ddof=1)
    order = reorder.seriate(values, "olo", scale="auto")
    assert order.params["scale"] == "columns"
    assert np.array_equal(order.rows, reorder.seriate(z, "olo").rows)
    assert not np.array_equal(order.rows, reorder.seriate(values, "olo").rows)
    assert reorder.score(values, order, scale="auto") == pytest.approx(reorder.score(z, order))
    assert reorder.score(values, order) == reorder.score(values, order, scale="none")
    compared = reorder.compare(values, ["olo"], scale="auto").loc["olo", "moore_stress"]
    assert compared == pytest.approx(reorder.score(z, order)["moore_stress"])
    chance = reorder.assess(values, scale="auto", copies=19, resamples=1).chance_copy
    np.testing.assert_allclose(np.sort(chance.values, 0), np.sort(z, 0))
    with pytest.raises(InputError, match="relative_shares"):
        reorder.seriate(values, scale="z")


def test_leaf_ordering_gathers_the_wine_cultivars_on_the_automatic_scale():
    wine = load_wine()
    raw, on_scale = (reorder.seriate(wine.data, "olo", scale=s).rows for s in (None, "auto"))
    assert misplaced(wine.target[on_scale]) < 0.2 * len(raw) < misplaced(wine.target[raw])


@pytest.mark.parametrize("load", [load_wine, load_breast_cancer])
def test_no_colour_covers_much_of_a_table_in_mixed_units(load):
    def largest_share(scale):
        table = scaled(Matrix(load().data), scale)
        shares = colours.shares(table.matrix.values, colours.styled(table))
        return np.histogram(shares, 8, (0, 1))[0].max() / shares.size

    assert largest_share("auto") < 0.3 and largest_share("none") > 0.75


def test_the_legend_and_its_limits_are_in_the_users_unit():
    counts = Matrix([[0, 1, 9], [99, 999, 0]])
    limited = colours.styled(scaled(counts, "log"), FigureStyle(high=99))
    assert (limited.ticks[-1][1], limited.high) == ("≥ 99", pytest.approx(2))


def two_orders(rng):
    """One column in a large unit runs along one order, and eight in a small unit along another."""
    large, small = rng.permutation(60), rng.permutation(60)
    values = np.column_stack([1000.0 * large, small[:, None] + rng.normal(0, 1, (60, 8))])
    return values, large, small


def follows(truth, order):
    return abs(stats.spearmanr(truth[order.rows], range(len(truth)))[0])


def test_auto_obeys_a_named_scale_and_chooses_one_otherwise():
    values, large, small = two_orders(np.random.default_rng(0))
    as_given = reorder.seriate(values, scale="none")
    assert follows(large, as_given) > 0.99 and as_given.notes == ()
    assert follows(small, reorder.seriate(values)) > 0.9
    stress = reorder.compare(values, ["auto"], ["moore_stress"], scale="none").iloc[0, 0]
    assert stress == reorder.score(values, as_given)["moore_stress"]


def test_as_given_does_not_compare_presences_by_their_proportions():
    table = cases.FAMILIES["sparse presence"](np.random.default_rng(0))
    views = [reorder.seriate(table, scale=scale).details["view"] for scale in ("auto", "none")]
    assert views == ["proportions", "values"]


@pytest.mark.parametrize("make", KINDS)
def test_auto_without_a_scale_makes_the_same_decision_as_the_app(make):
    table = make(np.random.default_rng(0))
    free, chosen = (reorder.seriate(table, scale=scale) for scale in (None, "auto"))
    assert (free.rows.tolist(), free.cols.tolist()) == (chosen.rows.tolist(), chosen.cols.tolist())


def test_correlations_and_those_that_vary_most_can_take_a_sensible_scale():
    values = mixed_units(np.random.default_rng(0))
    z = stats.zscore(values, ddof=1)
    as_released = reorder.transform(values, "correlate", by="rows")
    np.testing.assert_allclose(as_released.values, np.corrcoef(values))
    sensible = reorder.transform(values, "correlate", by="rows", scale="auto")
    np.testing.assert_allclose(sensible.values, np.corrcoef(z))
    kept = reorder.transform(values, "most_variable", count=5, scale="auto").row_labels
    assert sorted(int(label) - 1 for label in kept) == sorted(np.argsort(-z.std(axis=1))[:5])
    values[:, 3] *= np.random.default_rng(1).lognormal(0, 0.8, 50)  # the smallest unit
    most = reorder.transform(values, "most_variable", count=1, by="cols", scale="auto")
    assert most.col_labels == ("4",)
    with pytest.raises(InputError, match="all vary alike"):
        reorder.transform(values, "most_variable", by="cols", scale="columns")
