"""A selection's orders in the sequence of the page's list, and as tables to read or download."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from reorder.io.writing import frame_to_bytes
from reorder.matrix import Indices, Mask
from reorder.permutations.links import Links, Orders
from reorder.permutations.space import Space

if TYPE_CHECKING:
    import pandas as pd

MOST_WRITTEN = 1_000_000  # lines, which is about what a spreadsheet holds


def in_sequence(orders: Orders, ranks: Indices, sort: str, aligned: int | None) -> Indices:
    """Their places as the page lists them, by the rule of `Orders.sorted` in orders.js. The
    `orders` are in dictionary order."""
    if sort == "best":
        return np.argsort(ranks, kind="stable")
    keys: list[Any] = [] if aligned is None else [np.argmax(orders == aligned, axis=1)]
    starts_group = np.arange(len(orders)) == 0
    for items in orders.T[:-1] if sort == "statistical" else ():
        starts_group[1:] |= items[1:] != items[:-1]
        group = np.cumsum(starts_group) - 1
        keys += [-np.bincount(group)[group], items]
    return np.lexsort([np.arange(len(orders)), *keys[::-1]])


def link_table(links: Links) -> pd.DataFrame:
    """A line for each link, with the numbers that the orders are judged by."""
    import pandas as pd

    starts, ends = np.nonzero(links.present)
    names = np.array(links.items, object)
    parts = {"From": names[starts], "To": names[ends]}
    if links.modes is not None:
        parts["By"] = np.array(links.modes, object)[starts, ends]
    return pd.DataFrame(parts | {a.name: a.values[starts, ends] for a in links.attributes})


def to_csv(space: Space, mask: Mask, attribute: str, chosen: Sequence[int] | None) -> bytes:
    """The chosen order, and then the selection with the best first."""
    import pandas as pd

    links = space.links
    orders = space.orders[space.best(attribute, MOST_WRITTEN, mask, break_ties=True)]
    if chosen is not None:
        own = np.array([chosen], np.uint8)
        orders = np.concatenate([own, orders[(orders != own).any(axis=1)]])
    labels = np.array(links.items, object)
    is_chosen = np.zeros(len(orders), bool)
    is_chosen[:1] = chosen is not None
    parts = [("Chosen", np.where(is_chosen, "yes", ""))]
    parts += [
        (f"Place {k + 1}", pd.Categorical(labels).take(orders[:, k])) for k in range(links.size)
    ]
    for each, statistic in zip(links.attributes, links.statistics(orders), strict=True):
        # Without the last digits, which only show the grid that sums are made on.
        digits = 11 - int(np.log10(np.abs(each.known).max() or 1))
        parts.append((f"{'Total' if each.summed else 'Mean'} {each.name}", statistic.round(digits)))
    if links.modes is not None:
        modes = pd.Categorical([mode for row in links.modes for mode in row])
        parts += [(f"Mode {k}", modes[cells]) for k, cells in enumerate(links.cells(orders), 1)]
    return frame_to_bytes(pd.DataFrame(dict(parts)))
