"""Start the app's server, and the parts that app.py gives to it."""

import asyncio
import socket
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import BaseRoute, Mount
from starlette.staticfiles import StaticFiles

from reorder._support import checks, paths
from reorder.errors import InputError
from reorder.jobs import warm_up
from reorder.ui.shell import (
    components,
    cookie,
    deep_links,
    late_clicks,
    memory,
    services,
    tabs,
    text,
)

SCRIPT = Path(__file__).with_name("navigation.py")
_EVERY_ADDRESS = ("0.0.0.0", "::")


def routes() -> list[BaseRoute]:
    base = st.get_option("server.baseUrlPath").strip("/")
    address = "/".join(filter(None, [base, components.assets_address()]))
    return [Mount(f"/{address}", StaticFiles(directory=components.ASSETS))]


def middleware() -> list[Middleware]:
    return [Middleware(cookie.Middleware), Middleware(deep_links.Middleware)]


@asynccontextmanager
async def lifespan(app: st.App) -> AsyncIterator[None]:
    pool, stopping = services.pool(), threading.Event()
    memory.keep_heap_compact()
    late_clicks.forward()
    pool.submit("server", warm_up.compile_all, is_background=True)
    sweeping = asyncio.create_task(tabs.close_abandoned())
    maintainer = threading.Thread(target=_maintain, args=(stopping,), daemon=True)
    maintainer.start()
    try:
        yield
    finally:
        sweeping.cancel()
        stopping.set()
        maintainer.join(5)
        pool.close()


def _maintain(stopping: threading.Event) -> None:
    from reorder.jobs import maintenance  # here, so that its imports do not delay the first page

    maintenance.maintain(services.database, services.pool(), stopping)


def show_unexpected_error(error: Exception) -> bool:
    """In place of a traceback, which Streamlit writes to the server's log."""
    if isinstance(error, InputError):
        st.error(text.escape(str(error)))
    elif isinstance(error, MemoryError):
        st.error("The server ran out of memory. Try a smaller table, or fewer methods at once.")
    else:
        st.error(
            "Something went wrong in Reorder. Your table is still open: change the last setting "
            "back, or go to another page. Whoever runs Reorder can find the details in its log."
        )
    return True


def flags(host: str | None, port: int | None) -> list[str]:
    given = []
    if port is not None:
        given += ["--server.port", str(checks.whole_number(port, 1, 65535, "The port"))]
    if host is not None:
        given += ["--server.address", host]
    if host in _EVERY_ADDRESS:
        # Unless it is told a name to print, Streamlit asks the internet for its address.
        given += ["--browser.serverAddress", socket.gethostname()]
    return given


def serve(host: str | None, port: int | None) -> None:
    """The same as `streamlit run app.py`, so that both read the same settings."""
    from streamlit.web import cli

    try:
        cli.main(["run", str(paths.LAUNCHER), *flags(host, port)], prog_name="streamlit")
    except OSError as error:
        raise InputError(f"Cannot listen there ({error}). Check --host and --port.") from None
