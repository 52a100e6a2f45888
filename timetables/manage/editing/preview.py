"""For every form that changes times: today's times while it is edited, and a review before saving.

Subclass `TimesForm`, and hand the form to `edit_times`:

    class MadhabForm(TimesForm):
        madhab = forms.ChoiceField(choices=...)

        def changes(self, entry):
            return {"calculation": entry["calculation"] | {"madhab": self.cleaned_data["madhab"]}}

    @for_editors
    def madhab(request, mosque):
        form = MadhabForm(request.POST or None, mosque=mosque, initial=mosque.calculation)
        return edit_times(request, form, "manage/madhab.html", {"section": "calculation"},
                          action="calculation")

The template extends `manage/preview/form.html` and fills `page_title`, `intro`, `fields` (by
default the whole form) and `below`. A page with a layout of its own links `css/preview.css` and
includes `manage/preview/live.html` inside its form.

All posts go to the page's own address, and the field `step` tells them apart: `preview` (from
htmx) answers with today's times alone; `edit` shows the form again; any other shows the review
page, which carries all that was typed in hidden fields and posts it back with `confirm`. Tests
do both posts with `tests.editing.confirm`.
"""

import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.actions import EditConflict, Values
from mosques.entry import StoredEntry, check_changes
from mosques.plan import Plan, draft_plan, plan_of
from timetables.build import MAIN_BEGINS, Day, Time, build_days
from timetables.build.names import SUHOOR
from timetables.manage.access import TeamRequest
from timetables.manage.editing.consent import CONSENT, has_consent
from timetables.manage.editing.over_tables import over_tables
from timetables.manage.editing.saving import RevisionForm, check_conflict, save, show_error
from timetables.manage.editing.week import Week
from timetables.review import Review, review_change
from timetables.review.outlook import YEAR_AHEAD

_CONTROLS = ("csrfmiddlewaretoken", "step", "confirm", "over_tables", CONSENT)


class TimesForm(RevisionForm):
    """A form whose changes can be tried before they are saved. See also `replaces`."""

    def changes(self, entry: Values) -> Values:
        """The fields of the entry to replace, for a valid form. Leave `entry` itself unchanged."""
        raise NotImplementedError

    def summary(self) -> str:
        """The change in the admin's own terms, for the head of the review."""
        return ""

    def preview_date(self) -> date:
        """The day that the live preview shows. The form may be unbound or invalid."""
        return self.mosque.today()

    def review_span(self) -> tuple[date, int]:
        """The first day that the review covers, and how many."""
        return self.mosque.today(), YEAR_AHEAD


@dataclass(frozen=True)
class PreviewCell:
    time: Time
    changed: bool
    was: datetime | None


@dataclass(frozen=True)
class PreviewRow:
    name: str
    begins: PreviewCell
    iqamah: PreviewCell | None
    adhan: datetime | None = None  # where it is not at the beginning


@dataclass(frozen=True)
class Preview:
    """One day, as `manage/preview/times.html` shows it. It needs no saved mosque."""

    day: Day
    hours: int
    before: Day | None = None

    @classmethod
    def of(cls, plan: Plan, on: date, hours: int, before: Plan | None = None) -> "Preview":
        saved = build_days(before, on, on)[0] if before else None
        return cls(build_days(plan, on, on)[0], hours, saved)

    @property
    def rows(self) -> list[PreviewRow]:
        day, before = self.day, self.before or self.day
        return [
            PreviewRow(
                name,
                _cell(day.begins[name], before.begins[name]),
                _cell(day.iqamah[name], before.iqamah[name]) if name in day.iqamah else None,
                day.adhan[name].at if day.has_own_adhan(name) else None,
            )
            for name in MAIN_BEGINS
        ]

    @property
    def suhoor(self) -> PreviewCell | None:
        """The end of suhoor, where it is or was not at Fajr's beginning."""
        days = (self.day, self.before or self.day)
        is_own = any(day.has_own_suhoor for day in days)
        return _cell(*(day.fast[SUHOOR] for day in days)) if is_own else None

    @property
    def new_occasions(self) -> list[tuple[str, datetime]]:
        known = _occasions(self.before or self.day)
        return [(name, at) for name, at in _occasions(self.day) if (name, at) not in known]

    @property
    def changed_rows(self) -> list[PreviewRow]:
        return [
            row for row in self.rows if row.begins.changed or (row.iqamah and row.iqamah.changed)
        ]


