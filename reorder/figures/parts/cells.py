"""A figure's cells: as colours, with numbers, as Bertin's shapes, or as a Ford diagram."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from reorder.figures import colours, palettes, svg
from reorder.figures.parts.track import HAIRLINE, Track
from reorder.matrix import Floats, Indices, Mask

MOST_SHAPES = 40_000  # more are drawn as colours
_MOST_RECTANGLES = 10_000  # more are embedded images
_MOST_STRUCK = 20_000
_STRUCK_FROM = 3  # points; in thinner cells strokes shimmer, so they are only for grey palettes
_DOT = 72 / 300  # points, in print
_FULL = 0.94  # of its cell, for the largest shape
_STACKED = 0.86  # of its cell's sides, so that one group's bar stands apart from the next
_RULED_FROM = 5  # points; between smaller cells, lines would hide the colours


@dataclass(frozen=True, eq=False)
class CellLevels:
    """The cells that hold categories. Each code has one of the names, colours and sizes."""

    codes: NDArray[np.int32]  # of each cell; −1 if it holds a number or nothing
    names: Sequence[str]
    colours: Sequence[str]
    sizes: Sequence[float]  # of shapes: unordered levels are all as large as can be
    # For a group's cell, row by row: the code and the share of each level in it.
    stacks: Sequence[Sequence[tuple[int, float]]] = ()

    def take(self, rows: Indices, cols: Indices) -> "CellLevels":
        stacks = [self.stacks[k] for k in self._flat(rows, cols)] if self.stacks else ()
        return replace(self, codes=self.codes[np.ix_(rows, cols)], stacks=stacks)

    def _flat(self, rows: Indices, cols: Indices) -> list[int]:
        return (rows[:, None] * self.codes.shape[1] + cols).ravel().tolist()

    def over(self, pixels: NDArray[np.uint8]) -> NDArray[np.uint8]:
        """Give these cells their colours."""
        chosen = self.codes >= 0
        pixels[chosen] = palettes.channels(self.colours)[self.codes[chosen]]
        return pixels


@dataclass(frozen=True, eq=False)
class Cells:
    """Each array is in the drawn order, and has NaN for a missing cell."""

    kind: str  # one of style.CELLS
    shares: Floats  # where each cell lies in `colours`, from 0 to 1
    colours: Sequence[str]  # stops at even distances, to be mixed as colours.paint does
    numbers: Floats  # the user's own, for a tooltip
    units: Sequence[str]  # what follows each column's numbers: "%" or nothing
    sizes: Floats | None = None  # of shapes: a share of the largest area, negative below zero
    fills: tuple[str, str] = (svg.INK, svg.INK)  # of shapes, for sizes above and below zero
    blank: Mask | None = None  # left white, with no number
    outside: Mask | None = None  # given colours.OUTSIDE
    block: tuple[int, int] = (1, 1)  # the rows and columns that each entry averages
    texts: Sequence[Sequence[str]] = ()  # what "numbers" writes in each cell, row by row
    levels: CellLevels | None = None

    @cached_property
    def widest(self) -> float:
        """The width that a cell needs for the longest number, in font sizes."""
        distinct = {text for row in self.texts for text in row}
        return 0.4 + max((svg.width_of(text, 1) for text in distinct), default=0)

    def number_size(self, rows: Track, cols: Track) -> float | None:
        """Return the font size at which all numbers fit their cells, if there is one."""
        size = min(rows.cell / 1.05, cols.cell / self.widest) + 1e-6
        if size < rows.least_font:
            return None
        return max(rows.least_font, min(rows.font, math.floor(2 * size) / 2))

    def notes(self, rows: Track, cols: Track) -> list[str]:
        notes = []
        if self.kind == "numbers" and not self.number_size(rows, cols):
            notes.append(
                "The cells are too small for their numbers, so only the colours show. Choose a "
                "larger size, or show fewer rows, columns or parts."
            )
        if self.sizes is None and min(rows.cell, cols.cell) < _DOT:
            notes.append("Cells that are thinner than a printed dot are blended.")
        return notes

    def draw(self, rows: Track, cols: Track) -> str:
        blocks = [
            (*cols.span(*across), *rows.span(*down))
            for down, across in product(rows.runs, cols.runs)
        ]
        if self.sizes is None:
            pixels = self._pixels()
            is_vector = self.shares.size <= _MOST_RECTANGLES
            content = (_rectangles if is_vector else self._images)(pixels, rows, cols)
            if self.kind == "numbers" and (size := self.number_size(rows, cols)):
                content += self._numbers(pixels, rows, cols, size)
        else:
            content = self._shapes(self.sizes, rows, cols)
        if self.levels and self.kind != "numbers":
            content += _stacks(self.levels, rows, cols)
        content += self._struck(rows, cols) + self._ruled(rows, cols)
        frames = "".join(f"M{x:.7g} {y:.7g}h{w:.7g}v{h:.7g}h{-w:.7g}z" for x, w, y, h in blocks)
        # Around many thin groups, frames would cover the cells.
        if all(track.length >= _RULED_FROM * len(track.runs) for track in (rows, cols)):
            content += svg.path(frames, svg.FAINT, HAIRLINE)
        return content

    def _ruled(self, rows: Track, cols: Track) -> str:
        """A colour means something else in the next column of categories, so those are parted
        however thin the rows are."""
        if self.kind == "ford" or not (self.levels or min(rows.cell, cols.cell) >= _RULED_FROM):
            return ""
        return _rules(rows, cols)

    def _pixels(self) -> NDArray[np.uint8]:
        pixels = colours.paint(self.shares, colours.ColourScale(0, 1, self.colours))
        if self.levels:
            pixels = self.levels.over(pixels)
        if self.outside is not None:
            pixels[self.outside] = list(bytes.fromhex(colours.OUTSIDE[1:]))
        if self.blank is not None:
            pixels[self.blank] = 255
        return pixels

    def _images(self, pixels: NDArray[np.uint8], rows: Track, cols: Track) -> str:
        content, (tall, wide) = [], self.block
        for (top, bottom), (left, right) in product(rows.runs, cols.runs):
            part = pixels[top // tall : -(-bottom // tall), left // wide : -(-right // wide)]
            (y, height), (x, width) = rows.span(top, bottom), cols.span(left, right)
            # A viewer would pick one of the cells in a dot, and lose the rest.
            dots = (
                min(part.shape[1], math.ceil(width / _DOT)),
                min(part.shape[0], math.ceil(height / _DOT)),
            )
            part = np.asarray(Image.fromarray(part).resize(dots, Image.Resampling.BOX))
            content.append(svg.image(part, x, y, width, height))
        return "".join(content)

    def _numbers(self, pixels: NDArray[np.uint8], rows: Track, cols: Track, size: float) -> str:
        on: dict[bool, list[str]] = {False: [], True: []}
        x, y = cols.middles.tolist(), rows.middles.tolist()
        for i, j in np.ndindex(rows.count, cols.count):
            if text := self.texts[i][j]:
                drawn = svg.text(text, x[j], y[i], size, "middle")
                on[colours.is_dark(f"#{pixels[i, j].tobytes().hex()}")].append(drawn)
        return "".join(on[False]) + svg.tag("g", "".join(on[True]), fill="white")

    def _shapes(self, sizes: Floats, rows: Track, cols: Track) -> str:
        x, y, wide, tall = cols.starts.tolist(), rows.starts.tolist(), cols.cell, rows.cell
        content = "".join(
            svg.rect(x[j], y[i], wide, tall, colours.MISSING)
            for i, j in np.argwhere(np.isnan(sizes)).tolist()
        )
        if self.kind == "ford":
            spines = "".join(f"M{middle:.7g} 0V{rows.length:.7g}" for middle in cols.middles)
            content += svg.path(spines, "#dddddd", min(HAIRLINE, wide / 10))
        cells = [(self.fills[0], sizes > 0), (self.fills[1], sizes < 0)]
        if levels := self.levels:
            fills = np.array([*levels.colours, ""])[levels.codes]
            cells = [(fill, chosen & (levels.codes < 0)) for fill, chosen in cells]
            cells += [(fill, (fills == fill) & (sizes > 0)) for fill in sorted({*levels.colours})]
        for fill, chosen in cells:
            shapes = "".join(
                shape(self.kind, x[j], y[i], wide, tall, abs(float(sizes[i, j])))
                for i, j in np.argwhere(chosen).tolist()
            )
            content += svg.tag("g", shapes, fill=fill) if shapes else ""
        return content

    def _struck(self, rows: Track, cols: Track) -> str:
        """Return strokes through each missing cell, so that none passes for a value."""
        missing, side = np.isnan(self.shares), min(cols.cell, rows.cell)
        is_grey = all(colour[1:3] == colour[3:5] == colour[5:] for colour in self.colours)
        is_thin = side < (1 if is_grey else _STRUCK_FROM)
        if self.block != (1, 1) or is_thin or missing.sum() > _MOST_STRUCK:
            return ""
        # A long cell is hatched, since one stroke along it would look like two thin cells.
        across, down = (min(12, max(1, int(track.cell / side / 1.5))) for track in (cols, rows))
        wide, tall = cols.cell / across, rows.cell / down
        strokes = "".join(
            f"M{cols.starts[j] + a * wide:.7g} {rows.starts[i] + (d + 1) * tall:.7g}"
            f"l{wide:.5g} {-tall:.5g}"
            for i, j in np.argwhere(missing)
            for a, d in product(range(across), range(down))
        )
        return svg.path(strokes, "white", min(side, 12) / 12)


def shape(kind: str, x: float, y: float, wide: float, tall: float, size: float) -> str:
    """Return the shape of the cell at `x` and `y`, with an area in proportion to `size`."""
    width = height = _FULL * min(wide, tall) * size**0.5
    if kind == "circles":
        return svg.tag("circle", cx=x + wide / 2, cy=y + tall / 2, r=width / 2)
    if kind == "bars":
        width, height = _FULL * wide, _FULL * tall * size
    elif kind == "ford":
        width, height = _FULL * wide * size, tall * (0.85 if tall >= 3 else 1)
    below = tall - height if kind == "bars" else (tall - height) / 2
    return svg.tag("rect", x=x + (wide - width) / 2, y=y + below, width=width, height=height)


def _stacks(levels: CellLevels, rows: Track, cols: Track) -> str:
    """Return each group's cell as a bar that is divided among its levels, from the top."""
    content, wide, tall = [], _STACKED * cols.cell, _STACKED * rows.cell
    for k, stack in enumerate(levels.stacks):
        i, j = divmod(k, cols.count)
        x, y = float(cols.starts[j]), float(rows.starts[i])
        content += [svg.rect(x, y, cols.cell, rows.cell, "white")] if stack else []
        x, y = x + (cols.cell - wide) / 2, y + (rows.cell - tall) / 2
        for code, share in stack:
            content.append(svg.rect(x, y, wide, share * tall, levels.colours[code]))
            y += share * tall
    return "".join(content)


