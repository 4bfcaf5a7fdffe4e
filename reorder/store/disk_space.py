"""Give the space of deleted data back to the disk. By itself, SQLite only uses it again."""

import shutil
import time
from pathlib import Path

from reorder.store.database import Database

_WORTH_IT = 1_000_000  # bytes; less is soon used again
_STEP = 16_000_000  # bytes that are given back at once, so that a save never waits long
_BETWEEN_STEPS = 0.01  # seconds, in which a save that is waiting gets its turn
# A file from before incremental vacuuming must be rewritten whole, once, and nobody can save
# meanwhile. With up to so many bytes in use, that takes a few seconds.
_MOST_REWRITTEN = 500_000_000


def give_back(database: Database) -> None:
    """PostgreSQL is left to its own autovacuum."""
    if database.engine.dialect.name != "sqlite":
        return
    with database.transaction() as db:
        page, pages, free, is_incremental = (
            db.connection().exec_driver_sql(f"PRAGMA {name}").scalar_one()
            for name in ("page_size", "page_count", "freelist_count", "auto_vacuum")
        )
    file, used = Path(database.engine.url.database or ""), (pages - free) * page
    if not file.is_file() or max(file.stat().st_size, pages * page) - used < _WORTH_IT:
        return
    if is_incremental:
        steps = [f"PRAGMA incremental_vacuum({_STEP // page})"] * -(-free * page // _STEP)
    elif used <= _MOST_REWRITTEN and shutil.disk_usage(file).free > 2 * used:
        steps = ["PRAGMA auto_vacuum = INCREMENTAL; VACUUM"]
    else:
        return
    for script in steps:
        database.run_alone(script)
        time.sleep(_BETWEEN_STEPS)
    # The file shrinks only at a checkpoint, which is not to wait for a reader, such as a backup.
    database.run_alone("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)")
