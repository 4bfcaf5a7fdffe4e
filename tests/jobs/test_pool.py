import os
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
from reorder.jobs import warm_up
from scripts.local_app import ROOT
from tests.helpers import until
from tests.jobs.work import report_for_ever, reserve, wait_for


@pytest.fixture
def new_pool():
    made = []
    yield lambda workers: made.append(pools.Pool(workers)) or made[-1]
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
    assert done(queued) == pools.CANCELLED
    polite.cancel(grace=30)
    assert done(polite) == pools.CANCELLED and done(pool.submit("a", os.getpid)) == first
    deaf = pool.submit("a", time.sleep, 600)
    until(lambda: deaf.started)
    deaf.cancel()
    assert done(deaf) == pools.CANCELLED and not deaf.was_interrupted
    monkeypatch.setattr(pools, "_ABANDONED_AFTER", 0)
    assert done(pool.submit("a", time.sleep, 600, is_wanted=lambda: False)) == pools.CANCELLED
    monkeypatch.setenv("REORDER_JOB_SECONDS", "1")
    slow = new_pool(1).submit("a", time.sleep, 600)
    assert "REORDER_JOB_SECONDS" in done(slow) and not slow.was_interrupted


def test_a_job_gets_its_arguments_as_they_were_when_it_was_submitted(new_pool, tmp_path):
    pool, given = new_pool(1), {"a": 1}
    jobs = pool.submit("a", wait_for, tmp_path / "gate"), pool.submit("a", len, given)
    given["b"] = 2
    (tmp_path / "gate").touch()
    assert done(jobs[1]) == 1


def test_one_person_cannot_starve_the_rest(new_pool, tmp_path):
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


def test_a_worker_has_one_thread_for_linear_algebra(new_pool, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    libraries = done(new_pool(1).submit("a", threadpool_info))
    assert {library["num_threads"] for library in libraries} == {1}
