"""Removing one item, such as a notice, from a list of the entry."""

from django.contrib import messages

from mosques.actions import Values, change_mosque
from mosques.models import Mosque
from timetables.manage.access import TeamRequest


def remove_item(
    request: TeamRequest, mosque: Mosque, list_name: str, item_id: str, *, action: str, done: str
) -> None:
    """Remove the item and say `done`. One that has gone already is no fault, and says nothing."""

    def without(entry: Values) -> Values:
        return {list_name: [each for each in entry[list_name] if each["id"] != item_id]}

    changed = change_mosque(mosque, without, action=action, by=request.user)
    if getattr(changed, list_name) != getattr(mosque, list_name):
        messages.success(request, done)
