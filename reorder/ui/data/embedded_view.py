"""A shared figure alone, for a frame in someone's web page."""

import streamlit as st

from reorder.ui.shell import saving
from reorder.ui.widgets import matrix_view, results
from reorder.ui.widgets.matrix_view import Panel
from reorder.workspace.work import Workspace


def show(work: Workspace) -> None:
    results.compute_kept(work)
    kept = results.panel(work, work.kept)
    panel = Panel("found", saving.shared_title(), kept.ordering, message=kept.message)
    with st.container(key="embedded"):
        matrix_view.show(work.scaled, [panel], "alone", None, work.recipe.strips, title=panel.title)
