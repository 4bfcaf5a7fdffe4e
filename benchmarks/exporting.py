"""Saving a 1000 × 50 table as a PNG, beside seaborn's `clustermap`."""

import io
import warnings

import matplotlib
import numpy as np
import pandas as pd
import seaborn
from matplotlib import pyplot
from PIL import Image

import reorder
from benchmarks.measuring import duration, fastest
from reorder.exports.figures import figure_file
from reorder.figures.style import FigureStyle
from scripts.sections import table

_SIZES = {None: "none, with every label", "column": "column", "page": "page", "slide": "slide"}
_REPEATS = 3


def _in_seaborn(frame: pd.DataFrame, dpi: float, **options: object) -> float:
    """Time only the saving: the clustering and the layout are done before the clock starts."""
    with warnings.catch_warnings(action="ignore"):  # it recommends another package for clustering
        grid = seaborn.clustermap(frame, **options)
    seconds = fastest(lambda: grid.savefig(io.BytesIO(), format="png", dpi=dpi), _REPEATS)
    pyplot.close(grid.figure)
    return seconds


def run() -> str:
    matplotlib.use("agg")
    values = np.random.default_rng(0).normal(size=(1000, 50))
    matrix = reorder.Matrix(
        values, [f"gene {k}" for k in range(1000)], [f"s{k}" for k in range(50)]
    )
    picture, frame = reorder.plot(matrix, reorder.seriate(matrix, "olo")).picture, matrix.to_frame()
    rows = []
    for size, name in _SIZES.items():

        def save(size: str | None = size) -> bytes:
            return figure_file(picture, FigureStyle(size=size), "png")

        image = Image.open(io.BytesIO(save()))
        dpi, ours = round(image.info["dpi"][0]), fastest(save, _REPEATS)
        inches = image.width / dpi, image.height / dpi
        theirs = _in_seaborn(frame, dpi, figsize=inches, yticklabels="auto" if size else True)
        dots = f"{image.width:,} × {image.height:,}"
        rows.append((name, dots, duration(ours), duration(theirs), f"{theirs / ours:.1f}×"))
    header = ["size", "dots", "Reorder", f"seaborn {seaborn.__version__}", "speed-up"]
    return (
        f"{table(header, rows)}\n\nAt its own size of 10 × 10 inches, which names only some rows, "
        f"seaborn takes {duration(_in_seaborn(frame, 100))} at its usual 100 dots an inch, and "
        f"{duration(_in_seaborn(frame, 300))} at 300."
    )
