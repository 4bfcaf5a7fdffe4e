"""Sort a file's lines into title, header, body and footer."""

import re
from itertools import islice

import numpy as np

from reorder._support.wording import count, quote
from reorder.io.grid import Grid, mostly, tally
from reorder.io.layout.headings import is_header
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.vocabulary import says
from reorder.matrix import Indices, Mask

_ASIDE = re.compile(r"\s*[*#†©(]|.*:(\s|=|$)")

# These checks take one line at a time, so in a large file they stop after so many.
_SEARCHED_FOR_HEADER, _COMPARED_WITH_HEADER, _SEARCHED_FOR_TABLES = 500, 200, 1000
_SAMPLE = 10_000  # lines; enough to find the first column in use
_MOST_SPACERS = 3  # lines from a merged heading down to those under it; further up is a title
_WIDEST_SETTING = 4  # cells; a table no wider cannot be told from settings by the length of lines
_FULL = 0.6  # share of the columns of values that a row fills, allowing for missing cells
_FEWEST_VALUES = 3  # on a line of odd length with words in it; a title may hold a number or two
_AS_FULL = 0.8  # of the line below; an upper header line may leave a few cells out
_LONGEST_LABEL = 5  # words; a longer text with no values beside it is a sentence
_LONGEST_ASIDE = 200  # characters that are searched for the colon of a remark


def words_among(grid: Grid, is_value: Mask) -> Mask:
    words = grid.sorts >= Sort.TEXT
    return np.greater(words, is_value, out=words)  # in place: a large file's masks take megabytes


