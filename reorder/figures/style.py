"""What a user can choose about a figure."""

import re
from dataclasses import dataclass, field

from reorder._support import checks
from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.matrix import AXES, Axis

SIZES = {
    "column": "Journal column (89 mm)",
    "page": "Journal page (183 mm)",
    "slide": "Slide (16:9)",
}
CELLS = {
    "colours": "Colours",
    "numbers": "Numbers over colours",
    "bars": "Bars",
    "ford": "Centred bars (Ford diagram)",
    "circles": "Circles",
    "squares": "Squares",
}
PARTS = {
    "row_labels": "Row labels",
    "col_labels": "Column labels",
    "row_tree": "Tree of the rows",
    "col_tree": "Tree of the columns",
    "row_groups": "Names of the rows' groups",
    "col_groups": "Names of the columns' groups",
    "strips": "Annotation strips",
    "legend": "Legend",
}
SIDES_IN_CM = (2.0, 490.0)  # PDF readers refuse a larger page
FONT_SIZES = (3.0, 72.0)


@dataclass
class FigureStyle:
    """How a table is drawn, on screen and in exports. It is plain data, and is stored as it is."""

    palette: str = "auto"
    low: float | None = None  # of the colours, in the legend's unit; None for what suits the table
    high: float | None = None
    title: str | None = None  # None for the table's
    width: float | None = None  # in centimetres; None for the size's, or for what the labels need
    height: float | None = None
    size: str | None = None  # one of SIZES; a width or a height overrides that side of it
    font_size: float | None = None  # in points; None for what suits the size
    subtitle: str = ""
    caption: str = ""  # the source note
    legend_title: str | None = None  # None for what the colours mean
    hidden: list[str] = field(default_factory=list)  # of PARTS
    intervals: bool = False  # where each row could be, if that is known
    cells: str = "colours"
    blank_zeros: bool = False
    mark_rows: list[str] = field(default_factory=list)  # labels that get a call-out
    mark_cols: list[str] = field(default_factory=list)
    colours: dict[str, dict[str, str]] = field(default_factory=dict)  # by annotation and category
    category_order: dict[str, list[str]] = field(default_factory=dict)  # by annotation
    bars: list[str] = field(default_factory=list)  # numeric annotations to draw as bar charts
    totals: list[str] = field(default_factory=list)  # the axes whose totals are a bar chart
    by_group: bool = False
    map_colour: str | None = None  # the annotation that colours the map; None for the groups
    map_method: str = "auto"  # the map checks it

    @property
    def has_size(self) -> bool:
        return bool(self.size or self.width or self.height)

    @property
    def is_for_journal(self) -> bool:
        return self.size in ("column", "page")

    def marks(self, axis: Axis) -> list[str]:
        return self.mark_rows if axis == "rows" else self.mark_cols

    def texts(self) -> list[str]:
        """Return the words that the user typed for the figure."""
        return [self.title or "", self.subtitle, self.caption, self.legend_title or ""]

    def check(self) -> None:
        """Raise InputError for a choice that no table could be drawn with."""
        for side in (self.width, self.height):
            if side is not None:
                checks.number(side, *SIDES_IN_CM, "A figure's size in cm")
        if self.size is not None:
            checks.one_of(self.size, SIZES, "A figure's size")
        if self.font_size is not None:
            checks.number(self.font_size, *FONT_SIZES, "The font size in points")
        checks.one_of(self.cells, CELLS, "The kind of cells")
        for part in self.hidden:
            checks.one_of(part, PARTS, "A part to hide")
        for axis in self.totals:
            checks.one_of(axis, AXES, "The axis of the totals")
        for categories in self.colours.values():
            for category, colour in categories.items():
                if not (isinstance(colour, str) and re.fullmatch("#[0-9a-fA-F]{6}", colour)):
                    raise InputError(
                        f"The colour of {quote(category)} cannot be {quote(colour)}. Write # and "
                        "six hexadecimal digits, as in #d55e00."
                    )
