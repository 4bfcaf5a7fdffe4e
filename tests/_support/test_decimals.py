from decimal import Decimal

import numpy as np
import pytest

from reorder._support import decimals


@pytest.mark.parametrize("exponent", [-40, -12, -2, 0, 9, 30])
@pytest.mark.parametrize("lowest", [0, -99_999])
def test_sums_are_those_of_decimal_arithmetic(exponent, lowest):
    rng = np.random.default_rng(0)
    typed = [Decimal(k).scaleb(exponent) for k in rng.integers(lowest, 99_999, 20_000).tolist()]
    groups = (300 * rng.random(len(typed)) ** 8).astype(np.intp)  # from a few terms to thousands
    exact = [Decimal(0)] * 301
    for group, term in zip(groups, typed, strict=True):
        exact[group] += term
    assert decimals.sums(np.array(typed, float), groups, 301).tolist() == list(map(float, exact))


def test_a_lone_value_keeps_all_its_digits():
    assert decimals.sums(np.array([1 / 3]), np.array([1]), 2).tolist() == [0, 1 / 3]


def test_rounding_is_to_significant_digits_at_any_size():
    rng = np.random.default_rng(0)
    values = np.r_[rng.normal(size=500) * 10.0 ** rng.integers(-300, 300, 500), 0, np.nan, np.inf]
    np.testing.assert_array_equal(decimals.rounded(values, 7), [float(f"{x:.7g}") for x in values])
