"""Change a list of steps, or fit it to another table, so that each step still means the same."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reorder._support.wording import distinct, quote, quoted
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Matrix, numbered
from reorder.prepare.steps import naming
from reorder.prepare.steps.cells import Cell, cell_at, in_words
from reorder.prepare.steps.naming import Name
from reorder.prepare.steps.prepared import Prepared, other
from reorder.prepare.steps.registry import STEPS, Step, check_step
from reorder.prepare.steps.running import continued

CORRECTIONS = ("set_cell", "as_missing")
# These steps do the same whatever the cells hold, so a correction may come after them.
_BLIND = ("keep", "drop", "filter_annotation", "rename", "label", "transpose", "shuffle")
_ON_NAMES = ("rename", "label", "filter_annotation", "filter_value", "aggregate")
_OTHER_TABLE = "This recipe seems to be for quite another table"


@dataclass(frozen=True, eq=False)
class Fitted:
    steps: tuple[Step, ...]
    notes: tuple[str, ...]  # a sentence for each thing that did not match


def correction(table: Prepared, i: int, j: int, value: Cell) -> Step:
    """Return the step that corrects this cell, and that remembers what it held."""
    if table.correlated:
        raise InputError("A correlation cannot be corrected. Remove that step to reach your cells.")
    own = table.original
    row, col = distinct(own.row_labels)[i], distinct(own.col_labels)[j]
    return Step("set_cell", {"row": row, "col": col, "value": value, "old": cell_at(own, i, j)})


def fit(steps: Sequence[Step], table: Matrix | Prepared, earlier: Matrix | None = None) -> Fitted:
    """Return the steps as far as they apply to this table. `earlier` is the one they were made for.

    Raises InputError if they are for quite another table.
    """
    start = _start(table)
    if earlier is not None and not any(_are_alike(earlier, start.matrix, axis) for axis in AXES):
        raise InputError(
            f"{_OTHER_TABLE}: that one had the columns {quoted(earlier.col_labels, 3)}, and this "
            f"one has {quoted(start.matrix.col_labels, 3)}. Choose a file of the same kind."
        )
    walk = _Walk(start)
    for step in steps:
        try:
            walk.add(step)
        except InputError as error:
            title = quote(STEPS[step.name].title if step.name in STEPS else step.name)
            raise InputError(
                f"The recipe's step {title} does not fit this table. {error}"
            ) from None
    if earlier is None and walk.missed == set(AXES) and not walk.has_matched:
        raise InputError(
            f"{_OTHER_TABLE}: this one has none of the rows and columns that its steps name. "
            "Choose a file of the same kind."
        )
    return walk.fitted


def without(steps: Sequence[Step], k: int, table: Matrix | Prepared) -> Fitted:
    """Return the steps without the one at `k`. The later ones go on naming the same lines."""
    before = continued(_start(table), steps[:k])
    walk = _Walk(before, steps[:k])
    walk.follow(steps[k + 1 :], continued(before, [steps[k]]))
    return walk.fitted


def with_step(steps: Sequence[Step], step: Step, table: Matrix | Prepared) -> Fitted:
    """Return the steps with one more. A correction goes before whatever is computed from cells."""
    k = len(steps)
    if step.name in CORRECTIONS:
        names = [each.name for each in steps]
        merged = [at + 1 for at, name in enumerate(names) if name == "aggregate"]
        first = max(merged, default=0) if step.name == "set_cell" else 0
        passed = (*_BLIND, *CORRECTIONS)
        k = next((at for at in range(first, k) if names[at] not in passed), k)
    if k == len(steps):
        return Fitted((*steps, step), ())
    before = continued(_start(table), steps[:k])
    step = _translated(step, continued(before, steps[k:]), before)
    walk = _Walk(continued(before, [step]), [*steps[:k], step])
    walk.follow(steps[k:], before)
    return walk.fitted


def with_steps(steps: Sequence[Step], more: Sequence[Step], table: Matrix | Prepared) -> Fitted:
    fitted = Fitted(tuple(steps), ())
    for step in more:
        latest = with_step(fitted.steps, step, table)
        fitted = Fitted(latest.steps, fitted.notes + latest.notes)
    return fitted


def _start(table: Matrix | Prepared) -> Prepared:
    return Prepared.of(table) if isinstance(table, Matrix) else table


def _are_alike(one: Matrix, another: Matrix, axis: Axis) -> bool:
    """Whether the shorter axis has half of its labels in the longer. Numbers tell only a size."""
    first, second = one.labels(axis), another.labels(axis)
    if any(tuple(labels) == numbered(len(labels)) for labels in (first, second)):
        return axis == "cols" and first == second
    return 2 * len({*first} & {*second}) >= min(len({*first}), len({*second}))


class _Walk:
    """Applies steps one by one, each without what the table lacks by then."""

    def __init__(self, table: Prepared, done: Sequence[Step] = ()) -> None:
        self.table, self.steps = table, list(done)
        self.notes: list[str] = []
        self.missed: set[Axis] = set()
        self.has_matched = False

    @property
    def fitted(self) -> Fitted:
        return Fitted(tuple(self.steps), tuple(self.notes))

    def add(self, step: Step) -> None:
        check_step(step)
        if narrowed := self._narrowed(step):
            self.table = continued(self.table, [narrowed])
            self.steps.append(narrowed)

    def follow(self, steps: Sequence[Step], former: Prepared) -> None:
        """Add steps that were made for what the table was without the latest change."""
        for step in steps:
            after = continued(former, [step])
            try:
                self.add(_translated(step, former, self.table))
            except InputError as error:
                raise InputError(
                    f"A later step would no longer work: {after.steps[-1]}. Remove that one "
                    f"first. {error}"
                ) from None
            former = after

    def _narrowed(self, step: Step) -> Step | None:
        params, by = step.params, step.by or "rows"
        if step.name == "set_cell":
            return step if self._has_cell(params) else None
        if params.get("which") is not None:
            purpose = "with a code for missing" if step.name == "as_missing" else f"to {step.name}"
            which = self._known(naming.names_in(params["which"], by), by, purpose)
            if which:
                return replace(step, params={**params, "which": which})
            return step if step.name == "keep" else None
        if step.name == "rename" and isinstance(params["names"], Mapping):
            known = self._known(list(params["names"]), by, "to rename")
            names = {name: params["names"][name] for name in known}
            return replace(step, params={**params, "names": names}) if names else None
        annotations = self.table.matrix.annotations(by)
        if step.name == "label" and str(params["on"]) not in annotations:
            self.notes.append(f"There is no {quote(params['on'])} to label the {NOUNS[by]}s by.")
            return None
        if step.name == "filter_annotation" and isinstance(params.get("among"), list | tuple):
            entries = {entry.strip() for entry in annotations.get(str(params["on"]), ())}
            if absent := [each for each in params["among"] if str(each).strip() not in entries]:
                self.notes.append(
                    f"No {NOUNS[by]} has {quoted(absent)} as its {quote(params['on'])}."
                )
        return step

    def _known(self, names: list[Name], by: Axis, purpose: str) -> list[Name]:
        lines = naming.lines_by_name(self.table.matrix.labels(by))
        if absent := [name for name in names if name not in lines]:
            self.notes.append(f"There is no {NOUNS[by]} {quoted(absent)} {purpose}.")
            self.missed.add(by)
        self.has_matched |= len(absent) < len(names)
        return [name for name in names if name in lines]

    def _has_cell(self, params: Mapping[str, Any]) -> bool:
        matrix = self.table.matrix
        names = naming.names_in([params["row"], params["col"]], "rows")
        known = [
            self._known([name], axis, "in which to correct a cell")
            for name, axis in zip(names, AXES, strict=True)
        ]
        if not all(known):
            return False
        rows, cols = (naming.find(matrix, *given) for given in zip(known, AXES, strict=True))
        cell = f"The cell in row {quote(names[0])}, column {quote(names[1])} was not corrected"
        if len(rows) > 1 or len(cols) > 1:
            self.notes.append(
                f"{cell}: several {'rows' if rows[1:] else 'columns'} have that name."
            )
        elif "old" in params and (held := cell_at(matrix, rows[0], cols[0])) != params["old"]:
            self.notes.append(f"{cell}: it is {in_words(held)}, and not {in_words(params['old'])}.")
        else:
            return True
        return False


def _translated(step: Step, former: Prepared, now: Prepared) -> Step:
    """Return the step that names in one table the lines that this one names in the other."""
    params, is_turned = dict(step.params), former.is_turned != now.is_turned

    def names(given: Sequence[Name], by: Axis) -> Iterator[tuple[Name, Name]]:
        return _same_lines(given, former, by, now, other(by) if is_turned else by)

    if step.name == "set_cell":
        row, col = (next(names([params[axis[:3]]], axis))[1] for axis in AXES)
        params["row"], params["col"] = (col, row) if is_turned else (row, col)
    has_list = params.get("which") is not None
    if not (has_list or step.name in _ON_NAMES) or not (by := step.by):
        return replace(step, params=params)
    if is_turned:
        params["by"] = other(by)
    if has_list:
        params["which"] = [new for _, new in names(params["which"], by)]
    if "names" in params:
        params["names"] = {new: params["names"][old] for old, new in names(params["names"], by)}
    if step.name == "filter_value":
        params["on"] = next(names([params["on"]], other(by)))[1]
    return replace(step, params=params)


def _same_lines(
    names: Sequence[Name], former: Prepared, by: Axis, now: Prepared, now_by: Axis
) -> Iterator[tuple[Name, Name]]:
    """Yield each name with a name for each of its lines, or with itself if they are not there."""

    def identities(table: Prepared, axis: Axis) -> list[tuple[Axis, int, int]]:
        side, places = table.origin(axis)
        sizes = table.sizes[AXES.index(table.correlated or axis)]
        return [(side, *line) for line in zip(places.tolist(), sizes.tolist(), strict=True)]

    was, labels = identities(former, by), now.matrix.labels(now_by)
    position = {identity: k for k, identity in enumerate(identities(now, now_by))}
    lines, forms = naming.lines_by_name(labels), distinct(labels)
    for name, old in naming.find_each(former.matrix, names, by).items():
        new = [position[was[k]] for k in old if was[k] in position]
        if not new or lines.get(name) == new:
            yield name, name
        else:
            yield from ((name, forms[k]) for k in new)
