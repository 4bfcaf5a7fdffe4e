"""The chosen experiment: how far it has come, its results and its downloads."""

from typing import Any

import pandas as pd
import streamlit as st

from reorder._support.wording import count
from reorder.errors import InputError
from reorder.experiments import results
from reorder.experiments.plan import Plan, method_title
from reorder.experiments.presets import EXAMPLE
from reorder.experiments.runs import carry_out_all
from reorder.figures.style import FigureStyle
from reorder.store.experiments import FINISHED, RUNNING, Experiments, Study
from reorder.ui.experiments import findings, managing
from reorder.ui.shell import polling, state, tasks, text
from reorder.ui.widgets import downloads


def show(heading: Any) -> None:
    """Show an experiment, or an example to someone who has none. Buttons go into `heading`."""
    store = managing.own()
    with st.container():
        study = managing.chooser(store, heading)
    if study is None:
        _example(heading)
        return
    with heading:
        managing.stopping(store, study)
        download_menu = downloads.menu()
        managing.renaming(store, study)
        managing.deleting(store, study)
    version = study.id, study.done, study.failed
    runs = state.memo("runs", version, lambda: results.tidy(study.plan, store.outcomes(study.id)))
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(width="stretch" if study.status == RUNNING else "content"):
            if study.status == RUNNING:
                polling.repeat(1.5, _progress, store, study)
            else:
                _progress(store, study)
        if study.failed:
            _failures(store, study, runs)
    if len(runs) and (runs["error"] != "").all():
        reason = runs["error"].mode()[0]
        st.warning(text.escape(f"No run has succeeded. The commonest reason is this: {reason}"))
    _results(study.name, study.plan, runs, version, download_menu)


def _example(heading: Any) -> None:
    try:
        plan = EXAMPLE.plan
    except InputError:  # this server's limits are lower still
        st.info("You have no experiment yet. Press **New experiment**.")
        return
    with heading:
        download_menu = downloads.menu()
    st.caption(f"{EXAMPLE.title}. {EXAMPLE.about}")
    task = tasks.ask("example", None, "Running the example", carry_out_all, plan, is_public=True)
    if outcomes := tasks.outcome("example", task):
        runs = state.memo("runs", "example", lambda: results.tidy(plan, outcomes))
        _results(EXAMPLE.title, plan, runs, ("example",), download_menu)


def _failures(store: Experiments, study: Study, runs: pd.DataFrame) -> None:
    failed = runs[runs["error"] != ""]
    label = f"{count(len(failed), 'run')} failed"
    with st.popover(label, icon=":material/error:", type="tertiary"), st.container(width=640):
        for (method, error), n in failed.groupby(["method", "error"]).size().items():
            st.markdown(f"**{method_title(method)}**, {count(n, 'run')}: {text.escape(error)}")
    if study.status == FINISHED:
        given = store.retry_failed, study.id
        st.button(
            "Try the failed runs again", type="tertiary", on_click=managing.attempt, args=given
        )


def _results(
    name: str, plan: Plan, runs: pd.DataFrame, version: tuple[object, ...], download_menu: Any
) -> None:
    """`version` starts with the experiment's identity, and changes whenever its runs do."""
    pictures = findings.show(plan, runs, version) if (runs["error"] == "").any() else {}
    stem, style = text.file_stem(name), state.memo("chart-style", version[0], FigureStyle)
    with downloads.inside(download_menu):
        if pictures:
            downloads.one_of(pictures, stem, style, name)
        with downloads.row("Table"):
            about = "A line for each run."
            downloads.button("CSV", about, f"{stem}.csv", results.as_csv, plan, runs)
        downloads.style_controls(style, name)


def _progress(store: Experiments, drawn: Study) -> None:
    if drawn.id not in store.names():  # another tab has deleted it
        st.rerun()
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
