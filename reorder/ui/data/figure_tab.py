"""The Figure tab: size, text, call-outs, cells, colours and parts. The picture is its preview."""

from functools import partial
from typing import Any

import streamlit as st

from reorder.figures.strips import first_strips
from reorder.figures.style import CELLS, PARTS
from reorder.matrix import AXES, NOUNS, Axis
from reorder.prepare.annotation_numbers import as_numbers
from reorder.ui.data import categories_view, marking
from reorder.ui.shell import binding, state, tasks, text
from reorder.ui.widgets import analysing, style_view, verdict_view
from reorder.workspace import formats
from reorder.workspace.work import Workspace, titled

_TASK = "figure-notes"
_MOST_WRITTEN = 20  # columns whose numbers can be read across a slide


def show(work: Workspace) -> None:
    style = work.figure
    style_view.size(style)
    with st.container(key="figure-notes", gap="xxsmall"):
        _notes(work)
    style_view.title(style, work.data.title)
    with st.container(gap="xxsmall"):
        for label, controls in _SECTIONS.items():
            section = st.expander(label, key=f"figure-{label}", on_change="rerun")
            if section.open:  # a closed one's controls would slow every change
                with section, st.container(gap="xsmall"):
                    controls(work)
    if work.analysis and st.button(
        "See it at its size", icon=":material/preview:", type="tertiary"
    ):
        tasks.pause()
        _preview(work)


def is_marking() -> bool:
    return bool(st.session_state.get("figure-Call-outs"))


def _notes(work: Workspace) -> None:
    """Say what the file will leave out. Only drawing it can tell, so a worker does."""
    if (analysis := work.analysis) is None:
        return
    style = titled(analysis.recipe.figure, work.data.title)
    rests_on = analysing.identity_of(analysis), analysis.recipe.strips, style
    task = tasks.ask(
        _TASK, rests_on, "Laying out the figure", analysis.picture.notes, style, is_unasked=True
    )
    for note in task.value or filter(None, [task.error]):
        st.caption(f":orange[:material/info:] {text.escape(note)}")


@st.dialog("The figure as it will be downloaded", width="large", on_dismiss="rerun")
def _preview(work: Workspace) -> None:
    with st.spinner("Drawing it"), state.reporting("preview"):
        content, pixels = tasks.waiter()(formats.preview_of, work)
        st.image(content, width=pixels, alt="The figure as it will be downloaded")
    state.show_problem("preview")


def _texts(work: Workspace) -> None:
    style_view.more_texts(work.figure)
    style_view.legend_title(work.figure)


def _cells(work: Workspace) -> None:
    style, analysis = work.figure, work.analysis
    st.selectbox(
        "Cells",
        list(CELLS),
        format_func=CELLS.__getitem__,
        filter_mode=None,
        **binding.field(style, "cells", style.cells),
    )
    if style.cells == "numbers":
        st.checkbox("Leave zeros blank", **binding.field(style, "blank_zeros", style.blank_zeros))

    def write_the_averages() -> None:
        if style.by_group and style.cells == "colours" and work.matrix.shape[1] <= _MOST_WRITTEN:
            style.cells = "numbers"

    has_groups = analysis is not None and len(analysis.ordering.group_names("rows")) > 1
    st.checkbox(
        "One row for each group",
        help="With its size and its averages: the picture for a slide."
        + " Make groups on the Order tab first." * (not has_groups),
        disabled=not (has_groups or style.by_group),
        **binding.field(style, "by_group", style.by_group, write_the_averages),
    )
    style_view.palette(style, work.scaled)
    categories_view.of_cells(work)


def _annotations(work: Workspace) -> None:
    style, matrix = work.figure, work.matrix
    names = list({**matrix.row_annotations, **matrix.col_annotations})
    if names:
        chosen = first_strips(matrix) if work.recipe.strips is None else work.recipe.strips
        wiring = binding.field(work.recipe, "strips", [name for name in chosen if name in names])
        st.multiselect("Colour strips", names, placeholder="None", **wiring)
    # An axis' totals and an annotation are told apart by their first letter.
    titles = {f"t{axis}": f"The {NOUNS[axis]}s' totals" for axis in AXES}
    titles |= {f"a{name}": name for axis in AXES for name in _numeric(work, axis)}
    drawn = [*(f"t{axis}" for axis in style.totals), *(f"a{name}" for name in style.bars)]

    def keep(keys: list[str]) -> None:
        style.totals, style.bars = ([key[1:] for key in keys if key[0] == first] for first in "ta")

    wiring = binding.call("margin-bars", [key for key in drawn if key in titles], keep)
    st.multiselect(
        "Bar charts in the margin",
        list(titles),
        format_func=titles.__getitem__,
        placeholder="None",
        **wiring,
    )
    categories_view.of_strips(work)


def _numeric(work: Workspace, axis: Axis) -> list[str]:
    annotations = work.matrix.annotations(axis)
    return [name for name, entries in annotations.items() if as_numbers(entries) is not None]


def _parts(work: Workspace) -> None:
    style, analysis = work.figure, work.analysis
    if analysis is None:
        return
    order, matrix = analysis.ordering, work.matrix
    present: dict[str, Any] = {
        **{f"{axis[:-1]}_tree": order.tree(axis) for axis in AXES},
        **{f"{axis[:-1]}_groups": order.group_names(axis) for axis in AXES},
        "strips": matrix.row_annotations or matrix.col_annotations,
    }

    def keep(part: str, is_shown: bool) -> None:
        style.hidden = [each for each in style.hidden if each != part] + [part] * (not is_shown)

    for part in (part for part in PARTS if present.get(part, True)):
        st.checkbox(
            PARTS[part],
            **binding.call(f"part-{part}", part not in style.hidden, partial(keep, part)),
        )
    if verdict_view.has_intervals(work) or style.intervals:
        st.checkbox(
            "Where each row could be (orange bars)",
            help="They are always on the screen. This puts them into the downloaded figure too.",
            **binding.field(style, "intervals", style.intervals),
        )


_SECTIONS = {
    "Subtitle, source and legend": _texts,
    "Call-outs": marking.controls,
    "Cells and colours": _cells,
    "Strips and bar charts": _annotations,
    "Parts to show": _parts,
}
