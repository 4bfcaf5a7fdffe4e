"""Choose a table's scale. The values stay as given unless that would hide the pattern.

This is the only place that chooses among logarithms, shares and z-scores.
"""

from dataclasses import dataclass, replace

import numpy as np

from reorder._support import checks
from reorder._support.wording import quote
from reorder.matrix import NOUNS, Axis, Floats, Matrix
from reorder.prepare import mixed, scaling
from reorder.prepare.missing import mean_of_known
from reorder.prepare.own_order import own_order
from reorder.prepare.same_order import has_same_items
from reorder.prepare.scales import (
    AS_GIVEN,
    AUTOMATIC,
    MIXED,
    SCALES,
    Scaled,
    has_one_ordered_type,
    logarithms,
    long_tailed_columns,
    on_scale,
)

# The thresholds are judgements of what a picture can show. No benchmark varies them.

_SAMPLE = 1000  # lines each way, which are enough to tell the kind of table
# Ticks and ratings from 0 to 10: so few values all get colours of their own.
_FEW_LEVELS = 11
# In a tiny table any values are few. Ratings repeat, so there must be so many cells to a level.
_CELLS_PER_LEVEL = 2
# Two distinct values are yes and no, however few the cells.
_BINARY_LEVELS = 2
# Up to this count, a 1 can still be told from a 0 by its colour.
SMALL_COUNT = 25
# The 99th percentile over the median. Here half of the cells share the first tenth of the colours.
_TAIL_QUANTILE, _LONG_TAIL = 0.99, 10
# Logarithms with a skewness under this have a long tail towards 0 instead: the values fade out,
# as those of a bell curve do, and a logarithm would show nothing but the fading.
_FADING = -0.75
# The widest column over a narrow one. Here it outweighs 36 of them in a distance.
_UNLIKE_SPREADS = 6
# Where the variance is in effect spread over more columns than this, no few of them decide, and
# z-scores would only give the faintest columns' noise as much weight as the others' signal.
_MANY_COLUMNS = 20
# A narrow or small line is at this quantile. The very smallest may be so by chance.
_NARROW_QUANTILE = 0.25
# Where this share of the columns span orders of magnitude, as in trade between countries, the
# spreads differ in one unit, and a logarithm is the cure.
_NEARLY_ALL = 0.9
# The share of the variance that lies between columns. Beyond it a picture is mostly stripes.
_STRIPED = 2 / 3
# Shares need less: the commonest columns stay the darkest in every row.
_STRIPED_SHARES = 1 / 3
# Rows are usually the things to compare, so their levels are taken out only on strong evidence
# of different units: nearly all of the variance, and sizes that are an order of magnitude apart.
_STRIPED_ROWS, _UNLIKE_ROWS = 0.9, 10
# Parts of one whole leave most of it to the others. A column in a larger unit does not.
_LARGEST_PART = 1 / 3
# The upper decile of the rows' totals over the lower. Under it, shares would change little.
_DECILES, _UNLIKE_TOTALS = (0.1, 0.9), 1.5
# Parts are often absent, and measurements seldom 0. These shares of the columns and of the cells
# must hold a 0 for values that are not whole to be parts.
_COLUMNS_WITH_ZEROS, _ZERO_CELLS = 0.5, 1 / 4
# Any two values on a scale of their own are −1 and 1, which leaves nothing to see.
_FEWEST_TO_SCALE = 3
# Amounts pile up at their floor. Measurements tie at an extreme in fewer cells than this share.
_AT_FLOOR = 0.01
_DECIMALS = 6  # of a count that was worked back from another unit; the rest are rounding error
_LONGEST_LABEL = 30  # characters, so that a reason with two labels stays short


@dataclass(frozen=True)
class ScaleChoice:
    name: str
    reason: str  # a clause that can follow "because"
    sentence: str = ""  # where the scale's own words would say too little

    def explain(self, used: str) -> str:
        """One sentence on the scale in use, whether that is this one or the user's own choice."""
        if used == self.name:
            return self.sentence or f"{SCALES[used].does}, because {self.reason}."
        return f"{SCALES[used].does}; Reorder would choose {quote(SCALES[self.name].title)}."


