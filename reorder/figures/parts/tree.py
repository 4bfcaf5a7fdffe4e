"""A dendrogram, with its leaves towards the cells."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from reorder import ordering
from reorder.figures import svg
from reorder.figures.parts.track import HAIRLINE, LINE, Band, Track
from reorder.matrix import Floats, Indices

# In font sizes. A narrower branch is drawn as one line, since its forks would be a blot.
_NARROWEST_BRANCH = 0.25


@dataclass(frozen=True, eq=False)
class Tree:
    """Merge k joins two nodes into node n + k, and the nodes below n are places."""

    kind: ClassVar[str] = "tree"
    merges: Indices
    heights: Floats  # from 0 at the leaves to 1 at the highest merge

    @staticmethod
    def of(tree: ordering.Tree, order: Indices) -> "Tree":
        nodes = np.r_[ordering.positions(order), tree.size + np.arange(len(tree.merges))]
        heights = tree.heights.clip(0)
        return Tree(nodes[tree.merges], heights / (heights.max(initial=0) or 1))

    def draw(self, track: Track) -> Band:
        # Many leaves make many levels, and those need more room.
        wanted = track.font * float(np.clip(1.2 * np.log2(track.count), 3, 9))
        pad, room = 0.3 * track.font, min(wanted, max(0.1 * track.across, 36))
        out, along = [pad] * track.count, track.middles.tolist()
        first, last, steps = along.copy(), along.copy(), []
        for (a, b), height in zip(self.merges.tolist(), self.heights.tolist(), strict=True):
            first.append(min(first[a], first[b]))
            last.append(max(last[a], last[b]))
            along.append((along[a] + along[b]) / 2)
            if last[-1] - first[-1] < min(_NARROWEST_BRANCH * track.font, 0.05 * track.length):
                out.append(pad)
                continue
            out.append(pad + room * (0.02 + 0.98 * height))
            steps.append(f"M{out[a]:.5g} {along[a]:.7g}H{out[-1]:.5g}V{along[b]:.7g}H{out[b]:.5g}")
        width = max(HAIRLINE, min(track.stroke, track.cell / 4))
        lines = svg.path("".join(steps), LINE, width, **{"class": "dendrogram"})
        return Band(track.placed(lines), pad + room + width)
