"""Findings keep the user's units, and stay readable."""

import io

import numpy as np
import openpyxl
import pytest

import reorder
from reorder.assessment.findings.figures import in_unit, percentages
from reorder.assessment.findings.shortening import shortened
from tests.assessment.test_findings import of_kind
from tests.figures.test_shortening import FAMILIES

SHOPS = [
    (
        f"shop {k}",
        0.1 + 0.2 * (k > 9) + k % 3 / 1000,
        900 - 500 * (k > 9) + k,
        1990 + 9 * (k > 9) + k % 2,
    )
    for k in range(20)
]


def as_text():
    lines = [
        f"{name};{100 * m:.1f}%;{sales} €;{year}".replace(".", ",")
        for name, m, sales, year in SHOPS
    ]
    return "\n".join(["Shop;Margin;Sales;Built", *lines])


def as_workbook():
    book = openpyxl.Workbook()
    for k, line in enumerate([("Shop", "Margin", "Sales", "Built"), *SHOPS], 3):
        for j, value in enumerate(line, 2):
            book.active.cell(k, j, value).number_format = {3: "0.0%", 4: '0" %"'}.get(j, "General")
    book.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize(("make", "sales"), [(as_text, "904 €"), (as_workbook, "904 against")])
@pytest.mark.parametrize("steps", [[], ["log"], ["transpose", "transpose"]])
def test_figures_are_written_as_they_were_typed(make, sales, steps):
    plain = {"reorder_recipe": 1, "steps": [{"name": name} for name in steps], "scale": "columns"}
    recipe = reorder.Recipe.from_plain(plain | {"reading": {"value_columns": ["Built"]}})
    text = str(recipe.run(make()).findings)
    assert "10.1% against 30.1%" in text and sales in text and "1990 against 2000" in text


@pytest.mark.parametrize(
    ("pair", "written"),
    [
        ((7.16e-08, 5.2), ("about 0", "5.2")),
        ((7.16e-08, 2.5e-07), ("0.0000000716", "0.00000025")),
        ((-3e-15, 4.25e-15), ("−3 × 10⁻¹⁵", "4.25 × 10⁻¹⁵")),
        ((6.02e23, 1e23), ("6.02 × 10²³", "1 × 10²³")),
        ((1993.2, 2004.0), ("1993", "2004")),
        ((1993.2, 48000.0), ("1,993", "48,000")),
        ((2.0, 945014.0), ("2", "945,014")),
        ((0.9996, 0.5), ("1", "0.5")),
        ((1.0001, 1.0002), ("1.0001", "1.0002")),
    ],
)
def test_two_figures_are_readable_and_apart(pair, written):
    assert in_unit(*pair) == written


def test_a_tiny_share_is_not_called_nothing():
    assert percentages(3e-7, 25.0) == ("under 0.01%", "25%")


@pytest.mark.parametrize("family", FAMILIES)
def test_long_labels_keep_what_tells_them_apart(family):
    labels = [f"Positive regulation of the transport of ions in {label}" for label in family]
    short = [shortened(label, labels) for label in labels]
    assert len(set(short)) == len(set(labels)) and max(map(len, short)) <= 40


def test_many_rare_rows_do_not_hide_the_groups_of_columns():
    rng, site = np.random.default_rng(0), np.repeat(np.arange(3), 6)
    common = rng.poisson(np.where(np.arange(24)[:, None] % 3 == site, 200, 2))
    rare = np.eye(18)[rng.integers(0, 18, 900)] * rng.integers(1, 3, (900, 1))
    table = rng.permutation(np.vstack([common, rare]))
    groups = of_kind(reorder.describe(table, reorder.seriate(table)), "group", "cols")
    assert sorted(set(site[group.members]).pop() for group in groups) == [0, 1, 2]
    assert [len(group.members) for group in groups] == [6, 6, 6]


def test_a_column_that_parts_two_rows_from_all_others_is_named():
    rng = np.random.default_rng(0)
    values = rng.normal(5, 0.3, (8, 150))
    values[:2, :20] += 4
    small = min(reorder.Recipe().run(values).findings[:2], key=lambda f: len(f.members))
    assert sorted(small.members) == [0, 1] and len(small.contrasts) == 3
    assert small.contrasts[0].index < 20
