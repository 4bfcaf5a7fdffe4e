"""Each kind of file that is made of the work, for the Download menu and the command line."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from reorder.figures.style import FigureStyle
from reorder.workspace import tables
from reorder.workspace.work import Workspace, titled

if TYPE_CHECKING:
    from reorder.figures.sheet import Picture

_TABLES: dict[str, Callable[[Workspace], bytes]] = {
    ".order.csv": tables.as_lists,
    ".csv": tables.as_csv,
    ".tsv": lambda work: tables.as_csv(work, "\t"),
    ".txt": lambda work: tables.as_csv(work, "\t"),
    ".xlsx": tables.as_workbook,
}
WEB_PAGE = "figure.html"  # since .html alone is the report
FIGURES = ("svg", "pdf", "png", WEB_PAGE)
ENDINGS = (*_TABLES, *(f".{kind}" for kind in FIGURES), ".html", ".py", ".zip")
_PIXELS_A_POINT = 96 / 72  # on a screen, by the convention of CSS


def figure_file(picture: "Picture", style: FigureStyle, title: str, kind: str) -> bytes:
    return _figure(picture, titled(style, title), kind)


def _figure(picture: "Picture", style: FigureStyle, kind: str) -> bytes:
    # Only now, so that sorting a table does not wait for fonts and drawing.
    from reorder.exports.figures import figure_file
    from reorder.exports.interactive import web_page
    from reorder.figures.matrix_picture import MatrixPicture

    if kind == WEB_PAGE and isinstance(picture, MatrixPicture):
        return web_page(picture, style)
    return figure_file(picture, style, kind)


def preview_of(work: Workspace) -> tuple[bytes, int]:
    """Return the figure as a PNG, and the width in pixels at which it has its real size."""
    picture, title = tables.analysis_of(work).plot().picture, work.data.title
    width = picture.draw(titled(work.figure, title)).width
    return figure_file(picture, work.figure, title, "png"), round(width * _PIXELS_A_POINT)


def export(work: Workspace, ending: str, files: Sequence[str] = ()) -> bytes:
    """The kept order, in the format of one of ENDINGS. A script reads the `files`, if given."""
    if ending in _TABLES:
        return _TABLES[ending](work)
    if ending[1:] in FIGURES:
        return _figure(tables.analysis_of(work).plot().picture, work.figure, ending[1:])
    from reorder.workspace import report, script

    if ending == ".html":
        return report.report(work, files)
    return script.script(work, files).encode() if ending == ".py" else script.bundle(work)
