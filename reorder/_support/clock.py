"""The clock by which a method's time is measured."""

import time

now = time.perf_counter


def leave_out_pauses() -> None:
    """For a worker, which computes on one thread and may be paused for other work."""
    global now
    now = time.process_time
