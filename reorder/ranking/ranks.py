"""Rank both kinds of entity by RW value, and by PageRank for comparison."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from reorder._support import checks, containers, decimals
from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.matrix import Floats, Indices, Matrix, as_matrix
from reorder.methods.ranking import MOST_STEPS, Ranks, rw_values
from reorder.ranking.relations import Relations, records_of, relations
from reorder.ranking.weights import as_weights

if TYPE_CHECKING:
    import pandas as pd

NEGATIVES = {
    "ignore": "count as no link",
    "size": "count by their size, without the sign",
    "shift": "are raised, with all others, until the lowest is 0",
}
_DAMPING = 0.85  # PageRank's customary value
_SETTLED = 1e-9  # of the total: PageRank stops at a change that is too small to show
_TIED = 1e-10  # values that agree to 10 digits tie, so that no unit changes a rank


def _places(values: Floats) -> Indices:
    """1 for the highest; tied values share the better place."""
    order = np.argsort(-values, kind="stable")
    falling = values[order]
    is_new = np.r_[True, falling[1:] < falling[:-1] * (1 - _TIED)]
    places = np.empty(len(values), np.intp)
    places[order] = np.maximum.accumulate(np.where(is_new, np.arange(len(values)), 0)) + 1
    return places


@dataclass(frozen=True, eq=False, repr=False)
class Side:
    """The ranks of one kind of entity.

    Each array has an entry for each name.

    Attributes
    ----------
    title : str
        The heading of the column that names these entities.
    names : sequence of str
        The entities.
    values : ndarray of float
        Their RW values, which add up to 1. Higher is more important.
    ranks : ndarray of int
        Their ranks, with 1 for the highest value. Values that agree to 10 digits share a rank.
    order : ndarray of int
        Positions in `names`, from the first rank to the last.
    counts : ndarray of int
        How many records each has.
    totals : ndarray of float
        The sum of each one's weights, as they were given.
    page_ranks : ndarray of float
        For comparison, their PageRank on the same links without weights. The values of both
        sides together add up to 1.

    Examples
    --------
    >>> import reorder
    >>> from reorder import ranking
    >>> table = reorder.Matrix([[1, 0], [5, 3], [0, 2]], ["A", "B", "C"], ["fig", "plum"])
    >>> side = ranking.rank(table).sides[0]
    >>> side.names, side.ranks.tolist()
    (['A', 'B', 'C'], [3, 1, 2])
    """

    title: str
    names: Sequence[str]
    values: Floats
    counts: Indices
    totals: Floats
    page_ranks: Floats

    def __repr__(self) -> str:
        leader = quote(self.names[self.order[0]])
        return f"<Side: {self.title}, {count(len(self.names), 'name')}, led by {leader}>"

    @cached_property
    def ranks(self) -> Indices:
        return _places(self.values)

    @cached_property
    def ranks_by_total(self) -> Indices:
        return _places(self.totals)

    @cached_property
    def order(self) -> Indices:
        return np.argsort(self.ranks, kind="stable")

    def to_frame(self) -> pd.DataFrame:
        """List the entities from the first rank to the last.

        Returns
        -------
        pandas.DataFrame
            Its columns are "Rank", "Name", "RW value", "Count", "Total", "PageRank", "Rank by
            PageRank" and "Places gained", which is the difference between the two ranks.

        Examples
        --------
        >>> import reorder
        >>> from reorder import ranking
        >>> table = reorder.Matrix([[1, 0], [5, 3], [0, 2]], ["A", "B", "C"], ["fig", "plum"])
        >>> ranking.rank(table).sides[0].to_frame()[["Rank", "Name", "Total"]]
           Rank Name  Total
        0     1    B    8.0
        1     2    C    2.0
        2     3    A    1.0
        """
        import pandas as pd

        unweighted = _places(self.page_ranks)
        parts = {
            "Rank": self.ranks,
            "Name": self.names,
            "RW value": self.values,
            "Count": self.counts,
            "Total": self.totals,
            "PageRank": self.page_ranks,
            "Rank by PageRank": unweighted,
            "Places gained": unweighted - self.ranks,
        }
        return pd.DataFrame(parts).iloc[self.order].reset_index(drop=True)


@dataclass(frozen=True, eq=False, repr=False)
class Ranking:
    """What `rank` returns: the ranks of both kinds of entity.

    Attributes
    ----------
    sides : tuple of Side
        The first kind, or the rows; and the second kind, or the columns.
    converged : bool
        Whether the values settled within the allowed steps.
    changes : sequence of float
        How much the values changed at each step.
    notes : sequence of str
        Which records were left out, and what was assumed.
    relations : Relations
        The records that were ranked. Its `lines` are their positions among all records.
    cells : scipy.sparse.csr_array
        The weight of each pair, as it was given.
    weights : scipy.sparse.csr_array
        The same weights as they were ranked, from 0 to 1.

    Examples
    --------
    >>> import reorder
    >>> from reorder import ranking
    >>> table = reorder.Matrix([[1, 0], [5, 3], [0, 2]], ["A", "B", "C"], ["fig", "plum"])
    >>> ranking.rank(table)
    <Ranking: converged>
    <Side: row, 3 names, led by “B”>
    <Side: column, 2 names, led by “fig”>
    """

    sides: tuple[Side, Side]
    changes: Sequence[float]
    converged: bool
    notes: Sequence[str]
    relations: Relations
    cells: Any
    weights: Any = None

    def __repr__(self) -> str:
        state = "converged" if self.converged else "not converged"
        return "\n".join([f"<Ranking: {state}>", *map(repr, self.sides)])

    def sources(self, side: int, item: int) -> Floats:
        """The share of an entity's RW value that each entity of the other side gives it."""
        weights = self.weights.T.tocsr() if side else self.weights
        degrees = np.maximum((weights != 0).sum(axis=0), 1)
        parts = weights[[item]].toarray().ravel() * self.sides[1 - side].values / degrees
        return parts / (parts.sum() or 1)

    def leading_table(self, most: int) -> Matrix:
        """Give the weights between the leading entities, in ranked order.

        Parameters
        ----------
        most : int
            How many entities of each kind are wanted.

        Returns
        -------
        Matrix
            A pair without a record is 0.

        Examples
        --------
        >>> import reorder
        >>> from reorder import ranking
        >>> table = reorder.Matrix([[1, 0], [5, 3], [0, 2]], ["A", "B", "C"], ["fig", "plum"])
        >>> ranking.rank(table).leading_table(2)
        <Matrix: table, 2 × 2>
           fig  plum
        B    5     3
        C    0     2
        """
        rows, cols = (side.order[:most] for side in self.sides)
        names = [[side.names[k] for k in side.order[:most]] for side in self.sides]
        return Matrix(self.cells[rows][:, cols].toarray(), names[0], names[1])