class Lines:
    """What each line looks like, within the columns that hold values."""

    def __init__(self, grid: Grid, is_value: Mask, numeric: Mask, ticks: bool) -> None:
        self.grid = grid
        self.first = int(
            np.argmax(grid.filled[np.flatnonzero(is_value.any(axis=1))[:_SAMPLE]].any(axis=0))
        )
        if np.count_nonzero(numeric) > 1:
            numeric = numeric & (np.arange(grid.width) != self.first)  # it may hold labels
        self.span = int(np.count_nonzero(numeric))
        self.inner = numeric
        self.values = tally(is_value & numeric, 1)
        self.words = tally(words_among(grid, is_value) & numeric, 1)
        self.filled = tally(grid.filled & numeric, 1)
        self.is_heading = self.words > self.values
        self._find_answers(is_value, ticks)
        self.is_data = (self.filled > 0) & ~self.is_heading
        self.usual_width = int(np.bincount(grid.widths[self.values > 0]).argmax())

    def _find_answers(self, is_value: Mask, ticks: bool) -> None:
        """A line is no heading if its words also stand among values. Nor is a labelled line that
        has one word throughout, such as "abstain", in a table of yes and no."""

        def words_on(rows: Indices) -> set[str]:
            i, j = np.nonzero((self.grid.sorts[rows] >= Sort.TEXT) & ~is_value[rows] & self.inner)
            return set(self.grid.texts_at(rows[i], j))

        known = words_on(
            np.flatnonzero((self.words > 0) & ~self.is_heading)[1:_COMPARED_WITH_HEADER]
        )
        for row in (
            np.flatnonzero(self.is_heading)[1:_SEARCHED_FOR_TABLES] if known or ticks else ()
        ):
            own = words_on(np.array([row]))
            is_answer = ticks and len(own) == 1 and self._is_labelled(row)
            self.is_heading[row] = not (own <= known or is_answer)

    def start(self, row: int) -> str:
        return self.grid.text(row, int(np.argmax(self.grid.filled[row])))

    def is_comment(self, row: int) -> bool:
        is_odd = self.grid.widths[row] != self.usual_width or not self.is_data[row]
        return is_odd and self.start(row).lstrip().startswith(("#", "//", "%", "!"))

    def adjacent(self, upper: int, lower: int) -> bool:
        if lower - upper != 1:
            return False
        grid = self.grid
        between = int(grid.lines[lower] - grid.lines[upper]) - 1
        if between and grid.separator:  # a quoted cell may run over several lines
            between -= "".join(grid.row(upper, np.arange(grid.width))).count("\n")
        return between == 0

    def split_header(self, rows: Indices, log: Log) -> tuple[Indices, Indices]:
        """The header's lines, and all lines after them."""
        wanted, top_is_given = log.options.header_rows, log.options.skip_rows is not None
        top, end = self._header_span(rows, log)
        top = 0 if top_is_given else top
        end = end if wanted is None else top + wanted
        header = rows[top:end]
        return (
            header if wanted else header[self.filled[header] > 0] if len(header) > 1 else header
        ), rows[end:]

    def _header_span(self, rows: Indices, log: Log) -> tuple[int, int]:
        data = [
            k
            for k in np.flatnonzero(self.is_data[rows])[:_SEARCHED_FOR_HEADER]
            if not self.is_comment(rows[k])
        ]
        if not data:
            return 0, 1
        full, *later = [*islice((k for k in data if self._is_full(rows[k])), 2)] or data[:1]
        named = self._last_line_of_words(rows[:full], data[0])
        if named is None and later:  # a lone line of numbers, such as weights, may stand above
            named = self._last_line_of_words(rows[: later[0]], data[0])
        if (
            named is None
            and data[0]
            and self._is_header_beside_values(*rows[data[0] - 1 : data[0] + 1])
        ):
            named = data[0] - 1
        first = next(k for k in data if named is None or k > named)
        if named is None and first < full and self._is_preamble(rows[first : full + 1]):
            first = full
        below = rows[first + 1 :][self.is_data[rows[first + 1 :]]][:_COMPARED_WITH_HEADER]
        if is_header(self.grid, rows[first], below, self.inner, named is not None, log):
            named = first
        if named is None:
            return (top := self._first_row(rows, first)), top
        return self._top_of_header(rows, named), self._end_of_header(rows, named)

    def _is_header_beside_values(self, row: int, below: int) -> bool:
        """A full line of words, which by chance has none above the few columns of numbers."""
        own, rest = np.count_nonzero(self.grid.filled[[row, below]], axis=1)
        is_words = not np.any(self.grid.sorts[row] == Sort.NUMBER) and not self.is_comment(row)
        return is_words and own >= max(2, _FULL * rest) and self.grid.separator != " "

    def _is_preamble(self, rows: Indices) -> bool:
        """Whether the lines before the first full one are remarks, or an instrument's settings."""
        widths = self.grid.widths[rows]
        return self._is_remark(rows[0]) or (
            widths[:-1].max() <= widths[-1] / 2 and widths[-1] > _WIDEST_SETTING
        )

    def _last_line_of_words(self, rows: Indices, first_data: int) -> int | None:
        """That could be a header, among the lines above the first full one."""
        above = [k for k, row in enumerate(rows) if self._could_be_header(row)]
        plain = [k for k in above if not self.is_comment(rows[k])]
        if not plain:
            return above[-1] if above and above[-1] + 1 == first_data else None
        named = plain[-1]
        while self.span == 1 and named - 1 in plain and self._has_digit(rows[named]):
            named -= 1  # under a header, "about 5" in the only column of numbers is just a gap
        return named

    def _top_of_header(self, rows: Indices, top: int) -> int:
        while top > 0:
            if self._continues_header(rows[top - 1], rows[top]):
                top -= 1
            elif (merged := self._merged_above(rows, top)) is not None:
                top = merged
            else:
                break
        return top

    def _merged_above(self, rows: Indices, top: int) -> int | None:
        """Headings that repeat, such as "Men" and "Women", need a wider one to tell them apart."""
        texts = [text.strip() for text in self.grid.row(rows[top], np.flatnonzero(self.inner))]
        if len(set(texts)) == len(texts):
            return None
        for k in range(top - 1, max(-1, top - 1 - _MOST_SPACERS), -1):
            if self.filled[rows[k]]:
                is_far = self.grid.lines[rows[top]] - self.grid.lines[rows[k]] > _MOST_SPACERS
                is_apart = not self.adjacent(rows[k], rows[top]) and not all(texts)
                fits = (
                    self.filled[rows[k]] > 1
                    and self.grid.widths[rows[k]] <= self.grid.widths[rows[top]]
                )
                return k if fits and not (is_far or is_apart or self.is_comment(rows[k])) else None
        return None

    def _end_of_header(self, rows: Indices, named: int) -> int:
        end = named + 1
        while end < len(rows) - 1 and (
            self._could_be_header(rows[end]) or self._names_parts(rows[end], rows[named])
        ):
            if self.span == 1 and self._is_labelled(rows[end]):
                break
            end += 1
        return end

    def _names_parts(self, row: int, above: int) -> bool:
        """An unlabelled line of words under a question that spans several columns of words."""
        filled = self.grid.filled
        fills_gaps = bool(np.count_nonzero(filled[row] & ~filled[above]) > 1)
        return (
            fills_gaps
            and not self._is_labelled(row)
            and not np.any(self.grid.sorts[row] == Sort.NUMBER)
        )

    def _is_labelled(self, row: int) -> bool:
        return bool(self.grid.filled[row, self.first])

    def _has_digit(self, row: int) -> bool:
        return any(map(str.isdigit, self.grid.text(row, int(np.argmax(self.inner)))))

    def _is_full(self, row: int) -> bool:
        fits = self.words[row] == 0 or self.grid.widths[row] == self.usual_width
        return bool(
            self.filled[row] >= _FULL * self.span and (fits or self.values[row] >= _FEWEST_VALUES)
        )

    def _first_row(self, rows: Indices, first: int) -> int:
        """A half matrix without a diagonal starts with a line that is only a label."""
        stairs = np.diff(self.filled[rows[max(0, first - 1) : first + 2]])
        return first - 1 if first > 0 and stairs.tolist() == [1, 1] else first

    def _could_be_header(self, row: int) -> bool:
        # A header without its corner cell is shifted, so that its first word lies outside.
        is_shifted = self.grid.widths[row] == self.usual_width - 1
        named = self.filled[row] + 1 if is_shifted else self.filled[row]
        alone = np.count_nonzero(self.grid.filled[row]) == 1 and self.usual_width > 2
        wordy = self.grid.separator == " " and self.grid.widths[row] > self.usual_width + 1
        return bool(self.is_heading[row] and named > self.span / 2 and not alone and not wordy)

    def _continues_header(self, row: int, below: int) -> bool:
        grid = self.grid
        if not self.adjacent(row, below) or self.filled[row] == 0 or self.is_comment(row):
            return False
        if grid.widths[row] != grid.widths[below] or grid.separator == " ":
            return False
        as_full = np.count_nonzero(grid.filled[row]) >= _AS_FULL * np.count_nonzero(
            grid.filled[below]
        )
        groups = not self._is_labelled(row) and self.filled[row] >= min(2, self.span)
        return bool(groups or (as_full and not self._is_remark(row)))

    def _is_remark(self, row: int) -> bool:
        narrow = self.grid.widths[row] != self.usual_width or self.filled[row] <= self.span / 2
        text = self.start(row)
        is_sentence = self.filled[row] == 0 and len(text.split()) > _LONGEST_LABEL
        if self.span == 1 and says(text, "credit"):
            return True
        return is_sentence or bool(
            narrow and (says(text, "credit") or _ASIDE.match(text[:_LONGEST_ASIDE]))
        )

    def without_footer(self, rows: Indices, header: Indices, log: Log) -> Indices:
        if log.options.skip_footer is not None:
            return rows
        end = len(rows)
        while end > 1 and (not self.is_data[rows[end - 1]] or self._is_remark(rows[end - 1])):
            end -= 1
        # Rows without values, and rows of words, belong to the table as long as they touch it.
        while 0 < end < len(rows) and self.adjacent(rows[end - 1], rows[end]):
            row = rows[end]
            stairs = self.filled[rows[max(0, end - 2) : end + 1]].tolist() == [2, 1, 0]
            fits = self.grid.widths[row] == self.usual_width or stairs
            partly_words = self.is_heading[row] and not self._could_be_header(row)
            fits &= self._is_labelled(row) or self.filled[row] > 0
            if not fits or partly_words or self._is_remark(row):
                break
            end += 1
        for k in np.flatnonzero(self.is_heading[rows[:end]])[:_SEARCHED_FOR_TABLES]:
            if k > 0 and self._starts_another_table(rows, k, header):
                log.ask(
                    "skip_footer",
                    f"Another table seems to start at {self.grid.where(rows[k])}; only the first "
                    "was read. To read the other, skip the lines above it.",
                )
                return rows[: k - np.argmax(self.is_data[rows[:k]][::-1])]
        return rows[:end]

    def _starts_another_table(self, rows: Indices, k: int, header: Indices) -> bool:
        after_gap = not self.adjacent(rows[k - 1], rows[k]) or self.filled[rows[k - 1]] == 0
        after_data = self.is_data[rows[:k]].any() and self.is_data[rows[k + 1 : k + 2]].any()
        return bool(
            after_gap
            and after_data
            and self._could_be_header(rows[k])
            and not self._repeats(rows[k], header)
            and not self.is_comment(rows[k])
        )

    def _repeats(self, row: int, header: Indices) -> bool:
        columns = np.flatnonzero(self.inner)
        return any(self.grid.row(row, columns) == self.grid.row(h, columns) for h in header)

    def without_interruptions(self, rows: Indices, header: Indices, log: Log) -> Indices:
        """Leave out comments, rules, subheadings and repeats of the header, as at a page break."""
        grid = self.grid
        is_filler = (self.values == 0) & ~self.is_heading & ~grid.filled[:, self.first]
        is_filler &= mostly(grid.sorts[rows, self.first] == Sort.TEXT)
        odd = rows[is_filler[rows] | ~self.is_data[rows] | (grid.widths[rows] != self.usual_width)]
        stairs = len(rows) > 2 and len(set(np.diff(grid.widths[rows]).tolist())) == 1
        dropped = [
            row
            for row in odd
            if is_filler[row]
            or self.is_comment(row)
            or (self.is_heading[row] and self._repeats(row, header))
            or (grid.widths[row] == 1 and not self.is_data[row] and not stairs)
        ]
        if dropped:
            log.notes.append(
                f"Left out {count(len(dropped), 'comment or heading')} inside the table, such as "
                f"{quote(grid.whole_line(dropped[0]))} on {grid.where(dropped[0])}."
            )
        kept = rows[~np.isin(rows, dropped)]
        # A row with a stray word and nothing else is a row with a gap, not a row of words.
        for row in kept[self.is_heading[kept]]:
            unlabelled = not self._is_labelled(row)
            self.is_heading[row] = unlabelled or (self.span > 1 and self._could_be_header(row))
        return kept
