from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from mosques.actions import EditConflict, entry_at, restorable, restore_revision, undoable_fields
from mosques.entry import StoredEntry
from mosques.models import Mosque, Revision
from mosques.plan import draft_plan, plan_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.consent import has_consent
from timetables.manage.editing.preview import Preview
from timetables.manage.editing.saving import RevisionForm
from timetables.manage.editing.week import Week
from timetables.manage.history.differences import Difference, differences
from timetables.manage.history.team import TeamEvent, team_events
from timetables.review import review_change

PAGE_SIZE = 20

# For the actions that the differences alone would not explain.
HEADLINES = {
    "create": _("Added the mosque"),
    "load": _("Loaded a mosque file"),
    "restore": _("Went back to an earlier version"),
    "undo": _("Undid a change"),
    "import": _("Uploaded a timetable"),
    "match": _("Matched the settings to a timetable"),
    "admin": _("Changed by this site’s operator"),
}


@dataclass(frozen=True)
class Event:
    revision: Revision
    # Naive, or a template would move it to the server's zone.
    wall_clock: datetime
    differences: list[Difference]
    team_events: list[TeamEvent]  # those that came after it

    @property
    def can_be_undone(self) -> bool:
        return bool(undoable_fields(self.revision))

    @property
    def headline(self) -> str:
        return str(HEADLINES.get(self.revision.action, ""))


@for_editors
def history(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    revisions = mosque.revisions.select_related("author")
    page = Paginator(revisions, PAGE_SIZE).get_page(request.GET.get("page"))
    events = list(_events(mosque, list(page)))[::-1]
    context = {"mosque": mosque, "section": "history", "page": page, "events": events}
    return render(request, "manage/history/history.html", context)


@for_editors
def restore(request: TeamRequest, mosque: Mosque, revision: int) -> HttpResponse:
    target = get_object_or_404(mosque.revisions.defer("values"), number=revision)
    form = RevisionForm(request.POST, mosque=mosque)
    restored = restorable(mosque, revision)
    before, after = plan_of(mosque), draft_plan(mosque, restored)
    review = review_change(before, after, mosque.today())
    if form.is_valid() and has_consent(request, review):
        try:
            restore_revision(mosque, revision, by=request.user, seen=form.cleaned_data["seen"])
        except EditConflict as conflict:
            name = conflict.revisions[0].made_by
            warning = _("%(name)s made a change meanwhile, so nothing was restored. Look again.")
            messages.warning(request, warning % {"name": name})
            return redirect("manage:restore", mosque.slug, revision)
        messages.success(request, _("Restored."))
        return redirect("manage:history", mosque.slug)

    context = {
        "mosque": mosque,
        "section": "history",
        "wall_clock": _wall_clock(mosque, target),
        "differences": differences(StoredEntry.of(mosque), restored, mosque.clock),
        "review": review,
        "week": Week.of(before, after, review, mosque),
        "preview": Preview.of(after, mosque.today(), mosque.clock, before),
    }
    return render(request, "manage/history/restore.html", context)


def _events(mosque: Mosque, newest_first: Sequence[Revision]) -> Iterator[Event]:
    """Oldest first, replaying the revisions from the one before them."""
    entry = entry_at(mosque, max(newest_first[-1].number - 1, 1))
    team = team_events(mosque, range(newest_first[-1].number, newest_first[0].number + 1))
    for revision in reversed(newest_first):
        before, entry = entry, entry.updated(revision.values)
        values = {name: entry[name] for name in revision.fields if revision.number > 1}
        found = differences(before, values, mosque.clock)
        yield Event(revision, _wall_clock(mosque, revision), found, team.get(revision.number, []))


def _wall_clock(mosque: Mosque, revision: Revision) -> datetime:
    local = revision.made_at.astimezone(mosque.zone)
    return local.replace(second=0, microsecond=0, tzinfo=None)
