"""The table that was found in a grid, with its header lined up over its columns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise, takewhile
from typing import Literal

import numpy as np

from reorder._support.wording import count, listing, quote, quoted
from reorder.errors import InputError
from reorder.io.grid import Grid, mostly, part, tally
from reorder.io.layout import column
from reorder.io.layout.evidence import readings_of
from reorder.io.numbers import Form, Sort
from reorder.io.options import ALIGNED, BELOW_LIMIT, SPACES, Column, Log
from reorder.io.questions import COVER_CODES, SHORT_LINES, STRAY_WORDS
from reorder.io.writing import is_tagged
from reorder.matrix import Floats, Indices, Mask

Role = Literal["label", "key", "value", "annotation", "summary", "left out"]

# From so many cells, the values stay in the memory of the grid rather than take as much again.
_WORTH_SHARING = 1_000_000
_MOST_OF_GRID = 0.9  # values that are a smaller share of the grid would keep too much else alive
_FEWEST_STAIRS = 3  # lines; two that differ by a cell are merely ragged


@dataclass(frozen=True, eq=False)
class Layout:
    """Rows and columns of the grid."""

    header: Indices
    body: Indices  # lines of values
    text_rows: Indices  # lines of words among them
    numeric: Mask  # for each column of the grid
    ticks: bool
    is_literal: bool = False  # its form has one meaning, so nothing is guessed from its numbers


def with_numeric_columns(grid: Grid, layout: Layout) -> Layout:
    sorts = part(grid.sorts, layout.body)
    numeric = sorts.max(axis=0) < Sort.TEXT
    mixed = sorts[:, ~numeric]
    ticks = tally(mixed == Sort.TICK, 0) if layout.ticks else 0
    numeric[~numeric] = (
        tally(mixed == Sort.NUMBER, 0) + ticks >= tally(mixed >= Sort.TEXT, 0) - ticks
    )
    numeric &= layout.numeric.any()
    return replace(layout, numeric=numeric)


@dataclass(frozen=True, eq=False)
class Table:
    grid: Grid
    layout: Layout
    columns: list[int]
    header: list[list[str]]  # every header line, with a text for each column of the grid
    all_rows: Indices  # the body before any row was set aside, by which rows are numbered
    label_row: int | None = None  # the header line that the user chose for the columns' labels
    _columns: dict[int, column.Column] = field(default_factory=dict, init=False)

    @property
    def body(self) -> Indices:
        return self.layout.body

    def __getitem__(self, col: int) -> column.Column:
        if col not in self._columns:
            about = self.heading(col), bool(self.layout.numeric[col])
            self._columns[col] = column.Column(self.grid, self.body, col, *about)
        return self._columns[col]

    @property
    def described_rows(self) -> list[int]:
        """The header's lines, and the other lines of words."""
        return [*self.layout.header.tolist(), *self.layout.text_rows.tolist()]

    def sample(self, cols: Sequence[int] | Indices, most: int = column.SAMPLE) -> Floats:
        """Return the numbers in these columns, on lines from all over the body."""
        rows = column.spread_out(self.body, most)
        return self.grid.numbers[rows[:, None], np.array(cols, np.intp)]

    def without(self, rows: list[int]) -> Table:
        if not rows:
            return self
        layout = replace(self.layout, body=np.setdiff1d(self.body, rows))
        return replace(self, layout=with_numeric_columns(self.grid, layout))

    @cached_property
    def naming_line(self) -> int:
        """The header line that labels the columns: the most varied, or else the lowest."""
        if self.label_row is not None:
            return self.label_row
        numeric, rest = self._spanned or self.columns, self.columns[1:]
        if len(numeric) < 2 <= len(rest) and not all(self.header[0][col] for col in rest):
            numeric = rest  # the values may be words
        lines = [[line[col].strip() for col in numeric] for line in self.header]
        tagged = [
            is_tagged(line[self.columns[0]], [line[c] for c in numeric]) for line in self.header
        ]
        variety = [
            0 if tag else len({*texts} - {""}) for tag, texts in zip(tagged, lines, strict=True)
        ]
        if max(variety) == len(numeric):
            return variety.index(len(numeric))
        # Under merged headings stands the line that has a text for every column.
        full = [k for k, texts in enumerate(lines) if variety[k] and all(texts)]
        apart = (k for k in full if len(set(zip(*lines[: k + 1], strict=True))) == len(numeric))
        return next(apart, max(reversed(full or range(len(lines))), key=variety.__getitem__))

    @cached_property
    def _spanned(self) -> list[int]:
        """The columns that a merged heading may span."""
        return [col for col in self.columns[1:] if self.layout.numeric[col]]

    def line(self, row: int) -> list[str]:
        """A text for each column of the grid, with merged headings spread over their columns."""
        if row not in self.layout.header:
            return self.grid.row(row, np.arange(self.grid.width))
        k = self.layout.header.tolist().index(row)
        texts = list(self.header[k])
        above = self.line(self.layout.header[k - 1]) if 0 < k < self.naming_line else None
        for left, col in pairwise(self._spanned if k < self.naming_line else ()):
            # A heading does not reach past the start of a wider one above it.
            if not texts[col].strip() and not (above and above[col] != above[left]):
                texts[col] = texts[left]
        return texts

    @cached_property
    def merged_lines(self) -> list[list[str]]:
        """The lines above the naming line, if its texts repeat and theirs span several columns."""
        if len(self.header) < 2 or self.layout.is_literal:
            return []
        names = [self.header[self.naming_line][col].strip() for col in self._spanned]
        above = self.layout.header[: self.naming_line] if len(set(names)) < len(names) else ()
        return [self.line(row) for row in above]

    @cached_property
    def blocks(self) -> dict[int, str]:
        """By row, where the years in the second column start again and again: the name that the
        first column gives to that run of years, on its first line or over its first few."""
        first, *rest = (self[col] for col in self.columns[:2])
        is_sparse = not first.is_numeric and np.mean(first.sorts == Sort.BLANK) >= 1 / 2
        if not (is_sparse and rest and rest[0].is_numeric):
            return {}
        years = rest[0].numbers
        runs = np.split(self.body, np.flatnonzero(years == years[0])[1:])
        names = [[text.strip() for text in self.grid.column(first.place, run)] for run in runs]
        if len(runs) < 2 or not column.are_years(rest[0].known) or not all(n[0] for n in names):
            return {}
        whole = (" ".join(takewhile(bool, own)) for own in names)
        return {row: name for run, name in zip(runs, whole, strict=True) for row in run.tolist()}

    def texts(self, col: int, rows: Sequence[int] | Indices) -> list[str]:
        texts = self.grid.column(col, rows)
        is_blocked = col == self.columns[0] and self.blocks
        return list(map(self.blocks.get, rows, texts)) if is_blocked else texts

    def labels(self, rows: Sequence[int] | Indices, cols: list[int]) -> list[str]:
        """Return the texts in these columns, joined. A blank yields to a group's name before it."""
        if len(cols) != 1:
            texts = zip(*(self.texts(col, rows) for col in cols), strict=True)
            return [" ".join(filter(None, map(str.strip, own))) for own in texts]
        labels, before = self.grid.column(cols[0], rows), cols[0] - 1
        if before == self.columns[0] and not self.layout.numeric[before]:
            groups = self.grid.column(before, rows)
            return [own if own.strip() else name for own, name in zip(labels, groups, strict=True)]
        return labels

    def row_names(self, rows: Sequence[int], cols: list[int]) -> list[str]:
        """Return what the user calls these rows: their labels, or else their numbers."""
        described = self.described_rows
        if self.header:
            del described[self.naming_line]
        names = []
        for row, text in zip(rows, self.labels(rows, cols) or [""] * len(rows), strict=True):
            if cols and row in self.layout.header:
                text = self.line(row)[cols[0]]
            if row in described:
                text = text.strip() or f"Heading {described.index(row) + 1}"
            names.append(text or str(np.searchsorted(self.all_rows, row) + 1))
        return names

    def heading(self, col: int) -> str:
        if not self.header:
            return ""
        lines = self.header[self.naming_line :: -1]  # a merged corner has its text at the top
        return next((line[col] for line in lines if line[col].strip()), "")

    def name(self, col: int) -> str:
        above = [line[col].strip() for line in self.merged_lines if self.layout.numeric[col]]
        parts = dict.fromkeys([*above, self.heading(col).strip()])
        return " ".join(filter(None, parts)) or f"Column {col + 1}"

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
        return steps.pop() if len(self.body) >= _FEWEST_STAIRS and steps in ({1}, {-1}) else 0

    def values(self, cols: list[int], log: Log) -> Floats:
        """The numbers in these columns, with notes on anything unusual among them."""
        grid = self.grid
        values = part(grid.numbers, self.body, cols)
        sorts, forms = part(grid.sorts, self.body, cols), part(grid.forms, self.body, cols)
        is_plain = sorts.max() < Sort.TEXT and not forms.any()
        if is_plain and values.size >= max(_WORTH_SHARING, _MOST_OF_GRID * grid.numbers.size):
            values.flags.writeable = False
            return values
        values = values.copy()

        def example(cells: np.ndarray) -> str:
            i, j = np.unravel_index(np.argmax(cells), cells.shape)
            return f"{quote(grid.text(self.body[i], cols[j]))} on {grid.where(self.body[i])}"

        words = sorts == Sort.TEXT if self.layout.ticks else sorts >= Sort.TEXT
        if words.any():
            values[words] = np.nan
            text = f"{count(int(words.sum()), 'cell')}, such as {example(words)}"
            some = cols if self.layout.ticks else np.array(cols)[words.any(axis=0)].tolist()
            others = readings_of(["annotation"], "columns", some, log) if some != cols else {}
            if all(self[col].levels <= column.FEW_LEVELS for col in some):
                levels = [
                    *(log.options.levels or {}).items(),
                    *((self.name(c), None) for c in some),
                ]
                others = {"As categories": {"levels": dict(levels)}} | others
            log.flag(
                STRAY_WORDS, f"Not a number, and so left missing: {text}.", others, "As missing"
            )
        for form in map(Form, np.unique(forms[forms > 0])):
            cell = example(forms == form)
            if form == Form.AMBIGUOUS:
                marks = [("Decimal point", "."), ("Decimal comma", ",")]
                text = f"Read {cell} as {values[forms == form][0]:.15g}. Is the decimal mark right?"
                log.ask("decimal", text, dict(marks if log.used["decimal"] == "." else marks[::-1]))
            elif form == Form.BELOW:
                values[forms == form] *= _below_limit(int(np.sum(forms == form)), cell, log)
            elif form == Form.COVER:
                text = f"Read cover codes such as {cell}: r as 0.1, + as 0.5, and a dot as 0."
                log.flag(COVER_CODES, text)
            else:
                log.holds_correlations |= form == Form.STARRED and not np.any(np.abs(values) > 1)
                log.notes.append(_FORM_NOTES[form].format(cell))
        return values


