"""Findings on distances, correlations and networks, whose cells are about pairs of items."""

import numpy as np

from reorder._support.wording import listing, number
from reorder.assessment.findings.axis import NAMED, OrderedAxis
from reorder.assessment.findings.base import Finding
from reorder.assessment.findings.figures import in_unit
from reorder.matrix import Floats, Indices
from reorder.prepare.distances import unit_scale

# A hub has this many times the median node's links. Every network has a best-linked node, and a
# smaller lead is not worth a finding.
_HUB = 2


def _cells(along: OrderedAxis, first: Indices, second: Indices) -> Floats:
    """The user's own numbers for these pairs, without an item's pair with itself."""
    cells = along.table.own_values[np.ix_(first, along.table.matrix.partners[second])]
    return cells[(first[:, None] != second) & ~np.isnan(cells)]


def _mean(along: OrderedAxis, first: Indices, second: Indices) -> float:
    cells = _cells(along, first, second)
    cells = np.abs(cells) if along.is_unsigned else cells
    return float(np.mean(cells / (unit := unit_scale(cells))) * unit) if cells.size else np.nan


def what_cells_are(along: OrderedAxis) -> str:
    own, matrix = along.table.own_values, along.table.matrix
    if matrix.kind == "distance":
        return "distance"
    diagonal = own[np.arange(len(own)), matrix.partners]
    if not np.any(np.nan_to_num(diagonal)) and not np.any(own < 0) and np.any(own == 0):
        return "link"
    # Likenesses from 0 to 1 may be of any kind; only correlations also go below 0.
    is_correlation = np.allclose(diagonal, 1) and np.any(own < 0) and not np.any(np.abs(own) > 1)
    return "correlation" if is_correlation else "value"


def cohesion(along: OrderedAxis, members: Indices, others: Indices) -> tuple[str, dict[str, float]]:
    """How much closer the members are to each other than to the others, in words and figures."""
    what = what_cells_are(along)
    if what == "link":
        inside, leaving = (
            _cells(along, members, side).sum() for side in (members, along.rest(members))
        )
        if inside + leaving == 0:
            return "They have no links.", {}
        share = float(100 * inside / (inside + leaving))
        chance = 100 * (len(members) - 1) / (len(along.order) - 1)
        text = f"{share:.0f}% of their links stay among them, where chance gives {chance:.0f}%."
        return text, {"inside": share, "by_chance": chance}
    within, between = _mean(along, members, members), _mean(along, members, others)
    if np.isnan(within) or np.isnan(between):
        return "", {}
    whom = "the rest" if len(members) + len(others) == len(along.order) else "the opposite side"
    sign = ", whatever its sign," if along.is_unsigned else ""
    text = "Their average {} is {} among them, against {} with {}."
    written = [number(round(x, 3), 2) for x in (within, between)] if what == "correlation" else None
    return (
        text.format(what + sign, *(written or in_unit(within, between, are_amounts=True)), whom),
        {"within": within, "between": between},
    )


def _stretch(along: OrderedAxis, heading: str, members: Indices, others: Indices) -> Finding:
    text, figures = cohesion(along, members, others)
    typical = along.typical(members)
    lead = "Typical:" if len(typical) < len(members) else "They are"
    return Finding(
        "stretch",
        heading,
        f"{text} {lead} {along.names(typical)}.".strip(),
        along.axis,
        members,
        others,
        typical,
        figures={"size": len(members), **figures},
    )


def along_line(along: OrderedAxis) -> list[Finding]:
    first, last = along.stretches[0], along.stretches[-1]
    return [
        _stretch(along, f"The {side} {len(members):,} rows", members, others)
        for side, members, others in zip(along.sides, (first, last), (last, first), strict=True)
        if len(members) > 1
    ]


def across_ring(along: OrderedAxis, arcs: list[Indices]) -> list[Finding]:
    return [
        _stretch(along, f"Quarter {k + 1} of the ring", arc, arcs[(k + len(arcs) // 2) % len(arcs)])
        for k, arc in enumerate(arcs)
        if len(arc) > 1
    ]


def hubs(along: OrderedAxis) -> list[Finding]:
    if what_cells_are(along) != "link":
        return []
    links = np.count_nonzero(np.nan_to_num(along.table.own_values), axis=1)
    usual = float(np.median(links))
    best = np.argsort(-links, kind="stable")[:NAMED]
    best = best[links[best] >= _HUB * max(usual, 1)]
    if not len(best):
        return []
    counted = listing(f"{along.names([i])} ({links[i]:,} links)" for i in best)
    detail = f"{counted}, where the median is {number(usual)}."
    figures = {"median": usual, **{f"links_{k + 1}": float(links[i]) for k, i in enumerate(best)}}
    return [Finding("hubs", "Best connected", detail, "rows", best, named=best, figures=figures)]
