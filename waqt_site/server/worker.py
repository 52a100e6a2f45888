"""One web process: uvicorn's event loop, as a worker of gunicorn's."""

import logging
import os
import resource
from contextlib import suppress
from typing import Any

import uvicorn
from gunicorn.workers.base import Worker

from waqt_site.server import connections
from waqt_site.server.gateway import Gateway

BACKLOG = 2048
MAX_CONNECTIONS = 2000
# Of uploads and replies that are on their way, in memory and in temporary files.
MAX_HELD_BYTES = 500 * 1024 * 1024
# A proxy keeps its connections for a while, and would meet one that we had just closed.
KEEP_ALIVE_SECONDS = 15
MAX_HEADER_BYTES = 32 * 1024


class WebWorker(Worker):
    def run(self) -> None:
        # It warns of each malformed request, which on the internet is no news.
        logging.getLogger("uvicorn.error").setLevel(logging.ERROR)
        EventLoop(self).run(sockets=[listener.sock for listener in self.sockets])


class EventLoop(uvicorn.Server):
    def __init__(self, worker: WebWorker) -> None:
        config = uvicorn.Config(
            Gateway(worker.wsgi),
            interface="asgi3",
            http=connections.Connection,
            loop="uvloop",
            ws="none",
            lifespan="off",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            server_header=False,
            backlog=BACKLOG,
            timeout_keep_alive=KEEP_ALIVE_SECONDS,
            h11_max_incomplete_event_size=MAX_HEADER_BYTES,
        )
        super().__init__(config)
        self.worker = worker
        self.max_connections = _room_for_connections()

    async def startup(self, sockets: Any = None) -> None:
        await super().startup(sockets)
        self._watch()

    def _watch(self) -> None:
        """Twice a second until the process ends, and so also while it is stopping."""
        self.servers[0].get_loop().call_later(0.5, self._watch)
        self.worker.notify()
        if not self.worker.alive or os.getppid() != self.worker.ppid:
            self.should_exit = True
        open_now: Any = self.server_state.connections
        connections.thin_out(
            open_now, max_count=self.max_connections, max_held_bytes=MAX_HELD_BYTES
        )


def _room_for_connections() -> int:
    """Ask for more open files, since 1,024 is usual and on macOS 256."""
    # Each may have a temporary file too, and more arrive between two looks.
    files_each = 4
    allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = files_each * MAX_CONNECTIONS
    if most != resource.RLIM_INFINITY:
        wanted = min(wanted, most)
    if 0 <= allowed < wanted:
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))
        wanted = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
    return wanted // files_each
