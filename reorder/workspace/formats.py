"""Each kind of file by its ending, for the command line."""

from collections.abc import Callable, Sequence

from reorder.workspace import tables
from reorder.workspace.work import Workspace

_TABLES: dict[str, Callable[[Workspace], bytes]] = {
    ".order.csv": tables.as_lists,
    ".csv": tables.as_csv,
    ".tsv": lambda work: tables.as_csv(work, "\t"),
    ".txt": lambda work: tables.as_csv(work, "\t"),
    ".xlsx": tables.as_workbook,
}
ENDINGS = (*_TABLES, ".svg", ".pdf", ".png", ".html", ".py", ".zip")


def export(work: Workspace, ending: str, files: Sequence[str] = ()) -> bytes:
    """The kept order, in the format of one of ENDINGS. A script reads the `files`, if given."""
    if ending in _TABLES:
        return _TABLES[ending](work)
    # Only now, so that sorting a table does not wait for fonts and drawing.
    from reorder.exports import figures
    from reorder.workspace import report, script

    if ending[1:] in figures.KINDS:
        return figures.figure_file(tables.analysis_of(work).picture, work.figure, ending[1:])
    if ending == ".html":
        return report.report(work, files)
    return script.script(work, files).encode() if ending == ".py" else script.bundle(work)
