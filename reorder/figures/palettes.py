"""The colours that figures choose from."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from reorder.matrix import Floats

# The ramps are ColorBrewer's, apart from van der Walt and Smith's viridis and magma, and Nuñez,
# Anderton and Renslow's cividis. All are safe for colour-blind readers.
SEQUENTIAL = ("#ffffe5", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84")
DIVERGING = ("#2166ac", "#67a9cf", "#d1e5f0", "#f7f7f7", "#fddbc7", "#ef8a62", "#b2182b")
OTHER_SIGN = (SEQUENTIAL[0], "#fdae6a", "#d84801")  # for a few cells on the other side of zero
# For strips of numbers. None starts from white or passes through grey, which would look missing.
STRIP_RAMPS = (
    ("#fcc5c0", "#f768a1", "#ae017e", "#49006a"),
    ("#d9f0a3", "#78c679", "#238443", "#004529"),
    ("#fee391", "#fe9929", "#cc4c02", "#662506"),
)
PALETTES: dict[str, tuple[str, Sequence[str]]] = {
    "auto": ("What suits the table", ()),
    "blues": ("Yellow to blue", SEQUENTIAL),
    "reds": ("Yellow to red", ("#ffffcc", "#fed976", "#fd8d3c", "#e31a1c", "#800026")),
    "greens": ("White to green", ("#f7fcf5", "#c7e9c0", "#74c476", "#238b45", "#00441b")),
    "purples": ("White to purple", ("#f7fcfd", "#bfd3e6", "#8c96c6", "#88419d", "#4d004b")),
    "grey": ("White to black", ("#ffffff", "#111111")),
    "viridis": (
        "Viridis",
        ("#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725"),
    ),
    "magma": (
        "Magma",
        (
            *("#000004", "#1d1147", "#51127c", "#832681", "#b73779"),
            *("#e75263", "#fc8961", "#fec488", "#fcfdbf"),
        ),
    ),
    "cividis": (
        "Cividis",
        ("#00224e", "#2a3f6d", "#575d6d", "#7d7c78", "#a59c74", "#d2c060", "#fee838"),
    ),
    "diverging": ("Blue, white, red", DIVERGING),
    "brown_teal": (
        "Brown, white, teal",
        ("#8c510a", "#d8b365", "#f6e8c3", "#f5f5f5", "#c7eae5", "#5ab4ac", "#01665e"),
    ),
    "purple_orange": (
        "Purple, white, orange",
        ("#542788", "#998ec3", "#d8daeb", "#f7f7f7", "#fee0b6", "#f1a340", "#b35806"),
    ),
}
DIVERGING_PALETTES = ("diverging", "brown_teal", "purple_orange")

# Of the first twelve, four are Okabe and Ito's. The others were chosen together, and each of the
# rest in turn, to lie as far as can be from the others, from white and from MISSING, in normal
# vision and in each kind of colour blindness (see vision.py).
CATEGORIES = (
    *("#d55e00", "#56b4e9", "#99bb33", "#aa3377", "#0072b2", "#5533aa", "#ffaaaa", "#f0e442"),
    *("#004400", "#aaddff", "#775522", "#660055", "#8888ff", "#66ffaa", "#dd88bb", "#116655"),
    *("#00ddcc", "#880022", "#559955", "#440088", "#bbaa77", "#7766dd", "#cccc77", "#aa77bb"),
    *("#663344", "#882288", "#885599", "#996644", "#ee6666", "#bbbbff", "#3399dd", "#aa9922"),
    *("#bb5577", "#4455bb", "#77cc99", "#eebbdd", "#bbee77", "#333366", "#558800", "#008899"),
)
SAFE_CATEGORIES = 12  # so many of the first stay apart for colour-blind readers too
# For cells of categories. The first four are unlike the blue and the red of numbers beside them.
# The rest were chosen as those above were. All stay apart for colour-blind readers.
UNORDERED = (
    *("#ede3c8", "#7744aa", "#e6a817", "#116655", "#88bbff", "#440055"),
    *("#bb7700", "#aabb88", "#6688ee", "#004400", "#aaddff", "#553377"),
)
ORDERED = (
    "#e8f3cf",
    "#8fcf86",
    *STRIP_RAMPS[1][2:],
)  # starts as pale as the commonest unordered one
# For thin lines, on which pale colours would vanish: Okabe and Ito's and Paul Tol's, yellows last.
LINES = (
    *("#d55e00", "#56b4e9", "#009e73", "#cc79a7", "#0072b2", "#999933"),
    *("#882255", "#44aa99", "#332288", "#661100", "#f0e442", "#e69f00"),
)
# On the Permutations page a hue is an item or a selection, so amounts there are grey.
LEVELS = ("#dcdcdc", "#484848")
SELECTIONS = ("#e6007e", "#8257ff")
MISSING, OUTSIDE = "#8c8c8c", "#d4d4d4"


def channels(colours: Sequence[str]) -> NDArray[np.uint8]:
    """Return a row of red, green and blue for each colour."""
    return np.frombuffer(bytes.fromhex("".join(c[1:] for c in colours)), np.uint8).reshape(-1, 3)


def along(ramp: Sequence[str], shares: Floats) -> list[str]:
    """Return the colours at these shares of the way along evenly spaced stops."""
    stops, places = channels(ramp), shares * (len(ramp) - 1)
    mixed = np.column_stack([np.interp(places, np.arange(len(ramp)), c) for c in stops.T])
    return [f"#{colour.tobytes().hex()}" for colour in np.rint(mixed).astype(np.uint8)]
