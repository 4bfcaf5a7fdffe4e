"""A labelled table of numbers and categories."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reorder import limits
from reorder._support import categories, containers, previews
from reorder._support.categories import Categories as Categories
from reorder._support.categories import Types
from reorder._support.kinds import KINDS, Kind, detect_kind, partners
from reorder._support.selection import NO_SELECTION, Selection
from reorder._support.wording import choices, count, quote, quoted
from reorder.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Axis = Literal["rows", "cols"]
Annotations = Mapping[str, Sequence[str]]
AXES: tuple[Axis, Axis] = ("rows", "cols")
NOUNS: dict[Axis, str] = {"rows": "row", "cols": "column"}

T = TypeVar("T", bound=np.generic)
Entry = TypeVar("Entry")

# A sum of squares between these leaves room to square it again: floats span about 1e±308.
_LEAST_SQUARES, _MOST_SQUARES = 1e-100, 1e100
# Of the largest distance. A formula such as 1 − r can round to a hair under 0.
_ROUNDING = 1e-9
_LABELLED_VALUES = (
    "values",
    "row_labels",
    "col_labels",
    "corner",
    "row_annotations",
    "col_annotations",
    "row_types",
    "col_types",
)


def frozen(data: ArrayLike, dtype: type[T]) -> NDArray[T]:
    """A read-only array that the caller's later writes cannot reach."""
    if isinstance(data, np.ndarray) and data.dtype == dtype and not data.flags.writeable:
        return data
    array = np.array(data, dtype=dtype, order="C")
    array.flags.writeable = False
    return array


@lru_cache(maxsize=4)
def numbered(n: int) -> tuple[str, ...]:
    return tuple(map(str, range(1, n + 1)))


@dataclass(frozen=True, eq=False)
class Truth:
    """What was planted along one axis of a synthetic matrix."""

    positions: Indices  # of each item, in the true order
    shape: Literal["line", "ring", "groups", "none"]
    groups: Indices | None = None

    @property
    def order(self) -> Indices:
        return np.argsort(self.positions)

    def take(self, items: Indices) -> Truth:
        groups = None if self.groups is None else self.groups[items]
        return Truth(np.argsort(np.argsort(self.positions[items])), self.shape, groups)


