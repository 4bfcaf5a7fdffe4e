"""Findings on a table of counts: the cells that are over- and under-represented."""

import numpy as np

from reorder._support.wording import listing, number
from reorder.assessment.counts import Association, Cell
from reorder.assessment.findings.axis import NAMED, label
from reorder.assessment.findings.base import Contrast, Finding
from reorder.prepare.scales import Scaled

REMARK = "Expected counts are what the totals alone predict, if the cells are counts."


def of_cells(table: Scaled, association: Association | None) -> list[Finding]:
    cells = association.cells if association else ()
    sides = {
        "over": [cell for cell in cells if cell.count > cell.expected],
        "under": [cell for cell in cells if cell.count < cell.expected],
    }
    return [_finding(table, side, _varied(some)) for side, some in sides.items() if some]


def aside(table: Scaled, association: Association) -> str:
    """Return a sentence on a table whose cells depart from their totals, but form no pattern."""
    return (
        "If these are counts, single cells do depart from what the totals predict, most of all "
        f"{_written(table, association.cells[0])}."
    )


def _varied(cells: list[Cell]) -> list[Cell]:
    """Return the most extreme few, with each column's first before any column's second."""
    firsts = {cell.col: cell for cell in reversed(cells)}.values()
    return sorted(cells, key=lambda cell: cell not in firsts)[:NAMED]


def _written(table: Scaled, cell: Cell) -> str:
    row, col = label(table.matrix.row_labels, cell.row), label(table.matrix.col_labels, cell.col)
    expected = number(cell.expected, 2) if cell.expected >= 0.1 else "under 0.1"
    return f"{row} with {col} ({cell.count:,.0f}, expected {expected})"


def _finding(table: Scaled, side: str, cells: list[Cell]) -> Finding:
    rows = np.array([cell.row for cell in cells], dtype=np.intp)
    return Finding(
        f"{side}represented",
        f"{side.title()}-represented",
        f"{listing(_written(table, cell) for cell in cells)}.",
        "rows",
        rows,
        named=rows,
        contrasts=[
            Contrast(
                cell.col,
                table.matrix.col_labels[cell.col],
                cell.count,
                cell.expected,
                (cell.count - cell.expected) / cell.expected**0.5,
            )
            for cell in cells
        ],
    )
