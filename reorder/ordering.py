"""An order of a table's rows and columns: indices, never a copy of the data."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from numbers import Integral
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from reorder._support import checks, containers, previews
from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Floats, Indices, Matrix, frozen

Table = TypeVar("Table")

_ABOVE_ALL = 1.1  # times the highest merge, so that a drawing shows where the trees part


def positions(order: Indices) -> Indices:
    """The inverse of an order: where each item stands."""
    result = np.empty_like(order)
    result[order] = np.arange(len(order))
    return result


@dataclass(frozen=True, eq=False)
class Tree:
    """A dendrogram over `size` items. Merge k joins two nodes into node `size + k`; nodes below
    `size` are items. With fewer than `size - 1` merges it is several trees side by side."""

    size: int
    merges: Indices
    heights: Floats

    def cut(self, groups: int) -> Indices:
        """A group number for each item, after undoing the highest merges."""
        kept = np.argsort(self.heights, kind="stable")[: max(0, self.size - groups)]
        top = np.arange(self.size + len(self.merges))
        for k in np.sort(kept)[::-1]:
            top[self.merges[k]] = top[self.size + k]
        return top[: self.size]

    def linkage(self, order: Indices) -> Floats:
        """With each node's children as they stand in `order`. Trees that stand side by side are
        joined from left to right, above the highest merge."""
        first, sizes = positions(order).tolist(), [1] * self.size  # of each node's leaves
        numbers, roots = dict(enumerate(range(self.size))), set(range(self.size))
        lines: list[tuple[int, int, float, int]] = []

        def join(pair: Iterable[int], height: float) -> int:
            left, right = sorted(pair, key=first.__getitem__)
            first.append(first[left])
            sizes.append(sizes[left] + sizes[right])
            lines.append((left, right, height, sizes[-1]))
            roots.symmetric_difference_update((left, right, len(sizes) - 1))
            return len(sizes) - 1

        # Rounding can leave a merge a hair under its child, and a child must come first.
        heights = np.r_[np.full(self.size, -np.inf), self.heights]
        for node, pair in enumerate(self.merges, self.size):
            heights[node] = max(heights[node], *heights[pair])
        for k in np.argsort(heights[self.size :], kind="stable").tolist():
            children = [numbers[child] for child in self.merges[k].tolist()]
            numbers[self.size + k] = join(children, heights[self.size + k])
        top = _ABOVE_ALL * self.heights.max(initial=0) or 1.0
        reduce(lambda *pair: join(pair, top), sorted(roots, key=first.__getitem__))
        return np.array(lines, float).reshape(-1, 4)

    @staticmethod
    def side_by_side(size: int, parts: Sequence[tuple[Indices, Tree]]) -> Tree:
        """One Tree from trees over subsets, each given with the items that it covers."""
        merges, start = [], size
        for items, tree in parts:
            nodes = np.concatenate([items, start + np.arange(len(tree.merges))])
            merges.append(nodes[tree.merges])
            start += len(tree.merges)
        return Tree(size, np.concatenate(merges), np.concatenate([t.heights for _, t in parts]))


@dataclass(frozen=True, eq=False)
class Ordering:
    """An order of a table's rows and columns.

    It holds positions, never a copy of the data: `values[ordering.rows][:, ordering.cols]` is
    the reordered table. `seriate` returns one. Make one directly to score, describe or plot
    an order that comes from elsewhere.

    Parameters
    ----------
    rows, cols : array-like of int
        The positions, from 0, of the table's rows and columns, in their new order.
    method : str, default="manual"
        The name of the method that found it.
    params : dict, optional
        The method's settings, the seed, and the other keywords of `seriate` that were used.
        The scale stands under its own name, even if "auto" chose it.
    seconds : float, default=0.0
        How long the method took.
    notes : sequence of str, optional
        What the method assumed or substituted, as for missing cells.
    row_groups, col_groups : ndarray of int, optional
        A group number for each row, or each column, of the table as it was given.
    row_tree, col_tree : Tree, optional
        The dendrograms of a method that clusters. Use them through `linkage` and `cut`.
    pattern : str, optional
        The shape that the method found, if it names one. It may be chance; `assess` tests that.
    details : dict, optional
        How the method came to its order. The entries depend on the method.

    Raises
    ------
    InputError
        If `rows` or `cols` does not name every position once.

    Notes
    -----
    For code that treats both axes alike, `order(axis)`, `groups(axis)` and `tree(axis)` take
    "rows" or "cols". `Ordering.identity(shape)` is the order in which a table is stored.

    Examples
    --------
    >>> import reorder
    >>> ordering = reorder.Ordering([2, 0, 1], [1, 0])
    >>> ordering
    <Ordering: manual, 3 × 2>
    rows: 2 0 1
    cols: 1 0
    >>> ordering.apply([[1, 2], [3, 4], [5, 6]])
    [[6, 5], [2, 1], [4, 3]]
    """

    rows: Indices
    cols: Indices
    method: str = "manual"
    params: Mapping[str, Any] = field(default_factory=dict)
    seconds: float = 0.0
    notes: Sequence[str] = ()
    row_groups: Indices | None = None
    col_groups: Indices | None = None
    row_tree: Tree | None = None
    col_tree: Tree | None = None
    pattern: str | None = None
    details: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for axis in AXES:
            object.__setattr__(self, axis, _permutation(self.order(axis), axis))
        object.__setattr__(self, "notes", tuple(self.notes))

    def __repr__(self) -> str:
        pattern = f", {self.pattern}" if self.pattern else ""
        lines = [f"<Ordering: {self.method}, {len(self.rows)} × {len(self.cols)}{pattern}>"]
        for axis in AXES:
            groups = len(self.group_names(axis))
            in_groups = f", in {count(groups, 'group')}" if groups else ""
            lines.append(f"{axis}: {previews.ends(self.order(axis))}{in_groups}")
        return "\n".join(lines)

    @staticmethod
    def identity(shape: tuple[int, int]) -> Ordering:
        return Ordering(np.arange(shape[0]), np.arange(shape[1]), "input")

    def order(self, axis: Axis) -> Indices:
        return self.rows if axis == "rows" else self.cols

    def groups(self, axis: Axis) -> Indices | None:
        return self.row_groups if axis == "rows" else self.col_groups

    def tree(self, axis: Axis) -> Tree | None:
        return self.row_tree if axis == "rows" else self.col_tree

    def transposed(self) -> Ordering:
        return replace(
            self,
            rows=self.cols,
            cols=self.rows,
            row_groups=self.col_groups,
            col_groups=self.row_groups,
            row_tree=self.col_tree,
            col_tree=self.row_tree,
            details={_of_other_axis(key): value for key, value in self.details.items()},
        )

    @property
    def is_shared(self) -> bool:
        """Whether both axes have one order. `seriate` records that; else the positions tell."""
        is_same = self.method != "input" and np.array_equal(self.rows, self.cols)
        return bool(self.details.get("is_shared", is_same))

    def reversed(self, axis: str = "rows") -> Ordering:
        """Turn an axis the other way up.

        It is still the method's order, with the same dendrograms. Each group keeps its number
        and its name. If both axes have one order, as in a distance matrix, both are turned.

        Parameters
        ----------
        axis : {"rows", "cols"}, default="rows"
            The axis to turn.

        Returns
        -------
        Ordering
            The order with that axis running from its last item to its first.

        Examples
        --------
        >>> import reorder
        >>> reorder.Ordering([2, 0, 1], [1, 0]).reversed("rows")
        <Ordering: manual, 3 × 2>
        rows: 1 0 2
        cols: 1 0
        """
        side, is_shared = _as_axis(axis), self.is_shared
        rows, cols = (self.order(a)[:: -1 if is_shared or a == side else 1] for a in AXES)
        turned = replace(self, rows=rows, cols=cols)
        if turned.is_shared == is_shared:
            return turned
        return replace(turned, details={**self.details, "is_shared": False})  # equal by chance

    def group_names(self, axis: Axis) -> dict[int, str]:
        """By group number, first to last: the user's name for each, or else "Group 1" and so on."""
        if (groups := self.groups(axis)) is None:
            return {}
        own = self.details.get(f"{axis}_group_names", ())
        met = dict.fromkeys(groups[self.order(axis)].tolist())
        taken = set(own)  # the user may have called a group "Group 2"
        return {
            g: (own[g] if own else "")
            or next(
                name for n in range(len(own) + 1) if (name := f"Group {k}{'*' * n}") not in taken
            )
            for k, g in enumerate(met, 1)
        }

    def check_fits(self, shape: tuple[int, ...]) -> None:
        if tuple(shape) != (len(self.rows), len(self.cols)):
            raise InputError(
                f"This order is for a table of {len(self.rows)} × {len(self.cols)}, not "
                f"{' × '.join(map(str, shape))}. Use it with the table that it was made for."
            )

    def apply(self, data: Table) -> Table:
        """Put a table into this order.

        Parameters
        ----------
        data : Matrix or table-like
            Any table of the shape that the order was made for. Condensed distances follow the
            order of the rows.

        Returns
        -------
        Matrix or table-like
            The reordered table, of the type that was given. Condensed distances come back as a
            NumPy array. In a polars DataFrame, columns without numbers keep their places.

        Raises
        ------
        InputError
            If the table has another shape.

        Examples
        --------
        >>> import pandas as pd
        >>> import reorder
        >>> frame = pd.DataFrame({"oak": [1, 9, 2], "ash": [8, 0, 7]}, index=["A", "B", "C"])
        >>> reorder.Ordering([0, 2, 1], [1, 0]).apply(frame)
           ash  oak
        A    8    1
        C    7    2
        B    0    9
        """
        table: Any = data
        if containers.is_foreign(table):
            self.check_fits(containers.shape_of(table))
            return containers.reordered(table, self.rows, self.cols)
        shape = table.shape if hasattr(table, "shape") else np.array(table, object).shape
        if len(shape) == 1 and (n := containers.items_in_condensed(shape[0])):
            self.check_fits((n, n))
            square = containers.square_form(np.asarray(table))[np.ix_(self.rows, self.rows)]
            return cast(Table, square[np.triu_indices(n, 1)])
        if len(shape) != 2:
            raise InputError("Give a table with rows of equal length, or condensed distances.")
        self.check_fits(shape)
        if isinstance(table, Matrix):
            return cast(Table, table.take(self.rows, self.cols))
        if isinstance(table, list | tuple):
            rows = (type(table)(table[i][j] for j in self.cols) for i in self.rows)
            return cast(Table, type(table)(rows))
        return table[np.ix_(self.rows, self.cols)]

    def linkage(self, axis: str = "rows") -> Floats:
        """Give the dendrogram of an axis in SciPy's form, with its leaves in this order.

        An order that was found within groups has a tree for each group. Those are joined from
        left to right, above the highest merge.

        Parameters
        ----------
        axis : {"rows", "cols"}, default="rows"
            The axis whose dendrogram is wanted.

        Returns
        -------
        ndarray of shape (n - 1, 4)
            A linkage matrix for `scipy.cluster.hierarchy`, or for seaborn's `clustermap`.

        Raises
        ------
        InputError
            If the axis has no dendrogram. The methods "olo" and "cluster" make one.

        Examples
        --------
        >>> import reorder
        >>> from scipy.cluster.hierarchy import leaves_list
        >>> ordering = reorder.seriate(reorder.example("townships"), "olo")
        >>> leaves_list(ordering.linkage("rows")).tolist() == ordering.rows.tolist()
        True
        """
        side = _as_axis(axis)
        if (tree := self.tree(side)) is None:
            raise InputError(
                f"This order has no {NOUNS[side]} dendrogram. Use olo or cluster, on two or more "
                f"{NOUNS[side]}s that may move."
            )
        return tree.linkage(self.order(side))

    def cut(self, rows: int | None = None, cols: int | None = None) -> Ordering:
        """Cut the dendrograms into groups.

        Parameters
        ----------
        rows, cols : int, optional
            The number of groups on that axis. By default the axis keeps the groups that it has.

        Returns
        -------
        Ordering
            The same order, with the groups numbered from 0 along it.

        Raises
        ------
        InputError
            If the axis has no dendrogram, or fewer items than groups.

        Examples
        --------
        >>> import reorder
        >>> ordering = reorder.seriate(reorder.example("townships"), "olo").cut(rows=3)
        >>> sorted(set(ordering.row_groups.tolist()))
        [0, 1, 2]
        """
        groups, details = {axis: self.groups(axis) for axis in AXES}, dict(self.details)
        for axis, wanted in zip(AXES, (rows, cols), strict=True):
            if wanted is None:
                continue
            tree, order = self.tree(axis), self.order(axis)
            if tree is None:
                by = self.params.get("rows_by", self.params.get("cols_by"))
                cure = f", and do not sort by {quote(by)}" if by else ""
                raise InputError(
                    f"This order has no {NOUNS[axis]} dendrogram to cut. Use olo or cluster{cure}."
                )
            if not isinstance(wanted, Integral) or not 1 <= wanted <= len(order):
                raise InputError(f"Ask for 1 to {len(order)} {NOUNS[axis]} groups, not {wanted}.")
            along = tree.cut(wanted)[order]
            groups[axis] = np.cumsum(np.r_[False, along[1:] != along[:-1]])[positions(order)]
            details.pop(f"{axis}_group_names", None)
        return replace(self, row_groups=groups["rows"], col_groups=groups["cols"], details=details)


def as_ordering(ordering: Ordering | None, shape: tuple[int, int]) -> Ordering:
    """A caller's argument, checked against the table. None is the order as stored."""
    if ordering is None:
        return Ordering.identity(shape)
    if not isinstance(ordering, Ordering):
        raise InputError(
            f"The order must be an Ordering, not a value of type {type(ordering).__name__}. "
            "Get one from reorder.seriate, or make one with reorder.Ordering(rows, cols)."
        )
    ordering.check_fits(shape)
    return ordering


def _as_axis(axis: str) -> Axis:
    return "rows" if checks.one_of(axis, (*AXES, "columns"), "The axis") == "rows" else "cols"


def _of_other_axis(key: str) -> str:
    axis, mark, rest = key.partition("_")
    return {"rows": "cols", "cols": "rows"}.get(axis, axis) + mark + rest


def _permutation(order: ArrayLike, axis: Axis) -> Indices:
    given = np.asarray(order)
    if given.ndim != 1 or not np.array_equal(np.sort(given), np.arange(len(given))):
        raise InputError(f"An order must name every {NOUNS[axis]} once, counting from 0.")
    return frozen(given, np.intp)
