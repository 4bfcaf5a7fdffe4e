"""The page's menus and filters."""

from functools import partial
from typing import Any

import streamlit as st

from reorder.io import columns
from reorder.methods.simple import natural_order
from reorder.ranking.answer import Answer, filters_in_force
from reorder.ranking.choices import RankChoices
from reorder.ranking.ranks import NEGATIVES
from reorder.ranking.relations import COMBINE
from reorder.ui.rank import overview
from reorder.ui.rank.ranked import filled, records
from reorder.ui.shell import binding, state, text
from reorder.ui.widgets import source_boxes
from reorder.workspace.work import Workspace

_WIDTH = 460
_MOST_OFFERED = 2_000
_EXAMPLES = {"barley": "barley", "residues": "pesticide residues", "grades": "course grades"}


def menus(work: Workspace, answer: Answer | None) -> None:
    choices = filled(work)
    with st.popover("Columns", icon=":material/list:", key="columns"), st.container(width=_WIDTH):
        _columns(work, choices)
    in_force = len(filters_in_force(choices))
    label = f"Filters ({in_force})" if in_force else "Filters"
    with st.popover(label, icon=":material/filter_alt:", key="filters"), st.container(width=_WIDTH):
        _filters(work, choices)
        if answer:
            overview.colour_range(work.ranking, answer)
    with st.popover("Method", icon=":material/tune:", key="method"), st.container(width=_WIDTH):
        _method(work.ranking, choices)
    source_boxes.other_data(
        _EXAMPLES,
        "Open a file of records",
        "One record a line: two names, a weight, and perhaps a limit and other columns.",
    )


def _columns(work: Workspace, choices: RankChoices) -> None:
    own, every = work.ranking, list(records(work))
    numbers = state.memo("numbers", work.matrix, lambda: columns.of_numbers(records(work)))

    def wiring(name: str) -> dict[str, Any]:
        correct = partial(own.correct, choices, name)
        return binding.call(f"rank-{name}", getattr(choices, name), correct)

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
            **wiring(name),
        )
    if choices.weight and choices.limit:
        st.checkbox(
            "Divide each weight by its limit",
            help="Then what comes close to its limit leads. Records without a limit are left out, "
            "and so are those over a limit of 0.",
            **binding.field(own, "is_relative", own.is_relative, own.other_records),
        )
    for label, name in (("Categories, shown as axes", "categories"), ("Filter by", "filters")):
        st.multiselect(label, every, max_selections=6, **wiring(name))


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


def _filters(work: Workspace, choices: RankChoices) -> None:
    own, names = work.ranking, choices.filters or []
    if not names:
        st.caption("No column has few enough values to filter by. Name one under **Columns**.")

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
                width=215,
                **binding.entry(own.keep, name, [], "keep", own.other_records),
            )
