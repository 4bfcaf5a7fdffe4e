"""The app's pages."""

from typing import Any

import streamlit as st

from reorder import paths

PAGES = {
    "data": ("Data", ":material/table:"),
    "compare": ("Compare", ":material/compare:"),
    "arrange": ("Arrange", ":material/drag_pan:"),
    "permutations": ("Permutations", ":material/route:"),
    "rank": ("Rank", ":material/leaderboard:"),
    "sessions": ("Sessions", ":material/folder_open:"),
}


def page(name: str) -> Any:
    title, icon = PAGES[name]
    script = paths.PAGES / f"{name}.py"
    return st.Page(script, title=title, icon=icon, url_path=name, default=name == "data")
