"""`waqt serve` with no proxy before it."""

import http.client
import socket

from tests.waqt_site.slow_clients import LARGE_FILE, STALLS, connect, stalled


def reply_on(client):
    reply = http.client.HTTPResponse(client)
    reply.begin()
    return reply


def test_others_are_served_while_hundreds_stall_and_the_slow_may_still_finish(make_site):
    site = make_site("sqlite")
    server = site.serve("--workers", 1)
    whole = site.get(LARGE_FILE).content
    assert len(whole) > 1_000_000

    with stalled(site.port, 300) as clients:
        assert site.move_dhuhr("13:45").ok
        assert site.dhuhr() == "13:45"

        # That these are still open shows that nobody had to wait for them to be cut off.
        slow = dict(zip(STALLS, clients, strict=False))
        slow["in the headers"].sendall(b"ent: old phone\r\n\r\n")
        assert reply_on(slow["in the headers"]).read() == b"ok\n"
        slow["in the body"].sendall(b"a" * (5000 - len("username=")))
        assert reply_on(slow["in the body"]).status == 403  # it has no CSRF token
        assert reply_on(slow["not reading"]).read() == whole

        with connect(site.port, "GET /livez HTTP/1.0\r\n\r\n") as half_closed:
            half_closed.shutdown(socket.SHUT_WR)
            assert reply_on(half_closed).read() == b"ok\n"

        enormous = (
            "POST /manage/sign-in/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 60000000\r\n"
            f"Cookie: csrftoken={'a' * 32}\r\nContent-Type: multipart/form-data; boundary=x\r\n\r\n"
        )
        with connect(site.port, enormous) as client:
            assert b"too much to send at once" in reply_on(client).read()

        assert server.stop() == 0
    assert "uvicorn" not in server.output and "SIGKILL" not in server.output
