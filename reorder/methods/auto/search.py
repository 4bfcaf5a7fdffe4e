"""Order one axis: take the view that suits its values, and keep the order that fits it best."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from reorder.matrix import Indices
from reorder.methods.auto import candidates, clusters, curves, naming, polishing
from reorder.methods.auto.curves import Fit
from reorder.methods.auto.robinson import GapCorrelation
from reorder.methods.auto.standard_form import StandardForm
from reorder.methods.auto.views import View

_BLOCK = 2000  # items that are compared with the sample at once, to bound the memory
_ENOUGH_FEATURES = 500  # of a wider table, only some columns are polished on, to bound the time
# With so few distinct values, as in ratings, no cell is an outlier. They are counted in a sample
# of this many lines each way.
_FEW_LEVELS, _LEVELS_SAMPLE = 30, 50
# Fewer rows give too rough a smoothed table to be placed against.
_FEWEST_TO_POLISH = 12


@dataclass(frozen=True, eq=False)
class Solution:
    order: Indices
    pattern: str  # "band", "ring", "gradient" or "clusters"
    view: str
    explained: dict[str, float]  # the share of the variation, by each candidate, best first
    groups: Indices | None = None
    distinctness: float | None = None  # of the groups: the depth of the shallowest valley
    is_sequence: bool = False  # the groups lie along a line
    levels: tuple[int, ...] = ()  # good numbers of groups, if there are several
    pieces: Indices | None = None  # that polishing keeps whole: the groups, or mere lumps
    polish: str = ""
    has_communities: bool = False  # its groups are those of a network


def search(view: View, rng: Generator, wanted: int = 0, links: View | None = None) -> Solution:
    """`wanted` is a number of groups, or 0 to choose it. `links` is a network's own view."""
    sample = view.sample(rng)
    small = view.of_some(sample)
    tree = clusters.Hierarchy(small)
    gaps = GapCorrelation(tree.distances)
    series = candidates.series(small, rng)
    fits = [series] if series else candidates.best_fits(small, tree, gaps, rng)
    explained: dict[str, float] = {}
    for each in fits:
        explained.setdefault(each.name, curves.explained(small, each))
    links = links and links.of_some(sample)
    shape = naming.shape_of(small, tree, gaps, fits[0], links, wanted)
    order, pieces = shape.fit.order, shape.partition.groups if shape.partition else shape.lumps
    if pieces is not None:
        order = clusters.gathered(order, pieces)
    if len(view.points) > len(sample):
        order, pieces = _extended(view, sample, order, pieces, shape.fit)
    found = Solution(order, shape.pattern, view.name, explained, pieces=pieces)
    if shape.partition is None:
        return found
    return replace(
        found,
        groups=pieces,
        distinctness=shape.partition.depth,
        is_sequence=shape.is_sequence,
        levels=shape.levels,
    )


def _extended(
    view: View, sample: Indices, order: Indices, groups: Indices | None, fit: Fit
) -> tuple[Indices, Indices | None]:
    """From the sample to all items."""
    known = view.points[sample[order]]
    lengths = np.square(known).sum(axis=1) / 2
    blocks = np.array_split(view.points, len(view.points) // _BLOCK + 1)
    nearest = np.concatenate([np.argmax(block @ known.T - lengths, axis=1) for block in blocks])
    whole = np.argsort(nearest, kind="stable")
    whole = curves.refine(view, curves.judge(view, fit.name, whole, fit.closed)).order
    if groups is None:
        return whole, None
    groups = clusters.numbered(groups[order][nearest])
    return clusters.gathered(whole, groups), groups


def polished(found: Solution, form: StandardForm) -> Solution:
    """Placed once more against the whole table."""
    values = form.values
    if len(values) < _FEWEST_TO_POLISH or "series" in found.explained or form.are_shares:
        return found
    order, closed, polish = found.order, found.pattern == "ring", ""
    down, across = (1 + n // _LEVELS_SAMPLE for n in values.shape)
    levels = np.unique(values[::down, ::across])
    if found.view == "proportions":
        order, polish = polishing.by_counts(values, order, closed), "counts"
    elif len(levels) > _FEW_LEVELS and found.groups is None:
        cleaned = polishing.without_outliers(
            values[:, :: 1 + values.shape[1] // _ENOUGH_FEATURES], order, closed
        )
        order, polish = (order, "") if cleaned is None else (cleaned, "outliers")
    if found.pieces is not None:
        order = clusters.gathered(order, found.pieces)
    return replace(found, order=order, polish=polish)
