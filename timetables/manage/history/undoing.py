"""Undoing one change of the history alone."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from engine import InvalidInput
from mosques.actions import undo_revision, undoing
from mosques.entry import StoredEntry, check_changes
from mosques.models import Mosque
from mosques.plan import draft_plan, plan_of
from mosques.undoing import ChangedSince
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.consent import has_consent
from timetables.manage.editing.week import Week
from timetables.manage.history.differences import differences
from timetables.review import review_change


@for_editors
def undo(request: TeamRequest, mosque: Mosque, revision: int) -> HttpResponse:
    """Show what undoing would do, and on a POST do it. With `back`, return to the overview."""
    get_object_or_404(mosque.revisions.filter(number__gt=1).defer("values"), number=revision)
    back = redirect("manage:dashboard" if "back" in request.GET else "manage:history", mosque.slug)
    entry = StoredEntry.of(mosque)
    try:
        changes = check_changes(entry, undoing(mosque, revision, entry))
        before, after = plan_of(mosque), draft_plan(mosque, changes)
        review = review_change(before, after, mosque.today())
        if request.method == "POST" and has_consent(request, review):
            undo_revision(mosque, revision, by=request.user)
            messages.success(request, _("The change was undone."))
            return back
    except (ChangedSince, InvalidInput):
        text = _("This was changed again later. Undo the later change first, or restore a version.")
        messages.warning(request, text)
        return redirect("manage:history", mosque.slug)
    context = {
        "mosque": mosque,
        "section": "history",
        "differences": differences(entry, changes, mosque.clock),
        "review": review,
        "week": Week.of(before, after, review, mosque),
    }
    return render(request, "manage/history/undo.html", context)
