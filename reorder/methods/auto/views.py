"""The items as points in a few dimensions, with most of the noise left out."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats, Indices
from reorder.methods.eigen import leading_eigenvectors, leading_vectors
from reorder.methods.projection import inner_products
from reorder.prepare.items import Items
from reorder.prepare.tolerances import NEGLIGIBLE, TINY

# These two bound the time. Beyond the sample, items are placed beside those that they resemble.
_MOST_COMPONENTS = 20
_LARGEST_SAMPLE = 600
# Of the eigensolver. An order needs the components only roughly.
_TOLERANCE = 1e-3
# So many items show whether distances are those of points, and their eigenvalues come quickly.
_GEOMETRY_SAMPLE = 200
# The weight of an empty row, which must not be 0 because the scores are divided by its root.
_LEAST_WEIGHT = 1e-6

# The rest were tuned on the benchmark `recovery`.
# Noise is known by its spreading over all features, which takes this many. With fewer, it is taken
# to be this share of the weakest component.
_FEW_FEATURES, _NOISE_IN_WEAKEST = 5, 0.25
# A component is signal if it is this many times the largest that noise gives. The second margin is
# wider because noise that is estimated from the weakest components alone comes out too low.
_NOISE_MARGIN, _WIDE_NOISE_MARGIN = 1.05, 1.5
# A curve can bend in directions too faint to stand clear of the noise. So a view keeps some spare
# components and has at least three, and none of them gets less than this weight.
_SPARE_COMPONENTS, _FEWEST_COMPONENTS, _FAINT = 2, 3, 0.15
# A row whose total is this many times the average gets half of the greatest weight, so that a few
# huge rows do not decide.
HALF_WEIGHT_TOTAL = 2
# This share of the average column's total is added to each, so that the rarest do not decide.
_COLUMN_PRIOR = 0.25
# Distances between points give no negative eigenvalues. Errors of measurement may put this share
# of the squared eigenvalues below zero.
_NOT_GEOMETRIC = 0.04
# Distances do not say how many features they came from. This many for each item are assumed.
_FEATURES_PER_ITEM = 4


@dataclass(frozen=True, eq=False)
class View:
    points: Floats  # each component shrunk by how much of it is noise
    weights: Floats  # how reliable each item is
    noise: float  # an item's expected squared distance from its true place
    total: float  # an item's mean squared length before anything was left out
    rank: int  # components that stand clear of the noise
    loadings: Floats | None = None  # what each component means, feature by feature
    whole: Floats | None = None  # the items with nothing left out
    name: str = "values"

    def sample(self, rng: Generator) -> Indices:
        return np.sort(rng.permutation(len(self.points))[:_LARGEST_SAMPLE])

    def of_some(self, items: Indices) -> "View":
        whole = None if self.whole is None else self.whole[items]
        return replace(self, points=self.points[items], weights=self.weights[items], whole=whole)


def _denoised(
    scores: Floats,
    strengths: Floats,
    energy: float,
    features: int,
    weights: Floats,
    loadings: Floats | None,
) -> View:
    """By the singular-value shrinkage of Gavish and Donoho 2017, for squared error. Each score is
    multiplied by the root of their factor, which leaves more of the faint components.

    `strengths` are the leading squared singular values, and `energy` is the sum of all.
    """
    n = len(scores)
    level = 0.0
    for rank in range(len(strengths) + 1):
        # Under pure noise, the largest is about level · (√n + √p)².
        if min(n - 1, features) - rank < 2:
            break
        level = max(0.0, energy - strengths[:rank].sum()) / ((n - 1 - rank) * (features - rank))
        if (
            rank == len(strengths)
            or strengths[rank:].max() <= _NOISE_MARGIN * level * (n**0.5 + features**0.5) ** 2
        ):
            break
    # Equal components can hide each other, so look again from the far end.
    last = min(len(strengths), min(n - 1, features) // 2)
    rest = max(0.0, energy - strengths[:last].sum()) / max(1, (n - 1 - last) * (features - last))
    by_chance = _WIDE_NOISE_MARGIN * rest * (n**0.5 + features**0.5) ** 2
    clear = int(np.count_nonzero(strengths > max(by_chance, NEGLIGIBLE * energy)))
    if clear > rank:
        rank = clear
        level = max(0.0, energy - strengths[:rank].sum()) / max(
            1, (n - 1 - rank) * (features - rank)
        )
    rank = min(rank, int(np.count_nonzero(strengths > NEGLIGIBLE * energy)))

    if features < _FEW_FEATURES:
        noise = strengths[-1] / n * _NOISE_IN_WEAKEST
        return View(scores, weights, noise, energy / n, len(strengths), loadings)
    kept = min(len(strengths), max(_FEWEST_COMPONENTS, rank + _SPARE_COMPONENTS))
    excess = strengths[:kept] - level * (n + features)
    clean = np.sqrt(np.maximum(np.square(np.maximum(excess, 0)) - 4 * n * features * level**2, 0))
    shrink = np.maximum(np.sqrt(clean / np.maximum(strengths[:kept], TINY)), _FAINT)
    return View(
        np.ascontiguousarray(scores[:, :kept] * shrink),
        weights,
        float(level * np.square(shrink).sum()),
        energy / n,
        rank,
        None if loadings is None else loadings[:, :kept],
    )


def _of_centred(centred: Floats, weights: Floats) -> View:
    """`centred` has its rows multiplied by √weights, which evens out their noise."""
    n, p = centred.shape
    strengths, scores, loadings = leading_vectors(centred, min(_MOST_COMPONENTS, n, p), _TOLERANCE)
    energy = float(np.einsum("ij,ij->", centred, centred))
    return _denoised(scores / np.sqrt(weights)[:, None], strengths, energy, p, weights, loadings)


def of_values(values: Floats) -> View:
    return replace(_of_centred(values - values.mean(axis=0), np.ones(len(values))), whole=values)


def of_proportions(amounts: Floats) -> View:
    """Each row's shares of its total, scaled as in correspondence analysis. Rare columns and huge
    rows are held back, or a few of them would make up the leading components."""
    totals, by_column = amounts.sum(axis=1), amounts.sum(axis=0)
    typical = totals.mean()
    weights = np.maximum(totals / (totals + HALF_WEIGHT_TOTAL * typical), _LEAST_WEIGHT)
    weights /= weights.mean()
    shares = amounts / np.where(totals > 0, totals, 1)[:, None]
    centred = (shares - weights @ shares / len(shares)) * (totals > 0)[:, None]
    centred *= np.sqrt(weights)[:, None]
    centred /= np.sqrt(by_column + _COLUMN_PRIOR * by_column.mean())
    return replace(_of_centred(centred, weights), name="proportions")


def is_geometric(items: Items) -> bool:
    """Whether distances or similarities could be those of points in some space."""
    size = min(len(items), _GEOMETRY_SAMPLE)
    sample = items.subset(np.linspace(0, len(items) - 1, size).astype(np.intp))
    eigenvalues = np.linalg.eigvalsh(inner_products(sample))
    squares = np.square(eigenvalues)
    is_network = items.kind == "similarity" and not np.diagonal(items.values).any()
    return not is_network and squares[eigenvalues < 0].sum() <= _NOT_GEOMETRIC * squares.sum()


def of_geometry(items: Items) -> View:
    """The points that distances or similarities describe (principal coordinates)."""
    gram, n = inner_products(items), len(items)
    strengths, vectors = leading_eigenvectors(
        gram.__matmul__, n, min(_MOST_COMPONENTS, n), _TOLERANCE
    )
    strengths = np.maximum(strengths, 0)
    energy = max(float(np.trace(gram)), strengths.sum())
    points = vectors * np.sqrt(strengths)
    view = _denoised(points, strengths, energy, _FEATURES_PER_ITEM * n, np.ones(n), None)
    return replace(view, whole=points, name="geometry")
