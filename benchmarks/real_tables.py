"""A folder of published tables with a known order or grouping, and how a result is scored."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import rankdata, spearmanr
from sklearn.metrics import adjusted_rand_score

from reorder import Ordering

_NAMES = {"band": "line", "gradient": "line", "ring": "ring", "clusters": "groups"}


@dataclass(frozen=True, eq=False)
class RealTable:
    name: str
    field: str
    source: str
    shape: str  # "line", "ring" or "groups"
    values: np.ndarray  # without labels, which can give the truth away
    truth: np.ndarray
    best_in_r: float  # NaN if the catalogue does not give it

    def recovery(self, ordering: Ordering) -> float:
        """From about 0 for chance to 1."""
        measure = {"line": _of_line, "ring": _of_ring, "groups": _of_groups}[self.shape]
        return measure(self.truth[ordering.rows])

    def is_named(self, ordering: Ordering) -> bool:
        return _NAMES.get(ordering.pattern or "") == self.shape

    def agreement(self, groups: np.ndarray | None) -> float:
        """The adjusted Rand index. No groups at all score 0."""
        if self.shape != "groups":
            return np.nan
        return 0.0 if groups is None else adjusted_rand_score(self.truth, groups)


@cache
def load(folder: Path) -> list[RealTable]:
    """docs/benchmarks.md describes the folder."""
    return [
        RealTable(
            name,
            entry["field"],
            entry["credit"],
            entry["measure"],
            pd.read_csv(folder / f"{name}.csv", index_col=0).to_numpy(float),
            np.asarray(entry["truth"]),
            np.nan if (best := entry.get("r_best", ("", None))[1]) is None else best,
        )
        for name, entry in json.loads((folder / "catalogue.json").read_text("utf-8")).items()
    ]


def _of_line(truth: np.ndarray) -> float:
    places = np.arange(len(truth))
    return abs(spearmanr(truth, places)[0]) / spearmanr(np.sort(truth), places)[0]


def _of_ring(truth: np.ndarray) -> float:
    def fit(along: np.ndarray) -> float:
        """The first Fourier coefficients are the mean cosines at the best rotation, each way."""
        waves = np.fft.fft(np.exp(2j * np.pi * rankdata(along) / len(along)))
        return np.abs(waves[[1, -1]]).max()

    return fit(truth) / fit(np.sort(truth))


def _of_groups(truth: np.ndarray) -> float:
    sizes, best = [], []
    for group in np.unique(truth):
        places = np.flatnonzero(truth == group)
        counted = np.arange(len(places))
        hits, lengths = (part - part[:, None] + 1 for part in (counted, places))
        sizes.append(len(places))
        best.append(np.max(2 * hits[hits > 0] / (lengths[hits > 0] + len(places))))
    unsorted = np.average([2 * size / (size + len(truth)) for size in sizes], weights=sizes)
    return (np.average(best, weights=sizes) - unsorted) / (1 - unsorted)
