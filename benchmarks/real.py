"""`auto` on published tables with a known answer, and what each of its rules is worth there."""

import pkgutil
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
from scipy.cluster import hierarchy

import reorder
from benchmarks import real_tables
from benchmarks.measuring import on_all_cores
from benchmarks.real_tables import RealTable
from scripts.sections import table

# Each rule's constant, a value that turns the rule off, and two others near the one in use.
_RULES = {
    "the global judge": ("candidates._GLOBAL_WEIGHT", 0, 0.3, 1),
    "series": ("candidates._SERIES", 2, 0.75, 0.95),
    "columns on one scale": ("prepare.scale_choice._UNLIKE_SPREADS", np.inf, 4, 10),
    "correlations without their sign": ("view_choice._PLANAR", 0, 0.7, 0.9),
    "communities in networks": ("communities._THINNEST", np.inf, 1.5, 3),
    "groups from valleys": ("naming._CLEAR", np.inf, 2, 3),
    "groups more modular than a cloud's": ("clouds._MORE_MODULAR", np.inf, 0.08, 0.13),
    "a curve inside the groups": ("naming._FOLLOWS", 2, 0.65, 0.8),
    "a curve through the table": ("naming._RUNS_THROUGH", 2, 0.78, 0.86),
    "uneven rings": ("naming._BENT", 2, 0.05, 0.15),
}


def figures_of(case: RealTable, ordering: reorder.Ordering) -> tuple[float, float, float]:
    return case.recovery(ordering), case.is_named(ordering), case.agreement(ordering.row_groups)


def _with_constant(folder: Path, change: tuple[str, float]) -> np.ndarray:
    """Tables × figures."""
    module, _, name = change[0].rpartition(".")
    path = f"reorder.{module}" if "." in module else f"reorder.methods.auto.{module}"
    with mock.patch.object(pkgutil.resolve_name(path), name, change[1]):
        cases = real_tables.load(folder)
        return np.array(
            [figures_of(c, reorder.seriate(c.values, scale="auto", axes="rows")) for c in cases]
        )


def _ward(case: RealTable) -> float:
    """On standardised columns, told the true number of groups."""
    if case.shape != "groups":
        return np.nan
    tree = hierarchy.linkage(np.nan_to_num(reorder.transform(case.values, "zscore").values), "ward")
    return case.agreement(hierarchy.fcluster(tree, len(set(case.truth)), "maxclust"))


def _if_known(figure: float, digits: int = 2) -> str:
    return "" if np.isnan(figure) else f"{figure:.{digits}f}"


def _written(figures: np.ndarray) -> list[str]:
    recovery, named, agreement = np.nanmean(figures, axis=0)
    return [f"{recovery:.3f}", f"{named:.0%}", f"{agreement:.2f}"]


def summary(cases: list[RealTable], figures: np.ndarray) -> str:
    (recovery, *rest) = _written(figures)
    in_r = np.mean([case.best_in_r for case in cases])  # of only some, it would not compare
    ward = np.nanmean([_ward(case) for case in cases])
    header = ["tables", "recovery", "R with hindsight", "named rightly", "ARI"]
    row = (len(cases), recovery, _if_known(in_r, 3), *rest, f"{ward:.2f}")
    return table([*header, "ARI of Ward, told the number"], [row])


def _rules(folder: Path, usual: np.ndarray) -> str:
    fields = np.array([case.field for case in real_tables.load(folder)])
    rows = []
    for rule, (constant, *values) in _RULES.items():
        changes = [(constant, value) for value in values]
        variants = np.array([usual, *on_all_cores(partial(_with_constant, folder), changes)])
        left_out = np.empty_like(usual)
        for field in set(fields):
            best = np.nanmean(variants[:, fields != field], axis=1).sum(axis=1).argmax()
            left_out[fields == field] = variants[best, fields == field]
        rows.append((rule, ", ".join(_written(variants[1])), ", ".join(_written(left_out))))
    return table(["rule", "without it", "chosen on the other fields"], rows)


def _row(case: RealTable, verdict: str, figures: np.ndarray) -> tuple[str, ...]:
    return (
        case.name.replace("_", " "),
        case.source,
        case.shape,
        verdict,
        f"{figures[0]:.2f}",
        _if_known(case.best_in_r),
        _if_known(figures[2]),
    )


def run(folder: Path) -> str:
    cases = real_tables.load(folder)
    verdicts = on_all_cores(
        partial(reorder.assess, scale="auto", resamples=1), [case.values for case in cases]
    )
    figures = np.array([figures_of(c, v.ordering) for c, v in zip(cases, verdicts, strict=True)])
    rows = map(_row, cases, [verdict.pattern for verdict in verdicts], figures)
    header = ["table", "source", "truth", "verdict", "recovery", "R with hindsight", "ARI"]
    return "\n\n".join([summary(cases, figures), table(header, rows), _rules(folder, figures)])
