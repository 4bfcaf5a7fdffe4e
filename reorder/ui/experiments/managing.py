"""The controls that choose, stop, rename and delete one of the user's experiments."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from reorder._support.wording import count, distinct, quote
from reorder.experiments.plan import Plan
from reorder.limits import LONGEST_NAME
from reorder.store.experiments import CANCELLED, RUNNING, Experiments, Study
from reorder.ui.experiments import choices
from reorder.ui.shell import identity, services, state, text

_MENU_WIDTH = 360
_GONE = "The experiment that was open has been deleted, or belongs to another browser."


def own() -> Experiments:
    return Experiments(services.database(), identity.owner())


def start(name: str, plan: Plan) -> None:
    chosen = choices.current()
    with state.reporting("page"):
        chosen["study"] = own().start(name, plan).id
        for part in ("planning", "name", "Pattern", "Measure", "Size", "Noise", "Method"):
            chosen.pop(part, None)


def attempt(action: Callable[..., object], *arguments: Any) -> None:
    """Call this from a button, since another tab may have deleted its experiment."""
    with state.reporting("page"):
        action(*arguments)


def chooser(store: Experiments, heading: Any) -> Study | None:
    """Return the experiment that is chosen, or at first the newest."""
    names, chosen = store.names(), choices.current()
    if "study" in chosen and chosen["study"] not in list(names):
        del chosen["study"]
        state.tab().problems["study"] = _GONE
    state.show_problem("study")
    if not names:
        return None
    chosen.setdefault("study", next(iter(names)))  # or one started in another tab would replace it
    # The browser reports a choice by its label, and older databases hold names that repeat.
    ids = list(names)
    dated = [f"{name} · {text.local_time(created)}" for name, created in reversed(names.values())]
    labels = dict(zip(reversed(ids), distinct(dated), strict=True))
    heading.selectbox(
        "Experiment",
        ids,
        format_func=labels.get,
        label_visibility="collapsed",
        width=440,
        **choices.wiring("study", ids),
    )
    return store.study(chosen["study"])


def stopping(store: Experiments, study: Study) -> None:
    if study.status in (RUNNING, CANCELLED):
        goes_on = study.status == CANCELLED
        given = store.set_running, study.id, goes_on
        st.button("Resume" if goes_on else "Cancel", on_click=attempt, args=given)


def renaming(store: Experiments, study: Study) -> None:
    menu = f"rename-{study.id}"
    key = state.menu_key(menu)

    def rename() -> None:
        store.rename(study.id, st.session_state[f"{key}-name"])
        state.close_menu(menu)

    with st.popover("Rename", key=key), st.form(f"{key}-form", border=False, width=_MENU_WIDTH):
        st.text_input("Name", study.name, LONGEST_NAME, key=f"{key}-name")
        st.form_submit_button("Save the name", type="primary", on_click=attempt, args=(rename,))


def deleting(store: Experiments, study: Study) -> None:
    def delete() -> None:
        choices.current().pop("study", None)
        store.delete(study.id)

    # The keys name the experiment, so the menu closes and its button never passes to the next one.
    with st.popover("Delete", key=f"delete-menu-{study.id}"), st.container(width=_MENU_WIDTH):
        lost = f"{quote(study.name, LONGEST_NAME)} and its {count(study.done, 'finished run')}"
        st.markdown(text.escape(f"This deletes {lost}. It cannot be undone."))
        st.button("Delete for good", key=f"delete-{study.id}", on_click=attempt, args=(delete,))
