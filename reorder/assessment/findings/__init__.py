"""Say what an order shows, in the table's own labels and units."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from reorder._support import checks
from reorder._support.wording import quote
from reorder.assessment.covariate_tests import CovariateTest, covariate_tests, on_selection
from reorder.assessment.evidence import Evidence
from reorder.assessment.findings import (
    annotations,
    associations,
    directed,
    groups,
    orderliness,
    outliers,
    pairs,
    responses,
    trends,
)
from reorder.assessment.findings.axis import STRETCHES, OrderedAxis
from reorder.assessment.findings.base import Description, Finding
from reorder.assessment.levels import judged_axis
from reorder.matrix import AXES, Axis, Matrix, as_matrix
from reorder.methods.supervised.responses import without_covariate
from reorder.ordering import Ordering, as_ordering
from reorder.prepare.scale_choice import scaled
from reorder.prepare.scales import AUTOMATIC, Scaled

_FEWEST_ITEMS = 4  # with fewer, a group or an end cannot have two items and be set against two
_TOO_SMALL = "The table is too small to report anything."
_FIGURES = {
    "mean": "Figures are averages",
    "share": "Figures are average shares of a row's total",
    "presence": "Figures say how often the value is 1",
}


def describe(
    data: Any, ordering: Ordering | None = None, *, scale: str | None = None, seed: int = 0
) -> Description:
    """Say what an order shows, in the table's own labels and units.

    A finding is one statement, such as which columns set a group of rows apart. A table that
    could be noise, by the test of `assess`, has none. See docs/findings.md for what is reported.

    If the order was sorted with `rows_by` or `cols_by`, the findings say instead which lines follow
    that annotation, by permutation tests at a false discovery rate of 5%. See docs/sorting.md.

    Parameters
    ----------
    data : Matrix or table-like
        The table. A pandas or polars DataFrame, an xarray DataArray, a sparse matrix, a 2-D
        array, nested lists and SciPy's condensed distances are taken too.
    ordering : Ordering, optional
        By default the table is described as it is stored.
    scale : str, optional
        The scale on which rows are compared, as for `seriate`. The default is the one that the
        order was found on, or else "auto". The figures are always the table's own numbers.
    seed : int, default=0
        The seed of the permutation tests.

    Returns
    -------
    Description
        A sequence of findings, the most telling first, which `str()` gives as text. Its
        `leading` holds the first three or so. Its `remark` says what the figures are, or why
        there are none, and `has_structure` is what `assess` gives as `is_real`.

    Notes
    -----
    Each finding has these attributes. Positions count from 0 in the table as it was given.

    - `kind` says what was found, such as "group", "ends" or "outliers".
    - `heading` and `detail` are its text.
    - `axis` is "rows" or "cols".
    - `members` are the positions that it is about, `others` are those that it sets them
      against, and `named` are those that its text names.
    - `contrasts` has an entry for each column that it names, with the column's `index` and
      `label`, its `value` among the members, and its `reference` among the others. Their
      difference, in standard deviations of the column, is the `effect`. After `rows_by` or
      `cols_by`, each column that passed its test has one, with a `p_value` and a `q_value`.
    - `figures` holds every other number of the text, by name.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.example("townships")
    >>> found = reorder.describe(table, reorder.seriate(table))
    >>> town = min((f for f in found if f.kind == "group"), key=lambda f: len(f.members))
    >>> sorted(table.row_labels[i] for i in town.members)
    ['H', 'K']
    >>> sorted(contrast.label for contrast in town.contrasts)
    ['High school', 'Police station', 'Railway station']
    """
    from reorder.assessment.structure import structure_of  # it loads SciPy

    matrix = as_matrix(data)
    ordering = as_ordering(ordering, matrix.shape)
    table = scaled(matrix, scale or ordering.params.get("scale", AUTOMATIC))
    if tests := covariate_tests(matrix, table, ordering.params):
        return findings_of_tests(matrix, table, ordering, tests, seed)
    same_order = ordering.params.get("same_order", False)
    axis = judged_axis(matrix, ordering.params.get("axes", "both"), same_order)
    evidence = structure_of(matrix, table.scale, axis, same_order, seed)
    return findings_of(table, ordering, evidence, axis, seed)


def findings_of(
    table: Scaled, ordering: Ordering, evidence: Evidence, axis: Axis, seed: int = 0
) -> Description:
    """Return the findings on an order, leading with the axis that the evidence is about."""
    ordering.check_fits(table.matrix.shape)
    if ordering.details.get("is_directed"):
        return directed.of_links(table, ordering)
    rng = np.random.default_rng(checks.whole_number(seed, 0, None, "The seed"))
    judged = OrderedAxis(table, ordering, axis)
    axes = [judged, OrderedAxis(table, ordering, judged.across)]
    axes = [
        along
        for along in axes[: 1 + (table.matrix.kind == "table")]
        if len(along.order) >= _FEWEST_ITEMS
    ]
    if not evidence.is_real:
        return Description((), _why_nothing(judged, evidence, is_small=not axes), False)
    # Elsewhere, whole numbers are as likely to be measurements.
    are_counts = evidence.has_few_items or table.scale.uses_shares
    cells = associations.of_cells(table, evidence.association) if are_counts else []
    orderly = [along for along in axes if along.is_held or orderliness.is_orderly(along, rng)]
    if not orderly:
        if cells:
            return Description(cells, associations.REMARK)
        if not axes:
            return Description((), _TOO_SMALL)
        reason = "it is no better than a random one, though the table has structure"
        return Description((), f"There is nothing to report on this order: {reason}.")
    followed = _of_annotations(axes, rng)
    main, *others = orderly
    shape = [
        *followed[:1],
        *_shape(main),
        *outliers.of_outliers(main),
        *(pairs.hubs(main) if table.matrix.kind != "table" else []),
        *followed[1:],
        *(finding for along in others for finding in _of_other(along, main)),
    ]
    remarks = [groups.how_distinct(main), _remark(shape, orderly) if shape or not cells else ""]
    remarks.append(on_selection(table.matrix))
    return Description(
        [*cells, *shape] if evidence.deciding_counts else [*shape, *cells],
        " ".join(filter(None, [*remarks, associations.REMARK if cells else ""])),
    )


def findings_of_tests(
    matrix: Matrix, table: Scaled, ordering: Ordering, tests: Sequence[CovariateTest], seed: int = 0
) -> Description:
    """Return the findings on an order that was sorted by covariates. `matrix` is not scaled."""
    rng = np.random.default_rng(checks.whole_number(seed, 0, None, "The seed"))
    found: list[Finding] = []
    remarks: list[str] = []
    for test in tests:
        covariate = test.covariate
        along = OrderedAxis(without_covariate(matrix, table, covariate), ordering, covariate.axis)
        if test.responses and test.responses.follows.any():
            found += responses.of_responses(along, test.responses)
            remarks += [responses.what_figures_are(along, covariate), test.basis]
        elif test.is_confirmed:
            found.append(responses.of_pairs(along, test))
            if matrix.kind != "table" and covariate.has_groups and covariate.strata is None:
                found += groups.of_groups(along)
        else:
            remarks.append(f"There is nothing to report on {quote(covariate.name)}. {test.outcome}")
        remarks += test.caveats
    if found:
        axes = AXES[: 1 + any(test.responses for test in tests)]
        found += _of_annotations([OrderedAxis(table, ordering, axis) for axis in axes], rng)
    return Description(found, " ".join(dict.fromkeys(filter(None, remarks))), bool(found))


def _of_annotations(axes: Sequence[OrderedAxis], rng: np.random.Generator) -> list[Finding]:
    """Return those on annotations that had no hand in the order. If the lines across were kept for
    following one, then it had, and so had any that resembles it."""
    fair = []
    for along in axes:
        matrix, by = along.table.matrix, along.ordering.params.get(f"{along.axis}_by")
        if by is not None and len(along.order) >= _FEWEST_ITEMS:
            others = {k: v for k, v in matrix.annotations(along.axis).items() if k != by}
            change: dict[str, Any] = {f"{along.axis[:-1]}_annotations": others}
            fair.append(
                replace(along, table=replace(along.table, matrix=replace(matrix, **change)))
            )
        elif len(along.order) >= _FEWEST_ITEMS and not matrix.selection(along.across).following:
            fair.append(along)
    return annotations.of_annotations(fair, rng)


def _why_nothing(along: OrderedAxis, evidence: Evidence, is_small: bool) -> str:
    if is_small:
        return _TOO_SMALL
    if evidence.is_map:
        first, last = (along.names([item]) for item in along.order[[0, -1]])
        return (
            "There is nothing to report: the items lie scattered as on a map, and the order is "
            f"only a way across it, from {first} to {last}."
        )
    said = "There is nothing to report: numbers without any pattern could look like this."
    if evidence.association:
        return f"{said} {associations.aside(along.table, evidence.association)}"
    return said


def _shape(along: OrderedAxis, is_main: bool = True) -> list[Finding]:
    is_both = (
        along.ordering.pattern in ("band", "gradient", "ring") and along.ordering.method == "auto"
    )
    found = groups.of_groups(along)
    if found and not (is_both and is_main):
        return found
    return found + (trends.of_ring(along) if along.is_ring else trends.of_line(along))


def _of_other(along: OrderedAxis, main: OrderedAxis) -> list[Finding]:
    """Return those on the other axis, without trends that would repeat those of the first."""
    if along.groups or along.is_held or not main.statistic:
        return _shape(along, is_main=False)
    return [] if along.is_ring else [trends.ends(along)]


def _has_averages(finding: Finding, by_axis: dict[Axis, OrderedAxis]) -> bool:
    return bool(finding.contrasts and finding.kind != "summits" and by_axis[finding.axis].statistic)


def _remark(findings: list[Finding], axes: list[OrderedAxis]) -> str:
    if not findings:
        return "There is nothing to report: no column rises, falls or peaks clearly."
    by_axis = {along.axis: along for along in axes}
    first = next((finding for finding in findings if _has_averages(finding, by_axis)), None)
    if first is None:
        return ""
    along = by_axis[first.axis]
    if first.kind == "group" or along.is_ring:
        over = f", against those of the other {along.noun}s"
    elif len(along.stretches) == STRETCHES:
        over = f" over a fifth of the {along.noun}s"
    else:
        over = f" over {len(along.stretches[-1])} or more {along.noun}s"
    shares = f" or shares of {along.noun}s" if along.table.matrix.types(along.across) else ""
    return f"{_FIGURES[along.statistic or 'mean']}{shares}{over}."
