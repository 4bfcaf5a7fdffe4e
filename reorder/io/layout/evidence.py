"""The one place where the evidence of all rules is weighed, and close calls become questions."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from reorder._support.wording import quoted
from reorder.io.options import Log

# Strengths add up, and a negative one speaks against its role. The usual reading weighs between a
# sign and strong evidence. So a hint changes nothing, a sign raises a question, strong evidence
# changes the reading and raises a question, and proof changes it with only a note.
HINT, SIGN, STRONG, PROOF = 1, 2, 3, 4
_USUAL = SIGN + 0.5

_AS = {"value": "As values", "annotation": "As annotations"}  # any other role is "Left out"


@dataclass(frozen=True)
class Evidence:
    role: Any  # of a column or a row, or one of the ways to read something else
    reason: str  # as the user is to read it
    strength: int
    places: Iterable[int] = ()  # the columns or rows that it is about
    is_heading: bool = False  # it rests on a name, and not on the cells


@dataclass(frozen=True)
class Verdict:
    roles: tuple[Any, ...]  # the one that won, and then any that came close
    unusual: Any  # the role with most weight other than the usual one, even if it lost
    reason: str  # the strongest for that

    @property
    def role(self) -> Any:
        return self.roles[0]

    @property
    def is_close(self) -> bool:
        return len(self.roles) > 1


def weigh(usual: Any, evidence: Iterable[Evidence]) -> Verdict:
    """Return the role with most weight. Names alone can raise a question, but never win."""
    found = sorted(evidence, key=lambda each: -each.strength)
    weights: dict[Any, float] = defaultdict(float, {usual: _USUAL})
    for each in found:
        weights[each.role] += each.strength
    seen = {each.role for each in found if each.strength > 0 and not each.is_heading}
    for role in weights.keys() - seen - {usual}:
        weights[role] = min(weights[role], SIGN)
    ranked = sorted(weights, key=lambda role: -weights[role])
    roles = tuple(role for role in ranked if weights[ranked[0]] - weights[role] < HINT)
    unusual = next((role for role in ranked if role != usual), None)
    return Verdict(
        roles, unusual, next((each.reason for each in found if each.role == unusual), "")
    )


def weigh_each(usual: str, evidence: Iterable[Evidence]) -> dict[int, Verdict]:
    """Return a verdict on each column, or each row, that the evidence is about."""
    by_place = defaultdict(list)
    for each in evidence:
        for place in each.places:
            by_place[int(place)].append(each)
    return {place: weigh(usual, by_place[place]) for place in sorted(by_place)}


def report(
    verdicts: dict[int, Verdict], lines: str, names: Callable[[list[int]], Sequence[str]], log: Log
) -> None:
    """Note which "columns" or "rows" hold no values, and ask about the close calls."""
    alike = defaultdict(list)
    for place, verdict in verdicts.items():
        if verdict.roles != ("value",):
            alike[verdict].append(place)
    for verdict, places in alike.items():
        called, is_sum = names(places), "summary" in verdict.roles
        where = (
            "among the values, though perhaps"
            if verdict.role == "value"
            else "out of the values, as"
        )
        noun = "" if lines == "columns" else "the rows " if len(called) > 1 else "the row "
        text = f"Kept {where} {verdict.reason}: {noun}{quoted(called)}."
        if not verdict.is_close or (is_sum and log.options.totals):
            log.notes += [text] if verdict.role != "value" else []
            continue
        readings = readings_of(verdict.roles, lines, places if lines == "columns" else called, log)
        log.flag("totals" if is_sum else f"value_{lines}", text, readings)


def readings_of(roles: Sequence[str], lines: str, which: Sequence[Any], log: Log) -> dict[str, Any]:
    """Return, by its name, the keywords that give each of these roles to some columns or rows."""
    options = {_AS.get(r, "Left out"): f"{r if r in _AS else 'left_out'}_{lines}" for r in roles}
    return {n: {o: [*getattr(log.options, o), *dict.fromkeys(which)]} for n, o in options.items()}
