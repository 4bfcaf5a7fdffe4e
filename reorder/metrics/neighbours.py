"""How much each cell resembles the cells around it. Pairs with a missing cell are left out."""

from collections.abc import Callable

import numpy as np

from reorder.matrix import Floats
from reorder.prepare.distances import unit_scale


def _over_pairs(cells: Floats, term: Callable[[Floats, Floats], Floats], diagonal: bool) -> float:
    """The sum of a term over every pair of neighbours, each pair once."""
    pairs = [(cells[1:], cells[:-1]), (cells[:, 1:], cells[:, :-1])]
    if diagonal:
        pairs += [(cells[1:, 1:], cells[:-1, :-1]), (cells[1:, :-1], cells[:-1, 1:])]
    add = np.nansum if np.isnan(cells).any() else np.sum
    return float(sum(add(term(a, b)) for a, b in pairs))


def moore_stress(cells: Floats) -> float:
    return 2 * _over_pairs(cells, lambda a, b: np.abs(a - b), diagonal=True)


def squared_stress(cells: Floats, diagonal: bool) -> float:
    return 2 * _over_pairs(cells, lambda a, b: np.square(a - b), diagonal)


def bond_energy(cells: Floats) -> float:
    return _over_pairs(cells, np.multiply, diagonal=False)


def morans_i(cells: Floats) -> float:
    """Over the four neighbours; 0 for a table without variation."""
    known = ~np.isnan(cells)
    pairs = _over_pairs(known, np.multiply, diagonal=False)
    if pairs == 0 or np.nanmin(cells) == np.nanmax(cells):
        return 0.0
    cells = cells / unit_scale(cells[known])
    centred = cells - np.nanmean(cells)
    spread = float(np.nanmean(np.square(centred)))
    # A checkerboard of odd size has one colour more, which takes the formula just under −1.
    return max(-1.0, _over_pairs(centred, np.multiply, diagonal=False) / pairs / spread)
