"""What the words of a heading or a cell say, by the entries of vocabulary.toml."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

_ENTRIES = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text("utf-8"))
_LONGEST = 100  # characters that are matched, so that free text cannot slow the patterns
_BREAKS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d_]{2})(?=\d)")
_WORD = re.compile(r"n[°º]|[^\W_]+|#")

Scale = tuple[str, ...]  # a pattern for each step, from the lowest


def _bipolar(no: str, yes: str) -> Scale:
    def said(how: str, pole: str) -> str:
        return f"{{{how}}} ?{pole}|{pole} {{{how}}}"

    weak = said("weakly", no), "{neutral}", said("weakly", yes)
    return said("strongly", no), no, *weak, yes, said("strongly", yes)


CELLS: dict[str, str] = _ENTRIES["cells"]
BIPOLAR = [_bipolar(*poles.split(", ")) for poles in _ENTRIES["scales"]["bipolar"]]
UNIPOLAR = [tuple(steps.split(", ")) for steps in _ENTRIES["scales"]["unipolar"]]


def _expanded(patterns: str) -> str:
    """Return one regular expression for an entry, with the entries that it names."""
    each = (re.sub("^…", "(.* )?", pattern) for pattern in re.split(r",\s", patterns))
    either = "|".join(each).replace("…", "( .*)?")
    return re.sub(r"{([a-z_]+)}", lambda name: f"({_expanded(_ENTRIES['words'][name[1]])})", either)


@cache
def _compiled(patterns: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"(?<!\\)\((?!\?)", "(?:", _expanded(patterns)))


@lru_cache(maxsize=1000)
def words_of(text: str) -> str:
    """Return the words in lower case, split also where the case changes: "entrez id"."""
    return " ".join(_WORD.findall(_BREAKS.sub(" ", text[:_LONGEST]).lower()))


def says(text: str, *entries: str) -> bool:
    """Return whether the text matches one of these entries."""
    return bool(_compiled("{" + "}|{".join(entries) + "}").fullmatch(words_of(text)))


def step_of(text: str, scale: Scale) -> int | None:
    """Return the place of an answer on a scale, or None if it has none."""
    return next((k for k, s in enumerate(scale) if _compiled(s).fullmatch(words_of(text))), None)


def names_rows(heading: str) -> bool:
    """Return whether it is a noun such as "Site", or a corner such as "Site / Species"."""
    is_corner = re.search(r"\w ?\\ ?\w|\w{3} ?/ ?\w{4}", heading[:_LONGEST])
    return says(heading, "noun", "identifier", "maybe_identifier") or bool(is_corner)
