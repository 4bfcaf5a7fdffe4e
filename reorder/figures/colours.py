"""Which colour stands for which value. All palettes are safe for colour-blind readers."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reorder._support import checks
from reorder._support.wording import numbers_apart
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Axis, Floats, Indices, Matrix
from reorder.prepare.scales import Scaled

# ColorBrewer's YlGnBu, RdBu, YlOrRd and Purples, and van der Walt and Smith's viridis; the
# categories are Okabe and Ito's and Paul Tol's.
SEQUENTIAL = ("#ffffe5", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84")
DIVERGING = ("#2166ac", "#67a9cf", "#d1e5f0", "#f7f7f7", "#fddbc7", "#ef8a62", "#b2182b")
STRIP_RAMP = ("#f2f0f7", "#dadaeb", "#bcbddc", "#9e9ac8", "#807dba", "#6a51a3", "#4a1486")
# Yellow is faint on white, and orange also marks where a row could be, so those two come last.
CATEGORIES = (
    *("#d55e00", "#56b4e9", "#009e73", "#cc79a7", "#0072b2", "#999933"),
    *("#882255", "#44aa99", "#332288", "#661100", "#f0e442", "#e69f00"),
)
# On the Permutations page a hue is an item or a selection, so amounts there are grey.
LEVELS = ("#dcdcdc", "#484848")
SELECTIONS = ("#e6007e", "#8257ff")
MISSING, OUTSIDE = "#8c8c8c", "#d4d4d4"
PALETTES: dict[str, tuple[str, Sequence[str]]] = {
    "auto": ("What suits the table", ()),
    "blues": ("Yellow to blue", SEQUENTIAL),
    "diverging": ("Blue, white, red", DIVERGING),
    "viridis": (
        "Viridis",
        ("#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725"),
    ),
    "reds": ("Yellow to red", ("#ffffcc", "#fed976", "#fd8d3c", "#e31a1c", "#800026")),
    "grey": ("White to black", ("#ffffff", "#111111")),
}

_FIRST_STRIPS = 3
_MOST_KINDS = 0.5  # for each item; with more, most kinds have one item and a strip is confetti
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
    ends: tuple[str, str] = ("", "")  # as the legend writes them
    note: str = ""  # what the colours mean


def _usual_range(table: Scaled) -> tuple[float, float]:
    """Signed values are centred on zero. A few extreme cells share the end colour, or all the rest
    would look alike."""
    lowest, highest = np.nan_to_num(table.matrix.extent).tolist()
    flat = table.matrix.values.ravel()
    sample = flat[:: max(1, flat.size // _SAMPLE) | 1]
    sample = sample[~np.isnan(sample) & (sample != 0)]
    if table.scale.relative_to and sample.size:
        largest = float(np.abs(sample).max())
        usual = largest * float(np.mean(np.square(sample / largest))) ** 0.5
        spread = 1.0 if table.scale.standardises else usual
        return -_DEVIATIONS * spread, _DEVIATIONS * spread
    if lowest < 0 < highest:
        largest = _usual_end(np.abs(sample), 0.0, max(-lowest, highest))
        return -largest, largest
    high = _usual_end(sample, lowest, highest)
    return lowest if lowest == 0 else -_usual_end(-sample, -high, -lowest), high


def paint(values: Floats, scale: ColourScale) -> NDArray[np.uint8]:
    """Red, green and blue for each value, in the same 256 steps as assets/matrix/colours.js."""
    stops = np.array([list(bytes.fromhex(colour[1:])) for colour in scale.colours])
    places = np.linspace(0, len(stops) - 1, 256)
    table = np.column_stack([np.interp(places, np.arange(len(stops)), c) for c in stops.T])
    table = np.rint(np.vstack([table, list(bytes.fromhex(MISSING[1:]))])).astype(np.uint8)
    steps = np.floor(shares(values, scale) * 255 + 0.5)
    return table[np.nan_to_num(steps, nan=256).astype(np.int16)]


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


def styled(table: Scaled, style: FigureStyle | None = None) -> ColourScale:
    """With the user's palette and limits, if any. Limits that leave no range are ignored. Close
    items are dark, whether they are given as distances or as similarities."""
    style, (lowest, highest) = style or FigureStyle(), table.matrix.extent
    usual, (low, high) = _usual_range(table), wanted_range(table, style)
    if not low < high:
        low, high = usual
    colours: Sequence[str] = SEQUENTIAL
    remark = ""
    if usual[0] < 0 < usual[1]:
        colours, remark = DIVERGING, "0 is in the middle" if low == -high else ""
    elif table.matrix.kind == "distance":
        colours, remark = SEQUENTIAL[::-1], "dark is close"
    if chosen := PALETTES[checks.one_of(style.palette, PALETTES, "The palette")][1]:
        colours, remark = chosen, ""
    first, last = numbers_apart(table.to_legend(low), table.to_legend(high))
    unit = "%" if table.scale.name == "shares" else ""
    ends = (
        f"{'≤ ' if lowest < low else ''}{first}{unit}",
        f"{'≥ ' if highest > high else ''}{last}{unit}",
    )
    if table.scale.name == "relative_shares":  # a difference of square roots means little to anyone
        ends = "smaller", "larger"
    return ColourScale(
        low, high, colours, ends, table.scale.legend or (f"({remark})" if remark else "")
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
    """The categories, and when they run out, paler and paler versions of them."""
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in CATEGORIES])
    rounds = [255 - (255 - channels) * 0.55**k for k in range(-(-n // len(CATEGORIES)))]
    return [f"#{colour.astype(np.uint8).tobytes().hex()}" for colour in np.concatenate(rounds)[:n]]


@dataclass(frozen=True, eq=False)
class Strip:
    """An annotation, ready to draw."""

    name: str
    codes: Indices  # for each item, its place in `texts` and `colours`
    texts: list[str]
    colours: list[str | None]  # None for a blank
    ordered: bool  # numbers along a ramp, rather than categories


def first_strips(matrix: Matrix) -> list[str]:
    """The annotations that say something at a glance: not constant, and not nearly a name for
    each item. Those with a colour for every kind come first."""
    chosen: list[str] = []
    for axis in AXES:
        most = max(2, _MOST_KINDS * len(matrix.labels(axis)))
        varying = {
            name: texts for name, texts in matrix.annotations(axis).items() if len(set(texts)) > 1
        }
        kinds = {name: len(set(texts) - {""}) for name, texts in varying.items()}
        telling = [name for name in kinds if kinds[name] <= most]
        chosen += sorted(telling, key=lambda name: kinds[name] > len(CATEGORIES))[:_FIRST_STRIPS]
    return list(dict.fromkeys(chosen))


def strips_for(matrix: Matrix, names: Collection[str] | None = None) -> dict[Axis, list[Strip]]:
    """Each annotation goes on in the palette where the last left off, to tell them apart."""
    strips: dict[Axis, list[Strip]] = {"rows": [], "cols": []}
    starts: dict[str, int] = {}
    used, names = 0, first_strips(matrix) if names is None else names
    for axis in AXES:
        for name, entries in matrix.annotations(axis).items():
            if name in names:
                strips[axis].append(_strip(name, entries, starts.setdefault(name, used)))
                used += len(set(entries))
    return strips


def _strip(name: str, entries: Sequence[str], start: int) -> Strip:
    texts = [text for text in dict.fromkeys(entries) if text.strip()]
    colours: list[str | None] = [
        CATEGORIES[(start + k) % len(CATEGORIES)] for k in range(len(texts))
    ]
    numbers = _as_numbers(texts)
    if numbers is not None:
        texts = [texts[k] for k in np.argsort(numbers)]
        steps = (np.sort(numbers) - numbers.min()) / np.ptp(numbers) * (len(STRIP_RAMP) - 1)
        colours = [STRIP_RAMP[round(step)] for step in steps]
    place = {text: k for k, text in enumerate(texts)}
    codes = np.array([place.get(text, len(texts)) for text in entries], dtype=np.intp)
    return Strip(name, codes, [*texts, ""], [*colours, None], numbers is not None)


def _as_numbers(texts: list[str]) -> np.ndarray | None:
    """The numbers, if that is what they are, and there are too many to be mere codes."""
    try:
        numbers = np.array([float(text) for text in texts]) / 2
    except ValueError:
        return None
    return numbers if np.isfinite(numbers).all() and len(set(numbers)) > 4 else None
