import pytest

from reorder import InputError, Recipe
from reorder.figures.style import FigureStyle


def test_every_choice_survives_a_recipe():
    style = FigureStyle(
        size="column",
        font_size=6,
        hidden=["legend"],
        cells="ford",
        mark_rows=["TP53"],
        colours={"dex": {"treated": "#D55e00"}},
        category_order={"dex": ["treated"]},
        totals=["cols"],
        by_group=True,
    )
    style.check()
    assert Recipe.from_plain(Recipe(figure=style).to_plain()).figure == style


@pytest.mark.parametrize(
    ("choice", "cure"),
    [
        ({"size": "poster"}, "column"),
        ({"width": 1}, "from 2 to 490"),
        ({"font_size": float("nan")}, "from 3 to 72"),
        ({"cells": "stars"}, "ford"),
        ({"hidden": ["tree"]}, "row_tree"),
        ({"totals": ["both"]}, "cols"),
        ({"colours": {"dex": {"treated": "red"}}}, "#d55e00"),
    ],
)
def test_a_bad_choice_is_refused_with_its_cure(choice, cure):
    with pytest.raises(InputError, match=cure):
        FigureStyle(**choice).check()
