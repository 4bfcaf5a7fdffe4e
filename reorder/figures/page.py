"""The size of a figure's page and of its text, in points."""

import math
from dataclasses import dataclass, replace

import numpy as np

from reorder.figures.style import FigureStyle
from reorder.figures.svg import POINTS_PER_CM as CM

LARGEST = 14_000  # PDF readers refuse more


@dataclass(frozen=True)
class Page:
    """A side that is infinite grows with the figure."""

    width: float
    height: float
    font: float
    least_font: float  # for labels and numbers, where that lets all of them fit
    title_font: float
    margin: float
    fills_height: bool = False  # otherwise `height` is only the most that it may take

    @staticmethod
    def of(style: FigureStyle) -> "Page":
        style.check()
        page = _PAGES[style.size]
        if style.width:
            page = replace(page, width=style.width * CM)
        if style.width and not style.size:  # its text is between a journal's and a slide's
            font = round(np.interp(style.width, (9, 18, 34), (6, 9, 12)))
            page = replace(
                page, font=font, least_font=min(6, font - 1), title_font=round(1.4 * font)
            )
        if style.height:
            page = replace(page, height=style.height * CM, fills_height=True)
        if size := style.font_size:
            # A journal's title stays within its limit for as long as the other text does.
            title = max(size, page.title_font * (1 if style.is_for_journal else size / page.font))
            page = replace(page, font=size, least_font=size, title_font=title)
        return page

    @property
    def grows(self) -> bool:
        return math.isinf(self.width) and math.isinf(self.height)


# The journal's sizes are from Nature's guide to figures. The slide is PowerPoint's, 13⅓ × 7½ in.
_PAGES = {
    None: Page(math.inf, math.inf, 9, 6, 13, 10),
    "column": Page(8.9 * CM, 17 * CM, 6, 5, 7, 2),
    "page": Page(18.3 * CM, 17 * CM, 7, 5, 7, 2),
    "slide": Page(960, 540, 14, 10, 24, 24, fills_height=True),
}
