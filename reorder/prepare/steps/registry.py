"""Every kind of step, with its words."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from reorder._support import checks
from reorder._support.wording import listing
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis
from reorder.prepare import scaling
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC, SCALES
from reorder.prepare.steps import arithmetic, correcting, filtering, labelling, merging, selecting
from reorder.prepare.steps.prepared import Outcome, Prepared


@dataclass(frozen=True)
class Step:
    name: str
    params: Mapping[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.in_words()[0]

    @property
    def in_methods(self) -> str:
        """A sentence on it for a paper."""
        return self.in_words()[1]

    @property
    def by(self) -> Axis | None:
        return self.params.get(
            "by", STEPS[self.name].defaults.get("by") if self.name in STEPS else None
        )

    def in_words(self, facts: Mapping[str, str] | None = None) -> tuple[str, str]:
        """Return what it did, for the app and for a paper. `facts` come from applying it."""
        kind = STEPS[self.name]
        params = {**kind.defaults, **self.params}
        known = {**params, "line": NOUNS[self.by or "rows"], "detail": "", **(facts or {})}
        try:
            says, in_methods = kind.says.format(**known), kind.in_methods.format(**known)
        except KeyError:  # only applying it tells what it does
            says = in_methods = kind.title
        says, in_methods = (f"{said}{known.get('aside', '')}" for said in (says, in_methods))
        if (scale := params.get("scale", AS_GIVEN)) == AS_GIVEN:
            return says, f"{in_methods}."
        term = "the automatic scale" if scale == AUTOMATIC else SCALES[scale].term
        return f"{says}, judged by {term}", f"{in_methods}, computed on {term}."


@dataclass(frozen=True)
class StepKind:
    name: str
    title: str
    says: str  # what a step of this kind did
    in_methods: str  # the same in the field's terms
    apply: Callable[..., Prepared | Outcome]
    can_make_structure: bool = False  # it makes a cell, or whether that is kept, depend on others
    quantity: str = ""  # what it makes the cells hold, with {} for what they held before

    @property
    def changes_values(self) -> bool:
        return bool(self.quantity)

    @cached_property
    def parameters(self) -> list[inspect.Parameter]:
        return list(inspect.signature(self.apply).parameters.values())[1:]

    @property
    def defaults(self) -> dict[str, Any]:
        return {p.name: p.default for p in self.parameters if p.default is not p.empty}


_FILTERED = (
    "Kept {kept}{condition}{detail}, and removed {removed}",
    "A filter retained {kept}{condition}{detail}, and removed {removed}",
)

STEPS = {
    kind.name: kind
    for kind in (
        StepKind(
            "keep",
            "Keep chosen rows or columns",
            "{done}{detail}",
            "The table was restricted to {kept}{detail}",
            selecting.keep,
        ),
        StepKind(
            "drop",
            "Drop chosen rows or columns",
            "Dropped {lines_gone}{detail}",
            "The analysis excluded {lines_gone}{detail}",
            selecting.drop,
        ),
        StepKind(
            "filter_annotation", "Filter by an annotation", *_FILTERED, filtering.by_annotation
        ),
        StepKind(
            "filter_value",
            "Filter by a value",
            *_FILTERED,
            filtering.by_value,
            can_make_structure=True,
        ),
        StepKind(
            "filter_total",
            "Filter by the total",
            *_FILTERED,
            filtering.by_total,
            can_make_structure=True,
        ),
        StepKind(
            "filter_empty",
            "Filter by missing cells or zeros",
            *_FILTERED,
            filtering.by_empty,
            can_make_structure=True,
        ),
        StepKind(
            "most_variable",
            "Keep those that vary most",
            "Kept the {count:,} {line}s that vary most",
            "The table was restricted to the {count:,} {line}s with the largest standard deviation",
            selecting.most_variable,
            can_make_structure=True,
        ),
        StepKind(
            "rename",
            "Rename a row or a column",
            "Renamed {renamed}{detail}",
            "New names were given to {renamed}{detail}",
            labelling.rename,
        ),
        StepKind(
            "label",
            "Label by an annotation",
            "Labelled the {line}s by {on}{rest}",
            "The {line}s were labelled by {on}{rest}",
            labelling.label,
        ),
        StepKind(
            "set_cell",
            "Correct a cell",
            "Corrected a cell{detail}",
            "One cell was corrected by hand{detail}",
            correcting.set_cell,
        ),
        StepKind(
            "as_missing",
            "Say that a value means missing",
            "Took {code} to mean missing, in {cells}{detail}",
            "The value {code} was treated as missing ({cells}{detail})",
            correcting.as_missing,
        ),
        StepKind(
            "aggregate",
            "Merge rows or columns (sum or average)",
            "Merged {line}s with the same {same}{detail} into their {how}: {became}",
            "The {line}s with the same {same}{detail} were replaced by their {how}{gaps}, so that "
            "{became}",
            merging.aggregate,
            can_make_structure=True,
        ),
        StepKind(
            "percent",
            "Percentages of the total",
            "Made each {line} into percentages of its total",
            "Values were expressed as percentages of their {line}'s total",
            arithmetic.percent,
            quantity="percentage of the total",
            can_make_structure=True,
        ),
        StepKind(
            "per_million",
            "Counts per million",
            "Made each {line} into counts per million",
            "Values were normalised to counts per million of their {line}'s total",
            arithmetic.per_million,
            quantity="counts per million",
            can_make_structure=True,
        ),
        StepKind(
            "log2",
            "Logarithm to base 2 (log2)",
            "Took the logarithm: {formula}",
            "Values were log-transformed as {formula}",
            arithmetic.log2,
            quantity="log2 of {}",
        ),
        StepKind(
            "log",
            "Tame large values (logarithm)",
            "Took the logarithm: log(1 + x)",
            "Values were log-transformed as ln(1 + x)",
            arithmetic.log,
            quantity="logarithm of {}",
        ),
        StepKind(
            "ranks",
            "Replace by ranks",
            "Ranked the values in each {line}",
            "Values were replaced by their ranks within each {line}, with ties averaged",
            arithmetic.per_line(scaling.ranks),
            quantity="rank",
            can_make_structure=True,
        ),
        StepKind(
            "threshold",
            "Turn into yes or no (threshold)",
            "Made values above {level:g} into 1, and the rest into 0",
            "Values were binarised, to 1 above {level:g} and to 0 otherwise",
            arithmetic.threshold,
            quantity="yes (1) or no (0)",
        ),
        StepKind(
            "zscore",
            "Put on one scale (z-score)",
            "Put each {line} on one scale (z-score)",
            "Each {line} was standardised to z-scores",
            arithmetic.per_line(scaling.z_scores),
            quantity="z-score",
            can_make_structure=True,
        ),
        StepKind(
            "range",
            "Stretch to 0…1 (range)",
            "Stretched each {line} to run from 0 to 1",
            "Each {line} was min–max scaled to run from 0 to 1",
            arithmetic.per_line(scaling.unit_range),
            quantity="{}, from 0 to 1",
            can_make_structure=True,
        ),
        StepKind(
            "transpose",
            "Swap rows and columns",
            "Swapped rows and columns",
            "The table was transposed",
            selecting.transpose,
        ),
        StepKind(
            "correlate",
            "Show correlations",
            "Correlated the {line}s",
            "The table was replaced by the Pearson correlations between its {line}s",
            arithmetic.correlate,
            quantity="correlation",
            can_make_structure=True,
        ),
        StepKind(
            "shuffle",
            "Shuffle",
            "Shuffled the rows and columns",
            "The rows and the columns were first put in a random order (seed {seed})",
            selecting.shuffle,
        ),
    )
}

# What a shuffled copy goes through in place of the steps that go by labels or by a limit.
ON_COPIES: dict[str, Callable[..., Prepared | Outcome]] = {
    **{name: kind.apply for name, kind in STEPS.items()},
    "keep": selecting.at_positions,
    "at_place": correcting.at_place,
    "blanked": correcting.blanked,
    "times": arithmetic.times,
    "at_ranks": filtering.at_ranks,
    "in_groups": merging.in_groups,
}


def check_step(step: Step) -> StepKind:
    """Return the step's kind, or raise InputError if its name or its settings' names are wrong."""
    kind = STEPS[checks.one_of(step.name, STEPS, "The step")]
    names = [parameter.name for parameter in kind.parameters]
    if set(names) != {*kind.defaults, *step.params}:
        raise InputError(f"The step {kind.name} takes {listing(names) or 'no settings'}.")
    checks.one_of(step.params.get("by", "rows"), AXES, "by")
    checks.one_of(step.params.get("scale", AS_GIVEN), [AUTOMATIC, *SCALES], "The scale")
    return kind
