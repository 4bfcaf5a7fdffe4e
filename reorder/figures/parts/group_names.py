"""The names of the groups, after the cells, each beside a line as long as its group."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from reorder.figures import svg
from reorder.figures.parts.track import LEADING, LINE, Band, Track, within
from reorder.figures.wrapping import wrapped
from reorder.matrix import NOUNS

_MOST_DEPTH = 0.2  # of the page
_MOST_LINES = 3
_NARROW = 50  # font sizes; on a narrower page, the rows' names are turned to leave the cells room


@dataclass(frozen=True, eq=False)
class GroupNames:
    kind: ClassVar[str] = "group_names"
    texts: Sequence[str]
    starts: Sequence[int]
    stops: Sequence[int]  # the place after each group's last

    def draw(self, track: Track) -> Band:
        size = track.font
        spans = list(map(track.span, self.starts, self.stops))
        is_along = track.axis == "cols" or track.across < _NARROW * size
        broken = self._along(track, spans) if is_along else None
        notes: list[str] = []
        if broken:
            shown, content = list(range(len(spans))), ""
            for lines, (first, length) in zip(broken, spans, strict=True):
                for k, line in enumerate(lines):
                    along, out = first + length / 2, (1.35 + LEADING * k) * size
                    x, y, turn = (along, out, 0) if track.axis == "cols" else (out, along, 90)
                    content += svg.text(line, x, y, size, "middle", turn, bold=True)
            depth = (0.8 + LEADING * max(map(len, broken))) * size
        else:
            shown = _with_room(spans, LEADING * size)
            content, depth, notes = self._running_out(track, spans, shown)
        rules = "".join(f"M{size / 2:.4g} {spans[k][0]:.7g}v{spans[k][1]:.6g}" for k in shown)
        return Band(content + track.placed(svg.path(rules, LINE, track.stroke)), depth, notes=notes)

    def _along(self, track: Track, spans: Sequence[tuple[float, float]]) -> list[list[str]] | None:
        """Return each name's lines if all fit along their groups. "Group 2" may become "2"."""
        size, gap = track.font, track.gap
        numbers = [re.sub(r"^Group (?=\d+$)", "", text) for text in self.texts]
        # Rows have the width for whole names, which read better than turned numbers.
        for texts in (self.texts, numbers) if track.axis == "cols" else (self.texts,):
            broken = [
                wrapped(text, size, length + gap - size / 3, bold=True)
                for text, (_, length) in zip(texts, spans, strict=True)
            ]
            if all(
                " ".join(lines) == " ".join(text.split())
                and len(lines) <= (_MOST_LINES if track.axis == "cols" else 1)
                and length + gap >= size
                for lines, text, (_, length) in zip(broken, texts, spans, strict=True)
            ):
                return broken
        return None

    def _running_out(
        self, track: Track, spans: Sequence[tuple[float, float]], shown: Sequence[int]
    ) -> tuple[str, float, list[str]]:
        size, noun = track.font, NOUNS[track.axis]
        room = min(max(_MOST_DEPTH * track.across, 5 * size), 20 * size)
        content, longest, notes = "", 0.0, []
        for k in shown:
            first, length = spans[k]
            lines = wrapped(self.texts[k], size, room, bold=True)
            if len(lines) > (most := max(1, int(length / (LEADING * size)))):
                lines[most - 1 :] = [within(" ".join(lines[most - 1 :]), size, room, bold=True)]
                notes = [f"Long names of {noun} groups lose their middle. Use shorter names."]
            for j, line in enumerate(lines):
                along = first + length / 2 + (j - (len(lines) - 1) / 2) * LEADING * size
                content += track.text(line, along, 0.9 * size, size, bold=True)
                longest = max(longest, svg.width_of(line, size, bold=True))
        if len(shown) < len(spans):
            notes.append(
                f"There is room to name only {len(shown):,} of the {len(spans):,} groups of "
                f"{noun}s. Make fewer groups, or choose a larger size."
            )
        return content, 0.9 * size + longest, notes


def _with_room(spans: Sequence[tuple[float, float]], spacing: float) -> list[int]:
    """Return the groups whose names lie clear of each other. The largest come first."""
    taken: dict[int, float] = {}
    for k in sorted(range(len(spans)), key=lambda k: -round(spans[k][1], 6)):
        middle = spans[k][0] + spans[k][1] / 2
        if all(abs(middle - other) >= spacing - 1e-6 for other in taken.values()):
            taken[k] = middle
    return sorted(taken)