def edit_times(
    request: TeamRequest,
    form: TimesForm,
    template: str,
    context: Mapping[str, Any],
    *,
    action: str,
    done: str | None = None,
    after_saving: Callable[[], None] | None = None,
) -> HttpResponse:
    """Serve every step of a form. After saving it goes to the address `done`, or to itself."""
    mosque, step = form.mosque, request.POST.get("step")
    context = {"mosque": mosque, "form": form, **context}
    if step == "preview":
        return render(request, "manage/preview/times.html", _live(form))
    if step != "edit" and form.is_valid():
        response = _review_or_save(request, form, context, action, done or request.get_full_path())
        if form.saved_as and after_saving:
            after_saving()
        if response:
            return response
    return render(request, template, {**context, **_live(form)})


def _review_or_save(
    request: TeamRequest, form: TimesForm, context: Mapping[str, Any], action: str, done: str
) -> HttpResponse | None:
    """None where the form has to be shown again."""
    mosque = form.mosque
    entry = StoredEntry.of(mosque)
    try:
        wanted = form.changes(entry)
        before, after = plan_of(mosque), draft_plan(mosque, wanted)
        check_conflict(form, entry, wanted)
    except (EditConflict, InvalidInput) as error:
        show_error(form, error)
        return None
    if all(entry[name] == value for name, value in check_changes(entry, wanted).items()):
        messages.info(request, _("Nothing has changed."))
        return redirect(done)

    review = review_change(before, after, *form.review_span())
    typed = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name not in _CONTROLS
    ]
    # If another admin's edit has meanwhile changed what this one does, it is shown anew.
    winning = _review_over_tables(form, entry, wanted, after) if review.hidden else None
    moves = [*review.moves, *(winning.moves if winning else ())]
    token = hashlib.sha256(json.dumps([sorted(typed), list(map(str, moves))]).encode())
    page = {**context, "review": review, "winning": winning, "token": token.hexdigest()[:16]}

    def changes(current: Values) -> Values:
        if request.POST.get("confirm") == page["token"]:
            return form.changes(current)
        return over_tables(current, form.changes(current), mosque.revision + 1)

    is_chosen = page["token"] in (request.POST.get("confirm"), request.POST.get("over_tables"))
    chosen = review if request.POST.get("confirm") == page["token"] else winning or review
    if is_chosen and has_consent(request, chosen):
        return redirect(done) if save(request, form, changes, action=action) else None
    page |= {"typed": typed, "week": Week.of(before, after, review, mosque), **_live(form)}
    return render(request, "manage/preview/confirm.html", page)


def _review_over_tables(
    form: TimesForm, entry: Values, wanted: Values, after: Plan
) -> Review | None:
    """What else would move if the change won over the tables; None where nothing would."""
    winning = draft_plan(form.mosque, over_tables(entry, wanted, form.mosque.revision + 1))
    review = review_change(after, winning, *form.review_span())
    return review if review.moves else None


def _live(form: TimesForm) -> dict[str, Any]:
    mosque = form.mosque
    saved = plan = plan_of(mosque)
    unfinished = bool(form.errors)
    if form.is_valid():
        try:
            plan = draft_plan(mosque, form.changes(StoredEntry.of(mosque)))
        except InvalidInput:
            unfinished = True
    preview = Preview.of(plan, form.preview_date(), mosque.clock, saved)
    return {"preview": preview, "unfinished": unfinished}


def _occasions(day: Day) -> list[tuple[str, datetime]]:
    times = [("jumuah", at) for held in day.jumuah for at in (held.khutbah, held.iqamah)]
    times += [(held.eid.value, held.at) for held in day.eid]
    return [(name, at) for name, at in [*times, ("taraweeh", day.taraweeh)] if at]


def _cell(time: Time, before: Time) -> PreviewCell:
    now, was = (at and at.replace(tzinfo=None) for at in (time.at, before.at))
    return PreviewCell(time, now != was, before.at)
