"""Findings on a line or a ring: what lies where, and what rises, falls or peaks along it."""

from dataclasses import replace

import numpy as np

from reorder._support.wording import listing
from reorder.assessment.findings import contrasts, pairs
from reorder.assessment.findings.axis import NAMED, OrderedAxis
from reorder.assessment.findings.base import Contrast, Finding
from reorder.matrix import Floats, Indices
from reorder.ordering import positions

# A column rises if both ends are within this share of its range from its extremes. The slack
# keeps a noisy stretch from counting as a peak.
_NEAR_EXTREME = 0.25
_SMOOTHEST = 30  # columns among which peaks in different places are sought
_ARCS = 4  # of a ring, so that each has an opposite
# In shares of the order from its centre: the middle fifth, and where the outer fifths begin.
_MIDDLE, _NEAR_END = 0.1, 0.3
# A series is smooth if its autocorrelation is this many standard errors, about the 5% level.
_STANDARD_ERRORS = 2


def of_line(along: OrderedAxis) -> list[Finding]:
    """The ends, and the trends from the strongest."""
    if along.items.kind != "table":
        return [ends(along), *pairs.along_line(along)]
    trends = _trends(along) if along.statistic else []
    trends.sort(key=lambda finding: -abs(finding.contrasts[0].effect))
    if along.is_held:
        return [*trends, *_summits(along)] if along.statistic else []
    # Mere numbers say less about the ends than the trends do.
    return [*trends, ends(along)] if along.is_only_numbered else [ends(along), *trends]


