"""Orders in which each item is as close as possible to the next."""

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats, Indices
from reorder.methods import links, tour_search
from reorder.methods.base import AxisOrder, MethodOutput, MovableAxes
from reorder.prepare.distances import euclidean
from reorder.prepare.items import Items
from reorder.prepare.tolerances import NEGLIGIBLE

_EXACT_UP_TO = 14  # items; the exact search doubles in time and memory with each one more
_NEIGHBOURS = 10  # moves are tried only towards so many nearest items, which keeps each cheap
_BLOCK = 512  # rows whose nearest are sought at once, to bound the memory
# A kick costs more in a long tour and gains less. So their number is the first times n, or the
# second over n if that is less, and peaks at 200 items.
_KICKS_PER_ITEM, _KICK_BUDGET = 100, 4e6
# The share of the usual effort for methods that solve several paths.
_REDUCED_EFFORT = 0.25
# EM stops after so many paths, or once the steps shrink by less than 0.01%.
_EM_ROUNDS, _LEAST_EM_GAIN = 8, 1e-4


def shortest_path(
    distances: Floats, rng: Generator, effort: float, start: Indices | None = None
) -> Indices:
    """A short open path: exact for a few items, else local search bounded by a count of kicks."""
    n = len(distances)
    if n <= _EXACT_UP_TO:
        return tour_search.exact_path(np.array(distances, order="C"))
    # One more city, equally far from all, turns the open path into a round trip.
    dist = np.pad(distances, (0, 1), constant_values=distances.min())
    np.fill_diagonal(dist, np.inf)
    k = min(_NEIGHBOURS, n - 1)
    near = np.vstack([_nearest(dist[i : i + _BLOCK], k) for i in range(0, n + 1, _BLOCK)])
    np.fill_diagonal(dist, 0.0)
    tour = np.append(_nearest_neighbour_path(distances) if start is None else start, n)
    kicks = rng.random((int(effort * max(n, min(_KICKS_PER_ITEM * n, _KICK_BUDGET / n))), 3))
    tour = tour_search.search(dist, near, tour, kicks, NEGLIGIBLE * float(np.abs(dist).max()))
    return np.roll(tour, -int(np.argmax(tour)))[1:]


def _nearest(rows: Floats, k: int) -> Indices:
    some = np.sort(np.argpartition(rows, k, axis=1)[:, :k], axis=1)
    ranks = np.argsort(np.take_along_axis(rows, some, axis=1), axis=1, kind="stable")
    return np.take_along_axis(some, ranks, axis=1)


def _nearest_neighbour_path(distances: Floats) -> Indices:
    order = [int(np.argmax(distances[0]))]
    taken = np.zeros(len(distances))
    for _ in range(len(distances) - 1):
        taken[order[-1]] = np.inf
        order.append(int(np.argmin(distances[order[-1]] + taken)))
    return np.array(order)


def tsp(items: Items, rng: Generator, effort: int) -> AxisOrder:
    distances = items.distances
    if len(items) <= _EXACT_UP_TO:
        return AxisOrder(shortest_path(distances, rng, effort))
    # Copies would fill each other's neighbour lists, so one stands for all.
    first = np.argmax(distances == 0, axis=1)
    copies = np.flatnonzero(first != np.arange(len(items)))
    unlike = copies[(distances[copies] != distances[first[copies]]).any(axis=1)]
    first[unlike] = unlike
    distinct, which = np.unique(first, return_inverse=True)
    if len(distinct) < len(items):
        distances = distances[np.ix_(distinct, distinct)]
    place = np.argsort(shortest_path(distances, rng, effort))
    return AxisOrder(np.argsort(place[which], kind="stable"))


def entropy_minimising(items: Items, rng: Generator) -> AxisOrder:
    """Djuric and Vucetic 2013: alternate a shortest path with rescaling each column by the root
    mean square of its steps along that path, while the sum of their logarithms falls."""
    if items.kind != "table":
        return tsp(items, rng, effort=1)  # there are no columns to rescale
    varying = items.values[:, np.ptp(items.values, axis=0) > 0]
    if varying.size == 0:
        return AxisOrder(np.arange(len(items)))
    # Each column is brought near 1 by a power of two, which changes no digit. Otherwise the squares
    # of a column that is tiny beside another would vanish.
    varying = np.ldexp(varying, -np.frexp(np.abs(varying).max(axis=0))[1])
    points = (varying - varying.mean(axis=0)) / varying.std(axis=0)
    best, entropy, steps = None, np.inf, np.ones(points.shape[1])
    for _ in range(_EM_ROUNDS):
        order = shortest_path(euclidean(points / steps), rng, effort=_REDUCED_EFFORT, start=best)
        steps = np.sqrt(np.square(np.diff(points[order], axis=0)).mean(axis=0))
        before, after = entropy, np.log(steps).mean()
        if after < before:
            best, entropy = order, after
        if after > before - _LEAST_EM_GAIN:
            break
    assert best is not None
    return AxisOrder(best)


def bond_energy(rows: Items, cols: Items, free: MovableAxes, rng: Generator) -> MethodOutput:
    """The largest sum of products of neighbouring cells. Rows and columns add to it separately,
    and each is a longest path (Lenstra 1974), which beats the original greedy insertion."""
    amounts, notes = links.weights(rows)

    def strongest(lines: Floats, moves: bool) -> AxisOrder:
        if not moves:
            return AxisOrder(np.arange(len(lines)))
        bonds = lines @ lines.T
        return AxisOrder(shortest_path(bonds.max() - bonds, rng, effort=_REDUCED_EFFORT))

    down = strongest(amounts, free.rows)
    return MethodOutput(down, strongest(amounts.T, free.cols and rows.kind == "table"), notes)
