"""Choose an experiment's grid, see what it will cost, and start it."""

import os
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import streamlit as st

from reorder._support import checks
from reorder._support.wording import count, duration
from reorder.errors import InputError
from reorder.experiments import runs
from reorder.experiments.noise import NOISES
from reorder.experiments.patterns import PATTERNS
from reorder.experiments.plan import RECOVERY, Plan, measure_title, method_title, whole_number
from reorder.experiments.presets import PRESETS
from reorder.jobs import executors
from reorder.limits import CELLS, LONGEST_NAME
from reorder.methods.registry import METHODS
from reorder.metrics.registry import METRICS
from reorder.ui.experiments import choices, managing
from reorder.ui.shell import binding, services, state, text

_OWN = "own"
_USUAL = {
    "sizes": ("50", "100", "250", "500", "1000"),
    "noises": (0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5),
    "widths": (0.05, 0.1, 0.2, 0.5, 1),
    "groups": (2, 3, 4, 6),
}
_PUBLISHED = ("psf:steadying=0", "fastmap:steadying=0")


def show() -> None:
    own = choices.current()
    titles = {name: preset.title for name, preset in PRESETS.items() if preset.is_within_limits}
    titles[_OWN] = "My own grid"
    name = choices.one_of("preset", list(titles))

    def start_from(other: str) -> None:
        own["preset"], own["grid"] = other, {}

    st.radio(
        "Start from",
        list(titles),
        format_func=titles.__getitem__,
        horizontal=True,
        **binding.call("preset", name, start_from),
    )
    preset = PRESETS.get(name)
    st.caption(preset.about if preset else "Every method is run on every combination below.")
    start = {field.name: field.default for field in fields(Plan)} | dict(
        preset.grid if preset else {}
    )
    buttons = st.container(horizontal=True, vertical_alignment="center")
    with st.expander("Change the grid", expanded=name == _OWN or bool(own.get("grid"))):
        chosen = _grid(start)
    with buttons:
        title = _name(titles[name] + (", changed" if own.get("grid") and preset else ""))
        try:
            _start_button(title, Plan(**chosen))
        except InputError as error:
            st.error(text.escape(str(error)))
        st.button("Back to the results", type="tertiary", on_click=own.pop, args=("planning", None))


def _name(usual: str) -> str:
    own = choices.current()
    if not isinstance(own.get("name", ""), str):
        del own["name"]  # it came from the address
    typed = st.text_input(
        "Name",
        max_chars=LONGEST_NAME,
        placeholder=f"Name: {usual}",
        label_visibility="collapsed",
        width=320,
        **binding.entry(own, "name", "", "experiment"),
    )
    return typed.strip() or usual


def _start_button(title: str, plan: Plan) -> None:
    time = duration(runs.estimate(plan, executors.local_workers(services.pool())))
    where = " here, and less on the cluster" if os.environ.get(executors.SCHEDULER_VARIABLE) else ""
    # A callback would be given the last run's plan, without what was typed just before the click.
    if st.button("Start", type="primary"):
        managing.start(title, plan)
        state.run_again()
    st.markdown(
        f"**{count(len(plan), 'run')}, about {time}**{where}. It goes on if you close the browser."
    )


def _read(name: str, typed: str) -> object:
    """A comma parts the thousands of a count, and the decimals of a share."""
    if name == "sizes":
        return typed
    read = whole_number(typed) if name == "groups" else checks.typed(typed.replace(",", "."))
    return read if isinstance(read, int | float) else typed  # which is refused in the user's words


def _grid(start: dict[str, Any]) -> dict[str, Any]:
    """The fields of a Plan, which may yet be refused."""
    chosen, changes = dict(start), choices.current().setdefault("grid", {})

    def kept(name: str, default: Any, is_allowed: Callable[[Any], bool]) -> dict[str, Any]:
        if name in changes and not (
            type(changes[name]) is type(default) and is_allowed(changes[name])
        ):
            del changes[name]  # it came from the address
        return binding.entry(changes, name, default, "grid")

    def pick(place: Any, name: str, label: str, titles: dict[str, str]) -> None:
        wiring = kept(name, list(start[name]), lambda given: all(x in list(titles) for x in given))
        chosen[name] = place.multiselect(
            label, list(titles), format_func=titles.get, wrap=True, **wiring
        )

    def enter(place: Any, name: str, label: str, about: str) -> None:
        first, usual = (
            [x if name == "sizes" else f"{x:g}" for x in xs] for xs in (start[name], _USUAL[name])
        )
        if name == "sizes":
            usual = [size for size in usual if int(size) ** 2 <= CELLS.value]
        wiring = kept(name, first, lambda given: all(isinstance(x, str) for x in given))
        typed = place.multiselect(
            label,
            list(dict.fromkeys(first + usual + changes.get(name, []))),
            accept_new_options=True,
            wrap=True,
            help=f"{about} Pick some, or type your own.",
            placeholder="The pattern's usual one" if name in ("widths", "groups") else None,
            **wiring,
        )
        chosen[name] = [_read(name, x) for x in typed]

    left, right = st.columns(2)
    pick(left, "patterns", "Patterns", {name: p.title for name, p in PATTERNS.items()})
    patterns = [PATTERNS[name] for name in chosen["patterns"]]
    if any(pattern.b for pattern in patterns):
        enter(left, "widths", "Widths", "Of a band or a two-way gradient, as a share of the table.")
    if any(pattern.k for pattern in patterns):
        enter(left, "groups", "Numbers of groups", "For the patterns made of groups or hubs.")
    enter(left, "sizes", "Sizes", "100 is 100 × 100, and 60x40 has 60 rows.")
    enter(left, "noises", "Noise levels", "From 0 for none, to 1.")
    pick(
        right, "methods", "Methods", {name: method_title(name) for name in (*METHODS, *_PUBLISHED)}
    )
    metrics = {name: measure_title(name) for name in (RECOVERY, *METRICS)}
    pick(right, "metrics", "Measures", metrics)
    with right.container(horizontal=True):
        chosen["noise_kind"] = st.selectbox(
            "Kind of noise",
            list(NOISES),
            format_func=lambda name: NOISES[name].title,
            **kept("noise_kind", start["noise_kind"], NOISES.__contains__),
        )
        for name, allowed in (("repeats", range(1, 1001)), ("seed", range(10**9 + 1))):
            wiring = kept(name, start[name], allowed.__contains__)
            chosen[name] = st.number_input(
                name.title(), allowed[0], allowed[-1], width=100, **wiring
            )
    return chosen
