"""From a file to a Matrix, and an account of how it was read."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reorder.io import formats, records
from reorder.io.bulk import split_large
from reorder.io.decoding import decode
from reorder.io.delimited import split_text
from reorder.io.grid import Grid
from reorder.io.halves import mirror_half
from reorder.io.layout import find_layout
from reorder.io.options import SEPARATORS, Log, Options
from reorder.io.preview import Preview, preview_of_matrix, preview_of_table
from reorder.io.source import Source, load
from reorder.io.table import Table, line_up
from reorder.io.totals import without_totals
from reorder.io.wide import Roles, read_wide, rows_to_annotations
from reorder.io.workbook import is_workbook, read_sheet
from reorder.matrix import AXES, NOUNS, Matrix
from reorder.wording import count, listing, quote, quoted


@dataclass(frozen=True, eq=False)
class Reading:
    matrix: Matrix
    summary: str
    questions: list[str]  # those of the matrix's notes that mark a real ambiguity
    used: Mapping[str, Any]  # the value of each option that played a part
    preview: Preview


@dataclass(frozen=True, eq=False)
class _Found:
    matrix: Matrix
    format: str
    table: tuple[Table, Roles] | None = None


def read_with_account(source: Source, /, **options: Any) -> Reading:
    log = Log(Options.of(options))
    found = _find(load(source), log)
    matrix = _with_kind(rows_to_annotations(found.matrix, log.options.annotation_rows), log)
    matrix = replace(matrix, notes=[*log.notes, *matrix.notes, *_remarks(matrix)])
    preview = preview_of_table(*found.table, matrix) if found.table else preview_of_matrix(matrix)
    return Reading(matrix, _summary(matrix, found.format), log.questions, log.used, preview)


def _find(data: bytes, log: Log) -> _Found:
    if is_workbook(data):
        grid = read_sheet(data, log)
        return _from_grid(grid, f"the sheet {quote(log.used['sheet'])}", log)
    if formats.is_npy(data):
        return _Found(formats.read_npy(data), "a NumPy file")
    if large := split_large(data, log):
        return _from_text(large, log)
    text = decode(data, log)
    if formats.is_matrix_market(text):
        return _Found(formats.read_matrix_market(text, log), "a Matrix Market file")
    if formats.is_gct(text):
        matrix, table, roles = formats.read_gct(text, log)
        return _Found(matrix, "a GCT file", (table, roles))
    if log.options.separator is None and (distances := formats.read_phylip(text, log)):
        return _Found(distances, "a PHYLIP file")
    return _from_text(split_text(text, log), log)


def _from_text(grid: Grid, log: Log) -> _Found:
    marks = SEPARATORS.get(grid.separator, quote(grid.separator))
    return _from_grid(grid, f"text with {marks} between the cells", log)


def _from_grid(grid: Grid, described: str, log: Log) -> _Found:
    table = line_up(grid, find_layout(grid, log), log)
    keys = records.find_keys(table, log)
    log.used["layout"] = "long" if keys else "wide"
    if keys:
        matrix, roles = records.pivot(table, keys, log)
    else:
        matrix, roles = read_wide(table, log)
        matrix = mirror_half(without_totals(matrix, log), table.stairs, log)
    return _Found(matrix, described, (table, roles))


def _with_kind(matrix: Matrix, log: Log) -> Matrix:
    wanted = log.options.kind
    matrix = replace(matrix, kind=wanted) if wanted else matrix.with_detected_kind()
    log.used["kind"] = matrix.kind
    if matrix.kind != "distance":
        return matrix
    own = (np.arange(matrix.shape[0]), matrix.partners)
    if not np.isnan(matrix.values[own]).all():
        return matrix
    if np.nanmax(matrix.values, initial=0) <= 1:
        log.ask(
            "kind",
            "The diagonal is empty, so these could be distances or similarities. They were read "
            "as distances; if larger means more alike, change that.",
        )
    values = matrix.values.copy()
    values[own] = 0
    return replace(matrix, values=values)


def _remarks(matrix: Matrix) -> list[str]:
    notes = []
    if matrix.missing:
        notes.append(f"Found {count(matrix.missing, 'missing cell')}; missing is never read as 0.")
    for axis in AXES:
        labels = matrix.labels(axis)
        if len(set(labels)) < len(labels):
            repeats = [label for label, times in Counter(labels).items() if times > 1]
            notes.append(f"Some {NOUNS[axis]} labels repeat ({quoted(repeats, 3)}); all were kept.")
    return notes


def _summary(matrix: Matrix, described: str) -> str:
    n, p = matrix.shape
    what = f"{count(n, 'row')} and {count(p, 'column')}"
    if matrix.kind != "table":
        what = f"the {'distances' if matrix.kind == 'distance' else 'similarities'} of {n:,} items"
    extras = [
        f"{count(len(names), f'{NOUNS[axis]} annotation')} ({quoted(names, 3)})"
        for axis in AXES
        if (names := matrix.annotations(axis))
    ]
    return f"Read {what} from {described}{', with ' if extras else ''}{listing(extras)}."
