"""Recognise an axis that is given in an order of its own, such as months, years or doses.

The labels must both name such things and stand in their sequence. Shuffled months have no order
to keep, and neither have identifiers that merely count up.
"""

import re
import unicodedata
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from reorder._support.wording import listing
from reorder.matrix import AXES, Axis, Matrix
from reorder.prepare.mixed import has_unordered
from reorder.prepare.tolerances import ROUNDING

_FEWEST = 3  # labels; any two stand in sequence, forwards or backwards
_EXAMINED = 2000  # labels; a longer axis is judged by its start
# Outside these, a number is more likely a code or an amount than a year.
YEARS = range(1500, 2101)
# Fewer single letters, such as A, M, J, could spell a run of months by chance.
_FEWEST_INITIALS = 6
_MONTH_INITIALS = "jfmamjjasond" * 3  # a run may start in any month, and go on for two years
# A step through a cycle is short if it is at most a quarter of the way round.
_SHORT_STEP_PARTS = 4
_QUARTERS = 4  # without a year, Q1 and Q2 may be questions, unless there are just so many
_DATE_PARTS = _TIME_PARTS = 3  # year, month and day; hour, minute and second
# Uneven steps were chosen, as doses are, if the last is this many times the first. Identifiers
# with a few gaps widen less.
_WIDENING = 4
_FEWEST_RANGES = 2  # with both ends; one alone may be a code such as 1-2
_SAMPLE = 200  # rows, which are enough to tell whether columns are smooth
# The squared difference between neighbouring columns, over that between any two. In a series
# with an autocorrelation of 2/3 it is 1/3; in a shuffled one it is 1. Fewer columns than the
# second of these can be smooth by chance.
_SMOOTH, _FEWEST_TO_BE_SMOOTH = 1 / 3, 8

# In English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTHS = (
    "january januar janvier enero gennaio janeiro januari janner",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_WEEKDAYS = (
    "monday montag lundi lunes lunedi segunda maandag",
    "tuesday dienstag mardi martes martedi terca dinsdag",
    "wednesday mittwoch mercredi miercoles mercoledi quarta woensdag",
    "thursday donnerstag jeudi jueves giovedi quinta donderdag",
    "friday freitag vendredi viernes venerdi sexta vrijdag",
    "saturday samstag samedi sabado sabato zaterdag",
    "sunday sonntag dimanche domingo domenica zondag",
)
_SEASONS = ("spring", "summer", "autumn fall", "winter")
CYCLES = {"months": _MONTHS, "weekdays": _WEEKDAYS, "seasons": _SEASONS}

# Words that make a number a place along a scale, in a label or in the heading above the labels.
QUANTITIES = {
    "ages": "age aged ages alter edad",
    "doses": "dose doses dosage concentration conc",
    "years": "year years jahr annee ano anno",
    "times": "time hour hours day days week weeks wk month months quarter minute minutes second "
    "seconds zeit tag woche monat jour semaine mois dia semana mes",
    "depths": "depth altitude elevation",
    "steps along a scale": "temperature wavelength distance frequency decile quintile percentile",
}
# Each unit's size in the first of its kind, so that "30 min" comes before "1 h".
UNITS: dict[str, dict[str, float]] = {
    "times": {
        **dict.fromkeys(["s", "sec", "seconds"], 1),
        **dict.fromkeys(["min", "mins", "minutes"], 60),
        **dict.fromkeys(["h", "hr", "hrs", "hour", "hours", "hpi", "hpf"], 3600),
        **dict.fromkeys(["d", "day", "days", "dpi", "dpf"], 86_400),
        **dict.fromkeys(["w", "wk", "week", "weeks"], 604_800),
        **dict.fromkeys(["m", "mo", "month", "months"], 2_629_800),
        **dict.fromkeys(["y", "yr", "yrs", "year", "years"], 31_557_600),
    },
    "doses": {"pm": 1e-12, "nm": 1e-9, "um": 1e-6, "μm": 1e-6, "mm": 1e-3, "%": 1, "ppm": 1e-4}
    | {"ng": 1e-9, "ug": 1e-6, "μg": 1e-6, "mg": 1e-3, "g": 1, "ml": 1e-3, "gy": 1},
    "steps along a scale": {"mm": 1e-3, "cm": 1e-2, "m": 1, "km": 1e3, "hz": 1, "khz": 1e3},
}
_IDENTIFIER = re.compile(r"\b(id|no|nr|number|code|key|index)\b")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_WORD = re.compile(r"[^\W\d_]+|%")
_MEASURE = re.compile(r"((?:^-)?\d+(?:\.\d+)?)[ _]?([^\W\d_]*%?)")
_RANGE = re.compile(r"(\d+(?:\.\d+)?)\s*(?:-|–|to)\s*(\d+(?:\.\d+)?)")
_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}|\d{4}[-/m]\d\d?\b|\b\d\d?[-/]\d{4}|\d:\d\d")


