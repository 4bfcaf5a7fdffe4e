"""Put lines that an order does not know beside those that they resemble."""

import numpy as np

from reorder.matrix import Axis, Indices
from reorder.prepare.items import items_on_scale
from reorder.prepare.scales import Scaled

_CELLS_AT_ONCE = 4_000_000  # of distances, so that many new rows need little memory


def nearest_known(scaled: Scaled, axis: Axis, known: Indices, new: Indices) -> Indices:
    """Return, for each new line, the place in `known` of its nearest neighbour."""
    rows, cols, _ = items_on_scale(scaled)
    if scaled.matrix.kind != "table":
        lines = np.arange(len(rows)) if axis == "rows" else np.argsort(scaled.matrix.partners)
        return rows.closeness[np.ix_(lines[new], lines[known])].argmax(axis=1)
    points = (rows if axis == "rows" else cols).values
    points = points - points.mean(axis=0)
    old = points[known]
    lengths, parts = np.square(old).sum(axis=1), -(-len(new) * len(known) // _CELLS_AT_ONCE)
    return np.concatenate(
        [(lengths - 2 * points[part] @ old.T).argmin(axis=1) for part in np.array_split(new, parts)]
    )


def placed(scaled: Scaled, axis: Axis, known: Indices) -> tuple[Indices, Indices]:
    """Return an order of the whole axis, and for each place the one in `known` that it follows."""
    new = np.setdiff1d(np.arange(len(scaled.matrix.labels(axis))), known)
    follows = np.r_[
        np.arange(len(known)), nearest_known(scaled, axis, known, new) if len(new) else new
    ]
    sequence = np.argsort(follows, kind="stable")
    return np.r_[known, new][sequence], follows[sequence]