@dataclass(frozen=True, eq=False, repr=False)
class Matrix:
    """An immutable table of numbers and categories, with labels.

    Most tables come from `read`, and every function converts other libraries' tables by
    itself. Make a Matrix directly to add labels to an array, or to state its `kind`.
    `numpy.asarray(matrix)` gives the values without a copy, and so they are read-only.

    Parameters
    ----------
    values : array-like or table-like
        The numbers, in two dimensions, with NaN where a cell is missing. Infinite and masked
        values become missing. A DataFrame or a DataArray brings its labels, unless others are
        given. They are kept as a read-only array of floats.
    row_labels, col_labels : sequence, optional
        The labels, which are kept as text and may repeat. By default they count from 1.
    kind : {"table", "distance", "similarity"}, default="table"
        In a table, the rows and the columns are different things, and each axis gets its own
        order. The other two kinds are square and symmetric, and both axes get one order. Alike
        items have a small distance, or a large similarity.
    notes : sequence of str, optional
        What was assumed or left out when the table was made.
    corner : str, optional
        The heading above the row labels.
    row_annotations, col_annotations : dict, optional
        For each annotation's name, a text for every row, or for every column.
    row_truth, col_truth : Truth, optional
        What `generate` planted along the axis. Its `order` is the true order, and its `groups`
        are the true groups, or None.
    records : pandas.DataFrame, optional
        The lines of a long file, as they were before they were pivoted.
    row_units, col_units : sequence of str, optional
        For every row, or every column, the sign that its numbers were typed with: "%", a
        currency, or "" for none. Findings write it. A value of 0.5 in "%" stands for 50%.
    row_types, col_types : sequence of Categories or None, optional
        For every column, its `Categories`, or None if it holds numbers. The values of a column of
        categories are their codes. Rows have types instead once such a table is transposed. Both
        are empty in a table of numbers.
    selections : sequence, optional
        For the rows and the columns, what `transform` left out by name. Tests allow for it.

    Attributes
    ----------
    shape : tuple of int
        The numbers of rows and of columns.
    extent : tuple of float
        The smallest and the largest value; NaN if every cell is missing.
    missing : int
        The number of missing cells.

    Raises
    ------
    InputError
        If the values are no table of real numbers, or the labels or the kind do not fit them.

    Notes
    -----
    For code that treats both axes alike, `labels(axis)`, `annotations(axis)`, `units(axis)`,
    `types(axis)` and `truth(axis)` take "rows" or "cols".

    Examples
    --------
    >>> import numpy as np
    >>> import reorder
    >>> table = reorder.Matrix([[1, 4], [2, np.nan]], ["A", "B"], ["oak", "ash"])
    >>> table
    <Matrix: table, 2 × 2, 1 missing cell>
       oak  ash
    A    1    4
    B    2  NaN
    >>> np.asarray(table)[0].tolist()
    [1.0, 4.0]
    """

    values: Floats
    row_labels: Sequence[str] = ()
    col_labels: Sequence[str] = ()
    kind: Kind = "table"
    notes: Sequence[str] = ()
    corner: str = ""
    row_annotations: Annotations = field(default_factory=dict)
    col_annotations: Annotations = field(default_factory=dict)
    row_truth: Truth | None = None
    col_truth: Truth | None = None
    records: pd.DataFrame | None = None
    row_units: Sequence[str] = ()
    col_units: Sequence[str] = ()
    row_types: Types = ()
    col_types: Types = ()
    selections: Sequence[Selection] = NO_SELECTION
    # Set by the steps that made it, for the verdict. A Matrix that is derived otherwise has none.
    provenance: Any = field(default=None, init=False)
    is_ordinary: bool = field(init=False)  # nothing is missing, huge or vanishingly small

    def __post_init__(self) -> None:
        if isinstance(self.values, Matrix) or containers.is_foreign(self.values):
            self._adopt(self.values)
        values = frozen(_real_numbers(self.values), np.float64)
        if values.ndim != 2 or values.size == 0:
            raise InputError(
                f"A table needs at least one row and one column; this has the shape {values.shape}."
            )
        notes = tuple(self.notes)
        object.__setattr__(self, "is_ordinary", _is_ordinary(values))
        if not self.is_ordinary and (infinite := np.isinf(values)).any():
            values = frozen(np.where(infinite, np.nan, values), np.float64)
            notes += (f"Treated {count(int(infinite.sum()), 'infinite value')} as missing.",)
        if self.kind not in KINDS:
            raise InputError(f"The kind must be {choices(KINDS)}, not {quote(self.kind)}.")
        if self.kind != "table" and values.shape[0] != values.shape[1]:
            raise InputError(
                f"A {self.kind} matrix needs as many rows as columns, and this one has "
                f"{values.shape[0]} and {values.shape[1]}. Read it as a table."
            )
        object.__setattr__(self, "values", values)
        object.__setattr__(self, "notes", notes)
        for prefix, axis, n in zip(("row", "col"), AXES, values.shape, strict=True):
            labels = self.labels(axis)
            labels = _texts(labels, n, f"{NOUNS[axis]} labels") if len(labels) else numbered(n)
            annotations = {
                name: _texts(texts, n, f"entries in {quote(name)}")
                for name, texts in self.annotations(axis).items()
            }
            object.__setattr__(self, f"{prefix}_labels", labels)
            object.__setattr__(self, f"{prefix}_annotations", annotations)
            units = _texts(self.units(axis), n, "units") if any(self.units(axis)) else ()
            object.__setattr__(self, f"{prefix}_units", units)
            object.__setattr__(self, f"{prefix}_types", self._checked_types(axis))
        if self.row_types and self.col_types:
            raise InputError("Give types to the rows or to the columns, but not to both.")
        if self.typed_axis and self.kind != "table":
            raise InputError(f"A {self.kind} matrix cannot hold categories. Read it as a table.")

    def _checked_types(self, axis: Axis) -> Types:
        if not any(types := categories.from_plain(self.types(axis))):
            return ()
        labels, lines = self.labels(axis), self.values if axis == "rows" else self.values.T
        if len(types) != len(labels):
            raise InputError(
                f"The table needs {len(labels):,} types, but {len(types):,} were given."
            )
        for label, line, held in zip(labels, lines, types, strict=True):
            if held and (stray := held.stray(line)) is not None:
                raise InputError(
                    f"The {NOUNS[axis]} {quote(label)} holds categories, and {stray:g} is the code "
                    f"of none of them. Leave that {NOUNS[axis]} out, or read it as numbers."
                )
        return types

    def _adopt(self, table: Any) -> None:
        """Take the numbers of a labelled table, and its labels unless others were given."""
        if len(table.shape) == 2:
            limits.check_shape(*table.shape)
        if isinstance(table, Matrix):
            parts = {name: getattr(table, name) for name in _LABELLED_VALUES}
        else:
            parts = containers.contents(table)
        for name, part in parts.items():
            if name == "values" or len(getattr(self, name)) == 0:
                object.__setattr__(self, name, part)

    @property
    def _heading(self) -> str:
        missing = f", {count(self.missing, 'missing cell')}" if self.missing else ""
        names = [*self.row_annotations, *self.col_annotations]
        described = f", annotated by {quoted(names, 3)}" if names else ""
        return f"Matrix: {self.kind}, {self.shape[0]} × {self.shape[1]}{missing}{described}"

    def __repr__(self) -> str:
        return f"<{self._heading}>\n{previews.as_text(self._first_cells())}"

    def _repr_html_(self) -> str:
        return previews.as_html(self._heading, self._first_cells())

    def _first_cells(self) -> list[list[str]]:
        return previews.corner(self.values, self.row_labels, self.col_labels, self.level)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        """The values. They are read-only unless they are copied."""
        return np.array(self.values, dtype, copy=copy)

    @property
    def shape(self) -> tuple[int, int]:
        return self.values.shape[0], self.values.shape[1]

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The smallest and the largest value; NaN if every cell is missing."""
        return float(np.fmin.reduce(self.values, None)), float(np.fmax.reduce(self.values, None))

    @cached_property
    def missing(self) -> int:
        return 0 if self.is_ordinary else int(np.count_nonzero(np.isnan(self.values)))

    @cached_property
    def partners(self) -> Indices:
        """In a distance or similarity matrix, each row's own column."""
        return partners(self.row_labels, self.col_labels)

    def labels(self, axis: Axis) -> Sequence[str]:
        return self.row_labels if axis == "rows" else self.col_labels

    def annotations(self, axis: Axis) -> Annotations:
        return self.row_annotations if axis == "rows" else self.col_annotations

    def units(self, axis: Axis) -> Sequence[str]:
        return self.row_units if axis == "rows" else self.col_units

    def types(self, axis: Axis) -> Types:
        return self.row_types if axis == "rows" else self.col_types

    @property
    def typed_axis(self) -> Axis | None:
        """The axis some of whose lines hold categories; None in a table of numbers."""
        return "cols" if self.col_types else "rows" if self.row_types else None

    @cached_property
    def category_names(self) -> frozenset[str]:
        """The labels of the lines that hold categories."""
        axis = self.typed_axis or "cols"
        typed = zip(self.labels(axis), self.types(axis), strict=False)
        return frozenset(label for label, held in typed if held)

    def level(self, row: int, col: int) -> str | None:
        """The name of a cell's category; "" if it is missing, and None among numbers."""
        held = self.col_types[col] if self.col_types else self.row_types and self.row_types[row]
        return held.decode(self.values[row, col : col + 1])[0] if held else None

    def descriptions(self, axis: Axis) -> Annotations:
        """The annotations, and with them the categories of each row or column, by name."""
        across: Axis = "cols" if axis == "rows" else "rows"
        lines = self.values.T if axis == "rows" else self.values
        typed = zip(self.labels(across), self.types(across), lines, strict=False)
        named = {label: held.decode(line) for label, held, line in typed if held}
        return {**named, **self.annotations(axis)}

    def as_numbers(self) -> Matrix:
        """The same table without its types, so that each category is just its code."""
        return replace(self, row_types=(), col_types=()) if self.typed_axis else self

    def selection(self, axis: Axis) -> Selection:
        return self.selections[AXES.index(axis)]

    def truth(self, axis: Axis) -> Truth | None:
        return self.row_truth if axis == "rows" else self.col_truth

    def take(self, rows: Indices | None = None, cols: Indices | None = None) -> Matrix:
        """Select rows and columns, in a given order, with their labels and annotations.

        Parameters
        ----------
        rows, cols : ndarray of int, optional
            Positions from 0. By default the whole axis is kept.

        Returns
        -------
        Matrix
            A distance or similarity matrix keeps its kind only if both axes get the same items.

        Examples
        --------
        >>> import numpy as np
        >>> import reorder
        >>> table = reorder.Matrix([[1, 4], [2, 0]], ["A", "B"], ["oak", "ash"])
        >>> table.take(rows=np.array([1]))
        <Matrix: table, 1 × 2>
           oak  ash
        B    2    0
        """
        rows = np.arange(self.shape[0]) if rows is None else rows
        cols = np.arange(self.shape[1]) if cols is None else cols
        still_paired = self.kind != "table" and np.array_equal(self.partners[rows], cols)
        return replace(
            self,
            values=self.values[np.ix_(rows, cols)],
            kind=self.kind if still_paired else "table",
            row_labels=_pick(self.row_labels, rows),
            col_labels=_pick(self.col_labels, cols),
            row_annotations={k: _pick(v, rows) for k, v in self.row_annotations.items()},
            col_annotations={k: _pick(v, cols) for k, v in self.col_annotations.items()},
            row_truth=self.row_truth and self.row_truth.take(rows),
            col_truth=self.col_truth and self.col_truth.take(cols),
            row_units=self.row_units and _pick(self.row_units, rows),
            col_units=self.col_units and _pick(self.col_units, cols),
            row_types=self.row_types and _pick(self.row_types, rows),
            col_types=self.col_types and _pick(self.col_types, cols),
        )

    def transposed(self) -> Matrix:
        """Swap the rows and the columns.

        Returns
        -------
        Matrix
            The transpose, with the labels and annotations swapped too.

        Examples
        --------
        >>> import reorder
        >>> table = reorder.Matrix([[1, 4], [2, 0]], ["A", "B"], ["oak", "ash"])
        >>> table.transposed().row_labels
        ('oak', 'ash')
        """
        return replace(
            self,
            values=self.values.T.copy(),
            corner="",
            row_labels=self.col_labels,
            col_labels=self.row_labels,
            row_annotations=self.col_annotations,
            col_annotations=self.row_annotations,
            row_truth=self.col_truth,
            col_truth=self.row_truth,
            row_units=self.col_units,
            col_units=self.row_units,
            row_types=self.col_types,
            col_types=self.row_types,
            selections=self.selections[::-1],
        )

    def with_detected_kind(self) -> Matrix:
        """Work out the kind from the values, as is done for a file or a plain array.

        A symmetric table with nothing on its diagonal and no negative value holds distances,
        unless its zeros show it to be a network. Other symmetric tables hold similarities.

        Returns
        -------
        Matrix
            The same values. If the kind changed, a note says why.

        Examples
        --------
        >>> import reorder
        >>> table = reorder.Matrix([[0, 2, 5], [2, 0, 4], [5, 4, 0]])
        >>> table.kind, table.with_detected_kind().kind
        ('table', 'distance')
        """
        if self.typed_axis:
            return self
        kind, notes = detect_kind(self.values, self.row_labels, self.col_labels)
        return self if kind == self.kind else replace(self, kind=kind, notes=(*self.notes, *notes))

    def to_frame(self) -> pd.DataFrame:
        """Copy the values and the labels into a pandas DataFrame.

        Returns
        -------
        pandas.DataFrame
            The row labels are its index. The annotations are not included. A column of categories
            has pandas' category type, unless its codes were chosen: then it holds those numbers.

        Examples
        --------
        >>> import reorder
        >>> table = reorder.Matrix([[1, 4], [2, 0]], ["A", "B"], ["oak", "ash"])
        >>> table.to_frame()
           oak  ash
        A  1.0  4.0
        B  2.0  0.0
        """
        import pandas as pd

        index = pd.Index(list(self.row_labels), name=self.corner or None)
        frame = pd.DataFrame(self.values, index=index, columns=list(self.col_labels), copy=True)
        return containers.with_types(frame, self.row_types, self.col_types)


