"""One HTML page that needs no other file, no script and no network."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING

from reorder._support.wording import number
from reorder.figures.sheet import Picture
from reorder.figures.style import FigureStyle

if TYPE_CHECKING:
    import pandas as pd

_MOST_LISTED = 100  # lines of a table; the CSV files have all


def tag(name: str, *texts: str) -> str:
    """An element for each text that is not empty."""
    return "".join(f"<{name}>{escape(text)}</{name}>" for text in texts if text)


def page(title: str, *parts: str) -> bytes:
    template = Template(Path(__file__).with_name("report.html").read_text("utf-8"))
    return template.substitute(title=escape(title), body="\n".join(parts)).encode(errors="replace")


def for_a_report(style: FigureStyle) -> FigureStyle:
    """Return the style without its size and its texts, for one figure among several."""
    return replace(style, title=None, subtitle="", caption="", size=None, width=None, height=None)


def methods_section(paragraphs: Sequence[str], citations: Sequence[str]) -> str:
    cited = f"{tag('h2', 'Citations')}<ol>{tag('li', *citations)}</ol>"
    return tag("h2", "Methods") + tag("p", *paragraphs) + cited


@dataclass(frozen=True, eq=False)
class PageReport:
    """What one page of the app shows: its answer, its pictures and its lists."""

    title: str
    answer: Sequence[str]
    pictures: Mapping[str, Picture]
    lists: Mapping[str, pd.DataFrame]
    methods: Sequence[str]
    citations: Sequence[str]


def page_report(shown: PageReport, style: FigureStyle) -> bytes:
    plain = for_a_report(style)
    return page(
        style.title or shown.title,
        tag("p", *shown.answer),
        *(
            f'{tag("h2", name)}<figure class="wide">{picture.draw(plain).svg}</figure>'
            for name, picture in shown.pictures.items()
        ),
        *(tag("h2", name) + _listed(frame) for name, frame in shown.lists.items()),
        methods_section(shown.methods, shown.citations),
    )


def _listed(frame: pd.DataFrame) -> str:
    def written(cell: object) -> str:
        return number(cell, 4) if isinstance(cell, float) else str(cell)

    lines = [tag("th", *frame.columns)] + [
        "".join(f"<td>{escape(written(cell))}</td>" for cell in line)
        for line in frame[:_MOST_LISTED].itertuples(index=False)
    ]
    cut = f"The first {_MOST_LISTED} of {len(frame):,}." if len(frame) > _MOST_LISTED else ""
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>{tag('p', cut)}"
