"""Clients that stall, each at another point of a request, against a server on loopback."""

import socket
from contextlib import ExitStack, contextmanager

from tests.waqt_site.processes import PATIENCE_SECONDS

LARGE_FILE = "/static/drf_spectacular_sidecar/swagger-ui-dist/swagger-ui-bundle.js"
_POST = (
    "POST /manage/sign-in/ HTTP/1.1\r\nHost: localhost\r\nCookie: csrftoken={}\r\n"
    "Content-Type: application/x-www-form-urlencoded\r\n"
).format("a" * 32)
STALLS = {
    "silent": "",
    "in the headers": "GET /livez HTTP/1.1\r\nHost: localhost\r\nUser-Ag",
    "in the body": f"{_POST}Content-Length: 5000\r\n\r\nusername=",
    "in a chunk": f"{_POST}Transfer-Encoding: chunked\r\n\r\nfff\r\nusername=",
    "not reading": f"GET {LARGE_FILE} HTTP/1.1\r\nHost: localhost\r\n\r\n" * 5,
}


def connect(port, sent=""):
    client = socket.socket()
    client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    client.settimeout(PATIENCE_SECONDS)
    client.connect(("127.0.0.1", port))
    client.sendall(sent.encode())
    return client


@contextmanager
def stalled(port, count, kinds=tuple(STALLS)):
    with ExitStack() as stack:
        yield [
            stack.enter_context(connect(port, STALLS[kinds[number % len(kinds)]]))
            for number in range(count)
        ]
