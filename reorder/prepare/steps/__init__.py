"""Steps that prepare a table for ordering. They never change it: undoing one is leaving it out."""

from collections.abc import Iterable
from typing import Any

from reorder.matrix import Matrix, as_matrix
from reorder.prepare.steps.cells import typed_cell
from reorder.prepare.steps.fitting import Fitted, correction, fit, with_step, with_steps, without
from reorder.prepare.steps.prepared import Applied, Edits, Prepared
from reorder.prepare.steps.registry import STEPS, Step, StepKind, check_step
from reorder.prepare.steps.running import Provenance, continued, prepare, replayed

__all__ = [
    "STEPS",
    "Applied",
    "Edits",
    "Fitted",
    "Prepared",
    "Provenance",
    "Step",
    "StepKind",
    "check_step",
    "continued",
    "correction",
    "fit",
    "prepare",
    "replayed",
    "transform",
    "typed_cell",
    "with_step",
    "with_steps",
    "without",
]


def transform(data: Any, step: str, **params: Any) -> Matrix:
    """Prepare a table by one step, such as keeping some rows or correlating the columns.

    Missing cells stay missing. See docs/preparing.md for each step.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    step : str
        To choose lines: "keep", "drop", "filter_annotation", "filter_value", "filter_total",
        "filter_empty" or "most_variable". To edit: "rename", "label", "set_cell", "as_missing" or
        "aggregate". To compute: "percent", "per_million", "log2", "log", "ranks", "threshold",
        "zscore", "range" or "correlate". To move: "transpose" or "shuffle".
    **params
        The step's settings. `by` is "rows" or "cols"; it is "cols" by default for "zscore",
        "range", "ranks", "per_million" and "correlate", and "rows" for the others. "keep" and
        "drop" need `which`, a list of labels or positions. "rename" needs `names`, a dict from old
        labels to new ones, and "set_cell" needs `row`, `col` and `value`. "as_missing" needs
        `value`. "aggregate" takes `how`, and merges lines with one label, or with one entry in
        the annotation `on`. "most_variable" takes `count`. It and "correlate" also take the
        `scale` to compute on: one of `seriate`'s, or "auto" for one that suits the step, as in
        the app. By default they use the values as given.

    Returns
    -------
    Matrix
        A new table. It remembers the steps that can make structure, so that `assess` and
        `describe` put their shuffled copies through the same.

    Raises
    ------
    InputError
        If the step is unknown, or its settings are not those that it takes.

    Examples
    --------
    >>> import reorder
    >>> reorder.transform([[1, 30], [2, 10], [3, 20]], "range", by="cols")
    <Matrix: table, 3 × 2>
         1    2
    1    0    1
    2  0.5    0
    3    1  0.5
    >>> sales = reorder.Matrix([[1, 2], [3, 4], [5, 6]], ["Peru", "Chile", "Peru"])
    >>> reorder.transform(sales, "aggregate", how="sum").values.tolist()
    [[6.0, 8.0], [3.0, 4.0]]
    >>> reorder.transform(reorder.example("cars"), "correlate").kind
    'similarity'
    """
    if params.get("by") == "columns":
        params["by"] = "cols"
    if isinstance(params.get("which"), str | int):
        params["which"] = [params["which"]]
    elif isinstance(params.get("which"), Iterable):
        params["which"] = list(params["which"])
    return prepare(as_matrix(data), [Step(step, params)]).matrix
