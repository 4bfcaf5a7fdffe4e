"""Text is measured by HarfBuzz, and drawn in a PDF by the converter, which shapes it anew."""

import base64
import io
import re
from dataclasses import dataclass

import numpy as np
import pypdfium2
import pytest
import uharfbuzz as hb
from PIL import Image
from scipy import ndimage

from reorder.exports.figures import figure_file
from reorder.figures import svg, typesetting
from reorder.figures.sheet import Figure
from reorder.figures.style import FigureStyle

LABELS = [
    "AVATAR, Toy office (12%)",
    "Tiếng Việt Ωж ≥ −1",
    "القاهرة (شرق)",
    "حلب A(1) «نص» 5%",
    "Cairo (القاهرة)/x",
    "می\u200cخواهم ۱۲٫۵٪ [x]",
    "مُحَمَّدٌ، لا؟",
    "שלום (עולם) 5%",
    "हिन्दी (भाषा) ไทย น้ำ",
    "生菜 (kg) 한국어 طماطم",
]


@dataclass
class Lines:
    content: str

    def draw(self, style):
        return Figure(svg.document(self.content, 300, 40, "Lines"), 300, 40, 10)


def saved(content, kind):
    return figure_file(Lines(content), FigureStyle(), kind)


def ink(content, kind):
    """At 300 dots an inch."""
    file = saved(content, kind)
    if kind == "png":
        return np.array(Image.open(io.BytesIO(file)).convert("L"))[:160, :1240] < 128
    drawn = pypdfium2.PdfDocument(file)[0].render(300 / 72).to_pil()
    return np.array(drawn.convert("L"))[:160, :1240] < 128


@pytest.mark.parametrize("bold", [False, True])
@pytest.mark.parametrize("label", LABELS)
def test_a_label_is_as_wide_as_measured_and_the_same_in_pdf_and_png(label, bold):
    content = svg.text(label, 290, 20, 14, "end", bold=bold)
    in_pdf, in_png = ink(content, "pdf"), ink(content, "png")
    drawn = np.flatnonzero(in_pdf.any(axis=0))[[0, -1]] * 72 / 300
    assert drawn == pytest.approx([290 - svg.width_of(label, 14, bold), 290], abs=1.6)
    for one, other in ((in_pdf, in_png), (in_png, in_pdf)):
        assert (one & ~ndimage.binary_dilation(other, iterations=3)).sum() < 0.005 * one.sum()


@pytest.mark.parametrize(
    ("label", "from_the_left"),
    [
        (
            "القاهرة (شرق)",
            [")", "شرق", "(", "القاهرة"],
        ),  # a bracket that runs leftwards is mirrored
        ("حلب A1", ["A1", "حلب"]),
        ("ذرة %", ["%", "ذرة"]),
        ("الرباط/سلا", ["سلا", "/", "الرباط"]),
        ("حلب A(1)", ["A(1)", "حلب"]),
        ("Cairo (القاهرة) x", ["Cairo (", "القاهرة", ") x"]),
        ("سال ۱۴۰۲ levels: [7]", ["levels: [7]", "۱۴۰۲", "سال"]),
    ],
)
def test_signs_and_latin_letters_stand_where_a_reader_of_arabic_expects(label, from_the_left):
    runs = typesetting.runs_of(label)
    assert [run.words.strip() for run in runs if run.words.strip()] == from_the_left
    assert all(glyph.codepoint for run in runs for glyph in run.shaped(run.font).glyph_infos)


def test_a_pdf_holds_its_text_and_its_fonts():
    labels = ["Größe (m²)", "Ωμέγα", "生菜", "plain"]
    file = saved("".join(svg.text(w, 9 + 70 * k, 20, 7) for k, w in enumerate(labels)), "pdf")
    text = pypdfium2.PdfDocument(file)[0].get_textpage().get_text_range()
    assert text.split() == " ".join(labels).split()
    assert len(re.findall(rb"/FontFile\d", file)) == file.count(b"/Type /FontDescriptor") == 2


@pytest.mark.parametrize("label", LABELS)
def test_an_svg_carries_fonts_that_set_its_labels_as_they_were_measured(label):
    file = saved(svg.text(label, 0, 20, 7), "svg").decode()
    carried = dict(re.findall(r"font-family:'([^']+)'[^}]*base64,([^)]+)", file))
    for run in typesetting.runs_of(label):
        font = hb.Font(hb.Face(base64.b64decode(carried[run.font.family])))
        whole, buffer = run.shaped(run.font), hb.Buffer()
        buffer.add_str(run.words)
        buffer.guess_segment_properties()
        hb.shape(font, buffer)
        if any(letter.isalnum() for letter in run.words):
            assert all(glyph.codepoint for glyph in buffer.glyph_infos)
            assert sum(p.x_advance for p in buffer.glyph_positions) == sum(
                p.x_advance for p in whole.glyph_positions
            )
    assert len(file) < 60_000


def test_a_charts_own_text_is_set_too():
    of_vega = '<text text-anchor="end" transform="translate(290,24.9)" font-size="14px">{}</text>'
    ours = ink(svg.text(LABELS[2], 290, 20, 14, "end"), "pdf")
    assert (ink(of_vega.format(LABELS[2]), "pdf") != ours).sum() < 0.01 * ours.sum()


def test_any_text_can_be_measured_and_saved():
    rng = np.random.default_rng(0)
    signs = list('aW1 (]<&"%\0\n\u0301\u200d\u200f\u202e\u2029\u2067\ud800\ufe0fبָא٣কি生🍎ཀ')
    labels = ["".join(rng.choice(signs, rng.integers(6))) for _ in range(150)]
    assert all(0 <= svg.width_of(label, 1) < 8 for label in labels)
    content = "".join(svg.text(label, 9, 20, 7) for label in labels)
    assert [saved(content, kind)[1:4] for kind in ("png", "pdf", "svg")] == [b"PNG", b"PDF", b"svg"]
