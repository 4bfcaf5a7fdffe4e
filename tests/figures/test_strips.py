from itertools import combinations

import numpy as np
import pytest

import reorder
from reorder import Matrix
from reorder.figures import palettes, vision
from reorder.figures.strips import first_strips, strips_for
from reorder.figures.style import FigureStyle


def strips(annotations, names=None, **style):
    n = len(next(iter(annotations.values())))
    matrix = Matrix(np.ones((n, 1)), row_annotations=annotations)
    drawn = strips_for(matrix, names or annotations, FigureStyle(**style))["rows"]
    return {strip.name: strip for strip in drawn}


def colours(annotations, names=None, **style):
    drawn = strips(annotations, names, **style)
    return {name: dict(zip(s.texts, s.colours, strict=True)) for name, s in drawn.items()}


def words(rng, n):
    return [f"w{k}" for k in rng.choice(10**6, n, replace=False)]


@pytest.mark.parametrize("seed", range(20))
def test_a_word_has_one_colour_in_every_strip_and_no_strip_has_a_colour_twice(seed):
    rng = np.random.default_rng(seed)
    pool = words(rng, 30)
    annotations = {name: rng.choice(rng.choice(pool, 10), 40).tolist() for name in "abcde"}
    found = colours(annotations)
    assert all(len(set(strip.values())) == len(strip) for strip in found.values())
    for first, second in combinations(found.values(), 2):
        assert all(first[word] == second[word] for word in first.keys() & second.keys())
    assert colours({name: texts[::-1] for name, texts in annotations.items()}) == found


def test_two_annotations_share_no_colour_and_hiding_one_leaves_the_other():
    annotations = {"a": list("uvwxy") * 2, "b": list("pqrst") * 2}
    found = colours(annotations)
    assert not set(found["a"].values()) & set(found["b"].values())
    assert colours(annotations, ["b"]) == {"b": found["b"]}


def test_most_categories_keep_their_colour_in_a_file_that_lacks_one_of_them():
    rng, kept = np.random.default_rng(0), []
    for _ in range(100):
        names = words(rng, 4)
        whole, fewer = colours({"a": names})["a"], colours({"a": names[1:]})["a"]
        kept += [whole[name] == fewer[name] for name in fewer]
    assert np.mean(kept) > 0.88  # colours given in turn would keep half


@pytest.mark.parametrize(
    ("n", "note"), [(12, ""), (16, "colour-blind"), (40, "colour-blind"), (41, "share a colour")]
)
def test_many_categories_stay_apart_or_there_is_a_remark(n, note):
    strip = strips({"Arm": [f"arm{k}" for k in range(n, 0, -1)]})["Arm"]
    assert strip.texts == [f"arm{k}" for k in range(1, n + 1)]
    assert n > 40 or len(set(strip.colours)) == n
    assert note in strip.note and bool(note) == bool(strip.note)


def test_the_safe_colours_are_as_far_apart_as_okabe_and_itos_and_red_and_green_are_not():
    def least(some):
        return vision.distances(some, some)[np.triu_indices(len(some), 1)].min()

    okabe_ito = ["#e69f00", "#56b4e9", "#009e73", "#f0e442", "#0072b2", "#d55e00", "#cc79a7"]
    safe = [*palettes.CATEGORIES[: palettes.SAFE_CATEGORIES], palettes.MISSING, "#ffffff"]
    assert least(safe) > least(okabe_ito) > vision.APART > least(["#d62728", "#2ca02c"])
    assert least(["#000000", "#ffffff"]) == pytest.approx(100, abs=0.1)


def test_the_users_colour_holds_in_every_strip_and_moves_only_what_would_look_like_it():
    annotations = {"a": list("xyz"), "b": list("xyy"), "c": list("xxy")}
    usual = colours(annotations)["a"]
    chosen = {"a": {"x": usual["y"].upper(), "gone": "#000000"}, "c": {"x": "#123456"}}
    found = colours(annotations, colours=chosen)
    assert (found["a"]["x"], found["b"]["x"], found["c"]["x"]) == (
        usual["y"],
        usual["y"],
        "#123456",
    )
    assert found["a"]["z"] == usual["z"] and found["a"]["y"] not in (usual["y"], usual["z"])
    twice = strips(annotations, colours={"a": {"x": "#000000", "y": "#000000"}})["a"]
    assert twice.note == "In “a”, “x” and “y” have the same colour."


def test_the_users_order_comes_first_and_changes_no_colour():
    annotations = {"dose": ["high", "low", "none", "mid"]}
    order = {"dose": ["low", "gone", "mid", "high"]}
    strip = strips(annotations, category_order=order)["dose"]
    assert strip.texts == ["low", "mid", "high", "none"]
    assert [strip.texts[code] for code in strip.codes] == annotations["dose"]
    assert colours(annotations, category_order=order) == colours(annotations)


@pytest.mark.parametrize("gap", ["", " ", "NA", "?"])
def test_a_missing_number_looks_like_no_number(gap):
    strip = strips({"age": [gap, *map(str, range(90, 9, -1))]})["age"]
    assert strip.ordered and strip.has_missing and strip.ends == ("10", "90")
    assert (strip.texts[strip.codes[0]], strip.colours[-1]) == ("missing", palettes.MISSING)
    assert (strip.colours[0], strip.colours[-2]) == (strip.ramp[0], strip.ramp[-1])


def test_only_a_blank_category_is_missing():
    assert strips({"region": ["NA", "EU", ""]})["region"].texts == ["EU", "NA", "missing"]
    assert not strips({"region": ["NA", "EU"]})["region"].has_missing


def test_an_annotation_with_nearly_a_kind_for_each_row_is_not_drawn_unasked():
    annotations = {"code": [f"x{k % 18}" for k in range(20)], "site": "ab" * 10, "lab": "z" * 20}
    assert first_strips(Matrix(np.ones((20, 1)), row_annotations=annotations)) == ["site"]


def test_the_annotation_that_sorts_a_figure_is_drawn():
    depths = {"Depth": ["40", "10", "30", "20", "60", "50"]}
    table = reorder.Matrix([[k, k % 3] for k in range(6)], row_annotations=depths)
    assert reorder.plot(table).picture.strips is None
    assert reorder.plot(table, reorder.seriate(table, rows_by="Depth")).picture.strips == ["Depth"]
