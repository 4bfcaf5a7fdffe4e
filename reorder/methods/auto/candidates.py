"""Orders to start from. Each can find a shape that the others miss."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats, Indices
from reorder.methods import paths, spectral
from reorder.methods.auto import clusters, curves
from reorder.methods.auto.clusters import Hierarchy
from reorder.methods.auto.curves import Fit
from reorder.methods.auto.views import View
from reorder.methods.base import sort_by
from reorder.methods.projection import around
from reorder.ordering import positions
from reorder.prepare.distances import euclidean

_FINALISTS = 4
_TIE = 0.08


def best_fits(view: View, tree: Hierarchy, rng: Generator) -> list[Fit]:
    """The most promising candidates, refined; the best first."""
    fits = sorted(_starts(view, tree, rng), key=lambda fit: fit.loss)
    refined = [curves.refine(view, fit) for fit in fits[:_FINALISTS]]
    trend = positions(sort_by(view.points[:, 0]))

    # Where two stretches hang by a thread, both ways of joining them predict equally well. The
    # main trend adds up all such threads, so it breaks the tie.
    def merit(fit: Fit) -> float:
        return fit.loss - _TIE * abs(np.corrcoef(trend, positions(fit.order))[0, 1])

    return sorted([*refined, *fits[_FINALISTS:]], key=merit)


def _starts(view: View, tree: Hierarchy, rng: Generator) -> Iterator[Fit]:
    points, n = view.points, len(view.points)
    yield curves.judge(view, "trend", sort_by(points[:, 0]))
    if n < 4 or points.shape[1] < 2:
        return
    ring = curves.judge(view, "circle", around(points[:, :2]).order, closed=True)
    yield curves.opened(view, curves.refine(view, ring))
    weights = spectral.neighbour_weights(tree.distances, 0.08)
    yield curves.judge(view, "chain", sort_by(spectral.fiedler_vector(weights + 1e-4 / n, False)))
    for count in sorted({min(n // 2, 10), min(n // 2, 24)}):
        yield curves.judge(view, "route", _through_groups(points, tree.cut(count), rng))
    yield curves.judge(view, "path", paths.shortest_path(tree.distances, rng, effort=0.02))


def _through_groups(points: Floats, groups: Indices, rng: Generator) -> Indices:
    """The shortest path through the groups' centres, and inside each, along that path."""
    centres = clusters.centres(points, groups)
    route = paths.shortest_path(euclidean(centres), rng, effort=0.05)
    place = positions(route)[groups]
    heading = np.gradient(centres[route], axis=0) if len(route) > 1 else centres
    return np.lexsort((np.einsum("ij,ij->i", points, heading[place]), place))
