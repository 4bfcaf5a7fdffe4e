"""Controls for a figure's size, texts and palette, which every page's figures have."""

from functools import partial
from typing import Any

import streamlit as st

from reorder.figures import colours
from reorder.figures.colour_bar import typed_unit
from reorder.figures.style import FONT_SIZES, SIDES_IN_CM, SIZES, FigureStyle
from reorder.prepare.scales import Scaled
from reorder.ui.shell import binding, state

_LONGEST_TITLE, _LONGEST_NOTE = 200, 600  # letters
_FITTING, _OWN = "fitting", "own"
_FIRST_OWN_WIDTH = 16.0  # cm: the text of an A4 page
_AUTOMATIC: dict[str, Any] = {"value": None, "placeholder": "Auto", "format": "%g"}


def size(style: FigureStyle) -> None:
    names = {_FITTING: "As large as its labels need", **SIZES, _OWN: "My own size"}
    was_own = st.session_state.get(state.key("size")) == _OWN
    is_own = bool(style.width or style.height) or was_own

    def choose(name: str) -> None:
        style.size = name if name in SIZES else None
        style.width, style.height = _FIRST_OWN_WIDTH if name == _OWN else None, None

    left, right = st.columns([2, 1], gap="xsmall")
    left.selectbox(
        "Size",
        list(names),
        format_func=names.__getitem__,
        filter_mode=None,
        **binding.call("size", _OWN if is_own else style.size or _FITTING, choose),
    )
    wiring = binding.field(style, "font_size", style.font_size)
    right.number_input("Text in pt", FONT_SIZES[0], FONT_SIZES[1], step=1.0, **_AUTOMATIC, **wiring)
    if is_own:
        for place, name in zip(st.columns(2, gap="xsmall"), ("width", "height"), strict=True):
            wiring = binding.field(style, name, getattr(style, name))
            place.number_input(
                f"{name.title()} in cm",
                SIDES_IN_CM[0],
                SIDES_IN_CM[1],
                step=1.0,
                **_AUTOMATIC,
                **wiring,
            )


def title(style: FigureStyle, usual: str) -> None:
    shown = usual if style.title is None else style.title
    st.text_input("Title", **_within(style, "title", shown, _LONGEST_TITLE))


def more_texts(style: FigureStyle) -> None:
    st.text_input("Subtitle", **_within(style, "subtitle", style.subtitle, _LONGEST_TITLE))
    st.text_input(
        "Source note",
        placeholder="Source: …",
        **_within(style, "caption", style.caption, _LONGEST_NOTE),
    )


def legend_title(style: FigureStyle) -> None:
    def keep(typed: str) -> None:
        style.legend_title = typed or None

    wiring = binding.typing("legend-title", style.legend_title or "", keep)
    st.text_input("Legend title", max_chars=_LONGEST_TITLE, placeholder="Automatic", **wiring)


def palette(style: FigureStyle, table: Scaled) -> None:
    st.selectbox(
        "Palette",
        list(colours.PALETTES),
        format_func=lambda name: colours.PALETTES[name][0],
        filter_mode=None,
        **binding.field(style, "palette", style.palette),
    )
    if table.scale.name == "relative_shares":
        return  # its legend has no numbers
    ends = {"low": "Colours start at", "high": "Colours end at"}
    factor = 100 if typed_unit(table) == "%" else 1  # the style holds 0.5 for 50%

    def keep(name: str, typed: float | None) -> None:
        setattr(style, name, None if typed is None else typed / factor)

    for place, (name, label) in zip(st.columns(2, gap="xsmall"), ends.items(), strict=True):
        shown = None if (value := getattr(style, name)) is None else float(f"{value * factor:.12g}")
        wiring = binding.call(f"colours-{name}", shown, partial(keep, name))
        place.number_input(label, step=1.0, help="In the legend's unit.", **_AUTOMATIC, **wiring)
    if (style.low, style.high) != (None, None):
        low, high = colours.wanted_range(table, style)
        if not low < high:
            st.warning("The start must be under the end. Until it is, the usual range is used.")


def _within(style: FigureStyle, name: str, shown: str, longest: int) -> dict[str, Any]:
    return {
        "max_chars": longest,
        **binding.typing(f"{name}-of-{id(style)}", shown[:longest], partial(setattr, style, name)),
    }
