"""Records as relations between two kinds of entity."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from reorder import limits
from reorder._support import checks, decimals
from reorder._support.wording import count, distinct, quote
from reorder.errors import InputError
from reorder.io import columns
from reorder.matrix import AXES, Floats, Indices, Mask, Matrix
from reorder.ranking.weights import as_weights

if TYPE_CHECKING:
    import pandas as pd

COMBINE = {"sum": "their total", "mean": "their average", "max": "the largest"}
_HEAVIEST = 1e250  # floats end near 1e308, so any number of records can still be added up


def records_of(matrix: Matrix) -> pd.DataFrame:
    """Give a table as a list of records.

    Parameters
    ----------
    matrix : Matrix
        The table.

    Returns
    -------
    pandas.DataFrame
        The records that the table was pivoted from, if it was. Otherwise there is a record for
        each cell that is neither 0 nor missing, with its row, its column, its value and their
        annotations. Columns of categories are left out, unless they are ordered and their codes
        were chosen. In a table of nothing else, each category is a column, with the value 1.

    Examples
    --------
    >>> import reorder
    >>> from reorder import ranking
    >>> table = reorder.Matrix([[1, 0], [5, 3], [0, 2]], ["A", "B", "C"], ["fig", "plum"])
    >>> ranking.records_of(table)
      row column  value
    0   A    fig    1.0
    1   B    fig    5.0
    2   B   plum    3.0
    3   C   plum    2.0
    """
    import pandas as pd

    if matrix.records is not None:
        return matrix.records
    matrix = as_weights(matrix)[0]
    is_link = np.nan_to_num(matrix.values) != 0
    if (links := np.count_nonzero(is_link)) > limits.RECORDS.value:
        raise limits.RECORDS.refusal(f"The table has {links:,} filled cells")
    places = dict(zip(AXES, np.nonzero(is_link), strict=True))
    names = [matrix.corner.strip() or "row", "column", "value"]
    parts: list[Any] = [
        pd.Categorical.from_codes(places[axis], distinct(matrix.labels(axis))) for axis in AXES
    ]
    parts.append(matrix.values[is_link])
    for axis in AXES:
        for name, texts in matrix.annotations(axis).items():
            names.append(name)
            parts.append(pd.Categorical(texts)[places[axis]])
    return pd.DataFrame(dict(zip(distinct(names), parts, strict=True)))


@dataclass(frozen=True, eq=False)
class Relations:
    """The records that count."""

    lines: Indices  # their places among all records
    codes: tuple[Indices, Indices]  # their entities, as places in `names`
    names: tuple[list[str], list[str]]
    weights: Floats
    notes: Sequence[str]

    def cells(self, combine: str) -> Any:
        """A sparse table of the weight between each pair."""
        import pandas as pd
        from scipy import sparse

        shape = len(self.names[0]), len(self.names[1])
        of_pair, pairs = pd.factorize(self.codes[0] * shape[1] + self.codes[1])
        if checks.one_of(combine, COMBINE, "The rule for repeated pairs") == "max":
            combined = pd.Series(self.weights).groupby(of_pair).max().to_numpy()
        else:
            combined = decimals.sums(self.weights, of_pair, len(pairs))
            combined /= np.bincount(of_pair) if combine == "mean" else 1
        return sparse.csr_array((combined, np.divmod(pairs, shape[1])), shape)


def passing(records: pd.DataFrame, keep: Mapping[str, Collection[str]]) -> Mask:
    """Mark the records that pass all the filters."""
    wanted = np.ones(len(records), bool)
    for name, values in keep.items():
        codes, texts = columns.coded(records, name)
        kept = [values] if isinstance(values, str) else values
        wanted &= np.isin(texts, [str(value) for value in kept])[codes]
    return wanted


def relations(
    records: pd.DataFrame,
    first: str,
    second: str,
    weight: str | None,
    keep: Mapping[str, Collection[str]],
) -> Relations:
    if len({first, second, weight}) < 3:
        raise InputError("Choose different columns for the two entities and the weight.")
    wanted = passing(records, keep)
    if len(records) and not wanted.any():
        raise InputError("No record passes all the filters. Remove one of them.")

    sides = [columns.coded(records, name) for name in (first, second)]
    weights = np.ones(len(records)) if weight is None else columns.numbers(records, weight)
    lacking: dict[str, Mask] = {f"no number for {quote(weight)}": np.isnan(weights)}
    for name, (codes, texts) in zip((first, second), sides, strict=True):
        lacking[f"no {quote(name)}"] = np.array([not t.strip() for t in texts], bool)[codes]
    notes = []
    for what, mask in lacking.items():
        if left_out := int((mask & wanted).sum()):
            notes.append(f"Left out {count(left_out, 'record')} with {what}.")
            wanted &= ~mask
    if not wanted.any():
        raise InputError("No record has both names and a weight. Choose other columns or data.")
    if np.abs(weights[wanted]).max() > _HEAVIEST:
        raise InputError("These weights are too large to add up. Rescale them.")
    (i, rows), (j, cols) = (_present(*side, wanted, not keep) for side in sides)
    return Relations(np.flatnonzero(wanted), (i, j), (rows, cols), weights[wanted], notes)


def _present(
    codes: Indices, names: list[str], wanted: Mask, with_idle: bool
) -> tuple[Indices, list[str]]:
    """Renumbered without the entities that the filters removed. `with_idle` keeps those that
    never had a record, such as an empty row of a matrix."""
    stays = np.bincount(codes[wanted], minlength=len(names)) > 0
    if with_idle:
        stays |= np.array([bool(name.strip()) for name in names])
    return (np.cumsum(stays) - 1)[codes[wanted]], [names[k] for k in np.flatnonzero(stays).tolist()]
