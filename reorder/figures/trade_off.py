"""The trade-off between two measures, as a chart."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt

from reorder.figures.colours import MISSING

PICKED = "picked"


def chart(points: Sequence[Mapping[str, Any]], titles: Sequence[str]) -> alt.Chart:
    """Each point has "x", "y", its "route", and its "place" in the list."""
    scale = alt.Scale(zero=False, padding=12, nice=False)
    axis = alt.Axis(format=",~f", tickCount=6)  # a lone point's tick would get six decimals
    across, up = (
        channel(f"{name}:Q", title=title, scale=scale, axis=axis)
        for channel, name, title in zip((alt.X, alt.Y), "xy", titles, strict=True)
    )
    picked = alt.selection_point(PICKED, fields=["place"], nearest=True, empty=False)
    details = [
        alt.Tooltip(f"{name}:Q", title=title) for name, title in zip("xy", titles, strict=True)
    ]
    return (
        alt.Chart(alt.Data(values=list(points)), width=420, height=290)
        .mark_circle(color=MISSING, opacity=1)
        .encode(
            x=across,
            y=up,
            size=alt.when(picked).then(alt.value(260)).otherwise(alt.value(55)),
            tooltip=[alt.Tooltip("route:N", title="Route"), *details],
        )
        .add_params(picked)
    )
