"""From a file to a Matrix, and an account of how it was read."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from reorder import limits
from reorder._support.wording import count, listing, quote, quoted
from reorder.errors import InputError
from reorder.io.formats import registry
from reorder.io.formats.base import Parsed
from reorder.io.layout.bounds import find_layout
from reorder.io.layout.cells import read_in_context
from reorder.io.layout.labels import unused_name
from reorder.io.layout.pivot import pivot
from reorder.io.layout.roles import Roles, infer
from reorder.io.layout.symmetry import with_kind
from reorder.io.layout.table import Layout, Table, line_up
from reorder.io.layout.wide import read_wide
from reorder.io.options import Log, Options
from reorder.io.preview import Preview, preview_of_matrix, preview_of_table
from reorder.io.questions import Question
from reorder.io.source import Source, load, unzipped
from reorder.matrix import AXES, NOUNS, Matrix

_NAMED, _LONGEST_NAME = 2, 20  # so that the summary fits beside the picture
_QUICKLY_JUDGED = 25_000  # columns, whose roles are found in a few seconds


@dataclass(frozen=True, eq=False)
class Reading:
    matrix: Matrix
    summary: str  # what was used, and what was set aside
    questions: list[Question]  # those of the matrix's notes that mark a real ambiguity
    used: Mapping[str, Any]  # the value of each option that played a part
    cells: tuple[Table, Roles] | None  # for a format that has cells of text

    @cached_property
    def preview(self) -> Preview:
        return preview_of_table(*self.cells) if self.cells else preview_of_matrix(self.matrix)


def read_with_account(source: Source, /, **options: Any) -> Reading:
    log = Log(Options.of(options))
    parsed = registry.parse(unzipped(load(source), log), log)
    if isinstance(parsed.content, Matrix):
        matrix, cells = with_kind(_moved_rows(parsed.content, log), (False, False), log), None
    else:
        matrix, cells = _from_grid(parsed, log)
    for axis in AXES:
        limits.check_labels(matrix.labels(axis), NOUNS[axis])
    matrix = replace(matrix, notes=[*log.notes, *matrix.notes, *_remarks(matrix)])
    return Reading(
        matrix, _summary(matrix, parsed.description, cells), log.questions, log.used, cells
    )


def _from_grid(parsed: Parsed, log: Log) -> tuple[Matrix, tuple[Table, Roles]]:
    assert not isinstance(parsed.content, Matrix)
    grid = parsed.content if parsed.layout else read_in_context(parsed.content, log)
    layout = parsed.layout or find_layout(grid, log)
    _check_width(layout)
    table, roles = infer(line_up(grid, layout, log), log, parsed.roles)
    if roles.keys:
        matrix = _moved_rows(pivot(table, roles.keys, roles.having("annotation"), log), log)
        return with_kind(matrix, (False, False), log), (table, roles)
    matrix = read_wide(table, roles, log)
    return with_kind(matrix, (roles.label is None, not table.header), log), (table, roles)


def _check_width(layout: Layout) -> None:
    """Where it would take long to find each column's role, all columns of numbers count."""
    if (columns := np.count_nonzero(layout.numeric)) > max(_QUICKLY_JUDGED, limits.LINES.value):
        raise limits.LINES.refusal(f"The table has {columns:,} columns of numbers")


def _moved_rows(matrix: Matrix, log: Log) -> Matrix:
    """With the roles that the user gave to rows, where those are not lines of the file."""
    described, left_out = (
        [*map(str, names)] for names in (log.options.annotation_rows, log.options.left_out_rows)
    )
    if not described and not left_out:
        return matrix
    if unknown := [label for label in described + left_out if label not in matrix.row_labels]:
        raise InputError(f"No row is called {quoted(unknown)}. Check the spelling.")
    is_moved = np.isin(matrix.row_labels, described + left_out)
    if is_moved.all():
        raise InputError("No row would be left for the values. Keep at least one.")
    annotations = dict(matrix.col_annotations)
    for i in np.flatnonzero(np.isin(matrix.row_labels, described)).tolist():
        texts = ["" if np.isnan(value) else f"{value:.15g}" for value in matrix.values[i]]
        annotations[unused_name(matrix.row_labels[i], annotations)] = texts
    return replace(matrix, col_annotations=annotations).take(np.flatnonzero(~is_moved))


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


def _summary(matrix: Matrix, described: str, cells: tuple[Table, Roles] | None) -> str:
    n, p = matrix.shape
    what = f"{count(n, 'row')} and {count(p, 'column')}"
    if matrix.kind != "table":
        what = f"the {'distances' if matrix.kind == 'distance' else 'similarities'} of {n:,} items"
    aside = {
        "Annotations": list({**matrix.row_annotations, **matrix.col_annotations}),
        "Set aside": _set_aside(*cells) if cells else [],
    }
    parts = [
        f"{title}: {listing((quote(name, _LONGEST_NAME) for name in names), _NAMED)}."
        for title, names in aside.items()
        if names
    ]
    return " ".join([f"Read {what} from {described}.", *parts])


def _set_aside(table: Table, roles: Roles) -> Sequence[str]:
    unused = ("summary", "left out")
    rows = [row for row, role in roles.rows.items() if role in unused]
    names = [table.name(col) for col, role in roles.columns.items() if role in unused]
    return list(filter(None, dict.fromkeys(names + table.row_names(rows, roles.having("label")))))
