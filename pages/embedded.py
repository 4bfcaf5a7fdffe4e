from reorder.ui.data import embedded_view
from reorder.ui.shell import state

# Once the link has ended, the tab holds an example, which the reader did not come for.
if state.tab().place.shared:
    embedded_view.show(state.work())
else:
    state.tab().problems.setdefault("page", "This figure is no longer shared.")
