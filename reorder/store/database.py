"""Connect to the database, and bring its tables up to date."""

import os
from pathlib import Path
from typing import Any

import platformdirs
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url

from reorder import paths
from reorder.errors import InputError

URL_VARIABLE = "REORDER_DATABASE_URL"
_WAIT_FOR_LOCK = 30  # seconds


def database_url() -> URL:
    if given := os.environ.get(URL_VARIABLE):
        return make_url(given)
    file = platformdirs.user_data_path("reorder", appauthor=False) / "reorder.sqlite"
    return URL.create("sqlite", database=str(file))


def connect(url: URL) -> Engine:
    if url.get_backend_name() != "sqlite":
        return create_engine(url, pool_pre_ping=True)
    Path(url.database or ".").parent.mkdir(parents=True, exist_ok=True)
    engine = create_engine(url, connect_args={"timeout": _WAIT_FOR_LOCK})

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: Any) -> None:
        connection.isolation_level = None  # the driver would leave migrations outside transactions
        connection.execute("PRAGMA foreign_keys = ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A reader that turns writer fails at once under contention; one that says so first waits.
        writes = connection.get_execution_options().get("writes")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")

    return engine


def migrate(engine: Engine) -> None:
    config = Config()
    config.set_main_option("script_location", str(paths.MIGRATIONS).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    with engine.execution_options(writes=True).begin() as connection:
        current = MigrationContext.configure(connection).get_current_revision()
        if current is not None and current not in known:
            raise InputError(
                "The saved sessions were written by a newer Reorder, and were left untouched. "
                "Upgrade Reorder to use them."
            )
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
