"""Say which method is ahead on which pattern, and whether that is beyond chance."""

from collections.abc import Sequence

import pandas as pd

from reorder._support.wording import count, listing
from reorder.experiments.contests import Contest, Contests, contests
from reorder.experiments.plan import Plan, Variant, method_title

# The conclusion must be read at a glance, and the table under it marks every method anyway.
_MOST_NAMED = 3  # methods in one list
_MOST_IN_FULL = 3  # sentences; any more do not name the rivals, so that more of them merge
_WHERE = "{where}"


def sentences(plan: Plan, runs: pd.DataFrame, measure: str) -> list[str]:
    found = contests(plan, runs, measure)
    is_finished = len(runs) == len(plan)
    if not found:
        return [f"No table has this measure for every method{'' if is_finished else ' yet'}."]
    if all(len(result.means) == 1 for result in found.values()):
        return ["Only one method has results, so there is nothing to compare it with."]
    if not is_finished:
        # No test is reported: one that is repeated as the runs come in would often find a winner.
        so_far = _grouped(plan, {variant: _standing(result) for variant, result in found.items()})
        return [
            "Not all runs are done, so there is no conclusion yet.",
            f"So far, {'; '.join(so_far)}.",
        ]
    for names_rivals in (True, False):
        said = _grouped(plan, {each: _verdict(own, names_rivals) for each, own in found.items()})
        if len(said) <= _MOST_IN_FULL:
            break
    return said + _under_heavy_noise(plan, runs, measure, found)


def _grouped(plan: Plan, statements: dict[Variant, str]) -> list[str]:
    return [said.replace(_WHERE, where) for said, where in plan.named_alike(statements).items()]


def _named(methods: Sequence[str]) -> str:
    return listing(map(method_title, methods), _MOST_NAMED)


def _standing(result: Contest) -> str:
    if len(result.means) == 1:
        return f"{_named(result.ahead)} alone has results on {_WHERE}"
    if len(result.ahead) == 1:
        return f"{_named(result.ahead)} is ahead on {_WHERE}"
    return f"{_named(result.ahead)} tie on {_WHERE}"


def _verdict(result: Contest, names_rivals: bool) -> str:
    if not result.leads:
        return f"{_standing(result)}."
    if result.tables == 1:
        return f"{_standing(result)}, but one table cannot rule out chance."
    if result.is_decided:
        return f"{_named(result.ahead)} is best on {_WHERE}, beyond chance."
    if not result.unsure:
        return f"{_standing(result)}, and are ahead of the rest beyond chance."
    whose = "its" if len(result.ahead) == 1 else "their"
    unsure = result.unsure
    rivals = _named(unsure) if len(unsure) == 1 else count(len(unsure), "other method")
    lead = f"{whose} lead over {rivals}" if names_rivals else f"{whose} lead"
    return f"{_standing(result)}, but {lead} could be chance."


def _under_heavy_noise(
    plan: Plan, runs: pd.DataFrame, measure: str, overall: Contests
) -> list[str]:
    noise = plan.noises[-1]
    upsets = {
        variant: f"At noise {noise:g}, {_named(result.ahead)} is best on {_WHERE}, beyond chance."
        for variant, result in contests(plan, runs[runs["noise"] == noise], measure).items()
        if result.is_decided
        and variant in overall
        and result.means.keys() == overall[variant].means.keys()  # or a rival failed here
        and not (overall[variant].is_decided and overall[variant].ahead == result.ahead)
    }
    return _grouped(plan, upsets)
