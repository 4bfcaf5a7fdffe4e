"""Let a download that was clicked just as the page ran again still arrive.

Streamlit gives a download button a new address in every run, and forgets the old one when the run
ends. A box that loses the focus starts a run, so a click straight after typing would often fail.
"""

import threading
from collections import OrderedDict
from typing import Any

from streamlit import runtime

_REMEMBERED = 20_000  # addresses: the last few runs of many tabs

_buttons: OrderedDict[str, tuple[str, str]] = OrderedDict()  # each address' tab and button
_lock = threading.Lock()


def forward() -> None:
    """Send a click on a forgotten address to the same button of the same tab, as it is now."""
    files: Any = runtime.get_instance().media_file_mgr
    add, execute = files.add_deferred, files.execute_deferred

    def button_of(address: str) -> tuple[str, str]:
        entry = files._deferred_callables.get(address, {})
        return entry.get("session_id", ""), entry.get("element_id", "")

    def remembering(*arguments: Any, **keywords: Any) -> str:
        address = add(*arguments, **keywords)
        with _lock:
            _buttons[address] = button_of(address)
            if len(_buttons) > _REMEMBERED:
                _buttons.popitem(last=False)
        return address

    def forwarding(address: str) -> str:
        with files._lock:
            if address not in files._deferred_callables and (button := _buttons.get(address)):
                present = files._deferred_ids_by_session.get(button[0], ())
                address = next((each for each in present if button_of(each) == button), address)
        return execute(address)

    files.add_deferred, files.execute_deferred = remembering, forwarding
