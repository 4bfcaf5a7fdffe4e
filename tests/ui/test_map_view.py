import numpy as np

import reorder
from reorder.ui.data.map_view import comparing
from reorder.workspace import sources
from reorder.workspace.work import AUTO


def test_moving_rows_by_hand_keeps_the_kind_of_map(tmp_path):
    near = np.abs(np.linspace(0, 1, 50)[:, None] - np.linspace(0, 1, 40)) < 0.12
    reorder.write(near & (np.random.default_rng(0).random(near.shape) < 0.8), tmp_path / "a.csv")
    work = sources.open_file("a.csv", (tmp_path / "a.csv").read_bytes(), {})
    work.compute(AUTO)
    assert comparing(work).by_proportions
    work.put_in_order({"rows": [30, 0]})
    assert work.kept == "manual" and comparing(work).by_proportions