def page_rank(linked: Any) -> tuple[Floats, Floats]:
    """Of the rows and the columns of a sparse table of ones, as one undirected graph."""
    row_degree, col_degree = (np.maximum(linked.sum(axis=axis), 1) for axis in (1, 0))
    back = linked.T.tocsr()
    rows, cols = np.ones(len(row_degree)), np.ones(len(col_degree))
    change = np.inf
    while change > _SETTLED * cols.sum():  # each round shrinks the error by the damping, twice
        rows = 1 + _DAMPING * (linked @ (cols / col_degree))
        before, cols = cols, 1 + _DAMPING * (back @ (rows / row_degree))
        change = np.abs(cols - before).sum()
    total = rows.sum() + cols.sum()
    return rows / total, cols / total


def rank(
    data: Any,
    first: str | None = None,
    second: str | None = None,
    weight: str | None = None,
    *,
    keep: Mapping[str, Collection[str]] | None = None,
    combine: str = "sum",
    negatives: str = "ignore",
    theta: float = 0.001,
    most_steps: int = MOST_STEPS,
) -> Ranking:
    """Rank two kinds of entity by the links between them, with RW-Rank.

    The entities may be substances and the foods in which they were found, or a table's rows and
    columns. An entity gets a high score, called its RW value, if it has heavy links to entities
    that score high. See docs/rank.md for the formula.

    Parameters
    ----------
    data : pandas.DataFrame, Matrix or table-like
        A DataFrame of records, if `first` and `second` are given. Otherwise it is a table whose
        rows and columns are ranked.
    first, second : str, optional
        The columns of the records that name the two kinds of entity.
    weight : str, optional
        The column that holds each record's weight. By default each record weighs 1.
    keep : dict, optional
        For some columns, the texts that a record must have there in order to be ranked.
    combine : {"sum", "mean", "max"}, default="sum"
        How several records of one pair become one weight.
    negatives : {"ignore", "size", "shift"}, default="ignore"
        Whether a negative weight counts as no link, counts by its size, or is raised together
        with all others until the lowest is 0.
    theta : float, default=0.001
        The values have settled once a step changes them by less than this in total.
    most_steps : int, default=1000
        After this many steps the last values are returned, and `converged` is False.

    Returns
    -------
    Ranking
        The ranks of both kinds.

    Raises
    ------
    InputError
        If a column is unknown, no record passes the filters, or no weight is above 0.

    References
    ----------
    .. [1] Chen Y, Lv C, Li Y, Chen W, Ma K-L (2020). Ordered matrix representation supporting the
       visual analysis of associated data. Science China Information Sciences 63(8): 184101.
    .. [2] Page L, Brin S, Motwani R, et al. (1999). The PageRank citation ranking: bringing order
       to the Web. Technical Report 1999-66, Stanford InfoLab.

    Examples
    --------
    >>> import reorder
    >>> from reorder import ranking
    >>> records = reorder.example("barley").records
    >>> ranking.rank(records, "variety", "site", "yield", keep={"year": ["1931"]})
    <Ranking: converged>
    <Side: variety, 10 names, led by “Trebi”>
    <Side: site, 6 names, led by “Waseca”>
    """
    on_categories = ""
    if first is None or second is None:
        matrix, on_categories = as_weights(as_matrix(data))
        data = records_of(Matrix(matrix.values, matrix.row_labels, matrix.col_labels))
        first, second, weight = data.columns
    elif not containers.is_pandas(data):
        raise InputError("Give the records as a DataFrame, or a matrix without names of columns.")
    found = relations(data, first, second, weight, keep or {})
    cells = found.cells(combine)
    weights, notes = _usable(cells, checks.one_of(negatives, NEGATIVES, "negatives"))
    ranks = rw_values(
        weights,
        checks.number(theta, 1e-15, 1, "θ"),
        checks.whole_number(most_steps, 1, 100_000, "The most steps"),
    )
    unweighted = page_rank((weights != 0).astype(float))
    rows, cols = (
        Side(
            title,
            names,
            values,
            np.bincount(codes, minlength=len(names)),
            decimals.sums(found.weights, codes, len(names)),
            page_ranks,
        )
        for title, names, codes, values, page_ranks in zip(
            (first, second),
            found.names,
            found.codes,
            (ranks.rows, ranks.cols),
            unweighted,
            strict=True,
        )
    )
    notes = [*filter(None, [on_categories]), *found.notes, *notes, *_notes_on_parts(ranks, weights)]
    return Ranking((rows, cols), ranks.changes, ranks.converged, notes, found, cells, weights)


def _usable(cells: Any, negatives: str) -> tuple[Any, list[str]]:
    """Weights from 0 to 1."""
    weights, notes = cells.copy(), []
    if below := int((cells.data < 0).sum()):
        given = cells.data
        treated = {"ignore": given.clip(0), "size": np.abs(given), "shift": given - given.min()}
        weights.data = treated[negatives]
        notes.append(f"Negative weights ({count(below, 'pair')}) {NEGATIVES[negatives]}.")
    weights.eliminate_zeros()
    if weights.nnz == 0:
        raise InputError(
            "No weight is above 0, so nothing can be ranked. Choose another weight, or let "
            "negative ones count by their size."
        )
    weights.data /= weights.data.max()
    return weights, notes


def _notes_on_parts(ranks: Ranks, weights: Any) -> list[str]:
    notes = []
    if idle := sum(np.count_nonzero(weights.sum(axis=axis) == 0) for axis in (0, 1)):
        notes.append(f"Those with no link ({idle:,}) get the value 0 and share the last rank.")
    if ranks.parts > 1:
        notes.append(
            f"The data falls into {ranks.parts:,} unconnected parts. Each was ranked on its own "
            "and weighted by its share of the total."
        )
    return notes
