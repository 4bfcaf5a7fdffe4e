import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import asdict, replace

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from reorder import InputError, Matrix, paths, sources
from reorder.store import database
from reorder.store.models import Base
from reorder.store.sessions import Store
from reorder.workspace import Data, Workspace


def computed(work):
    for method in work.settings.methods:
        work.compute(method)
    return work


def run_sql(statement):
    with closing(sqlite3.connect(database.database_url().database)) as db, db:
        return db.execute(statement).fetchall()


def assert_same(a, b):
    np.testing.assert_equal(
        asdict(replace(a.data.matrix, records=None)), asdict(replace(b.data.matrix, records=None))
    )
    assert a.data.matrix.records is None or a.data.matrix.records.equals(b.data.matrix.records)
    assert (a.data.file, dict(a.data.reading), a.steps, a.settings) == (
        b.data.file,
        b.data.reading,
        b.steps,
        b.settings,
    )
    for method in a.settings.methods:
        assert b.is_ready(method)
        np.testing.assert_equal(asdict(a.grouped(method)), asdict(b.grouped(method)))


@pytest.mark.parametrize("name", sources.gallery())
def test_an_example_comes_back_whole(name):
    work = computed(sources.open_example(name))
    work.settings.kept, work.settings.cuts = work.settings.methods[-1], {"olo": {"rows": 3}}
    opened, title = Store().open(Store().save(work, "'; drop table sessions;--"))
    assert title == "'; drop table sessions;--"
    assert_same(work, opened)


def test_true_orders_gaps_and_odd_labels_come_back():
    matrix = Matrix(
        [[np.nan, 1e-310]], ["日本\n"], ["", "$array"], col_annotations={"$array": ["a", "b"]}
    )
    for work in (sources.open_pattern("clusters", rows=20), Workspace.start(Data("odd", matrix))):
        assert_same(computed(work), Store().open(Store().save(work, ""))[0])


def test_saving_again_replaces_and_data_is_stored_once():
    store, work = Store(), sources.open_example("cars")
    work.settings.methods = []
    first, second = store.save(work, "first"), store.save(work, "second")
    assert store.save(work, "renamed", first) == first
    assert [entry.name for entry in store.entries()] == ["renamed", "second"]
    assert run_sql("select count(*) from blobs") == [(2,)]  # the matrix, and its file
    store.delete(first)
    assert_same(work, store.open(second)[0])
    store.delete(second)
    assert run_sql("select count(*) from blobs") == [(0,)]
    with pytest.raises(InputError, match="does not exist"):
        store.open(second)


def test_many_can_start_and_save_at_once():
    store, work = Store(), computed(sources.open_example("moods"))
    with ThreadPoolExecutor(8) as pool:
        ids = list(pool.map(lambda k: store.save(work, str(k)), range(24)))
    assert {entry.id for entry in store.entries()} == set(ids)


def test_the_migrations_build_the_models_tables():
    Store()
    with database.connect(database.database_url()).connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


def test_trouble_with_the_database_gets_a_message(tmp_path):
    saved = Store().save(sources.open_example("moods"), "")
    run_sql("update blobs set content = x'00'")
    with pytest.raises(InputError, match="damaged"):
        Store().open(saved)
    run_sql("update alembic_version set version_num = '9999'")
    with pytest.raises(InputError, match="newer Reorder"):
        Store()
    (tmp_path / "junk").write_text("not a database " * 100)
    for url in (f"sqlite:///{tmp_path / 'junk'}", "nonsense"):
        with pytest.raises(InputError, match="cannot be reached"):
            Store(url)


def test_the_default_database_is_outside_the_checkout(monkeypatch):
    monkeypatch.delenv("REORDER_DATABASE_URL")
    assert not database.database_url().database.startswith(str(paths.LAUNCHER.parent))
