"""The tables that a mosque has: adding, repeating and removing one, and undoing that."""

import hashlib
import json
from dataclasses import dataclass
from functools import cached_property

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from mosques.actions import EditConflict, Values, change_mosque, entry_at
from mosques.models import Mosque, Revision
from timetables.imports import Unreadable, limits
from timetables.imports.coverage import Coverage
from timetables.imports.storing import Table
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.consent import consent_page
from timetables.manage.tables.forms import UploadForm
from timetables.manage.tables.summary import spans_text
from timetables.manage.tables.uploading import receive

_UNDOABLE = ("import", "tables")


@dataclass(frozen=True)
class Listed:
    table: Table

    @property
    def key(self) -> str:
        return table_key(self.table)

    @cached_property
    def coverage(self) -> Coverage:
        return Coverage.of(self.table["days"])

    @property
    def dates(self) -> str:
        return spans_text(self.coverage.covered)

    @property
    def groups(self) -> set[str]:
        return {group for times in self.table["days"].values() for group in times}


@for_editors
def tables(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        try:
            upload = receive(request, mosque, form.cleaned_data["upload"])
        except Unreadable as error:
            form.add_error(None, str(error))
        else:
            return redirect("manage:preview_upload", mosque.slug, upload)
    listed = [Listed(table) for table in reversed(mosque.tables)]
    last = _last_change(mosque)
    context = {
        "mosque": mosque,
        "section": "tables",
        "form": form,
        "tables": listed,
        "today": mosque.today(),
        "undo": last,
        "imported": listed[0]
        if listed and last and last.action == "import" and "imported" in request.GET
        else None,
        "most_bytes": limits.MAX_UPLOAD_BYTES,
        "too_large": str(limits.too_large()),
    }
    return render(request, "manage/tables/tables.html", context)


@for_editors
@require_POST
def change(request: TeamRequest, mosque: Mosque, table: str) -> HttpResponse:
    """A table is addressed by its content, so a stale page never acts on another one."""
    wanted = request.POST.get("do")

    def changes(entry: Values) -> Values:
        return table_changes(entry, table, wanted)

    if asking := consent_page(request, mosque, changes({"tables": mosque.tables}), "tables"):
        return asking
    if change_mosque(mosque, changes, action="tables", by=request.user).tables != mosque.tables:
        messages.success(request, _("Saved."))
    else:
        messages.info(request, _("Nothing has changed."))
    return redirect("manage:tables", mosque.slug)


@for_editors
@require_POST
def undo(request: TeamRequest, mosque: Mosque, revision: int) -> HttpResponse:
    """Take back the tables, with any Hijri dates that came with them. Other edits since stay."""
    revisions = mosque.revisions.defer("values")
    undone = get_object_or_404(revisions, number=revision, action__in=_UNDOABLE)
    before = entry_at(mosque, revision - 1)
    earlier = {name: before[name] for name in undone.fields}
    if asking := consent_page(request, mosque, earlier, "tables"):
        return asking
    try:
        change_mosque(mosque, earlier, action="restore", by=request.user, seen=revision)
    except EditConflict as conflict:
        name = conflict.revisions[0].made_by
        warning = _("%(name)s made a change meanwhile, so nothing was restored. Look again.")
        messages.warning(request, warning % {"name": name})
    else:
        messages.success(request, _("Restored."))
    return redirect("manage:tables", mosque.slug)


def table_changes(entry: Values, key: str, wanted: str | None) -> Values:
    kept = []
    for each in entry["tables"]:
        if table_key(each) != key or wanted not in ("remove", "repeat", "once"):
            kept.append(each)
        elif wanted != "remove":
            kept.append({**each, "repeat": wanted == "repeat"})
    return {"tables": kept}


def _last_change(mosque: Mosque) -> Revision | None:
    """The latest revision of the tables, if it was made here and is recent."""
    recent = mosque.revisions.defer("values")[:20]
    last = next((revision for revision in recent if "tables" in revision.fields), None)
    return last if last and last.action in _UNDOABLE else None


def table_key(table: Table) -> str:
    content = json.dumps([table.get("name"), table["days"]], sort_keys=True)
    return hashlib.sha256(content.encode()).hexdigest()[:12]
