"""The page that changes one congregation of one day."""

from datetime import date, timedelta

from django.http import Http404, HttpResponse
from django.urls import reverse

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.afterwards import offer_undo_and_message
from timetables.manage.editing.preview import edit_times
from timetables.manage.editing.week import time_text
from timetables.manage.quick.forms import QuickForm
from timetables.manage.quick.occasion_forms import EidForm, JumuahForm, TaraweehForm
from timetables.manage.quick.prayer_form import PrayerForm
from timetables.store import read_days

# A page may have been opened last night, and a change lasts a year at most.
_EARLIEST, _LATEST = timedelta(days=-2), timedelta(days=366)

_FORMS: dict[str, type[QuickForm]] = {
    **dict.fromkeys(PRAYERS, PrayerForm),
    "jumuah": JumuahForm,
    "eid": EidForm,
    "taraweeh": TaraweehForm,
}


@for_editors
def change(request: TeamRequest, mosque: Mosque, congregation: str) -> HttpResponse:
    on = _date(request, mosque)
    [day] = read_days(mosque, on, on)
    is_held = {"jumuah": day.is_friday, "eid": bool(day.eid)}.get(congregation, True)
    if congregation not in _FORMS or not is_held:
        raise Http404
    form = _FORMS[congregation](request.POST or None, mosque=mosque, day=day, name=congregation)
    row = f"iqamah_{congregation}" if congregation in PRAYERS else congregation
    context = {
        "section": "dashboard",
        "now": time_text(day, row, mosque.clock),
        "begins": day.begins.get(congregation),
        "why": f"{reverse('manage:why', args=[mosque.slug])}?date={on}#{row}",
    }
    return edit_times(
        request,
        form,
        "manage/quick/change.html",
        context,
        action="quick",
        done=reverse("manage:dashboard", args=[mosque.slug]),
        after_saving=lambda: offer_undo_and_message(request, form, form.summary),
    )


def _date(request: TeamRequest, mosque: Mosque) -> date:
    today = mosque.today()
    try:
        on = date.fromisoformat(request.GET.get("date") or str(today))
    except ValueError:
        raise Http404 from None
    if not _EARLIEST <= on - today <= _LATEST:
        raise Http404
    return on
