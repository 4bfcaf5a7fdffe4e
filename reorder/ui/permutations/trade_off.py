"""For a trip: what one measure costs in another, over all orders and modes."""

from functools import partial

import streamlit as st

from reorder._support.wording import count, number
from reorder.figures import trade_off as charts
from reorder.figures.chart_picture import ChartPicture
from reorder.figures.sheet import Picture
from reorder.io.writing import frame_to_bytes
from reorder.permutations.trade_offs import Route, route
from reorder.ui.permutations.exploring import Explored
from reorder.ui.shell import access, binding, tasks, text
from reorder.workspace.work import Workspace


def show(work: Workspace, explored: Explored) -> dict[str, Picture]:
    """Returns the picture to offer for download."""
    choices, links = explored.choices, explored.links
    if explored.trade_off is None or choices.traded is None:
        return {}
    first, second = choices.traded
    others = [name for name in choices.measures or () if name != first]

    def other_front() -> None:
        if choices.pareto:
            work.exploration.unchoose()

    top = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    top.markdown(f"**Trade {text.escape(first)} against**", width="content")
    top.selectbox(
        "Trade against",
        others,
        label_visibility="collapsed",
        width=150,
        **binding.field(work.exploration, "against", second, other_front),
    )
    if not (found := tasks.outcome("trade-offs", explored.trade_off)) or not found.routes:
        return {}
    routes = found.routes
    written = [route([links.items[k] for k in own.stops], own.modes) for own in routes]
    points = [
        {"x": own.totals[0], "y": own.totals[1], "route": words, "place": k}
        for k, (own, words) in enumerate(zip(routes, written, strict=True))
    ]
    titles = [
        f"{name} ({'higher' if name in choices.higher else 'lower'} is better)"
        for name in (first, second)
    ]
    chart = charts.chart(points, titles)
    picked = st.altair_chart(
        chart, width="stretch", on_select="rerun", key=f"trade-off-{id(routes)}"
    )
    places = [int(point["place"]) for point in picked.selection.get(charts.PICKED, ())]
    if place := [k for k in places if 0 <= k < len(routes)][:1]:
        one, other = map(number, routes[place[0]].totals, (4, 4))
        st.markdown(text.escape(f"{first} {one}, {second} {other}: {written[place[0]]}"))
    else:
        claim = "that no other beats" if found.front.is_proved else "found that none beats"
        proof = "" if found.front.is_proved else " That is not proved."
        st.caption(f"{count(len(routes), 'route')} {claim} on both, by any mode.{proof} Click one.")
    top.download_button(
        "Download trade-offs",
        partial(access.guarded(_as_csv), routes, written, (first, second)),
        f"{text.file_stem(work.data.title)}-trade-offs.csv",
        "text/csv",
        icon=":material/download:",
        type="tertiary",
        on_click="ignore",
    )
    return {"The trade-off": ChartPicture(chart, titles)}


def _as_csv(routes: list[Route], written: list[str], measures: tuple[str, str]) -> bytes:
    import pandas as pd

    frame = pd.DataFrame([own.totals for own in routes], columns=[f"Total {m}" for m in measures])
    return frame_to_bytes(frame.assign(Route=written))
