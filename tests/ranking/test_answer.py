"""Which columns the Rank page takes, and what it says about the result."""

import io
import re
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import reorder
from reorder.figures import svg, word_cloud
from reorder.io.writing import frame_to_bytes, to_bytes
from reorder.ranking import records_of
from reorder.ranking.answer import Answer, rank_as_chosen
from reorder.ranking.choices import COLUMNS, RankChoices
from reorder.ranking.units import mixed_units
from reorder.workspace import sources
from tests.helpers import FILES

LAB, METALS = FILES / "synthetic_lab_records.csv", FILES / "synthetic_metals.csv"


def table_of(frame):
    return reorder.read(frame.to_csv(index=False).encode(), layout="long")


def answer_for(table, **chosen):
    records = records_of(table)
    choices = RankChoices(**chosen).with_columns(records, table)
    return Answer(choices, records, rank_as_chosen(records, choices))


@pytest.mark.parametrize("reading", [{}, sources.AS_RECORDS])
@pytest.mark.parametrize("step", [1, -1])
def test_lab_records_are_ranked_by_result_against_the_limit(reading, step):
    file = pd.read_csv(LAB).iloc[:, ::step].to_csv(index=False).encode()
    chosen = answer_for(reorder.read(file, **reading)).choices
    assert {chosen.first, chosen.second} == {"Food", "Substance"}
    assert (chosen.weight, chosen.limit) == ("Result mg/kg", "MRL mg/kg")
    assert set(chosen.filters) == {"Year", "Region", "Category", "Class"}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("first", "Region"),
        ("second", "Food"),
        ("weight", "MRL mg/kg"),
        ("weight", ""),
        ("limit", ""),
    ],
)
def test_correcting_one_column_changes_no_other(name, value):
    table, own = reorder.read(LAB), RankChoices()
    before = own.with_columns(table.records, table)
    own.correct(before, name, value)
    after = own.with_columns(table.records, table)
    assert [c for c in COLUMNS if getattr(after, c) != getattr(before, c)] == [name]


def test_neither_a_year_nor_a_trait_of_one_entity_is_the_weight():
    frame = pd.DataFrame(
        {
            "a": list("ppqq"),
            "b": list("xyxy"),
            "year": ["2001", "n.d.", "2010", "2003"],
            "area": [7.5, 7.5, 9.5, 9.5],
            "cited": ["3", "5", "n.d.", "9"],
        }
    )
    assert answer_for(table_of(frame)).choices.weight == "cited"
    assert answer_for(table_of(frame[["a", "b"]])).choices.weight == ""


def test_a_column_that_has_gone_is_forgotten():
    assert answer_for(reorder.Matrix([[1, 2], [3, 4]]), filters=["gone"]).choices.filters == []


def test_each_figure_in_the_sentences_is_right():
    frame = pd.read_csv(LAB).set_axis([*"idyr", "food", "c", "substance", "k", "x", "mrl"], axis=1)
    answer, some = (
        answer_for(reorder.read(LAB), keep={"Region": ["East"]}),
        frame[frame.r == "East"],
    )
    over = some.x >= some.mrl
    assert f"{len(some)} records with Region “East”" in answer.basis()
    assert f": {over.sum()}; no limit set: {some.mrl.isna().sum()}." in answer.basis()
    listed = answer.frame(1).set_index("Name")["At or over the limit"]
    assert listed.to_dict() == over.groupby(some.substance).sum().to_dict()

    cells = some.pivot_table("x", "substance", "food", "sum", fill_value=0)
    leader, foods = answer.leaders(1)[0], answer.frame(0).set_index("Name")["RW value"]
    parts = cells.loc[leader] * foods / (cells > 0).sum()
    said = re.search(
        r"total, ([\d.]+) in (\d+) records. It owes (\d+)% .* “(.*)”", answer.reason(1)
    )
    assert float(said[1]) == pytest.approx(cells.sum(axis=1).max(), rel=0.005)
    assert int(said[2]) == (some.substance == leader).sum()
    assert (int(said[3]), said[4]) == (round(100 * parts.max() / parts.sum()), parts.idxmax())


@pytest.mark.parametrize(("rule", "said"), [("mean", "averages, 7"), ("max", "maxima, 8")])
def test_the_reason_adds_up_what_was_ranked(rule, said):
    lines = "a,b,v\n" + "p,x,2\np,y,1\n" * 5 + "q,x,3\nq,x,5\nq,y,3\n"  # p has the highest sum
    answer = answer_for(reorder.read(lines.encode(), layout="long"), combine=rule)
    assert answer.reason(0).startswith(f"“q” has the highest total of {said} in 3 records")
    assert "Several records of one pair weigh" in answer.basis()


def test_a_leader_without_the_highest_total_is_explained():
    values = [[9, 0, 0, 0, 0], [2, 2, 2, 2, 2], [1, 1, 1, 1, 1], [0, 1, 1, 1, 1]]
    said = answer_for(reorder.Matrix(values, list("abcd"))).reason(0)
    assert said.startswith("“a” has a lower total than “b” (9 against 10)")


