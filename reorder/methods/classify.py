"""Which of Wilkinson's five patterns a table is most like, whatever its order.

A table's variation splits into what its row means explain, what its column means explain, and
the rest. Noise adds a known amount to each, which is taken off first.
"""

import numpy as np

from reorder.matrix import Floats
from reorder.methods.eigen import leading_scores

_COMPONENTS = 8


def classify(values: Floats) -> str:
    n, p = values.shape
    if min(n, p) < 3:
        return "simplex" if min(n, p) > 1 else "equi"
    centred = values - values.mean()
    row_means, col_means = centred.mean(axis=1), centred.mean(axis=0)
    rest = centred - row_means[:, None] - col_means
    k = min(_COMPONENTS, min(n, p) // 2)
    scores = leading_scores(rest, k, tolerance=1e-3)
    strengths = np.square(scores).sum(axis=0)
    noise = max(0.0, np.square(rest).sum() - strengths.sum()) / max(1, (n - 1 - k) * (p - 1 - k))

    # Under pure noise the largest squared singular value is about noise · (√n + √p)².
    real = strengths[strengths > 1.2 * noise * (n**0.5 + p**0.5) ** 2] - noise * (n + p)
    by_rows = max(0.0, p * np.square(row_means).sum() - noise * n)
    by_cols = max(0.0, n * np.square(col_means).sum() - noise * p)
    larger, smaller, joint = max(by_rows, by_cols), min(by_rows, by_cols), real.sum()
    if joint <= 0.3 * larger and smaller <= 0.15 * larger:
        return "equi"
    if joint <= 0.5 * (larger + smaller):
        return "simplex"
    if larger > 0.1 * joint and smaller < 0.2 * larger and larger > 0.6 * real[0]:
        return "block"
    if len(real) > 1 and larger < 0.05 * joint and _is_even_ring(scores[:, :2], real):
        return "circumplex"
    return "band"


def _is_even_ring(plane: Floats, real: Floats) -> bool:
    """Two leading components that carry nearly all, and no wide gap in the circle they draw."""
    angles = np.sort(np.arctan2(plane[:, 1], plane[:, 0]))
    widest = np.diff(angles, append=angles[0] + 2 * np.pi).max()
    return bool(real[:2].sum() > 0.93 * real.sum() and widest < np.pi / 2)
