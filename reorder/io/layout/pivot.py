"""Pivot a list of records, or of links, into a matrix."""

import unicodedata

import numpy as np
import pandas as pd

from reorder import limits
from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.io.layout.column import FEW_LEVELS, are_whole
from reorder.io.layout.keys import SHARED_NAMES, Keys
from reorder.io.layout.labels import unused_name
from reorder.io.layout.table import Table
from reorder.io.numbers import Sort
from reorder.io.options import COMBINE, Log
from reorder.io.questions import TWIN_NAMES, UNNAMED_RECORDS
from reorder.io.vocabulary import says
from reorder.matrix import Floats, Indices, Mask, Matrix

# From this share of pairs without a record, a list is taken to leave out its zeros. Lists of links
# do so by custom, so they need less evidence.
_ABSENT_IN_NETWORK, _ABSENT_IN_TABLE = 0.1, 0.4


def pivot(table: Table, keys: Keys, described: list[int], log: Log) -> Matrix:
    """Rows and columns come in the order of their first appearance, or times in their own. The
    columns that are `described` may become annotations."""
    limits.check_records(len(table.body))
    records = _with_both_names(_frame(table, keys, log), table, keys, log)
    at = {col: records.iloc[:, k] for k, col in enumerate(table.columns)}
    if keys.value is not None and at[keys.value].isna().all():
        raise InputError(
            f"No numbers were found in {quote(table.name(keys.value))}, on the lines that have "
            "both names. Choose another column."
        )
    (i, rows), (j, cols) = (_names(table, key, at[key]) for key in (keys.row, keys.col))
    _point_out_twins([*rows], log)
    _point_out_twins([*cols], log)
    both_counters = table.layout.numeric[[keys.row, keys.col]].all()
    says_so = table[keys.row].says("node") or table[keys.col].says("node")
    shared = len(rows.intersection(cols)) >= SHARED_NAMES * min(len(rows), len(cols))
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
        _mirror_links(values, listed, _declared_direction(table, keys), log)
    is_distance = keys.value is not None and table[keys.value].says("cost")
    log.holds_distances = is_distance
    _fill_absent(values, listed, is_network, keys, is_distance, table[keys.col].is_time, log)

    source = "how often each pair occurs" if keys.value is None else quote(table.name(keys.value))
    log.notes.append(
        f"Each line is one record: rows come from {quote(table.name(keys.row))}, columns from "
        f"{quote(table.name(keys.col))}, and cells from {source}."
    )
    log.used |= {"row_key": keys.row, "col_key": keys.col}
    log.used["value"] = False if keys.value is None else keys.value
    texts = {str(at[c].name): at[c] for c in described if not table.layout.numeric[c]}
    return Matrix(
        values,
        list(rows),
        list(cols),
        corner=table.heading(keys.row),
        row_annotations={} if is_network else _constant_within(i, texts),
        col_annotations={} if is_network else _constant_within(j, texts),
        records=records,
    )


def _names(table: Table, col: int, cells: pd.Series) -> tuple[Indices, pd.Index]:
    codes, names = pd.factorize(cells)
    if not (table.layout.numeric[col] and table[col].says("time")):
        return codes, names
    order = np.argsort(pd.to_numeric(names, errors="coerce"), kind="stable")
    return np.argsort(order)[codes], names[order]


def _declared_direction(table: Table, keys: Keys) -> bool | None:
    """Whether the file says that its links go one way, in a column or in its headings."""
    for col in table.columns:
        if not table[col].is_numeric and table[col].levels <= FEW_LEVELS:
            said = [text for text in set(table[col].texts) if says(text, "directed", "undirected")]
            if 2 * sum(map(table[col].texts.count, said)) > len(table.body):
                return any(says(text, "directed") for text in said)
    return True if table[keys.row].says("one_way") else None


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
        clean = table[col].is_numeric and table[col].sorts.max() < Sort.TEXT
        if col == keys.value:
            columns[name] = table.values([col], log)[:, 0]
        elif clean and col not in (keys.row, keys.col):
            columns[name] = table[col].numbers
        elif col in (keys.row, keys.col):
            # An accent can be stored in two ways that look the same.
            columns[name] = [
                t if t.isascii() else unicodedata.normalize("NFC", t) for t in table[col].texts
            ]
        else:
            columns[name] = table[col].texts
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
        UNNAMED_RECORDS,
        f"Left out {count(int((~named).sum()), 'line')} without both names, such as "
        f"{quote(table.grid.whole_line(row))} on {table.grid.where(row)}.",
    )
    return records[named].reset_index(drop=True)


