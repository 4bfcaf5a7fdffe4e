"""The studies of the two papers, each in full and in a form that takes about a minute."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from reorder.errors import InputError
from reorder.experiments.plan import RECOVERY, Plan


class Preset(NamedTuple):
    title: str
    about: str
    grid: Mapping[str, Any]  # the fields of a Plan

    @property
    def plan(self) -> Plan:
        """Made only on demand, since a server's limits may refuse it."""
        return Plan(**self.grid)

    @property
    def is_within_limits(self) -> bool:
        try:
            return bool(self.plan)
        except InputError:
            return False


_METRICS = (RECOVERY, "moore_stress", "minimal_span_rows", "minimal_span_cols")
_FVS = {
    "patterns": ("simplex", "equi"),
    "widths": (0.05, 0.2),
    "sizes": ("100", "300", "500"),
    "noises": (0.0, 0.2, 0.4),
    "methods": ("fvs", "barycenter", "mds", "em", "cluster", "tsp"),
    "metrics": _METRICS,
    "repeats": 30,
}
_PSF = {
    "patterns": ("band", "circumplex"),
    "widths": (0.1, 0.2, 0.5, 1.0),
    "sizes": ("250", "500", "750", "1000"),
    "noises": (0.01, 0.05, 0.1, 0.3, 0.5),
    "methods": ("psf:steadying=0", "psf", "polar", "fastmap:steadying=0", "mds", "svd"),
    "metrics": _METRICS,
    "repeats": 50,
}
_ABOUT_FVS = (
    "Is sorting by averages (FVS) as good on gradients as slower methods? After Silva and others, "
    "2017; the sizes, widths and number of repeats are our choice."
)
_ABOUT_PSF = (
    "Does the quick polar sort (PSF) find bands and rings as well as the exact one? "
    "After Silva, 2021."
)

PRESETS = {
    "fvs-quick": Preset(
        "Gradients (FVS), quick", _ABOUT_FVS, _FVS | {"sizes": ("50", "100", "200"), "repeats": 5}
    ),
    "fvs": Preset("Gradients (FVS), in full", _ABOUT_FVS, _FVS),
    "psf-quick": Preset(
        "Bands and rings (PSF), quick",
        _ABOUT_PSF,
        _PSF | {"sizes": ("250", "500", "1000"), "repeats": 5},
    ),
    "psf": Preset("Bands and rings (PSF), in full", _ABOUT_PSF, _PSF),
}

# Small enough to be run while a newcomer waits.
EXAMPLE = Preset(
    "A small example",
    "Four methods on three synthetic patterns, whose true order is known.",
    {
        "patterns": ("band", "circumplex", "simplex"),
        "sizes": ("40",),
        "noises": (0.0, 0.15, 0.3, 0.45),
        "methods": ("polar", "olo", "mds", "fvs"),
        "repeats": 6,
    },
)
