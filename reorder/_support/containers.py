"""Other libraries' tables: pandas, polars, xarray, and SciPy's sparse and condensed matrices.

None of these libraries is imported here. A table of theirs exists only if its library is loaded.
"""

import math
import sys
from typing import Any

import numpy as np

from reorder._support import categories
from reorder._support.categories import Categories, Types
from reorder._support.wording import quoted
from reorder.errors import InputError

# The entry of a DataFrame's `attrs` that holds the types which its dtypes cannot.
_TYPES = "reorder.{}_types"


def _is_a(data: object, library: str, name: str) -> bool:
    return isinstance(data, getattr(sys.modules.get(library), name, ()))


def is_pandas(data: object) -> bool:
    return _is_a(data, "pandas", "DataFrame")


def _is_polars(data: object) -> bool:
    return _is_a(data, "polars", "DataFrame")


def _is_xarray(data: object) -> bool:
    return _is_a(data, "xarray", "DataArray")


def is_series(data: object) -> bool:
    return _is_a(data, "pandas", "Series") or _is_a(data, "polars", "Series")


def is_foreign(data: object) -> bool:
    return is_pandas(data) or _is_polars(data) or _is_xarray(data) or hasattr(data, "tocsr")


def _value_columns(frame: Any) -> list[str]:
    """Of a polars frame. It has no index, so words beside numbers describe the rows."""
    polars, kinds = sys.modules["polars"], frame.schema
    if numeric := [name for name, k in kinds.items() if k.is_numeric() or polars.Boolean.is_(k)]:
        return numeric
    names_rows = bool(kinds) and frame[:, 0].n_unique() == frame.height
    others = list(kinds)[names_rows:]
    return [name for name in others if isinstance(kinds[name], polars.Categorical | polars.Enum)]


def shape_of(table: Any) -> tuple[int, ...]:
    return (table.height, len(_value_columns(table))) if _is_polars(table) else table.shape


def contents(table: Any) -> dict[str, Any]:
    """As the fields of a Matrix."""
    if is_pandas(table):
        return _of_pandas(table)
    if _is_polars(table):
        return _of_polars(table)
    if _is_xarray(table):
        return _of_xarray(table)
    return {"values": _real(table.toarray())}


def _real(values: np.ndarray) -> np.ndarray:
    if values.dtype.kind not in "biuf":
        raise InputError(f"The table holds values of type {values.dtype}. Give real numbers.")
    return values


def _of_pandas(frame: Any) -> dict[str, Any]:
    kinds = frame.infer_objects().dtypes
    types = [
        Categories(kind.categories, kind.ordered) if kind.name == "category" else None
        for kind in kinds
    ]
    described = zip(kinds.items(), types, strict=True)
    if wrong := [name for (name, kind), held in described if not held and kind.kind not in "biuf"]:
        raise InputError(
            f"These columns do not hold numbers: {quoted(wrong)}. Make one the index, drop them, "
            "or let them take part with astype('category')."
        )
    coded = frame.copy(deep=False) if any(types) else frame
    for j in (j for j, held in enumerate(types) if held):
        codes = frame.iloc[:, j].cat.codes.to_numpy()
        coded.isetitem(j, np.where(codes < 0, np.nan, codes))
    values = coded.to_numpy(dtype=np.float64, na_value=np.nan)
    noted = _noted_types(frame, "col", frame.columns, values.T)
    return {
        "values": values,
        "row_labels": frame.index,
        "col_labels": frame.columns,
        "corner": "" if frame.index.name is None else str(frame.index.name),
        "row_types": () if any(types) else _noted_types(frame, "row", frame.index, values),
        "col_types": [own or other for own, other in zip(types, noted, strict=True)]
        if noted
        else types,
    }


