"""Which column names the rows, or which few do so together."""

from collections.abc import Iterator
from itertools import pairwise, takewhile

import numpy as np

from reorder._support.wording import quote, quoted
from reorder.io.layout import categories
from reorder.io.layout.column import FEW_LEVELS, Column, are_whole, combinations, is_running
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence, readings_of, weigh
from reorder.io.layout.table import Table
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.vocabulary import names_rows
from reorder.io.writing import is_tagged

_LEADING = 12  # columns; labels do not stand further right unless nothing else could be
_MOST_JOINED = 3  # columns, as a year, a month and a day
# Identifiers have at least three digits, vary little in size, and dwarf the values beside them.
_SMALLEST_ID, _ID_SPREAD, _DWARFS = 100, 10, 20
# Distinct texts over lines. Labels may repeat now and then; a grouping has two rows to a name.
_NEARLY_ALL_DISTINCT, _GROUPING = 0.9, 0.5
_FEWEST_REPEATS = 3  # of labels; fewer may be slips, or namesakes
_NAMED_LINES = 0.75  # share; a column that is filled more often is labels with gaps, not an outline
_WORDS_AMONG_LABELS = 0.2  # share of the cells; more than slips among measurements would explain
_SAMPLE_COLUMNS = 200  # enough to show the size of the values
# The weaker the sign, the more lines it takes to rule out chance: for 1, 2, 3 under a heading, for
# every number of a range in any order, and for numbers that only rise or fall.
_LINES_FOR_RUNNING, _LINES_FOR_RANGE, _LINES_FOR_SORTED = 3, 4, 5


def find_labels(table: Table, columns: list[int], log: Log) -> tuple[list[int], list[int]]:
    """Return the columns of labels, and those that only number the lines or repeat the labels."""
    given = log.options.label_column
    if given is None:
        found = [each.place for each in _guess(table, [table[col] for col in columns], log)]
    else:
        several = [] if given is False else given if not isinstance(given, int | str) else [given]
        found = sorted(set(map(table.find, several)))
    log.used["label_column"] = found if len(found) > 1 else found[0] if found else False
    if not found:
        return [], []
    if len(found) > 1:
        log.notes.append(f"Named each row by {quoted(map(table.name, found))} together.")
    label, first = table[found[0]], table[min([*columns[:1], *found])]
    far = [] if table.layout.is_literal else [c for c in columns if c > label.place + 2]
    # A wide table for print repeats its labels on every page.
    beside = [c for c in far if not table.layout.numeric[c] and table.heading(c) == label.heading]
    beside = [col for col in beside if table[col].texts == label.texts]
    if first is not label and first.is_numeric and is_running(first.numbers):
        log.notes.append("Left out the running number that stands before the labels.")
        beside.append(first.place)
    return found, beside


def _guess(table: Table, columns: list[Column], log: Log) -> list[Column]:
    if not columns:
        return []
    first = columns[0]
    wordy = [
        c for c in columns if not c.is_numeric and (c is first or not is_tagged(c.heading, c.texts))
    ]
    if first in wordy[:1] and len(wordy) > 1 and all(map(categories.holds_answers, wordy[:2])):
        return [c for c in wordy if not categories.holds_answers(c)][:1]
    if is_outline(table, first.place):
        return [table[first.place + 1]]
    if len(columns) > 2 and first.place == table.columns[0] and table.blocks:
        return columns[:2]
    verdict = weigh(False, _evidence(table, columns) if first.is_numeric else ())
    if first.is_numeric and wordy and wordy[:1] == columns[1:2] and wordy[0].variety > _GROUPING:
        return wordy[:1] if verdict.roles != (True,) or is_running(first.numbers) else [first]
    leaves_values = len(columns) > 1 or first.place == table.columns[0] < table.columns[-1]
    is_label = not first.is_numeric or (leaves_values and verdict.role)
    if verdict.is_close and leaves_values:
        taken = "row labels, not as values" if is_label else "values, not as row labels"
        name = quote(table.name(first.place))
        text = f"Took the numbers in {name} as {taken}. They {verdict.reason}."
        as_values = readings_of(["value"], "columns", [first.place], log)
        both = [("As labels", {"label_column": first.place}), *as_values.items()]
        log.flag("label_column", text, dict(both if is_label else both[::-1]))
    if is_label and (table.layout.is_literal or first.variety > _GROUPING):
        return [first] if table.layout.is_literal else _completed(first, wordy[1:2], columns)

    def could_name(column: Column) -> bool:
        is_name = column.recurs or (column.is_whole and column.says("identifier"))
        return column in wordy or column.levels == 1 or (is_name and names_rows(column.heading))

    leading = [c for c in takewhile(could_name, columns[:_LEADING]) if c.levels > 1]
    leading = leading or wordy[-2:] * (wordy[-2:] == columns[-2:])  # or else at the right
    distinct = (c for c in wordy if c.variety > _NEARLY_ALL_DISTINCT)
    if (best := next(distinct, None)) and (best in leading or not is_label):
        return [best]
    leading = leading[:1] + [b for a, b in pairwise(leading) if not a.determines(b)]
    for k in range(2, min(len(leading), _MOST_JOINED, len(columns) - 2) + 1):
        if combinations(*leading[:k]) > _NEARLY_ALL_DISTINCT * len(table.body):
            return leading[:k]
    if is_label and len(dated := _completed(first, [], columns)) > 1:
        return dated
    # A few names for many rows are groups, which say more as an annotation or as categories.
    group = (leading or [first])[0]
    is_named = group.levels > FEW_LEVELS or len(table.body) <= FEW_LEVELS
    is_named = is_label and (is_named or _is_in_sections(table, group))
    return [best] if best else [group] if is_named and (group is first or group in wordy) else []


