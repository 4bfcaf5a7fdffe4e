"""Sizes, text and overlaps, as another program reads them from the PDF."""

import ctypes
import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
import pytest

import reorder
from reorder import InputError, Matrix, Ordering
from reorder.cli import main
from reorder.exports.figures import figure_file
from reorder.figures import axes
from reorder.figures.chart_picture import ChartPicture
from reorder.figures.matrix_picture import Pane
from reorder.figures.parallel_picture import ParallelPicture
from reorder.figures.style import CELLS, PARTS, SIZES, FigureStyle

MM = 72 / 25.4
TEXTS = {"title": "A title", "subtitle": "A subtitle", "caption": "Source: synthetic"}


class Pdf:
    def __init__(self, picture, style):
        self.page = pypdfium2.PdfDocument(figure_file(picture, style, "pdf"))[0]
        self.size = np.array(self.page.get_size())
        text = self.page.get_textpage()
        self.text = "".join(text.get_text_range().split())  # its spaces are guesses
        letters = [
            k for k in range(text.count_chars()) if chr(pdfium.FPDFText_GetUnicode(text, k)).strip()
        ]
        self.boxes = np.array([text.get_charbox(k) for k in letters]).reshape(-1, 4)
        self.points, matrix = set(), pdfium.FS_MATRIX()
        for k in letters:
            pdfium.FPDFText_GetMatrix(text, k, ctypes.byref(matrix))
            size = pdfium.FPDFText_GetFontSize(text, k) * math.hypot(matrix.a, matrix.b)
            self.points.add(round(size, 2))

    @staticmethod
    def of(*given, **choices):
        figure = reorder.plot(*given, **choices)
        return Pdf(figure.picture, figure.style)

    def has(self, words):
        return words.replace(" ", "") in self.text

    def check_is_tidy(self):
        """Every letter is on the page, and none lies on another."""
        low, high = self.boxes[:, :2], self.boxes[:, 2:]
        assert (low >= 0).all() and (high <= self.size).all()
        shared = np.minimum(high[:, None], high) - np.maximum(low[:, None], low)
        areas = np.prod(high - low, axis=1)
        # Kerned neighbours share a corner of their boxes.
        assert not np.triu(
            shared.clip(0).prod(axis=2) > 0.35 * np.maximum(areas[:, None], areas), 1
        ).any()


def genes(n, p=8, seed=0):
    rng = np.random.default_rng(seed)
    return Matrix(
        rng.poisson(3, (n, p)),
        [f"GENE{k}" for k in range(n)],
        [f"Sample {k}" for k in range(p)],
        row_annotations={"length": [str(k) for k in rng.integers(1, 9000, n)]},
        col_annotations={"dex": [("control", "treated")[k % 2] for k in range(p)]},
    )


