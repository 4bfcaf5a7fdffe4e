"""What others may see: a session through its link, and the gallery. Nothing here writes."""

from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from reorder.analysis.analysis import Analysis
from reorder.analysis.carrying import without_absent
from reorder.analysis.excerpt import Excerpt
from reorder.arrange.history import VIEWS
from reorder.errors import InputError
from reorder.ordering import Ordering
from reorder.permutations.exploration import Exploration
from reorder.ranking.choices import RankChoices
from reorder.store import blobs, encoding
from reorder.store.database import Database
from reorder.store.models import SavedSession
from reorder.store.sessions import storable
from reorder.workspace.data import Data
from reorder.workspace.work import Caller, Workspace, call_here

PAGES_OF_RECORDS = ("rank", "permutations")  # a link made on these includes the records
_ON_RECORDS = ("combine", "value")  # the options of reading that those pages follow
_MOST_LISTED = 200


class RevokedError(InputError):
    pass


@dataclass(frozen=True)
class Exhibit:
    token: str
    name: str
    summary: str
    page: str
    thumbnail: bytes


def _shared(db: Session, token: str) -> SavedSession:
    row = db.scalar(select(SavedSession).where(SavedSession.share_token == storable(token)))
    if row is None:
        raise RevokedError("This link was revoked, or is incomplete. Ask its sender for a new one.")
    return row


def check_link(database: Database, token: str) -> None:
    with database.transaction() as db:
        _shared(db, token)


def open_shared(database: Database, token: str, call: Caller = call_here) -> tuple[Workspace, str]:
    """What a visitor gets of the work, and its name."""
    with database.transaction() as db:
        row = _shared(db, token)
        state, contents, name, page = row.state, blobs.reader(db, row.id), row.name, row.share_page
    return for_visitors(encoding.decode(state, contents, call=call), page, call), name


def for_visitors(work: Workspace, page: str, call: Caller = call_here) -> Workspace:
    """The table on screen, and nothing else of its files. The reader's notes and questions go too,
    since they quote titles, footnotes and the names of other sheets."""
    data = work.data
    if data.origin and not data.second_files:  # an example or a pattern, which anyone can open
        work.data = replace(data, file=None)
        return work
    hides = work.prepared.hides_part_of(data.matrix)
    excerpt = _excerpt(work, call) if hides else data.excerpt
    table = excerpt.matrix if hides and excerpt else data.matrix
    records = data.matrix.records if page in PAGES_OF_RECORDS else None
    shown = Data(
        data.title,
        replace(table, notes=(), records=records),
        data.about,
        reading={k: v for k, v in data.reading.items() if records is not None and k in _ON_RECORDS},
        excerpt=excerpt,
    )
    recipe = replace(without_absent(work.recipe, work.matrix), steps=() if hides else work.steps)
    visible = replace(work, data=shown, recipe=recipe)
    visible.histories = {
        key: history
        for key, history in work.histories.items()
        if history is work.history or key == VIEWS
    }
    if records is None and data.matrix.records is not None:
        visible.exploration, visible.ranking = Exploration(), RankChoices()
    return visible


def _excerpt(work: Workspace, call: Caller) -> Excerpt:
    """It does not depend on the order, which may not have been found yet."""
    order = Ordering.identity(work.matrix.shape)
    given = (
        work.recipe,
        work.prepared.for_visitors(),
        work.scaled,
        order,
        work.data.matrix.shape,
        work.data.account,
    )
    return call(Analysis(*given).as_excerpt)


def gallery(database: Database) -> list[Exhibit]:
    saved = SavedSession
    query: Any = select(
        saved.share_token, saved.name, saved.summary, saved.share_page, saved.thumbnail
    )
    query = query.where(saved.in_gallery).order_by(saved.updated.desc()).limit(_MOST_LISTED)
    with database.transaction() as db:
        return [Exhibit(*row) for row in db.connection().execute(query).all()]
