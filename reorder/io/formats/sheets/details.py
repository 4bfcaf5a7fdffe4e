"""What is found in a sheet beside its values."""

from array import array
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import IO
from xml.parsers import expat

from reorder.io.cell_types import NumberFormat

Place = tuple[int, int]  # a row and a column of the sheet, from 0


@dataclass
class Details:
    # For each format, the row and the column of one cell after another.
    formats: dict[NumberFormat, "array[int]"] = field(
        default_factory=lambda: defaultdict(lambda: array("q"))
    )
    errors: dict[Place, str] = field(default_factory=dict)
    uncalculated: list[Place] = field(default_factory=list)  # formulas that have no result
    hidden_rows: list[range] = field(default_factory=list)
    hidden_cols: list[range] = field(default_factory=list)


def stream(
    file: IO[bytes],
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None],
    text: Callable[[str], None],
) -> None:
    """Go through XML without building its tree, which for a sheet takes gigabytes."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    parser.ParseFile(file)
