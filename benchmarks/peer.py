"""R's seriation package, through peer.R."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

_SCRIPT = Path(__file__).with_name("peer.R")


@dataclass(frozen=True)
class PeerResult:
    seconds: float
    rows: np.ndarray
    cols: np.ndarray


def _run(*arguments: object) -> str:
    if not shutil.which("Rscript"):
        sys.exit("The benchmarks need R: apt-get install r-cran-seriation")
    return subprocess.check_output(["Rscript", _SCRIPT, *map(str, arguments)], text=True)


def about() -> str:
    return _run("about").strip()


def dataset(name: str) -> np.ndarray:
    """One of the tables that come with the package."""
    return np.loadtxt(_run("dataset", name).splitlines(), delimiter=",")


def seriate(
    tables: Sequence[tuple[np.ndarray, str]], methods: Sequence[str], rows_only: bool = False
) -> list[dict[str, PeerResult]]:
    """For each (values, kind), each method's result. A method that fails is left out."""
    with tempfile.TemporaryDirectory() as folder:
        jobs = []
        for k, (values, kind) in enumerate(tables):
            values.astype("<f8").T.tofile(path := Path(folder, str(k)))
            jobs.append(f"{path},{len(values)},{values.shape[1]},{kind}")
        Path(folder, "jobs").write_text("\n".join(jobs) + "\n")
        output = _run("rows" if rows_only else "both", Path(folder, "jobs"), *methods)
    results: list[dict[str, PeerResult]] = [{} for _ in tables]
    for line in filter(lambda line: line.startswith("["), output.splitlines()):
        k, method, seconds, rows, cols = json.loads(line)
        results[k - 1][method] = PeerResult(seconds, np.array(rows) - 1, np.array(cols) - 1)
    return results
