"""A table beside the earlier one whose choices it took over, and their difference, in one order."""

from dataclasses import dataclass, replace

import numpy as np

from reorder._support.wording import quote, quoted
from reorder.analysis.correspondence import occurrences
from reorder.errors import InputError
from reorder.figures.description import Description
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.sheet import Figure
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Axis, Floats, Indices, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import SCALES, Scaled, on_scale
from reorder.workspace.tables import analysis_of
from reorder.workspace.work import Workspace

_SIDES = ["Before", "After"]


@dataclass(frozen=True, eq=False)
class Change(MatrixPicture):
    """A picture of other numbers than the table's, to which some of the figure's choices apply."""

    about: str = ""
    is_difference: bool = False

    def restyled(self, style: FigureStyle) -> FigureStyle:
        style = replace(style, subtitle=self.about, totals=[])
        if self.is_difference:
            return replace(style, palette="auto", low=None, high=None, legend_title=None)
        return style

    def describe(self, style: FigureStyle, pane: int = 0) -> Description:
        return super().describe(self.restyled(style), pane)

    def draw(self, style: FigureStyle) -> Figure:
        return super().draw(self.restyled(style))


def before_and_after(work: Workspace) -> Change:
    """Return both tables side by side, on one scale and so in the same colours."""
    before, after, shown, about = _on_one_scale(work)
    p = after.matrix.shape[1]
    twice = np.tile(np.arange(p), 2)
    values = np.hstack([before.matrix.values, after.matrix.values])
    table = replace(
        after,
        matrix=replace(after.matrix.take(cols=twice), values=values),
        own_values=np.hstack([before.own_values, after.own_values]),
    )
    details = {**shown.details, "cols_group_names": _SIDES, "is_shared": False}
    sides, cols = np.repeat([0, 1], p), np.r_[shown.cols, shown.cols + p]
    order = replace(shown, cols=cols, col_groups=sides, col_tree=None, details=details)
    return Change(table, [Pane("", order)], work.recipe.strips, about=about)


def difference(work: Workspace) -> Change:
    """Return after minus before, in the table's own numbers unless its lines differ in unit."""
    before, after, shown, about = _on_one_scale(work)
    own = after.own_values - before.own_values
    scale, values = replace(SCALES["centred"], legend="After minus before"), own
    if after.scale.standardises:
        scale = replace(after.scale, legend="After minus before, in standard deviations")
        values = after.matrix.values - before.matrix.values
    table = Scaled(replace(after.matrix, values=values, kind="table"), own, scale)
    return Change(table, [Pane("", shown)], work.recipe.strips, about=about, is_difference=True)


def _on_one_scale(work: Workspace) -> tuple[Scaled, Scaled, Ordering, str]:
    """Return the earlier table in the rows and columns of the current one, and then that."""
    earlier, shown = work.data.earlier, analysis_of(work).ordering
    assert earlier
    if work.matrix.typed_axis or earlier.matrix.typed_axis:
        raise InputError("Categories cannot be subtracted. Keep only the numbers to compare them.")
    after, scale = replace(work.matrix, records=None), work.scaled.scale
    places = {axis: _places(earlier.matrix, after, axis) for axis in AXES}
    padded = np.pad(earlier.matrix.values, (0, 1), constant_values=np.nan)
    before: Floats = padded[np.ix_(places["rows"], places["cols"])]
    # Joined along the lines that the scale measures from, so that both share each one's average.
    along = int(scale.relative_to == "row")
    twice = np.tile(np.arange(after.shape[along]), 2)
    both = replace(
        after.take(**{AXES[along]: twice}), values=np.concatenate([before, after.values], along)
    )
    joint = on_scale(both, SCALES["none"] if scale.obstacle(both) else scale)
    first, second = (
        joint.take(**{AXES[along]: half}) for half in np.split(np.arange(len(twice)), 2)
    )
    about = f"Before: {quote(earlier.title)}. After: {quote(work.data.title)}."
    gone = [
        label
        for axis in AXES
        for label in np.delete(
            np.array(earlier.matrix.labels(axis), object), places[axis][places[axis] >= 0]
        )
    ]
    return (
        first,
        second,
        shown,
        about + f" Only before, and not drawn: {quoted(gone, 3)}." * bool(gone),
    )


def _places(earlier: Matrix, current: Matrix, axis: Axis) -> Indices:
    """Return each current line's place in the earlier table, or −1."""
    place_of = {label: k for k, label in enumerate(occurrences(earlier.labels(axis)))}
    return np.array([place_of.get(label, -1) for label in occurrences(current.labels(axis))])
