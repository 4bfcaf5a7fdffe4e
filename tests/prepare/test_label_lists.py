import pytest

from reorder import Matrix
from reorder.prepare.label_lists import find_lines, find_listed

LABELS = ["TP53", "Tp53", "BRCA1", "Korea, Rep.", " MYC "]


@pytest.mark.parametrize(
    ("listed", "found", "unknown"),
    [
        ("brca1, myc; EGFR", ["BRCA1", " MYC "], ["EGFR"]),
        ("korea, rep.\n\n'BRCA1'\tBRCA1", ["Korea, Rep.", "BRCA1"], []),
        ("TP53", ["TP53"], []),
        ("tp53", ["TP53", "Tp53"], []),
        (" ,\n", [], []),
    ],
)
def test_a_pasted_list_is_forgiven_its_case_and_its_separators(listed, found, unknown):
    assert find_listed(listed, LABELS) == (found, unknown)


def test_rows_are_found_by_an_identifier_but_not_by_a_kind_or_a_measurement():
    annotations = {
        "symbol": ["TP53", "MYC", "NA", "g1", "EGFR"],
        "kind": ["a", "a", "b", "b", "b"],
        "age": ["31", "45", "52", "18", "60"],
    }
    table = Matrix([[1]] * 5, ["g1", "g2", "g3", "g4", "South Sudan"], row_annotations=annotations)
    assert find_lines("myc, G1\nNA, a, 45", table, "rows") == ([1, 0], ["NA", "a", "45"])
    assert find_lines("EGFR g3\nTP53 family", table, "rows") == ([4, 2], ["TP53 family"])
