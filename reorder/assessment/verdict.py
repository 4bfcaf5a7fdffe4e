"""The outcome of an assessment, in figures and in words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from reorder._support.wording import listing, quoted
from reorder.assessment.covariate_tests import CovariateTest
from reorder.assessment.evidence import Evidence
from reorder.assessment.levels import COVERAGE
from reorder.matrix import NOUNS, Axis, Floats, Indices, Matrix
from reorder.ordering import Ordering

# With B copies the smallest p-value is 1 / (B + 1), so fewer can never reach the 5% level.
FEWEST_COPIES = 19

_SHAPES = {
    "band": "a sequence, each like its neighbours (a band)",
    "ring": "a cycle, in which the last is like the first again (a ring)",
    "gradient": "one scale, from one extreme to the other (a gradient)",
}
_CANDIDATES = {
    "trend": "the main trend",
    "circle": "the angle around the two main trends",
    "chain": "a chain of near neighbours",
    "route": "a route through small groups",
    "path": "the shortest path",
    "series": "a path on which nearly every row stands between its two nearest",
}
_POLISHES = {
    "outliers": "Cells that are far off were then given less weight.",
    "counts": "Each row was then placed where its counts are most likely.",
}


@dataclass(frozen=True, eq=False, repr=False)
class Verdict:
    """Whether a table's pattern is real, and what shape it has. `str()` gives its sentence.

    Attributes
    ----------
    pattern : str
        The shape of the rows: "band", "ring", "gradient" or "clusters". It is "cloud" if the
        table has structure but none of these is proved, and "none" if it could be chance.
    p_value : float
        (b + 1) / (B + 1), where b of the B copies without structure came out at least as
        orderly as the table. Where only a small table's counts show structure, it is theirs.
    is_real : bool
        Whether the p-value is at most 0.05.
    sentence : str
        The verdict in words. If an axis was sorted with `rows_by` or `cols_by`, it says what
        follows that annotation, while `pattern`, `p_value` and `is_real` still ignore it.
    why, how_tested : str
        In words, why this order won, and how the test was made.
    ordering : Ordering
        The order that was judged.
    method : str or None
        Which of the candidate orders that "auto" tries won.
    axis : {"rows", "cols"}
        The axis that was judged. If it is "cols", read "columns" for "rows" below.
    outliers : dict
        The labels of the rows that are far from all others, by their positions.
    is_cloud : bool
        Whether the rows have no more shape than a Gaussian cloud with the same covariance.
    strength : float
        The test's statistic, in standard deviations from its mean over the table and its copies.
    chance_strengths : ndarray
        The same statistic in each copy.
    null : str
        How the copies were made.

    Examples
    --------
    >>> import reorder
    >>> reorder.Recipe().run(reorder.example("townships")).verdict.pattern
    'clusters'
    """

    ordering: Ordering
    evidence: Evidence
    axis: Axis = "rows"
    is_cloud: bool = False
    outliers: Mapping[int, str] = field(default_factory=dict)
    whose: str = ""  # a clause on the order that is shown, if that is not `ordering`
    # Of the covariates by which the order that is shown was sorted. They then make the sentence.
    tests: Sequence[CovariateTest] = ()
    caveat: str = ""  # why a pattern was to be expected, if it was

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.pattern}, p = {self.p_value:.2g}>\n{self.sentence}"

    def __str__(self) -> str:
        return self.sentence

    @property
    def p_value(self) -> float:
        return self.evidence.p_value

    @property
    def is_real(self) -> bool:
        return self.evidence.is_real

    @property
    def strength(self) -> float:
        return self.evidence.strength

    @property
    def chance_strengths(self) -> Floats:
        return np.array(self.evidence.chance_strengths)

    @property
    def null(self) -> str:
        return self.evidence.how_copied

    @property
    def pattern(self) -> str:
        if not self.is_real:
            return "none"
        is_shapeless = self.is_cloud or self.evidence.deciding_counts
        return "cloud" if is_shapeless else self.ordering.pattern or "none"

    @property
    def method(self) -> str | None:
        """The candidate that won."""
        return next(iter(self.ordering.details.get("candidates", ())), None)

    @property
    def sentence(self) -> str:
        if self.tests:
            return " ".join(test.sentence for test in self.tests)
        return self._on_structure(self.whose)

    def _on_structure(self, whose: str) -> str:
        if self.caveat and self.is_real:
            return f"{whose}. {self.caveat}" if whose else self.caveat
        p, items = f"p = {self.p_value:.2g}", f"{NOUNS[self.axis]}s"
        counts = self.evidence.deciding_counts
        if (copies := len(self.chance_strengths)) < FEWEST_COPIES and not counts:
            return (
                f"No verdict: no pattern can be told from chance with fewer than {FEWEST_COPIES} "
                f"copies, and this test had {copies} ({p})."
            )
        verb = "is" if len(self.outliers) == 1 else "are"
        more = f" {quoted(self.outliers.values(), 3)} {verb} far from all other {items}."
        more = more if self.outliers else ""
        start = "that "
        if counts:
            found = (
                f"the {items} differ in their proportions beyond counting noise, if these are "
                f"counts ({counts}). They are too few to prove a shape."
            )
        elif self.pattern == "none":
            chance = "places scattered over a map" if self.evidence.is_map else "chance alone"
            start, found = "", f"no clear pattern: {chance} could look this orderly ({p})."
        elif self.pattern == "cloud":
            found = f"the values are linked ({p}), but the {items} form a cloud, "
            found += "with no line, ring or groups."
            found += "" if whose else f" The order only keeps like {items} near each other."
        else:
            start, more = "", ""
            form = "" if whose else f"the {items} form "
            found = f"{form}{self._shape}, and that is unlikely to be chance ({p})."
            if self.evidence.has_only_totals:
                more = f" Taken as counts, the {items} differ only in their totals."
        if whose:
            return f"{whose}; Reorder itself finds {start}{found}{more}"
        return f"{found[0].upper()}{found[1:]}{more}"

    @property
    def _shape(self) -> str:
        groups, details = self.ordering.groups(self.axis), self.ordering.details
        if groups is None:
            return _SHAPES[self.pattern]
        if self.pattern != "clusters":
            return f"{_SHAPES[self.pattern]}, in {groups.max() + 1} groups"
        place = " along a line" if details.get("is_sequence") else ""
        return f"{groups.max() + 1} groups (clusters){place}"

    @property
    def why(self) -> str:
        """Which candidate won, and by how much."""
        details = self.ordering.details
        if self.tests:
            unaided = "" if self.caveat else self._on_structure("That was your choice")
            return " ".join([*(test.why for test in self.tests), unaided]).strip()
        if self.method is None:
            return "There was nothing to order."
        shares = {
            _CANDIDATES[name]: f"{max(0, x):.0%}" for name, x in details["candidates"].items()
        }
        winner, *others = shares
        text = (
            f"{'Reorder’s own' if self.whose else 'The'} order comes from {winner}: in it, "
            f"neighbouring {NOUNS[self.axis]}s predict {shares[winner]} of the variation."
        )
        if others:
            text += (
                f" The others tried were {listing(f'{name} ({shares[name]})' for name in others)}."
            )
        return " ".join([text, *self.ordering.notes, _POLISHES.get(details["polish"], "")]).strip()

    @property
    def how_tested(self) -> str:
        if self.tests:
            return " ".join(test.how_tested for test in self.tests)
        evidence = self.evidence
        said = (
            f"Your table was compared with {len(self.chance_strengths)} copies without structure, "
            f"and {evidence.as_orderly or 'none'} of them came out as orderly. {self.null} "
        )
        if evidence.deciding_counts:
            return said + (
                "That cannot show much in so small a table, so each cell was also compared with "
                "what the totals predict, allowing for the number of cells."
            )
        return said + (
            "A shape is named only if it also fits clearly better than in a Gaussian cloud with "
            "the same covariance."
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Assessment(Verdict):
    """What `assess` returns: a Verdict, with how sure each place is and a picture of chance.

    Attributes
    ----------
    row_intervals : ndarray of shape (n, 2)
        For each row of the table as given, the first and the last place, from 0, between which
        it stayed in 90% of the repeats.
    how_sure : str
        In words, what the intervals mean.
    chance_copy : Matrix
        One copy without structure, on the table's scale, to show what chance looks like.
    chance_ordering : Ordering
        The order that "auto" gives that copy.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.generate("clusters", 40, 20, noise=0.1)
    >>> verdict = reorder.assess(table, copies=19, resamples=2)
    >>> verdict.pattern, verdict.is_real, verdict.row_intervals.shape
    ('clusters', True, (40, 2))
    """

    row_intervals: Indices
    chance_copy: Matrix
    chance_ordering: Ordering

    @property
    def how_sure(self) -> str:
        typical = int(np.median(self.row_intervals[:, 1] - self.row_intervals[:, 0])) + 1
        return (
            f"The bar beside each row covers the places that it took in {COVERAGE:.0%} of repeats "
            f"with a fifth of the columns left out: typically {typical:,} of "
            f"{len(self.row_intervals):,}. The longer the bar, the less sure the place."
        )
