"""Changes to a mosque's team. A mosque that has an owner always keeps one."""

from django.db import transaction
from django.utils.translation import gettext as _

from mosques.links import issue_link
from mosques.models import Membership, Mosque, Purpose, Role, User


class LastOwner(Exception):
    def __init__(self, mosque: Mosque) -> None:
        super().__init__(
            _("%(mosque)s needs an owner. Make someone else an owner first.") % {"mosque": mosque}
        )


def invite(mosque: Mosque, role: Role, *, by: User, label: str = "") -> str:
    return issue_link(Purpose.TEAM, by=by, label=label, mosque=mosque, role=role)


def has_role(mosque: Mosque, user: User, role: Role) -> bool:
    """An owner can do all that an editor can."""
    return mosque.memberships.filter(user=user, role__in=[role, Role.OWNER]).exists()


@transaction.atomic
def add_member(mosque: Mosque, user: User, role: Role) -> Membership:
    """Never lowers the role of someone who is on the team already."""
    _lock(mosque)
    if not has_role(mosque, user, role):
        mosque.memberships.update_or_create(user=user, defaults={"role": role})
    return mosque.memberships.get(user=user)


@transaction.atomic
def change_role(mosque: Mosque, user: User, role: Role) -> None:
    _lock(mosque)
    if role != Role.OWNER:
        _step_down(mosque, user)
    mosque.memberships.filter(user=user).update(role=role)


@transaction.atomic
def remove_member(mosque: Mosque, user: User) -> None:
    _lock(mosque)
    _step_down(mosque, user)
    mosque.memberships.filter(user=user).delete()


@transaction.atomic
def step_down_everywhere(user: User) -> None:
    """For an account that the same transaction closes."""
    for mosque in Mosque.objects.filter(memberships__user=user).only("name").order_by("pk"):
        _lock(mosque)
        _step_down(mosque, user)


def _lock(mosque: Mosque) -> None:
    """Or two owners who leave at once would each count on the other to stay."""
    Mosque.objects.select_for_update(no_key=True).filter(pk=mosque.pk).only("pk").first()


def _step_down(mosque: Mosque, user: User) -> None:
    owners = mosque.memberships.filter(role=Role.OWNER, user__is_active=True)
    if list(owners.values_list("user", flat=True)) == [user.pk]:
        raise LastOwner(mosque)
    # An invitation that they kept would be their way back in.
    mosque.invitations.filter(made_by=user).delete()
