"""Every size limit. A `Limit` can be changed through the environment variable that it names."""

import os
from collections.abc import Sequence
from dataclasses import dataclass

from reorder._support.wording import quote
from reorder.errors import InputError

_USE_LESS = "Use a part of the data"
# The limits count values. Until those have been found in a file, it is allowed so much else: a
# share of the limit on cells, or this many if that is more, and so many lines and columns.
_OTHER_SHARE, _OTHER_CELLS, _OTHER_LINES = 0.1, 1_000_000, 1_000


@dataclass(frozen=True)
class Limit:
    variable: str
    default: int
    unit: str
    meaning: str
    demo: int | None = None  # on a public demo, where that differs
    least: int = 1

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable)
        if text is None:
            return self.default
        if not text.strip().isdecimal() or int(text) < self.least:
            raise InputError(
                f"Set {self.variable} to a whole number of {self.least} or more, not {text!r}."
            )
        return int(text)

    def refusal(self, what: str, cure: str = _USE_LESS) -> InputError:
        return InputError(
            f"{what}, which is over the limit of {self.value:,} {self.unit}. {cure}, "
            f"or ask whoever runs Reorder to raise {self.variable}."
        )


CELLS = Limit("REORDER_MAX_CELLS", 50_000_000, "cells", "in a table", 250_000)
LINES = Limit("REORDER_MAX_ROWS", 1_000_000, "rows or columns", "in a table", 20_000)
RECORDS = Limit("REORDER_MAX_RECORDS", 10_000_000, "lines", "in a list of records", 100_000)
# A whole gene can serve as a label, and a workbook's cell takes 32,767.
LABEL = Limit("REORDER_MAX_LABEL", 10_000, "letters", "in the label of a row or a column")
MEGABYTES = Limit("REORDER_MAX_MEGABYTES", 1_000, "MB", "in a file, packed or unpacked", 10)
PAIRED_ITEMS = Limit("REORDER_MAX_PAIRED", 12_000, "rows or columns", "compared in pairs", 3_000)
SECONDS = Limit("REORDER_MAX_SECONDS", 120, "seconds", "that a method is expected to take", 30)
JOB_SECONDS = Limit("REORDER_JOB_SECONDS", 600, "seconds", "that any job takes", 60)
JOB_MEGABYTES = Limit(
    "REORDER_JOB_MEGABYTES", 8_000, "MB", "of memory in each worker, which gets 500 at least", 2_500
)
WORKERS = Limit("REORDER_WORKERS", min(max(os.cpu_count() or 1, 4), 8), "workers", "at once")
LINKED_SIDE = Limit("REORDER_MAX_LINKED_SIDE", 1_000, "rows or columns", "in a plain link", 500)
DRAFTS = Limit("REORDER_MAX_DRAFTS", 50, "drafts", "of one person", 10)
DRAFT_DAYS = Limit("REORDER_DRAFT_DAYS", 30, "days", "for an unchanged draft, and in the bin", 1)
DRAFT_MEGABYTES = Limit("REORDER_DRAFT_MEGABYTES", 5_000, "MB", "in everyone's drafts", 500)
KEEP_DAYS = Limit(
    "REORDER_KEEP_DAYS", 0, "days", "for any unchanged session or experiment; 0 is for ever", 2, 0
)
SESSIONS = Limit("REORDER_MAX_SESSIONS", 1_000, "sessions", "named or shared by one person", 20)
OWNER_MEGABYTES = Limit("REORDER_OWNER_MEGABYTES", 20_000, "MB", "saved by one person", 50)
STORE_MEGABYTES = Limit("REORDER_STORE_MEGABYTES", 1_000_000, "MB", "saved by everyone", 2_000)
GALLERY = Limit("REORDER_MAX_GALLERY", 10, "entries", "of one person in the gallery", 0, 0)
EXPERIMENTS = Limit("REORDER_MAX_EXPERIMENTS", 30, "experiments", "of one person", 3)
RUNS = Limit("REORDER_MAX_RUNS", 100_000, "runs", "in an experiment", 1_000)
ALL = [limit for limit in list(globals().values()) if isinstance(limit, Limit)]
LONGEST_NAME, LONGEST_NOTES = 200, 5_000  # of a session, in letters


def check_settings() -> None:
    """A mistyped limit is better found at the start than by a visitor."""
    for limit in ALL:
        _ = limit.value


def check_cells(cells: int, what: str, cure: str = _USE_LESS) -> None:
    """Call before the memory is taken."""
    if cells > CELLS.value:
        raise CELLS.refusal(f"{what} would have {cells:,} cells", cure)


def check_shape(rows: int, cols: int, what: str = "The table", cure: str = _USE_LESS) -> None:
    """Call before the memory is taken."""
    if max(rows, cols) > LINES.value:
        raise LINES.refusal(f"{what} would have {rows:,} rows and {cols:,} columns", cure)
    check_cells(rows * cols, f"{what}, of {rows:,} rows and {cols:,} columns,", cure)


def most_file_cells() -> int:
    """Return how many cells a file may have, with its labels, annotations, titles and totals."""
    return CELLS.value + max(_OTHER_CELLS, int(_OTHER_SHARE * CELLS.value))


def most_file_lines() -> int:
    return RECORDS.value + _OTHER_LINES


def check_file_cells(cells: int, what: str = "The file") -> None:
    if cells > most_file_cells():
        check_cells(cells, what)


def check_file_shape(lines: int, width: int) -> None:
    """Refuse a file that cannot be within the limits, whichever of its cells prove to be values."""
    check_file_cells(lines * width)
    if lines > most_file_lines():
        raise RECORDS.refusal("The file has more lines than can be read")
    if width > LINES.value + _OTHER_LINES:
        raise LINES.refusal(f"The file has {width:,} columns")


def check_records(records: int) -> None:
    if records > RECORDS.value:
        raise RECORDS.refusal(f"The file has {records:,} records")


def check_bytes(size: int, what: str) -> None:
    if size > MEGABYTES.value * 1_000_000:
        raise MEGABYTES.refusal(f"{what} takes {size / 1e6:,.0f} MB or more")


def check_labels(labels: Sequence[str], noun: str) -> None:
    if len(longest := max(labels, key=len)) > LABEL.value:
        what = f"The {noun} label {quote(longest, 30)} has {len(longest):,} letters"
        raise LABEL.refusal(what, "Shorten it, or check the file for a stray quotation mark")
