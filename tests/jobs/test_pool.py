import os
import pickle
import signal
import subprocess
import sys
import time
from contextlib import closing

import psutil
import pytest
from threadpoolctl import threadpool_info

import reorder
from reorder.jobs import pool as pools
from reorder.jobs import scheduling, warm_up
from reorder.jobs.job import CANCELLED
from scripts.local_app import ROOT
from tests.helpers import until
from tests.jobs.work import report_for_ever, reserve, time_of_a_method_that_waits, wait_for


@pytest.fixture
def new_pool():
    made = []
    yield lambda *given: made.append(pools.Pool(*given)) or made[-1]
    for pool in made:
        pool.close()


def done(job):
    assert job.finished.wait(60)
    return job.error or job.value


def test_failures_get_messages_and_the_pool_goes_on(new_pool, monkeypatch):
    monkeypatch.setenv("REORDER_JOB_MEGABYTES", "1500")
    pool = new_pool(1)
    first = done(pool.submit("a", os.getpid))
    assert "The pattern must be" in done(pool.submit("a", reorder.generate, "nothing"))
    assert "REORDER_JOB_MEGABYTES" in done(pool.submit("a", bytearray, 2 * 10**9))
    failed = pool.submit("a", divmod, 1, 0)
    assert "Something went wrong" in done(failed) and not failed.was_interrupted
    assert "(EOFError)" in done(pool.submit("a", pickle.loads, b""))  # not taken for its own pipe's
    assert done(pool.submit("a", print, "noise")) is None
    job = pool.submit("a", time.sleep, 600)
    until(lambda: job.started)
    os.kill(first, signal.SIGKILL)
    assert "stopped" in done(job) and job.was_interrupted
    assert done(pool.submit("a", os.getpid)) not in (first, os.getpid())


def test_the_memory_limit_is_left_for_the_job(new_pool, monkeypatch):
    monkeypatch.setenv("REORDER_JOB_MEGABYTES", "1500")
    pool = new_pool(1)
    assert done(pool.submit("a", warm_up.import_all)) is None
    assert done(pool.submit("a", reserve, 10**9)) == 10**9
    assert "REORDER_JOB_MEGABYTES" in done(pool.submit("a", reserve, 2 * 10**9))


def test_a_job_is_stopped_by_cancel_by_its_time_limit_or_when_nobody_waits(new_pool, monkeypatch):
    pool = new_pool(1)
    first = done(pool.submit("a", os.getpid))
    polite, queued = pool.submit("a", report_for_ever, reports=True), pool.submit("a", os.getpid)
    until(lambda: polite.progress == 0.5)
    queued.cancel()
    assert done(queued) == CANCELLED
    polite.cancel(grace=30)
    assert done(polite) == CANCELLED and done(pool.submit("a", os.getpid)) == first
    deaf = pool.submit("a", time.sleep, 600)
    until(lambda: deaf.started)
    deaf.cancel()
    assert done(deaf) == CANCELLED and not deaf.was_interrupted
    monkeypatch.setattr(pools, "_ABANDONED_AFTER", 0)
    assert done(pool.submit("a", time.sleep, 600, is_wanted=lambda: False)) == CANCELLED
    monkeypatch.setenv("REORDER_JOB_SECONDS", "1")
    slow = new_pool(1).submit("a", time.sleep, 600)
    assert "REORDER_JOB_SECONDS" in done(slow) and not slow.was_interrupted


def test_a_job_gets_its_arguments_as_they_were_when_it_was_submitted(new_pool, tmp_path):
    pool, given = new_pool(1), {"a": 1}
    jobs = pool.submit("a", wait_for, tmp_path / "gate"), pool.submit("a", len, given)
    given["b"] = 2
    (tmp_path / "gate").touch()
    assert done(jobs[1]) == 1


def test_one_person_cannot_starve_the_rest(new_pool, tmp_path, monkeypatch):
    monkeypatch.setattr(scheduling, "SHORT_SECONDS", 600)
    pool, gate = new_pool(4), tmp_path / "gate"
    greedy = [pool.submit("a", wait_for, gate) for _ in range(30)]
    until(lambda: greedy[1].started)
    assert done(pool.submit("b", divmod, 7, 2)) == (3, 1)
    assert sum(job.started is not None for job in greedy) == 2
    gate.touch()
    assert len(set(map(done, greedy))) <= 4


def test_people_take_turns_at_a_full_pool(new_pool, tmp_path):
    pool, gate = new_pool(1), tmp_path / "gate"
    jobs = [pool.submit(owner, wait_for, gate) for owner in "aaaabbc"]
    gate.touch()
    assert all(map(done, jobs))
    assert "".join(job.owner for job in sorted(jobs, key=lambda job: job.started)) == "abcabaa"


