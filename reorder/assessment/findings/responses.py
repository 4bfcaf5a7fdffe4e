"""Findings on an axis that was sorted by a covariate: what rises, falls, peaks or differs."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reorder._support.wording import count, listing, quote
from reorder.assessment.covariate_tests import CovariateTest
from reorder.assessment.findings import contrasts, pairs
from reorder.assessment.findings.axis import NAMED, OrderedAxis
from reorder.assessment.findings.base import Contrast, Finding
from reorder.assessment.findings.figures import in_unit
from reorder.matrix import NOUNS, Floats, Indices
from reorder.methods.supervised.covariates import Covariate
from reorder.methods.supervised.responses import Responses, Shape
from reorder.prepare.distances import unit_scale
from reorder.prepare.missing import mean_of_known
from reorder.prepare.tolerances import TINY

Parts = tuple[int, ...]

_KINDS = {
    Shape.FALLING: ("falling", "fall{s} with {name}"),
    Shape.PEAK: ("peak", "peak{s} along {name}"),
    Shape.RISING: ("rising", "rise{s} with {name}"),
    Shape.DIP: ("dip", "dip{s} along {name}"),
    Shape.HIGHEST: ("highest", "{are} {highest} in {group}"),
    Shape.CHANGING: ("changing", "change{s} with {name}"),
}
_FIGURES = {
    "mean": "averages",
    "share": "average shares of a row's total",
    "presence": "how often the value is 1",
}


def of_responses(along: OrderedAxis, found: Responses) -> list[Finding]:
    """Return one finding for each shape, or each group, the one with the most lines first."""
    lines = np.flatnonzero(found.follows)
    lines = lines[np.argsort(-found.strengths[lines], kind="stable")]
    alike: dict[tuple[Shape, int], list[int]] = {}
    for j in lines.tolist():
        shape = Shape(found.shapes[j])
        alike.setdefault((shape, found.parts[j] if shape == Shape.HIGHEST else 0), []).append(j)
    writer = _Writer(along, found)
    findings = [writer.finding(shape, some) for (shape, _), some in alike.items()]
    return sorted(findings, key=lambda finding: -len(finding.contrasts))


def what_figures_are(along: OrderedAxis, covariate: Covariate) -> str:
    if not along.statistic:
        return ""
    said = f"Figures are {_FIGURES[along.statistic]}"
    if along.table.matrix.types(along.across):
        said += f" or shares of {along.noun}s"
    if not covariate.is_trend:
        return f"{said}, against those of the other {along.noun}s."
    low, high = (
        f"{_span(covariate, part)} ({count(len(part), along.noun)})"
        for part in (covariate.parts[0], covariate.parts[-1])
    )
    return f"{said}. The two ends are {quote(covariate.name)} {low} and {high}."


def _span(covariate: Covariate, items: Indices) -> str:
    ends = (covariate.levels[code] for code in covariate.codes[items[[0, -1]]].tolist())
    return " to ".join(dict.fromkeys(ends))


@dataclass(frozen=True, eq=False)
class _Writer:
    along: OrderedAxis
    found: Responses

    def finding(self, shape: Shape, lines: list[int]) -> Finding:
        along, covariate = self.along, self.found.covariate
        kind, verb = _KINDS[shape]
        words = verb.format(
            s="s" * (len(lines) == 1),
            are="is" if len(lines) == 1 else "are",
            highest="highest" if len(covariate.levels) > 2 else "higher",
            name=quote(covariate.name),
            group=quote(covariate.level_name(self.found.parts[lines[0]])),
        )
        # Ranks are tested, and a few huge cells can turn the averages the other way.
        every = sorted((self._contrast(j) for j in lines), key=lambda c: not self._agrees(c))
        named = [self._written(contrast) for contrast in every[:NAMED]]
        named += [along.column_name(contrast.index) for contrast in every[NAMED : 2 * NAMED + 1]]
        if len(every) > 2 * NAMED:
            named[NAMED:] = [f"{len(every) - NAMED:,} more"]
        members, others = map(self._items, self._compared(every[0].index)[1:])
        return Finding(
            kind,
            f"{count(len(lines), NOUNS[along.across])} {words}",
            f"{listing(named, len(named))}.",
            along.axis,
            members,
            others,
            contrasts=every,
            figures={"count": len(lines)},
        )

    def _sign(self, line: int) -> int:
        return -1 if self.found.shapes[line] in (Shape.FALLING, Shape.DIP) else 1

    def _compared(self, line: int) -> tuple[int, Parts, Parts]:
        """Return the column of `along.values` that shows a line best, the parts of the covariate
        that its figure is about, and those that it is set against."""
        shape, part, sign = self.found.shapes[line], int(self.found.parts[line]), self._sign(line)
        last, turns = len(self.found.covariate.parts) - 1, shape in (Shape.PEAK, Shape.DIP)
        others: Parts = (0, last) if turns else (0,)
        if not self.found.covariate.is_trend:
            others = tuple(k for k in range(last + 1) if k != part)
        elif not turns:
            part = last
        column = line
        if levels := self._levels.get(line):
            gaps = np.nan_to_num(self._means((part,))[0] - self._means(others)[0])
            column = max(levels, key=lambda k: sign * gaps[k])
        if turns:  # the end that comes nearer to it
            others = (max(others, key=lambda end: sign * self._means((end,))[0][column]),)
        return column, (part,), others

    def _items(self, parts: Parts) -> Indices:
        return np.concatenate([self.found.covariate.parts[k] for k in parts])

    @cached_property
    def _levels(self) -> dict[int, list[int]]:
        """For each line of categories, the columns of `along.values` that indicate its levels."""
        levels: dict[int, list[int]] = {}
        for k in range(len(self.found.shapes), self.along.values.shape[1]):
            if level := self.along.level(k):
                levels.setdefault(level.column, []).append(k)
        return levels

    @cached_property
    def _known_means(self) -> dict[Parts, tuple[Floats, Floats]]:
        return {}

    def _means(self, parts: Parts) -> tuple[Floats, Floats]:
        """Return those of every line, in the user's numbers and in standard deviations."""
        if parts not in self._known_means:
            along, items = self.along, self._items(parts)
            own = along.means(items, np.arange(along.own_values.shape[1]))
            spreads = np.maximum(along.spreads, TINY)
            self._known_means[parts] = own, along.values[items].mean(axis=0) / spreads
        return self._known_means[parts]

    def _contrast(self, line: int) -> Contrast:
        column, members, others = self._compared(line)
        (value, scaled), (reference, usual) = self._means(members), self._means(others)
        figures = value[column], reference[column], scaled[column] - usual[column]
        contrast = contrasts.contrast(self.along, column, *figures)
        if self.found.is_retest:
            return contrast
        p_value, q_value = float(self.found.p_values[line]), float(self.found.q_values[line])
        return replace(contrast, p_value=p_value, q_value=q_value)

    def _agrees(self, contrast: Contrast) -> bool:
        sign = self._sign(contrast.index)
        return bool(self.along.statistic and sign * (contrast.value - contrast.reference) > 0)

    def _written(self, contrast: Contrast) -> str:
        along, covariate, line = self.along, self.found.covariate, contrast.index
        shape, part = self.found.shapes[line], covariate.parts[self.found.parts[line]]
        at = f"at {_span(covariate, part)}" if shape in (Shape.PEAK, Shape.DIP) else ""
        if not self._agrees(contrast):
            return f"{along.column_name(line)} ({at})" if at else along.column_name(line)
        value, reference = along.written(line, contrast.value, contrast.reference)
        if at:
            bound = "at most" if shape == Shape.PEAK else "at least"
            figures = f"{value} {at}, and {bound} {reference} at the ends"
        elif covariate.is_trend:
            figures = f"{reference} to {value}"
        elif shape == Shape.CHANGING:
            group = quote(covariate.level_name(self.found.parts[line]))
            figures = f"{value} in {group}, against {reference}"
        else:
            figures = f"{value} against {reference}"
        return f"{contrasts.subject(along, contrast)} ({figures})"


