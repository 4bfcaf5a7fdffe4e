"""The Order tab: the method, its groups, and the axes that may move."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from reorder._support.wording import listing
from reorder.arrange.history import MANUAL
from reorder.matrix import AXES, NOUNS, Axis
from reorder.methods.registry import METHODS, TRIANGULAR, WITH_DENDROGRAMS
from reorder.ui.data import groups_view, sorting_view, suggesting
from reorder.ui.shell import binding, text
from reorder.ui.widgets import scale_view, verdict_view
from reorder.workspace.work import AUTO, ORIGINAL, Workspace

_MOST_OFFERED = 12  # groups


def show(work: Workspace) -> None:
    _method(work)
    groups_view.flips(work)
    has_one_order = work.matrix.kind != "table" or work.same_order
    free = [axis for axis in AXES[: 1 if has_one_order else 2] if work.axes in ("both", axis)]
    if counted := [axis for axis in free if _takes_a_count(work, axis)]:
        for place, axis in zip(st.columns(len(counted), gap="xsmall"), counted, strict=True):
            with place:
                _groups(work, axis)
    for axis in free:
        sorting_view.control(work, axis)
    groups_view.names(work)
    scale_view.held_axes(work)
    if work.kept != TRIANGULAR:
        scale_view.same_order(work)
    offer_direction(work)
    verdict_view.sentence(work, suggesting.has_warning(work))
    st.caption("**Compare methods** shows several at once, and has each one's settings.")


def offer_direction(work: Workspace) -> None:
    """For a square table whose two directions the kept method averages."""
    if work.same_order and work.kept not in (TRIANGULAR, MANUAL, ORIGINAL):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
            st.caption("This order ignores which way each link points.", width="stretch")
            st.button("Follow the links", on_click=_keep, args=(work, TRIANGULAR))


def _keep(work: Workspace, name: str) -> None:
    work.set_methods([m for m in dict.fromkeys([*work.methods, name]) if m != ORIGINAL], name)


def _method(work: Workspace) -> None:
    offered = list(dict.fromkeys([*work.methods, *METHODS]))
    wiring = binding.call("method", work.kept, partial(_keep, work))
    st.selectbox("Method", offered, format_func=lambda name: work.method(name).title, **wiring)
    st.caption(text.escape(work.method(work.kept).helps))


def _takes_a_count(work: Workspace, axis: Axis) -> bool:
    has_groups = f"within_{axis}" in work.recipe.options or sorting_view.is_sorted(work)
    return work.kept in (AUTO, *WITH_DENDROGRAMS) and not has_groups


def _groups(work: Workspace, axis: Axis) -> None:
    """Auto takes a number as a setting, and may choose it. A dendrogram is cut."""
    recipe, is_auto = work.recipe, work.kept == AUTO
    store, name = (recipe.settings, f"{axis[:-1]}_groups") if is_auto else (recipe.cuts, axis)
    usual, most = 0 if is_auto else 1, min(_MOST_OFFERED, len(work.matrix.labels(axis)) // 2)
    st.selectbox(
        f"Groups of {NOUNS[axis]}s",
        sorted({*range(usual, most + 1), *_levels(work, axis), store.get(name, usual)}),
        format_func=lambda count: {0: "Automatic", 1: "No groups"}.get(count, f"{count} groups"),
        filter_mode=None,
        **binding.entry(store, name, usual, "groups"),
    )
    if levels := _levels(work, axis):
        st.caption(f"They nest: {listing(sorted(levels), last='or')} groups fit well.")


def _levels(work: Workspace, axis: Axis) -> Sequence[int]:
    """Return the numbers of groups that Auto found to fit, where there are several."""
    ordering = work.ordering(AUTO) if work.kept == AUTO else None
    return ordering.details.get(f"{axis}_levels", ()) if ordering else ()
