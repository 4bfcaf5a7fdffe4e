"""Formats that declare their own shape: NumPy, Matrix Market, PHYLIP and GCT."""

import io
import re
import tokenize
import warnings

import numpy as np

from reorder import limits
from reorder.errors import InputError
from reorder.io.delimited import split_text
from reorder.io.layout import Layout
from reorder.io.options import Log
from reorder.io.table import Table, line_up
from reorder.io.wide import Roles, named
from reorder.matrix import Matrix
from reorder.wording import count, quote


def is_npy(data: bytes) -> bool:
    return data.startswith(b"\x93NUMPY")


def read_npy(data: bytes) -> Matrix:
    """The header is checked first: nothing is unpickled, and a false shape takes no memory."""
    damaged = InputError("This NumPy file is damaged or cut short. Save it again with numpy.save.")
    file, layout = io.BytesIO(data), np.lib.format
    try:
        with warnings.catch_warnings(action="ignore"):
            is_old = layout.read_magic(file)[0] == 1
            read_header = layout.read_array_header_1_0 if is_old else layout.read_array_header_2_0
            shape, by_column, dtype = read_header(file)
    except (ValueError, SyntaxError, TypeError, tokenize.TokenError):
        raise damaged from None
    if dtype.kind not in "biuf" or len(shape) not in (1, 2) or min(shape) < 1:
        raise InputError(
            f"This NumPy file holds {dtype} in the shape {shape}. "
            "Save a two-dimensional array of real numbers."
        )
    rows, cols = (*shape, 1)[:2]
    limits.check_shape(rows, cols)
    if rows * cols * dtype.itemsize > len(data) - file.tell():
        raise damaged
    values = np.frombuffer(data, dtype, rows * cols, file.tell())
    with np.errstate(all="ignore"):
        return Matrix(values.reshape((rows, cols), order="F" if by_column else "C").astype(float))


def is_matrix_market(text: str) -> bool:
    return text[:100].lstrip().lower().startswith("%%matrixmarket")


def read_matrix_market(text: str, log: Log) -> Matrix:
    banner, _, rest = text.lstrip().partition("\n")
    found = re.fullmatch(
        r"\S+\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern)\s+"
        r"(general|symmetric|skew-symmetric)\s*",
        banner.lower(),
    )
    if not found:
        raise InputError(
            f"This kind of Matrix Market file cannot be read: {quote(banner, 80)}. "
            "Export a matrix of real, integer or pattern entries."
        )
    form, field, symmetry = found.groups()
    size_line, _, entries = re.sub(r"(?m)^%.*", "", rest).lstrip().partition("\n")
    sizes = [int(word) if re.fullmatch(r"[0-9]{1,18}", word) else -1 for word in size_line.split()]
    expected = 3 if form == "coordinate" else 2
    if len(sizes) != expected or min(sizes) < 0 or (symmetry != "general" and sizes[0] != sizes[1]):
        raise InputError(
            f"The size line of this file, {quote(size_line)}, is wrong. Export it again."
        )
    n, p = sizes[:2]
    limits.check_shape(n, p)
    rows, cols, amounts = _entries(entries, form, field, symmetry, sizes)
    values = np.zeros((n, p))
    with np.errstate(over="ignore", invalid="ignore"):
        np.add.at(values, (rows, cols), amounts)
    if symmetry != "general":
        values[cols, rows] = values[rows, cols] * (1 if symmetry == "symmetric" else -1)
        log.notes.append(
            f"The file stores {count(len(rows), 'cell')} of one half; it was mirrored."
        )
    if (repeats := len(rows) - len(np.unique(rows * p + cols))) > 0:
        log.notes.append(f"Added up {count(repeats, 'repeated cell')}.")
    return Matrix(values)


