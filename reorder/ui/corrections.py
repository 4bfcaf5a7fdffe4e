"""Controls that correct each guess made in reading a file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from reorder import sources
from reorder.errors import InputError
from reorder.io.decoding import ENCODINGS
from reorder.io.options import COMBINE, SEPARATORS
from reorder.ui import opening, reading_view, state, text
from reorder.workspace import Data

_NONE = -1  # stands for False in a menu of columns, since False would equal column 0
_MOST_LISTED = 2000
_MENUS: dict[str, tuple[str, Mapping[Any, str]]] = {
    "encoding": ("Encoding", ENCODINGS),
    "separator": ("Between cells", {mark: name.capitalize() for mark, name in SEPARATORS.items()}),
    "decimal": ("Decimal mark", {".": "Point: 1.5", ",": "Comma: 1,5"}),
    "layout": ("Each line is", {"wide": "A row of the table", "long": "One record (a pair)"}),
    "combine": ("Repeated pairs are", {rule: says.capitalize() for rule, says in COMBINE.items()}),
    "blanks": ("Blank cells are", {"missing": "Missing", "zero": "0"}),
    "mirror": ("Mirroring", {True: "On: fill in the other half", False: "Off"}),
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
# What was said about a file's columns no longer holds once it is split in another way.
_FIRST_CHOICES = ("sheet", "separator", "layout")
_ABOUT_COLUMNS = (
    "label_column",
    "row_key",
    "col_key",
    "value",
    "annotation_columns",
    "value_columns",
    "annotation_rows",
)


@dataclass
class _Form:
    given: Mapping[str, Any]
    used: Mapping[str, Any]
    reread: Callable[[dict[str, Any]], None]

    def _changed(self, option: str) -> None:
        value = st.session_state[self._key(option)]
        reading = {**self.given, option: False if value == _NONE else value}
        stale = _ABOUT_COLUMNS if option in _FIRST_CHOICES else ()
        self.reread({k: v for k, v in reading.items() if k not in stale and v not in (None, [])})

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
        value = _NONE if value is False and _NONE in names else value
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

    def several(self, option: str, label: str, names: Mapping[Any, str]) -> None:
        chosen = list(self.given.get(option, ()))
        names = {**{name: str(name) for name in chosen}, **names}
        st.multiselect(
            label,
            list(names),
            chosen,
            names.__getitem__,
            placeholder="None",
            select_all=False,
            **self._wiring(option),
        )


def for_current_table(data: Data) -> None:
    from reorder.io.reading import read_with_account

    file = data.file
    assert file is not None
    try:
        read = partial(read_with_account, file, **data.reading)
        account = state.memo("account", data, lambda: opening.read_again(file, read))
    except InputError as error:  # a saved session, under limits that have been lowered since
        st.error(text.escape(str(error)))
        return

    def reread(reading: dict[str, Any]) -> None:
        with state.reporting("reading"):
            given = data.title, file, reading, data.second_files, data.about
            new = opening.read_again(file, partial(sources.data_from_file, *given))
            state.revise_work(state.work().revised(data=new))
            return
        state.revise_work(state.work())  # puts the control back

    reading_view.tinted(account.preview)
    state.show_problem("reading")
    form, used = _Form(data.reading, account.used, reread), account.used
    columns = dict(list(account.preview.columns.items())[:_MOST_LISTED])
    columns = {col: f"{col + 1}: {name}" for col, name in columns.items()}
    with st.container(horizontal=True):
        if len(used.get("sheets", ())) > 1:
            form.menu("sheet", "Sheet", {name: name for name in used["sheets"]})
        if "layout" in used:
            _shape_controls(form, columns)
        if columns and used.get("layout") != "long":
            form.several("annotation_columns", "Columns to make annotations", columns)
        labels = {label: label for label in account.matrix.row_labels[:_MOST_LISTED]}
        form.several("annotation_rows", "Rows to make annotations", labels)
        always = {"kind"} | ({"blanks"} if "layout" in used else set())
        for option, (label, names) in _MENUS.items():
            if option != "layout" and (option in used or option in always):
                form.menu(option, label, names)
    if data.reading:
        st.button(
            "Guess everything again", icon=":material/restart_alt:", on_click=reread, args=({},)
        )


def _shape_controls(form: _Form, columns: dict[int, str]) -> None:
    form.menu("layout", *_MENUS["layout"])
    for option in _COUNTS:
        form.count(option)
    if form.used["layout"] == "long":
        form.menu("row_key", "Rows come from", columns)
        form.menu("col_key", "Columns come from", columns)
        form.menu("value", "Cells come from", {_NONE: "Count the records", **columns})
    else:
        form.menu("label_column", "Row labels", {_NONE: "None: number the rows", **columns})
        form.several("value_columns", "Columns to read as numbers", columns)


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
