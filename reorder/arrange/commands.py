"""The commands that change an arrangement, and what the user is told about them."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any, cast

import numpy as np

from reorder._support import checks
from reorder._support.wording import quote, quoted
from reorder.arrange import axis_edits as edits
from reorder.arrange import sorting
from reorder.arrange.axis_edits import ArrangedAxis
from reorder.arrange.history import State
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Matrix

Selection = Mapping[Axis, Sequence[int]]

_EDITS: dict[str, Callable[..., ArrangedAxis]] = {
    "glue": edits.glue,
    "unglue": edits.unglue,
    "group": edits.group,
    "ungroup": edits.ungroup,
    "separate": edits.separate,
    "reverse": edits.reverse,
    "rotate": edits.rotate,
}
_WITHOUT_SELECTION = ("unglue", "reverse")


def edited(
    state: State,
    matrix: Matrix,
    command: str,
    selection: Selection,
    text: str = "",
    **settings: Any,
) -> tuple[State, Sequence[str]]:
    """Return the state after a command, and any notes.

    `text` is the name of a group for "group", of a method for "arrange", and of an axis for
    "ungroup_all". In a distance or similarity matrix, whose columns must be in the order of its
    rows, whatever happens to one axis happens to the other.
    """
    rows, cols = selection["rows"], selection["cols"]
    lines = {axis: state.line(axis) for axis in AXES}
    notes: list[str] = []
    changed: Sequence[Axis] = [axis for axis in AXES if selection[axis]]
    if command == "arrange":
        for axis in changed or AXES:
            lines[axis], note = _opened(lines[axis], selection[axis], _noun(matrix, axis))
            notes += note
        lines["rows"], lines["cols"], remarks = sorting.arrange(
            matrix, lines["rows"], lines["cols"], text, rows, cols, **settings
        )
        notes += remarks
    elif command == "ungroup_all":
        axis = checks.one_of(cast(Axis, text), AXES, "The axis")
        lines[axis], changed = edits.ungroup(lines[axis], ()), [axis]
    elif not changed and command not in _WITHOUT_SELECTION:
        raise InputError("First select rows or columns, by clicking their labels.")
    elif command == "thread":
        axis = "rows" if cols else "cols"
        line, notes = _opened(lines[axis], selection[axis], _noun(matrix, axis))
        values = matrix.values if cols else matrix.values.T
        lines[axis], changed = sorting.thread(values, line, cols or rows, selection[axis]), [axis]
    else:
        checks.one_of(command, _EDITS, "The command")
        if command == "group":
            changed = _groupable(state, selection, changed)
        for axis in (changed or AXES)[: None if matrix.kind == "table" else 1]:
            lines[axis], note = _on_line(lines[axis], command, selection[axis], text.strip())
            notes += note
    if matrix.kind != "table":
        lines = dict.fromkeys(AXES, lines[changed[0] if changed else "rows"])
    return state.with_lines(lines["rows"], lines["cols"]), list(dict.fromkeys(notes))


def notes_on_names(before: State, after: State, matrix: Matrix) -> list[str]:
    """Say which named groups a change has dissolved or joined, whatever the change was."""
    notes = []
    for axis in AXES if matrix.kind == "table" else AXES[:1]:
        old, new = ([name for name in s.line(axis).names if name] for s in (before, after))
        left = set(new)
        if lost := [name for name in dict.fromkeys(old) if name not in left]:
            words = "groups {} are" if len(lost) > 1 else "group {} is"
            notes.append(f"The {NOUNS[axis]} {words.format(quoted(lost))} gone. Undo goes back.")
        # A stored arrangement may hold a name twice, until its axis is next changed.
        if len(left) == len(new) and (twins := _repeated(old) & left):
            notes.append(f"The {NOUNS[axis]} groups named {quoted(sorted(twins))} were joined.")
    return notes


def _repeated(names: Sequence[str]) -> set[str]:
    return {name for name, times in Counter(names).items() if times > 1}


def _noun(matrix: Matrix, axis: Axis) -> str:
    """Rows stand for both axes of a distance or similarity matrix."""
    return NOUNS[axis if matrix.kind == "table" else "rows"]


def _groupable(state: State, selection: Selection, axes: Sequence[Axis]) -> list[Axis]:
    """Return the axes of which only a part is selected, since a group of all divides nothing."""
    partly = [axis for axis in axes if not state.line(axis).chosen(selection[axis]).all()]
    if not partly:
        raise InputError(f"A group cannot hold every {NOUNS[axes[0]]}. Select fewer of them.")
    return partly


def _on_line(
    line: ArrangedAxis, command: str, items: Sequence[int], name: str
) -> tuple[ArrangedAxis, list[str]]:
    new = _EDITS[command](line, items, *([name] if command == "group" else []))
    if command == "group" and name and name in line.names:
        return new, [f"The selection joined the group {quote(name)}, which was there already."]
    if command == "rotate" and (whole := edits.cut_by_rotating(line, items)):
        return new, [f"The order starts where the group {quoted(whole)} does, to keep it whole."]
    if command == "reverse" and (whole := edits.cut_by_reversing(line, items)):
        return new, [f"All of {quoted(whole)} was reversed too, since a named group stays whole."]
    return new, []


def _opened(line: ArrangedAxis, items: Sequence[int], noun: str) -> tuple[ArrangedAxis, list[str]]:
    """Make the line ready for these items to be sorted, or all.

    Only the user's own groups stand in the way.
    """
    crossed = len(np.unique(line.groups[list(items) or line.order]))
    if crossed == 1:
        return line, []
    if not line.has_own_groups:
        return edits.ungroup(line, ()), []
    return line, [
        f"The {noun}s were sorted within their {crossed} groups. "
        f"To sort them as one, press “Ungroup all {noun}s” first."
    ]
