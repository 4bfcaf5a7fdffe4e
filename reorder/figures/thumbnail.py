"""A small picture of a table, for lists."""

import io

import numpy as np
from PIL import Image

from reorder.figures import colours
from reorder.matrix import Matrix
from reorder.ordering import Ordering

_SIDE = 96


def thumbnail(matrix: Matrix, ordering: Ordering | None) -> bytes:
    """A square PNG of evenly spaced cells."""
    ordering = ordering or Ordering.identity(matrix.shape)
    rows, cols = (o[np.arange(_SIDE) * len(o) // _SIDE] for o in (ordering.rows, ordering.cols))
    values = matrix.values[np.ix_(rows, cols)]
    pixels = colours.paint(values, colours.scale_for(Matrix(values, kind=matrix.kind)))
    Image.fromarray(pixels).save(out := io.BytesIO(), "PNG", compress_level=3)
    return out.getvalue()
