"""The month grid, the form for a range, and the page that explains a day."""

from datetime import date, timedelta

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.build import MAIN_BEGINS
from timetables.build.names import ADHANS, IQAMAHS, SUHOOR, place_of
from timetables.days.months import gregorian_span
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.dates import DateField
from timetables.manage.editing.preview import edit_times
from timetables.manage.grid.month_forms import FridaysForm, MonthForm
from timetables.manage.grid.range_form import RangeForm
from timetables.review.reasons import explain_day
from timetables.wording import NAMES

# No more columns than a phone can hold.
_TABS = {
    "iqamah": (_("Iqamah"), IQAMAHS),
    "begins": (_("Begins"), MAIN_BEGINS),
    "jumuah": (NAMES["jumuah"], ("jumuah",)),
    "other": (_("Other"), ("imsak", SUHOOR, "duha", "sunset")),
    "adhan": (_("Adhan"), ADHANS),
}


@for_editors
def grid(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    """The month of `date`, on the tab that holds the time named `time`."""
    day = _asked_date(request, mosque)
    month = gregorian_span(day.year, day.month)
    asked = request.GET.get("time")
    tab = next((key for key, (_title, names) in _TABS.items() if asked in names), "iqamah")
    names = _TABS[tab][1]
    fridays = tab == "jumuah"
    form_class = FridaysForm if fridays else MonthForm
    form = form_class(request.POST or None, mosque=mosque, month=month, names=names)
    context = {
        "section": "grid",
        "month": month[0],
        "today": mosque.today(),
        "previous": month[0] - timedelta(1),
        "next": month[1] + timedelta(1),
        "tabs": [
            (title, held[0])
            for key, (title, held) in _TABS.items()
            if key != "adhan" or tab == key or _gives_adhans(mosque)
        ],
        "time": names[0],
        "columns": (
            [_("Khutbah"), _("Iqamah")] if fridays else [NAMES[place_of(name)[1]] for name in names]
        ),
    }
    return edit_times(request, form, "manage/grid/month.html", context, action="own_times")


@for_editors
def grid_range(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    day = _asked_date(request, mosque)
    initial = {"first": day, "last": day + timedelta(6), "name": request.GET.get("time")}
    form = RangeForm(request.POST or None, mosque=mosque, initial=initial)
    shown = form.cleaned_data if form.is_valid() else initial
    query = {"date": str(shown["first"]), "time": str(shown["name"])}
    back = reverse("manage:grid", args=[mosque.slug], query=query)
    context = {"section": "grid", "back": back}
    return edit_times(
        request, form, "manage/grid/range.html", context, action="own_times", done=back
    )


@for_editors
def why(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    day = _asked_date(request, mosque)
    context = {
        "mosque": mosque,
        "section": "grid",
        "day": day,
        "previous": day - timedelta(1),
        "next": day + timedelta(1),
        "explanations": explain_day(plan_of(mosque), day, mosque.clock),
    }
    return render(request, "manage/grid/why.html", context)


def _gives_adhans(mosque: Mosque) -> bool:
    """Return whether any adhan was typed or uploaded. Other mosques are spared the tab."""
    given = (mosque.own_times, *(table["days"] for table in mosque.tables))
    return any("adhan" in day for days in given for day in days.values())


def _asked_date(request: TeamRequest, mosque: Mosque) -> date:
    try:
        return DateField(required=False).clean(request.GET.get("date")) or mosque.today()
    except forms.ValidationError:
        raise Http404 from None
