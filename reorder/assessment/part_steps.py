"""A table's steps, as they apply to the part of it that is tested."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.prepare.steps import Prepared, Step, replayed
from reorder.prepare.steps.cells import numbers_of
from reorder.prepare.steps.prepared import along, other

SHARE_STEPS = ("percent", "per_million")
LINE_STEPS = ("zscore", "range", "ranks", *SHARE_STEPS)
_CELL_STEPS = ("log", "log2", "threshold", "times")
_FEWEST_PICKED = 50  # lines that a step keeps of a part, so that there is enough to test


def without_dropped(
    start: Matrix, steps: Sequence[Step], items: Axis
) -> tuple[Matrix, list[Step]] | None:
    """Return a start and steps that give the same table, without the items that a step drops by
    name. Their values would else be shuffled in among those on show. None if there are no such."""
    table, since, has_ties = Prepared.of(start), list[Step](), False
    if start.kind != "table":
        return None
    for k, step in enumerate(steps):
        is_on_items = step.by is not None and table.origin(step.by)[0] == items
        if step.name == "keep" and is_on_items:
            kept = start.take(**{items: np.array(step.params["which"])})
            return kept, [*since, *steps[k + 1 :]]
        if step.name not in (*LINE_STEPS, *_CELL_STEPS, "keep", "transpose"):
            return None
        before, table = table.matrix, replayed(table, [step])
        if step.name not in LINE_STEPS or is_on_items:
            has_ties |= step.name in LINE_STEPS
            since.append(step)
        elif step.name in SHARE_STEPS:  # the totals rest on all items, and so are held fixed
            by = step.by or "rows"
            old, new = (np.nansum(numbers_of(m), along(by)) for m in (before, table.matrix))
            since.append(
                Step("times", {"factors": (new / np.where(old, old, 1)).tolist(), "by": by})
            )
        elif has_ties:
            return None
        else:  # shuffling within lines is the same before it as after it
            start = table.matrix.transposed() if table.is_turned else table.matrix
            since = [Step("transpose")] * table.is_turned
    return None


def steps_for_part(
    steps: Sequence[Step], whole: Prepared, part: Prepared
) -> tuple[list[Step], tuple[int, int]]:
    """Return the steps of a `Provenance` for a part of its start, and the shape that they leave."""
    shares = dict(zip(AXES, np.divide(part.matrix.shape, whole.matrix.shape), strict=True))
    found: list[Step] = []
    behind: list[Step] = []
    for step in steps:
        if step.name in ("keep", "in_groups", "at_ranks", "at_place", "blanked", "times"):
            # These go by positions, and only the whole table can say whose those are.
            whole, behind = replayed(whole, behind), []
        share = shares[part.origin(step.by or "rows")[0]]
        if fitted := _for_part(step, whole, part, share):
            part = replayed(part, [fitted])
            found.append(fitted)
        behind.append(step)
        if step.name == "in_groups":
            part = _placed_as_merged(part, whole, step)
    return found, part.matrix.shape


def _placed_as_merged(part: Prepared, whole: Prepared, step: Step) -> Prepared:
    """A merged line is known by its first member, which in a part is another one."""
    by, groups = step.params["by"], np.array(step.params["groups"])
    places = whole.origin(by)[1]
    firsts = places[np.unique(groups, return_index=True)[1]]
    first_of = dict(zip(places.tolist(), firsts[groups].tolist(), strict=True))
    own = np.array([first_of.get(place, place) for place in part.origin(by)[1].tolist()])
    rows, cols = (own if a == by or part.is_paired else part.origin(a)[1] for a in AXES)
    return replace(part, places=(rows, cols))


def _for_part(step: Step, whole: Prepared, part: Prepared, share: float) -> Step | None:
    params, by = step.params, step.by or "rows"

    def scaled_down(count: int) -> int:
        return min(
            max(round(count * share), min(count, _FEWEST_PICKED)), len(part.matrix.labels(by))
        )

    if step.name == "most_variable":
        return Step(step.name, {**params, "count": scaled_down(params.get("count", 100))})
    if step.name == "at_place":
        i, j = (
            np.flatnonzero(_in_whole(part, whole, a) == params[k])
            for a, k in zip(AXES, "ij", strict=True)
        )
        return Step(step.name, {**params, "i": i[0], "j": j[0]}) if len(i) and len(j) else None
    if step.name == "blanked" and params["lines"] is not None:
        is_named = np.isin(_in_whole(part, whole, by), params["lines"])
        return Step(step.name, {**params, "lines": np.flatnonzero(is_named).tolist()})
    if step.name == "times":
        factors = np.array(params["factors"])[_in_whole(part, whole, by)]
        return Step(step.name, {**params, "factors": factors.tolist()})
    if step.name == "in_groups":
        lines = _in_whole(part, whole, by).tolist()
        keys = [params["groups"][line] if line >= 0 else -1 - k for k, line in enumerate(lines)]
        number = {key: k for k, key in enumerate(dict.fromkeys(keys))}
        return Step(step.name, {**params, "groups": [number[key] for key in keys]})
    if step.name == "at_ranks":
        measure, count = params["measure"], scaled_down(params["count"])
        if isinstance(measure, int):
            if not len(line := np.flatnonzero(_in_whole(part, whole, other(by)) == measure)):
                kept = replayed(whole, [step]).origin(by)[1]
                return _keeping(np.isin(part.origin(by)[1], kept), by, count)
            measure = int(line[0])
        first = min(round(params["first"] * share), len(part.matrix.labels(by)) - count)
        return Step(step.name, {**params, "measure": measure, "first": first, "count": count})
    if step.name == "keep":
        is_kept = np.isin(_in_whole(part, whole, by), params["which"])
        return _keeping(is_kept, by, min(len(params["which"]), _FEWEST_PICKED))
    return step


def _keeping(is_kept: np.ndarray, by: Axis, fewest: int) -> Step:
    """Where the part has too few of the lines, others make up the number."""
    lines = np.argsort(~is_kept, kind="stable")[: max(int(is_kept.sum()), fewest)]
    return Step("keep", {"which": np.sort(lines).tolist(), "by": by})


def _in_whole(part: Prepared, whole: Prepared, axis: Axis) -> Indices:
    """Return the position in the whole table of each line of the part, or −1."""
    position = {place: k for k, place in enumerate(whole.origin(axis)[1].tolist())}
    return np.array([position.get(place, -1) for place in part.origin(axis)[1].tolist()])
