"""Write docs/api.md from the docstrings: `python -m scripts.api`."""

import inspect
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from numpydoc.docscrape import NumpyDocString, Parameter

import reorder
from reorder import permutations, ranking
from reorder.assessment.verdict import Assessment
from reorder.exports.plotting import Plot
from reorder.ordinations.ordination import Ordination
from scripts.sections import DOCS, table

PAGE = DOCS / "api.md"
MODULES = (reorder, permutations, ranking)
RETURNED = (Assessment, Ordination, Plot)  # by public functions, though not exported

_INTRODUCTION = """\
# API reference

This page lists every public function and class. The [user guide](library.md) explains how they fit
together, and the [bibliography](bibliography.md) says which of the cited works are known only
second-hand. A *table-like* is an array, a DataFrame or another of the
[tables of other libraries](library.md#other-libraries-tables).

The page is made from the docstrings, which `help()` shows too. To change it, edit those and run
`python -m scripts.api`."""
_LISTS = ("Parameters", "Other Parameters", "Attributes", "Returns", "Raises", "Warns")
_LONGEST_LINE = 96  # of a signature, so that a code block needs no scrolling


def entries(module: Any) -> Iterator[tuple[str, Any]]:
    """A module's functions, and then its classes, each with those methods that have examples."""
    exported = [getattr(module, name) for name in module.__all__]
    yield from ((each.__name__, each) for each in exported if inspect.isfunction(each))
    classes = [each for each in exported if inspect.isclass(each)]
    for kind in [*classes, *RETURNED] if module is reorder else classes:
        yield kind.__name__, kind
        for name, member in vars(kind).items():
            if inspect.isfunction(member) and ">>>" in (member.__doc__ or ""):
                yield f"{kind.__name__}.{name}", member


def parsed(thing: Any) -> NumpyDocString:
    return NumpyDocString(inspect.getdoc(thing))


def parameters(thing: Any) -> list[inspect.Parameter]:
    return [each for each in inspect.signature(thing).parameters.values() if each.name != "self"]


class _Ellipsis:
    def __repr__(self) -> str:
        return "..."


def _plain(parameter: inspect.Parameter) -> inspect.Parameter:
    is_opaque = repr(parameter.default).startswith(("<function", "<factory"))
    default = _Ellipsis() if is_opaque else parameter.default
    return parameter.replace(annotation=parameter.empty, default=default)


def _signature(name: str, thing: Any) -> str:
    """Without the annotations, which the list of parameters puts into words."""
    signature = inspect.Signature(list(map(_plain, parameters(thing))))
    if len(line := f"{name}{signature}") <= _LONGEST_LINE:
        return line
    parts = re.split(r", (?![^(]*\))", str(signature)[1:-1])  # not inside a default that is a tuple
    return "\n".join([f"{name}(", *(f"    {part}," for part in parts), ")"])


def _prose(lines: Sequence[str]) -> str:
    return re.sub(r"\bdocs/(\w+\.md)", r"[\1](\1)", "\n".join(lines))


def _heading(name: str) -> str:
    """Anchors ignore case, so the word "class" keeps `Plot` apart from `plot`."""
    return f"class `{name}`" if name[0].isupper() and "." not in name else f"`{name}`"


def _link(name: str) -> str:
    anchor = re.sub(r"[`.]", "", _heading(name)).lower().replace(" ", "-")
    return f"[`{name}`](#{anchor})"


def _item(entry: Parameter) -> str:
    names = ", ".join(f"`{name}`" for name in entry.name.split(", ") if name)
    head = f"{names} (*{entry.type}*)" if names and entry.type else names or f"*{entry.type}*"
    return f"- {head}: {_prose([' '.join(entry.desc)])}"


def _examples(lines: Sequence[str]) -> Iterator[str]:
    paragraphs = "\n".join(lines).split("\n\n")
    for is_code, run in groupby(paragraphs, lambda text: text.startswith(">>>")):
        text = "\n\n".join(run)
        yield f"```pycon\n{text}\n```" if is_code else text


def _entry(module: Any, name: str, thing: Any) -> Iterator[str]:
    doc = parsed(thing)
    yield f"{'####' if '.' in name else '###'} {_heading(name)}"
    if inspect.isfunction(thing) or doc["Parameters"]:
        full_name = name if "." in name else f"{module.__name__}.{name}"
        yield f"```text\n{_signature(full_name, thing)}\n```"
    yield _prose(doc["Summary"])
    yield _prose(doc["Extended Summary"])
    for title in _LISTS:
        if doc[title]:
            yield f"**{title.capitalize()}**"
            yield "\n".join(map(_item, doc[title]))
    if doc["Notes"]:
        yield from ("**Notes**", _prose(doc["Notes"]))
    if doc["See Also"]:
        yield "**See also**"
        yield "\n".join(f"- {_link(to[0][0])}: {' '.join(why)}" for to, why in doc["See Also"])
    if works := references(doc):
        yield from ("**References**", "\n".join(f"- {work}" for work in works))
    yield "**Examples**"
    yield from _examples(doc["Examples"])


def references(doc: NumpyDocString) -> list[str]:
    works = re.split(r"\.\. \[\d+\]", " ".join(doc["References"]))[1:]
    return [" ".join(work.split()) for work in works]


def page() -> str:
    blocks = [_INTRODUCTION, "## Contents"]
    for module in MODULES:
        rows = [(_link(name), " ".join(parsed(each)["Summary"])) for name, each in entries(module)]
        blocks.append(table([f"in `{module.__name__}`", "summary"], rows))
    for module in MODULES:
        blocks += [f"## `{module.__name__}`", _prose([module.__doc__])]
        for name, thing in entries(module):
            blocks += _entry(module, name, thing)
    return "\n\n".join(filter(None, blocks)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
