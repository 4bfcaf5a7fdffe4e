"""Annotations that follow an order. They took no part in making it, so they can be tested."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from reorder._support.wording import count, listing, number
from reorder.assessment.findings.axis import NAMED, OrderedAxis, label
from reorder.assessment.findings.base import Finding
from reorder.assessment.findings.figures import in_unit
from reorder.assessment.levels import SIGNIFICANCE
from reorder.matrix import Floats, Indices
from reorder.prepare.annotation_numbers import as_numbers
from reorder.prepare.tolerances import NEGLIGIBLE

_PERMUTATIONS = 999  # at least, so that p can be as small as 0.001
_TESTED = 2000  # items; of more, a random part is tested, to bound the time
_FEW_CODES = 5  # so few distinct numbers are names of kinds, not amounts
# In a long table even a trifle is significant. A kind must be this much commoner than overall.
_SMALLEST_GAIN = 0.15
# The same for numbers: the share of their ranks' variance. It is Cohen's "medium" effect.
_SMALLEST_SHARE = 0.06


@dataclass(frozen=True, eq=False)
class _Annotation:
    name: str
    along: OrderedAxis
    codes: Indices  # each item's place in `kinds`, or −1 if it is blank
    kinds: list[str]
    amounts: Floats | None  # of each item, if the kinds are numbers

    @staticmethod
    def read(name: str, entries: Sequence[str], along: OrderedAxis) -> "_Annotation | None":
        """None for one that cannot follow anything: a constant, or a name for each item."""
        kinds = [text for text in dict.fromkeys(entries) if text.strip()]
        place = {text: k for k, text in enumerate(kinds)}
        codes = np.array([place.get(text, -1) for text in entries], dtype=np.intp)
        numbers = as_numbers(kinds)
        if numbers is not None and np.isfinite(numbers).sum() > _FEW_CODES:
            amounts = numbers[codes]
            return _Annotation(name, along, np.where(np.isnan(amounts), -1, codes), kinds, amounts)
        if 1 < len(kinds) <= np.count_nonzero(codes >= 0) / 2:
            return _Annotation(name, along, codes, kinds, None)
        return None

    def parts(self) -> dict[str, Indices]:
        """The groups, or else stretches of the order, without the items that are blank."""
        parts = self.along.groups or _stretches(
            self.along, 0 if self.amounts is not None else len(self.kinds)
        )
        known = {name: part[self.codes[part] >= 0] for name, part in parts.items()}
        return {name: part for name, part in known.items() if len(part)}


def _stretches(along: OrderedAxis, kinds: int) -> dict[str, Indices]:
    parts = along.stretches
    if kinds > len(parts):
        parts = np.array_split(along.order, kinds)
    stops = np.cumsum([len(part) for part in parts])
    names = [
        f"{along.noun}s {b - len(part) + 1:,} to {b:,}"
        for b, part in zip(stops, parts, strict=True)
    ]
    names[0], names[-1] = (
        f"the {side} {count(len(parts[k]), along.noun)}"
        for side, k in zip(along.sides, (0, -1), strict=True)
    )
    return dict(zip(names, parts, strict=True))


def of_annotations(axes: Sequence[OrderedAxis], rng: Generator) -> list[Finding]:
    """Bonferroni's correction allows for the number tried, on all the axes together."""
    tried = [
        annotation
        for along in axes
        for name, entries in along.table.matrix.annotations(along.axis).items()
        if name != along.ordering.params.get(f"within_{along.axis}")
        and name not in along.table.matrix.category_names  # those did take part
        and (annotation := _Annotation.read(name, entries, along))
    ]
    found = [_tested(annotation, len(tried), rng) for annotation in tried]
    return sorted(filter(None, found), key=lambda finding: -finding.figures["strength"])


