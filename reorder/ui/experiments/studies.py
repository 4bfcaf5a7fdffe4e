"""The user's experiments: how far each has come, and what can be done with it."""

import pandas as pd
import streamlit as st

from reorder.experiments import results
from reorder.experiments.plan import Plan
from reorder.figures.sheet import Picture
from reorder.io.writing import frame_to_bytes
from reorder.store.experiments import CANCELLED, RUNNING, Experiments, Study
from reorder.ui import downloads, identity, polling, services, state, text
from reorder.ui.experiments import findings
from reorder.wording import count
from reorder.workspace import FigureStyle

TABS, TAB = "experiment-tabs", "Your experiments"
_CHOSEN = "chosen-experiment"


def own() -> Experiments:
    return Experiments(services.database(), identity.owner())


def open_on_latest() -> None:
    """Someone who comes back wants to see how their experiment has fared."""
    if TABS not in st.session_state and state.attempt(lambda: bool(own().names())):
        st.session_state[TABS] = TAB


def start(name: str, plan: Plan) -> None:
    with state.reporting("page"):
        st.session_state.update({_CHOSEN: own().start(name, plan).id, TABS: TAB})


def show() -> None:
    store = own()
    if not (names := store.names()):
        st.info("You have no experiment yet. Start one under **New experiment**.")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        chosen = st.selectbox(
            "Experiment",
            list(names),
            format_func=lambda k: f"{names[k][0]} · {text.local_time(names[k][1])}",
            key=_CHOSEN,
            label_visibility="collapsed",
            width=440,
        )
        study = store.study(chosen)
        runs = state.memo(
            "runs",
            (study.id, study.done),
            lambda: results.tidy(study.plan, store.outcomes(study.id)),
        )
        st.space("stretch")
        if study.status in (RUNNING, CANCELLED):
            goes_on = study.status == CANCELLED
            st.button(
                "Resume" if goes_on else "Cancel",
                on_click=store.set_running,
                args=(study.id, goes_on),
            )
        download_menu = downloads.menu()
        with st.popover("Delete"):
            st.button("Delete this experiment for good", on_click=store.delete, args=(study.id,))
    with st.container():
        if study.status == RUNNING:
            polling.repeat(1.5, _progress, store, study)
        else:
            _progress(store, study)
    with st.container():
        if len(failed := runs[runs["error"] != ""]):
            with st.expander(f"{count(len(failed), 'run')} failed", icon=":material/error:"):
                reasons = failed.groupby(["method", "error"]).size().reset_index(name="runs")
                st.dataframe(reasons, hide_index=True)
    picture = findings.show(study, runs) if len(failed) < len(runs) else None
    with downloads.inside(download_menu):
        _downloads(study, runs, picture)


def _downloads(study: Study, runs: pd.DataFrame, picture: Picture | None) -> None:
    stem, style = text.file_stem(study.name), state.memo("chart-style", study.id, FigureStyle)
    if picture:
        downloads.figure(picture, stem, style, study.name)
    with downloads.row("Table"):
        downloads.button("CSV", "A line for each run.", f"{stem}.csv", frame_to_bytes, runs)
    downloads.style_controls(style, study.name)


def _progress(store: Experiments, drawn: Study) -> None:
    study, total = store.study(drawn.id), len(drawn.plan)
    # The charts are drawn again only now and then, so that they hold still to be read.
    if study.status != drawn.status or study.done > drawn.done + min(total / 8, 4 * drawn.done):
        st.rerun()
    said = f"{study.done:,} of {count(total, 'run')}, {study.status}."
    if study.status == RUNNING:
        st.progress(study.done / total, said)
    else:
        st.caption(said)
    if study.problem:
        st.warning(text.escape(f"{study.problem} It is tried again every few seconds."))
