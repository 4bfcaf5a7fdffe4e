import numpy as np
import pytest

import reorder
from reorder import InputError
from reorder.workspace import sources
from reorder.workspace.addresses import open_plain, plain_parameters


def test_a_link_names_a_pattern_and_its_methods():
    work = open_plain(
        {"pattern": "band", "size": "30x20", "noise": "0.2", "seed": "4", "methods": "olo,fvs"}
    )
    assert np.array_equal(
        work.matrix.values, reorder.generate("band", 30, 20, noise=0.2, seed=4).values
    )
    assert work.methods == ["olo", "fvs"]


def test_the_link_of_some_work_opens_the_same():
    generated = sources.open_pattern(
        "clusters", rows=9, cols=7, k=3, noise=0.15, noise_kind="poisson"
    )
    for work in (generated, sources.open_example("cars"), sources.first_example()):
        opened = open_plain(plain_parameters(work))
        assert np.array_equal(opened.matrix.values, work.matrix.values)
        assert opened.methods == work.methods
    assert plain_parameters(sources.open_pattern("band", rows=1001, cols=2)) is None


@pytest.mark.parametrize(
    "bad",
    [
        {"size": "1001"}, {"size": "1e9"}, {"size": "-3"}, {"size": "2x2x2"}, {"noise": "nan"},
        {"noise": "7"}, {"seed": "-1"}, {"k": "2"}, {"pattern": "block", "k": "9" * 30},
        {"methods": "olo,os.system"}, {"example": "../pyproject"}, {"pattern": ""},
    ],
)  # fmt: skip
def test_a_bad_link_is_refused(bad):
    with pytest.raises(InputError):
        open_plain({"pattern": "band", **bad})
