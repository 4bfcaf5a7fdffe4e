"""An experiment's means against noise or size, with their intervals."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from reorder.figures.colours import for_items

PICKED = "point"
_TICKS = ",.6~g"  # left to itself, the axis rounds 0.05 and 0.1 alike
_SHAPES = ("circle", "square", "triangle-up", "diamond", "triangle-down", "cross")


def _marks(field: str, methods: Sequence[str]) -> tuple[alt.Color, alt.Shape]:
    names = list(methods)
    shapes = [_SHAPES[k % len(_SHAPES)] for k in range(len(names))]
    return (
        alt.Color(field, scale=alt.Scale(domain=names, range=for_items(len(names))), legend=None),
        alt.Shape(field, scale=alt.Scale(domain=names, range=shapes), legend=None),
    )


def curves(
    points: pd.DataFrame, along: str, methods: Sequence[str], is_time: bool
) -> alt.LayerChart:
    """`points` has "Method", "Noise", "Size", "low", "high", "count", and "median" for times or
    else "mean". `along` is "Noise" or "Size"."""
    middle = "median" if is_time else "mean"
    colour, shape = _marks("Method:N", methods)
    x = (
        alt.X(
            "Noise:Q",
            scale=alt.Scale(padding=14, nice=False),
            axis=alt.Axis(values=sorted(set(points["Noise"])), format=_TICKS),
        )
        if along == "Noise"
        else alt.X("Size:O", sort=list(dict.fromkeys(points["Size"])), axis=alt.Axis(labelAngle=0))
    )
    scale = alt.Scale(type="log") if is_time else alt.Scale(zero=False, nice=False, padding=8)
    axis = alt.Axis(tickCount=5, grid=not is_time, format=_TICKS)
    base = alt.Chart(points).encode(x=x, color=colour)
    mean = alt.Y(f"{middle}:Q", title=None, scale=scale, axis=axis)
    figures = [alt.Tooltip(f"{name}:Q", format=".4~r") for name in (middle, "low", "high")]
    dots = base.mark_point(filled=True, size=90, opacity=1, cursor="pointer").encode(
        y=mean, shape=shape, tooltip=["Method:N", "Noise:Q", "Size:N", *figures, "count:Q"]
    )
    picked = alt.selection_point(PICKED, fields=["Method", "Noise", "Size"], toggle=False)
    bars = base.mark_rule(strokeWidth=2, opacity=0.6).encode(y="low:Q", y2="high:Q")
    return alt.layer(base.mark_line().encode(y=mean), bars, dots.add_params(picked), height=280)  # type: ignore[return-value]


def titled(chart: alt.LayerChart, title: str, note: str) -> alt.LayerChart:
    return chart.properties(title=alt.Title(title, subtitle=note) if note else title)


def key(methods: Sequence[str]) -> alt.Chart:
    """One legend for all the charts."""
    rows = [{"name": name, "x": k % 2, "y": k // 2} for k, name in enumerate(methods)]
    colour, shape = _marks("name:N", methods)
    base = alt.Chart(alt.Data(values=rows)).encode(
        x=alt.X("x:Q", axis=None, scale=alt.Scale(domain=[-0.04, 2], nice=False)),
        y=alt.Y("y:O", axis=None),
    )
    dots = base.mark_point(filled=True, size=110, opacity=1).encode(color=colour, shape=shape)
    text = base.mark_text(align="left", dx=12, fontSize=13, color="currentColor")  # the theme's
    names = text.encode(text="name:N")
    return alt.layer(dots, names, height=20 + 24 * (rows[-1]["y"] + 1))  # type: ignore[return-value,operator]


def together(
    charts: Sequence[alt.LayerChart], methods: Sequence[str], title: str
) -> alt.VConcatChart:
    """For a file: two across, over their legend."""
    plain = [chart.properties(width=400, params=[]) for chart in charts]
    rows = [alt.hconcat(*plain[k : k + 2]) for k in range(0, len(plain), 2)]
    return alt.vconcat(*rows, key(methods).properties(width=860), title=title).configure_view(
        stroke=None
    )
