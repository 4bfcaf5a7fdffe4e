"""Change the rows and columns that the user pointed at. Each change is a step of the recipe."""

from collections.abc import Sequence

from reorder._support.wording import distinct, quote
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis
from reorder.prepare.label_lists import find_lines
from reorder.prepare.steps import Step, correction, typed_cell, with_step
from reorder.prepare.steps.prepared import other
from reorder.workspace.work import Caller, Workspace, call_here


def selected(
    work: Workspace, how: str, axis: Axis, items: Sequence[int], call: Caller = call_here
) -> Workspace:
    """Return the work after the step "drop" or "keep" of these lines."""
    labels = distinct(work.matrix.labels(axis))
    step = Step(how, {"which": [labels[i] for i in items], "by": axis})
    steps = [*work.steps, step]
    if work.same_order:  # the same things stand on both axes, and must go on doing so
        names, across = {work.matrix.labels(axis)[i] for i in items}, other(axis)
        there = zip(work.matrix.labels(across), distinct(work.matrix.labels(across)), strict=True)
        if which := [name for label, name in there if label in names]:
            steps.append(Step(how, {"which": which, "by": across}))
    return work.revised(steps=steps, call=call)


def renamed(
    work: Workspace, axis: Axis, item: int, name: str, call: Caller = call_here
) -> Workspace:
    labels = work.matrix.labels(axis)
    step = Step("rename", {"names": {distinct(labels)[item]: name}, "by": axis})
    new = work.revised(steps=[*work.steps, step], call=call)
    if name in labels:
        new.notices.append(
            f"Several {NOUNS[axis]}s are now called {quote(name)}. The Table tab can merge them."
        )
    return new


def can_correct(work: Workspace) -> bool:
    """Return whether the cells on show are the user's own, and not correlations of them."""
    return work.prepared.correlated is None


def corrected(work: Workspace, i: int, j: int, typed: str, call: Caller = call_here) -> Workspace:
    """Return the work with a cell corrected, before any step that computes with it."""
    table = work.prepared
    if not 0 <= j < table.matrix.shape[1]:
        raise InputError("The table has no such cell. Click it again.")
    step = correction(table, i, j, typed_cell(table.original, i, j, typed))
    return work.refitted(call(with_step, work.steps, step, work.unprepared), call=call)


def mark(work: Workspace, axis: Axis, items: Sequence[int], is_marked: bool) -> None:
    labels, marks = work.matrix.labels(axis), work.figure.marks(axis)
    chosen = dict.fromkeys(labels[i] for i in items)
    marks[:] = [*(label for label in marks if label not in chosen), *(chosen if is_marked else ())]


def listed(work: Workspace, text: str) -> tuple[Axis, list[int], list[str]]:
    """Return the axis that has most of a list's names, their lines, and the names that it lacks."""
    found = [(axis, *find_lines(text, work.matrix, axis)) for axis in AXES]
    return min(found, key=lambda each: len(each[2]))
