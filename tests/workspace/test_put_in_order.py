from reorder.arrange.axis_edits import group
from reorder.arrange.history import History
from reorder.workspace import sources
from reorder.workspace.work import ORIGINAL


def test_named_groups_outlive_an_order_applied_while_another_result_is_kept():
    work = sources.open_example("cars")
    start = work.state_of(ORIGINAL)
    work.keep_history(History([start.with_lines(group(start.rows, [0, 1], "Big"), start.cols)]))
    work.keep(ORIGINAL)
    work.put_in_order({"cols": [2, 0, 1]})
    assert work.history.state.cols.order[:3].tolist() == [2, 0, 1]
    assert "Big" in work.history.state.rows.names
