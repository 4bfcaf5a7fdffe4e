"""Annotations as strips of colour."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reorder.figures import categories, palettes
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.prepare.annotation_numbers import as_numbers

_FIRST_STRIPS = 3
_MOST_KINDS = 0.5  # for each item; with more, most kinds have one item and a strip is confetti
_MOST_CODES = 4  # so few different numbers are taken for the codes of categories


@dataclass(frozen=True, eq=False)
class Strip:
    """An annotation, ready to draw."""

    name: str
    codes: Indices  # for each item, its place in `texts` and `colours`
    texts: list[str]  # in the legend's order
    colours: list[str | None]  # None for what is not drawn
    ordered: bool  # numbers along a ramp, rather than categories
    has_missing: bool = False  # then the last text and colour stand for it
    ramp: Sequence[str] = ()  # of numbers: evenly spaced stops, from one of `ends` to the other
    note: str = ""  # for the user, if some colours are hard to tell apart

    @property
    def ends(self) -> tuple[str, str]:
        return self.texts[0], self.texts[-1 - self.has_missing]


def first_strips(matrix: Matrix) -> list[str]:
    """Return the annotations that say something at a glance: not constant, and not nearly a name
    for each item. Those with a safe colour for every kind come first."""
    chosen: list[str] = []
    for axis in AXES:
        most = max(2, _MOST_KINDS * len(matrix.labels(axis)))
        varying = {
            name: texts
            for name, texts in matrix.annotations(axis).items()
            if len(set(texts)) > 1 and name not in matrix.category_names
        }
        kinds = {name: len(set(texts) - {""}) for name, texts in varying.items()}
        telling = [name for name in kinds if kinds[name] <= most]
        telling.sort(key=lambda name: kinds[name] > palettes.SAFE_CATEGORIES)
        chosen += telling[:_FIRST_STRIPS]
    return list(dict.fromkeys(chosen))


def strips_for(
    matrix: Matrix, names: Collection[str] | None = None, style: FigureStyle | None = None
) -> dict[Axis, list[Strip]]:
    """Return the strips of these annotations, or of the first ones, as the style colours them."""
    style, first = style or FigureStyle(), first_strips(matrix)
    names = first if names is None else names
    # The first strips choose their colours even while hidden, so that hiding one changes no other.
    texts = {
        name: {text for axis in AXES for text in matrix.annotations(axis).get(name, ())}
        for name in [*sorted(first), *sorted(names)]
    }
    texts = {name: {text for text in found if text.strip()} for name, found in texts.items()}
    own = {name for name in texts if style.colours.get(name) or style.category_order.get(name)}
    numbers = {
        name: found for name in texts if name not in own and (found := _numbers(texts[name]))
    }
    ramps = {
        name: palettes.STRIP_RAMPS[k % len(palettes.STRIP_RAMPS)] for k, name in enumerate(numbers)
    }
    in_order = {
        name: _in_order(found, style.category_order.get(name, ()))
        for name, found in texts.items()
        if name not in numbers
    }
    colouring = categories.colouring(in_order, style.colours)
    colouring |= {name: _along(ramps[name], found) for name, found in numbers.items()}
    return {
        axis: [
            strip_of(name, entries, colouring[name], ramps.get(name, ()))
            for name, entries in matrix.annotations(axis).items()
            if name in names
        ]
        for axis in AXES
    }


def strip_of(
    name: str, entries: Sequence[str], colour_of: Mapping[str, str], ramp: Sequence[str] = ()
) -> Strip:
    place = {text: k for k, text in enumerate(colour_of)}
    codes = np.array([place.get(text, len(place)) for text in entries], dtype=np.intp)
    has_missing = bool((codes == len(place)).any())
    return Strip(
        name,
        codes,
        [*colour_of, *["missing"] * has_missing],
        [*colour_of.values(), *[palettes.MISSING] * has_missing],
        bool(ramp),
        has_missing,
        ramp,
        "" if ramp else categories.remark(name, colour_of),
    )


def _in_order(texts: Collection[str], wanted: Iterable[str]) -> list[str]:
    """Put those that the user ordered first, and the rest by name, with 2 before 10."""

    def by_name(text: str) -> tuple[list[str | float], str]:
        parts = re.split(r"((?:^-)?[0-9]+(?:\.[0-9]+)?)", text.casefold())
        return [float(part) if k % 2 else part for k, part in enumerate(parts)], text

    return list(dict.fromkeys([*(t for t in wanted if t in texts), *sorted(texts, key=by_name)]))


def _numbers(texts: Collection[str]) -> dict[str, float]:
    """Return the numbers in rising order, if that is what they are, apart from words for none."""
    listed = list(texts)
    if (found := as_numbers(listed)) is None:
        return {}
    numbers = {text: x for text, x in zip(listed, found.tolist(), strict=True) if not np.isnan(x)}
    if len({*numbers.values()}) <= _MOST_CODES:
        return {}
    return dict(sorted(numbers.items(), key=lambda pair: pair[::-1]))


def _along(ramp: Sequence[str], numbers: Mapping[str, float]) -> dict[str, str]:
    halves = np.array(list(numbers.values())) / 2  # whose differences cannot overflow
    shares = (halves - halves.min()) / np.ptp(halves)
    return dict(zip(numbers, palettes.along(ramp, shares), strict=True))
