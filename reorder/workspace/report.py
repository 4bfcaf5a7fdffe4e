"""An analysis as one HTML page that needs no other file, no script and no network."""

from collections.abc import Sequence
from dataclasses import replace

from reorder.comparison import scores_of
from reorder.exports.web_page import for_a_report, methods_section, page, tag
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.metrics.registry import METRICS
from reorder.ordering import Ordering
from reorder.workspace.script import script
from reorder.workspace.tables import analysis_of
from reorder.workspace.work import ORIGINAL, Workspace


def report(work: Workspace, files: Sequence[str] = ()) -> bytes:
    """`files` are those that its script reads, if not the ones that the app packs with it."""
    analysis = analysis_of(work)
    verdict, found = analysis.verdict, analysis.findings
    orders = {name: o for name in [ORIGINAL, *work.methods] if (o := work.grouped(name))}
    others = "".join(_figure(work, name, o) for name, o in orders.items() if name != work.kept)
    listed = f"<ul>{tag('li', *map(str, found))}</ul>{tag('p', found.remark)}"
    kept = analysis.plot().picture.draw(replace(work.figure, title=None)).svg
    return page(
        work.figure.title or work.data.title,
        tag("p", work.data.about, work.data.summary),
        tag("h2", "What the table shows"),
        tag("p", verdict.sentence if verdict else "", *analysis.doubts),
        f'<div class="findings">{listed}</div>',
        f'<figure class="wide">{kept}{tag("p", *analysis.ordering.notes)}</figure>',
        methods_section([analysis.methods, " ".join(work.matrix.notes)], analysis.references),
        tag("h2", "Beside other orders"),
        f'<div class="figures">{others}</div>',
        _measures(work, orders),
        tag("h2", "Reproducing it"),
        tag("p", "With its data beside it, this Python script gives the same results and figure."),
        tag("pre", script(work, files)),
    )


def _figure(work: Workspace, name: str, ordering: Ordering) -> str:
    picture = MatrixPicture(work.scaled, [Pane("", ordering)], work.recipe.strips)
    drawn = picture.draw(for_a_report(work.figure)).svg
    title = work.method(name).title
    return f"<figure>{tag('figcaption', title)}{drawn}{tag('p', *ordering.notes)}</figure>"


def _measures(work: Workspace, orders: dict[str, Ordering]) -> str:
    from reorder.figures import scores  # it loads Altair, which only a report needs

    names = work.metrics()
    found = scores_of(work.scaled.matrix, list(orders.values()), names, work.distance)
    headings = [f"{METRICS[name].title}: {METRICS[name].better} is better" for name in names]
    rows = [tag("th", "Order", *headings)] + [
        tag("th", work.method(name).title) + tag("td", *map(scores.number, each.values()))
        for name, each in zip(orders, found, strict=True)
    ]
    explained = tag("li", *(f"{METRICS[name].title}. {METRICS[name].explains}" for name in names))
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table><ul>{explained}</ul>"
