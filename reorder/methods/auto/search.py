"""Order one axis: try the views that suit its values, and keep the best fit."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats, Indices
from reorder.methods.auto import candidates, clusters, curves, polishing, views
from reorder.methods.auto.curves import Fit
from reorder.methods.auto.views import View
from reorder.ordering import positions

_LARGEST_SAMPLE = 600  # items; the rest are placed beside those that they resemble
_ENOUGH_FEATURES = 500
_FEW_LEVELS = 30  # with so few distinct values, no cell is an outlier


@dataclass(frozen=True, eq=False)
class Finding:
    order: Indices
    pattern: str  # "band", "ring", "gradient" or "clusters"
    rivals: dict[str, float]  # the share of the variation that each candidate explains
    kept: float  # the share of it that was not left out as noise
    groups: Indices | None = None
    view: str = "values"
    polish: str = ""

    @property
    def explained(self) -> float:
        """The winner comes first."""
        return next(iter(self.rivals.values()))


def search(view: View, rng: Generator, finish: bool) -> Finding:
    n = len(view.points)
    sample = np.sort(rng.permutation(n)[:_LARGEST_SAMPLE])
    small = view.of_some(sample)
    tree = clusters.Hierarchy(small)
    fits = candidates.best_fits(small, tree, rng)
    rivals: dict[str, float] = {}
    for each in fits:
        rivals.setdefault(each.name, curves.explained(small, each))
    kept = float(np.square(view.points).sum(axis=1).mean() / view.total) if view.total else 1.0
    if not finish and n == len(sample):
        return Finding(fits[0].order, "", rivals, kept)
    groups = clusters.find_groups(small, tree, fits[0])
    fit = fits[0] if groups is not None else curves.closed_if_ring(small, fits[0])
    order = fit.order if groups is None else clusters.gathered(fit.order, groups)
    pattern = (
        "clusters" if groups is not None else "ring" if fit.closed else _straightness(small, fit)
    )
    if n > len(sample):
        order, groups = _extended(view, sample, order, groups, fit)
    return Finding(order, pattern, rivals, kept, groups)


def _extended(
    view: View, sample: Indices, order: Indices, groups: Indices | None, fit: Fit
) -> tuple[Indices, Indices | None]:
    """From the sample to all items."""
    known = view.points[sample[order]]
    lengths = np.square(known).sum(axis=1) / 2
    blocks = np.array_split(view.points, len(view.points) // 2000 + 1)
    nearest = np.concatenate([np.argmax(block @ known.T - lengths, axis=1) for block in blocks])
    whole = np.argsort(nearest, kind="stable")
    whole = curves.refine(view, curves.judge(view, fit.name, whole, fit.closed)).order
    if groups is None:
        return whole, None
    groups = groups[order][nearest]
    groups = np.unique(groups, return_inverse=True)[1]
    return clusters.gathered(whole, groups), groups


def _straightness(view: View, fit: Fit) -> str:
    """In a gradient each feature only rises or only falls; in a band, most rise and then fall."""
    if view.loadings is None:
        return "band"
    stretches = np.array_split(fit.order, min(6, len(fit.order)))
    means = np.array([view.points[stretch].mean(axis=0) for stretch in stretches])
    rank = max(1, view.rank)
    profiles = means[:, :rank] @ view.loadings[:, :rank].T
    travelled = np.abs(np.diff(profiles, axis=0)).sum()
    return "gradient" if np.abs(profiles[-1] - profiles[0]).sum() >= 0.8 * travelled else "band"


def order_values(values: Floats, rng: Generator, are_amounts: bool, finish: bool) -> Finding:
    """`values` are standard: from 0 to 1, with the bulk of them at the low end."""
    found = _by_proportions(values, rng, finish) if are_amounts else None
    found = found or search(views.of_values(values), rng, finish)
    if len(values) < 12 or not finish:
        return found
    order, closed, polish = found.order, found.pattern == "ring", ""
    levels = np.unique(values[:: 1 + len(values) // 50, :: 1 + values.shape[1] // 50])
    if found.view == "proportions":
        order, polish = polishing.by_counts(values, order, closed), "counts"
    elif len(levels) > _FEW_LEVELS and found.groups is None:
        cleaned = polishing.without_outliers(
            values[:, :: 1 + values.shape[1] // _ENOUGH_FEATURES], order, closed
        )
        order, polish = (order, "") if cleaned is None else (cleaned, "outliers")
    if found.groups is not None:
        order = clusters.gathered(order, found.groups)
    if closed and polish != "counts" and (seam := curves.seam(values, order)) is not None:
        return replace(found, order=np.roll(order, -seam), pattern="band", polish=polish)
    return replace(found, order=order, polish=polish)


def _by_proportions(amounts: Floats, rng: Generator, finish: bool) -> Finding | None:
    """The order of the rows' proportions, where they have one and their totals do not follow it."""
    n, p = amounts.shape
    totals = amounts.sum(axis=1)
    if totals.std() < 0.4 * totals.mean() and np.mean(amounts[:500] == 0) < 0.6:
        return None  # in a full table with like totals, values and proportions are much the same
    shares = views.of_proportions(amounts)
    if shares.rank == 0:
        return None
    found = search(shares, rng, finish)
    by_chance = (n**-0.5 + p**-0.5) ** 2
    by_size = positions(np.argsort(totals, kind="stable"))
    if (
        found.explained < 0.3 * by_chance
        or abs(np.corrcoef(by_size, positions(found.order))[0, 1]) > 0.8
    ):
        return None
    return replace(found, view="proportions")
