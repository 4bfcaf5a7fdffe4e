"""What a finding can say of a column of categories: that it is one level, or beyond one."""

from dataclasses import dataclass

import numpy as np

from reorder._support.wording import quote
from reorder.assessment.findings.shortening import shortened
from reorder.matrix import Floats, Matrix

_MOST_LEVELS = 50  # of a column; its rarer ones are never named


@dataclass(frozen=True)
class Level:
    column: int
    name: str
    words: str  # as they follow "is"


def indicators(matrix: Matrix) -> tuple[list[Level], Floats]:
    """Return what may hold of a row, and for each row whether it does: 1, 0 or missing."""
    levels, columns = [], []
    for j, held in enumerate(matrix.col_types):
        if held is None:
            continue
        places = held.places(matrix.values[:, j])
        # They are listed as they first appear, so that no tie is settled by a name.
        used, first, sizes = np.unique(places[places >= 0], return_index=True, return_counts=True)
        for k in used[np.lexsort((first, -sizes))][:_MOST_LEVELS].tolist():
            name = held.levels[k]
            said = quote(short := shortened(name, held.levels), len(short))
            cases = {said: places == k}
            if held.ordered and used[0] < k < used[-1]:
                cases |= {f"{said} or higher": places >= k, f"{said} or lower": places <= k}
            levels += [Level(j, name, words) for words in cases]
            columns += [np.where(places < 0, np.nan, holds) for holds in cases.values()]
    return levels, np.array(columns).reshape(-1, matrix.shape[0]).T
