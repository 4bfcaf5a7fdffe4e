"""Choose the colour and the order of each category of a strip, or of a column."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import partial
from typing import NamedTuple

import streamlit as st

from reorder._support.wording import quote
from reorder.figures.levels import levels_of
from reorder.figures.strips import strips_for
from reorder.ui.shell import binding, state, text
from reorder.workspace.work import Workspace

_MOST_SHOWN = 40  # categories; a legend lists no more


class _Key(NamedTuple):
    names: Sequence[str]  # of the strip, or of the columns that share this legend
    colour_of: Mapping[str, str | None]
    can_move: bool = True  # the order of ordered levels is data, and is set on the Table tab


def of_strips(work: Workspace) -> None:
    drawn = strips_for(work.matrix, work.recipe.strips, work.figure)
    strips = {strip.name: strip for side in drawn.values() for strip in side if not strip.ordered}
    listed = {
        name: _Key(
            [name],
            dict(
                zip(strip.texts[: -1 if strip.has_missing else None], strip.colours, strict=False)
            ),
        )
        for name, strip in strips.items()
    }
    _controls(work, listed, "strip")


def of_cells(work: Workspace) -> None:
    style, listed = work.figure, {}
    if levels := state.memo(
        "levels", (work.scaled, asdict(style)), lambda: levels_of(work.scaled, style)
    ):
        labels = work.matrix.labels(work.matrix.typed_axis or "cols")
        for family in levels.families:
            columns = [labels[j] for j in family.lines]
            listed[family.title] = _Key(columns, family.colour_of, not family.ordered)
    _controls(work, listed, "cell")


def _controls(work: Workspace, listed: Mapping[str, _Key], place: str) -> None:
    if not listed:
        return
    style = work.figure
    name = st.selectbox("Colours and order of", list(listed), key=state.key(f"recoloured-{place}"))
    names, colour_of, can_move = listed[name]
    categories, order = list(colour_of.items()), list(colour_of)

    def recolour(category: str, colour: str) -> None:
        for each in names:
            style.colours.setdefault(each, {})[category] = colour

    def move_up(k: int) -> None:
        for each in names:
            style.category_order[each] = [*order[: k - 1], order[k], order[k - 1], *order[k + 1 :]]

    def reset() -> None:
        for each in names:
            style.colours.pop(each, None)
            style.category_order.pop(each, None)

    with st.container(key=f"categories-{place}", gap=None):
        for k, (category, colour) in enumerate(categories[:_MOST_SHOWN]):
            said = text.escape(quote(category))
            with st.container(
                horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
            ):
                wiring = binding.call(
                    f"colour-{place}-{name}-{category}", colour, partial(recolour, category)
                )
                st.color_picker(f"Colour of {said}", label_visibility="collapsed", **wiring)
                st.text(category, width="stretch")
                if k and can_move:
                    st.button(
                        "Up",
                        key=f"up-{place}-{k}",
                        icon=":material/arrow_upward:",
                        type="tertiary",
                        on_click=move_up,
                        args=(k,),
                    )
    if names[0] in style.colours or names[0] in style.category_order:
        st.button(
            "Back to the usual colours and order",
            key=f"usual-{place}",
            type="tertiary",
            on_click=reset,
        )
