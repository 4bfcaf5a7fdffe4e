"""Split the items into groups, and decide how many there are."""

from dataclasses import dataclass

import numpy as np
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

from reorder.matrix import Floats, Indices
from reorder.methods.auto.valleys import Valley, valleys
from reorder.methods.auto.views import View
from reorder.ordering import Tree
from reorder.prepare.distances import euclidean
from reorder.prepare.tolerances import NEGLIGIBLE, TINY

_MOST_ROUNDS = 15  # of k-means and of EM, to bound the time; each stops once no item moves

# Each number of groups takes a run of EM, so the search ends this far beyond the best, or here.
_PATIENCE, _MOST_GROUPS = 7, 24
# With fewer items to a group, on average, there is no spread to measure a gap against.
_ITEMS_PER_GROUP = 3
_EQUAL = 1e-6  # of the largest distance; a smaller one comes from rounding

# The rest were tuned on the benchmarks `real` and `recovery`.
# An item's neighbours in the graph are the nearest of so many parts of all items.
_NEIGHBOUR_PARTS = 8
# Items within this share of the usual distance are linked too, or slight differences make groups.
_SLIGHT = 0.2
_OUTLIER_SHARE = 0.04  # of the items; a group with fewer is a few outliers
# A shared covariance in d dimensions is trusted once there are many more items than this times d.
_ITEMS_PER_DIMENSION = 3
# It is always shrunk this far towards a sphere, so that it can be inverted.
_LEAST_SHRINKAGE = 0.05


class Hierarchy:
    """Ward's tree over a view."""

    def __init__(self, view: View) -> None:
        self.distances = euclidean(view.points)
        self.merges = hierarchy.linkage(squareform(self.distances, checks=False), "ward")
        self._tree = Tree(len(view.points), self.merges[:, :2].astype(np.intp), self.merges[:, 2])

    def cut(self, count: int) -> Indices:
        return numbered(self._tree.cut(count))


@dataclass(frozen=True, eq=False)
class Partition:
    groups: Indices  # numbered from 0
    valleys: list[Valley]

    @staticmethod
    def of(points: Floats, groups: Indices) -> "Partition":
        whitened = _whitened(points, groups)
        return Partition(groups, valleys(whitened, groups, centres(whitened, groups)))

    @property
    def count(self) -> int:
        return len(self.valleys) + 1

    @property
    def evidence(self) -> float:
        """For the two groups that are least distinct."""
        return min((valley.evidence for valley in self.valleys), default=0.0)

    @property
    def joint_evidence(self) -> float:
        """For all valleys together (Stouffer's sum)."""
        return sum(valley.evidence for valley in self.valleys) / max(1, len(self.valleys)) ** 0.5

    @property
    def depth(self) -> float:
        return min((valley.depth for valley in self.valleys), default=0.0)


def numbered(groups: Indices) -> Indices:
    return (np.cumsum(np.bincount(groups) > 0) - 1)[groups]


def centres(points: Floats, groups: Indices) -> Floats:
    member = groups[:, None] == np.arange(groups.max() + 1)
    return member.T @ points / member.sum(axis=0)[:, None]


def into(count: int, view: View, tree: Hierarchy) -> Partition:
    return Partition.of(view.points, _mixture(view.points, tree.cut(count)))


def _mixture(points: Floats, groups: Indices) -> Indices:
    """These groups, improved by k-means and then as a Gaussian mixture with one covariance (the
    classification EM of Celeux and Govaert 1992). That parts long groups that lie side by side,
    such as species that each vary in size."""
    groups = k_means(points, groups)
    for _ in range(_MOST_ROUNDS):
        moved = _nearest(_whitened(points, groups), groups, np.log(np.bincount(groups)))
        if moved.max() < groups.max() or np.array_equal(moved, groups):
            break
        groups = moved
    return groups


