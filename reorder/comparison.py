"""Several methods on one table."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from reorder.matrix import Matrix, as_matrix
from reorder.methods.registry import get_method
from reorder.methods.run import seriate
from reorder.metrics.base import Subject
from reorder.metrics.scoring import measure, select_metrics
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import scaled

if TYPE_CHECKING:
    import pandas as pd


def scores_of(
    matrix: Matrix, orderings: Sequence[Ordering], metrics: Sequence[str], distance: str
) -> list[dict[str, float]]:
    chosen, subject = select_metrics(matrix, metrics), Subject(matrix, distance)
    return [measure(subject, ordering, chosen) for ordering in orderings]


def compare(
    data: Any,
    methods: Iterable[str] | Mapping[str, Mapping[str, Any]] = ("input", "olo", "polar", "fvs"),
    metrics: Iterable[str] | None = None,
    *,
    scale: str | None = None,
    distance: str = "euclidean",
    **options: Any,
) -> pd.DataFrame:
    """Run several methods on one table, and score each order.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    methods : iterable of str or dict, default=("input", "olo", "polar", "fvs")
        Names from `list_methods()`. A dict gives each name its own keywords of `seriate`.
        The method "input" leaves the table as it is.
    metrics : str or iterable of str, optional
        As for `score`.
    scale : str, optional
        As for `seriate`. All methods and all metrics work on this scale.
    distance : str, default="euclidean"
        As for `seriate`. The metrics use it even for a method that was given its own.
    **options
        Keywords for every call of `seriate`, such as `seed` or `axes`.

    Returns
    -------
    pandas.DataFrame
        A row for each method, indexed by its name, with its metrics and its `seconds`.

    Examples
    --------
    >>> import reorder
    >>> scores = reorder.compare(reorder.example("townships"), ["input", "fvs"], ["moore_stress"])
    >>> scores["moore_stress"].to_dict()
    {'input': 464.0, 'fvs': 304.0}
    """
    import pandas as pd

    given = as_matrix(data)
    matrix = scaled(given, scale).matrix
    names = [methods] if isinstance(methods, str) else list(methods)
    settings = methods if isinstance(methods, Mapping) else {}
    for name in names:
        get_method(name)  # a misspelt last name should not cost the time of all before it
    chosen, subject = select_metrics(matrix, metrics), Subject(matrix, distance)
    rows = []
    for name in names:
        keywords = {"scale": scale, "distance": distance, **options, **(settings.get(name) or {})}
        ordering = seriate(given, name, **keywords)
        rows.append({**measure(subject, ordering, chosen), "seconds": ordering.seconds})
    return pd.DataFrame(rows, index=pd.Index(names, name="method"))
