"""The server as docs/server.md sets it up, visited through Streamlit's protocol."""

import os
import re
import shlex
import sys
from contextlib import closing
from importlib.metadata import version

import pytest
from packaging.requirements import Requirement

from benchmarks.visitors import Visitor
from reorder import InputError, limits, read
from reorder.cli import main
from reorder.matrix import Matrix
from reorder.store import archive, owners
from reorder.store.database import Database
from reorder.store.sessions import Store
from reorder.ui.shell.menu import PAGES
from reorder.workspace import formats, sources
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace
from scripts.local_app import ROOT, LocalApp
from scripts.sections import DOCS
from tests.helpers import until

RECIPES = (DOCS / "server.md").read_text()
REORDER = (sys.executable, "-m", "reorder")


def commands():
    blocks = re.findall(r"```sh\n(.*?)```", RECIPES, re.DOTALL)
    return [shlex.split(line, comments=True) for block in blocks for line in block.splitlines()]


def errors_on_every_page(app):
    with closing(Visitor(app.url, "")) as person:
        for page in PAGES:
            person.act("" if page == "data" else page)
    assert "Traceback" not in app.log.read_text(), app.log.read_text()
    return person.errors


@pytest.mark.slow
def test_the_demo_recipe_runs_on_a_database_of_its_own(tmp_path):
    (recipe,) = [command for command in commands() if "--demo" in command]
    with LocalApp(tmp_path, [*REORDER, *recipe[1:], "--port"]) as app:
        assert errors_on_every_page(app) == []
        with closing(Visitor(app.url, "pattern=band&size=501")) as person:
            person.act()
        assert "500" in person.errors[0]
    assert {path.name for path in tmp_path.glob("*.sqlite")} == {"sessions-demo.sqlite"}


@pytest.mark.slow
def test_the_service_recipe_runs(tmp_path):
    unit = re.sub("/var/(lib|cache)/reorder", str(tmp_path), RECIPES)
    settings = " ".join(re.findall("^Environment=(.*)", unit, re.MULTILINE)).split()
    start = re.search(r"^ExecStart=\S+ (.*) 8501$", unit, re.MULTILINE)[1].split()
    with LocalApp(tmp_path, [*REORDER, *start], env=dict(s.split("=") for s in settings)) as app:
        with closing(Visitor(f"{app.url}/reorder", "example=townships&methods=fvs")) as person:
            person.act()
            person.act(tick=("mds", True))
        assert person.errors == []
    database = Database(f"sqlite:///{tmp_path}/reorder.sqlite")
    work, _ = Store(database, owners.of_browser(database, person.secret)).open(person.session_id)
    assert work.methods == ["fvs", "mds"]


def test_the_other_recipes_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    store = Store(Database(), "a" * 64)
    entry = store.share(store.save(sources.first_example()).id, "data", True)
    filled = {"ENTRY": entry.id, "OWNER": store.owner}
    others = [command for command in commands() if "--demo" not in command]
    for _, *arguments in others:
        if arguments[0] == "restore":
            monkeypatch.setenv("REORDER_DATABASE_URL", f"sqlite:///{tmp_path}/empty.sqlite")
        assert main([filled.get(word, word) for word in arguments]) == 0, arguments
    assert len(others) == 7


@pytest.mark.parametrize("limit", limits.ALL, ids=lambda limit: limit.variable)
@pytest.mark.parametrize("value", ["1", "20"])
def test_a_low_limit_leaves_a_first_screen(limit, value, monkeypatch):
    monkeypatch.setenv(limit.variable, value)
    assert sources._welcome.__wrapped__().scaled.matrix.values.size >= 1


@pytest.mark.parametrize(
    "spared", [(), (limits.CELLS, limits.LINES, limits.JOB_MEGABYTES)], ids=len
)
@pytest.mark.slow
def test_the_server_runs_with_its_limits_at_their_lowest(tmp_path, spared):
    lowest = {limit.variable: "1" for limit in limits.ALL if limit not in spared}
    with LocalApp(tmp_path, [*REORDER, "--port"], env=lowest) as app:
        errors = errors_on_every_page(app)
    assert not [error for error in errors if "went wrong" in error]


def test_a_mistyped_limit_is_named_at_the_start(monkeypatch, capsys):
    monkeypatch.setenv("REORDER_MAX_RUNS", "many")
    assert main([]) == 2 and "REORDER_MAX_RUNS" in capsys.readouterr().err


@pytest.mark.slow
def test_a_closed_tab_lets_go_of_its_table_and_of_a_file_that_is_being_read(tmp_path):
    def held():
        return (tmp_path / "held").exists() and (tmp_path / "held").read_text().splitlines()[-1:]

    command = [sys.executable, "-m", "tests.counting_server", str(tmp_path / "held"), "--port"]
    with LocalApp(tmp_path, command, env={"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "4"}) as app:
        with closing(Visitor(app.url, "pattern=band&size=41&methods=fvs")) as person:
            person.act()
            person.query += "&drop=1"
            person.act(waits=False)
            until(lambda: held() == ["table file"])
        until(lambda: held() == ["nothing"])


def test_only_the_tested_release_of_streamlit_is_admitted():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    admitted = next(Requirement(x.partition("#")[0]) for x in lines if x.startswith("streamlit"))
    major, minor = map(int, version("streamlit").split(".")[:2])
    near = [f"{major}.{minor + step}.0" for step in (-1, 0, 1)]
    assert list(admitted.specifier.filter(near)) == near[1:2]


def test_a_long_label_is_refused_or_kept_whole_and_never_cut_in_silence(monkeypatch):
    def file(length):
        return f"name,a,b\n{'x' * length},1,2\nshort,3,5\n".encode()

    assert len(read(file(10_000)).row_labels[0]) == 10_000
    with pytest.raises(InputError, match=r"10,001 letters.*REORDER_MAX_LABEL"):
        read(file(10_001))
    stored = Workspace(Data("old", Matrix([[1, 2], [3, 5]], ["x" * 40_000, "short"])))
    stored.keep("input")
    assert b"x" * 40_000 in formats.export(stored, ".csv")
    with pytest.raises(InputError, match=r"40,000 letters.*Use CSV"):
        formats.export(stored, ".xlsx")
    figure = stored.analysis.picture.draw(stored.figure)
    assert figure.width < 2000 and "middle of 1 long row label" in figure.notes[0]


def test_an_imported_session_obeys_the_limit_on_uploads(monkeypatch):
    file = archive.write(sources.first_example(), "name", "", "data")
    monkeypatch.setenv("REORDER_MAX_MEGABYTES", "1")
    with pytest.raises(InputError, match="REORDER_MAX_MEGABYTES"):
        archive.read(os.urandom(1_000_000) + file)
