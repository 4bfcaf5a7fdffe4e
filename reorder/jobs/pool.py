"""A bounded pool of worker processes, shared fairly between people.

The usual pools start their workers through the main module, which under Streamlit is a page, and
none of them takes turns between users or reports progress.
"""

import contextlib
import math
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reorder import limits
from reorder.jobs import worker

CANCELLED = "Cancelled."
_STOPPED = (
    "The process that was computing this stopped, perhaps for lack of memory. Nothing else was "
    "lost. Try again, or use a smaller table."
)
_GRACE = 1.0  # seconds for a cancelled job to stop by itself
_WORTH_A_PROCESS = 0.5  # seconds of waiting; starting one takes longer than most jobs do
_ABANDONED_AFTER = 10  # seconds
_IDLE_SECONDS = 60  # long enough for someone who reads a result before the next click
_SPARE = "the spare worker"
_MOST_WAITING = 200  # jobs of one person


@dataclass(eq=False)
class Job:
    owner: str
    call: worker.Call | None
    is_wanted: Callable[[], bool]
    is_background: bool = False
    is_unasked: bool = False
    submitted: float = field(default_factory=time.monotonic)
    started: float | None = None
    progress: float | None = None
    value: Any = None
    error: str = ""
    is_abandoned: bool = False
    # It lost its worker, or never got one, so the same call may yet succeed. A job that failed, was
    # cancelled or ran out of time was not interrupted.
    was_interrupted: bool = False
    finished: threading.Event = field(default_factory=threading.Event)
    _last_wanted: float = field(default_factory=time.monotonic)
    _stop: tuple[float, str] | None = None  # when it must have stopped, and why

    def cancel(self, why: str = CANCELLED, grace: float = _GRACE) -> None:
        self._stop = self._stop or (time.monotonic() + grace, why)

    def _finish(self, value: Any, error: str) -> None:
        self.value, self.error = (None, self._stop[1]) if self._stop else (value, error)
        self.call = None
        self.finished.set()

    def _interrupt(self, why: str) -> None:
        self.was_interrupted = self._stop is None
        self._finish(None, why)


