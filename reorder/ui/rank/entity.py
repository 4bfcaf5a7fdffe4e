"""The records of one entity or of one pair: a pie, and a plot or a list."""

from copy import deepcopy
from typing import TYPE_CHECKING

import numpy as np
import streamlit as st

from reorder._support.wording import count
from reorder.figures import axes, colours
from reorder.figures import ranking as charts
from reorder.figures.chart_picture import ChartPicture
from reorder.figures.sheet import Picture
from reorder.figures.subject_picture import SubjectPicture
from reorder.io import columns
from reorder.io.writing import frame_to_bytes
from reorder.matrix import Indices
from reorder.methods.simple import natural_order
from reorder.ranking import LEVELS
from reorder.ranking.answer import Answer, weight_name
from reorder.ranking.choices import RankChoices
from reorder.ranking.levels import NO_LIMIT
from reorder.ui.rank import files
from reorder.ui.rank.focus import Focus, turn_to
from reorder.ui.shell import access, state, text
from reorder.ui.widgets import parallel_view

if TYPE_CHECKING:
    import pandas as pd

_MOST_SLICES = 4
_MOST_OFFERED = 2_000
_MOST_LISTED = 5_000
_HEIGHT, _PIE_WIDTH = 190, 190
_LEVEL = "Level against the limit"


def show(own: RankChoices, answer: Answer, focus: Focus) -> dict[str, Picture]:
    """Returns the pictures to offer for download."""
    places, pictures = focus.records(answer), {}
    records = answer.records.iloc[answer.ranking.relations.lines[places]]
    found = None if answer.levels is None else answer.levels[places]
    if found is not None:
        records = records.assign(**{_LEVEL: np.array(LEVELS)[found]})
    with st.container(border=True, key="entity", gap="xxsmall"):
        top = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
        top.markdown(
            f"**{text.escape(focus.title)}**: {count(len(places), 'record')}", width="stretch"
        )
        with st.container(horizontal=True, gap="xsmall"):
            if len(places) and (pie := _pie(answer, focus, found)):
                pictures["The pie"] = pie
            if len(places) and focus.is_pair:
                _list(answer, records, _HEIGHT + 30)
            elif len(places):
                with st.container():
                    pictures["The records"], records = _plot(own, answer, focus, records, found)
        with top:
            _finder(own, answer)
            if not focus.is_pair:
                with st.popover("List", type="tertiary"), st.container(width=700):
                    _list(answer, records, 320)
            is_part = len(records) < len(places)
            stem = files.stem(answer, "selected-records" if is_part else "records", focus)
            st.download_button(
                "Download records",
                access.guarded(lambda: frame_to_bytes(records)),
                f"{stem}.csv",
                "text/csv",
                icon=":material/download:",
                type="tertiary",
                on_click="ignore",
                disabled=len(records) == 0,
            )
    subject = focus.subject(answer, len(places))
    subjects = {"The records": f"{subject}; {len(records):,} selected"} if is_part else {}
    return {
        name: SubjectPicture(picture, subjects.get(name, subject))
        for name, picture in pictures.items()
    }


def _list(answer: Answer, records: "pd.DataFrame", height: int) -> None:
    """The heaviest first, with the weight in sight."""
    choices = answer.choices
    if choices.weight:
        records = records.iloc[np.argsort(-columns.numbers(records, choices.weight), kind="stable")]
    leading = [name for name in (choices.weight, choices.limit, _LEVEL) if name in records]
    shown = records[:_MOST_LISTED][list(dict.fromkeys([*leading, *records]))]
    st.dataframe(shown, hide_index=True, height=height, row_height=26)


