"""Long work, from a page's side: ask for it, draw what is ready, and come back when more is."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from reorder.jobs.job import Job
from reorder.ui.shell import access, identity, polling, services, state, tabs, text
from reorder.ui.shell.state import Task

_PATIENCE = 0.35  # seconds that one run waits for quick results, which spares it a second run
_POLL_EVERY = 0.3
_RUN = "tasks-of-this-run"
_public: dict[str, Job] = {}


@dataclass
class _Run:
    awaited: dict[str, Task] = field(default_factory=dict)
    deadline: float | None = None
    is_paused: bool = False


def begin_run() -> None:
    st.session_state[_RUN] = _Run()


def _submit(function: Callable[..., Any], *arguments: Any, reports: bool, is_unasked: bool) -> Job:
    return services.pool().submit(
        identity.visitor().secret,
        function,
        *arguments,
        reports=reports,
        is_unasked=is_unasked,
        is_wanted=tabs.watcher(),
    )


def ask(
    name: str,
    depends_on: Any,
    title: str,
    function: Callable[..., Any],
    *arguments: Any,
    reports: bool = False,
    is_public: bool = False,
    is_unasked: bool = False,
    patience: float = 0.0,
) -> Task:
    """The task of this name, which starts again whenever what it depends on differs.

    A public one is the same for everyone and holds nobody's data, so it is done only once. An
    unasked one is slow work that the page starts by itself, and yields to work that was asked for.
    A new task is awaited for `patience` seconds, even if the run's own have run out.
    """
    tasks, run = state.tab().tasks, st.session_state[_RUN]
    task = tasks.get(name)
    if task is None or task.depends_on != depends_on or task.job.is_abandoned:
        drop(name)
        known = _public.get(name) if is_public else None
        job = known or _submit(function, *arguments, reports=reports, is_unasked=is_unasked)
        task = tasks[name] = Task(state.snapshot(depends_on), title, job)
        if not is_unasked:
            run.deadline = run.deadline or time.monotonic() + _PATIENCE
            job.finished.wait(max(patience, run.deadline - time.monotonic()))
    task.is_done = task.job.finished.is_set()
    if not task.is_done:
        run.awaited[name] = task
    elif is_public and not task.error:
        _public[name] = Job("", None, lambda: True, value=task.value, finished=task.job.finished)
    return task


def drop(name: str) -> None:
    if task := state.tab().tasks.pop(name, None):
        task.job.cancel()


def outcome(name: str, task: Task) -> Any:
    """Its value. Or None, after saying that it is on its way, or why it failed."""
    if task.error:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(text.escape(task.error))
            st.button("Try again", key=f"again-{name}", on_click=drop, args=(name,))
    elif not task.is_done:
        st.caption(f"{text.escape(task.title)}…")
    return task.value


def waiter() -> Callable[..., Any]:
    """A function that calls another in a worker and waits, for callbacks and downloads, which can
    show no progress. It may be used outside the page's thread."""
    return access.guarded(services.caller(identity.visitor().secret))


def pause() -> None:
    """Do not wait for results in this run: the next one would close its dialog."""
    st.session_state[_RUN].is_paused = True


def watch() -> None:
    """Show progress, and run the page again when an awaited task is done. Call it last."""
    run = st.session_state[_RUN]
    if run.awaited and not run.is_paused:
        polling.repeat(_POLL_EVERY, _poll, run)


def _poll(run: _Run) -> None:
    tasks = sorted(
        run.awaited.values(), key=lambda task: (task.job.is_unasked, task.job.started or math.inf)
    )

    def cancel() -> None:
        for task in tasks:
            task.job.cancel()

    with st.container(key="jobs", border=True, horizontal=True, vertical_alignment="center"):
        st.progress(tasks[0].job.progress or 0.0, _said(tasks[0], len(tasks) - 1))
        st.button("Cancel", key="cancel-jobs", on_click=cancel)
    if any(task.job.finished.is_set() for task in tasks):
        state.run_again()


def _said(task: Task, others: int) -> str:
    job = task.job
    time_said = f"{time.monotonic() - job.started:.0f} s" if job.started else "waiting for its turn"
    more = f", and {others} more" if others else ""
    return text.escape(f"{task.title}: {time_said}{more}")
