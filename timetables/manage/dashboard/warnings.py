"""Accepting a warning of the year's check, and asking to be shown it again."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.review import Outlook, check_year
from timetables.review.accepting import Acceptances


@for_editors
@require_POST
def warnings(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    """`accept` or `show` is the key of a warning."""
    outlook = Outlook.of(plan_of(mosque), mosque.today())
    found = Acceptances(mosque, outlook, check_year(outlook))
    if "show" in request.POST:
        for checked, record in found.accepted:
            if checked.key == request.POST["show"]:
                mosque.accepted_warnings.filter(pk=record.pk).delete()
    elif found.accept(request.POST.get("accept", ""), request.user):
        messages.success(request, _("Accepted. The warning returns if these times change."))
    else:
        messages.warning(request, _("This warning has changed since the page opened. Look again."))
    return redirect("manage:dashboard", mosque.slug)
