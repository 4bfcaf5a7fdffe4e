"""A figure as one HTML file with tooltips, search and zoom, made of the app's own modules."""

import base64
import json
import re
import zlib
from functools import cache
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from reorder._support.packing import pack
from reorder._support.paths import ASSETS
from reorder.figures.canvas import canvas_data
from reorder.figures.matrix_picture import MatrixPicture
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES

_FIRST_MODULE = ASSETS / "standalone" / "main.js"
_SHEETS = ("common.css", "matrix/style.css", "standalone/style.css")
_IMPORT = re.compile(r'(?<=\bfrom ")\.[^"]+\.js(?=";)')
_UNTITLED = "Reordered table"


def web_page(picture: MatrixPicture, style: FigureStyle) -> bytes:
    """Return a page that needs no other file and no network.

    Users' text reaches it only as packed data, apart from the escaped title of the browser's tab.
    """
    template = Template(Path(__file__).with_name("interactive.html").read_text("utf-8"))
    return template.substitute(
        title=escape(style.title or _UNTITLED),
        css="".join((ASSETS / sheet).read_text("utf-8") for sheet in _SHEETS),
        modules=_import_map(),
        first=_name(_FIRST_MODULE),
        data=base64.b64encode(zlib.compress(pack(_data(picture, style)))).decode(),
    ).encode(errors="replace")


def framed(page: bytes, height: int = 620) -> str:
    """Return HTML that shows a page inside another, such as a notebook, and shares nothing."""
    return (
        f'<iframe title="{_UNTITLED}" sandbox="allow-scripts" srcdoc="{escape(page.decode())}" '
        f'style="width: 100%; height: {height}px; border: 0"></iframe>'
    )


def _data(picture: MatrixPicture, style: FigureStyle) -> dict[str, Any]:
    """Return the canvas's data, less what its maker may not wish to publish.

    That is any annotation that is not drawn, and the rows of a figure that shows only groups.
    """
    data = canvas_data(picture, style)
    for axis in AXES:
        data[axis]["undrawn"] = []
    lines = [panel["rows"] for panel in data["panels"]]
    if len(lines) == 1 and (groups := lines[0].get("labels")):
        data["rows"]["labels"], lines[0]["places"] = groups, list(range(len(groups)))
    for k, (pane, panel) in enumerate(zip(picture.panes, data["panels"], strict=True)):
        panel |= {"key": str(k), "title": pane.title or _UNTITLED}
    return data | {"fills": True, "texts": data["texts"] | {"headsPage": True}}


@cache
def _import_map() -> str:
    """Return the modules that the page needs, each as an address that holds its own text."""
    found: dict[str, str] = {}

    def add(module: Path) -> str:
        # Such an address has no folder, so the modules import each other by names in the map.
        if (name := _name(module)) not in found:
            found[name] = ""
            text = _IMPORT.sub(lambda path: add(module.parent / path[0]), module.read_text("utf-8"))
            found[name] = f"data:text/javascript;base64,{base64.b64encode(text.encode()).decode()}"
        return name

    add(_FIRST_MODULE)
    return json.dumps({"imports": found})


def _name(module: Path) -> str:
    return f"reorder/{module.resolve().relative_to(ASSETS.resolve()).as_posix()}"
