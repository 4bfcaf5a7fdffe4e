"""The roles that a user can give to a column or a row, as keywords of `read`."""

from collections.abc import Mapping, Sequence
from typing import Any

from reorder.io.options import LISTS
from reorder.io.preview import PreviewColumn, PreviewLine

Keywords = dict[str, Any]

_LISTED = {"value": "value", "annotation": "annotation", "left out": "left_out"}
_KEYS = {"row key": "row_key", "column key": "col_key", "value": "value"}
# What was said about a table no longer holds for another, or once the file is split in another way.
_TABLE_CHOICES, _SPLITS = (
    {"member", "sheet", "object", "relation"},
    {"separator", "layout", "header_rows"},
)
_ABOUT_COLUMNS = {"label_column", "label_row", "family", "codes", "levels", *_KEYS.values(), *LISTS}
_ABOUT_FILE = {"member", "encoding", "decimal", "most"}


def revised(given: Mapping[str, Any], used: Mapping[str, Any], changes: Keywords) -> Keywords:
    """Return the keywords with these changes, and without those that they make meaningless."""
    changed = {name for name, value in changes.items() if value != used.get(name)}
    kept = set(given) - (_ABOUT_COLUMNS if changed & _SPLITS else set())
    kept &= _ABOUT_FILE if changed & _TABLE_CHOICES else kept
    keywords = {name: given[name] for name in given if name in kept} | changes
    return {name: value for name, value in keywords.items() if value not in (None, [])}


def role_of(column: PreviewColumn, used: Mapping[str, Any]) -> str:
    """Among records, the two keys are told apart."""
    if column.role != "key":
        return column.role
    return "row key" if used["row_key"] == column.place else "column key"


def for_column(used: Mapping[str, Any]) -> list[str]:
    if used.get("layout") == "long":
        return [*_KEYS, "annotation", "left out"]
    return ["label", *_LISTED] if "layout" in used else list(_LISTED)


def for_line(line: PreviewLine) -> list[str]:
    if not line.name or line.role == "label":
        return []
    return list(_LISTED) if line.header_row is None else ["label", "annotation", "left out"]


def with_columns(
    given: Keywords, used: Mapping[str, Any], family: Sequence[int], col: int, role: str
) -> Keywords:
    """Every other column keeps its role, where it can."""
    if used.get("layout") == "long":
        return _among_records(given, used, col, role)
    changed = [col] if role == "label" else family
    keywords = _listed(given, "columns", changed, role)
    if role == "label":
        keywords["label_column"] = col
    elif (label := used.get("label_column")) is not None:
        labels = [] if label is False else label if isinstance(label, list) else [label]
        rest = [each for each in labels if each not in changed]
        keywords["label_column"] = rest if len(rest) > 1 else rest[0] if rest else False
    return keywords


def _among_records(given: Keywords, used: Mapping[str, Any], col: int, role: str) -> Keywords:
    keywords = _listed(given, "columns", [col], role if role == "left out" else "")
    keys = {name: used[name] for name in _KEYS.values()}
    before = next((name for name, own in keys.items() if own is not False and own == col), None)
    # A column that takes another's part gives it its own. One that gives a key up leaves it open.
    if before:
        keys[before] = keys[_KEYS[role]] if role in _KEYS else False if before == "value" else None
    if role in _KEYS:
        keys[_KEYS[role]] = col
    if before in ("row_key", "col_key") and role == "annotation":
        keywords = _listed(keywords, "columns", [col], role)
    return {name: value for name, value in (keywords | keys).items() if value is not None}


def with_line(given: Keywords, line: PreviewLine, role: str) -> Keywords:
    keywords = _listed(given, "rows", [line.name], role)
    return keywords | {"label_row": line.header_row} if role == "label" else keywords


def _listed(given: Keywords, lines: str, changed: Sequence[int | str], role: str) -> Keywords:
    keywords = dict(given)
    for each, prefix in _LISTED.items():
        name = f"{prefix}_{lines}"
        entries = [entry for entry in keywords.pop(name, ()) if entry not in changed]
        if entries := entries + (list(changed) if each == role else []):
            keywords[name] = entries
    return keywords
