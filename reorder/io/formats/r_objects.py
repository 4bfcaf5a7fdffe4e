"""R's objects as plain data, and a vector as a column of a table."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pyarrow as pa

from reorder.io.formats.frames import Column
from reorder.io.formats.value_labels import Variable

NUMERIC = ("logical", "integer", "double")
ATOMIC = (*NUMERIC, "character")
_EXACT_WHOLE = 2**53  # a float holds every whole number up to this
_NO_INTEGER64 = np.iinfo(np.int64).min  # the package bit64's NA


@dataclass(frozen=True, eq=False)
class RValue:
    type: str = "NULL"
    values: Any = ()  # floats with NaN for NA, texts with None for NA, or a list's objects
    attributes: dict[str, RValue] = field(default_factory=dict)

    @staticmethod
    def of(node: dict[str, Any], numbers: np.ndarray) -> RValue:
        """From what `r_worker` writes."""
        values = numbers[slice(*node["span"])] if "span" in node else node.get("values", ())
        if node["type"] == "list":
            values = [RValue.of(item, numbers) for item in values]
        attributes = {k: RValue.of(v, numbers) for k, v in node.get("attributes", {}).items()}
        item = RValue(node["type"], values, attributes)
        if item.type == "double" and not item.is_a("integer64"):
            # R's NA is the kind of NaN that raises a warning in every sum.
            return replace(item, values=np.where(np.isnan(values), np.nan, values))
        return item

    def __getitem__(self, attribute: str) -> RValue:
        return self.attributes.get(attribute, RValue())

    def is_a(self, *classes: str) -> bool:
        return any(name in classes for name in self["class"].values)

    @property
    def dim(self) -> list[int]:
        return list(map(int, (self["Dim"] if self.type == "S4" else self["dim"]).values))

    @property
    def texts(self) -> list[str]:
        return self.column("").texts.to_pylist() if self.type in ATOMIC else []

    def named(self) -> list[tuple[str, RValue]]:
        """A list's objects, by their names or else by their positions."""
        names = self["names"].texts or [""] * len(self.values)
        pairs = enumerate(zip(names, self.values, strict=True), 1)
        return [(name or str(k), item) for k, (name, item) in pairs]

    def column(self, heading: str) -> Column:
        if self.is_a("factor"):
            levels = self["levels"].texts
            places = _arrow(self.values - 1).cast(pa.int32())
            column = Column.of(heading, pa.array(levels, pa.string()).take(places))
            return column.as_categories(levels, self.is_a("ordered"))
        return Column.of(heading, self._cells())

    def _cells(self) -> pa.Array:
        if self.type == "character":
            return pa.array(self.values, pa.large_string())
        if self.type == "logical":
            return pa.array(["" if x != x else "TRUE" if x else "FALSE" for x in self.values])
        if self.is_a("integer64"):
            whole = self.values.view(np.int64)
            return pa.array(whole, mask=whole == _NO_INTEGER64)
        if self.is_a("Date"):
            return _arrow(np.floor(self.values)).cast(pa.int32()).cast(pa.date32())
        if self.is_a("POSIXct"):
            return _moments(self.values, next(iter(self["tzone"].texts), ""))
        known = self.values[~np.isnan(self.values)]
        if np.all(np.abs(known) < _EXACT_WHOLE) and np.all(known % 1 == 0):
            return _arrow(self.values).cast(pa.int64())  # so that a code gets no exponent
        return pa.array(self.values, from_pandas=True)

    def variable(self, name: str) -> Variable:
        """Of a vector that the package haven imported from Stata or SPSS."""
        codes = self["labels"]
        labels = dict(zip(_listed(codes.values), codes["names"].texts, strict=True))
        missing = set(_listed(self["na_values"].values))
        low, high = self["na_range"].values if "na_range" in self.attributes else (None, None)
        cells = [
            None if x is None or x in missing or (low is not None and low <= x <= high) else x
            for x in _listed(self.values)
        ]
        return Variable(name, cells, {k: v for k, v in labels.items() if k is not None})


def _listed(values: Any) -> list[Any]:
    return [x if x == x else None for x in np.asarray(values, object).tolist()]


def _arrow(numbers: np.ndarray) -> pa.Array:
    return pa.array(numbers, mask=~np.isfinite(numbers))


def _moments(seconds: np.ndarray, zone: str) -> pa.Array:
    """As the clock showed them in their own zone. Without one that is known here, in UTC."""
    import pyarrow.compute as pc

    moments = _arrow(np.round(seconds * 1000)).cast(pa.int64())
    try:
        return pc.local_timestamp(moments.cast(pa.timestamp("ms", zone or "UTC")))
    except pa.ArrowInvalid:
        return moments.cast(pa.timestamp("ms"))
