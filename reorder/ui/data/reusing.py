"""Use the same choices with another file, or a saved recipe with this one, and see what changed."""

import streamlit as st

from reorder import limits
from reorder._support import plain
from reorder.analysis.recipe import Recipe
from reorder.errors import InputError
from reorder.ui.shell import opening, state, tasks, text
from reorder.ui.widgets import matrix_view
from reorder.ui.widgets.matrix_view import Panel
from reorder.workspace import before_after, reuse
from reorder.workspace.before_after import Change
from reorder.workspace.work import Workspace

_PLACE, _OWN = "reusing", "This file"
_WAYS = {False: "Order it afresh", True: "Keep this order and these groups"}
_VIEWS = {"Before and after": before_after.before_and_after, "Difference": before_after.difference}


def controls(work: Workspace) -> None:
    file_key, recipe_key = state.key("another-file"), state.key("recipe-file")

    def use_file() -> None:
        if file_key == state.key("another-file") and (file := st.session_state[file_key]):
            with state.reporting(_PLACE):
                given = file.name, file.getvalue(), st.session_state["keeps-order"]
                opening.use(reuse.with_another_file(work, *given, tasks.waiter()))

    def use_recipe() -> None:
        if recipe_key == state.key("recipe-file") and (file := st.session_state[recipe_key]):
            with state.reporting(_PLACE):
                recipe = Recipe.from_plain(
                    plain.parsed_json(file.getvalue(), file.name, "a recipe")
                )
                state.revise_work(reuse.with_recipe(work, recipe, tasks.waiter()))

    st.radio(
        "The new file gets the same reading, steps, colours and figure.",
        list(_WAYS),
        format_func=_WAYS.__getitem__,
        key="keeps-order",
    )
    state.show_problem(_PLACE)
    most = limits.MEGABYTES.value
    st.file_uploader("The new file", key=file_key, on_change=use_file, max_upload_size=most)
    st.file_uploader(
        "Or apply a downloaded recipe to this table",
        key=recipe_key,
        on_change=use_recipe,
        max_upload_size=most,
    )


def choice_of_view(work: Workspace) -> Change | None:
    """Offer the comparison with an earlier file. If it is chosen, draw it, and return it."""
    with st.container(key="compared-files"):
        if work.data.earlier is None:
            return None
        name = st.segmented_control(
            "Show",
            [_OWN, *_VIEWS],
            default=_OWN,
            required=True,
            label_visibility="collapsed",
            key=f"file-view-{state.tab().opened}",
        )
        if name not in _VIEWS or (analysis := work.analysis) is None:
            return None
        rests_on = name, analysis.ordering, analysis.scaled, work.data, work.recipe.strips
        try:
            change = state.memo("change", rests_on, lambda: _VIEWS[name](work))
        except InputError as error:
            st.info(text.escape(str(error)))
            return None
    panels = [Panel("change", name, change.panes[0].ordering)]
    style = change.restyled(work.figure)
    matrix_view.show(change.table, panels, "change", None, change.strips, style=style)
    return change
