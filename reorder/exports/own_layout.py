"""A reordered table in the layout and with the cells of the user's own file.

A cell of the file is used wherever it still says what the table says. All else, such as a
corrected cell, a new name or a sum of merged rows, is written from the table.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from reorder.exports.cells import Cell, as_date, as_stored, as_written, written_like
from reorder.exports.sheet import Form, Sheet, of_matrix
from reorder.io.cell_types import CellType, NumberFormat
from reorder.io.grid import Grid
from reorder.io.numbers import Sort
from reorder.io.writing import unguard
from reorder.matrix import Axis, Indices, Mask
from reorder.prepare.steps.prepared import Prepared

if TYPE_CHECKING:
    from reorder.io.reading import Reading

_IN_USE = ("label", "annotation")
_DROPPED = -1
_STALE = " (before edits)"  # after the heading of a total that the table no longer adds up to


def form_of(reading: Reading | None, separator: str | None = None) -> Form:
    """That of a CSV file. A spreadsheet that writes decimal commas expects semicolons."""
    own = reading.used.get("separator") if reading else None
    if reading is None or own is None:
        return Form(separator=separator or ",")
    decimal = reading.used.get("decimal", ".")
    usual = ";" if own == ";" or (decimal == "," and own != ",") else ","
    return Form(separator=separator or usual, decimal=decimal)


def as_typed(reading: Reading, table: Prepared, form: Form) -> Sheet:
    """`table.original` is what is written. It was prepared from the matrix of the `reading`."""
    if reading.cells is None or reading.cells[1].keys or reading.used.get("mirror"):
        return of_matrix(table.original, form, _look_of_records(reading))  # not typed one by one
    return _Writer(reading, table, form).sheet()


def _look_of_records(reading: Reading) -> NumberFormat:
    """The one format of the column that was pivoted, unless its records were only counted."""
    if reading.cells is None or reading.used.get("combine") == "count":
        return ""
    table, roles = reading.cells
    if not (stored := table.grid.stored):
        return ""
    at = np.ix_(table.body, np.array(roles.having("value"), np.intp))
    styles = np.unique(stored.styles[at][stored.types[at] == CellType.NUMBER])
    return stored.formats[styles[0]] if len(styles) == 1 else ""


@dataclass(frozen=True, eq=False)
class _Side:
    """A column beside the values, or a row above or below them."""

    place: int | None  # in the file, if it has it
    cells: Sequence[str]  # one for each row, or each column, of values
    heading: str | None = None  # unless the file's still holds
    is_label: bool = False


@dataclass(frozen=True, eq=False)
class _Items:
    """The rows or the columns of values."""

    axis: Axis
    in_file: Indices  # the place in the grid of each that was read
    chosen: Indices  # those that are written, among those that were read
    is_merged: Mask
    roles: Mapping[int, str]  # of the file's lines across them, which hold no values
    cells_in: Callable[[int, Indices], list[str]]  # those of such a line, at these places


class _Writer:
    def __init__(self, reading: Reading, prepared: Prepared, form: Form) -> None:
        assert reading.cells
        self._table, roles = reading.cells
        self._grid: Grid = self._table.grid
        self._form, self._read, self._is_turned = form, reading.matrix, prepared.is_turned
        self._decimal = reading.used.get("decimal", ".")
        self._gap = "NA" if reading.used.get("blanks") == "zero" else ""
        self._line, self._model = cache(self._line_of), cache(self._model_of)
        shown, step = prepared.original, -1 if prepared.is_turned else 1
        self._shown = (
            replace(shown.transposed(), corner=reading.matrix.corner) if step < 0 else shown
        )
        places, sizes = prepared.places[::step], prepared.sizes[::step]
        body = self._table.body
        beside = {col: role for col, role in roles.columns.items() if role != "value"}
        described = {row: role for row, role in roles.rows.items() if role in _IN_USE}
        self._rows = _Items(
            "rows",
            body[[roles.rows.get(row) != "summary" for row in body.tolist()]],
            places[0],
            sizes[0] > 1,
            beside,
            lambda col, rows: self._texts(rows, np.full(len(rows), col), beside[col] == "label"),
        )
        self._cols = _Items(
            "cols",
            np.array(roles.having("value")),
            places[1],
            sizes[1] > 1,
            described,
            lambda row, cols: [self._line(row)[col] for col in cols.tolist()],
        )
        self._changed = self._changed_cells()

    def _changed_cells(self) -> Mask:
        was, now = self._read.take(self._rows.chosen, self._cols.chosen), self._shown
        changed = (was.values != now.values) & ~(np.isnan(was.values) & np.isnan(now.values))
        return changed | self._rows.is_merged[:, None] | self._cols.is_merged

    def _cells(self, rows: Indices, cols: Indices, may_be_codes: bool = False) -> list[str]:
        texts = self._grid.texts_at(rows, cols)
        if not self._form.is_typed:
            return texts
        if stored := self._grid.stored:
            looks = [stored.formats[k] for k in stored.styles[rows, cols].tolist()]
            return list(map(as_stored, texts, stored.types[rows, cols].tolist(), looks))
        return as_written(texts, self._decimal, may_be_codes)

    def _texts(self, rows: Indices, cols: Indices, are_names: bool) -> list[str]:
        """In a file of text, a name such as 1.10 only looks like a number."""
        if are_names and self._form.is_typed and not self._grid.stored:
            return [as_date(unguard(text)) for text in self._grid.texts_at(rows, cols)]
        return [unguard(cell) for cell in self._cells(rows, cols, may_be_codes=True)]

    def _line_of(self, row: int) -> list[str]:
        """A heading may have been moved over its column, or spread over several."""
        cols = np.arange(self._grid.width)
        cells = self._texts(np.full(len(cols), row), cols, row in self._table.layout.header)
        typed = {cell: cell for cell in cells}
        return [typed.get(text, text) for text in map(unguard, self._table.line(row))]

    def _values(self, down: Indices, across: Indices) -> list[list[str]]:
        """The cells at these places among the values, which broadcast to a rectangle."""
        i, j = (part.ravel() for part in np.broadcast_arrays(down, across))
        rows, cols = (
            self._rows.in_file[self._rows.chosen[i]],
            self._cols.in_file[self._cols.chosen[j]],
        )
        cells = self._cells(rows, cols)
        for k in np.flatnonzero(self._changed[i, j]).tolist():
            is_number = self._grid.sorts[rows[k], cols[k]] == Sort.NUMBER
            line = rows[k] if self._read.row_units else cols[k]
            cells[k] = self._new_cell(i[k], j[k], cells[k] if is_number else self._model(int(line)))
        width = np.broadcast(down, across).shape[1]
        return [cells[k : k + width] for k in range(0, len(cells), width)]

    def _model_of(self, line: int) -> str:
        """A number of that column, or of that row if each row has its own unit."""
        at = (line, self._cols.in_file) if self._read.row_units else (self._rows.in_file, line)
        rows, cols = np.broadcast_arrays(*at)
        first = np.flatnonzero(self._grid.sorts[rows, cols] == Sort.NUMBER)[:1]
        return next(iter(self._cells(rows[first], cols[first])), "")

    def _new_cell(self, i: int, j: int, model: str) -> str:
        value = float(self._shown.values[i, j])
        if value != value:
            return self._gap
        if (level := self._shown.level(i, j)) is not None:
            return level
        text = written_like(model, value, self._form.decimal)
        if not self._form.is_typed:
            return text
        return Cell(text, value, model.look if isinstance(model, Cell) else "")

    def _sides(self, items: _Items) -> list[_Side]:
        """Each of the file's lines that is still of use, and then what the file lacks."""
        read, shown, axis = self._read, self._shown, items.axis
        typed = {place: items.cells_in(place, items.in_file) for place in sorted(items.roles)}
        naming = [place for place in typed if items.roles[place] == "label"]
        label = naming[0] if len(naming) == 1 else None
        free = [p for p in typed if p != label and items.roles[p] in _IN_USE]
        names = _annotations_at({place: typed[place] for place in free}, read.annotations(axis))
        sides = []
        for place, cells in typed.items():
            if place == label:
                own = _kept(cells, read.labels(axis), shown.labels(axis), items.chosen)
                is_new = axis == "rows" and (shown.corner != read.corner or self._is_turned)
                corner = "" if self._is_turned else shown.corner
                sides.append(_Side(place, own, corner if is_new else None, is_label=True))
            elif place not in names:
                sides.append(self._set_aside(items, place, cells))
            elif (name := names[place]) in shown.annotations(axis):
                was, now = read.annotations(axis)[name], shown.annotations(axis)[name]
                sides.append(_Side(place, _kept(cells, was, now, items.chosen)))
        labels = read.labels(axis)
        is_renamed = [labels[k] for k in items.chosen.tolist()] != list(shown.labels(axis))
        if not naming or (label is None and is_renamed):
            sides.insert(0, _Side(None, shown.labels(axis), shown.corner, is_label=True))
        added = {k: v for k, v in shown.annotations(axis).items() if k not in names.values()}
        return sides + [_Side(None, entries, name) for name, entries in added.items()]

    def _set_aside(self, items: _Items, place: int, cells: list[str]) -> _Side:
        pairs = zip(items.chosen.tolist(), items.is_merged, strict=True)
        own = ["" if is_merged else cells[k] for k, is_merged in pairs]
        if items.roles[place] != "summary":
            return _Side(place, own)
        is_stale = (
            self._changed[~items.is_merged].any() or len(self._cols.chosen) < self._read.shape[1]
        )
        return _Side(place, own, self._table.name(place) + _STALE if is_stale else None)

    def _crossing(self, row: _Side, col: _Side, is_top: bool, is_first: bool) -> str:
        """Where a row of headings meets a column beside the values."""
        if is_top and (col.heading is not None or row.place is None):
            return self._table.name(col.place or 0) if col.heading is None else col.heading
        if row.place is None:
            return (row.heading or "") if is_first else ""
        return "" if col.place is None else self._line(row.place)[col.place]

    def _owners(self, columns: list[_Side]) -> dict[_Side, int]:
        """A column that shares a merged heading with one column of values, as a margin of error
        does with its estimate, stays beside it. Return the new place of that column."""
        if self._is_turned or not (lines := self._table.merged_lines):
            return {}
        headings = [tuple(line[col] for line in lines) for col in range(self._grid.width)]
        read = [headings[col] for col in self._cols.in_file.tolist()]
        if len(set(read)) < len(read):
            return {}
        places = dict.fromkeys(read, _DROPPED) | {
            read[k]: j for j, k in enumerate(self._cols.chosen)
        }
        return {
            side: places[headings[side.place]]
            for side in columns
            if side.place is not None
            and self._rows.roles[side.place] == "left out"
            and headings[side.place] in places
        }

    def sheet(self) -> Sheet:
        columns, rows = (self._sides(items) for items in (self._rows, self._cols))
        start, end = self._cols.in_file[0], self._rows.in_file[-1]
        after = [side for side in columns if side.place is not None and side.place > start]
        below = [side for side in rows if side.place is not None and side.place > end]
        if self._is_turned:  # rows of words are best found above the values
            after = [side for side in after if self._rows.roles[side.place or 0] not in _IN_USE]
        before = [side for side in columns if side not in after]
        owners = self._owners(after)
        after = [side for side in after if owners.get(side) != _DROPPED]
        above = [side for side in rows if side not in below]
        top = next(side for side in rows if side.is_label)
        first = next((side for side in columns if side.is_label), columns[0])

        def line(row: _Side) -> list[str]:
            ends = [self._crossing(row, col, row is top, col is first) for col in before + after]
            if owners and row.place in self._table.layout.header[: self._table.naming_line]:
                ends = [
                    "" if col in owners else end
                    for col, end in zip(before + after, ends, strict=True)
                ]
            return [*ends[: len(before)], *row.cells, *ends[len(before) :]]

        n, p = self._shown.shape
        places = [*range(-len(before), p), *(owners.get(side, p) for side in after)]
        sheet = Sheet(
            (n, p),
            lambda some: self._values(some[:, None], np.arange(p)),
            list(map(line, above)),
            [side.cells for side in before],
            list(map(line, below)),
            [side.cells for side in after],
            np.argsort(places, kind="stable").tolist() if owners else (),
        )
        if self._is_turned:
            return _turned(sheet, lambda some: self._values(np.arange(n), some[:, None]))
        return sheet


