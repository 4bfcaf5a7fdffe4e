"""What a change from the browser does to the work."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from reorder.arrange.commands import edited, notes_on_names
from reorder.arrange.history import VIEWS, History, State
from reorder.errors import InputError
from reorder.matrix import Matrix
from reorder.prepare.mixed import has_unordered
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC, MIXED
from reorder.workspace.work import Caller, Workspace, call_here

_STEPS = {"undo": -1, "redo": 1}


def shown_history(work: Workspace) -> History:
    """Return the arrangement by hand, or else the kept order in the views chosen so far."""
    if work.history:
        return work.history
    start = work.state_of(work.kept)
    return work.histories.get(VIEWS, History([start])).on_lines(start.rows, start.cols)


def apply(
    work: Workspace,
    history: History,
    matrix: Matrix,
    change: Mapping[str, Any],
    call: Caller = call_here,
) -> list[str]:
    """Make the change, and return what the user should be told. `call` runs a method."""
    before, notes = history.state, []
    if change["command"] in _STEPS:
        history.step(_STEPS[change["command"]])
    else:
        try:
            after, remarks = _changed(work, before, matrix, change, call)
        except InputError as error:
            return [str(error)]
        history.push(after)
        notes = [*remarks, *notes_on_names(before, after, matrix)]
    work.keep_history(history, is_rearranged=not history.state.has_lines_of(before))
    return notes


def _changed(
    work: Workspace, state: State, matrix: Matrix, change: Mapping[str, Any], call: Caller
) -> tuple[State, Sequence[str]]:
    command, text = change["command"], str(change.get("text", ""))
    if command == "set":
        return State.from_plain(change["state"], matrix.shape), []
    if command == "view":
        return state.with_view(change["view"]), []
    if command == "start":
        start = work.state_of(text)
        return state.with_lines(start.rows, start.cols), []
    edit = partial(edited, state, matrix, command, change["selection"], text)
    if command != "arrange":
        return edit()
    settings = {
        k: v for k, v in work.request(text).items() if "within" not in k and "group" not in k
    }
    # The matrix is on its scale already. Only an automatic one leaves Auto any choice.
    if settings.pop("scale", AUTOMATIC) != AUTOMATIC or work.scaled.scale.name != AS_GIVEN:
        settings["scale"] = MIXED if has_unordered(matrix) else AS_GIVEN
    if any(change["selection"].values()):
        settings.pop("same_order", None)  # a rectangle has other items on each side
    return call(partial(edit, **settings))
