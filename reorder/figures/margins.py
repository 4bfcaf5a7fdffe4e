"""What a figure has along one axis. All is drawn for the rows; `mirrored` makes it the columns'."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from reorder.figures import svg
from reorder.figures.colours import Strip
from reorder.matrix import Indices
from reorder.ordering import Tree, positions

INTERVAL = "#e69f00"


def mirrored(content: str) -> str:
    return svg.tag("g", content, transform="matrix(0 1 1 0 0 0)") if content else ""


def stretches(codes: Indices) -> list[tuple[int, int]]:
    """Where each run of equal codes starts and stops."""
    return list(pairwise([0, *(np.flatnonzero(np.diff(codes)) + 1).tolist(), len(codes)]))


def strips(drawn: Sequence[Strip], order: Indices, cell: float, thickness: float) -> str:
    content = ""
    for k, strip in enumerate(drawn):
        codes, x = strip.codes[order], -(len(drawn) - k) * thickness - 1
        for start, stop in stretches(codes):
            if colour := strip.colours[codes[start]]:
                content += svg.rect(
                    x, start * cell, 0.88 * thickness, (stop - start) * cell, colour
                )
    return content


def rules(places: Sequence[int], cell: float, across: float, colour: str, width: float) -> str:
    return svg.path("".join(f"M0 {k * cell:.7g}h{across:.7g}" for k in places), colour, width)


def tree(drawn: Tree, order: Indices, cell: float, edge: float, room: float) -> str:
    x, y = [edge] * len(order), ((positions(order) + 0.5) * cell).tolist()
    tallest, steps = drawn.heights.max(initial=0) or 1, []
    for (a, b), height in zip(drawn.merges.tolist(), drawn.heights.tolist(), strict=True):
        x.append(edge + 1 + max(0, height) / tallest * (room - 2))
        y.append((y[a] + y[b]) / 2)
        steps.append(f"M{x[a]:.6g} {y[a]:.6g}H{x[-1]:.6g}V{y[b]:.6g}H{x[b]:.6g}")
    return svg.path("".join(steps), "#555555", min(0.6, cell / 5), **{"class": "dendrogram"})


def intervals(spans: Indices, order: Indices, cell: float, edge: float, room: float) -> str:
    each = room / len(order)
    return "".join(
        svg.rect(
            edge + first * each, k * cell, max(0.6, (last - first + 1) * each), 0.9 * cell, INTERVAL
        )
        for k, (first, last) in enumerate(spans[order].tolist())
    )
