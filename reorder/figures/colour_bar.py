"""What the colour bar says: its title, and its ticks in the unit that the reader knows."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import TypeVar

import numpy as np

from reorder._support.wording import number, quoted
from reorder.matrix import AXES
from reorder.prepare.scales import AS_GIVEN, Scaled

T = TypeVar("T")
Ticks = tuple[tuple[float, str], ...]  # a share of the bar, and a text

_MOST_STEPS = 6
_FEW_TICKS = 3  # a bar with so few gets ticks that are less round too
_LEAST_GAP = 0.15  # of the bar, so that neighbouring texts do not touch
_ROUNDING = 1e-9
_SAMPLE = 10_000
_MOST_LOGGED = 3  # lines that the title names; the methods paragraph names more


def typed_unit(table: Scaled) -> str:
    """Return the sign that all cells were typed with, such as "%", if the scale keeps that unit."""
    if table.quantity or not (table.scale.name in (AS_GIVEN, "log") or table.scale.keeps_unit):
        return ""
    units = {unit for axis in AXES for unit in table.matrix.units(axis)}
    return units.pop() if len(units) == 1 else ""


def title(table: Scaled) -> str:
    kind, unit = table.matrix.kind, typed_unit(table)
    held = table.quantity or ("value" if kind == "table" else kind)
    text = table.scale.legend.format(held[0].upper() + held[1:])
    if unit == "%":
        unit = "percentage points" if table.scale.keeps_unit else ""  # else the ticks have the sign
    if table.logged:
        return f"{text}, after a logarithm of {quoted(table.logged, _MOST_LOGGED)}"
    return f"{text}, in {unit}" if unit else text


def ticks(table: Scaled, low: float, high: float) -> Ticks:
    """Return round values along a bar from `low` to `high`, and any end that cells lie beyond."""
    if table.scale.name == "relative_shares":  # a difference of square roots means little to anyone
        usual = [(-low / (high - low), "usual")] if low < 0 < high else []
        return tuple(sorted(_spaced([(0.0, "smaller"), (1.0, "larger"), *usual]).items()))
    first, last = table.to_legend(low), table.to_legend(high)
    if not (first < last and low / 2 < high / 2):
        return ((0.5, _written(table, [first])[0]),)

    def placed(values: list[float]) -> list[tuple[float, float]]:
        with np.errstate(divide="ignore", invalid="ignore"):  # the logarithm of the least floats
            shares = [(table.from_legend(v) / 2 - low / 2) / (high / 2 - low / 2) for v in values]
        pairs = zip(shares, values, strict=True)
        return [(min(max(s, 0.0), 1.0), v) for s, v in pairs if -_ROUNDING < s < 1 + _ROUNDING]

    lowest, highest = table.matrix.extent
    beyond = {0.0: "≤ " * (lowest < low), 1.0: "≥ " * (highest > high)}
    ends = [(0.0, first), (1.0, last)]
    round_ones = placed([v for v in _round_values(table, first, last) if first <= v <= last])
    kept = _spaced([*(end for end in ends if beyond[end[0]]), *round_ones])
    if len(kept) < _FEW_TICKS:
        kept = _spaced([*kept.items(), *ends])
    shares = sorted(kept)
    texts = _written(table, [kept[share] for share in shares])
    return tuple((s, beyond.get(s, "") + text) for s, text in zip(shares, texts, strict=True))


def _spaced(candidates: list[tuple[float, T]]) -> dict[float, T]:
    """Keep each that has room beside the earlier ones."""
    kept: dict[float, T] = {}
    for share, what in candidates:
        if all(abs(share - other) >= _LEAST_GAP for other in kept):
            kept[share] = what
    return kept


def _round_values(table: Scaled, first: float, last: float) -> Iterator[float]:
    """Yield them in the legend's unit, the roundest first."""
    if not math.isfinite(last):
        return
    own = table.own_values.ravel()[:_SAMPLE]
    is_counted = table.scale.name in (AS_GIVEN, "log") and typed_unit(table) != "%"
    finest = 1.0 if is_counted and not (np.nan_to_num(own) % 1).any() else np.finfo(float).tiny
    if table.scale.name in ("log", "shares") and last > 10 * first:
        yield 0.0
        top = math.floor(math.log10(last))
        bottom = math.floor(math.log10(table.log_unit)) if table.scale.name == "log" else top - 2
        powers = [10.0**k for k in range(top, min(bottom, top) - 1, -1)]
        leading = (1, 5, 2) if len(powers) <= _FEW_TICKS else (1,)
        yield from (m * power for m in leading for power in powers if m * power >= finest)
        return
    least = max(last / _MOST_STEPS - first / _MOST_STEPS, finest)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(m * power for m in (1, 2, 5, 10) if m * power >= least * (1 - _ROUNDING))
    multiples = range(math.floor(first / step), math.ceil(last / step) + 1)
    yield from (float(f"{k * step:.15g}") for k in sorted(multiples, key=abs))


def _written(table: Scaled, values: list[float]) -> list[str]:
    """Write them with three digits, or with as many more as it takes to show their steps."""
    sign = "%" if table.scale.name == "shares" else ""
    if typed_unit(table) == "%":
        values, sign = [100 * v for v in values], "" if table.scale.keeps_unit else "%"
    steps = [max(abs(a), abs(b)) / (b - a) for a, b in pairwise(values) if 0 < b - a < math.inf]
    digits = min(15, max(3, math.ceil(math.log10(max(steps, default=1))) + 1))
    return [number(value, digits) + sign for value in values]
