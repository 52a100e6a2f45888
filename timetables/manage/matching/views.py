"""The page that shows a table's match, and adopts it in one click."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.core import signing
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.actions import Values
from mosques.models import Mosque
from mosques.plan import GivenDays, draft_plan, plan_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.consent import consent_page
from timetables.manage.editing.saving import RevisionForm, save
from timetables.manage.matching.cautions import cautions, certainty_of, early_isha_question
from timetables.manage.matching.chart import PrayerChart, charts_of
from timetables.manage.matching.explanation import (
    Part,
    begins_part,
    jumuah_part,
    method_named,
    percent,
    ruled_part,
    settings_lines,
)
from timetables.manage.tables.stored import table_key
from timetables.matching import Match
from timetables.matching.adopting import match_for, no_longer_repeating
from timetables.matching.scores import together
from timetables.rate_limits import admit_costly_work
from timetables.review import review_change


class AdoptForm(RevisionForm):
    """Carries what the page showed, so that exactly that is adopted, with no second search."""

    found = forms.CharField(widget=forms.HiddenInput)

    def clean_found(self) -> dict[str, Any]:
        try:
            return dict(json.loads(_signer(self.mosque).unsign(self.cleaned_data["found"])))
        except signing.BadSignature:
            raise forms.ValidationError(_("This page is out of date. Please try again.")) from None


@dataclass(frozen=True)
class Card:
    """One time of the day: its beginning, adhan and iqamah, as far as the table has them."""

    name: str
    begins: Part | None
    adhan: Part | None
    iqamah: Part | None
    chart: PrayerChart


@for_editors
def match(request: TeamRequest, mosque: Mosque, table: str) -> HttpResponse:
    stored = next((each for each in mosque.tables if table_key(each) == table), None)
    if stored is None:
        return redirect("manage:tables", mosque.slug)
    form = AdoptForm(request.POST or None, mosque=mosque)
    if form.is_valid():
        found = form.cleaned_data["found"]
        if asking := consent_page(request, mosque, _adopted(found, mosque.tables), "tables"):
            return asking
        if save(request, form, lambda entry: _adopted(found, entry["tables"]), action="match"):
            return redirect("manage:dashboard", mosque.slug)

    early_isha = "early_isha" in request.GET
    context = {"mosque": mosque, "section": "tables", "table": stored, "key": table}
    admit_costly_work()
    try:
        found = match_for(mosque, stored["days"], early_isha=early_isha)
    except InvalidInput:
        context["too_short"] = True
    else:
        context |= _findings(mosque, stored["days"], found) | {"early_isha": early_isha}
    context["errors"] = [error for errors in form.errors.values() for error in errors]
    return render(request, "manage/matching/match.html", context)


def _findings(mosque: Mosque, table: GivenDays, found: Match) -> dict[str, Any]:
    tables, hours = mosque.tables, mosque.clock
    shown = {
        "changes": found.changes(mosque.location),
        "once": [table_key(tables[position]) for position in found.stops_repeating],
    }
    after = draft_plan(mosque, _adopted(shown, tables))
    cards = [
        Card(
            name,
            begins_part(found, name) if name in found.begins_columns else None,
            ruled_part(found, "adhan", name, hours) if name in found.adhan else None,
            ruled_part(found, "iqamah", name, hours) if name in found.iqamah else None,
            chart,
        )
        for name, chart in charts_of(found, table, hours).items()
        if name in {*found.begins_columns, *found.adhan, *found.iqamah}
    ]
    iqamahs = together(found.iqamah.values())
    return {
        "match": found,
        "begins_share": found.begins and percent(found.begins.within_a_minute),
        "iqamah_share": iqamahs and percent(iqamahs.exact),
        "method": method_named(found),
        "cards": cards,
        "jumuah": found.has_jumuah and jumuah_part(found, hours),
        "settings_lines": settings_lines(found, mosque.location),
        "certainty": certainty_of(found),
        "cautions": list(cautions(found)),
        "early_isha_question": early_isha_question(found),
        # That the table wins on its own days is said in the page's own words.
        "review": replace(review_change(plan_of(mosque), after, mosque.today()), hidden=[]),
        "form": AdoptForm(
            mosque=mosque, initial={"found": _signer(mosque).sign(json.dumps(shown))}
        ),
    }


def _adopted(shown: Values, tables: Sequence[Values]) -> Values:
    """The changes that a page showed. Its tables are known by content, as they may have moved."""
    once = [position for position, each in enumerate(tables) if table_key(each) in shown["once"]]
    return {**shown["changes"], **(no_longer_repeating(tables, once) if once else {})}


def _signer(mosque: Mosque) -> signing.Signer:
    return signing.Signer(salt=f"adopt {mosque.pk}")
