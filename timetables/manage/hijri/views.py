"""The Hijri calendar's pages."""

from dataclasses import dataclass
from datetime import date

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from mosques.models import Mosque
from timetables import wording
from timetables.days import upcoming
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.preview import edit_times
from timetables.manage.editing.saving import posted, save
from timetables.manage.hijri.forms import HijriSettingsForm, MonthStartForm
from timetables.manage.hijri.months import Month, first_day_text
from timetables.store import read_days


@dataclass(frozen=True)
class MonthRow:
    month: Month
    first_day: date
    days: int
    announced: bool
    forecast: bool


@for_editors
def hijri(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = MonthStartForm(posted(request), mosque=mosque)
    if form.is_valid() and save(request, form, form.changes, action="hijri"):
        month, day = form.chosen
        if day:
            messages.info(request, first_day_text(month, day))
        return redirect("manage:hijri", mosque.slug)

    calendar, today = mosque.settings.calendar, mosque.today()
    current = Month.on(today, calendar)
    announced = set(map(Month.from_key, calendar.month_starts))
    rows = [
        MonthRow(
            month,
            month.first_day(calendar),
            calendar.month_length(month.year, month.number),
            month in announced,
            calendar.is_forecast(month.year, month.number),
        )
        for month in sorted(announced | {current + step for step in range(4)})
    ]
    days = read_days(mosque, *upcoming.around(today))
    now = upcoming.hijri_at(mosque, days, mosque.now())
    context = {
        "mosque": mosque,
        "section": "hijri",
        "form": form,
        "due": form.due,
        "now": now,
        "now_is_forecast": calendar.is_forecast(now.year, now.month),
        "calendar_name": wording.CALENDAR_NAMES[mosque.settings.hijri_calendar],
        "has_forecast": any(row.forecast for row in rows),
        "months": [row for row in rows if row.month >= current + -1],
        "past_months": [row for row in reversed(rows) if row.month < current + -1],
    }
    return render(request, "manage/hijri/hijri.html", context)


@for_editors
def settings(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = HijriSettingsForm(posted(request), mosque=mosque)
    done = reverse("manage:hijri", args=[mosque.slug])
    context = {"section": "hijri"}
    template = "manage/hijri/settings.html"
    return edit_times(request, form, template, context, action="hijri", done=done)
