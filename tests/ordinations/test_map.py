"""The map's path, colours, figure and file of scores."""

import csv
import io
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import pdist

import reorder
from reorder import InputError, Matrix, Ordering
from reorder.figures.strips import strips_for
from reorder.figures.style import FigureStyle
from reorder.ordinations.path import path_through
from reorder.ordinations.scores_file import scores_as_csv

RNG = np.random.default_rng(0)
SITES = Matrix(
    RNG.normal(size=(12, 4)),
    ["=1+1", "<b>&", *"cdefghijkl"],
    ["@x", "y", "z", "w"],
    row_annotations={"Soil": ["clay", "sand", "-loam"] * 4, "Group": ["old", "new"] * 6},
)
IN_TWO = Ordering(np.arange(12)[::-1], np.arange(4), row_groups=np.repeat([0, 1], 6))


def picture_of(table=SITES, ordering=IN_TWO):
    return reorder.ordination(table, ordering, scale="none").plot().picture


def elements(figure, name):
    return list(ElementTree.fromstring(figure.svg).iter(f"{{http://www.w3.org/2000/svg}}{name}"))


def colour_of_each(strip):
    return [strip.colours[code] for code in strip.codes]


def test_the_path_visits_a_few_rows_in_their_order_and_closes_only_for_a_ring_of_rows():
    points, ordering = RNG.random((12, 2)), replace(IN_TWO, pattern="ring")
    assert_allclose(path_through(points, IN_TWO), points[::-1])
    assert_allclose(path_through(points, ordering), points[[*range(11, -1, -1), 11]])
    assert len(path_through(points, replace(ordering, params={"axes": "cols"}))) == 12


def test_the_path_of_thousands_of_noisy_rows_goes_once_round_their_ring():
    angles = RNG.uniform(0, 2 * np.pi, 5000)
    points = np.column_stack([np.cos(angles), np.sin(angles)]) + RNG.normal(0, 0.3, (5000, 2))
    path = path_through(points, Ordering(np.argsort(angles), [0], pattern="ring"))
    assert np.linalg.norm(np.diff(path, axis=0), axis=1).sum() == pytest.approx(2 * np.pi, rel=0.03)


def test_the_path_visits_a_small_group_and_has_no_corner_between_groups():
    groups = np.repeat([0, 1, 2], [503, 2, 495])
    centres = np.array([[0, 0], [9, 9], [9, 0]])
    path = path_through(centres[groups], Ordering(np.arange(1000), [0], row_groups=groups))
    assert {tuple(corner) for corner in path} == {tuple(centre) for centre in centres}


@pytest.mark.parametrize("strips", [None, [], ["Soil"], ["Soil", "Group"]])
def test_an_annotation_has_the_colours_of_its_strip(strips):
    style = FigureStyle(map_colour="Soil", colours={"Soil": {"sand": "#123456"}})
    on_map = colour_of_each(replace(picture_of(), strips=strips).describe(style).strip)
    assert on_map == colour_of_each(strips_for(SITES, ["Soil"], style)["rows"][0])
    assert on_map[1] == "#123456"


def test_groups_get_colours_that_no_strip_has_even_beside_an_annotation_called_group():
    strip = picture_of().describe(FigureStyle()).strip
    assert [strip.texts[code] for code in strip.codes] == ["Group 2"] * 6 + ["Group 1"] * 6
    taken = {colour for each in strips_for(SITES)["rows"] for colour in each.colours}
    assert len(set(strip.colours) - taken) == 2


def test_groups_that_are_an_annotations_categories_have_its_colours():
    picture = picture_of(ordering=reorder.seriate(SITES, "olo", within_rows="Soil"))
    strip = picture.describe(FigureStyle(colours={"Soil": {"sand": "#123456"}})).strip
    assert strip.name == "Soil" and colour_of_each(strip)[1] == "#123456"


@pytest.mark.parametrize(("size", "mm"), [("column", 89), ("page", 183), ("slide", 338.67)])
def test_the_figure_has_its_size_and_true_distances(size, mm):
    picture, style = picture_of(), FigureStyle(size=size, font_size=7)
    figure = picture.draw(style)
    assert figure.width / 72 * 25.4 == pytest.approx(mm, abs=0.01)
    assert figure.height / 72 * 25.4 <= (191 if size == "slide" else 170.01)
    assert ElementTree.fromstring(figure.svg).get("viewBox").split()[2] == f"{figure.width:.7g}"
    texts = {text.text: float(text.get("font-size")) for text in elements(figure, "text")}
    share = picture.projection.scores.explained[0]
    assert texts[f"PC1: {share:.0%} of the variation"] == texts["<b>&"] == 7
    dots = [[float(dot.get(side)) for side in ("cx", "cy")] for dot in elements(figure, "circle")]
    ratios = pdist(dots) / pdist(picture.projection.scores.rows[picture.describe(style).drawn])
    assert len(dots) == 12 and np.ptp(ratios) < 0.01 * ratios.mean()


def test_a_crowded_map_stays_small_and_keeps_its_outlier_and_its_marks():
    values = np.vstack([RNG.normal(size=(30_000, 3)), [40, 0, 0]])
    found = reorder.ordination(values, Ordering.identity(values.shape))
    plot = found.plot(mark=["778"])
    shown = plot.picture.describe(plot.style)
    assert 30_000 in shown.drawn and len(shown.drawn) < 5000
    assert shown.labelled == [(777, "778")] and shown.marked == [777]


def test_labels_that_do_not_fit_are_counted():
    figure = picture_of(np.repeat(np.eye(2), 9, axis=0), Ordering.identity((18, 2))).draw(
        FigureStyle(size="column")
    )
    drawn = {text.text for text in elements(figure, "text") if text.get("font-size") == "5"}
    assert 2 <= len(drawn) < 18
    assert f"The map has no room for {18 - len(drawn)} labels." in figure.notes


def test_a_plot_saves_and_explains_what_it_cannot_do(tmp_path):
    found = reorder.ordination(SITES, method="pcoa")
    found.plot(colour_by="Soil").save(tmp_path / "map.pdf")
    assert (tmp_path / "map.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(InputError, match="no annotation “Rock”"):
        found.plot(colour_by="Rock")
    with pytest.raises(InputError, match="no row “zz”"):
        found.plot(mark=["zz"])
    with pytest.raises(InputError, match="pdf"):
        found.plot().save(tmp_path / "map.html")


def test_the_scores_file_follows_the_order_and_holds_no_formula():
    picture = picture_of()
    scores, written = picture.projection.scores, scores_as_csv(SITES, IN_TWO, picture.projection)
    heading, *lines, shares = csv.reader(io.StringIO(written.decode()))
    assert heading == ["axis", "place", "label", "group", "PC1", "PC2", "Soil", "Group"]
    assert lines[0][:4] == ["row", "1", "l", "Group 1"] and lines[0][6:] == ["'-loam", "new"]
    assert lines[11][2] == "'=1+1" and lines[12][:3] == ["column", "1", "'@x"]
    numbers = [[float(x) for x in line[4:6]] for line in (*lines, shares)]
    assert_allclose(numbers, np.vstack([scores.rows[::-1], scores.cols, scores.explained]))
