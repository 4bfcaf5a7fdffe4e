"""The one test of whether a table has structure, on which the verdict and the findings rest.

It is a permutation test. Scales and steps can make structure, so each copy is made of the table
as it was before them, and then goes through them.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from reorder._support import checks
from reorder._support.threads import single_threaded
from reorder.assessment import counts, statistics
from reorder.assessment.evidence import Evidence
from reorder.assessment.pipeline import Pipeline
from reorder.matrix import Axis, Matrix
from reorder.prepare.scales import Scale

# With B copies, p is a multiple of 1 / (B + 1). With either of these, 5% is such a multiple, and so
# the test has exactly that level. A table of more cells gets fewer copies, to save time.
_COPIES, _FEWER_COPIES, _SMALL_CELLS = 59, 39, 10_000
_MOST_COPIES = 100_000  # far more than any test needs, so a larger number is taken for a slip
# Up to so many items, shuffling has little power, and the counts behind the cells may decide. With
# more, cells that differ while no columns go together are the noise of real samples.
_FEW_ITEMS = 24
_MAP_DIMENSIONS = 3


def structure_of(
    matrix: Matrix,
    scale: Scale,
    axis: Axis = "rows",
    same_order: bool = False,
    seed: int = 0,
    copies: int | None = None,
    progress: Callable[[float], object] = lambda _: None,
) -> Evidence:
    """Return the evidence that the items of this axis have structure. `matrix` is not scaled."""
    seed = checks.whole_number(seed, 0, None, "The seed")
    usual = _COPIES if matrix.values.size <= _SMALL_CELLS else _FEWER_COPIES
    copies = checks.whole_number(
        usual if copies is None else copies, 1, _MOST_COPIES, "The number of copies"
    )
    whole = Pipeline.of(matrix, scale, axis, same_order)
    with single_threaded():
        part = whole.part(np.random.default_rng([seed, 0]))
        figures = []
        for k in range(copies + 1):
            # Each copy has its own seed, so that none depends on how many came before.
            figures.append(part.figures(np.random.default_rng([seed, 1, k]), is_copy=k > 0))
            progress((k + 1) / (copies + 1))
    strength, *chance = statistics.combined(np.array(figures)).tolist()
    null = part.null
    counted = None if same_order else whole.counted(matrix)
    return Evidence(
        strength,
        tuple(chance),
        part.description,
        part.compared_on,
        None if part.start.shape == whole.start.shape else part.start.shape,
        matrix.kind == "distance" and null.kind == "cloud" and null.dimensions <= _MAP_DIMENSIONS,
        counts.association(counted, whole.start.values.size) if counted else None,
        whole.item_count <= _FEW_ITEMS,
        counted is matrix and counts.differ_only_in_totals(matrix),
    )