def own_order(matrix: Matrix, axis: Axis) -> str | None:
    """What the labels are, such as "months", if they stand in an order of their own."""
    labels = [folded(label) for label in matrix.labels(axis)[:_EXAMINED]]
    if len(labels) < _FEWEST:
        return None
    heading = folded(matrix.corner).replace("_", " ") if axis == "rows" else ""
    rules: Sequence[Callable[[list[str], str], str | None]] = (_cycle, _dates, _measures, _ranges)
    # "Control" before the doses, or "Older" after the ages, is part of the sequence.
    start = 0 if _NUMBER.search(labels[0]) else 1
    stop = None if _NUMBER.search(labels[-1]) else -1
    inner = labels[start:stop]
    for some in (labels, inner) if _FEWEST <= len(inner) < len(labels) else (labels,):
        if found := next(filter(None, (rule(some, heading) for rule in rules)), None):
            return found
    is_numbered = all(map(_NUMBER.fullmatch, labels)) and _is_monotone(list(map(float, labels)))
    if axis == "cols" and matrix.kind == "table" and is_numbered and _is_smooth(matrix):
        return "numbered steps"
    return None


def free_axes(matrix: Matrix) -> str:
    """The `axes` of `seriate` that leaves every order of its own as it is."""
    rows, cols = (own_order(matrix, axis) is not None for axis in AXES)
    if rows and (cols or matrix.kind != "table"):
        return "none"
    return "cols" if rows else "rows" if cols and matrix.kind == "table" else "both"


def explain_held(matrix: Matrix, axes: str) -> str:
    """One sentence on the axes that `axes` holds, or "" if all are free."""
    held = [axis for axis in AXES if axes not in ("both", axis)]
    if not held:
        return ""
    names = {"rows": "rows", "cols": "columns"}
    kinds = dict.fromkeys(kind for axis in held if (kind := own_order(matrix, axis)))
    because = f", because they are {listing(kinds)}" if kinds else ""
    return f"The {listing(names[axis] for axis in held)} stay in the order given{because}."


def folded(label: str) -> str:
    decomposed = unicodedata.normalize("NFKD", label.strip().casefold())
    return "".join(letter for letter in decomposed if not unicodedata.combining(letter))


def _is_monotone(keys: Sequence[Any]) -> bool:
    pairs = list(pairwise(keys))
    return all(a < b for a, b in pairs) or all(a > b for a, b in pairs)


def place_in(cycle: Sequence[str], word: str) -> int | None:
    """Two letters are enough for a weekday ("Mo"), if they fit only one."""
    fits = [k for k, names in enumerate(cycle) if any(n.startswith(word) for n in names.split())]
    return fits[0] if len(fits) == 1 and len(word) >= 2 else None


def _cycle(labels: list[str], heading: str) -> str | None:
    """Months, weekdays or seasons, perhaps with a day or a year, or with words that all share."""
    initials = "".join(labels)
    if initials in _MONTH_INITIALS and len(labels) == len(initials) >= _FEWEST_INITIALS:
        return "months"
    words = [_WORD.findall(label) for label in labels]
    shared = set(words[0]).intersection(*words)
    own = [[word for word in each if word not in shared] for each in words]
    if any(len(each) != 1 for each in own):
        return None
    for name, cycle in CYCLES.items():
        if any(place_in(cycle, each[0]) is None for each in own):
            continue
        places = [place_in(cycle, each[0]) for each in own]
        for direction in (1, -1):
            steps = direction * np.diff(np.array(places)) % len(cycle)
            # Once round at most, or many times in short steps; alphabetical months are neither.
            if steps.sum() < len(cycle) or steps.max() <= len(cycle) // _SHORT_STEP_PARTS:
                return name
    return None


