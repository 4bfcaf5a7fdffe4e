"""Have the workspace's results computed, and describe them as panels."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from reorder.methods.run import seriate
from reorder.ui.shell import menu, state, tasks, text
from reorder.ui.widgets import analysing, verdict_view
from reorder.ui.widgets.matrix_view import Panel
from reorder.workspace.work import ORIGINAL, MethodRun, Workspace, method_of

_TASK = "method "
# Seconds, and cells. Such a table's new order is awaited in the same run, so that the old picture
# stays until then, and no second run is needed.
_AFTER_AN_EDIT, _QUICK_CELLS = 1.0, 100_000


def compute(work: Workspace, methods: Sequence[str]) -> None:
    """Ask for those that are not ready, and take in whatever has finished."""
    begun = [name.removeprefix(_TASK) for name in state.tab().tasks if name.startswith(_TASK)]
    is_quick_edit = bool(work.steps) and work.matrix.values.size <= _QUICK_CELLS
    for name in dict.fromkeys([*methods, *begun]):
        if name in work.methods and not work.is_ready(name):
            request = work.request(name)
            task = tasks.ask(
                _TASK + name,
                request,
                method_of(name).title,
                partial(seriate, **request),
                work.prepared.matrix,
                name,
                is_public=analysing.is_public(work, name),
                patience=_AFTER_AN_EDIT if is_quick_edit and name == work.kept else 0,
            )
            if not task.is_done:
                continue
            work.results[name] = MethodRun(task.depends_on, task.value, task.error)
        tasks.drop(_TASK + name)


def compute_kept(work: Workspace) -> None:
    compute(work, [work.kept])


def failure(work: Workspace) -> None:
    """Say why the kept method has no order, if it failed, and offer to run it again."""
    if not work.is_ready(work.kept) or work.ordering(work.kept):
        return
    title, refusal = method_of(work.kept).title, work.results[work.kept].refusal
    st.error(text.escape(f"“{title}” gave no order. {refusal}"), icon=":material/error:")
    with st.container(horizontal=True):
        st.button("Try again", key="again-kept", on_click=work.forget, args=(work.kept,))
        if st.button("Choose another method"):
            st.switch_page(menu.page("compare"))


def panel(work: Workspace, name: str) -> Panel:
    method, ordering = work.method(name), work.grouped(name)
    if ordering is None:
        message = work.results[name].refusal if work.is_ready(name) else "Finding the order…"
        return Panel(name, method.title, None, method.helps, message)
    about = method.helps
    if name == ORIGINAL and work.steps:
        about = "The table as it was prepared."
    chosen = work.settings_of(name)
    settings = [
        f"{s.title}: {s.options[chosen[s.name]] if s.options else chosen[s.name]}."
        for s in method.settings
        if s.name in chosen
    ]
    shown = Panel(name, method.title, ordering, about, notes=[*settings, *ordering.notes])
    return verdict_view.with_intervals(work, shown)
