"""The app, which keeps noting in a file what it holds. With `drop` in a page's address, it acts as
if a file had been dropped that takes for ever to read."""

import gc
import sys
import threading
import time
from pathlib import Path

import streamlit as st

from reorder.cli import main
from reorder.ui.shell import opening
from reorder.workspace import sources
from reorder.workspace.work import Workspace
from tests.jobs.work import never_answer


def instances(kind):
    # Not gc.get_objects(), whose list would keep them alive through a collection.
    return [each for each in gc.get_referrers(kind) if type(each) is kind]


def keep_noting(path):
    while not time.sleep(0.5):
        has_table = any(work.matrix.shape == (41, 41) for work in instances(Workspace))
        held = ["table"] * has_table + ["file"] * bool(instances(opening.Unread))
        with Path(path).open("a") as file:
            print(*held or ["nothing"], file=file)


def drop_and_take(take=opening.take_read_file):
    if "drop" in st.query_params:
        opening.open_file("slow.csv", b"1,2", {})
    take()


if __name__ == "__main__":
    sources.open_file, opening.take_read_file = never_answer, drop_and_take
    threading.Thread(target=keep_noting, args=(sys.argv.pop(1),), daemon=True).start()
    main()
