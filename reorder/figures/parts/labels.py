"""The labels of the rows or the columns: all of them, some of them, or only the marked ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from reorder._support.wording import count
from reorder.figures import svg
from reorder.figures.parts.call_outs import CallOuts
from reorder.figures.parts.track import LEADING, LINE, Band, Track, within
from reorder.figures.wrapping import wrapped
from reorder.matrix import NOUNS

MARK = "#b2182b"
_MOST_DEPTH = 0.33  # of the page
_MOST_LINES = 3  # of a flat label
# Beyond this, a sample of names says nothing of the rest. Years and depths still do.
_WIDEST_STEP = 10
_SINE = 0.71  # of a slanted label's angle


@dataclass(frozen=True, eq=False)
class Labels:
    """If every label fits, the marked ones stand out. If not, they alone show, as call-outs."""

    kind: ClassVar[str] = "labels"
    texts: Sequence[str]
    marked: Sequence[int] = ()  # places, in the order of marking
    slanted: bool = False

    @cached_property
    def widest(self) -> float:
        """The width of the longest label, in font sizes."""
        return max(svg.width_of(text, 1) for text in self.texts)

    @cached_property
    def _marked(self) -> frozenset[int]:
        return frozenset(self.marked)

    @property
    def pitch(self) -> float:
        """The least distance between two labels, in font sizes."""
        return LEADING / (_SINE if self.slanted else 1)

    def draw(self, track: Track) -> Band:
        pitch, smaller = track.cell / self.pitch, (track.font + track.least_font) / 2
        if pitch >= track.least_font - 1e-6:
            if track.axis == "cols" and not self.slanted:
                for size in (track.font, smaller, track.least_font):
                    if flat := self._flat(track, size):
                        return flat
            size = max(track.least_font, min(track.font, math.floor(2 * pitch) / 2))
            return self._running_out(track, 1, size)
        if self.marked:
            return CallOuts(self.marked, [self.texts[k] for k in self.marked]).draw(track)
        step, noun = math.ceil(smaller / pitch), NOUNS[track.axis]
        cure = f"Mark the {noun}s that matter, or choose a larger size."
        if step > _WIDEST_STEP and not _is_a_number_line(self.texts):
            return Band(
                notes=[f"The {track.count:,} {noun} labels do not fit, and are hidden. {cure}"]
            )
        band = self._running_out(track, step, smaller)
        note = f"Only 1 in {step:,} of the {track.count:,} {noun} labels fits. {cure}"
        return Band(band.content, band.depth, band.overhang, [note, *band.notes])

    def _emphasised(self, place: int, content: str) -> str:
        return svg.tag("g", content, fill=MARK) if place in self._marked else content

    def _flat(self, track: Track, size: float) -> Band | None:
        """Return the labels lying flat, on a few lines each, if they all fit like that."""
        broken = []
        for place, text in enumerate(self.texts):
            is_marked, room = place in self._marked, track.cell - size / 2
            broken.append(lines := wrapped(text, size, room, is_marked))
            if len(lines) > _MOST_LINES or " ".join(lines) != " ".join(text.split()):
                return None
        content = ""
        for place, lines in enumerate(broken):
            for k, line in enumerate(reversed(lines)):
                x, y = float(track.middles[place]), -(0.85 + LEADING * k) * size
                text = svg.text(line, x, y, size, "middle", bold=place in self._marked)
                content += self._emphasised(place, text)
        return Band(content, (0.35 + LEADING * max(map(len, broken))) * size)

    def _running_out(self, track: Track, step: int, size: float) -> Band:
        places = range(step // 2, track.count, step)
        start, room = size * (0.4 if step == 1 else 0.7), _MOST_DEPTH * track.across
        content, longest, cut = [], 0.0, 0
        for place in places:
            bold, along = place in self._marked, float(track.middles[place])
            text = within(self.texts[place], size, room, bold)
            cut += text != self.texts[place] or len(text) > svg.LONGEST_TEXT
            longest = max(longest, svg.width_of(text, size, bold))
            if self.slanted:
                drawn = svg.text(text, along, -1.5 * start, size, turn=45, bold=bold)
            else:
                drawn = track.text(text, along, start, size, bold)
            content.append(self._emphasised(place, drawn))
        if step > 1:  # a tick says which of its neighbours a label belongs to
            ticks = "".join(f"M0 {track.middles[k]:.7g}h{0.4 * size:.4g}" for k in places)
            content.append(track.placed(svg.path(ticks, LINE, track.stroke)))
        notes = [
            f"The middle of {count(cut, f'long {NOUNS[track.axis]} label')} is left out. Use "
            "shorter labels, or choose a larger size."
        ] * bool(cut)
        if self.slanted:
            return Band("".join(content), start + size + _SINE * longest, _SINE * longest, notes)
        return Band("".join(content), start + longest, notes=notes)


def _is_a_number_line(texts: Sequence[str]) -> bool:
    try:
        steps = np.diff([float(text) for text in texts])
    except ValueError:
        return False
    return bool((steps > 0).all() or (steps < 0).all())
