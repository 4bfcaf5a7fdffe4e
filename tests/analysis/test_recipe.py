import json
import re

import numpy as np
import pytest

import reorder
from reorder import InputError, Recipe
from reorder._support import paths
from reorder.cli import main
from reorder.methods.registry import METHODS
from reorder.prepare.steps import STEPS, Step
from reorder.workspace import sources

CARS = str(paths.DATASETS / "cars.csv")


def test_a_recipe_gives_what_the_functions_give_and_holds_no_value(tmp_path):
    names = ["Horsepower", "Cylinders", "Weight_in_lbs"]
    steps = (Step("keep", {"by": "cols", "which": names}), Step("log"))
    recipe = Recipe(steps=steps, method="olo", settings={"linkage": "ward"}, cuts={"rows": 4})
    recipe.save(tmp_path / "r.json")
    assert Recipe.load(tmp_path / "r.json") == recipe
    assert len((tmp_path / "r.json").read_bytes()) < 600
    table = reorder.transform(
        reorder.transform(reorder.read(CARS), "keep", **steps[0].params), "log"
    )
    wanted = reorder.seriate(table, "olo", scale="auto", linkage="ward").cut(rows=4)
    found = recipe.run(CARS).ordering
    assert found.rows.tolist() == wanted.rows.tolist()
    assert found.row_groups.tolist() == wanted.row_groups.tolist()


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"reorder_recipe": 99}, "newer Reorder"),
        ({"reorder_recipe": None}, "not a recipe"),
        ({"colour": "red"}, "“colour” is unknown"),
        ({"steps": "log"}, "“steps” cannot be"),
        ({"steps": [{"name": "__import__"}]}, "The step must be"),
        ({"steps": [{"name": "keep", "params": {"which": 3}}]}, "must be a list"),
        ({"steps": [{"name": "keep", "params": {"which": [["a"]]}}]}, "has no row"),
        ({"steps": [{"name": "threshold", "params": {"level": "x"}}]}, "must be a number"),
        ({"steps": [{"name": "correlate", "params": {"scale": ["x"]}}]}, "The scale must be"),
        ({"steps": [{"name": "most_variable", "params": {"scale": {}}}]}, "The scale must be"),
        ({"method": "os:system"}, "no method"),
        ({"settings": {"data": 1}}, "no setting"),
        ({"options": {"method": "olo"}}, "no option"),
        ({"options": {"axes": ["rows"]}}, "cannot be"),
        ({"options": {"within_rows": "Soil"}}, "no row annotation “Soil”"),
        ({"cuts": {"rows": 0}}, "1 or more"),
        ({"cuts": {"rows": 3}, "method": "fvs"}, "no dendrogram"),
        ({"strips": ["Soil"]}, "second file"),
        ({"reading": {"source": "x"}}, "no option"),
        ({"figure": {"width": "wide"}}, "“width” cannot be"),
        ({"method": "manual"}, "holds no order"),
        ({"arrangement": {"rows": [{"name": "", "labels": ["x"]}], "cols": []}}, "no such rows"),
    ],
)
def test_a_bad_recipe_gets_a_message(entries, message):
    with pytest.raises(InputError, match=message):
        Recipe.from_plain({"reorder_recipe": 1} | entries).run(CARS)


def test_a_file_that_is_no_recipe_gets_a_message(tmp_path):
    for path, message in ((CARS, "is not a recipe"), (tmp_path / "absent.json", "Cannot open")):
        with pytest.raises(InputError, match=message):
            Recipe.load(path)


def test_an_order_by_hand_goes_by_labels_on_another_file():
    work = sources.open_file("a.csv", b"site,oak,ash\nA,1,2\nB,9,8\nC,4,5\nD,0,3", {})
    work.keep("input")
    work.put_in_order({"rows": [2, 0, 1, 3]})
    with pytest.warns(UserWarning, match="beside the most similar"):
        later = work.analysis.recipe.run("site,ash,oak\nE,1,1\nB,9,8\nA,1,2\nC,4,5")
    shown = later.ordering.apply(later.matrix)
    assert (shown.row_labels, shown.col_labels) == (tuple("CAEB"), ("oak", "ash"))
    assert all(name in " ".join(later.ordering.notes) for name in ("“D”", "“E”"))


