"""Synthetic lists of records for the example gallery. No figure in them was measured."""

from collections.abc import Callable
from itertools import combinations

import numpy as np
import pandas as pd

_CITIES = {  # latitude and longitude
    "Paris": (48.86, 2.35),
    "Arles": (43.68, 4.63),
    "Rome": (41.90, 12.50),
    "Venice": (45.44, 12.33),
    "Berlin": (52.52, 13.40),
    "Munich": (48.14, 11.58),
}
# Detour over the direct line, km an hour, hours of waiting, fare a km, and base fare.
_MODES = {
    "train": (1.25, 135, 0.5, 0.11, 12),
    "bus": (1.3, 70, 0.3, 0.05, 6),
    "plane": (1.05, 700, 3.0, 0.07, 70),
}
_CROPS = {
    "vegetable": ("lettuce", "tomato", "bean", "celery", "spinach", "pepper", "cucumber", "leek"),
    "fruit": ("apple", "grape", "peach", "strawberry", "pear", "orange"),
}
_COURSES = {
    "science": ("Algebra", "Calculus", "Statistics", "Physics", "Chemistry", "Biology"),
    "humanities": ("History", "Literature", "Philosophy", "Geography"),
    "arts": ("Music", "Drawing", "Drama"),
}


def trip(seed: int = 0) -> pd.DataFrame:
    """Fares and times that grow with the great-circle distance between six real cities."""
    rng, lines = np.random.default_rng(seed), []
    for a, b in combinations(_CITIES, 2):
        (north_a, east_a), (north_b, east_b) = np.radians([_CITIES[a], _CITIES[b]])
        across = np.cos(north_a) * np.cos(north_b) * np.cos(east_a - east_b)
        direct = 6371 * np.arccos(np.sin(north_a) * np.sin(north_b) + across)
        for mode, (detour, speed, wait, rate, base) in _MODES.items():
            km, (slow, dear) = direct * detour, rng.lognormal(0, [0.12, 0.25])
            if mode != "plane" or direct > 450:
                fare, hours = (base + rate * km) * dear, (wait + km / speed) * slow
                lines.append((a, b, mode, round(fare), round(hours, 1), round(km)))
    return pd.DataFrame(lines, columns=["from", "to", "mode", "fare", "hours", "km"])


def residues(seed: int = 0, records: int = 2400) -> pd.DataFrame:
    """Made-up pesticides in crops. The most often found is not the one with the most residue,
    and some pairs have no limit."""
    rng = np.random.default_rng(seed)
    crops = [(crop, kind) for kind, names in _CROPS.items() for crop in names]
    kinds = np.resize(["fungicide", "insecticide", "herbicide"], 30)
    names = np.array([f"{kind} {chr(ord('A') + k // 3)}" for k, kind in enumerate(kinds)])
    common = rng.permutation(1 / np.arange(2, len(names) + 2))
    i = rng.choice(len(names), records, p=common / common.sum())
    j = rng.choice(len(crops), records, p=rng.dirichlet(np.full(len(crops), 4)))
    usual = rng.lognormal(-3, 0.9, len(names))[i] * rng.lognormal(0, 0.5, len(crops))[j]
    limits = rng.choice([0.05, 0.2, 0.5, 1, 2, np.nan], (len(names), len(crops)))
    return pd.DataFrame(
        {
            "pesticide": names[i],
            "crop": [crops[k][0] for k in j],
            "residue": np.round(0.001 + usual * rng.lognormal(0, 0.9, records), 3),
            "limit": limits[i, j],
            "kind": kinds[i],
            "category": [crops[k][1] for k in j],
            "city": rng.choice(["City A", "City B", "City C"], records),
            "year": rng.choice([2013, 2014, 2015], records),
        }
    )


def grades(seed: int = 0, students: int = 40) -> pd.DataFrame:
    """Numbered students, each of whom takes some of the courses."""
    rng = np.random.default_rng(seed)
    courses = [(course, field) for field, names in _COURSES.items() for course in names]
    ease, popularity = rng.normal(0, 6, len(courses)), rng.uniform(0.3, 0.95, len(courses))
    lines = [
        (f"student {i + 1}", course, int(np.clip(rng.normal(skill + ease[j], 7), 20, 100)), field)
        for i, skill in enumerate(rng.normal(72, 10, students))
        for j, (course, field) in enumerate(courses)
        if rng.random() < popularity[j]
    ]
    frame = pd.DataFrame(lines, columns=["student", "course", "grade", "field"])
    return frame.assign(term=rng.choice(["autumn", "spring"], len(frame)))


GENERATORS: dict[str, Callable[[], pd.DataFrame]] = {
    "trip": trip,
    "residues": residues,
    "grades": grades,
}
