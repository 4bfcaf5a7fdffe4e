"""The reordered table as text and as a coloured workbook, and its order as lists."""

from typing import TYPE_CHECKING, Any

import numpy as np

from reorder.analysis.analysis import Analysis
from reorder.arrange.history import with_group_names
from reorder.errors import InputError
from reorder.exports import sheet, tables
from reorder.exports.sheet import sheet_to_bytes
from reorder.figures import colours
from reorder.matrix import AXES, Axis, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import AS_GIVEN
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace

if TYPE_CHECKING:
    from reorder.io.reading import Reading


def analysis_of(work: Workspace) -> Analysis:
    if (analysis := work.analysis) is None:
        refusal = work.results[work.kept].refusal if work.is_ready(work.kept) else ""
        raise InputError(refusal or "The order is still being found. Try again in a moment.")
    return analysis


def kept_order(work: Workspace) -> Ordering:
    return analysis_of(work).ordering


def original_values(work: Workspace) -> Matrix:
    table = work.prepared.reordered_original(kept_order(work))
    return table if work.prepared.correlated else with_group_names(table, kept_order(work))


def shown_values(work: Workspace) -> Matrix:
    return with_group_names(kept_order(work).apply(work.scaled.matrix), kept_order(work))


def differs_from_original(work: Workspace) -> bool:
    return work.prepared.changes_values or work.scaled.scale.name != AS_GIVEN


def as_typed(work: Workspace) -> sheet.Sheet:
    """The user's own headings and cells in the new order. The file is read again for them."""
    shown, order = original_values(work), kept_order(work)
    if (reading := read_again(work.data)) is None:
        return sheet.of_matrix(shown)
    places, is_turned = work.prepared.places_at(order.rows, order.cols), work.prepared.is_turned
    rows, cols = places[::-1] if is_turned else places
    return sheet.as_typed(reading, shown, rows, cols, is_turned)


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


def as_csv(work: Workspace, separator: str = ",") -> bytes:
    return sheet_to_bytes(as_typed(work), separator)


def prepared_as_csv(work: Workspace) -> bytes:
    return sheet_to_bytes(sheet.of_matrix(shown_values(work)))


def _order_lists(work: Workspace) -> dict[Axis, list[list[Any]]]:
    return {axis: tables.order_list(work.matrix, kept_order(work), axis) for axis in AXES}


def as_lists(work: Workspace) -> bytes:
    return tables.lists_to_bytes(_order_lists(work))


def workbook_obstacle(work: Workspace) -> str:
    return tables.workbook_obstacle(work.matrix) or tables.workbook_obstacle(work.prepared.original)


def as_workbook(work: Workspace) -> bytes:
    """Cells have the colours of the screen, and hold the original values where those exist."""
    if obstacle := workbook_obstacle(work):
        raise InputError(obstacle)
    shown, original = sheet.of_matrix(shown_values(work)), as_typed(work)
    pixels = colours.paint(shown.values, colours.styled(work.scaled, work.figure))
    sheets: dict[str, tables.Coloured] = {"Table": (original, pixels)}
    if work.prepared.correlated:
        sheets = {"Correlations": (shown, pixels), "Original values": (original, None)}
    elif differs_from_original(work):
        sheets["Prepared values"] = shown, pixels
    return tables.workbook(sheets, _order_lists(work))