def choose_scale(matrix: Matrix) -> ScaleChoice:
    """The scale that `scale="auto"` stands for. docs/scales.md gives the rules."""
    if matrix.typed_axis and not has_one_ordered_type(matrix):
        return _for_categories(matrix)
    if matrix.typed_axis:
        return ScaleChoice(AS_GIVEN, "all are answers with the same levels")
    steps = _sampling_steps(matrix)
    lowest, highest = matrix.extent
    values = matrix.values[:: steps[0], :: steps[1]] / (max(-lowest, highest) or 1)
    known = values[~np.isnan(values)]
    are_whole = not np.any(np.nan_to_num(matrix.values[:: steps[0], :: steps[1]]) % 1)
    are_small_counts = are_whole and highest <= SMALL_COUNT
    has_tail = lowest >= 0 and not are_small_counts and has_long_tail(known)
    plain = (
        ScaleChoice("log", "a few very large ones would hide all the rest")
        if has_tail and matrix.kind != "distance"
        else ScaleChoice(AS_GIVEN, "they can be compared as they are")
    )
    if matrix.kind != "table" or has_same_items(matrix) or min(values.shape) < 2:
        return plain
    levels = len(np.unique(known))
    are_ratings = levels <= _FEW_LEVELS and known.size > _CELLS_PER_LEVEL * _FEW_LEVELS
    if levels <= _BINARY_LEVELS or (are_ratings and not has_tail):
        return plain
    # Months or ages across the top measure one quantity, and its course belongs in the picture.
    is_series = own_order(matrix, "cols") is not None
    if has_tail and not is_series and _are_parts_of_a_whole(values, are_whole):
        return _kind_of_shares(values, matrix, steps[1])
    compressed = logarithms(values) if has_tail else values
    if not is_series and len(values) >= _FEWEST_TO_SCALE:
        is_striped = _between_columns(compressed) > _STRIPED
        # Any sign of different units is enough where the picture needs a change anyway.
        if _have_unlike_spreads(values, has_tail, is_striped) or (
            is_striped and (has_tail or _ratio(_sizes(values)) >= _UNLIKE_SPREADS)
        ):
            return ScaleChoice("columns", _reason_to_standardise(values, matrix, "cols", steps[1]))
        if is_striped:
            return ScaleChoice("centred", _hidden_within("cols"))
    are_unlike = (
        _between_columns(compressed.T) > _STRIPED_ROWS and _ratio(_sizes(values.T)) > _UNLIKE_ROWS
    )
    if are_unlike and values.shape[1] >= _FEWEST_TO_SCALE:
        return ScaleChoice("rows", _reason_to_standardise(values.T, matrix, "rows", steps[0]))
    return plain


def _for_categories(matrix: Matrix) -> ScaleChoice:
    types = (*matrix.row_types, *matrix.col_types)
    cases, noun = ("Rows", "column") if matrix.col_types else ("Columns", "row")
    steps = ", in which ordered categories are steps" * any(t and t.ordered for t in types)
    said = f"Each {noun} is on its own scale{steps} (z-scores)."
    if mixed.has_unordered(matrix):
        has_others = not all(t and not t.ordered for t in types)
        others = f" Each other {noun} is on its own scale{steps}." * has_others
        said = (
            f"{cases} count as alike if they share categories, most of all rare ones (factor "
            f"analysis of mixed data).{others}"
        )
    return ScaleChoice(MIXED, "the table has categories", said)


def scale_for_step(matrix: Matrix, step: str, by: Axis) -> str:
    """Return the scale on which to correlate these lines, or to find those that vary most."""
    scale = SCALES[choose_scale(matrix).name]
    if step == "correlate":
        # A correlation takes out its own lines' levels, and an offset across them is left in.
        return AS_GIVEN if scale.keeps_unit and by == "cols" else scale.name
    # Z-scores would make the lines vary alike, and shares would favour those with the least data.
    if scale.standardises == by or (scale.uses_shares and by == "rows"):
        return AS_GIVEN if SCALES["log"].obstacle(matrix) else "log"
    return scale.name


def usual_scale(matrix: Matrix) -> str:
    """Return the scale of a call that names none: as given, unless the codes mean nothing."""
    # Codes that someone chose for ordered levels are meant as numbers.
    has_bare_levels = any(t and not t.codes for t in (*matrix.row_types, *matrix.col_types))
    is_mixed = mixed.has_unordered(matrix) or (has_bare_levels and not has_one_ordered_type(matrix))
    return MIXED if is_mixed else AS_GIVEN


def scaled(matrix: Matrix, scale: str | None) -> Scaled:
    """The matrix on the scale of this name, or on the usual one."""
    name = usual_scale(matrix) if scale is None else scale
    name = checks.one_of(name, [AUTOMATIC, *SCALES], "The scale")
    if name != AUTOMATIC:
        return on_scale(matrix, SCALES[name])
    return replace(on_scale(matrix, SCALES[choose_scale(matrix).name]), is_automatic=True)


