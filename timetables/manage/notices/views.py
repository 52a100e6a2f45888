"""The list of notices, and adding, changing and removing one."""

from dataclasses import dataclass
from datetime import datetime

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from mosques.entry.notices import Notice, notices_of
from mosques.models import Mosque
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.removing import remove_item
from timetables.manage.editing.saving import posted, save
from timetables.manage.notices.forms import NoRoom, NoticeForm, NoticeGone, period_text
from timetables.pages.pictures import blob_response


@dataclass(frozen=True)
class Listed:
    notice: Notice
    now: datetime
    hours: int

    @property
    def showing(self) -> bool:
        return self.notice.shows_at(self.now)

    @property
    def ended(self) -> bool:
        return bool(self.notice.ends and self.notice.ends <= self.now.replace(tzinfo=None))

    @property
    def period(self) -> str:
        return period_text(self.notice, self.hours)


@for_editors
def notices(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = NoticeForm(posted(request), request.FILES or None, mosque=mosque)
    if form.is_valid() and _save(request, form):
        return redirect("manage:notices", mosque.slug)
    return _list(request, mosque, form)


@for_editors
def edit(request: TeamRequest, mosque: Mosque, notice: str) -> HttpResponse:
    form = NoticeForm(posted(request), request.FILES or None, mosque=mosque, editing=notice)
    if form.saved is None and not form.is_bound:
        return redirect("manage:notices", mosque.slug)
    if form.is_valid() and _save(request, form):
        return redirect("manage:notices", mosque.slug)
    if form.saved is None:
        return _list(request, mosque, form)
    context = {"mosque": mosque, "section": "notices", "form": form}
    return render(request, "manage/notices/edit.html", context)


@for_editors
@require_POST
def remove(request: TeamRequest, mosque: Mosque, notice: str) -> HttpResponse:
    remove_item(
        request, mosque, "notices", notice, action="notices", done=_("The notice was removed.")
    )
    return redirect("manage:notices", mosque.slug)


@for_editors
def picture(request: TeamRequest, mosque: Mosque, digest: str) -> HttpResponse:
    """A picture for the team, who also see it before its notice shows and on a private mosque."""
    return blob_response(mosque, digest, "image/jpeg")


def _save(request: TeamRequest, form: NoticeForm) -> bool:
    try:
        return save(request, form, form.changes, action="notices")
    except NoRoom:
        refusal = _("There is no room for more notices. Remove an old one first.")
    except NoticeGone:
        refusal = _(
            "Someone changed or removed this notice while you were editing, so nothing was "
            "saved. You can add yours as a new one."
        )
    form.add_error(None, refusal)
    return False


def _list(request: TeamRequest, mosque: Mosque, form: NoticeForm) -> HttpResponse:
    listed = [Listed(notice, mosque.now(), mosque.clock) for notice in notices_of(mosque)]
    listed.sort(key=lambda each: (each.ended, not each.showing))
    context = {"mosque": mosque, "section": "notices", "form": form, "notices": listed}
    return render(request, "manage/notices/notices.html", context)
