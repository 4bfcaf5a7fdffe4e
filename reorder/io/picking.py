"""Pick one of the tables that a file holds: a sheet, a member of an archive, an object of R."""

from collections.abc import Collection

from reorder._support.wording import count, quote, quoted
from reorder.errors import InputError
from reorder.io.options import Log

_MOST_OFFERED = 12  # in a question, where each is read for its preview; a menu has them all


def pick(log: Log, option: str, names: Collection[str], usual: str, noun: str, holder: str) -> str:
    """Return the name that `option` gives, or else the usual one, with a question on the others."""
    given = getattr(log.options, option)
    name = usual if given is None else given
    if not isinstance(name, str) or name not in names:
        raise no_such(name, names, noun, holder)
    offer(log, option, names, name, noun, holder)
    return name


def no_such(name: object, names: Collection[str], noun: str, holder: str) -> InputError:
    return InputError(f"There is no {noun} {quote(name)}. The {holder} has {quoted(names, 20)}.")


def offer(log: Log, option: str, names: Collection[str], name: str, noun: str, holder: str) -> None:
    log.used |= {option: name, f"{option}s": list(names)}
    if others := [other for other in names if other != name]:
        log.ask(
            option,
            f"Read the {noun} {quote(name)}. The {holder} has {count(len(others), 'other')}: "
            f"{quoted(others)}.",
            {each: each for each in [name, *others][:_MOST_OFFERED]},
        )