def _below_limit(cells: int, example: str, log: Log) -> float:
    """The factor for a value that is only known to lie below a limit. Half is the usual one."""
    rule = log.used["below_limit"] = log.options.below_limit or "half"
    text = f"{count(cells, 'value')} below a limit, such as {example}, became {BELOW_LIMIT[rule]}."
    if log.options.below_limit:
        log.notes.append(text)
    log.ask("below_limit", text, {"Half the limit": "half", "Missing": "missing"})
    return {"half": 0.5, "limit": 1.0, "zero": 0.0, "missing": np.nan}[rule]


_FORM_NOTES = {
    Form.FLAGGED: "Flags were dropped from figures such as {}.",
    Form.WITH_ERROR: "Of cells such as {}, the first figure was read.",
    Form.ABOVE: "Values above a limit, such as {}, were read as that limit.",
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
        lacks_corner = header[-1][0] and mostly(ends > width)
        if width + 1 == ends.max() and (lacks_corner or grid.separator in (SPACES, ALIGNED)):
            header, shift = [["", *line[:-1]] for line in header], 1
        usual = width + shift
    headed = np.array([any(line[c].strip() for line in header) for c in every])
    in_use = part(grid.filled, body).any(axis=0) | headed
    if (log.options.label_row or 0) >= max(1, len(header)):
        lines = count(len(header), "header row")
        raise InputError(f"The table has {lines}. Count label_row from 0.")
    label_row = log.options.label_row if header else None
    table = Table(grid, layout, np.flatnonzero(in_use).tolist(), header, body, label_row)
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
        SHORT_LINES,
        f"{count(len(short), 'line')} ended early ({listing(grid.lines[short].tolist())}). "
        "The cells at the end were taken as blank; check that none is missing in the middle.",
    )