def _is_ordinary(values: Floats) -> bool:
    """One quick pass that spares most tables every other check."""
    with np.errstate(all="ignore"):
        if not values.flags.forc:  # flattening it would copy it
            return bool(_LEAST_SQUARES < np.einsum("ij,ij->", values, values) < _MOST_SQUARES)
        flat = values.ravel("K")
        return bool(_LEAST_SQUARES < flat @ flat < _MOST_SQUARES)


def _texts(texts: Iterable[object], n: int, what: str) -> tuple[str, ...]:
    is_done = isinstance(texts, tuple) and set(map(type, texts)) == {str}
    result: tuple[Any, ...] = tuple(texts if is_done else map(str, texts))
    if len(result) != n:
        raise InputError(f"The table needs {n:,} {what}, but {len(result):,} were given.")
    return result


def _pick(entries: Sequence[Entry], items: Indices) -> list[Entry]:
    return [entries[i] for i in items.tolist()]


def _real_numbers(data: Any) -> Floats:
    """With NaN for masked cells."""
    try:
        if np.iscomplexobj(data):
            raise TypeError
        masked = isinstance(data, np.ma.MaskedArray)
        return data.astype(float).filled(np.nan) if masked else np.asarray(data, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            "Give a Matrix, a DataFrame or rows of real numbers of equal length. "
            "To open a file, use reorder.read."
        ) from None


def _from_condensed(values: Floats, is_series: bool) -> Matrix:
    """A Series is one column of a table, which only by chance has the length of some pairs."""
    n, known = containers.items_in_condensed(len(values)), values[np.isfinite(values)]
    if is_series or not n or known.min(initial=0) < -_ROUNDING * known.max(initial=0):
        raise InputError(
            "A table needs rows and columns, and this is one line of numbers. Make it a column, "
            "or give condensed distances as SciPy's pdist returns them."
        )
    limits.check_shape(n, n)
    return Matrix(containers.square_form(values), kind="distance")


def as_matrix(data: Any) -> Matrix:
    """A Matrix as it is; any other table with its kind found as for a file."""
    if isinstance(data, Matrix):
        return data
    if containers.is_foreign(data):
        return Matrix(data).with_detected_kind()
    values = _real_numbers(data)
    if values.ndim == 1 and len(values):
        return _from_condensed(values, containers.is_series(data))
    # A read-only view saves a copy; the result lives no longer than the call that asked for it.
    view = values.view()
    view.flags.writeable = False
    matrix = Matrix(view)
    limits.check_shape(*matrix.shape)
    return matrix.with_detected_kind()
