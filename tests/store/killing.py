"""Kills a process in the midst of saving, again and again. Prints each acknowledged save."""

import os
import random
import signal
import sys
import time

from reorder import sources
from reorder.store.database import Database
from reorder.store.sessions import Store


def work_of(seed):
    return sources.open_pattern("band", rows=120, noise=0.5, noise_kind="gaussian", seed=seed)


def save_for_ever(url, seed, ready):
    store, entry = Store(Database(url), "first"), None
    while seed := seed + 1:
        entry = store.save(work_of(seed), entry if seed % 3 else None)
        os.write(1, f"{entry.id} {seed}\n".encode())
        os.write(ready, b".")


if __name__ == "__main__":
    random.seed(0)
    Store(database := Database(sys.argv[1]), "warm").save(work_of(0))
    database.close()
    for kill in range(50):
        waiting, ready = os.pipe()
        if (child := os.fork()) == 0:
            save_for_ever(sys.argv[1], 1000 * kill, ready)
        os.close(ready)
        assert os.read(waiting, 1)
        time.sleep(random.uniform(0, 0.04))
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
