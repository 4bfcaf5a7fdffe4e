import os
import threading
from contextlib import closing

import pytest

from reorder import InputError, limits
from reorder.experiments.plan import Plan
from reorder.jobs import executors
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


@pytest.mark.parametrize("deaths", [1, 99])
def test_a_run_whose_worker_dies_is_tried_again_but_not_for_ever(database, monkeypatch, deaths):
    own, plan, tried = Experiments(database, "first"), Plan(sizes=["20"], repeats=1), []
    study, submit = own.start("trial", plan), executors.Local.submit

    def fatal_for_run_4(executor, plan, number):
        tried.append(number)
        if number == 4 and tried.count(4) <= deaths:
            return pool.submit("first", os._exit, 1)
        return submit(executor, plan, number)

    monkeypatch.setattr(executors.Local, "submit", fatal_for_run_4)
    with closing(Pool(1)) as pool:
        see_through(Claims(database), study.id, pool, threading.Event())
    outcomes = own.outcomes(study.id)
    assert [n for n in range(len(plan)) if "recovery" not in outcomes[n]] == [4] * (deaths > 1)
    assert len(tried) == len(plan) + min(deaths, 2)


def test_runs_that_never_got_a_worker_are_left_for_later(database):
    own, pool = Experiments(database, "first"), Pool(1)
    study = own.start("trial", PLAN)
    pool.close()
    with pytest.raises(InputError, match="No worker"):
        see_through(Claims(database), study.id, pool, threading.Event())
    assert (own.study(study.id).status, own.outcomes(study.id)) == ("running", {})


def test_only_the_failed_runs_are_done_again_on_request(database):
    own, claims = Experiments(database, "first"), Claims(database)
    study = own.start("trial", PLAN)
    claims.claim(study.id)
    claims.keep(study.id, {n: {"seconds": 1} if n % 70 else {"error": "No."} for n in range(180)})
    own.retry_failed(study.id)  # too early: its runner would finish without them
    assert (own.study(study.id).done, own.study(study.id).failed) == (len(PLAN), 3)
    claims.release(study.id, True)
    own.retry_failed(study.id)
    assert claims.unattended() == [study.id] and claims.claim(study.id)[1] == [0, 70, 140]


def test_no_two_of_one_persons_experiments_get_one_name(database):
    own, long = Experiments(database, "first"), "x" * limits.LONGEST_NAME
    studies = [own.start(name, PLAN) for name in ("a b", " a  b", "a b", long, long)]
    assert [s.name for s in studies] == ["a b", "a b (2)", "a b (3)", long, f"{long[:-4]} (2)"]
    assert Experiments(database, "second").start("a b", PLAN).name == "a b"
    for study, name in zip(studies, ("a b", "c", "c"), strict=False):
        own.rename(study.id, name)
    assert [own.study(s.id).name for s in studies[:3]] == ["a b", "c", "c (2)"]
    with pytest.raises(InputError, match="needs a name"):
        own.rename(studies[0].id, " ")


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
        other.retry_failed,
        lambda k: other.rename(k, "mine"),
        lambda k: other.set_running(k, False),
    ):
        with pytest.raises(InputError, match="another browser"):
            action(study.id)
