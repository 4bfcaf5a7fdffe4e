"""The ranked tables."""

from functools import partial

import streamlit as st

from reorder.io.writing import frame_to_bytes
from reorder.ui import state, text
from reorder.ui.rank.ranked import Ranked
from reorder.workspace import Workspace

_MOST_LISTED = 2_000


def show(work: Workspace, ranked: Ranked) -> None:
    st.subheader("The ranks", anchor=False)
    st.caption(
        "The RW value comes from relations and their weights; higher is more central. PageRank "
        "ignores the weights, so **Gain** is how many places they moved an entity up."
    )
    number, sides = st.column_config.NumberColumn, ranked.ranking.sides
    frames = state.memo("rank-frames", ranked.ranking, lambda: [side.to_frame() for side in sides])
    for k, place in enumerate(st.columns(2)):
        place.dataframe(
            frames[k][:_MOST_LISTED].drop(columns="Rank by PageRank"),
            hide_index=True,
            height=min(320, 36 * (len(frames[k]) + 1)),
            column_config={
                "Name": sides[k].title,
                "RW value": number(format="%.4g"),
                "Total": number(format="%.6g"),
                "PageRank": number(format="%.4g"),
                "Places gained": number("Gain", format="%d"),
            },
        )
        place.download_button(
            f"Download ranks: {text.escape(sides[k].title[:40])}",
            partial(frame_to_bytes, frames[k]),
            f"{text.file_stem(work.data.title)}-{text.file_stem(sides[k].title)}-ranks.csv",
            "text/csv",
            key=f"ranks-{k}",
            icon=":material/download:",
            on_click="ignore",
        )
