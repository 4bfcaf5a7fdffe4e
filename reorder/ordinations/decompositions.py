"""The three classical ordinations, of arrays without missing cells."""

from dataclasses import dataclass, replace

import numpy as np

from reorder import limits
from reorder._support.wording import count, percent
from reorder.matrix import Floats, Indices
from reorder.methods.eigen import leading_vectors
from reorder.prepare.items import Items
from reorder.prepare.tolerances import NEGLIGIBLE, ROUNDING

# Differences under this share of the values themselves are a few units in the last digit.
_LAST_DIGITS = 1e-15
# Principal coordinates need all eigenvalues of an n × n matrix, which takes seconds at this n.
_MOST_LANDMARKS = 2000
# Beyond it, each row is compared with each landmark. So many pairs take a few seconds.
_MOST_PAIRS = 30_000_000
_FEWEST_LANDMARKS = 300
# Negative eigenvalues under this share of the positive ones are not worth a note.
_SLIGHTLY_NEGATIVE = 0.05


@dataclass(frozen=True, eq=False)
class Scores:
    rows: Floats  # a column for each axis
    cols: Floats
    explained: Floats
    notes: tuple[str, ...] = ()


def principal_components(values: Floats, k: int) -> Scores:
    """Return the rows' scores, and the columns' loadings at unit length."""
    return _signed(_of_centred(_centred(values), k, float(np.abs(values).max())))


def correspondence_analysis(amounts: Floats, k: int) -> Scores:
    """Return the principal coordinates of both rows and columns (Hill 1974).

    An empty line has no profile. It takes no part, and lies at the origin.
    """
    shares = amounts / (amounts.sum() or 1)
    roots = [np.sqrt(shares.sum(axis=axis))[:, None] for axis in (1, 0)]
    down, across = (np.where(root > 0, root, np.inf) for root in roots)
    residuals = shares / down / across.T - roots[0] * roots[1].T
    found = _of_centred(residuals, k, 1.0)
    singular_values = np.linalg.norm(found.rows, axis=0)
    notes = []
    if empty := int(np.count_nonzero(roots[0] == 0)):
        notes.append(f"The centre of the map stands in for {count(empty, 'empty row')}.")
    rows, cols = found.rows / down, found.cols * singular_values / across
    return _signed(Scores(rows, cols, found.explained, tuple(notes)))


def principal_coordinates(items: Items, k: int) -> Scores:
    """Return the points whose distances are most like the items' (Torgerson 1952).

    An axis' share is of the sum of the positive eigenvalues. Of many items, a random sample sets
    the axes, and the rest are placed by their distances to those (landmark MDS).
    """
    n = len(items)
    size = min(n, _MOST_LANDMARKS, max(_FEWEST_LANDMARKS, _MOST_PAIRS // n))
    if n > (most := limits.PAIRED_ITEMS.value):
        size = min(size, max(1, most // 2))  # the landmarks are paired with as many other rows
    shuffled = np.random.default_rng(0).permutation(n)
    landmarks, others = np.sort(shuffled[:size]), shuffled[size:]
    squares = _squared_distances(items, landmarks)
    means = squares.mean(axis=0)
    gram = (means + means[:, None] - means.mean() - squares) / 2
    eigenvalues, vectors = np.linalg.eigh(gram)
    positive, negative = eigenvalues.clip(min=0).sum(), -eigenvalues.clip(max=0).sum()
    has_unit = items.kind != "table" or items.distance.has_unit
    is_real = _are_real(eigenvalues[::-1][:k], positive, squares.size, 0.0 if has_unit else 1.0)
    eigenvalues, vectors = eigenvalues[::-1][:k][is_real], vectors[:, ::-1][:, :k][:, is_real]

    rows = np.empty((n, len(eigenvalues)))
    rows[landmarks] = vectors * np.sqrt(eigenvalues)
    for start in range(0, len(others), size):
        block = others[start : start + size]
        to_landmarks = _squared_distances(items, np.r_[landmarks, block])[size:, :size]
        rows[block] = (means - to_landmarks) @ vectors / (2 * np.sqrt(eigenvalues))
    notes = []
    if len(others):
        notes.append(f"The axes and their shares come from a random {size:,} of the {n:,} rows.")
    if len(eigenvalues) and negative > _SLIGHTLY_NEGATIVE * positive:
        notes.append(
            "No map can show these distances exactly; the shares leave out "
            f"{percent(negative / (positive + negative))} (negative eigenvalues)."
        )
    cols = rows
    if items.kind == "table":  # each column's slope along each axis, as a loading is
        cols = _centred(items.values).T @ rows / np.square(rows - rows.mean(axis=0)).sum(axis=0)
    return _signed(_padded(Scores(rows, cols, eigenvalues / (positive or 1), tuple(notes)), k))


def _squared_distances(items: Items, some: Indices) -> Floats:
    if items.kind == "table":
        return np.square(items.subset(some).distances)
    given = items.distances[np.ix_(some, some)]
    # Similarities are inner products, so (largest s) − s is half a squared distance already.
    return np.square(given) if items.kind == "distance" else 2 * given


def _centred(values: Floats) -> Floats:
    shifted = values - values[0]  # makes a constant column exactly 0, which its mean may not
    shifted -= shifted.mean(axis=0)
    return shifted


def _of_centred(centred: Floats, k: int, magnitude: float) -> Scores:
    eigenvalues, rows, cols = leading_vectors(centred, min(k, *centred.shape))
    total = float(np.einsum("ij,ij->", centred, centred))
    is_real = _are_real(eigenvalues, total, centred.size, magnitude)
    explained = eigenvalues[is_real] / (total or 1)
    return _padded(Scores(rows[:, is_real], cols[:, is_real], explained), k)


def _are_real(eigenvalues: Floats, total: float, cells: int, magnitude: float) -> np.ndarray:
    """Return which are more than the rounding error of so many cells of this magnitude."""
    return eigenvalues > max(NEGLIGIBLE * total, cells * (_LAST_DIGITS * magnitude) ** 2)


def _padded(scores: Scores, k: int) -> Scores:
    """Return it with zeros for the axes that the table lacks."""
    lacking = (0, k - len(scores.explained))
    rows, cols = (np.pad(each, ((0, 0), lacking)) for each in (scores.rows, scores.cols))
    explained = np.pad(scores.explained.clip(max=1), lacking)
    return replace(scores, rows=rows, cols=cols, explained=explained)


def _signed(scores: Scores) -> Scores:
    """Return it with each axis' largest column score positive, as scikit-learn's PCA has it."""
    sizes = np.abs(scores.cols)
    largest = np.argmax(sizes >= sizes.max(axis=0) * (1 - ROUNDING), axis=0)  # the first of equals
    signs = np.where(scores.cols[largest, np.arange(sizes.shape[1])] < 0, -1.0, 1.0)
    return replace(scores, rows=scores.rows * signs + 0.0, cols=scores.cols * signs + 0.0)
