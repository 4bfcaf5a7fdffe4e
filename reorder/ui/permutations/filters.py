"""The Filters menu: modes that are ruled out, rules, folding and the Pareto filter."""

from collections.abc import Sequence

import streamlit as st

from reorder.io import columns
from reorder.permutations.exploration import Exploration
from reorder.permutations.links import FEWEST_ITEMS, MOST_ITEMS
from reorder.permutations.rules import RULES, Rule, rule_in_words
from reorder.permutations.space import MOST_EXACT_ITEMS
from reorder.ui.permutations.exploring import Explored, filled, names_of
from reorder.ui.permutations.settings import MOST_OFFERED, WIDTH
from reorder.ui.shell import binding, text
from reorder.workspace.work import Workspace


def menu(work: Workspace, explored: Explored | None) -> None:
    """Draw the menu, even when its filters have left no order to explore."""
    own, choices = work.exploration, filled(work)
    active = len(own.rules) + own.pareto + len(own.without)
    label = f"Filters ({active})" if active else "Filters"
    with st.popover(label, icon=":material/filter_alt:", key="filters"), st.container(width=WIDTH):
        _modes(work, choices)
        if not FEWEST_ITEMS <= len(names := names_of(work, choices)) <= MOST_ITEMS:
            return
        _rules(own, choices, names)
        can_fold = explored is None or explored.links.reversible
        st.toggle(
            "Fold mirror images",
            disabled=not can_fold,
            help="Count an order and its reverse as one. Only where direction does not matter.",
            **binding.field(own, "fold", own.fold and can_fold, own.unchoose),
        )
        st.toggle(
            "Only the best trade-offs (Pareto)",
            help="The orders of the routes in the trade-off chart."
            if choices.traded
            else "The orders that no other beats on one measure without losing on another.",
            **binding.field(own, "pareto", own.pareto, own.unchoose),
        )


def _modes(work: Workspace, choices: Exploration) -> None:
    if choices.source == "links" and choices.mode:
        own, modes = work.exploration, columns.coded(work.matrix.records, choices.mode)[1]
        st.multiselect(
            "Rule out these modes",
            modes[:MOST_OFFERED],
            placeholder="None",
            **binding.field(
                own, "without", [m for m in own.without if m in modes], own.other_numbers
            ),
        )


def _rules(own: Exploration, choices: Exploration, names: Sequence[str]) -> None:
    def change(rules: list[list[str | int]]) -> None:
        home, own.rules = own.home, rules
        own.unchoose()
        is_closed = choices.closed and choices.source != "axes"
        is_new_home = is_closed and own.home != home
        if is_new_home or len(names) - is_closed > MOST_EXACT_ITEMS:
            own.least = None
            if own.forget("region", "sector", *["prefix"] * is_new_home):
                st.toast("The map is drawn anew for these rules, so select on it again.")

    for k, rule in enumerate(own.rules):
        st.button(
            text.escape(rule_in_words(Rule(*rule), names)),
            key=f"rule-{k}",
            icon=":material/close:",
            help="Remove this filter",
            on_click=change,
            args=(own.rules[:k] + own.rules[k + 1 :],),
        )
    places, every = st.columns([1, 1.2, 1]), range(len(names))
    item = places[0].selectbox("Item", every, format_func=names.__getitem__)
    kind = places[1].selectbox("Rule", list(RULES), format_func=RULES.__getitem__)
    others = [k for k in every if k != item]
    other = places[2].selectbox(
        "Other item", others, format_func=names.__getitem__, disabled=kind == "starts"
    )
    st.button("Add this filter", on_click=change, args=([*own.rules, [kind, item, other]],))
