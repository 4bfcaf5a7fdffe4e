"""Reading and writing tables."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from reorder.io.source import Source
    from reorder.matrix import Axis, Matrix


def read(source: Source, /, **options: Any) -> Matrix:
    """Read a table from a path, bytes, an open file, or text that holds a line break.

    The format is told from the content. Every guess is listed in the result's `notes`, and can be
    overridden by a keyword; `options.Options` names them all.
    """
    # Imported late: Arrow and pandas would triple the time that `import reorder` takes.
    from reorder.io.reading import read_with_account

    return read_with_account(source, **options).matrix


def annotate(matrix: Matrix, source: Source, axis: Axis | None = None, **options: Any) -> Matrix:
    """The matrix with labels or annotations from a second file; its notes list what did not match.

    `axis` is "rows" or "cols"; by default, whichever the file matches.
    """
    from reorder.io.joining import join

    return join(matrix, source, axis, options)
