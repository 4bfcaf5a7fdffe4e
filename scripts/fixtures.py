"""Write a database and an export in today's stored format, for later releases' tests to open.

Run it once for each new format. It refuses to replace the files of an earlier run.
"""

import json
from typing import Any

from reorder.experiments import runs
from reorder.experiments.examples import example_file
from reorder.experiments.plan import Plan
from reorder.prepare.steps import Step
from reorder.store import encoding, owners, sharing
from reorder.store.database import Database
from reorder.store.experiments import Claims, Experiments
from reorder.store.sessions import Store
from reorder.workspace import sources
from reorder.workspace.work import Workspace
from scripts.local_app import ROOT

BROWSER = "synthetic-browser"


def described(work: Workspace) -> dict[str, Any]:
    """What the user saw."""
    pictures = {}
    for name in work.methods:
        ordering = work.grouped(name)
        shown = ordering.apply(work.scaled.matrix)
        groups = None if ordering.row_groups is None else ordering.row_groups.tolist()
        pictures[name] = [
            shown.row_labels,
            shown.col_labels,
            shown.values[0].round(9).tolist(),
            groups,
        ]
    chosen = {
        "kept": work.kept,
        "palette": work.figure.palette,
        "rules": work.exploration.rules,
        "selections": work.exploration.view["selections"],
        "filters": work.ranking.keep,
        "undos": work.history and work.history.position,
        "records": None if work.matrix.records is None else len(work.matrix.records),
    }
    return json.loads(json.dumps({"pictures": pictures, **chosen}))


def _works() -> list[Workspace]:
    barley = sources.open_example("barley")
    barley = barley.revised(steps=[Step("zscore", {"by": "cols"})])
    cars = sources.data_from_file("Cars", example_file("cars"), {})
    steps = [Step("ranks"), Step("most_variable", {"count": 20, "scale": "auto"})]
    works = [
        barley,
        sources.open_example("moods"),
        sharing.for_visitors(Workspace.start(cars, steps), "data"),
        sources.open_pattern("clusters", rows=12, cols=8),
    ]
    works[-1].set_scale("shares")
    works[-1].set_axes("rows")
    for work in works:
        work.set_methods(["auto", "olo"])
        work.cuts_of("olo")["rows"] = 3
        for method in work.methods:
            work.compute(method)
    barley.put_in_order({"cols": [3, 0, 5]})
    barley.figure.palette, barley.ranking.keep = "viridis", {"year": ["1931"]}
    barley.exploration.rules = [["before", 0, 2]]
    barley.exploration.view["selections"][0] = {"brushes": {"0": [0.3, 1.0]}}
    return works


if __name__ == "__main__":
    (folder := ROOT / "tests" / "files" / f"format-{encoding.FORMAT}").mkdir()
    database = Database(f"sqlite:///{folder / 'sessions.sqlite'}")
    store, expected = Store(database, owners.of_browser(database, BROWSER)), {}
    for work in _works():
        entry = store.describe(store.save(work).id, work.data.title, "synthetic notes")
        expected[entry.name] = described(work)
    shared = store.share(store.entries("barley")[0].id, "rank", in_gallery=True)
    (folder / "session.reorder").write_bytes(store.export(shared.id))
    plan, claims = Plan(sizes=["12"], methods=["fvs"], repeats=1), Claims(database)
    study = Experiments(database, store.owner).start("synthetic", plan)
    claims.claim(study.id)
    claims.keep(study.id, {k: runs.carry_out(plan, k) for k in range(len(plan))})
    claims.release(study.id, True)
    known = {"token": shared.share_token, "key": owners.new_recovery_key(database, store.owner)}
    (folder / "expected.json").write_text(json.dumps({**known, "sessions": expected}) + "\n")
    database.close()
