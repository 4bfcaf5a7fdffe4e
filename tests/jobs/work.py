import mmap
import os
import time


def report_for_ever(progress):
    while True:
        progress(0.5)
        time.sleep(0.01)


def wait_for(path):
    while not path.exists():
        time.sleep(0.01)
    return os.getpid()


def reserve(size):
    with mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE) as memory:
        return len(memory)


def never_answer(*_):
    time.sleep(600)


def time_of_a_method_that_waits(seconds):
    import reorder

    reorder.register_method("waiting", lambda values: time.sleep(seconds) or range(len(values)))
    return reorder.seriate([[1, 2], [3, 5]], "waiting", axes="rows").seconds
