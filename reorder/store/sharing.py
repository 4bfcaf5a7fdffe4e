"""What others may see: a session through its link, and the gallery. Nothing here writes."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from sqlalchemy import select

from reorder.errors import InputError
from reorder.store import blobs, encoding
from reorder.store.database import Database
from reorder.store.models import SavedSession
from reorder.store.sessions import storable
from reorder.workspace import Workspace

_MOST_LISTED = 200


@dataclass(frozen=True)
class Exhibit:
    token: str
    name: str
    summary: str
    page: str
    thumbnail: bytes


def open_shared(database: Database, token: str) -> tuple[Workspace, str]:
    """The work and its name. The uploaded files stay private: they may hold other sheets."""
    with database.transaction() as db:
        row = db.scalar(select(SavedSession).where(SavedSession.share_token == storable(token)))
        if row is None:
            raise InputError(
                "This link was revoked, or is incomplete. Ask its sender for a new one."
            )
        work = encoding.decode(row.state, partial(blobs.content, db))
        work.data = replace(work.data, file=None, second_files=())
        return work, row.name


def gallery(database: Database) -> list[Exhibit]:
    saved = SavedSession
    query: Any = select(
        saved.share_token, saved.name, saved.summary, saved.share_page, saved.thumbnail
    )
    query = query.where(saved.in_gallery).order_by(saved.updated.desc()).limit(_MOST_LISTED)
    with database.transaction() as db:
        return [Exhibit(*row) for row in db.connection().execute(query).all()]
