import numpy as np
import pandas as pd
from playwright.sync_api import expect


def test_sort_by_a_column_and_keep_what_follows_it(user, tmp_path):
    rng = np.random.default_rng(0)
    depth = rng.permutation(30) * 10
    noise = rng.normal(0, 0.3, (30, 4)).round(2)
    frame = pd.DataFrame(noise, [f"at {d}" for d in depth], ["salt", "iron", "heat", "silt"])
    frame = frame.assign(Depth=depth, salt=frame.salt + depth / 50, heat=frame.heat - depth / 50)
    frame.to_csv(tmp_path / "bottles.csv", index_label="bottle")
    user.upload(tmp_path / "bottles.csv")
    user.tab("Order")
    user.choose("Sort or split rows by", "Depth")
    user.press("Keep only the 2 columns that follow it")
    expect(user.page.locator(".st-key-verdict")).to_contain_text("not tested again")
    header, groups, first, *_ = user.download().splitlines()
    assert header.split(",")[1:] == ["Depth", "heat", "salt"]
    assert groups.split(",")[2:] == ["Falling", "Rising"]
    assert first.startswith("at 0,")
    user.tab("Table")
    expect(user.page.get_by_text("Kept the 2 of 4 other columns").last).to_be_visible()
