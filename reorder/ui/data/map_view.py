"""The rows as points on a map, beside the matrix."""

from typing import Any

import numpy as np
import streamlit as st

from reorder.arrange.history import MANUAL
from reorder.figures.sheet import Picture
from reorder.figures.style import FigureStyle
from reorder.ordinations import choice
from reorder.ordinations.description import LARGEST_DOT, own_colouring
from reorder.ordinations.picture import MapPicture
from reorder.ordinations.scores_file import scores_as_csv
from reorder.ui.shell import binding, components, state, tasks, text
from reorder.ui.widgets import downloads
from reorder.workspace.work import AUTO, Workspace

_HEIGHT = 240  # pixels, which leaves the controls and the legend room on a laptop's screen
_TASK = "map"
_METHODS = {
    choice.AUTOMATIC: "The map compares the rows as the order does.",
    "pca": "By the values, on the table's scale.",
    "ca": "By their proportions; for counts and presences.",
    "pcoa": "By the distances between them.",
}
_HOW_TO_READ = (
    "Each dot is a row, and alike rows lie close together. The line follows the order. The higher "
    "the two axes' shares, the more of the table the map shows. Point at a dot, or draw around "
    "several, to find them in the matrix."
)


def show(work: Workspace) -> Picture | None:
    """Draw the map, and return it for the Download menu once it is there."""
    analysis, style = work.analysis, work.figure
    if analysis is None:
        st.caption("The map is drawn once the order is found.")
        return None
    matrix, ordering = analysis.matrix, analysis.ordering
    given = analysis.scaled, comparing(work), style.map_method
    task = tasks.ask(_TASK, given, "Drawing the map", choice.project, *given)
    with st.container(gap="xxsmall"):
        controls = st.container(horizontal=True, gap="xsmall", wrap=False)
        with controls:
            _colour_control(style, own_colouring(ordering), list(matrix.descriptions("rows")))
            _method_control(style)
        if (projection := tasks.outcome(_TASK, task)) is None:
            return None
        with controls:
            downloads.button(
                "Scores",
                "Download each row's and column's place on the map, as CSV.",
                f"{text.file_stem(work.data.title)}-scores.csv",
                scores_as_csv,
                *(matrix, ordering, projection),
            )
        picture = MapPicture(matrix, ordering, projection, analysis.recipe.strips)
        rests_on = projection, ordering, picture.strips, vars(style)
        data = state.memo(_TASK, rests_on, lambda: for_canvas(picture, style))
        components.mount("ordination", data, "map")
        said = " ".join([projection.description, *projection.scores.notes])
        st.caption(text.escape(said), help=_HOW_TO_READ)
    return picture


def comparing(work: Workspace) -> choice.Comparing:
    """Return how the rows were compared. Moving some by hand does not change the kind of map."""
    found = work.ordering(AUTO if work.kept == MANUAL else work.kept)
    return choice.Comparing.of(work.recipe.options, found.details if found else {})


def _colour_control(style: FigureStyle, own: str, annotations: list[str]) -> None:
    def keep(place: int) -> None:
        style.map_colour = annotations[place - 1] if place else None

    names = [own.lower(), *annotations]
    chosen = annotations.index(style.map_colour) + 1 if style.map_colour in annotations else 0
    st.selectbox(
        "Colour the map by",
        range(len(names)),
        format_func=lambda place: f"Colour: {names[place]}",
        label_visibility="collapsed",
        **binding.call("map-colour", chosen, keep),
    )


def _method_control(style: FigureStyle) -> None:
    shown = style.map_method if style.map_method in _METHODS else None
    with st.popover("Kind", key="map-kind"):
        st.radio(
            "Kind of map (ordination)",
            list(_METHODS),
            format_func=lambda name: choice.METHODS.get(name, "What suits the table"),
            captions=list(_METHODS.values()),
            **binding.field(style, "map_method", shown),
        )


def for_canvas(picture: MapPicture, style: FigureStyle) -> dict[str, Any]:
    shown = picture.describe(style)
    strip, unit = shown.strip, float(np.abs(shown.extent).max())  # so that all fit a float32
    x, y = (shown.points / unit).astype(np.float32).T
    return {
        "x": x,
        "y": y,
        "extent": [edge / unit for edge in shown.extent],
        "path": shown.path / unit,
        "pathMeans": shown.path_means,
        "isAveraged": shown.is_averaged,
        "isByPlace": shown.is_by_place,
        "drawn": shown.drawn,
        "radius": shown.radius,
        "largestRadius": LARGEST_DOT,
        "marked": shown.marked,
        "labelled": shown.labelled,
        "titles": shown.titles,
        "labels": picture.matrix.row_labels,
        "order": picture.ordering.rows,
        "height": _HEIGHT,
        "strip": {
            "name": strip.name,
            "codes": strip.codes,
            "texts": strip.texts,
            "colours": strip.colours,
            "ramp": strip.ramp,
            "ends": strip.ends if strip.ordered else (),
            "hasMissing": strip.has_missing,
        },
    }
