"""`auto` on published tables that had no part in its tuning."""

from functools import partial
from pathlib import Path

import numpy as np

import reorder
from benchmarks import real_tables
from benchmarks.measuring import on_all_cores
from benchmarks.real import figures_of, summary


def run(folder: Path) -> str:
    cases = real_tables.load(folder)
    orders = on_all_cores(partial(reorder.seriate, scale="auto"), [case.values for case in cases])
    return summary(cases, np.array(list(map(figures_of, cases, orders))))
