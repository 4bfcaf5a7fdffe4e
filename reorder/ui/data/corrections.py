"""Controls that correct each guess made in reading a file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.io import choices
from reorder.io.decoding import ENCODINGS
from reorder.io.options import BELOW_LIMIT, COMBINE, SEPARATORS
from reorder.ui.shell import opening, state, tasks, text
from reorder.ui.widgets import reading_view
from reorder.workspace import sources
from reorder.workspace.data import Data

# Each option's label, and the entry of `used` that lists its values.
_NAMED_IN_FILE = {
    "member": ("File in the archive", "members"),
    "sheet": ("Sheet", "sheets"),
    "object": ("Table in the R file", "objects"),
    "relation": ("Relation", "relations"),
    "family": ("Measure", "families"),
}
_MENUS: dict[str, tuple[str, Mapping[Any, str]]] = {
    "hidden": ("Hidden rows and columns", {"keep": "Read them", "drop": "Leave them out"}),
    "encoding": ("Encoding", ENCODINGS),
    "separator": ("Between cells", {mark: name.capitalize() for mark, name in SEPARATORS.items()}),
    "decimal": ("Decimal mark", {".": "Point: 1.5", ",": "Comma: 1,5"}),
    "layout": ("Each line is", {"wide": "A row of the table", "long": "One record (a pair)"}),
    "combine": ("Repeated pairs are", {rule: says.capitalize() for rule, says in COMBINE.items()}),
    "blanks": ("Blank cells are", {"missing": "Missing", "zero": "0"}),
    "mirror": ("Mirroring", {True: "On: fill in the other half", False: "Off"}),
    "below_limit": (
        "Values below a limit are",
        {k: v.capitalize() for k, v in BELOW_LIMIT.items()},
    ),
    "totals": ("Totals", {"drop": "Set aside", "keep": "Keep as data"}),
    "kind": (
        "The numbers are",
        {"table": "An ordinary table", "distance": "Distances", "similarity": "Similarities"},
    ),
}
_COUNTS = {
    "skip_rows": "Lines to skip at the top",
    "header_rows": "Header rows",
    "skip_footer": "Lines to skip at the end",
}


@dataclass
class _Form:
    given: Mapping[str, Any]
    used: Mapping[str, Any]
    reread: Callable[[dict[str, Any]], None]

    def _changed(self, option: str) -> None:
        value = st.session_state[self._key(option)]
        self.reread(choices.revised(self.given, self.used, {option: value}))

    def _key(self, option: str) -> str:
        return state.key(f"reading-{id(self.given)}-{option}")

    def _wiring(self, option: str) -> dict[str, Any]:
        return {
            "key": self._key(option),
            "on_change": self._changed,
            "args": (option,),
            "width": 215,
        }

    def current(self, option: str) -> Any:
        return self.given.get(option, self.used.get(option))

    def menu(self, option: str, label: str, names: Mapping[Any, str]) -> None:
        value = self.current(option)
        names = names if value is None or value in names else {**names, value: str(value)}
        index = None if value is None else list(names).index(value)
        st.selectbox(
            label,
            list(names),
            index,
            names.__getitem__,
            placeholder="Automatic",
            **self._wiring(option),
        )

    def count(self, option: str) -> None:
        st.number_input(
            _COUNTS[option],
            0,
            None,
            self.current(option),
            placeholder="Automatic",
            **self._wiring(option),
        )

    def codes(self) -> None:
        """A number for each word. An empty box makes its word missing."""
        codes = dict(self.used["codes"])

        def changed(word: str) -> None:
            number = st.session_state[self._key(f"code-{word}")]
            self.reread({**self.given, "codes": {**codes, word: number}})

        for word, number in codes.items():
            wiring: dict[str, Any] = {"on_change": changed, "args": (word,)}
            st.number_input(
                f"{text.escape(quote(word)) if word else 'A blank'} stands for",
                value=None if number is None else float(number),
                step=1.0,
                format="%g",
                placeholder="Missing",
                **self._wiring(f"code-{word}") | wiring,
            )


def for_current_table(data: Data) -> None:
    from reorder.ui.widgets import preview_view

    file = data.file
    assert file is not None
    try:
        read = partial(tasks.waiter(), sources.preview_of_file, file, data.reading)
        preview, used = state.memo("account", data, read)
    except InputError as error:  # a saved session, under limits that have been lowered since
        st.error(text.escape(str(error)))
        return
    reread = partial(reading_view.reread, data)
    preview_view.with_menus(preview, data.reading, used, reread)
    state.show_problem("reading")
    form = _Form(data.reading, used, reread)
    with st.container(horizontal=True):
        for option, (label, listed) in _NAMED_IN_FILE.items():
            if len(names := used.get(listed, ())) > (option != "family"):
                form.menu(
                    option,
                    label,
                    {name: name for name in names}
                    | ({"": "All of them"} if option == "family" else {}),
                )
        if "codes" in used:
            form.codes()
        always = {"kind"} | ({"blanks"} if "layout" in used else set())
        for option, (label, names) in _MENUS.items():
            if option in used or option in always:
                form.menu(option, label, names)
        for option in _COUNTS:
            if option in used:
                form.count(option)
    if data.reading:
        st.button(
            "Guess everything again", icon=":material/restart_alt:", on_click=reread, args=({},)
        )


def for_unread_file(unread: opening.Unread) -> None:
    title = text.escape(unread.title)
    st.error(f"**{title} was not opened.** {text.escape(unread.problem)}", icon=":material/error:")
    form = _Form(
        unread.reading, {}, lambda reading: opening.open_file(unread.title, unread.file, reading)
    )
    with st.expander("Tell Reorder how to read it"), st.container(horizontal=True):
        for option in ("separator", "decimal", "encoding", "layout"):
            form.menu(option, *_MENUS[option])
        for option in _COUNTS:
            form.count(option)
