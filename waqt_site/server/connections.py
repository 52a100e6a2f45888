"""How long a client may take, and which one goes when there is no more room."""

import asyncio
import time
from collections.abc import Collection
from operator import attrgetter
from typing import Any

from uvicorn.protocols.http.h11_impl import H11Protocol

# A client starts with some seconds in hand and earns more with each byte that it sends or takes.
# So an upload over the worst mobile line goes on for as long as it needs, and a trickle does not.
FIRST_SECONDS = 20
MAX_SECONDS = 120
BYTES_PER_SECOND = 250
SECONDS_WHEN_STOPPING = 2


class Connection(H11Protocol):
    """One client's connection, with the time at which it is cut off unless it gets on."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options | {"app_state": {"connection": self}})
        self.cut_off_at = time.monotonic() + FIRST_SECONDS
        self.with_django = False  # the wait is then ours, not the client's
        self.held_bytes = 0  # of the request or reply that is on its way

    def data_received(self, data: bytes) -> None:
        self.earn(len(data))
        super().data_received(data)

    def eof_received(self) -> bool:  # type: ignore[override]
        """Keep a connection whose client has closed its own half and waits for the reply."""
        return self.with_django

    def shutdown(self) -> None:
        self.cut_off_at = min(self.cut_off_at, time.monotonic() + SECONDS_WHEN_STOPPING)
        super().shutdown()

    def earn(self, size: int) -> None:
        latest = time.monotonic() + MAX_SECONDS
        self.cut_off_at = min(self.cut_off_at + size / BYTES_PER_SECOND, latest)

    def start_afresh(self) -> None:
        self.cut_off_at = time.monotonic() + FIRST_SECONDS

    def cut_off(self) -> None:
        transport: asyncio.Transport = self.transport
        transport.abort()


def thin_out(connections: Collection[Connection], *, max_count: int, max_held_bytes: int) -> None:
    """Cut off those whose time is up, then those nearest to it until the rest fit the limits."""
    now = time.monotonic()
    count, held_bytes = len(connections), sum(each.held_bytes for each in connections)
    for each in sorted(connections, key=attrgetter("cut_off_at")):
        too_much = each.held_bytes and held_bytes > max_held_bytes
        if not each.with_django and (each.cut_off_at < now or count > max_count or too_much):
            count, held_bytes = count - 1, held_bytes - each.held_bytes
            each.cut_off()
