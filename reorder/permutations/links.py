"""The items to be put in order, and what it means for one to follow another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from reorder._support import checks
from reorder._support.wording import distinct, quoted
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Floats, Indices, Mask, Matrix, as_matrix
from reorder.prepare.items import items_of
from reorder.prepare.mixed import has_unordered
from reorder.prepare.scale_choice import scaled
from reorder.prepare.scales import MIXED
from reorder.prepare.scaling import unit_range

# Two items have one order and its mirror image. The map's features grow as the square of the items.
FEWEST_ITEMS, MOST_ITEMS = 3, 30
# Statistics are kept as 32-bit floats, which span about 1e±38.
_SMALLEST, _LARGEST = 1e-30, 1e30
# Of a float's 53 bits. The 7 that are left hold the carries of a sum over MOST_ITEMS links.
_GRID_BITS = 46

Orders = NDArray[np.uint8]  # a row for each order, holding its items from first to last
Better = Literal["lower", "higher"] | None
ENDS: tuple[Better, Better] = ("lower", "higher")


@dataclass(frozen=True, eq=False)
class Attribute:
    """A number for each link, such as a fare.

    An order's statistic is the total, or the mean, of the attribute over the order's links.

    Parameters
    ----------
    name : str
        The name by which other functions ask for it.
    values : ndarray of shape (n, n)
        The number for the link from item i to item j, or NaN where there is no link.
    better : {"lower", "higher", None}, default="lower"
        The good end. An attribute with None describes the orders, and does not judge them.
    summed : bool, default=True
        Whether the statistic is the total. Otherwise it is the mean.
    mapped : bool, default=True
        Whether it helps to place the orders on the map. Give False for one that only restates
        another, and so would count twice.

    Examples
    --------
    >>> import numpy as np
    >>> from reorder import permutations
    >>> fare = permutations.Attribute("fare", np.array([[0, 5, 9], [5, 0, 2], [9, 2, 0.0]]))
    >>> permutations.Links(["A", "B", "C"], [fare]).attributes[0].better
    'lower'
    """

    name: str
    values: Floats
    better: Better = "lower"
    summed: bool = True
    mapped: bool = True

    @property
    def sign(self) -> int:
        """What turns it into a cost."""
        return -1 if self.better == "higher" else 1

    @cached_property
    def known(self) -> Floats:
        between = self.values[~np.eye(len(self.values), dtype=bool)]
        return between[~np.isnan(between)]

    @cached_property
    def scaled(self) -> Floats:
        """From 0 to 1 over all links."""
        return (self.values - self.known.min()) / (np.ptp(self.known) or 1.0)

    @cached_property
    def addable(self) -> Floats:
        """On a grid so fine that nothing shows, and on which sums are exact. So orders with the
        same links tie exactly, in whatever sequence the links are added."""
        return np.round(self.values / self._grid) * self._grid

    @property
    def rounding(self) -> float:
        """The most that the grid can part two equal totals, such as 0.1 + 0.2 and 0.3 + 0."""
        return len(self.values) * self._grid

    @cached_property
    def _grid(self) -> float:
        return 2.0 ** (int(np.frexp(np.abs(self.known).max())[1]) - _GRID_BITS)


@dataclass(frozen=True, eq=False)
class Links:
    """The items to be put in order, and what it means for one to follow another.

    A link is the step from one item to the next. `axis_links`, `distance_links` and
    `links_from_records` make the links of a table.

    Parameters
    ----------
    items : sequence of str
        The names of 3 to 30 items. Orders refer to the items by their positions here.
    attributes : sequence of Attribute
        The numbers that each link has. A link that lacks one of them is missing.
    closed : bool, default=False
        Whether an order is a round trip, from `home` and back to it.
    modes : sequence of sequence of str, optional
        How the link from item i to item j is travelled, such as by bus.
    notes : sequence of str, optional
        What was assumed when the links were made.
    home : int, default=0
        The position of the item at which a round trip starts.

    Attributes
    ----------
    size : int
        The number of items.
    steps : int
        The number of links in each order.
    is_complete : bool
        Whether every item has a link to every other.
    reversible : bool
        Whether every order is exactly as good as its mirror image, which is the order backwards.

    Examples
    --------
    >>> import numpy as np
    >>> from reorder import permutations
    >>> fare = permutations.Attribute("fare", np.array([[0, 5, 9], [5, 0, 2], [9, 2, 0.0]]))
    >>> links = permutations.Links(["A", "B", "C"], [fare], closed=True)
    >>> links.size, links.steps, links.reversible
    (3, 3, True)
    """

    items: Sequence[str]
    attributes: Sequence[Attribute]
    closed: bool = False
    modes: Sequence[Sequence[str]] | None = None
    notes: Sequence[str] = ()
    home: int = 0

    def __post_init__(self) -> None:
        check_count(len(self.items))
        checks.whole_number(self.home, 0, self.size - 1, "A round trip's home")
        if not self.attributes or not self.present.any():
            raise InputError("These items have no link with a number. Choose other items.")
        sizes = [np.abs(attribute.known).max() for attribute in self.attributes]
        if not all(size == 0 or _SMALLEST < size < _LARGEST for size in sizes):
            raise InputError("These numbers are too large or too small to add up. Rescale them.")

    @property
    def size(self) -> int:
        return len(self.items)

    @property
    def steps(self) -> int:
        """Links in each order."""
        return self.size if self.closed else self.size - 1

    @property
    def fixed(self) -> int:
        """Places at the start of each order that never change: a round trip's home."""
        return 1 if self.closed else 0

    @cached_property
    def present(self) -> Mask:
        known = np.all([~np.isnan(attribute.values) for attribute in self.attributes], axis=0)
        return known & ~np.eye(self.size, dtype=bool)

    @property
    def is_complete(self) -> bool:
        return bool(self.present.sum() == self.size * (self.size - 1))

    @cached_property
    def reversible(self) -> bool:
        """Whether every order is exactly as good as its mirror image."""
        judged = [a.addable for a in self.attributes if a.better]
        return all(np.array_equal(values, values.T, equal_nan=True) for values in judged)

    def cells(self, orders: Orders) -> Iterator[NDArray[np.intp]]:
        """For each step along the orders, the place of its link in a flattened table."""
        for step in range(self.steps):
            yield orders[:, step].astype(np.intp) * self.size + orders[:, (step + 1) % self.size]

    def possible(self, orders: Orders) -> Mask:
        result = np.ones(len(orders), bool)
        for cells in () if self.is_complete else self.cells(orders):
            result &= self.present.take(cells)
        return result

    def statistics(self, orders: Orders) -> Floats:
        """A row for each attribute. NaN for an order that needs a missing link."""
        totals = np.zeros((len(self.attributes), len(orders)))
        for cells in self.cells(orders):
            for total, attribute in zip(totals, self.attributes, strict=True):
                total += attribute.addable.take(cells)
        totals /= [[1 if attribute.summed else self.steps] for attribute in self.attributes]
        return totals

    def deciding(self, name: str) -> list[Attribute]:
        """Return this attribute, and then those that break its ties, one after another."""
        first = self.attributes[self.attribute(name)]
        return [first, *(a for a in self.attributes if a.better and a is not first)]

    def costs(self, orders: Orders, attribute: Attribute) -> Floats:
        """Return the orders' exact totals, turned so that lower is better."""
        totals = np.zeros(len(orders))
        for cells in self.cells(orders):
            totals += attribute.addable.take(cells)
        return attribute.sign * totals

    def best_first(self, orders: Orders, deciding: Sequence[Attribute]) -> Indices:
        """Sort orders by these attributes, keeping their sequence where all of them tie."""
        keys = []
        for attribute in deciding:
            totals, which = np.unique(self.costs(orders, attribute), return_inverse=True)
            keys.append(np.cumsum(np.r_[0, np.diff(totals) > attribute.rounding])[which])
        return np.lexsort(keys[::-1])

    def mirrored(self, orders: Orders) -> Orders:
        """Backwards. A round trip still starts at home."""
        return np.roll(orders[:, ::-1], 1, axis=1) if self.closed else orders[:, ::-1]

    def seeking(self, name: str, better: Better) -> Links:
        """Choose which end of an attribute is the good one.

        Parameters
        ----------
        name : str
            The attribute's name.
        better : {"lower", "higher"}
            The good end.

        Returns
        -------
        Links
            The same links, judged in that way.

        Examples
        --------
        >>> from reorder import permutations
        >>> roads = [[0, 2, 9, 7], [2, 0, 6, 4], [9, 6, 0, 3], [7, 4, 3, 0]]
        >>> longest = permutations.distance_links(roads).seeking("Distance", "higher")
        >>> longest.attributes[0].better
        'higher'
        """
        k, attributes = self.attribute(name), list(self.attributes)
        attributes[k] = replace(attributes[k], better=checks.one_of(better, ENDS, "The good end"))
        return replace(self, attributes=attributes)

    def attribute(self, name: str) -> int:
        names = [attribute.name for attribute in self.attributes]
        if name not in names:
            raise InputError(f"The links have no {quoted([name])}. They have {quoted(names, 9)}.")
        return names.index(name)


