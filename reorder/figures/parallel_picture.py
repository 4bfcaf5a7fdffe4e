"""A parallel-coordinates plot as a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reorder.figures import keys, sheet, svg
from reorder.figures.axes import PlotAxis, drawn_lines, selected
from reorder.figures.colours import Strip
from reorder.figures.style import FigureStyle

_PLAIN = "#3580cf"


@dataclass(frozen=True, eq=False)
class ParallelPicture:
    axes: Sequence[PlotAxis]
    colouring: Strip | None = None
    selection: Mapping[str, Any] | None = None  # lines outside its brushes and lasso are faint

    def texts(self) -> list[str]:
        return [
            *(axis.name for axis in self.axes),
            *(self.colouring.texts if self.colouring else ()),
        ]

    def draw(self, style: FigureStyle) -> sheet.Figure:
        ticks = [max((svg.width_of(t, 8) for _, t in a.ticks), default=0) + 8 for a in self.axes]
        gap = max(
            80, *(svg.width_of(axis.name, 9, bold=True) + 8 for axis in self.axes), *ticks[1:]
        )
        shape = style.height / style.width if style.width and style.height else None
        top, tall = 18, 220 if shape is None else max(60, gap * len(self.axes) * shape - 75)
        lines = drawn_lines(len(self.axes[0].values))
        chosen = selected(self.axes, **(self.selection or {"brushes": {}, "lasso": []}))
        lines = lines[np.argsort(chosen[lines], kind="stable")]
        heights = top + tall * (1 - np.array([axis.heights[lines] for axis in self.axes]).T)
        opacity, drawn = float(np.clip(5 / len(lines) ** 0.5, 0.08, 1)), []
        for line, ys in zip(lines, heights.tolist(), strict=True):
            strip = self.colouring
            colour = (strip.colours[strip.codes[line]] or svg.FAINT) if strip else _PLAIN
            colour = colour if chosen[line] else svg.FAINT
            steps = "L".join(f"{(k + 0.5) * gap:.1f} {y:.1f}" for k, y in enumerate(ys))
            drawn.append(svg.path(f"M{steps}", colour, 0.7, stroke_opacity=opacity))
        for k, axis in enumerate(self.axes):
            x = (k + 0.5) * gap
            drawn += [
                svg.path(f"M{x:.1f} {top}v{tall:.1f}", svg.INK, 0.8),
                svg.text(axis.name, x, 5, 9, "middle", bold=True),
            ]
            for value, words in axis.ticks:
                y, wide = (
                    top + tall * (axis.high - value) / (axis.high - axis.low),
                    svg.width_of(words, 8),
                )
                drawn.append(svg.rect(x - 5 - wide, y - 4.5, wide + 1, 9, "white", opacity=0.7))
                drawn += [
                    svg.text(words, x - 4, y, 8, "end"),
                    svg.path(f"M{x:.1f} {y:.1f}h-3", svg.INK, 0.8),
                ]
        legend = [keys.strip_keys(self.colouring)] if self.colouring else []
        if len(lines) < (total := len(self.axes[0].values)):
            legend.append([keys.words_key(f"{len(lines):,} of {total:,} lines are drawn.")])
        left = max(0, ticks[0] - gap / 2)
        content, width = svg.moved("".join(drawn), left, 0), left + gap * len(self.axes)
        return sheet.sheet([sheet.Drawing(content, width, top + tall + 5)], legend, style)
