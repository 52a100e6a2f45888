"""Pairing a TV with a named screen, by a short code that the TV shows and an admin types.

The TV keeps a long key, which is worth little: the timetable is public, and with the key one can
only say that this screen is running.
"""

import re
import secrets
import unicodedata
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone

from mosques.entry.screens import screen_of
from mosques.models import Mosque
from timetables.models import PairedScreen, PairingCode

CODE_LASTS = timedelta(minutes=10)
# No vowels, so that no code spells a word, and nothing that looks like something else.
ALPHABET = "CDFHJKMNPRTVWX34679"
CODE_LENGTH = 6
KEY_PATTERN = re.compile("[0-9a-f]{32}")


class UnknownCode(Exception):
    """No TV shows this code, or it has expired."""


def issue_code() -> PairingCode:
    now = timezone.now()
    PairingCode.objects.filter(expires_at__lte=now).delete()
    while True:
        code = "".join(secrets.choice(ALPHABET) for _ in range(CODE_LENGTH))
        try:
            with transaction.atomic():
                return PairingCode.objects.create(
                    code=code, key=secrets.token_hex(16), expires_at=now + CODE_LASTS
                )
        except IntegrityError:
            continue


def code_for(key: str) -> PairingCode | None:
    """Return the code that the TV with this key is showing, unless it has expired."""
    return PairingCode.objects.filter(key=key, expires_at__gt=timezone.now()).first()


def take_code(typed: str) -> str:
    """Use a code up and return its TV's key; or raise UnknownCode."""
    code = tidied(typed)
    waiting = PairingCode.objects.filter(code=code, expires_at__gt=timezone.now())
    key = waiting.values_list("key", flat=True).first()
    # Of two admins who type it at once, one deletes the row.
    if not key or not waiting.delete()[0]:
        raise UnknownCode
    return key


def tidied(typed: str) -> str:
    """Return a code as it is stored, whatever its case, its spaces and the script of its digits."""
    kept = (each for each in unicodedata.normalize("NFKC", typed) if each.isalnum())
    return "".join(str(unicodedata.decimal(each, each)) for each in kept).upper()


def pair(mosque: Mosque, screen_id: str, key: str) -> None:
    """Make the TV with this key the screen's, in place of any other."""
    fresh = {"key": key, "heard_at": timezone.now(), "trouble": ""}
    PairedScreen.objects.update_or_create(mosque=mosque, screen_id=screen_id, defaults=fresh)


def paired_with(key: str) -> PairedScreen | None:
    """Return the screen of the TV with this key, unless that has been removed."""
    paired = PairedScreen.objects.select_related("mosque").filter(key=key).first()
    return paired if paired and screen_of(paired.mosque, paired.screen_id) else None


def screen_address(mosque: Mosque, screen_id: str, key: str = "") -> str:
    """Return a named screen's address. The key is in the fragment, which no log records."""
    address = f"{reverse('display', args=[mosque.slug])}?screen={screen_id}"
    return f"{address}#{key}" if key else address
