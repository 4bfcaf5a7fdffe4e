"""Choose the methods to compare, and their settings."""

from typing import Any

import streamlit as st

from reorder.matrix import AXES, NOUNS, Axis
from reorder.methods.base import Setting
from reorder.methods.registry import METHODS
from reorder.prepare.distances import DISTANCES
from reorder.ui.shell import binding
from reorder.ui.widgets import scale_view
from reorder.workspace.work import AUTO, ORIGINAL, Workspace

_AXES = {
    "both": "Rows and columns",
    "rows": "Only the rows",
    "cols": "Only the columns",
    "none": "Neither",
}
_MOST_GROUPS = 50


def picker(work: Workspace) -> None:
    """A menu for each thing that methods reveal."""
    families: dict[str, list[str]] = {}
    for method in METHODS.values():
        if method.name != ORIGINAL:
            families.setdefault(method.reveals, []).append(method.name)
    chosen = work.methods

    def toggle(name: str) -> None:
        names = [each for each in work.methods if each != name]
        if name not in work.methods:
            names.insert(0 if name == AUTO else len(names), name)
        work.set_methods(names, work.kept if work.methods else None)

    for family, names in families.items():
        ticked = sum(name in chosen for name in names)
        with st.popover(
            f"{family} :blue-badge[{ticked}]" if ticked else family, key=f"family-{family}"
        ):
            for name in names:
                st.session_state[key := f"method-{name}"] = name in chosen
                label = f"{METHODS[name].title}  \n:small[:gray[{METHODS[name].helps}]]"
                st.checkbox(label, key=key, on_change=toggle, args=(name,), width=420, wrap=True)


def shared(work: Workspace) -> None:
    """The options that hold for every method."""
    options, matrix = work.recipe.options, work.matrix

    with st.popover(
        f"Options :blue-badge[{len(options)}]" if options else "Options",
        icon=":material/tune:",
        key="options",
    ):
        scale_view.control(work)
        st.selectbox(
            "Reorder",
            list(_AXES),
            format_func=_AXES.__getitem__,
            help="Months, years and ages usually should keep their order.",
            **binding.call("shared-axes", work.axes, work.set_axes),
        )
        if matrix.kind == "table":
            st.selectbox(
                "Two rows or columns are alike by",
                list(DISTANCES),
                format_func=lambda name: DISTANCES[name].title,
                help="Used by the methods that compare rows with each other, and by the metrics.",
                **binding.entry(options, "distance", "euclidean", "shared"),
            )
        for axis in AXES if matrix.kind == "table" else AXES[:1]:
            if matrix.annotations(axis) and work.axes in ("both", axis):
                _groups(work, axis)
        st.number_input(
            "Random seed",
            0,
            10**9,
            help="Some methods draw random numbers. The same seed gives the same order.",
            width=340,
            **binding.entry(options, "seed", 0, "shared"),
        )


def _order_option(axis: Axis) -> str:
    return f"{axis[:-1]}_group_order"


def _groups(work: Workspace, axis: Axis) -> None:
    options, annotations = work.recipe.options, work.matrix.annotations(axis)
    within = st.selectbox(
        f"Keep {NOUNS[axis]}s together by",
        list(annotations),
        None,
        placeholder="Nothing",
        **binding.entry(
            options,
            f"within_{axis}",
            None,
            "shared",
            lambda: options.pop(_order_option(axis), None),
        ),
    )
    if within is not None:
        st.multiselect(
            f"Order of the {NOUNS[axis]} groups",
            list(dict.fromkeys(annotations[within])),
            placeholder="Pick them first to last",
            help="Groups that you do not pick follow, as they first appear in the table.",
            **binding.entry(options, _order_option(axis), [], f"shared-{within}"),
        )


def dialog(work: Workspace, name: str) -> None:
    method = METHODS[name]

    @st.dialog(method.title, on_dismiss="rerun")
    def settings() -> None:
        st.caption(f"{method.helps} From {method.citation}.")
        for setting in method.settings:
            _setting(setting, work.settings_of(name), name)
        ordering = work.results[name].ordering if name in work.results else None
        for axis in AXES:
            if ordering and (tree := ordering.tree(axis)):
                st.number_input(
                    f"Cut the {NOUNS[axis]}s into this many groups",
                    1,
                    max(min(tree.size, _MOST_GROUPS), work.cuts_of(name).get(axis, 1)),
                    **binding.entry(work.cuts_of(name), axis, 1, f"cut-{name}"),
                )
        if st.button("Done", type="primary"):
            st.rerun()

    settings()


def _setting(setting: Setting, chosen: dict[str, Any], method: str) -> None:
    wiring = {"help": setting.help, **binding.entry(chosen, setting.name, setting.default, method)}
    if options := setting.options:
        st.selectbox(setting.title, list(options), format_func=options.__getitem__, **wiring)
    elif isinstance(setting.default, int):
        st.number_input(setting.title, int(setting.low), int(setting.high), **wiring)
    elif setting.default is None:
        st.number_input(
            setting.title, value=None, step=0.1, format="%g", placeholder="Automatic", **wiring
        )
    else:
        st.number_input(
            setting.title,
            setting.low,
            setting.high,
            step=float(setting.default),
            format="%g",
            **wiring,
        )
