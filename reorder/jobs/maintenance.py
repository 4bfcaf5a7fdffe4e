"""What a server does with nobody looking: migrate, take up experiments, and tidy."""

import logging
import threading
import time
from collections.abc import Callable

from reorder.errors import InputError
from reorder.jobs.experimenting import see_through
from reorder.jobs.pool import Pool
from reorder.store import disk_space, housekeeping
from reorder.store.database import Database
from reorder.store.experiments import Claims

_TIDY_EVERY, _RETRY_AFTER = 600, 30  # seconds
_log = logging.getLogger(__name__)


def maintain(database: Callable[[], Database], pool: Pool, stopping: threading.Event) -> None:
    runners: dict[str, threading.Thread] = {}
    next_tidying, pause = 0.0, 0.0

    def run(claims: Claims, experiment_id: str) -> None:
        try:
            see_through(claims, experiment_id, pool, stopping)
        except InputError as error:
            _log.warning("An experiment is held up: %s", error)

    while not stopping.wait(pause):
        try:
            runners = {name: thread for name, thread in runners.items() if thread.is_alive()}
            for name in set(Claims(database()).unattended()) - runners.keys():
                given = Claims(database()), name
                runners[name] = threading.Thread(target=run, args=given, daemon=True)
                runners[name].start()
            if time.monotonic() > next_tidying:
                next_tidying = time.monotonic() + _TIDY_EVERY
                housekeeping.tidy(database())
            disk_space.give_back(database())
            pause = 1
        except InputError as error:
            _log.warning("%s", error)
            pause = _RETRY_AFTER
    for thread in runners.values():
        thread.join(2)
