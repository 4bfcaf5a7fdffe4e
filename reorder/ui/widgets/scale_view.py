"""A table's scale and its held axes: what Reorder chose, and the controls that change it."""

import streamlit as st

from reorder.prepare.own_order import explain_held, free_axes
from reorder.prepare.same_order import has_same_items
from reorder.prepare.scales import AUTOMATIC, MIXED, SCALES
from reorder.ui.shell import binding, state, text
from reorder.workspace.work import Workspace


def control(work: Workspace) -> None:
    chosen = work.recipe.scale
    offered = [name for name, scale in SCALES.items() if scale.suits(work.matrix) or name == chosen]
    if work.matrix.typed_axis and offered == [MIXED] and chosen == AUTOMATIC:
        return  # there is nothing to choose, and `sentence` says what is done
    st.selectbox(
        "Scale",
        [AUTOMATIC, *offered],
        format_func=lambda name: SCALES[name].title if name in SCALES else "Automatic",
        filter_mode=None,
        **binding.call("scale", chosen, work.set_scale),
    )


def sentence(work: Workspace) -> None:
    ordering = work.ordering(work.kept)
    st.caption(text.escape(" ".join([work.scale_sentence, *(ordering.notes if ordering else ())])))


def held_axes(work: Workspace) -> None:
    own = state.memo("own-order", work.matrix, lambda: free_axes(work.matrix))
    if own == work.axes == "both":
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        if work.axes == "both":
            st.caption("The table has an order of its own, which is not kept.", width="stretch")
            st.button("Keep it", key="hold-axes", on_click=work.set_axes, args=(own,))
            return
        held = state.memo(
            "held", (work.matrix, work.axes), lambda: explain_held(work.matrix, work.axes)
        )
        st.caption(text.escape(held), width="stretch")
        st.button("Free them", key="free-axes", on_click=work.set_axes, args=("both",))


def same_order(work: Workspace) -> None:
    if work.axes != "both" or not state.memo(
        "same-items", work.matrix, lambda: has_same_items(work.matrix)
    ):
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        how = "share one order" if work.same_order else "are ordered apart"
        st.caption(f"Rows and columns are the same things, and {how}.", width="stretch")
        label = "Part them" if work.same_order else "Join them"
        st.button(
            label, key="same-order", on_click=work.set_same_order, args=(not work.same_order,)
        )
