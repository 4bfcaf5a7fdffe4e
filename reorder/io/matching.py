"""Match the labels of two files that other programs, or other people, may have spelt otherwise."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable

_NOT_IN_R = re.compile(r"[^\w.]")
_STARTS_IN_R = re.compile(r"[^\W\d_]|\.(?!\d)")
_ROUGH = re.compile(r"^x(?=[\W\d_])|[\W_]")


def r_name(label: str) -> str:
    """Return what R's make.names, and so read.csv, makes of a heading: "7-day" is "X7.day"."""
    return ("" if _STARTS_IN_R.match(label) else "X") + _NOT_IN_R.sub(".", label)


def roughly(label: str) -> str:
    """Return what is left of a label that no forgiven change touches. It only finds candidates."""
    return _ROUGH.sub("", label.strip().casefold()) or label.strip()


def matched(labels: Iterable[str], keys: Iterable[str]) -> dict[str, str]:
    """Return the key of each label that has one. Both are stripped of outer spaces.

    Exact matches come first. A looser one counts only if no other label or key would fit as well,
    and R's spelling only if one side has it: "CD4+" must not match "CD4-".
    """
    left, right = {label.strip() for label in labels}, {key.strip() for key in keys}
    found = {label: label for label in left & right}
    for of_label, of_key in ((_folded, _folded), (_folded, _in_r), (_in_r, _folded)):
        ours = _by(of_label, left - found.keys())
        theirs = _by(of_key, right - set(found.values()))
        for form in ours.keys() & theirs.keys():
            if len(ours[form]) == len(theirs[form]) == 1:
                found[ours[form][0]] = theirs[form][0]
    return found


def _folded(label: str) -> str:
    return "".join(label.split()).casefold()


def _in_r(label: str) -> str:
    return r_name(label).casefold()


def _by(form: Callable[[str], str], labels: Iterable[str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for label in filter(None, labels):
        groups[form(label)].append(label)
    return groups
