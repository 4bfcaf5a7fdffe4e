"""Which colour stands for which value."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reorder._support import checks
from reorder.figures import colour_bar, palettes
from reorder.figures.palettes import CATEGORIES as CATEGORIES
from reorder.figures.palettes import DIVERGING as DIVERGING
from reorder.figures.palettes import LEVELS as LEVELS
from reorder.figures.palettes import MISSING as MISSING
from reorder.figures.palettes import OUTSIDE as OUTSIDE
from reorder.figures.palettes import PALETTES as PALETTES
from reorder.figures.palettes import SELECTIONS as SELECTIONS
from reorder.figures.palettes import SEQUENTIAL as SEQUENTIAL
from reorder.figures.strips import Strip as Strip
from reorder.figures.strips import first_strips as first_strips
from reorder.figures.strips import strips_for as strips_for
from reorder.figures.style import FigureStyle
from reorder.matrix import Floats
from reorder.prepare.scales import Scaled

_STEPS = 256
# One sign is the exception if it has at most this share of the cells that are not zero, or reaches
# at most this share as far as the other. It then gets no more of the bar than that reach.
_FEW, _SHORT = 0.05, 0.2
# On either side of a column's average. It takes in 95% of a normal distribution, and a wider range
# would leave most cells nearly white.
_DEVIATIONS = 2.0
_SAMPLE = 200_000
_TAIL = 0.01


@dataclass(frozen=True)
class ColourScale:
    low: float
    high: float
    colours: Sequence[str]
    ticks: colour_bar.Ticks = ()
    title: str = ""


def _usual_range(table: Scaled) -> tuple[float, float]:
    """Signed values are centred on zero, unless one sign is the exception. A few extreme cells
    share the end colour, or all the rest would look alike."""
    lowest, highest = np.nan_to_num(table.matrix.extent).tolist()
    flat = table.matrix.values.ravel()
    sample = flat[:: max(1, flat.size // _SAMPLE) | 1]
    sample = sample[~np.isnan(sample) & (sample != 0)]
    if table.scale.relative_to and sample.size:
        largest = float(np.abs(sample).max())
        usual = largest * float(np.mean(np.square(sample / largest))) ** 0.5
        spread = 1.0 if table.scale.standardises else min(usual, sys.float_info.max / _DEVIATIONS)
        return -_DEVIATIONS * spread, _DEVIATIONS * spread
    high = _usual_end(sample, lowest, highest)
    low = lowest if lowest == 0 else -_usual_end(-sample, -high, -lowest)
    if not lowest < 0 < highest:
        return low, high
    largest = _usual_end(np.abs(sample), 0.0, max(-lowest, highest))
    below, above = _usual_end(-sample, 0.0, -lowest), _usual_end(sample, 0.0, highest)
    few_below, few_above = (np.sum(s < 0) <= _FEW * sample.size for s in (sample, -sample))
    if few_below or (below <= _SHORT * above and not few_above):
        return max(low, -_SHORT * above), above
    if few_above or above <= _SHORT * below:
        return -below, min(high, _SHORT * below)
    return -largest, largest


def paint(values: Floats, scale: ColourScale) -> NDArray[np.uint8]:
    """Red, green and blue for each value, in the same 256 steps as assets/matrix/colours.js."""
    table = palettes.along(scale.colours, np.linspace(0, 1, _STEPS))
    return palettes.channels([*table, MISSING])[_steps(values, scale)]


def _steps(values: Floats, scale: ColourScale) -> NDArray[np.int16]:
    steps = np.floor(shares(values, scale) * (_STEPS - 1) + 0.5)
    return np.nan_to_num(steps, nan=_STEPS).astype(np.int16)


def shares(values: Floats, scale: ColourScale) -> Floats:
    """From 0 at the scale's low end to 1 at its high end."""
    span = scale.high / 2 - scale.low / 2
    with np.errstate(over="ignore"):
        return ((values / 2 - scale.low / 2) / span if span > 0 else values * 0 + 0.5).clip(0, 1)


def wanted_range(table: Scaled, style: FigureStyle) -> tuple[float, float]:
    low, high = _usual_range(table)
    return (
        low if style.low is None else table.from_legend(style.low),
        high if style.high is None else table.from_legend(style.high),
    )


def _about_zero(
    below: Sequence[str], above: Sequence[str], low: float, high: float, reach: tuple[float, float]
) -> tuple[str, ...]:
    """Join two ramps at zero. Each runs outwards from there, and ends at its `reach`."""
    values = np.linspace(low / 2, high / 2, _STEPS) * 2
    zero = _steps(np.zeros(1), ColourScale(low, high, ()))[0]
    values[zero] = 0
    return (
        *palettes.along(below, values[:zero] / -reach[0]),
        *palettes.along(above, values[zero:] / reach[1]),
    )


def _ramp(
    table: Scaled, palette: str, usual: tuple[float, float], low: float, high: float
) -> Sequence[str]:
    """Return the colours from `low` to `high`. Zero keeps its colour, wherever it lies."""
    is_signed, largest = low < 0 < high, max(-low, high)
    if palette == "auto" and usual[0] < 0 and usual[0] == -usual[1]:
        palette = "diverging"
    if palette in palettes.DIVERGING_PALETTES and is_signed and low != -high:
        ramp = PALETTES[palette][1]
        middle = len(ramp) // 2
        return _about_zero(ramp[middle::-1], ramp[middle:], low, high, (largest, largest))
    if palette != "auto":
        return PALETTES[palette][1]
    if is_signed and usual[0] < 0 < usual[1]:
        short = max(_SHORT * largest, min(-low, high))
        if usual[1] > -usual[0]:
            return _about_zero(palettes.OTHER_SIGN, SEQUENTIAL, low, high, (short, high))
        return _about_zero(SEQUENTIAL, palettes.OTHER_SIGN, low, high, (-low, short))
    return SEQUENTIAL[::-1] if table.matrix.kind == "distance" else SEQUENTIAL


def styled(table: Scaled, style: FigureStyle | None = None) -> ColourScale:
    """With the user's palette and limits, if any. Limits that leave no range are ignored. Close
    items are dark, whether they are given as distances or as similarities."""
    table, style = table.numbers, style or FigureStyle()
    usual, (low, high) = _usual_range(table), wanted_range(table, style)
    if not low < high:
        low, high = usual
    palette = checks.one_of(style.palette, PALETTES, "The palette")
    return ColourScale(
        low,
        high,
        _ramp(table, palette, usual, low, high),
        colour_bar.ticks(table, low, high),
        colour_bar.title(table) if style.legend_title is None else style.legend_title,
    )


def _usual_end(sample: Floats, start: float, end: float) -> float:
    """`end`, unless all but a few values lie in the first half of the way from `start` to it."""
    if sample.size < 1 / _TAIL:
        return end
    most = float(np.quantile(sample, 1 - _TAIL, method="nearest"))
    return most if start < most < start / 2 + end / 2 else end


def is_dark(colour: str) -> bool:
    """Whether white letters read better on it than black ones."""
    red, green, blue = bytes.fromhex(colour[1:])
    return 0.3 * red + 0.59 * green + 0.11 * blue <= 125


def for_items(n: int) -> list[str]:
    """Return the colours for lines, and when they run out, paler and paler versions of them."""
    channels = palettes.channels(palettes.LINES)
    rounds = [255 - (255 - channels) * 0.55**k for k in range(-(-n // len(channels)))]
    return [f"#{colour.astype(np.uint8).tobytes().hex()}" for colour in np.concatenate(rounds)[:n]]
