"""Connect to the database, and bring its tables up to date."""

import logging
import os
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import platformdirs
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, SQLAlchemyError
from sqlalchemy.orm import Session

from reorder._support import paths
from reorder.errors import InputError

URL_VARIABLE = "REORDER_DATABASE_URL"
_DEMO = "-demo"
# Seconds that a lock is waited for: by a command or behind this process's own saves, which are sure
# to end; for another program's; and for another program's after such a wait has been in vain.
_LONG_WAIT, _WAIT, _GLANCE = 30, 5, 0.05
_LOCK_NOT_AVAILABLE = "55P03"  # PostgreSQL's code; its words depend on the server's language
_WRITE_LOCK = 0x72656F72  # any number, as long as all of our processes use the same
_migrating = threading.Lock()  # Alembic keeps its state in module globals
_log = logging.getLogger(__name__)


class LockedError(InputError):
    def __init__(self) -> None:
        super().__init__(
            "The saved sessions are locked by another program or by a large save. Your work is "
            "still on screen. Try again in a moment, and if it lasts, tell whoever runs Reorder."
        )


def now() -> datetime:
    """UTC, as it is stored."""
    return datetime.now(UTC).replace(tzinfo=None)


def database_url(given: str | None = None) -> URL:
    if not (given := given or os.environ.get(URL_VARIABLE)):
        return URL.create("sqlite", database=str(_usual_file()))
    try:
        url = make_url(given)
    except ArgumentError:
        raise _bad_address("is not an address") from None
    except ValueError:
        raise _bad_address("has a port that is not a number") from None
    if url.drivername in ("postgres", "postgresql"):
        url = url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() not in ("sqlite", "postgresql"):
        raise _bad_address("names neither SQLite nor PostgreSQL")
    return url


def _bad_address(fault: str) -> InputError:
    """No part of the address is quoted, since in a mistyped one any part may be the password."""
    return InputError(
        f"The saved sessions cannot be reached, because {URL_VARIABLE} {fault}. Whoever runs "
        "Reorder should write it as `sqlite:////folder/name.sqlite` or as "
        "`postgresql://user:password@host:5432/name`."
    )


def _usual_file() -> Path:
    return platformdirs.user_data_path("reorder", appauthor=False) / "reorder.sqlite"


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except ImportError:
        raise InputError(
            "PostgreSQL needs its driver. Whoever runs Reorder should install the extra `postgres`."
        ) from None
    except (SQLAlchemyError, sqlite3.Error, OSError) as error:
        cause = getattr(error, "orig", None) or error
        reason = str(cause).partition("\n")[0]
        _log.error("The database failed: %s", reason)
        if "is locked" in reason or getattr(cause, "sqlstate", "") == _LOCK_NOT_AVAILABLE:
            raise LockedError from None
        if any(sign in reason.lower() for sign in ("is full", "no space left", "disk i/o")):
            raise InputError(
                "The server's disk is full or failing, so nothing can be saved. Your work is still "
                "on screen: keep this tab open or download it, and tell whoever runs Reorder."
            ) from None
        raise InputError(
            f"The saved sessions cannot be reached ({reason}). Your work is still on screen. Try "
            f"again, or ask whoever runs Reorder to check the disk and {URL_VARIABLE}."
        ) from None


def connect(url: URL, patience: Callable[[], float] = lambda: _LONG_WAIT) -> Engine:
    """With the option `writes`, a transaction waits until it is the only writer. Without, it
    reads one unchanging state. So both kinds of database behave alike. `patience` gives the
    seconds for which the next transaction waits for a lock."""
    is_sqlite = url.get_backend_name() == "sqlite"
    arguments = {} if is_sqlite else {"connect_timeout": 10}
    try:
        engine = create_engine(url, connect_args=arguments, pool_pre_ping=not is_sqlite)
    except ValueError:
        raise _bad_address("has an option with a wrong value") from None
    setting = "PRAGMA busy_timeout" if is_sqlite else "SET LOCAL lock_timeout"

    def limit_on_waiting() -> str:
        return f"{setting} = {patience() * 1000:.0f}"

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: Any) -> None:
        if is_sqlite:
            connection.isolation_level = None  # the driver would leave migrations uncovered
            connection.execute(limit_on_waiting())
            if not connection.execute("PRAGMA page_count").fetchone()[0]:
                connection.execute("PRAGMA auto_vacuum = INCREMENTAL")  # only a new file takes it
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute("PRAGMA synchronous = FULL")
            connection.execute("PRAGMA journal_size_limit = 64000000")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        writes = connection.get_execution_options().get("writes")
        connection.exec_driver_sql(limit_on_waiting())
        if is_sqlite:
            connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
        elif writes:
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")

    return engine


