"""Choose the colour and the order of each category of a strip."""

from functools import partial

import streamlit as st

from reorder._support.wording import quote
from reorder.figures.strips import strips_for
from reorder.ui.shell import binding, state, text
from reorder.workspace.work import Workspace

_MOST_SHOWN = 40  # categories; a legend lists no more


def controls(work: Workspace) -> None:
    style = work.figure
    drawn = strips_for(work.matrix, work.recipe.strips, style)
    strips = {strip.name: strip for side in drawn.values() for strip in side if not strip.ordered}
    if not strips:
        return
    name = st.selectbox("Colours and order of", list(strips), key=state.key("recoloured"))
    strip = strips[name]
    categories = list(zip(strip.texts, strip.colours, strict=True))[
        : -1 if strip.has_missing else None
    ]
    order = [category for category, _ in categories]

    def recolour(category: str, colour: str) -> None:
        style.colours.setdefault(name, {})[category] = colour

    def move_up(k: int) -> None:
        style.category_order[name] = [*order[: k - 1], order[k], order[k - 1], *order[k + 1 :]]

    def reset() -> None:
        style.colours.pop(name, None)
        style.category_order.pop(name, None)

    with st.container(key="categories", gap=None):
        for k, (category, colour) in enumerate(categories[:_MOST_SHOWN]):
            said = text.escape(quote(category))
            with st.container(
                horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
            ):
                wiring = binding.call(
                    f"colour-{name}-{category}", colour, partial(recolour, category)
                )
                st.color_picker(f"Colour of {said}", label_visibility="collapsed", **wiring)
                st.text(category, width="stretch")
                if k:
                    st.button(
                        "Up",
                        key=f"up-{k}",
                        icon=":material/arrow_upward:",
                        type="tertiary",
                        on_click=move_up,
                        args=(k,),
                    )
    if name in style.colours or name in style.category_order:
        st.button("Back to the usual colours and order", type="tertiary", on_click=reset)
