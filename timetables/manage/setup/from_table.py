"""Setting a mosque up from its own timetable, with no question about a method.

The mosque is made private, on the place's suggestion, so that the usual upload can serve. Once the
table is in, the rules behind it are adopted, and a last look publishes it.
"""

from contextlib import suppress
from datetime import date, time
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from engine import InvalidInput, Settings
from engine.terms import Madhab
from mosques import places
from mosques.actions import Values, change_mosque, create_mosque
from mosques.models import Mosque
from mosques.plan import GivenDays, draft_plan, plan_of
from timetables import wording
from timetables.imports.coverage import Coverage
from timetables.manage.access import TeamRequest, for_owners
from timetables.manage.editing.preview import Preview
from timetables.manage.editing.saving import posted
from timetables.manage.setup.calculation import CalculationForm
from timetables.manage.setup.closing import FROM_TABLE, close_setup, warnings_for
from timetables.manage.setup.method import proposed
from timetables.manage.setup.slugs import free_slug
from timetables.manage.setup.steps import AddressForm
from timetables.manage.setup.trials import Trial
from timetables.matching.adopting import match_for
from timetables.review import review_change


def begin(request: TeamRequest, entry: Values, city: str) -> HttpResponse:
    """Make the private mosque for a name and place, and go to its upload."""
    suggestion = places.suggest(entry["latitude"], entry["longitude"], entry["country"])
    values = {
        **entry,
        "slug": free_slug(entry["name"], city),
        "public": False,
        "time_names": suggestion.time_names,
        # The table or the last look decides the Asr.
        "calculation": {"madhab": "standard"} | suggestion.calculation,
    }
    try:
        mosque = create_mosque(values, by=request.user)
    except InvalidInput:  # a second tap has just taken the address
        return redirect("manage:home")
    request.session[FROM_TABLE] = mosque.pk
    return redirect("manage:tables", mosque.slug)


def begun(request: TeamRequest) -> Mosque | None:
    """The mosque that this admin is setting up from a table, if there is one."""
    own = Mosque.objects.filter(memberships__user=request.user)
    return (
        own.filter(pk=request.session[FROM_TABLE]).first()
        if FROM_TABLE in request.session
        else None
    )


def is_under_way(request: TeamRequest, mosque: Mosque) -> bool:
    return request.session.get(FROM_TABLE) == mosque.pk and not mosque.public


def carry_on(request: TeamRequest, mosque: Mosque, table: GivenDays) -> HttpResponse:
    """Adopt the Asr and the rules of the table that was just imported, and go to the last look."""
    changes: dict[str, Any] = {}
    if madhab := _madhab_of(mosque, table):
        changes["calculation"] = mosque.calculation | {"madhab": madhab}
    with suppress(InvalidInput):  # too few days to learn from
        found = changes | match_for(mosque, table).changes(mosque.location)
        review = review_change(plan_of(mosque), draft_plan(mosque, found), mosque.today())
        # A Maghrib before sunset is never taken up unasked.
        changes = changes if review.needs_consent else found
    change_mosque(mosque, changes, action="match", by=request.user)
    return redirect("manage:finish", mosque.slug)


class FinishForm(AddressForm, CalculationForm):
    """The web address, and the Asr if the table does not show it."""

    def __init__(self, *args: Any, mosque: Mosque) -> None:
        days = [day for table in mosque.tables for day in table["days"].values()]
        asks_asr = not any(day.get("begins", {}).get("asr") for day in days)
        super().__init__(
            *args,
            own=mosque,
            names=("madhab",) if asks_asr else (),
            calculation=mosque.calculation,
            location=mosque.location,
            country=mosque.country,
            today=mosque.today(),
            initial={"slug": mosque.slug},
        )
        self.initial["madhab"] = proposed(self.suggest()).get("madhab")


@for_owners
def finish(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    if not is_under_way(request, mosque):
        return redirect("manage:dashboard", mosque.slug)
    form = FinishForm(posted(request), mosque=mosque)
    if form.is_valid():
        last = {"slug": form.cleaned_data["slug"], "public": "publish" in request.POST}
        try:
            mosque = change_mosque(
                mosque,
                lambda entry: last | {"calculation": form.applied_to(entry["calculation"])},
                action="publish",
                by=request.user,
            )
        except InvalidInput:
            form.add_error("slug", _("Another mosque has this address."))
        else:
            return close_setup(request, mosque)
    plan, tables = plan_of(mosque), mosque.tables
    context = {
        "mosque": mosque,
        "section": "tables",
        "form": form,
        "hours": mosque.clock,
        "preview": Preview.of(plan, mosque.today(), mosque.clock),
        "warnings": warnings_for(plan, mosque.today()),
        "method": wording.METHOD_NAMES[mosque.settings.method],
        "last_day": max((Coverage.of(table["days"]).last for table in tables), default=None),
        "repeats": any(table.get("repeat") for table in tables),
    }
    return render(request, "manage/setup/finish.html", context)


def _madhab_of(mosque: Mosque, table: GivenDays) -> str | None:
    """The Asr that is nearer to the first one in the table, if it has any."""
    printed = ((key, day.get("begins", {}).get("asr")) for key, day in sorted(table.items()))
    key, clock = next(((key, clock) for key, clock in printed if clock), ("", ""))
    if not clock:
        return None
    day, asr = date.fromisoformat(key), time.fromisoformat(clock)

    def minutes_off(madhab: Madhab) -> float:
        settings = Settings.from_dict(mosque.calculation | {"madhab": madhab})
        at = Trial(mosque.location, settings, day).on(day).begins["asr"].at
        return abs((at.hour - asr.hour) * 60 + at.minute - asr.minute) if at else float("inf")

    try:
        return str(min(Madhab, key=minutes_off))
    except InvalidInput:  # a year at the very end of the engine's dates
        return None
