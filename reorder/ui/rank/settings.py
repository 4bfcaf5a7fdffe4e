"""The page's menus and filters."""

from functools import partial

import streamlit as st

from reorder.figures import ranking as charts
from reorder.io import columns
from reorder.methods.simple import natural_order
from reorder.ranking.choices import RankChoices
from reorder.ranking.ranks import NEGATIVES
from reorder.ranking.relations import COMBINE
from reorder.ui import binding, opening, state, text
from reorder.ui.rank.ranked import Ranked, filled, records
from reorder.workspace import Workspace

_WIDTH = 460
_MOST_OFFERED = 2_000
_EXAMPLES = {"barley": "barley", "residues": "pesticide residues", "grades": "course grades"}


def menus(work: Workspace, ranked: Ranked | None) -> None:
    choices = filled(work)
    with st.popover("Columns", icon=":material/list:", key="columns"), st.container(width=_WIDTH):
        _columns(work, choices)
    with st.popover("Method", icon=":material/tune:", key="method"), st.container(width=_WIDTH):
        _method(work.ranking, choices)
        if ranked:
            st.altair_chart(charts.convergence(ranked.ranking.changes, choices.theta))
    opening.other_data(
        _EXAMPLES,
        "Open a file of records",
        "One record a line: two names, a weight, and perhaps a limit and other columns.",
    )


def _columns(work: Workspace, choices: RankChoices) -> None:
    own, every = work.ranking, list(records(work))
    numbers = state.memo("numbers", work.matrix, lambda: columns.of_numbers(records(work)))
    left, right = st.columns(2)
    for place, label, name, options, nothing in (
        (left, "First entity", "first", every, ""),
        (right, "Second entity", "second", every, ""),
        (left, "Weight", "weight", ["", *numbers], "none: count the records"),
        (right, "Limit", "limit", ["", *numbers], "none"),
    ):
        place.selectbox(
            label,
            options,
            format_func=partial(lambda nothing, column: column or nothing, nothing),
            **binding.field(own, name, getattr(choices, name), own.other_records),
        )
    for label, name in (("Categories, shown as axes", "categories"), ("Filter by", "filters")):
        shown = getattr(choices, name)
        st.multiselect(
            label, every, max_selections=6, **binding.field(own, name, shown, own.other_records)
        )


def _method(own: RankChoices, choices: RankChoices) -> None:
    st.caption(
        "By RW-Rank, an entity ranks high if it has heavy links to entities that rank high. "
        "The values are refined step by step, until they change by less than θ."
    )
    left, right = st.columns(2)
    left.number_input(
        "θ", 1e-15, 1.0, step=1e-4, format="%g", **binding.field(own, "theta", own.theta)
    )
    right.number_input("Most steps", 1, 10_000, **binding.field(own, "most_steps", own.most_steps))
    st.selectbox(
        "Several records of one pair weigh",
        list(COMBINE),
        format_func=COMBINE.__getitem__,
        **binding.field(own, "combine", choices.combine, own.other_records),
    )
    st.selectbox(
        "Negative weights",
        list(NEGATIVES),
        format_func=NEGATIVES.__getitem__,
        **binding.field(own, "negatives", own.negatives),
    )


def filters(work: Workspace) -> None:
    own, names = work.ranking, filled(work).filters or []

    def values(name: str) -> list[str]:
        texts = columns.coded(records(work), name)[1][:_MOST_OFFERED]
        return [texts[k] for k in natural_order(texts)] if texts else []

    with st.container(horizontal=True):
        for name in names:
            st.multiselect(
                text.escape(name),
                state.memo(f"values-{name}", work.matrix, partial(values, name)),
                format_func=lambda value: value or "(blank)",
                placeholder="All",
                width=270,
                **binding.entry(own.keep, name, [], "keep", own.other_records),
            )
