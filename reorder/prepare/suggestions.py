"""Steps that a table's cells call for. Its name and its headings play no part."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reorder._support.wording import count, distinct, number, percent, quoted
from reorder.matrix import AXES, NOUNS, Axis, Matrix
from reorder.prepare.missing_codes import missing_codes
from reorder.prepare.scale_choice import choose_scale, has_long_tail
from reorder.prepare.scales import SCALES
from reorder.prepare.steps import Prepared, Step, cells

_SAMPLED_CELLS = 500_000  # enough to tell what kind of values a table has
# Where more of the lines share a label, it names a kind of thing, and they are not duplicates.
_MOST_REPEATED = 0.25
# A table of sequencing counts has thousands of rows, far more than its samples, and each sample
# has at least this many reads.
_MANY_ROWS, _ROWS_PER_COLUMN, _LEAST_TOTAL = 2000, 10, 100_000
_FEWEST_SAMPLES = 3  # the z-scores of two are always −1 and 1
_SMALL_COUNT = 10  # counts come down to this, which intensities do not
_GENES_SHOWN = 50  # few enough that each label can be read


@dataclass(frozen=True)
class Suggestion:
    title: str  # what to do, as a button says it
    reason: str
    steps: tuple[Step, ...]  # to be added by `with_step`
    scale: str | None = None  # to choose after them
    is_warning: bool = False  # if it is right, the pattern that is found without it is false


def suggestions(table: Prepared) -> list[Suggestion]:
    """Return what is worth offering for a table after its steps, the most pressing first."""
    if table.correlated:
        return []
    own = table.original
    found = list(_missing(own))
    if own.kind == "table":
        found += filter(None, (_repeated(own, axis) for axis in AXES))
        if not table.rescaled and _are_raw_counts(own):
            found.insert(sum(each.is_warning for each in found), _usual_picture(own))
    return found


def _missing(matrix: Matrix) -> Iterator[Suggestion]:
    values = np.where(cells.numeric(matrix), matrix.values, np.nan)
    if matrix.kind != "table":
        values[np.arange(len(values)), matrix.partners] = np.nan
    stride = -(-values.size // _SAMPLED_CELLS)
    for code in missing_codes(values[::stride]):
        if code.value == 0 and matrix.kind != "table":
            continue  # there a zero is no link
        value, params, where = cells.exactly(code.value), {"value": code.value}, ""
        columns = slice(None) if code.columns is None else code.columns
        if code.columns is not None:
            names = distinct(matrix.col_labels)
            params["which"] = which = [names[j] for j in code.columns]  # type: ignore[assignment]
            where = f" in {quoted(which, 3)}"
        held = values[:, columns] == code.value
        share = f" ({percent(float(held.mean()))})" if held.mean() >= 0.01 else ""
        yield Suggestion(
            f"Treat {value} as missing",
            f"{value} may mean “missing”{where}. It fills {count(int(held.sum()), 'cell')}{share}, "
            f"and stands apart from the other values, which run from {number(code.lowest)} to "
            f"{number(code.highest)}. If so, the pattern may only show where values are lacking.",
            (Step("as_missing", params),),
            is_warning=True,
        )


def _repeated(matrix: Matrix, by: Axis) -> Suggestion | None:
    labels = matrix.labels(by)
    times = {k: n for k, n in Counter(map(str.strip, labels)).items() if n > 1 and k}
    is_few = sum(times.values()) <= max(2, _MOST_REPEATED * len(labels)) and len(labels) > 2
    if not times or not is_few or matrix.typed_axis == by:
        return None
    lowest, _ = matrix.extent
    are_counts = lowest >= 0 and not np.any(np.nan_to_num(matrix.values) % 1)
    is_sum = are_counts and SCALES[choose_scale(matrix).name].needs_amounts
    return Suggestion(
        f"Merge them into their {'sum' if is_sum else 'average'}",
        f"Several {NOUNS[by]}s have the same name: {quoted(times, 3)}.",
        (Step("aggregate", {"how": "sum" if is_sum else "mean", "by": by}),),
    )


def _are_raw_counts(matrix: Matrix) -> bool:
    n, p = matrix.shape
    if n < max(_MANY_ROWS, _ROWS_PER_COLUMN * p) or p < _FEWEST_SAMPLES:
        return False
    if matrix.missing or matrix.typed_axis or matrix.col_units or matrix.extent[0] < 0:
        return False
    sample = matrix.values[:: -(-matrix.values.size // _SAMPLED_CELLS)]
    positive = sample[sample > 0]
    return bool(
        np.median(matrix.values.sum(axis=0)) >= _LEAST_TOTAL
        and positive.size
        and positive.min() <= _SMALL_COUNT
        and np.mean(positive % 1 == 0) > 0.5  # estimated counts are not all whole
        and has_long_tail(positive)
    )


def _usual_picture(matrix: Matrix) -> Suggestion:
    totals = matrix.values.sum(axis=0)
    return Suggestion(
        f"Show the {_GENES_SHOWN} rows that vary most",
        f"These look like raw counts, as of genes in samples, with column totals from "
        f"{totals.min():,.0f} to {totals.max():,.0f}. The usual picture corrects for those sizes "
        "(log2 counts per million), and shows the most variable rows as z-scores.",
        (
            Step("per_million", {"by": "cols"}),
            Step("log2"),
            Step("most_variable", {"count": _GENES_SHOWN}),
        ),
        scale="rows",
    )
