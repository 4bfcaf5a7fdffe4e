"""Mount browser code from assets/ as a Streamlit component."""

import hashlib
import mimetypes
from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from reorder._support.packing import pack
from reorder._support.paths import ASSETS

mimetypes.add_type("text/javascript", ".js")  # Windows may say text/plain, which browsers refuse


@cache
def assets_address() -> str:
    """It changes with the files, so that no browser mixes old modules with new."""
    content = b"".join(path.read_bytes() for path in sorted(ASSETS.rglob("*.js")))
    return f"reorder-assets/{hashlib.sha256(content).hexdigest()[:12]}"


@st.cache_resource(show_spinner=False)
def _component(name: str) -> Callable[..., Any]:
    loader = (ASSETS / "loader.js").read_text(encoding="utf-8")
    modules = [ASSETS / name / "main.js", *ASSETS.glob(f"{name}/**/*.js"), *ASSETS.glob("*.js")]
    addresses = [
        f"./{assets_address()}/{module.relative_to(ASSETS).as_posix()}"
        for module in modules
        if module.name != "loader.js"
    ]
    return st.components.v2.component(
        f"reorder_{name}",
        js=loader.replace("__MODULES__", " ".join(addresses)),
        css="".join(
            sheet.read_text("utf-8")
            for sheet in (ASSETS / "common.css", *ASSETS.glob(f"{name}/*.css"))
        ),
    )


def mount(name: str, data: Any, key: str, on_action: Callable[[Any], None] | None = None) -> None:
    """Draw assets/<name>/main.js. `on_action` gets what it sends as its "action" trigger."""

    def act() -> None:
        if on_action and (action := st.session_state[key].get("action")):
            on_action(action)

    _component(name)(data=pack(data), key=key, on_action_change=act)


def mount_exchange(
    name: str, data: dict[str, Any], key: str, on_change: Callable[[Any], None]
) -> None:
    """For a component that posts through assets/exchange.js: `on_change` gets each change once."""
    done = f"{key}-done"

    def receive(changes: Any) -> None:
        for change in changes:
            if change["number"] > st.session_state.get(done, 0):
                st.session_state[done] = change["number"]
                on_change(change)

    mount(name, {**data, "done": st.session_state.get(done, 0)}, key, receive)
