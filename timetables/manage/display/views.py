"""Setting the hall's display up, with a preview of any moment."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta

from csp.constants import SELF
from csp.decorators import csp_replace
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_sameorigin

from mosques.entry.display import Display
from mosques.entry.screens import display_on, screen_of
from mosques.models import Mosque
from timetables.days.months import ramadan_span
from timetables.display.notices import notices_for_screen
from timetables.display.views import held_by_screen, screen
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.display.forms import STEPS, DisplayForm, MomentForm
from timetables.manage.editing.saving import posted, save
from timetables.store import read_days, read_stretch
from timetables.web.addresses import full_address


@for_editors
def settings(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = DisplayForm(posted(request), request.FILES or None, mosque=mosque)
    if form.is_valid() and save(request, form, form.changes, action="display"):
        return redirect("manage:display", mosque.slug)
    context = {
        "mosque": mosque,
        "section": "display",
        "tab": "display",
        "form": form,
        "steps": STEPS.values(),
        "moment": MomentForm(),
        "shortcuts": [(label, f"{at:%Y-%m-%dT%H:%M}") for label, at in _shortcuts(mosque)],
        "address": full_address(request, reverse("display", args=[mosque.slug])),
    }
    return render(request, "manage/display/settings.html", context)


@xframe_options_sameorigin
@csp_replace({"frame-ancestors": [SELF]})
@for_editors
def preview(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    """The display from `at` on, with the saved settings or those of a whole unsaved form."""
    moment = MomentForm(request.GET)
    draft = DisplayForm(request.GET, mosque=mosque) if "theme" in request.GET else None
    if faults := [field for form in (moment, draft) if form for field in form if field.errors]:
        return render(request, "manage/display/no_preview.html", {"faults": faults}, status=400)
    display = draft.display(mosque.display) if draft else Display.model_validate(mosque.display)
    named = screen_of(mosque, request.GET.get("screen", ""))
    # The admin's own screen does not hang on its side.
    display = display_on(display, named).model_copy(update={"rotation": 0})
    at = moment.cleaned_data["at"] or mosque.now()
    now = (at if at.tzinfo else at.replace(tzinfo=mosque.zone)).timestamp()
    days = read_stretch(mosque, at.date() - timedelta(3), at.date() + timedelta(10))
    page = full_address(request, mosque.get_absolute_url())
    data = held_by_screen(mosque, display, days, page) | {"notices": notices_for_screen(mosque, at)}
    return screen(mosque, display, {"now": now, "data": data})


def _shortcuts(mosque: Mosque) -> Iterator[tuple[str, datetime]]:
    """Moments worth a look, so that nobody has to work out when they are."""
    today = mosque.today()
    [day] = read_days(mosque, today, today)
    if begins := day.begins["asr"].at:
        yield str(STEPS["adhan"]), begins
    if iqamah := day.iqamah["asr"].at:
        silence = Display.model_validate(mosque.display).steps.asr.silence
        yield str(STEPS["countdown"]), iqamah - timedelta(minutes=1)
        yield str(STEPS["silence"]), iqamah
        yield str(STEPS["dark"]), iqamah + timedelta(minutes=silence)
    first_fast, last_fast = ramadan_span(mosque.settings.calendar, today)
    yield _("Ramadan"), datetime.combine(first_fast, time(11))
    yield _("Eid"), datetime.combine(last_fast, time(11))