def _dates(labels: list[str], heading: str) -> str | None:
    """Dates, clock times, quarters and years, all written alike."""
    if len({re.sub(r"\d+", "0", label) for label in labels}) > 1:
        return None
    parts = np.array([[float(x) for x in re.findall(r"\d+", label)] for label in labels])
    if parts.size == 0:
        return None
    is_year = np.all((parts >= YEARS.start) & (parts < YEARS.stop), axis=0)
    is_quarter = re.search(r"\bq\d\b|\dq\d", labels[0]) and (
        is_year.any() or len(labels) == _QUARTERS
    )
    words = set(_WORD.findall(labels[0]))
    if all(map(_DATE.search, labels)):
        name = "times" if ":" in labels[0] and parts.shape[1] <= _TIME_PARTS else "dates"
    elif is_quarter:
        name = "quarters"
    elif is_year[0] and not _IDENTIFIER.search(" ".join([heading, *words])):
        name = "years"
    else:
        return None
    # Year first, day first, or month first.
    count = parts.shape[1]
    time_of_day = range(_DATE_PARTS, count)
    readings = [range(count), [*range(min(count, _DATE_PARTS))[::-1], *time_of_day]]
    if count >= _DATE_PARTS:
        readings.append([2, 0, 1, *time_of_day])
    return (
        name if any(_is_monotone(list(map(tuple, parts[:, list(r)]))) for r in readings) else None
    )


def _measures(labels: list[str], heading: str) -> str | None:
    """Numbers with a unit, or under a word such as age or dose, or in evenly widening steps."""
    found = [_MEASURE.search(label.replace(",", ".").replace("−", "-")) for label in labels]
    if not all(found):
        return None
    numbers = [float(match[1]) for match in found if match]
    words = [_WORD.findall(label) for label in labels]
    shared = set(words[0]).intersection(*words)
    is_bare = not any(words)
    for name, telling in QUANTITIES.items():
        is_told = shared.union(_WORD.findall(heading)) & set(telling.split())
        if is_told and (is_bare or shared) and _is_monotone(numbers):
            return name
    units = [match[2] for match in found if match]
    for name, sizes in UNITS.items():
        pairs = list(zip(numbers, units, strict=True))
        have_units = all(unit in sizes or number == 0 for number, unit in pairs)
        if have_units and _is_monotone([number * sizes.get(unit, 0) for number, unit in pairs]):
            return name
    is_scale = is_bare and not _IDENTIFIER.search(heading) and _is_graded(numbers)
    return "steps along a scale" if is_scale else None


def _is_graded(numbers: list[float]) -> bool:
    """0, 5, 10, 15 or 0, 1, 10, 100: someone chose these, whereas 1, 2, 3 may only count."""
    if len(numbers) <= _FEWEST or not _is_monotone(numbers):
        return False
    steps = np.diff(sorted(numbers))
    if np.allclose(steps, steps[0]):
        return bool(steps[0] != 1)
    never_narrow = np.all(np.diff(steps) > -ROUNDING * steps[1:])
    return bool(never_narrow and steps[-1] >= _WIDENING * steps[0])


def _ranges(labels: list[str], heading: str) -> str | None:
    """Bands such as 0-4, 5-9, 10-14, of which the first and the last may be open."""
    bands = [_RANGE.search(label) for label in labels]
    ends = [float(x) for band in bands if band for x in band.groups()]
    are_enough = len(ends) >= 2 * _FEWEST_RANGES
    is_closed_inside = all(bands[1:-1]) and are_enough and all(map(_NUMBER.search, labels))
    rises = all(a <= b for a, b in pairwise(ends)) and len(set(ends)) > 2
    return "ranges" if is_closed_inside and rises else None


def _is_smooth(matrix: Matrix) -> bool:
    """Numbered columns are steps of a series if each is much like the next."""
    if matrix.shape[1] < _FEWEST_TO_BE_SMOOTH or has_unordered(matrix):
        return False
    part = matrix.values[:: -(-matrix.shape[0] // _SAMPLE), :_EXAMINED]
    known = np.sort(part[~np.isnan(part)])
    ranks = np.where(np.isnan(part), len(known) / 2, np.searchsorted(known, part))
    between_any = 2 * ranks.var(axis=1).mean()
    return bool(np.square(np.diff(ranks, axis=1)).mean() < _SMOOTH * between_any)
