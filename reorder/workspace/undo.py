"""One Undo for every choice. It watches the work, so no control has to report what it did."""

from dataclasses import dataclass, field, fields
from weakref import WeakKeyDictionary

from reorder.workspace.work import Caller, Workspace, call_here

_MOST_UNDOS = 100
_MOST_CELLS = 50_000_000  # in earlier readings of the file, each of which is a whole table
_TYPED = {"title", "subtitle", "caption", "legend_title"}  # these change with every letter
_CHANGES = {
    "data": "how the file is read, or a second file",
    "method": "the method",
    "scale": "the scale",
    "groups": "a group",
    "flipped": "the flip",
    "direction": "the flip",
    "by hand": "the arrangement by hand",
    "cuts": "the number of groups",
    "settings": "the method's settings",
    "options": "the sorting",
    "comparison": "the compared methods",
}


@dataclass
class Undo:
    """Each entry is a copy of the work. It holds the orders that were found, but no table of its
    own, since the steps are quick to apply again."""

    states: list[Workspace] = field(default_factory=list)
    position: int = -1
    # What each state's steps did, which only applying them tells.
    _said: WeakKeyDictionary[Workspace, list[str]] = field(default_factory=WeakKeyDictionary)
    _last: Workspace | None = None

    def watch(self, work: Workspace) -> None:
        """Record the work if a choice differs from when it was last seen."""
        changed: set[str] = set()
        if self.states and not (changed := _differences(self.states[self.position], work)):
            self.states[self.position].results = dict(work.results)
            return
        if self._last is work:  # they were about the change before this one
            work.notices.clear()
        self._last = work
        is_typing = self.position > 0 and changed <= _TYPED and changed == self._changed(-1)
        self.states[self.position + (not is_typing) :] = [work.copy()]
        self._said[self.states[-1]] = list(map(str, work.prepared.steps))
        while len(self.states) > _MOST_UNDOS or self._cells_held() > _MOST_CELLS:
            del self.states[0]
        self.position = len(self.states) - 1

    def can_go(self, by: int) -> bool:
        """−1 undoes, and 1 redoes."""
        return 0 <= self.position + by < len(self.states)

    def what(self, by: int) -> str:
        """Return in a few words what going this way would undo or redo."""
        before, after = (self.states[k] for k in sorted((self.position, self.position + by)))
        if added := [k for k, step in enumerate(after.steps) if step not in before.steps]:
            return self._said[after][added[-1]]
        changed = self._changed(by)
        if "steps" in changed and "data" not in changed:
            return "the removal of a step"
        return next((said for name, said in _CHANGES.items() if name in changed), "the figure")

    def go(self, by: int, work: Workspace, call: Caller = call_here) -> Workspace:
        """Return the work as it was one change before or after `work`."""
        self.watch(work)
        if not self.can_go(by):
            return work
        other = self.states[self.position + by].copy()
        if other.data is work.data and other.steps == work.steps:
            # What was explored on other pages is no part of what is undone.
            other.prepared, other.exploration = work.prepared, work.exploration
            other.ranking, other.results = work.ranking, work.results | other.results
        else:
            other.prepare_by(call)
        self.position, self._last = self.position + by, other
        return other

    def _changed(self, by: int) -> set[str]:
        return _differences(self.states[self.position], self.states[self.position + by])

    def _cells_held(self) -> int:
        earlier = {state.data for state in self.states} - {self.states[-1].data}
        return sum(data.matrix.values.size for data in earlier)


def _differences(one: Workspace, other: Workspace) -> set[str]:
    def parts(work: Workspace) -> dict[str, object]:
        recipe = {f.name: getattr(work.recipe, f.name) for f in fields(work.recipe)}
        style = {f"figure {k}" if k not in _TYPED else k: v for k, v in vars(work.figure).items()}
        by_hand = {key: history.state for key, history in work.histories.items()}
        rest = {"data": work.data, "comparison": work.comparison.to_plain(), "by hand": by_hand}
        return recipe | style | rest | {"figure": None}

    before, after = parts(one), parts(other)
    return {name for name in before if before[name] != after[name]}
