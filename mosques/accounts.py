"""Who may have an account, who may add a mosque, and what each kind of link gives."""

from collections.abc import Iterable

from django.db import IntegrityError, transaction

from mosques import team
from mosques.links import using_up
from mosques.models import ApiToken, Link, Mosque, Purpose, Role, SitePolicy, User
from mosques.tokens import revoke_tokens

# No mail can reach a name under .invalid (RFC 2606), so nobody can reset their way in.
DEMO_EMAIL = "demo@waqt.invalid"


class AddressTaken(Exception):
    """Another account has this e-mail address."""


def sign_up_is_open() -> bool:
    return SitePolicy.objects.filter(open_sign_up=True).exists()


@transaction.atomic
def set_sign_up(*, is_open: bool) -> None:
    if not is_open:
        Link.objects.filter(purpose=Purpose.SIGN_UP).delete()
    SitePolicy.objects.update_or_create(pk=1, defaults={"open_sign_up": is_open})


def may_add_mosque(user: User) -> bool:
    """Being on one mosque's team is no invitation to add another."""
    return user.is_superuser or user.may_add_mosques or sign_up_is_open()


def site_has_operator() -> bool:
    return User.objects.filter(is_superuser=True, is_active=True).exists()


def find_account(email: str) -> User | None:
    return User.objects.filter(email=email.lower(), is_active=True).first()


@transaction.atomic
def create_account(email: str, password: str, *, name: str, link: Link | None = None) -> User:
    try:
        user = User.objects.create_user(email, password, name=name)
    except IntegrityError:
        raise AddressTaken from None
    if link:
        accept_invitation(link, user)
    return user


def invitation_adds_nothing(link: Link, user: User) -> bool:
    """As when an owner tries out a link before sending it, which must not use it up."""
    if link.mosque:
        return user == link.made_by or team.has_role(link.mosque, user, Role(link.role))
    return user.is_superuser or (link.purpose == Purpose.NEW_MOSQUE and user.may_add_mosques)


def accept_invitation(link: Link, user: User) -> None:
    with using_up(link):
        if link.mosque:
            team.add_member(link.mosque, user, Role(link.role))
        elif link.purpose == Purpose.NEW_MOSQUE:
            user.may_add_mosques = True
            user.save(update_fields=["may_add_mosques"])
        elif link.purpose == Purpose.OPERATOR:
            user.is_superuser = True
            user.save(update_fields=["is_superuser"])
            # Earlier starts left theirs in the logs.
            Link.objects.filter(purpose=Purpose.OPERATOR).delete()


@transaction.atomic
def change_password(user: User, password: str) -> None:
    """Also ends the account's other sessions, which Django ties to the password."""
    user.set_password(password)
    user.save(update_fields=["password"])
    user.links.all().delete()


@transaction.atomic
def change_account(user: User, **fields: str | bool) -> None:
    """Closing an account raises LastOwner if a mosque depends on it."""
    current = User.objects.get(pk=user.pk)
    if not fields.get("is_active", True):
        team.step_down_everywhere(current)
        revoke_tokens(ApiToken.objects.filter(made_by=current))
    if current.is_superuser and not fields.get("is_superuser", True):
        Link.objects.filter(made_by=current).delete()
        owned = current.memberships.filter(role=Role.OWNER).values("mosque")
        revoke_tokens(ApiToken.objects.filter(made_by=current).exclude(mosque__in=owned))
    if fields.get("email", current.email) != current.email:
        current.links.all().delete()
    try:
        User.objects.filter(pk=user.pk).update(**fields)
    except IntegrityError:
        raise AddressTaken from None


@transaction.atomic
def delete_account(user: User) -> None:
    """Their revisions stay, without the name."""
    for mosque in Mosque.objects.filter(memberships__user=user).order_by("pk"):
        team.remove_member(mosque, user)
    revoke_tokens(ApiToken.objects.filter(made_by=user))
    user.delete()


@transaction.atomic
def add_demo_account(mosques: Iterable[Mosque]) -> None:
    """The owner of the example mosques. It has no password: only a link signs it in."""
    user = User.objects.create_user(DEMO_EMAIL, name="Demo", may_add_mosques=True)
    for mosque in mosques:
        team.add_member(mosque, user, Role.OWNER)
