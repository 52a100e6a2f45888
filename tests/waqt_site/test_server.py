"""One web process's limits, in a thread, round an application that only says what it was sent."""

import errno
import http.client
import json
import os
import select
import threading
import time
from contextlib import suppress
from hashlib import sha256
from io import BytesIO
from types import SimpleNamespace

import pytest

from tests.waqt_site.processes import eventually
from tests.waqt_site.slow_clients import LARGE_FILE, STALLS, connect, stalled
from waqt_site.server import connections, gateway, listen, worker


def echo(environ, start_response):
    told = {name: value for name, value in environ.items() if isinstance(value, str)}
    told["digest"] = sha256(environ["wsgi.input"].read()).hexdigest()
    time.sleep(float(environ.get("HTTP_X_WORK", 0)))
    content = bytes(1_000_000) if environ["PATH_INFO"] == LARGE_FILE else json.dumps(told).encode()
    start_response("200 OK", [("Content-Length", str(len(content)))])
    return BytesIO(content)


@pytest.fixture
def server():
    process = SimpleNamespace(wsgi=echo, alive=True, ppid=os.getppid(), notify=lambda: None)
    made, listener = worker.EventLoop(process), listen("127.0.0.1", 0)
    made.port, made.open = listener.getsockname()[1], made.server_state.connections
    thread = threading.Thread(target=made.run, args=[[listener]], daemon=True)
    thread.start()
    yield made
    made.should_exit = True
    thread.join()


def ask(server, path="/", body=None, headers=()):
    client = http.client.HTTPConnection("127.0.0.1", server.port)
    try:
        client.request("POST" if body else "GET", path, body, dict(headers))
        reply = client.getresponse()
        return json.load(reply) if reply.status == 200 else (reply.status, reply.read())
    finally:
        client.close()


def test_a_request_reaches_django_as_it_was_sent(server):
    body = os.urandom(1_000_000)
    headers = {"X-Forwarded-For": "192.0.2.1", "X_Forwarded_For": "x", "X-Forwarded-Proto": "https"}
    told = ask(server, "/m/caf%C3%A9/?a=%20", body, headers)
    assert told["PATH_INFO"].encode("latin-1").decode() == "/m/café/"
    assert (told["QUERY_STRING"], told["REMOTE_ADDR"]) == ("a=%20", "127.0.0.1")
    assert (told["HTTP_X_FORWARDED_FOR"], told["wsgi.url_scheme"]) == ("192.0.2.1", "https")
    for each in (told, ask(server, body=iter([body[:10], body[10:]]))):
        assert (each["CONTENT_LENGTH"], each["digest"]) == ("1000000", sha256(body).hexdigest())


def test_a_body_without_a_length_is_not_kept_beyond_the_limit(server, monkeypatch):
    monkeypatch.setattr(gateway, "MAX_BYTES", 1000)
    told = ask(server, body=iter([bytes(600)] * 3))
    assert int(told["CONTENT_LENGTH"]) > 1000 and told["digest"] == sha256().hexdigest()


def test_the_stalled_and_the_trickling_are_cut_off_but_not_the_slow_or_those_kept_waiting(
    server, monkeypatch
):
    monkeypatch.setattr(connections, "FIRST_SECONDS", 0.2)
    monkeypatch.setattr(connections, "MAX_SECONDS", 1.5)
    post = "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 10000000\r\n\r\n"
    waiting = "GET / HTTP/1.1\r\nHost: localhost\r\nX-Work: 1.5\r\nConnection: close\r\n\r\n"
    with (
        stalled(server.port, len(STALLS)),
        connect(server.port, post) as trickling,
        connect(server.port, post) as slow,
        connect(server.port, waiting) as kept_waiting,
    ):

        def only_the_slow_is_left():
            slow.sendall(bytes(1000))
            with suppress(OSError):
                trickling.sendall(b"a")
            answered = select.select([kept_waiting], [], [], 0)[0]
            return answered and [each.client for each in list(server.open)] == [slow.getsockname()]

        eventually(only_the_slow_is_left)
        assert kept_waiting.recv(12) == b"HTTP/1.1 200"


def test_when_there_is_no_more_room_those_that_do_least_make_way(server, monkeypatch):
    monkeypatch.setattr(connections, "FIRST_SECONDS", 3600)
    monkeypatch.setattr(connections, "MAX_SECONDS", 7200)
    monkeypatch.setattr(worker, "MAX_HELD_BYTES", 2_500_000)
    with stalled(server.port, 5, ["not reading"]) as readers:
        assert all(reader.recv(1) for reader in readers)
        eventually(lambda: len(server.open) == 2)

    server.max_connections = 10
    post = f"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100001\r\n\r\n{'a' * 100_000}"
    with connect(server.port, post) as uploading, stalled(server.port, 30, ["silent"]) as silent:
        eventually(lambda: len(select.select(silent, [], [], 0)[0]) >= 21)
        uploading.sendall(b"a")
        assert uploading.recv(12) == b"HTTP/1.1 200"


def test_on_a_full_disk_an_upload_is_told_so_and_large_replies_still_go_out(server, monkeypatch):
    def full(*arguments, **options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", full)
    monkeypatch.setattr(gateway, "TemporaryFile", full)
    status, words = ask(server, body=bytes(200_000))
    assert status == 507 and b"nothing was saved" in words
    client = http.client.HTTPConnection("127.0.0.1", server.port)
    client.request("GET", LARGE_FILE)
    assert client.getresponse().read() == bytes(1_000_000)
    client.close()
