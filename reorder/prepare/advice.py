"""Notice when a few lines or cells would decide the whole order, and say which step helps."""

from dataclasses import dataclass

import numpy as np

from reorder.matrix import AXES, NOUNS, Floats, Matrix
from reorder.prepare.missing import mean_of_known
from reorder.prepare.steps import Step
from reorder.wording import quote

_UNLIKE = 20  # times
_SAMPLE = 1000  # lines each way


@dataclass(frozen=True)
class Advice:
    reason: str
    action: str
    step: Step


def advise(matrix: Matrix) -> Advice | None:
    lowest, highest = matrix.extent
    if matrix.kind != "table" or min(matrix.shape) < 2 or not lowest < highest:
        return None
    strides = [slice(None, None, -(-n // _SAMPLE)) for n in matrix.shape]
    values = matrix.values[strides[0], strides[1]] / max(-lowest, highest)
    # A line's size comes from its non-zero cells: a rare species is not in another unit.
    amounts = np.where(values == 0, np.nan, np.abs(values))
    sizes = [np.nan_to_num(mean_of_known(amounts, axis)).ravel() for axis in (1, 0)]
    unlike = [_unlikeness(size) for size in sizes]
    k = int(unlike[1] >= unlike[0])

    known = amounts[~np.isnan(amounts)]
    is_skewed = lowest >= 0 and highest > 20 and known.size > 20 and np.median(known) < 1 / 50
    # Rows and columns that both differ in size hold amounts of one thing, not several units.
    if is_skewed and (unlike[k] < _UNLIKE or _within_lines(amounts, k) > _UNLIKE):
        reason = "A few very large values would decide the whole order."
        return Advice(reason, "Tame large values", Step("log"))
    if unlike[k] < _UNLIKE:
        return None
    axis, labels = AXES[k], matrix.labels(AXES[k])[strides[k]]
    least = int(np.argmin(np.where(sizes[k] > 0, sizes[k], np.inf)))
    return Advice(
        f"The {NOUNS[axis]}s seem to be in different units: "
        f"{quote(labels[int(np.argmax(sizes[k]))])} would drown out {quote(labels[least])}.",
        f"Put the {NOUNS[axis]}s on one scale",
        Step("zscore", {"by": axis}),
    )


def _unlikeness(sizes: Floats) -> float:
    """The largest size over a small one; not the smallest, which may be so by chance."""
    some = sizes[sizes > 0]
    return float(some.max() / np.quantile(some, 0.2, method="lower")) if len(some) else 1.0


def _within_lines(amounts: Floats, k: int) -> float:
    """How unlike the cells of a typical row (k = 0) or column are."""
    lines = amounts if k == 0 else amounts.T
    return float(np.median([_unlikeness(np.nan_to_num(line)) for line in lines[:200]]))