def _finder(own: RankChoices, answer: Answer) -> None:
    sides, key = answer.ranking.sides, state.key("find-entity")
    options = [
        (k, side.names[i]) for k, side in enumerate(sides) for i in side.order[:_MOST_OFFERED]
    ]

    def choose() -> None:
        side, name = st.session_state[key]
        turn_to(own, {"side": side, "name": name})
        st.session_state[key] = None

    st.selectbox(
        "Find an entity",
        options,
        None,
        format_func=lambda option: f"{option[1]} ({sides[option[0]].title})",
        key=key,
        on_change=choose,
        placeholder="Find another",
        label_visibility="collapsed",
        width=190,
    )


def _pie(answer: Answer, focus: Focus, found: Indices | None) -> Picture | None:
    """By level, or else by partner."""
    names: list[str] = list(LEVELS)
    if found is not None:
        amounts, palette = np.bincount(found, minlength=4).tolist(), list(charts.LEVEL_COLOURS)
        title = "Share of the records"
    elif focus.is_pair:
        return None
    else:
        names, amounts, palette = _by_partner(answer, focus)
        partners = answer.ranking.sides[1 - focus.entity[0]].title
        title = f"{weight_name(answer.choices) or 'Records'} by {partners}"
    if not names:
        return None
    given = names, amounts, palette, title
    chart = state.memo("pie", given, lambda: charts.pie(*given))
    spec = state.memo("pie-spec", given, lambda: chart.to_dict(validate=False))
    spec = {name: part for name, part in spec.items() if name != "config"}  # the theme's is wanted
    st.vega_lite_chart(spec=deepcopy(spec) | {"padding": 0, "autosize": "none"}, width=_PIE_WIDTH)
    return ChartPicture(chart, [title, *names])


def _by_partner(answer: Answer, focus: Focus) -> tuple[list[str], list[float], list[str]]:
    """Pairs with a negative weight have no slice."""
    (k, item), cells = focus.entity, answer.ranking.cells
    totals = (cells[:, [item]] if k else cells[[item]]).toarray().ravel().clip(0)
    largest = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
    leading, rest = largest[:_MOST_SLICES], largest[_MOST_SLICES:]
    names = [answer.ranking.sides[1 - k].names[partner] for partner in leading]
    amounts, palette = totals[leading].tolist(), list(colours.CATEGORIES[: len(names)])
    if len(rest):
        names.append(count(len(rest), "other"))
        amounts.append(float(totals[rest].sum()))
        palette.append(colours.MISSING)
    return names, amounts, palette


def _plot(
    own: RankChoices, answer: Answer, focus: Focus, records: "pd.DataFrame", found: Indices | None
) -> tuple[Picture, "pd.DataFrame"]:
    """Also returns the records that its brushes and its lasso leave."""
    plotted, strip = _axes(answer, focus, records, found), None
    if found is not None:
        strip = colours.Strip("", found, [*LEVELS, ""], [*charts.LEVEL_COLOURS, None], False)
    picture = parallel_view.show(plotted, "records-plot", strip, own.selection, _HEIGHT, False)
    selection = parallel_view.checked(own.selection, len(plotted))
    return picture, records[axes.selected(plotted, **selection)]


def _axes(
    answer: Answer, focus: Focus, records: "pd.DataFrame", found: Indices | None
) -> list[axes.PlotAxis]:
    def named(name: str) -> axes.PlotAxis:
        codes, names = columns.coded(records, name, only_used=True)
        order = natural_order(names)
        return axes.of_names(name, np.argsort(order)[codes], [names[k] for k in order])

    choices = answer.choices
    plotted = [named(answer.ranking.sides[1 - focus.entity[0]].title)]
    if choices.weight:
        plotted.append(axes.of_numbers(choices.weight, columns.numbers(records, choices.weight)))
    if choices.limit and found is not None:
        limits = np.where(found == NO_LIMIT, np.nan, columns.numbers(records, choices.limit))
        plotted.append(axes.of_numbers(choices.limit, limits, missing="no limit"))
        short = ["at or over", "under", "under a tenth", "no limit"]
        plotted.append(axes.of_names("level", np.array([2, 1, 0, 3])[found], short))
    return plotted + [named(name) for name in choices.categories or ()]
