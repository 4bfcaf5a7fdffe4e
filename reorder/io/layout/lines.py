"""Sort a file's lines into title, header, body and footer."""

import re
from collections import Counter

import numpy as np

from reorder._support.wording import count, quote
from reorder.io.grid import Grid, mostly, tally
from reorder.io.layout.headings import is_header
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.io.vocabulary import says
from reorder.matrix import Indices, Mask

_ASIDE = re.compile(r"\s*[*#†©(]|.{0,200}:(\s|=|$)")

# These checks take one line at a time, so in a large file they stop after so many.
_SEARCHED_FOR_HEADER, _COMPARED_WITH_HEADER, _SEARCHED_FOR_TABLES = 500, 200, 1000
_SAMPLE = 10_000  # lines; enough to find the first column in use
_FEW_COLUMNS = 20  # enough to see whether a line's words recur below it
_MOST_SPACERS = 3  # lines from a merged heading down to those under it; further up is a title
_WIDEST_SETTING = 4  # cells; a table no wider cannot be told from settings by the length of lines
_FULL = 0.6  # share of the columns of values that a row fills, allowing for missing cells
_FEWEST_VALUES = 3  # on a line of odd length with words in it; a title may hold a number or two
_AS_FULL = 0.8  # of the line below; an upper header line may leave a few cells out
_LONGEST_NAME = 3  # words, of a row without values that stands right above the notes
_LONGEST_LABEL = 5  # words; a longer text with no values beside it is a sentence


def words_among(grid: Grid, is_value: Mask) -> Mask:
    words = grid.sorts >= Sort.TEXT
    return np.greater(words, is_value, out=words)  # in place: a large file's masks take megabytes