class Pool:
    def __init__(
        self, workers: int | None = None, warm_up: Callable[[], object] | None = None
    ) -> None:
        """Idle workers retire, and so give back their memory. With `warm_up`, a fresh one that has
        run it then waits for the next job."""
        self._warm_up = warm_up
        self.size = workers or limits.WORKERS.value
        self._seconds = limits.JOB_SECONDS.value
        self._waiting: list[Job] = []
        self._running: dict[Job, subprocess.Popen[bytes]] = {}
        self._idle: dict[subprocess.Popen[bytes], float] = {}  # each with when it retires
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
        Background jobs, which nobody sits waiting for, together get at most half the workers.
        Unasked jobs, which a page starts by itself, yield to the others."""
        call = worker.frozen(function, arguments, reports)
        job = Job(owner, call, is_wanted, is_background, is_unasked)
        with self._changed:
            if self._is_closed:
                job._interrupt("The server is shutting down. Try again in a moment.")
            elif (
                not is_background and sum(j.owner == owner for j in self._waiting) >= _MOST_WAITING
            ):
                job._finish(
                    None, "You have too much work waiting. Close other tabs, and try again."
                )
            else:
                self._waiting.append(job)
            self._changed.notify()
        return job

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            for job in self._waiting:
                job._interrupt(CANCELLED)
            for process in self._running.values():
                process.kill()
            for process in self._idle:
                _end(process)
            self._waiting, self._idle = [], {}
            self._changed.notify()

    def _dispatch(self) -> None:
        with self._changed:
            while not self._is_closed:
                self._enforce_limits()
                self._retire()
                while job := self._next():
                    self._start(job)
                is_busy = self._waiting or self._running
                self._changed.wait(0.1 if is_busy else _IDLE_SECONDS / 4)

    def keep_one_ready(self) -> None:
        if self._warm_up:
            self.submit(_SPARE, self._warm_up)

    def _retire(self) -> None:
        due = [process for process, when in self._idle.items() if when < time.monotonic()]
        for process in due:
            del self._idle[process]
            _end(process)
        if due and not (self._idle or self._running or self._waiting):
            self.keep_one_ready()

    def _enforce_limits(self) -> None:
        now = time.monotonic()
        for job in [*self._waiting, *self._running]:
            if job.is_wanted():
                job._last_wanted = now
            elif now > job._last_wanted + _ABANDONED_AFTER:
                job.is_abandoned = True
                job.cancel()
            if job.started and now > job.started + self._seconds:
                job.cancel(str(limits.JOB_SECONDS.refusal("This took too long")), 0)
            if job._stop and job not in self._running:
                self._waiting.remove(job)
                job._finish(None, CANCELLED)
            elif job._stop and now >= job._stop[0]:
                self._running[job].kill()
        present = {job.owner for job in [*self._waiting, *self._running]}
        self._served = {owner: when for owner, when in self._served.items() if owner in present}

    def _next(self) -> Job | None:
        """Of whoever has least running and has waited longest for a turn. Nobody gets more
        workers than are left for others, so a newcomer usually finds one free."""
        busy, free = Counter(job.owner for job in self._running), self.size - len(self._running)
        allowed = [job for job in self._waiting if busy[job.owner] < free]
        if sum(job.is_background for job in self._running) >= max(1, self.size // 2):
            allowed = [job for job in allowed if not job.is_background]
        if not self._idle and self._running:
            oldest = time.monotonic() - _WORTH_A_PROCESS
            allowed = [job for job in allowed if job.submitted < oldest or job.is_background]
        return min(
            allowed,
            key=lambda j: (j.is_unasked, busy[j.owner], self._served.get(j.owner, 0)),
            default=None,
        )

    def _start(self, job: Job) -> None:
        self._waiting.remove(job)
        self._idle = {p: when for p, when in self._idle.items() if p.poll() is None}
        try:
            self._running[job] = self._idle.popitem()[0] if self._idle else _new_process()
        except OSError:
            job._interrupt(_STOPPED)
            return
        self._served[job.owner] = job.started = time.monotonic()
        threading.Thread(target=self._attend, args=(job, self._running[job]), daemon=True).start()

    def _attend(self, job: Job, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout
        is_sound = False
        try:
            worker.send(process.stdin, job.call)
            while (answer := pickle.load(process.stdout))[0] == "progress":
                job.progress = answer[1]
                worker.send(process.stdin, job._stop is None)
            is_sound = True
        except (EOFError, OSError, MemoryError, pickle.UnpicklingError):
            pass
        finally:
            with self._changed:
                del self._running[job]
                may_be_killed = job._stop and time.monotonic() >= job._stop[0]
                if is_sound and not may_be_killed and not self._is_closed:
                    stays = math.inf if job.owner == _SPARE else _IDLE_SECONDS
                    self._idle[process] = time.monotonic() + stays
                else:
                    _end(process)
                if is_sound:
                    kind, content = answer
                    job._finish(*((content, "") if kind == "value" else (None, content)))
                else:
                    job._interrupt(_STOPPED)
                self._changed.notify()


def _new_process() -> subprocess.Popen[bytes]:
    # The cores are shared out by process. Threads within each would only fight over them.
    threads = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    # Arrow's own allocator reserves a gigabyte at once, which would count against the limit.
    allocator = {"ARROW_DEFAULT_MEMORY_POOL": "system"}
    return subprocess.Popen(
        [sys.executable, "-m", worker.__name__, str(os.getpid())],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        cwd=Path(__file__).parents[2],
        env=os.environ | threads | allocator,
    )


def _end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    with contextlib.suppress(OSError), process:
        pass  # leaving the block closes its pipes, and waits
