"""Every guess that reading makes, as a keyword that overrides it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from reorder._support import checks
from reorder._support.kinds import KINDS, Kind
from reorder._support.wording import listing, quote
from reorder.errors import InputError
from reorder.io.questions import Question

SPACES = " "  # any run of white space
ALIGNED = "  "  # two spaces or more, so that a label may hold single ones
SEPARATORS = {
    "\t": "tabs",
    ";": "semicolons",
    ",": "commas",
    "|": "vertical bars",
    ALIGNED: "two or more spaces",
    SPACES: "spaces",
}
COMBINE = {
    "sum": "added up",
    "mean": "averaged",
    "median": "replaced by their median",
    "min": "replaced by the smallest",
    "max": "replaced by the largest",
    "first": "replaced by the first",
    "last": "replaced by the last",
    "count": "counted",
}

BELOW_LIMIT = {"half": "half the limit", "limit": "the limit", "zero": "0", "missing": "missing"}
LISTS = tuple(
    f"{role}_{lines}"
    for role in ("annotation", "value", "left_out")
    for lines in ("columns", "rows")
)
_LARGEST_CODE = 1e300  # leaves room to add codes up without overflow

Column = int | str  # a position in the file, counted from 0, or a heading


@dataclass(frozen=True)
class Options:
    """None means: guess."""

    member: str | None = None  # of a zip archive
    sheet: int | str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    skip_rows: int | None = None
    skip_footer: int | None = None
    header_rows: int | None = None
    label_column: Column | Sequence[Column] | None = None  # False for none
    annotation_columns: Sequence[Column] = ()
    annotation_rows: Sequence[str] = ()
    value_columns: Sequence[Column] = ()
    value_rows: Sequence[str] = ()
    left_out_columns: Sequence[Column] = ()
    left_out_rows: Sequence[str] = ()
    label_row: int | None = None  # among the header rows, from 0
    family: str | None = None  # of columns: the measure, where each sample has several
    codes: Mapping[str, float | None] | None = None  # the number that each word stands for
    levels: Mapping[Column, Sequence[str] | str | None] | None = None  # None: unordered
    below_limit: str | None = None
    layout: str | None = None
    row_key: Column | None = None
    col_key: Column | None = None
    value: Column | None = None  # False to count the records
    combine: str | None = None
    blanks: str | None = None
    mirror: bool | None = None
    totals: str | None = None
    kind: Kind | None = None
    most: int | None = None  # rows and columns to pivot; those with most records are taken
    accepted: Sequence[str] = ()  # kinds of question that are to be plain notes
    object: str | None = None  # of an R file
    relation: str | None = None  # of a Pajek file
    hidden: str | None = None  # a workbook's hidden rows and columns

    def __post_init__(self) -> None:
        allowed: dict[str, Any] = {
            "decimal": (".", ","),
            "layout": ("wide", "long"),
            "combine": COMBINE,
            "blanks": ("missing", "zero"),
            "mirror": (True, False),
            "totals": ("keep", "drop"),
            "hidden": ("keep", "drop"),
            "kind": KINDS,
            "below_limit": BELOW_LIMIT,
        }
        for name, values in allowed.items():
            if getattr(self, name) is not None:
                checks.one_of(getattr(self, name), values, name)
        for name in ("skip_rows", "skip_footer", "header_rows", "label_row"):
            if getattr(self, name) is not None:
                checks.whole_number(getattr(self, name), 0, None, name)
        if self.most is not None:
            checks.whole_number(self.most, 1, None, "most")
        if not isinstance(self.codes or {}, Mapping):
            raise InputError("Give codes as a number for each word, such as {'low': 1, 'high': 2}.")
        for word, value in (self.codes or {}).items():
            if value is not None:
                checks.number(value, -_LARGEST_CODE, _LARGEST_CODE, f"The code for {quote(word)}")
        if not isinstance(self.levels or {}, Mapping) or not all(
            isinstance(own, list | tuple) or own in (None, "ordered", "unordered")
            for own in (self.levels or {}).values()
        ):
            raise InputError(
                "Give levels as a list for each column, from the lowest, or as “unordered”: "
                "{'Size': ['small', 'large'], 'Colour': 'unordered'}."
            )
        for name in (*LISTS, "accepted"):
            given = getattr(self, name) or ()
            object.__setattr__(self, name, (given,) if isinstance(given, str | int) else (*given,))
        mark = self.separator
        if mark not in (None, ALIGNED) and (len(str(mark)) != 1 or str(mark) in '"\r\n\0'):
            raise InputError(f"The separator must be one character, such as “;”, not {mark!r}.")

    @staticmethod
    def of(keywords: Mapping[str, Any]) -> "Options":
        names = [option.name for option in fields(Options)]
        for name in keywords.keys() - set(names):
            raise InputError(f"Reading has no option {quote(name)}. It has {listing(names, 40)}.")
        return Options(**keywords)


@dataclass
class Log:
    """What was decided while reading one file."""

    options: Options
    notes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # the notes that deserve a look
    used: dict[str, Any] = field(default_factory=dict)  # the value that each option came to have
    # What the file itself says of a symmetric table.
    is_network: bool = False
    holds_distances: bool = False
    holds_correlations: bool = False

    def ask(self, option: str, text: str, readings: Mapping[str, Any] | None = None) -> None:
        """Flag a real ambiguity, unless the option that settles it was given. `readings` names
        the value that the option was taken to have, and then the other plausible ones."""
        given = getattr(self.options, option)
        if given is None or given == ():
            choices = {name: {option: value} for name, value in (readings or {}).items()}
            self.flag(option, text, choices)

    def flag(
        self, kind: str, text: str, readings: Mapping[str, Any] | None = None, as_it_is: str = ""
    ) -> None:
        """`readings` gives the keywords for each. `as_it_is` names the reading that was taken, if
        no keyword but `accepted` chooses it."""
        self.notes.append(text)
        if as_it_is and readings:
            readings = {as_it_is: {"accepted": [*self.options.accepted, kind]}, **readings}
        if kind not in self.options.accepted:
            self.questions.append(Question(text, kind, readings))