class Lines:
    """What each line looks like, within the `inner` columns, which hold values."""

    def __init__(self, grid: Grid, is_value: Mask, numeric: Mask, ticks: bool) -> None:
        holding = np.flatnonzero(is_value.any(axis=1))[:_SAMPLE]
        self.grid, self.first = grid, int(np.argmax(grid.filled[holding].any(axis=0)))
        is_other = (np.arange(grid.width) != self.first) | (np.count_nonzero(numeric) == 1)
        self.inner = inner = numeric & is_other  # the first column may hold labels
        self.span, self.is_labelled = int(np.count_nonzero(inner)), grid.filled[:, self.first]
        self.cells, self.filled = tally(grid.filled, 1), tally(grid.filled & inner, 1)
        self.values, is_word = tally(is_value & inner, 1), words_among(grid, is_value) & inner
        words = tally(is_word, 1)
        self.is_heading = words > self.values
        self._find_answers(is_word, np.flatnonzero((words > 0) & ~self.is_heading), ticks)
        self.is_data = (self.filled > 0) & ~self.is_heading
        usual = int(np.bincount(grid.widths[self.values > 0]).argmax())
        self.is_usual = grid.widths == usual
        fits = (words == 0) | self.is_usual | (self.values >= _FEWEST_VALUES)
        self.is_full = fits & (self.filled >= _FULL * self.span)
        # A header without its corner cell is shifted, so that its first word lies outside.
        names_most = self.filled + (grid.widths == usual - 1) > self.span / 2
        is_prose = (grid.widths > usual + 1) & (grid.separator == " ")
        is_title = (self.cells == 1) & (usual > 2)
        self.could_head = self.is_heading & names_most & ~is_prose & ~is_title

    def _find_answers(self, is_word: Mask, with_values: Indices, ticks: bool) -> None:
        """A line is no heading if its words also stand among values. In a table of yes and no,
        nor is a labelled line with some of those, or with mostly one word, such as "abstain"."""

        def words_on(rows: Indices) -> list[str]:
            i, j = np.nonzero(is_word[rows])
            return [text.strip().lower() for text in self.grid.texts_at(rows[i], j)]

        if (known := set(words_on(with_values[1:_COMPARED_WITH_HEADER]))) or ticks:
            for row in np.flatnonzero(self.is_heading)[1:_SEARCHED_FOR_TABLES]:
                own = words_on(np.array([row]))
                votes = self.values[row] or Counter(own).most_common(1)[0][1] >= _AS_FULL * len(own)
                self.is_heading[row] = not (
                    known >= {*own} or (ticks and votes and self.is_labelled[row])
                )

    def _start(self, row: int) -> str:
        return self.grid.text(row, int(np.argmax(self.grid.filled[row])))

    def _inner_texts(self, row: int) -> list[str]:
        return [text.strip() for text in self.grid.row(row, np.flatnonzero(self.inner))]

    def _is_comment(self, row: int) -> bool:
        is_odd = not (self.is_usual[row] and self.is_data[row])
        return is_odd and self._start(row).lstrip().startswith(("#", "//", "%", "!"))

    def _is_remark(self, row: int) -> bool:
        text, is_narrow = (
            self._start(row),
            not self.is_usual[row] or self.filled[row] <= self.span / 2,
        )
        is_sentence = self.filled[row] == 0 and len(text.split()) > _LONGEST_LABEL
        is_credit = (is_narrow or self.span == 1) and says(text, "credit")
        return bool(is_sentence or is_credit or (is_narrow and _ASIDE.match(text)))

    def _is_words(self, row: int) -> bool:
        return Sort.NUMBER not in self.grid.sorts[row]

    def _adjacent(self, upper: int, lower: int) -> bool:
        between = int(self.grid.lines[lower] - self.grid.lines[upper]) - 1
        if between and self.grid.separator:  # a quoted cell may run over several lines
            between -= "".join(self.grid.row(upper, np.arange(self.grid.width))).count("\n")
        return lower - upper == 1 and between == 0

    def split_header(self, rows: Indices, log: Log) -> tuple[Indices, Indices]:
        """Return the header's lines, and all lines after them."""
        wanted, (top, end) = log.options.header_rows, self._header_span(rows, log)
        while wanted is None and end > top and self._recurs(rows[end - 1], rows[end:]):
            end -= 1
            self.is_heading[rows[end]], self.is_data[rows[end]] = False, True
        top = top if log.options.skip_rows is None else 0
        end = end if wanted is None else top + wanted
        header = rows[top:end]
        return header if wanted or len(header) < 2 else header[self.filled[header] > 0], rows[end:]

    def _recurs(self, row: int, below: Indices) -> bool:
        """A line of categories is no header if its words recur in their columns."""
        grid, below = self.grid, below[self.is_data[below]][:_COMPARED_WITH_HEADER]
        cols = np.flatnonzero(grid.sorts[row] >= Sort.GAP)[:_FEW_COLUMNS]
        cols = cols[(grid.sorts[below[:, None], cols] >= Sort.GAP).any(axis=0)]
        words = ((grid.text(row, col), {*grid.column(col, below)} - {""}) for col in cols)
        recur = [word in own and len(own) > 1 for word, own in words if not word.isdigit()]
        return sum(recur) >= max(_FEWEST_VALUES, _AS_FULL * min(self.cells[row], _FEW_COLUMNS))

    def _header_span(self, rows: Indices, log: Log) -> tuple[int, int]:
        some = np.flatnonzero(self.is_data[rows])[:_SEARCHED_FOR_HEADER].tolist()
        if not (data := [k for k in some if not self._is_comment(rows[k])]):
            return 0, 1
        full = [k for k in data if self.is_full[rows[k]]] or data[:1]
        named = self._last_line_of_words(rows, full[:2], data[0])
        first = next(k for k in data if named is None or k > named)
        if named is None and first < full[0]:  # remarks, or an instrument's settings, come first
            *above, width = self.grid.widths[rows[first : full[0] + 1]]
            is_setting = max(above) <= width / 2 and width > _WIDEST_SETTING
            first = full[0] if is_setting or self._is_remark(rows[first]) else first
        below = rows[first + 1 :][self.is_data[rows[first + 1 :]]][:_COMPARED_WITH_HEADER]
        if is_header(self.grid, rows[first], below, self.inner, named is not None, log):
            named = first
        if named is None:  # a half matrix without a diagonal starts with a line that is a label
            stairs = np.diff(self.filled[rows[max(0, first - 1) : first + 2]]).tolist()
            return (top := first - (first > 0 and stairs == [1, 1])), top
        top, end = named, named + 1
        while top > 0 and (higher := self._line_above(rows, top)) is not None:
            top = higher
        while end < len(rows) - 1 and self._continues_below(rows[end], rows[named]):
            end += 1
        return top, end

    def _last_line_of_words(self, rows: Indices, full: list[int], first: int) -> int | None:
        """Above the first full line, or else the second: a line of weights may stand on top."""
        for end in full:
            above = np.flatnonzero(self.could_head[rows[:end]]).tolist()
            plain = [k for k in above if not self._is_comment(rows[k])]
            # Under a header, "about 5" in the only column of numbers is just a gap.
            while self.span == 1 and plain and plain[-1] - 1 in plain:
                if not re.search(r"\d", self._inner_texts(rows[plain[-1]])[0]):
                    break
                plain.pop()
            if plain or above[-1:] == [first - 1]:
                return (plain or above)[-1]
        # A full line of words may by chance have none above the few columns of numbers.
        row = rows[first - 1]
        is_full = self.cells[row] >= max(2, _FULL * self.cells[rows[first]])
        is_plain = self._is_words(row) and not self._is_comment(row) and self.grid.separator != " "
        return first - 1 if first and is_full and is_plain else None

    def _line_above(self, rows: Indices, top: int) -> int | None:
        """Return the place of the next line of the header, above its `top` one so far."""
        grid, below = self.grid, rows[top]
        near = range(top - 1, max(-1, top - 1 - _MOST_SPACERS), -1)
        k = next((k for k in near if self.filled[rows[k]]), None)
        if k is None or self._is_comment(row := rows[k]):
            return None
        touches = self._adjacent(row, below)
        if touches and grid.widths[row] == grid.widths[below] and grid.separator != " ":
            as_full = self.cells[row] >= _AS_FULL * self.cells[below] and not self._is_remark(row)
            if as_full or (not self.is_labelled[row] and self.filled[row] >= min(2, self.span)):
                return k
        # Headings that repeat, such as "Men" and "Women", need a wider one to tell them apart.
        texts = self._inner_texts(below)
        is_near = grid.lines[below] - grid.lines[row] <= _MOST_SPACERS and (touches or all(texts))
        fits = self.filled[row] > 1 and grid.widths[row] <= grid.widths[below]
        return k if len(set(texts)) < len(texts) and is_near and fits else None

    def _continues_below(self, row: int, named: int) -> bool:
        """Also by an unlabelled line of words under a question that spans columns of words."""
        if self.is_labelled[row]:
            return bool(self.could_head[row]) and self.span > 1
        fills_gaps = np.count_nonzero(self.grid.filled[row] & ~self.grid.filled[named]) > 1
        return bool(self.could_head[row] or (fills_gaps and self._is_words(row)))

    def without_footer(self, rows: Indices, header: Indices, log: Log) -> Indices:
        if log.options.skip_footer is not None:
            return rows
        end = len(rows)
        while end > 1 and (not self.is_data[rows[end - 1]] or self._is_remark(rows[end - 1])):
            end -= 1
        last = end
        # Rows without values, and rows of words, belong to the table as long as they touch it.
        while 0 < end < len(rows) and self._adjacent(rows[end - 1], row := rows[end]):
            stairs = self.filled[rows[max(0, end - 2) : end + 1]].tolist() == [2, 1, 0]
            fits = (self.is_usual[row] or stairs) and (self.is_labelled[row] or self.filled[row])
            if not fits or self.is_heading[row] > self.could_head[row] or self._is_remark(row):
                break
            end += 1
        # Lines of several words and nothing else that run on into notes are notes too.
        runs_on = last < end < len(rows) and self._adjacent(rows[end - 1], rows[end])
        if runs_on and all(len(self._start(row).split()) > _LONGEST_NAME for row in rows[last:end]):
            end = last if np.all(self.cells[rows[last:end]] == 1) else end
        for k in np.flatnonzero(self.could_head[rows[1:end]])[:_SEARCHED_FOR_TABLES] + 1:
            before, row = rows[k - 1 : k + 1]
            after_gap = not self._adjacent(before, row) or self.filled[before] == 0
            is_amid = self.is_data[rows[:k]].any() and self.is_data[rows[k + 1 : k + 2]].any()
            if after_gap and is_amid and not (self._repeats(row, header) or self._is_comment(row)):
                text = f"Another table seems to start at {self.grid.where(row)}, and was left out."
                other = {"The next table": {"skip_rows": int(self.grid.lines[row]) - 1}}
                log.flag("skip_footer", text, other, "The first table")
                return rows[: k - np.argmax(self.is_data[rows[:k]][::-1])]
        return rows[:end]

    def _repeats(self, row: int, header: Indices) -> bool:
        return self.is_heading[row] and self._inner_texts(row) in map(self._inner_texts, header)

    def without_interruptions(self, rows: Indices, header: Indices, log: Log) -> Indices:
        """Leave out comments, rules, subheadings and repeats of the header, as at a page break."""
        grid = self.grid
        is_filler = (self.values == 0) & ~self.is_heading & ~self.is_labelled
        is_filler &= mostly(grid.sorts[rows, self.first] == Sort.TEXT)
        if len(rows) < 3 or len(set(np.diff(grid.widths[rows]).tolist())) > 1:  # no half matrix
            is_filler |= (grid.widths == 1) & ~self.is_data
        odd = rows[(is_filler | ~self.is_data | ~self.is_usual)[rows]]
        dropped = [
            r for r in odd if is_filler[r] or self._is_comment(r) or self._repeats(r, header)
        ]
        if dropped:
            log.notes.append(
                f"Left out {count(len(dropped), 'comment or heading')} inside the table, such as "
                f"{quote(grid.whole_line(dropped[0]))} on {grid.where(dropped[0])}."
            )
        # A row with a stray word and nothing else is a row with a gap, not a row of words.
        self.is_heading &= ~self.is_labelled | (self.could_head & (self.span > 1))
        return rows[~np.isin(rows, dropped)]
