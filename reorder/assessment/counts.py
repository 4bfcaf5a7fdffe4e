"""Cells of a contingency table that depart from independence by more than counting noise."""

import math
from dataclasses import dataclass

import numpy as np

from reorder.matrix import Floats, Matrix

# After Bonferroni's correction. It is stricter than the permutation test's level, because either
# test can make a verdict, and together they must not raise many more false alarms than one.
_LEVEL = 0.005
# With large counts even a trifle is significant. A cell must be this factor from its expectation.
_SMALLEST_RATIO = 1.1
# The largest column's total over the median one's. Beyond it, they are likelier in other units.
_UNLIKE_COLUMNS = 50
# Pearson's chi-square over its degrees of freedom is 1 or more for counts. Well under that, whole
# numbers are ratings or measurements.
_LEAST_DISPERSION = 0.7
_STANDARD_ERRORS = 2  # by which a chi-square may exceed its mean and still be counting noise
_MOST_KEPT = 50  # cells each way, which is more than are ever named
_LARGEST_COUNT = 1e12  # far more than anyone counts, and safe to add up and to draw at random


@dataclass(frozen=True)
class Cell:
    row: int
    col: int
    count: float
    expected: float


@dataclass(frozen=True)
class Association:
    chi_square: float
    freedom: int
    p_value: float  # of the most extreme cell, times the number of cells
    cells: tuple[Cell, ...]  # those that are significant, the most extreme first

    def __str__(self) -> str:
        p = "< 0.001" if self.p_value < 0.001 else f"= {self.p_value:.1g}"
        return f"χ² = {self.chi_square:,.0f}, p {p}"


def could_be_counts(matrix: Matrix) -> bool:
    """Return whether the values are whole, and vary at least about as much as counts must."""
    if not _are_whole_amounts(matrix):
        return False
    statistic, freedom = _chi_square(matrix.values)
    return statistic >= min(_LEAST_DISPERSION * freedom, freedom - _noise_margin(freedom))


def differ_only_in_totals(matrix: Matrix) -> bool:
    """Return whether the cells are what their totals predict, up to counting noise."""
    if not could_be_counts(matrix):
        return False
    statistic, freedom = _chi_square(matrix.values)
    return freedom > 0 and statistic <= freedom + _noise_margin(freedom)


def _are_whole_amounts(matrix: Matrix) -> bool:
    lowest, highest = matrix.extent
    if matrix.kind != "table" or matrix.row_units or matrix.col_units or matrix.missing:
        return False
    if matrix.typed_axis:
        return False
    return lowest >= 0 and 1 < highest < _LARGEST_COUNT and not np.any(matrix.values % 1)


def _noise_margin(freedom: int) -> float:
    return _STANDARD_ERRORS * math.sqrt(2 * freedom)


def _chi_square(counts: Floats) -> tuple[float, int]:
    """Return Pearson's statistic and its degrees of freedom."""
    expected = expected_counts(counts)
    some = expected > 0
    freedom = (some.any(axis=1).sum() - 1) * (some.any(axis=0).sum() - 1)
    return float((np.square(counts - expected)[some] / expected[some]).sum()), int(freedom)


def expected_counts(counts: Floats) -> Floats:
    """Return what the totals alone predict."""
    return np.outer(counts.sum(axis=1), counts.sum(axis=0)) / (counts.sum() or 1)


def association(matrix: Matrix, tried: int) -> Association | None:
    """Return None unless the table could be counts, and some cell departs from its totals.

    `tried` is the number of cells that the table was picked from. Each cell is set against the
    rest of its row and its column by the likelihood-ratio test (G-test) of a 2 × 2 table.
    """
    if not _are_whole_amounts(matrix):
        return None
    counts, expected = matrix.values, expected_counts(matrix.values)
    down, across = counts.sum(axis=1, keepdims=True), counts.sum(axis=0, keepdims=True)
    if across.max() > _UNLIKE_COLUMNS * np.median(across[across > 0]):
        return None
    rest = counts.sum() - down - across
    g = 2 * (
        _deviance(counts, expected)
        + _deviance(down - counts, down - expected)
        + _deviance(across - counts, across - expected)
        + _deviance(rest + counts, rest + expected)
    )

    def p_value(k: int) -> float:
        return tried * math.erfc(math.sqrt(max(g.flat[k], 0) / 2))

    found: list[int] = []
    for side in (counts > _SMALLEST_RATIO * expected, expected > _SMALLEST_RATIO * counts):
        places = np.flatnonzero(side)
        extreme = places[np.argsort(-g.flat[places], kind="stable")[:_MOST_KEPT]]
        found += [k for k in extreme.tolist() if p_value(k) <= _LEVEL]
    if not found:
        return None
    found.sort(key=lambda k: -g.flat[k])
    return Association(
        *_chi_square(counts),
        p_value(found[0]),
        tuple(
            Cell(
                k // counts.shape[1],
                k % counts.shape[1],
                float(counts.flat[k]),
                float(expected.flat[k]),
            )
            for k in found
        ),
    )


def _deviance(observed: Floats, expected: Floats) -> Floats:
    some = (observed > 0) & (expected > 0)
    return observed * np.log(np.where(some, observed, 1) / np.where(some, expected, 1))
