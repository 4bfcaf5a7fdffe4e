"""The line that shows an order on a map."""

from itertools import pairwise

import numpy as np

from reorder.matrix import Floats
from reorder.ordering import Ordering

# A line through more rows than this zigzags so much that it hides both them and its own course.
_MOST_JOINED = 60
_MOST_STRETCHES = 24  # enough for a ring to look round


def is_averaged(ordering: Ordering) -> bool:
    return len(ordering.rows) > _MOST_JOINED


def path_through(points: Floats, ordering: Ordering) -> Floats:
    """Return its corners: the rows in order, or the averages of stretches of them.

    The path of a ring ends where it began.
    """
    corners = points[ordering.rows]
    if is_averaged(ordering):
        corners = np.array([part.mean(axis=0) for part in np.split(corners, _cuts(ordering))])
    have_rows_moved = ordering.params.get("axes", "both") in ("both", "rows")
    is_closed = ordering.pattern == "ring" and have_rows_moved
    return np.vstack([corners, corners[:1]]) if is_closed else corners


def _cuts(ordering: Ordering) -> list[int]:
    """Return where stretches start. One that spanned two groups would average to neither."""
    n, edges = len(ordering.rows), np.empty(0, np.intp)
    if ordering.row_groups is not None:
        edges = np.flatnonzero(np.diff(ordering.row_groups[ordering.rows])) + 1
    bounds = [0, *(edges.tolist() if len(edges) < _MOST_JOINED else ()), n]
    # The root leaves both many stretches and many rows in each, to average the noise away.
    stretches, cuts = min(_MOST_STRETCHES, n**0.5), []
    for start, end in pairwise(bounds):
        parts = max(1, round(stretches * (end - start) / n))
        cuts += [start + (end - start) * k // parts for k in range(parts)]
    return cuts[1:]
