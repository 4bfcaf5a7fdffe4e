"""`reorder experiment`."""

import argparse
import sys
import threading
from contextlib import closing
from dataclasses import fields
from pathlib import Path

from reorder._support.wording import choices, count, duration
from reorder.commands.output import check_writable, write
from reorder.experiments.plan import Plan
from reorder.experiments.presets import PRESETS


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Other flags replace parts of the preset. Run the same command again to resume."
    parser.add_argument("--preset", choices=PRESETS, metavar="NAME", help=choices(PRESETS))
    for flag, kind, what in (
        ("patterns", str, "such as band circumplex"),
        ("widths", float, "b, for bands and simplexes"),
        ("groups", int, "k, for patterns of groups"),
        ("sizes", str, "such as 100 60x40"),
        ("noises", float, "such as 0 0.2"),
        ("methods", str, "such as olo psf:steadying=0"),
        ("metrics", str, "such as recovery moore_stress"),
    ):
        parser.add_argument(f"--{flag}", nargs="+", type=kind, metavar="X", help=what)
    parser.add_argument("--repeats", type=int)
    parser.add_argument("--noise-kind")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--scheduler", help="a Dask scheduler, such as tcp://127.0.0.1:8786")
    parser.add_argument("--estimate", action="store_true", help="only count the runs and the time")
    parser.add_argument("-o", "--output", type=Path, help="a CSV file (default: standard output)")


def run(given: argparse.Namespace) -> None:
    from reorder.experiments import results, runs
    from reorder.jobs import executors, experimenting
    from reorder.jobs.pool import Pool
    from reorder.store.database import Database
    from reorder.store.experiments import COMMAND_LINE, Claims, Experiments

    changes = {f.name: value for f in fields(Plan) if (value := getattr(given, f.name)) is not None}
    plan = Plan(**{**(PRESETS[given.preset].grid if given.preset else {}), **changes})
    check_writable(given.output)
    with closing(Pool()) as pool:
        seconds = runs.estimate(plan, executors.local_workers(pool))
        print(
            f"{count(len(plan), 'run')}, about {duration(seconds)} on this machine.",
            file=sys.stderr,
        )
        if given.estimate:
            return
        own = Experiments(Database(), COMMAND_LINE)
        study = next((s for s in map(own.study, own.names()) if s.plan == plan), None)
        if study:
            print(f"Resuming after {count(study.done, 'run')}.", file=sys.stderr)
        study = study or own.start(given.preset or "", plan)
        experimenting.see_through(
            Claims(own.database), study.id, pool, threading.Event(), given.scheduler, _show_progress
        )
    table = results.tidy(plan, own.outcomes(study.id))
    write(results.as_csv(plan, table), given.output)
    if failed := int((table["error"] != "").sum()):
        print(f"{count(failed, 'run')} failed; the column “error” says why.", file=sys.stderr)
    if len(table) == len(plan):
        own.delete(study.id)


def _show_progress(left: int) -> None:
    if sys.stderr.isatty():
        print(f"{left:,} to go ", end="\r" if left else "\n", file=sys.stderr)
