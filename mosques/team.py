"""Changes to a mosque's team. A mosque that has an owner always keeps one."""

from django.db import transaction
from django.utils.translation import gettext as _

from mosques.links import issue_link
from mosques.models import Membership, Mosque, Purpose, Role, TeamChange, User
from mosques.tokens import revoke_tokens


class LastOwner(Exception):
    def __init__(self, mosque: Mosque) -> None:
        super().__init__(
            _("%(mosque)s needs an owner. Make someone else an owner first.") % {"mosque": mosque}
        )


@transaction.atomic
def invite(mosque: Mosque, role: Role, *, by: User, label: str = "") -> str:
    _record(mosque, TeamChange.Kind.INVITED, role, None, by)
    return issue_link(Purpose.TEAM, by=by, label=label, mosque=mosque, role=role)


@transaction.atomic
def withdraw_invitation(mosque: Mosque, number: int, *, by: User) -> None:
    for link in mosque.invitations.filter(pk=number):
        link.delete()
        _record(mosque, TeamChange.Kind.WITHDREW, link.role, None, by)


def has_role(mosque: Mosque, user: User, role: Role) -> bool:
    """An owner can do all that an editor can."""
    return mosque.memberships.filter(user=user, role__in=[role, Role.OWNER]).exists()


@transaction.atomic
def add_member(mosque: Mosque, user: User, role: Role, *, by: User | None = None) -> Membership:
    """Never lowers the role of someone who is on the team already."""
    _lock(mosque)
    if not has_role(mosque, user, role):
        _row, is_new = mosque.memberships.update_or_create(user=user, defaults={"role": role})
        kind = TeamChange.Kind.JOINED if is_new else TeamChange.Kind.NEW_ROLE
        _record(mosque, kind, role, user, by or user)
    return mosque.memberships.get(user=user)


@transaction.atomic
def change_role(mosque: Mosque, user: User, role: Role, *, by: User | None = None) -> None:
    _lock(mosque)
    if role != Role.OWNER:
        _step_down(mosque, user, by)
    if mosque.memberships.filter(user=user).exclude(role=role).update(role=role):
        _record(mosque, TeamChange.Kind.NEW_ROLE, role, user, by)


@transaction.atomic
def remove_member(mosque: Mosque, user: User, *, by: User | None = None) -> None:
    _lock(mosque)
    _step_down(mosque, user, by)
    for membership in mosque.memberships.filter(user=user):
        membership.delete()
        _record(mosque, TeamChange.Kind.LEFT, membership.role, user, by)


@transaction.atomic
def step_down_everywhere(user: User) -> None:
    """For an account that the same transaction closes."""
    for mosque in Mosque.objects.filter(memberships__user=user).only("name").order_by("pk"):
        _lock(mosque)
        _step_down(mosque, user)


def _record(
    mosque: Mosque, kind: TeamChange.Kind, role: str, member: User | None, by: User | None
) -> None:
    TeamChange.record(mosque, kind, role=role, member=member, author=by)


def _lock(mosque: Mosque) -> None:
    """Or two owners who leave at once would each count on the other to stay."""
    Mosque.objects.select_for_update(no_key=True).filter(pk=mosque.pk).only("pk").first()


def _step_down(mosque: Mosque, user: User, by: User | None = None) -> None:
    owners = mosque.memberships.filter(role=Role.OWNER, user__is_active=True)
    if list(owners.values_list("user", flat=True)) == [user.pk]:
        raise LastOwner(mosque)
    # An invitation or a token that they kept would be their way back in.
    mosque.invitations.filter(made_by=user).delete()
    revoke_tokens(mosque.api_tokens.filter(made_by=user), by=by)
