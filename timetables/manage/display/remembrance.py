"""Choosing the supplications and verses that screens show, and entering the mosque's own."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from mosques.entry.screens import (
    MAX_MEANING_LENGTH,
    MAX_OWN_TEXTS,
    MAX_SOURCE_LENGTH,
    MAX_TEXT_LENGTH,
    Occasion,
    OwnText,
    own_texts_of,
)
from mosques.entry.values import CONTROL
from mosques.models import Mosque
from timetables.display.remembrance import OFFERED, shown
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.display.items import ItemForm, remove_item
from timetables.manage.display.parts import DisplayPartForm
from timetables.manage.editing.details import LineField
from timetables.manage.editing.saving import posted, save
from timetables.manage.notices.forms import TextField

OCCASIONS = {
    Occasion.BETWEEN: _("Between prayers"),
    Occasion.AFTER_ADHAN: _("After the adhan"),
    Occasion.AFTER_PRAYER: _("After the prayer"),
}


class RemembranceForm(DisplayPartForm):
    dua_after_adhan = forms.BooleanField(label=_("Supplication after the adhan"), required=False)
    adhkar = forms.BooleanField(label=_("Adhkar after the prayer"), required=False)
    verses = forms.BooleanField(label=_("Verses between prayers"), required=False)

    def offers(self) -> list[tuple[forms.BoundField, list[dict[str, Any]]]]:
        """Return each tick with the texts that it turns on."""
        return [
            (self[switch], [shown(passage, get_language()) for passage in passages])
            for switch, passages, _key in OFFERED.values()
        ]


def _printable(text: str) -> None:
    if CONTROL.search(text):
        raise forms.ValidationError(_("This text has characters that cannot be shown."))


def _lines_field(label: Any, max_length: int, *, required: bool) -> TextField:
    widget = forms.Textarea({"rows": 4, "dir": "auto"})
    return TextField(
        label=label,
        max_length=max_length,
        required=required,
        validators=[_printable],
        widget=widget,
    )


class OwnTextForm(ItemForm):
    list_name, kind, max_items = "own_texts", OwnText, MAX_OWN_TEXTS

    text = _lines_field(_("Text"), MAX_TEXT_LENGTH, required=True)
    meaning = _lines_field(_("Meaning"), MAX_MEANING_LENGTH, required=False)
    source = LineField(_("Source"), MAX_SOURCE_LENGTH)
    shown = forms.ChoiceField(label=_("When"), choices=OCCASIONS)


@for_editors
def settings(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = RemembranceForm(posted(request), mosque=mosque)
    if form.is_valid() and save(request, form, form.changes, action="display"):
        return redirect("manage:remembrance", mosque.slug)
    texts = [(text, OCCASIONS[text.shown]) for text in own_texts_of(mosque)]
    context = {"mosque": mosque, "section": "display", "tab": "remembrance", "form": form}
    return render(request, "manage/display/remembrance.html", context | {"texts": texts})


@for_editors
def edit(request: TeamRequest, mosque: Mosque, item: str = "") -> HttpResponse:
    form = OwnTextForm(posted(request), mosque=mosque, editing=item)
    is_gone = item and not (form.saved or form.is_bound)
    if is_gone or (form.is_valid() and save(request, form, form.changes, action="display")):
        return redirect("manage:remembrance", mosque.slug)
    context = {"mosque": mosque, "section": "display", "tab": "remembrance", "form": form}
    return render(request, "manage/display/own_text.html", context)


@for_editors
@require_POST
def remove(request: TeamRequest, mosque: Mosque, item: str) -> HttpResponse:
    remove_item(request, mosque, "own_texts", item)
    return redirect("manage:remembrance", mosque.slug)
