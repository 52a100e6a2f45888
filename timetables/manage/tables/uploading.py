"""Receiving an upload, its preview with questions and corrections, and confirming it."""

import hashlib
import json
import uuid
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.forms import BoundField
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_htmx.http import HttpResponseClientRefresh

from mosques.models import Mosque
from mosques.plan import draft_plan, plan_of
from timetables.background.soon import run_soon
from timetables.documents.kinds import kind_of
from timetables.imports import Options, Reading, Unreadable, pending, read_table
from timetables.imports.coverage import Coverage
from timetables.imports.dates.hijri import MonthStarts, with_month_starts
from timetables.imports.roles import Role
from timetables.imports.storing import Table, import_table, new_table, with_table
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.consent import has_consent
from timetables.manage.editing.preview import Preview
from timetables.manage.setup import from_table
from timetables.manage.tables.doubtful_cells import (
    MAX_SHOWN,
    corrections_in,
    refused_answers,
    shown_cells,
)
from timetables.manage.tables.forms import COLUMN_PREFIX, AnswersForm
from timetables.manage.tables.summary import hijri_difference, month_bars, spans_text, warnings_of
from timetables.rate_limits import Limit, admit_costly_work, charge, network_of
from timetables.review import review_change
from timetables.review.outlook import YEAR_AHEAD
from timetables.tasks import read_documents

MAX_WARNINGS = 500
MAX_REVIEWED_DAYS = 5 * YEAR_AHEAD  # each year is built twice for a preview
# Documents are read after the request, so their processor time is charged in advance.
SECONDS_A_DOCUMENT, MAX_SECONDS_CHARGED = 10, 120


def receive(request: TeamRequest, mosque: Mosque, files: list[tuple[str, bytes]]) -> uuid.UUID:
    """Keep an upload, and have its documents read. Raises Unreadable for a useless spreadsheet."""
    admit_costly_work()
    documents = sum(bool(kind_of(content)) for _name, content in files)
    if not documents:
        read_table(files, plan_of(mosque), Options())
        return pending.keep(mosque, files)
    seconds = min(documents * SECONDS_A_DOCUMENT, MAX_SECONDS_CHARGED)
    charge(Limit.CPU_SECONDS, network_of(request), seconds)
    with transaction.atomic():
        upload = pending.keep(mosque, files)
        run_soon(read_documents, str(upload))
    return upload


@for_editors
def preview(request: TeamRequest, mosque: Mosque, upload: uuid.UUID) -> HttpResponse:
    if "cancel" in request.POST:
        pending.forget(mosque, upload)
        return redirect("manage:tables", mosque.slug)
    progress = pending.progress_of(mosque, upload)
    is_asking_how_far = request.method == "GET" and "HX-Request" in request.headers
    if is_asking_how_far and progress in (None, 100):
        return HttpResponseClientRefresh()
    if progress is None:
        messages.info(request, _("That upload is no longer waiting."))
        return redirect("manage:tables", mosque.slug)
    context = {"mosque": mosque, "section": "tables", "names": pending.names_of(mosque, upload)}
    if progress < 100:
        return render(request, "manage/tables/reading.html", context | {"progress": progress})
    return _preview(request, mosque, upload, context)


