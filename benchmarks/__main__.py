"""Run the benchmarks and write their tables into docs/benchmarks.md.

Without names, every section is run, but for those whose folder is not given.
"""

import argparse
import importlib
from pathlib import Path

from benchmarks.measuring import machine
from scripts.sections import write_section

SECTIONS = (
    "unseen",
    "real",
    "alternatives",
    "speed",
    "paths",
    "recovery",
    "verdicts",
    "false_alarms",
    "sorting",
    "scale",
    "ordinary",
    "reading",
    "first_screen",
    "painting",
    "editing",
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
# These sections measure other people's files, so an option names their folder.
FOLDERS = {"unseen": "unseen", "real": "tables", "alternatives": "unseen", "ordinary": "files"}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"from: {' '.join(SECTIONS)}")
    for option in dict.fromkeys(FOLDERS.values()):
        users = " and ".join(name for name in FOLDERS if FOLDERS[name] == option)
        parser.add_argument(f"--{option}", type=Path, help=f"the folder for {users}")
    given = parser.parse_args()
    folders = {name: getattr(given, option) for name, option in FOLDERS.items()}
    names = given.sections or [name for name in SECTIONS if folders.get(name, True)]
    if unknown := set(names) - set(SECTIONS):
        parser.error(f"There is no section {unknown.pop()}. Choose from: {' '.join(SECTIONS)}.")
    for name in names:
        if name in folders and not folders[name]:
            option = FOLDERS[name]
            parser.error(f"The section {name} needs --{option} FOLDER. See docs/benchmarks.md.")
    for name in names:
        run = importlib.import_module(f"benchmarks.{name}").run
        content = run(folders[name]) if name in folders else run()
        print(f"{name}\n{content}\n", flush=True)
        write_section("benchmarks.md", name, content)
    write_section("benchmarks.md", "machine", machine())
