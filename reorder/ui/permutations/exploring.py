"""From the user's choices to the space of orders, keeping each stage until its input changes."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from uuid import uuid4

import streamlit as st

from reorder._support.wording import count, distinct, quote
from reorder.errors import InputError
from reorder.matrix import AXES
from reorder.permutations import clusters, staging, trade_offs
from reorder.permutations.exploration import Exploration, checked_view, named_or_first
from reorder.permutations.links import FEWEST_ITEMS, MOST_ITEMS, Attribute, Links
from reorder.permutations.rules import Rule, checked_rules
from reorder.permutations.scenes import Scene, Selected
from reorder.permutations.space import Space
from reorder.ui.shell import state, tasks, text
from reorder.ui.shell.state import Task
from reorder.ui.widgets import reading_view
from reorder.workspace.work import Workspace

_FINDING = "Finding the trade-offs"
_MOST_DIGITS = 12  # of a count that is written out


@dataclass(frozen=True, eq=False)
class Explored:
    choices: Exploration  # filled
    space: Space  # as explored; the scene's may hold more orders
    scene: Scene
    key: str  # the same for as long as a selection made in the browser keeps its meaning
    trade_off: Task | None
    ranked_by: str
    glyph: str
    threshold: float

    @property
    def links(self) -> Links:
        return self.space.links

    @property
    def sought(self) -> Attribute:
        return self.links.attributes[self.links.attribute(self.ranked_by)]

    @property
    def shown_selections(self) -> list[int]:
        view = self.choices.view
        return [0, 1] if view["selections"][1] or view["active"] else [0]

    def selected(self, k: int) -> Selected:
        asked = self.choices.view["selections"][k], self.ranked_by
        return state.memo(f"selected-{k}", (self.scene, asked), lambda: self.scene.selected(*asked))


def filled(work: Workspace) -> Exploration:
    own = work.exploration
    depends_on = (work.matrix, json.dumps({**vars(own), "view": None}))
    return replace(state.memo("filled", depends_on, lambda: own.filled(work.matrix)), view=own.view)


def labels_of(work: Workspace, choices: Exploration) -> Sequence[str]:
    depends_on = (work.matrix, choices.source, choices.origin, choices.destination)
    return state.memo("item-labels", depends_on, lambda: choices.labels(work.matrix))


def names_of(work: Workspace, choices: Exploration) -> list[str]:
    """Return the names of the chosen items, which are known even if their links are not."""
    labels = labels_of(work, choices)
    names = state.memo("item-names", labels, lambda: distinct(labels))
    return names if choices.items is None else [names[k] for k in choices.items]


def explore(work: Workspace) -> Explored | None:
    """None, after saying what to do, if these items cannot be explored."""
    choices = filled(work)
    try:
        n = len(labels_of(work, choices) if choices.items is None else choices.items)
        if n < FEWEST_ITEMS:
            st.info(
                f"This page compares all the orders of {FEWEST_ITEMS} to {MOST_ITEMS} items, and "
                f"you have {n:,}. Choose more under **Items**, or try an example."
            )
            return None
        explored = _explored(work, choices)
    except InputError as error:
        st.error(text.escape(str(error)), icon=":material/error:")
        return None
    return explored


def _explored(work: Workspace, choices: Exploration) -> Explored | None:
    # Distances between rows or columns depend on the scale. A plot's axes each have their own.
    is_scaled = choices.source in AXES and work.matrix.kind == "table"
    matrix = work.scaled.matrix if is_scaled else work.matrix
    links = state.memo(
        "links",
        (matrix, choices.links_key, work.distance),
        lambda: choices.links(matrix, work.distance),
    )
    choices.view = work.exploration.view = checked_view(choices.view, links)
    given = links, choices.weight, choices.seed, staging.guiding_rules(links, choices)
    title = f"Comparing the orders of {links.size} items"
    task = tasks.ask("space", given, title, staging.space_of, *given, reports=True)
    if (space := tasks.outcome("space", task)) is None:
        return None
    rules = checked_rules(choices.rules, links.size)
    trade_off = _trade_off(work, choices, links, rules)
    front = trade_off.value.front if trade_off and trade_off.value else None
    if choices.pareto and (needed := trade_off or _front(space, rules)):
        if (found := tasks.outcome("trade-offs", needed)) is None:
            return None
        front = front or found
    glyph = named_or_first(links, choices.glyph or choices.ranked_by)
    threshold = choices.threshold
    threshold = clusters.default_threshold(links, glyph) if threshold is None else threshold
    # Not `ask`: the views would vanish, and lose their zoom, until the stages are done.
    scene = staging.scene_of(space, choices, front, (glyph, threshold), state.memo, tasks.waiter())
    if scene.problem:
        st.warning(text.escape(f"The Pareto filter is not applied. {scene.problem}"))
    filters = rules, choices.fold, choices.pareto and (front, choices.traded)
    meaning = space, choices.reach, choices.least, glyph, threshold, filters
    key = state.memo("scene-key", meaning, lambda: uuid4().hex)
    sought = named_or_first(links, choices.ranked_by, True)
    return Explored(choices, space, scene, key, trade_off, sought, glyph, threshold)


def _trade_off(
    work: Workspace, choices: Exploration, links: Links, rules: list[Rule]
) -> Task | None:
    if choices.traded is None:
        return None
    listed = state.memo("link-list", links, lambda: choices.link_list(work.matrix))
    given = links, rules, listed, choices.traded
    return tasks.ask("trade-offs", given, _FINDING, trade_offs.over_all_modes, *given)


def _front(space: Space, rules: list[Rule]) -> Task | None:
    """Look beyond a sample for the unbeaten orders, which can be done for two attributes."""
    if not space.is_sample or sum(bool(a.better) for a in space.links.attributes) > 2:
        return None
    given = space.links, rules
    return tasks.ask("trade-offs", given, _FINDING, trade_offs.front_of, *given)


def summary(work: Workspace, explored: Explored) -> str:
    """Which orders are compared, and on what terms."""
    said = [_compared(work, explored), *_left(explored)]
    return " ".join([*said, *reading_view.on_records(work.data), *explored.space.notes])


def _compared(work: Workspace, explored: Explored) -> str:
    space, links = explored.space, explored.links
    noun = "round trip" if links.closed else "order"
    offered = len(labels_of(work, explored.choices))
    is_cut = work.exploration.items is None and offered > links.size
    items = f"the first {links.size} of {offered:,} items" if is_cut else f"{links.size} items"
    items += f" from {quote(links.items[links.home])}" if links.closed else ""
    items += " that obey the rules" if space.rules else ""
    advice = " Choose other items under Items." if is_cut else ""
    if space.searched is None:
        return f"All {count(len(space), noun)} of {items}.{advice}"
    searched = int(space.searched.sum())
    total = f"{how_many(space.total)} " if space.total else ""
    return (
        f"A sample of the {total}{noun}s of {items}: {len(space) - searched:,} at random, "
        f"and {searched:,} good ones.{advice}"
    )


def _left(explored: Explored) -> list[str]:
    choices, scene, space = explored.choices, explored.scene, explored.space
    everything = state.memo(
        "unselected", (scene, explored.ranked_by), lambda: scene.selected({}, explored.ranked_by)
    )
    causes = ["the filters"] if choices.pareto or (choices.rules and not space.rules) else []
    if scene.mirrors is not None and everything.total != space.total:
        causes.append("counting an order and its reverse as one")
    said = []
    if causes and (left := everything.total) is not None:
        verb = "is" if left == 1 else "are"
        said.append(f"After {' and '.join(causes)}, {how_many(left)} {verb} left.")
    if choices.pareto and choices.traded and not scene.problem:
        said.append("The Pareto filter keeps the orders that the chart’s routes follow.")
        if explored.links.modes:
            said.append(f"The list shows each with its best modes by {quote(explored.ranked_by)}.")
    if choices.pareto and not scene.is_whole:
        said.append("It is not proved that no other order beats those that the filter keeps.")
    return said


def how_many(orders: int) -> str:
    if orders < 10**_MOST_DIGITS:
        return f"{orders:,}"
    digits, power = f"{orders:.1e}".split("e+")
    return f"{digits} × 10{power.translate(str.maketrans('0123456789', '⁰¹²³⁴⁵⁶⁷⁸⁹'))}"
