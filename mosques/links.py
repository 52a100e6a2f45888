"""Links that expire and work once: invitations, new passwords, proofs of an address."""

import hashlib
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from mosques.models import Link, Mosque, Purpose, User

LIFETIMES = {
    Purpose.OPERATOR: timedelta(days=1),
    Purpose.DEMO: timedelta(days=1),
    Purpose.PASSWORD: timedelta(days=1),
    Purpose.SIGN_UP: timedelta(days=1),
    Purpose.NEW_ADDRESS: timedelta(days=1),
    Purpose.TEAM: timedelta(days=7),
    Purpose.NEW_MOSQUE: timedelta(days=7),
}


class DeadLink(Exception):
    """It was used, withdrawn or mistyped, or has expired."""


def issue_link(
    purpose: Purpose,
    *,
    by: User | None = None,
    label: str = "",
    user: User | None = None,
    mosque: Mosque | None = None,
    role: str = "",
    email: str = "",
) -> str:
    """The new link's token, which cannot be had again."""
    now = timezone.now()
    Link.objects.filter(expires_at__lte=now).delete()
    # Hexadecimal, since chat apps read _ and - as formatting or as the link's end.
    token = secrets.token_hex(20)
    Link.objects.create(
        digest=digest_of_secret(token),
        purpose=purpose,
        expires_at=now + LIFETIMES[purpose],
        label=label,
        made_by=by,
        user=user,
        mosque=mosque,
        role=role,
        email=email,
    )
    return token


def find_link(token: str) -> Link:
    """Looks without using it up."""
    link = _usable().filter(digest=digest_of_secret(token)).first()
    if link is None:
        raise DeadLink
    return link


@contextmanager
def using_up(link: Link) -> Iterator[None]:
    """Spends the link on what is done inside; if that fails, the link still works."""
    with transaction.atomic():
        # Of two requests at once, the second waits for the first's commit and deletes nothing.
        deleted, _ = Link.objects.live().filter(pk=link.pk).delete()
        if not deleted:
            raise DeadLink
        yield


def _usable() -> QuerySet[Link]:
    return Link.objects.live().exclude(user__is_active=False).exclude(made_by__is_active=False)


def digest_of_secret(secret: str) -> str:
    """Return what is stored of a random secret. It cannot be guessed, so a fast hash is enough."""
    return hashlib.sha256(secret.encode()).hexdigest()
