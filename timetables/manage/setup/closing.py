"""The end of set-up, by either way: what to warn of, and the checklist on the overview."""

from datetime import date

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from mosques.actions import decline_offers
from mosques.models import Mosque
from mosques.plan import Plan
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.setup.offer import Offer
from timetables.review.checks import check
from timetables.review.findings import Finding, Level

# Keys of the session, each for a mosque's id. `manage/setup/checklist.html` reads them too.
FROM_TABLE, CHECKLIST = "setting_up_from_table", "checklist"
# The overview has the rest.
MAX_WARNINGS = 3


def warnings_for(plan: Plan, today: date) -> list[Finding]:
    """The gravest faults of the year ahead, such as a fixed Isha that summer overtakes."""
    return [each for each in check(plan, today) if each.level is not Level.NOTE][:MAX_WARNINGS]


def close_setup(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    # Whoever has just chosen against a suggestion need not be offered it again.
    decline_offers(mosque, Offer(mosque).names)
    request.session.pop(FROM_TABLE, None)
    request.session[CHECKLIST] = mosque.pk
    if mosque.public:
        messages.success(request, _("Your timetable is published."))
    else:
        messages.success(request, _("Your mosque is set up. Only your team can see it."))
    return redirect("manage:dashboard", mosque.slug)


@for_editors
@require_POST
def close_checklist(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    request.session.pop(CHECKLIST, None)
    return redirect("manage:dashboard", mosque.slug)
