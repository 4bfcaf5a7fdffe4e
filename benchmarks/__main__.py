"""Run the benchmarks and write their tables into docs/benchmarks.md.

Without names, every section is run.
"""

import argparse
import importlib
from pathlib import Path

from benchmarks.measuring import machine
from scripts.sections import write_section

SECTIONS = (
    "real",
    "speed",
    "paths",
    "recovery",
    "verdicts",
    "false_alarms",
    "scale",
    "reading",
    "first_screen",
    "painting",
    "exporting",
    "arranging",
    "permuting",
    "ranking",
    "starting",
    "crowd",
    "cores",
    "newcomer",
    "visits",
    "kills",
)

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"from: {' '.join(SECTIONS)}")
    parser.add_argument("--tables", type=Path, help="the folder of tables for the section real")
    given = parser.parse_args()
    names = given.sections or [name for name in SECTIONS if name != "real" or given.tables]
    if unknown := set(names) - set(SECTIONS):
        parser.error(f"There is no section {unknown.pop()}. Choose from: {' '.join(SECTIONS)}.")
    if "real" in names and not given.tables:
        parser.error("The section real needs --tables FOLDER. See docs/benchmarks.md.")
    for name in names:
        run = importlib.import_module(f"benchmarks.{name}").run
        content = run(given.tables) if name == "real" else run()
        print(f"{name}\n{content}\n", flush=True)
        write_section("benchmarks.md", name, content)
    write_section("benchmarks.md", "machine", machine())
