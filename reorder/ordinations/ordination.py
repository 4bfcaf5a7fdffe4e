"""A table's ordination, for programs and notebooks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from reorder._support import checks
from reorder._support.wording import count, listing, percent, quote, quoted
from reorder.errors import InputError
from reorder.exports.plotting import Plot
from reorder.figures.style import FigureStyle
from reorder.matrix import Floats, Matrix, as_matrix
from reorder.methods.registry import DEFAULT_METHOD
from reorder.methods.run import seriate
from reorder.ordering import Ordering, as_ordering
from reorder.ordinations.choice import AUTOMATIC, Comparing, Projection, project
from reorder.prepare.scale_choice import scaled, usual_scale

_MOST_DIMENSIONS = 100


@dataclass(frozen=True, eq=False, repr=False)
class Ordination:
    """What `ordination` returns: the rows as points, and how much of the table they show.

    An axis that the table lacks, such as the second of a table with one column, is all zeros.

    Attributes
    ----------
    rows : ndarray of shape (n_rows, dimensions)
        The rows' scores, in the order of the table as it was given.
    cols : ndarray of shape (n_cols, dimensions)
        The columns' scores. docs/ordination.md says what they mean for each method.
    explained : ndarray of shape (dimensions,)
        The share of the variation that each axis shows, from 0 to 1.
    method : {"pca", "ca", "pcoa"}
        The method that was used.
    description : str
        A sentence that names the method and what it was applied to.
    notes : tuple of str
        What was assumed or substituted, as for missing cells.

    Examples
    --------
    >>> import reorder
    >>> reorder.ordination(reorder.example("european_roads"))
    <Ordination: pcoa, 21 rows; the axes explain 54% and 33%>
    """

    _matrix: Matrix
    _projection: Projection
    _ordering: Ordering | Callable[[], Ordering]

    def __repr__(self) -> str:
        shares = listing(map(percent, self.explained.tolist()))
        rows = count(len(self.rows), "row")
        return f"<Ordination: {self.method}, {rows}; the axes explain {shares}>"

    @property
    def rows(self) -> Floats:
        return self._projection.scores.rows

    @property
    def cols(self) -> Floats:
        return self._projection.scores.cols

    @property
    def explained(self) -> Floats:
        return self._projection.scores.explained

    @property
    def method(self) -> str:
        return self._projection.method

    @property
    def description(self) -> str:
        return self._projection.description

    @property
    def notes(self) -> tuple[str, ...]:
        return self._projection.scores.notes

    def plot(
        self,
        *,
        colour_by: str | None = None,
        mark: Sequence[str] = (),
        colours: Mapping[str, Mapping[str, str]] | None = None,
        title: str | None = None,
        subtitle: str = "",
        caption: str = "",
        size: str | None = None,
        width: float | None = None,
        height: float | None = None,
        font_size: float | None = None,
    ) -> Plot:
        """Draw the rows on the first two axes, with their order as a path.

        Parameters
        ----------
        colour_by : str, optional
            A row annotation, or a column of categories. By default the colours show the order's
            groups or, if it has none, each row's place in it.
        mark : sequence of str, optional
            The labels of rows that are to be named on the map.
        colours, title, subtitle, caption, size, width, height, font_size
            As for `reorder.plot`.

        Returns
        -------
        Plot
            A figure that shows itself in a notebook, and can be saved as SVG, PDF or PNG.

        Examples
        --------
        >>> import reorder
        >>> found = reorder.ordination(reorder.example("cars"))
        >>> found.plot(colour_by="Origin", size="column").save("map.svg")
        """
        from reorder.ordinations.picture import MapPicture

        if colour_by is not None and colour_by not in self._matrix.descriptions("rows"):
            raise InputError(
                f"The rows have no annotation {quote(colour_by)}. Check the spelling, or leave "
                "colour_by out."
            )
        style = FigureStyle(
            title=title,
            subtitle=subtitle,
            caption=caption,
            size=size,
            width=width,
            height=height,
            font_size=font_size,
            mark_rows=[mark] if isinstance(mark, str) else [str(label) for label in mark],
            colours={name: dict(each) for name, each in (colours or {}).items()},
            map_colour=colour_by,
        )
        style.check()
        labels = set(self._matrix.row_labels)
        if absent := [label for label in style.mark_rows if label not in labels]:
            raise InputError(f"The table has no row {quoted(absent)} to mark. Check the spelling.")
        ordering = self._ordering() if callable(self._ordering) else self._ordering
        return Plot(MapPicture(self._matrix, ordering, self._projection), style)


def ordination(
    data: Any,
    ordering: Ordering | None = None,
    *,
    scale: str | None = None,
    distance: str | None = None,
    method: str = AUTOMATIC,
    dimensions: int = 2,
) -> Ordination:
    """Place a table's rows as points on a map, so that alike rows lie close together.

    The rows are compared as they were for their order. See docs/ordination.md for the methods.

    Parameters
    ----------
    data : Matrix or table-like
        The table, or a matrix of distances or similarities.
    ordering : Ordering, optional
        The order to draw as a path. By default it is the one that `seriate` finds.
    scale : str, optional
        As for `seriate`. The default is the scale of the order, or "auto" if none is given.
    distance : str, optional
        As for `seriate`. The default is the distance of the order, or else "euclidean".
    method : {"auto", "pca", "ca", "pcoa"}, default="auto"
        Principal components, correspondence analysis or principal coordinates. The default takes
        the last for distances, for similarities and for any distance but the Euclidean; the
        second where the order compared the rows by their proportions; and otherwise the first.
    dimensions : int, default=2
        The number of axes, from 2 to 100.

    Returns
    -------
    Ordination
        The scores of the rows and the columns, and the share that each axis explains.

    Raises
    ------
    InputError
        If a name is unknown, or the method or the distance cannot take negative values.

    Examples
    --------
    >>> import reorder
    >>> found = reorder.ordination(reorder.example("cars"), scale="auto")
    >>> found.description
    'Principal components of z-scores within each column.'
    >>> found.rows.shape, found.explained.round(2).tolist()
    ((392, 2), [0.72, 0.12])
    """
    matrix = as_matrix(data)
    dimensions = checks.whole_number(dimensions, 2, _MOST_DIMENSIONS, "The number of dimensions")
    if ordering is not None:
        ordering = as_ordering(ordering, matrix.shape)
    options = {
        **(ordering.params if ordering else {}),
        **({"distance": distance} if distance else {}),
    }
    own_scale = options.get("scale") or (
        usual_scale(matrix) if ordering and ordering.method != DEFAULT_METHOD else AUTOMATIC
    )
    scale = scale or own_scale
    table = scaled(matrix, scale)
    find = partial(seriate, matrix, scale=scale, distance=distance or "euclidean")
    # Only Auto's own search tells whether proportions suit the table better than its values.
    if ordering is None and (scale, method, distance or "euclidean") == (
        AUTOMATIC,
        AUTOMATIC,
        "euclidean",
    ):
        ordering = find()
    details = ordering.details if ordering and scale in (own_scale, AUTOMATIC) else {}
    projection = project(table, Comparing.of(options, details), method, dimensions)
    return Ordination(matrix, projection, ordering or find)
