"""Remove what nobody wants: old drafts, and what has lain in the bin."""

from collections import Counter
from datetime import timedelta

from sqlalchemy import ColumnElement, delete, select
from sqlalchemy.orm import Session

from reorder import limits
from reorder.store import blobs, disk_space
from reorder.store.database import Database, now
from reorder.store.models import Experiment, Run, SavedSession

_IN_USE = timedelta(hours=1)  # a draft that changed this lately may be on someone's screen


def tidy(database: Database) -> int:
    """Returns how many sessions went. Named and shared ones stay, unless they were deleted or
    the server sets a limit on their age."""
    saved, expired = SavedSession, now() - timedelta(days=limits.DRAFT_DAYS.value)
    drafts = select(saved.id, saved.owner, saved.updated, saved.size)
    drafts = drafts.where(saved.is_draft, saved.deleted.is_(None)).order_by(saved.updated.desc())
    with database.transaction(writes=True) as db:
        doomed = list(db.scalars(select(saved.id).where(saved.deleted < expired)))
        counts: Counter[str] = Counter()
        room = limits.DRAFT_MEGABYTES.value * 10**6
        for session_id, owner, updated, size in db.execute(drafts).all():
            is_over = counts[owner] >= limits.DRAFTS.value or size > room
            if updated < expired or (is_over and updated < now() - _IN_USE):
                doomed.append(session_id)
            else:
                counts[owner] += 1
                room -= size
        if days := limits.KEEP_DAYS.value:
            oldest = now() - timedelta(days=days)
            doomed = list({*doomed, *db.scalars(select(saved.id).where(saved.updated < oldest))})
            remove_experiments(db, Experiment.created < oldest)
        for session_id in doomed:
            blobs.remove_session(db, session_id)
    disk_space.give_back(database)
    return len(doomed)


def remove_experiments(db: Session, which: ColumnElement[bool]) -> None:
    db.execute(delete(Run).where(Run.experiment_id.in_(select(Experiment.id).where(which))))
    db.execute(delete(Experiment).where(which))
