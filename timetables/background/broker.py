"""Hands work to the broker from a thread of its own, so that no edit ever waits for Redis."""

import atexit
import logging
import threading
from collections.abc import Callable, Iterable

log = logging.getLogger(__name__)

LONGEST_WAIT_AT_EXIT_SECONDS = 3


class BrokerSender:
    """Ids that are added while a send is under way go together in the next one.

    What cannot be sent is dropped: the schedule finds it later, and readers never need it.
    """

    def __init__(self, send: Callable[[list[int]], None]) -> None:
        self._send = send
        self._lock = threading.Lock()
        self._waiting: set[int] = set()
        self._sender: threading.Thread | None = None
        atexit.register(self.flush, LONGEST_WAIT_AT_EXIT_SECONDS)

    def add(self, ids: Iterable[int]) -> None:
        with self._lock:
            self._waiting.update(ids)
            if not (self._sender and self._sender.is_alive()):
                self._sender = threading.Thread(target=self._drain, name="broker", daemon=True)
                self._sender.start()

    def flush(self, seconds: float | None = None) -> None:
        if sender := self._sender:
            sender.join(seconds)

    def _drain(self) -> None:
        while ids := self._take():
            try:
                self._send(ids)
            except Exception as error:
                log.warning("Redis did not take the work, which will be done later: %s", error)

    def _take(self) -> list[int]:
        with self._lock:
            ids, self._waiting = sorted(self._waiting), set()
            if not ids:
                self._sender = None
            return ids
