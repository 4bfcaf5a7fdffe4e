"""Run a parser in a process of its own. Native parsers can crash on a damaged file, or set
gigabytes aside for a small one."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from reorder import limits


def run_parser(program: str, data: bytes, choice: object) -> tuple[dict[str, Any], bytes]:
    """`program` is a file in this folder. It is given the limit on cells and `choice`, and answers
    with a line of JSON and then any bytes. After a crash the first is empty, or names the size."""
    path = Path(__file__).with_name(program)
    arguments = [str(limits.most_file_cells()), json.dumps(choice, default=str)]
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(path), *arguments],
            input=data,
            capture_output=True,
            timeout=limits.SECONDS.value,
        )
    except subprocess.TimeoutExpired:
        raise limits.SECONDS.refusal("Opening the file took too long", "Save it as CSV") from None
    if done.returncode:
        return {"problem": "size"} if b"memory" in done.stderr.lower() else {}, b""
    line, _, body = done.stdout.partition(b"\n")
    return json.loads(line), body
