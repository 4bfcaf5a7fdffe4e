"""The test of a covariate by which the user sorted an axis, and what the verdict says of it.

The values took no part in sorting that axis, so they can be tested against it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from reorder._support.wording import count, number, quote
from reorder.assessment.levels import SIGNIFICANCE
from reorder.assessment.mantel import Mantel, mantel_test
from reorder.matrix import NOUNS, Matrix
from reorder.methods.supervised import sorting
from reorder.methods.supervised.covariates import Covariate, covariates_of
from reorder.methods.supervised.permutation import FALSE_DISCOVERY_RATE
from reorder.methods.supervised.responses import (
    MOST_GROUPS,
    Responses,
    responses_to,
    without_covariate,
)
from reorder.prepare.items import items_of, with_same_order
from reorder.prepare.scales import Scaled

RATE = f"false discovery rate {FALSE_DISCOVERY_RATE:.0%}"


@dataclass(frozen=True, eq=False)
class CovariateTest:
    """A table has `responses`. A symmetric matrix has `mantel`, unless nothing in it varies."""

    covariate: Covariate
    responses: Responses | None = None
    mantel: Mantel | None = None
    moves_other_axis: bool = False

    @property
    def is_confirmed(self) -> bool:
        """Whether this test shows that something follows the covariate."""
        if self.responses:
            return not self.responses.is_retest and bool(self.responses.follows.any())
        return bool(self.mantel and self.mantel.p_value <= SIGNIFICANCE)

    @property
    def is_in_doubt(self) -> bool:
        """Whether lines passed a test whose assumption does not seem to hold."""
        return bool(self.is_confirmed and self.responses and self.responses.is_serial)

    @property
    def sentence(self) -> str:
        covariate = self.covariate
        verb = "sorted" if covariate.is_trend else "split"
        return f"You {verb} the {self._items} by {quote(covariate.name)}. {self.outcome}"

    @property
    def outcome(self) -> str:
        found, noun = self.responses, NOUNS[self.covariate.across]
        if not (found.tested if found else self.mantel):
            return f"That cannot be tested: {self._obstacle}."
        if found is None:
            return self._of_pairs
        if found.is_retest:
            return (
                f"The {noun}s shown were kept, out of {found.tests:,}, because they follow it, so "
                "they are not tested again."
            )
        if found.has_too_few_items:
            sample = "so many missing cells" if found.lacks_cells else f"only {self._sample}"
            return f"With {sample}, the {self._items} are too few to confirm any {noun}."
        following, lines = int(np.count_nonzero(found.follows)), count(found.tested, noun)
        verb = "follow{} it" if self.covariate.is_trend else "differ{} between the groups"
        some = f"Of {lines}, {following:,}" if following else f"No {noun}"
        if following == found.tested:
            some = {1: f"The one {noun} tested", 2: f"Both {noun}s"}.get(following, f"All {lines}")
        rate = f"{RATE}, out of {found.tests:,}" if found.selection.left_out else RATE
        doubt = f", if the {self._items} are independent" if self.is_in_doubt else ""
        return f"{some} {verb.format('s' * (following < 2))} beyond chance{doubt} ({rate})."

    @property
    def basis(self) -> str:
        """What the lines that the findings name have passed."""
        noun = NOUNS[self.covariate.across]
        if self.responses and self.responses.is_retest:
            name = quote(self.covariate.name)
            return f"These {noun}s were kept for following {name}, and are not tested again."
        return f"Each {noun} passed a permutation test ({RATE})."

    @property
    def caveats(self) -> list[str]:
        """What else a reader must know to take the outcome rightly."""
        found, noun = self.responses, NOUNS[self.covariate.across]
        if found is None or not found.tested or found.is_retest:
            return []
        said = []
        if not found.follows.any() and (found.has_too_few_items or found.fewest_discoveries > 1):
            needed = f"{found.fewest_discoveries:,} of the {count(found.tests, noun)} would"
            if found.fewest_discoveries > found.tested:
                needed = f"none can count. More {self._items} are needed."
            else:
                needed += " have to be flawless before any counted."
            said.append(
                f"Even a flawless {noun} arises by chance 1 time in "
                f"{number(1 / found.smallest_p)}, so {needed}"
            )
        if found.has_too_few_items and self.moves_other_axis:
            said.append(
                f"The {noun}s are placed by their tendency, which makes even noise look orderly."
            )
        if self.is_in_doubt:
            said.append(
                f"Neighbouring {self._items} resemble each other, as in a series. The test takes "
                f"them for independent, so more {noun}s may pass by chance than its rate allows."
            )
        if left_out := found.selection.left_out:
            said.append(
                f"The test allows for the {count(left_out, noun)} that you left out, since picking "
                f"{noun}s adds no evidence."
            )
        return said

    @property
    def why(self) -> str:
        covariate, found = self.covariate, self.responses
        name, lines = quote(covariate.name), f"{NOUNS[covariate.across]}s"
        inside = " inside their groups" if covariate.strata is not None else ""
        rest = "the inside of each group" if covariate.has_groups else "the ties"
        said = f"The {self._items} go by {name}{inside}, and the method orders only {rest}."
        if found and self.moves_other_axis and not found.has_too_few_items:
            how = "by whether they fall, peak or rise"
            how = how if covariate.is_trend else "by the group in which they are highest"
            said += f" The {lines} that follow {name} come first, {how}."
        return said

    @property
    def how_tested(self) -> str:
        covariate, found = self.covariate, self.responses
        inside = ", inside each group" if covariate.strata is not None else ""
        shuffled = f"{quote(covariate.name)} was shuffled among the {self._items}{inside}"
        if self.mantel:
            return f"{shuffled}, {self.mantel.permutations} times (a Mantel test)."
        if found is None or not found.tested:
            return self.outcome
        if found.is_retest:
            return (
                "A second test would only repeat the one by which they were picked. Undo that step "
                "to see it."
            )
        noun = NOUNS[covariate.across]
        times = "in every possible way" if found.is_exact else f"up to {found.permutations:,} times"
        assumption = (
            f"This takes the {self._items} for independent samples, which neighbours in time or "
            "space and repeated measurements often are not."
        )
        return " ".join(
            [
                f"{shuffled}, {times}, to see how often each {noun}'s ranks would follow it as "
                f"well by chance. Of the {noun}s that pass, about 1 in "
                f"{1 / FALSE_DISCOVERY_RATE:.0f} at most is expected to be chance.",
                *(() if self.is_in_doubt else (assumption,)),
                *self.caveats,
            ]
        )

    @property
    def _items(self) -> str:
        return f"{NOUNS[self.covariate.axis]}s"

    @property
    def _sample(self) -> str:
        sizes = self.covariate.sizes.tolist()
        return "{:,} against {:,}".format(*sizes) if len(sizes) == 2 else f"{sum(sizes):,}"

    @property
    def _obstacle(self) -> str:
        covariate, noun = self.covariate, NOUNS[self.covariate.axis]
        if len(covariate.levels) == 1:
            return f"every {noun} has the same entry"
        if not covariate.is_trend and covariate.sizes.max() == 1:
            return f"every {noun} is a group of its own"
        if not covariate.is_trend and len(covariate.levels) > MOST_GROUPS:
            return f"there are over {MOST_GROUPS} groups"
        if covariate.strata is not None:
            return "too little varies inside the groups that you kept together"
        return "too few values vary"

    @property
    def _of_pairs(self) -> str:
        assert self.mantel
        if self.mantel.smallest_p > SIGNIFICANCE:
            return f"With only {self._sample}, the {self._items} are too few for a test."
        alike = "that are near in it" if self.covariate.is_trend else "of one group"
        how = "closer to each other" if self.is_confirmed else "no closer to each other"
        return (
            f"{self._items.capitalize()} {alike} are {how} than chance would put them "
            f"(p = {self.mantel.p_value:.2g})."
        )


def covariate_tests(
    matrix: Matrix, table: Scaled, params: Mapping[str, Any]
) -> list[CovariateTest]:
    """Return a test for each axis that an order's `params` sort. `matrix` is not scaled."""
    covariates, seed = covariates_of(matrix, params), params.get("seed", 0)
    if covariates and (matrix.kind != "table" or params.get("same_order")):
        symmetric = with_same_order(table, True).matrix
        covariate = sorting.of_both_axes(covariates, symmetric, params)
        closeness = items_of(symmetric)[0].closeness
        return [CovariateTest(covariate, mantel=mantel_test(closeness, covariate, seed))]
    tests = []
    for covariate in covariates:
        found = responses_to(covariate, without_covariate(matrix, table, covariate).matrix, seed)
        moves = found.moves_lines and sorting.is_free(covariate.across, params)
        tests.append(CovariateTest(covariate, found, moves_other_axis=moves))
    return tests


def on_selection(matrix: Matrix) -> str:
    """Return a warning for any test of structure, if lines were kept for following a covariate."""
    return " ".join(
        f"The {noun}s were kept for following {quote(selection.following)}, so a pattern among "
        "them is no new evidence."
        for noun, selection in zip(NOUNS.values(), matrix.selections, strict=True)
        if selection.following
    )
