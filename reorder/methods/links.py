"""A table read as a network between its rows and its columns."""

from typing import Any

import numpy as np

from reorder.matrix import Floats, Indices, Mask
from reorder.prepare.items import Items


def links(rows: Items, threshold: float | None) -> Mask:
    """The cells above the threshold (for distances, below it). The default is the mean."""
    level = rows.values.mean() if threshold is None else threshold / rows.scale
    return rows.values < level if rows.kind == "distance" else rows.values > level


def weights(rows: Items) -> tuple[Floats, tuple[str, ...]]:
    """Values that can serve as link weights, and a note if they had to be shifted."""
    values = rows.closeness
    lowest = float(values.min())
    if lowest >= 0:
        return values, ()
    note = (
        "This method needs values of 0 or more, so for ordering only, "
        f"{-lowest * rows.scale:g} was added to every cell."
    )
    return values - lowest, (note,)


def two_sided_graph(cells: Any) -> Any:
    """A sparse graph of the rows and then the columns, with each non-zero cell linked one way."""
    from scipy import sparse

    table = sparse.csr_array(cells != 0)
    n, p = table.shape
    starts = np.pad(table.indptr, (0, p), mode="edge")
    return sparse.csr_array((table.data, table.indices + n, starts), shape=(n + p, n + p))


def parts(cells: Any) -> tuple[Indices, Indices]:
    """The connected part of each row and of each column, for a dense or a sparse table."""
    n, p = cells.shape
    if isinstance(cells, np.ndarray) and cells.all(axis=1).any() and cells.any(axis=1).all():
        return np.zeros(n, np.intp), np.zeros(p, np.intp)
    from scipy.sparse.csgraph import connected_components

    part = connected_components(two_sided_graph(cells), directed=False)[1].astype(np.intp)
    return part[:n], part[n:]
