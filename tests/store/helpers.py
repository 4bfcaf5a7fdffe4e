from dataclasses import asdict, replace

import numpy as np
from sqlalchemy import text

from reorder.workspace import sources


def computed(name="moods"):
    work = sources.open_example(name)
    work.set_methods(["olo", "fvs"])
    for method in work.methods:
        work.compute(method)
    return work


def run_sql(database, statement):
    with database.transaction(writes=True) as db:
        result = db.connection().execute(text(statement))
        return result.all() if result.returns_rows else None


def assert_same(a, b):
    np.testing.assert_equal(*(asdict(replace(w.data.matrix, records=None)) for w in (a, b)))
    assert a.data.matrix.records is None or a.data.matrix.records.equals(b.data.matrix.records)
    assert (a.data.file, a.data.reading) == (b.data.file, b.data.reading)
    assert a.choices()[1] == b.choices()[1]
    for method in a.methods:
        assert b.is_ready(method) == a.is_ready(method)
        if a.is_ready(method):
            np.testing.assert_equal(asdict(a.grouped(method)), asdict(b.grouped(method)))
