"""The verdict on auto's result: one sentence, the detail behind it, and what chance looks like."""

import time
from dataclasses import replace
from typing import TYPE_CHECKING

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from reorder.ui import text
from reorder.ui.matrix_view import Panel
from reorder.workspace import AUTO, Workspace

if TYPE_CHECKING:
    from reorder.assessment.verdict import Assessment

_CHECKING = "Checking whether the pattern is real…"
_UNASKED_CELLS = 2_000_000  # a larger table takes minutes, so it is checked on request


def _finished(work: Workspace) -> "Assessment | None":
    assessor = work.assessor() if work.is_assessing else None
    return assessor.result if assessor and assessor.progress == 1 else None


def with_intervals(work: Workspace, panel: Panel) -> Panel:
    verdict = _finished(work)
    if verdict is None or panel.ordering is not verdict.ordering:
        return panel
    return replace(panel, intervals=verdict.row_intervals)


def chance_panel(work: Workspace) -> Panel:
    title, about = "What chance looks like", "Your numbers scrambled, then reordered alike."
    verdict = _finished(work)
    if verdict is None:
        return Panel("chance", title, None, about, "It appears once the pattern is checked.")
    return Panel("chance", title, verdict.chance_ordering, about, other=verdict.chance_copy)


def sentence(work: Workspace) -> DeltaGenerator | None:
    """Shows the verdict. If there is none yet, returns the place for `check` to show progress."""
    with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
        verdict = _finished(work)
        if verdict is None:
            is_large = work.matrix.values.size > _UNASKED_CELLS and not work.is_assessing
            if is_large and not st.button("Check whether the pattern is real"):
                return None
            return st.progress(0.0, _CHECKING)
        icon = (
            ":green[:material/verified:]"
            if verdict.pattern != "none"
            else ":orange[:material/casino:]"
        )
        st.markdown(f"{icon} **{text.escape(verdict.sentence)}**", width="stretch")
        with st.popover("Why?"):
            for heading, part in (
                ("The order", verdict.why),
                ("The test", verdict.how_tested),
                ("The orange bars", verdict.how_sure),
            ):
                st.markdown(f"**{heading}.** {text.escape(part)}")
    return None


def check(work: Workspace, place: DeltaGenerator | None) -> None:
    """Call last, so that the picture is there first. A click interrupts it, and loses nothing."""
    assessor = work.assessor() if place else None
    if place is None or assessor is None:
        return
    shown = time.monotonic()
    while assessor.advance():
        if time.monotonic() > shown + 0.15:
            place.progress(assessor.progress, _CHECKING)
            shown = time.monotonic()
    st.rerun()


def applies(work: Workspace) -> bool:
    is_refused = work.is_ready(AUTO) and work.ordering(AUTO) is None
    return AUTO in work.settings.methods and not is_refused