def _entries(
    text: str, form: str, field: str, symmetry: str, sizes: list[int]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    n, p = sizes[:2]
    diagonal = int(symmetry != "skew-symmetric")
    if form == "coordinate":
        shape = (sizes[2], 2 if field == "pattern" else 3)
    else:
        shape = (n * p if symmetry == "general" else n * (n - 1) // 2 + n * diagonal, 1)
    try:
        table = np.loadtxt(io.StringIO(text), ndmin=2) if text.strip() else np.empty((0, shape[1]))
    except ValueError as error:
        raise InputError(f"An entry of this file is wrong ({error}). Export it again.") from None
    if table.shape != shape:
        raise InputError(
            f"This file promises {shape[0]:,} entries of {count(shape[1], 'number')}, but holds "
            f"{len(table):,} of {table.shape[1]}. It may be cut short; export it again."
        )
    if form == "array":
        every = symmetry == "general"
        cols, rows = np.divmod(np.arange(n * p), n) if every else np.triu_indices(n, 1 - diagonal)
        return rows, cols, table[:, 0]
    at = table[:, :2]
    if not np.all((at >= 1) & (at <= (n, p)) & (at == np.round(at))):
        raise InputError(f"An entry lies outside the file's {n} × {p} matrix. Export it again.")
    rows, cols = at.T.astype(np.intp) - 1
    return rows, cols, table[:, 2] if shape[1] == 3 else np.ones(len(table))


def read_phylip(text: str, log: Log) -> Matrix | None:
    """A count, then a name and its distances for each item: square or either half, with or
    without the diagonal, on any number of lines. None if the text is something else."""
    start = re.match(r"[ \n]*([0-9]{1,9})[ \t]*\n\s*(?=\S)", text)
    if not start or (n := int(start[1])) < 2 or re.search("[,;]", text[:2000]):
        return None
    lines = [line for line in text[start.end() :].split("\n") if line.strip()]
    if len(lines) < n or all(len(line.split()) == 1 for line in lines[:3]):
        return None
    limits.check_shape(n, n)
    names, rows = _phylip_rows(lines, one_each=len(lines) == n)
    i = np.arange(n)
    for first, last in (
        (0 * i, 0 * i + n),
        (0 * i, i),
        (0 * i, i + 1),
        (i + 1, 0 * i + n),
        (i, 0 * i + n),
    ):
        if [len(row) for row in rows] == (last - first).tolist():
            values = np.full((n, n), np.nan)
            for k, row in enumerate(rows):
                values[k, first[k] : last[k]] = row
            if np.isnan(values).any():
                log.notes.append("Only half of the table was filled in; it was mirrored.")
            return Matrix(np.where(np.isnan(values), values.T, values), names, names)
    return None


def _phylip_rows(lines: list[str], one_each: bool) -> tuple[list[str], list[list[float]]]:
    names: list[str] = []
    rows: list[list[float]] = []
    for line in lines:
        words = line.split("\t") if "\t" in line.strip() else line.split()
        words = [word for word in words if word.strip()]
        numbers: list[float] = []
        while len(words) > one_each and re.fullmatch(
            r"\s*-?\d*\.?\d+([eE][-+]?\d+)?\s*", words[-1]
        ):
            numbers.append(float(words.pop()))
        if words or not rows:
            names.append(" ".join(words))
            rows.append([])
        rows[-1] += reversed(numbers)
    return names, rows


def is_gct(text: str) -> bool:
    return bool(re.match(r"#1\.[23][ \t]*\n[0-9]+[ \t]+[0-9]", text[:1000]))


def read_gct(text: str, log: Log) -> tuple[Matrix, Table, Roles]:
    """Version 1.2 has one annotation column; 1.3 says how many rows and columns are annotations."""
    size_line = text[:1000].split("\n", 2)[1]
    sizes = [int(word) for word in re.findall(r"[0-9]{1,18}", size_line)]
    n, p, text_cols, text_rows = [*sizes, 1, 0][:4] if len(sizes) != 3 else [*sizes, 0]
    limits.check_shape(n, p)
    grid = split_text(text, log, "\t")
    rows = np.flatnonzero(grid.filled.any(axis=1))[2:]
    width = 1 + text_cols + p
    if (
        min(n, p) < 1
        or len(rows) != 1 + text_rows + n
        or grid.filled[rows[0]][width:].any()
        or grid.width < width
    ):
        raise InputError(
            f"This GCT file promises {n:,} rows and {p:,} columns of values, but holds "
            f"{max(0, len(rows) - 1 - text_rows):,} and {max(0, grid.width - 1 - text_cols):,}. "
            "Correct its second line, or export it again."
        )
    described, body = rows[1 : 1 + text_rows], rows[1 + text_rows :]
    numeric = np.arange(grid.width) > text_cols
    table = line_up(grid, Layout(rows[:1], body, described, numeric, False), log)
    roles = Roles([0], list(range(1, 1 + text_cols)), list(range(1 + text_cols, width)))
    by_row = [(table.name(c), table.name(c), table.texts(c)) for c in roles.annotations]
    by_col = [(grid.text(r, 0), grid.text(r, 0), grid.row(r, roles.values)) for r in described]
    matrix = Matrix(
        table.values(roles.values, log),
        table.texts(0),
        grid.row(rows[0], roles.values),
        corner=table.heading(0),
        row_annotations=named(by_row),
        col_annotations=named(by_col),
    )
    return matrix, table, roles
