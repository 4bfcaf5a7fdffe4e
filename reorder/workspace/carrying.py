"""Carry what was done on the other pages over to a changed table, and say what could not be."""

from copy import deepcopy
from dataclasses import replace

import numpy as np

from reorder._support.wording import count, distinct, listing
from reorder.analysis.carrying import Links
from reorder.analysis.correspondence import GONE, Link
from reorder.analysis.placing import placed
from reorder.arrange.axis_edits import ArrangedAxis
from reorder.arrange.history import History, State
from reorder.matrix import AXES, NOUNS, Axis, Matrix
from reorder.ordering import positions
from reorder.permutations.exploration import Exploration
from reorder.permutations.links import FEWEST_ITEMS
from reorder.prepare.scales import Scaled
from reorder.ranking.choices import RankChoices
from reorder.workspace.data import Earlier


def by_hand(
    history: History, links: Links, scaled: Scaled, earlier: History | None
) -> tuple[History | None, list[str]]:
    """Return the arrangement for the new table. `earlier` is one that this table had before."""
    state = history.state
    if len(links) == len(AXES) and all(a == k.source and k.keeps_all for a, k in links.items()):
        return History(list(history.states), history.position), []
    kept = {axis: link for axis, link in links.items() if (link.places != GONE).any()}
    if earlier and all(
        _is_part_of(state.line(link.source), link, earlier.state.line(axis))
        for axis, link in kept.items()
    ):
        return earlier, []
    if not kept:
        return None, [
            "Your arrangement by hand has gone, since none of its rows or columns is left."
        ]
    lines, notices = {}, []
    for axis in AXES[: 2 if scaled.matrix.kind == "table" else 1]:
        n, noun = len(scaled.matrix.labels(axis)), NOUNS[axis]
        if (link := kept.get(axis)) is None:
            lines[axis] = ArrangedAxis.of(np.arange(n))
            notices.append(f"The {noun}s are new to your arrangement by hand, and stand as given.")
            continue
        lines[axis] = _line(state.line(link.source), link, scaled, axis)
        if new := n - int((link.places != GONE).sum()):
            notices.append(f"Placed {count(new, f'new {noun}')} beside the most similar {noun}s.")
    view = {**state.view, "high": None}
    return History([State(lines["rows"], lines.get("cols", lines["rows"]), view)]), notices


def _line(old: ArrangedAxis, link: Link, scaled: Scaled, axis: Axis) -> ArrangedAxis:
    left = old.order[link.places[old.order] != GONE]
    order, follows = placed(scaled, axis, link.places[left])
    like = left[follows][positions(order)]  # for each new line, the old one that it is or follows
    return ArrangedAxis(order, old.blocks[like], old.groups[like], old.names, old.by_hand).tidy()


def _is_part_of(part: ArrangedAxis, link: Link, whole: ArrangedAxis) -> bool:
    left = part.order[link.places[part.order] != GONE]
    there = link.places[left]

    def said(line: ArrangedAxis, items: np.ndarray) -> list[list[object]]:
        breaks = [(np.diff(ids[items]) != 0).tolist() for ids in (line.groups, line.blocks)]
        return [*breaks, [line.names[g] for g in line.groups[items]] * any(breaks[0])]

    is_in_sequence = bool((np.diff(positions(whole.order)[there]) > 0).all())
    return is_in_sequence and said(part, left) == said(whole, there)


def exploration(
    old: Exploration, links: Links, before: Matrix, after: Matrix
) -> tuple[Exploration, list[str]]:
    """Return the choices of the Permutations page."""
    if old == Exploration():
        return Exploration(), []
    decided, new = old.filled(before), deepcopy(old)
    anew = Exploration(), ["The choices on the Permutations page start afresh for this table."]
    if decided.source == "links":
        return (new, []) if after.records is before.records else anew
    link = links.get(decided.axis)
    if link is None or link.source != decided.axis or after.kind != before.kind:
        return anew
    new.other_numbers()
    if link.keeps_all:
        return new, []
    items = np.arange(len(link.before)) if decided.items is None else np.array(decided.items)
    if old.items is not None:
        new.items = [k for k in link.places[items].tolist() if k != GONE]
        if len(new.items) < FEWEST_ITEMS:
            return anew
    now, names = new.filled(after).items or range(len(link.after)), distinct(link.after)
    called = distinct(link.before)
    was = [called[i] if link.places[i] == GONE else names[link.places[i]] for i in items.tolist()]
    dropped = new.other_items(was, [names[k] for k in now])
    return new, [f"On the Permutations page, this rule has gone: {listing(dropped)}."] * bool(
        dropped
    )


def earlier(old: Earlier, links: Links) -> Earlier | None:
    """Return the earlier table with the names that its rows and columns have now."""
    if any(axis not in links or links[axis].source != axis for axis in AXES):
        return None
    given = [list(old.matrix.labels(axis)) for axis in AXES]
    rows, cols = (links[axis].relabelled(labels) for axis, labels in zip(AXES, given, strict=True))
    if [rows, cols] == given:
        return old
    return replace(old, matrix=replace(old.matrix, row_labels=rows, col_labels=cols))


def ranking(old: RankChoices, before: Matrix, after: Matrix) -> RankChoices:
    """Return the choices of the Rank page. They go by names, so only what is pointed at changes."""
    new = deepcopy(old)
    new.other_records()
    is_same = after.records is before.records and (
        after.records is not None
        or all(tuple(before.labels(axis)) == tuple(after.labels(axis)) for axis in AXES)
    )
    return new if is_same else replace(new, marked=None, entity=None, shows_pair=False)
