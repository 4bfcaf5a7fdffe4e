"""What all visitors of one server process share: the database, and the workers."""

import threading
from typing import TYPE_CHECKING

from reorder.jobs.pool import Pool

if TYPE_CHECKING:
    from reorder.store.database import Database

_opening, _starting = threading.Lock(), threading.Lock()
_database: "Database | None" = None
_pool: Pool | None = None


def database() -> "Database":
    """Raises InputError, and tries again the next time, for as long as it cannot be reached."""
    global _database
    with _opening:
        if _database is None:
            from reorder.store.database import Database

            _database = Database()
        return _database


def pool() -> Pool:
    global _pool
    with _starting:
        _pool = _pool or Pool()
        return _pool
