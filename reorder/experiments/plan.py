"""A grid of runs: every method on every synthetic table. See docs/experiments.md."""

from __future__ import annotations

import math
import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from reorder import limits
from reorder._support import checks
from reorder._support.wording import listing, quote
from reorder.errors import InputError
from reorder.experiments.generator import generate
from reorder.experiments.noise import NOISES
from reorder.experiments.patterns import PATTERNS
from reorder.matrix import Matrix
from reorder.methods.registry import get_method
from reorder.metrics.registry import get_metric

RECOVERY = "recovery"  # of the planted rows, by whichever metric suits the pattern

# A whole number has no decimals, so any of the world's marks between thousands is safe to drop.
_WHOLE = re.compile(r"\d{1,11}|[1-9]\d{0,2}([,.'’\s]\d{3}){1,3}")
_MOST_NAMED = 3  # patterns in one sentence

Variant = tuple[str, float | None, int | None]  # a pattern with its b and its k


class Case(NamedTuple):
    """One synthetic table."""

    pattern: str
    b: float | None
    k: int | None
    rows: int
    cols: int
    noise: float
    noise_kind: str
    repeat: int
    seed: int

    def matrix(self) -> Matrix:
        given = self._asdict()
        del given["repeat"]
        return generate(**given)


def whole_number(typed: str) -> int | None:
    """Read "1000" or "1,000", and return None for what is not a whole number."""
    return int(re.sub(r"\D", "", typed)) if _WHOLE.fullmatch(typed.strip()) else None


def shape_of(size: str) -> tuple[int, int]:
    """Read "100" as a square table, and "60x40" as its rows and columns."""
    sides = [whole_number(side) or 0 for side in re.split("[xX×*]", size)]
    if len(sides) > 2 or min(sides) < 2:
        raise InputError(f"A size is written as 100 or 60x40, from 2 up, and not as {quote(size)}.")
    limits.check_shape(sides[0], sides[-1])
    return sides[0], sides[-1]


def size_title(rows: int, cols: int) -> str:
    return f"{rows} × {cols}"


def method_and_settings(written: str) -> tuple[str, dict[str, Any]]:
    """ "psf", or with settings, "psf:steadying=0"."""
    name, *pairs = written.split(":")
    settings = {key: checks.typed(value) for key, _, value in (p.partition("=") for p in pairs)}
    get_method(name).resolve(settings)
    return name, settings


def method_title(written: str) -> str:
    name, settings = method_and_settings(written)
    if settings == {"steadying": 0}:
        return f"{get_method(name).title}, as published"
    return ", ".join([get_method(name).title, *(f"{k} {v}" for k, v in settings.items())])


def measure_title(name: str) -> str:
    return "Planted order found" if name == RECOVERY else get_metric(name).title


def better_end(measure: str) -> str:
    return "higher" if measure == RECOVERY else get_metric(measure).better


def variant_title(variant: Variant) -> str:
    name, b, k = variant
    title = PATTERNS[name].title
    return title + (f", width {b:g}" if b else f", {k} groups" if k else "")


@dataclass(frozen=True)
class Plan:
    patterns: Sequence[str] = ("band",)
    sizes: Sequence[str] = ("100",)
    noises: Sequence[float] = (0.0, 0.2, 0.4)
    methods: Sequence[str] = ("polar", "olo", "fvs")
    metrics: Sequence[str] = (RECOVERY, "moore_stress")
    repeats: int = 5
    widths: Sequence[float] = ()  # b, of the patterns that have one; empty for its default
    groups: Sequence[int] = ()  # k, likewise
    noise_kind: str = "salt_pepper"
    seed: int = 0

    def __post_init__(self) -> None:
        kind = NOISES[checks.one_of(self.noise_kind, NOISES, "The kind of noise")]
        cleaned: dict[str, list[Any]] = {
            "patterns": [checks.one_of(name, PATTERNS, "A pattern") for name in self.patterns],
            "sizes": [
                f"{n}x{p}" if n != p else str(n)
                for n, p in sorted(map(shape_of, map(str, self.sizes)), key=math.prod)
            ],
            "noises": sorted(
                checks.number(x, 0, kind.most, "A level of noise") for x in self.noises
            ),
            "methods": [name for name in self.methods if method_and_settings(name)],
            "metrics": [name for name in self.metrics if name == RECOVERY or get_metric(name)],
            "widths": [checks.number(b, 0.001, 10, "A width") for b in self.widths],
            "groups": [checks.whole_number(k, 1, None, "A number of groups") for k in self.groups],
        }
        for name, values in cleaned.items():
            if not values and name not in ("widths", "groups"):
                raise InputError(
                    f"Choose at least one of the {name.replace('noises', 'noise levels')}."
                )
            object.__setattr__(self, name, tuple(dict.fromkeys(values)))
        checks.whole_number(self.repeats, 1, None, "The number of repeats")
        checks.whole_number(self.seed, 0, 10**9, "The seed")
        runs = len(self.variants) * len(self.sizes) * len(self.noises) * len(self.methods)
        if runs * self.repeats > limits.RUNS.value:
            raise limits.RUNS.refusal(
                f"This makes {runs * self.repeats:,} runs", "Use fewer repeats"
            )

    @cached_property
    def variants(self) -> list[Variant]:
        found: list[Variant] = []
        for pattern in map(PATTERNS.__getitem__, self.patterns):
            widths = self.widths if pattern.b and self.widths else [pattern.b]
            groups = self.groups if pattern.k and self.groups else [pattern.k]
            found += [(pattern.name, b, k) for b in widths for k in groups]
        return found

    @property
    def tables_of_a_variant(self) -> int:
        return len(self.sizes) * len(self.noises) * self.repeats

    def named_alike(self, statements: Mapping[Variant, str]) -> dict[str, str]:
        """For each distinct statement, name the patterns of which it is made."""
        alike: dict[str, list[str]] = {}
        for variant, said in statements.items():
            alike.setdefault(said, []).append(quote(variant_title(variant)))
        return {
            said: "every pattern"
            if len(titles) == len(self.variants) > 1
            else listing(titles, _MOST_NAMED)
            for said, titles in alike.items()
        }

    @cached_property
    def _settings(self) -> list[tuple[Any, ...]]:
        return [
            (*variant, *shape_of(size), noise, self.noise_kind)
            for variant, size, noise in product(self.variants, self.sizes, self.noises)
        ]

    def __len__(self) -> int:
        return len(self._settings) * self.repeats * len(self.methods)

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def run(self, number: int) -> tuple[Case, str]:
        """A run's table and method. The whole grid comes before any repeat of it, so unfinished
        results cover it evenly."""
        table, method = divmod(number, len(self.methods))
        repeat, setting = divmod(table, len(self._settings))
        return self.case(self._settings[setting], repeat + 1), self.methods[method]

    def case(self, setting: tuple[Any, ...], repeat: int) -> Case:
        """A table's seed does not depend on what else is in the grid."""
        seed = zlib.crc32(repr((self.seed, *setting, repeat)).encode())
        return Case._make((*setting, repeat, seed))
