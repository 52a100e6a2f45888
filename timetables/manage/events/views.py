"""The list of events, and adding, changing and removing one."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from engine.iqamah import Event
from mosques.actions import Values
from mosques.models import Mosque
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.afterwards import offer_undo_and_message
from timetables.manage.editing.removing import remove_item
from timetables.manage.editing.saving import posted, save
from timetables.manage.events.forms import EventForm, FuneralForm, TimedForm, has_ended
from timetables.wording.sentences import event_sentence


@for_editors
def events(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    listed = [
        (has_ended(event, mosque.today()), event, _sentence(mosque, event))
        for event in mosque.events
    ]
    context = {"mosque": mosque, "section": "events", "events": sorted(listed, key=lambda e: e[0])}
    return render(request, "manage/events/events.html", context)


@for_editors
def edit(request: TeamRequest, mosque: Mosque, event: str = "") -> HttpResponse:
    form = EventForm(posted(request), mosque=mosque, editing=event)
    if event and not form.saved and not form.is_bound:
        return redirect("manage:events", mosque.slug)
    return _serve(request, form, "manage/events/edit.html")


@for_editors
def funeral(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    return _serve(
        request, FuneralForm(posted(request), mosque=mosque), "manage/events/funeral.html"
    )


@for_editors
@require_POST
def remove(request: TeamRequest, mosque: Mosque, event: str) -> HttpResponse:
    remove_item(request, mosque, "events", event, action="events", done=_("The event was removed."))
    return redirect("manage:events", mosque.slug)


def _serve(request: TeamRequest, form: TimedForm, template: str) -> HttpResponse:
    mosque = form.mosque
    if form.is_valid() and save(request, form, form.changes, action="events"):
        offer_undo_and_message(request, form, lambda: _sentence(mosque, form.event))
        return redirect("manage:dashboard", mosque.slug)
    return render(request, template, {"mosque": mosque, "section": "events", "form": form})


def _sentence(mosque: Mosque, event: Values) -> str:
    return event_sentence(Event.from_dict(event), mosque.clock)
