"""Every figure is computed again here with pandas, from the rows that its finding names."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform
from scipy.stats.contingency import association

import reorder
from reorder import Matrix, Ordering
from reorder.matrix import as_matrix
from tests.methods.test_contract import AWKWARD

SPECIES = np.repeat(["wren", "crow", "swan"], [30, 40, 20])


def birds(**annotations):
    """Synthetic: swans are heavy, wrens have short wings, and the tail says nothing."""
    rng = np.random.default_rng(0)
    means = {"wren": [20, 60, 5, 9], "crow": [25, 300, 50, 9], "swan": [900, 320, 52, 9]}
    values = np.array([means[s] for s in SPECIES]) + rng.normal(size=(90, 4)) * [4, 9, 2, 1]
    names = [f"{s} {k}" for k, s in enumerate(SPECIES)]
    return Matrix(values, names, ["mass", "wing", "bill", "tail"], row_annotations=annotations)


def by_species():
    groups = pd.factorize(SPECIES)[0]
    return Ordering(np.arange(90), np.arange(4), row_groups=groups)


def stated(finding):
    """The numbers in the text, outside the labels."""
    text = re.sub("“.*?”", "", finding.detail).replace(",", "").replace("−", "-")
    return [float(x) for x in re.findall(r"-?\d+(?:\.\d+)?", text)]


def check_contrasts(finding, frame):
    assert finding.contrasts
    for c in finding.contrasts:
        wanted = [frame[c.label].iloc[rows].mean() for rows in (finding.members, finding.others)]
        assert [c.value, c.reference] == pytest.approx(wanted)
        assert f"“{c.label}”" in finding.detail
        assert all(pytest.approx(x, rel=0.05, abs=1e-9) in stated(finding) for x in wanted)


def of_kind(found, kind, axis="rows"):
    return [f for f in found if f.kind == kind and f.axis == axis]


def test_groups_have_their_sizes_typical_members_and_distinctive_columns():
    table = birds()
    found = of_kind(reorder.describe(table, by_species()), "group")
    assert [f.heading for f in found] == [
        "Group 1, 30 rows",
        "Group 2, 40 rows",
        "Group 3, 20 rows",
    ]
    frame = table.to_frame()
    z = (frame - frame.mean()) / frame.std()
    for finding, species in zip(found, ["wren", "crow", "swan"], strict=True):
        assert np.array_equal(np.sort(finding.members), np.flatnonzero(species == SPECIES))
        check_contrasts(finding, frame)
        own = z[species == SPECIES]
        assert f"“{((own - own.mean()) ** 2).sum(axis=1).idxmin()}”" in finding.detail
        assert "tail" not in finding.detail and "p =" not in finding.detail
        for c in finding.contrasts:
            rest = z[species != SPECIES]
            assert c.effect == pytest.approx(own[c.label].mean() - rest[c.label].mean())
    assert found[2].detail.startswith("High “mass”")
    assert found[0].detail.startswith("Low")


def curves():
    t = np.linspace(0, 1, 50)
    shapes = {"up": 100 * t, "down": 5 - 3 * t, "hump": np.sin(np.pi * t), "flat": 0 * t}
    frame = pd.DataFrame(shapes, index=[f"site {k}" for k in range(50)])
    return frame + np.random.default_rng(0).normal(0, 0.02, frame.shape)


def test_a_line_has_ends_and_what_rises_falls_and_peaks():
    frame = curves()
    found = {f.kind: f for f in reorder.describe(frame) if f.axis == "rows"}
    assert "“site 0”" in found["ends"].detail and "“site 49”" in found["ends"].detail
    for kind, column in (("rising", "up"), ("falling", "down"), ("peak", "hump")):
        assert [c.label for c in found[kind].contrasts] == [column]
        check_contrasts(found[kind], frame)
    assert found["rising"].members.tolist() == list(range(40, 50))
    assert found["peak"].members.tolist() == list(range(20, 30))


def test_an_order_made_by_hand_is_described_as_it_stands():
    backwards = Ordering(np.arange(50)[::-1], np.arange(4))
    (rising,) = of_kind(reorder.describe(curves(), backwards), "rising")
    assert rising.contrasts[0].label == "down"


def test_a_ring_has_no_ends():
    table = reorder.generate("circumplex", 40, 24, noise=0.1, noise_kind="gaussian")
    found = reorder.describe(table, reorder.seriate(table))
    assert found[0].kind == "cycle" and not of_kind(found, "ends")
    peaks = of_kind(found, "peak")
    assert len(peaks) == 4
    for finding in peaks:
        check_contrasts(finding, table.to_frame())


def test_counts_are_given_as_shares_and_ticks_as_how_often(example):
    rng = np.random.default_rng(0)
    rates = np.repeat([[50, 5, 1, 20], [5, 50, 20, 1]], 15, axis=0) * rng.lognormal(0, 1, (30, 1))
    frame = pd.DataFrame(rng.poisson(rates), columns=list("abcd"))
    order = Ordering(np.arange(30), np.arange(4), row_groups=np.arange(30) // 15)
    found = reorder.describe(frame, order, scale="shares")
    check_contrasts(found[0], 100 * frame.div(frame.sum(axis=1), axis=0))
    assert "%" in found[0].detail and "shares" in found.remark
    townships = example("townships")
    for finding in of_kind(reorder.describe(townships, reorder.seriate(townships)), "group"):
        frame = 100 * townships.to_frame().rename(columns=str.strip)
        stripped = [replace(c, label=c.label.strip()) for c in finding.contrasts]
        check_contrasts(replace(finding, contrasts=stripped), frame)


def test_a_series_that_keeps_its_order_has_its_peaks_named():
    months = pd.date_range("2024-01", periods=12, freq="MS").strftime("%b")
    waves = np.cos(2 * np.pi * (np.arange(12) - np.array([[3], [3], [6], [6], [9]])) / 12)
    frame = pd.DataFrame(10 + waves, list("vwxyz"), months)
    (peaks,) = of_kind(
        reorder.describe(frame, reorder.seriate(frame, axes="rows")), "summits", "cols"
    )
    assert {months[k] for k in peaks.members} <= {"Apr", "Jul", "Oct"}
    for c, month in zip(peaks.contrasts, peaks.members, strict=True):
        row = frame.loc[c.label]
        assert (c.value, c.reference, month) == pytest.approx((row.max(), row.mean(), row.argmax()))


def test_a_row_that_fits_nowhere_is_named_and_no_other():
    assert not of_kind(reorder.describe(curves()), "outliers")
    frame = curves()
    frame.loc["site 20", ["up", "down", "hump"]] = 190, 9, -2
    (finding,) = of_kind(reorder.describe(frame), "outliers")
    assert finding.members.tolist() == [20] and finding.heading == "1 row that fits nowhere"
    check_contrasts(finding, frame)


def test_an_annotation_that_follows_the_groups_comes_first_with_its_share():
    rng = np.random.default_rng(1)
    recorded = np.where(np.arange(90) % 10 == 0, "unsure", SPECIES)
    table = birds(ring=rng.choice(list("xy"), 90), recorded=recorded, serial=rng.permutation(90))
    found = reorder.describe(table, by_species())
    assert of_kind(found, "annotation") == [found[0]]
    assert "Group 2 is 90% “crow”" in found[0].detail
    assert (found[0].figures["tried"], found[0].figures["p_value"]) == (3, 3 / 1000)
    counts = pd.crosstab(SPECIES, recorded)
    assert found[0].figures["strength"] == pytest.approx(association(counts) ** 2)


def test_an_amount_that_follows_the_order_is_given_by_its_medians():
    depth = np.arange(50) ** 2
    table = replace(as_matrix(curves()), row_annotations={"depth": depth})
    first = reorder.describe(table)[0]
    assert first.kind == "annotation"
    assert list(first.figures.values())[:2] == [np.median(depth[:10]), np.median(depth[40:])]


def test_an_annotation_that_made_the_groups_names_them_and_is_not_tested():
    table = birds(species=SPECIES)
    found = reorder.describe(table, reorder.seriate(table, "olo", within_rows="species"))
    assert not of_kind(found, "annotation")
    assert found[0].heading == "wren, 30 rows"


def test_many_unrelated_annotations_raise_few_false_alarms():
    """Untested, one of 12 would pass at 5% nearly half the time."""
    alarms = 0
    for seed in range(40):
        rng = np.random.default_rng(seed)
        table = birds(**{f"a{k}": rng.choice(list("xyz"), 90) for k in range(12)})
        alarms += bool(of_kind(reorder.describe(table, by_species(), seed=seed), "annotation"))
    assert alarms <= 4


@pytest.mark.parametrize("method", ["auto", "olo"])
def test_noise_has_nothing_to_report(method):
    def noises(rng):
        links = np.triu(rng.random((30, 30)) < 0.2, 1)
        yield rng.normal(size=(40, 12)) * rng.lognormal(0, 2, 12)
        yield rng.lognormal(size=(25, 60))
        yield (links | links.T).astype(float)

    tables = [table for seed in range(10) for table in noises(np.random.default_rng(seed))]
    found = [reorder.describe(t, reorder.seriate(t, method, scale="auto")) for t in tables]
    assert all(str(each).startswith("There is nothing") for each in found if not each.has_structure)
    assert sum(each.has_structure for each in found) <= 4  # of 30, at 5%; more come 1 time in 60


def test_unrelated_variables_have_nothing_to_report():
    table = np.corrcoef(np.random.default_rng(0).normal(size=(20, 15)))
    assert len(reorder.describe(table, reorder.seriate(table))) == 0


def test_a_random_order_of_a_real_pattern_has_nothing_to_report():
    found = reorder.describe(reorder.generate("band", 60, 40, noise=0.1))
    assert len(found) == 0 and "on this order" in str(found)


def test_distances_correlations_and_networks(example):
    roads = example("european_roads")
    found = reorder.describe(roads, reorder.seriate(roads, "tsp"))
    assert not found.has_structure and "“Athens”" in found.remark
    roads = as_matrix(squareform(pdist(np.random.default_rng(0).uniform(0, 900, (20, 1)))))
    found = reorder.describe(roads, reorder.seriate(roads, "tsp"))
    assert of_kind(found, "stretch")
    for finding in of_kind(found, "stretch"):
        within = squareform(roads.values[np.ix_(finding.members, finding.members)]).mean()
        between = roads.values[np.ix_(finding.members, finding.others)].mean()
        assert stated(finding) == pytest.approx([within, between], abs=0.5)

    tests = example("psychological_tests")
    order = reorder.seriate(tests, "olo", linkage="ward").cut(4, 4)
    group = of_kind(reorder.describe(tests, order), "group")[0]
    block = tests.values[np.ix_(group.members, group.members)]
    assert "correlation" in group.detail
    assert stated(group)[0] == pytest.approx(
        block[np.triu_indices(len(block), 1)].mean(), abs=0.005
    )

    side = np.arange(40) // 20
    links = np.triu(
        np.random.default_rng(0).random((40, 40)) < np.where(side[:, None] == side, 0.4, 0.02), 1
    )
    links[0, 1:] = True
    links = (links | links.T).astype(float)
    found = reorder.describe(links, Ordering(np.arange(40), np.arange(40), row_groups=side))
    assert stated(found[1]) == [round(100 * links[20:, 20:].sum() / links[20:].sum()), 49]
    (hubs,) = of_kind(found, "hubs")
    assert stated(hubs) == [39, np.median(links.sum(axis=1))]


def test_columns_in_another_order_than_the_rows_change_no_figure():
    names = list("abcdefghijkl")
    square = pd.DataFrame(squareform(pdist(np.arange(12.0)[:, None] ** 1.5)), names, names)
    turned = square[names[::-1]]
    assert str(reorder.describe(square)) == str(reorder.describe(turned))


@pytest.mark.parametrize("case", AWKWARD)
def test_any_table_in_any_order_gets_an_answer_without_nan(case):
    for method in ("auto", "olo"):
        order = reorder.seriate(AWKWARD[case], method, scale="auto")
        text = str(reorder.describe(AWKWARD[case], order))
        assert text and not re.search(r"\b(nan|inf)\b", text)
