"""What a method is, and what it returns."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from reorder._support import checks
from reorder._support.wording import listing, quote
from reorder.errors import InputError
from reorder.matrix import Floats, Indices
from reorder.ordering import Tree

# Scores that span less than this share of their size are all equal, but for rounding error.
_ALL_TIED = 1e-14
# Scores are compared to 40 of a float's 53 bits, since the last ones depend on the order of a sum.
_RESOLUTION = 2.0**40


@dataclass(frozen=True, eq=False)
class AxisOrder:
    """The order of one axis."""

    order: Indices
    tree: Tree | None = None
    groups: Indices | None = None
    closed: bool = False  # a ring: any rotation of it is as good
    falling: bool = False  # it runs from large to small, and as rows it stays so
    unordered_groups: bool = False  # clusters along no line: any sequence of them is about as good


class MethodOutput(NamedTuple):
    rows: AxisOrder
    cols: AxisOrder
    notes: tuple[str, ...] = ()
    pattern: str | None = None
    details: Mapping[str, Any] | None = None


class MovableAxes(NamedTuple):
    """Which axes may move."""

    rows: bool = True
    cols: bool = True


@dataclass(frozen=True)
class Setting:
    """A choice among `options`, or a number from `low` to `high`; whole if the default is."""

    name: str
    title: str
    default: str | int | float | None
    help: str
    options: Mapping[str, str] | None = None
    low: float = -np.inf
    high: float = np.inf
    in_methods: str = ""  # a phrase for a paper, with {} for the value

    def check(self, value: Any) -> Any:
        what = f"The setting {self.name}"
        if self.options:
            return checks.one_of(value, self.options, what)
        if value is None:
            return self.default
        if isinstance(self.default, int):
            return checks.whole_number(value, int(self.low), int(self.high), what)
        return checks.number(value, self.low, self.high, what)


@dataclass(frozen=True)
class Method:
    """One entry of the registry. `code` is a function, or "module:function" to import on first use.

    The function's form depends on `works`:
    "per axis": (items, rng, **settings) -> AxisOrder, called for the rows and for the columns;
    "jointly":  (rows, cols, free, rng, **settings) -> MethodOutput.
    """

    name: str
    title: str
    helps: str
    reveals: str
    code: str | Callable[..., Any]
    citation: str = ""
    settings: tuple[Setting, ...] = ()
    works: Literal["per axis", "jointly"] = "per axis"
    # "projected" methods need all pairs only for a distance that has no coordinates.
    distances: Literal["unused", "projected", "all pairs"] = "unused"
    directed: bool = False  # its direction has a meaning, so the result is never turned round
    # It follows the links of a square table in their direction, and gives both axes one order.
    follows_links: bool = False
    per_group: bool = False  # inside groups it is run on each; others are run once and split
    missing_as_zero: bool = False
    compiled: bool = False
    # Rough seconds for n items of p values, beyond their distances.
    cost: Callable[[float, float], float] = lambda n, p: 0.0
    term: str = ""  # what the literature calls it, as it follows "ordered by"

    @property
    def function(self) -> Callable[..., Any]:
        if callable(self.code):
            return self.code
        module, name = self.code.split(":")
        return getattr(importlib.import_module(f"reorder.methods.{module}"), name)

    def resolve(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every setting's value: the given one, checked, or the default."""
        names = [setting.name for setting in self.settings]
        for name in given.keys() - set(names):
            known = f"It has {listing(names)}." if names else "It has none."
            raise InputError(f"The method {self.name} has no setting {quote(name)}. {known}")
        return {s.name: s.check(given.get(s.name, s.default)) for s in self.settings}


def sort_by(scores: Floats) -> Indices:
    """Ascending. Scores that differ only by rounding are ties, and ties keep their order."""
    spread = np.ptp(scores)
    if spread <= _ALL_TIED * np.abs(scores).max():
        return np.arange(len(scores))
    return np.argsort(np.round((scores - scores.min()) / spread * _RESOLUTION), kind="stable")
