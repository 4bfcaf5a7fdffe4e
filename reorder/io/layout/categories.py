"""Columns of words as values: answers on a scale, other categories, and presences."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

import numpy as np

from reorder._support.wording import count, listing, quote, quoted
from reorder.io.grid import mostly, part
from reorder.io.layout import families
from reorder.io.layout.column import FEW_LEVELS, Column, spread_out
from reorder.io.layout.evidence import PROOF, SIGN, STRONG, Evidence, readings_of, weigh
from reorder.io.layout.table import Table
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.vocabulary import BIPOLAR, UNIPOLAR, Scale, says, step_of
from reorder.matrix import Categories, Floats

_NUMBERED = re.compile(r"(-?\d{1,2})\s*[-–=.:)(]\s*[^\W\d].*")  # such as "1 - Poor"
_FIGURE = re.compile(r"\d[\d,]*(?:\.\d+)?")
_MOST_LEVELS = 30  # a column with more entries names things, and does not sort them into kinds
_DISTINCT_IDENTIFIERS = 0.9  # share of a column's texts; a few may be listed twice
_MOST_PRESENT = 0.95  # share of the cells; columns with next to no blanks record no absences
_MANY_BLANKS = 0.2  # share of the cells; so many mean "none of these", and not "unknown"

Codes = dict[str, float | None]  # by word; None for a word that means missing


@dataclass(frozen=True)
class Coding:
    """How the words of a column become numbers. Without codes, any word means present."""

    codes: Mapping[str, float | None] | None
    categories: Categories | None = None  # None if the numbers are to count as measurements

    def apply(self, column: Column) -> Floats:
        if self.codes is None:
            return (column.sorts >= Sort.TEXT).astype(float)
        words = {text: _plain(text) for text in set(column.texts)}
        codes = {t: self.codes.get(t.strip(), self.codes.get(word)) for t, word in words.items()}
        values = np.array([codes[text] for text in column.texts], float)
        is_number = np.isnan(values) & (column.sorts == Sort.NUMBER) & (not self.categories)
        return np.where(is_number, column.numbers, values)


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).lower().split())


def _entries(column: Column, is_sample: bool = False) -> dict[str, int]:
    """Return each distinct text, with its sort."""
    rows = spread_out(column.rows) if is_sample else column.rows
    texts = column.grid.column(column.place, rows) if is_sample else column.texts
    return dict(zip(texts, column.grid.sorts[rows, column.place].tolist(), strict=True))


def _words(column: Column, is_sample: bool = False) -> dict[str, str]:
    """Return each entry in its plain form, and as it was first typed. Capitals tell only the
    shortest apart, such as the genotypes Aa and aa. "None" is an entry, but "NA" is not."""
    return {
        text.strip() if sort == Sort.TEXT and len(text.strip()) == 2 else _plain(text): text.strip()
        for text, sort in reversed(_entries(column, is_sample).items())
        if sort not in (Sort.BLANK, Sort.GAP) or says(text, "nothing")
    }


def _few_words(column: Column) -> frozenset[str]:
    """Return the entries of a column of words, or nothing if they are too many for categories."""
    words = () if column.is_numeric else _words(column, is_sample=True)
    return frozenset(words if len(words) <= _MOST_LEVELS else ())


@lru_cache(maxsize=256)
def _scale_of(words: frozenset[str]) -> Scale | None:
    """Return the scale that has all these answers; an empty one if they start with numbers."""
    answers = [word for word in words if not says(word, "no_answer")]
    if not 0 < len(answers) <= FEW_LEVELS:
        return None
    fits = (s for s in (*BIPOLAR, *UNIPOLAR) if all(step_of(w, s) is not None for w in answers))
    return next(fits, () if all(map(_NUMBERED.fullmatch, answers)) else None)


def holds_answers(column: Column) -> bool:
    return _scale_of(_few_words(column)) in BIPOLAR


def sharing(columns: Sequence[Column]) -> list[Column]:
    """Return the columns that share a few words with several others, as a survey's questions do."""
    few = {c: own for c in columns if 0 < len(own := _few_words(c)) <= FEW_LEVELS}
    times = Counter(word for own in few.values() for word in own)
    found = [c for c, own in few.items() if 2 * sum(times[word] > 1 for word in own) >= len(own)]
    return found if len(found) >= families.FEWEST else []


