"""The current table on the Data page: its leading result, and what that shows."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from reorder.figures.sheet import Picture
from reorder.prepare.own_order import explain_held
from reorder.ui.data import (
    alternatives_view,
    changes_view,
    figure_tab,
    findings_view,
    groups_view,
    map_view,
    marking,
    order_tab,
    preparing,
    reusing,
    selecting,
    suggesting,
    table_tab,
)
from reorder.ui.shell import menu, opening, state, text
from reorder.ui.widgets import (
    analysing,
    downloads,
    header,
    matrix_view,
    reading_view,
    results,
    verdict_view,
)
from reorder.ui.widgets.matrix_view import Panel
from reorder.workspace.work import ORIGINAL, Workspace

_MOST_SAID = 2  # steps under the findings; more would bury them


def first_screen(work: Workspace) -> None:
    """One large picture, which is the preview of whatever is chosen in the tabs beside it."""
    results.compute_kept(work)
    analysing.ask(work, "findings")
    verdict_view.keep_up(work)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="heading"):
        # A visitor is shown the figure, and its owner works on a file.
        title = (state.tab().place.shared and work.figure.title) or work.data.title
        st.subheader(text.escape(title), anchor=False)
        changes_view.undo_buttons(work)
        st.button("Open another", icon=":material/upload:", on_click=opening.unfold)
        download_menu = header.controls()
        _compare_button()
    with st.container(horizontal=True, key="first-screen"):
        picture, side = st.container(key="picture"), st.container(key="side", gap="xsmall")
    with side:
        changes_view.notices(work)
        further: dict[str, Picture | None] = {}
        on_show = _tabs(work, further)
    given, found = _panels(work)
    panels = [replace(found, about="", notes=()), replace(given, about="")]
    if verdict_view.applies(work):
        panels.append(verdict_view.chance_panel(work))
    is_marking = on_show == "Figure" and figure_tab.is_marking()
    marked = findings_view.highlight(work) if on_show == "Findings" else None
    with picture:
        compared = reusing.choice_of_view(work)
        shown = compared or matrix_view.show(
            work.scaled,
            panels,
            "current",
            None,
            work.recipe.strips,
            highlight=marked,
            title="" if state.tab().place.shared else None,  # it heads the page already
            on_pick=partial(marking.toggle, work) if is_marking else None,
            editing=selecting.editing(work, marked),
        )
    pictures: dict[str, Picture] = {}
    if compared:
        pictures["The comparison"] = compared
    if analysis := work.analysis:
        pictures["The reordered table"] = analysis.picture
    if analysis and not compared:
        pictures["Before and after"] = replace(shown, panes=shown.panes[::-1])
    pictures |= {name: picture for name, picture in further.items() if picture}
    downloads.fill(download_menu, work, pictures, has_figure_tab=True)


def _tabs(work: Workspace, pictures: dict[str, Picture | None]) -> str:
    """Draw the open one alone, and return its name. It may add to the `pictures` to download."""
    contents: dict[str, Callable[[Workspace], None]] = {
        "Findings": partial(_findings_tab, pictures=pictures),
        "Table": table_tab.show,
        "Order": order_tab.show,
        "Figure": figure_tab.show,
    }
    tabs = st.tabs(list(contents), key=f"panel-{state.tab().opened}", on_change="rerun")
    name, tab = next((name, tab) for name, tab in zip(contents, tabs, strict=True) if tab.open)
    with tab, st.container(key=f"tab-{name.lower()}", gap="xsmall"):
        with st.container():
            results.failure(work)
        contents[name](work)
    return name


def _findings_tab(work: Workspace, pictures: dict[str, Picture | None]) -> None:
    reading_view.questions(work.data)
    suggesting.show(work, most=1)
    with st.container():
        verdict_view.sentence(work, suggesting.has_warning(work))
    if work.analysis and st.toggle("Map of the rows", key="map-shown", persist_state="session"):
        pictures["Map of the rows"] = map_view.show(work)
    findings_view.show(work)
    order_tab.offer_direction(work)
    alternatives_view.show(work)
    with st.container(gap="xxsmall", key="decisions"):
        steps = preparing.in_words(work)
        if len(steps) > _MOST_SAID:
            steps = [f"The table went through {len(steps)} steps, which the Table tab lists."]
        decided = [
            *steps,
            *groups_view.notes(work),
            work.scale_sentence,
            explain_held(work.matrix, work.axes),
        ]
        st.caption(text.escape(" ".join(filter(None, decided))))
        reading_view.summary(work.data)


def before_and_after(work: Workspace) -> None:
    """A small view, beside the ways to open another table."""
    results.compute_kept(work)
    is_welcome = state.tab().is_welcome
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("An example" if is_welcome else text.escape(work.data.title), anchor=False)
        if is_welcome:
            _compare_button()
        else:
            st.button("Stay with this table", on_click=opening.fold)
    given, found = _panels(work)
    if is_welcome:
        given = replace(given, title="Shuffled", about="The pattern is there, but hidden.")
        st.caption(
            "Synthetic numbers. For your own table, Reorder also says what the picture means."
        )
    matrix_view.show(work.scaled, [given, found], "small", 380, work.recipe.strips)


def _compare_button() -> None:
    if st.button(
        "Compare methods",
        key="compare-methods",
        type="primary",
        icon=":material/arrow_forward:",
        icon_position="right",
    ):
        st.switch_page(menu.page("compare"))


def _panels(work: Workspace) -> tuple[Panel, Panel]:
    shown = work.kept
    if state.tab().is_welcome and not work.is_ready(shown):
        # The example comes with another method's order, so that a newcomer need not wait.
        shown = next((name for name in work.methods if work.ordering(name)), shown)
    given, found = results.panel(work, ORIGINAL), results.panel(work, shown)
    return (
        replace(given, title="As given", ordering=work.ordering(ORIGINAL)),
        replace(found, key="found", title="Reordered", about=found.title),
    )
