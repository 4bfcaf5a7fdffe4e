import os
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from reorder import InputError, Matrix
from reorder._support import paths
from reorder.cli import main
from reorder.store import admin, backup, disk_space, housekeeping
from reorder.store import database as databases
from reorder.store.database import Database, LockedError, database_url
from reorder.store.models import Base
from reorder.store.sessions import Store
from reorder.ui.shell import services
from reorder.workspace.work import Data, Workspace
from scripts.local_app import ROOT
from tests.store.helpers import assert_same, computed, run_sql
from tests.store.killing import lost_saves, work_of


@pytest.mark.slow
def test_processes_that_start_together_build_the_models_tables(url):
    code = f"from reorder.store.database import *; print(flush=True); input(); Database({url!r})"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    processes = [
        subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, **pipes) for _ in range(3)
    ]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        os.write(process.stdin.fileno(), b"\n")
    assert [process.wait() for process in processes] == [0] * 3
    with Database(url).engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []
        if url.startswith("sqlite"):
            assert connection.exec_driver_sql("pragma journal_mode").scalar() == "wal"


def test_a_newer_database_is_refused_untouched(url, database):
    run_sql(database, "update alembic_version set version_num = '9999'")
    database.close()
    file = Path(url.removeprefix("sqlite:///"))
    before = file.exists() and file.read_bytes()
    with pytest.raises(InputError, match="newer Reorder"):
        Database(url)
    assert (file.exists() and file.read_bytes()) == before
    assert run_sql(database, "select * from alembic_version") == [("9999",)]


@pytest.mark.slow
def test_after_fifty_hard_kills_every_acknowledged_save_is_whole(url):
    acknowledged, lost = lost_saves(url, 50)
    assert acknowledged >= 50 and lost == 0


def test_a_backup_made_during_saves_restores_whole(url, store, new_url, tmp_path, monkeypatch):
    work, done = computed("barley"), threading.Event()
    first = store.share(store.save(work).id, "rank")

    def keep_saving(entry=None, seed=0):
        while not done.is_set():
            entry = store.save(work_of(seed := seed + 1), entry)

    (saver := threading.Thread(target=keep_saving)).start()
    monkeypatch.setenv("REORDER_DATABASE_URL", url)
    files = [tmp_path / f"backup {k}" for k in range(3)]
    codes = [main(["backup", str(file)]) for file in [*files, files[0]]]
    done.set()
    saver.join()
    assert codes == [0, 0, 0, 2]
    for file in files:
        monkeypatch.setenv("REORDER_DATABASE_URL", target := new_url())
        Database(target).close()  # as a first start of the app leaves it
        assert main(["restore", str(file)]) == 0
        restored = Store(Database(target), "first")
        assert all(restored.open(entry.id) for entry in restored.entries())
        assert restored.open(first.id)[1] == first
        assert_same(work, restored.open(first.id)[0])
    with pytest.raises(InputError, match="not empty"):
        backup.restore(files[0], url)


def test_trouble_with_the_database_gets_a_message(tmp_path):
    store = Store(Database(), "first")
    saved = store.save(computed())
    run_sql(store.database, "update blobs set content = x'00'")
    with pytest.raises(InputError, match="damaged"):
        store.open(saved.id)
    (tmp_path / "junk").write_text("not a database " * 100)
    for url in (f"sqlite:///{tmp_path / 'junk'}", "nonsense"):
        with pytest.raises(InputError, match="cannot be reached"):
            Database(url)


