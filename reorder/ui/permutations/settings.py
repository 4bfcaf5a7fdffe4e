"""The page's menus: which items, what is best, and how the map is made."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from reorder._support.wording import distinct, quoted
from reorder.io import columns
from reorder.permutations.exploration import Exploration, sources_of
from reorder.permutations.link_lists import MOST_MEASURES, likely_direction
from reorder.permutations.links import ENDS, MOST_ITEMS
from reorder.ui.permutations.exploring import Explored, filled, labels_of, names_of
from reorder.ui.shell import binding, state, text
from reorder.ui.widgets import source_boxes
from reorder.workspace.work import Workspace

_SOURCES = {
    "links": "Places in the list of links",
    "axes": "Columns, as axes of a parallel-coordinates plot",
    "rows": "Rows, by the distance between them",
    "cols": "Columns, by the distance between them",
}
_WAYS = {False: "both ways", True: "one way"}
WIDTH = 460
MOST_OFFERED = 5_000


def items(work: Workspace) -> None:
    own, choices = work.exploration, filled(work)
    names_before = names_of(work, choices)

    def other_items() -> None:
        if dropped := own.other_items(names_before, names_of(work, filled(work))):
            st.toast(text.escape(f"Removed the rules about other items: {quoted(dropped)}."))

    def start_again() -> None:
        own.items = None
        other_items()

    def other_trips() -> None:
        own.forget("prefix")
        own.other_numbers()

    with st.popover("Items", icon=":material/list:", key="items"), st.container(width=WIDTH):
        st.selectbox(
            "Put in order",
            sources_of(work.matrix),
            format_func=_SOURCES.__getitem__,
            **binding.field(own, "source", choices.source, start_again),
        )
        if choices.source == "links":
            names = columns.of_text(work.matrix.records)
            for place, label, name in zip(
                st.columns(2), ("From", "To"), ("origin", "destination"), strict=True
            ):
                shown = getattr(choices, name)
                place.selectbox(label, names, **binding.field(own, name, shown, start_again))
        _subset(work, choices, other_items)
        if choices.source != "axes":
            st.toggle(
                "Round trip, back to where it starts",
                help="It starts at the first item, unless a rule under Filters puts another first.",
                **binding.field(own, "closed", choices.closed, other_trips),
            )
        if choices.source == "links":
            _link_rules(work, choices)


def _subset(work: Workspace, choices: Exploration, changed: Callable[[], None]) -> None:
    own, labels = work.exploration, labels_of(work, choices)
    offered = range(min(len(labels), MOST_OFFERED))
    st.multiselect(
        "Items",
        offered,
        format_func=distinct(labels[:MOST_OFFERED]).__getitem__,
        max_selections=MOST_ITEMS,
        help="Up to 10 are listed in full, and up to 30 by a sample. Up to 18, the best is proved."
        + (f" The first {MOST_OFFERED:,} are offered." if len(labels) > MOST_OFFERED else ""),
        **binding.field(
            own,
            "items",
            list(offered) if choices.items is None else choices.items,
            changed,
        ),
    )


def _link_rules(work: Workspace, choices: Exploration) -> None:
    own, records, measures = work.exploration, work.matrix.records, choices.measures or []
    ends = (choices.origin, choices.destination)
    st.multiselect(
        "Measures",
        [name for name in columns.of_numbers(records) if name not in ends],
        max_selections=MOST_MEASURES,
        **binding.field(own, "measures", measures, own.other_numbers),
    )

    def usual_end() -> None:
        own.end = None
        own.other_numbers()

    st.multiselect(
        "Measures for which higher is better",
        measures,
        placeholder="None: lower is better",
        **binding.field(own, "higher", [m for m in own.higher if m in measures], usual_end),
    )
    st.selectbox(
        "Mode of travel",
        ["", *(name for name in columns.of_text(records) if name not in ends)],
        format_func=lambda name: name or "none",
        **binding.field(own, "mode", choices.mode, own.without.clear),
    )

    def average(is_wanted: bool) -> None:
        own.best_by = "" if is_wanted else None
        own.other_numbers()

    st.toggle(
        "Average a pair's links, and do not take the best",
        **binding.call("average-links", choices.best_by == "", average),
    )
    st.radio(
        "Each link goes",
        list(_WAYS),
        format_func=_WAYS.__getitem__,
        horizontal=True,
        **binding.field(own, "directed", choices.directed, own.other_numbers),
    )


def direction_question(work: Workspace) -> None:
    """Ask whether links go one way, for as long as the list leaves that open."""
    own, choices = work.exploration, filled(work)
    if choices.source != "links" or own.directed is not None:
        return
    named = choices.origin or "", choices.destination or "", choices.mode
    likely = state.memo(
        "direction", (work.matrix, named), lambda: likely_direction(work.matrix.records, *named)
    )
    if not likely.doubt:
        return

    def answer(is_one_way: bool) -> None:
        own.directed = is_one_way
        if is_one_way != likely.is_one_way:
            own.other_numbers()

    with st.container(key="direction", horizontal=True, vertical_alignment="center", gap="xsmall"):
        taken = f"Until you answer, they go {_WAYS[likely.is_one_way]}."
        st.warning(f"**Do the links go both ways?** {text.escape(likely.doubt)} {taken}")
        for is_one_way, words in _WAYS.items():
            st.button(words.capitalize(), on_click=answer, args=(is_one_way,))


def aim(work: Workspace, explored: Explored | None) -> None:
    """Offer any statistic, at either end. The usual ends come first."""
    look: dict[str, Any] = {"label_visibility": "collapsed", "width": 260}
    if explored is None:  # it keeps its place, so that an open menu beside it does not jump
        st.selectbox("Best means", [], placeholder="Best: …", disabled=True, **look)
        return
    own, links = work.exploration, explored.links
    usual = replace(own, end=None).filled(work.matrix).higher
    options = [(a.name, end) for a in links.attributes for end in ENDS]
    if explored.choices.source == "links":
        options.sort(key=lambda option: (option[0] in usual) != (option[1] == "higher"))

    def seek(option: tuple[str, str]) -> None:
        own.ranked_by, own.end = option
        own.unchoose()
        if explored.choices.source == "links" or explored.space.is_sample:
            own.other_numbers()

    st.selectbox(
        "Best means",
        options,
        format_func=lambda option: f"Best: {str(option[1])[:-1]}st {option[0]}",
        **look,
        **binding.call("aim", (explored.ranked_by, explored.sought.better), seek),
    )


def map_menu(work: Workspace, explored: Explored) -> None:
    own = work.exploration
    groups, links = explored.scene.clusters, explored.links

    def other_map() -> None:
        own.forget("region", "sector")
        own.reach = own.least = None

    def other_clusters() -> None:
        own.forget("sector")

    def other_glyph() -> None:
        own.threshold = None
        other_clusters()

    with st.popover("Map", icon=":material/scatter_plot:", key="map"), st.container(width=WIDTH):
        st.slider(
            "Orders are alike by their links (0) or by their sequence (1)",
            0.0,
            1.0,
            step=0.05,
            **binding.field(own, "weight", own.weight, other_map),
        )
        left, right = st.columns(2)
        left.selectbox(
            "Sectors count links by",
            [attribute.name for attribute in links.attributes],
            **binding.field(own, "glyph", explored.glyph, other_glyph),
        )
        right.number_input(
            "Threshold",
            format="%g",
            help="At first, the median of all links.",
            **binding.field(own, "threshold", explored.threshold, other_clusters),
        )
        left.number_input(
            "Cluster radius",
            0.005,
            0.25,
            step=0.005,
            format="%.3f",
            help="DBSCAN's radius, as a share of the map's width. Raise it for fewer clusters.",
            **binding.field(own, "reach", groups.reach, other_clusters),
        )
        right.number_input(
            "Least orders within the radius",
            1,
            help="Raise it to keep only the densest parts of the map.",
            **binding.field(own, "least", groups.least, other_clusters),
        )
        st.button("Let the data decide the clusters", on_click=other_map)
        if explored.space.is_sample:
            st.number_input(
                "Seed of the sample", 0, 10**9, **binding.field(own, "seed", own.seed, other_map)
            )


def other_data() -> None:
    source_boxes.other_data(
        {"cars": "cars", "trip": "six-city trip"},
        "Open a list of links",
        "One link a line: from, to, perhaps a mode of travel, and numbers such as fare and time.",
    )