def test_weights_can_be_taken_against_their_limits():
    frame = pd.DataFrame(
        {"a": list("ppqq"), "b": list("xyxy"), "v": [9, 8, 1, 2], "limit": [100, 100, 1, None]}
    )
    assert answer_for(table_of(frame)).leaders(0) == ["p"]
    relative = answer_for(table_of(frame), is_relative=True)
    assert relative.leaders(0) == ["q"] and "Left out 1 record" in relative.ranking.notes[0]
    assert relative.levels.tolist() == [0, 0, 2]


def test_none_of_a_banned_substance_is_not_over_its_limit():
    table = reorder.read(METALS, **sources.AS_RECORDS)
    answer = answer_for(table)  # 51 records of arsenic have the limit 0, and 21 the amount 0
    assert "At or over “Limit”: 62;" in answer.basis() and not answer.unranked_breaches
    assert answer.frame(1).set_index("Name")["At or over the limit"]["Arsenic"] == 30

    relative = answer_for(table, is_relative=True)
    assert relative.frame(1).set_index("Name")["Count"]["Arsenic"] == 21
    assert "leave out 30 records over a limit of 0" in relative.unranked_breaches
    east = len(pd.read_csv(METALS).query("Limit == 0 and Amount > 0 and Region == 'East'"))
    filtered = answer_for(table, is_relative=True, keep={"Region": ["East"]})
    assert f"leave out {east} records" in filtered.unranked_breaches


@pytest.mark.parametrize("is_relative", [False, True])
@pytest.mark.parametrize("rule", ["sum", "mean", "max"])
def test_downloads_hold_the_numbers_of_decimal_arithmetic(rule, is_relative):
    table = reorder.read(METALS, **sources.AS_RECORDS)
    answer = answer_for(table, combine=rule, is_relative=is_relative)
    written = pd.read_csv(io.BytesIO(to_bytes(answer.table(99))), dtype=str, index_col=0)
    typed = pd.read_csv(METALS, dtype=str).query("Plant == 'Dyna' and Metal == 'Zinc'")
    weights = typed.Amount.map(Decimal)
    if is_relative:
        weights = weights[typed.Limit.notna()] / typed.Limit.dropna().map(Decimal)
    exact = {"sum": sum(weights), "mean": sum(weights) / len(weights), "max": max(weights)}[rule]
    assert Decimal(written.loc["Dyna", "Zinc"]) == Decimal(f"{exact:.15g}")
    for file in (to_bytes(answer.table(99)), *(frame_to_bytes(answer.frame(k)) for k in (0, 1))):
        assert not re.search(rb"9{7}|0{7}", file)


def test_equal_scores_are_written_as_the_fractions_that_they_are():
    frame = answer_for(reorder.Matrix(np.full((5, 5), 0.7))).frame(0)
    assert frame[["RW value", "Total", "PageRank"]].to_numpy().tolist() == [[0.2, 3.5, 0.1]] * 5


def warning_for(table, quantities=(), **chosen):
    answer = answer_for(table, **chosen)
    return mixed_units(answer.ranking, answer.records, quantities)


def test_weights_in_different_units_are_pointed_out():
    frame = pd.DataFrame(
        {"site": list("ppqq"), "metal": ["Pb", "Hg"] * 2, "value": [1, 300, 2, 50]}
    )
    assert warning_for(table_of(frame)) == warning_for(reorder.read(LAB)) == ""
    with_units = table_of(frame.assign(Unit=["mg/L", "µg/L"] * 2))
    assert "“mg/L” and “µg/L”" in warning_for(with_units)
    assert warning_for(with_units, keep={"Unit": ["mg/L"]}) == ""
    assert "about 117 times" in warning_for(table_of(frame.rename(columns={"metal": "Indicator"})))
    wide = reorder.Matrix([[40, 4000], [45, 5000]], col_labels=["bill_mm", "Mass (g)"])
    assert "“bill_mm” and “Mass (g)”" in warning_for(wide)
    assert "about 106 times" in warning_for(replace(wide, col_labels=["a", "b"]), [1])


def test_no_word_of_a_cloud_touches_another_or_the_edge():
    rng = np.random.default_rng(0)
    names = ["n" * rng.geometric(0.1) + str(k) for k in range(200)]
    words = word_cloud.cloud("t", names, rng.integers(1, 500, 200)).words
    half = {w.name: np.array([svg.width_of(w.shown, w.size), w.size]) / 2 for w in words}
    assert len(words) > 10 and [w.count for w in words] == sorted(w.count for w in words)[::-1]
    for w in words:
        assert np.all(half[w.name] <= [min(w.x, 620 - w.x), min(w.y, 200 - w.y)])
    for a, b in combinations(words, 2):
        assert np.any(np.abs([a.x - b.x, a.y - b.y]) >= half[a.name] + half[b.name])
