"""A simulated visitor, who speaks Streamlit's own protocol as a browser does."""

import time
import urllib.request
from contextlib import ExitStack
from urllib.parse import parse_qs

from streamlit.proto.AutoRerun_pb2 import AutoRerun
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from reorder.ui.shell import cookie
from scripts.local_app import NO_PROXY


class Visitor:
    def __init__(self, url: str, query: str) -> None:
        page = NO_PROXY.open(urllib.request.Request(url, headers={"accept": "text/html"}))
        own = next(c for c in page.headers.get_all("set-cookie") if c.startswith(cookie.NAME))
        self.secret = own.partition(";")[0].partition("=")[2]
        self._connection = ExitStack()
        connecting = connect(
            f"{url.replace('http', 'ws')}/_stcore/stream",
            subprotocols=["streamlit"],
            additional_headers={"cookie": f"{cookie.NAME}={self.secret}"},
            max_size=None,
            proxy=None,
        )
        self._socket = self._connection.enter_context(connecting)
        self.query, self.page = query, "compare"
        self.errors: list[str] = []
        self.awaited = ""  # what the progress bar last said
        self._boxes: dict[str, str] = {}

    @property
    def session_id(self) -> str:
        return parse_qs(self.query)["session"][0]

    def act(
        self, page: str | None = None, tick: tuple[str, bool] | None = None, waits: bool = True
    ) -> float:
        """Go to a page, or tick a method. Returns the seconds until the whole page is drawn and
        the change saved, and then `waits` for any results that are still being computed."""
        self.page = self.page if page is None else page
        message = BackMsg()
        message.rerun_script.query_string, message.rerun_script.page_name = self.query, self.page
        if tick:
            box = self._boxes[f"method-{tick[0]}"]
            message.rerun_script.widget_states.widgets.add(id=box, bool_value=tick[1])
        started = time.perf_counter()
        polling = self._run(message)
        seconds = time.perf_counter() - started
        message.rerun_script.ClearField("widget_states")
        while polling and waits:
            time.sleep(polling.interval)
            message.rerun_script.query_string = self.query
            message.rerun_script.fragment_id = polling.fragment_id
            message.rerun_script.is_auto_rerun = True
            polling = self._run(message, polling)
        return seconds

    def _run(self, message: BackMsg, polling: AutoRerun | None = None) -> AutoRerun | None:
        """Returns the page's request to be asked again, if it has one."""
        self._socket.send(message.SerializeToString())
        asked = None
        while True:
            answer = ForwardMsg.FromString(self._socket.recv(timeout=300))
            self._note(answer)
            if answer.HasField("auto_rerun"):
                asked = answer.auto_rerun
            elif answer.HasField("script_finished"):
                if answer.script_finished == answer.FINISHED_FRAGMENT_RUN_SUCCESSFULLY:
                    return polling
                if answer.script_finished != answer.FINISHED_EARLY_FOR_RERUN:
                    return asked
                asked = None

    def _note(self, answer: ForwardMsg) -> None:
        element = answer.delta.new_element
        if answer.HasField("page_info_changed"):
            self.query = answer.page_info_changed.query_string
        if element.HasField("progress"):
            self.awaited = element.progress.text
        if element.HasField("checkbox"):
            self._boxes[element.checkbox.id.split("-", 2)[2]] = element.checkbox.id
        if element.HasField("exception") or element.alert.format in (1, 2):  # errors and warnings
            self.errors.append(element.alert.body or element.exception.message)

    def close(self) -> None:
        self._connection.close()
