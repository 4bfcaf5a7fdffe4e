"""A table without its file, and without whatever its owner's steps left out."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from reorder._support import categories, plain
from reorder._support.selection import NO_SELECTION, Selection
from reorder.assessment.evidence import Evidence
from reorder.errors import InputError
from reorder.matrix import Matrix
from reorder.prepare.steps import Prepared

_TYPES = ("row_types", "col_types")
_TEXTS = ("row_labels", "col_labels", "kind", "corner", "row_units", "col_units")


@dataclass(frozen=True)
class Account:
    """What was done to the whole table, which cannot be done again to a part of it."""

    shape: Sequence[int]  # as it was read
    steps: Sequence[str]  # as the app says them
    in_methods: Sequence[str]
    tested_on: Sequence[Any]  # the choices that `evidence` holds for
    evidence: Evidence
    selections: Sequence[Selection] = NO_SELECTION


@dataclass(frozen=True, eq=False)
class Excerpt:
    """What a visitor gets. A recipe's steps go on from where the owner's ended."""

    matrix: Matrix  # in the owner's own numbers
    account: Account | None = None
    changed: Matrix | None = None  # the same cells after the owner's steps, if those changed them

    def start(self, matrix: Matrix) -> Prepared:
        """Return the table as the owner's steps left it. `matrix` may have more annotations."""
        if self.account and matrix.selections != tuple(self.account.selections):
            matrix = replace(matrix, selections=tuple(self.account.selections))
        table = Prepared.of(matrix)
        if self.changed is None:
            return table
        cells = {name: getattr(self.changed, name) for name in ("values", "kind", *_TYPES)}
        changed = replace(matrix, **cells)
        return replace(table, matrix=replace(changed, row_units=(), col_units=()), rescaled=True)

    def to_json(self) -> bytes:
        account = self.account and asdict(self.account)
        tables = {"matrix": _plain(self.matrix), "changed": self.changed and _plain(self.changed)}
        return json.dumps({**tables, "account": account}).encode()

    @staticmethod
    def load(path: str | os.PathLike[str]) -> Excerpt:
        given = plain.read_json(path, "a table that was saved with a script")
        try:
            return Excerpt(
                Matrix(**given["matrix"]),
                given["account"] and plain.built(Account, given["account"]),
                given["changed"] and Matrix(**given["changed"]),
            )
        except (TypeError, LookupError, AttributeError):
            raise InputError("This table's file is damaged. Download the script again.") from None


def _plain(matrix: Matrix) -> dict[str, Any]:
    names = (*_TEXTS, "row_annotations", "col_annotations")
    values = np.where(np.isnan(matrix.values), None, matrix.values).tolist()  # type: ignore[call-overload]
    types = {name: categories.to_plain(getattr(matrix, name)) for name in _TYPES}
    return {"values": values, **types, **{name: getattr(matrix, name) for name in names}}
