"""Two-step sign-in: after the password, a code from an authenticator app or a recovery code.

django-otp checks the app's codes, refuses one that was used, and doubles the wait after each wrong
one. Recovery codes share that wait. They are our own, because django-otp stores its own readably.
"""

import secrets
import unicodedata
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from mosques.links import digest_of_secret
from mosques.models import Mosque, RecoveryCode, TeamChange, User

RECOVERY_CODES = 10
# Without the letters and digits that look alike on paper. Twelve of them are 59 bits.
_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"


class WrongCode(Exception):
    """It was mistyped, is too old, or has been used."""


class TooManyCodes(Exception):
    """No code is looked at for now, because of the wrong ones before it."""

    def __init__(self, until: datetime) -> None:
        super().__init__(f"no code is taken until {until}")
        self.until = until


def new_key() -> str:
    """Return a secret for an app, in hexadecimal."""
    return TOTPDevice().key


def app_address(user: User, key: str) -> str:
    """Return the `otpauth:` address from which an app takes the key."""
    return TOTPDevice(user=user, key=key).config_url


@transaction.atomic
def turn_on(user: User, key: str, code: str) -> list[str]:
    """Return recovery codes, if `code` shows that the app has the key; or raise WrongCode.

    It ends the account's sessions, as none of them has given a code.
    """
    turn_off(user)
    if not TOTPDevice.objects.create(user=user, key=key, name="app").verify_token(_plain(code)):
        raise WrongCode
    user.two_step_since = timezone.now()
    user.save(update_fields=["two_step_since"])
    return new_recovery_codes(user)


@transaction.atomic
def turn_off(user: User) -> None:
    """Also ends the account's sessions, of which one may be on a lost phone."""
    user.two_step_since = None
    user.save(update_fields=["two_step_since"])
    TOTPDevice.objects.filter(user=user).delete()
    user.recovery_codes.all().delete()


@transaction.atomic
def new_recovery_codes(user: User) -> list[str]:
    """Return codes that replace the earlier ones, and cannot be had again."""
    codes = [
        "-".join("".join(secrets.choice(_ALPHABET) for _ in range(4)) for _ in range(3))
        for _ in range(RECOVERY_CODES)
    ]
    user.recovery_codes.all().delete()
    RecoveryCode.objects.bulk_create(
        RecoveryCode(user=user, digest=_digest(user, code)) for code in codes
    )
    return codes


def use_code(user: User, code: str) -> bool:
    """Spend a code, and return whether it was a recovery code; or raise WrongCode or TooManyCodes.

    Call it outside any transaction that the refusal would roll back, or guesses go uncounted.
    """
    with transaction.atomic():
        # Locked, so that guesses sent together are counted one by one.
        for device in TOTPDevice.objects.select_for_update().filter(user=user):
            is_allowed, refusal = device.verify_is_allowed()
            if not is_allowed:
                raise TooManyCodes(refusal["locked_until"])
            if user.recovery_codes.filter(digest=_digest(user, code)).delete()[0]:
                device.throttle_reset()
                return True
            if device.verify_token(_plain(code)):
                return False
    raise WrongCode


@transaction.atomic
def require_of_team(mosque: Mosque, *, required: bool, by: User) -> None:
    """It is no revision, as an editor could undo that."""
    unlike = Mosque.objects.filter(pk=mosque.pk).exclude(requires_two_step=required)
    if unlike.update(requires_two_step=required):
        kind = TeamChange.Kind.TWO_STEP if required else TeamChange.Kind.ONE_STEP
        TeamChange.record(mosque, kind, author=by)


def is_lacking(user: User, mosque: Mosque | None = None) -> bool:
    """Return whether a mosque requires it of a user who has none. Without `mosque`, any mosque."""
    if user.has_two_step:
        return False
    if mosque:
        return mosque.requires_two_step
    return Mosque.objects.filter(requires_two_step=True).exists()


def _plain(code: str) -> str:
    """Return a code without spaces, hyphens or capitals, and with any script's digits as 0-9."""
    kept = filter(str.isalnum, code.lower())
    return "".join(str(unicodedata.decimal(sign, sign)) for sign in kept)


def _digest(user: User, code: str) -> str:
    return digest_of_secret(f"{user.pk} {_plain(code)}")
