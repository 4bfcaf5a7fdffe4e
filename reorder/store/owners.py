"""Who is asking. A browser's secret stands for an owner; only digests of secrets are stored.

An owner's id is the digest of the browser in which the sessions began. Any other browser has a
row in `keys`, and without that row it is an owner of its own again, who has nothing.
"""

import hashlib
import secrets

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from reorder.errors import InputError
from reorder.store.database import Database
from reorder.store.models import Experiment, Key, SavedSession


class ReplacedKeyError(InputError):
    pass


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def digest(kind: str, secret: str) -> str:
    """`kind` keeps a cookie from ever passing for a user's name, or for a recovery key."""
    return hashlib.sha256(f"{kind}:{secret}".encode(errors="replace")).hexdigest()


def of_browser(database: Database, secret: str) -> str:
    """A browser needs no row until it joins another's sessions."""
    with database.transaction() as db:
        key = db.get(Key, own := digest("browser", secret))
        return key.owner if key else own


def has_recovery_key(database: Database, owner: str) -> bool:
    with database.transaction() as db:
        return bool(db.scalar(select(Key.digest).where(Key.owner == owner, Key.is_recovery)))


def new_recovery_key(database: Database, owner: str, browser_secret: str = "") -> str:
    """Replace the owner's key. Browsers that came in by a key lose their access, apart from the one
    that asks. So whoever finds a link cannot lock out the browser in which the sessions began."""
    asking = digest("browser", browser_secret)
    with database.transaction(writes=True) as db:
        db.execute(delete(Key).where(Key.owner == owner, Key.digest != asking))
        db.add(
            Key(digest=digest("recovery", secret := new_secret()), owner=owner, is_recovery=True)
        )
    return secret


def of_recovery_key(database: Database, secret: str) -> str:
    with database.transaction() as db:
        if key := db.get(Key, digest("recovery", secret)):
            return key.owner
    raise ReplacedKeyError("This recovery link is incomplete, or a newer one has replaced it.")


def join(database: Database, browser_secret: str, owner: str) -> None:
    """From now on the browser is this owner, who also gets all that it had."""
    before = of_browser(database, browser_secret)
    with database.transaction(writes=True) as db:
        _hand_over(db, before, owner)
        for own in {before, digest("browser", browser_secret)}:
            db.merge(Key(digest=own, owner=owner, is_recovery=False))


def leave(database: Database, browser_secret: str) -> None:
    """From now on the browser has nothing. Its sessions stay, for the recovery key and for the
    owner's other browsers. Without such a key they would be lost, so that is refused."""
    own, owner = digest("browser", browser_secret), of_browser(database, browser_secret)
    has_way_back = has_recovery_key(database, owner)
    with database.transaction(writes=True) as db:
        has_work = any(
            db.scalar(select(table.id).where(table.owner == owner).limit(1))
            for table in (SavedSession, Experiment)
        )
        if has_work and not has_way_back:
            raise InputError(
                "Nobody could open your work again if you left now. Make a recovery link first, "
                "and take it with you."
            )
        db.execute(delete(Key).where(Key.digest == own))
        _hand_over(db, own, digest("left", new_secret()))


def _hand_over(db: Session, before: str, owner: str) -> None:
    for table in (SavedSession, Experiment, Key):
        db.execute(update(table).where(table.owner == before).values(owner=owner))
