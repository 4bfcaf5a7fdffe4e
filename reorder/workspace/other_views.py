"""Other ways to see the table: how each is shown and put in words, and adopting one."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from reorder._support.wording import count
from reorder.analysis import stages
from reorder.analysis.analysis import Analysis
from reorder.assessment.alternatives import Alternative, Search, scales_to_try, search
from reorder.assessment.findings.axis import OrderedAxis, label
from reorder.figures.thumbnail import thumbnail
from reorder.ordering import Ordering, positions
from reorder.prepare.scale_choice import choose_scale
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC, SCALES
from reorder.workspace.work import MethodRun, Workspace

_HEADINGS = {
    AUTOMATIC: "On Reorder's own choice of scale",
    AS_GIVEN: "By the values as given",
    "shares": "By proportions, whatever the size",
    "damped": "With the strongest trends turned down",
    "profiles": "By shape, whatever the level",
    "log": "By orders of magnitude",
    "columns": "With every column counting alike",
}


@dataclass(frozen=True, eq=False)
class OtherView:
    request: Mapping[str, Any]  # the keywords of `seriate` that give the order
    ordering: Ordering
    heading: str
    detail: str
    picture: bytes


@dataclass(frozen=True, eq=False)
class OtherViews:
    search: Search
    views: tuple[OtherView, ...]

    @property
    def remark(self) -> str:
        """What to say where there are none."""
        if self.search.do_all_agree:
            return f"The order is much the same on {count(self.search.agreeing, 'other scale')}."
        return "No other scale shows another clear pattern." if self.search.faint else ""


def are_possible(work: Workspace) -> bool:
    return bool(scales_to_try(work.matrix, work.kept, work.recipe.request))


def finder(work: Workspace, known: Search | None = None) -> Callable[[], OtherViews]:
    """Return the work of finding them, for a worker. A `known` search is only described anew."""
    assert work.analysis
    return partial(_found, work.analysis, known)


def adopt(work: Workspace, view: OtherView) -> None:
    """It differs from the order on show in its scale alone, so every other choice stays."""
    work.set_scale(view.request["scale"])
    work.results[view.ordering.method] = MethodRun(view.request, view.ordering)


def _found(shown: Analysis, known: Search | None) -> OtherViews:
    known = known or search(shown.matrix, shown.ordering, shown.recipe.request, shown.evidence)
    return OtherViews(known, tuple(_described(shown, each) for each in known.found))


def _described(shown: Analysis, alternative: Alternative) -> OtherView:
    """It is read off the very analysis that adopting it gives."""
    recipe = replace(shown.recipe, scale=alternative.scale, arrangement=None)
    other = replace(
        shown,
        recipe=recipe,
        scaled=stages.scaled(shown.prepared, recipe.scale, choose_scale(shown.matrix)),
        ordering=stages.finished(alternative.ordering, shown.matrix, recipe),
        known={"evidence": alternative.evidence},
    )
    followed = [f for f in other.findings if f.kind == "annotation" and f.axis == other.axis]
    said = [_course(OrderedAxis(other.scaled, other.ordering, other.axis))]
    said += [finding.heading for finding in followed[:1]]
    heading = _HEADINGS[recipe.scale]
    if other.axis == "cols" and recipe.scale in ("shares", "profiles", "columns"):
        heading = SCALES[recipe.scale].title  # their headings say how rows are compared
    picture = thumbnail(other.scaled, other.ordering)
    return OtherView(recipe.request, alternative.ordering, heading, ". ".join(said) + ".", picture)


def _course(along: OrderedAxis) -> str:
    first, last = (along.names([item]) for item in along.order[[0, -1]])
    if along.is_ring:  # its ends are neighbours
        return f"Runs from {first} through {along.names([along.order[len(along.order) // 2]])}"
    if along.is_only_numbered and along.items.kind == "table" and not along.are_variables:
        first, last = _marks_of_ends(along) or (first, last)
    start = f"{count(len(along.groups), 'group')}," if along.groups else "Runs"
    return f"{start} from {first} to {last}"


def _marks_of_ends(along: OrderedAxis) -> tuple[str, str] | None:
    """Return the columns that fall and rise most, since mere numbers say little of the ends."""
    labels, places = along.table.matrix.labels(along.across), positions(along.order)
    slopes = ((places - places.mean()) @ along.values / along.spreads)[: len(labels)]
    falling, rising = np.argmin(slopes), np.argmax(slopes)
    if not slopes[falling] < 0 < slopes[rising]:
        return None
    return f"more {label(labels, falling)}", f"more {label(labels, rising)}"
