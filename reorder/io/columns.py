"""The columns of a list of records, as names or as numbers."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from reorder._support.wording import quote, quoted
from reorder.errors import InputError
from reorder.matrix import Floats

if TYPE_CHECKING:
    import pandas as pd

_SAMPLE = 2000  # records; enough to tell what a column holds
# Shares of cells that are numbers. A column is offered although most of it says "not set", but it
# is only taken for a measure unasked if most of it is numbers.
_SOME_NUMBERS, _MOSTLY_NUMBERS = 0.2, 0.5


def of_text(records: pd.DataFrame) -> list[str]:
    return [name for name, kind in records.dtypes.items() if kind.kind not in "biuf"]


def of_numbers(records: pd.DataFrame, share: float = _SOME_NUMBERS) -> list[str]:
    """Including those in which many cells are words, such as "not set"."""
    return [
        name for name in records if np.mean(~np.isnan(numbers(records[:_SAMPLE], name))) > share
    ]


def of_measures(records: pd.DataFrame) -> list[str]:
    """The columns of mostly numbers, without those that only name or date a record."""
    from reorder.io.layout.column import are_whole, are_years
    from reorder.io.vocabulary import says

    def is_measured(name: str) -> bool:
        values = numbers(records[:_SAMPLE], name)
        known = values[~np.isnan(values)]
        return not (
            are_years(known) or (are_whole(known) and says(name, "identifier", "maybe_identifier"))
        )

    return list(filter(is_measured, of_numbers(records, _MOSTLY_NUMBERS)))


def column(records: pd.DataFrame, name: str) -> pd.Series:
    if name not in records:
        raise InputError(f"There is no column {quote(name)}. Choose from {quoted(records, 12)}.")
    return records[name]


def coded(
    records: pd.DataFrame, name: str, only_used: bool = False
) -> tuple[NDArray[np.intp], list[str]]:
    """A number for each record, and the text that each number stands for. A gap is ""."""
    import pandas as pd

    cells = column(records, name)
    if cells.dtype == "category" and not only_used and not cells.hasnans:
        codes, entries = cells.cat.codes.to_numpy(np.intp), cells.cat.categories
    else:
        codes, entries = cells.factorize(use_na_sentinel=False)
    texts = entries.tolist()
    return codes, texts if pd.api.types.is_string_dtype(entries) and not entries.hasnans else list(
        map(_text, texts)
    )


def _text(entry: object) -> str:
    import pandas as pd

    return "" if pd.isna(entry) else f"{entry:.15g}" if isinstance(entry, float) else str(entry)


def texts(records: pd.DataFrame, name: str) -> NDArray[np.object_]:
    codes, names = coded(records, name)
    return np.array(names, object)[codes]


def numbers(records: pd.DataFrame, name: str) -> Floats:
    """NaN where a cell holds no finite number."""
    if column(records, name).dtype.kind in "biuf":
        values = records[name].to_numpy(dtype=float, na_value=np.nan)
    else:
        import pyarrow as pa

        from reorder.io.numbers import Sort, parse

        codes, names = coded(records, name)
        parsed = parse(pa.array(names, pa.large_string()), None, ",")
        values = np.where(parsed.sorts == Sort.NUMBER, parsed.numbers, np.nan)[codes]
    return np.where(np.isfinite(values), values, np.nan)