def _completed(first: Column, words: list[Column], columns: list[Column]) -> list[Column]:
    """Names that often repeat take the word beside them, or a year, if that tells all apart."""
    n = len(first.rows)
    if first.is_numeric or first.levels > min(_NEARLY_ALL_DISTINCT * n, n - _FEWEST_REPEATS):
        return [first]
    beside = [c for c in words if c.place == first.place + 1 and c.variety < 1]
    years = [c for c in columns[1:_LEADING] + columns[-1:] if c.is_run_of_years]
    return [first, *[c for c in beside + years if combinations(first, c) == n][:1]]


def _is_in_sections(table: Table, column: Column) -> bool:
    """Whether no name occurs twice between two lines that were set aside, such as subheadings."""
    section = np.searchsorted(np.setdiff1d(table.all_rows, table.body), table.body)
    return len(np.unique(section * column.levels + column.codes)) == len(section)


def is_outline(table: Table, col: int) -> bool:
    """Return whether groups are named only on their first line, beside their members' names."""
    if table.columns[:2] != [col, col + 1] or table.layout.numeric[[col, col + 1]].any():
        return False
    groups, members = (table[each].sorts != Sort.BLANK for each in (col, col + 1))
    is_sparse = groups.mean() < min(_NAMED_LINES, members.mean())
    return bool(groups[0] and np.all(groups | members) and is_sparse)


def _evidence(table: Table, columns: list[Column]) -> Iterator[Evidence]:
    """That the numbers in the first column are labels."""
    first, n = columns[0], len(table.body)
    numbers, is_distinct = first.numbers, first.variety == 1
    words = np.mean(first.sorts == Sort.TEXT if table.layout.ticks else first.sorts >= Sort.TEXT)
    if table.header and not first.heading.strip():
        yield Evidence(True, "stand under an empty corner", PROOF)
    if words >= _WORDS_AMONG_LABELS or (words and is_distinct and first.is_whole):
        yield Evidence(True, "stand among words", PROOF)
    if first.has_leading_zeros:
        yield Evidence(True, "start with zeros", PROOF)
    is_varied = first.variety > _NEARLY_ALL_DISTINCT
    if (first.says("identifier") and first.is_whole) or (
        is_varied and first.says("identifier", "numbering")
    ):
        yield Evidence(True, "are called identifiers", STRONG, is_heading=True)
        yield Evidence(True, "could be identifiers", HINT)
    elif is_varied and names_rows(first.heading):
        strength = HINT if first.says("maybe_identifier") else SIGN
        yield Evidence(True, "have a heading that suits labels", strength, is_heading=True)
        yield Evidence(True, "nearly all differ", HINT * (first.says("who") and not is_distinct))
    if not is_distinct:
        return
    rest = np.nan_to_num(
        table.sample([c.place for c in columns[1:_SAMPLE_COLUMNS] if c.is_numeric])
    )
    low, high, is_whole = numbers.min(), numbers.max(), are_whole(numbers)
    is_long = max(_SMALLEST_ID - 1, high / _ID_SPREAD) < low and n >= _LINES_FOR_RUNNING
    dwarfs = rest.shape[1] > 1 and are_whole(rest) and low / _DWARFS > np.abs(rest).max()
    are_ranks = rest.size > 0 and np.isin(rest, np.arange(1, n + 1)).all()
    is_range = is_whole and n >= _LINES_FOR_RANGE and high == low + n - 1 and not are_ranks
    if not table.header:
        is_range = is_range and n >= _LINES_FOR_SORTED and is_running(numbers)
        yield Evidence(True, "count the lines", STRONG if is_range else 0)
    elif is_range or (n >= _LINES_FOR_RUNNING and is_running(numbers)):
        yield Evidence(True, "count the lines", STRONG)
    elif is_whole and ((n > 1 and first.is_time) or (is_long and dwarfs)):
        yield Evidence(True, "look like years or codes", STRONG)
    elif n >= _LINES_FOR_SORTED and len(set(numbers[1:] > numbers[:-1])) == 1:
        yield Evidence(True, "are sorted, and all differ", SIGN)
    elif first.is_whole or first.says("who"):
        yield Evidence(True, "all differ", HINT)
