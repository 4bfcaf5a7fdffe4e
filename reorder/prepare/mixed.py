"""Factor analysis of mixed data (FAMD), by which tables with categories are compared.

A column of numbers is standardised. A column of unordered categories becomes an indicator for each
level, centred and divided by the square root of the level's share (Pagès 2004). Columns are
compared by how strongly they go together (Escoufier 1973).

Some measures need one number for each cell. So the scale also gives each level a score, as its new
code: the standardised average of its rows along the leading axes of the analysis. Nothing here
depends on the levels' names, codes or order.
"""

from dataclasses import replace

import numpy as np

from reorder import limits
from reorder._support.threads import single_threaded
from reorder._support.wording import quote
from reorder.matrix import Categories, Floats, Indices, Matrix
from reorder.prepare import scaling
from reorder.prepare.distances import unit_scale
from reorder.prepare.missing import mean_of_known
from reorder.prepare.tolerances import ROUNDING, TINY

_AXES = 10  # from which the scores are taken; later ones hardly link any columns
_MOST_COORDINATES = 1000  # from which those axes are found, to bound the time
_MOST_PARTNERS = 300  # columns against which each column's associations are measured, likewise
_DECIMALS = 6  # of a score; levels that agree so far are told apart by which comes first


def has_unordered(matrix: Matrix) -> bool:
    return any(held and not held.ordered for held in (*matrix.row_types, *matrix.col_types))


def standardised(values: Floats) -> Floats:
    """Return z-scores by column, with n in the variance as FAMD has it."""
    known = np.count_nonzero(~np.isnan(values), axis=0)
    # Beside a huge column, the squares of the others would vanish.
    largest = np.abs(np.nan_to_num(values)).max(axis=0)
    values = values / np.where(largest > 0, largest, 1)
    return scaling.z_scores(values, 0) * np.sqrt(known / np.maximum(known - 1, 1))


def scored(matrix: Matrix, z: Floats) -> Matrix:
    """Return the table of these z-scores, in which each unordered level has its score instead."""
    types, z = list(matrix.col_types), z.copy()
    unordered = [j for j, held in enumerate(types) if held and not held.ordered]
    for j, held in enumerate(types):
        if held and held.ordered:
            types[j], z[:, j] = _standardised_levels(held, matrix.values[:, j])
        elif held:  # until they are scored, levels are numbered as they first appear
            z[:, j] = _first_seen(matrix.values[:, j])
            types[j] = _recoded(held, matrix.values[:, j], z[:, j])
    table = replace(matrix, values=z, col_types=types, records=None)
    if not unordered:
        return table
    with single_threaded():
        direction = _leading_direction(coordinates(table)[0])
        for j in unordered:
            scores = _scores(z[:, j], direction)
            types[j], z[:, j] = _recoded(types[j], z[:, j], scores), scores
    return replace(table, values=z, col_types=types)


def _standardised_levels(held: Categories, codes: Floats) -> tuple[Categories, Floats]:
    """Return ordered levels with z-scores as their codes. Unused ones keep their place."""
    places, numbers = held.places(codes), held.numbers / unit_scale(np.r_[held.numbers, 0])
    if (known := numbers[places[places >= 0]]).size:
        numbers = (numbers - known.mean()) / (known.std() if np.ptp(known) else 1)
    return replace(held, codes=numbers.tolist()), np.r_[numbers, np.nan][places]


def _first_seen(codes: Floats) -> Floats:
    known, numbered = ~np.isnan(codes), codes.copy()
    _, first, levels = np.unique(codes[known], return_index=True, return_inverse=True)
    numbered[known] = np.argsort(np.argsort(first))[levels]
    return numbered


def _recoded(held: Categories | None, old: Floats, new: Floats) -> Categories:
    """Return the levels that occur, each with the new value of its cells as its code."""
    assert held
    places, first = np.unique(held.places(old), return_index=True)
    levels = [held.levels[k] for k in places[places >= 0].tolist()]
    return Categories(levels, False, new[first[places >= 0]].tolist())


