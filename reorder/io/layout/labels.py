"""The names of columns and annotations, from one header line or several."""

from collections import Counter
from collections.abc import Iterable

from reorder.io.layout.table import Table
from reorder.io.writing import is_tagged, unguard

Entry = tuple[str, str, list[str]]  # an annotation's heading, a name to fall back on, and its texts


def of_columns(table: Table, cols: list[int]) -> list[str]:
    """The texts of the naming line. Where those repeat under merged headings, those join in."""
    if not table.header:
        return []
    labels = [table.heading(col) or table.header[table.naming_line][col] for col in cols]
    if cols[0] == 0:
        labels[0] = labels[0].removeprefix("# ")
    is_padded = len(cols) > 1 and all(label.endswith(" ") for label in labels[:-1])
    if table.merged_lines or (is_padded and not table.layout.is_literal):
        labels = [label.strip() for label in labels]
    if len(set(labels)) == len(labels) or not table.merged_lines:
        return labels
    labels = [""] * len(cols) if len(set(labels)) == 1 else labels
    for line in reversed(table.merged_lines):
        times = Counter(labels)
        labels = [
            f"{line[col].strip()} {label.strip()}".strip()
            if times[label] > 1 or not label
            else label
            for col, label in zip(cols, labels, strict=True)
        ]
    return labels


def named(entries: Iterable[Entry]) -> dict[str, list[str]]:
    """Return annotations by name. Where every text starts with
    "Name: ", as Clustergrammer writes them, that is the name. No name is used twice."""
    result: dict[str, list[str]] = {}
    for heading, name, texts in entries:
        tag = heading if heading.strip() else texts[0].partition(": ")[0]
        texts = [unguard(text) if text[:1] == "'" else text for text in texts]
        if is_tagged(tag, texts):
            name, texts = tag, [text.removeprefix(f"{unguard(tag)}: ") for text in texts]
        result[unused_name(unguard(name), result)] = texts
    return result


def unused_name(name: str, taken: Iterable[str]) -> str:
    names, unique, k = set(taken), name, 1
    while unique in names:
        k += 1
        unique = f"{name} ({k})"
    return unique
