"""The one role that each column and each row plays. The user's choices overrule all evidence."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from reorder._support.wording import quoted
from reorder.errors import InputError
from reorder.io.layout import categories, column_rules, families, keys, row_rules, totals
from reorder.io.layout.column import FEW_LEVELS
from reorder.io.layout.evidence import PROOF, STRONG, Evidence, report, weigh_each
from reorder.io.layout.label_column import find_labels
from reorder.io.layout.table import Role, Table
from reorder.io.options import Log
from reorder.io.writing import unguard

_CHOSEN: tuple[Role, ...] = ("annotation", "left out", "value")
_NAMING_COLUMNS = 3  # a total is called so near the left, in its label or beside its code


@dataclass
class Roles:
    """By their places in the grid. A row of the body that is not listed holds values."""

    columns: dict[int, Role]
    rows: dict[int, Role] = field(default_factory=dict)
    keys: keys.Keys | None = None  # for a list of records
    codings: dict[int, categories.Coding] = field(default_factory=dict)  # of values in words
    families: list[list[int]] = field(default_factory=list)  # their roles change together

    @staticmethod
    def declared(annotations: int, values: int) -> Roles:
        """For a format whose labels come first, then its annotations, and then its values."""
        each: list[Role] = ["label", *["annotation"] * annotations, *["value"] * values]  # type: ignore[list-item]
        return Roles(dict(enumerate(each)))

    def having(self, role: Role) -> list[int]:
        return [col for col, own in self.columns.items() if own == role]

    def give(self, cols: Iterable[int], role: Role) -> None:
        self.columns.update(dict.fromkeys(cols, role))

    @property
    def label(self) -> int | None:
        return next(iter(self.having("label")), None)


def infer(table: Table, log: Log, declared: Roles | None = None) -> tuple[Table, Roles]:
    """Return the table with only the rows of values in its body, and the roles."""
    options = log.options
    chosen: dict[int, Role] = dict.fromkeys(map(table.find, options.levels or ()), "value")
    chosen |= {table.find(col): role for col, role in _given(log, "columns")}
    rows: dict[int, Role] = dict.fromkeys(table.described_rows, "annotation")
    rows |= {int(table.layout.header[table.naming_line]): "label"} if table.header else {}
    last = table.body[1:][-1:]  # a lone line sums up nothing
    summary = last[[totals.is_grand_total(table.line(row)) for row in last]]
    records = table.without(summary.tolist())
    if declared is None and (found := keys.find(records, log)):
        roles = Roles(dict.fromkeys(table.columns, "annotation"), rows, found)
        roles.give((col for col, role in chosen.items() if role == "left out"), "left out")
        roles.give((found.row, found.col), "key")
        roles.give([] if found.value is None else [found.value], "value")
        rows |= dict.fromkeys(summary.tolist(), "summary")
        log.notes += ["Set aside the last line, which only sums up the others."] * len(summary)
        return records, roles
    # Rows of other statistics go first, since they would spoil the evidence on the columns.
    odd = [] if declared else row_rules.evidence(table)
    guessed = weigh_each("value", odd)
    plain = table.without([row for row, verdict in guessed.items() if verdict.role != "value"])
    table = replace(table, layout=replace(table.layout, numeric=plain.layout.numeric))
    roles = declared or _of_columns(plain, chosen, log)
    roles.columns |= chosen
    roles.rows = rows
    _code_chosen_words(plain, roles, log)
    numbers = [col for col in roles.having("value") if col not in roles.codings]
    if numbers and options.totals != "keep":
        _settle(plain, roles, totals.of_columns(plain, numbers), chosen, log)
        odd += totals.of_rows(plain, numbers, _names(plain, roles))
    table = _with_rows(table, roles, odd, log)
    if options.totals or "summary" in (*roles.columns.values(), *roles.rows.values()):
        log.used["totals"] = options.totals or "drop"
    return table, roles


def _given(log: Log, lines: str) -> list[tuple[int | str, Role]]:
    """Return the "columns" or "rows" that the user gave a role to, each with that role."""
    lists = {role: getattr(log.options, f"{role.replace(' ', '_')}_{lines}") for role in _CHOSEN}
    return [(line, role) for role in _CHOSEN for line in lists[role]]


def _names(table: Table, roles: Roles) -> list[list[str]]:
    beside = [c for c in table.columns[:_NAMING_COLUMNS] if roles.columns[c] == "annotation"]
    labels = table.labels(table.body, roles.having("label")) or ["row"] * len(table.body)
    return [labels, *(table[col].texts for col in beside if not table.layout.numeric[col])]


def _settle(
    table: Table, roles: Roles, evidence: Iterable[Evidence], chosen: dict[int, Role], log: Log
) -> None:
    """Give columns of values the roles that the evidence speaks for, if some values remain."""
    values = set(roles.having("value"))
    verdicts = {c: v for c, v in weigh_each("value", evidence).items() if c in values - {*chosen}}
    rest = (col for col in values if col not in verdicts or verdicts[col].role == "value")
    if verdicts and any(table[col].filled for col in rest):
        roles.columns |= {col: verdict.role for col, verdict in verdicts.items()}
        report(verdicts, "columns", lambda cols: list(map(table.name, cols)), log)


def _of_columns(table: Table, chosen: dict[int, Role], log: Log) -> Roles:
    numeric = table.layout.numeric
    roles = Roles({col: "value" if numeric[col] else "annotation" for col in table.columns})
    labels, beside = find_labels(table, [c for c in table.columns if c not in chosen], log)
    roles.give(beside, "left out")
    roles.give(labels, "label")
    numbers, wordy = roles.having("value"), roles.having("annotation")
    evidence = column_rules.evidence(table, numbers, labels[0] if labels else -1)
    # A first column that could have been the labels is a value if the user says so, or is asked.
    first, asked = table[table.columns[0]], [question.kind for question in log.questions]
    is_refused = log.options.label_column is False and not first.says("identifier")
    if first.is_numeric and first.variety == 1 and (is_refused or "label_column" in asked):
        evidence = [replace(e, places=set(e.places) - {first.place}) for e in evidence]
    doubted = {c for c, verdict in weigh_each("value", evidence).items() if verdict.role != "value"}
    measured = [col for col in numbers if col not in doubted]
    if all(chosen.get(col, "value") != "value" for col in measured):
        measured = []
    roles.codings, are_all = categories.find(table, wordy, measured, set(chosen), log)
    roles.give(roles.codings, "value")
    if are_all:
        roles.families.append(list(roles.codings))
        is_scale = all(coding.categories for coding in roles.codings.values())
        strength = STRONG if is_scale and len(roles.codings) < 3 * len(measured) else 2 * PROOF
        evidence.append(Evidence("annotation", "unlike the other columns", strength, measured))
    if table.header and not roles.codings:
        cols = [col for col in measured if col not in chosen]
        cols, beside_samples = families.choose_measure(table, cols, roles.families, log)
        roles.give((c for own in roles.families for c in own if c not in cols), "left out")
        square = column_rules.beside_square(table, labels[0], cols) if labels else ()
        evidence += [*beside_samples, *square]
        evidence += [replace(each, places=doubted) for each in beside_samples]
    _settle(table, roles, evidence, chosen, log)
    roles.families += families.numbered(table, list(roles.columns)).values()
    return roles


def _code_chosen_words(table: Table, roles: Roles, log: Log) -> None:
    """Any other column of words that is a value holds categories, as does one with `levels`."""
    levels = {table.find(c): own or "unordered" for c, own in (log.options.levels or {}).items()}
    values = roles.having("value")
    for col in values:
        is_words = not table.layout.numeric[col] and col not in roles.codings
        if col in levels or (is_words and len(np.unique(table[col].known)) <= FEW_LEVELS):
            roles.codings[col] = categories.of_column(table, col, levels.get(col), log)
    roles.codings = {col: roles.codings[col] for col in values if col in roles.codings}


def _with_rows(table: Table, roles: Roles, evidence: list[Evidence], log: Log) -> Table:
    """Return the table without the rows that the evidence, or the user, takes from the values."""
    labels = roles.having("label")
    chosen: dict[int, Role] = {}
    if wanted := {str(name): role for name, role in _given(log, "rows")}:
        rows = [*roles.rows, *table.body.tolist()]
        names = dict(zip(rows, map(unguard, table.row_names(rows, labels)), strict=True))
        if unknown := wanted.keys() - names.values():
            raise InputError(f"No row is called {quoted(sorted(unknown))}. Check the spelling.")
        rows = [r for r in rows if names[r] in wanted and roles.rows.get(r) != "label"]
        chosen = {row: wanted[names[row]] for row in rows}
    verdicts = {r: v for r, v in weigh_each("value", evidence).items() if r not in chosen}
    report(verdicts, "rows", lambda rows: list(map(unguard, table.row_names(rows, labels))), log)
    roles.rows |= {row: v.role for row, v in verdicts.items() if v.role != "value"} | chosen
    aside = [row for row, role in roles.rows.items() if role != "value"]
    if len(body := np.setdiff1d(table.body, aside, assume_unique=True)) == 0:
        raise InputError("No row would be left for the values. Keep at least one.")
    described = [r for r in aside if roles.rows[r] == "annotation" and r not in table.layout.header]
    layout = replace(table.layout, body=body, text_rows=np.array(sorted(described), np.intp))
    return replace(table, layout=layout)
