"""Synthetic files, and every choice that a user can make about them, drawn at random.

A choice takes the work and a generator. It changes the work, or returns new work.
"""

import numpy as np

from reorder.figures.style import CELLS, PARTS, SIZES
from reorder.matrix import AXES
from reorder.prepare.scales import SCALES
from reorder.prepare.steps import Step
from reorder.workspace import edits, grouping, other_views, reuse, sorting, sources


def _csv(values, heading="", notes=(), form="{:.4g}"):
    head = ["site", *filter(None, [heading]), *(f"c{chr(97 + j)}" for j in range(values.shape[1]))]
    lines = [
        [
            f"place {i % 23}",
            *notes[i : i + 1],
            *("" if np.isnan(x) else form.format(x) for x in row),
        ]
        for i, row in enumerate(values)
    ]
    return "\n".join(map(",".join, [head, *lines])).encode()


def opened(rng):
    """Some labels repeat, since a recipe goes by labels."""
    groups = rng.integers(0, 3, 24)
    means = rng.uniform(1, 9, (3, 7))[groups]
    kinds = [["clay", "sand", "peat"][g] for g in groups]
    units = (means + rng.normal(0, 0.4, means.shape)).clip(0) * rng.lognormal(0, 2, 7)
    units[3, 2] = np.nan
    counts = rng.poisson(means**2 * rng.lognormal(0, 1, (24, 1)))
    files = [
        _csv(units, "soil", kinds),
        _csv(counts, "soil", kinds),
        _csv(means + rng.random(means.shape), form="{:.1f}%"),
        _csv(rng.random((24, 7))),
    ]
    answers = [
        ",".join([f"person {i}", *(_one(rng, [f"{q}{g}"] * 5 + [f"{q}x"]) for q in "uvwxyz")])
        for i, g in enumerate(kinds)
    ]
    files.append("\n".join(["name,home,job,pet,car,sport,drink", *answers]).encode())
    if (k := rng.integers(len(files) + 1)) == len(files):
        return sources.open_pattern("clusters", rows=16, cols=10, noise=0.1, seed=1)
    return sources.open_file("sites.csv", files[k], {})


def _one(rng, options):
    return list(options)[rng.integers(len(options))]


def _step(work, rng):
    by = _one(rng, AXES)
    labels = work.matrix.labels(by)
    most = max(4, 2 * len(labels) // 3)
    step = _one(
        rng,
        [
            Step("keep", {"by": by, "which": rng.permutation(labels)[:most].tolist()}),
            Step("most_variable", {"by": by, "count": most, "scale": "auto"}),
            Step("correlate", {"by": by, "scale": "auto"}),
            Step("threshold", {"level": float(np.nanmedian(work.matrix.values))}),
            Step(_one(rng, ["ranks", "zscore"]), {"by": by}),
            Step(_one(rng, ["log", "transpose", "shuffle", "percent", "per_million", "log2"])),
            Step("aggregate", {"how": "mean"}),
            Step("as_missing", {"value": float(np.nanmin(work.matrix.values))}),
        ],
    )
    return work.revised(steps=[*work.steps, step])


def _undo(work, rng):
    return work.revised(steps=work.steps[1:])


def _scale(work, rng):
    work.set_scale(
        _one(rng, ["auto", *(s.name for s in SCALES.values() if not s.obstacle(work.matrix))])
    )


def _method(work, rng):
    name = _one(rng, ["auto", "olo", "cluster", "mds", "input", "triangular"])
    work.set_methods([m for m in dict.fromkeys([*work.methods, name]) if m != "input"], name)


def _groups(work, rng):
    count, axis = int(rng.integers(1, 5)), _one(rng, AXES)
    work.settings_of("auto")[f"{axis[:-1]}_groups"] = count
    work.cuts_of("olo")[axis] = work.cuts_of("cluster")[axis] = count
    work.settings_of("olo")["linkage"] = "ward"


def _option(work, rng):
    work.recipe.options |= _one(rng, [{"seed": 3}, {"distance": "manhattan"}])
    if work.matrix.row_annotations and work.axes == "both" and rng.random() < 0.5:
        work.recipe.options["within_rows"] = next(iter(work.matrix.row_annotations))


def _axes(work, rng):
    work.set_axes(_one(rng, ["both", "rows", "cols", "none"]))


def _by_hand(work, rng):
    work.put_in_order({"rows": rng.permutation(work.matrix.shape[0])[:3].tolist()})


def _second_file(work, rng):
    lines = [
        f"{label},{'NS'[k % 2]}" for k, label in enumerate(sorted(set(work.data.matrix.row_labels)))
    ]
    return work.revised(
        sources.with_second_file(work.data, "\n".join(["site,side", *lines]).encode())
    )


def _figure(work, rng):
    work.figure.palette, work.figure.title = _one(rng, ["viridis", "grey"]), "It's <b>mine</b>"
    work.recipe.strips = list(work.matrix.row_annotations)[-1:]
    style = work.figure
    style.size, style.cells = _one(rng, [None, *SIZES]), _one(rng, CELLS)
    style.caption, style.hidden = "Source: synthetic", [_one(rng, PARTS)]
    style.mark_rows, style.totals = [work.matrix.row_labels[-1]], [_one(rng, AXES)]
    style.colours, style.category_order = {"soil": {"clay": "#d55e00"}}, {"soil": ["sand"]}
    style.by_group = bool(rng.random() < 0.3)


def _some(work, rng):
    axis = _one(rng, AXES)
    n = len(work.matrix.labels(axis))
    return axis, rng.permutation(n)[: max(1, n // 4)].tolist()


def _drop(work, rng):
    return edits.selected(work, "drop", *_some(work, rng))


def _rename(work, rng):
    axis, items = _some(work, rng)
    return edits.renamed(work, axis, items[0], f"=Name {rng.integers(99)}")


def _correct(work, rng):
    return edits.corrected(work, 0, 0, _one(rng, ["2", "NA"]))


def _flip(work, rng):
    grouping.flip(work, _one(rng, AXES))


def _make_group(work, rng):
    grouping.make_group(work, *_some(work, rng), _one(rng, ["Mine", "*Odd* ones"]))


def _a_group(work, rng):
    axis = _one(rng, AXES)
    return axis, _one(rng, grouping.groups_of(work.analysis.ordering, axis) or ["None"])


def _name_group(work, rng):
    grouping.rename_group(work, *_a_group(work, rng), f"Kind {rng.integers(3)}")


def _zoom(work, rng):
    if grouping.zoom_of(work) is None:
        return grouping.zoomed_in(work, *_a_group(work, rng))
    return grouping.zoomed_out(work)


def _sort(work, rng):
    axis = _one(rng, AXES)
    if work.axes in ("both", axis):
        sorting.choose(work, axis, _one(rng, [None, *sorting.offered(work, axis)[:3]]))


def _other_view(work, rng):
    if views := other_views.finder(work)().views:
        other_views.adopt(work, _one(rng, views))


def _another_file(work, rng):
    if work.data.file is None:
        return None
    head, _, second, *others = work.data.file.split(b"\n")
    file = b"\n".join([head, second, *others, b"a new place," + second.partition(b",")[2]])
    return reuse.with_another_file(work, "next.csv", file, keeps_order=rng.random() < 0.5)


CHOICES = [_step, _step, _step, _undo, _scale, _method, _method, _groups, _groups, _option, _axes]
CHOICES += [_by_hand, _second_file, _figure, _figure]
CHOICES += [_drop, _rename, _correct, _flip, _flip, _make_group, _name_group, _name_group]
CHOICES += [_zoom, _zoom, _another_file, _sort, _sort, _other_view]