def ends(along: OrderedAxis) -> Finding:
    shown = min(NAMED, len(along.order) // 2)
    first, last = along.order[:shown], along.order[::-1][:shown]
    start, end = along.sides
    return Finding(
        "ends",
        f"The ends of the {along.noun}s",
        f"They run from {along.names(first)} at the {start} to {along.names(last)} at the {end}.",
        along.axis,
        np.concatenate([first, last]),
        named=np.concatenate([first, last]),
    )


def _profiles(along: OrderedAxis, stretches: list[Indices]) -> Floats:
    return np.array([along.values[stretch].mean(axis=0) for stretch in stretches])


def _trends(along: OrderedAxis) -> list[Finding]:
    stretches = along.stretches
    first, last = stretches[0], stretches[-1]
    profiles = _profiles(along, stretches)
    slack = _NEAR_EXTREME * np.ptp(profiles, axis=0)
    has_peak = profiles.max(axis=0) > profiles[[0, -1]].max(axis=0) + slack
    has_dip = profiles.min(axis=0) < profiles[[0, -1]].min(axis=0) - slack
    change = np.where(has_peak | has_dip, 0, contrasts.effects(along, last, first))
    found = [
        _rise_or_fall(along, "rising", np.maximum(change, 0)),
        _rise_or_fall(along, "falling", np.minimum(change, 0)),
    ]
    for kind, sign, turns in (("peak", 1, has_peak), ("dip", -1, has_dip & ~has_peak)):
        summit = np.argmax(sign * profiles, axis=0)
        both_ends = np.concatenate([first, last])
        summits = [
            _peak_or_dip(
                along, kind, stretches[k], both_ends, np.where(turns & (summit == k), sign, 0)
            )
            for k in range(1, len(stretches) - 1)
        ]
        found += sorted(filter(None, summits), key=lambda f: -abs(f.contrasts[0].effect))[:1]
    return [finding for finding in found if finding]


def _rise_or_fall(along: OrderedAxis, kind: str, sizes: Floats) -> Finding | None:
    first, last = along.stretches[0], along.stretches[-1]
    # What falls is common at the start, as what rises is at the end.
    ends = (last, first, sizes) if kind == "rising" else (first, last, -sizes)
    if not (found := contrasts.strongest(along, *ends)):
        return None
    if kind == "falling":
        found = [replace(c, value=c.reference, reference=c.value, effect=-c.effect) for c in found]
    start, end = along.sides
    if along.is_held:
        start, end = along.names(first[:1]), along.names(last[-1:])
    changes = (
        "{} ({} to {})".format(
            contrasts.subject(along, c), *along.written(c.index, c.reference, c.value)
        )
        for c in found
    )
    heading = f"{kind.title()} from {start} to {end}"
    return Finding(kind, heading, f"{listing(changes)}.", along.axis, last, first, contrasts=found)


def _peak_or_dip(
    along: OrderedAxis, kind: str, members: Indices, others: Indices, signs: Indices
) -> Finding | None:
    """`signs` is 1 for the columns that peak among the members, and −1 for those that dip."""
    sizes = contrasts.effects(along, members, others)
    found = contrasts.strongest(along, members, others, np.where(sizes * signs > 0, sizes, 0))
    if not found:
        return None
    middle = members[[len(members) // 2]] if along.is_held else along.typical(members, 1)
    heading = f"{'Highest' if kind == 'peak' else 'Lowest'} {_place(along, members, middle)}"
    where = "elsewhere" if along.is_ring else "at the ends"
    detail = f"{contrasts.against(along, found)}, compared with the {along.noun}s {where}."
    return Finding(kind, heading, detail, along.axis, members, others, middle, found)


def _place(along: OrderedAxis, members: Indices, middle: Indices) -> str:
    if along.is_held or not along.is_only_numbered:
        return f"around {along.names(middle)}"
    way = (positions(along.order)[members].mean() + 0.5) / len(along.order)
    if abs(way - 0.5) < _MIDDLE:
        return "in the middle"
    start, end = along.sides
    side = end if way > 0.5 else start
    return f"near the {side}" if abs(way - 0.5) > _NEAR_END else f"towards the {side}"


def _summits(along: OrderedAxis) -> list[Finding]:
    """Where the smoothest columns of a series peak. Fifths would miss a season's short peak."""
    n = len(along.order)
    values = along.values[along.order]
    z = (values - values.mean(axis=0)) / along.spreads
    autocorrelation = (z[1:] * z[:-1]).sum(axis=0) / (n - 1)
    autocorrelation[len(along.table.matrix.labels(along.across)) :] = 0  # a level has no summit
    found: dict[int, Contrast] = {}
    for j in np.argsort(-autocorrelation, kind="stable")[:_SMOOTHEST].tolist():
        own = along.own_values[along.order, j]
        # Without any order, an autocorrelation's standard deviation is about 1 / √n.
        if autocorrelation[j] < _STANDARD_ERRORS / n**0.5 or (place := int(np.nanargmax(own))) in (
            0,
            n - 1,
        ):
            continue
        name, mean = along.table.matrix.labels(along.across)[j], along.means(along.order, [j])[0]
        contrast = Contrast(j, name, float(own[place]), float(mean), float(z[place, j]))
        found.setdefault(int(along.order[place]), contrast)
    items, peaks = np.array(list(found)[:NAMED], dtype=np.intp), list(found.values())[:NAMED]
    if not peaks:
        return []
    detail = listing(
        "{} in {} ({} against an average of {})".format(
            along.column_name(c.index),
            along.names([item]),
            *along.written(c.index, c.value, c.reference),
        )
        for item, c in zip(items.tolist(), peaks, strict=True)
    )
    return [Finding("summits", "Peaks", f"{detail}.", along.axis, items, along.order, items, peaks)]


def of_ring(along: OrderedAxis) -> list[Finding]:
    arcs = np.array_split(along.order, min(_ARCS, len(along.order)))
    stops = np.concatenate([along.typical(arc, 1) for arc in arcs])
    cycle = Finding(
        "cycle",
        "Round the ring",
        f"The {along.noun}s lead from {along.names(stops[:1])} through {along.names(stops[1:])} "
        f"back to {along.names(stops[:1])}.",
        along.axis,
        stops,
        named=stops,
    )
    if along.items.kind != "table":
        return [cycle, *pairs.across_ring(along, arcs)]
    if not along.statistic:
        return [cycle]
    summit = np.argmax(_profiles(along, arcs), axis=0)
    peaks = [
        _peak_or_dip(along, "peak", arc, along.rest(arc), np.where(summit == k, 1, 0))
        for k, arc in enumerate(arcs)
    ]
    return [cycle, *filter(None, peaks)]
