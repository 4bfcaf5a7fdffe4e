"""The result of a recipe on one table. Every output is made from it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from reorder._support.references import full_citation
from reorder._support.wording import quoted
from reorder.analysis import authorship, stages
from reorder.analysis.arrangement import EARLIER, Arrangement
from reorder.analysis.carrying import absent_names, is_on_groups
from reorder.analysis.excerpt import Account, Excerpt
from reorder.analysis.methods import Paragraph, Subject, paragraph
from reorder.arrange.history import MANUAL
from reorder.assessment.covariate_tests import CovariateTest, covariate_tests, on_selection
from reorder.assessment.evidence import Evidence
from reorder.assessment.findings import findings_of, findings_of_tests
from reorder.assessment.findings.base import Description
from reorder.assessment.levels import judged_axis
from reorder.assessment.verdict import Assessment, Verdict
from reorder.errors import InputError
from reorder.exports.plotting import Plot
from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.methods.registry import DEFAULT_METHOD
from reorder.methods.run import seriate
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import choose_scale
from reorder.prepare.scales import Scaled
from reorder.prepare.steps import Prepared, fit
from reorder.prepare.suggestions import suggestions

if TYPE_CHECKING:
    from reorder.analysis.recipe import Recipe
    from reorder.assessment.run import Assessor
    from reorder.figures.matrix_picture import MatrixPicture

T = TypeVar("T")

_ON_THE_TABLE = ("seed", "axes", "same_order")  # the options that Auto's own order takes too


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """What `Recipe.run` returns: one table's order, with all that is said and drawn of it.

    The findings, the verdict and the methods paragraph are worked out when they are first used.

    Attributes
    ----------
    recipe : Recipe
        The choices that it was made by.
    matrix : Matrix
        The table after the recipe's steps, and before its scale.
    ordering : Ordering
        The order of that table, with its groups.
    findings : Description
        What the order shows, in the numbers of the table as it was read. See `describe`.
    verdict : Verdict or None
        Whether the pattern is real. If the order is not the one that "auto" finds unaided, the
        sentence says whose it is. It is None if neither axis may move.
    doubts : list of str
        Reasons to distrust the verdict, such as zeros that seem to stand for missing values.
    methods : str
        A paragraph for a paper on what was done, with the settings, the release and citations.
    references : list of str
        The works that the paragraph cites, in full.
    mismatches : list of str
        A sentence for each thing that the recipe names and this table lacks.

    Examples
    --------
    >>> import reorder
    >>> analysis = reorder.Recipe(settings={"row_groups": 2}).run(reorder.example("townships"))
    >>> analysis.verdict.sentence.partition(" (")[0]
    'You asked for 2 groups; Reorder itself finds 3 groups'
    """

    recipe: Recipe
    prepared: Prepared
    scaled: Scaled
    ordering: Ordering
    given_shape: tuple[int, int]
    account: Account | None = None  # of what an owner did before, if the table is an excerpt
    mismatches: Sequence[str] = ()
    # What was worked out already. The app fills it from its workers.
    known: dict[str, Any] = field(default_factory=dict)

    @staticmethod
    def of(recipe: Recipe, matrix: Matrix, excerpt: Excerpt | None = None) -> Analysis:
        fitted = fit(recipe.steps, stages.prepared(matrix, (), excerpt))
        recipe = replace(recipe, steps=fitted.steps)
        table = stages.prepared(matrix, recipe.steps, excerpt)
        mismatches = [*fitted.notes, *absent_names(recipe, table.matrix)]
        scaled = stages.scaled(table, recipe.scale, choose_scale(table.matrix))
        names = {*table.matrix.row_annotations, *table.matrix.col_annotations}
        if absent := [name for name in recipe.strips or () if name not in names]:
            raise InputError(
                f"The recipe draws the annotation {quoted(absent)}, which this table lacks. Give "
                "the second file that holds it, or take it out of the recipe's strips."
            )
        if recipe.arrangement:
            params = {**recipe.request, "scale": scaled.scale.name}
            is_found = bool(recipe.arrangement.found_by)
            found = recipe.arrangement.ordering_for(
                scaled, recipe.method, params if is_found else {}
            )
        elif recipe.method == MANUAL:
            raise InputError("This recipe is by hand, but holds no order. Choose a method.")
        else:
            found = seriate(table.matrix, recipe.method, **recipe.request)
        ordering = stages.finished(found, table.matrix, recipe)
        account = excerpt.account if excerpt else None
        mismatches += ordering.notes if recipe.method == MANUAL else []
        return Analysis(recipe, table, scaled, ordering, matrix.shape, account, mismatches)

    def __repr__(self) -> str:
        return "<Analysis: {}, {} × {}>".format(self.ordering.method, *self.matrix.shape)

    @property
    def matrix(self) -> Matrix:
        return self.prepared.matrix

    @property
    def findings(self) -> Description:
        if tests := self.tests:
            tested = self.matrix, self.scaled, self.ordering, tests, self._seed
            return self._once("findings", lambda: findings_of_tests(*tested))
        # An order that no method found does not say which axes are held.
        given = (
            self.scaled,
            replace(self.ordering, params={**self.ordering.params, "axes": self._axes}),
        )
        return self._once(
            "findings", lambda: findings_of(*given, self.evidence, self.axis, self._seed)
        )

    @property
    def tests(self) -> list[CovariateTest]:
        """Of the annotations by which an axis was sorted."""
        given = self.matrix, self.scaled, self.ordering.params
        return self._once("tests", lambda: covariate_tests(*given))

    @property
    def verdict(self) -> Verdict | None:
        return self._once("verdict", self._judge) if self.has_verdict else None

    @property
    def doubts(self) -> list[str]:
        return [each.reason for each in suggestions(self.prepared) if each.is_warning]

    @property
    def methods(self) -> str:
        return self._written.text

    @property
    def references(self) -> list[str]:
        return [full_citation(short) for short in self._written.cited]

    def plot(self) -> Plot:
        """Draw the table in this order, as the recipe says.

        Returns
        -------
        Plot
            A figure that shows itself in a notebook, and can be saved.

        Examples
        --------
        >>> import reorder
        >>> reorder.Recipe().run(reorder.example("townships")).plot().save("townships.svg")
        """
        if self.recipe.figure.intervals and self.has_verdict:
            self._once("intervals", self.work_out_intervals)
        return Plot(self.picture, self.recipe.figure)

    def keeping_order(self) -> Recipe:
        """Return the recipe with this order and these groups in it, for use on another table.

        There, each new row or column is placed beside the one that it most resembles.

        Returns
        -------
        Recipe
            The same choices, with an order that is taken as it is.

        Examples
        --------
        >>> import reorder
        >>> january = reorder.Recipe(method="fvs").run("site,oak,ash\\nA,1,2\\nB,9,8\\nC,4,5\\n")
        >>> february = january.keeping_order().run("site,oak,ash\\nA,7,7\\nB,1,1\\nC,4,5\\n")
        >>> february.ordering.apply(february.matrix).row_labels
        ('B', 'C', 'A')
        """
        kept = Arrangement.of(self.ordering, self.matrix, origin=EARLIER)
        options = {k: v for k, v in self.recipe.options.items() if not is_on_groups(k)}
        chosen = replace(self.recipe.copy(), settings={}, cuts={}, options=options)
        return replace(chosen, method=MANUAL, arrangement=replace(kept, pattern=None, details={}))

    @property
    def picture(self) -> MatrixPicture:
        from reorder.figures.matrix_picture import MatrixPicture, Pane

        return MatrixPicture(
            self.scaled, [Pane("", self.ordering, self.intervals)], self.recipe.strips
        )

    @property
    def intervals(self) -> Indices | None:
        """The rows' intervals, if they are worked out already and belong to this order."""
        found: Assessment | None = self.known.get("intervals")
        return found.row_intervals if found and not found.whose and found.axis == "rows" else None

    @property
    def has_verdict(self) -> bool:
        return self._axes != "none"

    @property
    def axis(self) -> Axis:
        """The axis that the verdict is about, and that the findings lead with."""
        return judged_axis(self.matrix, self._axes, self._same_order)

    @property
    def assessor(self) -> Assessor:
        from reorder.assessment.run import Assessor  # it loads SciPy

        return Assessor(self.matrix, self.scaled, self._seed, self._axes, self._same_order)

    @property
    def evidence(self) -> Evidence:
        """The test of structure. An excerpt keeps its owner's, which had the whole table."""
        account = self.account
        if account and not self.recipe.steps and list(account.tested_on) == self._tested_on:
            return account.evidence
        return self._once("evidence", lambda: self.assessor.evidence())

    def take_evidence_from(self, other: Analysis) -> None:
        """Spare a second test where only the order, its groups or its direction differ."""
        is_same = other.scaled is self.scaled and other._tested_on == self._tested_on
        if is_same and "evidence" in other.known:
            self.known["evidence"] = other.known["evidence"]
        if is_same and "tests" in other.known and other.ordering.params == self.ordering.params:
            self.known["tests"] = other.known["tests"]

    def as_excerpt(self) -> Excerpt:
        """Return what is on screen, with nothing that the steps left out."""
        table, account = self.prepared, self._whole_account
        # Made anew, so that neither keeps the reader's notes or the table that it came from.
        shown, own = (replace(each, notes=()) for each in (table.matrix, table.original))
        if table.correlated or not table.rescaled:
            return Excerpt(shown, account)
        return Excerpt(own, account, shown)

    def work_out(self, name: str) -> dict[str, Any]:
        """Work out "findings" or "verdict", and return all that is then known."""
        getattr(self, name)
        return self.known

    def work_out_intervals(
        self, progress: Callable[[float], object] = lambda _: None
    ) -> Assessment:
        """Return the verdict with its intervals and its picture of chance, which take longer."""
        verdict = self._once("verdict", self._judge)
        # Nobody sees the intervals of an order that is not on show.
        return self.assessor.assessment(verdict, 1 if verdict.whose else None, progress)

    @property
    def _seed(self) -> int:
        return self.recipe.options.get("seed", 0)

    @property
    def _axes(self) -> str:
        return self.recipe.options.get("axes", "both")

    @property
    def _same_order(self) -> bool:
        return self.recipe.options.get("same_order", False)

    @property
    def _tested_on(self) -> list[Any]:
        return [self.scaled.scale.name, self.axis, self._same_order, self._seed]

    @property
    def _written(self) -> Paragraph:
        given = self._whole_account, self.scaled, self.ordering, self.recipe
        return paragraph(Subject(*given, self.matrix, self.tests))

    @property
    def _whole_account(self) -> Account:
        """An owner's steps, if any, followed by the recipe's."""
        earlier, steps = self.account, self.prepared.steps
        return Account(
            earlier.shape if earlier else self.given_shape,
            [*(earlier.steps if earlier else ()), *map(str, steps)],
            [*(earlier.in_methods if earlier else ()), *(step.in_methods for step in steps)],
            self._tested_on,
            self.evidence,
            self.matrix.selections,
        )

    def _once(self, name: str, work_out: Callable[[], T]) -> T:
        if name not in self.known:
            self.known[name] = work_out()
        return self.known[name]

    def _judge(self) -> Verdict:
        recipe = self.recipe
        options = {k: v for k, v in recipe.options.items() if k in _ON_THE_TABLE}
        is_bent = any(
            v != "euclidean" and v
            for k, v in recipe.request.items()
            if k not in (*options, "scale")
        )
        own = self.ordering
        is_bent = is_bent or any(f"{axis}_gathered" in own.details for axis in AXES)
        if recipe.method != DEFAULT_METHOD or recipe.arrangement or is_bent:
            own = seriate(self.matrix, scale=recipe.scale, **options)
            if np.array_equal(own.order(self.axis)[::-1], self.ordering.order(self.axis)):
                own = own.reversed(self.axis)
        whose = authorship.whose(self.ordering, own, self.axis, recipe.request, recipe.arrangement)
        verdict = self.assessor.verdict(own, self.evidence)
        return replace(verdict, whose=whose, tests=self.tests, caveat=on_selection(self.matrix))
