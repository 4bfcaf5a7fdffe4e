"""A picture whose title also says what it shows, for when it is seen without its page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reorder.figures import sheet
from reorder.figures.style import FigureStyle


@dataclass(frozen=True, eq=False)
class SubjectPicture:
    picture: sheet.Picture
    subject: str

    def texts(self) -> Sequence[str]:
        return [self.subject, *self.picture.texts()]

    def draw(self, style: FigureStyle) -> sheet.Figure:
        # The subject comes first, since a title that is too long loses its end.
        title = " · ".join(filter(None, [self.subject, style.title]))
        return self.picture.draw(replace(style, title=title))
