"""The Download menu of the Rank page. Each file follows the ranking and the filters on screen."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import streamlit as st

from reorder.analysis.recipe import Recipe
from reorder.exports.web_page import PageReport
from reorder.figures.sheet import Picture
from reorder.figures.subject_picture import SubjectPicture
from reorder.io.writing import frame_to_bytes
from reorder.prepare.scales import AS_GIVEN
from reorder.ranking.answer import Answer, filters_in_force
from reorder.ui.rank import overview, ranked
from reorder.ui.rank.focus import Focus
from reorder.ui.shell import state, text
from reorder.ui.widgets import downloads
from reorder.workspace import tables
from reorder.workspace.data import Data
from reorder.workspace.work import ORIGINAL, Workspace

if TYPE_CHECKING:
    import pandas as pd

_MOST_LINES = 1_400  # of each kind; the square is just under what a workbook takes


def stem(answer: Answer, content: str, focus: Focus | None = None) -> str:
    """Name a file by its table, its entity if it has one, the filters and its `content`."""
    words = [focus.title] if focus else []
    for name, values in filters_in_force(answer.choices).items():
        words += [name, *(value or "blank" for value in values)]
    # The closing space keeps the end of a name such as "pH 6.50" from passing for an extension.
    about = [text.file_stem(f"{' '.join(words)} ")] if words else []
    return "-".join([text.file_stem(state.work().data.title), *about, content])


def fill(
    opened: Any,
    work: Workspace,
    answer: Answer,
    focus: Focus,
    of_all: Mapping[str, Picture],
    of_focus: Mapping[str, Picture],
) -> None:
    ranks, sides = stem(answer, "ranked"), answer.ranking.sides
    pictures = {**of_all, **of_focus}
    table, frames = state.memo("rank-files", answer, lambda: _contents(work, answer))
    table.recipe.figure = work.figure
    report = PageReport(
        work.data.title,
        [
            answer.headline(),
            " ".join(ranked.notes(work, answer)),
            *ranked.warnings(work, answer),
            *map(answer.reason, (0, 1)),
        ],
        {name: picture for name, picture in pictures.items() if name != "Ranked and A to Z"},
        {f"Ranks: {title}": frame for title, frame in frames.items()},
        [answer.method()],
        answer.citations(),
    )
    with downloads.inside(opened):
        name = st.radio("Figure of", list(pictures), horizontal=True)
        picture, content = pictures[name], text.file_stem(name.lower().removeprefix("the "))
        if name in of_all and filters_in_force(answer.choices):
            picture = SubjectPicture(picture, answer.described(len(answer.ranking.relations.lines)))
        figure = stem(answer, content, focus if name in of_focus else None)
        downloads.figure(picture, figure, work.figure, work.data.title)
        with downloads.row("Table"):
            about = "The weight of each pair, in ranked order."
            downloads.button("CSV", about, f"{ranks}.csv", tables.as_csv, table)
            about = "The same as a workbook, coloured like the heatmap."
            downloads.button("Excel", about, f"{ranks}.xlsx", tables.as_workbook, table)
            about = "Both lists, with every score, as CSV."
            downloads.button("Ranks", about, f"{ranks}-lists.csv", _both_lists, frames)
        with downloads.row("Write-up"):
            downloads.report_button(ranks, report, work.figure)
        if any(len(side.names) > _MOST_LINES for side in sides):
            st.caption(f"The table has the leading {_MOST_LINES:,} of each kind; Ranks has all.")
        downloads.style_controls(work.figure, work.data.title, overview.leading_table(answer))


def _contents(work: Workspace, answer: Answer) -> tuple[Workspace, dict[str, "pd.DataFrame"]]:
    frames = {side.title: answer.frame(k) for k, side in enumerate(answer.ranking.sides)}
    as_ranked = Recipe(scale=AS_GIVEN, method=ORIGINAL)
    return Workspace(Data(work.data.title, answer.table(_MOST_LINES)), as_ranked), frames


def _both_lists(frames: Mapping[str, "pd.DataFrame"]) -> bytes:
    import pandas as pd

    return frame_to_bytes(pd.concat(frames, names=["Kind"]).reset_index("Kind"))
