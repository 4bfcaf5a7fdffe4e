"""Steps that choose lines by name or by their spread, or that move them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reorder._support import checks
from reorder._support.wording import count as counted
from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.matrix import NOUNS, Axis
from reorder.prepare import scaling
from reorder.prepare.scale_choice import scaled
from reorder.prepare.scales import AS_GIVEN, SCALES
from reorder.prepare.steps import cells, naming
from reorder.prepare.steps.naming import Name
from reorder.prepare.steps.prepared import Outcome, Prepared, along


def transpose(table: Prepared) -> Prepared:
    turned = replace(table, matrix=table.matrix.transposed())
    if table.correlated:
        return turned
    return replace(
        turned,
        original=table.original.transposed(),
        places=table.places[::-1],
        sizes=table.sizes[::-1],
        is_turned=not table.is_turned,
    )


def at_positions(table: Prepared, which: Sequence[int], by: Axis) -> Prepared:
    return table.select(by, np.array(which, np.intp))


def selected(table: Prepared, lines: list[int], by: Axis, **facts: str) -> Outcome:
    """Return the outcome of keeping these lines, which a copy keeps too."""
    return Outcome(at_positions(table, lines, by), facts, ("keep", {"which": lines, "by": by}))


def keep(
    table: Prepared, which: Sequence[Name], by: Axis = "rows", group: str = "", following: str = ""
) -> Outcome:
    """`group` is the name of the group that these lines are, if the user zoomed into one, and
    `following` is the annotation that they were found to follow, if they were kept for that."""
    lines = naming.find(table.matrix, which, by)
    if not lines:
        raise InputError(f"Choose at least one {NOUNS[by]} to keep.")
    noun, members = NOUNS[by], counted(len(lines), NOUNS[by])
    if following:
        labels = table.matrix.labels(by)
        own = int(following in labels)  # it can be one of the lines, and does not follow itself
        some = f"the {len(lines) - own:,} of {counted(len(labels) - own, 'other ' * own + noun)}"
        done = f"Kept {some} that follow {quote(following)}"
        kept = (
            f"{some} that had been found to follow {quote(following)}, by permutation tests on "
            "ranks at a false discovery rate of 5%"
        )
        return selected(table, lines, by, done=done, kept=kept)
    if group:
        done = f"Zoomed into {quote(group)}, {members}"
        kept = f"the {members} of {quote(group)}, a group of the whole table"
        return selected(table, lines, by, done=done, kept=kept)
    done, kept = (
        f"Kept {counted(len(lines), f'chosen {noun}')}",
        counted(len(lines), f"selected {noun}"),
    )
    names = naming.details(naming.named(table.matrix, lines, by))
    return selected(table, lines, by, done=done, kept=kept, **names)


def drop(table: Prepared, which: Sequence[Name], by: Axis = "rows") -> Outcome:
    gone = naming.find(table.matrix, which, by)
    if not gone:
        raise InputError(f"Choose at least one {NOUNS[by]} to drop.")
    lines = sorted(set(range(len(table.matrix.labels(by)))) - set(gone))
    if not lines:
        raise InputError(f"That would drop every {NOUNS[by]}. Leave at least one.")
    names = naming.details(naming.named(table.matrix, gone, by))
    return selected(table, lines, by, lines_gone=counted(len(gone), NOUNS[by]), **names)


def most_variable(
    table: Prepared, count: int = 100, by: Axis = "rows", scale: str = AS_GIVEN
) -> Prepared:
    count = checks.whole_number(count, 1, None, "The number to keep")
    if scale in SCALES and SCALES[scale].standardises == by:
        raise InputError(
            f"With each {NOUNS[by]} on its own scale, all vary alike. Choose another scale."
        )
    cells.refuse_unordered(table.matrix, "Standard deviations")
    spread = scaling.spread(scaled(table.matrix, scale).matrix.values, along(by)).ravel()
    return table.select(by, np.sort(np.argsort(-spread, kind="stable")[:count]))


def shuffle(table: Prepared, seed: int = 0) -> Prepared:
    rng = np.random.default_rng(checks.whole_number(seed, 0, None, "The seed"))
    table = table.select("rows", rng.permutation(table.matrix.shape[0]))
    return table.select("cols", rng.permutation(table.matrix.shape[1]))