@pytest.mark.parametrize(
    ("address", "fault"),
    [
        ("postgresql://ann:secret@127.0.0.1:54x2/lab", "port that is not a number"),
        ("postgresql://ann:secret/lab", "port that is not a number"),
        ("secret", "is not an address"),
        ("mysql://ann:secret@127.0.0.1/lab", "neither SQLite nor PostgreSQL"),
        ("sqlite:///lab.sqlite?timeout=secret", "option with a wrong value"),
    ],
)
def test_a_mistyped_address_is_explained_without_its_password(
    address, fault, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REORDER_DATABASE_URL", address)
    for name in ("old", "lab.sqlite"):
        (tmp_path / name).touch()
    for command in (["admin"], ["backup", "new"], ["restore", "old"], ["--demo", "admin"]):
        if "--demo" not in command or "sqlite" not in address:  # a demo takes only the file's name
            assert main(command) == 2
            said = capsys.readouterr().err
            assert fault in said and "REORDER_DATABASE_URL" in said and "secret" not in said


def waits_for_lock(database):
    """In milliseconds, as the database itself reports it."""
    is_sqlite = database.engine.dialect.name == "sqlite"
    ours = "select cast(setting as integer) from pg_settings where name = 'lock_timeout'"
    query = "pragma busy_timeout" if is_sqlite else ours
    with database.transaction() as db:
        return db.connection().exec_driver_sql(query).scalar()


def test_another_programs_lock_is_waited_for_only_once(url, monkeypatch):
    monkeypatch.setattr(databases, "_WAIT", 0.2)
    with closing(Database(url)) as ours, closing(Database(url)) as theirs:
        store = Store(ours, "first")
        saved = store.save(work_of(1))
        with theirs.transaction(writes=True) as db:
            db.connection()
            for wait in (200, 50, 50):
                assert waits_for_lock(ours) == wait
                with pytest.raises(LockedError, match="locked by another program"):
                    store.save(work_of(2), saved)
            with closing(Database(url)) as started_meanwhile:
                assert_same(work_of(1), Store(started_meanwhile, "first").open(saved.id)[0])
        assert store.save(work_of(2), saved).id == saved.id
        assert waits_for_lock(ours) == 200


def test_a_save_outwaits_a_slow_one_of_the_same_server(store):
    store.database._patience, saved = 0.01, []
    other = threading.Thread(target=lambda: saved.append(store.save(work_of(1))))
    with store.database.transaction(writes=True) as db:
        db.connection()
        other.start()
        time.sleep(0.5)
    other.join()
    assert store.entries() == saved != []


def test_a_database_that_is_slow_to_fail_is_tried_once_for_one_click(monkeypatch):
    tries, clock = [], [100.0]

    def fail_slowly():
        tries.append(clock[0])
        clock[0] += 5
        raise LockedError

    monkeypatch.setattr(databases, "Database", fail_slowly)
    monkeypatch.setattr(services, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    monkeypatch.setattr(services, "_database", None)
    monkeypatch.setattr(services, "_failure", (0.0, ""))
    for seconds in (0, 1, 1, 10):
        clock[0] += seconds
        with pytest.raises(InputError, match="locked"):
            services.database()
    assert tries == [100, 117]


@pytest.mark.parametrize("is_old", [False, True])
def test_deleted_data_give_their_disk_space_back(tmp_path, is_old, monkeypatch):
    monkeypatch.setattr(disk_space, "_STEP", 500_000)
    file = tmp_path / "lab" / "lab.sqlite"
    Database(f"sqlite:///{file}").close()
    if is_old:
        with closing(sqlite3.connect(file)) as connection:
            connection.executescript("pragma auto_vacuum = none; vacuum")

    def size():
        return sum(each.stat().st_size for each in file.parent.iterdir())

    with closing(Database(f"sqlite:///{file}")) as opened:
        for seed in (1, 2):
            values = np.random.default_rng(seed).random((600, 600))
            Store(opened, "leaving").save(Workspace(Data("large", Matrix(values))))
            kept = Store(opened, "staying").save(work_of(seed))
            assert size() > 2_500_000
            admin.delete_owner(opened, "leaving")
            housekeeping.tidy(opened)
            assert size() < 500_000
            assert_same(work_of(seed), Store(opened, "staying").open(kept.id)[0])
        assert run_sql(opened, "pragma auto_vacuum") == [(2,)]


def test_the_default_database_is_outside_the_checkout(monkeypatch):
    monkeypatch.delenv("REORDER_DATABASE_URL")
    assert not database_url().database.startswith(str(paths.LAUNCHER.parent))


def test_no_other_account_can_read_the_database_or_a_backup(tmp_path):
    def modes(folder):
        return {file.stat().st_mode & 0o077 for file in folder.iterdir() if file.is_file()}

    before = os.umask(0o022)
    try:
        file = tmp_path / "new" / "lab.sqlite"
        Store(opened := Database(f"sqlite:///{file}"), "a").save(work_of(1))
        assert len(list(file.parent.iterdir())) == 3 and modes(file.parent) == {0}
        backup.back_up(tmp_path / "copy", f"sqlite:///{file}")
        backup.restore(tmp_path / "copy", f"sqlite:///{tmp_path / 'restored'}")
        assert modes(tmp_path) == {0}
        opened.close()
        file.chmod(0o644)  # as the first release made it
        Database(f"sqlite:///{file}")
        assert modes(file.parent) == {0}
    finally:
        os.umask(before)
