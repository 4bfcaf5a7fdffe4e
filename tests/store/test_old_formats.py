"""What was stored in any released format must open whole. Never regenerate these files."""

import json
import shutil
from dataclasses import replace
from unittest import mock

import pytest

from reorder import Recipe, seriate
from reorder.prepare.scale_choice import ScaleChoice
from reorder.store import backup, encoding, owners, sharing
from reorder.store.database import Database
from reorder.store.experiments import Experiments
from reorder.store.sessions import Store
from reorder.workspace import sources
from reorder.workspace.work import MethodRun, Workspace
from scripts.fixtures import BROWSER, described
from tests.helpers import FILES


@pytest.mark.parametrize("version", range(1, encoding.FORMAT + 1))
def test_the_database_and_the_export_open_whole(version, url, tmp_path):
    folder = shutil.copytree(FILES / f"format-{version}", tmp_path / "old")
    expected = json.loads((folder / "expected.json").read_text())
    if url.startswith("sqlite"):
        url = f"sqlite:///{folder / 'sessions.sqlite'}"
    else:
        backup.restore(folder / "sessions.sqlite", url)
    database = Database(url)
    store = Store(database, owners.of_browser(database, BROWSER))
    assert {e.name: described(store.open(e.id)[0]) for e in store.entries()} == expected["sessions"]
    assert owners.of_recovery_key(database, expected["key"]) == store.owner
    imported = store.add_exported((folder / "session.reorder").read_bytes())
    for work in (sharing.open_shared(database, expected["token"])[0], store.open(imported.id)[0]):
        assert described(work) == expected["sessions"]["Barley"]
    experiments = Experiments(database, store.owner)
    (study,) = map(experiments.study, experiments.names())
    assert len(experiments.outcomes(study.id)) == len(study.plan) == 3


def in_format(version, work, **settings):
    """The state that an earlier release would have stored, opened by this one."""
    state, blobs = encoding.encode(work)
    old = {"methods": ["auto"], "kept": None, "per_method": {}, "shared": {}, "more_metrics": []}
    state |= {"format": version, "steps": [], "figure": {}}
    state["settings"] = old | {"cuts": {}, "strips": None} | settings
    for result in state["results"].values():
        del result["version"]
        result["request"] = {"scale": settings["scale"]} if "scale" in settings else {}
    for name in ("recipe", "scale", "comparison"):
        del state[name]
    return encoding.decode(state, lambda digest: blobs[digest]())


def test_a_session_of_format_1_keeps_its_scale_its_axes_and_its_strips():
    file = b"name,code,Jan,Feb,Mar\na,p,1,900,2\nb,q,2,7000,1\nc,r,9,100,8\nd,s,8,10,8"
    work = in_format(1, Workspace(sources.data_from_file("old", file, {})))
    assert (work.request("auto"), work.recipe.strips) == ({"scale": "none"}, ["code"])


@pytest.mark.parametrize("scale", ["columns", "log"])
def test_an_earlier_releases_order_stays_and_its_recipe_gives_it_again(scale):
    work = sources.open_example("cars")
    other = replace(seriate(work.matrix, "fvs"), method="auto", pattern="gradient")
    work.results["auto"] = MethodRun({}, other)
    analysis = in_format(2, work, scale=scale).analysis
    again = Recipe.from_plain(analysis.recipe.to_plain()).run(work.matrix)
    for each in (analysis, again):
        assert each.scaled.scale.name == scale
        assert each.ordering.rows.tolist() == other.rows.tolist()
        assert each.verdict.sentence.startswith("This order was found by an earlier release")
    assert str(again.findings) == str(analysis.findings) and "release 0.1.0" in again.methods


def test_a_session_keeps_its_scale_when_a_later_release_would_choose_another():
    work = sources.open_example("cars")
    work.compute("auto")
    state, blobs = encoding.encode(work)
    with mock.patch("reorder.workspace.work.choose_scale", return_value=ScaleChoice("log", "")):
        opened = encoding.decode(state, lambda digest: blobs[digest]())
    assert opened.scaled.scale.name == "columns" and opened.is_ready("auto")
