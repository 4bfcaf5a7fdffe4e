"""Variables whose codes have labels, as Stata and SPSS store them, and R when it imports those."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reorder._support.wording import count, listing, quote
from reorder.io.formats.frames import Column
from reorder.io.options import Log

# So many variables with the same labels are answers on one scale, and keep their numbers.
_ONE_SCALE = 3
_NO_ANSWER = re.compile(
    r"(?i)\W*((i )?(do(es)?( ?n['’]?t| not) (know|apply)|can(['’]?t|not) (choose|say))\b.*"
    r"|(refus(ed|al)|declined)( to answer)?|prefer not\b.*|no (answer|opinion|response|data)"
    r"|not (applicable|answered|asked|ascertained|available|stated)\b.*|inapplicable\b.*"
    r"|(system )?missing|unknown|skipped|dk|n/?a|dk ?/ ?(na|ref\w*)|iap"
    r"|wei(ß|ss) nicht|keine angabe|ne sait pas|nsp|no sabe|no contesta|ns ?/ ?nc)\W*"
)
# By custom, the codes for no answer are negative, or the highest that their digits allow.
_CUSTOMARY_CODE = re.compile(r"-\d+|9*[789]|9+6|66+|77+|88+")
_GRADED = re.compile(
    r"(?i)agree|satisf|likely|important|\b(strongly|very|somewhat|slightly|fairly|extremely|not at"
    r" all|a little|a lot|never|rarely|seldom|sometimes|often|always|poor|fair|good|excellent|low"
    r"|medium|high|mild|moderate|severe)\b"
)
_LONGEST_LABEL = 120  # characters that are matched, which is all that SPSS allows


@dataclass(frozen=True, eq=False)
class Variable:
    name: str
    cells: Sequence[Any]  # None where missing
    labels: Mapping[Any, str]
    measure: str = ""  # "nominal", "ordinal" or "scale", where the file says


def columns_of(variables: Sequence[Variable], log: Log) -> list[Column]:
    shared = Counter(str(variable.labels) for variable in variables)
    # SPSS calls a variable nominal until it is told otherwise, so without labels that counts only
    # in a file that tells its variables apart.
    trusts_measures = any(v.measure != "nominal" and _holds_numbers(v) for v in variables)
    columns, missing = [], Counter[tuple[Any, str]]()
    for variable in variables:
        if not variable.labels and not (trusts_measures and variable.measure == "nominal"):
            columns.append(Column.of(variable.name, variable.cells))
            continue
        column, unanswered = _column(variable, shared[str(variable.labels)] >= _ONE_SCALE)
        columns.append(column)
        missing.update((cell, unanswered[cell]) for cell in variable.cells if cell in unanswered)
    if missing:
        named = (f"{_written(code)} ({quote(label)})" for code, label in missing)
        log.notes.append(
            f"Read {count(missing.total(), 'cell')} as missing, since the file's labels show "
            f"that they hold no answer: {listing(named)}."
        )
    return columns


def _holds_numbers(variable: Variable) -> bool:
    return any(isinstance(cell, int | float) for cell in variable.cells)


def _written(code: Any) -> str:
    return "" if code is None else repr(code).removesuffix(".0") if code != str(code) else code


def _column(variable: Variable, is_shared: bool) -> tuple[Column, dict[Any, str]]:
    """Return it with the labels of those codes that were taken for missing."""
    labels, found = variable.labels, set(variable.cells) - {None, ""}
    if not labels and not (len(found) > 2 and _are_codes(found, len(variable.cells))):
        return Column.of(variable.name, variable.cells), {}
    unanswered = _unanswered(labels, found)
    codes = sorted((found | labels.keys()) - unanswered.keys())
    answers = [labels[code][:_LONGEST_LABEL] for code in codes if code in labels]
    is_graded = 2 * sum(bool(_GRADED.search(answer)) for answer in answers) > len(answers)
    is_complete = bool(answers) and found <= labels.keys()
    is_nominal = variable.measure == "nominal" and not is_graded and len(codes) > 2
    # Labels for only a few special values, or for the ends of a scale, leave it a measurement.
    is_named = is_nominal and (not answers or 2 * len(answers) > len(codes))
    if is_named or (is_complete and not is_shared) or not _holds_numbers(variable):
        ordered = is_graded or variable.measure == "ordinal"
        if not ordered:  # among names, "Don't know" is one more
            codes, unanswered = sorted(found | labels.keys()), {}
        words = {code: labels.get(code) or _written(code) for code in [*codes, *unanswered]}
        column = Column.of(variable.name, [words.get(cell, "") for cell in variable.cells])
        column = column.as_categories([words[code] for code in codes], ordered)
    else:
        texts = [unanswered.get(cell) or _written(cell) for cell in variable.cells]
        column = replace(Column.of(variable.name, texts), is_number=True)
    gaps = np.array([cell in unanswered for cell in variable.cells], bool)
    return replace(column, gaps=gaps), unanswered


def _are_codes(found: set[Any], cells: int) -> bool:
    """Whole numbers that repeat, unlike identifiers and measurements."""
    return 2 * len(found) <= cells and all(not isinstance(x, str) and x % 1 == 0 for x in found)


def _unanswered(labels: Mapping[Any, str], found: set[Any]) -> dict[Any, str]:
    """The codes whose labels say so, or which in any language stand apart as such codes do."""
    said = {code for code, label in labels.items() if _NO_ANSWER.fullmatch(label[:_LONGEST_LABEL])}
    numbers = sorted(x for x in (found | labels.keys()) - said if not isinstance(x, str))
    # "99 or older" is an answer.
    customary = [
        x
        for x in numbers
        if x in labels
        and _CUSTOMARY_CODE.fullmatch(_written(x))
        and not re.search(r"\d", labels[x])
    ]
    apart = _apart(numbers, customary, labels)
    return {code: label for code, label in labels.items() if code in said or code in apart}


def _apart(numbers: list[float], customary: list[float], labels: Mapping[Any, str]) -> set[float]:
    """Those at either end, beyond a gap that is wider than any among the answers."""
    rest = [x for x in numbers if x not in customary]
    if len(rest) < 2:
        return set()
    low, high = rest[0], rest[-1]
    step = np.diff([x for x in numbers if low <= x <= high]).max()
    for x in (x for x in customary if x > high):
        high = x if x - high <= step else high
    below = {x for x in customary if x < min(low, 0)}
    if below and (min(below) == -high or (low - max(below) <= step and set(rest) <= labels.keys())):
        below = set()  # the scale itself runs below 0
    # A lone digit may be the labelled end of a scale whose last steps nobody chose.
    above = {x for x in customary if x > high and (x > 9 or set(rest) <= labels.keys())}
    return below | above
