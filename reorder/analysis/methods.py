"""The methods paragraph: only what was used, in the field's terms."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from reorder._support.references import ADAPTED_FROM
from reorder._support.version import VERSION
from reorder._support.wording import count, listing, quote, quoted
from reorder.analysis import sorting_methods
from reorder.analysis.arrangement import HAND, ORIGINS
from reorder.analysis.excerpt import Account
from reorder.arrange.history import MANUAL
from reorder.assessment.covariate_tests import CovariateTest, on_selection
from reorder.assessment.evidence import Evidence
from reorder.matrix import AXES, NOUNS, Axis, Matrix
from reorder.methods.base import Method
from reorder.methods.registry import BASELINES, DEFAULT_METHOD, METHODS
from reorder.ordering import Ordering
from reorder.prepare.distances import get_distance
from reorder.prepare.missing import STOOD_IN
from reorder.prepare.scales import AS_GIVEN, MIXED, Scaled

if TYPE_CHECKING:
    from reorder.analysis.recipe import Recipe

_TESTED_UNMIXED = "The tests that follow were made before that last transformation."
_MOST_NAMED = 12  # lines or groups that are named one by one
_DISTANCES = {
    "euclidean": "Euclidean distances",
    "manhattan": "Manhattan distances",
    "correlation": "correlation distances (1 − Pearson's r)",
    "cosine": "cosine distances",
    "jaccard": "Jaccard distances",
    "braycurtis": "Bray–Curtis dissimilarities",
}


@dataclass(frozen=True, eq=False)
class Subject:
    account: Account
    table: Scaled
    ordering: Ordering
    recipe: Recipe
    matrix: Matrix  # before its scale
    tests: Sequence[CovariateTest]

    @property
    def options(self) -> Mapping[str, Any]:
        return self.recipe.options

    @property
    def found_by(self) -> str:
        """The release that found the order, if that was an earlier one."""
        return self.recipe.arrangement.found_by if self.recipe.arrangement else ""

    @property
    def axes(self) -> Sequence[Axis]:
        """Those that have an order of their own."""
        return AXES[:1] if self.has_one_order else AXES

    @property
    def moved(self) -> list[Axis]:
        axes = self.options.get("axes", "both").replace("columns", "cols")
        return [axis for axis in AXES if axes in ("both", axis)]

    @property
    def has_one_order(self) -> bool:
        return self.table.matrix.kind != "table" or bool(self.options.get("same_order"))


@dataclass
class Paragraph:
    text: str = ""
    cited: list[str] = field(default_factory=list)  # the short citations, as they first appear

    def cite(self, short: str) -> str:
        if short not in self.cited:
            self.cited.append(short)
        return short


def paragraph(subject: Subject) -> Paragraph:
    written = Paragraph()
    n, p = subject.account.shape
    kind = "table" if subject.account.steps else subject.table.matrix.kind
    what = "table" if kind == "table" else f"{kind} matrix"
    sentences = [
        f"A {what} of {count(n, 'row')} and {count(p, 'column')} was analysed with Reorder "
        f"{VERSION} (random seed {subject.options.get('seed', 0)}).",
        *subject.account.in_methods,
        *_scale(subject.table, written),
        *[_TESTED_UNMIXED] * bool(subject.tests and subject.table.scale.base),
        *sorting_methods.sentences(subject.tests, subject.matrix, written.cite),
        *_order(subject, written),
        *_finishing(subject),
        *_test(subject.account.evidence, written),
        on_selection(subject.matrix),
    ]
    written.text = " ".join(filter(None, sentences))
    return written


def _scale(table: Scaled, written: Paragraph) -> Iterator[str]:
    scale = table.scale
    if table.logged:
        yield (
            f"Because of skewness above 2, {quoted(table.logged, _MOST_NAMED)} "
            f"{'was' if len(table.logged) == 1 else 'were'} log-transformed as log10(1 + x/u), "
            "where u is the first percentile of the positive values."
        )
    if table.matrix.typed_axis:
        yield from _categories(table, written)
    elif scale.base:
        yield scale.in_methods
    elif scale.name == "log":
        x = "x" if table.log_unit == 1 else f"x/{table.log_unit:.3g}"
        yield f"Values were log-transformed as log10(1 + {x})."
    elif scale.uses_shares:
        centred = ", and each column was then mean-centred" if scale.relative_to else ""
        yield (
            "Values were Hellinger-transformed to the square roots of their proportions of the row "
            f"total ({written.cite('Legendre and Gallagher 2001')}){centred}."
        )
    elif scale.name != AS_GIVEN:
        how = "standardised to z-scores" if scale.standardises else "mean-centred"
        yield f"Each {scale.relative_to} was {how}."


def _categories(table: Scaled, written: Paragraph) -> Iterator[str]:
    matrix, noun = table.matrix, NOUNS[table.matrix.typed_axis or "cols"]
    types = [*matrix.row_types, *matrix.col_types]
    ordered = sum(bool(held and held.ordered) for held in types)
    unordered = sum(bool(held and not held.ordered) for held in types)
    if ordered:
        yield f"In {count(ordered, noun)} of ordered categories, the levels were numbered in order."
    if not unordered:
        yield from [f"Each {noun} was standardised to z-scores."] * (table.scale.name == MIXED)
        return
    has_numbers = unordered < len(types)
    yield (
        f"The {'rows' if matrix.col_types else 'columns'} were compared as in factor analysis of "
        f"mixed data ({written.cite('Pagès 2004')})"
        + ("" if has_numbers else ", which here equals multiple correspondence analysis")
        + f": in {count(unordered, noun)} of unordered categories, each level became a centred "
        "indicator divided by the square root of its proportion"
        + (f", and any other {noun} was standardised to z-scores." if has_numbers else ".")
    )
    yield (
        f"The {noun}s were compared by the square roots of their RV coefficients with one another "
        f"({written.cite('Escoufier 1973')})."
    )


def _order(subject: Subject, written: Paragraph) -> Iterator[str]:
    ordering, moved = subject.ordering, subject.moved
    if ordering.method == MANUAL:
        grouped = [f"{count(k, 'group')} of {NOUNS[a]}s" for a, k in _groups(subject).items()]
        in_groups, pinned = f", in {listing(grouped)}" * bool(grouped), subject.recipe.arrangement
        if pinned is None or pinned.origin == HAND:
            yield f"The table was arranged by hand{in_groups}."
        else:
            yield f"The order was {ORIGINS[pinned.origin]}{in_groups}."
        if (pinned and pinned.origin != HAND) or any(
            n.startswith("Placed") for n in ordering.notes
        ):
            yield "Any new row or column was placed beside its nearest neighbour."
        return
    method = METHODS[ordering.method]
    if method.name == "input" or not moved:
        lead = "Otherwise, the" if subject.tests else "The"
        yield f"{lead} rows and the columns were left in the order given."
        moved = []
    else:
        for note in ordering.notes:
            if filled := STOOD_IN.fullmatch(note):
                cells, rule = filled["cells"], filled["rule"]
                verb = "were" if cells.endswith("s") else "was"
                yield f"For ordering only, {cells} {verb} imputed with {rule}."
        is_directed = ordering.details.get("is_directed")
        if subject.options.get("same_order") and not is_directed:
            yield "Each pair's two directions were averaged, so that both axes have one order."
        lines = listing(f"{NOUNS[axis]}s" for axis in moved)
        lines = f"Otherwise, {lines}" if subject.tests else lines.capitalize()
        if method.follows_links and "is_directed" not in ordering.details:
            yield f"{lines} were sorted by their totals."
        else:
            yield f"{lines} were ordered by {_method(subject, method, written)}."
        if is_directed and not ordering.details["is_proved"]:
            yield "In large components the minimum was sought by iterated local search, not proved."
        if method.name == DEFAULT_METHOD:
            yield from _auto(subject, written)
    for axis in AXES:
        if moved and axis not in moved:
            yield f"The {NOUNS[axis]}s were left in the order given."
        if within := subject.options.get(f"within_{axis}"):
            by = f"by {quote(within)}" if isinstance(within, str) else "in given groups"
            yield f"The {NOUNS[axis]}s were kept together {by}."
        is_cut = subject.recipe.cuts.get(axis, 1) > 1 and (ordering.tree(axis) or not subject.tests)
        if is_cut and (k := _groups(subject).get(axis)):
            yield f"The dendrogram of the {NOUNS[axis]}s was cut into {count(k, 'group')}."


def _finishing(subject: Subject) -> Iterator[str]:
    """Yield what the user did to a method's order."""
    for axis in subject.axes if subject.ordering.method != MANUAL else ():
        noun, gathered = NOUNS[axis], subject.ordering.details.get(f"{axis}_gathered", ())
        if gathered:
            made = listing(
                (f"{quote(name)} ({count(n, noun)})" for name, n in gathered), _MOST_NAMED
            )
            yield f"Chosen {noun}s were then gathered by hand, as {made}."
        shown = set(subject.ordering.group_names(axis).values()) - {name for name, _ in gathered}
        if named := [g.name for g in subject.recipe.groups.get(axis, ()) if g.name in shown]:
            yield f"Groups of {noun}s were named by hand: {quoted(named, _MOST_NAMED)}."
        if axis in subject.recipe.flipped:
            yield f"The order of the {noun}s was reversed."


