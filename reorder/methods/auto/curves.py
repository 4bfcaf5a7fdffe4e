"""Judge an order by how well each item is predicted from its neighbours, and improve it.

Refining an order fits a principal curve (Hastie and Stuetzle 1989): smooth the points along the
order, project them on to the result, and repeat.
"""

from dataclasses import dataclass
from functools import cache
from types import ModuleType

import numpy as np

from reorder._support.compiled import SMALL
from reorder.matrix import Floats, Indices
from reorder.methods.auto import small_smoothing, smoothing
from reorder.methods.auto.views import View
from reorder.prepare.tolerances import ROUNDING, TINY

# These were tuned on the benchmark `recovery`.
# An order is judged at this many widths, from a tenth of its length to a hundredth. The least
# widths, in items, keep a small table's neighbourhoods from shrinking to nothing.
_WIDTHS, _WIDE_PARTS, _NARROW_PARTS = 4, 10, 100
_LEAST_WIDE, _LEAST_NARROW = 0.7, 0.5
# Refining smooths at these shares of the widest: first to settle the course, and then the detail.
_REFINING_SHARES, _LEAST_REFINING_WIDTH = (0.6, 0.25, 0.1), 0.8
# Each width gets this many rounds at most, and no more once the error falls by under 0.2%.
_ROUNDS, _LEAST_GAIN = 6, 2e-3

# These were tuned on the benchmarks `real` and `recovery`.
# The order is divided by these, for the stretches that are compared on each side of a cut: in a
# ring, and between groups.
_SEAM_WINDOW, _STEP_WINDOW = 25, 12
# A long step is this quantile of the steps; the very longest may be an accident.
_LONG_STEP = 0.9
# Among fewer items, the ends are never much farther apart than other neighbours.
_FEWEST_IN_RING = 6
# The widest gap between a ring's ends, in radii: a quarter of a bent order, and less of any other.
_BENT_GAP, _GAP = 1.45, 1.1
# The step that closes a ring, over a long step elsewhere. Beyond it, the ends are not neighbours.
_CLOSED_BELOW = 2.0


@dataclass(frozen=True, eq=False)
class Fit:
    name: str
    order: Indices
    errors: Floats  # at each width, from wide to narrow
    loss: float
    closed: bool = False


@cache
def widths_for(n: int) -> Floats:
    """Wide neighbourhoods catch stretches that are joined wrongly, and narrow ones catch bends
    that are cut short. Narrower still would reward following the noise."""
    return np.geomspace(
        max(n / _WIDE_PARTS, _LEAST_WIDE), max(n / _NARROW_PARTS, _LEAST_NARROW), _WIDTHS
    )


def _loops_for(order: Indices) -> ModuleType:
    return small_smoothing if len(order) <= SMALL else smoothing


def judge(view: View, name: str, order: Indices, closed: bool = False) -> Fit:
    errors = _loops_for(order).prediction_errors(
        view.points[order], view.weights[order], widths_for(len(order)), closed
    )
    # Below the noise, a smaller error is no longer a better order.
    floor = view.noise + ROUNDING * view.total + TINY
    return Fit(name, order, errors, float(np.log(errors + floor).mean()), closed)


def explained(view: View, fit: Fit) -> float:
    """The share of the view's variation that neighbours predict."""
    spread = view.weights @ np.square(view.points).sum(axis=1) / view.weights.sum()
    return float((spread - fit.errors.mean()) / (view.total or 1.0))


def refine(view: View, fit: Fit) -> Fit:
    """Put each item where it fits the smoothed curve best, for as long as that helps."""
    for share in _REFINING_SHARES:
        width = max(_LEAST_REFINING_WIDTH, share * widths_for(len(fit.order))[0])
        for _ in range(_ROUNDS):
            order = fit.order
            places = _loops_for(order).places_on_curve(
                view.points[order], view.weights[order], width, fit.closed
            )
            new = judge(view, fit.name, order[np.argsort(places, kind="stable")], fit.closed)
            gain, fit = fit.loss - new.loss, min(fit, new, key=lambda each: each.loss)
            if gain < _LEAST_GAIN:
                break
    return fit


def _jumps(points: Floats, weights: Floats, order: Indices, window: int) -> Floats:
    """Around a ring: the squared distance between the stretches before and after each place."""
    n, weights = len(order), weights[order, None]
    rows = np.hstack([points[order] * weights, weights])
    sums = np.cumsum(np.vstack([np.zeros_like(rows[:1]), rows, rows[:window]]), axis=0)
    after = sums[window : n + window] - sums[:n]
    means = after[:, :-1] / after[:, -1:]
    return np.square(means - np.roll(means, window, axis=0)).sum(axis=1)


def opened(view: View, fit: Fit) -> Fit:
    """A ring as a line, cut where it is weakest."""
    window = max(1, len(fit.order) // _SEAM_WINDOW)
    cut = int(np.argmax(_jumps(view.points, view.weights, fit.order, window)))
    return judge(view, fit.name, np.roll(fit.order, -cut))


def step_between(view: View, order: Indices, groups: Indices) -> float:
    """The usual step from one group to the next, over a long step inside the groups. Each group
    stands in one piece in this order."""
    n, along = len(order), groups[order]
    window = max(1, min(n // _STEP_WINDOW, np.bincount(groups).min() // 2))
    steps = np.sqrt(_jumps(view.points, view.weights, order, window))
    borders = np.flatnonzero(along[1:] != along[:-1]) + 1
    is_inside = np.abs(np.arange(n)[:, None] - np.r_[0, borders, n]).min(axis=1) >= window
    long_step = np.quantile(steps[is_inside], _LONG_STEP) if is_inside.any() else 0.0
    return float(np.median(steps[borders]) / (long_step + ROUNDING * steps.max() + TINY))


def closed_if_ring(view: View, fit: Fit, is_bent: bool) -> Fit:
    """A line whose ends are about as alike as its other neighbours is a ring. One that `is_bent`,
    so that its distances are those of a ring, may have a wider gap: real rings are uneven."""
    n = len(fit.order)
    if fit.closed or n < _FEWEST_IN_RING or view.rank < 2:
        return fit
    # A series was found with nothing left out, and the view may not show it.
    points = view.whole if fit.name == "series" and view.whole is not None else view.points
    jumps = np.sqrt(_jumps(points, view.weights, fit.order, max(1, n // _SEAM_WINDOW)))
    # Along a narrow band every step is long, so there the ends must also be close outright.
    widest = np.sqrt(points.var(axis=0).sum()) * (_BENT_GAP if is_bent else _GAP)
    if jumps[0] > min(widest, _CLOSED_BELOW * np.quantile(jumps[1:], _LONG_STEP)):
        return fit
    return as_ring(view, fit)


def as_ring(view: View, fit: Fit) -> Fit:
    ring = judge(view, fit.name, fit.order, closed=True)
    return ring if fit.name == "series" else refine(view, ring)
