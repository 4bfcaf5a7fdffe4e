"""Write a table so that spreadsheets open it safely, and `read` gets the same table back."""

import csv
import io
import re
from collections.abc import Sequence

import numpy as np

from reorder.matrix import Floats, Matrix

_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+\.?\d*")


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
    # An empty corner is what tells a reader that labels made of digits are labels.
    in_words = _has_words(matrix.row_labels) and _has_words(matrix.col_labels)
    corner = matrix.corner if in_words and matrix.records is None else ""
    writer.writerow(map(guard, [corner, *names, *matrix.col_labels]))
    for name, texts in matrix.col_annotations.items():
        writer.writerow(map(guard, [name, *[""] * len(names), *_as_words(name, texts)]))
    described = [_as_words(name, texts) for name, texts in matrix.row_annotations.items()]
    gap = "NaN" if _blanks_would_mislead(matrix.values) else ""
    for label, row, *texts in zip(matrix.row_labels, matrix.values, *described, strict=True):
        cells = [repr(x).removesuffix(".0") if x == x else gap for x in row.tolist()]
        writer.writerow([*map(guard, [label, *texts]), *cells])
    return out.getvalue()


def to_bytes(matrix: Matrix, separator: str = ",", for_excel: bool = True) -> bytes:
    """UTF-8. Excel garbles accents unless the file starts with a byte-order mark."""
    text = to_csv(matrix, separator)
    return text.encode("utf-8-sig" if for_excel and not text.isascii() else "utf-8")


def _has_words(texts: Sequence[str]) -> bool:
    """Whether most of the texts could not pass for numbers, gaps or ticks."""
    import pyarrow as pa

    from reorder.io.numbers import Sort, parse

    sorts = parse(pa.array(texts, pa.large_string()), None, ",").sorts
    return bool(np.mean(sorts == Sort.TEXT) > 0.5)


def _as_words(name: str, texts: Sequence[str]) -> Sequence[str]:
    """An annotation of numbers would be read back as values, so its name goes in front."""
    return texts if _has_words(texts) else [f"{name}: {text}" for text in texts]


def _blanks_would_mislead(values: Floats) -> bool:
    """Mostly blank lines read as headings or half matrices, and blanks among ones as zeros."""
    gaps = np.isnan(values)
    return bool(
        max(gaps.mean(axis=0).max(), gaps.mean(axis=1).max()) >= 0.4 or np.all(values[~gaps] == 1)
    )
