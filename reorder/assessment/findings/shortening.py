"""Shorten a label for a sentence, so that the words which tell it from the others stay."""

import re
from collections.abc import Sequence
from os.path import commonprefix

_LONGEST = 40  # characters, so that one label does not fill a sentence
# Letters and digits part too, and a run without any break is cut, so that every piece can fit.
_PIECE = re.compile(r"(?:\d{1,12}|[^\W\d_]{1,16}|.)[\W_]?")


def shortened(label: str, labels: Sequence[str]) -> str:
    """Return the label on one line, with "…" for the words that it leaves out."""
    line = " ".join(label.split())
    if len(line) <= _LONGEST:
        return line
    pieces = _PIECE.findall(line)
    owner = [k for k, piece in enumerate(pieces) for _ in piece]
    rivals = {" ".join(other.split()) for other in labels if other[:1] == label[:1]} - {line}
    forks = {owner[min(len(commonprefix([line, other])), len(line) - 1)] for other in rivals}  # noqa: RUF071
    # The last fork parts it from its likest rival. The start and what follows give the context.
    last = max(forks, default=0)
    wanted = [*sorted(forks, reverse=True), 0]
    runs = [range(last + 1, len(pieces)), range(1, last)]
    kept: set[int] = set()
    for run in [*([k] for k in wanted), *runs]:
        for k in run:
            if len(_joined(pieces, kept | {k})) > _LONGEST:
                break
            kept.add(k)
    return _joined(pieces, kept)


def _joined(pieces: Sequence[str], kept: set[int]) -> str:
    text = ""
    for k, piece in enumerate(pieces):
        if k in kept:
            text += piece
        elif not text.endswith("…"):
            text = f"{text.rstrip()}…"
    return text
