"""Whether the first line with numbers names the columns, as years or doses do, or is data."""

from collections.abc import Iterator

import numpy as np

from reorder._support.wording import quote
from reorder.io.grid import Grid, mostly
from reorder.io.layout.column import are_whole, are_years, is_running
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence, weigh
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.vocabulary import names_rows
from reorder.matrix import Floats, Indices, Mask

_FEWEST_IN_SERIES = 3  # numbers; it takes two steps to see that they are even
_RATIO_SLACK = 0.11  # between logarithms, so that rounded dilutions such as 1, 3, 10, 30 pass
_DECIMALS = 9  # to which steps must agree; beyond lies the rounding of floats
_STRAY_WORDS = 0.01  # share of the cells below; with more, a word in the first line is no sign
_FEWEST_RUNNING = 4  # numbers; a shorter line of data may count 1, 2, 3 by chance
_FEWEST_STEADY = 5  # numbers; a shorter line of data often rises or falls throughout
_STEADY_LINES = 0.5  # share of the lines below; if so many rise or fall too, it is no sign
_FRACTIONAL = 0.7  # share of the values below, among which a line of whole numbers stands out


def _monotone(numbers: Floats) -> Mask:
    later, earlier = numbers[..., 1:], numbers[..., :-1]
    return np.all(later > earlier, axis=-1) | np.all(later < earlier, axis=-1)


def _has_even_steps(numbers: Floats) -> bool:
    """Or even ratios, as in a series of dilutions, which may start from 0."""
    positive = numbers[numbers > 0]
    has_even_ratios = (
        len(positive) >= _FEWEST_IN_SERIES and np.ptp(np.diff(np.log(positive))) < _RATIO_SLACK
    )
    return len(numbers) >= _FEWEST_IN_SERIES and (
        len(set(np.diff(numbers).round(_DECIMALS))) == 1 or bool(has_even_ratios)
    )


def is_header(grid: Grid, row: int, below: Indices, inner: Mask, is_second: bool, log: Log) -> bool:
    """`below` are the next lines of values, and `inner` the columns that hold values. The line
    `is_second` if a line of words stands above it."""
    verdict = weigh(False, _evidence(grid, row, below, inner, is_second) if len(below) else ())
    if verdict.is_close:
        taken = "the header" if verdict.role else "data"
        text = f"Took the first line, {quote(grid.whole_line(row), 40)}, as {taken}."
        readings = {"As the header" if role else "As data": int(role) for role in verdict.roles}
        log.ask("header_rows", text, readings)
    return bool(verdict.role)


def _evidence(
    grid: Grid, row: int, below: Indices, inner: Mask, is_second: bool
) -> Iterator[Evidence]:
    first = int(np.argmax(grid.filled[below].any(axis=0)))
    own = grid.numbers[row, inner & (grid.sorts[row] == Sort.NUMBER)]
    rest, corner = grid.numbers[below][:, inner], grid.sorts[row, first]
    is_steady = len(own) > 1 and bool(_monotone(own))
    is_dated = len(own) > 1 and are_years(own) and not are_years(rest[~np.isnan(rest)])
    if is_dated and (is_steady or corner == Sort.BLANK):
        yield Evidence(True, "years", PROOF)
    if is_second:
        return
    is_complete, rest = grid.filled[row, inner][:-1].all(), np.nan_to_num(rest)
    has_labels = mostly(grid.sorts[below, first] >= Sort.TEXT)
    is_above_labels = grid.filled[below, first].all() and not inner[first]
    if corner == Sort.BLANK and is_above_labels and is_complete:
        yield Evidence(True, "an empty corner", PROOF)
    if has_labels and np.all(grid.widths[below] == grid.widths[row] + 1):
        yield Evidence(corner == Sort.NUMBER, "one cell short", PROOF)
    has_words = np.any(grid.sorts[row, inner] >= Sort.TEXT)
    is_clean = np.mean(grid.sorts[below][:, inner] == Sort.TEXT) < _STRAY_WORDS
    if (has_words and is_clean) or corner >= Sort.TEXT > grid.sorts[below, first].max():
        yield Evidence(True, "words above numbers", PROOF)
    if not has_labels:
        line = grid.numbers[row, grid.filled[row]]
        if len(line) >= _FEWEST_RUNNING and is_running(line) and not are_whole(rest):
            yield Evidence(True, "running numbers", STRONG)
    elif grid.text(row, first) not in grid.column(first, below):
        yield Evidence(True, "tables with labels mostly have a header", SIGN)
        is_steady &= bool(np.mean(_monotone(rest)) < _STEADY_LINES)
        is_unlike = are_whole(own) != are_whole(rest) and (
            are_whole(rest) or np.mean(rest % 1 != 0) > _FRACTIONAL
        )
        is_series = is_steady and (is_unlike or len(own) >= _FEWEST_STEADY or _has_even_steps(own))
        if is_complete and len(np.unique(own)) == np.count_nonzero(inner):
            yield Evidence(True, "a series", HINT * is_series)
            yield Evidence(
                True, "a noun", HINT * names_rows(grid.text(row, first)), is_heading=True
            )
