import threading
from contextlib import closing

import pytest

from reorder import InputError
from reorder.experiments.plan import Plan
from reorder.jobs.experimenting import see_through
from reorder.jobs.pool import Pool
from reorder.store.experiments import Claims, Experiments
from tests.store.helpers import run_sql

PLAN = Plan(sizes=["20"], methods=["fvs", "mds"], repeats=30)


def test_it_can_be_cancelled_and_resumed_and_no_run_is_done_twice(database):
    own, never = Experiments(database, "first"), threading.Event()
    study = own.start("trial", PLAN)
    with closing(Pool(2)) as pool:

        def cancel(left):
            own.set_running(study.id, left == len(PLAN))

        see_through(Claims(database), study.id, pool, never, progress=cancel)
        part = own.outcomes(study.id)
        assert 0 < len(part) < len(PLAN) and Claims(database).unattended() == []
        own.set_running(study.id, True)
        see_through(Claims(database), study.id, pool, never)
    assert (own.study(study.id).status, own.study(study.id).done) == ("finished", len(PLAN))
    assert part.items() <= own.outcomes(study.id).items()  # their times would differ


def test_one_process_runs_it_until_it_falls_silent(database):
    own, first, second = Experiments(database, "first"), Claims(database), Claims(database)
    study = own.start("trial", PLAN)
    assert first.claim(study.id) and first.keep(study.id, {0: {"seconds": 1}})
    assert second.claim(study.id) is None
    run_sql(database, "update experiments set heard = '2000-01-01 00:00:00'")
    assert second.claim(study.id)[1] == list(range(1, len(PLAN)))
    assert not first.keep(study.id, {1: {"seconds": 1}}) and own.study(study.id).done == 1


def test_experiments_are_private(database):
    study, other = (
        Experiments(database, "first").start("trial", PLAN),
        Experiments(database, "second"),
    )
    assert other.names() == {}
    for action in (
        other.study,
        other.outcomes,
        other.delete,
        lambda k: other.set_running(k, False),
    ):
        with pytest.raises(InputError, match="another browser"):
            action(study.id)