def make_private(url: URL) -> None:
    """Create a SQLite file for this account alone, or close one that everyone can read. Its
    journals take their permissions from it. Access that was given only to a group stays."""
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        return
    file = Path(url.database or "")
    file.parent.mkdir(0o700, parents=True, exist_ok=True)
    if not file.exists():  # opening and closing a database would drop this process' locks on it
        file.touch(0o600)
    for each in (file, Path(f"{file}-wal"), Path(f"{file}-shm")):
        with suppress(OSError):  # it is not there, or it is another account's
            if each.stat().st_mode & 0o007:
                each.chmod(0o600)


def demo_url() -> str:
    """A file of its own, beside the usual one, since everything in it expires."""
    usual = database_url()
    file = Path(usual.database or "") if usual.get_backend_name() == "sqlite" else _usual_file()
    is_demos = file.stem.endswith(_DEMO)
    return f"sqlite:///{file if is_demos else file.with_stem(file.stem + _DEMO)}"


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(paths.MIGRATIONS).replace("%", "%%"))
    return config


def revision_of(connection: Connection) -> str | None:
    """None for an empty database. Refuses one from a newer release."""
    known = {script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()}
    current = MigrationContext.configure(connection).get_current_revision()
    if current is not None and current not in known:
        raise InputError(
            "The saved sessions were written by a newer Reorder, and were left untouched. "
            "Upgrade Reorder to use them."
        )
    return current


def _is_up_to_date(connection: Connection) -> bool:
    with _migrating:
        return revision_of(connection) == ScriptDirectory.from_config(_config()).get_current_head()


def upgrade(connection: Connection, revision: str = "head") -> None:
    """Call inside a writing transaction, so that two processes take turns."""
    with _migrating:
        revision_of(connection)
        config = _config()
        config.attributes["connection"] = connection
        command.upgrade(config, revision)


def _use_write_ahead_log(file: str) -> None:
    """Readers then never wait for a writer. The change itself does not wait for its lock."""
    deadline = time.monotonic() + _WAIT
    while True:
        try:
            with closing(sqlite3.connect(file)) as connection:
                connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if "locked" not in str(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.05)


class Database:
    def __init__(self, url: str | None = None) -> None:
        self._patience: float = _WAIT
        self._writing = threading.Lock()
        with plain_errors():
            make_private(where := database_url(url))
            self.engine = connect(where, lambda: self._patience)
            with self.engine.begin() as connection:
                is_up_to_date = _is_up_to_date(connection)
            if not is_up_to_date:
                with self.engine.execution_options(writes=True).begin() as connection:
                    upgrade(connection)
            if self.engine.dialect.name == "sqlite":
                _use_write_ahead_log(self.engine.url.database or "")

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def transaction(self, writes: bool = False) -> Iterator[Session]:
        engine = self.engine.execution_options(writes=writes)
        with self._turn(writes), Session(engine) as db, db.begin():
            yield db
        if writes:
            self._patience = _WAIT

    def run_alone(self, script: str) -> None:
        """For SQLite's statements that write, but cannot be part of a transaction."""
        with self._turn(writes=True), closing(self.engine.raw_connection()) as connection:
            connection.executescript(f"PRAGMA busy_timeout = {self._patience * 1000:.0f}; {script}")

    @contextmanager
    def _turn(self, writes: bool) -> Iterator[None]:
        """One click can need several transactions, so only the first to meet another program's
        lock waits for it. The rest give up at once, until one of them has written again."""
        if writes and not self._writing.acquire(timeout=_LONG_WAIT):
            raise LockedError
        try:
            with plain_errors():
                yield
        except LockedError:
            self._patience = _GLANCE
            raise
        finally:
            if writes:
                self._writing.release()
