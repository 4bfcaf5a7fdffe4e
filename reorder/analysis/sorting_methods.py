"""The methods paragraph's sentences on an axis that was sorted by a covariate, and on its tests."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from reorder._support.wording import count, quote
from reorder.assessment.covariate_tests import CovariateTest
from reorder.matrix import NOUNS, Axis, Matrix
from reorder.methods.supervised.covariates import Covariate
from reorder.methods.supervised.permutation import FALSE_DISCOVERY_RATE, degree_for
from reorder.methods.supervised.responses import Responses

Cite = Callable[[str], str]


def placed_axes(tests: Sequence[CovariateTest]) -> set[Axis]:
    """Return those whose order and groups are not the method's."""
    sorted_axes = {test.covariate.axis for test in tests}
    return sorted_axes | {test.covariate.across for test in tests if test.moves_other_axis}


def sentences(tests: Sequence[CovariateTest], matrix: Matrix, cite: Cite) -> Iterator[str]:
    for test in tests:
        covariate, found = test.covariate, test.responses
        noun, blank = NOUNS[covariate.axis], int(np.count_nonzero(~covariate.known))
        inside = " within their groups" if covariate.strata is not None else ""
        last = f"; {count(blank, noun)} without an entry came last, untested" if blank else ""
        verb = "sorted" if covariate.is_trend else "grouped"
        yield f"The {noun}s were {verb} by {quote(covariate.name)}{inside}{last}."
        if mantel := test.mantel:
            alike = "closeness in rank" if covariate.is_trend else "shared group"
            is_part = mantel.items < covariate.sizes.sum()
            part = f" on {mantel.items:,} random {noun}s" if is_part else ""
            yield (
                f"The pairs' closeness was compared with their {alike} by a one-sided Mantel test"
                f"{part} ({cite('Mantel 1967')}; r = {mantel.correlation:.2f}, "
                f"p = {mantel.p_value:.2g}, {mantel.permutations} permutations{inside})."
            )
        elif found and found.is_retest:
            yield f"The {NOUNS[covariate.across]}s that had been selected were not tested again."
        elif found and found.tested:
            yield from _tests(found, matrix, cite)
        if found and test.moves_other_axis:
            yield _placing(found)


def _tests(found: Responses, matrix: Matrix, cite: Cite) -> Iterator[str]:
    covariate = found.covariate
    noun, item = NOUNS[covariate.across], NOUNS[covariate.axis]
    inside = " within those groups" if covariate.strata is not None else ""
    times = "all permutations" if found.is_exact else f"up to {found.permutations:,} permutations"
    known = f" of the {item}s in which it is known" if matrix.missing else f" of the {item}s"
    yield (
        f"Each of the {count(found.tested, noun)} that could be tested was tested against "
        f"{quote(covariate.name)} by {_statistic(covariate, matrix)}, with {times}{known}{inside}."
    )
    if matrix.provenance and covariate.line is None:
        steps = {step.name for step in matrix.provenance.steps}
        if "most_variable" in steps:
            yield (
                "The filter by variance ignored that annotation, and so leaves the tests valid "
                f"({cite('Bourgon, Gentleman and Huber 2010')})."
            )
    left_out, following = found.selection.left_out, int(np.count_nonzero(found.follows))
    among = f", counting the {count(left_out, noun)} left out by hand as tests" if left_out else ""
    passed = f"{following:,} were" if following > 1 else f"{following or 'none'} was"
    yield (
        f"At a false discovery rate of {FALSE_DISCOVERY_RATE:.0%} "
        f"({cite('Benjamini and Hochberg 1995')}){among}, {passed} significant."
    )
    if found.is_serial and following:
        yield (
            f"The residuals of neighbouring {item}s were correlated, which the tests do not allow "
            "for, so the true rate may be higher."
        )
    if found.has_too_few_items:
        yield f"With so few {item}s, no p-value could be below {found.smallest_p:.2g}."


def _statistic(covariate: Covariate, matrix: Matrix) -> str:
    said = "the Kruskal–Wallis statistic"
    if covariate.strata is not None:
        said = "the R² of its ranks within groups"
    if covariate.is_trend:
        degree = degree_for(int(covariate.sizes.sum()), len(covariate.levels))
        up_to = "up to " if matrix.missing else ""
        said = f"the R² of its ranks on a polynomial of degree {up_to}{degree}"
        said += " in that variable's ranks"
    if any(held and not held.ordered for held in matrix.types(covariate.across)):
        said += " (for unordered categories, Pillai's trace of their indicators)"
    return said


def _placing(found: Responses) -> str:
    lines = f"{NOUNS[found.covariate.across]}s"
    how = "the group with their highest mean rank"
    if found.covariate.is_trend:
        how = "whether their mean ranks fall, peak, rise or dip, and where"
    if found.has_too_few_items:
        return f"For description only, all {lines} were arranged by {how}."
    return f"{'The' if found.is_retest else 'The significant'} {lines} were arranged by {how}."
