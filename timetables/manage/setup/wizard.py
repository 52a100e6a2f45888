"""Setting a mosque up. Each step has an address of its own, so the browser's Back works too."""

import hashlib
import json
from datetime import time
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from engine import InvalidInput, Settings
from engine.terms import Madhab
from mosques.actions import Values, create_mosque
from mosques.clock import today_in
from mosques.entry import StoredEntry, check_entry
from mosques.models import Mosque
from mosques.plan import Plan
from timetables import wording
from timetables.manage.access import TeamRequest, for_founders
from timetables.manage.editing.preview import Preview
from timetables.manage.editing.saving import posted
from timetables.manage.setup import from_table
from timetables.manage.setup.closing import close_setup, warnings_for
from timetables.manage.setup.draft import LAST, ORDER, Draft
from timetables.manage.setup.place_search import Spot, search_places
from timetables.manage.setup.settings_fields import OPTIONS
from timetables.manage.setup.slugs import free_slug
from timetables.manage.setup.steps import PlaceStep, PublishForm
from timetables.web.language import language_for_new_mosque
from timetables.wording.local_names import TIME_NAMES

# Summer nights are asked about in some places only, and count as part of the method.
NUMBERS = {"name": 1, "place": 2, "method": 3, "nights": 3, "iqamah": 4, LAST: 5}
# The name, the place, the upload and the last look.
STEPS_FROM_TABLE = 4
_DIGESTED = ("name", "latitude", "longitude", "timezone", "calculation", "iqamah", "jumuah")


@for_founders
def setup(request: TeamRequest) -> HttpResponse:
    if made := _already_made(request):
        return redirect("manage:dashboard", made.slug)
    draft = Draft(request.session)
    if not draft.typed and "timezone" in request.POST and (begun := from_table.begun(request)):
        return redirect("manage:tables", begun.slug)  # the place was sent twice
    wanted = request.GET.get("step", "name")
    path, entry = draft.walk_to(wanted if wanted in ORDER else "name")
    step = path[-1]
    if step != wanted:
        return _go_to(step)
    context = {
        "step": step,
        "number": NUMBERS[step],
        "steps": NUMBERS[LAST],
        "previous": path[-2] if len(path) > 1 else None,
        "entry": entry,
        "hours": entry.get("clock", 24),
    }
    if draft.has_table:
        context["steps"] = STEPS_FROM_TABLE
    if step == LAST and draft.has_table:
        return _go_to("place")
    if step == LAST:
        return _publish(request, draft, entry, context)
    if step == "place":
        spot = Spot.from_query(request.GET) or draft.spot
        if spot is None or "q" in request.GET:
            search = search_places(request.GET.get("q", ""))
            return render(request, "manage/setup/find.html", {**context, "search": search})
        draft.move_to(spot)
    return _ask(request, draft, step, entry, context)


def _ask(
    request: TeamRequest, draft: Draft, step: str, entry: Values, context: dict[str, Any]
) -> HttpResponse:
    if "refresh" in request.POST:
        # Unbound, so that what is not answered yet is not marked as wrong.
        form = draft.form(step, entry, None, initial=request.POST.dict())
    else:
        form = draft.form(step, entry, posted(request))
    if form.is_bound:
        draft.keep(step, form)
        if "back" in request.POST:
            return _go_to(context["previous"] or step)
        if form.is_valid() and step == "place" and draft.has_table:
            assert draft.spot
            known = {**entry, **form.adds()}
            known["language"] = language_for_new_mosque(request, known["country"])
            draft.discard()
            return from_table.begin(request, known, draft.spot.city.name)
        if form.is_valid():
            return _go_to(draft.walk_to(ORDER[ORDER.index(step) + 1])[0][-1])
    if isinstance(form, PlaceStep):
        context["hours"] = form.hours
    if step == "iqamah":
        shown = draft.form(step, entry, {name: form[name].value() for name in form.fields})
        shown.is_valid()
        preview = _preview({**entry, **shown.adds()})
        context["rows"] = [(form[row.name], row) for row in preview.rows if row.iqamah]
    return render(request, f"manage/setup/{step}.html", {**context, "form": form})


def _publish(
    request: TeamRequest, draft: Draft, entry: Values, context: dict[str, Any]
) -> HttpResponse:
    assert draft.spot
    digest = _digest(check_entry({**entry, "slug": "new"}))
    initial = {"slug": free_slug(entry["name"], draft.spot.city.name), "digest": digest}
    data = request.POST.copy()
    data["digest"] = digest
    form = PublishForm(data if request.method == "POST" else None, initial=initial)
    if form.is_valid() and request.POST.get("digest") != digest:
        form.add_error(None, _("Your answers have changed since this page opened. Look again."))
    if form.is_valid():
        last = {
            "slug": form.cleaned_data["slug"],
            "public": "publish" in data,
            "language": language_for_new_mosque(request, entry["country"]),
        }
        try:
            mosque = create_mosque({**entry, **last}, by=request.user)
        except InvalidInput:
            form.add_error("slug", _("Another mosque has this address."))
        else:
            draft.discard()
            return close_setup(request, mosque)
    # A second tap's request may have made the mosque while this one ran.
    if "slug" in form.errors and (made := _already_made(request)):
        return redirect("manage:dashboard", made.slug)
    settings = Settings.from_dict(entry["calculation"])
    names = TIME_NAMES[entry["time_names"]]
    context |= {
        "form": form,
        "spot": draft.spot,
        "preview": _preview(entry),
        "warnings": warnings_for(_plan(entry), today_in(entry["timezone"])),
        "khutbahs": [time.fromisoformat(each["khutbah"]) for each in entry["jumuah"]],
        "method": wording.METHOD_NAMES[settings.method],
        "madhab": wording.MADHAB_NAMES[Madhab(settings.madhab)],
        "zone": settings.prayer_zone,
        "calendar": wording.CALENDAR_NAMES[settings.hijri_calendar],
        "time_names": names.sample if entry["time_names"] and names.applies else "",
    }
    if "nights" in draft.walk_to(LAST)[0]:
        context["night_rule"] = OPTIONS["high_latitude_rule"][settings.high_latitude_rule]
    return render(request, "manage/setup/publish.html", context)


def _already_made(request: TeamRequest) -> Mosque | None:
    """The mosque that this very form has made, if it is sent twice."""
    slug = request.POST.get("slug", "").strip().lower()
    if not slug.isprintable() or "digest" not in request.POST:
        return None
    mosque = Mosque.objects.filter(slug=slug, memberships__user=request.user).first()
    return mosque if mosque and _digest(StoredEntry.of(mosque)) == request.POST["digest"] else None


def _digest(entry: Values) -> str:
    values = json.dumps([entry[name] for name in _DIGESTED], sort_keys=True)
    return hashlib.sha256(values.encode()).hexdigest()[:16]


def _plan(entry: Values) -> Plan:
    return Plan.from_entry(check_entry({**entry, "slug": "new"}))


def _preview(entry: Values) -> Preview:
    return Preview.of(_plan(entry), today_in(entry["timezone"]), entry["clock"])


def _go_to(step: str) -> HttpResponse:
    return redirect(reverse("manage:setup", query=None if step == "name" else {"step": step}))
