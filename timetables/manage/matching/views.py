"""The page that shows a table's match, and adopts it in one click."""

import json
from typing import Any

from django import forms
from django.core import signing
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.actions import Values
from mosques.entry import entry_of
from mosques.models import Mosque
from mosques.plan import draft_plan, plan_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.saving import RevisionForm, save
from timetables.manage.matching.explanation import caution, explain
from timetables.manage.tables.stored import table_changes, table_key
from timetables.matching import Match
from timetables.matching.adopting import match_for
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


@for_editors
def match(request: TeamRequest, mosque: Mosque, table: str) -> HttpResponse:
    stored = next((each for each in mosque.tables if table_key(each) == table), None)
    if stored is None:
        return redirect("manage:tables", mosque.slug)
    form = AdoptForm(request.POST or None, mosque=mosque)
    if form.is_valid():
        found = form.cleaned_data["found"]

        def changes(entry: Values) -> Values:
            # A repeating table would hide the rules in every later year.
            once = table_changes(entry, table, "once") if found["wholly"] else {}
            return {**found["changes"], **once}

        if save(request, form, changes, action="match"):
            return redirect("manage:dashboard", mosque.slug)

    context = {"mosque": mosque, "section": "tables", "table": stored, "key": table}
    admit_costly_work()
    try:
        context |= _findings(mosque, table, match_for(mosque, stored["days"]))
    except InvalidInput:
        context["too_short"] = True
    context["errors"] = [error for errors in form.errors.values() for error in errors]
    return render(request, "manage/matching/match.html", context)


def _findings(mosque: Mosque, table: str, found: Match) -> dict[str, Any]:
    changes = found.changes(mosque.location)
    shown = json.dumps({"changes": changes, "wholly": found.fits_wholly})
    once = table_changes(entry_of(mosque), table, "once") if found.fits_wholly else {}
    after = draft_plan(mosque, {**changes, **once})
    return {
        "match": found,
        "parts": explain(found, mosque.location, mosque.clock),
        "caution": caution(found),
        "review": review_change(plan_of(mosque), after, mosque.today()),
        "form": AdoptForm(mosque=mosque, initial={"found": _signer(mosque).sign(shown)}),
    }


def _signer(mosque: Mosque) -> signing.Signer:
    return signing.Signer(salt=f"match {mosque.pk}")
