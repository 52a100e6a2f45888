"""One message to one push service: RFC 8030's request, with RFC 8291's encryption."""

import time
from dataclasses import dataclass
from enum import Enum, auto
from http import HTTPStatus

import http_ece
import urllib3
from cryptography.hazmat.primitives.asymmetric import ec
from django.utils import timezone
from django.utils.http import parse_http_date_safe

from timetables.alerts import keys
from timetables.alerts.models import Delivery
from timetables.alerts.services import origin_of, service_of

CONNECT_SECONDS = 10
ANSWER_SECONDS = 35
# Enough for a service's reason for refusing.
MAX_ANSWER_BYTES = 1000

_GONE = (HTTPStatus.NOT_FOUND, HTTPStatus.GONE)
# Microsoft's service says 406 where the others say 429.
_BUSY = (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.NOT_ACCEPTABLE, HTTPStatus.REQUEST_TIMEOUT)


class Outcome(Enum):
    TAKEN = auto()
    GONE = auto()  # the subscription has ended
    LATER = auto()  # not taken, and worth another try
    REFUSED = auto()  # too large, redirected or the like: it would only be refused again
    UNANSWERED = auto()  # it may have been taken, and so is not sent again


@dataclass(frozen=True, slots=True)
class Answer:
    outcome: Outcome
    reason: str = ""  # for the log, so it never holds the endpoint
    wait_seconds: float = 0


def push(pool: urllib3.PoolManager, site_key: str, delivery: Delivery) -> Answer:
    """Send a delivery whose subscription is loaded. It leaves the database alone."""
    subscription = delivery.subscription
    if not service_of(subscription.endpoint):
        return Answer(Outcome.REFUSED, "it is no longer in WAQT_PUSH_ORIGINS")
    body = http_ece.encrypt(
        delivery.payload.encode(),
        private_key=ec.generate_private_key(ec.SECP256R1()),
        dh=keys.from_base64(subscription.p256dh),
        auth_secret=keys.from_base64(subscription.auth),
    )
    headers = {
        "Authorization": keys.authorization(site_key, origin_of(subscription.endpoint)),
        "Content-Encoding": "aes128gcm",
        "Content-Type": "application/octet-stream",
        "Topic": delivery.topic,
        "TTL": str(max(0, int((delivery.expires_at - timezone.now()).total_seconds()))),
        # Anything less waits until a sleeping Android phone is picked up.
        "Urgency": "high",
    }
    started = time.monotonic()
    try:
        response = pool.request(
            "POST",
            subscription.endpoint,
            body=body,
            headers=headers,
            redirect=False,
            retries=False,
            timeout=urllib3.Timeout(connect=CONNECT_SECONDS, read=ANSWER_SECONDS),
            preload_content=False,
        )
    except urllib3.exceptions.HTTPError as error:
        # A TLS handshake that stalls is a read timeout too, but comes sooner.
        waited = time.monotonic() - started >= ANSWER_SECONDS
        was_sent = waited and isinstance(error, urllib3.exceptions.ReadTimeoutError)
        return Answer(Outcome.UNANSWERED if was_sent else Outcome.LATER, type(error).__name__)
    return _answer(response.status, _text_of(response), response.headers.get("Retry-After", ""))


def _text_of(response: urllib3.BaseHTTPResponse) -> str:
    """Read the start of the body, and free the connection."""
    try:
        return response.read(MAX_ANSWER_BYTES, decode_content=False).decode(errors="replace")
    except urllib3.exceptions.HTTPError:
        return ""
    finally:
        response.close()
        response.release_conn()


def _answer(status: int, text: str, retry_after: str) -> Answer:
    if HTTPStatus.OK <= status < HTTPStatus.MULTIPLE_CHOICES:
        return Answer(Outcome.TAKEN)
    if status in _GONE:
        return Answer(Outcome.GONE)
    if status in _BUSY or status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return Answer(Outcome.LATER, str(status), _seconds(retry_after.strip()))
    return Answer(Outcome.REFUSED, f"{status} {text[:200]!r}")


def _seconds(retry_after: str) -> float:
    """Return the wait that a Retry-After header asks for, as seconds or as a date."""
    if retry_after.isdecimal():
        return float(retry_after)
    until = parse_http_date_safe(retry_after)
    return until - timezone.now().timestamp() if until else 0
