"""Decide which jobs get a worker, and which of those get a core.

Nobody knows beforehand how long a job will take. So, as in a multilevel feedback queue, each job
counts as short until it has proved long, and then makes way for those that have not.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from reorder.jobs.job import Job

# Several times what a small table's jobs take, even with the libraries that they load. It is also
# the longest that one job can be mistaken for a short one, and so hold up another.
SHORT_SECONDS = 3.0
# Seconds that a job may be paused for long ones, for each second that it has computed. So unasked
# work ends even on a server that is never idle, and takes at most a fifth of a core from the rest.
_MOST_PAUSED = 4


class Turn(NamedTuple):
    job: Job
    displaced: Job | None  # it must give up its worker first, and start again later


def rank(job: Job) -> tuple[bool, bool]:
    """Lower goes first. So a small table's unasked work goes ahead of long work of any kind."""
    return job.is_long or job.is_background, _is_unattended(job)


def _is_unattended(job: Job) -> bool:
    return job.is_unasked or job.is_background


def next_turn(
    waiting: Collection[Job], running: Collection[Job], size: int, served: Mapping[str, float]
) -> Turn | None:
    """Among equal ranks, the turn goes to whoever has least running and was `served` earliest."""
    busy = Counter(job.owner for job in running)
    for job in sorted(waiting, key=lambda j: (rank(j), busy[j.owner], served.get(j.owner, 0))):
        if turn := _turn_of(job, running, size):
            return turn
    return None


def _quotas(job: Job, running: Collection[Job], size: int) -> Iterator[tuple[list[Job], int]]:
    """Yield each set of running jobs that this one would join, and how many workers it may hold."""
    half = max(1, size // 2)
    yield [other for other in running if other.owner == job.owner], half
    if _is_unattended(job):
        yield [other for other in running if _is_unattended(other)], half
    yield list(running), size


def _turn_of(job: Job, running: Collection[Job], size: int) -> Turn | None:
    """A full quota stretches by one worker for a job that outranks one of its members. If all of
    a stretched quota is outranked, the youngest is displaced, so that the older ones finish."""
    rivals = [other for other in running if rank(other) <= rank(job)]
    if sum(other.owner == job.owner for other in rivals) >= size - len(rivals):
        return None  # nobody gets more workers than are left for others
    displaced = None
    for members, quota in _quotas(job, running, size):
        members = [other for other in members if other is not displaced]
        outranked = [other for other in members if rank(other) > rank(job)]
        if len(members) < quota or (len(members) == quota and outranked):
            continue
        if len(outranked) <= quota or displaced:
            return None
        displaced = max(outranked, key=lambda other: (_is_unattended(other), other.submitted))
    return Turn(job, displaced)


def to_pause(running: Collection[Job], cores: int) -> list[Job]:
    """Return the jobs that would take a core from one that outranks them."""
    ordered = sorted(running, key=lambda job: (rank(job), job.submitted))
    outranked = [job for job in ordered[cores:] if rank(job) > rank(ordered[0])]
    if outranked and ordered[0].is_long:
        return [job for job in outranked if job.paused_seconds < _MOST_PAUSED * job.seconds]
    return outranked
