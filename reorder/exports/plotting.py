"""A table's figure, for programs and notebooks."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

from reorder._support import checks
from reorder.errors import InputError
from reorder.exports.tables import output_path
from reorder.figures import choices
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Axis, Indices, as_matrix
from reorder.ordering import Ordering, as_ordering
from reorder.prepare.scale_choice import scaled

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from reorder.figures.matrix_picture import MatrixPicture
    from reorder.figures.sheet import Picture


@dataclass(frozen=True, eq=False, repr=False)
class Plot:
    """What `plot` returns: a figure that shows itself in a notebook, and can be saved.

    It is drawn when it is shown or saved. It is not a Matplotlib figure.

    Attributes
    ----------
    notes : list of str
        What could not be drawn as it was asked for, such as labels that do not fit.

    Examples
    --------
    >>> import reorder
    >>> reorder.plot(reorder.example("townships"))
    <Plot: 16 × 9; save it as SVG, PDF, PNG or HTML>
    """

    picture: Picture
    style: FigureStyle

    def __repr__(self) -> str:
        if (table := self._table) is None:
            return "<Plot: save it as SVG, PDF or PNG>"
        return "<Plot: {} × {}; save it as SVG, PDF, PNG or HTML>".format(*table.matrix.shape)

    def _repr_svg_(self) -> str:
        return self.picture.draw(self.style).svg

    def _repr_html_(self) -> str | None:
        """Return the figure with tooltips, search and zoom, unless it has a size to show."""
        from reorder.exports import interactive

        if (table := self._table) is None or self.style.has_size:
            return None
        return interactive.framed(interactive.web_page(table, self.style))

    @property
    def _table(self) -> MatrixPicture | None:
        from reorder.figures.matrix_picture import MatrixPicture

        return self.picture if isinstance(self.picture, MatrixPicture) else None

    @property
    def notes(self) -> list[str]:
        table = self._table
        return list(table.notes(self.style) if table else self.picture.draw(self.style).notes)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure to a file.

        Parameters
        ----------
        path : str or path-like
            Its ending chooses the format: .svg, .pdf, .png, or .html for a table's figure as a
            web page with tooltips, search and zoom. An existing file is replaced.

        Raises
        ------
        InputError
            If the ending is another, the size is out of range, or the file cannot be written.

        Warns
        -----
        UserWarning
            For each of the `notes`, and if no font can draw some letter of a PDF or a PNG.

        Examples
        --------
        >>> import reorder
        >>> reorder.plot([[1, 2], [3, 4]]).save("figure.pdf")
        """
        from reorder.exports import figures, fonts, interactive

        file = output_path(path)
        table = self._table
        endings = [f".{kind}" for kind in (*figures.KINDS, *["html"] * bool(table))]
        kind = checks.one_of(file.suffix.lower(), endings, "A figure's ending")[1:]
        if table and kind == "html":
            notes, content = (
                table.describe(self.style).notes,
                interactive.web_page(table, self.style),
            )
        else:
            notes, content = self.notes, figures.figure_file(self.picture, self.style, kind)
        texts = [*self.style.texts(), *self.picture.texts()]
        if kind in ("pdf", "png") and (letters := fonts.without_font(texts)):
            notes = [*notes, fonts.advice(letters)]
        checks.write_file(file, content)
        for note in notes:
            warnings.warn(note, stacklevel=2)


