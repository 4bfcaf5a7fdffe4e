"""Edits that look at the data. A glued block stands as its average, and groups stay as they are."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from reorder.arrange.axis_edits import ArrangedAxis
from reorder.matrix import Floats, Indices, Matrix
from reorder.methods.run import seriate
from reorder.prepare.missing import mean_of_known
from reorder.prepare.mixed import has_unordered


def unit_means(values: Floats, line: ArrangedAxis) -> Floats:
    """A row for each unit of the line: the average of its rows' known cells."""
    starts = np.flatnonzero(np.diff(line.blocks[line.order], prepend=-1))
    rows = values[line.order]
    known = np.add.reduceat(~np.isnan(rows), starts, dtype=np.intp)
    with np.errstate(invalid="ignore"):
        return np.add.reduceat(np.nan_to_num(rows), starts) / known


def _unit_groups(line: ArrangedAxis) -> Indices:
    return line.groups[[unit[0] for unit in line.units()]]


def thread(
    values: Floats, line: ArrangedAxis, by: Sequence[int], only: Sequence[int] = ()
) -> ArrangedAxis:
    """Sort the rows, or `only` these, by the average of the columns `by`: largest first, or the
    other way if they are so already. Ties keep their order, and missing values go last."""
    keys = unit_means(mean_of_known(values[:, list(by)], 1), line)[:, 0]
    slots = line.slots(only)
    groups = _unit_groups(line)[slots]
    falling, rising = (slots[np.lexsort((sign * keys[slots], groups))] for sign in (-1, 1))
    return line.with_units(slots, rising if np.array_equal(falling, slots) else falling)


def arrange(
    matrix: Matrix,
    rows: ArrangedAxis,
    cols: ArrangedAxis,
    method: str,
    some_rows: Sequence[int] = (),
    some_cols: Sequence[int] = (),
    **settings: Any,
) -> tuple[ArrangedAxis, ArrangedAxis, Sequence[str]]:
    """Run a method on a rectangle, which is the whole table if nothing is given. With only rows
    given, they are ordered by all columns, which stay; and likewise. Also returns the notes.

    A distance or similarity matrix must have its columns in the order of its rows.
    """
    if matrix.kind != "table":
        some_rows = some_cols = some_rows or some_cols
    axes = "both" if bool(some_rows) == bool(some_cols) else "rows" if some_rows else "cols"
    down, across = rows.slots(some_rows), cols.slots(some_cols)
    means = unit_means(unit_means(matrix.values, rows)[down].T, cols)[across].T
    labels = [
        [names[units[k][0]] for k in slots]
        for names, units, slots in (
            (matrix.row_labels, rows.units(), down),
            (matrix.col_labels, cols.units(), across),
        )
    ]
    part = Matrix(means, labels[0], labels[0 if matrix.kind != "table" else 1], matrix.kind)
    picked = [
        np.concatenate([units[k] for k in slots])
        for units, slots in ((rows.units(), down), (cols.units(), across))
    ]
    # Categories have no average, so with glued blocks their scores stand in for them.
    if has_unordered(matrix) and tuple(map(len, picked)) == part.shape:
        part = matrix.take(*picked)
    within: dict[str, Any] = {
        f"within_{axis}": _unit_groups(line)[slots]
        for axis, line, slots in (("rows", rows, down), ("cols", cols, across))
        if len(line.names) > 1 and axes in ("both", axis)
    }
    keywords: dict[str, Any] = {**settings, **within, "axes": axes}
    found = seriate(part, method, **keywords)

    def placed(
        line: ArrangedAxis, slots: Indices, order: Indices, groups: Indices | None
    ) -> ArrangedAxis:
        if groups is not None and len(line.names) == 1 and not (some_rows or some_cols):
            line = replace(line, groups=groups[line.blocks], names=[""] * (int(groups.max()) + 1))
        return line.with_units(slots, slots[order])

    return (
        placed(rows, down, found.rows, found.row_groups),
        placed(cols, across, found.cols, found.col_groups),
        found.notes,
    )
