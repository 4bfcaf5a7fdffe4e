"""Set aside rows and columns that only sum up the others: they would swamp the pattern."""

import re
from collections.abc import Sequence

import numpy as np

from reorder.io.options import Log
from reorder.matrix import Floats, Matrix
from reorder.wording import quoted

_TOTAL = re.compile(
    r"\W*((grand|row|col(umn)?|sub)\W*)?(totals?|totale|totaal|sums?|summe|somme|suma|gesamt|"
    r"insgesamt|all|overall|итого|всего|合计|合計|总计|σ)(\W.*)?|.*\Wtotals?\W*",
    re.IGNORECASE,
)
_BY_HAND = 5000
_MEAN = re.compile(r"\W*(mean|average|avg|moyenne|mittelwert)\W*", re.IGNORECASE)


def without_totals(matrix: Matrix, log: Log) -> Matrix:
    rows = _margins(matrix.values, matrix.row_labels)
    cols = _margins(matrix.values.T, matrix.col_labels)
    kept_rows, kept_cols = (
        np.delete(np.arange(n), found) for n, found in zip(matrix.shape, (rows, cols), strict=True)
    )
    for noun, labels, found in (
        ("row", matrix.row_labels, rows),
        ("column", matrix.col_labels, cols),
    ):
        if found and log.options.totals != "keep":
            names = quoted(labels[k] for k in found)
            log.notes.append(f"Set aside the {noun} {names}, which only sums up the others.")
        elif not found and len(labels) > 2 and _TOTAL.fullmatch(labels[-1][:100]):
            log.ask(
                "totals",
                f"Kept the {noun} {quoted(labels[-1:])}, because it is not the sum of the others. "
                "If it is a total all the same, make it an annotation.",
            )
    if not rows and not cols:
        return matrix
    log.used["totals"] = log.options.totals or "drop"
    return matrix if log.options.totals == "keep" else matrix.take(kept_rows, kept_cols)


def _margins(values: Floats, names: Sequence[str]) -> list[int]:
    n = len(values)
    if n < 3:
        return []
    # Subtotals are looked for only in tables of a size that people lay out by hand.
    places = range(n) if n <= _BY_HAND else (0, n - 2, n - 1)
    called = [k for k in places if _TOTAL.fullmatch(names[k][:100])][:200]
    called += [n - 1] * (names[-1] == "" and all(names[:-1]))
    means = [k for k in {0, n - 2, n - 1} if _MEAN.fullmatch(names[k][:100])]
    parts = np.delete(np.arange(n), called + means)
    found = [k for k in means if _agrees(values[k] * len(parts), values[parts], 0.02)]
    for previous, k in zip([-1, *called], called, strict=False):
        section = parts[(parts > previous) & (parts < k)]
        if _agrees(values[k], values[parts], 0.01) or _agrees(values[k], values[section], 0.01):
            found.append(k)
    # Without a telling label it takes an exact match, over enough cells to rule out chance.
    few = values[:, :1]  # a quick look first
    if (
        not called
        and _agrees(few[-1], few[:-1], 1e-9)
        and _agrees(values[-1], values[:-1], 1e-9)
        and np.count_nonzero(np.count_nonzero(np.nan_to_num(values[:-1]), axis=0) > 2) > 3
        and len(np.unique(values[-1])) > 2
    ):
        found.append(n - 1)
    return sorted(found)


def _agrees(total: Floats, parts: Floats, tolerance: float) -> bool:
    """Published totals come from unrounded figures, and often lack their corner."""
    known = ~np.isnan(total)
    if len(parts) == 0 or not known.any():
        return False
    with np.errstate(over="ignore", invalid="ignore"):
        slack = tolerance * np.nansum(np.abs(parts), axis=0)
        close = np.abs(total - np.nansum(parts, axis=0)) <= slack
    return bool(close[known].mean() >= (0.65 if tolerance > 1e-6 else 1))
