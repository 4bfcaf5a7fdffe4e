"""What the person in charge of a server can see and remove. No page calls any of it."""

from dataclasses import dataclass
from datetime import datetime
from urllib.parse import parse_qs

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.store import blobs, disk_space, owners, quotas
from reorder.store.database import Database
from reorder.store.housekeeping import remove_experiments
from reorder.store.models import Experiment, Key, SavedSession
from reorder.store.sessions import storable

SHOWN_LETTERS = 12  # of an owner's or a session's id
_FEWEST_LETTERS = 6  # so that a slip of the hand names nobody


@dataclass(frozen=True)
class Use:
    owner: str
    sessions: int
    in_gallery: int
    experiments: int
    size: int  # in bytes
    last_active: datetime


def use(database: Database) -> list[Use]:
    """By owner, with the largest first."""
    with database.transaction() as db:
        found = [_use_of(db, owner) for owner in _owners(db)]
    return sorted(found, key=lambda each: (-each.size, each.owner))


def _owners(db: Session) -> set[str]:
    return set(db.scalars(select(SavedSession.owner).union(select(Experiment.owner))))


def _use_of(db: Session, owner: str) -> Use:
    saved = SavedSession
    of_sessions = func.count(), func.count().filter(saved.in_gallery), func.max(saved.updated)
    sessions, listed, updated = db.execute(select(*of_sessions).where(saved.owner == owner)).one()
    of_experiments = select(func.count(), func.max(Experiment.created))
    experiments, started = db.execute(of_experiments.where(Experiment.owner == owner)).one()
    last = max(filter(None, (updated, started)))
    return Use(owner, sessions, listed, experiments, quotas.bytes_of(db, owner), last)


@dataclass(frozen=True)
class Link:
    id: str  # of its session
    owner: str
    name: str
    in_gallery: bool


def links(database: Database) -> list[Link]:
    """Return every shared session, with the newest first."""
    saved = SavedSession
    query = select(saved.id, saved.owner, saved.name, saved.in_gallery)
    query = query.where(saved.share_token.is_not(None)).order_by(saved.updated.desc())
    with database.transaction() as db:
        return [Link(*row) for row in db.execute(query)]


def revoke(database: Database, entry: str) -> Link:
    """End a link, and take its session off the gallery; the owner keeps the session. `entry` is
    the link, or the start of the session's id."""
    entry, saved = storable(entry, len(entry)), SavedSession
    token = parse_qs(entry.partition("?")[2].partition("#")[0]).get("shared", [entry])[0]
    with database.transaction(writes=True) as db:
        shared = select(saved.share_token, saved.id).where(saved.share_token.is_not(None))
        ids = dict(db.execute(shared).all())
        found = ids.get(token) or _completed(entry, set(ids.values()), "shared session", "links")
        row = db.get_one(saved, found)
        ended = Link(row.id, row.owner, row.name, row.in_gallery)
        row.in_gallery, row.share_token = False, None
        return ended


def find_owner(database: Database, name: str) -> Use:
    """`name` is the start of an owner's id, or a user's name as the proxy gives it."""
    with database.transaction() as db:
        known, by_proxy = _owners(db), owners.digest("proxy", name)
        return _use_of(
            db, by_proxy if by_proxy in known else _completed(name, known, "owner", "use")
        )


def delete_owner(database: Database, owner: str) -> None:
    with database.transaction(writes=True) as db:
        for session_id in list(
            db.scalars(select(SavedSession.id).where(SavedSession.owner == owner))
        ):
            blobs.remove_session(db, session_id)
        remove_experiments(db, Experiment.owner == owner)
        db.execute(delete(Key).where(Key.owner == owner))
    disk_space.give_back(database)  # the app may not be running


def _completed(start: str, ids: set[str], noun: str, command: str) -> str:
    fitting = [each for each in ids if each.startswith(start) and len(start) >= _FEWEST_LETTERS]
    if len(fitting) != 1:
        raise InputError(
            f"{quote(start)} names {'more than one' if fitting else 'no'} {noun}. "
            f"Copy an id from `reorder admin {command}`."
        )
    return fitting[0]
