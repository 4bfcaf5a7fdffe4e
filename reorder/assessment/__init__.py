"""Name a table's pattern, and say whether it is real and how sure each row's place is."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from reorder.matrix import as_matrix

if TYPE_CHECKING:
    from reorder.assessment.verdict import Assessment
    from reorder.ordering import Ordering


def assess(
    data: Any,
    seed: int = 0,
    *,
    copies: int | None = None,
    resamples: int | None = None,
    ordering: Ordering | None = None,
    progress: Callable[[float], object] = lambda _: None,
) -> Assessment:
    """Order a Matrix, DataFrame or 2-D array with `auto`, and judge the result.

    `copies` structureless copies give the p-value (59, or 39 for a large table), and `resamples`
    repeats give the rows' intervals (20, or 6 for a very tall table). If you have `auto`'s
    `ordering` for this seed already, passing it saves finding it again.
    """
    from reorder.assessment.run import Assessor  # it loads the compiler

    return Assessor(as_matrix(data), seed, copies, resamples, ordering).run(progress)
