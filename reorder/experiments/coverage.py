"""Say which tables an experiment's means leave out, because a method has no result on them."""

import pandas as pd

from reorder._support.wording import listing
from reorder.experiments.contests import TABLE, compared, of_variant
from reorder.experiments.plan import Plan, method_title, size_title

_MOST_SETTINGS = 3  # pairs of a size and a level of noise; any more are counted by size alone


def sentences(plan: Plan, runs: pd.DataFrame, measure: str) -> list[str]:
    """Give a sentence for each way in which patterns lack results, and none if none does."""
    gaps = {each: _gaps(plan, of_variant(runs, each), measure) for each in plan.variants}
    alike = plan.named_alike({variant: said for variant, said in gaps.items() if said})
    return [f"On {where}, {said}." for said, where in alike.items()]


def _gaps(plan: Plan, runs: pd.DataFrame, measure: str) -> str:
    is_lacking = runs[measure].isna()
    if not is_lacking.any():
        return ""
    if is_lacking.all():
        has_failed = (runs["error"] != "").all()
        return "every run failed" if has_failed else "this measure has no value"
    takes_part = runs["method"].isin(runs["method"][~is_lacking])
    said = []
    if len(absent := runs[~takes_part]):
        said.append(f"the comparison leaves out {_methods(absent)}, whose runs all {_fate(absent)}")
    if len(missed := runs[takes_part & is_lacking]):
        covered = compared(runs, measure).drop_duplicates(TABLE)
        whose = "" if set(missed["method"]) == set(plan.methods) else f" of {_methods(missed)}"
        said.append(
            f"the means cover {len(covered):,} of the {plan.tables_of_a_variant:,} tables: runs"
            f"{whose} {_fate(missed)} on {_described(missed.drop_duplicates(TABLE), covered)}"
        )
    return "; and ".join(said)


def _methods(runs: pd.DataFrame) -> str:
    return listing(map(method_title, runs["method"].unique()))


def _fate(lacking: pd.DataFrame) -> str:
    return " or ".join(sorted({"failed" if why else "gave no value" for why in lacking["error"]}))


def _described(left_out: pd.DataFrame, covered: pd.DataFrame) -> str:
    """Name whole sizes and levels of noise first, and then count what remains."""
    if covered.empty:
        return "each of them"
    left_out, covered = (
        tables.assign(size=list(map(size_title, tables["rows"], tables["cols"])))
        for tables in (left_out, covered)
    )
    parts = []
    for column, form in (("size", "of size {}"), ("noise", "at noise {:g}")):
        is_whole = ~left_out[column].isin(covered[column])
        parts += [
            f"all tables {form.format(value)}" for value in left_out[column][is_whole].unique()
        ]
        left_out = left_out[~is_whole]
    settings = left_out.groupby(["size", "noise"], sort=False).size()
    if len(settings) > _MOST_SETTINGS:
        sizes = left_out.groupby("size", sort=False).size()
        parts += [f"{n:,} of size {size}" for size, n in sizes.items()]
    else:
        parts += [f"{n:,} of size {size} at noise {x:g}" for (size, x), n in settings.items()]
    return listing(parts, len(parts))
