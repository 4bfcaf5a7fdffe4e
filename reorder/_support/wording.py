"""Small pieces of the sentences that users read."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence


def count(number: int, noun: str) -> str:
    """'1 row', '1,200 rows'."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def number(value: float, digits: int = 3) -> str:
    """As `formatNumber` in assets/dom.js writes it."""
    size = abs(value)
    if size and not 1e-4 <= size < 1e15:
        text = f"{value:.{digits}g}"
    else:
        decimals = max(0, digits - 1 - math.floor(math.log10(size or 1)))
        text = f"{value:,.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if decimals else text
    return f"−{text[1:]}" if value < 0 else text


def percent(share: float) -> str:
    """Never 0% or 100% for what is not."""
    if 0 < share < 0.001:
        return "under 0.1%"
    return "over 99%" if 0.99 < share < 1 else f"{share:.{1 if 0 < share < 0.1 else 0}%}"


def quote(text: object, longest: int = 50) -> str:
    """Users' text in quotation marks, on one line, cut short if need be."""
    line = " ".join(str(text).split())
    return f"“{line if len(line) <= longest else line[: longest - 1] + '…'}”"


def listing(words: Iterable[object], most: int = 5, last: str = "and") -> str:
    """'a, b and c', or 'a, b and 7 more'."""
    shown = [str(word) for word in words]
    if len(shown) > most:
        shown = [*shown[:most], f"{len(shown) - most:,} more"]
    if len(shown) < 2:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} {last} {shown[-1]}"


def quoted(texts: Iterable[object], most: int = 5) -> str:
    """A listing of users' texts."""
    return listing(map(quote, texts), most)


def choices(names: Iterable[object]) -> str:
    """Every allowed value: 'a, b or c'."""
    return listing(names, most=100, last="or")


def duration(seconds: float) -> str:
    """As exact as an estimate deserves."""
    if seconds < 55:
        return count(5 * max(1, round(seconds / 5)), "second")
    return (
        count(round(seconds / 60), "minute")
        if seconds < 5400
        else count(round(seconds / 3600), "hour")
    )


def distinct(labels: Sequence[str]) -> list[str]:
    """With its number after any label that is blank or repeats."""
    times = Counter(labels)
    return [
        label if times[label] == 1 and label.strip() else f"{label} (no. {k + 1})".strip()
        for k, label in enumerate(labels)
    ]