def is_paused(pid):
    return psutil.Process(pid).status() == psutil.STATUS_STOPPED


def test_unasked_work_pauses_for_asked_work_and_loses_nothing(new_pool, tmp_path, monkeypatch):
    monkeypatch.setattr(scheduling, "SHORT_SECONDS", 600)
    pool = new_pool(1)
    first = done(pool.submit("a", os.getpid))
    unasked = pool.submit("a", wait_for, tmp_path / "unasked", is_unasked=True)
    until(lambda: unasked.seconds)
    asked = pool.submit("a", wait_for, tmp_path / "asked")
    until(lambda: is_paused(first) and asked.seconds)
    counted, before = unasked.seconds, asked.seconds
    (tmp_path / "unasked").touch()
    until(lambda: asked.seconds > before + 0.3)
    assert unasked.seconds == counted and not unasked.finished.is_set()
    (tmp_path / "asked").touch()
    assert done(unasked) == first != done(asked)
    assert [done(pool.submit("a", abs, -k)) for k in (1, 2)] == [1, 2]


def test_a_methods_time_leaves_out_what_its_worker_waited(new_pool):
    assert 0 < done(new_pool(1).submit("a", time_of_a_method_that_waits, 1)) < 1


def test_a_job_that_gave_up_its_worker_is_done_later_and_has_not_failed(
    new_pool, tmp_path, monkeypatch
):
    monkeypatch.setattr(scheduling, "SHORT_SECONDS", 0.2)
    pool, gate = new_pool(1), tmp_path / "gate"
    unasked = pool.submit("a", wait_for, gate, is_unasked=True)
    until(lambda: unasked.is_long)
    displaced, long = pool._running[unasked].pid, pool.submit("b", wait_for, gate)
    until(lambda: long.is_long)
    assert done(pool.submit("c", divmod, 7, 2)) == (3, 1)
    until(lambda: not is_running(displaced))
    assert unasked.started is None and not unasked.finished.is_set()
    gate.touch()
    assert done(long) and done(unasked) != displaced
    assert not (unasked.error or unasked.was_interrupted or long.error)


def test_a_newcomer_finds_a_warm_worker_beside_long_work(new_pool, tmp_path, monkeypatch):
    monkeypatch.setattr(scheduling, "SHORT_SECONDS", 0.2)
    pool = new_pool(1, os.getpid)
    long = pool.submit("a", wait_for, tmp_path / "gate")
    (spare,) = until(lambda: long.is_long and list(pool._idle))
    assert done(pool.submit("b", os.getpid)) == spare.pid


def test_a_worker_that_cannot_warm_up_is_not_started_again_and_again(new_pool):
    pool = new_pool(1, sys.exit)
    first = until(lambda: pool._spare)
    assert done(first) and done(pool.submit("a", abs, -1)) == 1
    assert pool._spare is first


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_idle_workers_retire_and_one_fresh_one_stays(monkeypatch):
    monkeypatch.setattr(pools, "_IDLE_SECONDS", 0.2)
    with closing(pools.Pool(2, warm_up=os.getpid)) as pool:
        first = done(pool.submit("a", os.getpid))
        until(lambda: not is_running(first) and pool._idle)
        (spare,) = pool._idle
        time.sleep(0.6)
        assert done(pool.submit("a", os.getpid)) == spare.pid


def test_a_busy_worker_ends_with_its_server():
    code = """import os, time
from reorder.jobs.pool import Pool
pool = Pool(1)
(first := pool.submit("a", os.getpid)).finished.wait()
busy = pool.submit("a", pow, 9, 10**10)  # it never lets go of the GIL
while not busy.started: time.sleep(0.01)
time.sleep(0.3)
print(first.value, flush=True)
time.sleep(600)"""
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, stdout=subprocess.PIPE) as server:
        worker = int(server.stdout.readline())
        assert is_running(worker)
        server.kill()
    until(lambda: not is_running(worker))


def test_where_the_system_does_not_end_a_worker_it_watches_its_server():
    """The server is not its parent here, as on Windows."""
    code = """import psutil, sys, time
from reorder.jobs import worker
sys.platform = "win32"
worker._end_with(int(sys.argv[1]))
print(flush=True)
time.sleep(600)"""
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as server:
        command = [sys.executable, "-c", code, str(server.pid)]
        worker = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE)
        with worker.stdout, pytest.raises(subprocess.TimeoutExpired):
            worker.stdout.readline()
            worker.wait(0.3)
        server.kill()
    assert worker.wait(60) == 0


def test_a_worker_has_one_thread_for_linear_algebra(new_pool, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    pool = new_pool(1)
    assert done(pool.submit("a", os.getenv, "VECLIB_MAXIMUM_THREADS")) == "1"
    libraries = done(pool.submit("a", threadpool_info))
    assert {library["num_threads"] for library in libraries} == {1}
