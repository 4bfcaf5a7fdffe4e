"""Name the shape that the items form: a band, a gradient, a ring or clusters, or two of these.

The thresholds were tuned on the benchmarks `real` and `recovery`, and `real` shows what the main
ones are worth.
"""

from dataclasses import dataclass, replace

import numpy as np

from reorder.matrix import Indices
from reorder.methods.auto import clouds, clusters, curves
from reorder.methods.auto.clusters import Hierarchy, Partition
from reorder.methods.auto.curves import Fit
from reorder.methods.auto.robinson import GapCorrelation
from reorder.methods.auto.views import View

# Gap correlations. From the first, a curve runs on inside the groups or bends back on itself. From
# the second it accounts for the whole table. Separate groups often reach that by accident, and
# lie on a line only from the third.
_FOLLOWS, _RUNS_THROUGH, _IN_LINE = 0.7, 0.82, 0.88
# An order that bends back on itself fits a ring better than a line, by this much.
_BENT = 0.1
# Items to a group, on average. Any order seems to run on inside smaller groups.
_LARGE_GROUP = 15
# A curve that leaves so many times less unexplained than the groups do is their better account.
_CLOSER_FIT = 10
# The step from one group to the next, over a long step inside them. The first is a pause in a
# curve, and the second breaks it.
_PAUSE, _BREAK = 1.5, 2.0
# Two or three groups often lie on a line by accident. This many are its stages.
_STAGES = 4
# In standard errors: for all valleys together, and for each one if the groups are to be proved.
_CLEAR, _LIKELY = 2.5, 2.0
# A few items cannot prove a valley. One of this depth is a gap, which needs no such proof.
_EMPTY = 0.9
# So few items are too few for the test against clouds, and the verdict decides.
_FEW_ITEMS = 20
# The step that closes a ring of groups, over the ring's width. Beyond it there are two ends.
_OF_DIAMETER = 0.85
_MOST_LEVELS = 3  # that are offered
# A column only rises or only falls if it ends this share of its whole travel from where it began.
_ONE_WAY = 0.8
# That travel is measured between the averages of so many stretches, which evens out the noise.
_STRETCHES = 6


@dataclass(frozen=True, eq=False)
class Shape:
    fit: Fit
    pattern: str
    partition: Partition | None = None
    is_sequence: bool = False  # the clusters lie along a line
    levels: tuple[int, ...] = ()  # good numbers of groups, if there are several; the best first
    lumps: Indices | None = None  # too doubtful to be called groups, but each stays in one piece


def shape_of(
    view: View, tree: Hierarchy, gaps: GapCorrelation, fit: Fit, links: View | None, wanted: int
) -> Shape:
    """`links` is a network's own view, in which its communities show. `wanted` is a number of
    groups, or 0 to choose it."""
    curve = curves.closed_if_ring(view, fit, _is_bent(gaps, fit))
    shape = Shape(curve, "ring" if curve.closed else _band_or_gradient(view, curve))
    if wanted == 1:
        return shape
    if fit.name != "series" and (levels := _levels(view, tree, fit, links)):
        plain, is_network = shape, links is not None
        shape = _with_groups(plain, view, gaps, fit, levels[0], is_network)
        if shape is plain and (coarser := _coarser(view, tree, levels[0])):
            shape = _with_groups(plain, view, gaps, fit, coarser, is_network)
            levels = [coarser, *levels[: _MOST_LEVELS - 1]] if shape.partition else levels
        if shape.partition and len(levels) > 1:
            shape = replace(shape, levels=tuple(dict.fromkeys(each.count for each in levels)))
        elif not shape.partition and view.name == "proportions" and not shape.fit.closed:
            shape = replace(shape, lumps=levels[0].groups)
    return _with_count(shape, wanted, view, tree, links) if wanted else shape


def _is_bent(gaps: GapCorrelation, fit: Fit) -> bool:
    return gaps.around_ring(fit.order) > max(_FOLLOWS, gaps.along_line(fit.order) + _BENT)


def _levels(view: View, tree: Hierarchy, fit: Fit, links: View | None) -> list[Partition]:
    if links:
        return [clusters.into(links.rank, links, Hierarchy(links))] if links.rank > 1 else []
    found = clusters.levels(view, tree) if view.rank else []
    # All valleys together may vouch for the best. Any other level needs each of its own.
    distinct = [
        each
        for each in found
        if (each.joint_evidence >= _CLEAR and (each is found[0] or each.evidence >= _LIKELY))
        or _stand_apart(view, fit, each)
    ]
    return distinct[:_MOST_LEVELS]


def _coarser(view: View, tree: Hierarchy, best: Partition) -> Partition | None:
    """One cut too many, through a group, must not hide the unmistakable gaps between the others."""
    if best.count < 3 or best.evidence >= _LIKELY:
        return None
    fewer = clusters.into(best.count - 1, view, tree)
    has_gaps = fewer.evidence >= clouds.UNMISTAKABLE_VALLEY and fewer.depth >= _EMPTY
    return fewer if has_gaps else None


