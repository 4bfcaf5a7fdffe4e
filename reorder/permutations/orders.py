"""Lists of orders, which are kept in dictionary order."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from reorder.matrix import Indices
from reorder.permutations.links import Links, Orders

_MOST_IN_A_WORD = 16  # items, whose numbers fit 64 bits at 4 bits each


def all_orders(links: Links) -> Orders:
    """In dictionary order, missing links or not."""
    orders = np.zeros((1, 1), np.uint8)
    for size in range(2, links.size + 1):
        firsts = np.arange(1 if links.closed and size == links.size else size, dtype=np.uint8)
        longer = np.empty((len(firsts) * len(orders), size), np.uint8, order="F")
        for first in firsts:
            block = longer[int(first) * len(orders) :][: len(orders)]
            block[:, 0], block[:, 1:] = first, orders + (orders >= first)
        orders = longer
    if links.closed and links.home:
        items = np.r_[links.home, np.delete(np.arange(links.size), links.home)]
        return items.astype(np.uint8)[orders]
    return orders


def distinct(orders: Orders) -> Orders:
    """In dictionary order, without repeats."""
    return orders[np.unique(_keys(orders), return_index=True)[1]]


def places_of(wanted: Orders, orders: Orders) -> Indices:
    """Find each wanted order in a list that is in dictionary order; −1 if it is not there."""
    if len(orders) == 0:
        return np.full(len(wanted), -1)
    keys, listed = _keys(wanted), _keys(orders)
    ascending = np.argsort(keys)  # millions are found several times sooner in sequence
    places = np.empty(len(keys), np.intp)
    places[ascending] = np.searchsorted(listed, keys[ascending]).clip(max=len(listed) - 1)
    return np.where(listed[places] == keys, places, -1)


def _keys(orders: Orders) -> NDArray[Any]:
    """Return one value for each order, which sorts as the order does."""
    if orders.shape[1] > _MOST_IN_A_WORD:
        return np.ascontiguousarray(orders).view(f"V{orders.shape[1]}").ravel()
    keys = np.zeros(len(orders), np.uint64)
    for items in orders.T:
        keys <<= np.uint64(4)
        keys |= items
    return keys
