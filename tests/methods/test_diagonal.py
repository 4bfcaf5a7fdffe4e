from itertools import groupby

import numpy as np
import pytest

import reorder


def runs(groups):
    return [group for group, _ in groupby(groups.tolist())]


def planted(seed, n=48, p=30, k=5):
    rng = np.random.default_rng(seed)
    rows, cols = (rng.permutation(np.arange(size) % k) for size in (n, p))
    strengths = rng.uniform(1, 2, k)[cols]
    return (rows[:, None] == cols) * strengths + rng.normal(0, 0.15, (n, p)), rows, cols


@pytest.mark.parametrize("method", ["auto", "bicluster", "block"])
@pytest.mark.parametrize("seed", range(4))
def test_groups_on_the_diagonal_come_back_on_it(method, seed):
    table = reorder.generate("clusters", 40, 24, noise=0.1, seed=seed)
    found = reorder.seriate(table, method)
    down, across = (table.truth(a).groups[found.order(a)] for a in ("rows", "cols"))
    assert down[5::10].tolist() == runs(across)  # the middle of each block of ten rows


@pytest.mark.parametrize("seed", range(3))
def test_the_blocks_of_the_free_axis_follow_the_other(seed):
    values, rows, cols = planted(seed)
    found = reorder.seriate(values, within_rows=rows, row_group_order=[3, 0, 4, 1, 2])
    assert runs(cols[found.cols]) == [3, 0, 4, 1, 2]
    found = reorder.seriate(values, within_cols=cols, col_group_order=[3, 0, 4, 1, 2])
    assert runs(rows[found.rows]) == [3, 0, 4, 1, 2]
    found = reorder.seriate(values[:, np.argsort(cols)], axes="rows")
    assert runs(rows[found.rows]) == [0, 1, 2, 3, 4]