def _step(view: View, fit: Fit, partition: Partition) -> float:
    order = clusters.gathered(fit.order, partition.groups)
    return curves.step_between(view, order, partition.groups)


def _stand_apart(view: View, fit: Fit, partition: Partition) -> bool:
    return partition.depth >= _EMPTY and _step(view, fit, partition) >= _PAUSE


def _with_groups(
    shape: Shape, view: View, gaps: GapCorrelation, fit: Fit, partition: Partition, is_network: bool
) -> Shape:
    """The groups replace the curve, or are its stages, or are mere stretches and are dropped."""
    along, around = gaps.along_line(fit.order), gaps.around_ring(fit.order)
    step = _step(view, fit, partition)
    is_proved = is_network or partition.evidence >= _LIKELY or _stand_apart(view, fit, partition)
    is_line = along >= (_IN_LINE if step >= _BREAK else _RUNS_THROUGH)
    is_circuit = partition.count > _STAGES and _is_bent(gaps, fit)
    if is_circuit and shape.fit.closed:
        return shape
    if is_circuit and is_proved and _groups_close_a_ring(view, fit, partition):
        return Shape(curves.as_ring(view, fit), "ring")
    are_stages = is_circuit or (is_line and partition.count >= _STAGES)
    if are_stages and not (is_proved and step >= _PAUSE):
        return shape
    if not (are_stages or is_network) and step < _BREAK:
        is_curve = max(along, around) >= _RUNS_THROUGH
        # Proportions are the view only if they have an order, and sparse counts make it lumpy.
        if not is_proved and (is_curve or view.name == "proportions"):
            return shape
        if _runs_inside(view, gaps, fit, partition, is_curve):
            return shape
    is_beyond_doubt = is_network or partition.evidence >= clouds.UNMISTAKABLE_VALLEY
    if not (is_beyond_doubt or len(view.points) < _FEW_ITEMS or clouds.has_shape(view)):
        return shape
    if are_stages:
        return replace(shape, partition=_as_stretches(view, shape.fit.order, partition))
    return Shape(fit, "clusters", partition, along >= _IN_LINE)


def _runs_inside(
    view: View, gaps: GapCorrelation, fit: Fit, partition: Partition, is_curve: bool
) -> bool:
    """Whether an item's place on the curve says much more about it than its group does."""
    offsets = view.points - clusters.centres(view.points, partition.groups)[partition.groups]
    if np.square(offsets).sum(axis=1).mean() > _CLOSER_FIT * fit.errors.min():
        return True
    are_large = len(offsets) >= _LARGE_GROUP * partition.count
    return (is_curve or are_large) and gaps.within(fit.order, partition.groups) >= _FOLLOWS


def _groups_close_a_ring(view: View, fit: Fit, partition: Partition) -> bool:
    """Whether the last group is as near to the first as some other is to the next."""
    sequence = list(dict.fromkeys(partition.groups[clusters.gathered(fit.order, partition.groups)]))
    centres = clusters.centres(view.points, partition.groups)[sequence]
    steps = np.linalg.norm(centres - np.roll(centres, 1, axis=0), axis=1)
    # Along a narrow band all groups are about equally far apart, and so the first and last too.
    farthest = np.linalg.norm(centres - centres[0], axis=1).max()
    return bool(steps[0] <= min(steps[1:].max(), _OF_DIAMETER * farthest))


def _with_count(shape: Shape, count: int, view: View, tree: Hierarchy, links: View | None) -> Shape:
    """With as many groups as the user asks for, or as many as there are items."""
    if shape.partition and shape.partition.count == count:
        return shape
    if links and links.rank > 1:
        view, tree = links, Hierarchy(links)
    partition = clusters.into(min(count, len(view.points)), view, tree)
    if shape.pattern != "clusters":
        partition = _as_stretches(view, shape.fit.order, partition)
    return replace(shape, partition=partition, lumps=None)


def _as_stretches(view: View, order: Indices, partition: Partition) -> Partition:
    """Groups of the same sizes that leave the order as it is."""
    stretches = np.empty_like(partition.groups)
    stretches[order] = partition.groups[clusters.gathered(order, partition.groups)]
    return Partition.of(view.points, stretches)


def _band_or_gradient(view: View, fit: Fit) -> str:
    """In a gradient each feature only rises or only falls; in a band, most rise and then fall."""
    if view.loadings is None:
        return "band"
    stretches = np.array_split(fit.order, min(_STRETCHES, len(fit.order)))
    means = np.array([view.points[stretch].mean(axis=0) for stretch in stretches])
    rank = max(1, view.rank)
    profiles = means[:, :rank] @ view.loadings[:, :rank].T
    travelled = np.abs(np.diff(profiles, axis=0)).sum()
    is_one_way = np.abs(profiles[-1] - profiles[0]).sum() >= _ONE_WAY * travelled
    return "gradient" if is_one_way else "band"
