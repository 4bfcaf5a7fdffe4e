"""The control for the number of groups that Auto makes."""

import streamlit as st

from reorder.ui.shell import binding
from reorder.workspace.work import AUTO, Workspace

_MOST_OFFERED = 12


def control(work: Workspace) -> None:
    """For the rows, or for the columns where only they move."""
    axis, name = ("cols", "col_groups") if work.axes == "cols" else ("rows", "row_groups")
    if work.kept != AUTO or work.axes == "none" or f"within_{axis}" in work.recipe.options:
        return
    chosen = work.recipe.settings
    most = min(_MOST_OFFERED, work.matrix.shape[axis == "cols"] // 2)

    def keep(count: int) -> None:
        chosen.pop(name, None)
        if count:
            chosen[name] = count

    st.selectbox(
        "Number of groups",
        sorted({0, *range(1, most + 1), chosen.get(name, 0)}),
        format_func=lambda count: {0: "Groups: auto", 1: "No groups"}.get(count, f"{count} groups"),
        label_visibility="collapsed",
        filter_mode=None,
        width=136,
        **binding.call("groups", chosen.get(name, 0), keep),
    )
