"""Who carries out an experiment's runs: this machine's workers, or a Dask cluster."""

import os
from concurrent.futures import CancelledError
from typing import Any, Protocol

from reorder.errors import InputError
from reorder.experiments.plan import Plan
from reorder.experiments.runs import Outcome, carry_out
from reorder.jobs import processes
from reorder.jobs.job import Job
from reorder.jobs.pool import Pool

SCHEDULER_VARIABLE = "REORDER_DASK_SCHEDULER"


class Executor(Protocol):
    def batch_size(self) -> int:
        """How many runs to hand over at once."""

    def submit(self, plan: Plan, number: int) -> Any:
        """Returns a handle that has `cancel()`."""

    def outcome(self, handle: Any) -> Outcome | None:
        """None until the run is done."""

    def close(self) -> None: ...


class Local:
    def __init__(self, pool: Pool, owner: str) -> None:
        # A share of its own, or the owner's pages would queue behind the runs.
        self._pool, self._owner = pool, f"experiments of {owner}"

    def batch_size(self) -> int:
        return 24

    def submit(self, plan: Plan, number: int) -> Job:
        return self._pool.submit(self._owner, carry_out, plan, number, is_background=True)

    def outcome(self, handle: Job) -> Outcome | None:
        if not handle.finished.is_set():
            return None
        return {"error": handle.error} if handle.error else handle.value

    def close(self) -> None:
        pass


class Cluster:
    """The scheduler gives a lost worker's runs to another."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("A cluster needs Dask. Install Reorder's extra `dask`.") from None
        self._unreachable = InputError(
            f"The Dask scheduler does not answer. Start it, or correct its address, in "
            f"{SCHEDULER_VARIABLE} or after --scheduler. Finished runs are kept."
        )
        try:
            self._client = Client(address, timeout=5, set_as_default=False)
        except (OSError, ValueError):
            raise self._unreachable from None

    def batch_size(self) -> int:
        return 500

    def submit(self, plan: Plan, number: int) -> Any:
        if self._client.status != "running":
            raise self._unreachable
        return self._client.submit(carry_out, plan, number, pure=False, priority=-number)

    def outcome(self, handle: Any) -> Outcome | None:
        if self._client.status != "running" or handle.cancelled():
            raise self._unreachable
        if handle.status == "error":
            error = handle.exception()
            return {"error": f"{type(error).__name__} on the cluster: {error}"[:500]}
        try:
            return handle.result(timeout=1) if handle.status == "finished" else None
        except TimeoutError:  # its worker has just been lost, so it is being done again
            return None
        except (OSError, CancelledError):  # the scheduler went while the result was being fetched
            raise self._unreachable from None

    def close(self) -> None:
        self._client.close(timeout=5)


def executor_for(pool: Pool, owner: str, scheduler: str | None = None) -> Executor:
    address = scheduler or os.environ.get(SCHEDULER_VARIABLE)
    return Cluster(address) if address else Local(pool, owner)


def local_workers(pool: Pool) -> int:
    """How many runs go on at once on an otherwise idle machine."""
    return max(1, min(pool.size // 2, processes.cores()))
