"""The page on which a mosque gives up its own curve of a time, and has it calculated again."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from mosques.actions import Values
from mosques.models import Mosque
from timetables.build import BEGINS
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.preview import TimesForm, edit_times
from timetables.wording import NAMES


class CurvesForm(TimesForm):
    calculated = forms.MultipleChoiceField(
        label=_("Calculate these instead"), widget=forms.CheckboxSelectMultiple, required=False
    )

    def __init__(self, data: Any, *, mosque: Mosque) -> None:
        super().__init__(data, mosque=mosque)
        field: Any = self.fields["calculated"]
        field.choices = [(name, NAMES[name]) for name in BEGINS if name in mosque.curves]

    def changes(self, entry: Values) -> Values:
        dropped = self.cleaned_data["calculated"]
        return {
            "curves": {name: kept for name, kept in entry["curves"].items() if name not in dropped}
        }


@for_editors
def curves(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    form = CurvesForm(request.POST or None, mosque=mosque)
    back = reverse("manage:calculation", args=[mosque.slug])
    context = {"section": "calculation", "back": back}
    template = "manage/matching/curves.html"
    return edit_times(request, form, template, context, action="calculation", done=back)
