"""Other ways to see the table, as small pictures under the findings. A click adopts one."""

import streamlit as st

from reorder.assessment.alternatives import Search
from reorder.ui.shell import state, tasks, text
from reorder.ui.widgets import analysing
from reorder.workspace import other_views
from reorder.workspace.other_views import OtherView, OtherViews
from reorder.workspace.work import AUTO, Workspace

_TASK, _ASKED = "alternatives", "alternatives-asked-for"
_UNASKED_CELLS = 500_000  # a larger table can take a minute, so it is searched on request
_SIDE = 56  # pixels, about as high as the text beside the picture


def show(work: Workspace) -> None:
    """Nothing is said of the search until it is done, so that the findings lead."""
    with st.container(key="alternatives", gap="xxsmall"):
        found = _outcome(work)
        if found and found.views:
            st.caption("Other ways to see it. Click one to switch.")
            for k, view in enumerate(found.views):
                _card(work, k, view)
        elif found and (remark := found.remark):
            st.caption(remark)
        elif found and st.session_state.get(state.key(_ASKED)):
            st.caption("No other way to see this table was found.")


def _outcome(work: Workspace) -> OtherViews | None:
    analysis = work.analysis
    if analysis is None:
        return None
    rests_on = work.ordering(work.kept), work.scaled
    if not state.memo("has-alternatives", rests_on, lambda: other_views.are_possible(work)):
        return None
    if work.matrix.values.size > _UNASKED_CELLS and not st.session_state.get(state.key(_ASKED)):
        st.button(
            "Look for other ways to see it",
            type="tertiary",
            icon=":material/search:",
            on_click=st.session_state.update,
            args=({state.key(_ASKED): True},),
        )
        return None
    # The verdict comes first, unless it is itself waiting to be asked for.
    is_due = analysing.known(work, "verdict") or "verdict" not in state.tab().tasks
    if analysing.known(work, "findings") is None or not is_due:
        return None
    # A flip or a group's name changes the pictures and the words, but not what was found.
    searched: list[Search] = state.memo("searched-scales", rests_on, list)
    task = tasks.ask(
        _TASK,
        analysing.identity_of(analysis),
        "Looking for other ways to see it",
        other_views.finder(work, *searched),
        is_public=work.kept == AUTO and analysing.is_public(work, AUTO) and _is_untouched(work),
        is_unasked=True,
    )
    if task.error:
        tasks.outcome(_TASK, task)
    if task.value:
        searched[:] = [task.value.search]
    return task.value


def _is_untouched(work: Workspace) -> bool:
    return work.grouped(work.kept) is work.ordering(work.kept)


def _card(work: Workspace, k: int, view: OtherView) -> None:
    with st.container(
        horizontal=True,
        vertical_alignment="center",
        gap="xsmall",
        wrap=False,
        key=f"other-view-{k}",
    ):
        st.image(view.picture, width=_SIDE, alt="The table in that order, in small")
        st.button(
            f"**{view.heading}**  \n{text.escape(view.detail)}",
            key=f"alternative-{k}",
            type="tertiary",
            width="stretch",
            wrap=True,
            on_click=other_views.adopt,
            args=(work, view),
        )
