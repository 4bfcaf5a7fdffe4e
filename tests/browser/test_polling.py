import sys

import numpy as np
from playwright.sync_api import expect

from scripts.local_app import LocalApp

WITH_LATE_TICKS = (sys.executable, "tests/browser/late_ticks.py", "run", "app.py", "--server.port")


def test_a_late_tick_does_not_freeze_a_page_that_awaits_results(visitor, tmp_path):
    np.save(tmp_path / "noise.npy", np.random.default_rng(1).normal(size=(90, 70)))
    with LocalApp(tmp_path, WITH_LATE_TICKS) as app:
        user = visitor(app)
        user.visit()
        user.upload(tmp_path / "noise.npy")
        user.go("Compare")
        expect(user.page.get_by_text("No clear pattern")).to_be_visible()
    assert "A late tick." in app.log.read_text()
