"""A small picture of a table, for lists."""

import io

import numpy as np
from PIL import Image

from reorder.figures import colours
from reorder.figures.levels import levels_of
from reorder.figures.style import FigureStyle
from reorder.ordering import Ordering
from reorder.prepare.scales import Scaled

_SIDE = 96


def thumbnail(table: Scaled, ordering: Ordering | None) -> bytes:
    """A square PNG of evenly spaced cells."""
    ordering = ordering or Ordering.identity(table.matrix.shape)
    rows, cols = (o[np.arange(_SIDE) * len(o) // _SIDE] for o in (ordering.rows, ordering.cols))
    pixels = colours.paint(table.matrix.values[np.ix_(rows, cols)], colours.styled(table))
    if levels := levels_of(table, FigureStyle()):
        pixels = levels.cells.take(rows, cols).over(pixels)
    Image.fromarray(pixels).save(out := io.BytesIO(), "PNG", compress_level=3)
    return out.getvalue()
