"""What must hold for any table, and for any bytes.

The cases come from seeded generators. Hypothesis would mix in constants from whichever modules
happen to be imported, so its cases would depend on the other tests in the run. Its profile still
sets their number, and HYPOTHESIS_PROFILE=long draws new ones each time.
"""

import contextlib
import csv
import io
import random
import re
import string
import struct

import numpy as np
from hypothesis import settings

from reorder import InputError, Matrix, read
from reorder.io.writing import to_bytes, to_csv
from tests.helpers import INPUTS


def check(holds, draw):
    """Call `holds` with the arguments that `draw` makes of each of many random generators."""
    first = 0 if settings().derandomize else random.getrandbits(32)
    for seed in range(first, first + settings().max_examples):
        case = draw(random.Random(seed))
        try:
            holds(*case)
        except Exception as error:
            error.add_note(f"Drawn from random.Random({seed}): {case!r}")
            raise


TRICKY = [
    "NA",
    "007",
    "1e5",
    "2021",
    "x",
    "=1+1",
    "-a",
    "'=x",
    "@",
    "a,b",
    'q"',
    "#c",
    "a;b",
    "1",
    " a",
    "x: y",
    "l\nm",
]
TELLING = ["ID", "Total", "mean", "FDR", "chr", "start", "lat", "long", "s1", "s2", "s3", "from"]
CHARACTERS = string.ascii_letters + string.digits + string.punctuation + "éßΣжא中𝒳٣５½²€−–’✓±🙂"
EXTREMES = [-0.0, 0.5, 1.234, 2021.0, 1e16, 5e-324, 1.7976931348623157e308]


def any_label(rng):
    text = "".join(rng.choices(CHARACTERS, k=rng.randint(1, 6)))
    return rng.choice([rng.choice(TRICKY), rng.choice(TRICKY), rng.choice(TELLING), text])


def any_cell(rng):
    (bits,) = struct.unpack("<d", rng.randbytes(8))
    anything = bits if np.isfinite(bits) else np.nan
    return rng.choice([anything, rng.choice(EXTREMES), rng.randint(-3, 3), 0, 1, np.nan])


def any_table(rng):
    # Small stocks of labels and cells give the repeats and regular patterns that mislead a reader.
    labels = [any_label(rng) for _ in range(rng.choice([2, 4, 30]))]
    cells = [any_cell(rng) for _ in range(rng.choice([1, 2, 3, 30]))]
    n = rng.randint(1, 6)
    p = rng.choice([n, rng.randint(1, 6), rng.randint(1, 6)])
    values = np.array(rng.choices(cells, k=n * p), float).reshape(n, p)
    if np.isnan(values).all():
        return any_table(rng)
    matrix = Matrix(
        values,
        rng.choices(labels, k=n),
        rng.choices(labels, k=p),
        corner=rng.choice(["", "name"]),
        row_annotations=rng.choice([{}, {"kind": rng.choices(labels, k=n)}]),
        col_annotations=rng.choice([{}, {"site": rng.choices(labels, k=p)}]),
    )
    return matrix, rng.choice(",\t")


# A table may happen to be half a matrix, to lack its diagonal, to end in its own sums, or to have
# a heading such as "ID", "start" or "FDR". The reader acts on that, and says so.
DECLARED = re.compile("mirrored|diagonal|Kept out of the values")


def reads_back(matrix, separator):
    data = to_bytes(matrix, separator)
    again = read(data)
    if DECLARED.search(" ".join(again.notes)):
        first = 1 + len(matrix.row_annotations)
        every = range(first, first + matrix.shape[1])
        again = read(data, mirror=False, kind="table", totals="keep", value_columns=every)
    assert (again.row_labels, again.col_labels) == (matrix.row_labels, matrix.col_labels), data
    assert again.row_annotations == matrix.row_annotations, data
    assert again.col_annotations == matrix.col_annotations, data
    np.testing.assert_array_equal(again.values, matrix.values, repr(data))


def test_writing_then_reading_changes_nothing():
    """Except where a note says so, and there the keywords undo it."""
    check(reads_back, any_table)


def test_no_label_becomes_a_formula():
    labels = ["=1+1", "+cmd", "-x", "@SUM(A1)", "\t=1", " =1"]
    matrix = Matrix(np.eye(6), labels, labels, corner="=c", row_annotations={"=n": labels})
    cells = [cell for row in csv.reader(io.StringIO(to_csv(matrix))) for cell in row]
    assert not [cell for cell in cells if cell.lstrip()[:1] in tuple("=+-@")]


SAMPLES = [
    path.read_bytes() for path in sorted(INPUTS.iterdir()) if path.suffix not in (".xlsx", ".json")
]
SAMPLES += [
    b"%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 5\n3 2 1\n",
    b"#1.3\n2\t2\t1\t1\nid\tsize\ts1\ts2\ndose\tna\t5\t10\n17\t8\t1\t2\n18\t9\t3\t4\n",
    b"\x93NUMPY\x01\x00\x3a\x00{'descr': '|u1', 'fortran_order': False, 'shape': (2, 2)}\nabcd",
]
PIECES = [
    *b', ; " # 1 0 2.5 -1e308 x a b NA Total % from to 2020'.split(),
    b"\n",
    b"\n",
    b"\t",
    b" ",
    b",",
    b"\xe9",
]
OPTIONS = {
    "header_rows": range(4),
    "skip_rows": range(3),
    "layout": ["wide", "long"],
    "label_column": [False, 0, 1],
    "separator": ",\t ",
    "mirror": [False, True],
    "blanks": ["zero", "missing"],
}


def damaged_sample(rng):
    data = rng.choice(SAMPLES)
    for _ in range(rng.randint(1, 4)):
        at = rng.randint(0, len(data))
        data = data[:at] + rng.choice([b"", *PIECES]) + data[at + rng.randint(0, 30) :]
    return data


def any_file(rng):
    size = rng.randint(0, 40)
    pieces = b"".join(rng.choices(PIECES, k=size))
    data = rng.choice([rng.randbytes(size), pieces, damaged_sample(rng)])
    given = rng.sample(list(OPTIONS), rng.choice([0, rng.randint(1, len(OPTIONS))]))
    return data, {name: rng.choice(OPTIONS[name]) for name in given}


def is_read_or_refused(data, options):
    with contextlib.suppress(InputError):
        matrix = read(data, **options)
        assert matrix.shape == (len(matrix.row_labels), len(matrix.col_labels))
        assert not np.isinf(matrix.values).any()


def test_any_bytes_give_a_matrix_or_an_input_error():
    check(is_read_or_refused, any_file)


def test_a_label_that_starts_like_a_comment_does_not_hide_the_separator():
    reads_back(Matrix(np.full((1, 6), 2.5), ["#a"], ["l\nm", "#a", *["l\nm"] * 4]), "\t")


def test_labels_called_na_are_no_blanks_under_a_name_for_several_years():
    reads_back(Matrix(np.full((4, 3), 2021.0), ["a", "NA", "b", "NA"], ["p", "q", "r"]), "\t")
