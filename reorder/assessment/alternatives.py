"""Other ways to see a table: the orders that it takes on other scales, where those differ."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reorder.assessment.evidence import Evidence
from reorder.assessment.levels import judged_axis
from reorder.errors import InputError
from reorder.matrix import AXES, Axis, Matrix, as_matrix
from reorder.methods.registry import BASELINES, DEFAULT_METHOD, METHODS
from reorder.methods.run import seriate
from reorder.ordering import Ordering, positions
from reorder.prepare.scale_choice import choose_scale
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC, SCALES

_MOST_OTHERS = 2
# The scales to try, in turn. On the benchmark `alternatives`, neither other scales (ranks, centred
# log-ratios, what the first pattern leaves) nor a choice among all the orders does better.
_TRIED = ("shares", "damped", "profiles", "log", "columns")
# Orders whose gaps correlate at least this well show one pattern. On that benchmark, the best of
# three changes by less than 0.005 from 0.7 to 0.9.
_ALIKE = 0.8
# An order must explain this share of what the first explains. Once a table's only pattern is taken
# out or turned down, enough of it is left to pass the test, but the order is that of the noise.
_OF_FIRST = 0.25
# Among fewer items, moving one or two changes most of the gaps.
_FEWEST_ITEMS = 8
# With fewer columns, a row has next to no shape once its size is taken out.
_FEWEST_COLUMNS = 3
# Parts of one whole leave most of it to the others. A column in a larger unit does not.
_LARGEST_PART = 0.5
# Values within this factor of each other look much the same in logarithms.
_MAGNITUDE = 10
# These bound the time: the items whose pairs are compared, and the side of a table to decompose.
_MOST_PAIRED, _MOST_DECOMPOSED = 400, 1000


@dataclass(frozen=True, eq=False)
class Alternative:
    scale: str  # as a recipe names it, so it may be "auto"
    ordering: Ordering
    evidence: Evidence


@dataclass(frozen=True, eq=False)
class Search:
    found: tuple[Alternative, ...] = ()
    agreeing: int = 0  # other scales on which the order was much the same as the first
    faint: int = 0  # those on which it differed, but could be chance or explained little

    @property
    def do_all_agree(self) -> bool:
        return self.agreeing > 0 and not (self.found or self.faint)


def alternatives(
    data: Any, scale: str = AUTOMATIC, *, method: str = DEFAULT_METHOD, **options: Any
) -> list[Ordering]:
    """Find up to two other ways to see a table, beside the order that `seriate` gives.

    A table can hold more than one true pattern, such as size and shape. This orders it on other
    scales, and keeps the orders that differ from the first and from each other, and that pass the
    test of `assess`. See docs/alternatives.md.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    scale : str, default="auto"
        The scale of the first order, as for `seriate`.
    method : str, default="auto"
        The method that finds every order.
    **options
        Any other keywords of `seriate`, such as `axes` or `seed`. They hold for every order.

    Returns
    -------
    list of Ordering
        One to three orders, of which the first is that of `seriate`. Each names its scale in
        `params["scale"]`, and `plot` and `describe` use that scale. There is only the first if the
        scales agree, if the table could be noise, or if an axis is sorted by an annotation.

    Raises
    ------
    InputError
        If `seriate` refuses the first order.

    See Also
    --------
    seriate : Find one order.
    compare : Run several methods on one scale.

    Examples
    --------
    >>> import reorder
    >>> [each.params["scale"] for each in reorder.alternatives(reorder.example("cars"))]
    ['columns', 'profiles']
    """
    matrix, request = as_matrix(data), {"scale": scale, **options}
    first = seriate(matrix, method, **request)
    return [first, *(each.ordering for each in search(matrix, first, request).found)]


def scales_to_try(matrix: Matrix, method: str, request: Mapping[str, Any]) -> list[str]:
    """Return the other scales that have a meaning for this table, and for this way to order it."""
    is_free = request.get("axes") != "none" and not any(request.get(f"{a}_by") for a in AXES)
    is_found = method in METHODS and METHODS[method].reveals != BASELINES
    if not (is_free and is_found) or len(matrix.labels(_axis(matrix, request))) < _FEWEST_ITEMS:
        return []
    usual, used = choose_scale(matrix).name, request.get("scale")
    names = [name for name in _TRIED if SCALES[name].applies(matrix)]
    unfit = {used, usual}
    if usual not in (AS_GIVEN, "centred") or min(matrix.shape) > _MOST_DECOMPOSED:
        unfit.add("damped")  # it adds up columns, which must be in one unit
    if matrix.shape[1] < _FEWEST_COLUMNS:
        unfit |= {"shares", "profiles"}
    if "shares" in names and usual == "columns" and not _could_be_parts(matrix):
        unfit |= {"shares", "log"}  # their pictures would show only the columns' units
    if "log" in names and not _spans_magnitudes(matrix):
        unfit.add("log")
    if request.get("same_order"):
        unfit |= {name for name in names if not SCALES[name].keeps_symmetry}
    if matrix.kind != "table" and usual != AS_GIVEN:
        names.append(AS_GIVEN)
    return [AUTOMATIC] * (used not in (AUTOMATIC, usual)) + [n for n in names if n not in unfit]


def search(
    matrix: Matrix, first: Ordering, request: Mapping[str, Any], evidence: Evidence | None = None
) -> Search:
    """`first` answers these keywords of `seriate`, and `evidence` is the test on its scale."""
    names = scales_to_try(matrix, first.method, request)
    if names and not (evidence or _evidence(matrix, first, request)).is_real:
        # More tries would sooner or later pass noise. A named scale may hide what "auto" shows.
        names = [name for name in names if name == AUTOMATIC]
    axis, result = _axis(matrix, request), Search()
    for name, ordering in _orders(matrix, first.method, request, names):
        if agreement(first, ordering, axis) >= _ALIKE:
            result = replace(result, agreeing=result.agreeing + 1)
        elif any(agreement(each.ordering, ordering, axis) >= _ALIKE for each in result.found):
            continue
        elif (name == AUTOMATIC or _explained(ordering) >= _OF_FIRST * _explained(first)) and (
            tested := _evidence(matrix, ordering, request)
        ).is_real:
            result = replace(result, found=(*result.found, Alternative(name, ordering, tested)))
        else:
            result = replace(result, faint=result.faint + 1)
        if len(result.found) == _MOST_OTHERS:
            break
    return result


def agreement(one: Ordering, other: Ordering, axis: Axis) -> float:
    """Return the correlation between the gaps that two orders leave between each pair of items.

    It ignores their directions, and the places at which a ring is cut. Groups that stand in no
    sequence are the same in any order, so there it is at least their adjusted Rand index.
    """
    n = len(one.order(axis))
    some = np.random.default_rng(0).permutation(n)[:_MOST_PAIRED]
    i, j = some[np.array(np.triu_indices(len(some), 1))]
    places = np.array([positions(each.order(axis)) for each in (one, other)])
    gaps = np.abs(places[:, i] - places[:, j])
    found = np.corrcoef(gaps)[0, 1]
    if "ring" in (one.pattern, other.pattern):
        found = max(found, np.corrcoef(np.minimum(gaps, n - gaps))[0, 1])
    if one.pattern == other.pattern == "clusters":
        from sklearn.metrics import adjusted_rand_score

        groups = one.groups(axis), other.groups(axis)
        is_sequence = one.details.get("is_sequence") or other.details.get("is_sequence")
        if groups[0] is not None and groups[1] is not None and not is_sequence:
            found = max(found, adjusted_rand_score(*groups))
    return float(found)


def _orders(
    matrix: Matrix, method: str, request: Mapping[str, Any], names: list[str]
) -> Iterator[tuple[str, Ordering]]:
    for name in names:
        try:
            yield name, seriate(matrix, method, **{**request, "scale": name})
        except InputError:  # some methods and distances need amounts, which a scale may not leave
            continue


def _axis(matrix: Matrix, request: Mapping[str, Any]) -> Axis:
    return judged_axis(matrix, request.get("axes", "both"), request.get("same_order", False))


def _evidence(matrix: Matrix, ordering: Ordering, request: Mapping[str, Any]) -> Evidence:
    from reorder.assessment.structure import structure_of  # it loads SciPy

    scale, same_order = SCALES[ordering.params["scale"]], request.get("same_order", False)
    return structure_of(matrix, scale, _axis(matrix, request), same_order, request.get("seed", 0))


def _explained(ordering: Ordering) -> float:
    """Return the share of the variation that it explains. Only Auto tells."""
    return next(iter(ordering.details.get("candidates", {}).values()), 0.0)


def _spans_magnitudes(amounts: Matrix) -> bool:
    smallest = np.min(amounts.values, where=amounts.values > 0, initial=np.inf)
    return bool(amounts.extent[1] / _MAGNITUDE >= smallest)


def _could_be_parts(amounts: Matrix) -> bool:
    totals = np.nansum(amounts.values / (amounts.extent[1] or 1), axis=0)
    return len(set(amounts.col_units)) < 2 and bool(totals.max() < _LARGEST_PART * totals.sum())
