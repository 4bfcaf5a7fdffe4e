"""Compute the workspace's results, and describe them as panels."""

from collections.abc import Sequence

import streamlit as st

from reorder.ui import verdict_view
from reorder.ui.matrix_view import Panel
from reorder.workspace import ORIGINAL, Workspace, method_of


def compute(work: Workspace, methods: Sequence[str]) -> bool:
    """Those that are not ready yet. Returns whether there were any."""
    pending = [name for name in methods if not work.is_ready(name)]
    with st.container(gap=None):
        for done, name in enumerate(pending, 1):
            with st.spinner(f"{method_of(name).title}: {done} of {len(pending)}", show_time=True):
                work.compute(name)
    return bool(pending)


def panel(work: Workspace, name: str) -> Panel:
    method, ordering = method_of(name), work.grouped(name)
    if ordering is None:
        message = work.results[name].refusal if work.is_ready(name) else "Finding the order…"
        return Panel(name, method.title, None, method.helps, message)
    about = method.helps
    if name == ORIGINAL and work.steps:
        about = "The table as it was prepared."
    chosen = work.settings.per_method.get(name, {})
    settings = [
        f"{s.title}: {s.options[chosen[s.name]] if s.options else chosen[s.name]}."
        for s in method.settings
        if s.name in chosen
    ]
    shown = Panel(name, method.title, ordering, about, notes=[*settings, *ordering.notes])
    return verdict_view.with_intervals(work, shown)
