"""Who is asking. A browser's secret stands for an owner; only digests of secrets are stored."""

import hashlib
import secrets

from sqlalchemy import delete, update

from reorder.errors import InputError
from reorder.store.database import Database
from reorder.store.models import Experiment, Key, SavedSession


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


def new_recovery_key(database: Database, owner: str) -> str:
    """It replaces the owner's earlier one."""
    with database.transaction(writes=True) as db:
        db.execute(delete(Key).where(Key.owner == owner, Key.is_recovery))
        db.add(
            Key(digest=digest("recovery", secret := new_secret()), owner=owner, is_recovery=True)
        )
    return secret


def of_recovery_key(database: Database, secret: str) -> str:
    with database.transaction() as db:
        if key := db.get(Key, digest("recovery", secret)):
            return key.owner
    raise InputError("This recovery link is incomplete, or a newer one has replaced it.")


def join(database: Database, browser_secret: str, owner: str) -> None:
    """From now on the browser is this owner, who also gets all that it had."""
    before = of_browser(database, browser_secret)
    with database.transaction(writes=True) as db:
        for table in (SavedSession, Experiment):
            db.execute(update(table).where(table.owner == before).values(owner=owner))
        for own in {before, digest("browser", browser_secret)}:
            db.merge(Key(digest=own, owner=owner, is_recovery=False))
        db.flush()
        db.execute(update(Key).where(Key.owner == before).values(owner=owner))
