"""One person's sessions. Every query here names the owner, so no page can reach another's."""

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session, defer

from reorder._support.wording import count
from reorder.errors import InputError
from reorder.figures.thumbnail import thumbnail
from reorder.limits import LONGEST_NAME, LONGEST_NOTES
from reorder.store import archive, blobs, encoding, quotas
from reorder.store.database import Database, now
from reorder.store.models import SavedSession
from reorder.workspace.work import Caller, Workspace, call_here

_NOT_FOUND = (
    "This session was deleted, or belongs to another browser. If it is yours, open your recovery "
    "link first. If it is someone else's, ask them for a link from Share."
)
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


@dataclass(frozen=True)
class Entry:
    id: str
    owner: str
    revision: int
    name: str
    notes: str
    summary: str
    page: str
    updated: datetime
    thumbnail: bytes
    is_draft: bool
    share_token: str | None
    share_page: str
    in_gallery: bool

    @staticmethod
    def of(row: SavedSession) -> "Entry":
        fields = {name: getattr(row, name) for name in Entry.__annotations__}
        fields["updated"] = row.updated.replace(tzinfo=UTC)
        return Entry(**fields)


def storable(text: str, longest: int = LONGEST_NAME) -> str:
    return _UNSTORABLE.sub("", text).strip()[:longest]


def _merged_notes(seen: str, stored: str, typed: str) -> str:
    """Return the notes that result if `seen` was edited to `stored` and also to `typed`."""
    if typed == seen:
        return stored
    if stored == seen:
        return typed
    known = {*seen.splitlines(), *stored.splitlines()}
    both = "\n".join([stored, *(line for line in typed.splitlines() if line not in known)]).strip()
    if len(both) > LONGEST_NOTES:
        raise InputError(
            "Another tab has changed the notes too, and there is no room for both. Shorten yours "
            f"by {count(len(both) - LONGEST_NOTES, 'letter')}."
        )
    return both


