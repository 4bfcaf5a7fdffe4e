"""Choose an experiment's grid, see what it will cost, and start it."""

import os
from dataclasses import asdict
from typing import Any

import streamlit as st

from reorder import checks
from reorder.errors import InputError
from reorder.experiments import runs
from reorder.experiments.noise import NOISES
from reorder.experiments.patterns import PATTERNS
from reorder.experiments.plan import RECOVERY, Plan, method_title
from reorder.experiments.presets import PRESETS
from reorder.jobs import crews
from reorder.methods.registry import METHODS
from reorder.metrics.registry import METRICS
from reorder.ui import services, text
from reorder.ui.experiments import findings, studies
from reorder.wording import count, duration

TAB = "New experiment"
_OWN = "own"
_USUAL = {
    "sizes": ("50", "100", "250", "500", "1000"),
    "noises": (0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5),
    "widths": (0.05, 0.1, 0.2, 0.5, 1),
    "groups": (2, 3, 4, 6),
}
_PUBLISHED = ("psf:steadying=0", "fastmap:steadying=0")


def show() -> None:
    titles = {name: preset.title for name, preset in PRESETS.items()} | {_OWN: "My own grid"}
    name = st.radio(
        "Start from",
        list(titles),
        format_func=titles.__getitem__,
        horizontal=True,
        key="preset",
        persist_state="session",
    )
    preset = PRESETS.get(name)
    st.caption(preset.about if preset else "Every method is run on every combination below.")
    start = preset.plan if preset else Plan()
    chosen = _grid(asdict(start), name)
    try:
        plan = Plan(**chosen)
    except InputError as error:
        st.error(text.escape(str(error)))
        return
    time = duration(runs.estimate(plan, crews.local_workers(services.pool())))
    where = " here, and less on the cluster" * bool(os.environ.get(crews.SCHEDULER_VARIABLE))
    with st.container(horizontal=True, vertical_alignment="center"):
        title = titles[name] + ", changed" * (plan != start and name != _OWN)
        st.button("Start", type="primary", on_click=studies.start, args=(title, plan))
        st.markdown(
            f"**{count(len(plan), 'run')}, about {time}**{where}. "
            "It goes on if you close the browser."
        )


def _grid(start: dict[str, Any], preset: str) -> dict[str, Any]:
    chosen = dict(start)

    def kept(name: str) -> dict[str, Any]:
        return {"key": f"plan-{preset}-{name}", "persist_state": "session"}

    def pick(place: Any, name: str, label: str, titles: dict[str, str]) -> None:
        chosen[name] = place.multiselect(
            label, list(titles), start[name], titles.get, wrap=True, **kept(name)
        )

    def enter(place: Any, name: str, label: str, about: str) -> None:
        first, usual = (
            [x if name == "sizes" else f"{x:g}" for x in xs] for xs in (start[name], _USUAL[name])
        )
        typed = place.multiselect(
            label,
            list(dict.fromkeys(first + usual)),
            first,
            accept_new_options=True,
            wrap=True,
            help=f"{about} Pick some, or type your own.",
            placeholder="The pattern's usual one" if name in ("widths", "groups") else None,
            **kept(name),
        )
        chosen[name] = [checks.typed(x.replace(",", ".")) for x in typed]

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
    metrics = {name: findings.measure_title(name) for name in (RECOVERY, *METRICS)}
    pick(right, "metrics", "Measures", metrics)
    with right.container(horizontal=True):
        chosen["noise_kind"] = st.selectbox(
            "Kind of noise", list(NOISES), format_func=lambda n: NOISES[n].title, **kept("kind")
        )
        chosen["repeats"] = st.number_input(
            "Repeats", 1, 1000, start["repeats"], width=100, **kept("repeats")
        )
        chosen["seed"] = st.number_input("Seed", 0, 10**9, 0, width=100, **kept("seed"))
    return chosen
