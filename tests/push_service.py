"""A push service on loopback, with the phones that it serves.

It checks and decrypts each request as RFC 8030, 8291 and 8292 say, without the sender's libraries.
"""

import base64
import json
import os
import re
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.utils import encode_dss_signature
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

P256 = ec.SECP256R1()


def encoded(raw):
    return base64.urlsafe_b64encode(raw).decode().rstrip("=")


def decoded(text):
    return base64.urlsafe_b64decode(text + "==")


def point_of(key):
    return key.public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)


def decrypt(body, key, auth):
    """RFC 8291, section 3.4, on the one record of RFC 8188."""
    salt, theirs, record = body[:16], body[21:86], body[86:]
    assert body[20] == len(theirs)
    assert len(record) <= int.from_bytes(body[16:20])
    shared = key.exchange(ec.ECDH(), ec.EllipticCurvePublicKey.from_encoded_point(P256, theirs))
    secret = _hkdf(auth, shared, b"WebPush: info\0" + point_of(key) + theirs, 32)
    cipher = AESGCM(_hkdf(salt, secret, b"Content-Encoding: aes128gcm\0", 16))
    padded = cipher.decrypt(_hkdf(salt, secret, b"Content-Encoding: nonce\0", 12), record, None)
    assert padded.rstrip(b"\0").endswith(b"\2")
    return padded.rstrip(b"\0")[:-1]


def _hkdf(salt, secret, info, length):
    return HKDF(hashes.SHA256(), length, salt, info).derive(secret)


@dataclass
class Push:
    message: dict
    headers: Message
    site_key: str
    claims: dict

    @property
    def lines(self):
        """Without the invisible marks that keep right-to-left text in order."""
        return re.sub("[\u2066-\u2069]", "", self.message["body"]).splitlines()


@dataclass
class Phone:
    endpoint: str
    key: ec.EllipticCurvePrivateKey = field(default_factory=lambda: ec.generate_private_key(P256))
    auth: bytes = field(default_factory=lambda: os.urandom(16))
    # What the service answers for it before it takes anything: each a status and its headers.
    answers: list = field(default_factory=list)
    requests: int = 0
    got: list[Push] = field(default_factory=list)

    @property
    def subscription(self):
        keys = {"p256dh": encoded(point_of(self.key)), "auth": encoded(self.auth)}
        return {"endpoint": self.endpoint, "expirationTime": None, "keys": keys}

    def read(self):
        """The lines of each alert since the last call."""
        new, self.got = self.got, []
        return [push.lines for push in new]


class PushService(ThreadingHTTPServer):
    request_queue_size = 512

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.phones, self.faults, self.connections, self.taken = {}, [], [], []
        self.before_answering, self.now = lambda: None, lambda: time.time()
        self._verified = set()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()
        assert not self.faults

    def new_phone(self):
        path = f"/send/{len(self.phones)}"
        self.phones[path] = Phone(self.origin + path)
        return self.phones[path]

    def take(self, path, headers, body):
        phone = self.phones[path]
        phone.requests += 1
        if phone.answers:
            return phone.answers.pop(0)
        assert len(body) <= 4096
        assert headers["Content-Encoding"] == "aes128gcm"
        assert headers["TTL"].isdecimal()
        assert re.fullmatch(r"[\w-]{1,32}", headers["Topic"], re.ASCII)
        message = json.loads(decrypt(body, phone.key, phone.auth))
        phone.got.append(Push(message, headers, *self._sender(headers["Authorization"])))
        self.taken.append(phone)
        return 201, {}

    def _sender(self, authorization):
        parts = re.fullmatch(r"vapid t=((.+)\.(.+))\.(.+), ?k=(.+)", authorization)
        signed, header, claims, signature, key = parts.groups()
        if authorization not in self._verified:
            assert json.loads(decoded(header))["alg"] == "ES256"
            r, s = int.from_bytes(decoded(signature)[:32]), int.from_bytes(decoded(signature)[32:])
            ec.EllipticCurvePublicKey.from_encoded_point(P256, decoded(key)).verify(
                encode_dss_signature(r, s), signed.encode(), ec.ECDSA(hashes.SHA256())
            )
            self._verified.add(authorization)
        claims = json.loads(decoded(claims))
        assert claims["aud"] == self.origin
        assert claims["sub"].startswith(("mailto:", "https://"))
        assert 0 < claims["exp"] - self.now() <= 86400
        return key, claims


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def handle(self):
        self.server.connections.append(self.client_address)
        with suppress(ConnectionError):  # a sender may be killed
            super().handle()

    def do_POST(self):
        length = int(self.headers["Content-Length"])
        if len(body := self.rfile.read(length)) < length:
            return
        try:
            status, headers = self.server.take(self.path, self.headers, body)
        except Exception as fault:
            self.server.faults.append(fault)
            status, headers = 400, {}
        self.server.before_answering()
        self.send_response(status)
        for name, value in (headers | {"Content-Length": 0}).items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *arguments):
        pass
