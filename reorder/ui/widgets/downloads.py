"""The Download menu, the same on every page."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from reorder.exports import figures, fonts
from reorder.exports.web_page import PageReport, page_report
from reorder.figures.matrix_picture import MatrixPicture
from reorder.figures.sheet import Picture
from reorder.figures.style import FigureStyle
from reorder.prepare.scales import Scaled
from reorder.ui.shell import state, tabs, tasks, text
from reorder.ui.widgets import style_view
from reorder.workspace import formats, report, script, tables
from reorder.workspace.work import Workspace

_WIDTH = 440
_ABOUT = {
    "png": "For slides and documents.",
    "svg": "For editing; it stays sharp at any size.",
    "pdf": "For papers; it stays sharp at any size.",
}


def menu() -> Any:
    """Drawn early, and filled once the page knows what it shows."""
    return st.popover("Download", icon=":material/download:", key="download-menu")


def button(
    label: str, about: str, name: str, make: Callable[..., bytes], *given: Any, obstacle: str = ""
) -> None:
    """`given` is read at the click, with whatever the user has typed into it by then."""
    settle, call = tabs.settler(), tasks.waiter()

    def content() -> bytes:
        settle()
        return call(make, *given)

    st.download_button(
        label,
        content,
        name,
        key=f"download-{label}",
        help=text.escape(obstacle) or about,
        on_click="ignore",
        disabled=bool(obstacle),
    )


def row(title: str) -> Any:
    line = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    line.markdown(f"**{title}**", width=70)
    return line


def inside(opened: Any) -> Any:
    return opened.container(width=_WIDTH, gap="xsmall")


def fill(
    opened: Any,
    work: Workspace,
    pictures: Mapping[str, Picture] | None = None,
    shown: PageReport | None = None,
    has_figure_tab: bool = False,
) -> None:
    """`pictures` are what the page shows, by name; by default, the kept order. The report is of
    the compared orders, unless the page has one of its own in `shown`."""
    stem, analysis = text.file_stem(work.data.title), work.analysis
    with inside(opened):
        if not pictures and analysis:
            pictures = {"": analysis.picture}
        if pictures:
            one_of(pictures, stem, work.figure, work.data.title)
        if analysis:
            _tables(work, f"{stem}-{work.kept}")
            _write_ups(work, f"{stem}-{work.kept}", shown)
            st.caption(f"Tables are in the kept order: {work.method(work.kept).title}.")
        else:
            st.caption("The table can be downloaded once its order is found.")
        if has_figure_tab:
            st.caption("The **Figure** tab has its size, its title and its colours.")
        elif pictures:
            style_controls(work.figure, work.data.title, work.scaled)


def one_of(pictures: Mapping[str, Picture], stem: str, style: FigureStyle, title: str) -> None:
    names = list(pictures)
    name = st.radio("Figure of", names, horizontal=True) if len(names) > 1 else names[0]
    figure(pictures[name], stem, style, title)


def figure(picture: Picture, stem: str, style: FigureStyle, title: str) -> None:
    with row("Figure"):
        for kind in figures.KINDS:
            given = picture, style, title, kind
            button(kind.upper(), _ABOUT[kind], f"{stem}.{kind}", formats.figure_file, *given)
        if isinstance(picture, MatrixPicture) and len(picture.panes) == 1:
            about = "One file with tooltips, search and zoom, for a web site. It works offline."
            given = picture, style, title, formats.WEB_PAGE
            button("HTML", about, f"{stem}.html", formats.figure_file, *given)
    letters = "".join(sorted(set("".join([title, *style.texts(), *picture.texts()]))))
    if letters and max(letters) > "\u017f":
        task = tasks.ask("fonts", letters, "Checking fonts", fonts.without_font, [letters])
        if task.value:
            st.warning(text.escape(fonts.advice(task.value)))


def _tables(work: Workspace, stem: str) -> None:
    with row("Table"):
        as_csv = partial(tables.as_csv, all_groups=True)
        button("CSV", "With its original values.", f"{stem}.csv", as_csv, work)
        if tables.differs_from_original(work):
            about = "CSV with the values as they are drawn."
            button("Prepared", about, f"{stem}-prepared.csv", tables.prepared_as_csv, work)
        obstacle = state.memo("workbook", work.matrix, lambda: tables.workbook_obstacle(work))
        about = "A workbook, coloured like the picture."
        as_workbook = partial(tables.as_workbook, all_groups=True)
        button("Excel", about, f"{stem}.xlsx", as_workbook, work, obstacle=obstacle)
        about = "Each row's and column's place and group, as CSV."
        button("Order", about, f"{stem}.order.csv", tables.as_lists, work)


def report_button(stem: str, shown: PageReport, style: FigureStyle) -> None:
    about = "One web page with what this one shows, and the method."
    button("Report", about, f"{stem}.html", page_report, shown, style)


def _write_ups(work: Workspace, stem: str, shown: PageReport | None) -> None:
    with row("Write-up"):
        if shown:
            report_button(stem, shown, work.figure)
            return
        about = "One web page: the verdict, the findings, the figure and the methods."
        button("Report", about, f"{stem}.html", report.report, work)
        about = "A paragraph for a paper on what was done, with its references."
        button("Methods", about, f"{stem}-methods.txt", script.methods_file, work)
    with row("Repeat"):
        about = "Every choice that you made, without the table, to use again on another file."
        button("Recipe", about, f"{stem}-recipe.json", script.recipe_file, work)
        about = "A few lines that give these results and this figure again, zipped with the data."
        button("Python script", about, f"{stem}-script.zip", script.bundle, work)


def style_controls(style: FigureStyle, title: str, table: Scaled | None = None) -> None:
    """Colours are offered only for a `table`."""
    label = "Title, size and colours" if table else "Title and size"
    folded = st.expander(label, key="style-open", on_change="rerun")
    if not folded.open:  # its controls would take an eighth of every run
        return
    with folded, st.container(gap="xsmall"):
        style_view.size(style)
        style_view.title(style, title)
        style_view.more_texts(style)
        if table:
            style_view.palette(style, table)