def _tested(annotation: _Annotation, tried: int, rng: Generator) -> Finding | None:
    parts = annotation.parts()
    if len(parts) < 2:
        return None
    items = np.concatenate(list(parts.values()))
    part_of = np.repeat(np.arange(len(parts)), [len(part) for part in parts.values()])
    some = rng.permutation(len(items))[:_TESTED]
    association = _association(annotation, items[some])
    part_of = np.unique(part_of[some], return_inverse=True)[1]
    strength = association(part_of)
    # Enough permutations that the correction leaves room below the level.
    permutations = max(_PERMUTATIONS, int(2 * tried / SIGNIFICANCE))
    as_strong = 0
    for _ in range(permutations):
        as_strong += int(association(rng.permutation(part_of)) >= strength - NEGLIGIBLE)
        if (p := tried * (as_strong + 1) / (permutations + 1)) > SIGNIFICANCE:
            return None
    is_amount = annotation.amounts is not None
    if is_amount and strength < _SMALLEST_SHARE:
        return None
    text, members, figures = (_amounts if is_amount else _kinds)(annotation, parts)
    if not text:
        return None
    along, allowing = annotation.along, f", allowing for the {tried} tried" if tried > 1 else ""
    return Finding(
        "annotation",
        f"{label([annotation.name], 0)} follows the {'groups' if along.groups else 'order'}"
        + (" of the columns" if along.axis == "cols" else ""),
        f"{text[0].upper()}{text[1:]} (p = {number(p, 2)}{allowing}).",
        along.axis,
        members,
        figures={**figures, "p_value": p, "tried": tried, "strength": strength},
    )


def _association(annotation: _Annotation, items: Indices) -> Callable[[Indices], float]:
    """From 0 to 1, given each item's part: Cramér's V², or for amounts, the eta² of their ranks."""
    if annotation.amounts is not None:
        amounts = annotation.amounts[items]
        ordered = np.sort(amounts)
        ranks = (np.searchsorted(ordered, amounts) + np.searchsorted(ordered, amounts, "right")) / 2
        ranks -= ranks.mean()
        total = float(ranks @ ranks) or 1.0
        return lambda parts: (
            float((np.bincount(parts, ranks) ** 2 / np.bincount(parts)).sum()) / total
        )
    codes = np.unique(annotation.codes[items], return_inverse=True)[1]
    sizes = np.bincount(codes)

    def cramers_v_squared(parts: Indices) -> float:
        cells, counts = np.unique(parts * len(sizes) + codes, return_counts=True)
        margins = np.bincount(parts)[cells // len(sizes)] * sizes[cells % len(sizes)]
        return float((counts**2 / margins).sum() - 1) / max(1, min(parts.max(), len(sizes) - 1))

    return cramers_v_squared


def _kinds(
    annotation: _Annotation, parts: dict[str, Indices]
) -> tuple[str, Indices, dict[str, float]]:
    """For the few kinds that gather most, the part where each does."""
    codes, kinds = annotation.codes, annotation.kinds
    overall = np.bincount(codes[codes >= 0]) / np.count_nonzero(codes >= 0)
    best: dict[int, tuple[float, str, float]] = {}
    for name, part in parts.items():
        shares = np.bincount(codes[part], minlength=len(kinds)) / len(part)
        k = int(np.argmax(shares - overall))
        excess = (shares[k] - overall[k]) * len(part)
        if shares[k] - overall[k] >= min(_SMALLEST_GAIN, (1 - overall[k]) / 2):
            best[k] = max(best.get(k, (0.0, "", 0.0)), (excess, name, 100 * shares[k]))
    chosen = sorted(best, key=lambda k: -best[k][0])[:NAMED]
    chosen.sort(key=lambda k: list(parts).index(best[k][1]))
    verb = "is" if annotation.along.groups else "are"
    text = listing(f"{best[k][1]} {verb} {best[k][2]:.0f}% {label(kinds, k)}" for k in chosen)
    members = [(part := parts[best[k][1]])[codes[part] == k] for k in chosen]
    figures = {f"{best[k][1]}: {kinds[k]}": best[k][2] for k in chosen}
    return text, np.concatenate(members) if members else codes[:0], figures


def _amounts(
    annotation: _Annotation, parts: dict[str, Indices]
) -> tuple[str, Indices, dict[str, float]]:
    assert annotation.amounts is not None
    medians = {name: float(np.median(annotation.amounts[part])) for name, part in parts.items()}
    extremes = min(medians, key=medians.__getitem__), max(medians, key=medians.__getitem__)
    if extremes[0] == extremes[1]:
        return "", annotation.codes[:0], {}
    first, second = (name for name in parts if name in extremes)
    low, high = in_unit(medians[first], medians[second])
    text = f"its median is {low} in {first}, and {high} in {second}"
    return text, np.concatenate([parts[first], parts[second]]), {n: medians[n] for n in extremes}
