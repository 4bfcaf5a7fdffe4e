"""The distances between each row and the next."""

import numpy as np

from reorder.matrix import Axis, Floats
from reorder.metrics.base import Arrangement


def _steps(arrangement: Arrangement, axis: Axis) -> Floats:
    items, order = arrangement.along(axis)
    return items.steps(order) * items.unit


def minimal_span(arrangement: Arrangement, axis: Axis) -> float:
    return float(arrangement.once(_steps, axis).sum())


def lazy_span(arrangement: Arrangement, axis: Axis) -> float:
    steps = arrangement.once(_steps, axis)
    return float(np.arange(len(steps), 0, -1) @ steps)
