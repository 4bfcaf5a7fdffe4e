"""Whether items that are alike in a covariate are close in a symmetric matrix (Mantel 1967)."""

from dataclasses import dataclass

import numpy as np

from reorder._support.threads import single_threaded
from reorder.matrix import Floats
from reorder.methods.supervised.covariates import Covariate
from reorder.methods.supervised.permutation import Design
from reorder.prepare.tolerances import ROUNDING

# The time grows with the square of the items, so many get fewer permutations, and of still more a
# random part is tested.
_PERMUTATIONS, _FEWER_PERMUTATIONS, _MANY_ITEMS, _MOST_ITEMS = 999, 199, 250, 1000


@dataclass(frozen=True)
class Mantel:
    correlation: float  # between the pairs' closeness and their likeness in the covariate
    p_value: float
    permutations: int
    items: int
    smallest_p: float


def mantel_test(closeness: Floats, covariate: Covariate, seed: int) -> Mantel | None:
    """One-sided. None if all pairs are alike, in the matrix or in the covariate."""
    rng = np.random.default_rng(seed)
    strata = np.zeros(len(closeness), np.intp) if covariate.strata is None else covariate.strata
    items = np.sort(rng.permutation(np.flatnonzero(covariate.known))[:_MOST_ITEMS])
    items = items[np.lexsort((covariate.codes[items], strata[items]))]
    design = Design(strata[items], covariate.codes[items], covariate.is_trend)
    first, second = np.triu_indices(len(items), 1)
    close, places = closeness[items[first], items[second]], covariate.places[design.codes]

    def likeness(along: Floats) -> Floats:
        gaps = np.abs(along[first] - along[second])
        return -gaps if covariate.is_trend else (gaps == 0).astype(float)

    if not (len(close) and np.ptp(close) and np.ptp(likeness(places))) or design.arrangements < 2:
        return None
    close = (close - close.mean()) / (close.std() * likeness(places).std() * len(close))
    count = _PERMUTATIONS if len(items) <= _MANY_ITEMS else _FEWER_PERMUTATIONS
    with single_threaded():
        observed = float(close @ likeness(places))
        chance = [close @ likeness(places[each]) for each in design.random_arrangements(count, rng)]
    beaten = int(np.count_nonzero(np.array(chance) >= observed - ROUNDING))
    p_value = max((beaten + 1) / (count + 1), design.smallest_p)
    return Mantel(observed, p_value, count, len(items), design.smallest_p)
