"""The Order tab's buttons that flip an axis, and its list of the user's groups."""

import streamlit as st

from reorder._support.wording import count, distinct
from reorder.arrange.history import MANUAL
from reorder.matrix import AXES, NOUNS, Axis
from reorder.ui.shell import text
from reorder.workspace import grouping
from reorder.workspace.work import Workspace

_ICONS = {"rows": ":material/swap_vert:", "cols": ":material/swap_horiz:"}


def flips(work: Workspace) -> None:
    is_shared = grouping.is_shared(work)
    with st.container(horizontal=True, gap="xsmall", key="flips"):
        for axis in AXES[: 1 if is_shared else 2]:
            st.button(
                "Flip the order" if is_shared else f"Flip the {NOUNS[axis]}s",
                icon=_ICONS[axis],
                disabled=work.analysis is None,
                width="stretch",
                on_click=_flip,
                args=(work, axis),
            )


def _flip(work: Workspace, axis: Axis) -> None:
    if work.analysis:  # a click can arrive just after another change
        grouping.flip(work, axis)


def names(work: Workspace) -> None:
    with st.container(key="named-groups", gap=None):
        for axis in AXES:
            for k, (name, size) in enumerate(_named(work, axis).items()):
                with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                    said = f"**{text.escape(name)}**, {count(size, NOUNS[axis])}"
                    st.markdown(said, width="stretch")
                    st.button(
                        "Forget",
                        key=f"forget-{axis}-{k}",
                        icon=":material/close:",
                        type="tertiary",
                        on_click=grouping.forget_group,
                        args=(work, axis, name),
                    )
    if remarks := notes(work):
        st.caption(text.escape(" ".join(remarks)))
    st.caption(
        "To name a group or zoom into it, click its name in the picture. To make one, select rows."
    )


def notes(work: Workspace) -> list[str]:
    """Return what it took to put the user's groups into the method's order."""
    found, shown = work.ordering(work.kept), work.grouped(work.kept)
    return [note for note in shown.notes if note not in found.notes] if found and shown else []


def _named(work: Workspace, axis: Axis) -> dict[str, int]:
    """Return the size of each group that the user named, whether it can be drawn or not."""
    if (ordering := work.grouped(work.kept)) is None or (
        axis == "cols" and grouping.is_shared(work)
    ):
        return {}
    shown = {name: len(items) for name, items in grouping.groups_of(ordering, axis).items()}
    if work.kept == MANUAL:
        return {
            name: shown[name] for name in ordering.details[f"{axis}_group_names"] if name in shown
        }
    named = work.recipe.groups.get(axis, ())
    present = set(distinct(work.matrix.labels(axis))) if named else set()
    sizes = {g.name: shown.get(g.name) or len(present.intersection(g.labels)) for g in named}
    return {name: size for name, size in sizes.items() if size}
