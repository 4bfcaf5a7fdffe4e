"""The rules of the queue, on a simulated clock."""

import math
import random
from collections import Counter

import pytest

from reorder.jobs import scheduling
from reorder.jobs.job import Job

TICK = 0.25


class Simulation:
    """The jobs that are not paused share the cores equally, and workers start at once."""

    def __init__(self, size, cores):
        self.size, self.cores, self.now = size, min(size, cores), 0.0
        self.waiting, self.running = [], []
        self.needs, self.came, self.took = {}, {}, {}
        self.has, self.restarts = Counter(), Counter()

    def submit(self, owner, seconds, **kind):
        job = Job(owner, None, lambda: True, submitted=len(self.needs), **kind)
        self.needs[job], self.came[job] = seconds, self.now
        self.waiting.append(job)
        return job

    def tick(self):
        while turn := scheduling.next_turn(self.waiting, self.running, self.size, {}):
            if lost := turn.displaced:
                self.running.remove(lost)
                self.waiting.insert(0, lost)
                lost.seconds = lost.paused_seconds = self.has[lost] = 0
                self.restarts[lost] += 1
            self.waiting.remove(turn.job)
            self.running.append(turn.job)
        assert len(self.running) <= self.size + 1
        paused = scheduling.to_pause(self.running, self.cores)
        computing = [job for job in self.running if job not in paused]
        assert len(computing) >= min(self.cores, len(self.running))
        self.now += TICK
        for job in paused:
            job.paused_seconds += TICK
        for job in computing:
            job.seconds += TICK
            job.is_long |= job.seconds > scheduling.SHORT_SECONDS
            self.has[job] += TICK * min(1, self.cores / len(computing))
            if self.has[job] >= self.needs[job]:
                self.running.remove(job)
                self.took[job] = self.now - self.came[job]

    def until(self, condition):
        deadline = self.now + 100_000
        while not condition():
            assert self.now < deadline
            self.tick()

    def finish(self):
        self.until(lambda: len(self.took) == len(self.needs))


KINDS = [{}, {"is_unasked": True}, {"is_background": True}]


@pytest.mark.parametrize("seed", range(100))
def test_behind_any_long_work_a_short_job_takes_its_idle_time_and_all_work_is_done(seed):
    rng = random.Random(seed)
    pool = Simulation(rng.choice([1, 2, 3, 4, 8]), rng.choice([1, 2, 8]))
    for _ in range(rng.randint(1, 12)):
        pool.submit(rng.choice("abcdef"), rng.uniform(100, 200), **rng.choice(KINDS))
    pool.until(lambda: pool.now > 60)
    for owner in ("a", "newcomer"):
        short = pool.submit(owner, 1)
        pool.until(lambda job=short: job in pool.took)
        assert pool.took[short] == 1
    pool.finish()


@pytest.mark.parametrize("size", [1, 2, 4, 8])
def test_a_small_tables_unasked_work_passes_that_of_large_ones(size):
    pool = Simulation(size, 2)
    large = [pool.submit(owner, 100, is_unasked=True) for owner in "abcd"]
    pool.until(lambda: pool.now > 20)
    small = pool.submit("newcomer", 2, is_unasked=True)
    pool.finish()
    assert pool.took[small] == 2 and not pool.restarts[large[0]]


def test_long_asked_work_is_hardly_slowed_by_unasked_work():
    pool = Simulation(4, 2)
    for owner in "abcd":
        pool.submit(owner, 100, is_unasked=True)
    pool.until(lambda: pool.now > 20)
    asked = pool.submit("newcomer", 30)
    pool.finish()
    assert pool.took[asked] <= 1.2 * 30


@pytest.mark.parametrize(("size", "others"), [(1, "a"), (4, "abcd")])
def test_unasked_work_ends_beside_asked_work_that_does_not(size, others):
    pool = Simulation(size, 2)
    for owner in others:
        pool.submit(owner, math.inf)
    pool.until(lambda: pool.now > 20)
    unasked = pool.submit("newcomer", 5, is_unasked=True)
    pool.until(lambda: unasked in pool.took)
    assert pool.took[unasked] < 60


def test_on_one_worker_unasked_work_finishes_between_endless_clicks():
    pool = Simulation(1, 2)
    unasked = pool.submit("a", 60, is_unasked=True)
    while unasked not in pool.took:
        assert pool.now < 200
        later = pool.now + 2
        for owner in "ab":
            pool.submit(owner, 0.5)
        pool.until(lambda later=later: pool.now >= later)
    assert not pool.restarts


@pytest.mark.parametrize("owners", ["a", "abcdefghijklmnopqrst"])
@pytest.mark.parametrize("seconds", [2, 4, 8, 20, 60])
def test_starting_jobs_again_wastes_little(owners, seconds):
    pool = Simulation(4, 2)
    for k in range(20):
        pool.submit(owners[k % len(owners)], seconds)
    pool.finish()
    assert max(pool.restarts.values(), default=0) <= 1
    assert pool.now <= 1.5 * 20 * seconds / 2
