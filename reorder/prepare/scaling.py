"""Changes of scale. Missing cells stay missing, and a constant line becomes 0."""

import numpy as np

from reorder.errors import InputError
from reorder.matrix import Floats
from reorder.prepare.distances import unit_scale
from reorder.prepare.missing import mean_of_known

_CONSTANT = 1e-10  # a smaller sum of squared z-scores is the rounding error of a constant line


def _from_lowest(values: Floats, axis: int) -> Floats:
    """Safe to square and to subtract, and exactly 0 along a constant line."""
    values = values / unit_scale(np.nan_to_num(values))
    return values - np.fmin.reduce(values, axis=axis, keepdims=True)


def spread(values: Floats, axis: int) -> Floats:
    """Standard deviations, with n − 1 as spreadsheets and R have it, up to a common factor."""
    shifted = _from_lowest(values, axis)
    squares = np.nansum(np.square(shifted - mean_of_known(shifted, axis)), axis, keepdims=True)
    known = np.count_nonzero(~np.isnan(values), axis=axis, keepdims=True)
    return np.sqrt(squares / np.maximum(known - 1, 1))


def z_scores(values: Floats, axis: int) -> Floats:
    shifted, deviation = _from_lowest(values, axis), spread(values, axis)
    return (shifted - mean_of_known(shifted, axis)) / np.where(deviation > 0, deviation, 1)


def half_whitened(values: Floats) -> Floats:
    """Return the centred columns with each singular value replaced by its square root, in units of
    the result's standard deviation. Whitening in full would make noise as strong as any trend."""
    shifted = _from_lowest(values, 0)
    centred = np.nan_to_num(shifted - mean_of_known(shifted, 0))
    tall = centred if len(centred) >= centred.shape[1] else centred.T
    tall = tall / (np.abs(tall).max() or 1)
    squares, directions = np.linalg.eigh(tall.T @ tall)
    is_there = squares > _CONSTANT * squares[-1]
    squares, directions = squares[is_there], directions[:, is_there]
    tall = tall @ ((directions * squares**-0.25) @ directions.T)
    tall /= np.sqrt(np.square(tall).mean()) or 1
    return np.where(np.isnan(values), np.nan, tall if tall.shape == values.shape else tall.T)


def skewness(values: Floats) -> Floats:
    """Of each column; 0 for a constant or empty one."""
    z = z_scores(values, 0)
    return np.nan_to_num(mean_of_known(z * z * z, 0)[0])


def unit_range(values: Floats, axis: int) -> Floats:
    shifted = _from_lowest(values, axis)
    highest = np.fmax.reduce(shifted, axis=axis, keepdims=True)
    return shifted / np.where(highest > 0, highest, 1)


def ranks(values: Floats, axis: int) -> Floats:
    """From 1; ties share their mean rank."""
    from scipy.stats import rankdata

    # Infinity sorts last, and so leaves the ranks of the known cells as they are.
    gaps = np.isnan(values)
    return np.where(gaps, np.nan, rankdata(np.where(gaps, np.inf, values), axis=axis))


def logarithm(values: Floats) -> Floats:
    lowest = np.fmin.reduce(values, axis=None)
    if lowest <= -1:
        raise InputError(
            f"log(1 + x) needs values above −1, and this table goes down to {lowest:g}. "
            "Use ranks to tame its large values."
        )
    return np.log1p(values)


def correlations(values: Floats) -> Floats:
    """Pearson's r between rows, each pair over the cells that both have. It is missing where
    fewer than two are shared, or one of the rows is constant over them."""
    known = (~np.isnan(values)).astype(np.float64)
    z = np.nan_to_num(z_scores(values, 1))
    if known.all():
        products, squares = z @ z.T, np.square(z).sum(axis=1, keepdims=True)
    else:
        shared, sums = np.maximum(known @ known.T, 1), z @ known.T
        products = z @ z.T - sums * sums.T / shared
        squares = np.square(z) @ known.T - np.square(sums) / shared
    squares = np.where(squares > _CONSTANT, squares, np.nan)
    result = np.clip(products / np.sqrt(squares * squares.T), -1, 1)
    np.fill_diagonal(result, 1.0)
    return result
