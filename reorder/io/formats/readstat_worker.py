"""Reads a Stata or SPSS file, as a program of its own. See `isolation` for why.

Arguments: the limit on cells, and the name of pyreadstat's function as JSON. Standard input: the
file. Standard output: one line of JSON, with each variable's cells and labels, or else a problem.
"""

import io
import json
import sys
from typing import Any

import pyreadstat


def _read(data: bytes, most_cells: int, function: str) -> dict[str, Any]:
    read = getattr(pyreadstat, function)
    about = read(io.BytesIO(data), metadataonly=True, output_format="dict")[1]
    most_rows = most_cells // max(1, about.number_columns)
    if (about.number_rows or 0) > most_rows:
        return {"problem": "size"}
    # A file may not say how many rows it has.
    settings = {"row_limit": most_rows + 1, "disable_datetime_conversion": True}
    columns, about = read(io.BytesIO(data), output_format="dict", **settings)
    variables = [
        {
            "name": name,
            "cells": [None if cell != cell else cell for cell in cells],
            "labels": list(about.variable_value_labels.get(name, {}).items()),
            "measure": about.variable_measure.get(name, ""),
            "format": about.original_variable_types.get(name) or "",
        }
        for name, cells in columns.items()
    ]
    return {"variables": variables}


if __name__ == "__main__":
    answer = _read(sys.stdin.buffer.read(), int(sys.argv[1]), json.loads(sys.argv[2]))
    print(json.dumps(answer, default=str))
