"""The type of a column that holds categories. A column of numbers has the type None."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reorder._support.wording import quote
from reorder.errors import InputError


@dataclass(frozen=True)
class Categories:
    """The categories that a column of a `Matrix` can hold, which are called its levels.

    In `Matrix.values` a category is its code. A pandas or polars column of categories gets its
    type by itself, so this is needed only to describe an array.

    Parameters
    ----------
    levels : sequence of str
        The names of the categories, each once. Ordered levels go from the lowest to the highest.
    ordered : bool, default=False
        Whether the levels have an order, as "never", "sometimes" and "often" have. The codes of
        unordered levels play no part in any result.
    codes : sequence of float, optional
        The number that stands for each level, rising if the levels are ordered. By default they
        count from 0. `Matrix.to_frame` gives these numbers if they were chosen, and else the names.

    Examples
    --------
    >>> import reorder
    >>> home = reorder.Categories(["owns", "rents"])
    >>> reorder.Matrix([[34, 1], [61, 0]], ["A", "B"], ["Age", "Home"], col_types=[None, home])
    <Matrix: table, 2 × 2>
       Age   Home
    A   34  rents
    B   61   owns
    """

    levels: Sequence[str]
    ordered: bool = False
    codes: Sequence[float] = ()

    def __post_init__(self) -> None:
        try:
            levels, codes = tuple(map(str, self.levels)), tuple(map(float, self.codes))
        except (TypeError, ValueError):
            raise InputError("Give the levels as a list of names, and codes as numbers.") from None
        if len(set(levels)) < len(levels):
            twice = next(level for level in levels if levels.count(level) > 1)
            raise InputError(f"The level {quote(twice)} is listed twice. List each level once.")
        if codes and not (
            len(codes) == len(set(codes)) == len(levels) and np.isfinite(codes).all()
        ):
            raise InputError("Give each level a code of its own, which must be a finite number.")
        if self.ordered and list(codes) != sorted(codes):
            raise InputError("The codes of ordered levels must rise. List the lowest level first.")
        object.__setattr__(self, "levels", levels)
        object.__setattr__(self, "ordered", bool(self.ordered))
        object.__setattr__(self, "codes", codes)

    @staticmethod
    def coded(numbers: Mapping[str, float | None], ordered: bool = True) -> Categories:
        """Return the levels of words that stand for numbers. Those with one number are merged."""
        words: dict[float, list[str]] = {}
        for word, code in numbers.items():
            if code is not None:
                words.setdefault(code, []).append(word or "blank")
        codes = sorted(words)
        return Categories([" / ".join(words[code]) for code in codes], ordered, codes)

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        """The code of each level."""
        return np.array(self.codes or range(len(self.levels)), dtype=float)

    def encode(self, texts: Iterable[str]) -> NDArray[np.float64]:
        """Return the code of each text, or NaN if it is no level."""
        code = dict(zip(self.levels, self.numbers.tolist(), strict=True))
        return np.array([code.get(text, np.nan) for text in texts], dtype=float)

    def places(self, values: NDArray[np.float64]) -> NDArray[np.intp]:
        """Return the position of each value's level among the levels, or -1 if it has none."""
        if not self.levels:
            return np.full(np.shape(values), -1, dtype=np.intp)
        by_code = np.argsort(self.numbers)
        nearest = by_code[np.searchsorted(self.numbers[by_code][:-1], values)]
        return np.where(self.numbers[nearest] == values, nearest, -1)

    def decode(self, values: NDArray[np.float64]) -> list[str]:
        """Return the name of each value's level, or "" for a missing cell."""
        names = (*self.levels, "")
        return [names[k] for k in self.places(values).tolist()]

    def stray(self, values: NDArray[np.float64]) -> float | None:
        """Return a value that is neither missing nor a code, if there is one."""
        strays = values[(self.places(values) < 0) & ~np.isnan(values)]
        return float(strays[0]) if len(strays) else None


Types = Sequence[Categories | None]


def to_plain(types: Types) -> list[dict[str, Any] | None]:
    """Return the types as JSON can hold them. A Matrix takes them in this form too."""
    return [
        {"levels": list(t.levels), "ordered": t.ordered, "codes": list(t.codes)} if t else None
        for t in types
    ]


def from_plain(types: Iterable[Any]) -> tuple[Categories | None, ...]:
    found = tuple(Categories(**t) if isinstance(t, Mapping) else t for t in types)
    if not all(t is None or isinstance(t, Categories) for t in found):
        raise InputError("A type is a reorder.Categories, or None for numbers.")
    return found
