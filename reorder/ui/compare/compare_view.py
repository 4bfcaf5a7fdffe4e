"""The results side by side."""

from dataclasses import replace

import streamlit as st

from reorder.arrange.history import MANUAL
from reorder.figures.sheet import Picture
from reorder.ui.compare import method_settings, score_view
from reorder.ui.shell import tasks
from reorder.ui.widgets import matrix_view, results
from reorder.ui.widgets.matrix_view import Action
from reorder.workspace.work import ORIGINAL, Workspace, method_of

_OPEN_SETTINGS = "settings-for"
_IN_A_LINE = 4  # panels, as assets/matrix/main.js lays them out
# Pixels of cells that fit a screen 768 high under the scores, and under their ranking too.
_HEIGHT, _HEIGHT_UNDER_RANKING = 290, 250


def has_second_line(work: Workspace) -> bool:
    return len([ORIGINAL, *work.methods]) > _IN_A_LINE


def panels(work: Workspace, measured: score_view.Measured) -> dict[str, Picture]:
    """Returns the pictures to offer for download."""

    def act(action: str, name: str) -> None:
        if action == "keep":
            work.keep(name)
        elif action == "settings":
            st.session_state[_OPEN_SETTINGS] = name
        elif action == "again":
            work.forget(name)
        else:
            work.set_methods([each for each in work.methods if each != name], work.kept)

    shown = []
    for name in [ORIGINAL, *work.methods]:
        panel, kept = results.panel(work, name), name == work.kept
        actions = [Action("keep", "Kept" if kept else "Keep", kept)] if panel.ordering else []
        if work.is_ready(name) and not panel.ordering:
            actions.append(Action("again", "Try again"))
        actions += [Action("settings", "Settings")] if method_of(name).settings else []
        actions += [Action("remove", "Remove")] if name not in (ORIGINAL, MANUAL) else []
        scores = score_view.leading(work, measured, name)
        shown.append(replace(panel, kept=kept, actions=actions, scores=scores))
    height = _HEIGHT_UNDER_RANKING if has_second_line(work) else _HEIGHT
    every = matrix_view.show(work.scaled, shown, "compared", height, work.recipe.strips, act)
    if not work.methods:
        st.info("Tick a method in one of the menus above to see it beside the original.")
    if name := st.session_state.pop(_OPEN_SETTINGS, None):
        tasks.pause()
        method_settings.dialog(work, name)
    kept_pane = [pane for pane in every.panes if pane.title == method_of(work.kept).title]
    return (
        {"The kept order": replace(every, panes=kept_pane), "All side by side": every}
        if kept_pane
        else {}
    )
