"""Tokens, with which a program reads and changes one mosque's entry."""

import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from mosques.links import digest_of_secret
from mosques.models import ApiToken, Mosque, Role, TeamChange, User

# So that a person, or a scanner of secrets, can tell what it is.
PREFIX = "waqt_"
MAX_NAME_LENGTH = 60
# A program that polls must not cause a write each time.
USE_NOTED_EVERY = timedelta(minutes=1)


@transaction.atomic
def issue_token(mosque: Mosque, name: str, role: Role, *, by: User | None = None) -> str:
    """Return a new token, which cannot be had again."""
    secret = PREFIX + secrets.token_hex(20)
    mosque.api_tokens.create(name=name, role=role, digest=digest_of_secret(secret), made_by=by)
    TeamChange.record(mosque, TeamChange.Kind.NEW_TOKEN, role=role, label=name, author=by)
    return secret


@transaction.atomic
def revoke_tokens(tokens: QuerySet[ApiToken], *, by: User | None = None) -> None:
    for token in tokens.select_related("mosque"):
        token.delete()
        TeamChange.record(token.mosque, TeamChange.Kind.REVOKED, label=token.name, author=by)


def use_token(secret: str) -> ApiToken | None:
    """Return the token that this is, if any, and note that it was used."""
    token = ApiToken.objects.filter(digest=digest_of_secret(secret)).first()
    now = timezone.now()
    if token and not (token.used_at and now - token.used_at < USE_NOTED_EVERY):
        ApiToken.objects.filter(pk=token.pk).update(used_at=now)
    return token
