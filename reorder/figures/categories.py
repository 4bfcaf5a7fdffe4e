"""Which colour stands for which category.

A category's name decides which colours it prefers (rendezvous hashing), so that it keeps its colour
when rows, strips or other categories come and go. It gives way only to one that wants the same.
"""

from collections.abc import Mapping, Sequence
from hashlib import shake_128

import numpy as np

from reorder._support.wording import quote
from reorder.figures import vision
from reorder.figures.palettes import CATEGORIES, SAFE_CATEGORIES

_BRIGHT = 8  # so many of the first colours are taken before any dark or pale one
_HASH_RANGE = 2**32

Categories = Mapping[str, Sequence[str]]  # of each annotation
Colouring = dict[str, dict[str, str]]  # by annotation and category


def _costs(category: str) -> np.ndarray:
    """Return how little it wants each colour: by its name among the safe ones, and then in turn."""
    digest = shake_128(category.casefold().encode(errors="replace")).digest(4 * SAFE_CATEGORIES)
    costs = np.arange(len(CATEGORIES), dtype=float)
    costs[:SAFE_CATEGORIES] = np.frombuffer(digest, "<u4") / _HASH_RANGE
    costs[_BRIGHT:SAFE_CATEGORIES] += 1
    return costs


def _completed(annotations: Categories, settled: Mapping[str, str]) -> dict[str, str]:
    """Give a colour to each category that has none, earlier annotations first."""
    colour_of = dict(settled)
    sets = [set(categories) for categories in annotations.values()]
    for categories in sets:
        waiting = sorted(categories - colour_of.keys())
        if len(categories) > len(CATEGORIES):  # colours must repeat, so the name alone decides
            colour_of |= {c: CATEGORIES[int(_costs(c)[0] * len(CATEGORIES))] for c in waiting}
        elif waiting:
            colour_of |= _matched(waiting, sets, colour_of)
    return colour_of


def _matched(
    waiting: list[str], sets: list[set[str]], colour_of: Mapping[str, str]
) -> dict[str, str]:
    """Pair categories with colours, the keenest first. Another strip's colour is taken only in
    place of one that is not safe, and one of the category's own strips only if no other is left."""
    costs = np.array([_costs(category) for category in waiting])
    costs += 2 * np.isin(CATEGORIES, list(colour_of.values()))
    for categories in sets:
        if taken := {colour_of[c] for c in categories if c in colour_of}:
            # The palette is as far apart as can be, so only the user's colours keep others away.
            is_near = (
                vision.distances(CATEGORIES, list(taken - {*CATEGORIES})) < vision.APART
            ).any(1)
            is_member = [category in categories for category in waiting]
            costs[is_member] += len(CATEGORIES) * (is_near + 3 * np.isin(CATEGORIES, list(taken)))
    matched = {}
    for _ in waiting:
        category, colour = np.unravel_index(costs.argmin(), costs.shape)
        matched[waiting[category]] = CATEGORIES[colour]
        costs[category], costs[:, colour] = np.inf, np.inf
    return matched


def colouring(annotations: Categories, chosen: Mapping[str, Mapping[str, str]]) -> Colouring:
    """Return each annotation's colours. A word has one colour in all of them, unless the user has
    `chosen` several, and a chosen colour moves only the categories that would look like it."""
    own = {
        name: {c: colour.lower() for c, colour in chosen.get(name, {}).items() if c in categories}
        for name, categories in annotations.items()
    }
    colour_of = _completed(annotations, {})
    shared = {c: colour for name in sorted(own, reverse=True) for c, colour in own[name].items()}
    for name, categories in annotations.items():
        if picked := [own[name].get(c, shared[c]) for c in categories if c in shared]:
            usual = [c for c in categories if c in colour_of]
            nearest = vision.distances([colour_of[c] for c in usual], picked).min(axis=1)
            for k in np.flatnonzero(nearest < vision.APART):
                del colour_of[usual[k]]
    colour_of = _completed(annotations, colour_of | shared)
    return {
        name: {c: own[name].get(c, colour_of[c]) for c in categories}
        for name, categories in annotations.items()
    }


def remark(name: str, colour_of: Mapping[str, str]) -> str:
    """Return what a reader should know if some of these categories are hard to tell apart."""
    if len(colour_of) > len(CATEGORIES):
        return (
            f"{quote(name)} has {len(colour_of):,} categories and there are {len(CATEGORIES)} "
            "colours, so some share a colour."
        )
    categories, colours = list(colour_of), list(colour_of.values())
    if len(colours) < 2:
        return ""
    apart = vision.distances(colours, colours) + np.diag([np.inf] * len(colours))
    first, second = np.unravel_index(apart.argmin(), apart.shape)
    if apart[first, second] >= vision.APART:
        return ""
    pair = f"In {quote(name)}, {quote(categories[first])} and {quote(categories[second])}"
    if colours[first] == colours[second]:
        return f"{pair} have the same colour."
    return f"{pair} may look alike to colour-blind readers."
