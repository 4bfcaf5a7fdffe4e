"""Fifty people at work on one server, while another keeps a heavy job running."""

import random
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np

from benchmarks.measuring import duration
from benchmarks.visitors import Visitor
from reorder.store import owners
from reorder.store.database import Database
from reorder.store.sessions import Store
from scripts.local_app import LocalApp
from scripts.sections import table

_PEOPLE, _ACTIONS, _THINKING = 50, 20, (2, 10)  # seconds between actions
_EXAMPLES = ("townships", "moods", "vegetables", "barley", "psychological_tests", "cars")
_TICKED = ("mds", "polar", "svd", "vat")


def _work(
    url: str, number: int, ready: threading.Barrier
) -> tuple[Visitor, list[str], list[float]]:
    rng, methods, times = random.Random(number), ["olo"], []
    query = f"example={_EXAMPLES[number % len(_EXAMPLES)]}&methods=olo"
    with closing(Visitor(url, query)) as person:
        for page in ("arrange", "rank", "compare"):
            person.act(page)
        ready.wait(300)
        for _ in range(_ACTIONS):
            time.sleep(rng.uniform(*_THINKING))
            if person.page != "compare":
                times.append(person.act("compare"))
            elif rng.random() < 0.35:
                times.append(person.act(rng.choice(["", "arrange", "rank", "sessions"])))
            else:
                name = rng.choice(_TICKED)
                times.append(person.act(tick=(name, name not in methods)))
                methods = [m for m in methods if m != name] if name in methods else [*methods, name]
    return person, methods, times


def _keep_busy(url: str, done: threading.Event) -> None:
    for seed in range(200):
        if done.is_set():
            break
        query = f"pattern=band&size=1000&noise=0.5&seed={seed}&methods=auto,tsp,anneal"
        with closing(Visitor(url, query)) as person:
            person.act()


def run() -> str:
    with tempfile.TemporaryDirectory() as folder, LocalApp(Path(folder)) as app:
        ready, done = threading.Barrier(_PEOPLE + 1), threading.Event()
        with ThreadPoolExecutor(_PEOPLE + 1) as threads:
            people = [threads.submit(_work, app.url, k, ready) for k in range(_PEOPLE)]
            ready.wait(300)
            heavy = threads.submit(_keep_busy, app.url, done)
            try:
                found = [person.result() for person in people]
            finally:
                done.set()
            heavy.result()
        database, lost = Database(f"sqlite:///{folder}/sessions.sqlite"), 0
        for person, methods, _ in found:
            store = Store(database, owners.of_browser(database, person.secret))
            lost += store.open(person.session_id)[0].methods != methods
        # The Rank page rightly warns that the cars' columns are in different units.
        errors = sum("units" not in said for person, *_ in found for said in person.errors)
        errors += app.log.read_text().count("Traceback")
    times = [seconds for *_, own in found for seconds in own]
    middle, slow = np.quantile(times, [0.5, 0.95])
    row = len(times), duration(middle), duration(slow), duration(max(times)), errors, lost
    return table(["actions", "median", "95th percentile", "slowest", "errors", "lost saves"], [row])
