"""Write a table so that spreadsheets open it safely, and `read` gets the same table back."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from reorder.matrix import Floats, Indices, Matrix

_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+\.?\d*")

_DISTINCT_LABELS = 0.75  # of the rows; labels that repeat more could be read as a grouping
_MANY_GAPS = 0.4  # of a line; the reader takes one with more blanks for less than a full line


def guard(text: str) -> str:
    """With an apostrophe in front if a spreadsheet would run it as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and guard(text[1:]) == text else text


def to_csv(matrix: Matrix, separator: str = ",") -> str:
    """Labels, then annotations, then values with all their digits."""
    out = io.StringIO()
    writer = csv.writer(out, delimiter=separator, lineterminator="\n")
    names = list(matrix.row_annotations)
    is_plain = _reads_plainly(matrix)

    def shown(name: str, texts: Sequence[str]) -> Sequence[str]:
        return texts if is_plain else [f"{name}: {text}" for text in texts]

    writer.writerow(map(guard, [matrix.corner if is_plain else "", *names, *matrix.col_labels]))
    for name, texts in matrix.col_annotations.items():
        writer.writerow(map(guard, [name, *[""] * len(names), *shown(name, texts)]))
    described = [shown(name, texts) for name, texts in matrix.row_annotations.items()]
    cells = value_texts(matrix)
    for i, texts in enumerate(zip(matrix.row_labels, *described, strict=True)):
        values = cells(np.array([i]))[0]
        writer.writerow(
            [*map(guard, texts), *(map(guard, values) if matrix.typed_axis else values)]
        )
    return out.getvalue()


def value_texts(matrix: Matrix, decimal: str = ".") -> Callable[[Indices], list[list[str]]]:
    """A function that writes some rows: numbers with all their digits, and categories by name."""
    gap = "NaN" if _blanks_would_mislead(matrix.values) else ""

    def texts(rows: Indices) -> list[list[str]]:
        values = matrix.values[rows]
        lines = [
            [repr(x).removesuffix(".0") if x == x else gap for x in row] for row in values.tolist()
        ]
        if decimal != ".":
            lines = [[text.replace(".", decimal) for text in line] for line in lines]
        for j, levels in enumerate(matrix.col_types):
            for line, name in zip(
                lines, levels.decode(values[:, j]) if levels else (), strict=False
            ):
                line[j] = name
        for k, i in enumerate(rows.tolist() if matrix.row_types else ()):
            if levels := matrix.row_types[i]:
                lines[k] = levels.decode(values[k])
        return lines

    return texts


def encoded(text: str, for_excel: bool = True) -> bytes:
    """UTF-8. Excel garbles accents unless the file starts with a byte-order mark."""
    return text.encode("utf-8-sig" if for_excel and not text.isascii() else "utf-8")


def to_bytes(matrix: Matrix, separator: str = ",", for_excel: bool = True) -> bytes:
    return encoded(to_csv(matrix, separator), for_excel)


def frame_to_bytes(frame: Any) -> bytes:
    """A DataFrame as CSV, without its index, and with no text that would run as a formula."""
    safe = frame.rename(columns=lambda name: guard(str(name)))
    for k, kind in enumerate(frame.dtypes):
        if kind.kind not in "biuf":
            safe.isetitem(k, frame.iloc[:, k].map(lambda x: guard(str(x)), na_action="ignore"))
    return encoded(safe.to_csv(index=False, float_format="%.15g", lineterminator="\n"))


def _reads_plainly(matrix: Matrix) -> bool:
    """Whether labels and annotations can be told from values, notes and each other by their look.
    If not, the corner stays empty and annotations carry their names, which leaves no doubt."""
    import pyarrow as pa

    from reorder.io.numbers import Sort, parse

    rows, cols = set(matrix.row_labels), set(matrix.col_labels)
    annotations = (*matrix.row_annotations.values(), *matrix.col_annotations.values())
    described = set().union(*annotations) - {""}
    texts = list(rows | cols | described)
    return (
        bool(np.all(parse(pa.array(texts, pa.large_string()), None, ",").sorts == Sort.TEXT))
        and all(text[0].isalnum() and ":" not in text for text in texts)
        and rows.isdisjoint(described)
        and len(rows) > _DISTINCT_LABELS * matrix.shape[0]
        and len(cols) == matrix.shape[1]
        and (len(cols) > 1 or not matrix.col_annotations)
        and not any("" in entries for entries in matrix.col_annotations.values())
    )


def is_tagged(name: str, texts: Sequence[str]) -> bool:
    return all(unguard(text).startswith(f"{unguard(name)}: ") for text in texts)


def _blanks_would_mislead(values: Floats) -> bool:
    """Mostly blank lines read as headings or half matrices, and blanks among ones as zeros."""
    gaps = np.isnan(values)
    return bool(
        max(gaps.mean(axis=0).max(), gaps.mean(axis=1).max()) >= _MANY_GAPS
        or np.all(values[~gaps] == 1)
    )
