"""Long tables and edge lists: one record a line, pivoted into a matrix."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
import pandas as pd

from reorder import limits
from reorder.errors import InputError
from reorder.io import headings
from reorder.io.numbers import Sort
from reorder.io.options import COMBINE, Log
from reorder.io.table import Table
from reorder.io.wide import Roles, unused_name
from reorder.matrix import Floats, Indices, Mask, Matrix
from reorder.wording import count, quote

_ENDS = re.compile(
    r"#?\s*(from|to|source|target|origin|destination|node|vertex|row|col|column|user|item|i|j|u|v)"
    r"[ _]?(\d|a|b|(node)?[ _]?(id)?)",
    re.IGNORECASE,
)
_MEASURE = re.compile(r"value|weight|count|amount|score|n|freq\w*|total|rating", re.IGNORECASE)
_DISTANCE = re.compile(r"dist|dissim|\bkm\b|miles|length|cost|time", re.IGNORECASE)


@dataclass(frozen=True)
class Keys:
    row: int
    col: int
    value: int | None  # None: count the records


def find_keys(table: Table, log: Log) -> Keys | None:
    """The columns to pivot on, or None if the table is a matrix already."""
    options = log.options
    given = [options.row_key, options.col_key, options.value]
    if options.layout == "wide":
        return None
    is_long = options.layout == "long" or any(key is not None for key in given)
    if not is_long and (options.label_column is not None or not _looks_long(table, log)):
        return None
    row, col, value = (None if key is None or key is False else table.find(key) for key in given)
    free = [c for c in _keys_first(table) if c not in (row, col, value)]
    if len(free) < (row is None) + (col is None):
        raise InputError("A list of records needs two columns of names. Read it as a table.")
    row = free.pop(0) if row is None else row
    col = free.pop(0) if col is None else col
    if len({row, col, value}) < 3:
        raise InputError("Choose different columns for the rows, the columns and the values.")
    if options.value is None and (measures := _measures(table, free)):
        value = next((c for c in measures if _MEASURE.fullmatch(table.name(c))), measures[0])
        if len(measures) > 1:
            log.ask(
                "value", f"Took the values from {quote(table.name(value))}; others can be chosen."
            )
    return Keys(row, col, value)


def _keys_first(table: Table) -> list[int]:
    """The columns, with the first two of words in front if numbers stand before them."""
    words = [c for c in table.columns if not table.layout.numeric[c]][:2]
    if len(words) < 2 or not table.layout.numeric[table.columns[0]]:
        return table.columns
    return words + [c for c in table.columns if c not in words]


def _measures(table: Table, columns: list[int]) -> list[int]:
    numeric = [c for c in columns if table.layout.numeric[c]]
    numeric = [c for c in numeric if not np.isnan(table.numbers(c)).all()]
    numeric = [c for c in numeric if not headings.is_identifier(table.heading(c))] or numeric
    return [c for c in numeric if not headings.are_years(table.numbers(c))] or numeric[-1:]


def _looks_long(table: Table, log: Log) -> bool:
    """Two columns of names that recur, and hardly anything measured beside them."""
    columns, n = _keys_first(table), len(table.body)
    if len(columns) < 2 or n < 2 or np.count_nonzero(table.layout.numeric[columns]) > 8:
        return False
    if len(measures := _measures(table, columns[2:])) > 3:
        return False
    if table.header and not table.heading(columns[0]).strip():
        return False  # an empty corner belongs to a matrix
    if all(_ENDS.fullmatch(table.heading(c).strip()) for c in columns[:2]):
        return True
    first, second = (table.texts(c) for c in columns[:2])
    rows, cols, pairs = set(first), set(second), len(set(zip(first, second, strict=True)))
    recur = 1 < len(rows) <= 0.75 * n and 1 < len(cols) <= 0.75 * n
    numeric = [c for c in columns[:2] if table.layout.numeric[c]]
    if not numeric:
        linked = len(rows & cols) >= 0.3 * min(len(rows), len(cols)) and first != second
        return linked or (recur and (len(measures) < 2 or pairs > 0.5 * n))
    # Numbers can be keys too, such as years, but then the evidence must be better.
    whole = all(headings.are_whole(table.numbers(c)) for c in numeric)
    if not (whole and pairs == n > len(rows) and len(columns) <= 3):
        return False
    named = all(headings.names_rows(table.heading(c)) for c in numeric)
    complete = n == len(rows) * len(cols) and n >= 6
    if recur and measures and (named or complete):
        return True
    log.ask(
        "layout", "Read as a matrix. If each line is one pair and its value, read it as records."
    )
    return False


def pivot(table: Table, keys: Keys, log: Log) -> tuple[Matrix, Roles]:
    """Rows and columns come in the order of their first appearance."""
    records = _with_both_names(_frame(table, keys, log), table, keys, log)
    at = {col: records.iloc[:, k] for k, col in enumerate(table.columns)}
    (i, rows), (j, cols) = (pd.factorize(at[key]) for key in (keys.row, keys.col))
    _point_out_twins([*rows], log)
    _point_out_twins([*cols], log)
    both_counters = table.layout.numeric[[keys.row, keys.col]].all()
    says_so = any(
        re.search("from|source|node|vertex", table.name(c), re.I) for c in (keys.row, keys.col)
    )
    shared = len(rows.intersection(cols)) >= 0.3 * min(len(rows), len(cols))
    is_network = shared and (says_so or not both_counters)
    if is_network:
        codes, rows = pd.factorize(np.column_stack([at[keys.row], at[keys.col]]).ravel())
        i, j, cols = codes[::2], codes[1::2], rows
    if (most := log.options.most) and max(len(rows), len(cols)) > most:
        i, j, rows, cols, shown = _busiest(i, j, rows, cols, is_network, most)
        at = {col: column[shown] for col, column in at.items()}
        log.notes.append(f"The table holds only the {most:,} rows and columns with most records.")
    cure = "Open the file on the Rank page, which needs no table"
    limits.check_shape(len(rows), len(cols), "Pivoted, the table", cure)

    amounts = np.ones(len(i)) if keys.value is None else at[keys.value].to_numpy(dtype=float)
    values, listed = _combined(i, j, amounts, (len(rows), len(cols)), keys, log)
    if is_network:
        _mirror_links(values, listed, log)
    is_distance = keys.value is not None and bool(_DISTANCE.search(table.name(keys.value)))
    _fill_absent(values, listed, is_network, keys.value is None, is_distance, log)

    source = "how often each pair occurs" if keys.value is None else quote(table.name(keys.value))
    log.notes.append(
        f"Each line is one record: rows come from {quote(table.name(keys.row))}, columns from "
        f"{quote(table.name(keys.col))}, and cells from {source}."
    )
    log.used |= {"row_key": keys.row, "col_key": keys.col}
    log.used["value"] = False if keys.value is None else keys.value
    others = [c for c in table.columns if c not in (keys.row, keys.col, keys.value)]
    texts = {str(at[c].name): at[c] for c in others if not table.layout.numeric[c]}
    matrix = Matrix(
        values,
        list(rows),
        list(cols),
        corner=table.heading(keys.row),
        row_annotations={} if is_network else _constant_within(i, texts),
        col_annotations={} if is_network else _constant_within(j, texts),
        records=records,
    )
    return matrix, Roles([keys.row, keys.col], others, [] if keys.value is None else [keys.value])


def _busiest(
    i: Indices, j: Indices, rows: pd.Index, cols: pd.Index, is_network: bool, most: int
) -> tuple[Indices, Indices, pd.Index, pd.Index, Mask]:
    """The same without all but the `most` commonest rows and columns, and the records that stay."""

    def commonest(codes: Indices) -> Indices:
        return np.argsort(-np.bincount(codes), kind="stable")[:most]

    shown = np.isin(i, commonest(np.r_[i, j] if is_network else i))
    shown &= np.isin(j, commonest(np.r_[i, j] if is_network else j[shown]))
    if is_network:
        used = np.sort(commonest(np.r_[i, j]))
        i, j = used.searchsorted(i[shown]), used.searchsorted(j[shown])
        return i, j, rows[used], rows[used], shown
    (used_rows, i), (used_cols, j) = (np.unique(k[shown], return_inverse=True) for k in (i, j))
    return i, j, rows[used_rows], cols[used_cols], shown


def _frame(table: Table, keys: Keys, log: Log) -> pd.DataFrame:
    columns: dict[str, object] = {}
    for col in table.columns:
        name = unused_name(table.name(col), columns)
        clean = (
            table.layout.numeric[col] and not (table.grid.sorts[table.body, col] >= Sort.TEXT).any()
        )
        if col == keys.value:
            columns[name] = amounts = table.values([col], log)[:, 0]
            if np.isnan(amounts).all():
                raise InputError(f"No numbers were found in {quote(name)}. Choose another column.")
        elif clean and col not in (keys.row, keys.col):
            columns[name] = table.numbers(col)
        else:
            columns[name] = table.texts(col)
    return pd.DataFrame(columns)


def _with_both_names(records: pd.DataFrame, table: Table, keys: Keys, log: Log) -> pd.DataFrame:
    """A line that lacks a name, such as a total, has no cell to go to."""
    named = table.grid.filled[table.body][:, [keys.row, keys.col]].all(axis=1)
    if named.all():
        return records
    if not named.any():
        raise InputError("No line has both a row and a column name. Choose other columns.")
    row = table.body[np.argmin(named)]
    log.flag(
        f"Left out {count(int((~named).sum()), 'line')} without both names, such as "
        f"{quote(table.grid.whole_line(row))} on {table.grid.where(row)}."
    )
    return records[named].reset_index(drop=True)


def _point_out_twins(names: list[str], log: Log) -> None:
    """Names that differ only in capitals, spaces or a full stop are often slips of the hand."""
    seen: dict[str, str] = {}
    for name in names:
        twin = seen.setdefault(unicodedata.normalize("NFKC", name).casefold().strip(" ."), name)
        if twin != name:
            log.flag(
                f"{quote(twin)} and {quote(name)} differ only in capitals, spaces or the like, and "
                "were kept apart. If they are the same, spell them alike in the file."
            )
            return


def _combined(
    i: Indices, j: Indices, amounts: Floats, shape: tuple[int, int], keys: Keys, log: Log
) -> tuple[Floats, Mask]:
    """The cells, and which of them any record spoke of."""
    rule = log.used["combine"] = log.options.combine or "sum"
    by_cell = pd.Series(amounts).groupby(i * shape[1] + j, sort=False)
    cells = by_cell.sum(min_count=1) if rule == "sum" else by_cell.agg(rule)
    repeats = int((by_cell.size() > 1).sum())
    if repeats and keys.value is not None:
        text = f"{count(repeats, 'pair')} occurred more than once; the values were {COMBINE[rule]}."
        (log.notes.append if log.options.combine else log.flag)(text)
    values, listed = np.full(shape, np.nan), np.zeros(shape, bool)
    values.flat[cells.index], listed.flat[cells.index] = cells.to_numpy(dtype=float), True
    return values, listed


def _mirror_links(values: Floats, listed: Mask, log: Log) -> None:
    one_way = np.count_nonzero(listed & listed.T) == np.count_nonzero(np.diagonal(listed))
    log.used["mirror"] = one_way if log.options.mirror is None else log.options.mirror
    if log.used["mirror"]:
        log.ask(
            "mirror",
            "No pair is listed in both directions, so each link was taken to go both ways. "
            "If direction matters, turn mirroring off.",
        )
        back = listed.T & ~listed
        values[back] = values.T[back]
        listed |= back


def _fill_absent(
    values: Floats, listed: Mask, is_network: bool, counted: bool, is_distance: bool, log: Log
) -> None:
    absent = ~listed
    if not absent.any():
        return
    between = absent & ~np.eye(len(absent), dtype=bool) if is_network else absent
    # Where no record says 0 and many pairs have none, the zeros are what was left out.
    left_out = between.mean() >= (0.1 if is_network else 0.4) and np.nanmin(values) > 0
    guess = "zero" if counted or (left_out and not is_distance) else "missing"
    blanks = log.used["blanks"] = log.options.blanks or guess
    if blanks == "zero":
        values[absent] = 0
    if between.any() and not counted:
        meaning, other = ("0", "missing") if blanks == "zero" else ("missing", "0")
        log.ask(
            "blanks",
            f"{count(int(between.sum()), 'pair')} had no record and became {meaning}. "
            f"Blank cells can be read as {other} instead.",
        )


def _constant_within(codes: Indices, texts: dict[str, pd.Series]) -> dict[str, list[str]]:
    """The other columns that have one value for each row or column, and so describe it."""
    grouped = {name: column.groupby(codes) for name, column in texts.items()}
    return {name: g.first().tolist() for name, g in grouped.items() if g.nunique().max() == 1}
