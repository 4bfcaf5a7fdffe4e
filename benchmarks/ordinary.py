"""How often ordinary public files are read rightly, given a folder with their right readings.

Run as a program, it says what differs in each file, and leaves the docs as they are.
"""

import argparse
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.right_readings import Entry, Fault, faults, layout_of
from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.io.questions import Question
from reorder.io.reading import Reading, read_with_account
from scripts.sections import table

OUTCOMES = ("right", "fairly asked", "wrong with a warning", "silently wrong", "refused")
RIGHT, ASKED, WARNED, SILENT, REFUSED = OUTCOMES
_WORKBOOKS = (".xlsx", ".xls", ".xlsb", ".ods")
_MOST_ANSWERS = 2  # such as the sheet, and then one doubt about it
# These are asked of many sound files, and so warn of nothing that is wrong within the table.
_ABOUT_THE_FILE = ("sheet", "member", "encoding")
_QUOTED = 19  # letters of a name that even a shortened quotation keeps
_FAULTS_SHOWN = 6


@dataclass(frozen=True)
class Result:
    outcome: str
    faults: Sequence[str] = ()
    questions: Sequence[Question] = ()


def judge(file: bytes, readings: Sequence[Entry]) -> Result:
    """Reads as `workspace.sources.data_from_file` does for the app."""
    try:
        first = read_with_account(file)
    except InputError as error:
        return Result(REFUSED, [str(error)])
    except Exception as error:  # a bug in the reader must not cost the other files' results
        return Result(REFUSED, [f"the reader failed: {error!r}"])
    found = _fewest_faults(first, readings)
    if not found:
        outcome = RIGHT
    elif _is_fairly_asked(file, first, {}, readings):
        outcome = ASKED
    elif any(q.kind not in _ABOUT_THE_FILE or q.kind == found[0].kind for q in first.questions):
        outcome = WARNED
    else:
        outcome = SILENT
    return Result(outcome, [*dict.fromkeys(fault.text for fault in found)], first.questions)


def _fewest_faults(account: Reading, readings: Sequence[Entry]) -> list[Fault]:
    """Against the nearest of the right readings."""
    sheet, layout = account.used.get("sheet"), layout_of(account.matrix)
    near = [reading for reading in readings if reading.get("sheet", sheet) == sheet]
    if not near:
        return [
            Fault(f"reads the sheet {quote(sheet)}, not {quote(readings[0]['sheet'])}", "sheet")
        ]
    near = [reading for reading in near if reading["layout"] == layout] or near
    return min((faults(account.matrix, reading) for reading in near), key=len)


def _is_fairly_asked(
    file: bytes,
    account: Reading,
    chosen: Mapping[str, Any],
    readings: Sequence[Entry],
    answers: int = _MOST_ANSWERS,
) -> bool:
    """Whether picking among the offered readings leaves no fault that no question names."""
    found = _fewest_faults(account, readings)
    if all(any(_names(q, fault) for q in account.questions) for fault in found):
        return True
    for keywords in _offers(account) if answers else ():
        both = {**chosen, **keywords}
        try:
            other = read_with_account(file, **both)
        except Exception:  # an offer that fails is not the right one
            continue
        if _is_fairly_asked(file, other, both, readings, answers - 1):
            return True
    return False


def _offers(account: Reading) -> Iterator[Mapping[str, Any]]:
    for question in account.questions:
        yield from [*question.readings.values()][1:]  # the first is the one that was taken


def _names(question: Question, fault: Fault) -> bool:
    """A question that offers readings is judged by those alone."""
    if question.readings:
        return False
    is_quoted = bool(fault.name) and quote(fault.name)[: _QUOTED + 1] in question
    return is_quoted or (bool(fault.kind) and question.kind == fault.kind)


def judge_folder(folder: Path, names: Sequence[str] = ()) -> Iterator[tuple[str, Result]]:
    for name, entry in json.loads((folder / "expected.json").read_text("utf-8")).items():
        if not names or any(part in name for part in names):
            yield name, judge((folder / name).read_bytes(), entry["readings"])


def summary(results: Mapping[str, Result]) -> str:
    books = [name for name in results if name.lower().endswith(_WORKBOOKS)]
    texts = [name for name in results if name not in books]
    rows = []
    for title, names in {"workbooks": books, "text files": texts, "all": [*results]}.items():
        if names:
            counts = [sum(results[name].outcome == each for name in names) for each in OUTCOMES]
            asked = sum(results[n].outcome == RIGHT and bool(results[n].questions) for n in names)
            share = f"{sum(counts[:2]) / len(names):.0%}"
            rows.append((title, len(names), *counts, share, asked))
    return table(["files", "number", *OUTCOMES, "right or fairly asked", "right, yet asked"], rows)


def run(folder: Path) -> str:
    return summary(dict(judge_folder(folder)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ordinary", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="only the files whose names hold one of these")
    given, results = parser.parse_args(), {}
    for name, result in judge_folder(given.folder, given.names):
        results[name] = result
        lines = [f"{name}: {result.outcome}", *result.faults[:_FAULTS_SHOWN]]
        if (more := len(result.faults) - _FAULTS_SHOWN) > 0:
            lines.append(f"and {more} more")
        print(*lines, *(f"asks: {q}" for q in result.questions), sep="\n    ", flush=True)
    print(f"\n{summary(results)}")
