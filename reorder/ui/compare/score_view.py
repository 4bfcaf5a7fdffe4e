"""The metrics of a comparison, as a table and as charts."""

import pandas as pd
import streamlit as st

from reorder.arrange.history import MANUAL
from reorder.comparison import scores_of
from reorder.figures.scores import Column, bar_chart, number
from reorder.metrics.registry import METRICS, main_metrics
from reorder.ui.shell import state, tasks
from reorder.workspace.work import ORIGINAL, Workspace, method_of

_CHARTS_ACROSS = 3


def show(work: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("How the orders measure up", anchor=False)
        _explanations(work)
        _picker(work)
    columns = _columns(work)
    if not columns:
        return
    st.table(
        pd.DataFrame({_heading(c): _cells(c) for c in columns}).fillna(""), border="horizontal"
    )
    st.caption(
        "All is measured on the table's scale, and changes are from the original order. These "
        "measures reward alike neighbours, even where "
        "the likeness is only noise, so trust the picture over a small difference."
    )
    for start in range(0, len(columns), _CHARTS_ACROSS):
        for place, column in zip(st.columns(_CHARTS_ACROSS), columns[start:], strict=False):
            place.vega_lite_chart(
                spec=bar_chart(column), width="stretch", alt=f"{column.title}, by method"
            )


def _columns(work: Workspace) -> list[Column]:
    names = [ORIGINAL, *work.methods]
    orders = {method_of(name).title: o for name in names if (o := work.ordering(name))}
    if not all(map(work.is_ready, names)):
        st.caption("The measures follow when every order is there.")
        return []
    given = work.scaled.matrix, list(orders.values()), work.metrics(), work.distance
    task = tasks.ask("scores", given, "Measuring the orders", scores_of, *given)
    if not tasks.outcome("scores", task):
        return []
    scores = dict(zip(orders, task.value, strict=True))
    columns = [
        Column.of(METRICS[name], {title: each[name] for title, each in scores.items()})
        for name in work.metrics()
    ]
    seconds = {
        title: o.seconds for title, o in orders.items() if o.method not in (ORIGINAL, MANUAL)
    }
    if not seconds:
        return columns
    return [*columns, Column("Run time (seconds)", "lower is better", seconds, None)]


def _heading(column: Column) -> str:
    return f"**{column.title}**  \n{column.better}"


def _cells(column: Column) -> dict[str, str]:
    cells = {}
    for name, value in column.values.items():
        change = column.change(name)
        best = name in column.best and len(column.best) < len(column.values)
        parts = [number(value), change and f":gray[({change})]", best and ":blue-badge[best]"]
        cells[name] = " ".join(part for part in parts if part)
    return cells


def _explanations(work: Workspace) -> None:
    with st.popover("What they mean", icon=":material/help:"):
        shown = [METRICS[name] for name in work.metrics()]
        st.markdown("\n\n".join(f"**{metric.title}.** {metric.explains}" for metric in shown))


def _picker(work: Workspace) -> None:
    usual, key = main_metrics(work.matrix), state.key("more-metrics")
    offered = [
        m.name
        for m in METRICS.values()
        if m.name not in usual and not m.obstacle(work.scaled.matrix)
    ]
    if not offered:
        return

    def chosen() -> None:
        work.comparison.more_metrics = st.session_state[key]

    st.multiselect(
        "More measures",
        offered,
        [name for name in work.comparison.more_metrics if name in offered],
        lambda name: METRICS[name].title,
        key=key,
        on_change=chosen,
        placeholder="More measures",
        label_visibility="collapsed",
        width=380,
    )