def _annotations_at(
    lines: Mapping[int, list[str]], annotations: Mapping[str, Sequence[str]]
) -> dict[int, str]:
    """The annotation that was read from each line, told by its entries: names may be made up."""
    found: dict[int, str] = {}
    for name, entries in annotations.items():
        for place, cells in lines.items():
            if place not in found and _says(cells, entries):
                found[place] = name
                break
    return found


def _says(cells: Sequence[str], entries: Sequence[str]) -> bool:
    """A cell may have its line's name before it, or be blank below one that holds for it too."""
    pairs = zip(map(str.strip, cells), map(str.strip, entries), strict=True)
    fits = (cell in ("", entry) or cell.endswith(f": {entry}".strip()) for cell, entry in pairs)
    return all(fits) and any(map(str.strip, cells)) == any(map(str.strip, entries))


def _kept(cells: list[str], was: Sequence[str], now: Sequence[str], chosen: Indices) -> list[str]:
    """In a new order, a blank no longer stands below the cell that it repeats."""
    return [
        cells[k] if entry == was[k] and cells[k].strip() else entry
        for k, entry in zip(chosen.tolist(), now, strict=True)
    ]


def _turned(sheet: Sheet, texts: Callable[[Indices], list[list[str]]]) -> Sheet:
    (n, p), left = sheet.shape, len(sheet.before)

    def line(j: int, cells: Sequence[str]) -> list[str]:
        return [*(row[j] for row in sheet.above), *cells, *(row[j] for row in sheet.below)]

    return Sheet(
        (p, n),
        texts,
        [line(j, cells) for j, cells in enumerate(sheet.before)],
        [row[left : left + p] for row in sheet.above],
        [line(j, cells) for j, cells in enumerate(sheet.after, left + p)],
        [row[left : left + p] for row in sheet.below],
    )
