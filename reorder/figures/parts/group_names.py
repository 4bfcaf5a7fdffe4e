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


@dataclass(frozen=True, eq=False)
class GroupNames:
    kind: ClassVar[str] = "group_names"
    texts: Sequence[str]
    starts: Sequence[int]
    stops: Sequence[int]  # the place after each group's last

    def draw(self, track: Track) -> Band:
        size = track.font
        spans = list(map(track.span, self.starts, self.stops))
        flat = self._flat(size, spans, track.gap) if track.axis == "cols" else None
        notes: list[str] = []
        if flat:
            shown, content = list(range(len(spans))), ""
            for lines, (first, length) in zip(flat, spans, strict=True):
                for k, line in enumerate(lines):
                    y = (1.35 + LEADING * k) * size
                    content += svg.text(line, first + length / 2, y, size, "middle", bold=True)
            depth = (0.8 + LEADING * max(map(len, flat))) * size
        else:
            shown = _with_room(spans, LEADING * size)
            content, depth, notes = self._running_out(track, spans, shown)
        rules = "".join(f"M{size / 2:.4g} {spans[k][0]:.7g}v{spans[k][1]:.6g}" for k in shown)
        return Band(content + track.placed(svg.path(rules, LINE, track.stroke)), depth, notes=notes)

    def _flat(
        self, size: float, spans: Sequence[tuple[float, float]], gap: float
    ) -> list[list[str]] | None:
        """Return each name's lines if all fit under their groups. "Group 2" may become "2"."""
        for texts in (self.texts, [re.sub(r"^Group (?=\d+$)", "", text) for text in self.texts]):
            broken = [
                wrapped(text, size, length + gap - size / 3, bold=True)
                for text, (_, length) in zip(texts, spans, strict=True)
            ]
            if all(
                " ".join(lines) == " ".join(text.split())
                and len(lines) <= _MOST_LINES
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
