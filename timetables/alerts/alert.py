"""An alert, and the message that a phone's service worker is sent."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone, translation

from mosques.bulk import digest_of
from mosques.models import Mosque
from timetables.wording.speaking import speaking

# Every service must take 4096 bytes, but Firefox on Android loses a third of that on the way.
MAX_PAYLOAD_BYTES = 2400


@dataclass(frozen=True)
class Alert:
    """An alert replaces an earlier one with the same `subject`, at the service and on the phone."""

    subject: str
    lines: Callable[[], list[str]]  # in the active language
    expires_at: datetime


def topic_of(mosque: Mosque, alert: Alert) -> str:
    """Return 32 characters of base64's alphabet, which is all that RFC 8030 allows."""
    return digest_of(f"{mosque.pk} {alert.subject}".encode())


def payload_of(mosque: Mosque, alert: Alert, language: str) -> str:
    """Return the message as JSON, without its last lines if it would be too long."""
    with speaking(mosque, language):
        lines = alert.lines()
        message = {
            "title": mosque.name,
            "body": "\n".join(lines),
            "tag": topic_of(mosque, alert),
            "url": mosque.get_absolute_url(),
            "lang": language,
            "dir": "rtl" if translation.get_language_bidi() else "ltr",
            "sent": round(timezone.now().timestamp() * 1000),
            "stop": translation.gettext("Stop alerts"),
        }
    while len((payload := json.dumps(message, ensure_ascii=False)).encode()) > MAX_PAYLOAD_BYTES:
        lines = lines[:-1]
        message["body"] = "\n".join([*lines, "…"])
    return payload
