"""Ways to disturb a pattern whose cells lie between 0 and 1."""

from collections.abc import Callable
from dataclasses import dataclass

from numpy.random import Generator

from reorder.matrix import Floats

_PEAK_COUNT = 10  # the mean count in a cell of value 1


@dataclass(frozen=True)
class Noise:
    name: str
    title: str
    add: Callable[[Floats, float, Generator], Floats]
    most: float = 1.0


def _salt_and_pepper(values: Floats, level: float, rng: Generator) -> Floats:
    hit = rng.choice(values.size, round(level * values.size), replace=False)
    noisy = values.copy()
    noisy.flat[hit] = rng.integers(0, 2, len(hit))
    return noisy


def _gaussian(values: Floats, level: float, rng: Generator) -> Floats:
    return values + rng.normal(0, level, values.shape)


def _faded(values: Floats, level: float) -> Floats:
    return (1 - level) * values + level / 2


def _binary(values: Floats, level: float, rng: Generator) -> Floats:
    return (rng.random(values.shape) < _faded(values, level)).astype(float)


def _poisson(values: Floats, level: float, rng: Generator) -> Floats:
    return rng.poisson(_PEAK_COUNT * _faded(values, level)).astype(float)


NOISES = {
    noise.name: noise
    for noise in (
        Noise("salt_pepper", "Cells replaced by 0 or 1 (salt and pepper)", _salt_and_pepper),
        Noise("gaussian", "Measurement error (Gaussian)", _gaussian, most=10.0),
        Noise("binary", "Present or absent (0/1 sampling)", _binary),
        Noise("poisson", "Counts (Poisson)", _poisson),
    )
}
