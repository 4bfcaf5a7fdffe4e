"""Open what earlier releases stored, with the picture that it had. See docs/sessions.md."""

from dataclasses import replace
from typing import Any

from reorder.io.questions import TWIN_NAMES, UNNAMED_RECORDS
from reorder.matrix import AXES, Matrix
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC
from reorder.workspace.work import ORIGINAL, Workspace

FIRST_VERSION = "0.1.0"  # of formats 1 and 2, whose orders are not marked with their release
_WITH_RECIPE = 3  # the first format that has one


def in_current_layout(state: dict[str, Any]) -> dict[str, Any]:
    """Return the state with its choices in a recipe. Its format still says where it came from."""
    if state["format"] >= _WITH_RECIPE:
        return state
    old = state["settings"]
    offered = [*old["methods"], ORIGINAL]
    kept = old["kept"] if old["kept"] in offered else offered[0]
    settings, cuts, scale = dict(old["per_method"]), dict(old["cuts"]), old.get("scale", AS_GIVEN)
    recipe = {
        "reorder_recipe": 1,
        "steps": state["steps"],
        "scale": scale,
        "method": kept,
        "settings": settings.pop(kept, {}),
        "options": old["shared"],
        "cuts": cuts.pop(kept, {}),
        "strips": old["strips"],
        "figure": state["figure"],
    }
    compared = {name: old[name] for name in ("methods", "more_metrics")}
    return state | {
        "data": state["data"] | {"questions": list(map(_question, state["data"]["questions"]))},
        "recipe": recipe,
        "scale": scale,
        "comparison": compared | {"settings": settings, "cuts": cuts},
    }


def keep_the_picture(work: Workspace, stored_format: int, scale: str) -> None:
    """Hold the work to the scale that it was drawn on, whatever this release would choose."""
    recipe = work.recipe
    # Earlier formats do not say who chose the scale, and nobody could overrule Auto's own choice.
    if recipe.scale == AUTOMATIC or stored_format < _WITH_RECIPE:
        recipe.scale = AUTOMATIC if work.scale_choice.name == scale else scale
    for name, run in work.results.items():
        assert run.ordering
        asked = run.request.get("scale", AS_GIVEN)
        was_on = run.ordering.params.get("scale") if asked == AUTOMATIC else asked
        is_chosen_otherwise = asked == AUTOMATIC and work.scale_choice.name != scale
        if was_on == scale and (is_chosen_otherwise or run.version == FIRST_VERSION):
            work.results[name] = replace(run, request={**run.request, "scale": recipe.scale})
    if stored_format == 1 and recipe.strips is None:
        recipe.strips = _strips_of_format_1(work.matrix)


def _question(saved: str | dict[str, Any]) -> dict[str, Any]:
    """Format 1 kept only the text. Two kinds mattered to it, and its wording for them is fixed."""
    if not isinstance(saved, str):
        return saved
    is_unnamed, is_twin = saved.startswith("Left out"), "kept apart" in saved
    kind = UNNAMED_RECORDS if is_unnamed else TWIN_NAMES if is_twin else ""
    return {"text": saved, "kind": kind, "readings": {}}


def _strips_of_format_1(matrix: Matrix) -> list[str]:
    """It drew three annotations of each axis unasked, those with 2 to 12 kinds first."""
    chosen: list[str] = []
    for axis in AXES:
        kinds = {name: len(set(texts)) for name, texts in matrix.annotations(axis).items()}
        few = min(12, len(matrix.labels(axis)) - 1)
        chosen += sorted(kinds, key=lambda name: not 1 < kinds[name] <= few)[:3]
    return list(dict.fromkeys(chosen))
