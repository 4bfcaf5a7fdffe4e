"""Streamlit's command, with a race forced: a tick of the previous run's timer arrives when a run
has ended, but its last messages are not yet sent."""

import time

from streamlit.runtime.app_session import AppSession
from streamlit.web import cli

request_rerun = AppSession.request_rerun
handle = AppSession._handle_scriptrunner_event_on_event_loop
ticks = {}


def remember(session, asked):
    if asked and asked.is_auto_rerun:
        ticks[session] = asked
    request_rerun(session, asked)


def interrupt(session, sender, event, message=None, *others):
    if message and message.HasField("auto_rerun") and session in ticks:
        time.sleep(0.3)  # the run ends meanwhile, in its own thread
        print("A late tick.", flush=True)
        request_rerun(session, ticks.pop(session))
    handle(session, sender, event, message, *others)


if __name__ == "__main__":
    AppSession.request_rerun = remember
    AppSession._handle_scriptrunner_event_on_event_loop = interrupt
    cli.main()
