"""Flip the kept order, and make, name and zoom into its groups, whichever method found it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from reorder._support.wording import distinct, quote
from reorder.analysis import direction
from reorder.analysis.named_groups import NamedGroup
from reorder.arrange import axis_edits
from reorder.arrange.axis_edits import ArrangedAxis
from reorder.arrange.history import MANUAL
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis
from reorder.ordering import Ordering, positions
from reorder.prepare.steps import Step, without
from reorder.prepare.steps.prepared import other
from reorder.workspace.tables import kept_order
from reorder.workspace.work import AUTO, ORIGINAL, Caller, Workspace, call_here

LONGEST_NAME = 100  # letters
_EDITS = ("drop", "rename", "label", "set_cell", "as_missing")


def groups_of(ordering: Ordering, axis: Axis) -> dict[str, list[int]]:
    """Return each group's members by its name, all as they stand in the order."""
    order, numbers = ordering.order(axis), ordering.groups(axis)
    if numbers is None:
        return {}
    names = ordering.group_names(axis)
    return {name: order[numbers[order] == g].tolist() for g, name in names.items()}


def is_shared(work: Workspace) -> bool:
    """Return whether both axes of the kept order move as one."""
    shown = work.grouped(work.kept) if work.kept != MANUAL else None
    return shown.is_shared if shown else work.matrix.kind != "table"


def flip(work: Workspace, axis: Axis) -> None:
    recipe, (axis, _) = work.recipe, _on_own_axis(work, axis, [])
    if work.kept == MANUAL:
        _by_hand(work, axis, lambda line: axis_edits.reverse(line, []))
    elif direction.is_arbitrary(axis, recipe.options, work.kept):
        recipe.direction = work.shown_direction(flipping=axis)
    else:
        recipe.flipped = [a for a in AXES if (a in recipe.flipped) != (a == axis)]


def make_group(work: Workspace, axis: Axis, items: Sequence[int], name: str) -> None:
    """Gather these lines under a name. If a group has that name already, they join it."""
    name, (axis, items) = _checked(name), _on_own_axis(work, axis, items)
    members = list(dict.fromkeys([*groups_of(kept_order(work), axis).get(name, ()), *items]))
    if len(members) == len(work.matrix.labels(axis)):
        raise InputError(f"A group cannot hold every {NOUNS[axis]}. Select fewer.")
    if work.kept != MANUAL and direction.is_fixed(axis, work.recipe.options, work.kept):
        places = positions(kept_order(work).order(axis))[members]
        if np.ptp(places) >= len(members):
            raise InputError(
                f"These {NOUNS[axis]}s stand apart, in an order that is sorted or held. Select "
                "neighbours, or let them move first, on the Order tab."
            )
    _remember(work, axis, name, members, is_made=True)
    if work.kept == MANUAL:
        _by_hand(work, axis, lambda line: axis_edits.group(line, members, name))


def rename_group(work: Workspace, axis: Axis, old: str, name: str) -> None:
    name, (axis, _) = _checked(name), _on_own_axis(work, axis, [])
    shown = groups_of(kept_order(work), axis)
    if name == old:
        return
    if name in shown:
        raise InputError(f"Another group is called {quote(name)}. Choose another name.")
    if old not in shown:
        raise InputError(f"There is no group {quote(old)} any more. Select it again.")
    earlier = next((g for g in work.recipe.groups.get(axis, ()) if g.name == old), None)
    _remember(work, axis, name, shown[old], bool(earlier and earlier.is_made), old)
    if work.kept == MANUAL:
        _by_hand(work, axis, lambda line: axis_edits.group(line, shown[old], name))


def forget_group(work: Workspace, axis: Axis, name: str) -> None:
    """Take away a name, and with it the group, if the user made that."""
    named = work.recipe.groups.pop(axis, ())
    if others := tuple(group for group in named if group.name != name):
        work.recipe.groups[axis] = others
    if work.kept == MANUAL:
        _by_hand(
            work,
            axis,
            lambda line: replace(line, names=["" if n == name else n for n in line.names]).tidy(),
        )


def zoom_of(work: Workspace) -> int | None:
    """Return the place among the steps of the last zoom into a group."""
    zooms = [k for k, step in enumerate(work.steps) if step.params.get("group")]
    return zooms[-1] if zooms else None


