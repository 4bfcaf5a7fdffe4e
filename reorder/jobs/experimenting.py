"""See an experiment through, storing its runs as they finish."""

import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from typing import Any

from reorder.errors import InputError
from reorder.experiments.runs import Outcome
from reorder.jobs.executors import Executor, executor_for
from reorder.jobs.pool import Job, Pool
from reorder.store.experiments import Claims, Study

_HEARTBEAT = 1.0  # seconds
# A run that itself brings down its worker, as by using up the memory, must not be tried for ever.
# Dask's scheduler gives up after about as many.
_MOST_TRIES = 3
_GIVEN_UP = f"Its worker process stopped on all {_MOST_TRIES} tries, perhaps for lack of memory."
_NO_WORKER = "No worker process could be started. Free some memory. Finished runs are kept."


def see_through(
    claims: Claims,
    experiment_id: str,
    pool: Pool,
    stopping: threading.Event,
    scheduler: str | None = None,
    progress: Callable[[int], object] = lambda left: None,
) -> None:
    """Until it is finished or cancelled, or this process is `stopping`."""
    if not (claimed := claims.claim(experiment_id)):
        return
    study, numbers = claimed
    try:
        with closing(executor_for(pool, study.owner, scheduler)) as executor:
            is_finished = _work(claims, study, numbers[::-1], executor, stopping, progress)
    except InputError as error:
        claims.keep(study.id, {}, str(error))  # the claim lapses, and then it is tried again
        raise
    claims.release(study.id, is_finished)


def _work(
    claims: Claims,
    study: Study,
    waiting: list[int],
    executor: Executor,
    stopping: threading.Event,
    progress: Callable[[int], object],
) -> bool:
    handed: dict[int, Any] = {}
    tries: Counter[int] = Counter()
    heard = time.monotonic()
    try:
        while waiting or handed:
            while waiting and len(handed) < executor.batch_size():
                number = waiting.pop()
                handed[number] = executor.submit(study.plan, number)
                tries[number] += 1
            if stopping.wait(0.05):
                return False
            done: dict[int, Outcome] = {}
            for number, handle in list(handed.items()):
                if (outcome := executor.outcome(handle)) is None:
                    continue
                if not _lost_its_worker(handed.pop(number)):
                    done[number] = outcome
                elif tries[number] < _MOST_TRIES:
                    waiting.append(number)
                else:
                    done[number] = {"error": _GIVEN_UP}
                if done and time.monotonic() > heard + _HEARTBEAT:
                    break
            if done or time.monotonic() > heard + _HEARTBEAT:
                if not claims.keep(study.id, done):
                    break
                heard = time.monotonic()
                progress(len(waiting) + len(handed))
        return not (waiting or handed)
    finally:
        for handle in handed.values():
            handle.cancel()


def _lost_its_worker(handle: Any) -> bool:
    """Look only at this machine's jobs, since a cluster's scheduler hands such runs on itself."""
    if not (isinstance(handle, Job) and handle.was_interrupted):
        return False
    if handle.started is None:  # that says nothing about the run, and every other would follow it
        raise InputError(_NO_WORKER)
    return True
