"""gunicorn, on a socket that is opened first so that a taken port is known at once."""

import errno
import gc
import os
import socket
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connections
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication

from timetables.background.threads import keep_schedule
from timetables.tasks import broker
from waqt_site.server.worker import BACKLOG, WebWorker

# What the system may keep unsent for one client. Without a limit it takes megabytes at once, and a
# slow reader then seems to have stopped.
MAX_UNSENT_BYTES = 32 * 1024


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=BACKLOG)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(
                f"Port {port} is in use: stop the program that has it, or choose another with "
                "--port."
            ) from None
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "No such host"
        raise CommandError(f"Cannot listen on {host}, port {port}: {cause}.") from None
    with suppress(AttributeError, OSError):
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NOTSENT_LOWAT, MAX_UNSENT_BYTES)
    return listener


class Server(BaseApplication):
    def __init__(self, listener: socket.socket, workers: int, ready: Callable[[], None]) -> None:
        self.options = {
            "bind": f"fd://{listener.detach()}",
            "workers": workers,
            "worker_class": WebWorker,
            "preload_app": True,
            "graceful_timeout": 8,
            "loglevel": "warning",
            "proc_name": "waqt",
            "control_socket_disable": True,
            "post_worker_init": lambda worker: keep_schedule(),
            "when_ready": lambda arbiter: ready(),
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        application = get_wsgi_application()
        # Workers are forked from here: they share what is imported, and must inherit neither a
        # connection nor a lock that another thread holds.
        _ = get_resolver().reverse_dict
        connections.close_all()
        broker.flush()
        gc.freeze()  # or the collector would write to that shared memory, and so copy it
        return application
