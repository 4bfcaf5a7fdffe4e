"""Check plain data, such as JSON from a file, against the types that it should have."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import is_dataclass
from pathlib import Path
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from reorder._support.wording import quote
from reorder.errors import InputError

T = TypeVar("T")


def built(kind: type[T], given: Any) -> T:
    """Return the dataclass made of `given`. Raises TypeError, naming the entry, if one is wrong."""
    if not isinstance(given, dict):
        raise TypeError(f"{quote(given)} should be a set of named entries")
    hints = get_type_hints(kind)
    for name in given.keys() - hints.keys():
        raise TypeError(f"the entry {quote(name)} is unknown")
    return kind(**{name: _checked(hints[name], value, name) for name, value in given.items()})


def _checked(hint: Any, value: Any, name: str) -> Any:
    origin, inner = get_origin(hint), get_args(hint)
    if isinstance(hint, UnionType):
        # In these types, a union is one type or None.
        return None if value is None else _checked(inner[0], value, name)
    if isinstance(hint, type) and is_dataclass(hint):
        return built(hint, value)
    if origin in (list, tuple, Sequence) and isinstance(value, list | tuple):
        items = [_checked(inner[0], item, name) for item in value]
        return items if origin is list else tuple(items)
    if origin in (dict, Mapping) and isinstance(value, dict):
        return {key: _checked(inner[1], item, f"{name}: {key}") for key, item in value.items()}
    if hint is Any or (
        origin is None and isinstance(value, (int, float) if hint is float else hint)
    ):
        return value
    raise TypeError(f"the entry {quote(name)} cannot be {quote(value)}")


def read_json(path: str | os.PathLike[str], what: str) -> Any:
    """Return a file's JSON. `what` says what the file should be, as in "a recipe"."""
    try:
        return parsed_json(Path(path).read_bytes(), path, what)
    except OSError as error:
        reason = f"Cannot open {quote(path, 200)} ({error.strerror})"
        raise InputError(f"{reason}. Check the name of the file.") from None


def parsed_json(content: bytes, name: object, what: str) -> Any:
    try:
        return json.loads(content)
    except (ValueError, RecursionError):
        raise InputError(
            f"{quote(name, 200)} is not {what}, or is damaged. Choose one that Reorder saved."
        ) from None
