"""A table freed of what should not matter: its offset, unit and sign, and the order it came in."""

from dataclasses import dataclass

import numpy as np

from reorder.matrix import Floats, Indices
from reorder.prepare.scale_choice import SMALL_COUNT
from reorder.prepare.tolerances import ROUNDING

_SAMPLE = 300  # lines each way, which are enough to tell the kind of values
# Rounds of colour refinement. Each tells apart lines that differ only in the lines they cross.
_REFINEMENTS = 3
_DIGITS = 9  # of a sum; the rest depend on the order of its terms
# A value within this share of a step is on it, which allows for numbers that were rounded.
_ON_STEP = 0.01

# The rest were tuned on the benchmarks `real` and `recovery`.
# Amounts are skewed: strongly, or moderately with some cells at the very bottom.
_SKEWED, _STRONGLY_SKEWED, _SOME_AT_FLOOR = 0.5, 1.2, 0.01
# Counts seldom reach their largest value. Ratings on a fixed scale do, in more cells than this.
_SOME_AT_CEILING = 0.02
# The step is read off this many of the commonest values, and must suit this share of the cells.
_COMMONEST, _MOSTLY = 6, 0.95


@dataclass(frozen=True, eq=False)
class StandardForm:
    values: Floats  # from 0 to 1, with the bulk of them at the low end
    are_amounts: bool = False  # counts, presences, concentrations and the like
    steps: float = np.inf  # how many equal steps lead from 0 to 1, if the values lie on such
    are_shares: bool = False  # the rows were made shares of their totals before


def standard_form(values: Floats) -> StandardForm:
    low, high = values.min(), values.max()
    if low == high:
        return StandardForm(np.zeros(values.shape))
    some = np.s_[:: 1 + len(values) // _SAMPLE, :: 1 + values.shape[1] // _SAMPLE]
    centred = (values[some] - low) / (high - low)
    centred -= centred.mean()
    skew = np.mean(centred * centred * centred) / (np.mean(centred * centred) ** 1.5 or 1)
    standard = high - values if skew < -ROUNDING else values - low
    standard /= high - low
    sample = standard[some]
    steps = _equal_steps(sample)
    are_skewed = abs(skew) > (
        _SKEWED if np.mean(sample == 0) > _SOME_AT_FLOOR else _STRONGLY_SKEWED
    )
    are_ratings = 1 < steps <= SMALL_COUNT and np.mean(sample == 1) > _SOME_AT_CEILING
    return StandardForm(standard, bool(are_skewed and not are_ratings), steps)


def _equal_steps(sample: Floats) -> float:
    """Judged on the commonest values, since what stands in for a missing cell is on no step."""
    levels, counts = np.unique(np.round(sample, _DIGITS), return_counts=True)
    common = levels[np.argsort(-counts, kind="stable")[:_COMMONEST]]
    if len(common) < 2:
        return np.inf
    steps = np.round(1 / np.diff(np.sort(common)).min())
    is_on_step = np.abs(levels * steps - np.round(levels * steps)) < _ON_STEP
    return float(steps) if counts[is_on_step].sum() > _MOSTLY * sample.size else np.inf


def canonical_orders(values: Floats) -> tuple[Indices, Indices]:
    """Orders of the rows and the columns that depend on their values alone, so that a shuffled
    table leads to the same search. Each line gets a fingerprint from its values and from the
    fingerprints of the lines that cross it (colour refinement)."""
    squares = np.square(values)
    across = np.ones(values.shape[1])
    for _ in range(_REFINEMENTS):
        down = _fingerprints(values @ across, squares @ across)
        across = _fingerprints(down @ values, down @ squares)
    return np.argsort(down, kind="stable"), np.argsort(across, kind="stable")


def _fingerprints(sums: Floats, squares: Floats) -> Floats:
    """Equal for equal sums, and otherwise in no relation to them."""
    mixed = sums + np.pi * squares
    kinds = np.unique(np.round(mixed / (mixed.max() or 1), _DIGITS), return_inverse=True)[1]
    return np.random.default_rng(0).uniform(1, 2, kinds.max() + 1)[kinds]