def levels(view: View, tree: Hierarchy) -> list[Partition]:
    """The best partition, and then the others at which the silhouette peaks; better ones first.

    The score is the silhouette plus the modularity. The first alone prefers a few coarse groups,
    and the second alone cuts up large ones.
    """
    n, graph = len(view.points), neighbour_graph(tree.distances)
    # Equal items count once in the silhouette, or each set of them would be a perfect group.
    is_first = ~np.triu(tree.distances <= _EQUAL * tree.distances.max(), 1).any(axis=0)
    distances = tree.distances[np.ix_(is_first, is_first)]
    found: dict[int, Indices] = {}
    widths: dict[int, float] = {}
    scores: dict[int, float] = {}
    for count in range(2, min(_MOST_GROUPS, n // _ITEMS_PER_GROUP + 1, n - 1) + 1):
        if scores and count > max(scores, key=scores.__getitem__) + _PATIENCE:
            break
        found[count] = groups = _mixture(view.points, tree.cut(count))
        if not _is_mostly_outliers(groups):
            widths[count] = silhouette(distances, numbered(groups[is_first]))
            scores[count] = widths[count] + modularity(graph, groups)
    ranked = sorted(scores, key=lambda k: -scores[k])
    peaks = [k for k in ranked[1:] if all(widths[k] >= widths.get(k + d, -1) for d in (-1, 1))]
    return [Partition.of(view.points, found[k]) for k in ranked[:1] + peaks]


def _is_mostly_outliers(groups: Indices) -> bool:
    """One group and a few outlying items, or more lone items than groups."""
    sizes = np.sort(np.bincount(groups))
    is_one_group = len(sizes) < 2 or sizes[-2] < max(2, _OUTLIER_SHARE * len(groups))
    return bool(is_one_group or np.median(sizes) < 2)


def neighbour_graph(distances: Floats) -> Floats:
    """Links from each item to its nearest, and to all that tie with those."""
    nearest = min(len(distances) - 1, max(_ITEMS_PER_GROUP, len(distances) // _NEIGHBOUR_PARTS))
    reach = np.partition(distances, nearest, axis=1)[:, nearest, None]
    reach = np.maximum(reach, _SLIGHT * np.sqrt(np.square(distances).mean()))
    links = (distances <= reach + _EQUAL * distances.max()).astype(float)
    np.fill_diagonal(links, 0)
    return links + links.T


def modularity(links: Floats, groups: Indices) -> float:
    """The share of the links that stay in a group, beyond chance (Newman and Girvan 2004)."""
    member = (groups[:, None] == np.arange(groups.max() + 1)).astype(float)
    shares = member.T @ links @ member / links.sum()
    return float(np.trace(shares) - np.square(shares.sum(axis=0)).sum())


def silhouette(distances: Floats, groups: Indices) -> float:
    """How much nearer items are to their own group than to the next (Rousseeuw 1987). A test holds
    this to scikit-learn's, which takes 7 to 20 times as long at these sizes."""
    member, items = groups[:, None] == np.arange(groups.max() + 1), np.arange(len(groups))
    sizes, sums = member.sum(axis=0), distances @ member
    own = sums[items, groups] / np.maximum(sizes[groups] - 1, 1)
    other = np.where(member, np.inf, sums / sizes).min(axis=1)
    widths = (other - own) / np.maximum(np.maximum(other, own), TINY)
    return float(np.mean(np.where(sizes[groups] > 1, widths, 0)))


def _nearest(points: Floats, groups: Indices, log_prior: Floats | float = 0.0) -> Indices:
    middles = centres(points, groups)
    return numbered(
        np.argmax(points @ middles.T - np.square(middles).sum(axis=1) / 2 + log_prior, axis=1)
    )


def k_means(points: Floats, groups: Indices) -> Indices:
    """Lloyd's k-means: move each item to the nearest centre, until none moves. One search runs
    it up to a hundred times, and scikit-learn's takes 5 times as long on 60 items, 1.6 on 600."""
    for _ in range(_MOST_ROUNDS):
        moved = _nearest(points, groups)
        if moved.max() < groups.max() or np.array_equal(moved, groups):
            break
        groups = moved
    return groups


def _whitened(points: Floats, groups: Indices) -> Floats:
    """So that the spread within groups is 1 in every direction, as far as that can be estimated."""
    n, d = points.shape
    offsets = points - centres(points, groups)[groups]
    covariance = offsets.T @ offsets / n
    mean_variance = np.trace(covariance) / d + NEGLIGIBLE * np.square(points).mean() + TINY
    shrinkage = np.clip(_ITEMS_PER_DIMENSION * d / n, _LEAST_SHRINKAGE, 1)
    covariance = (1 - shrinkage) * covariance + shrinkage * mean_variance * np.eye(d)
    return points @ np.linalg.inv(np.linalg.cholesky(covariance)).T


def gathered(order: Indices, groups: Indices) -> Indices:
    """The same order with each group in one piece, where most of it stood."""
    along = groups[order]
    middles = np.array([np.median(np.flatnonzero(along == g)) for g in range(groups.max() + 1)])
    return order[np.lexsort((along, middles[along]))]
