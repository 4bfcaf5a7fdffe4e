"""Recognise entries that have an order of their own, such as dates, doses or "low" to "high"."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from reorder._support.wording import quote
from reorder.prepare.annotation_numbers import numbers_in
from reorder.prepare.own_order import CYCLES, QUANTITIES, UNITS, YEARS, folded, place_in

# Each from its low end to its high one.
_GRADES = (
    "none|absent|no, very low, low|mild|weak|few|light, medium|moderate|mid|middle|intermediate|"
    "some, high|severe|strong|many|heavy, very high",
    "very small, small|short, medium, large|big|long|tall, very large",
    "before|pre|baseline, early, during|mid|middle, late, after|post",
    "never, rarely|seldom, sometimes|occasionally, often|frequently|usually, very often, always",
    "very poor|very bad, poor|bad, fair|average, good, very good, excellent",
    "strongly disagree, disagree, somewhat disagree, neutral|neither agree nor disagree, "
    "somewhat agree, agree, strongly agree",
)
_WORD, _DIGITS = re.compile(r"[^\W\d_]+"), re.compile(r"\d+")
_AMOUNT = re.compile(r"(?:^-)?\d+(?:[.,]\d+)?")
_RANGE = re.compile(r"\d\s*(-|–|to)\s*\d")
_BELOW, _ABOVE = re.compile(r"<|≤|under|below|less"), re.compile(r">|≥|\+|over|above|more")
_DATE = re.compile(r"(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:[ t,]+(.*))?")
_YEAR_AND_PART = re.compile(r"(\d{4})(?:[-/m]|[- ]?[qwh])(\d\d?)|[qwh]?(\d\d?)[-/ ](\d{4})")
_TIME = re.compile(r"(\d\d?):(\d\d)(?::(\d\d(?:\.\d*)?))?\s*([ap]m)?")
_MONTHS, _MOST_DAYS, _NOON = 12, 31, 12
_LAST_CENTURY = 69  # two-digit years from here on are before 2000, as in POSIX

Key = tuple[float, ...]


@dataclass(frozen=True)
class OwnOrder:
    keys: Sequence[Key]  # one for each entry, to sort by
    note: str = ""  # what was assumed


def order_of(entries: Sequence[str]) -> OwnOrder | None:
    """`entries` are distinct, and none is blank. Mere identifiers, such as "Site 2", have none."""
    texts = [folded(entry) for entry in entries]
    if dates := _dates(texts):
        return dates
    for rule in (_named_dates, _periods, _cycle, _grades, _measures):
        if keys := rule(texts):
            return OwnOrder(keys)
    return None


def _year(number: int) -> int:
    return number if number in YEARS else number + (2000 if number < _LAST_CENTURY else 1900)


def _seconds(text: str) -> float:
    if not (time := _TIME.search(text)):
        return 0.0
    hours = int(time[1]) % _NOON + _NOON * (time[4] == "pm") if time[4] else int(time[1])
    return 3600 * hours + 60 * int(time[2]) + float(time[3] or 0)


def _dates(texts: list[str]) -> OwnOrder | None:
    """Dates in figures. Where both day and month could come first, a note says which was taken."""
    found = [match for text in texts if (match := _DATE.fullmatch(text))]
    if len(found) < len(texts):
        return None
    readings = {"year": (1, 3, 4), "day": (4, 3, 1), "month": (4, 1, 3)}
    tried = ["month", "day"] if found[0][2] == "/" else ["day", "month"]
    valid: dict[str, list[Key]] = {}
    for first in ["year"] if int(found[0][1]) > _MOST_DAYS else tried:
        y, m, d = readings[first]
        keys = [(_year(int(f[y])), int(f[m]), int(f[d]), _seconds(f[5] or "")) for f in found]
        if all(1 <= key[1] <= _MONTHS and 1 <= key[2] <= _MOST_DAYS for key in keys):
            valid[first] = list(keys)
    if not valid:
        return None
    first, *_ = valid
    orders = {tuple(sorted(range(len(each)), key=each.__getitem__)) for each in valid.values()}
    doubt = (
        f"Dates such as {quote(texts[0])} were read with the {first} first. "
        "Write them as year-month-day if that is wrong."
    )
    return OwnOrder(valid[first], doubt if len(orders) > 1 else "")


def _named_dates(texts: list[str]) -> list[Key] | None:
    """Such as "March", "5 Mar 2021", "March 5, 2021" or "Mar-21"."""
    keys: list[Key] = []
    for text in texts:
        day = _TIME.sub("", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
        words, numbers = _WORD.findall(day), [int(x[:5]) for x in _DIGITS.findall(day)]
        if len(words) != 1 or (month := place_in(CYCLES["months"], words[0])) is None:
            return None
        years = [x for x in numbers if x in YEARS]
        if not years and (len(numbers) > 1 or re.fullmatch(r"\D+-\d\d", day)):
            years = numbers[-1:]
        for year in years[:1]:
            numbers.remove(year)
        keys.append((_year(years[0]) if years else 0, month, *numbers, _seconds(text)))
    return keys


def _periods(texts: list[str]) -> list[Key] | None:
    """Times of day, or parts of years such as "2021-03" and "Q1 2021"."""
    if all(map(_TIME.fullmatch, texts)):
        return [(_seconds(text),) for text in texts]
    found = [match for text in texts if (match := _YEAR_AND_PART.fullmatch(text))]
    keys: list[Key] = [(int(f[1] or f[4]), int(f[2] or f[3])) for f in found]
    return keys if len(keys) == len(texts) and all(key[0] in YEARS for key in keys) else None


def _complete(places: Sequence[int | None]) -> list[Key] | None:
    keys: list[Key] = [(place,) for place in places if place is not None]
    return keys if len(keys) == len(places) else None


def _cycle(texts: list[str]) -> list[Key] | None:
    tried = (_complete([place_in(cycle, text) for text in texts]) for cycle in CYCLES.values())
    return next(filter(None, tried), None)


def _grades(texts: list[str]) -> list[Key] | None:
    for grades in _GRADES:
        place = {w: k for k, step in enumerate(grades.split(", ")) for w in step.split("|")}
        keys = _complete([place.get(text) for text in texts])
        if keys and len(set(keys)) == len(set(texts)):
            return keys
    return None


def _measures(texts: list[str]) -> list[Key] | None:
    """Amounts with a unit ("30 min"), under a word such as "day", or in ranges ("<5", "5-9")."""
    found = [match[0] for text in texts if (match := _AMOUNT.search(text))]
    if len(found) < len(texts):
        return None
    amounts = numbers_in(found).tolist()
    sides = [bool(_ABOVE.search(text)) - bool(_BELOW.search(text)) for text in texts]
    words = [_WORD.findall(_ABOVE.sub("", _BELOW.sub("", text))) for text in texts]
    are_single = all(len(_AMOUNT.findall(text)) == 1 for text in texts)
    units = [each[0] if len(each) == 1 else "" for each in words]
    for sizes in UNITS.values():
        triples = list(zip(amounts, units, sides, strict=True))
        follow = all(text[0].isdigit() or side for text, side in zip(texts, sides, strict=True))
        if are_single and follow and all(unit in sizes or x == 0 for x, unit, _ in triples):
            return [(x * sizes.get(unit, 0), side) for x, unit, side in triples]
    shared = set(words[0]).intersection(*words)
    is_quantity = any(shared & set(telling.split()) for telling in QUANTITIES.values())
    are_ranges = all(side or _RANGE.search(text) for text, side in zip(texts, sides, strict=True))
    are_apart = len(set(zip(amounts, sides, strict=True))) == len(texts)
    if (are_single and (is_quantity or not any(words))) or (are_ranges and are_apart):
        return list(zip(amounts, sides, strict=True))
    return None
