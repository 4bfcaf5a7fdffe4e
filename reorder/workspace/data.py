"""A table and where it came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from reorder.analysis.excerpt import Account, Excerpt
from reorder.io.questions import Question
from reorder.matrix import Matrix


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

    @property
    def account(self) -> Account | None:
        return self.excerpt.account if self.excerpt else None
