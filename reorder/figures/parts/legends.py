"""What the colours and the shapes mean. Each legend is a row of keys for the sheet to lay out."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from reorder.figures import keys, svg
from reorder.figures.keys import KEY, Drawing
from reorder.figures.parts.cells import shape


@dataclass(frozen=True)
class ColourBar:
    kind: ClassVar[str] = "colour_bar"
    title: str
    colours: Sequence[str]
    ticks: Sequence[tuple[float, str]]  # a share of the bar from 0 to 1, and its text

    def keys(self) -> list[Drawing]:
        return [keys.colour_bar(self.title, self.colours, self.ticks)]


@dataclass(frozen=True)
class Swatches:
    kind: ClassVar[str] = "swatches"
    title: str
    entries: Sequence[tuple[str | None, str]]  # a colour and its meaning; None for words alone

    def keys(self) -> list[Drawing]:
        drawn = [
            keys.swatch_key(c, text) if c else keys.words_key(text) for c, text in self.entries
        ]
        return keys.titled(self.title, drawn)


@dataclass(frozen=True)
class Sizes:
    kind: ClassVar[str] = "sizes"
    title: str
    shape: str  # the kind of the cells
    entries: Sequence[tuple[float, str]]  # a size as in Cells.sizes, and its text
    fills: tuple[str, str]

    def keys(self, wide: float = 12, tall: float = 12) -> list[Drawing]:
        """Return samples, which are as large as in cells of this size."""
        if self.shape in ("circles", "squares"):
            wide = tall = min(wide, tall)
        elif self.shape == "ford":
            tall = min(tall, KEY)
        else:
            wide = min(wide, 1.5 * KEY)
        drawn, height = [], max(tall, KEY + 1)
        for size, text in self.entries:
            sample = shape(self.shape, 0, (height - tall) / 2, wide, tall, abs(size))
            patch = svg.tag("g", sample, fill=self.fills[size < 0])
            drawn.append(keys.keyed(patch, wide, "", text, height))
        return keys.titled(self.title, drawn)


Legend = ColourBar | Swatches | Sizes
