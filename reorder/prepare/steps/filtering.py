"""Steps that keep the lines which meet a condition."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from reorder._support import checks
from reorder._support.wording import count, listing, quote
from reorder.errors import InputError
from reorder.matrix import NOUNS, Axis, Floats, Mask, Matrix
from reorder.prepare.annotation_numbers import as_numbers
from reorder.prepare.steps import naming
from reorder.prepare.steps.cells import exactly, is_numeric, numbers_of, numeric
from reorder.prepare.steps.naming import Name
from reorder.prepare.steps.prepared import Outcome, Prepared, along, other
from reorder.prepare.steps.selecting import selected

Empty = Literal["missing", "zero", "missing or zero"]
EMPTY: tuple[Empty, ...] = ("missing", "zero", "missing or zero")
# Totals are rounded to so many digits, so that 0.1 + 0.2 is at most 0.3.
_DIGITS = 12


def by_annotation(
    table: Prepared,
    on: str,
    among: Sequence[str] | None = None,
    low: float | None = None,
    high: float | None = None,
    by: Axis = "rows",
) -> Outcome:
    entries = naming.annotation(table.matrix, on, by)
    if among is not None:
        return _among(table, by, on, entries, among, low, high)
    if (numbers := as_numbers(entries)) is None:
        raise InputError(f"{quote(on)} does not hold numbers. Choose which of its entries to keep.")
    return _within(table, by, f"whose {quote(on)} is", numbers, low, high)


def by_total(
    table: Prepared, low: float | None = None, high: float | None = None, by: Axis = "rows"
) -> Outcome:
    totals = measured(table.matrix, "total", by)
    outcome = _within(table, by, "whose total is", totals, low, high, is_private=False)
    return _by_rank(outcome, "total", totals, by)


def by_value(
    table: Prepared,
    on: Name,
    among: Sequence[str] | None = None,
    low: float | None = None,
    high: float | None = None,
    by: Axis = "rows",
) -> Outcome:
    line = naming.find_one(table.matrix, on, other(by))
    values, label = measured(table.matrix, line, by), table.matrix.labels(other(by))[line]
    held = (table.matrix.types(other(by)) or [None] * (line + 1))[line]
    if held and among is not None:
        return _among(table, by, label, held.decode(values), among, low, high)
    if among is not None:
        raise InputError(f"{quote(label)} holds numbers. Give the lowest or the highest to keep.")
    if not is_numeric(held) or not all(map(is_numeric, table.matrix.types(by))):
        raise InputError(
            f"{quote(label)} holds categories, which have no range. Choose among them."
        )
    outcome = _within(table, by, f"whose value in {quote(label)} is", values, low, high)
    return _by_rank(outcome, line, values, by)


def by_empty(
    table: Prepared, share: float = 0.5, cells: Empty = "missing", by: Axis = "rows"
) -> Outcome:
    share = checks.number(share, 0, 1, "The share")
    shares = measured(table.matrix, checks.one_of(cells, EMPTY, "The cells to count"), by)
    amount = f"at most {exactly(round(100 * share, _DIGITS))}% of the cells are"
    condition = f"in which {amount if share else 'no cell is'} {cells}"
    cure = f"The fullest has {shares.min():.0%} of them so. Allow a larger share."
    outcome = _meeting(table, by, shares <= share, condition, cure, is_private=False)
    # A copy's gaps stay where they are.
    return outcome if cells == "missing" else _by_rank(outcome, cells, shares, by)


def measured(matrix: Matrix, measure: str | int, by: Axis) -> Floats:
    """Return each line's "total", its share of empty cells, or its value at this position."""
    values = matrix.values
    if isinstance(measure, int):
        return values[:, measure] if by == "rows" else values[measure]
    if measure == "total":
        with np.errstate(over="ignore", invalid="ignore"):
            return np.nansum(numbers_of(matrix), along(by))
    zeros = (values == 0) & numeric(matrix)
    empty = (np.isnan(values) & ("missing" in measure)) | (zeros & ("zero" in measure))
    return empty.mean(along(by))


def at_ranks(table: Prepared, measure: str | int, first: int, count: int, by: Axis) -> Prepared:
    """Return `count` lines from the rank `first` on. So a filter leaves each copy as many lines."""
    ranked = np.argsort(measured(table.matrix, measure, by), kind="stable")
    return table.select(by, np.sort(ranked[first : first + count]))


def _by_rank(outcome: Outcome, measure: str | int, figures: Floats, by: Axis) -> Outcome:
    assert outcome.on_copies
    kept = outcome.on_copies[1]["which"]
    first = int(np.count_nonzero(figures < figures[kept].min()))
    params = {"measure": measure, "first": first, "count": len(kept), "by": by}
    return replace(outcome, on_copies=("at_ranks", params))


def _among(
    table: Prepared, by: Axis, name: str, entries: Sequence[str], among: Any, *bounds: Any
) -> Outcome:
    if any(bound is not None for bound in bounds):
        raise InputError("Give either the entries to keep or a range, and not both.")
    wanted = [
        str(each) for each in naming.names_in([among] if isinstance(among, str) else among, by)
    ]
    if not wanted:
        raise InputError(f"Choose at least one entry of {quote(name)} to keep.")
    shown = listing((quote(e) if e.strip() else "blank" for e in wanted), naming.MOST_NAMED, "or")
    bare = {each.strip() for each in wanted}
    meets = np.array([entry.strip() in bare for entry in entries])
    cure = f"Choose among {listing(map(quote, dict.fromkeys(entries)))}."
    return _meeting(table, by, meets, f"whose {quote(name)} is {shown}", cure)


def _within(
    table: Prepared,
    by: Axis,
    subject: str,
    figures: Floats,
    low: float | None,
    high: float | None,
    is_private: bool = True,
) -> Outcome:
    if low is None and high is None:
        raise InputError("Give the lowest value to keep, the highest, or both.")
    least = -np.inf if low is None else checks.number(low, -np.inf, np.inf, "The lowest value")
    most = np.inf if high is None else checks.number(high, -np.inf, np.inf, "The highest value")
    span = f"from {exactly(least)} to {exactly(most)}"
    if low is None or high is None:
        span = f"at most {exactly(most)}" if low is None else f"at least {exactly(least)}"
    lowest, highest = np.fmin.reduce(figures), np.fmax.reduce(figures)
    cure = (
        f"They run from {lowest:,.6g} to {highest:,.6g}." if lowest <= highest else "All lack it."
    )
    slack = 10.0**-_DIGITS
    meets = (figures >= least - slack * abs(least)) & (figures <= most + slack * abs(most))
    gaps = int(np.isnan(figures).sum())
    unknown = f", including {gaps:,} for which it is missing" if gaps else ""
    return _meeting(table, by, meets, f"{subject} {span}", cure, is_private, unknown)


def _meeting(
    table: Prepared,
    by: Axis,
    meets: Mask,
    condition: str,
    cure: str,
    is_private: bool = True,
    unknown: str = "",
) -> Outcome:
    lines = np.flatnonzero(meets).tolist()
    if not lines:
        raise InputError(
            f"There is no {NOUNS[by]} {condition}, so this filter would leave nothing. {cure}"
        )
    return selected(
        table,
        lines,
        by,
        kept=count(len(lines), NOUNS[by]),
        removed=f"{len(meets) - len(lines):,} of {len(meets):,}{unknown}",
        condition="" if is_private else f" {condition}",
        detail=f" {condition}" if is_private else "",
    )
