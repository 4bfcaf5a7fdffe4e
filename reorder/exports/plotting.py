"""A table's figure, for programs and notebooks."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from reorder._support import checks
from reorder._support.wording import quoted
from reorder.errors import InputError
from reorder.exports.tables import output_path
from reorder.figures.style import FigureStyle
from reorder.matrix import Matrix, as_matrix
from reorder.ordering import Ordering, as_ordering
from reorder.prepare.scale_choice import scaled

if TYPE_CHECKING:
    from reorder.figures.matrix_picture import MatrixPicture


@dataclass(frozen=True, eq=False, repr=False)
class Plot:
    """What `plot` returns: a figure that shows itself in a notebook, and can be saved.

    It is drawn when it is shown or saved. It is not a Matplotlib figure.

    Examples
    --------
    >>> import reorder
    >>> reorder.plot(reorder.example("townships"))
    <Plot: 16 × 9; save it as SVG, PDF or PNG>
    """

    picture: MatrixPicture
    style: FigureStyle

    def __repr__(self) -> str:
        return "<Plot: {} × {}; save it as SVG, PDF or PNG>".format(*self.picture.matrix.shape)

    def _repr_svg_(self) -> str:
        return self.picture.draw(self.style).svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure to a file.

        Parameters
        ----------
        path : str or path-like
            Its ending chooses the format: .svg, .pdf or .png. An existing file is replaced.

        Raises
        ------
        InputError
            If the ending is another, the size is out of range, or the file cannot be written.

        Warns
        -----
        UserWarning
            If no font can draw some letter of a PDF or a PNG.

        Examples
        --------
        >>> import reorder
        >>> reorder.plot([[1, 2], [3, 4]]).save("figure.pdf")
        """
        from reorder.exports import figures, fonts

        file = output_path(path)
        endings = [f".{kind}" for kind in figures.KINDS]
        kind = checks.one_of(file.suffix.lower(), endings, "A figure's ending")[1:]
        texts = [self.style.title or "", *self.picture.texts()]
        if kind != "svg" and (letters := fonts.without_font(texts)):
            warnings.warn(fonts.advice(letters), stacklevel=2)
        checks.write_file(file, figures.figure_file(self.picture, self.style, kind))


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
) -> Plot:
    """Draw a table in an order, as the figure that the app exports.

    The figure has the labels, a legend, and any groups and dendrograms of the order. See
    docs/exports.md for how large tables are drawn.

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
        The size in centimetres, from 2 to 490. One of them scales the figure; with both, the
        cells stretch to fill the page. By default the figure is as large as its labels need.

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
    """
    from reorder.figures.colours import PALETTES
    from reorder.figures.matrix_picture import MatrixPicture, Pane

    matrix = as_matrix(data)
    ordering = as_ordering(ordering, matrix.shape)
    low, high = (None, None) if limits is None else _colour_limits(limits)
    strips = None if annotations is None else _strips(matrix, annotations)
    table = scaled(matrix, scale or ordering.params.get("scale"))
    checks.one_of(palette, PALETTES, "The palette")
    style = FigureStyle(palette, low, high, None if title is None else str(title), width, height)
    return Plot(MatrixPicture(table, [Pane("", ordering)], strips), style)


def _colour_limits(limits: Any) -> tuple[float, float]:
    try:
        low, high = limits
        if -math.inf < low < high < math.inf:
            return float(low), float(high)
    except (TypeError, ValueError):
        pass
    raise InputError("`limits` takes the low end of the colours, and then a higher one.")


def _strips(matrix: Matrix, annotations: Any) -> list[str]:
    is_single = isinstance(annotations, str) or not isinstance(annotations, Iterable)
    names = [annotations] if is_single else list(dict.fromkeys(annotations))
    known = {*matrix.row_annotations, *matrix.col_annotations}
    if unknown := [name for name in names if name not in known]:
        raise InputError(
            f"The table has no annotation {quoted(unknown)}. Check the spelling, or give [] for "
            "no strips."
        )
    return names