def _noted_types(frame: Any, prefix: str, labels: Any, lines: np.ndarray) -> Types:
    """Attrs outlive arithmetic, so a type holds only while its line still consists of codes."""
    if not (noted := frame.attrs.get(_TYPES.format(prefix))):
        return ()
    types = categories.from_plain(noted.get(str(label)) for label in labels)
    pairs = zip(types, lines, strict=True)
    return [held if held and held.stray(line) is None else None for held, line in pairs]


def with_types(frame: Any, row_types: Types, col_types: Types) -> Any:
    """Give a new DataFrame of codes its types, so that it makes the same Matrix again."""
    from_codes = sys.modules["pandas"].Categorical.from_codes
    left = list(col_types)
    for j, held in enumerate(col_types):
        if held and not held.codes:
            places = held.places(frame.iloc[:, j].to_numpy())
            frame.isetitem(j, from_codes(places, held.levels, held.ordered))
            left[j] = None
    for prefix, labels, types in (("row", frame.index, row_types), ("col", frame.columns, left)):
        if any(types):
            pairs = zip(labels, categories.to_plain(types), strict=True)
            frame.attrs[_TYPES.format(prefix)] = {label: held for label, held in pairs if held}
    return frame


def _of_polars(frame: Any) -> dict[str, Any]:
    """The first column that holds no values gives the labels, and any others are annotations.
    Categories are annotations as well as values, so that they can be named as groups."""
    polars = sys.modules["polars"]
    if not (names := _value_columns(frame)):
        raise InputError(
            "No column of this table holds numbers or categories. Cast some to such a type."
        )
    texts = {
        name: ["" if cell is None else str(cell) for cell in frame[name]]
        for name, kind in frame.schema.items()
        if not (kind.is_numeric() or polars.Boolean.is_(kind))
    }
    types = {name: _polars_type(frame[name]) for name in names if name in texts}
    columns = [
        types[name].encode(frame[name]) if name in types else frame[name].cast(polars.Float64)
        for name in names
    ]
    corner = next((name for name in texts if name not in types), "")
    return {
        "values": np.column_stack(columns),
        "row_labels": texts.pop(corner, ()),
        "col_labels": names,
        "corner": corner,
        "row_annotations": texts,
        "col_types": [types.get(name) for name in names],
    }


def _polars_type(column: Any) -> Categories:
    if isinstance(column.dtype, sys.modules["polars"].Enum):
        return Categories(column.dtype.categories, ordered=True)
    return Categories(sorted(column.drop_nulls().unique()))


def _of_xarray(array: Any) -> dict[str, Any]:
    if array.ndim != 2:
        raise InputError(f"This array has {array.ndim} dimensions. Select a part that has 2.")
    fields = {"values": _real(array.to_numpy()), "corner": str(array.dims[0])}
    for prefix, dimension in zip(("row", "col"), array.dims, strict=True):
        along = {str(k): c.to_index() for k, c in array.coords.items() if c.dims == (dimension,)}
        fields[f"{prefix}_labels"] = along.pop(str(dimension), ())
        fields[f"{prefix}_annotations"] = along
    return fields


def reordered(table: Any, rows: np.ndarray, cols: np.ndarray) -> Any:
    if is_pandas(table):
        return table.iloc[rows, cols]
    if _is_polars(table):
        moved = _value_columns(table)
        new = dict(zip(moved, (moved[j] for j in cols), strict=True))
        return table[rows.tolist(), [new.get(name, name) for name in table.columns]]
    if _is_xarray(table):
        return table.isel(dict(zip(table.dims, (rows, cols), strict=True)))
    return table.tocsr()[rows][:, cols].asformat(table.format)


def items_in_condensed(length: int) -> int:
    """How many items have this many pairs; 0 if no number has."""
    n = (1 + math.isqrt(1 + 8 * length)) // 2
    return n if length and n * (n - 1) == 2 * length else 0


def square_form(condensed: np.ndarray) -> np.ndarray:
    from scipy.spatial.distance import squareform

    return squareform(condensed)
