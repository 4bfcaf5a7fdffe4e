"""Steps that give lines other labels."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.matrix import NOUNS, Axis, Indices, Matrix
from reorder.prepare.annotation_numbers import is_blank
from reorder.prepare.same_order import has_same_items
from reorder.prepare.steps import naming
from reorder.prepare.steps.naming import Name
from reorder.prepare.steps.prepared import Outcome, Prepared, other


def rename(table: Prepared, names: Mapping[Name, str], by: Axis = "rows") -> Outcome:
    if not isinstance(names, Mapping) or not names:
        raise InputError(f"Give each {NOUNS[by]}'s old name with its new one, as in {{old: new}}.")
    labels, pairs, changed = list(table.matrix.labels(by)), [], set()
    for name, lines in naming.find_each(table.matrix, names, by).items():
        new = names[name]
        if not isinstance(new, str | int) or not str(new).strip():
            raise InputError(f"The new name for {quote(name)} is empty, or is no text. Type one.")
        old = name if isinstance(name, str) else table.matrix.labels(by)[name]
        pairs.append(f"{quote(old)} to {quote(new)}")
        changed.update(lines)
        for k in lines:
            labels[k] = str(new)
    facts = {
        "renamed": count(len(changed), NOUNS[by]),
        **naming.details(pairs),
    }
    return Outcome(_relabelled(table, by, labels), facts)


def label(table: Prepared, on: str, by: Axis = "rows") -> Outcome:
    matrix = table.matrix
    entries, old = naming.annotation(matrix, on, by), matrix.labels(by)
    # "NA" is how R and its databases say that an identifier has no symbol.
    lacking = {entry for entry in set(entries) if is_blank(entry) and entry.strip() != "None"}
    labels = [was if new in lacking else new.strip() for was, new in zip(old, entries, strict=True)]
    unchanged = sum(entry in lacking for entry in entries)
    if unchanged == len(old):
        raise InputError(f"{quote(on)} is blank for every {NOUNS[by]}. Choose another annotation.")
    others = {name: texts for name, texts in matrix.annotations(by).items() if name != on}
    heading = (matrix.corner if by == "rows" else "") or "Former label"
    while heading in matrix.annotations(by):
        heading = f"Former {heading}"
    done = _relabelled(table, by, labels, {heading: old, **others}, on)
    rest = f"; {unchanged:,} without one kept the former label" if unchanged else ""
    return Outcome(done, {"on": quote(on), "rest": rest})


def _relabelled(
    table: Prepared,
    by: Axis,
    labels: Sequence[str],
    annotations: Mapping[str, Sequence[str]] | None = None,
    heading: str | None = None,
) -> Prepared:
    """Where both axes hold the same items, both get the labels, and so they stay the same."""

    matrix, is_paired = table.matrix, table.is_paired
    lines = {by: np.arange(len(labels))}
    if is_paired or has_same_items(matrix):
        if len(set(labels)) < len(labels):  # partners can then be known only by their places
            table = table.aligned(by)
        partners = table.matrix.partners
        lines[other(by)] = partners.argsort() if by == "rows" else partners

    def changed(matrix: Matrix, lines: Mapping[Axis, Indices]) -> Matrix:
        changes: dict[str, Any] = {"corner": heading} if heading and "rows" in lines else {}
        for axis, order in lines.items():
            changes[f"{axis[:3]}_labels"] = [labels[k] for k in order.tolist()]
            if annotations is not None and (is_paired or axis == by):
                changes[f"{axis[:3]}_annotations"] = {
                    name: [texts[k] for k in order.tolist()] for name, texts in annotations.items()
                }
        return replace(matrix, **changes)

    own = {table.correlated: lines["rows"]} if table.correlated else lines
    return replace(
        table, matrix=changed(table.matrix, lines), original=changed(table.original, own)
    )
