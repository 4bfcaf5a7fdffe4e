import re

import numpy as np
import pytest

from reorder import Matrix
from reorder.figures import colours, palettes
from reorder.figures.style import FigureStyle
from reorder.prepare.scales import SCALES, Scaled, on_scale


def styled(values, scale="none", unit="", **style):
    matrix = Matrix(values, col_units=[unit] * np.shape(values)[1])
    return colours.styled(on_scale(matrix, SCALES[scale]), FigureStyle(**style))


def painted(value, scale):
    return f"#{colours.paint(np.array([float(value)]), scale).tobytes().hex()}"


def test_signed_values_are_centred_on_zero():
    scale = styled([[-1, 4, np.nan]])
    assert (scale.low, scale.high, scale.colours) == (-4, 4, colours.DIVERGING)


def test_one_extreme_cell_does_not_wash_out_the_rest():
    values = np.random.default_rng(0).random((30, 30))
    assert styled(values).high == values.max()
    values[3, 3] = 1e6
    scale = styled(values)
    assert scale.ticks[-1][1].startswith("≥")
    assert 0.95 < scale.high < 1


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("cells", "exception"), [(1, -0.5), (3, -90), (8, -5000), (100, -4)])
def test_a_few_cells_of_the_other_sign_leave_the_palette_to_the_rest(cells, exception, sign):
    values = np.linspace(0, 100, 400)
    values[1 : 1 + cells] = exception
    scale = styled(sign * values.reshape(20, 20))
    assert np.ptp(colours.shares(sign * np.array([0.0, 100]), scale)) > 0.8
    assert painted(0, scale) == colours.SEQUENTIAL[0]
    assert painted(sign * 100, scale) == colours.SEQUENTIAL[-1]
    assert "0" in dict(scale.ticks).values()
    red, green, _ = bytes.fromhex(painted(sign * exception, scale)[1:])
    assert red > green  # which no colour of the usual sign is


@pytest.mark.parametrize("palette", ["auto", *palettes.DIVERGING_PALETTES])
def test_zero_stays_white_between_uneven_limits(palette):
    scale = styled([[-3, 3]], palette=palette, low=-1, high=3)
    assert min(bytes.fromhex(painted(0, scale)[1:])) > 240


@pytest.mark.parametrize(
    ("values", "scale", "unit", "title", "texts"),
    [
        ([[0, 1]], "none", "", "Value", "0 1"),
        ([[0, 97.5]], "none", "", "Value", "0 20 40 60 80"),
        ([[0, 0.3]], "none", "%", "Value", "0% 5% 10% 15% 20% 25% 30%"),
        ([[-2000, 2000]], "none", "$", "Value, in $", "−2,000 −1,000 0 1,000 2,000"),
        ([[1000.1, 1000.5]], "none", "", "Value", "1,000.1 1,000.2 1,000.3 1,000.4 1,000.5"),
        ([[0, 1, 1000]], "log", "", "Value (logarithmic scale)", "0 10 100 1,000"),
        ([[0, 1]], "shares", "%", "Share of the row's total", "0% 10% 50% 100%"),
        ([[0.1], [0.2]], "centred", "%", "in percentage points", "−10 −5 0 5 10"),
        ([[1], [2], [3]], "columns", "%", "Standard deviations", "−2 −1 0 1 2"),
        ([[1, 2], [2, 1]], "relative_shares", "", "against the usual", "smaller usual larger"),
        ([[7, 7]], "none", "", "Value", "7"),
    ],
)
def test_the_bar_has_round_ticks_in_the_readers_unit(values, scale, unit, title, texts):
    bar = styled(values, scale, unit)
    assert title in bar.title and [text for _, text in bar.ticks] == texts.split()


def test_the_bar_takes_the_users_title_and_says_which_ends_are_cut():
    bar = styled([[0, 100]], low=12, high=50, legend_title="")
    assert (bar.title, bar.ticks[0], bar.ticks[-1]) == ("", (0, "≤ 12"), (1, "≥ 50"))


def test_a_table_that_is_only_partly_in_per_cent_gets_no_sign():
    bar = colours.styled(Scaled.as_given(Matrix([[0, 1]], col_units=["%", ""])))
    assert bar.ticks == ((0, "0"), (1, "1"))


@pytest.mark.parametrize("name", [name for name in SCALES if name != "relative_shares"])
def test_a_tick_stands_at_the_colour_of_the_value_that_it_names(name):
    rng = np.random.default_rng(0)
    for _ in range(60):
        values = rng.lognormal(0, rng.choice([0.001, 0.3, 3]), (12, 12)) * 10.0 ** rng.integers(
            -9, 9
        )
        table = on_scale(Matrix(values), SCALES[name])
        bar = colours.styled(table)
        places, texts = zip(*bar.ticks, strict=True)
        named = [float(re.sub("[≤≥ ,%]", "", text).replace("−", "-")) for text in texts]
        found = colours.shares(np.array([table.from_legend(value) for value in named]), bar)
        assert found == pytest.approx(places, abs=0.02), texts
        assert 2 <= len(places) <= 7 and np.diff(places).min() >= 0.15


@pytest.mark.parametrize(
    ("values", "scale", "high"),
    [([[-1e308], [1e308]], "centred", None), ([[0.0]], "none", 5e-324), ([[np.nan]], "none", None)],
)
def test_the_largest_and_least_numbers_still_get_a_bar(values, scale, high):
    bar = styled(values, scale, high=high)
    assert bar.ticks and all(0 <= share <= 1 for share, _ in bar.ticks)
    assert painted(0, bar) != colours.MISSING
