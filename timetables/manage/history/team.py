"""The changes to a mosque's team, as lines for its history."""

from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from mosques.models import Mosque, Role, TeamChange, User


@dataclass(frozen=True)
class TeamEvent:
    author: User | None
    wall_clock: datetime  # naive, or a template would move it to the server's zone
    text: str


def team_events(mosque: Mosque, revisions: range) -> dict[int, list[TeamEvent]]:
    """Newest first, by the number of the revision that each came after."""
    changes = mosque.team_changes.filter(
        after_revision__gte=revisions.start, after_revision__lt=revisions.stop
    )
    events: dict[int, list[TeamEvent]] = {}
    for change in changes.select_related("author", "member"):
        local = change.made_at.astimezone(mosque.zone)
        event = TeamEvent(
            change.author, local.replace(second=0, microsecond=0, tzinfo=None), _text(change)
        )
        events.setdefault(change.after_revision, []).append(event)
    return events


def _text(change: TeamChange) -> str:
    texts: dict[str, str] = {
        TeamChange.Kind.INVITED: _("Made an invitation (%(role)s)."),
        TeamChange.Kind.WITHDREW: _("Withdrew an invitation (%(role)s)."),
        TeamChange.Kind.JOINED: _("%(name)s joined the team (%(role)s)."),
        TeamChange.Kind.NEW_ROLE: _("%(name)s has a new role: %(role)s."),
        TeamChange.Kind.LEFT: _("%(name)s is no longer on the team."),
        TeamChange.Kind.NEW_TOKEN: _("Made a token for %(name)s (%(role)s)."),
        TeamChange.Kind.REVOKED: _("The token for %(name)s no longer works."),
        TeamChange.Kind.TWO_STEP: _("Everyone who manages this mosque must use two-step sign-in."),
        TeamChange.Kind.ONE_STEP: _("Two-step sign-in is no longer required."),
    }
    name = change.label or change.member or _("Someone")
    return texts[change.kind] % {"name": name, "role": change.role and Role(change.role).label}
