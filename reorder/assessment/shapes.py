"""The second question of a verdict: is the structure a shape, or only a cloud?"""

import numpy as np
from numpy.random import Generator

from reorder.matrix import Indices
from reorder.methods.auto import clouds, method, view_choice
from reorder.ordering import Ordering
from reorder.prepare.items import Items

# Fewer rows cannot show the difference, and keep the name that `auto` gave their order.
_FEWEST_ROWS = 12


def is_cloud(rows: Items, ordering: Ordering, outliers: Indices, rng: Generator) -> bool:
    """Whether, outliers aside, the rows have no more shape than a Gaussian cloud."""
    is_proved = ordering.row_groups is not None or "series" in ordering.details.get(
        "candidates", ()
    )
    if is_proved or len(rows) < _FEWEST_ROWS:
        return False
    rows = rows.subset(np.setdiff1d(np.arange(len(rows)), outliers))
    if rows.kind == "table":
        form = view_choice.form_of(rows, rows.values)
    elif not method.has_pairs_to_order(rows):
        return True
    elif view_choice.are_points(rows):
        return not clouds.has_shape(view_choice.of_points(rows))
    else:
        form = view_choice.form_of(rows, view_choice.without_diagonal(rows))
    return not (form.values.any() and clouds.has_shape(view_choice.of_rows(form, rng)))
