import numpy as np
import pytest

from reorder import Matrix
from reorder.prepare.steps import prepare, with_steps
from reorder.prepare.suggestions import suggestions


def suggested(table):
    return suggestions(prepare(table, []))


def accepted(table):
    first = suggested(table)[0]
    return prepare(table, with_steps([], first.steps, table).steps)


@pytest.mark.parametrize("code", [0, -1, -999, 9999, -99.9])
def test_a_code_among_measurements_is_found(code):
    rng = np.random.default_rng(0)
    values = (rng.uniform(2, 9, (60, 1)) + rng.normal(0, 0.2, (60, 12))).round(2)
    gaps = rng.random(values.shape) < 0.3
    table = Matrix(np.where(gaps, code, values))
    assert suggested(table)[0].is_warning
    done = accepted(table)
    np.testing.assert_array_equal(np.isnan(done.matrix.values), gaps)
    assert suggestions(done) == []


@pytest.mark.parametrize("code", [0, 99])
def test_a_value_can_be_a_code_in_one_column_and_true_in_another(code):
    rng = np.random.default_rng(1)
    values = np.c_[rng.normal(30, 3, 200).round(1), np.arange(200) % 105, rng.poisson(2, 200)]
    values[:20, 0] = code
    assert np.isnan(accepted(Matrix(values)).matrix.values).sum(axis=0).tolist() == [20, 0, 0]


def test_true_zeros_and_true_nines_are_left_alone():
    for seed in range(20):
        rng = np.random.default_rng(seed)
        sizes = rng.lognormal(0, 1, (50, 1)) * rng.lognormal(0, 1.5, 15)
        for values in (
            rng.poisson(sizes),
            rng.negative_binomial(0.3, 0.01, (50, 15)),
            rng.integers(0, 10, (50, 15)),
            np.r_[-1, rng.integers(0, 50, 749)].reshape(50, 15),  # sales, with one return
            rng.integers(-1, 2, (50, 15)),
            rng.normal(0, 0.5, (50, 15)).round(1),
            rng.gamma(0.8, 5, (200, 12)).round(1) * (rng.random((200, 12)) < 0.4),  # rainfall
        ):
            assert suggested(Matrix(values)) == []


def test_a_few_repeated_names_are_offered_for_merging_and_names_of_kinds_are_not():
    values = np.random.default_rng(0).normal(size=(12, 3))
    table = Matrix(values, list("abcdefghijka"))
    np.testing.assert_allclose(accepted(table).matrix.values[0], values[[0, 11]].mean(axis=0))
    assert suggested(Matrix(values, list("abc" * 4))) == []


def test_raw_counts_reach_the_genes_that_differ_whatever_the_samples_sizes():
    rng = np.random.default_rng(0)
    rates = rng.lognormal(4, 2, (3000, 1)) * [1, 6, 1, 6, 1, 6]
    rates[:40] = np.outer(np.full(40, 30), [1, 6, 1, 6 * 30, 30, 6 * 30])
    table = Matrix(rng.poisson(rates))
    assert suggested(table)[0].scale == "rows"
    assert set(range(40)) <= set(accepted(table).places[0].tolist())
    assert suggestions(accepted(table)) == [] == suggested(Matrix(rng.poisson(20, (3000, 6))))
