"""The patterns that can be planted: Wilkinson's five canonical ones and three from networks."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reorder.errors import InputError
from reorder.matrix import Floats, Indices, Truth

Planted = tuple[Floats, Truth, Truth]


@dataclass(frozen=True)
class Pattern:
    name: str
    title: str
    build: Callable[..., Planted]  # takes rows, columns, and b or k if it has a default for it
    b: float | None = None  # width
    k: int | None = None  # number of groups


def _offsets(n: int, p: int) -> Floats:
    return np.arange(1, p + 1) / p - np.arange(1, n + 1)[:, None] / n


def _line(n: int) -> Truth:
    return Truth(np.arange(n), "line")


def _grouped(groups: Indices) -> Truth:
    return Truth(np.arange(len(groups)), "groups", groups)


def _equal_groups(n: int, k: int, noun: str) -> Indices:
    if k > n:
        raise InputError(
            f"{k:,} groups need at least {k:,} {noun}. Add {noun}, or use fewer groups."
        )
    return np.arange(n) * k // n


def _band(n: int, p: int, b: float) -> Planted:
    return np.exp(-np.square(_offsets(n, p) / b)), _line(n), _line(p)


def _circumplex(n: int, p: int) -> Planted:
    values = np.exp(-np.square(np.cos(np.pi * _offsets(n, p))))
    return values, Truth(np.arange(n), "ring"), Truth(np.arange(p), "ring")


def _simplex(n: int, p: int, b: float) -> Planted:
    # The logistic function, written so that a small b cannot overflow.
    return (1 + np.tanh(_offsets(n, p) / (2 * b))) / 2, _line(n), _line(p)


def _equi(n: int, p: int) -> Planted:
    return np.outer(np.arange(n), np.ones(p)), _line(n), Truth(np.arange(p), "none")


def _block(n: int, p: int, k: int) -> Planted:
    cols = _equal_groups(p, k, "columns")
    rows = _equal_groups(n, 2 ** min(k, 40), "rows")
    return ((rows[:, None] >> cols) & 1).astype(float), _grouped(rows), _grouped(cols)


def _clusters(n: int, p: int, k: int) -> Planted:
    rows, cols = _equal_groups(n, k, "rows"), _equal_groups(p, k, "columns")
    return (rows[:, None] == cols).astype(float), _grouped(rows), _grouped(cols)


def _bipartite(n: int, p: int, k: int) -> Planted:
    rows, cols = _equal_groups(n, 2 * k, "rows"), _equal_groups(p, 2 * k, "columns")
    return (rows[:, None] + cols == 2 * k - 1).astype(float), _grouped(rows), _grouped(cols)


def _star(n: int, p: int, k: int) -> Planted:
    if k >= min(n, p):
        raise InputError(f"{k:,} hubs need more than {k:,} rows and columns. Use fewer hubs.")
    rows, cols = (np.arange(n) >= k).astype(np.intp), (np.arange(p) >= k).astype(np.intp)
    return (np.outer(rows, cols) == 0).astype(float), _grouped(rows), _grouped(cols)


PATTERNS = {
    pattern.name: pattern
    for pattern in (
        Pattern("band", "Diagonal band", _band, b=0.2),
        Pattern("circumplex", "Ring (circumplex)", _circumplex),
        Pattern("simplex", "Two-way gradient (simplex)", _simplex, b=0.2),
        Pattern("equi", "One-way gradient (equi)", _equi),
        Pattern("block", "Every on/off combination (block)", _block, k=3),
        Pattern("clusters", "Groups on the diagonal (clusters)", _clusters, k=4),
        Pattern("bipartite", "Paired groups (bipartite)", _bipartite, k=1),
        Pattern("star", "Hubs (star)", _star, k=2),
    )
}
