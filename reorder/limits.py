"""Every size limit. A `Limit` can be changed through the environment variable that it names."""

import os
from dataclasses import dataclass

from reorder.errors import InputError

_USE_LESS = "Use a part of the data"


@dataclass(frozen=True)
class Limit:
    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable)
        if text is None:
            return self.default
        if not text.strip().isdecimal() or int(text) == 0:
            raise InputError(f"Set {self.variable} to a whole number above 0, not {text!r}.")
        return int(text)

    def refusal(self, what: str, cure: str = _USE_LESS) -> InputError:
        return InputError(
            f"{what}, which is over the limit of {self.value:,} {self.unit}. {cure}, "
            f"or ask whoever runs Reorder to raise {self.variable}."
        )


CELLS = Limit("REORDER_MAX_CELLS", 50_000_000, "cells")
LINES = Limit("REORDER_MAX_ROWS", 1_000_000, "rows or columns")
RECORDS = Limit("REORDER_MAX_RECORDS", 10_000_000, "lines")
MEGABYTES = Limit("REORDER_MAX_MEGABYTES", 1_000, "MB")
PAIRED_ITEMS = Limit("REORDER_MAX_PAIRED", 12_000, "rows or columns compared in pairs")
SECONDS = Limit("REORDER_MAX_SECONDS", 120, "seconds")
JOB_SECONDS = Limit("REORDER_JOB_SECONDS", 600, "seconds")
JOB_MEGABYTES = Limit("REORDER_JOB_MEGABYTES", 8_000, "MB")
WORKERS = Limit("REORDER_WORKERS", min(max(os.cpu_count() or 1, 4), 8), "workers")
LINKED_SIDE = Limit("REORDER_MAX_LINKED_SIDE", 1_000, "rows or columns")
DRAFTS = Limit("REORDER_MAX_DRAFTS", 50, "drafts")
DRAFT_DAYS = Limit("REORDER_DRAFT_DAYS", 30, "days")
DRAFT_MEGABYTES = Limit("REORDER_DRAFT_MEGABYTES", 5_000, "MB")
EXPERIMENTS = Limit("REORDER_MAX_EXPERIMENTS", 30, "experiments")
RUNS = Limit("REORDER_MAX_RUNS", 100_000, "runs")
LONGEST_NAME, LONGEST_NOTES = 200, 5_000  # of a session, in letters


def check_cells(cells: int, what: str, cure: str = _USE_LESS) -> None:
    """Call before the memory is taken."""
    if cells > CELLS.value:
        raise CELLS.refusal(f"{what} would have {cells:,} cells", cure)


def check_shape(rows: int, cols: int, what: str = "The table", cure: str = _USE_LESS) -> None:
    """Call before the memory is taken."""
    if max(rows, cols) > LINES.value:
        raise LINES.refusal(f"{what} would have {rows:,} rows and {cols:,} columns", cure)
    check_cells(rows * cols, f"{what}, of {rows:,} rows and {cols:,} columns,", cure)


def check_bytes(size: int, what: str) -> None:
    if size > MEGABYTES.value * 1_000_000:
        raise MEGABYTES.refusal(f"{what} takes {size / 1e6:,.0f} MB or more")