def in_groups(shape, rows, cols):
    n, p = shape
    groups = {"row_groups": np.arange(n) * rows // n, "col_groups": np.arange(p) * cols // p}
    return Ordering(np.arange(n), np.arange(p), **groups)


@pytest.mark.parametrize("n", [12, 70, 500])
@pytest.mark.parametrize(("size", "width"), [("column", 89), ("page", 183)])
def test_a_journals_figure_keeps_to_its_guide(size, width, n):
    order = reorder.seriate(genes(n), "cluster").cut(rows=3, cols=2)
    pdf = Pdf.of(genes(n), order, size=size, bars="length", totals="cols", **TEXTS)
    assert pdf.size[0] / MM == pytest.approx(width, abs=0.01) and pdf.size[1] / MM <= 170.01
    assert min(pdf.points) >= 5 and max(pdf.points) <= 7
    assert all(pdf.has(words) for words in (*TEXTS.values(), "dex", "length", "Group 3"))
    pdf.check_is_tidy()


def test_a_slide_is_16_by_9_with_text_for_a_room():
    pdf = Pdf.of(genes(810), in_groups((810, 8), 5, 1), size="slide", by_group=True, **TEXTS)
    assert pdf.size.tolist() == [960, 540] and min(pdf.points) >= 10


@pytest.mark.parametrize("n", [10, 2000])
def test_a_chosen_font_size_holds_for_any_number_of_rows(n):
    assert Pdf.of(genes(n), size="column", font_size=7, **TEXTS).points == {7}


@pytest.mark.parametrize("sides", [{"width": 12}, {"height": 9}, {"width": 30, "height": 5}])
def test_a_given_side_is_exact(sides):
    size = dict(zip(("width", "height"), Pdf.of(genes(30), **sides).size / MM / 10, strict=True))
    assert {side: size[side] for side in sides} == pytest.approx(sides, abs=0.001)


def test_a_width_keeps_its_text_size_however_long_the_table():
    figure = reorder.plot(genes(5000), width=17)
    assert "row labels do not fit" in figure.notes[0] and "shrinks" not in " ".join(figure.notes)
    assert "text shrinks to" in reorder.plot(genes(5000)).notes[0]


@pytest.mark.parametrize("cells", ["numbers", "ford", "circles"])
@pytest.mark.parametrize("unit", [1.7e308, 1e-310, 0])
def test_extreme_values_leave_no_hole_in_a_figure(cells, unit):
    values = np.array([[1, -0.5], [0.25, 0], [np.nan, 0.5]]) * unit
    for by_group in (False, True):
        figure = reorder.plot(
            values, in_groups((3, 2), 2, 1), cells=cells, totals="rows", by_group=by_group
        )
        assert not re.search(r'[ "(MHVhv-](nan|inf)', figure._repr_svg_())


def test_without_a_size_every_label_is_there_and_legible():
    pdf = Pdf.of(genes(600))
    assert len(re.findall(r"GENE\d+", pdf.text)) == 600 and min(pdf.points) >= 6
    assert reorder.plot(genes(600)).notes == []


def test_labels_that_do_not_fit_are_thinned_or_hidden_with_a_note(tmp_path):
    figure = reorder.plot(genes(200), size="column")
    step = int(re.match(r"Only 1 in (\d+) of the 200 row labels", figure.notes[0])[1])
    shown = [int(k) for k in re.findall(r"GENE(\d+)", figure._repr_svg_())]
    assert set(np.diff(shown)) == {step} and step > 1
    with pytest.warns(UserWarning, match="The 1,000 row labels do not fit"):
        reorder.plot(genes(1000), size="column").save(tmp_path / "figure.svg")
    assert "GENE" not in (tmp_path / "figure.svg").read_text()


@pytest.mark.parametrize("size", ["column", None])
def test_call_outs_among_20000_rows_keep_apart_and_point_at_their_rows(size):
    marked = [*range(15), *range(9000, 9010), 19_998, 19_999]
    table = Matrix(np.ones((20_000, 2)), [f"GENE{k}" for k in range(20_000)])
    figure = reorder.plot(table, size=size, mark=[f"GENE{k}" for k in marked])
    pdf = Pdf(figure.picture, figure.style)
    pdf.check_is_tidy()
    assert pdf.has("".join(f"GENE{k}" for k in marked)) and pdf.text.count("GENE") == len(marked)
    assert min(pdf.points) >= 5
    leaders = ElementTree.fromstring(figure._repr_svg_()).find(".//*[@class='leaders']").get("d")
    starts = np.array(re.findall(r"M0 ([\d.e-]+)", leaders), float)
    np.testing.assert_allclose(starts / starts[-1] * 19_999.5, np.add(marked, 0.5), atol=0.1)


def test_marks_beyond_the_room_are_counted():
    table = genes(500)
    figure = reorder.plot(table, size="slide", mark=table.row_labels[:200])
    fitting = int(re.match(r"Only the first (\d+) of the 200 marked rows", figure.notes[0])[1])
    assert figure._repr_svg_().count(">GENE") == fitting


def test_column_labels_lie_flat_where_they_fit():
    def turned(p):
        root = ElementTree.fromstring(reorder.plot(genes(5, p), size="column")._repr_svg_())
        labels = root.iterfind(".//*[@data-part='labels'][@data-side='top']/{*}text")
        return {"transform" in label.attrib for label in labels}

    assert turned(4) == {False} and turned(30) == {True}


@pytest.mark.parametrize("groups", [3, 100, 300])
def test_groups_never_darken_the_cells(groups):
    order = in_groups((600, 4), groups, 2)
    choices = {"size": "column", "palette": "grey", "limits": (0, 1), "hide": list(PARTS)}
    page = Pdf.of(np.zeros((600, 4)), order, **choices).page
    assert np.array(page.render(2).to_pil().convert("L")).mean() > 245


def test_groups_are_parted_by_gaps_on_both_axes():
    choices = {"size": "column", "palette": "grey", "limits": (0, 1), "hide": list(PARTS)}
    for shape in ((60, 40), (150, 100)):  # as rectangles, and as images
        page = Pdf.of(np.ones(shape), in_groups(shape, 4, 3), **choices).page
        is_dark = np.array(page.render(3).to_pil().convert("L")) < 200
        blocks = [(np.diff(is_dark.any(axis=k).astype(int)) == 1).sum() for k in (1, 0)]
        assert blocks == [4, 3]


def test_numbers_that_do_not_fit_give_way_to_colours():
    assert (
        "too small for their numbers"
        in reorder.plot(genes(200), size="page", cells="numbers").notes[-1]
    )
    pdf = Pdf.of([[1234.0, 0.5]], size="column", cells="numbers", hide="legend")
    assert pdf.has("1234 0.5")


@pytest.mark.parametrize("seed", range(24))
def test_any_mix_of_choices_is_tidy_and_has_its_size(seed):
    rng = np.random.default_rng(seed)
    n, p = rng.choice([1, 2, 9, 40]), rng.choice([1, 3, 14])
    table = genes(n, p, seed)
    values = np.where(rng.random((n, p)) < 0.1, np.nan, table.values - 2 * (seed % 3 == 0))
    values[0, 0] = 1
    labels = [f"{label} {'long name ' * rng.choice([0, 0, 6])}" for label in table.row_labels]
    table = replace(table, values=values, row_labels=labels)
    order = in_groups((n, p), rng.integers(1, n + 1), rng.integers(1, p + 1))
    figure = reorder.plot(
        table,
        order,
        size=[None, *SIZES][seed % 4],
        cells=list(CELLS)[seed // 4],
        mark=labels[: rng.integers(4)],
        hide=[part for part in PARTS if rng.random() < 0.15],
        totals=["rows", "cols"][: rng.integers(3)],
        bars=["length"][: rng.integers(2)],
        by_group=rng.random() < 0.3,
        blank_zeros=rng.random() < 0.5,
        **TEXTS,
    )
    panes = [Pane("Before", Ordering.identity((n, p))), Pane("After", order)]
    picture = replace(figure.picture, panes=panes) if seed % 5 == 0 else figure.picture
    pdf = Pdf(picture, figure.style)
    pdf.check_is_tidy()
    assert picture.notes(figure.style) == picture.draw(figure.style).notes
    if figure.style.size in ("column", "page"):
        assert round(pdf.size[0] / MM) in (89, 183) and pdf.size[1] / MM <= 170.01
        assert min(pdf.points) >= 5 or "too small for its text" in " ".join(
            picture.notes(figure.style)
        )


def test_a_page_that_is_too_small_for_its_text_says_so():
    figure = reorder.plot(genes(20), width=2, height=2, font_size=20, **TEXTS)
    pdf = Pdf(figure.picture, figure.style)
    pdf.check_is_tidy()
    assert pdf.size / MM == pytest.approx([20, 20]) and "too small for its text" in figure.notes[-1]


@pytest.mark.parametrize("size", [None, *SIZES])
def test_other_pictures_take_the_sizes_and_the_texts(size):
    picture = ParallelPicture([axes.of_numbers(name, np.array([1.0, 2, 3])) for name in "pq"])
    pdf = Pdf(picture, FigureStyle(size=size, **TEXTS))
    assert all(pdf.has(words) for words in TEXTS.values())
    assert size != "column" or pdf.size[0] / MM == pytest.approx(89, abs=0.01)
    pdf.check_is_tidy()


def test_a_deeply_nested_chart_still_makes_a_pdf():
    import altair

    chart = altair.Chart(altair.Data(values=[{"x": 1, "f": "p"}])).encode(x="x:Q").mark_line()
    nested = altair.vconcat(altair.hconcat((chart + chart.mark_point()).facet("f:N"), chart), chart)
    assert Pdf(ChartPicture(nested), FigureStyle(size="page", **TEXTS)).has("A subtitle")


@pytest.mark.parametrize(
    ("choices", "cure"),
    [
        ({"colours": {"dex": {"treted": "red"}}}, "It has “control” and “treated”"),
        ({"colours": {"dex": {"treated": "reddish"}}}, "like #d55e00"),
        ({"colours": {"dex": "red"}}, "takes a dict"),
        ({"category_order": {"dx": ["treated"]}}, "It has “length” and “dex”"),
        ({"mark": {"genes": ["GENE1"]}}, "rows or cols"),
        ({"intervals": True}, "row_intervals"),
        ({"size": "A4"}, "column, page or slide"),
    ],
)
def test_a_mistaken_keyword_is_refused_with_its_cure(choices, cure):
    with pytest.raises(InputError, match=cure):
        reorder.plot(genes(3), **choices)


def test_a_figure_is_saved_as_a_web_page_and_shown_in_a_notebook(tmp_path):
    figure = reorder.plot(genes(3), title="Genes")
    figure.save(tmp_path / "figure.html")
    assert "<title>Genes</title>" in (tmp_path / "figure.html").read_text()
    assert figure._repr_html_().startswith("<iframe")
    assert reorder.plot(genes(3), size="column")._repr_html_() is None  # the SVG shows its size


def test_the_flags_give_the_figure_of_the_keywords_and_go_into_the_recipe(tmp_path, capsys):
    lines = [f"GENE{k},{'ab'[k % 2]},{k % 7},{k % 5},{k % 3}" for k in range(300)]
    (file := tmp_path / "t.csv").write_text("\n".join(["gene,kind,x,y,z", *lines]))
    flags = (
        "--method fvs --scale none --size column --font-size 7 --title T --subtitle S --caption C "
        "--legend-title L --cells numbers --blank-zeros --mark GENE7 --mark y --hide col_groups "
        "--colour kind b teal --category-order kind b a --totals cols --strip kind"
    )
    drawn, saved = tmp_path / "f.svg", tmp_path / "r.json"
    main(["sort", str(file), *flags.split(), "-o", str(drawn), "--save-recipe", str(saved)])
    assert "note: The cells are too small for their numbers" in capsys.readouterr().err
    table = reorder.read(file)
    figure = reorder.plot(
        table,
        reorder.seriate(table, "fvs", scale="none"),
        size="column",
        font_size=7,
        title="T",
        subtitle="S",
        caption="C",
        legend_title="L",
        cells="numbers",
        blank_zeros=True,
        mark=["GENE7", "y"],
        hide="col_groups",
        colours={"kind": {"b": "#008080"}},
        totals="cols",
        category_order={"kind": ["b", "a"]},
    )
    assert drawn.read_bytes() == figure_file(figure.picture, figure.style, "svg")
    assert "#008080" in drawn.read_text()
    assert reorder.Recipe.load(saved).figure == figure.style