def of_pairs(along: OrderedAxis, test: CovariateTest) -> Finding:
    """Return the finding of a Mantel test that confirms the covariate."""
    assert test.mantel
    covariate, own = test.covariate, along.table.own_values
    items = np.concatenate(covariate.parts)
    part_of = np.repeat(np.arange(len(covariate.parts)), list(map(len, covariate.parts)))
    cells = own[np.ix_(items, along.table.matrix.partners[items])]
    cells, is_inside = (
        cells / (unit := unit_scale(np.nan_to_num(cells))),
        part_of[:, None] == part_of,
    )
    np.fill_diagonal(cells, np.nan)
    within, between = (
        float(mean_of_known(cells[chosen][:, None], 0).item() * unit)
        for chosen in (is_inside, ~is_inside)
    )
    what = pairs.what_cells_are(along).replace("link", "weight of a link")
    same = (
        "of one group" if covariate.has_groups else f"in the same stretch of {len(covariate.parts)}"
    )
    detail = "The average {} is {} between rows {}, against {} between others (p = {:.2g})."
    first, second = in_unit(within, between, are_amounts=True)
    return Finding(
        "closeness",
        f"Rows that are alike in {quote(covariate.name)} are close",
        detail.format(what, first, same, second, test.mantel.p_value),
        "rows",
        items,
        figures={"within": within, "between": between, "p_value": test.mantel.p_value},
    )
