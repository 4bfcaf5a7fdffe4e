"""Plain links: an example or a generated pattern, named wholly by an address' parameters."""

from collections.abc import Callable, Mapping
from typing import Any

from reorder import limits
from reorder._support import checks
from reorder._support.wording import quote
from reorder.arrange.history import MANUAL
from reorder.errors import InputError
from reorder.experiments.examples import gallery
from reorder.methods.registry import METHODS
from reorder.workspace import sources
from reorder.workspace.work import ORIGINAL, Workspace

_MOST_METHODS = 8
_ARGUMENTS: dict[str, Callable[[str], Any]] = {
    "noise": float,
    "noise_kind": str,
    "seed": int,
    "b": float,
    "k": int,
}


def is_plain(parameters: Mapping[str, str]) -> bool:
    return "example" in parameters or "pattern" in parameters


def open_plain(parameters: Mapping[str, str]) -> Workspace:
    """Unknown parameters, such as a mail program adds, are ignored."""
    names = list(dict.fromkeys(filter(None, parameters.get("methods", "").split(","))))
    if len(names) > _MOST_METHODS:
        raise InputError(f"A link may name up to {_MOST_METHODS} methods. Remove some.")
    methods = [checks.one_of(name, METHODS, "A method in the link") for name in names]
    if "example" in parameters:
        name = checks.one_of(parameters["example"], gallery(), "The example in the link")
        work = sources.open_example(name)
    else:
        work = sources.open_pattern(parameters["pattern"], **_arguments(parameters))
    work.set_methods([m for m in methods if m != ORIGINAL] or work.methods)
    return work


def _arguments(parameters: Mapping[str, str]) -> dict[str, Any]:
    def read(name: str, convert: Callable[[str], Any], text: str) -> Any:
        try:
            return convert(text[:40])
        except ValueError:
            example = "60 or 60x40" if name == "size" else "2" if convert is int else "0.2"
            raise InputError(
                f"In the link, {name} cannot be {quote(text)}. Write it as in {example}."
            ) from None

    rows, _, cols = parameters.get("size", "60").lower().partition("x")
    most = limits.LINKED_SIDE.value
    sides = [
        checks.whole_number(read("size", int, text), 2, most, "In a link, each side")
        for text in (rows, cols or rows)
    ]
    given = {k: read(k, to, parameters[k]) for k, to in _ARGUMENTS.items() if k in parameters}
    return {"rows": sides[0], "cols": sides[1], **given}


def plain_parameters(work: Workspace) -> dict[str, str] | None:
    """Of the link that opens this table with these methods, if there is one."""
    if not work.data.origin:
        return None
    methods = [name for name in work.methods if name != MANUAL][:_MOST_METHODS]
    return {**work.data.origin, "methods": ",".join(methods)}