def zoomed_in(work: Workspace, axis: Axis, name: str, call: Caller = call_here) -> Workspace:
    """Return the work on one group alone, which is ordered afresh."""
    if (members := groups_of(kept_order(work), axis).get(name)) is None:
        raise InputError(f"There is no group {quote(name)} any more. Select it again.")
    labels = distinct(work.matrix.labels(axis))
    step = Step("keep", {"which": [labels[i] for i in members], "by": axis, "group": name})
    steps = [*work.steps, step]
    if work.same_order:
        steps.append(Step("keep", {"which": step.params["which"], "by": other(axis)}))
    new = work.revised(steps=steps, call=call)
    new.comparison.before_zoom.append(work.kept)
    new.drop_history()
    if work.kept in (MANUAL, ORIGINAL):
        new.set_methods(list(dict.fromkeys([*new.methods, AUTO])), AUTO)
    return new


def zoomed_out(work: Workspace, call: Caller = call_here) -> Workspace:
    """Return the whole table again, with what was edited, named and arranged meanwhile."""
    if (k := zoom_of(work)) is None:
        return work
    inner, history = work.copy(), work.history
    inner.prepared = work.prepared
    inner.drop_history()
    # First the table exactly as it was left, since its arrangement by hand goes by its labels.
    outer = inner.revised(steps=work.steps[:k], call=call)
    earlier = outer.comparison.before_zoom.pop() if outer.comparison.before_zoom else work.kept
    if earlier in (MANUAL, ORIGINAL):
        outer.keep(earlier if earlier == ORIGINAL or outer.history else outer.kept)
    new = _with_later_edits(work, outer, k, call)
    shown = work.grouped(work.kept)
    if shown and new.kept == MANUAL:
        _bring_back(work, new, shown, work.steps[k].by or "rows")
    elif history and work.kept == MANUAL:
        new.notices.append("Your arrangement by hand was of that group alone. Undo returns to it.")
    return new


def _with_later_edits(inner: Workspace, outer: Workspace, k: int, call: Caller) -> Workspace:
    """Edits are true of the whole table. Any other step since the zoom was meant for the group."""
    steps, left = inner.steps, []
    is_paired = outer.same_order  # then the zoom is a step on each axis
    for at in reversed(range(k, len(steps))):
        if at == k or inner.steps[at].name not in _EDITS:
            steps = call(without, steps, at, inner.unprepared).steps
            left += [f"{inner.prepared.steps[at]}."] * (at > k + is_paired)
    new = outer.revised(steps=steps, call=call) if steps[k:] else outer
    if left:
        new.notices.append(f"Left out, as done to that group alone: {' '.join(reversed(left))}")
    return new


def _bring_back(inner: Workspace, outer: Workspace, shown: Ordering, axis: Axis) -> None:
    """Put what was done by hand inside a group into the arrangement of the whole table."""
    if (link := outer.links_from(inner).get(axis)) is None or link.source != axis:
        return

    def there(items: Sequence[int]) -> list[int]:
        return [k for k in link.places[list(items)].tolist() if k >= 0]

    if inner.kept == MANUAL:
        outer.put_in_order({axis: there(shown.order(axis).tolist())})
    own = [group.name for group in inner.recipe.groups.get(axis, ())]
    own += shown.details[f"{axis}_group_names"] if inner.kept == MANUAL else []
    for name, members in groups_of(shown, axis).items():
        if name in own and (items := there(members)):
            _by_hand(outer, axis, partial(axis_edits.group, items=items, name=name))


def _checked(name: str) -> str:
    if not (name := " ".join(name.split())[:LONGEST_NAME]):
        raise InputError("A group needs a name. Type one.")
    return name


def _on_own_axis(work: Workspace, axis: Axis, items: Sequence[int]) -> tuple[Axis, list[int]]:
    """Where both axes have one order, the rows stand for both."""
    if axis == "rows" or not is_shared(work):
        return axis, list(items)
    shown = kept_order(work)
    return "rows", shown.rows[positions(shown.cols)[np.array(items, np.intp)]].tolist()


def _remember(
    work: Workspace, axis: Axis, name: str, items: Sequence[int], is_made: bool, old: str = ""
) -> None:
    labels, named = distinct(work.matrix.labels(axis)), work.recipe.groups.get(axis, ())
    members, present = [labels[i] for i in items], set(labels)
    # Those that a filter hides for now are still members.
    hidden = [x for g in named if g.name in (name, old) for x in g.labels if x not in present]
    taken = set(members)
    others = [
        replace(group, labels=left)
        for group in named
        if group.name not in (name, old)
        and (left := tuple(x for x in group.labels if x not in taken))
    ]
    work.recipe.groups[axis] = (*others, NamedGroup(name, (*members, *hidden), is_made))


def _by_hand(work: Workspace, axis: Axis, edit: Callable[[ArrangedAxis], ArrangedAxis]) -> None:
    history = work.history
    assert history
    lines = {each: history.state.line(each) for each in AXES}
    lines[axis] = edit(lines[axis])
    cols = lines["cols" if work.matrix.kind == "table" else "rows"]
    history.push(history.state.with_lines(lines["rows"], cols))
