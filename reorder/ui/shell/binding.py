"""Keywords that tie a widget to the workspace, which alone holds what the user chose."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from reorder.ui.shell import state


def call(name: str, shown: Any, keep: Callable[[Any], None]) -> dict[str, Any]:
    """`keep` gets each new value."""
    key = state.key(name)
    st.session_state[key] = shown
    return {"key": key, "on_change": lambda: keep(st.session_state[key])}


def typing(name: str, shown: str, keep: Callable[[str], None]) -> dict[str, Any]:
    """For a text that counts while it is typed. Setting it in each run would undo the last letters,
    so nothing but its box may change it."""
    key = state.key(name)
    return {
        "value": shown,
        "live": True,
        "key": key,
        "on_change": lambda: keep(st.session_state[key]),
    }


def entry(
    store: dict[str, Any],
    name: str,
    default: Any,
    prefix: str,
    then: Callable[[], object] = lambda: None,
) -> dict[str, Any]:
    """Defaults are left out of `store`, so that going back to one asks for the same result as
    before."""

    def keep(value: Any) -> None:
        store.pop(name, None)
        if value != default:
            store[name] = value
        then()

    return call(f"{prefix}-{name}", store.get(name, default), keep)


def field(
    choices: object, name: str, shown: Any, then: Callable[[], object] = lambda: None
) -> dict[str, Any]:
    """`shown` is the value in force, which the program picks while the field is None."""

    def keep(value: Any) -> None:
        setattr(choices, name, value)
        then()

    return call(f"{type(choices).__name__}-{name}", shown, keep)
