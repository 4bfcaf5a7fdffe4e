"""The verdict: one sentence, the detail behind it, and what chance looks like."""

from dataclasses import replace

import streamlit as st

from reorder.assessment.verdict import Assessment, Verdict
from reorder.ui.shell import state, tasks, text
from reorder.ui.widgets import analysing
from reorder.ui.widgets.matrix_view import Panel
from reorder.workspace.work import AUTO, Workspace

_TASK, _ASKED = "intervals", "verdict-asked-for"
_UNASKED_CELLS = 2_000_000  # a larger table takes minutes, so it is checked on request


def applies(work: Workspace) -> bool:
    has_failed = work.is_ready(work.kept) and work.ordering(work.kept) is None
    return work.axes != "none" and not has_failed


def sentence(work: Workspace, is_doubted: bool = False) -> None:
    """`is_doubted` says that a warning about the table's values is still unanswered."""
    if not applies(work):
        return
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False, key="verdict"
    ):
        verdict = _verdict(work)
        if verdict is None:
            return
        st.markdown(
            f"{_icon(verdict, is_doubted)} **{text.escape(verdict.sentence)}**", width="stretch"
        )
        assessment = _ask_for_intervals(work)
        with st.popover("Why?", type="tertiary"):
            parts = {"The order": verdict.why, "The test": verdict.how_tested}
            if assessment and has_intervals(work):
                parts["The orange bars"] = assessment.how_sure
            for heading, part in parts.items():
                st.markdown(f"**{heading}.** {text.escape(part)}")
    if (task := state.tab().tasks.get(_TASK)) and task.error and not assessment:
        tasks.outcome(_TASK, task)


def with_intervals(work: Workspace, panel: Panel) -> Panel:
    analysis = work.analysis
    return (
        replace(panel, intervals=analysis.intervals)
        if analysis and panel.key == work.kept
        else panel
    )


def has_intervals(work: Workspace) -> bool:
    return work.analysis is not None and work.analysis.intervals is not None


def keep_up(work: Workspace) -> None:
    """Go on with the verdict and the intervals while their sentence is not on show."""
    is_due = (
        applies(work)
        and not _awaits_request(work)
        and analysing.known(work, "findings") is not None
    )
    if is_due and (analysing.ask(work, "verdict") is None or analysing.known(work, "verdict")):
        _ask_for_intervals(work)


def chance_panel(work: Workspace) -> Panel:
    title = "By chance"
    about = (
        "Your numbers scrambled, and then reordered alike. A real pattern looks clearer than this."
    )
    if (found := analysing.known(work, _TASK)) is None:
        task = state.tab().tasks.get(_TASK)
        message = (task and task.error) or "It appears once the pattern is checked."
        return Panel("chance", title, None, about, message)
    return Panel("chance", title, found.chance_ordering, about, other=found.chance_copy)


def _verdict(work: Workspace) -> Verdict | None:
    lowest, highest = work.matrix.extent
    if lowest == highest:
        st.markdown("**All values are the same, so there is no order to find.**")
        return None
    if work.analysis is None:
        st.caption("Checking whether the pattern is real…")
        return None
    if _awaits_request(work):
        st.button(
            "Check whether the pattern is real",
            on_click=st.session_state.update,
            args=({state.key(_ASKED): True},),
        )
        return None
    # The findings' task makes the test that both rest on, so the verdict waits for it.
    if (task := analysing.ask(work, "findings")) and not task.is_done:
        st.caption("Checking whether the pattern is real…")
        return None
    return analysing.outcome(work, "verdict")


def _awaits_request(work: Workspace) -> bool:
    return work.matrix.values.size > _UNASKED_CELLS and not st.session_state.get(state.key(_ASKED))


def _icon(verdict: Verdict, is_doubted: bool) -> str:
    """A tick vouches for the picture, so only a shape that is on screen gets one."""
    confirmed = [test for test in verdict.tests if test.is_confirmed]
    if confirmed and not (is_doubted or any(test.is_in_doubt for test in confirmed)):
        return ":green[:material/verified:]"
    if confirmed or verdict.caveat:
        return ":gray[:material/info:]"
    if verdict.tests or verdict.pattern == "none":
        return ":orange[:material/casino:]"
    is_vouched = not (verdict.whose or is_doubted) and verdict.pattern != "cloud"
    return ":green[:material/verified:]" if is_vouched else ":gray[:material/info:]"


def _ask_for_intervals(work: Workspace) -> Assessment | None:
    analysis = work.analysis
    assert analysis
    if _TASK not in analysis.known:
        task = tasks.ask(
            _TASK,
            analysing.identity_of(analysis),
            "Seeing how sure each place is",
            analysis.work_out_intervals,
            reports=True,
            is_public=work.kept == AUTO and analysing.is_public(work, AUTO),
            is_unasked=True,
        )
        if task.value:
            analysis.known[_TASK] = task.value
    return analysis.known.get(_TASK)
