"""Say whose order is on show, where it is not the one that the verdict judged."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from reorder._support.wording import count, quote, quoted
from reorder.analysis.arrangement import ORIGINS, Arrangement
from reorder.matrix import NOUNS, Axis
from reorder.methods.registry import DEFAULT_METHOD, METHODS
from reorder.ordering import Ordering


def whose(
    shown: Ordering,
    own: Ordering,
    axis: Axis,
    request: Mapping[str, Any],
    arrangement: Arrangement | None,
) -> str:
    """Return a clause that can start a sentence, or "" if `shown` is Auto's `own` on this axis."""
    if by := shown.params.get("rows_by", shown.params.get("cols_by")):
        return f"You sorted the table by {quote(by)}"
    is_same = np.array_equal(_along(shown, axis), _along(own, axis))
    if is_same and shown.method == DEFAULT_METHOD:
        return ""
    groups = len(shown.group_names(axis))
    in_groups = f", in {count(groups, 'group')}" if groups > 1 else ""
    if arrangement:
        maker = (
            "found by an earlier release" if arrangement.found_by else ORIGINS[arrangement.origin]
        )
        return f"This order was {maker}{in_groups}"
    if gathered := shown.details.get(f"{axis}_gathered"):
        return f"You gathered {quoted((name for name, _ in gathered), 2)}"
    if shown.method == "input":
        return "This is the order as given"
    if shown.method != DEFAULT_METHOD:
        return f"This is the order of {quote(METHODS[shown.method].title)}{in_groups}"
    for side in (axis, "cols" if axis == "rows" else "rows"):
        if within := request.get(f"within_{side}"):
            by = quote(within) if isinstance(within, str) else "your own groups"
            return f"You kept the {NOUNS[side]}s together by {by}"
    if asked := request.get(f"{axis[:-1]}_groups"):
        return f"You asked for {count(asked, 'group') if asked > 1 else 'no groups'}"
    return f"This order follows your own settings{in_groups}"


def _along(ordering: Ordering, axis: Axis) -> np.ndarray:
    """Return the order, followed by the places at which a new group starts."""
    order, groups = ordering.order(axis), ordering.groups(axis)
    return order if groups is None else np.r_[order, np.flatnonzero(np.diff(groups[order]))]
