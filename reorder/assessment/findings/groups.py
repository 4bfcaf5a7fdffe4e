"""Findings on groups: their sizes, their typical members, and what sets each apart."""

from collections.abc import Mapping

import numpy as np

from reorder._support.wording import count
from reorder.assessment.findings import contrasts, pairs
from reorder.assessment.findings.axis import NAMED, OrderedAxis
from reorder.assessment.findings.base import Contrast, Finding
from reorder.matrix import Indices

_MOST_DESCRIBED = 30  # groups; a longer list would not be read
_TYPICAL = 2  # members named beside the columns that set a group apart, to keep the sentence short
# Two equal Gaussian groups have a valley of the first depth at 5 standard deviations apart, and of
# the second at 3.
_DISTINCTNESS = (
    (0.8, "The groups stand well apart."),
    (0.3, "The groups are distinct, but some overlap."),
    (0.0, "Some of the groups run into each other, with no gap."),
)
_WORDS = {"mean": ("high", "low"), "share": ("more", "less"), "presence": ("often", "seldom")}


def of_groups(along: OrderedAxis) -> list[Finding]:
    """In their order while all are shown unasked; otherwise the largest first."""
    groups: Mapping[str, Indices] = along.groups
    names = list(groups)
    if len(names) > NAMED + 1:
        names = sorted(names, key=lambda name: -len(groups[name]))[:_MOST_DESCRIBED]
    return [_group(along, name, groups[name]) for name in names]


def how_distinct(along: OrderedAxis) -> str:
    """By how thinly the items lie between the two groups that are least distinct."""
    depth = along.ordering.details.get(f"{along.axis}_distinctness")
    if depth is None or not along.groups or f"within_{along.axis}" in along.ordering.params:
        return ""
    return next(words for least, words in _DISTINCTNESS if depth >= least)


def _group(along: OrderedAxis, name: str, members: Indices) -> Finding:
    others = along.rest(members)
    typical = along.typical(members, len(members) if len(members) <= NAMED else _TYPICAL)
    found: list[Contrast] = []
    figures = {"size": float(len(members))}
    if along.items.kind != "table":
        typical = along.typical(members)
        apart, more = pairs.cohesion(along, members, others)
        figures |= more
    elif along.are_variables:
        apart = "They go with each other, or with the same others."
    else:
        found = _distinctive(along, members, others)
        apart = _high_and_low(along, found)
    lead = "Typical:" if len(typical) < len(members) else "It holds"
    heading = name if along.axis == "rows" else f"Columns: {name}"
    return Finding(
        "group",
        f"{heading}, {count(len(members), along.noun)}",
        f"{apart} {lead} {along.names(typical)}.".strip(),
        along.axis,
        members,
        others,
        typical,
        found,
        figures,
    )


def _distinctive(along: OrderedAxis, members: Indices, others: Indices) -> list[Contrast]:
    """The strongest few, with the strongest in each direction among them."""
    sizes = contrasts.effects(along, members, others)
    high, low = (
        contrasts.strongest(along, members, others, part)
        for part in (np.maximum(sizes, 0), np.minimum(sizes, 0))
    )
    rest = sorted(high[1:] + low[1:], key=lambda c: -abs(c.effect))
    return sorted((high[:1] + low[:1] + rest)[:NAMED], key=lambda c: -abs(c.effect))


def _high_and_low(along: OrderedAxis, found: list[Contrast]) -> str:
    if not found:
        return f"No single {'column' if along.axis == 'rows' else 'row'} sets it apart."
    words = dict(zip((True, False), _WORDS[along.statistic or "mean"], strict=True))
    by_direction: dict[bool, list[Contrast]] = {}
    clauses = []
    for contrast in found:
        if isinstance(contrast, contrasts.LevelContrast):
            clauses.append(contrasts.how_often(along, contrast))
        else:
            by_direction.setdefault(contrast.effect > 0, []).append(contrast)
    clauses += [f"{words[k]} {contrasts.against(along, c)}" for k, c in by_direction.items()]
    text = "; ".join(clauses)
    basis = "" if along.statistic else f", for each {along.noun}'s own level"
    return f"{text[0].upper()}{text[1:]}{basis}."
