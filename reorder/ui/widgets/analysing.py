"""Have the parts of the analysis worked out by workers, and keep them in it for every output."""

from typing import Any

from reorder.analysis.analysis import Analysis
from reorder.prepare.scales import AUTOMATIC
from reorder.ui.shell import tasks
from reorder.workspace import sources
from reorder.workspace.work import AUTO, Workspace

_TITLES = {"findings": "Reading the picture", "verdict": "Checking whether the pattern is real"}


def is_public(work: Workspace, method: str) -> bool:
    """Return whether this method's result is the one that every newcomer sees."""
    return sources.is_first_example(work) and work.request(method) == {"scale": AUTOMATIC}


def known(work: Workspace, part: str) -> Any:
    """Return "findings" or "verdict" if it is there, without asking for it."""
    analysis = work.analysis
    return analysis and analysis.known.get(part)


def ask(work: Workspace, part: str) -> tasks.Task | None:
    """Return the part's task, unless the part is there or the order is not."""
    analysis = work.analysis
    if analysis is None or part in analysis.known:
        return None
    task = tasks.ask(
        part,
        identity_of(analysis),
        _TITLES[part],
        analysis.work_out,
        part,
        is_public=work.kept == AUTO and is_public(work, AUTO),
    )
    analysis.known.update(task.value or {})
    return task


def outcome(work: Workspace, part: str) -> Any:
    """Return the part. Or None, after saying that it is on its way, or why it failed."""
    if task := ask(work, part):
        tasks.outcome(part, task)
    return known(work, part)


def identity_of(analysis: Analysis) -> tuple[object, ...]:
    """Return what is equal for two analyses that differ only in their figures."""
    return analysis.ordering, analysis.scaled, analysis.recipe.request
