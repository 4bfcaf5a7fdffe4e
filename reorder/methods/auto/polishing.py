"""Re-place each row against the smoothed table itself, with a loss that fits its kind of noise."""

import numpy as np

from reorder.matrix import Floats, Indices
from reorder.ordering import positions

_MOST_KNOTS = 128
_BINS = 50
_FOLDS = 5


def _pulls(order: Indices, width: float, closed: bool) -> Floats:
    """Knots × rows: how much each row counts at each knot along the order."""
    n = len(order)
    count = int(np.clip(2 * n / width, 4, _MOST_KNOTS))
    knots = np.linspace(0, n, count, endpoint=False) if closed else np.linspace(0, n - 1, count)
    apart = np.abs(knots[:, None] - positions(order))
    apart = np.minimum(apart, n - apart) if closed else apart
    pulls = np.exp(-0.5 * np.square(np.minimum(apart / max(width, 0.5 * n / count), 6)))
    return pulls.astype(np.float32)


def _peaks(merits: Floats, closed: bool) -> Floats:
    """Each row's best place, between knots, from a parabola through its best three."""
    n, count = merits.shape
    best, rows = merits.argmax(axis=1), np.arange(n)
    middle = best if closed else np.clip(best, 1, count - 2)
    before, at, after = (merits[rows, (middle + step) % count].astype(float) for step in (-1, 0, 1))
    bend = np.maximum(2 * at - before - after, 0.05 * np.abs(after - before) + 1e-30)
    places = middle + (after - before) / (2 * bend)
    return places % count if closed else places


def without_outliers(values: Floats, order: Indices, closed: bool) -> Indices | None:
    """None unless many cells are far off while the rest are close.

    Each cell is taken to be either near the smoothed table, or a stray from one distribution that
    all strays share. Both are learnt along with the order (an EM algorithm).
    """
    n = len(order)
    cells = ((values - values.min()) / (np.ptp(values) or 1)).astype(np.float32)
    bins = np.minimum(cells * _BINS, _BINS - 1).astype(np.uint8)
    counts = np.bincount(bins.ravel(), minlength=_BINS)
    stray_density = (0.3 * _BINS * counts / cells.size).astype(np.float32)
    trust, share, plain = np.ones_like(cells), 0.7, None
    for round_ in range(12):
        pulls = _pulls(order, max(1.0, n / 40 if round_ < 6 else n / 80), closed)
        picture = pulls @ (trust * cells) / np.maximum(pulls @ trust, 1e-20)
        if round_ > 2:
            merits = (trust * cells) @ picture.T - trust @ np.square(picture).T / 2
            order = np.argsort(_peaks(merits, closed), kind="stable")
        at = positions(order) * (
            (len(picture) if closed else len(picture) - 1) / (n if closed else n - 1)
        )
        below, part = at.astype(np.intp) % len(picture), (at % 1).astype(np.float32)[:, None]
        squares = np.square(
            cells - picture[below] * (1 - part) - picture[(below + 1) % len(picture)] * part
        )
        variance = max(float(np.vdot(trust, squares) / trust.sum()), 1e-5)
        plain = plain or variance
        if round_ == 4 and variance > 0.4 * plain:
            return None
        near = np.exp(np.maximum(squares * np.float32(-0.5 / variance), -40))
        near *= np.float32(share / np.sqrt(2 * np.pi * variance))
        trust = np.maximum(near / (near + stray_density[bins]), 1e-4)
        share = float(trust.mean())
        stray_density = (
            _BINS * (counts - np.bincount(bins.ravel(), trust.ravel(), _BINS)) / cells.size
        ).astype(np.float32)
        stray_density = np.maximum(stray_density, 1e-6)
    return order


def by_counts(amounts: Floats, order: Indices, closed: bool) -> Indices:
    """By the multinomial likelihood of each row, under shares that were smoothed without it."""
    n = len(order)
    totals = amounts.sum(axis=1, keepdims=True)
    capped = (amounts / (totals + 2 * totals.mean())).astype(np.float32)
    overall = capped.sum(axis=0) / capped.sum() + 1e-9

    def merits(order: Indices, width: float) -> Floats:
        pulls, fold = _pulls(order, width, closed), positions(order) % _FOLDS
        result, sums = np.empty((n, len(pulls))), pulls @ capped
        for rows in (np.flatnonzero(fold == f) for f in range(_FOLDS)):
            shares = np.maximum(sums - pulls[:, rows] @ capped[rows], 0)
            shares /= shares.sum(axis=1, keepdims=True) + 1e-20
            result[rows] = capped[rows] @ np.log(0.97 * shares + 0.03 * overall).T
        return result

    def held_out(width: float) -> float:
        table = merits(order, width)
        return float(table[np.arange(n), positions(order) * table.shape[1] // n].sum())

    width = max((max(1.5, n / parts) for parts in (10, 20, 40)), key=held_out)
    for _ in range(3):
        order = np.argsort(_peaks(merits(order, width), closed), kind="stable")
    return order
