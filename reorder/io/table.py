"""The table that was found in a grid, with its header lined up over its columns."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from reorder.errors import InputError
from reorder.io.grid import Grid, part
from reorder.io.layout import Layout
from reorder.io.numbers import Form, Sort
from reorder.io.options import ALIGNED, SPACES, Column, Log
from reorder.io.writing import is_tagged
from reorder.matrix import Floats, Indices
from reorder.wording import count, listing, quote, quoted


@dataclass(frozen=True, eq=False)
class Table:
    grid: Grid
    layout: Layout
    columns: list[int]
    header: list[list[str]]  # every header line, with a text for each column of the grid
    shift: int  # cells by which the header was moved to the right; 1 if it had no corner
    _texts: dict[int, list[str]] = field(default_factory=dict)

    @property
    def body(self) -> Indices:
        return self.layout.body

    @cached_property
    def naming_line(self) -> int:
        """The header line that labels the columns: the most varied, or else the lowest."""
        numeric = [col for col in self.columns[1:] if self.layout.numeric[col]] or self.columns
        lines = [(line[self.columns[0]], [line[c] for c in numeric]) for line in self.header]
        variety = [0 if is_tagged(name, texts) else len(set(texts) - {""}) for name, texts in lines]
        best = [k for k, distinct in enumerate(variety) if distinct == max(variety)]
        return best[0] if max(variety) == len(numeric) else best[-1]

    def heading(self, col: int) -> str:
        if not self.header:
            return ""
        lines = self.header[self.naming_line :: -1]  # a merged corner has its text at the top
        return next((line[col] for line in lines if line[col].strip()), "")

    def name(self, col: int) -> str:
        return self.heading(col).strip() or f"Column {col + 1}"

    def texts(self, col: int) -> list[str]:
        if col not in self._texts:
            self._texts[col] = self.grid.column(col, self.body)
        return self._texts[col]

    def numbers(self, col: int) -> Floats:
        return self.grid.numbers[self.body, col]

    def find(self, wanted: Column) -> int:
        for col in self.columns:
            if wanted in (col, self.heading(col), self.name(col)):
                return col
        names = quoted(map(self.name, self.columns), 12)
        raise InputError(f"The file has no column {quote(wanted)}. Its columns are {names}.")

    @cached_property
    def stairs(self) -> int:
        """1 or −1 if each line is one cell longer or shorter than the last, else 0."""
        steps = set(np.diff(self.grid.widths[self.body]).tolist())
        return steps.pop() if len(self.body) > 2 and steps in ({1}, {-1}) else 0

    def values(self, cols: list[int], log: Log) -> Floats:
        """The numbers in these columns, with notes on anything unusual among them."""
        grid = self.grid
        values = part(grid.numbers, self.body, cols).copy()
        sorts, forms = part(grid.sorts, self.body, cols), part(grid.forms, self.body, cols)

        def example(cells: np.ndarray) -> str:
            i, j = np.unravel_index(np.argmax(cells), cells.shape)
            return f"{quote(grid.text(self.body[i], cols[j]))} on {grid.where(self.body[i])}"

        words = sorts == Sort.TEXT if self.layout.ticks else sorts >= Sort.TEXT
        if words.any():
            values[words] = np.nan
            log.flag(
                f"Not a number, and so left missing: {count(int(words.sum()), 'cell')}, such as "
                f"{example(words)}. Correct the file, or make that column an annotation."
            )
        for form in map(Form, np.unique(forms[forms > 0])):
            cell = example(forms == form)
            if form == Form.AMBIGUOUS:
                read_as = f"{values[forms == form][0]:.15g}"
                log.ask("decimal", f"Read {cell} as {read_as}. If not, change the decimal mark.")
            else:
                log.notes.append(_FORM_NOTES[form].format(cell))
        return values


_FORM_NOTES = {
    Form.PERCENT: "Percentages such as {} were read as fractions: 50% is 0.5.",
    Form.CURRENCY: "Currency signs were dropped from cells such as {}; nothing was converted.",
    Form.STARRED: "Footnote marks were dropped from cells such as {}.",
    Form.OTHER_MARK: "The file mixes decimal points and commas; {} was read by its own mark.",
}


def line_up(grid: Grid, layout: Layout, log: Log) -> Table:
    """Put the header over its columns, and refuse lines that are too long for it."""
    body, every = layout.body, np.arange(grid.width)
    header = [grid.row(row, every) for row in layout.header]
    usual = int(np.bincount(grid.widths[body]).argmax())
    ends = grid.width - np.argmax(part(grid.filled, body)[:, ::-1], axis=1)
    shift = 0
    if header:
        width = int(grid.widths[layout.header[-1]])
        if header[-1][0] == "#" and grid.separator in (SPACES, ALIGNED) and width > usual:
            header, width = [[*line[1:], ""] for line in header], width - 1
        lacks_corner = header[-1][0] and np.mean(ends > width) > 0.5
        if width + 1 == ends.max() and (lacks_corner or grid.separator in (SPACES, ALIGNED)):
            header, shift = [["", *line[:-1]] for line in header], 1
        usual = width + shift
    headed = np.array([any(line[c].strip() for line in header) for c in every])
    in_use = part(grid.filled, body).any(axis=0) | headed
    table = Table(grid, layout, np.flatnonzero(in_use).tolist(), header, shift)
    long = np.flatnonzero(ends > usual)
    if len(long) and (header or not table.stairs):
        row = body[long[0]]
        more = f" (so have {count(len(long) - 1, 'more line')})" if len(long) > 1 else ""
        raise InputError(
            f"There are {ends[long[0]]} cells on {grid.where(row)}{more}, but the table has "
            f"{usual} columns: {quote(grid.whole_line(row))}. Remove the extra cells, or put "
            "quotation marks around any cell that holds the separator."
        )
    if shift:
        log.notes.append("The header is one cell short, so the first column holds the row labels.")
    _check_short_lines(table, log)
    return table


def _check_short_lines(table: Table, log: Log) -> None:
    grid = table.grid
    short = table.body[grid.widths[table.body] <= table.columns[-1]]
    if len(short) == 0 or table.stairs:
        return
    if grid.separator in (SPACES, ALIGNED):
        raise InputError(
            f"There are too few cells on {grid.where(short[0])}: "
            f"{quote(grid.whole_line(short[0]))}. With spaces between cells, there is no telling "
            "which are missing. Write NA in each gap, and put quotation marks around labels that "
            "hold spaces."
        )
    log.flag(
        f"{count(len(short), 'line')} ended early ({listing(grid.lines[short].tolist())}). "
        "The cells at the end were taken as blank; check that none is missing in the middle."
    )
