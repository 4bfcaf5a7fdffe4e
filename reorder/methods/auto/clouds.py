"""Whether the items are more of a line, a ring or groups than a cloud with the same covariance.

The null hypothesis of one Gaussian is that of SigClust (Liu et al. 2008). The statistics
differ: the modularity of groups, and the error of a principal curve.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from reorder.matrix import Floats
from reorder.methods.auto import candidates, clusters
from reorder.methods.auto.views import View
from reorder.prepare.tolerances import TINY

# Gaussian clouds to compare with. Each costs a search, and only their mean and spread are used.
_COPIES = 8
# The gain over the clouds must also be this many of their standard deviations, to be beyond chance.
_STANDARD_DEVIATIONS = 2
# This share of the variance is added to each error, so that nearly exact fits count as equal.
_ERROR_FLOOR = 1e-3

# The rest were tuned on the benchmark `verdicts`, with the clouds of benchmarks/shapeless.py.
# Items beyond this many times the median radius are drawn in to it, or a few would be the shape.
_FARTHEST = 1.5
# Tails are heavy if this quantile of the radii is so many times their median. A Gaussian in three
# dimensions has 1.8.
_TAIL_QUANTILE, _HEAVY_TAIL = 0.95, 2.0
# A curve must leave this much less unexplained, as a logarithm, than it does in Gaussian clouds.
# Bounded or mildly skewed clouds gain up to the first, and those with heavy tails the second.
_MARGIN, _MARGIN_WITH_TAILS = 0.25, 0.45
# In standard errors. No cloud in the benchmarks has a valley with so much evidence.
UNMISTAKABLE_VALLEY = 3.0
# Groups must be this much more modular than those of Gaussian clouds, on average over these
# numbers of groups. Other clouds gain up to 0.1, and most real groups more.
_MORE_MODULAR, _COUNTS = 0.1, range(2, 11)
# The second component's variance over the first's. Under it, the table has one factor.
_ONE_FACTOR = 0.15
# Once denoised, a factor still has this share of the variance of noise's first component.
_OF_CHANCE = 0.6


def has_shape(view: View) -> bool:
    """The answer depends on no seed, so that a verdict and the groups it is on always agree."""
    if view.rank == 0 or len(view.points) < 2:
        return False
    rng = np.random.default_rng(0)
    points = view.points[view.sample(rng)]
    clipped, tail = _winsorised(points)
    spreads = np.linalg.norm(clipped, axis=0)
    if len(spreads) < 2 or spreads[1] ** 2 <= _ONE_FACTOR * spreads[0] ** 2:
        return _is_above_noise(view)
    view = replace(view, points=clipped, weights=np.ones(len(clipped)), whole=None)

    def unexplained(points: Floats) -> float:
        errors = candidates.quick_fit(replace(view, points=points), rng).errors
        return float(np.log(errors + _ERROR_FLOOR * (spreads @ spreads) / len(points)).mean())

    def modularity(points: Floats) -> float:
        tree = clusters.Hierarchy(replace(view, points=points))
        graph = clusters.neighbour_graph(tree.distances)
        cuts = [clusters.k_means(points, tree.cut(min(k, len(points)))) for k in _COUNTS]
        return float(np.mean([clusters.modularity(graph, groups) for groups in cuts]))

    copies = [_gaussian(len(clipped), spreads, rng) for _ in range(_COPIES)]

    def exceeds(score: Callable[[Floats], float], margin: float) -> bool:
        in_clouds = [score(copy) for copy in copies]
        by_chance = _STANDARD_DEVIATIONS * float(np.std(in_clouds))
        return bool(score(clipped) - np.mean(in_clouds) > max(margin, by_chance))

    return (
        exceeds(modularity, _MORE_MODULAR)
        or exceeds(lambda p: -unexplained(p), _MARGIN_WITH_TAILS if tail > _HEAVY_TAIL else _MARGIN)
        or any(
            each.evidence >= UNMISTAKABLE_VALLEY
            for each in clusters.levels(view, clusters.Hierarchy(view))
        )
    )


def _is_above_noise(view: View) -> bool:
    """Now and then, one component of pure noise passes for a faint factor."""
    features = len(view.points if view.loadings is None else view.loadings)
    by_chance = min(1, (len(view.points) ** -0.5 + features**-0.5) ** 2)
    return bool(np.square(view.points[:, 0]).mean() >= _OF_CHANCE * by_chance * view.total)


def _winsorised(points: Floats) -> tuple[Floats, float]:
    """On their principal axes, with the far ones drawn in; and how far those were."""
    offsets = points - np.median(points, axis=0)
    radii = np.maximum(np.linalg.norm(offsets, axis=1), TINY)
    usual = max(np.median(radii), radii.mean() / 2)  # the median alone is 0 if most are equal
    offsets *= np.minimum(1, _FARTHEST * usual / radii)[:, None]
    directions, spreads, _ = np.linalg.svd(offsets - offsets.mean(axis=0), full_matrices=False)
    tail = float(np.quantile(radii, _TAIL_QUANTILE) / usual)
    return np.ascontiguousarray(directions * spreads), tail


def _gaussian(n: int, spreads: Floats, rng: np.random.Generator) -> Floats:
    """With exactly these lengths of the principal axes."""
    drawn = rng.standard_normal((n, len(spreads)))
    return np.ascontiguousarray(np.linalg.qr(drawn - drawn.mean(axis=0))[0] * spreads)