def check_count(items: int) -> None:
    if not FEWEST_ITEMS <= items <= MOST_ITEMS:
        raise InputError(
            f"Orders can be explored for {FEWEST_ITEMS} to {MOST_ITEMS} items, and there are "
            f"{items:,}. Choose {'a subset' if items > MOST_ITEMS else 'more'}."
        )


def _chosen(matrix: Matrix, axis: Axis, items: Sequence[int] | None) -> list[int]:
    n = len(matrix.labels(axis))
    chosen = list(range(n) if items is None else items)
    are_places = all(isinstance(k, int | np.integer) and 0 <= k < n for k in chosen)
    if not are_places or len(set(chosen)) < len(chosen):
        raise InputError(f"Name each {NOUNS[axis]} once, by its place from 0 to {n - 1}.")
    check_count(len(chosen))
    return chosen


def axis_links(data: Any, columns: Sequence[int] | None = None) -> Links:
    """Link a table's columns as the axes of a parallel-coordinates plot.

    Each column is scaled to run from 0 to 1, and a row's slope between two axes is the
    difference of its heights on them. Each pair of columns uses the rows that are known in both.

    Parameters
    ----------
    data : Matrix or table-like
        The table.
    columns : sequence of int, optional
        The positions of 3 to 30 columns. By default all are used.

    Returns
    -------
    Links
        Their attributes are "Strength of r", the size of the correlation, where higher is
        better; "Pearson r"; "Slope"; and "Slope variance", where lower is better.

    References
    ----------
    .. [1] Sun G, Zhou Z, Chang B, Tang J, Liang R (2019). PermVizor: visual analysis of
       multivariate permutations. Journal of Visualization.

    Examples
    --------
    >>> import reorder
    >>> from reorder import permutations
    >>> permutations.axis_links(reorder.example("cars"), [1, 2, 3]).items
    ['Cylinders', 'Displacement', 'Horsepower']
    """
    matrix = as_matrix(data)
    chosen = _chosen(matrix, "cols", columns)
    labels = distinct(matrix.col_labels)
    if empty := [labels[k] for k in chosen if np.isnan(matrix.values[:, k]).all()]:
        raise InputError(f"There is no number in {quoted(empty)}. Leave that out of the items.")
    notes = _on_categories(matrix.take(cols=np.array(chosen)))
    matrix = scaled(matrix, MIXED).matrix if has_unordered(matrix) else matrix
    heights = unit_range(matrix.values[:, chosen], 0).T.copy()
    r, slope, variance = np.full((3, len(chosen), len(chosen)), np.nan)
    flat = False
    for a, b in zip(*np.triu_indices(len(chosen), 1), strict=True):
        x, y = heights[[a, b]][:, ~np.isnan(heights[a] + heights[b])]
        if len(x):
            is_flat = np.ptp(x) == 0 or np.ptp(y) == 0
            flat |= is_flat
            r[a, b] = r[b, a] = 0 if is_flat else np.corrcoef(x, y)[0, 1]
            slope[a, b], slope[b, a] = np.mean(y - x), np.mean(x - y)
            variance[a, b] = variance[b, a] = np.var(y - x)
    attributes = [
        Attribute("Strength of r", np.abs(r), "higher", summed=False, mapped=False),
        Attribute("Pearson r", r, None, summed=False),
        Attribute("Slope", slope, None, summed=False),
        Attribute("Slope variance", variance, "lower", summed=False),
    ]
    notes += ["A column that does not vary has no correlation; it counts as 0."] if flat else []
    return Links([labels[k] for k in chosen], attributes, notes=notes)


