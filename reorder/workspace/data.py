"""A table and where it came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from reorder.analysis.excerpt import Account, Excerpt
from reorder.io.questions import Question
from reorder.matrix import Matrix

# The keywords of reading that choose among the tables of one file.
_WHICH_TABLE = ("member", "sheet", "object", "layout", "row_key", "col_key")


@dataclass(frozen=True, eq=False)
class Earlier:
    """The table whose choices were used again, as it was after its steps."""

    title: str
    matrix: Matrix


@dataclass(frozen=True, eq=False)
class Data:
    """The files are kept so that their reading can be corrected."""

    title: str
    matrix: Matrix
    about: str = ""
    file: bytes | None = None
    reading: Mapping[str, Any] = field(default_factory=dict)  # keywords given to `read`
    second_files: Sequence[bytes] = ()  # of labels and annotations
    summary: str = ""
    questions: Sequence[Question] = ()
    origin: Mapping[str, str] = field(default_factory=dict)  # of a plain link, if it has one
    excerpt: Excerpt | None = None  # if the table is a part of someone else's
    earlier: Earlier | None = None  # to compare with

    def has_lines_of(self, other: "Data") -> bool:
        """Return whether both are readings of the same table in the same file."""
        return self.file == other.file and all(
            self.reading.get(name) == other.reading.get(name) for name in _WHICH_TABLE
        )

    @property
    def account(self) -> Account | None:
        return self.excerpt.account if self.excerpt else None
