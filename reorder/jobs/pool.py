"""A bounded pool of worker processes, shared fairly between people.

The usual pools start their workers through the main module, which under Streamlit is a page, and
none of them takes turns between users or reports progress.
"""

import math
import pickle
import threading
import time
from collections.abc import Callable
from typing import Any

from reorder import limits
from reorder.jobs import processes, scheduling, worker
from reorder.jobs.job import CANCELLED, Job
from reorder.jobs.processes import Process

_STOPPED = (
    "The process that was computing this stopped, perhaps for lack of memory. Nothing else was "
    "lost. Try again, or use a smaller table."
)
_WORTH_A_PROCESS = 0.5  # seconds of waiting; starting one takes longer than most jobs do
_ABANDONED_AFTER = 10  # seconds
_IDLE_SECONDS = 60  # long enough for someone who reads a result before the next click
_MOST_WAITING = 200  # jobs of one person


class Pool:
    def __init__(
        self, workers: int | None = None, warm_up: Callable[[], object] | None = None
    ) -> None:
        """Idle workers retire, and so give back their memory. With `warm_up`, a fresh one runs it
        and waits for the next job, whenever no other worker is about to be free."""
        self._warm_up = warm_up
        self.size = workers or limits.WORKERS.value
        self._cores = min(self.size, processes.cores())
        self._seconds = limits.JOB_SECONDS.value
        self._waiting: list[Job] = []
        self._running: dict[Job, Process] = {}
        self._counted: dict[Job, float] = {}  # up to when, for those whose worker has begun
        self._idle: dict[Process, float] = {}  # each with when it retires
        self._spare: Job | None = None  # the latest run of `warm_up`
        self._served: dict[str, float] = {}  # when each person who is waiting last had a turn
        self._changed = threading.Condition()
        self._is_closed = False
        threading.Thread(target=self._dispatch, name="jobs", daemon=True).start()

    def submit(
        self,
        owner: str,
        function: Callable[..., Any],
        *arguments: Any,
        reports: bool = False,
        is_background: bool = False,
        is_unasked: bool = False,
        is_wanted: Callable[[], bool] = lambda: True,
    ) -> Job:
        """If the function `reports`, it takes the keyword `progress`, and calls that with shares.

        Nobody sits waiting for a background job, and a page starts an unasked one by itself. Both
        yield to the others. Any job may be stopped and started again, so it must have no effect
        other than its result.
        """
        call = worker.frozen(function, arguments, reports)
        job = Job(owner, call, is_wanted, is_background, is_unasked)
        with self._changed:
            if self._is_closed:
                job.interrupt("The server is shutting down. Try again in a moment.")
            elif (
                not is_background and sum(j.owner == owner for j in self._waiting) >= _MOST_WAITING
            ):
                job.finish(None, "You have too much work waiting. Close other tabs, and try again.")
            else:
                self._waiting.append(job)
            self._changed.notify()
        return job

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            for job in self._waiting:
                job.interrupt(CANCELLED)
            for process in self._running.values():
                process.kill()
            for process in self._idle:
                process.end()
            self._waiting, self._idle = [], {}
            self._changed.notify()

    def _dispatch(self) -> None:
        with self._changed:
            while not self._is_closed:
                self._count_time()
                self._enforce_limits()
                self._retire()
                self._hand_out()
                self._keep_one_ready()
                self._share_cores()
                is_busy = self._waiting or self._running
                self._changed.wait(0.1 if is_busy else _IDLE_SECONDS / 4)

    def _count_time(self) -> None:
        now = time.monotonic()
        for job, since in self._counted.items():
            if self._running[job].is_paused:
                job.paused_seconds += now - since
            else:
                job.seconds += now - since
            job.is_long |= job.seconds > scheduling.SHORT_SECONDS and job is not self._spare
            self._counted[job] = now

    def _enforce_limits(self) -> None:
        now = time.monotonic()
        for job in [*self._waiting, *self._running]:
            if job.is_wanted():
                job.last_wanted = now
            elif now > job.last_wanted + _ABANDONED_AFTER:
                job.is_abandoned = True
                job.cancel()
            if job.seconds > self._seconds:
                job.cancel(str(limits.JOB_SECONDS.refusal("This took too long")), 0)
            if job.stop and job not in self._running:
                self._waiting.remove(job)
                job.finish(None, CANCELLED)
            elif job.stop and now >= job.stop[0]:
                self._running[job].kill()
        present = {job.owner for job in [*self._waiting, *self._running]}
        self._served = {owner: when for owner, when in self._served.items() if owner in present}

    def _retire(self) -> None:
        for process, when in list(self._idle.items()):
            if when < time.monotonic() or not process.is_alive():
                del self._idle[process]
                process.end()

    def _hand_out(self) -> None:
        while turn := scheduling.next_turn(self._waiting, self._working(), self.size, self._served):
            if not self._idle and self._is_worth_waiting(turn.job):
                return
            if turn.displaced:
                self._put_back(turn.displaced)
            self._waiting.remove(turn.job)
            self._start(turn.job)

    def _working(self) -> list[Job]:
        return [job for job in self._running if job is not self._spare]

    def _is_one_soon_free(self) -> bool:
        return not all(any(scheduling.rank(job)) for job in self._running)

    def _is_worth_waiting(self, job: Job) -> bool:
        """Whether a worker is likely to be free before a new one would be ready."""
        if job.is_background:  # it would take the worker that is being made ready for a visitor
            return False
        if self._spare in self._running:
            return self._spare.seconds < scheduling.SHORT_SECONDS
        return self._is_one_soon_free() and job.submitted > time.monotonic() - _WORTH_A_PROCESS

    def _keep_one_ready(self) -> None:
        last = self._spare
        has_just_failed = last and last.error and last.submitted > time.monotonic() - _IDLE_SECONDS
        if self._warm_up and not (self._idle or self._is_one_soon_free() or has_just_failed):
            self._spare = Job("", worker.frozen(self._warm_up, (), False), lambda: True)
            self._start(self._spare)

    def _share_cores(self) -> None:
        paused = scheduling.to_pause(self._running, self._cores)
        for job, process in self._running.items():
            process.set_paused(job in paused)

    def _put_back(self, job: Job) -> None:
        self._running.pop(job).kill()
        self._counted.pop(job, None)
        job.started = job.progress = None
        job.seconds = job.paused_seconds = 0.0
        self._waiting.insert(0, job)

    def _start(self, job: Job) -> None:
        try:
            process = self._running[job] = self._idle.popitem()[0] if self._idle else Process()
        except OSError:
            job.interrupt(_STOPPED)
            return
        self._served[job.owner] = job.started = time.monotonic()
        threading.Thread(target=self._attend, args=(job, process), daemon=True).start()

    def _attend(self, job: Job, process: Process) -> None:
        answer = None
        try:
            answer = self._converse(job, process)
        except (EOFError, OSError, MemoryError, pickle.UnpicklingError):
            pass
        finally:
            with self._changed:
                if self._running.get(job) is process:
                    self._settle(job, process, answer)
                else:  # it was put back
                    process.end()
                self._changed.notify()

    def _converse(self, job: Job, process: Process) -> tuple[str, Any]:
        worker.send(process.calls, job.call)
        while True:
            match pickle.load(process.answers):
                case "begun", _:  # a new worker's start does not count as the job's time
                    with self._changed:
                        if self._running.get(job) is process:
                            self._counted[job] = time.monotonic()
                case "progress", share:
                    job.progress = share
                    worker.send(process.calls, job.stop is None)
                case answer:
                    return answer

    def _settle(self, job: Job, process: Process, answer: tuple[str, Any] | None) -> None:
        del self._running[job]
        self._counted.pop(job, None)
        may_be_killed = job.stop and time.monotonic() >= job.stop[0]
        if answer and not may_be_killed and not self._is_closed:
            process.set_paused(False)
            stays = math.inf if job is self._spare else _IDLE_SECONDS
            self._idle[process] = time.monotonic() + stays
        else:
            process.end()
        if answer:
            kind, content = answer
            job.finish(*((content, "") if kind == "value" else (None, content)))
        else:
            job.interrupt(_STOPPED)