def _on_categories(matrix: Matrix) -> list[str]:
    if has_unordered(matrix):
        return ["Unordered categories stand at their scores in a factor analysis of mixed data."]
    return ["Ordered categories stand at the numbers of their levels."] * bool(matrix.typed_axis)


def distance_links(
    data: Any,
    axis: Axis = "rows",
    items: Sequence[int] | None = None,
    distance: str = "euclidean",
    closed: bool = False,
) -> Links:
    """Link a table's rows, or its columns, by the distances between them.

    A distance or similarity matrix is used as it is, and there a missing cell is a missing link.

    Parameters
    ----------
    data : Matrix or table-like
        The table.
    axis : {"rows", "cols"}, default="rows"
        The axis that holds the items.
    items : sequence of int, optional
        The positions of 3 to 30 items. By default all are used.
    distance : str, default="euclidean"
        As for `reorder.seriate`.
    closed : bool, default=False
        Whether an order is a round trip from the first item.

    Returns
    -------
    Links
        Their one attribute is "Distance", or "Similarity" for a similarity matrix.

    Examples
    --------
    >>> import reorder
    >>> from reorder import permutations
    >>> links = permutations.distance_links(reorder.example("european_roads"), items=[0, 1, 2])
    >>> links.items, float(links.attributes[0].values[0, 1])
    (['Athens', 'Barcelona', 'Brussels'], 3313.0)
    """
    matrix = as_matrix(data)
    checks.one_of(axis, (*AXES, "columns"), "The axis")
    axis = "cols" if axis != "rows" and matrix.kind == "table" else "rows"
    chosen = np.array(_chosen(matrix, axis, items))
    labels = list(np.array(distinct(matrix.labels(axis)), object)[chosen])
    if matrix.kind != "table":
        given = matrix.values[np.ix_(chosen, matrix.partners[chosen])]
        given = np.where(np.isnan(given), given.T, given)
        given = given / 2 + given.T / 2
        is_distance = matrix.kind == "distance"
        better: Better = "lower" if is_distance else "higher"
        return Links(labels, [Attribute(matrix.kind.title(), given, better, is_distance)], closed)
    rows, cols, notes = items_of(scaled(matrix, None).matrix, distance)
    if has_unordered(matrix):
        notes.append("Categories are compared as in a factor analysis of mixed data.")
    some = (rows if axis == "rows" else cols).subset(chosen)
    return Links(labels, [Attribute("Distance", some.distances * some.unit)], closed, notes=notes)
