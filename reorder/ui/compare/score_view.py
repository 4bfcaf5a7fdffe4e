"""The metrics of a comparison: the leading ones in each panel, and all as a table and as charts."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from reorder.arrange.history import MANUAL
from reorder.comparison import scores_of
from reorder.figures.scores import Column, bar_chart, number
from reorder.metrics.base import Metric
from reorder.metrics.registry import METRICS, main_metrics
from reorder.ordering import Ordering
from reorder.ui.shell import state, tasks
from reorder.ui.shell.state import Task
from reorder.ui.widgets.matrix_view import Score
from reorder.workspace.work import ORIGINAL, Workspace, method_of

_CHARTS_ACROSS = 3
_LEADING = 2  # each further line in a panel pushes its picture towards the fold
_MOST_RANKED = 8  # about one line of the page
_TASK = "scores"
_UNKNOWN = "–"


@dataclass(frozen=True)
class Measured:
    task: Task | None = None  # none until every order is there
    columns: Mapping[str, Column] = field(default_factory=dict)  # by metric, once it is done


def measure(work: Workspace) -> Measured:
    if not all(map(work.is_ready, work.methods)):
        return Measured()
    orders = _orders(work)
    given = work.scaled.matrix, list(orders.values()), work.metrics(), work.distance
    task = tasks.ask(_TASK, given, "Measuring the orders", scores_of, *given)
    if not task.is_done or task.error:
        return Measured(task)
    scores = dict(zip(orders, task.value, strict=True))
    columns = {
        name: Column.of(METRICS[name], {title: each[name] for title, each in scores.items()})
        for name in work.metrics()
    }
    return Measured(task, columns)


def leading(work: Workspace, measured: Measured, method: str) -> list[Score]:
    """Return a panel's scores. One that is not known holds its place, so that no picture jumps."""
    title, scores = method_of(method).title, []
    for name in work.metrics()[:_LEADING]:
        metric, column = METRICS[name], measured.columns.get(name)
        heading, hint = _in_brief(metric), f"{metric.title}. {metric.explains}"
        if column and title in column.values:
            value = number(column.values[title])
            scores.append(Score(heading, value, title in _winners(column), hint))
        else:
            scores.append(Score(heading, _UNKNOWN, hint=hint))
    return scores


def ranking(work: Workspace, measured: Measured) -> None:
    """List the leading scores, best first, for when some panels are below the fold."""
    lines = []
    for name in work.metrics()[:_LEADING]:
        column = measured.columns.get(name)
        lines.append(f"{_in_brief(METRICS[name])}: {_ranked(column) if column else _UNKNOWN}")
    st.markdown("  \n".join(f":small[{line}]" for line in lines))


def _ranked(column: Column) -> str:
    sign, winners = 1 if column.better.startswith("lower") else -1, _winners(column)
    known = {title: value for title, value in column.values.items() if math.isfinite(value)}
    entries = []
    for title in sorted(known, key=lambda title: sign * known[title]):
        entry = f"{_short(title)} {number(known[title])}"
        entries.append(f"**★ {entry}**" if title in winners else entry)
    rest = len(entries) - _MOST_RANKED
    return " · ".join([*entries[:_MOST_RANKED], f"{rest} more"] if rest > 0 else entries)


def _in_brief(metric: Metric) -> str:
    return f"{_short(metric.title)}, {metric.better} is better"


def _short(title: str) -> str:
    return title.partition(" (")[0]


def _winners(column: Column) -> set[str]:
    """Return the best results, unless all are equal."""
    return column.best if len(column.best) < len(column.values) else set()


def show(work: Workspace, measured: Measured) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("How the orders measure up", anchor=False)
        _explanations(work)
        _picker(work)
    if measured.task is None:
        st.caption("The measures follow when every order is there.")
        return
    if not tasks.outcome(_TASK, measured.task):
        return
    columns = [*measured.columns.values(), *_run_times(work)]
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


def _orders(work: Workspace) -> dict[str, Ordering]:
    """Return the orders that were found, by their titles."""
    names = [ORIGINAL, *work.methods]
    return {method_of(name).title: o for name in names if (o := work.grouped(name))}


def _run_times(work: Workspace) -> list[Column]:
    seconds = {
        title: o.seconds for title, o in _orders(work).items() if o.method not in (ORIGINAL, MANUAL)
    }
    return [Column("Run time (seconds)", "lower is better", seconds, None)] if seconds else []


def _heading(column: Column) -> str:
    return f"**{column.title}**  \n{column.better}"


def _cells(column: Column) -> dict[str, str]:
    cells = {}
    for name, value in column.values.items():
        change = column.change(name)
        best = name in _winners(column)
        parts = [number(value), change and f":gray[({change})]", best and ":blue-badge[best]"]
        cells[name] = " ".join(part for part in parts if part)
    return cells


def _explanations(work: Workspace) -> None:
    with st.popover("What they mean", icon=":material/help:"):
        shown = [METRICS[name] for name in work.metrics()]
        st.markdown("\n\n".join(f"**{metric.title}.** {metric.explains}" for metric in shown))


def _picker(work: Workspace) -> None:
    usual, key = main_metrics(work.matrix), state.key("more-metrics")
    offered = [m.name for m in METRICS.values() if m.name not in usual and work.can_measure(m.name)]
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
