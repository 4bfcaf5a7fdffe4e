"""Save, list, open and delete sessions."""

import logging
import secrets
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import delete, make_url, select
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from reorder.errors import InputError
from reorder.store import database, encoding
from reorder.store.models import Blob, Part, SavedSession
from reorder.workspace import Workspace

_log = logging.getLogger(__name__)
_NOT_FOUND = "This session does not exist, or was deleted. Choose one on the Sessions page."


@dataclass(frozen=True)
class Entry:
    id: str
    name: str
    summary: str
    updated: datetime


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except (SQLAlchemyError, OSError, ImportError) as error:
        _log.exception("The database failed")
        reason = str(getattr(error, "orig", None) or error).partition("\n")[0]
        raise InputError(
            f"The saved sessions cannot be reached ({reason}). Your work is still on screen. Try "
            f"again, or ask whoever runs Reorder to check the disk and {database.URL_VARIABLE}."
        ) from None


class Store:
    def __init__(self, url: str | None = None) -> None:
        with _plain_errors():
            self._engine = database.connect(make_url(url) if url else database.database_url())
            database.migrate(self._engine)

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _transaction(self, writes: bool = False) -> Iterator[Session]:
        engine = self._engine.execution_options(writes=writes)
        with _plain_errors(), Session(engine) as db, db.begin():
            yield db

    def save(self, workspace: Workspace, name: str, session_id: str | None = None) -> str:
        """Replace the session with this id, or add a new one. Returns its id."""
        state, blobs = encoding.encode(workspace)
        with self._transaction() as db:
            known = _known(db, blobs)
        # Compress before taking the write lock, so that others do not wait for it.
        packed = {key: zlib.compress(blobs[key], 1) for key in blobs.keys() - known}
        now = datetime.now(UTC).replace(tzinfo=None)
        with self._transaction(writes=True) as db:
            row = db.get(SavedSession, session_id) if session_id else None
            row = row or SavedSession(id=secrets.token_hex(16), created=now)
            n, p = workspace.matrix.shape
            row.name, row.updated, row.state = name.strip() or workspace.data.title, now, state
            row.summary = f"{workspace.data.title}, {n:,} × {p:,}"
            db.add(row)
            for key in blobs.keys() - _known(db, blobs):
                db.add(Blob(digest=key, content=packed.get(key) or zlib.compress(blobs[key], 1)))
            db.flush()
            _set_parts(db, row.id, set(blobs))
            return row.id

    def entries(self) -> list[Entry]:
        """The newest first."""
        saved = SavedSession
        query = select(saved.id, saved.name, saved.summary, saved.updated)
        with self._transaction() as db:
            rows = db.execute(query.order_by(saved.updated.desc())).all()
        return [Entry(r.id, r.name, r.summary, r.updated.replace(tzinfo=UTC)) for r in rows]

    def open(self, session_id: str) -> tuple[Workspace, str]:
        """The work, and the session's name."""
        with self._transaction() as db:
            row = db.get(SavedSession, session_id)
            if row is None:
                raise InputError(_NOT_FOUND)
            try:
                work = encoding.decode(row.state, lambda key: _content(db, key))
            except InputError:
                raise
            except (zlib.error, ValueError, KeyError, TypeError) as error:
                raise InputError(
                    "This session is damaged. Ask whoever runs Reorder to restore a backup."
                ) from error
            return work, row.name

    def delete(self, session_id: str) -> None:
        with self._transaction(writes=True) as db:
            _set_parts(db, session_id, set())
            db.execute(delete(SavedSession).where(SavedSession.id == session_id))


def _known(db: Session, blobs: dict[str, bytes]) -> set[str]:
    return set(db.scalars(select(Blob.digest).where(Blob.digest.in_(blobs))))


def _content(db: Session, digest: str) -> bytes:
    return zlib.decompress(db.get_one(Blob, digest).content)


def _set_parts(db: Session, session_id: str, digests: set[str]) -> None:
    """Record which blobs a session uses, and drop those that it was the last to use."""
    before = set(db.scalars(select(Part.digest).where(Part.session_id == session_id)))
    gone = before - digests
    db.execute(delete(Part).where(Part.session_id == session_id, Part.digest.in_(gone)))
    db.add_all(Part(session_id=session_id, digest=digest) for digest in digests - before)
    db.execute(delete(Blob).where(Blob.digest.in_(gone), Blob.digest.not_in(select(Part.digest))))
