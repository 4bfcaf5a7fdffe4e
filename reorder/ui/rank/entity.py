"""One entity in detail: a pie, and its records as parallel coordinates."""

import numpy as np
import streamlit as st

from reorder.figures import axes, colours
from reorder.figures import ranking as charts
from reorder.figures.sheet import Picture
from reorder.io import columns
from reorder.io.writing import frame_to_bytes
from reorder.matrix import Indices
from reorder.methods.simple import natural_order
from reorder.ranking import LEVELS, levels
from reorder.ranking.choices import nothing_selected
from reorder.ui import parallel_view, state, text
from reorder.ui.rank.ranked import Ranked
from reorder.wording import count
from reorder.workspace import Workspace

_MOST_SLICES = 6
_MOST_OFFERED = 2_000
_MOST_LISTED = 5_000


def show(work: Workspace, ranked: Ranked) -> dict[str, Picture]:
    """Returns the picture to offer for download."""
    k, item = ranked.entity
    side, relations = ranked.ranking.sides[k], ranked.ranking.relations
    own = np.flatnonzero(relations.codes[k] == item)
    with st.container(border=True, key="entity"):
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(gap=None):
                st.subheader(text.escape(side.names[item]), anchor=False)
                said = f"{side.title}, rank {side.ranks[item]:,} of {len(side.names):,}"
                st.caption(text.escape(f"{said} · {count(len(own), 'record')}"))
            _finder(work, ranked)
        if len(own) == 0:
            return {}
        records = ranked.records.iloc[relations.lines[own]]
        limit = ranked.choices.limit
        found = levels(relations.weights[own], columns.numbers(records, limit)) if limit else None
        left, right = st.columns([1, 2.8])
        with left:
            _pie(ranked, found)
        with right:
            plotted = _axes(ranked, own, found)
            strip = None
            if found is not None:
                strip = colours.Strip(
                    "", found, [*LEVELS, ""], [*charts.LEVEL_COLOURS, None], False
                )
                records = records.assign(**{"Level against the limit": np.array(LEVELS)[found]})
            picture = parallel_view.show(plotted, "records-plot", strip, work.ranking.selection)
        selection = parallel_view.checked(work.ranking.selection, len(plotted))
        selected = records[axes.selected(plotted, **selection)]
        with st.container(horizontal=True):
            with st.expander(f"List the {count(len(selected), 'record')}", key="records-open"):
                st.dataframe(selected[:_MOST_LISTED], hide_index=True, height=240)
            st.download_button(
                "Download records",
                lambda: frame_to_bytes(selected),
                f"{text.file_stem(side.names[item])}-records.csv",
                "text/csv",
                icon=":material/download:",
                on_click="ignore",
            )
    return {"The entity's records": picture}


def _finder(work: Workspace, ranked: Ranked) -> None:
    sides, key = ranked.ranking.sides, state.key("find-entity")
    options = [
        (k, side.names[i]) for k, side in enumerate(sides) for i in side.order[:_MOST_OFFERED]
    ]

    def choose() -> None:
        work.ranking.entity = list(st.session_state[key])
        work.ranking.selection, st.session_state[key] = nothing_selected(), None

    st.selectbox(
        "Find an entity",
        options,
        None,
        format_func=lambda option: f"{option[1]} ({sides[option[0]].title})",
        key=key,
        on_change=choose,
        placeholder="Click a word above, or find one here",
        label_visibility="collapsed",
        width=320,
    )


def _pie(ranked: Ranked, found: Indices | None) -> None:
    if found is not None:
        st.markdown("**Records by level**")
        counts = np.bincount(found, minlength=len(LEVELS)).tolist()
        st.altair_chart(charts.pie(LEVELS, counts, charts.LEVEL_COLOURS))
        return
    k, item = ranked.entity
    side, cells = ranked.ranking.sides[1 - k], ranked.ranking.cells
    pairs = (cells[:, [item]] if k else cells[[item]]).toarray().ravel()
    totals = pairs.clip(0)
    largest = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
    names, amounts = (
        [side.names[k] for k in largest[:_MOST_SLICES]],
        totals[largest[:_MOST_SLICES]].tolist(),
    )
    palette = list(colours.CATEGORIES[: len(names)])
    if len(rest := largest[_MOST_SLICES:]):
        names.append(count(len(rest), "other"))
        amounts.append(float(totals[rest].sum()))
        palette.append(colours.MISSING)
    title = f"Its {ranked.choices.weight or 'records'} by {side.title}"
    st.markdown(f"**{text.escape(title)}**")
    if names:
        st.altair_chart(charts.pie(names, amounts, palette))
    if negative := int((pairs < 0).sum()):
        st.caption(f"Without {count(negative, 'negative pair')}.")


def _axes(ranked: Ranked, own: Indices, found: Indices | None) -> list[axes.PlotAxis]:
    choices, relations = ranked.choices, ranked.ranking.relations
    records = ranked.records.iloc[relations.lines[own]]

    def named(name: str) -> axes.PlotAxis:
        codes, names = columns.coded(records, name, only_used=True)
        order = natural_order(names)
        return axes.of_names(name, np.argsort(order)[codes], [names[k] for k in order])

    plotted = [named(ranked.ranking.sides[1 - ranked.entity[0]].title)]
    if choices.weight:
        plotted.append(axes.of_numbers(choices.weight, relations.weights[own]))
    if choices.limit and found is not None:
        limits = np.where(found == 3, np.nan, columns.numbers(records, choices.limit))
        plotted.append(axes.of_numbers(choices.limit, limits, missing="no limit"))
        short = ["at or over", "under", "under a tenth", "no limit"]
        plotted.append(axes.of_names("level", np.array([2, 1, 0, 3])[found], short))
    return plotted + [named(name) for name in choices.categories or ()]