class Store:
    def __init__(self, database: Database, owner: str, call: Caller = call_here) -> None:
        """Files are unpacked, and steps are applied, through `call`."""
        self.database, self.owner, self._call = database, owner, call

    def _find(self, db: Session, session_id: str) -> SavedSession | None:
        own = SavedSession.id == storable(session_id), SavedSession.owner == self.owner
        return db.scalar(select(SavedSession).where(*own))

    def _own(self, db: Session, session_id: str, even_deleted: bool = False) -> SavedSession:
        row = self._find(db, session_id)
        if row is None or (row.deleted and not even_deleted):
            raise InputError(_NOT_FOUND)
        return row

    def _new(self, db: Session, name: str, **fields: Any) -> SavedSession:
        row = SavedSession(
            id=secrets.token_hex(16), owner=self.owner, name=storable(name), created=now(), **fields
        )
        db.add(row)
        return row

    def _compressed(self, contents: encoding.Blobs) -> dict[str, bytes]:
        """Return the blobs that are not stored yet. Call it before taking the write lock, so that
        others do not wait for it."""
        with self.database.transaction() as db:
            new = blobs.missing(db, contents)
        return blobs.compressed(contents, new)

    def _set_blobs(
        self, db: Session, row: SavedSession, contents: encoding.Blobs, packed: dict[str, bytes]
    ) -> None:
        """Give the session these blobs, and those of the orders that its state names."""
        new = blobs.missing(db, contents)
        packed = packed | blobs.compressed(contents, new - packed.keys())
        blobs.add(db, {digest: packed[digest] for digest in new})
        orders = {result["ordering"] for result in row.state["results"].values()}
        before, row.size = row.size, blobs.set_parts(db, row.id, {*contents, *orders})
        if row.size > before:
            quotas.check_room(db, self.owner)

    def save(self, work: Workspace, over: Entry | None = None, page: str = "compare") -> Entry:
        """Write over a session, if it is still as it was when `over` was read. Otherwise, as when
        another tab has changed it, the work becomes a new session, and the id differs."""
        state, contents = encoding.encode(work)
        packed = self._compressed(contents)
        picture = thumbnail(work.scaled, work.grouped(work.kept))
        with self.database.transaction(writes=True) as db:
            row = self._find(db, over.id) if over else None
            if over is None or row is None:
                row = self._new(db, work.data.title, revision=0)
            elif row.deleted or row.revision != over.revision:
                name = f"{row.name[:170]} (from another tab)"
                row = self._new(db, name, revision=0, notes=row.notes, is_draft=row.is_draft)
            row.revision += 1
            row.updated, row.state, row.thumbnail, row.page = now(), state, picture, page
            row.summary = "{}, {:,} × {:,}".format(storable(work.data.title), *work.matrix.shape)
            db.flush()
            self._set_blobs(db, row, contents, packed)
            return Entry.of(row)

    def add_results(self, work: Workspace, over: Entry) -> None:
        """Store the orders that were computed for a session whose choices are still those of
        `over`. That is no change to it. If another tab has changed it, they are not needed."""
        state, contents = encoding.encode(work)
        packed, kept = self._compressed(contents), work.grouped(work.kept)
        picture = thumbnail(work.scaled, kept) if kept else None
        with self.database.transaction(writes=True) as db:
            row = self._find(db, over.id)
            if row is None or row.deleted or row.revision != over.revision:
                return
            row.state = state | {"results": row.state["results"] | state["results"]}
            row.thumbnail = picture or row.thumbnail
            self._set_blobs(db, row, contents, packed)

    def entry(self, session_id: str) -> Entry | None:
        """Return a session's entry as it is now, or None if it is deleted or someone else's."""
        with self.database.transaction() as db:
            row = self._find(db, session_id)
            return None if row is None or row.deleted else Entry.of(row)

    def entries(
        self, search: str = "", deleted: bool = False, most: int | None = None
    ) -> list[Entry]:
        """The newest first. Each word of `search` must be in the name, the notes or the summary."""
        saved, words = SavedSession, search.casefold().split()
        query = (
            select(saved)
            .options(defer(saved.state))
            .where(saved.owner == self.owner, saved.deleted.is_not(None) == deleted)
            .order_by(saved.updated.desc())
            .limit(None if words else most)
        )
        with self.database.transaction() as db:
            found = [Entry.of(row) for row in db.scalars(query)]
        return [
            entry
            for entry in found
            if all(
                word in f"{entry.name} {entry.notes} {entry.summary}".casefold() for word in words
            )
        ][:most]

    def open(self, session_id: str) -> tuple[Workspace, Entry]:
        with self.database.transaction() as db:
            row = self._own(db, session_id)
            state, contents, entry = row.state, blobs.reader(db, row.id), Entry.of(row)
        return encoding.decode(state, contents, call=self._call), entry

    @contextmanager
    def _changing(self, session_id: str, even_deleted: bool = False) -> Iterator[SavedSession]:
        """Yield the session for a change, which puts off its expiry and must obey the quotas."""
        with self.database.transaction(writes=True) as db:
            row = self._own(db, session_id, even_deleted)
            was_kept, was_listed = not (row.is_draft or row.deleted), row.in_gallery
            row.updated = now()
            yield row
            if not (was_kept or row.is_draft or row.deleted):
                quotas.check_sessions(db, self.owner)
            if row.in_gallery and not was_listed:
                quotas.check_gallery(db, self.owner)

    def describe(
        self, session_id: str, name: str, notes: str, seen: tuple[str, str] | None = None
    ) -> Entry:
        """Name a session, which is then no longer a draft. `seen` is the name and the notes that
        the user started from: whatever another tab has written since then is kept."""
        name, notes = storable(name) or "Untitled", storable(notes, LONGEST_NOTES)
        with self._changing(session_id) as row:
            seen_name, seen_notes = seen or (row.name, row.notes)
            row.name = row.name if name == seen_name else name
            row.notes, row.is_draft = _merged_notes(seen_notes, row.notes, notes), False
            return Entry.of(row)

    def duplicate(self, session_id: str) -> Entry:
        with self.database.transaction(writes=True) as db:
            row = self._own(db, session_id)
            same = ("notes", "summary", "page", "state", "thumbnail", "size", "revision")
            fields = {name: getattr(row, name) for name in same}
            copy = self._new(
                db, f"{row.name[:190]} (copy)", updated=now(), is_draft=False, **fields
            )
            db.flush()
            blobs.set_parts(db, copy.id, blobs.used_by(db, row.id))
            quotas.check_sessions(db, self.owner)
            return Entry.of(copy)

    def delete(self, session_id: str) -> None:
        """Into the bin, from which `restore` brings it back. Its link stops working for good."""
        with self._changing(session_id) as row:
            row.deleted, row.share_token, row.in_gallery = now(), None, False

    def restore(self, session_id: str) -> Entry:
        with self._changing(session_id, even_deleted=True) as row:
            row.deleted = None
            return Entry.of(row)

    def delete_for_good(self, session_id: str) -> None:
        """Remove a session from the bin. One that another tab has restored is refused."""
        with self.database.transaction(writes=True) as db:
            row = self._own(db, session_id, even_deleted=True)
            if not row.deleted:
                raise InputError("This session is no longer in the bin, so it was not deleted.")
            blobs.remove_session(db, row.id)

    def share(self, session_id: str, page: str, in_gallery: bool = False) -> Entry:
        """Give a session a link. One that it has stays, and so does its place in the gallery."""
        with self._changing(session_id) as row:
            row.share_token = row.share_token or secrets.token_urlsafe(24)
            row.share_page, row.is_draft = page, False
            row.in_gallery |= in_gallery
            return Entry.of(row)

    def set_in_gallery(self, session_id: str, in_gallery: bool) -> Entry:
        with self._changing(session_id) as row:
            if in_gallery and row.share_token is None:
                raise InputError("This session's link was revoked. To list it, make a new link.")
            row.in_gallery = in_gallery
            return Entry.of(row)

    def revoke(self, session_id: str) -> Entry:
        with self._changing(session_id) as row:
            row.share_token, row.in_gallery = None, False
            return Entry.of(row)

    def export(self, session_id: str) -> bytes:
        work, entry = self.open(session_id)
        return archive.write(work, entry.name, entry.notes, entry.page)

    def add_exported(self, file: bytes) -> Entry:
        work, name, notes, page = self._call(archive.read, file)
        return self.describe(self.save(work, page=storable(page, 20)).id, name, notes)