def _leading_direction(points: Floats) -> Floats:
    """Return the sum of the leading axes, each weighted by its variance beyond one column's own.

    On the first axis alone, columns that take no part in it would get scores by chance.
    """
    points = points[:, :: -(-points.shape[1] // _MOST_COORDINATES)]
    variances, loadings = np.linalg.eigh(points.T @ points / len(points))
    variances, axes = variances[::-1][:_AXES], points @ loadings[:, ::-1][:, :_AXES]
    # The rows that stand out are at the high end, as large values are in a table of amounts.
    signs = np.where((axes**3).sum(axis=0) < 0, -1, 1)
    return axes @ (signs * np.maximum(variances - 1, 0) / np.sqrt(np.maximum(variances, 1)))


def _scores(numbered: Floats, direction: Floats) -> Floats:
    """`numbered` has each row's level, counted from 0 as they first appear."""
    known = ~np.isnan(numbered)
    if not known.any():
        return numbered
    levels = numbered[known].astype(np.intp)
    sizes = np.bincount(levels)
    means = np.bincount(levels, direction[known]) / sizes
    rounded = np.round(means / max(np.abs(means).max(), ROUNDING), _DECIMALS)
    distinct = rounded + np.arange(len(sizes)) / len(sizes) / 10**_DECIMALS
    scores = numbered.copy()
    scores[known] = distinct[levels]
    return standardised(scores[:, None])[:, 0]


def coordinates(matrix: Matrix) -> tuple[Floats, Indices]:
    """Return the rows as points, and the column that each coordinate comes from.

    The first coordinates are one for each column, in the table's order. A missing cell lies at its
    column's average.
    """
    values = matrix.values
    values = np.where(np.isnan(values), np.nan_to_num(mean_of_known(values, 0)), values)
    unordered = {j: held for j, held in enumerate(matrix.col_types) if held and not held.ordered}
    _check_size(matrix, unordered)
    further, sources = [], list(range(matrix.shape[1]))
    for j in unordered:
        block = _contrasts(matrix.values[:, j])
        values[:, j] = block[:, 0]
        further.append(block[:, 1:])
        sources += [j] * (block.shape[1] - 1)
    return np.hstack([values, *further]), np.array(sources)


def associations(points: Floats, sources: Indices) -> Floats:
    """Return how strongly each column goes with each other, from 0 to 1, given `coordinates`.

    It is the square root of the RV coefficient, which is |r| for two columns of numbers, and
    Tschuprow's T for two of categories. A column's association with itself says nothing, so its
    strongest with another stands in.
    """
    columns, by_column = np.arange(sources.max() + 1), np.argsort(sources, kind="stable")
    partners = columns[:: -(-len(columns) // _MOST_PARTNERS)]
    centred, sources = points[:, by_column] - points.mean(axis=0)[by_column], sources[by_column]
    centred /= np.maximum(np.linalg.norm(centred, axis=0), TINY)
    is_partner = np.isin(sources, partners)
    with single_threaded():
        squares = np.square(centred.T @ centred[:, is_partner])
    squares = np.add.reduceat(squares, np.searchsorted(sources, columns))
    squares = np.add.reduceat(squares, np.searchsorted(sources[is_partner], partners), axis=1)
    sizes = np.sqrt(np.bincount(sources))
    is_own = columns[:, None] == partners
    found = np.where(is_own, 0, np.sqrt(squares / np.outer(sizes, sizes[partners])))
    return np.where(is_own, found.max(axis=1, keepdims=True), found)


def _check_size(matrix: Matrix, unordered: dict[int, Categories]) -> None:
    if unordered:
        most = max(unordered, key=lambda j: len(unordered[j].levels))
        width = matrix.shape[1] + sum(len(held.levels) for held in unordered.values())
        limits.check_cells(
            matrix.shape[0] * width,
            "With a column for each category, the table",
            f"Leave out {quote(matrix.col_labels[most])}, which has the most categories",
        )


def _contrasts(codes: Floats) -> Floats:
    """Return k − 1 uncorrelated coordinates for k levels, of which the first follows the codes.

    They are a rotation of the weighted indicators, and give the same distances. The indicators are
    tied to each other, which Auto would take for structure: it then finds too many groups.
    """
    known = ~np.isnan(codes)
    numbers, levels, sizes = np.unique(codes[known], return_inverse=True, return_counts=True)
    block = np.zeros((len(codes), max(1, len(numbers) - 1)))
    if len(numbers) > 1:
        roots = np.sqrt(sizes / sizes.sum())
        q, r = np.linalg.qr(np.column_stack([roots, roots * numbers]), mode="complete")
        block[known] = (q[:, 1:] / roots[:, None] * (np.sign(r[1, 1]) or 1))[levels]
    return block