def _rectangles(pixels: NDArray[np.uint8], rows: Track, cols: Track) -> str:
    def extents(track: Track) -> list[float]:
        # Each reaches under its neighbour, so that no hairline shows between them.
        lengths = np.full(track.count, track.cell + min(track.cell, 0.5))
        lengths[[stop - 1 for _, stop in track.runs]] = track.cell
        return lengths.tolist()

    across = [
        f'x="{x:.7g}" width="{w:.5g}"' for x, w in zip(cols.starts, extents(cols), strict=True)
    ]
    down = [
        f'y="{y:.7g}" height="{h:.5g}"' for y, h in zip(rows.starts, extents(rows), strict=True)
    ]
    fills = pixels.tobytes().hex()
    return "".join(
        f'<rect {x} {y} fill="#{fills[6 * k : 6 * k + 6]}"/>'
        for k, (y, x) in enumerate(product(down, across))
    )


def _rules(rows: Track, cols: Track) -> str:
    """Return faint lines between the cells of each block, where they are far enough apart."""
    content = ""
    for track, other in ((rows, cols), (cols, rows)):
        if track.cell < _RULED_FROM:
            continue
        spans, firsts = [other.span(*run) for run in other.runs], {0, *track.breaks}
        steps = "".join(
            f"M{first:.7g} {along:.7g}h{length:.7g}"
            for place, along in enumerate(track.starts.tolist())
            if place not in firsts
            for first, length in spans
        )
        content += track.placed(svg.path(steps, "#808080", HAIRLINE, stroke_opacity=0.3))
    return content
