"""Sort an axis by a covariate, and keep the lines that follow it."""

import numpy as np

from reorder._support.wording import distinct, quote
from reorder.figures.strips import first_strips
from reorder.matrix import NOUNS, Axis
from reorder.methods.supervised.responses import Responses
from reorder.prepare.steps import Step
from reorder.prepare.steps.prepared import other
from reorder.workspace.work import Caller, Workspace, call_here

_MOST_OFFERED = 100  # columns; in a wider table they are measurements of one kind, such as genes


def offered(work: Workspace, axis: Axis) -> list[str]:
    """Return the annotations, and for the rows the table's own columns too."""
    matrix, options = work.matrix, work.recipe.options
    lines = matrix.labels(other(axis))
    has_variables = axis == "rows" or bool(matrix.row_types)
    is_table = matrix.kind == "table" and not work.same_order
    are_offered = has_variables and is_table and len(lines) <= _MOST_OFFERED
    names = [*matrix.annotations(axis), *(lines if are_offered else ())]
    names += [options.get(f"{axis}_by", ""), options.get(f"within_{axis}", "")]
    return list(dict.fromkeys(name for name in names if isinstance(name, str) and name.strip()))


def chosen(work: Workspace, axis: Axis) -> str | None:
    options = work.recipe.options
    name = options.get(f"{axis}_by", options.get(f"within_{axis}"))
    return name if isinstance(name, str) else None


def choose(work: Workspace, axis: Axis, name: str | None, is_tested: bool = True) -> None:
    """Unless it `is_tested`, the groups are only kept together, as `within_rows` keeps them."""
    recipe, by, within = work.recipe, f"{axis}_by", f"within_{axis}"
    options, earlier = recipe.options, chosen(work, axis)
    has_strata = by in options and within in options and options[within] != earlier
    if not has_strata and name != earlier:
        options.pop(f"{axis[:-1]}_group_order", None)
    if not has_strata:
        options.pop(within, None)
    options.pop(by, None)
    if name is not None:
        options[by if is_tested else within] = name
        drawn = first_strips(work.matrix) if recipe.strips is None else recipe.strips
        if name in work.matrix.annotations(axis) and name not in drawn:
            recipe.strips = [name, *drawn]


def with_followers(work: Workspace, found: Responses, call: Caller = call_here) -> Workspace:
    """Return the work with only the lines that follow the covariate, as they were tested.

    A share of a total would change once the other lines have gone, and could even turn round. So
    a step works the shares out first.
    """
    covariate, scale = found.covariate, work.scaled.scale
    kept, labels = found.follows.copy(), work.matrix.labels(covariate.across)
    for option in (f"{covariate.axis}_by", f"within_{covariate.axis}"):
        kept |= [label == work.recipe.options.get(option) for label in labels]
    names = distinct(labels)
    which = [names[j] for j in np.flatnonzero(kept).tolist()]
    steps = [Step("keep", {"which": which, "by": covariate.across, "following": covariate.name})]
    name = scale.name
    if scale.evens(covariate.axis) and covariate.line is None:
        steps.insert(0, Step("percent" if scale.uses_shares else "zscore", {"by": covariate.axis}))
        name = ("columns" if scale.relative_to else "log") if scale.uses_shares else "none"
    new = work.revised(steps=[*work.steps, *steps], call=call)
    if new.scaled.scale.name != name:
        new.set_scale(name)
    if len(steps) > 1:
        new.notices.append(
            f"{new.prepared.steps[-2]} first, so that the {NOUNS[covariate.across]}s stay as they "
            f"were tested. The scale is now {quote(new.scaled.scale.title)}."
        )
    return new