def _point_out_twins(names: list[str], log: Log) -> None:
    """Names that differ only in capitals, spaces or a full stop are often slips of the hand."""
    seen: dict[str, str] = {}
    for name in names:
        twin = seen.setdefault(unicodedata.normalize("NFKC", name).casefold().strip(" ."), name)
        if twin != name:
            log.flag(
                TWIN_NAMES,
                f"{quote(twin)} and {quote(name)} differ only in capitals, spaces or the like, and "
                "were kept apart. If they are the same, spell them alike in the file.",
            )
            return


def _combined(
    i: Indices, j: Indices, amounts: Floats, shape: tuple[int, int], keys: Keys, log: Log
) -> tuple[Floats, Mask]:
    """The cells, and which of them any record spoke of."""
    # Counts and amounts of events add up, but repeated readings do not.
    are_readings = keys.may_be_readings and not are_whole(amounts[~np.isnan(amounts)])
    rule = log.used["combine"] = log.options.combine or ("mean" if are_readings else "sum")
    by_cell = pd.Series(amounts).groupby(i * shape[1] + j, sort=False)
    cells = by_cell.sum(min_count=1) if rule == "sum" else by_cell.agg(rule)
    repeats = int((by_cell.size() > 1).sum())
    if repeats and keys.value is not None:
        text = f"{count(repeats, 'pair')} occurred more than once; the values were {COMBINE[rule]}."
        if log.options.combine:
            log.notes.append(text)
        rules = ("mean", "sum") if are_readings else ("sum", "mean")
        log.ask("combine", text, {COMBINE[each].capitalize(): each for each in rules})
    values, listed = np.full(shape, np.nan), np.zeros(shape, bool)
    values.flat[cells.index], listed.flat[cells.index] = cells.to_numpy(dtype=float), True
    return values, listed


def _mirror_links(values: Floats, listed: Mask, is_directed: bool | None, log: Log) -> None:
    one_way = np.count_nonzero(listed & listed.T) == np.count_nonzero(np.diagonal(listed))
    guess = one_way if is_directed is None else not is_directed
    log.used["mirror"] = guess if log.options.mirror is None else log.options.mirror
    if log.used["mirror"] and is_directed is None:
        text = "No pair is listed in both directions, so each link was taken to go both ways."
        log.ask("mirror", text, {"Both ways": True, "From the row to the column": False})
    if log.used["mirror"]:
        back = listed.T & ~listed
        values[back] = values.T[back]
        listed |= back


def _fill_absent(
    values: Floats,
    listed: Mask,
    is_network: bool,
    keys: Keys,
    is_distance: bool,
    is_panel: bool,
    log: Log,
) -> None:
    absent, counted = ~listed, keys.value is None
    if not absent.any():
        return
    between = absent & ~np.eye(len(absent), dtype=bool) if is_network else absent
    # Where no record says 0 and many pairs have none, the zeros are what was left out.
    many = _ABSENT_IN_NETWORK if is_network else _ABSENT_IN_TABLE
    left_out = between.mean() >= many and np.fmin.reduce(values, axis=None) > 0
    left_out |= keys.are_events and are_whole(values[listed])  # nothing sold, or nothing found
    is_series = log.used["combine"] == "mean" or is_panel  # there a gap was not measured
    guess = "zero" if counted or (left_out and not is_distance and not is_series) else "missing"
    blanks = log.used["blanks"] = log.options.blanks or guess
    if blanks == "zero":
        values[absent] = 0
    if between.any() and not counted and not is_series:
        meaning, other = ("0", "missing") if blanks == "zero" else ("missing", "0")
        text = f"{count(int(between.sum()), 'pair')} had no record and became {meaning}."
        log.ask("blanks", text, {f"As {n}": n.replace("0", "zero") for n in (meaning, other)})


def _constant_within(codes: Indices, texts: dict[str, pd.Series]) -> dict[str, list[str]]:
    """The other columns that have one value for each row or column, and so describe it."""
    grouped = {name: column.groupby(codes) for name, column in texts.items()}
    return {name: g.first().tolist() for name, g in grouped.items() if g.nunique().max() == 1}