def _on_scale(words: Mapping[str, str], scale: Scale) -> Codes:
    if not scale:
        return {w: float(m[1]) if (m := _NUMBERED.fullmatch(w)) else None for w in sorted(words)}
    steps = {word: step_of(word, scale) for word in sorted(words)}
    used = {step for step in steps.values() if step is not None}
    if scale in BIPOLAR:  # each step that occurs has its opposite, and there is a middle
        used |= {len(scale) - 1 - step for step in used} | {len(scale) // 2}
    ranks = {step: float(rank) for rank, step in enumerate(sorted(used), 1)}
    return {word: None if step is None else ranks[step] for word, step in steps.items()}


def _typed(words: Mapping[str, str], codes: Codes, ordered: bool) -> Coding:
    named = {words.get(word, word): code for word, code in codes.items()}
    return Coding(codes, Categories.coded(named, ordered))


def _sorted(texts: Sequence[str]) -> list[str]:
    """Return them by the figures in them, if they all have some, and else by the alphabet."""

    def place(text: str) -> tuple[list[float], str]:
        figures = [float(figure.replace(",", "")) for figure in _FIGURE.findall(text)]
        is_below = text[:1] in "<≤" or says(text, "below")
        return [-np.inf] * is_below + [-x if text[:1] == "-" else x for x in figures], text

    return sorted(texts, key=place if all(map(_FIGURE.search, texts)) else str.casefold)


def _is_range(text: str) -> bool:
    is_worded = all(says(word, "range_word") for word in re.findall(r"[^\W\d_]+", text))
    return is_worded and bool(_FIGURE.search(text))


def of_column(table: Table, col: int, given: Sequence[str] | str | None, log: Log) -> Coding:
    """Return a column's own categories: as `given`, as its file declares them, or as guessed."""
    words, declared = _words(table[col]), table.grid.categories.get(col)
    scale = _scale_of(frozenset(words))
    if given is None and not declared and scale is not None:
        return _typed(words, _on_scale(words, scale), ordered=True)
    levels = list(declared.levels) if declared else _sorted([*words.values()])
    is_ordered = declared.ordered if declared else all(map(_is_range, levels))
    if given is not None:
        is_ordered = given != "unordered"
        levels = levels if isinstance(given, str) else [str(level) for level in given]
    categories = Categories(levels, is_ordered)
    exact = dict(zip(map(str.strip, levels), categories.numbers.tolist(), strict=True))
    codes: Codes = {_plain(word): k for level, k in exact.items() for word in level.split(" / ")}
    codes |= {_plain(level): k for level, k in exact.items()} | exact
    if strays := [t for t in words.values() if _plain(t) not in codes and not says(t, "no_answer")]:
        name, others = quote(table.name(col)), quoted(sorted(strays))
        text = f"Read as missing, since {name} has no such level: {others}."
        log.flag("levels", text)
    return Coding(codes, categories)


def _as_given(columns: list[Column], log: Log) -> dict[int, Coding]:
    """Return the columns whose words all have codes from the user, which make them numbers."""
    codes = {_plain(word): code for word, code in (log.options.codes or {}).items()}
    found = ({_plain(t) for t, sort in _entries(c).items() if sort >= Sort.TEXT} for c in columns)
    cols = [c.place for c, own in zip(columns, found, strict=True) if own and own <= codes.keys()]
    if not cols:
        log.notes.append("No column consists of the words that were given codes, so none was used.")
        return {}
    log.used["codes"] = codes
    log.notes.append(f"Read {_written(codes)}.")
    return dict.fromkeys(cols, Coding(codes))


def _written(codes: Codes) -> str:
    known = sorted((code, word) for word, code in codes.items() if code is not None)
    return listing((f"{quote(word) if word else 'blank'} as {code:g}" for code, word in known), 8)


def find(
    table: Table, wordy: list[int], measured: list[int], chosen: set[int], log: Log
) -> tuple[dict[int, Coding], bool]:
    """Return the codings of the words that are values, and whether they alone are the table."""
    columns = [table[col] for col in wordy]
    if log.options.codes:
        return (codings := _as_given(columns, log)), len(codings) > len(measured)
    evidence = [] if table.layout.is_literal else list(_evidence(table, columns, measured))
    way = (verdict := weigh(None, evidence)).unusual
    cols = next((list(each.places) for each in evidence if each.role == way), [])
    codings = {} if verdict.role is None else _read_as(way, table, cols, log)
    words, taken = [col for col in cols if col in wordy], "categories" if codings else "annotations"
    names = quoted(map(table.name, words), 3)
    text = f"Read {count(len(words), 'column')} of words as {taken}: {names}."
    if verdict.is_close and None in verdict.roles and chosen.isdisjoint(words):
        roles = ("value", "annotation") if codings else ("annotation", "value")
        log.flag("value_columns", text, readings_of(roles, "columns", words, log))
    elif verdict.role == "categories" and "codes" not in log.used:
        log.notes.append(text)
    outnumber = way != "categories" and len(codings) > len(measured)
    return codings, outnumber or verdict.role == "presences"


def _evidence(table: Table, wordy: list[Column], measured: list[int]) -> Iterator[Evidence]:
    """That columns of words hold the table's values. The role names the way to read them."""
    ticks = [table[c] for c in measured if table.layout.ticks and Sort.TICK in table[c].sorts]
    few = {column: _few_words(column) for column in wordy}
    recur = (c for c in wordy if mostly(c.sorts > 0) and 1 < len(few[c]) <= np.sum(c.sorts > 0) / 2)
    kinds = list({*sharing(wordy), *recur})
    scales = {column: _scale_of(own) for column, own in few.items()}
    for scale in (*BIPOLAR, *UNIPOLAR, ()):
        answers = [column for column in wordy if scales[column] == scale]
        is_most = len(answers) > max(len(measured), 1 + bool(measured), len(kinds) / 2)
        # Beside measurements agreement is an answer, but "low" may as well describe the row.
        is_one_of_many = len(kinds) >= max(2 * len(answers), len(measured) + 1)
        if is_most or (scale in BIPOLAR and len(answers) > 1 and not is_one_of_many):
            # A slip of the pen must not take a question out of the survey.
            on = {c: sum(step_of(w, scale) is not None for w in own) for c, own in few.items()}
            cols = [c.place for c in wordy if c in answers or 2 * on[c] > len(few[c])]
            yield Evidence(scale, "answers on one scale", PROOF + STRONG, cols)
    votes = [c.place for c in wordy if Sort.TICK in c.sorts and Sort.TEXT not in c.sorts]
    if len(votes) > max(2 * len(measured), 1) and len(kinds) <= len(votes) * 3 / 2:
        yield Evidence("ticks", "yes or no", PROOF + SIGN, votes)
    if present := _presences(table, wordy, measured):
        yield Evidence("presences", "filled where the row is present", PROOF + SIGN, present)
    numbers, words = len(measured) - len(ticks), len(kinds) + len(ticks)
    if len(kinds) > max(not numbers, len(ticks) / 2) and words > 1 + (numbers > 1):
        strength = PROOF if words >= 2 * numbers else STRONG if words > numbers else SIGN
        cols = sorted(column.place for column in kinds + ticks)
        yield Evidence("categories", "categories", strength if 3 * words > 2 * numbers else 0, cols)
        samples = len(families.members(table, measured)) >= families.FEWEST
        yield Evidence("categories", "beside samples", -STRONG * samples, cols)


def _presences(table: Table, wordy: list[Column], measured: list[int]) -> list[int]:
    """Neighbouring columns that hold a name where the row is present, and else nothing."""
    rows, places = spread_out(table.body), {column.place for column in wordy}

    def holds_identifiers(col: int) -> bool:
        texts = table.grid.column(col, rows[table.grid.filled[rows, col]]) if col in places else []
        are_codes = not measured or all(re.search(r"^\S*\d", text) for text in texts)
        is_ticked = set(texts) == {table.heading(col)}  # as surveys export a multiple choice
        return is_ticked or (
            are_codes and len(set(texts)) >= _DISTINCT_IDENTIFIERS * len(texts) > 0
        )

    runs = (list(run) for is_such, run in groupby(table.columns, holds_identifiers) if is_such)
    cols = max(runs, key=len, default=[])
    filled = part(table.grid.filled, rows, cols)
    if len(cols) < families.FEWEST or filled.mean() > _MOST_PRESENT:
        return []
    is_counted = any(np.array_equal(table.grid.numbers[rows, c], filled.sum(1)) for c in measured)
    return cols if is_counted or (len(cols) > len(measured) and table[cols[0]].levels > 1) else []


def _read_as(way: str | Scale, table: Table, cols: list[int], log: Log) -> dict[int, Coding]:
    """Return the coding of these columns, for a role that `_evidence` gave."""
    if way == "presences":
        log.notes.append(f"Read a filled cell as 1 and a blank as 0, in {len(cols):,} columns.")
        return dict.fromkeys(cols, Coding(None))
    columns = [table[col] for col in cols]
    words = {word: text for column in columns[::-1] for word, text in _words(column).items()}
    blank: Codes = {"": 0.0} if log.options.blanks == "zero" else {}
    if way == "categories":
        is_declared = not table.grid.categories.keys().isdisjoint(cols)
        if is_declared or len(words) > FEW_LEVELS or sharing(columns) != columns:
            return {col: of_column(table, col, None, log) for col in cols}
        if np.mean([column.sorts == Sort.BLANK for column in columns]) >= _MANY_BLANKS:
            blank = {"": 0.0}
        log.used["codes"] = codes = {w: float(k) for k, w in enumerate(sorted(words), 1)} | blank
        text = f"Read {quoted(words.values())} as categories without an order."
        log.ask("codes", f"{text} If they stand for amounts, give each its number.")
        return dict.fromkeys(cols, _typed(words, codes, ordered=False))
    if isinstance(way, str):
        cells = (set(zip(c.texts, c.numbers.tolist(), strict=True)) for c in columns)
        codes = {_plain(text): code for own in cells for text, code in own if code == code}
    else:
        codes = _on_scale(words, way)
    if strays := [w for w, code in codes.items() if code is None and not says(w, "no_answer")]:
        text = f"Read as missing, since the scale has no such answer: {quoted(strays, 3)}."
        log.ask("codes", f"{text} Give it a number if it stands for one.")
    log.used["codes"] = codes = codes | blank
    log.notes.append(f"Read {count(len(cols), 'column')} of answers, with {_written(codes)}.")
    return dict.fromkeys(cols, Coding(codes) if way == "ticks" else _typed(words, codes, True))
