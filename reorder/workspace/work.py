"""One person's work: a table, a recipe, the results so far, and the state of the pages."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from reorder._support.version import VERSION
from reorder.analysis import correspondence, direction, stages
from reorder.analysis.analysis import Analysis
from reorder.analysis.arrangement import ADJUSTED, EARLIER, HAND, Arrangement
from reorder.analysis.carrying import Links, is_on_groups
from reorder.analysis.recipe import Recipe
from reorder.arrange.axis_edits import in_sequence
from reorder.arrange.history import MANUAL, VIEWS, History, State
from reorder.errors import InputError
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Axis, Matrix
from reorder.methods.base import Method
from reorder.methods.registry import METHODS, TRIANGULAR
from reorder.methods.run import seriate
from reorder.metrics.registry import METRICS, ON_DIRECTED_LINKS, main_metrics
from reorder.ordering import Ordering
from reorder.permutations.exploration import Exploration
from reorder.prepare.own_order import free_axes
from reorder.prepare.same_order import has_same_items
from reorder.prepare.scale_choice import ScaleChoice, choose_scale
from reorder.prepare.scales import Scaled
from reorder.prepare.steps import Fitted, Prepared, Step
from reorder.ranking.choices import RankChoices
from reorder.workspace.data import Data
from reorder.workspace.revising import carry_over, first_methods

ORIGINAL, AUTO = "input", "auto"
_BY_HAND = Method(MANUAL, "By hand", "Your own order, from the Arrange page.", "", "")
_KEPT = Method(MANUAL, "As in the earlier file", "New rows stand beside their like.", "", "")

Caller = Callable[..., Any]  # calls its first argument with the rest, perhaps in another process


def call_here(function: Callable[..., Any], *arguments: Any) -> Any:
    return function(*arguments)


@dataclass
class Comparison:
    """The methods on the Compare page. The kept one's settings and cuts are the recipe's."""

    methods: list[str] = field(default_factory=list)
    settings: dict[str, dict[str, Any]] = field(default_factory=dict)
    cuts: dict[str, dict[str, int]] = field(default_factory=dict)
    more_metrics: list[str] = field(default_factory=list)
    origin: str = HAND  # of the arrangement by hand; one of ORIGINS
    before_zoom: list[str] = field(default_factory=list)  # the kept method, for each zoom

    def to_plain(self) -> dict[str, Any]:
        """Return it without the empty entries that merely looking at a method leaves behind."""
        plain = asdict(self)
        return plain | {k: {m: v for m, v in plain[k].items() if v} for k in ("settings", "cuts")}


@dataclass(frozen=True, eq=False)
class MethodRun:
    request: Mapping[str, Any]  # the keywords that it answers
    ordering: Ordering | None
    refusal: str = ""
    version: str = VERSION  # of the release that ran it


@dataclass(eq=False)
class Workspace:
    data: Data
    # Its reading is the data's, and its arrangement is in `histories`, with the earlier ones.
    recipe: Recipe = field(default_factory=Recipe)
    comparison: Comparison = field(default_factory=Comparison)
    results: dict[str, MethodRun] = field(default_factory=dict)
    # By the table's labels, so that one outlives a rescaling, and returns when a filter is undone.
    histories: dict[str, History] = field(default_factory=dict)
    exploration: Exploration = field(default_factory=Exploration)
    ranking: RankChoices = field(default_factory=RankChoices)
    notices: list[str] = field(default_factory=list, init=False)  # on the last change; not stored
    _finished: dict[str, tuple[object, Ordering]] = field(default_factory=dict, init=False)
    _arranged: tuple[State, Ordering] | None = field(default=None, init=False)
    _scaled: tuple[str, Scaled] | None = field(default=None, init=False)
    _analysed: tuple[object, Analysis] | None = field(default=None, init=False)

    @staticmethod
    def start(data: Data, steps: Sequence[Step] = (), methods: Sequence[str] = ()) -> Workspace:
        """Fresh work, with the free axes and a few methods chosen to suit the table."""
        workspace = Workspace(data, Recipe(steps=tuple(steps)))
        workspace.set_methods(methods or first_methods(workspace.matrix))
        workspace.set_axes(free_axes(workspace.matrix))
        workspace.set_same_order(has_same_items(workspace.matrix))
        return workspace

    @staticmethod
    def of(data: Data, analysis: Analysis) -> Workspace:
        """Return work that holds an analysis which was made of this data outside the app."""
        recipe = analysis.recipe
        work = Workspace(data, recipe, Comparison([recipe.method]))
        work.prepared, work._scaled = analysis.prepared, (recipe.scale, analysis.scaled)
        work.results[recipe.method] = MethodRun(recipe.request, analysis.ordering)
        shown = analysis.ordering
        work._finished[recipe.method] = (shown, True, _finishing(recipe)), shown
        work.comparison.origin = recipe.arrangement.origin if recipe.arrangement else HAND
        work._analysed = work._rests_on(shown, recipe), analysis
        return work

    def copy(self) -> Workspace:
        """Return the same work, which later changes to this one do not reach."""
        histories = {k: History(list(h.states), h.position) for k, h in self.histories.items()}
        pages = deepcopy(self.exploration), deepcopy(self.ranking)
        chosen = self.recipe.copy(), deepcopy(self.comparison)
        return Workspace(self.data, *chosen, dict(self.results), histories, *pages)

    def revised(
        self,
        data: Data | None = None,
        steps: Sequence[Step] | None = None,
        call: Caller = call_here,
    ) -> Workspace:
        """Return the same choices for a corrected or differently prepared table.

        Its `notices` name those that could not be kept. Raises InputError, leaving this workspace
        as it is, if a step does not apply.
        """
        new = self.copy()
        new.data, new.results = data or self.data, {}
        new.recipe.steps = tuple(self.steps if steps is None else steps)
        new.recipe.direction = self.shown_direction()
        new.prepare_by(call)
        carry_over(new, self)
        return new

    def refitted(self, fitted: Fitted, call: Caller = call_here) -> Workspace:
        """Return the work with these steps, and with the notes on how they were fitted."""
        new = self.revised(steps=fitted.steps, call=call)
        new.notices[:0] = fitted.notes
        return new

    def links_from(self, old: Workspace) -> Links:
        """Return which of this table's rows and columns are which of another's."""
        given = old.prepared, old.data.matrix, self.prepared, self.data.matrix
        return correspondence.links(*given, is_same_file=self.data.has_lines_of(old.data))

    def shown_direction(self, flipping: Axis | None = None) -> dict[str, Sequence[str]]:
        """Return the recipe's direction, brought up to date with the order on show."""
        wanted, shown = dict(self.recipe.direction), self.grouped(self.kept)
        for axis in AXES if shown and self.kept != MANUAL else ():
            if shown and direction.is_arbitrary(axis, self.recipe.options, self.kept):
                order = (shown.reversed(flipping) if flipping else shown).order(axis)
                labels = self.matrix.labels(axis)
                wanted[axis] = direction.remembered(wanted.get(axis, ()), order, labels)
        return wanted

    def prepare_by(self, call: Caller) -> None:
        """Apply the steps now, through `call`. They can take much time and memory."""
        if self.steps:
            bare = stages.without_records(self.data.matrix)
            self.prepared = call(stages.prepared, bare, self.steps, self.data.excerpt)

    @property
    def steps(self) -> tuple[Step, ...]:
        return self.recipe.steps

    @property
    def figure(self) -> FigureStyle:
        return self.recipe.figure

    @property
    def unprepared(self) -> Prepared:
        """The table that the first step gets."""
        return stages.prepared(self.data.matrix, (), self.data.excerpt)

    @cached_property
    def prepared(self) -> Prepared:
        return stages.prepared(self.data.matrix, self.steps, self.data.excerpt)

    @cached_property
    def matrix(self) -> Matrix:
        """The table after its steps, with the records behind it."""
        table, records = self.prepared.matrix, self.data.matrix.records
        if records is None:
            return table
        return self.data.matrix if self.prepared.is_as_read else replace(table, records=records)

    @cached_property
    def scale_choice(self) -> ScaleChoice:
        return choose_scale(self.matrix)

    @property
    def scaled(self) -> Scaled:
        """What is coloured, ordered and measured. The same object until the scale changes."""
        name = self.recipe.scale
        if self._scaled is None or self._scaled[0] != name:
            self._scaled = name, stages.scaled(self.prepared, name, self.scale_choice)
        return self._scaled[1]

    @property
    def scale_sentence(self) -> str:
        return stages.scale_sentence(self.scaled, self.scale_choice)

    def set_scale(self, name: str) -> None:
        """Limits and selections that were in the old scale's unit go."""
        self.recipe.scale, self.figure.low, self.figure.high = name, None, None
        if self.exploration.source in AXES:
            self.exploration.other_numbers()

    @property
    def axes(self) -> str:
        """Those that may move."""
        return self.recipe.options.get("axes", "both")

    def set_axes(self, axes: str) -> None:
        """An axis that is held cannot be grouped."""
        shared = self.recipe.options
        shared.pop("axes", None)
        if axes != "both":
            shared["axes"] = axes
        for axis in AXES:
            if axes not in ("both", axis):
                shared.pop(f"within_{axis}", None)
                shared.pop(f"{axis}_by", None)
                shared.pop(f"{axis[:-1]}_group_order", None)

    @property
    def same_order(self) -> bool:
        """Whether both axes of a square table get one order."""
        return "same_order" in self.recipe.options

    def set_same_order(self, is_same: bool) -> None:
        self.recipe.options.pop("same_order", None)
        if is_same:
            self.recipe.options["same_order"] = True

    @cached_property
    def _as_given(self) -> Ordering:
        return Ordering.identity(self.matrix.shape)

    @cached_property
    def labels_key(self) -> str:
        labels = [self.matrix.row_labels, self.matrix.col_labels, self.matrix.kind == "table"]
        return hashlib.sha256(json.dumps(labels).encode()).hexdigest()[:16]

    @property
    def history(self) -> History | None:
        """The arrangement made by hand, if there is one."""
        return self.histories.get(self.labels_key)

    def keep_history(self, history: History, is_rearranged: bool = True) -> None:
        """Remember it. Only a change of the order, its glue or its groups makes it the kept one."""
        if not is_rearranged:
            if not self.history:
                self.histories[VIEWS] = history.without_lines()
            return
        self.histories[self.labels_key] = history
        if self.comparison.origin == EARLIER:
            self.comparison.origin = ADJUSTED
        if MANUAL not in self.methods:
            self.methods.append(MANUAL)
        self.keep(MANUAL)

    def drop_history(self) -> None:
        """Forget the arrangement by hand of this form of the table."""
        if self.histories.pop(self.labels_key, None):
            self.set_methods([name for name in self.methods if name != MANUAL], self.kept)

    def state_of(self, method: str) -> State:
        """Return a result as the start of an arrangement by hand, in the view chosen so far."""
        return self.state_for(self.grouped(method) or self._as_given)

    def state_for(self, ordering: Ordering) -> State:
        opened = State.of(ordering)
        if VIEWS in self.histories:
            opened = opened.with_view({**self.histories[VIEWS].state.view, "high": None})
        return opened if self.matrix.kind == "table" else replace(opened, cols=opened.rows)

    def put_in_order(self, orders: Mapping[Axis, Sequence[int]]) -> None:
        """Set some rows or columns side by side in the kept order, as a change made by hand.

        An arrangement in which the user has made groups is continued, whichever result is kept.
        """
        history = self.history or History([self.state_of(self.kept)])
        has_groups = any(history.state.line(axis).has_own_groups for axis in AXES)
        start = history.state if has_groups or self.kept == MANUAL else self.state_of(self.kept)
        lines = {axis: start.line(axis) for axis in AXES}
        lines |= {axis: in_sequence(lines[axis], items) for axis, items in orders.items() if items}
        cols = lines["cols" if self.matrix.kind == "table" else "rows"]
        history.push(history.state.with_lines(lines["rows"], cols))
        self.keep_history(history)

    @property
    def methods(self) -> list[str]:
        """Those that are compared."""
        return self.comparison.methods

    def method(self, name: str) -> Method:
        """Return a result's description, which for the arrangement says where it came from."""
        return _KEPT if name == MANUAL and self.comparison.origin != HAND else method_of(name)

    def set_methods(self, names: Sequence[str], kept: str | None = None) -> None:
        """Compare these, and keep `kept` if it is still there, or else the first."""
        self.comparison.methods = list(names)
        offered = [*names, ORIGINAL]
        self.keep(kept if kept and kept in offered else offered[0])

    @property
    def kept(self) -> str:
        """The method whose order is shown first and downloaded, even if it fails."""
        return self.recipe.method

    def keep(self, method: str) -> None:
        recipe, others = self.recipe, self.comparison
        others.settings[recipe.method], others.cuts[recipe.method] = recipe.settings, recipe.cuts
        recipe.settings, recipe.cuts = others.settings.pop(method, {}), others.cuts.pop(method, {})
        recipe.method = method

    def settings_of(self, method: str) -> dict[str, Any]:
        """Return a method's own settings, to be read or changed."""
        others = self.comparison.settings
        return self.recipe.settings if method == self.kept else others.setdefault(method, {})

    def cuts_of(self, method: str) -> dict[str, int]:
        """Return the groups that are asked of a method's dendrograms, to be read or changed."""
        return (
            self.recipe.cuts if method == self.kept else self.comparison.cuts.setdefault(method, {})
        )

    def request(self, method: str) -> dict[str, Any]:
        """The keywords of `seriate`."""
        return dict(replace(self.recipe, settings=self.settings_of(method)).request)

    def is_ready(self, method: str) -> bool:
        known = self.results.get(method)
        return method in (ORIGINAL, MANUAL) or (
            known is not None and known.request == self.request(method)
        )

    def compute(self, method: str) -> None:
        """Here and now. The app uses its workers instead."""
        request = self.request(method)
        try:
            self.results[method] = MethodRun(
                deepcopy(request), seriate(self.matrix, method, **request)
            )
        except InputError as error:
            self.results[method] = MethodRun(request, None, str(error))

    def forget(self, method: str) -> None:
        """Drop a method's result, so that it is run again."""
        self.results.pop(method, None)

    def ordering(self, method: str) -> Ordering | None:
        """The method's current result, if it is ready and was not refused."""
        if method not in self.results and method in (ORIGINAL, MANUAL):
            return self._as_given if method == ORIGINAL else self._by_hand()
        return self.results[method].ordering if self.is_ready(method) else None

    def _by_hand(self) -> Ordering | None:
        """The same object for as long as the arrangement is the same, since scores go by it."""
        state = self.history and self.history.state
        if state and not (self._arranged and self._arranged[0].has_lines_of(state)):
            self._arranged = state, state.ordering_for(self.matrix)
        return self._arranged and self._arranged[1]

    def grouped(self, method: str) -> Ordering | None:
        """The same, with the user's groups and direction. One object for as long as they stay."""
        if (found := self.ordering(method)) is None:
            return None
        recipe, is_kept = replace(self.recipe, cuts=self.cuts_of(method)), method == self.kept
        rests_on = found, is_kept, _finishing(recipe)
        if self._finished.get(method, (None,))[0] != rests_on:
            self._finished[method] = rests_on, stages.finished(found, self.matrix, recipe, is_kept)
        return self._finished[method][1]

    @property
    def analysis(self) -> Analysis | None:
        """The source of every output, once the kept order is there."""
        ordering, recipe = self.grouped(self.kept), self.recipe.copy()
        if ordering is None:
            return None
        names = {*self.matrix.row_annotations, *self.matrix.col_annotations}
        recipe.strips = recipe.strips and [name for name in recipe.strips if name in names]
        if self.kept in (ORIGINAL, MANUAL):  # no method runs, so none gathers groups
            recipe.options = {k: v for k, v in recipe.options.items() if not is_on_groups(k)}
        recipe.reading = dict(self.data.reading) if self.data.file is not None else {}
        rests_on = self._rests_on(ordering, recipe)
        if self._analysed is None or self._analysed[0] != rests_on:
            pinned, shape = replace(recipe, arrangement=self._arrangement()), self.data.matrix.shape
            given = self.prepared, self.scaled, ordering, shape, self.data.account
            new = Analysis(pinned, *given)
            if self._analysed:
                new.take_evidence_from(self._analysed[1])
            self._analysed = rests_on, new
        known = self._analysed[1]
        return replace(known, recipe=replace(recipe, arrangement=known.recipe.arrangement))

    def _rests_on(self, ordering: Ordering, recipe: Recipe) -> object:
        """The figure's choices change nothing that was worked out."""
        return ordering, self.scaled, recipe.request, self.comparison.origin

    def _arrangement(self) -> Arrangement | None:
        """Return the order itself, if no method would find it again. Of all the methods, only
        Auto gives other orders from one release to the next."""
        found = self.ordering(self.kept)
        if found and self.kept == MANUAL:
            return Arrangement.of(found, self.matrix, origin=self.comparison.origin)
        if found and self.kept == AUTO and (version := self.results[AUTO].version) != VERSION:
            return Arrangement.of(found, self.matrix, version)
        return None

    def metrics(self) -> list[str]:
        wanted = [*main_metrics(self.matrix), *self.comparison.more_metrics]
        if self.same_order and TRIANGULAR in self.methods:
            wanted.insert(1, "links_back")
        return [name for name in dict.fromkeys(wanted) if self.can_measure(name)]

    def can_measure(self, metric: str) -> bool:
        """A scale that measures from an average leaves no cell empty, and so hides the links."""
        hides_links = metric in ON_DIRECTED_LINKS and self.scaled.scale.relative_to
        return not (hides_links or METRICS[metric].obstacle(self.scaled.matrix))

    @property
    def distance(self) -> str:
        return self.recipe.options.get("distance", "euclidean")

    def choices(self) -> tuple[object, ...]:
        """Equal for two states in which the user has chosen the same."""
        plain = [self.recipe, self.comparison.to_plain(), self.exploration, self.ranking]
        shown = self.history or self.histories.get(VIEWS)
        return self.data, json.dumps(plain, default=vars), shown and shown.state

    def fingerprint(self) -> tuple[object, ...]:
        """Equal for two states that a save would not tell apart."""
        return *self.choices(), [result.ordering for result in self.results.values()]


def _finishing(recipe: Recipe) -> object:
    """Return a copy of what `stages.finished` reads."""
    chosen = recipe.cuts, recipe.direction, recipe.groups, recipe.options
    return [{**each} for each in chosen], list(recipe.flipped)


def titled(style: FigureStyle, title: str) -> FigureStyle:
    """Return the style with the table's name for a title, until the user gives one."""
    return style if style.title is not None else replace(style, title=title)


def method_of(name: str) -> Method:
    """A result's description. The one made by hand is shown like any method's."""
    return _BY_HAND if name == MANUAL else METHODS[name]
