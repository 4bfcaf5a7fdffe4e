import numpy as np
import pytest

from reorder.figures.parts.call_outs import spread
from tests.helpers import run_javascript


def test_the_browser_spreads_call_outs_as_the_export_does():
    rng = np.random.default_rng(0)
    cases = [np.sort(400 * rng.beta(0.4, 0.4, rng.integers(1, 40))).tolist() for _ in range(50)]
    call = "(cases) => cases.map((wanted) => spread(wanted, 10, 5, 395))"
    for wanted, moved in zip(
        cases, run_javascript("matrix/spreading.js", call, cases), strict=True
    ):
        assert moved == pytest.approx(spread(np.array(wanted), 10, 400))
