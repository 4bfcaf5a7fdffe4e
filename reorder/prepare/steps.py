"""Steps that prepare a table for ordering. They never change it: undoing one is leaving it out."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reorder import limits
from reorder._support import checks
from reorder._support.wording import listing, quoted
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Floats, Indices, Matrix, as_matrix
from reorder.ordering import Ordering
from reorder.prepare import scaling
from reorder.prepare.scale_choice import scale_for_step, scaled
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC, SCALES


@dataclass(frozen=True)
class Step:
    name: str
    params: Mapping[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        said = self._filled(STEPS[self.name].says)
        return f"{said}, judged by {self._scale_term}" if self._scale_term else said

    @property
    def in_methods(self) -> str:
        """A sentence on it for a paper."""
        basis = f", computed on {self._scale_term}" if self._scale_term else ""
        return f"{self._filled(STEPS[self.name].in_methods)}{basis}."

    @property
    def by(self) -> Axis | None:
        return self.params.get("by", STEPS[self.name].defaults.get("by"))

    @property
    def _scale_term(self) -> str:
        name = self.params.get("scale", AS_GIVEN)
        if name == AS_GIVEN:
            return ""
        return "the automatic scale" if name == AUTOMATIC else SCALES[name].term

    def _filled(self, text: str) -> str:
        params = {**STEPS[self.name].defaults, **self.params}
        line, chosen = NOUNS[self.by] if self.by else "", len(params.get("which", ()))
        return text.format(line=line, chosen=chosen, **params)


@dataclass(frozen=True, eq=False)
class Provenance:
    """A table as it was before the first step that can make structure, and the steps since."""

    start: Matrix
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True, eq=False)
class Prepared:
    matrix: Matrix
    original: Matrix  # the same rows and columns, with the values as they were read
    places: tuple[Indices, Indices]  # of the rows and the columns of `original`, as it was read
    is_turned: bool = False  # the rows of `original` were read as columns
    correlated: Axis | None = None  # the axis of `original` that both axes of `matrix` stand for
    rescaled: bool = False
    steps: tuple[Step, ...] = ()  # those that were applied, with every "auto" decided

    @staticmethod
    def of(matrix: Matrix) -> Prepared:
        return Prepared(matrix, matrix, (np.arange(matrix.shape[0]), np.arange(matrix.shape[1])))

    @property
    def changes_values(self) -> bool:
        return self.rescaled or self.correlated is not None

    @property
    def is_as_read(self) -> bool:
        return not self.steps and not self.rescaled

    def reordered_original(self, ordering: Ordering) -> Matrix:
        return self._original_at(ordering.rows, ordering.cols)

    def take(self, rows: Indices, cols: Indices) -> Prepared:
        return replace(
            self,
            matrix=self.matrix.take(rows, cols),
            original=self._original_at(rows, cols),
            places=self.places_at(rows, cols),
        )

    def places_at(self, rows: Indices, cols: Indices) -> tuple[Indices, Indices]:
        down, across = self.places
        if self.correlated is None:
            return down[rows], across[cols]
        return (down[rows], across) if self.correlated == "rows" else (down, across[rows])

    def _original_at(self, rows: Indices, cols: Indices) -> Matrix:
        if self.correlated is None:
            return self.original.take(rows, cols)
        return self.original.take(**{self.correlated: rows})

    def with_values(self, values: Floats, keeps_kind: bool = False) -> Prepared:
        kind = self.matrix.kind if keeps_kind else "table"
        matrix = replace(self.matrix, values=values, kind=kind, row_units=(), col_units=())
        return replace(self, matrix=matrix, rescaled=True)


def _transpose(table: Prepared) -> Prepared:
    turned = replace(table, matrix=table.matrix.transposed())
    if table.correlated:
        return turned
    original, places = table.original.transposed(), table.places[::-1]
    return replace(turned, original=original, places=places, is_turned=not table.is_turned)


def _select(table: Prepared, by: Axis, chosen: Indices) -> Prepared:
    """A distance or similarity matrix keeps the same items on both axes."""
    matrix = table.matrix
    if matrix.kind != "table" or table.correlated:
        rows = chosen if by == "rows" else np.argsort(matrix.partners)[chosen]
        return table.take(rows, matrix.partners[rows])
    n, p = matrix.shape
    return table.take(chosen, np.arange(p)) if by == "rows" else table.take(np.arange(n), chosen)


def _kept(matrix: Matrix, which: Sequence[str | int], by: Axis = "rows") -> list[int]:
    if isinstance(which, str) or not isinstance(which, Iterable):
        raise InputError(f"The {NOUNS[by]}s to keep must be a list of labels or positions.")
    which = [item if isinstance(item, Hashable) else str(item) for item in which]
    labels, wanted = matrix.labels(by), set(which)
    chosen = [k for k, label in enumerate(labels) if label in wanted or k in wanted]
    if unknown := wanted - set(labels) - set(range(len(labels))):
        missing = quoted(sorted(map(str, unknown)))
        raise InputError(f"The table has no {NOUNS[by]} {missing}. Check the spelling.")
    if not chosen:
        raise InputError(f"Choose at least one {NOUNS[by]} to keep.")
    return chosen


def _keep(table: Prepared, which: Sequence[str | int], by: Axis = "rows") -> Prepared:
    return _select(table, by, np.array(_kept(table.matrix, which, by)))


def _most_variable(
    table: Prepared, count: int = 100, by: Axis = "rows", scale: str = AS_GIVEN
) -> Prepared:
    count = checks.whole_number(count, 1, None, "The number to keep")
    if scale in SCALES and SCALES[scale].standardises == by:
        raise InputError(
            f"With each {NOUNS[by]} on its own scale, all vary alike. Choose another scale."
        )
    spread = scaling.spread(scaled(table.matrix, scale).matrix.values, _along(by)).ravel()
    return _select(table, by, np.sort(np.argsort(-spread, kind="stable")[:count]))


def _shuffle(table: Prepared, seed: int = 0) -> Prepared:
    rng = np.random.default_rng(checks.whole_number(seed, 0, None, "The seed"))
    table = _select(table, "rows", rng.permutation(table.matrix.shape[0]))
    return _select(table, "cols", rng.permutation(table.matrix.shape[1]))


def _log(table: Prepared) -> Prepared:
    return table.with_values(scaling.logarithm(table.matrix.values), keeps_kind=True)


def _threshold(table: Prepared, level: float = 0.0) -> Prepared:
    level, values = checks.number(level, -np.inf, np.inf, "The level"), table.matrix.values
    return table.with_values(np.where(np.isnan(values), np.nan, values > level), keeps_kind=True)


def _along(by: Axis) -> int:
    return 1 if by == "rows" else 0


def _per_line(scale: Callable[[Floats, int], Floats]) -> Callable[..., Prepared]:
    def step(table: Prepared, by: Axis = "cols") -> Prepared:
        return table.with_values(scale(table.matrix.values, _along(by)))

    return step


def _correlate(table: Prepared, by: Axis = "cols", scale: str = AS_GIVEN) -> Prepared:
    source = scaled(table.matrix, scale).matrix
    source = source if by == "rows" else source.transposed()
    n, p = source.shape
    if p < 2:
        raise InputError(f"A correlation needs at least two values in each {NOUNS[by]}. Add some.")
    limits.check_shape(n, n, "The table of correlations")
    matrix = replace(
        source,
        values=scaling.correlations(source.values),
        kind="similarity",
        col_labels=source.row_labels,
        col_annotations=source.row_annotations,
        col_truth=source.row_truth,
        row_units=(),
        col_units=(),
    )
    return replace(table, matrix=matrix, correlated=table.correlated or by, rescaled=False)


@dataclass(frozen=True)
class StepKind:
    name: str
    title: str
    says: str  # what a step of this kind did
    in_methods: str  # the same in the field's terms
    apply: Callable[..., Prepared]
    can_make_structure: bool = False  # it makes a cell depend on others

    @property
    def parameters(self) -> list[inspect.Parameter]:
        return list(inspect.signature(self.apply).parameters.values())[1:]

    @property
    def defaults(self) -> dict[str, Any]:
        return {p.name: p.default for p in self.parameters if p.default is not p.empty}


STEPS = {
    kind.name: kind
    for kind in (
        StepKind(
            "zscore",
            "Put on one scale (z-score)",
            "Put each {line} on one scale (z-score)",
            "Each {line} was standardised to z-scores",
            _per_line(scaling.z_scores),
            can_make_structure=True,
        ),
        StepKind(
            "range",
            "Stretch to 0…1 (range)",
            "Stretched each {line} to run from 0 to 1",
            "Each {line} was min–max scaled to run from 0 to 1",
            _per_line(scaling.unit_range),
            can_make_structure=True,
        ),
        StepKind(
            "log",
            "Tame large values (logarithm)",
            "Took the logarithm: log(1 + x)",
            "Values were log-transformed as ln(1 + x)",
            _log,
        ),
        StepKind(
            "ranks",
            "Replace by ranks",
            "Ranked the values in each {line}",
            "Values were replaced by their ranks within each {line}, with ties averaged",
            _per_line(scaling.ranks),
            can_make_structure=True,
        ),
        StepKind(
            "threshold",
            "Turn into yes or no (threshold)",
            "Made values above {level:g} into 1, and the rest into 0",
            "Values were binarised, to 1 above {level:g} and to 0 otherwise",
            _threshold,
        ),
        StepKind(
            "transpose",
            "Swap rows and columns",
            "Swapped rows and columns",
            "The table was transposed",
            _transpose,
        ),
        StepKind(
            "keep",
            "Keep chosen rows or columns",
            "Kept {chosen:,} chosen {line}s",
            "The table was restricted to {chosen:,} selected {line}s",
            _keep,
        ),
        StepKind(
            "most_variable",
            "Keep those that vary most",
            "Kept the {count:,} {line}s that vary most",
            "The table was restricted to the {count:,} {line}s with the largest standard deviation",
            _most_variable,
            can_make_structure=True,
        ),
        StepKind(
            "correlate",
            "Show correlations",
            "Correlated the {line}s",
            "The table was replaced by the Pearson correlations between its {line}s",
            _correlate,
            can_make_structure=True,
        ),
        StepKind(
            "shuffle",
            "Shuffle",
            "Shuffled the rows and columns",
            "The rows and the columns were first put in a random order (seed {seed})",
            _shuffle,
        ),
    )
}


def check_step(step: Step) -> StepKind:
    """Return the step's kind, or raise InputError if its name or its settings' names are wrong."""
    kind = STEPS[checks.one_of(step.name, STEPS, "The step")]
    names = [parameter.name for parameter in kind.parameters]
    if set(names) != {*kind.defaults, *step.params}:
        raise InputError(f"The step {kind.name} takes {listing(names) or 'no settings'}.")
    checks.one_of(step.params.get("by", "rows"), AXES, "by")
    checks.one_of(step.params.get("scale", AS_GIVEN), [AUTOMATIC, *SCALES], "The scale")
    return kind


def prepare(matrix: Matrix, steps: Sequence[Step]) -> Prepared:
    return continued(Prepared.of(matrix), steps)


def continued(table: Prepared, steps: Sequence[Step]) -> Prepared:
    """Return the table after these further steps."""
    for step in steps:
        kind, before = check_step(step), table.matrix
        if step.by and step.params.get("scale") == AUTOMATIC:
            name = scale_for_step(before, step.name, step.by)
            step = replace(step, params={**step.params, "scale": name})
        table = replace(kind.apply(table, **step.params), steps=(*table.steps, step))
        if past := before.provenance or (kind.can_make_structure and Provenance(before)):
            if step.name == "keep":  # a shuffled copy has no labels
                step = replace(step, params={**step.params, "which": _kept(before, **step.params)})
            object.__setattr__(table.matrix, "provenance", replace(past, steps=(*past.steps, step)))
    return table


def transform(data: Any, step: str, **params: Any) -> Matrix:
    """Prepare a table by one step, such as keeping some rows or correlating the columns.

    Missing cells stay missing. See docs/preparing.md for each step.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    step : str
        One of "zscore", "range", "log", "ranks", "threshold", "transpose", "keep",
        "most_variable", "correlate" and "shuffle".
    **params
        The step's settings. `by` is "rows" or "cols"; it is "cols" by default for "zscore",
        "range", "ranks" and "correlate", and "rows" for "keep" and "most_variable". "keep" needs
        `which`, a list of labels or positions. "most_variable" takes `count`, "threshold" takes
        `level`, and "shuffle" takes `seed`. "most_variable" and "correlate" also take the `scale`
        to compute on: one of `seriate`'s, or "auto" for one that suits the step, as in the app.
        By default they use the values as given.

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
    >>> reorder.transform(reorder.example("cars"), "correlate").kind
    'similarity'
    """
    if params.get("by") == "columns":
        params["by"] = "cols"
    if isinstance(params.get("which"), str | int):
        params["which"] = [params["which"]]
    return prepare(as_matrix(data), [Step(step, params)]).matrix
