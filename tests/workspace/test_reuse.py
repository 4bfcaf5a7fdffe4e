import numpy as np
import pytest

from reorder import InputError, Recipe
from reorder.figures.strips import strips_for
from reorder.prepare.steps import Step
from reorder.store import archive, sharing
from reorder.workspace import before_after, edits, formats, grouping, reuse, sources
from tests.workspace.test_surviving import groups, places, ready, shown

COLS = ["bread", "milk", "fruit", "wine", "soap", "tools"]


def month(shops, seed, rise=0):
    """A shop's letter says which two things it sells most of."""
    rng, lines = np.random.default_rng(seed), [";".join(["shop", "region", *COLS])]
    for shop in shops:
        sales = 20 + 50 * np.repeat(np.eye(3)["abc".index(shop[0])], 2) + rng.normal(0, 1, 6)
        sales[0] += rise
        region = "Aaa" if shop.endswith("new") else ["North", "South"][len(lines) % 2]
        lines.append(";".join([shop, region, *(f"{x:.1f}".replace(".", ",") for x in sales)]))
    return "\n".join(lines).encode()


SHOPS = [
    f"{letter} {name}" for name in ("mill", "park", "quay", "hill", "mall") for letter in "cab"
]
FEBRUARY = month([*SHOPS[::-1][:-2], "b new"], 2, rise=5)


@pytest.fixture
def january():
    work = sources.open_file("january.csv", month(SHOPS, 1), {})
    work = ready(edits.selected(work, "drop", "rows", places(work, "c mill", "b park")))
    bakers = next(name for name, members in groups(work).items() if "a park" in members)
    grouping.rename_group(work, "rows", bakers, "Bakers")
    work.figure.caption, work.figure.palette = "Source: synthetic", "viridis"
    return work


@pytest.mark.parametrize("keeps_order", [False, True])
def test_next_month_gets_the_same_choices_and_is_told_what_did_not_match(january, keeps_order):
    before = shown(january)
    new = reuse.with_another_file(january, "february.csv", FEBRUARY, keeps_order)
    said = " ".join(new.notices)
    assert (
        "“c mill” to drop" in said
        and "New: 1 row, “b new”" in said
        and "Gone: 1 row, “a mill”" in said
    )
    assert "b park" not in shown(new) and new.figure.palette == "viridis"
    assert groups(new)["Bakers"] == {"a park", "a quay", "a hill", "a mall"}
    assert {x[0] for members in groups(new).values() if "b new" in members for x in members} == {
        "b"
    }
    old, now = (strips_for(w.matrix, None, w.figure)["rows"][0] for w in (january, new))
    assert (
        dict(zip(old.texts, old.colours, strict=True)).items()
        < dict(zip(now.texts, now.colours, strict=True)).items()
    )
    assert ("kept from an earlier table" in new.analysis.methods) == keeps_order
    if keeps_order:
        assert [x for x in shown(new) if x != "b new"] == [x for x in before if x != "a mill"]
        with pytest.warns(UserWarning, match="b new"):
            in_python = january.analysis.keeping_order().run(FEBRUARY)
        assert list(in_python.ordering.apply(in_python.matrix).row_labels) == shown(new)
    assert shown(january) == before and january.kept == "auto"


@pytest.mark.parametrize("scale", ["none", "columns", "rows", "shares"])
def test_the_difference_is_after_minus_before_for_the_same_shop(january, scale):
    january.set_scale(scale)
    new = ready(reuse.with_another_file(ready(january), "february.csv", FEBRUARY, True))
    new = edits.renamed(new, "rows", *places(new, "a park"), "Parkside")
    new = archive.read(archive.write(new, "name", "", "data"))[0]
    earlier = (
        january.matrix.to_frame().rename({"a park": "Parkside"}).reindex(new.matrix.row_labels)
    )
    change, both = before_after.difference(new), before_after.before_and_after(new)
    np.testing.assert_allclose(change.table.own_values, new.matrix.to_frame() - earlier)
    np.testing.assert_allclose(both.table.own_values, np.hstack([earlier, new.matrix.values]))
    assert np.nanmean(change.matrix.values, axis=0).argmax() == COLS.index("bread")
    for picture, word in ((change, "After minus before"), (both, "After")):
        assert word in formats.figure_file(picture, new.figure, "Sales", "svg").decode()
    assert sharing.for_visitors(new, "data").data.earlier is None


def test_quite_another_table_is_refused(january):
    with pytest.raises(InputError, match="quite another table"):
        reuse.with_another_file(january, "trees.csv", b"site,oak,ash\nA,1,2\nB,9,8\nC,4,5\n", False)


def test_a_saved_recipe_replaces_the_choices_of_the_open_table(january):
    recipe = Recipe.from_plain(january.analysis.recipe.to_plain())
    plain = sources.open_file("january.csv", month(SHOPS, 1), {}).revised(steps=[Step("log")])
    for each in (recipe, january.analysis.keeping_order()):
        new = reuse.with_recipe(plain, each)
        assert (shown(new), groups(new), new.figure) == (
            shown(january),
            groups(january),
            january.figure,
        )


def test_rows_with_one_name_match_by_their_turn_and_not_by_their_line():
    work = ready(sources.open_file("a.csv", month([*SHOPS, "a park"], 1), {"layout": "wide"}))
    new = reuse.with_another_file(work, "b.csv", month([*SHOPS[1:], "a park"], 2), True)
    assert new.notices[1:] == ["Gone: 1 row, “c mill”."]
    assert not np.isnan(before_after.difference(new).matrix.values).any()
