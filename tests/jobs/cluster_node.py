"""A Dask scheduler on the given port, or a worker for it, that knows only loopback."""

import asyncio
import sys

import distributed


async def serve(role, port):
    quiet = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    if role == "scheduler":
        node = distributed.Scheduler(port=int(port), **quiet)
    else:
        node = distributed.Worker(f"tcp://127.0.0.1:{port}", nthreads=1, **quiet)
    async with node:
        print("ready", flush=True)
        await node.finished()


if __name__ == "__main__":
    # Dask would learn its own address by aiming a socket at a public one.
    distributed.utils._get_ip = lambda *_, **__: "127.0.0.1"
    asyncio.run(serve(*sys.argv[1:]))
