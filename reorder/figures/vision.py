"""How far apart colours look, in normal vision and to colour-blind readers."""

from collections.abc import Sequence

import numpy as np

from reorder.figures.palettes import channels
from reorder.matrix import Floats

# Normal vision, and then protanopia, deuteranopia and tritanopia as Machado, Oliveira and Fernandes
# (2009) simulate them on linear RGB.
_VISIONS = np.array(
    [
        np.eye(3),
        [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
        [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
        [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
    ]
)
# Ottosson's Oklab, in which equal distances look about equally large.
_TO_CONES = np.array([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]])
_TO_OKLAB = np.array(
    [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]]
)
# Black to white is 100. The closest two of Okabe and Ito's colours, which are the usual standard
# for colour-blind readers, are just over this far apart for them.
APART = 7.5


def _oklab(colours: Sequence[str]) -> Floats:
    shares = channels(colours) / 255
    linear = np.where(shares > 0.04045, ((shares + 0.055) / 1.055) ** 2.4, shares / 12.92)
    seen = (linear @ _VISIONS.transpose(0, 2, 1)).clip(0, 1)
    return 100 * np.cbrt(seen @ _TO_CONES.T) @ _TO_OKLAB.T


def distances(first: Sequence[str], second: Sequence[str]) -> Floats:
    """Return the distance of each pair of colours, in the vision in which it is least."""
    return np.linalg.norm(_oklab(first)[:, :, None] - _oklab(second)[:, None], axis=-1).min(axis=0)
