"""An experiment's results: its summary, its charts, and the tables behind a point."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from reorder._support.wording import count
from reorder.experiments import results, runs
from reorder.experiments.contests import of_variant
from reorder.experiments.plan import (
    Plan,
    Variant,
    better_end,
    measure_title,
    method_title,
    shape_of,
    size_title,
    variant_title,
)
from reorder.figures import experiments as charts
from reorder.figures.chart_picture import ChartPicture
from reorder.figures.sheet import Picture
from reorder.prepare.scales import Scaled
from reorder.ui.experiments import choices, summary
from reorder.ui.shell import state, tasks
from reorder.ui.widgets import matrix_view
from reorder.ui.widgets.matrix_view import Panel

_TIME = "seconds"


@dataclass(frozen=True)
class _Shown:
    variant: Variant
    at: dict[str, Any]  # "Size" and "Noise"
    methods: dict[str, str]  # their titles


def show(plan: Plan, table: pd.DataFrame, version: object) -> dict[str, Picture]:
    """Return the pictures to offer for download. `version` changes whenever `table` does."""
    measure = choices.one_of("Measure", plan.metrics)
    found = state.memo(
        "summary", (version, measure), partial(summary.Summary.of, plan, table, measure)
    )
    summary.answer(found)
    left, right = st.columns(2)
    with left:
        st.selectbox(
            "Measure",
            plan.metrics,
            format_func=lambda name: f"{measure_title(name)}: {better_end(name)} is better",
            label_visibility="collapsed",
            **choices.wiring("Measure", plan.metrics),
        )
        summary.means(found)
    with right.container(gap="xxsmall"):
        first_named = next(iter(found.contests if found.is_finished else ()), plan.variants[0])
        shown = _controls(plan, plan.variants.index(first_named))
        own = of_variant(table, shown.variant)
        drawn = [_chart(own, measure, "Noise", shown)]
        st.altair_chart(charts.key(list(shown.methods.values())), alt="The methods' colours")
    with left:
        summary.leads(found, shown.variant)
    others = [(measure, "Size"), (_TIME, "Size"), (_TIME, "Noise")]
    others = others if len(plan.sizes) > 1 else others[-1:]
    for place, (name, along) in zip(st.columns(max(2, len(others))), others, strict=False):
        with place:
            drawn.append(_chart(own, name, along, shown))
    pictures = _tables(plan, shown)
    if not (drawn := [chart for chart in drawn if chart is not None]):
        return pictures
    together = charts.together(drawn, list(shown.methods.values()), variant_title(shown.variant))
    return {"The charts": ChartPicture(together), **pictures}


def _controls(plan: Plan, usual_pattern: int) -> _Shown:
    variants = {variant_title(variant): variant for variant in plan.variants}
    sizes = [size_title(*shape_of(size)) for size in plan.sizes]
    with st.container(horizontal=True, gap="xsmall"):
        for name, options in (("Pattern", list(variants)), ("Size", sizes)):
            if len(options) > 1:
                wiring = choices.wiring(name, options, -1 if name == "Size" else usual_pattern)
                st.selectbox(name, options, label_visibility="collapsed", **wiring)
    at = {
        "Size": choices.one_of("Size", sizes, -1),
        "Noise": choices.one_of("Noise", plan.noises, -1),
    }
    methods = {written: method_title(written) for written in plan.methods}
    return _Shown(variants[choices.one_of("Pattern", list(variants), usual_pattern)], at, methods)


def _picked(key: str) -> None:
    for point in st.session_state[key]["selection"][charts.PICKED][:1]:
        choices.current().update({part: point[part] for part in ("Size", "Noise", "Method")})


def _chart(own: pd.DataFrame, measure: str, along: str, shown: _Shown) -> Any:
    is_time, fixed = measure == _TIME, "Size" if along == "Noise" else "Noise"
    points = results.medians(own, measure) if is_time else results.means(own, measure)
    points = points.assign(
        Method=points["method"].map(shown.methods),
        Noise=points["noise"],
        Size=list(map(size_title, points["rows"], points["cols"])),
    ).drop(columns=["b", "k"])
    points = points[points[fixed] == shown.at[fixed]]
    title = (
        f"{'Seconds' if is_time else measure_title(measure)} at {fixed.lower()} {shown.at[fixed]}"
    )
    about = "medians and quartiles; lower is better" if is_time else "means and 95% intervals"
    st.markdown(f"**{title}** :gray[({about})]")
    if points.empty:
        st.caption("No run has this measure yet, or it does not apply to this pattern.")
        return None
    chart = charts.curves(points, along, list(shown.methods.values()), is_time)
    note = _without_failed(own, fixed, shown.at[fixed])
    key = f"chart-{'time' if is_time else 'measure'}-{along}"
    st.altair_chart(chart, key=key, on_select=partial(_picked, key), alt=f"{title} by {along}")
    if note:
        st.caption(note)
    return charts.titled(chart, title, note)


def _without_failed(own: pd.DataFrame, fixed: str, at: object) -> str:
    """Unlike the summary, a chart shows each method on all the tables that it could do."""
    settings = own["noise"] if fixed == "Noise" else map(size_title, own["rows"], own["cols"])
    errors = own["error"][[setting == at for setting in settings]]
    failed = int((errors != "").sum())
    return (
        f"The points leave out {count(failed, 'failed run')} of {len(errors):,}." if failed else ""
    )


def _tables(plan: Plan, shown: _Shown) -> dict[str, Picture]:
    at, titles, repeats = shown.at, list(shown.methods.values()), range(1, plan.repeats + 1)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(gap=None):
            st.subheader(f"The tables at size {at['Size']} and noise {at['Noise']:g}", anchor=False)
            st.caption("Click a point in a chart to see its tables here.")
        title = st.selectbox("Method", titles, width=340, **choices.wiring("Method", titles))
        st.selectbox("Noise", plan.noises, width=100, **choices.wiring("Noise", plan.noises, -1))
        repeat = st.selectbox("Repeat", repeats, width=100, **choices.wiring("Repeat", repeats))
    method = list(shown.methods)[titles.index(title)]
    setting = (*shown.variant, *shape_of(at["Size"]), float(at["Noise"]), plan.noise_kind)
    case = plan.case(setting, repeat)
    task = tasks.ask(
        "run-tables", (case, method), "Making the tables again", runs.ordered, case, method
    )
    if not (found := tasks.outcome("run-tables", task)):
        return {}
    matrix, ordering = found
    panels = [*matrix_view.planted_and_shuffled(matrix), Panel("found", title, ordering)]
    table = Scaled.as_given(matrix)
    return {"The tables": matrix_view.show(table, panels, "run-tables", 340, is_styled=False)}