def _method(subject: Subject, method: Method, written: Paragraph) -> str:
    said, params = method.term or quote(method.title), subject.ordering.params
    if subject.found_by:
        said += f" of release {subject.found_by}"
    if method.citation.startswith(ADAPTED_FROM):
        said += f" (adapted from {written.cite(method.citation.removeprefix(ADAPTED_FROM))})"
    elif method.citation and method.name != DEFAULT_METHOD:
        said += f" ({written.cite(method.citation)})"
    used = []
    distance = get_distance(subject.options.get("distance", "euclidean")).name
    is_implied = method.name == DEFAULT_METHOD and distance == "euclidean"
    if not (method.distances == "unused" or subject.has_one_order or is_implied):
        used.append(_DISTANCES[distance])
    for setting in method.settings:
        if (value := params.get(setting.name)) is None or (
            value == 0 and setting.default is not None
        ):
            continue
        if value == "ward":
            used.append(f"Ward's linkage ({written.cite('Ward 1963')})")
        else:
            used.append((setting.in_methods or f"{setting.name} set to {{}}").format(value))
    return f"{said}, with {listing(used)}" if used and method.reveals != BASELINES else said


def _auto(subject: Subject, written: Paragraph) -> Iterator[str]:
    details = subject.ordering.details
    are_points = details.get("view") in ("geometry", "unsigned")
    basis = "principal coordinates" if are_points else "principal components"
    if details.get("view") == "unsigned":
        basis += " of the absolute correlations"
    yield (
        f"It fits principal curves ({written.cite('Hastie and Stuetzle 1989')}) from several "
        f"starting orders to the leading {basis}, after shrinking their singular values "
        f"({written.cite('Gavish and Donoho 2017')}), and keeps "
        "the order in which neighbours best predict each other."
    )
    if by := [f"{NOUNS[axis]}s" for axis in AXES if details.get(f"{axis}_by_proportions")]:
        yield (
            f"The {listing(by)} were compared by their profiles, weighted as in correspondence "
            f"analysis ({written.cite('Hill 1974')})."
        )
    given = {axis for axis in AXES if subject.options.get(f"within_{axis}")}
    given |= sorting_methods.placed_axes(subject.tests)
    own = {axis: k for axis, k in _groups(subject).items() if axis not in given}
    if own:
        found = listing(f"{k} groups of {NOUNS[axis]}s" for axis, k in own.items())
        space = ""
        if details.get("has_communities"):
            cited = written.cite("Saade, Krzakala and Zdeborová 2014")
            space = f" on the eigenvectors of the Bethe Hessian ({cited})"
        yield (
            f"The {found} come from Ward's clustering ({written.cite('Ward 1963')}){space}, "
            "refined by k-means and as a Gaussian mixture."
        )
        chosen = [axis for axis in own if not subject.ordering.params.get(f"{axis[:-1]}_groups")]
        if chosen and not space:
            is_all = len(chosen) == len(own)
            which = "Their number" if is_all else f"The number for the {NOUNS[chosen[0]]}s"
            yield (
                f"{which} was chosen by the silhouette "
                f"({written.cite('Rousseeuw 1987')}) plus the modularity of the graph of nearest "
                f"neighbours ({written.cite('Newman and Girvan 2004')})."
            )


def _groups(subject: Subject) -> dict[Axis, int]:
    """Return how many the method found, before the user made any."""
    ordering = subject.ordering
    counts = {
        axis: ordering.details.get(f"{axis}_groups_found", len(ordering.group_names(axis)))
        for axis in subject.axes
    }
    return {axis: k for axis, k in counts.items() if k > 1}


def _test(evidence: Evidence, written: Paragraph) -> Iterator[str]:
    part = " of a random {:,} × {:,} part".format(*evidence.part) if evidence.part else ""
    yield (
        f"Structure was tested by comparing {evidence.compared_on}{part} with those of "
        f"{len(evidence.chance_strengths)} randomised copies (p = {evidence.permutation_p:.2g}; "
        f"{written.cite('Phipson and Smyth 2010')}). {evidence.null}"
    )
    if counts := evidence.deciding_counts:
        yield (
            "Cells were also tested against independence by G-tests with Bonferroni's correction "
            f"(for the table, {counts.freedom:,} degrees of freedom and {counts})."
        )
