"""Arithmetic whose results are written as a person would write them: 0.1 + 0.2 is 0.3."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_SURE_DIGITS = 15  # any decimal number with this many digits survives being stored as a float
_EXACT_POWER = 22  # the highest power of ten that a float holds exactly


def rounded(values: Floats, digits: int = _SURE_DIGITS, sizes: Floats | None = None) -> Floats:
    """Round to significant digits, counted from the first digit of `sizes` if those are given."""
    result = np.array(values, float)
    which = np.isfinite(result) & (result != 0)
    given, size = result[which], np.abs(result if sizes is None else sizes)[which]
    places = digits - 1 - np.floor(np.log10(size)).astype(int)
    is_quick = (places >= 0) & (places <= _EXACT_POWER)
    power = 10.0 ** places[is_quick]
    given[is_quick] = np.rint(given[is_quick] * power) / power
    given[~is_quick] = list(map(round, given[~is_quick].tolist(), places[~is_quick].tolist()))
    result[which] = given + 0.0  # or a tiny negative number would become −0
    return result


def sums(values: Floats, groups: NDArray[np.intp], size: int) -> Floats:
    """Add up the values of each group, numbered from 0 to `size` - 1, without binary noise.

    pandas compensates for the error of each addition (Kahan summation). What remains is the error
    of storing the terms, so a sum is rounded by their sizes: 100.1 − 100 is 0.1.
    """
    import pandas as pd

    numbered = pd.Categorical.from_codes(groups, pd.RangeIndex(size))
    totals = pd.Series(values).groupby(numbered, observed=False).sum().to_numpy(float, copy=True)
    added = np.bincount(groups, minlength=size) > 1
    sizes = np.bincount(groups, np.abs(values), size).astype(float)
    totals[added] = rounded(totals[added], sizes=sizes[added])
    return totals
