"""The list of named screens, and what each does differently from the rest."""

from typing import Any

from django import forms
from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from mosques.entry.screens import MAX_NAME_LENGTH, MAX_SCREENS, Screen
from mosques.models import Mosque
from timetables.display.heard import statuses_of
from timetables.display.pairing import screen_address
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.display.forms import LAYOUTS, ROTATIONS
from timetables.manage.display.items import ItemForm, remove_item
from timetables.manage.editing.details import LineField
from timetables.manage.editing.saving import posted, save
from timetables.web.addresses import full_address


def _own_choice(label: Any, choices: Any, coerce: Any = str) -> forms.TypedChoiceField:
    """Return a field that may be left as the mosque's display has it."""
    return forms.TypedChoiceField(
        label=label,
        choices={"": _("The mosque’s"), **dict(choices)},
        coerce=coerce,
        empty_value=None,
        required=False,
    )


class ScreenForm(ItemForm):
    list_name, kind, max_items = "screens", Screen, MAX_SCREENS

    name = LineField(_("Name"), MAX_NAME_LENGTH, required=True)
    layout = _own_choice(_("Layout"), LAYOUTS)
    language = _own_choice(_("Language"), settings.LANGUAGES)
    rotation = _own_choice(_("Rotation"), ROTATIONS, int)
    dark_overnight = _own_choice(
        _("Go dark overnight"), {True: _("Yes"), False: _("No")}, lambda choice: choice == "True"
    )
    sound = forms.BooleanField(label=_("Sound"), initial=True, required=False)


@for_editors
def screens(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    context = {
        "mosque": mosque,
        "section": "display",
        "tab": "screens",
        "screens": statuses_of(mosque),
    }
    return render(request, "manage/display/screens.html", context)


@for_editors
def edit(request: TeamRequest, mosque: Mosque, item: str) -> HttpResponse:
    form = ScreenForm(posted(request), mosque=mosque, editing=item)
    is_gone = not (form.saved or form.is_bound)
    if is_gone or (form.is_valid() and save(request, form, form.changes, action="display")):
        return redirect("manage:screens", mosque.slug)
    key = mosque.paired_screens.filter(screen_id=item).values_list("key", flat=True).first()
    context = {
        "mosque": mosque,
        "section": "display",
        "tab": "screens",
        "form": form,
        "address": full_address(request, screen_address(mosque, item, key or "")),
        "preview": f"{reverse('manage:display_preview', args=[mosque.slug])}?screen={item}",
    }
    return render(request, "manage/display/screen.html", context)


@for_editors
@require_POST
def remove(request: TeamRequest, mosque: Mosque, item: str) -> HttpResponse:
    remove_item(request, mosque, "screens", item)
    return redirect("manage:screens", mosque.slug)
