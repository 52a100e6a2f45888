"""Passes whole requests to Django's threads, and takes whole replies from them.

The libraries' own bridges from ASGI to WSGI let a thread wait for a client that sends or reads
slowly. Here only the event loop ever waits, and what is large waits on disk.
"""

import asyncio
import logging
import sys
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO
from tempfile import SpooledTemporaryFile, TemporaryFile
from typing import IO, Any
from urllib.parse import unquote_to_bytes

from timetables.web.upload_cap import MAX_BYTES
from waqt_site.server.connections import Connection

log = logging.getLogger(__name__)

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

THREADS = 4
MAX_BYTES_IN_MEMORY = 128 * 1024
PIECE_BYTES = 32 * 1024
NO_ROOM = b"The server has no room on its disk for this upload, so nothing was saved.\n"


@dataclass(frozen=True, slots=True)
class Reply:
    status: int
    headers: list[tuple[bytes, bytes]]
    body: IO[bytes]
    size: int


class Gateway:
    """An ASGI application round a WSGI one."""

    def __init__(self, application: Any) -> None:
        self.application = application
        self.threads = ThreadPoolExecutor(THREADS, thread_name_prefix="web")

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        connection: Connection = scope["state"]["connection"]
        try:
            reply = await self._reply_to(_environ(scope), receive, connection)
        except OSError as error:
            log.error("An upload could not be taken in: %s", error)
            reply = Reply(507, [(b"content-type", b"text/plain")], BytesIO(NO_ROOM), len(NO_ROOM))
        if reply:
            await _send(reply, send, connection)

    async def _reply_to(
        self, environ: Message, receive: Receive, connection: Connection
    ) -> Reply | None:
        """Return Django's reply, or None if the client left before its request was whole."""
        size = int(environ.get("CONTENT_LENGTH", 0))
        with SpooledTemporaryFile(MAX_BYTES_IN_MEMORY) as body:
            more = size > 0 or "HTTP_TRANSFER_ENCODING" in environ
            # Django refuses what is too large by its length alone, with a page that says so.
            while more and size <= MAX_BYTES:
                message = await receive()
                if message["type"] == "http.disconnect":
                    return None
                body.write(message["body"])
                more, size = message["more_body"], max(size, body.tell())
                connection.held_bytes = body.tell()
            if size > MAX_BYTES:
                body.truncate(0)
            body.seek(0)
            environ |= {"wsgi.input": body, "CONTENT_LENGTH": str(size or "")}
            connection.with_django = True
            try:
                loop = asyncio.get_running_loop()
                return await loop.run_in_executor(self.threads, self._call, environ)
            finally:
                connection.with_django = False
                connection.start_afresh()

    def _call(self, environ: Message) -> Reply:
        begun: list[Any] = []
        pieces = self.application(environ, lambda *arguments: begun.extend(arguments))
        try:
            content = b"".join(pieces)
        finally:
            pieces.close()
        status, headers = begun[:2]
        encoded = [(name.encode(), value.strip().encode("latin-1")) for name, value in headers]
        return Reply(int(status[:3]), encoded, _set_aside(content), len(content))


def _environ(scope: Message) -> Message:
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "REMOTE_ADDR": scope["client"][0] if scope["client"] else "",
        "wsgi.version": (1, 0),
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
    }
    for name, value in scope["headers"]:
        if b"_" in name:  # X_Forwarded_For would pass for the header that a proxy vouches for
            continue
        key, text = name.decode().upper().replace("-", "_"), value.decode("latin-1")
        if key not in ("CONTENT_LENGTH", "CONTENT_TYPE"):
            key = f"HTTP_{key}"
        between = "; " if key == "HTTP_COOKIE" else ","
        environ[key] = f"{environ[key]}{between}{text}" if key in environ else text
    # A proxy on the same machine is believed, even where WAQT_URL is not set.
    local = environ["REMOTE_ADDR"] in ("127.0.0.1", "::1")
    secure = local and environ.get("HTTP_X_FORWARDED_PROTO") == "https"
    return environ | {"wsgi.url_scheme": "https" if secure else "http"}


def _set_aside(content: bytes) -> IO[bytes]:
    """Put a large reply on disk, or leave it in memory if the disk is full."""
    if len(content) > MAX_BYTES_IN_MEMORY:
        with suppress(OSError):
            file = TemporaryFile()  # noqa: SIM115
            file.write(content)
            file.seek(0)
            return file
    return BytesIO(content)


async def _send(reply: Reply, send: Send, connection: Connection) -> None:
    connection.held_bytes = left = reply.size
    with reply.body:
        await send(
            {"type": "http.response.start", "status": reply.status, "headers": reply.headers}
        )
        while not connection.transport.is_closing():
            piece = reply.body.read(PIECE_BYTES)
            left -= len(piece)
            await send({"type": "http.response.body", "body": piece, "more_body": left > 0})
            if not left:
                break
            connection.earn(len(piece))
        else:
            await asyncio.sleep(0)  # for uvicorn to learn that the client has gone
    connection.held_bytes = 0