def _preview(
    request: TeamRequest, mosque: Mosque, upload: uuid.UUID, context: dict[str, Any]
) -> HttpResponse:
    form = AnswersForm(request.POST.copy() if request.method == "POST" else QueryDict(mutable=True))
    options, plan, posted = form.options(), plan_of(mosque), request.POST.dict()
    context["form"] = form
    admit_costly_work()
    try:
        files = pending.files_of(mosque, upload)
        reading = as_read = read_table(files, plan, options)
        if as_read.doubtful and (corrections := corrections_in(posted)):
            reading = read_table(files, plan, replace(options, corrections=corrections))
        context |= _about(reading, form)
        if reading.days:
            table = new_table(context["names"], reading.days, form.cleaned_data["repeat"])
            months = reading.hijri_months if form.cleaned_data["hijri"] else {}
            # What is saved is what was shown, even if an answer was changed just before. The
            # admin's corrections of single cells need no second look.
            token = hashlib.sha256(json.dumps(as_read.days).encode()).hexdigest()[:16]
            is_current = request.POST.get("confirm") == token and form.is_valid()
            outcome = _outcome(mosque, table, months)
            is_answered = is_current and not refused_answers(reading, posted)
            if is_answered and has_consent(request, outcome["review"]):
                return _confirm(request, mosque, upload, table, months)
            context |= outcome | {
                "token": token,
                "hijri_difference": hijri_difference(reading, mosque.settings.calendar),
                "stale": "confirm" in request.POST and not is_current,
                "doubtful_cells": shown_cells(as_read, reading, posted),
                "more_doubtful_cells": max(len(as_read.doubtful) - MAX_SHOWN, 0),
            }
    except Unreadable as error:
        if request.method == "GET":  # no answer caused it, so another file is needed
            pending.forget(mosque, upload)
            messages.error(request, str(error))
            return redirect("manage:tables", mosque.slug)
        context["refusal"] = str(error)
    asked = {question.option for question in context.get("questions", ())}
    context["answers"] = [field for field in form if field.name not in asked and _is_listed(field)]
    context["answered"] = form.errors or any(field.value() for field in context["answers"])
    context["asks_anyway"] = "anyway" in asked
    return render(request, "manage/tables/preview.html", context)


def _is_listed(field: BoundField) -> bool:
    """Whether an answer that is not asked for stands among the guesses that can be corrected."""
    if field.name == "sheet":
        return len(field.field.widget.choices) > 1
    if field.name == "numbers":
        return bool(field.value())
    return field.name not in ("anyway", "repeat", "hijri")


def _about(reading: Reading, form: AnswersForm) -> dict[str, Any]:
    form.offer_sheets(reading.sheets)
    for question in reading.questions:
        if question.option in form.fields and question.option != "anyway":
            form[question.option].label = question.text
            if question.suggestion:
                form.data[question.option] = question.suggestion  # type: ignore[index]
    columns = [
        (column, COLUMN_PREFIX + column.label, form.data.get(COLUMN_PREFIX + column.label))
        for column in reading.columns
    ]
    warnings = warnings_of(reading)
    return {
        "reading": reading,
        "questions": reading.questions,
        "asked": [
            (each, form[each.option] if each.option in form.fields else None)
            for each in reading.questions
        ],
        "columns": columns,
        "roles": Role.in_order_of_the_day(),
        "warnings": warnings[:MAX_WARNINGS],
        "more_warnings": max(len(warnings) - MAX_WARNINGS, 0),
    }


def _outcome(mosque: Mosque, table: Table, months: MonthStarts) -> dict[str, Any]:
    coverage, today = Coverage.of(table["days"]), mosque.today()
    before = plan_of(mosque)
    calculation = with_month_starts(mosque.calculation, months)
    after = draft_plan(
        mosque, {"tables": with_table(mosque.tables, table), "calculation": calculation}
    )
    ahead = [max(first, today) for first, last in coverage.covered if last >= today]
    shown = ahead[0] if ahead else coverage.first
    reviewed = min(max((coverage.last - shown).days + 1, YEAR_AHEAD), MAX_REVIEWED_DAYS)
    return {
        "coverage": coverage,
        "covered": spans_text(coverage.covered),
        "missing": spans_text(coverage.missing),
        "months": month_bars(table["days"]),
        "has_passed": not ahead,
        "preview": Preview.of(after, shown, mosque.clock, before),
        "review": review_change(
            before, after, shown if ahead else today, reviewed if ahead else YEAR_AHEAD
        ),
    }


def _confirm(
    request: TeamRequest, mosque: Mosque, upload: uuid.UUID, table: Table, months: MonthStarts
) -> HttpResponse:
    saved = import_table(mosque, table, by=request.user, hijri_months=months)
    pending.forget(mosque, upload)
    if saved.revision == mosque.revision:
        messages.info(request, _("Nothing has changed."))
        return redirect("manage:tables", mosque.slug)
    count = len(table["days"])
    text = ngettext("%(count)s day imported.", "%(count)s days imported.", count)
    messages.success(request, text % {"count": count})
    if from_table.is_under_way(request, mosque):
        return from_table.carry_on(request, saved, table["days"])
    response = redirect("manage:tables", mosque.slug)
    response["Location"] += "?imported"
    return response
