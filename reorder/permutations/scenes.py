"""A space of orders under the page's filters, and what each selection holds of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reorder._support import brushing
from reorder.matrix import Indices, Mask
from reorder.permutations import filtering
from reorder.permutations.clusters import Clusters
from reorder.permutations.links import Orders
from reorder.permutations.rules import Constraints
from reorder.permutations.space import Space
from reorder.permutations.surveys import Survey

ALL_DRAWN_UP_TO = 40_320  # every order of 8 items
DRAWN = 20_000  # of more than that, so that dragging in the browser stays quick

Selection = Mapping[str, Any]  # see exploration.first_view


@dataclass(frozen=True, eq=False)
class Selected:
    matching: Mask  # of the listed orders; the map and the statistics mark these
    mask: Mask  # the same after folding, as they are counted, listed and downloaded
    total: int | None  # among all orders, listed or not; None if only the listed can be counted
    best: list[int]  # empty if no order is listed
    is_proved: bool  # that the selection holds no better order, listed or not


@dataclass(frozen=True, eq=False)
class Scene:
    space: Space
    allowed: Mask  # by the filters, before folding
    clusters: Clusters
    levels: NDArray[np.uint8]
    mirrors: NDArray[np.int32] | None = None  # see filtering.earlier_mirrors; None if not folded
    is_whole: bool = True  # every order that passes the filters is listed
    # If not, what is known of the allowed orders that begin with a prefix.
    surveys: Mapping[tuple[int, ...], Survey] = field(default_factory=dict)
    added: Mask | None = None  # the orders that are listed only to answer a selection
    problem: str = ""  # why the Pareto filter is not applied

    def folded(self, mask: Mask) -> Mask:
        return mask if self.mirrors is None else filtering.folded(mask, self.mirrors)

    def matching(self, selection: Selection) -> Mask:
        """Return the allowed orders that meet a selection, in either direction that does."""
        space, mask = self.space, self.allowed.copy()
        for k, (low, high) in selection.get("brushes", {}).items():
            mask &= brushing.in_range(space.statistics[int(k)], low, high)
        for place, item in enumerate(selection.get("prefix", ())):
            mask &= space.orders[:, place] == item
        if sector := selection.get("sector"):
            mask &= self.clusters.labels == sector[0]
            if sector[1] is not None:
                mask &= self.levels == sector[1]
        if region := selection.get("region"):
            mask[mask] = brushing.in_polygon(space.points[0][mask], space.points[1][mask], region)
        return mask

    def selected(self, selection: Selection, attribute: str) -> Selected:
        space, matching = self.space, self.matching(selection)
        mask = self.folded(matching)
        best = self._best(mask, attribute)
        prefix = tuple(selection.get("prefix", ()))
        known = self.surveys.get(prefix)
        if self.is_whole or (known and known.searched is None):
            return Selected(matching, mask, int(mask.sum()), best.ravel().tolist(), True)
        total, is_proved = None, False
        if known and len(best):
            rivals = np.concatenate(
                [best, self._best(self.matching({"prefix": prefix}), attribute)]
            )
            ahead = space.links.best_first(rivals, space.links.deciding(attribute)[:1])[0]
            is_proved = known.is_proved and bool(ahead == 0)
            if known.total is not None and set(selection) <= {"prefix"}:
                # Rules and a prefix allow the mirror images of all their orders, or of none.
                constraints = Constraints(space.links, space.rules, prefix)
                is_paired = constraints.allow(space.links.mirrored(best))[0]
                total = known.total // (2 if self.mirrors is not None and is_paired else 1)
        return Selected(matching, mask, total, best.ravel().tolist(), is_proved)

    def _best(self, mask: Mask, attribute: str) -> Orders:
        return self.space.orders[self.space.best(attribute, 1, mask, break_ties=True)]

    def cluster_sizes(self) -> Indices:
        return self._counted(self.clusters.labels, len(self.clusters.centres))

    def sectors(self) -> Indices:
        """Count the orders of each cluster (a row) at each level (a column)."""
        width = self.space.links.steps + 1
        cells = self.clusters.labels.astype(np.int32) * width + self.levels
        return self._counted(cells, len(self.clusters.centres) * width).reshape(-1, width)

    def _counted(self, classes: NDArray[np.integer], size: int) -> Indices:
        """Count what selecting each class would give. Negative classes are left out."""
        counted = self.allowed & (classes >= 0)
        if self.mirrors is not None:
            within = np.where(classes[self.mirrors] == classes, self.mirrors, -1)
            counted = filtering.folded(counted, within)
        return np.bincount(classes[counted], minlength=size)

    @cached_property
    def spread(self) -> Indices:
        """The orders that are drawn whatever is selected."""
        return self.evenly(self.allowed if self.added is None else self.allowed & ~self.added)

    def evenly(self, mask: Mask) -> Indices:
        """Return all of these orders if a browser can draw them, or else an even spread.

        A spread holds mirror images in pairs, so that folding it gives a fair estimate.
        """
        if np.count_nonzero(mask) <= ALL_DRAWN_UP_TO:
            return np.flatnonzero(mask)
        members = np.flatnonzero(self.folded(mask))
        stretches = DRAWN * len(members) // np.count_nonzero(mask)
        starts = np.linspace(0, len(members), stretches + 1).astype(np.intp)
        drawn = np.zeros(len(mask) + 1, bool)  # the last is for "no mirror"
        drawn[members[np.random.default_rng(0).integers(starts[:-1], starts[1:])]] = True
        if self.mirrors is not None:
            drawn[:-1] |= drawn[self.mirrors] & mask
        return np.flatnonzero(drawn)
