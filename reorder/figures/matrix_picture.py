"""A table in one or more orders, as a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from reorder.figures import colours, sheet, svg
from reorder.figures.description import Description, describe
from reorder.figures.keys import KEY, Drawing
from reorder.figures.layout import Layout, laid_out
from reorder.figures.page import Page
from reorder.figures.parts.legends import Sizes
from reorder.figures.parts.track import within
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Indices, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import Scaled


@dataclass(frozen=True, eq=False)
class Pane:
    title: str
    ordering: Ordering
    intervals: Indices | None = None  # of the rows


@dataclass(frozen=True, eq=False)
class MatrixPicture:
    table: Scaled
    panes: Sequence[Pane]
    strips: Sequence[str] | None = None
    view: Mapping[str, Any] = field(default_factory=dict)  # see arrange.history.VIEW_CHOICES
    only: Sequence[float] | None = None  # the range of values to colour
    usual_palette: str = "auto"  # unless the user chose one

    def __post_init__(self) -> None:
        sorted_by = [
            name
            for axis in AXES
            for name in self.matrix.annotations(axis)
            if any(pane.ordering.params.get(f"{axis}_by") == name for pane in self.panes)
        ]
        if self.strips is None and sorted_by:  # else nothing would show what the order means
            names = dict.fromkeys([*sorted_by, *colours.first_strips(self.matrix)])
            object.__setattr__(self, "strips", list(names))

    @property
    def matrix(self) -> Matrix:
        return self.table.matrix

    def texts(self) -> list[str]:
        drawn = [s for axis in colours.strips_for(self.matrix, self.strips).values() for s in axis]
        words = [text for strip in drawn for text in (strip.name, *strip.texts)]
        types = {*self.matrix.row_types, *self.matrix.col_types}
        words += [level for held in types if held for level in held.levels]
        names = [
            name
            for pane in self.panes
            for axis in AXES
            for name in pane.ordering.group_names(axis).values()
        ]
        return [*self.matrix.row_labels, *self.matrix.col_labels, *words, *names]

    def describe(self, style: FigureStyle, pane: int = 0) -> Description:
        """Return what one pane shows, for the exports and for the canvas."""
        if style.palette == "auto":
            style = replace(style, palette=self.usual_palette)
        if kind := self.view.get("cells"):  # the Arrange page draws every row, in its own way
            cells = "colours" if kind == "colour" else kind
            style = replace(style, cells=cells, blank_zeros=False, by_group=False)
        return describe(
            self.table,
            self.panes[pane].ordering,
            style,
            self.strips,
            self.panes[pane].intervals,
            self.only,
            self.view.get("scaling"),
            self.view.get("slanted", False),
        )

    def draw(self, style: FigureStyle) -> sheet.Figure:
        return _Painter(self, style).figure(has_cells=True)

    def notes(self, style: FigureStyle) -> Sequence[str]:
        """Return the notes of `draw`, without the time that painting the cells takes."""
        return _Painter(self, style).figure(has_cells=False).notes


class _Painter:
    def __init__(self, picture: MatrixPicture, style: FigureStyle) -> None:
        self.style = style
        self.titles = [pane.title if len(picture.panes) > 1 else "" for pane in picture.panes]
        self.descriptions = [picture.describe(style, k) for k in range(len(picture.panes))]
        self.legends = list(dict.fromkeys(key for d in self.descriptions for key in d.legends))
        self.cell = (12.0, 12.0)  # its width and height at the legend's scale, as last laid out

    def figure(self, has_cells: bool) -> sheet.Figure:
        # A legend's shapes are as large as the cells', and the cells get what the legend leaves.
        for _ in range(3 * any(isinstance(legend, Sizes) for legend in self.legends)):
            self._attempt(has_cells=False)
        return self._attempt(has_cells)

    def _attempt(self, has_cells: bool) -> sheet.Figure:
        keys = [
            legend.keys(*self.cell) if isinstance(legend, Sizes) else legend.keys()
            for legend in self.legends
        ]
        # The legend takes its room from the axis that needs it less.
        first = self.descriptions[0]
        beside = len(first.rows.labels) > 1.5 * len(first.cols.labels) or not self.style.has_size
        return sheet.filled(lambda room: self._panes(room, has_cells), keys, self.style, beside)

    def _panes(self, room: Page, has_cells: bool) -> Drawing:
        (across, down), gap = sheet.grid_for(len(self.titles)), sheet.GAP * room.font
        above = 1.8 * room.font * any(self.titles)
        each = replace(
            room,
            width=max((room.width + gap) / across - gap, room.font),
            height=max((room.height + gap) / down - gap - above, room.font),
        )
        layouts = laid_out(self.descriptions, each)
        drawings = [
            _titled(layout, title, above, has_cells)
            for layout, title in zip(layouts, self.titles, strict=True)
        ]
        whole, tracks = sheet.side_by_side(drawings, gap), layouts[0].tracks
        unit = KEY / sheet.legend_font(room, self.style, whole.width)
        self.cell = unit * tracks["top"].cell, unit * tracks["left"].cell
        return whole


def _titled(layout: Layout, title: str, above: float, has_cells: bool) -> Drawing:
    drawing, size = layout.drawing(has_cells), layout.tracks["top"].font
    if not above:
        return drawing
    title = within(title, size, max(drawing.width, layout.tracks["left"].across), bold=True)
    return replace(
        drawing,
        content=svg.text(title, 0, 0.6 * size, size, bold=True)
        + svg.moved(drawing.content, 0, above),
        width=max(drawing.width, svg.width_of(title, size, bold=True)),
        height=drawing.height + above,
        top=drawing.top + above,
    )
