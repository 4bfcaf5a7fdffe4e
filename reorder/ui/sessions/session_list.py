"""The Sessions page: the user's own sessions, the lab gallery, and the bin."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from reorder import limits
from reorder._support.wording import count
from reorder.errors import InputError
from reorder.store import sharing
from reorder.store.sessions import Entry, Store
from reorder.ui.sessions import account
from reorder.ui.shell import address, identity, menu, saving, services, state, text
from reorder.ui.widgets import header, sharing_view

_AT_FIRST = 12
_SHOWN = "sessions-shown"


def show() -> None:
    saving.keep_up()
    store = identity.store()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title("Sessions", anchor=False)
        _importer()
        account.show()
    shelves = {"Yours": _own, "Lab gallery": _gallery, "Bin": _bin}
    if not limits.GALLERY.value:
        del shelves["Lab gallery"]
    tabs = st.tabs(list(shelves), key="shelf", on_change="rerun")
    for tab, content in zip(tabs, shelves.values(), strict=True):
        if tab.open:
            with tab:
                content(store)


def _do(action: Callable[[Store, str], object], entry: Entry) -> None:
    with state.reporting("page"):
        action(identity.store(), entry.id)


def _card(
    key: str, thumbnail: bytes, title: str, details: str, notes: str = ""
) -> "st.delta_generator.DeltaGenerator":
    card = st.container(horizontal=True, vertical_alignment="center", border=True, key=key)
    card.image(thumbnail, width=64, alt="The table, in small")
    with card.container(gap=None):
        st.markdown(title)
        st.caption(text.escape(details))
        if notes:
            st.text(notes if len(notes) <= 300 else f"{notes[:300]}…")
    return card


def _own(store: Store) -> None:
    search = st.text_input(
        "Search", placeholder="Search names and notes", label_visibility="collapsed", width=360
    )
    most = st.session_state.get(_SHOWN, _AT_FIRST)
    entries = store.entries(search, most=most + 1)
    # While the user is on this page no card moves, so that a second click never meets another
    # session. A changed one stays where it was, and a deleted one leaves its Undo there.
    first_seen = menu.visit().setdefault("first seen", {})
    binned = menu.visit().setdefault((store.owner, search), {})
    listed = {entry.id: entry for entry in entries[:most]}
    cards = sorted(
        (binned | listed).values(),
        key=lambda entry: first_seen.setdefault(entry.id, entry.updated),
        reverse=True,
    )
    for entry in cards:
        if entry.id in listed:
            binned.pop(entry.id, None)
            _entry(entry, binned)
        else:
            _just_deleted(entry)
    if not entries and search:
        st.info("No session holds those words. Try fewer.")
    elif not entries:
        st.info("Nothing is here yet. Open a table, and your work is saved as you go.")
        st.page_link(menu.page("data"), label="Open a table", icon=":material/table:")
    if len(entries) > most:
        st.button("Show more", on_click=st.session_state.__setitem__, args=(_SHOWN, 2 * most))
    if limits.KEEP_DAYS.value or any(entry.is_draft for entry in entries):
        st.caption(
            f"A draft is removed after {count(limits.DRAFT_DAYS.value, 'day')} without a change, "
            f"or when you have over {limits.DRAFTS.value}. {saving.how_long()}"
        )


def _entry(entry: Entry, binned: dict[str, Entry]) -> None:
    current = state.tab().place.entry
    badges = {
        " :blue-badge[open now]": current is not None and current.id == entry.id,
        " :gray-badge[draft]": entry.is_draft,
        " :green-badge[shared]": entry.share_token,
    }
    title = f"**{text.escape(entry.name)}**" + "".join(
        b for b, applies in badges.items() if applies
    )
    details = f"{entry.summary} · {text.local_time(entry.updated)}"
    with _card(f"session-{entry.id}", entry.thumbnail, title, details, entry.notes):
        if st.button("Open", key=f"open-{entry.id}", type="primary"):
            st.switch_page(menu.page(address.open_session(entry.id).page))
        more = st.popover("More", key=state.menu_key(f"more-{entry.id}"))
        with more.container(horizontal=True, width=660, gap="medium"):
            with st.container(width=250):
                _more(entry)
            with st.container(width=370):
                sharing_view.say_if_local()
                sharing_view.controls(entry, entry.page, entry.id)
        delete = partial(_delete, entry, binned)
        if entry.share_token:
            _ask_first(
                "Delete",
                f"delete-{entry.id}",
                "This session is shared. Deleting it ends its link for everyone, for good. If you "
                "restore it from the bin, it needs a new link.",
                "Delete it and end the link",
                delete,
            )
        else:
            st.button("Delete", key=f"delete-{entry.id}", on_click=delete)


def _ask_first(label: str, key: str, question: str, answer: str, then: Callable[[], None]) -> None:
    """Draw a button for what cannot be undone. `key` names the item, so that the open question
    does not pass to the next one."""
    with st.popover(label, key=f"ask-{key}"), st.container(width=340):
        st.write(question)
        st.button(answer, key=f"confirm-{key}", type="primary", on_click=then)


def _more(entry: Entry) -> None:
    who = identity.visitor()
    header.naming(entry, f"more-{entry.id}")
    with st.container(horizontal=True):
        st.button("Duplicate", on_click=_do, args=(Store.duplicate, entry), key=f"copy-{entry.id}")
        st.download_button(
            "Export",
            lambda: identity.store(who).export(entry.id),
            f"{text.file_stem(entry.name)}.reorder",
            key=f"export-{entry.id}",
            help="One file, to keep or to import on another server.",
            on_click="ignore",
        )


def _delete(entry: Entry, binned: dict[str, Entry]) -> None:
    with state.reporting("page"):
        store = identity.store()
        current = store.entry(entry.id)
        if current and current.share_token and not entry.share_token:
            raise InputError("Another tab has shared this session, so it was not deleted.")
        store.delete(entry.id)
        binned[entry.id] = entry
        if (opened := state.tab().place.entry) and opened.id == entry.id:
            state.start_again()


def _just_deleted(entry: Entry) -> None:
    said = "In the bin, and its link has ended." if entry.share_token else "In the bin."
    title = f":gray[~~{text.escape(entry.name)}~~]"
    with _card(f"binned-{entry.id}", entry.thumbnail, title, said, entry.notes):
        undo = partial(_do, Store.restore, entry)
        st.button("Undo", key=f"undo-{entry.id}", icon=":material/undo:", on_click=undo)


def _bin(store: Store) -> None:
    menu.visit().clear()
    entries = store.entries(deleted=True, most=100)
    days = limits.DRAFT_DAYS.value
    how_long = f"Deleted sessions stay here for {count(days, 'day')}."
    st.caption(how_long if entries else f"{how_long} It is empty.")
    for entry in entries:
        title = f"**{text.escape(entry.name)}**"
        with _card(f"deleted-{entry.id}", entry.thumbnail, title, entry.summary):
            restore = partial(_do, Store.restore, entry)
            st.button("Restore", key=f"restore-{entry.id}", on_click=restore)
            _ask_first(
                "Delete for good",
                f"forget-{entry.id}",
                f"{title} cannot be brought back afterwards.",
                "Yes, delete it",
                partial(_do, Store.delete_for_good, entry),
            )


def _gallery(_: Store) -> None:
    exhibits = sharing.gallery(services.database())
    if not exhibits:
        st.info(
            "Nobody has listed a session yet. To list one of yours, press **Share** on any page."
        )
    for exhibit in exhibits:
        title = f"**{text.escape(exhibit.name)}**"
        with _card(f"exhibit-{exhibit.token}", exhibit.thumbnail, title, exhibit.summary):
            if st.button("Open", key=f"visit-{exhibit.token}", type="primary"):
                address.open_shared(exhibit.token)
                st.switch_page(menu.page(exhibit.page))


def _importer() -> None:
    key = state.menu_key("import")

    def uploaded() -> None:
        # A late tick of a timer still carries the file of a box that has gone.
        if key == state.menu_key("import") and (file := st.session_state[f"{key}-file"]):
            state.close_menu("import")
            with state.reporting("page"):
                identity.store().add_exported(file.getvalue())

    with st.popover("Import", icon=":material/upload:", key=key):
        label = "A .reorder file, exported from this server or another"
        st.file_uploader(
            label,
            key=f"{key}-file",
            on_change=uploaded,
            width=420,
            max_upload_size=limits.MEGABYTES.value,
        )
