"""Bring a copy of the work into line with its changed table. See `Workspace.revised`."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from reorder._support.wording import quote
from reorder.analysis.carrying import Links, by_axis, carry, is_on_groups
from reorder.arrange.history import MANUAL
from reorder.matrix import AXES, Matrix
from reorder.methods.cost import estimated_seconds
from reorder.methods.registry import DEFAULT_METHOD, METHODS, TRIANGULAR
from reorder.prepare.own_order import free_axes
from reorder.prepare.same_order import has_same_items
from reorder.prepare.scales import AUTOMATIC, SCALES
from reorder.prepare.steps import STEPS, Step
from reorder.workspace import carrying

if TYPE_CHECKING:
    from reorder.workspace.work import Workspace

_UNASKED_SECONDS = 3  # a method that nobody chose must not take longer
_MOST_HISTORIES = 30  # of earlier forms of the table; every edit of a label leaves one behind


def carry_over(new: Workspace, old: Workspace) -> None:
    links = new.links_from(old)
    _recipe(new, old, links)
    _scale(new, old)
    _pages(new, old, links)
    _earlier(new, old, links)


def first_methods(matrix: Matrix) -> list[str]:
    n, p = matrix.shape
    seconds = estimated_seconds(METHODS["olo"], matrix, [(n, p), (p, n)], "euclidean")
    last = TRIANGULAR if has_same_items(matrix) else "fvs"
    return [DEFAULT_METHOD, "olo" if seconds < _UNASKED_SECONDS else "polar", last]


def _recipe(new: Workspace, old: Workspace, links: Links) -> None:
    recipe, others = new.recipe, new.comparison
    is_shared = new.matrix.kind != "table" and old.matrix.kind == "table"
    new.notices += carry(recipe, links, new.matrix, is_shared)
    for chosen in (others.settings, others.cuts):
        chosen.update({m: by_axis(v, links, is_shared) for m, v in chosen.items()})
    # What Reorder chose is chosen again, unless the table has only lost or renamed some lines.
    is_part = len(links) == len(AXES) and all(k.is_part and k.source == a for a, k in links.items())
    is_sorted = any(map(is_on_groups, recipe.options))
    if not (is_part and new.matrix.kind == old.matrix.kind):
        if old.axes == free_axes(old.matrix) and not is_sorted:
            new.set_axes(free_axes(new.matrix))
        elif old.axes in AXES:
            new.set_axes(next(iter(by_axis({old.axes: True}, links)), "both"))
    was_freed = has_same_items(old.matrix) and not old.same_order
    new.set_same_order(has_same_items(new.matrix) and not was_freed)
    if old.same_order and set(new.matrix.row_labels) != set(new.matrix.col_labels):
        new.notices.append("Rows and columns now differ, so they no longer share one order.")


def _pages(new: Workspace, old: Workspace, links: Links) -> None:
    if old.history:
        history, notices = carrying.by_hand(old.history, links, new.scaled, new.history)
        new.histories.pop(new.labels_key, None)
        new.histories = dict(list(new.histories.items())[-_MOST_HISTORIES:])
        new.histories |= {new.labels_key: history} if history else {}
        new.notices += notices * (old.kept == MANUAL or not history)
    methods = [name for name in old.methods if name != MANUAL]
    if methods == first_methods(old.matrix) and old.kept in (DEFAULT_METHOD, MANUAL):
        methods = first_methods(new.matrix)
    new.set_methods([*methods, MANUAL] if new.history else methods, old.kept)
    tables = old.matrix, new.matrix
    new.exploration, notices = carrying.exploration(old.exploration, links, *tables)
    new.ranking = carrying.ranking(old.ranking, *tables)
    new.notices += notices


def _earlier(new: Workspace, old: Workspace, links: Links) -> None:
    if (earlier := old.data.earlier) is None or new.data.earlier not in (None, earlier):
        return
    is_comparable = _rescaling(new) == _rescaling(old) and new.matrix.kind == old.matrix.kind
    carried = carrying.earlier(earlier, links) if is_comparable else None
    if carried is not new.data.earlier:
        new.data = replace(new.data, earlier=carried)
    if carried is None:
        new.notices.append(f"This table can no longer be set beside {quote(earlier.title)}.")


def _scale(new: Workspace, old: Workspace) -> None:
    name, style = new.recipe.scale, new.figure
    if name != AUTOMATIC and (obstacle := SCALES[name].obstacle(new.matrix)):
        new.recipe.scale = AUTOMATIC
        new.notices.append(f"The scale {quote(SCALES[name].title)} is off, since {obstacle}.")
    if (style.low, style.high) == (None, None):
        return
    if new.scaled.scale is not old.scaled.scale or _rescaling(new) != _rescaling(old):
        style.low = style.high = None
        new.notices.append("The colours' limits are automatic again, since the unit changed.")


def _rescaling(work: Workspace) -> list[Step]:
    return [step for step in work.steps if STEPS[step.name].changes_values]
