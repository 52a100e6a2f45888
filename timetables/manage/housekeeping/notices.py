"""Announcements. Each is addressed by its content, so an edit never lands on another notice."""

import hashlib
from dataclasses import dataclass
from datetime import datetime

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from mosques.actions import Values, change_mosque
from mosques.entry.notices import MAX_NOTICES, Notice, notices_of
from mosques.models import Mosque
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.saving import posted
from timetables.manage.housekeeping.notice_form import NoticeForm, form_values, period_text


class Refused(Exception):
    """Says why, in the admin's words."""


@dataclass(frozen=True)
class Listed:
    notice: Notice
    now: datetime
    hours: int

    @property
    def key(self) -> str:
        return key_of(self.notice)

    @property
    def showing(self) -> bool:
        return self.notice.shows_at(self.now)

    @property
    def ended(self) -> bool:
        return bool(self.notice.ends and self.notice.ends <= self.now.replace(tzinfo=None))

    @property
    def period(self) -> str:
        return period_text(self.notice, self.hours)


def key_of(notice: Notice) -> str:
    return hashlib.sha256(notice.model_dump_json().encode()).hexdigest()[:12]


@for_editors
def notices(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = NoticeForm(posted(request))
    if form.is_valid() and _save(request, mosque, form, None):
        return redirect("manage:notices", mosque.slug)
    return _list(request, mosque, form)


@for_editors
def edit(request: TeamRequest, mosque: Mosque, notice: str) -> HttpResponse:
    old = next((each for each in notices_of(mosque) if key_of(each) == notice), None)
    if old is None and request.method != "POST":
        return redirect("manage:notices", mosque.slug)
    form = NoticeForm(posted(request), initial=form_values(old) if old else None)
    if form.is_valid() and _save(request, mosque, form, notice):
        return redirect("manage:notices", mosque.slug)
    if old is None:
        return _list(request, mosque, form)
    context = {"mosque": mosque, "section": "notices", "form": form}
    return render(request, "manage/notices/edit.html", context)


@for_editors
@require_POST
def remove(request: TeamRequest, mosque: Mosque, notice: str) -> HttpResponse:
    def without(entry: Values) -> Values:
        return {"notices": [each for each in entry["notices"] if _key(each) != notice]}

    if change_mosque(mosque, without, action="notices", by=request.user).notices != mosque.notices:
        messages.success(request, _("The notice was removed."))
    return redirect("manage:notices", mosque.slug)


def _save(request: TeamRequest, mosque: Mosque, form: NoticeForm, old_key: str | None) -> bool:
    def changes(entry: Values) -> Values:
        return {"notices": _with(entry["notices"], form.cleaned_data["notice"], old_key)}

    try:
        change_mosque(mosque, changes, action="notices", by=request.user)
    except Refused as refusal:
        form.add_error(None, str(refusal))
        return False
    messages.success(request, _("Saved."))
    return True


def _with(stored: list[Values], new: Values, old_key: str | None) -> list[Values]:
    by_key = {_key(notice): notice for notice in stored}
    # The same form sent twice, as on a slow line, has nothing left to do.
    if _key(new) in by_key and old_key not in by_key:
        return stored
    if old_key is None:
        if len(stored) >= MAX_NOTICES:
            raise Refused(_("There is no room for more notices. Remove an old one first."))
        return [*stored, new]
    if old_key not in by_key:
        raise Refused(
            _(
                "Someone changed or removed this notice while you were editing, so nothing was "
                "saved. You can add yours as a new one."
            )
        )
    return list((by_key | {old_key: new}).values())


def _key(notice: Values) -> str:
    return key_of(Notice.model_validate(notice))


def _list(request: TeamRequest, mosque: Mosque, form: NoticeForm) -> HttpResponse:
    listed = [Listed(notice, mosque.now(), mosque.clock) for notice in notices_of(mosque)]
    listed.sort(key=lambda each: (each.ended, not each.showing))
    context = {"mosque": mosque, "section": "notices", "form": form, "notices": listed}
    return render(request, "manage/notices/notices.html", context)
