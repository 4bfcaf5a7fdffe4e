"""Find a value that stands for "missing", where the other values make that plain.

The thresholds are judgements. docs/preparing.md says how often they fire on published tables.
"""

import re
from dataclasses import dataclass

import numpy as np

from reorder.matrix import Floats, Mask

# Among fewer distinct values, 0 and −1 are likelier to be ticks, ratings or small counts.
_MANY_VALUES = 20
_FEWEST_CELLS = 3  # a 0 or a −1 in fewer may be anything, such as an article that was returned
_FEWEST_KNOWN = 5  # other values in a line, to tell how far they stray from its median
# True zeros are the end of a slope, and so come with small values. These are the values under
# half their line's median, and there may be only one for so many zeros, or among so many cells.
_SMALL, _ZEROS_PER_SMALL, _CELLS_PER_SMALL = 0.5, 10, 50
# Counts and amounts near a limit of detection pile up at their smallest value.
_MOST_AT_SMALLEST = 0.05
_LONG_COLUMN, _FENCE = 50, 1.5  # values, and interquartile ranges
_NINES = re.compile(r"-?9+(\.9*)?0?|-1\.0")
# A code lies beyond the other values of its column by their whole range, or by so many times that
# if it is in only one cell.
_FAR_ALONE = 10


@dataclass(frozen=True)
class Code:
    value: float
    cells: int
    lowest: float  # of the other values in its columns
    highest: float
    columns: list[int] | None  # None if it is a code wherever it stands


def missing_codes(values: Floats) -> list[Code]:
    lows, highs = np.fmin.reduce(values, axis=0), np.fmax.reduce(values, axis=0)
    extremes = np.unique([lows, highs]).tolist()
    suspects = [(x, _far_out(values, x)) for x in extremes if _NINES.fullmatch(repr(x))]
    codes = [_code(values, x, columns) for x, columns in suspects if columns.any()]
    if codes:  # they would hide the zeros' neighbours
        return codes
    columns = _with_stray_zeros(values)
    return [_code(values, 0.0, columns)] if columns.any() else []


def _code(values: Floats, value: float, columns: Mask) -> Code:
    holds = values == value
    others = values[:, columns][~holds[:, columns]]
    others = others if np.isfinite(others).any() else values[~holds]
    return Code(
        value,
        int(holds[:, columns].sum()),
        float(np.nanmin(others)),
        float(np.nanmax(others)),
        np.flatnonzero(columns).tolist() if holds[:, ~columns].any() else None,
    )


def _far_out(values: Floats, code: float) -> Mask:
    """Return the columns in which this value is a code."""
    holds = values == code
    times, none = holds.sum(axis=0), np.zeros(values.shape[1], bool)
    if code == -1 and times.sum() < _FEWEST_CELLS:
        return none
    others = np.where(holds, np.nan, values)
    low, high = np.fmin.reduce(others, axis=0), np.fmax.reduce(others, axis=0)
    if code < 0 and np.fmin.reduce(low) >= 0 and _has_many_values(others):
        return times > 0  # the only negative value among amounts
    if code == -1 or not np.fmin.reduce(low) < np.fmax.reduce(high):
        return none
    # A column with few values says too little about its range.
    is_thin = ~(high > low) | (np.count_nonzero(~np.isnan(others), axis=0) < _FEWEST_KNOWN)
    low[is_thin], high[is_thin] = np.fmin.reduce(low), np.fmax.reduce(high)
    reach = (high / 2 - low / 2) * (_FAR_ALONE if times.sum() == 1 else 1)
    is_far = (times > 0) & (np.maximum(code - high, low - code) / 2 >= reach)
    if 0 < code < 10 and 2 * np.count_nonzero(values == 0) > values.size:
        return none  # sparse counts, in which any count is far out
    # Among counts, a 99 is far out in some column by chance, but not in most of those with one.
    return is_far if 2 * times[is_far].sum() > times.sum() else none


def _with_stray_zeros(values: Floats) -> Mask:
    """Return the columns whose zeros are far from anything else that their lines hold."""
    has_zeros = (values == 0).any(axis=0)
    if not has_zeros.any() or _stand_apart(values) or _stand_apart(values.T):
        return has_zeros
    if values.shape[1] > len(values):  # among so many short columns, some would pass by chance
        return has_zeros & False
    return np.array([_has_outlying_zeros(column) for column in values.T])


def _has_outlying_zeros(column: Floats) -> bool:
    """One column is little evidence, so its zeros must also be a minority beyond Tukey's fence."""
    others = column[column > 0]
    if len(others) < max(_LONG_COLUMN, int(np.count_nonzero(column == 0))):
        return False
    lower, upper = np.quantile(others, [0.25, 0.75])
    return bool(lower > _FENCE * (upper - lower)) and _stand_apart(column[None])


def _stand_apart(lines: Floats) -> bool:
    zeros, known = (lines == 0).sum(axis=1), (lines > 0).sum(axis=1)
    telling = (zeros > 0) & (known >= _FEWEST_KNOWN)
    if zeros[telling].sum() < max(_FEWEST_CELLS, zeros.sum() / 4) or (lines < 0).any():
        return False
    others = np.where(lines[telling] > 0, lines[telling], np.nan)
    small = np.count_nonzero(others < _SMALL * np.nanmedian(others, axis=1, keepdims=True))
    cells = known[telling].sum()
    return bool(
        small <= min(zeros[telling].sum() / _ZEROS_PER_SMALL, cells / _CELLS_PER_SMALL)
        and np.count_nonzero(others == np.nanmin(others)) <= _MOST_AT_SMALLEST * cells
        and _has_many_values(others)
    )


def _has_many_values(values: Floats) -> bool:
    return len(np.unique(values[~np.isnan(values)])) >= _MANY_VALUES
