"""Apply steps to a table, and to its shuffled copies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reorder._support.selection import Selection
from reorder.errors import InputError
from reorder.matrix import AXES, Matrix
from reorder.prepare.scale_choice import scale_for_step
from reorder.prepare.scales import AUTOMATIC
from reorder.prepare.steps.cells import numeric
from reorder.prepare.steps.prepared import Applied, Outcome, Prepared
from reorder.prepare.steps.registry import ON_COPIES, Step, check_step

_LOWEST = "lowest"  # with a step of a `Provenance`: the lowest value that it met in the table


@dataclass(frozen=True, eq=False)
class Provenance:
    """A table as it was before the first step that can make structure, and the steps since."""

    start: Matrix
    steps: tuple[Step, ...] = ()  # as `replayed` takes them


def prepare(matrix: Matrix, steps: Sequence[Step]) -> Prepared:
    return continued(Prepared.of(matrix), steps)


def continued(table: Prepared, steps: Sequence[Step]) -> Prepared:
    """Return the table after these further steps."""
    for step in steps:
        kind, before = check_step(step), table.matrix
        if step.by and step.params.get("scale") == AUTOMATIC:
            name = scale_for_step(before, step.name, step.by)
            step = Step(step.name, {**step.params, "scale": name})
        done = kind.apply(table, **step.params)
        if isinstance(done, Prepared):
            done = Outcome(done, on_copies=(step.name, step.params))
        facts = dict(done.facts)
        if kind.changes_values and done.table.matrix.typed_axis:
            facts["aside"] = ", leaving the categories as they are"
        says = step.in_words({**facts, "detail": facts.get("brief", facts.get("detail", ""))})[0]
        in_methods, discreet = step.in_words(facts)[1], step.in_words({**facts, "detail": ""})
        applied = Applied(step.name, step.params, says, in_methods, discreet, kind.quantity)
        table = replace(done.table, steps=(*table.steps, applied))
        if (selections := _selections(before, table.matrix, step)) != table.matrix.selections:
            object.__setattr__(table.matrix, "selections", selections)
        # Some filters turn out to keep the same lines of every copy, and so make no structure.
        starts = kind.can_make_structure and done.on_copies and done.on_copies[0] != "keep"
        if past := before.provenance or (starts and Provenance(before)):
            since = past.steps
            if done.on_copies:
                name, params = done.on_copies
                floor = {_LOWEST: before.extent[0]} if kind.changes_values else {}
                since += (Step(name, {**params, **floor}),)
            object.__setattr__(table.matrix, "provenance", replace(past, steps=since))
    return table


def _selections(before: Matrix, after: Matrix, step: Step) -> tuple[Selection, ...]:
    """Return what has been left out by name, or by one line's values. The other filters treat all
    lines of the other axis alike, and so leave a permutation test valid (Bourgon et al. 2010)."""
    found = list(before.selections[:: -1 if step.name == "transpose" else 1])
    if step.name in ("keep", "drop", "filter_value") and step.by:
        k = AXES.index(step.by)
        gone, following = before.shape[k] - after.shape[k], step.params.get("following")
        found[k] = Selection(found[k].left_out + gone, following or found[k].following)
    return tuple(found)


def replayed(table: Prepared, steps: Sequence[Step]) -> Prepared:
    """Return a table, or a copy of it, after the steps of a `Provenance`."""
    for step in steps:
        apply, params = ON_COPIES[step.name], dict(step.params)
        lowest, matrix = params.pop(_LOWEST, -np.inf), table.matrix
        try:
            done = apply(table, **params)
        except InputError:  # a copy can go lower than the table did, too low for a logarithm
            values = np.where(numeric(matrix) & (matrix.values < lowest), lowest, matrix.values)
            done = apply(replace(table, matrix=replace(matrix, values=values)), **params)
        table = done if isinstance(done, Prepared) else done.table
    return table
