"""Apply a method to a table: all that is the same for every method."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import compress
from numbers import Integral
from typing import Any

import numpy as np

from reorder._support import checks, clock, compiled
from reorder._support.threads import single_threaded
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Indices, Matrix, as_matrix
from reorder.methods import grouping
from reorder.methods.base import AxisOrder, Method, MethodOutput, MovableAxes
from reorder.methods.cost import check_cost
from reorder.methods.diagonal import aligned
from reorder.methods.eigen import noting_convergence
from reorder.methods.orientation import orient
from reorder.methods.registry import BASELINES, DEFAULT_METHOD, get_method
from reorder.methods.supervised.sorting import Named, Sorting
from reorder.ordering import Ordering, Tree, positions
from reorder.prepare.directed import can_be_directed
from reorder.prepare.distances import get_distance
from reorder.prepare.items import Items, cells_of, items_of, items_on_scale, with_same_order
from reorder.prepare.scale_choice import as_amounts, scaled
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC, Scaled

AXES_CHOICES = {
    "both": MovableAxes(),
    "rows": MovableAxes(cols=False),
    "cols": MovableAxes(rows=False),
    "none": MovableAxes(rows=False, cols=False),
}

# The keywords of `seriate` that hold for any method, apart from the scale, with their types.
OPTIONS: dict[str, type | tuple[type, ...]] = {
    "seed": Integral,
    "distance": str,
    "axes": str,
    "same_order": Integral,
    **dict.fromkeys(("rows_by", "cols_by"), str),
    **dict.fromkeys(("within_rows", "within_cols"), (str, list, tuple)),
    **dict.fromkeys(("row_group_order", "col_group_order"), (list, tuple)),
}

Groups = tuple[Indices | None, Indices | None]


def seriate(
    data: Any,
    method: str = DEFAULT_METHOD,
    *,
    seed: int = 0,
    scale: str | None = None,
    distance: str = "euclidean",
    axes: str = "both",
    same_order: bool = False,
    rows_by: str | None = None,
    cols_by: str | None = None,
    within_rows: grouping.Within = None,
    within_cols: grouping.Within = None,
    row_group_order: Sequence[object] | None = None,
    col_group_order: Sequence[object] | None = None,
    **settings: Any,
) -> Ordering:
    """Find an order of a table's rows and columns that shows its pattern.

    Putting things into such an order is called seriation. The same input and seed give the
    same order. See docs/methods.md for the methods and their settings.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    method : str, default="auto"
        One of `list_methods()`. The default tries several orders, keeps the best, and finds
        groups.
    seed : int, default=0
        The seed of the method's random choices.
    scale : str, optional
        The scale on which the values are compared: "none", "log", "centred", "columns", "rows",
        "shares", "relative_shares", "profiles", "damped" or "mixed"; or "auto" to have one chosen.
        A named scale is obeyed. By default the method "auto" has one chosen, and the others use
        the values as given. See docs/scales.md.
    distance : str, default="euclidean"
        How two rows, or two columns, are compared: "euclidean", "manhattan", "correlation",
        "cosine", "jaccard" or "braycurtis". A distance or similarity matrix does not use it.
    axes : {"both", "rows", "cols", "none"}, default="both"
        The axes that may move.
    same_order : bool, default=False
        Give both axes of a square table one order, found from the average of each pair's two
        directions. This keeps the diagonal of a table of flows or confusions.
    rows_by, cols_by : str, optional
        An annotation by which that axis is sorted, or split into its categories. `rows_by` may
        also name a column of the table, and `cols_by` a row. The lines of the other axis that
        follow it come first, and the method orders whatever is left open. `describe` then
        reports their tests. See docs/sorting.md.
    within_rows, within_cols : str or sequence, optional
        Groups that are to stay together: the name of an annotation, or a group for each row
        or column.
    row_group_order, col_group_order : sequence, optional
        The groups that come first: those of `within_rows`, or else of `rows_by`. The others follow
        in the order of their first appearance.
    **settings
        The method's own settings, such as `linkage="ward"` for "olo", or `row_groups=3` for
        "auto".

    Returns
    -------
    Ordering
        The order, with any groups and dendrograms that the method found.

    Raises
    ------
    InputError
        If a name or a setting is unknown, or the table is too large for the method.

    See Also
    --------
    assess : Test whether the pattern is real.
    compare : Run several methods on one table.

    References
    ----------
    .. [1] Bertin J (1981). Graphics and Graphic Information Processing. Translated by Berg WJ and
       Scott P. Berlin: Walter de Gruyter.
    .. [2] Hahsler M, Hornik K, Buchta C (2008). Getting things in order: an introduction to the R
       package seriation. Journal of Statistical Software 25(3): 1–34.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.Matrix([[9, 1], [1, 9], [8, 3], [4, 7]], list("ABCD"), ["oak", "ash"])
    >>> reorder.seriate(table, "olo").apply(table)
    <Matrix: table, 4 × 2>
       oak  ash
    A    9    1
    C    8    3
    D    4    7
    B    1    9

    The cars' columns are in different units, so they need a scale. Here the cars of each origin
    also stay together.

    >>> cars = reorder.example("cars")
    >>> ordering = reorder.seriate(
    ...     cars, "olo", scale="auto", within_rows="Origin", row_group_order=["Japan"]
    ... )
    >>> ordering.params["scale"], ordering.apply(cars).row_annotations["Origin"][0]
    ('columns', 'Japan')
    >>> by_weight = reorder.seriate(cars, rows_by="Weight_in_lbs")
    >>> list(by_weight.group_names("cols").values())
    ['Weight_in_lbs', 'Falling', 'Rising']
    """
    chosen = get_method(method)
    settings = chosen.resolve(settings)
    seed = checks.whole_number(seed, 0, None, "The seed")
    free = AXES_CHOICES[checks.one_of("cols" if axes == "columns" else axes, AXES_CHOICES, "axes")]
    given = as_matrix(data)
    is_compiled = compiled.is_preferred() or max(given.shape) > compiled.SMALL
    function = load(chosen.name) if is_compiled and chosen.compiled else chosen.function
    started = clock.now()

    is_free = scale is None and chosen.name == DEFAULT_METHOD and distance == "euclidean"
    is_sorted = rows_by is not None or cols_by is not None
    if is_free:
        table = scaled(given if is_sorted else as_amounts(given), AUTOMATIC)
    else:
        table = scaled(given, scale)
    same_order = checks.one_of(same_order, (True, False), "same_order")
    is_directed = chosen.follows_links and can_be_directed(given, same_order)
    table = with_same_order(table, same_order and not is_directed)
    matrix = table.matrix
    options: dict[str, Any] = {
        "seed": seed,
        # The tests of a sorted order must be repeated on the scale that placed its lines.
        "scale": None if scale is None and not is_sorted else table.scale.name,
        "distance": None if distance == "euclidean" else get_distance(distance).name,
        "axes": None if axes == "both" else axes,
        "same_order": same_order or None,
        "rows_by": rows_by,
        "cols_by": cols_by,
        "within_rows": _plain(within_rows),
        "within_cols": _plain(within_cols),
        "row_group_order": _plain(row_group_order),
        "col_group_order": _plain(col_group_order),
    }
    options = {name: value for name, value in options.items() if value is not None}
    sorting = Sorting(given, table, {**settings, **options}, chosen.directed)
    groups = sorting.groups("rows"), sorting.groups("cols")
    for axis, moves in zip(AXES, free, strict=True):
        if not moves and options.keys() & {f"within_{axis}", f"{axis}_by"}:
            done = "sorted" if f"{axis}_by" in options else "grouped"
            raise InputError(f"An axis that keeps its order cannot be {done}. Use axes='both'.")
    check_cost(chosen, matrix, _run_sizes(chosen, matrix, free, groups), distance)

    rng = np.random.default_rng(seed)
    solver = _Solver(chosen, lambda *items: function(*items, rng, **settings), sorting)
    with single_threaded(), noting_convergence() as unconverged:
        # A scale would make links of empty cells, and change what a link weighs.
        compared = Scaled.as_given(given.as_numbers()) if is_directed else table
        rows, cols, notes = items_on_scale(compared, distance, chosen.missing_as_zero)
        if is_free and table.scale.name != AS_GIVEN:
            notes.insert(0, f"Auto chose a scale on which to compare: {table.scale.term}.")
        if is_directed:
            links = replace(rows, values=rows.values[:, matrix.partners])
            result = solver.symmetric(links, matrix.partners, free, groups)
        elif matrix.kind == "table" or (chosen.name == "input" and not is_sorted):
            result = solver.table(rows, cols, free, groups)
        else:
            result = solver.symmetric(rows, matrix.partners, free, groups)

    details = dict(result.details or {})
    for axis, within in zip(AXES, (within_rows, within_cols), strict=True):
        if isinstance(within, str) and within != options.get(f"{axis}_by"):
            first = options.get(f"{axis[:-1]}_group_order")
            details[f"{axis}_group_names"] = grouping.group_names(given, axis, within, first)
    if matrix.shape[0] == matrix.shape[1]:
        details["is_shared"] = (is_directed or matrix.kind != "table") and all(free)
    return Ordering(
        result.rows.order,
        result.cols.order,
        chosen.name,
        {**settings, **options},
        clock.now() - started,
        [*([] if chosen.reveals == BASELINES else notes), *result.notes, *unconverged],
        result.rows.groups,
        result.cols.groups,
        result.rows.tree,
        result.cols.tree,
        result.pattern,
        details,
    )


@cache
def load(name: str) -> Callable[..., Any]:
    """A method's function, with its imports and compiled loops loaded: neither is its run time."""
    method = get_method(name)
    if method.compiled:
        # Two sizes, because some methods solve a few items in another way.
        rng = np.random.default_rng(0)
        compiled.prefer()
        rows, cols, _ = items_of(Matrix(rng.random((compiled.SMALL + 1, 6))))
        calls = [(rows, cols, MovableAxes())] if method.works == "jointly" else [(rows,), (cols,)]
        for given in calls:
            method.function(*given, rng, **method.resolve({}))
    return method.function