def as_amounts(matrix: Matrix) -> Matrix:
    """Return the amounts behind a table that was given an offset or a sign, or else the table.

    This is for a call of Auto that names no scale, where nothing is coloured by the result.
    """
    steps = _sampling_steps(matrix)
    sample = matrix.values[:: steps[0], :: steps[1]]
    is_plain = matrix.kind == "table" and matrix.is_ordinary and not matrix.typed_axis
    for floor in matrix.extent if is_plain else ():
        is_floor = floor and np.count_nonzero(sample == floor) > 1 + _AT_FLOOR * sample.size
        if is_floor and has_long_tail(np.abs(sample - floor).ravel()):
            above = np.abs(matrix.values - floor)
            amounts = replace(matrix, values=np.round(above / above[above > 0].min(), _DECIMALS))
            before, after = (SCALES[choose_scale(m).name].needs_amounts for m in (matrix, amounts))
            if after and not before:
                return amounts
    return matrix


def _sampling_steps(matrix: Matrix) -> list[int]:
    return [-(-n // _SAMPLE) for n in matrix.shape]


def has_long_tail(known: Floats) -> bool:
    positive = known[known > 0]
    if positive.size == 0 or np.quantile(positive, _TAIL_QUANTILE) <= _LONG_TAIL * np.median(
        positive
    ):
        return False
    return bool(scaling.skewness(np.log(positive)[:, None])[0] > _FADING)


def _between_columns(values: Floats) -> float:
    """The share of the variance that the columns' averages explain (eta squared)."""
    total = np.nansum(np.square(values - np.nanmean(values)))
    within = np.nansum(np.square(values - mean_of_known(values, 0)))
    return float(1 - within / total) if total > 0 else 0.0


def _sizes(values: Floats) -> Floats:
    return np.nan_to_num(mean_of_known(np.abs(values), 0)[0])


def _ratio(sizes: Floats) -> float:
    """The largest over a small one."""
    some = sizes[sizes > 0]
    if not len(some):
        return 1.0
    return float(some.max()) / float(np.quantile(some, _NARROW_QUANTILE, method="lower"))


def _have_unlike_spreads(values: Floats, has_tail: bool, is_striped: bool) -> bool:
    spreads = scaling.spread(values, 0)[0]
    if _ratio(spreads) < _UNLIKE_SPREADS:
        return False
    variances = np.square(spreads / spreads.max())
    if not is_striped and variances.sum() ** 2 > _MANY_COLUMNS * (variances @ variances):
        return False
    return not (has_tail and np.mean(long_tailed_columns(values)) > _NEARLY_ALL)


def _are_parts_of_a_whole(values: Floats, are_whole: bool) -> bool:
    """Counts, or amounts that are often absent, in rows of unlike totals."""
    is_sparse = np.mean(np.any(values == 0, axis=0)) > _COLUMNS_WITH_ZEROS
    by_column, by_row = np.nansum(values, axis=0), np.nansum(values, axis=1)
    small, large = np.quantile(by_row, _DECILES)
    return bool(
        (are_whole or (is_sparse and np.mean(values == 0) > _ZERO_CELLS))
        and by_column.max() < _LARGEST_PART * by_column.sum()
        and large > _UNLIKE_TOTALS * small
    )


def _kind_of_shares(values: Floats, matrix: Matrix, step: int) -> ScaleChoice:
    if _between_columns(SCALES["shares"].apply(values)) < _STRIPED_SHARES:
        return ScaleChoice("shares", "the rows' totals differ widely")
    commonest = matrix.col_labels[step * int(np.argmax(np.nansum(values, axis=0)))]
    reason = f"the totals differ, and {quote(commonest, _LONGEST_LABEL)} would outshine the rest"
    return ScaleChoice("relative_shares", reason)


def _reason_to_standardise(values: Floats, matrix: Matrix, axis: Axis, step: int) -> str:
    """`values` has the lines of this axis as its columns."""
    labels, sizes = matrix.labels(axis)[::step], _sizes(values)
    large = quote(labels[int(np.argmax(sizes))], _LONGEST_LABEL)
    small = quote(labels[int(np.argmin(np.where(sizes > 0, sizes, np.inf)))], _LONGEST_LABEL)
    if _ratio(sizes) < _UNLIKE_SPREADS:
        return _hidden_within(axis)
    return f"{large} would drown out {small}"


def _hidden_within(axis: Axis) -> str:
    return f"the differences between {NOUNS[axis]}s would hide those within them"
