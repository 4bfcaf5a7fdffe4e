"""Name a table's pattern, and say whether it is real and how sure each row's place is."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from reorder._support import checks
from reorder.matrix import as_matrix
from reorder.methods.run import seriate
from reorder.ordering import Ordering, as_ordering
from reorder.prepare.scale_choice import as_amounts, scaled
from reorder.prepare.scales import AUTOMATIC

if TYPE_CHECKING:
    from reorder.assessment.verdict import Assessment


def assess(
    data: Any,
    seed: int = 0,
    *,
    scale: str | None = None,
    axes: str = "both",
    same_order: bool = False,
    copies: int | None = None,
    resamples: int | None = None,
    ordering: Ordering | None = None,
    progress: Callable[[float], object] = lambda _: None,
) -> Assessment:
    """Order a table with the method "auto", and test whether its pattern is real.

    Any table looks orderly once it is sorted, so it is compared with copies that have no
    structure and went through the same steps and scale. The rows are also ordered again with some
    columns left out, to see how sure each place is. See docs/auto.md for the details.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    seed : int, default=0
        The seed of the search and of the copies.
    scale : str, optional
        As for `seriate`.
    axes : {"both", "rows", "cols"}, default="both"
        The axes that may move. The rows are judged, unless only the columns may move.
    same_order : bool, default=False
        As for `seriate`.
    copies : int, optional
        How many copies give the p-value. The default is 59, or 39 above 10,000 cells. With
        fewer than 19, no pattern can be significant.
    resamples : int, optional
        How many repeats give the rows' intervals. The default is 20, or 6 above 5,000 rows.
    ordering : Ordering, optional
        The order that "auto" found with the same seed, scale and axes, to save finding it
        again. Any other order is set aside; `Recipe.run` gives a verdict that speaks of it.
    progress : callable, optional
        It is called after each step with the share of the work that is done, from 0 to 1.

    Returns
    -------
    Assessment
        The verdict, in figures and in words.

    See Also
    --------
    describe : Say what an order shows.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.generate("band", 40, 30, noise=0.1)
    >>> verdict = reorder.assess(table, copies=19, resamples=2)
    >>> verdict.pattern, verdict.p_value
    ('band', 0.05)
    """
    from reorder.assessment.run import Assessor  # it loads SciPy

    given = as_matrix(data) if scale else as_amounts(as_matrix(data))
    table = scaled(given, scale or AUTOMATIC)
    axes = "cols" if axes == "columns" else axes
    checks.one_of(axes, ("both", "rows", "cols"), "For a verdict, axes")
    assessor = Assessor(given, table, seed, axes, same_order)
    ordering = as_ordering(ordering, given.shape)
    if not _is_autos_own(ordering):
        ordering = seriate(given, "auto", seed=seed, scale=scale, axes=axes, same_order=same_order)
    evidence = assessor.evidence(copies, lambda share: progress(share / 2))
    verdict = assessor.verdict(ordering, evidence)
    return assessor.assessment(verdict, resamples, lambda share: progress((1 + share) / 2))


def _is_autos_own(ordering: Ordering) -> bool:
    """Another method's order, or one bent by options, is not what the test searches for."""
    options = {name for name, value in ordering.params.items() if value}
    return ordering.method == "auto" and options <= {"seed", "scale", "axes", "same_order"}
