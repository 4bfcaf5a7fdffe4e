"""The benchmark of ordinary files must be able to fail, in each of its ways."""

import json
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from benchmarks import ordinary
from benchmarks.right_readings import faults
from reorder import Matrix
from reorder.io.questions import Question
from reorder.matrix import Categories

PARKS = Matrix([[10, 30], [20, 0], [15, 35]], ["Oak", "Elm", "Ash"], ["Spring", "Summer"])
WITH_CODE = Matrix(np.c_[PARKS.values, [7, 8, 9]], PARKS.row_labels, ["Spring", "Summer", "Code"])
CELLS = [
    {"row": ["Oak"], "col": "Summer", "value": [30]},
    {"row": ["Elm"], "col": "Summer", "value": [0]},
]
WIDE = {"layout": "wide", "rows": 3, "numbers": ["Spring", "Summer"], "cells": CELLS}


@pytest.mark.parametrize(
    ("matrix", "word"),
    [
        (WITH_CODE, "“Code” for values"),
        (PARKS.take(cols=np.array([1])), "lacks the column “Spring”"),
        (PARKS.take(rows=np.array([0, 1])), "2 rows"),
        (replace(PARKS, row_labels=()), "no row “Oak”"),
        (replace(PARKS, values=PARKS.values * 10), "300"),
        (replace(PARKS, values=np.where(PARKS.values, PARKS.values, np.nan)), "nan"),
        (replace(PARKS, records=pd.DataFrame()), "records"),
    ],
)
def test_each_kind_of_misreading_is_found(matrix, word):
    assert not faults(PARKS, WIDE)
    assert word in faults(matrix, WIDE)[0].text


def test_categories_must_not_be_mere_numbers():
    cell = {"row": ["2"], "col": "Home", "level": "rents"}
    reading = {"layout": "wide", "rows": 3, "categories": ["Home"], "cells": [cell]}
    numbered = Matrix([[0], [1], [2]], col_labels=["Home"])
    typed = replace(numbered, col_types=[Categories(["owns", "rents", "shares"], codes=[0, 1, 2])])
    assert faults(numbered, reading)
    assert not faults(typed, reading)
    assert faults(replace(typed, values=[[1], [0], [2]]), reading)


def test_records_may_be_either_way_round():
    reading = {
        "layout": "records",
        "keys": ["Park", "Season"],
        "rows": 3,
        "cols": 2,
        "cells": CELLS,
    }
    assert not faults(replace(PARKS.transposed(), records=pd.DataFrame()), reading)
    assert faults(replace(WITH_CODE, records=pd.DataFrame()), reading)


@pytest.mark.parametrize(
    ("question", "outcome"),
    [
        (Question("Which?", "x", {"This": {}, "That": {"mended": True}}), "fairly asked"),
        (Question("Is “Code” a measure?", "x"), "fairly asked"),
        (Question("Is “Code” a measure?", "x", {"Yes": {}, "No": {}}), "wrong with a warning"),
        (Question("Is “Spring” a measure?", "x"), "wrong with a warning"),
        (Question("There are other sheets.", "sheet"), "silently wrong"),
    ],
)
def test_a_question_is_fair_only_if_it_leads_to_the_right_reading(monkeypatch, question, outcome):
    def read(file, mended=False):
        return SimpleNamespace(matrix=PARKS if mended else WITH_CODE, used={}, questions=[question])

    monkeypatch.setattr(ordinary, "read_with_account", read)
    assert ordinary.judge(b"", [WIDE]).outcome == outcome


def test_a_folder_is_counted(tmp_path):
    text = ",Spring,Summer\nOak,10,30\nElm,20,0\nAsh,15,35\n"
    files = {"right.csv": text, "other.csv": text.replace("30", "31"), "empty.csv": ""}
    for name, content in files.items():
        (tmp_path / name).write_text(content)
    (tmp_path / "expected.json").write_text(json.dumps({n: {"readings": [WIDE]} for n in files}))
    assert "| all | 3 | 1 | 0 | 0 | 1 | 1 | 33% | 0 |" in ordinary.run(tmp_path)