def plot(
    data: Any,
    ordering: Ordering | None = None,
    *,
    scale: str | None = None,
    title: str | None = None,
    palette: str = "auto",
    limits: tuple[float, float] | None = None,
    annotations: Sequence[str] | None = None,
    width: float | None = None,
    height: float | None = None,
    size: str | None = None,
    font_size: float | None = None,
    subtitle: str = "",
    caption: str = "",
    legend_title: str | None = None,
    hide: Sequence[str] = (),
    mark: Sequence[str] | Mapping[Axis, Sequence[str]] = (),
    cells: str = "colours",
    blank_zeros: bool = False,
    colours: Mapping[str, Mapping[str, str]] | None = None,
    category_order: Mapping[str, Sequence[str]] | None = None,
    bars: Sequence[str] = (),
    totals: Sequence[str] = (),
    intervals: ArrayLike | None = None,
    by_group: bool = False,
) -> Plot:
    """Draw a table in an order, as the figure that the app exports.

    The figure has the labels, a legend, and any groups and dendrograms of the order. See
    docs/exports.md for the sizes, and for what happens to labels that do not fit.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    ordering : Ordering, optional
        By default the table is drawn as it is stored.
    scale : str, optional
        The scale of the colours, as for `seriate`. The default is the one that the order was
        found on, or else the values as given.
    title : str, optional
        A title above the figure.
    palette : str, default="auto"
        The colours. "auto" suits the table. "blues", "reds", "greens", "purples", "grey",
        "viridis", "magma" and "cividis" run from low to high, and "diverging", "brown_teal" and
        "purple_orange" run both ways from the middle.
    limits : tuple of float, optional
        The values at the low and the high end of the colours, in the unit of the legend.
    annotations : str or sequence of str, optional
        The annotations to draw as coloured strips. By default a few are chosen, and an empty
        list draws none.
    width, height : float, optional
        The exact size in centimetres, from 2 to 490. The cells stretch to fill it. A side that
        is not given follows `size`, or else is as long as the labels need.
    size : {"column", "page", "slide"}, optional
        A journal's column (89 mm) or page (183 mm), both at most 170 mm high, or a 16:9 slide.
    font_size : float, optional
        The size of the text in points, from 3 to 72. The default suits `size`.
    subtitle, caption : str, optional
        A line under the title, and a source note under the figure.
    legend_title : str, optional
        The title of the colour bar. By default it says what the colours mean.
    hide : str or sequence of str, optional
        Parts to leave out: "row_labels", "col_labels", "row_tree", "col_tree", "row_groups" and
        "col_groups" (their names), "strips" or "legend".
    mark : str, sequence of str or dict, optional
        Labels of rows or columns to point out. They get call-outs if the other labels are hidden
        or do not fit, and are bold otherwise. Use {"rows": [...], "cols": [...]} where a row and
        a column have the same label.
    cells : {"colours", "numbers", "bars", "ford", "circles", "squares"}, default="colours"
        How values are drawn. Numbers are the table's own, written over the colours. "ford" is a
        Ford (battleship) diagram of each row's percentages.
    blank_zeros : bool, default=False
        Whether cells that hold 0 stay empty.
    colours : dict, optional
        For an annotation or a column of categories, the colours of its categories, as in
        {"dex": {"treated": "#d55e00"}}.
        CSS names such as "teal" work too.
    category_order : dict, optional
        For an annotation, the categories that come first in its legend.
    bars : str or sequence of str, optional
        Annotations that hold numbers, to draw as bar charts in the margin.
    totals : str or sequence of str, optional
        "rows", "cols" or both, for a bar chart of their totals.
    intervals : array-like of shape (n, 2), optional
        Each row's first and last likely place, as in the `row_intervals` that `assess` returns.
    by_group : bool, default=False
        Whether to draw one row for each group of rows, with its size and its averages or shares.

    Returns
    -------
    Plot
        A figure that shows itself in a notebook, and can be saved.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.example("townships")
    >>> figure = reorder.plot(table, reorder.seriate(table), title="Townships", width=12)
    >>> figure.save("townships.svg")
    >>> reorder.plot(table, size="column", cells="circles", mark=["H"]).save("townships.pdf")
    """
    from reorder.figures.colours import PALETTES
    from reorder.figures.matrix_picture import MatrixPicture, Pane

    matrix = as_matrix(data)
    ordering = as_ordering(ordering, matrix.shape)
    low, high = (None, None) if limits is None else _colour_limits(limits)
    strips = None if annotations is None else choices.annotations(matrix, _texts(annotations))
    table = scaled(matrix, scale or ordering.params.get("scale"))
    style = FigureStyle(
        checks.one_of(palette, PALETTES, "The palette"),
        low,
        high,
        None if title is None else str(title),
        width,
        height,
        size=size,
        font_size=font_size,
        subtitle=str(subtitle or ""),
        caption=str(caption or ""),
        legend_title=None if legend_title is None else str(legend_title),
        hidden=_texts(hide),
        intervals=intervals is not None,
        cells=cells,
        blank_zeros=bool(blank_zeros),
        bars=choices.annotations(matrix, _texts(bars)),
        totals=_texts(totals),
        by_group=bool(by_group),
    )
    if isinstance(mark, Mapping):
        for axis, labels in mark.items():
            style.marks(checks.one_of(axis, AXES, "A key of `mark`")).extend(_texts(labels))
    else:
        choices.mark(style, matrix, _texts(mark))
    for name, chosen in _entries(colours, "colours"):
        for category, colour in _entries(chosen, "colours"):
            choices.colour(style, matrix, name, category, colour)
    for name, categories in _entries(category_order, "category_order"):
        choices.order(style, matrix, name, _texts(categories))
    style.check()
    pane = Pane("", ordering, None if intervals is None else _intervals(intervals, matrix.shape[0]))
    return Plot(MatrixPicture(table, [pane], strips), style)


def _colour_limits(limits: Any) -> tuple[float, float]:
    try:
        low, high = limits
        if -math.inf < low < high < math.inf:
            return float(low), float(high)
    except (TypeError, ValueError):
        pass
    raise InputError("`limits` takes the low end of the colours, and then a higher one.")


def _texts(given: Any) -> list[str]:
    """Return one text or several as a list without repeats."""
    if given is None:
        return []
    is_single = isinstance(given, str) or not isinstance(given, Iterable)
    return list(dict.fromkeys(map(str, [given] if is_single else given)))


def _entries(given: Any, keyword: str) -> list[tuple[str, Any]]:
    if given is not None and not isinstance(given, Mapping):
        example = '{"treated": "#d55e00"}' if keyword == "colours" else '["control", "treated"]'
        raise InputError(f'`{keyword}` takes a dict by annotation, such as {{"dex": {example}}}.')
    return [(str(name), value) for name, value in (given or {}).items()]


def _intervals(given: Any, rows: int) -> Indices:
    spans = np.asarray(given, dtype=object)
    if spans.shape == (rows, 2) and all(
        isinstance(first, Integral)
        and isinstance(last, Integral)
        and 0 <= int(first) <= int(last) < rows
        for first, last in spans
    ):
        return spans.astype(np.intp)
    raise InputError(
        "`intervals` takes a first and a last place for each row. Give the `row_intervals` of "
        "`reorder.assess`."
    )
