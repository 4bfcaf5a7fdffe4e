"""The app's pages."""

from typing import Any

import streamlit as st

from reorder._support import paths

PAGES = {
    "data": ("Data", ":material/table:"),
    "compare": ("Compare", ":material/compare:"),
    "arrange": ("Arrange", ":material/drag_pan:"),
    "permutations": ("Permutations", ":material/route:"),
    "rank": ("Rank", ":material/leaderboard:"),
    "experiments": ("Experiments", ":material/science:"),
    "sessions": ("Sessions", ":material/folder_open:"),
}
EXAMPLES = {"permutations": "trip", "rank": "residues"}  # for a first visit

_CURRENT, _VISIT = "current-page", "visit-to-page"


def page(name: str) -> Any:
    """An unknown name, such as an imported session may hold, leads to Compare."""
    name = name if name in PAGES else "compare"
    title, icon = PAGES[name]
    script = paths.PAGES / f"{name}.py"
    return st.Page(script, title=title, icon=icon, url_path=name, default=name == "data")


def is_embedded() -> bool:
    """Return whether this tab shows a shared figure alone, as a part of someone's web page."""
    return bool(st.context.is_embedded) and "shared" in st.query_params


def navigate() -> Any:
    if is_embedded():
        alone = st.Page(paths.PAGES / "embedded.py", title="Figure", default=True)
        chosen = st.navigation([alone], position="hidden")
    else:
        chosen = st.navigation([page(name) for name in PAGES], position="top")
    if (name := chosen.url_path or "data") != current_page():
        st.session_state[_CURRENT], st.session_state[_VISIT] = name, {}
    return chosen


def visit() -> dict[object, Any]:
    """Return a place for what a page remembers only until the user goes to another."""
    return st.session_state[_VISIT]


def current_page() -> str | None:
    return st.session_state.get(_CURRENT)


def working_page() -> str | None:
    """The current page, if it shows the table."""
    name = current_page()
    return None if name in ("sessions", "experiments") else name
