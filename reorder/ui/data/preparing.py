"""List, add and remove the steps that prepare a table."""

from collections.abc import Sequence

import streamlit as st

from reorder.errors import InputError
from reorder.prepare.steps import Step, continued, with_steps, without
from reorder.ui.data import step_forms
from reorder.ui.shell import state, tasks, text
from reorder.workspace import grouping
from reorder.workspace.work import Workspace

_MOST_SHOWN, _LIST_HEIGHT = 5, 220  # steps, and pixels. A longer list scrolls.
_PREVIEWED_CELLS = 1_000_000  # a larger table takes too long to filter at each change of the form


def in_words(work: Workspace) -> list[str]:
    account = work.data.account
    return [f"{step}." for step in (*(account.steps if account else ()), *work.prepared.steps)]


def added(work: Workspace, steps: Sequence[Step]) -> Workspace:
    """Return the work with these steps, each in its proper place."""
    call = tasks.waiter()
    return work.refitted(call(with_steps, work.steps, steps, work.unprepared), call)


def _remove(work: Workspace, k: int) -> None:
    call = tasks.waiter()
    with state.reporting("preparing"):
        if k == grouping.zoom_of(work):
            new = grouping.zoomed_out(work, call)
        else:
            new = work.refitted(call(without, work.steps, k, work.unprepared), call)
        state.revise_work(new)


def applied(work: Workspace) -> None:
    account, steps = work.data.account, work.prepared.steps
    for said in account.steps if account else ():
        st.caption(text.escape(f"Before it was shared: {said}."))
    is_long = len(steps) > _MOST_SHOWN
    with st.container(height=_LIST_HEIGHT if is_long else "content", gap="xxsmall", key="steps"):
        for k, step in enumerate(steps):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.caption(text.escape(f"{step}."), width="stretch")
                st.button(
                    "Remove",
                    key=state.key(f"remove-step-{k}"),
                    icon=":material/close:",
                    type="tertiary",
                    on_click=_remove,
                    args=(work, k),
                )
        state.show_problem("preparing")


def controls(work: Workspace) -> None:
    forms = step_forms.offered(work)
    title = st.selectbox("Step", list(forms), key="step", filter_mode=None)
    with st.container(gap="xsmall"):
        make = forms[title](work)
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            is_applied = st.button("Apply", type="primary")
            st.caption(text.escape(_preview(work, make)), width="stretch")
        if is_applied:
            with state.reporting("adding-step"):
                state.revise_work(added(work, [make()]))
                st.rerun()
        state.show_problem("adding-step")


def _preview(work: Workspace, make: step_forms.Maker) -> str:
    try:
        step = make()
        if step.name.startswith("filter") and work.matrix.values.size <= _PREVIEWED_CELLS:
            by = step.by or "rows"
            left = continued(work.prepared, [step]).matrix.labels(by)
            return f"This keeps {len(left):,} of {len(work.matrix.labels(by)):,}."
    except InputError:  # the form is not filled in yet, and Apply will say how
        pass
    return "Your file is never changed."
