import numpy as np
from playwright.sync_api import expect


def test_a_pattern_gets_a_verdict_intervals_and_a_picture_of_chance(user):
    user.open_example("Townships")
    expect(user.page.get_by_text("The rows form 3 groups (clusters)")).to_be_visible()
    assert "could be" in user.hover("found", 12, 0)
    beside = [
        {"x": user.spot("found", 0, 8.5)["x"] + dx, "y": user.spot("found", 12, 0)["y"]}
        for dx in range(3, 28)
    ]
    assert [230, 159, 0, 255] in user.colours("found", beside)
    found, chance = (
        user.colours(key, user.spots(key, range(16), range(9))) for key in ("found", "chance")
    )
    assert found != chance
    assert sorted(found) == sorted(chance)
    user.press("Why?")
    expect(user.page.get_by_test_id("stPopoverBody")).to_contain_text("59 copies")


def test_noise_is_called_noise_by_the_findings_and_the_verdict(user, tmp_path):
    np.save(tmp_path / "noise.npy", np.random.default_rng(1).normal(size=(150, 120)))
    user.page.locator("input[type=file]").first.set_input_files(tmp_path / "noise.npy")
    user.page.wait_for_selector('figure[data-key="found"][data-view="0,0,120,150"]')
    expect(user.page.get_by_text("There is nothing to report")).to_be_visible()
    user.go("Compare")
    expect(user.page.get_by_text("No clear pattern")).to_be_visible()
