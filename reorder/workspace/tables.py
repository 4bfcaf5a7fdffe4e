"""The reordered table as text and as a coloured workbook, and its order as lists.

Groups that have names get a column or a row in the table. With `all_groups`, the groups of rows
that a method only numbered do too. The command does not ask for that, since programs read it.
"""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from reorder.analysis.analysis import Analysis
from reorder.errors import InputError
from reorder.exports import own_layout, sheet, tables
from reorder.exports.sheet import sheet_to_bytes
from reorder.matrix import AXES, Axis, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import AS_GIVEN
from reorder.prepare.steps.prepared import Prepared
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace

if TYPE_CHECKING:
    from reorder.io.reading import Reading

_BOTH: dict[Axis, Axis] = {axis: axis for axis in AXES}


def analysis_of(work: Workspace) -> Analysis:
    if (analysis := work.analysis) is None:
        refusal = work.results[work.kept].refusal if work.is_ready(work.kept) else ""
        raise InputError(refusal or "The order is still being found. Try again in a moment.")
    return analysis


def kept_order(work: Workspace) -> Ordering:
    return analysis_of(work).ordering


def _in_order(work: Workspace, all_groups: bool) -> Prepared:
    order, correlated = kept_order(work), work.prepared.correlated
    table = work.prepared.take(order.rows, order.cols)
    axes: dict[Axis, Axis] = {correlated: "rows"} if correlated else _BOTH
    return replace(table, original=tables.with_groups(table.original, order, axes, all_groups))


def shown_values(work: Workspace, all_groups: bool = False) -> Matrix:
    order = kept_order(work)
    return tables.with_groups(order.apply(work.scaled.matrix), order, _BOTH, all_groups)


def differs_from_original(work: Workspace) -> bool:
    return work.prepared.changes_values or work.scaled.scale.name != AS_GIVEN


def _as_typed(table: Prepared, reading: "Reading | None", form: sheet.Form) -> sheet.Sheet:
    """The user's own headings and cells in the new order, if their file could be read again."""
    if reading is None:
        return sheet.of_matrix(table.original, form)
    return own_layout.as_typed(reading, table, form)


def read_again(data: Data) -> "Reading | None":
    """Return None if there is no file, or if an earlier release read it otherwise."""
    from reorder.io.reading import read_with_account

    try:
        reading = None if data.file is None else read_with_account(data.file, **data.reading)
    except InputError:
        return None
    return reading if reading and _is_same_table(reading.matrix, data.matrix) else None


def _is_same_table(read: Matrix, kept: Matrix) -> bool:
    return np.array_equal(read.values, kept.values, equal_nan=True) and all(
        read.annotations(axis).keys() <= kept.annotations(axis).keys() for axis in AXES
    )


def as_csv(work: Workspace, separator: str | None = None, all_groups: bool = False) -> bytes:
    form = own_layout.form_of(reading := read_again(work.data), separator)
    return sheet_to_bytes(_as_typed(_in_order(work, all_groups), reading, form), form.separator)


def prepared_as_csv(work: Workspace) -> bytes:
    form = own_layout.form_of(read_again(work.data))
    return sheet_to_bytes(
        sheet.of_matrix(shown_values(work, all_groups=True), form), form.separator
    )


def _order_lists(work: Workspace) -> dict[Axis, list[list[Any]]]:
    return {axis: tables.order_list(work.matrix, kept_order(work), axis) for axis in AXES}


def as_lists(work: Workspace) -> bytes:
    return tables.lists_to_bytes(_order_lists(work))


def workbook_obstacle(work: Workspace) -> str:
    return tables.workbook_obstacle(work.matrix) or tables.workbook_obstacle(work.prepared.original)


def as_workbook(work: Workspace, all_groups: bool = False) -> bytes:
    """Cells have the colours of the screen, and hold the original values where those exist."""
    from reorder.figures import levels  # it loads the fonts

    if obstacle := workbook_obstacle(work):
        raise InputError(obstacle)
    shown, order = sheet.of_matrix(shown_values(work, all_groups), sheet.TYPED), kept_order(work)
    original = _as_typed(_in_order(work, all_groups), read_again(work.data), sheet.TYPED)
    pixels = levels.painted(work.scaled, work.figure)[np.ix_(order.rows, order.cols)]
    sheets: dict[str, tables.Coloured] = {"Table": (original, pixels)}
    if work.prepared.correlated:
        sheets = {"Correlations": (shown, pixels), "Original values": (original, None)}
    elif differs_from_original(work):
        sheets["Prepared values"] = shown, pixels
    return tables.workbook(sheets, _order_lists(work))
