"""A table laid out as a matrix: find its labels and annotations."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reorder import limits
from reorder.errors import InputError
from reorder.io import headings
from reorder.io.layout import NO_NUMBERS
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.table import Table
from reorder.io.writing import is_tagged, unguard
from reorder.matrix import Floats, Matrix
from reorder.wording import quote, quoted


@dataclass(frozen=True)
class Roles:
    """What each column of the file is for."""

    labels: list[int]
    annotations: list[int]
    values: list[int]


def read_wide(table: Table, log: Log) -> tuple[Matrix, Roles]:
    roles = _roles(table, log)
    if not roles.values:
        raise InputError(NO_NUMBERS)
    limits.check_shape(len(table.body), len(roles.values))
    values = _with_blanks(table, roles.values, table.values(roles.values, log), log)
    values.flags.writeable = False  # so that Matrix need not copy it
    if np.isnan(values[0]).all() and np.isnan(values).all():
        raise InputError(NO_NUMBERS)
    row_labels = table.texts(roles.labels[0]) if roles.labels else []
    col_labels = [table.header[table.naming_line][c] for c in roles.values] if table.header else []
    if col_labels and roles.values[0] == 0:
        col_labels[0] = col_labels[0].removeprefix("# ")
    by_row = [(table.heading(c), table.name(c), table.texts(c)) for c in roles.annotations]
    matrix = Matrix(
        values,
        [unguard(label) if label[:1] == "'" else label for label in row_labels],
        list(map(unguard, col_labels)),
        corner=unguard(table.heading(roles.labels[0])) if roles.labels else "",
        row_annotations=named(by_row),
        col_annotations=named(_annotation_rows(table, roles)),
    )
    return matrix, roles


def _roles(table: Table, log: Log) -> Roles:
    options, numeric = log.options, table.layout.numeric
    forced = [table.find(col) for col in options.annotation_columns]
    as_values = [table.find(col) for col in options.value_columns]
    counter = None
    if options.label_column is None:
        label, counter = _guess_label_column(table, forced + as_values, log)
    else:
        label = None if options.label_column is False else table.find(options.label_column)
    log.used["label_column"] = False if label is None else label
    rest = [col for col in table.columns if col not in (label, counter)]
    identifiers = [
        col
        for col in rest
        if numeric[col]
        and table.heading(col).strip().lower().endswith(("_id", " id", ".id"))
        and headings.are_whole(table.numbers(col))
    ]
    texts = {col for col in rest if not numeric[col]} | {*forced, *identifiers}
    annotations = [col for col in rest if col in texts and col not in as_values]
    if guessed := [table.name(col) for col in identifiers if col in annotations]:
        log.notes.append(f"Took {quoted(guessed)} as identifiers, not as values.")
    is_annotation = set(annotations)
    values = [col for col in rest if col not in is_annotation]
    return Roles([] if label is None else [label], annotations, values)


def _guess_label_column(table: Table, taken: list[int], log: Log) -> tuple[int | None, int | None]:
    """The column of row labels, and a running number that stands before it."""
    columns = [col for col in table.columns if col not in taken]
    if not columns:
        return None, None
    first, numeric = columns[0], table.layout.numeric

    def variety(col: int) -> float:
        return len(set(table.texts(col))) / len(table.body)

    second = columns[1] if len(columns) > 1 and not numeric[columns[1]] else None
    if second is not None and is_tagged(table.heading(second), table.texts(second)):
        second = None
    if not numeric[first]:
        if second is not None and variety(first) <= 0.5 and variety(second) > 0.9:
            return second, None  # a grouping stands before the labels
        return first, None
    if second is not None and headings.is_running(table.numbers(first)) and variety(second) > 0.5:
        log.notes.append("Left out the running number that stands before the labels.")
        return second, first
    if len(columns) > 1 and _numbers_are_labels(table, first, log):
        return first, None
    return next((c for c in columns if not numeric[c] and variety(c) > 0.9), None), None


def _numbers_are_labels(table: Table, col: int, log: Log) -> bool:
    texts, numbers, heading = table.texts(col), table.numbers(col), table.heading(col)
    sorts = table.grid.sorts[table.body, col]
    words = np.mean(sorts == Sort.TEXT if table.layout.ticks else sorts >= Sort.TEXT)
    distinct = len(set(texts)) == len(texts)
    whole = headings.are_whole(numbers[~np.isnan(numbers)])
    if (table.header and not heading.strip()) or words >= 0.2 or (words and distinct and whole):
        return True
    if headings.is_identifier(heading) or any(re.match(r"0\d", text) for text in texts[:1000]):
        return True
    counts = len(texts) > 2 and headings.is_running(numbers) and bool(table.header)
    years = len(texts) > 1 and headings.are_years(numbers)
    name = quote(table.name(col))
    if distinct and (counts or years or (whole and headings.names_rows(heading))):
        log.ask("label_column", f"Took the numbers in {name} as row labels, not as values.")
        return True
    if distinct and len(texts) > 4 and np.all(numbers[1:] > numbers[:-1]):
        log.ask("label_column", f"Took {name} as values. If it names the rows, make it the labels.")
    return False


def _with_blanks(table: Table, cols: list[int], values: Floats, log: Log) -> Floats:
    """Blank cells are missing, except beside ticks, where they mean no."""
    if not np.isnan(values.min()) and not table.layout.ticks:
        return values
    gaps, blanks = np.isnan(values), log.options.blanks
    empty = ~table.grid.filled[np.ix_(table.body, np.array(cols))]
    only_ones = empty.any() and np.array_equal(empty, gaps) and np.all(values[~gaps] == 1)
    if blanks is None:
        says_no = (values == 0).any()
        blanks = "zero" if only_ones or (table.layout.ticks and not says_no) else "missing"
        if blanks == "zero":
            empty = gaps  # a dash among ticks is a no as well
    if table.layout.ticks:
        log.notes.append("Read ticks and yes as 1" + (", and no as 0." if not gaps.any() else "."))
    log.used["blanks"] = blanks
    if blanks == "zero":
        log.notes.append("Read blank cells as 0.")
        values[empty] = 0
    return values


def _annotation_rows(table: Table, roles: Roles) -> list[tuple[str, str, list[str]]]:
    """Header lines other than the labels, and lines of words."""
    every = np.arange(table.grid.width)
    lines = [(line, k < table.naming_line) for k, line in enumerate(table.header)]
    lines = [entry for k, entry in enumerate(lines) if k != table.naming_line]
    lines += [(table.grid.row(row, every), False) for row in table.layout.text_rows]
    found = []
    for k, (line, spans) in enumerate(lines, 1):
        texts = [line[col] for col in roles.values]
        for j in range(1, len(texts) if spans else 0):  # a merged cell has its text on the left
            texts[j] = texts[j] or texts[j - 1]
        heading = line[roles.labels[0]] if roles.labels else ""
        found.append((heading, heading.strip() or f"Heading {k}", texts))
    return found


def named(entries: Iterable[tuple[str, str, list[str]]]) -> dict[str, list[str]]:
    """Annotations by name, from (heading, fallback name, texts). Where every text starts with
    "Name: ", as Clustergrammer writes them, that is the name. No name is used twice."""
    result: dict[str, list[str]] = {}
    for heading, name, texts in entries:
        tag = heading if heading.strip() else texts[0].partition(": ")[0]
        texts = list(map(unguard, texts))
        if is_tagged(tag, texts):
            name, texts = tag, [text.removeprefix(f"{unguard(tag)}: ") for text in texts]
        result[unused_name(unguard(name), result)] = texts
    return result


def unused_name(name: str, taken: Iterable[str]) -> str:
    names, unique, k = set(taken), name, 1
    while unique in names:
        k += 1
        unique = f"{name} ({k})"
    return unique


def rows_to_annotations(matrix: Matrix, wanted: Sequence[str]) -> Matrix:
    """Turn the rows that the user named into annotations of the columns."""
    wanted = [str(label) for label in wanted]
    if not wanted:
        return matrix
    if unknown := [label for label in wanted if label not in matrix.row_labels]:
        raise InputError(f"No row is called {quoted(unknown)}. Check the spelling.")
    moved = np.isin(matrix.row_labels, wanted)
    if moved.all():
        raise InputError("Every row would become an annotation. Leave at least one for the values.")
    annotations = dict(matrix.col_annotations)
    for i in np.flatnonzero(moved).tolist():
        texts = ["" if np.isnan(value) else f"{value:.15g}" for value in matrix.values[i]]
        annotations[unused_name(matrix.row_labels[i], annotations)] = texts
    return replace(matrix, col_annotations=annotations).take(np.flatnonzero(~moved))
