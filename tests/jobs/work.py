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