@pytest.mark.parametrize(
    ("choices", "start"),
    [
        ({}, "The rows form 3 groups"),
        ({"settings": {"row_groups": 3}}, "The rows form 3 groups"),
        ({"settings": {"row_groups": 5}}, "You asked for 5 groups; Reorder itself finds 3 groups"),
        ({"settings": {"row_groups": 1}}, "You asked for no groups; Reorder itself finds 3"),
        ({"method": "input"}, "This is the order as given; Reorder itself finds 3"),
        ({"method": "fvs"}, "This is the order of “By average (FVS)”; Reorder itself finds 3"),
        ({"method": "cluster", "cuts": {"rows": 2}}, "This is the order of “Clusters (hier"),
        ({"options": {"within_rows": list("ab") * 8}}, "You kept the rows together by your own"),
    ],
)
def test_the_verdict_speaks_of_the_order_on_show(choices, start, example):
    assert Recipe(**choices).run(example("townships")).verdict.sentence.startswith(start)


@pytest.mark.parametrize("method", METHODS)
def test_a_methods_paragraph_names_its_own_method_alone_and_no_code(method, example):
    links = reorder.Matrix([[0, 2, 1, 0], [0, 0, 3, 1], [1, 0, 0, 4], [0, 1, 0, 0]])
    table = links if METHODS[method].follows_links else example("townships")
    analysis = Recipe(steps=(Step("log"),), method=method).run(table)
    text = analysis.methods
    assert f"Reorder {reorder.__version__}" in text and "ln(1 + x)" in text
    assert not re.search(r"[a-z]_[a-z]|Tamed|None|\{|own design", text)
    assert METHODS[method].term in text
    others = [m.term for m in METHODS.values() if m.term not in METHODS[method].term]
    assert not [term for term in others if f"ordered by {term}" in text]
    cited = re.findall(r"[A-Z][^ ();]+(?: et al\.)? \d{4}", text)
    assert len(set(cited)) == len(analysis.references) and all(
        "(" in r for r in analysis.references
    )


def test_a_methods_paragraph_gives_each_choice(example):
    analysis = Recipe(
        steps=(Step("most_variable", {"count": 50, "scale": "auto"}),),
        method="olo",
        settings={"linkage": "complete"},
        options={"distance": "manhattan", "axes": "rows", "seed": 7},
        cuts={"rows": 4},
    ).run(example("cars"))
    wanted = [
        "392 rows and 7 columns",
        "random seed 7",
        "50 rows with the largest standard deviation, computed on z-scores within each column",
        "Rows were ordered by hierarchical clustering with optimal leaf ordering",
        "Manhattan distances and complete linkage",
        "The columns were left in the order given",
        "cut into 4 groups",
        f"p = {analysis.verdict.p_value:.2g}",
    ]
    assert [part for part in wanted if part not in analysis.methods] == []
    assert all(kind.in_methods for kind in STEPS.values())


def test_the_command_saves_a_recipe_and_takes_it(tmp_path, capsys):
    recipe, first, second = (str(tmp_path / name) for name in ("r.json", "a.svg", "b.svg"))
    flags = ["--method", "olo", "--set", "linkage=ward", "--title", "Cars", "--axes", "rows"]
    assert main(["sort", CARS, *flags, "--save-recipe", recipe, "-o", first]) == 0
    assert main(["sort", CARS, "--recipe", recipe, "-o", second]) == 0
    assert (tmp_path / "a.svg").read_text() == (tmp_path / "b.svg").read_text()
    assert json.loads((tmp_path / "r.json").read_text())["settings"] == {"linkage": "ward"}
    capsys.readouterr()
    assert main(["sort", CARS, "--recipe", recipe, "--method", "fvs"]) == 0
    printed = reorder.read(capsys.readouterr().out)
    wanted = reorder.seriate(reorder.read(CARS), "fvs", scale="auto", axes="rows")
    np.testing.assert_array_equal(printed.values, wanted.apply(reorder.read(CARS)).values)
    assert main(["sort", CARS, "--recipe", CARS]) == 2
