"""Copy the whole database to a SQLite file, and back, whichever kind of database it is."""

import tempfile
from pathlib import Path

from sqlalchemy import URL, Connection, MetaData, func, select

from reorder._support.checks import cannot_write
from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.store import database
from reorder.store.models import Base


def back_up(file: Path, url: str | None = None) -> int:
    """One moment's state, while the app goes on. Returns the number of sessions."""
    if file.exists():
        raise InputError(f"{quote(file, 200)} exists already. Name a new file.")
    source = database.database_url(url)
    if source.get_backend_name() == "sqlite" and not Path(source.database or "").is_file():
        raise InputError(f"There is no database to back up. Check {database.URL_VARIABLE}.")
    try:
        with tempfile.TemporaryDirectory(dir=file.parent) as folder:
            sessions = _copy(source, _sqlite(partial := Path(folder, "backup")))
            partial.replace(file)
    except OSError as error:
        raise cannot_write(file, error.strerror) from None
    return sessions


def restore(file: Path, url: str | None = None) -> int:
    """Into a database that holds nothing yet."""
    if not file.is_file():
        raise InputError(f"There is no file {quote(file, 200)}. Name one made by `reorder backup`.")
    return _copy(_sqlite(file), database.database_url(url))


def _sqlite(file: Path) -> URL:
    return URL.create("sqlite", database=str(file))


def _clear(target: Connection) -> None:
    """Drop the empty tables that a first start of the app has made."""
    is_ours, present = database.revision_of(target) is not None, MetaData()
    present.reflect(target)
    filled = [
        table.name
        for table in present.sorted_tables
        if table.name not in Base.metadata.tables
        or target.scalar(select(func.count()).select_from(table))
    ]
    if filled != (["alembic_version"] if is_ours else []):
        raise InputError(
            "The database to restore into is not empty, and was left untouched. "
            f"Point {database.URL_VARIABLE} at a new one."
        )
    present.drop_all(target)


def _copy(source: URL, target: URL) -> int:
    """At the source's own revision, so that a backup from before an upgrade suits its release."""
    with database.plain_errors():
        database.make_private(target)
        reader, writer = database.connect(source), database.connect(target)
        try:
            with reader.begin() as old, writer.execution_options(writes=True).begin() as new:
                if (revision := database.revision_of(old)) is None:
                    raise InputError("That database was not made by Reorder. Check its name.")
                _clear(new)
                ours = MetaData()
                database.upgrade(new, revision)
                ours.reflect(new)
                for table in ours.sorted_tables:
                    if table.name != "alembic_version":
                        some = 1 if table.name == "blobs" else 500
                        rows = old.execute(select(table).execution_options(yield_per=some))
                        for part in rows.mappings().partitions():
                            new.execute(table.insert(), [dict(row) for row in part])
                return new.scalar(select(func.count()).select_from(ours.tables["sessions"])) or 0
        finally:
            reader.dispose()
            writer.dispose()
