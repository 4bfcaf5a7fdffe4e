"""Add labels or annotations to a table from a second file."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from reorder._support import checks
from reorder._support.wording import count, quote, quoted
from reorder.errors import InputError
from reorder.io.decoding import decode
from reorder.io.formats import refused, registry
from reorder.io.formats.delimited import split_text
from reorder.io.layout.labels import unused_name
from reorder.io.matching import matched, roughly
from reorder.io.options import Log, Options
from reorder.io.source import Source, load, unzipped
from reorder.matrix import AXES, NOUNS, Axis, Matrix, numbered

Columns = list[list[str]]

_KEY_COLUMNS = 20  # labels stand near the left, and further columns would only match by chance
_SEPARATORS_PER_LINE = 0.8  # a mark that parts cells is on every line but a title or a note
_MATCHED = re.compile(r"Added .*, matched by (label|position)\..*", re.DOTALL)


def join(matrix: Matrix, source: Source, axis: Axis | None, options: dict[str, Any]) -> Matrix:
    """By label, or by position where there are no labels to go by. The notes say what happened."""
    axes = AXES if axis is None else (checks.one_of(axis, AXES, "axis"),)
    log = Log(Options.of(options))
    columns = _columns(source, log)
    across = [list(line) for line in zip(*columns, strict=True)]
    known = {a: set(map(roughly, matrix.labels(a))) - {""} for a in axes}
    candidates = [
        (len(set(map(roughly, set(texts))) & known[a]), a, table, k)
        for a in axes
        for table in (columns, across)
        for k, texts in enumerate(table[: _KEY_COLUMNS if table is columns else 1])
        if len(table) > 1 and (k == 0 or not _is_unlabelled(matrix, a))
    ]
    matches, side, table, key = max(candidates, key=lambda c: c[0], default=(0, "rows", [], 0))
    # The numbers of an unlabelled table turn up by chance in any column of numbers.
    fewest = len(table[key]) / 2 if matches and _is_unlabelled(matrix, side) else 0
    if matches and len(matched(matrix.labels(side), table[key])) > fewest:
        found, labels, notes = _by_label(matrix, side, table, key)
    else:
        side = _side_by_length(matrix, axes, columns)
        found, labels, notes = _by_position(matrix, side, columns)
    for each in AXES if matrix.kind != "table" else (side,):
        prefix = "row" if each == "rows" else "col"
        # In a symmetric matrix the other axis holds the same items, perhaps in another order.
        pick = {"rows": matrix.partners, "cols": np.argsort(matrix.partners)}[each]
        order = range(len(labels)) if each == side else pick
        annotations = dict(matrix.annotations(each))
        for name, texts in found:
            annotations[unused_name(name, annotations)] = [texts[i] for i in order]
        changes: dict[str, Any] = {f"{prefix}_annotations": annotations}
        if _is_unlabelled(matrix, each):
            changes[f"{prefix}_labels"] = labels
        matrix = replace(matrix, **changes)
    return replace(matrix, notes=[*matrix.notes, *log.notes, *notes])


def how_it_matched(matrix: Matrix) -> list[str]:
    """Return the notes that say, for each second file, what it gave to how many lines."""
    return [note for note in matrix.notes if _MATCHED.fullmatch(note)]


def _columns(source: Source, log: Log) -> Columns:
    data = unzipped(load(source), log)
    if parsed := registry.parse_binary(data, log):
        if isinstance(grid := parsed.content, Matrix):
            raise InputError(
                "This file holds only numbers. Choose one with labels and their traits."
            )
    else:
        refused.check_bytes(data)
        text = decode(data, log)
        refused.check_text(text)
        # Spaces belong to the labels, in a plain list of them.
        marks = [
            mark
            for mark in "\t;,|"
            if text.count(mark) >= text.strip().count("\n") * _SEPARATORS_PER_LINE
        ]
        grid = split_text(text, log, None if marks else "\t")
    filled = np.count_nonzero(grid.filled, axis=1)
    if not filled.any():
        raise InputError("The file is empty: its cells hold nothing. Choose another.")
    rows = np.flatnonzero(filled)
    rows = rows[np.argmax(filled[rows] >= min(2, filled.max())) :]  # past any title
    return [grid.column(col, rows) for col in np.flatnonzero(grid.filled[rows].any(axis=0))]


def _is_unlabelled(matrix: Matrix, axis: Axis) -> bool:
    return tuple(matrix.labels(axis)) == numbered(len(matrix.labels(axis)))


def _named(columns: Columns, has_header: bool) -> list[tuple[str, list[str]]]:
    start = 1 if has_header else 0
    return [
        ((texts[0].strip() if has_header else "") or f"Annotation {k}", texts[start:])
        for k, texts in enumerate(columns, 1)
    ]


def _by_label(
    matrix: Matrix, axis: Axis, columns: Columns, key: int
) -> tuple[list[tuple[str, list[str]]], list[str], list[str]]:
    labels, noun = [label.strip() for label in matrix.labels(axis)], NOUNS[axis]
    key_of = matched(labels, columns[key])
    has_header = columns[key][0].strip() not in key_of.values()
    keys = [text.strip() for text in columns[key][1 if has_header else 0 :]]
    line = {text: k for k, text in reversed(list(enumerate(keys)))}
    found = [
        (name, [texts[line[key_of[label]]] if label in key_of else "" for label in labels])
        for name, texts in _named(columns[:key] + columns[key + 1 :], has_header)
    ]
    unmatched = [label for label in labels if label not in key_of]
    notes = [
        f"Added {quoted(name for name, _ in found)} to {len(labels) - len(unmatched):,} of "
        f"{count(len(labels), noun)}, matched by label."
    ]
    if loose := [label for label in labels if key_of.get(label, label) != label]:
        notes[0] += (
            f" The spelling differs for {len(loose):,} of them: {quote(loose[0])} is "
            f"{quote(key_of[loose[0]])} in the second file."
        )
    if unmatched:
        notes.append(f"Not in the second file: {quoted(unmatched, 20)}.")
    if unused := sorted(line.keys() - set(key_of.values()), key=line.__getitem__):
        notes.append(f"In the second file but not among the {noun}s: {quoted(unused, 20)}.")
    if repeats := [text for text, times in Counter(keys).items() if times > 1]:
        notes.append(f"The second file repeats {quoted(repeats)}; the first line of each was used.")
    return found, list(matrix.labels(axis)), notes


def _side_by_length(matrix: Matrix, axes: tuple[Axis, ...], columns: Columns) -> Axis:
    lines = len(columns[0])
    has_own_labels = len(columns) > 1 and len(set(columns[0])) == lines
    for header in (0, 1):
        for axis in sorted(axes, key=lambda a: not _is_unlabelled(matrix, a)):
            fits = len(matrix.labels(axis)) == lines - header
            if fits and (_is_unlabelled(matrix, axis) or not has_own_labels):
                return axis
    raise InputError(
        f"Nothing in the second file ({quoted(columns[0], 3)}) matches the table's labels "
        f"({quoted(matrix.labels(axes[0]), 3)}). Spell them alike, or give a plain list with "
        f"one line for each of the {matrix.shape[0]:,} rows or {matrix.shape[1]:,} columns."
    )


def _by_position(
    matrix: Matrix, axis: Axis, columns: Columns
) -> tuple[list[tuple[str, list[str]]], list[str], list[str]]:
    labels = list(matrix.labels(axis))
    found = _named(columns, has_header=len(columns[0]) > len(labels))
    added = []
    if _is_unlabelled(matrix, axis) and len(set(found[0][1])) > len(labels) / 2:
        labels, added = found.pop(0)[1], ["labels"]
    added += [quoted(name for name, _ in found)] if found else []
    return (
        found,
        labels,
        [f"Added {' and '.join(added)} to the {NOUNS[axis]}s, matched by position."],
    )
