"""What all visitors of one server process share: the database, and the workers."""

import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from reorder.errors import InputError
from reorder.jobs import warm_up
from reorder.jobs.pool import Pool
from reorder.ui.shell import tabs

if TYPE_CHECKING:
    from reorder.store.database import Database

_opening, _starting = threading.Lock(), threading.Lock()
_database: "Database | None" = None
_failure = (0.0, "")  # until when the database is not tried again, and why
_pool: Pool | None = None


def database() -> "Database":
    """Raises InputError for as long as it cannot be reached. A failure stands for as long as it
    took, so that a click which asks several times waits only once."""
    global _database, _failure
    with _opening:
        if _database is None:
            from reorder.store.database import Database

            if (started := time.monotonic()) < _failure[0]:
                raise InputError(_failure[1])
            try:
                _database = Database()
            except InputError as error:
                _failure = (2 * time.monotonic() - started, str(error))
                raise
        return _database


def pool() -> Pool:
    global _pool
    with _starting:
        _pool = _pool or Pool(warm_up=warm_up.import_all)
        return _pool


def caller(owner: str) -> Callable[..., Any]:
    """A function that calls another in a worker, on this person's share, and waits for it.
    The call is given up if the present tab is closed."""
    is_wanted = tabs.watcher()

    def call(function: Callable[..., Any], *arguments: Any) -> Any:
        job = pool().submit(owner, function, *arguments, is_wanted=is_wanted)
        job.finished.wait()
        if job.error:
            raise InputError(job.error)
        return job.value

    return call
