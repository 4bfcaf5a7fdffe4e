"""A table as text and as a coloured workbook, and an order as lists."""

import io
import os
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import Any

import numpy as np

from reorder._support import checks
from reorder.errors import InputError
from reorder.exports import sheet
from reorder.exports.workbook_sheets import text_obstacle, write_sheet
from reorder.io.writing import frame_to_bytes
from reorder.matrix import AXES, NOUNS, Axis, Matrix, as_matrix
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import scaled

Coloured = tuple[sheet.Sheet, np.ndarray | None]  # with a colour for each value, or none
OrderLists = Mapping[Axis, list[list[Any]]]

# A sheet has 1,048,576 rows and 16,384 columns, and more cells than this take minutes to open.
_MOST_CELLS, _MOST_ROWS, _MOST_COLUMNS = 2_000_000, 1_000_000, 16_000
_LIST_HEADINGS = ["axis", "place", "label", "place before", "group"]
_SEPARATORS = {".csv": ",", ".tsv": "\t", ".txt": "\t"}


def output_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(
            f"The path must be a file's name, not a value of type {type(path).__name__}. "
            "Its ending chooses the format."
        )
    return Path(path).expanduser()


def write(data: Any, path: str | os.PathLike[str], *, scale: str | None = None) -> None:
    """Write a table to a file, with its labels and annotations.

    To write a reordered table, give `ordering.apply(table)`. No label becomes a formula in a
    spreadsheet.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    path : str or path-like
        Its ending chooses the format: .csv for commas, .tsv or .txt for tabs, or .xlsx for a
        workbook with coloured cells. An existing file is replaced.
    scale : str, optional
        The scale of a workbook's colours, as for `seriate`. The numbers are never scaled.

    Raises
    ------
    InputError
        If the ending is another, the table is too large for a workbook, or the file cannot be
        written.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.example("townships")
    >>> reorder.write(reorder.seriate(table).apply(table), "townships.xlsx")
    >>> reorder.read("townships.xlsx").shape
    (16, 9)
    """
    from reorder.figures import levels

    file, matrix = output_path(path), as_matrix(data)
    ending = checks.one_of(file.suffix.lower(), [*_SEPARATORS, ".xlsx"], "A table's ending")
    if ending in _SEPARATORS:
        content = sheet.sheet_to_bytes(sheet.of_matrix(matrix), _SEPARATORS[ending])
    elif obstacle := workbook_obstacle(matrix):
        raise InputError(obstacle)
    else:
        pixels = levels.painted(scaled(matrix, scale))
        content = workbook({"Table": (sheet.of_matrix(matrix, sheet.TYPED), pixels)}, {})
    checks.write_file(file, content)


def order_list(matrix: Matrix, ordering: Ordering, axis: Axis) -> list[list[Any]]:
    """A line for each item. A group goes by its name, or by its number if it has none."""
    labels, order, groups = matrix.labels(axis), ordering.order(axis), ordering.groups(axis)
    names: list[Any] = [""] * len(order)
    if groups is not None:
        own = ordering.details.get(f"{axis}_group_names", ())
        numbers = {g: k for k, g in enumerate(dict.fromkeys(groups[order].tolist()), 1)}
        names = [(own[g] if own else "") or numbers[g] for g in groups.tolist()]
    return [[NOUNS[axis], k, labels[i], i + 1, names[i]] for k, i in enumerate(order.tolist(), 1)]


def with_groups(
    reordered: Matrix, ordering: Ordering, axes: Mapping[Axis, Axis], unnamed_too: bool
) -> Matrix:
    """With an annotation that names each line's group. `axes` gives, for each axis of the table
    that was ordered, its axis in the ordering."""
    for axis, source in axes.items():
        names, groups = ordering.group_names(source), ordering.groups(source)
        are_named = any(ordering.details.get(f"{source}_group_names", ()))
        # A second line of headings makes other programs read every column as text.
        is_wanted = are_named or (unnamed_too and axis == "rows" and len(names) > 1)
        if groups is None or not is_wanted:
            continue
        entries = tuple(names[group] for group in groups[ordering.order(source)].tolist())
        own = reordered.annotations(axis)
        if entries not in own.values():  # as when the groups are those of an annotation
            heading = next(name for k in count() if (name := "Group" + "*" * k) not in own)
            change: dict[str, Any] = {f"{axis[:3]}_annotations": {**own, heading: entries}}
            reordered = replace(reordered, **change)
    return reordered


def lists_to_bytes(lists: OrderLists) -> bytes:
    import pandas as pd

    return frame_to_bytes(pd.DataFrame(chain(*lists.values()), columns=_LIST_HEADINGS))


def workbook_obstacle(matrix: Matrix) -> str:
    n, p = matrix.shape
    if n * p > _MOST_CELLS or n > _MOST_ROWS or p > _MOST_COLUMNS:
        return (
            f"A workbook takes up to {_MOST_CELLS:,} cells and {_MOST_COLUMNS:,} columns. Use CSV."
        )
    described = (texts for axis in AXES for texts in matrix.annotations(axis).values())
    return text_obstacle(chain(matrix.row_labels, matrix.col_labels, *described))


def workbook(sheets: Mapping[str, Coloured], lists: OrderLists) -> bytes:
    import xlsxwriter

    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(out := io.BytesIO(), options) as book:
        for name, (table, pixels) in sheets.items():
            write_sheet(book, name, table, pixels)
        for axis, lines in lists.items():
            page = book.add_worksheet(f"{NOUNS[axis].title()} order")
            page.set_column(0, 3, 16)
            for i, line in enumerate([_LIST_HEADINGS, *lines]):
                for j, entry in enumerate(line[1:]):
                    put = page.write_string if isinstance(entry, str) else page.write_number
                    put(i, j, entry)
    return out.getvalue()