def _plain(names: grouping.Within) -> str | list[str] | None:
    return names if names is None or isinstance(names, str) else [str(name) for name in names]


def _run_sizes(
    method: Method, matrix: Matrix, free: MovableAxes, groups: Groups
) -> list[tuple[int, int]]:
    n, p = matrix.shape
    if matrix.kind != "table":
        return [(n, p)]
    sizes = []
    for (items, each), moves, numbers in zip(((n, p), (p, n)), free, groups, strict=True):
        if moves:
            counts = [items] if numbers is None or not method.per_group else np.bincount(numbers)
            sizes += [(int(count), each) for count in counts]
    return sizes


class _Solver:
    def __init__(self, method: Method, call: Callable[..., Any], sorting: Sorting) -> None:
        self.method, self.call, self.sorting = method, call, sorting

    def table(self, rows: Items, cols: Items, free: MovableAxes, groups: Groups) -> MethodOutput:
        if self.method.works == "jointly":
            result = self._jointly(rows, cols, free)
            lines = [
                line if moves else AxisOrder(np.arange(len(line.order)))
                for line, moves in zip(result[:2], free, strict=True)
            ]
        else:
            lines = [
                self._axis(items, numbers) if moves else AxisOrder(np.arange(len(items)))
                for items, moves, numbers in zip((rows, cols), free, groups, strict=True)
            ]
            result = MethodOutput(lines[0], lines[1])
        settled = [self.method.per_group and numbers is not None for numbers in groups]
        cells = cells_of(rows, cols)
        if not self.method.directed:
            turnable = MovableAxes(free.rows and not settled[0], free.cols and not settled[1])
            lines = list(orient(cells, lines[0], lines[1], turnable))
        for k, numbers in enumerate(groups):
            if numbers is not None and not settled[k]:
                lines[k] = grouping.split(lines[k], numbers)
        down, across = aligned(cells, *lines)
        return self._placed(
            result._replace(rows=down, cols=across), self.sorting.of_table(down, across)
        )

    def _placed(self, result: MethodOutput, lines: Mapping[Axis, Named]) -> MethodOutput:
        """With these axes in place of the method's, whose pattern then no longer holds."""
        if not lines:
            return result
        details = dict(result.details or {})
        for axis, (_, names) in lines.items():
            details.pop(f"{axis}_distinctness", None)
            details |= {f"{axis}_group_names": list(names)} if names else {}
        rows, cols = (
            lines[a][0] if a in lines else line for a, line in zip(AXES, result[:2], strict=True)
        )
        notes = [note for covariate in self.sorting.covariates for note in covariate.notes]
        notes += [
            f"The {NOUNS[axis]}s are not in {asked} groups, since an annotation places them."
            for axis in lines
            if (asked := self.sorting.options.get(f"{axis[:-1]}_groups", 0)) > 1
        ]
        return MethodOutput(rows, cols, (*result.notes, *notes), None, details)

    def _jointly(self, rows: Items, cols: Items, free: MovableAxes) -> MethodOutput:
        """With categories, the rows and the columns are no longer two sides of one array."""
        if rows.sources is None and cols.sources is None:
            return self.call(rows, cols, free)
        is_apart = self.method.name == DEFAULT_METHOD  # so it need not order the coordinates
        down = self.call(rows, rows.crossed(), free._replace(cols=free.cols and not is_apart))
        across = self.call(cols.crossed(), cols, free._replace(rows=free.rows and not is_apart))
        lead, other = (down, across) if free.rows else (across, down)
        details = {**(other.details or {}), **(lead.details or {})}
        return lead._replace(rows=down.rows, cols=across.cols, details=details)

    def symmetric(
        self, items: Items, partners: Indices, free: MovableAxes, groups: Groups
    ) -> MethodOutput:
        """One order for both axes."""
        numbers = groups[0] if groups[1] is None or groups[0] is not None else groups[1][partners]
        if self.method.works == "jointly":
            result: MethodOutput = self.call(items, items, MovableAxes())
            line = result.rows
        else:
            line = self._axis(items, numbers)
            result = MethodOutput(line, line)
        if numbers is None or not self.method.per_group:
            if not self.method.directed:
                line = orient(items.closeness, line, line, MovableAxes())[0]
            if numbers is not None:
                line = grouping.split(line, numbers)
        if self.sorting.covariates:
            line, names = self.sorting.of_one_order(line)
            result = self._placed(result, dict.fromkeys(compress(AXES, free), (line, names)))
        as_given = AxisOrder(np.arange(len(items)))
        return result._replace(
            rows=line if free.rows else as_given,
            cols=_renumbered(line, partners) if free.cols else as_given,
        )

    def _axis(self, items: Items, groups: Indices | None = None) -> AxisOrder:
        if groups is not None and self.method.per_group:
            return grouping.order_each(items, groups, self._axis)
        return self.call(items) if len(items) > 1 else AxisOrder(np.arange(1))


def _renumbered(line: AxisOrder, new: Indices) -> AxisOrder:
    """The same line when item i is called new[i]."""
    return replace(
        line,
        order=new[line.order],
        tree=line.tree and Tree.side_by_side(len(new), [(new, line.tree)]),
        groups=None if line.groups is None else line.groups[positions(new)],
    )
