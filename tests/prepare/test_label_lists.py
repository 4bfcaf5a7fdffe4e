import pytest

from reorder.prepare.label_lists import find_listed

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
