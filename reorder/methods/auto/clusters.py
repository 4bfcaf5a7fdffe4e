"""Decide whether the items fall into separate groups, and find them."""

import numpy as np
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

from reorder.matrix import Floats, Indices
from reorder.methods.auto.curves import Fit
from reorder.methods.auto.views import View
from reorder.ordering import Tree
from reorder.prepare.distances import euclidean

_MOST_GROUPS = 24
# In standard deviations along the line between two groups. Cutting an even line in two gives √12.
_APART, _FAR_APART = 4.4, 5.0


class Hierarchy:
    """Ward's tree over a view."""

    def __init__(self, view: View) -> None:
        self.distances = euclidean(view.points)
        self.merges = hierarchy.linkage(squareform(self.distances, checks=False), "ward")
        self._tree = Tree(len(view.points), self.merges[:, :2].astype(np.intp), self.merges[:, 2])

    def cut(self, count: int) -> Indices:
        return np.unique(self._tree.cut(count), return_inverse=True)[1]


def centres(points: Floats, groups: Indices) -> Floats:
    member = groups[:, None] == np.arange(groups.max() + 1)
    return member.T @ points / member.sum(axis=0)[:, None]


def find_groups(view: View, tree: Hierarchy, fit: Fit) -> Indices | None:
    """A group for each item: the most groups that all stand apart, if they leave little but noise
    or describe the view as well as the curve does."""
    points, n = view.points, len(view.points)
    within = np.cumsum(np.square(tree.merges[:, 2]) / 2)[::-1]  # sums of squares for 1, 2, … groups
    allowed = max(2 * view.noise, 1.3 * fit.errors[1])
    for count in range(min(_MOST_GROUPS, n // 3 + 1, max(8, view.rank + 3)), 1, -1):
        if count >= n or within[count - 1] / (n - count) > 1.2 * allowed:
            break
        groups = _settled(points, tree.cut(count))
        # Noise in sparse data bunches a curve into lumps, but more than it has dimensions.
        needed = _APART if count <= view.rank + 2 else _FAR_APART
        if groups.max() > 0 and _separation(points, groups) > needed:
            return groups
    return None


def _settled(points: Floats, groups: Indices) -> Indices:
    """A few rounds of moving each item to the nearest centre."""
    for _ in range(2):
        middles = centres(points, groups)
        nearest = np.argmax(points @ middles.T - np.square(middles).sum(axis=1) / 2, axis=1)
        groups = np.unique(nearest, return_inverse=True)[1]
    return groups


def _separation(points: Floats, groups: Indices) -> float:
    """Of the two groups that are least distinct."""
    middles, sizes = centres(points, groups), np.bincount(groups)
    apart = euclidean(middles) + np.diag(np.full(len(middles), np.inf))
    offsets = points - middles[groups]
    # Without a floor, every set of equal rows would be a group, however slight its difference.
    least_spread = 0.2 * np.sqrt(np.square(points).sum(axis=1).mean())
    worst = np.inf
    for a, b in enumerate(apart.argmin(axis=1)):
        along = offsets[(groups == a) | (groups == b)] @ (middles[a] - middles[b]) / apart[a, b]
        spread = max(np.sqrt(np.square(along).sum() / max(1, len(along) - 2)), least_spread)
        worst = min(worst, apart[a, b] / spread / (1 + 1 / sizes[a] ** 2))
    return worst


def gathered(order: Indices, groups: Indices) -> Indices:
    """The same order with each group in one piece, where most of it stood."""
    along = groups[order]
    middles = np.array([np.median(np.flatnonzero(along == g)) for g in range(groups.max() + 1)])
    return order[np.lexsort((along, middles[along]))]
