"""The upload, and the admin's answers about it."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _

from timetables.imports import Options, Unreadable, limits
from timetables.imports.cells.dates import FIRST_YEAR, LAST_YEAR
from timetables.imports.cells.words import tidy
from timetables.imports.options import Blanks, Clock, Holds, Numbers, Order
from timetables.imports.roles import Role
from timetables.manage.editing.dates import DateInput

# A column's role is in the field of this name and its label; empty for "as understood".
COLUMN_PREFIX = "column_"


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        return [super(FilesField, self).clean(file, initial) for file in data or ()]


class UploadForm(forms.Form):
    chosen = FilesField(
        label=_("Choose one or more files"),
        help_text=_("A PDF, a photo, a Word file or a spreadsheet, laid out in any way."),
        widget=SeveralFiles,
        required=False,
        allow_empty_file=True,
    )
    photo = FilesField(
        label=_("Or take a photo of it"),
        help_text=_(
            "Lay it flat in good light, and fill the picture with the table and its title."
        ),
        widget=SeveralFiles({"accept": "image/*", "capture": "environment", "multiple": False}),
        required=False,
    )
    text = forms.CharField(
        label=_("Or paste from a spreadsheet"),
        widget=forms.Textarea({"rows": 4, "dir": "auto", "wrap": "off", "spellcheck": "false"}),
        required=False,
        strip=False,
    )

    def clean(self) -> None:
        if self.errors:
            return
        files = self.cleaned_data["chosen"] + self.cleaned_data["photo"]
        text = self.cleaned_data["text"]
        pasted = [(str(_("Pasted table")), text.encode())] if text.strip() else []
        if not files and not pasted:
            raise forms.ValidationError(_("Choose a file, or paste your table."))
        named = [(tidy(file.name)[-limits.LONGEST_CELL :], file.read()) for file in files]
        try:
            limits.check_files([content for _name, content in named + pasted])
        except Unreadable as error:
            raise forms.ValidationError(str(error)) from None
        self.cleaned_data["upload"] = named + pasted


def _choice(label: Any, kind: Any, choices: list[tuple[Any, Any]]) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label,
        choices=[("", _("Automatic")), *choices],
        coerce=kind,
        empty_value=None,
        required=False,
    )


class AnswersForm(forms.Form):
    sheet = forms.CharField(label=_("Sheet"), widget=forms.Select, empty_value=None, required=False)
    year = forms.IntegerField(
        label=_("Year"), min_value=FIRST_YEAR, max_value=LAST_YEAR, required=False
    )
    month = _choice(_("Month"), int, list(MONTHS.items()))
    start = forms.DateField(
        label=_("Date of the first row"),
        widget=DateInput,
        validators=[
            MinValueValidator(date(FIRST_YEAR, 1, 1)),
            MaxValueValidator(date(LAST_YEAR, 12, 31)),
        ],
        required=False,
    )
    order = _choice(
        _("Dates"),
        Order,
        [(Order.DMY, _("Day first")), (Order.MDY, _("Month first")), (Order.YMD, _("Year first"))],
    )
    holds = _choice(_("Times"), Holds, [(Holds.BEGINS, _("Begins")), (Holds.IQAMAH, _("Iqamah"))])
    clock = _choice(
        _("Clock"),
        Clock,
        [
            (Clock.LOCAL, _("Follows the clock changes")),
            (Clock.STANDARD, _("Standard time all year")),
            (Clock.SUMMER, _("Summer time all year")),
        ],
    )
    blanks = _choice(
        _("A blank iqamah"),
        Blanks,
        [(Blanks.ABOVE, _("Is the same as above")), (Blanks.RULES, _("Follows your rules"))],
    )
    numbers = _choice(
        _("An iqamah such as 10"),
        Numbers,
        [(Numbers.HOURS, _("Is the hour")), (Numbers.MINUTES, _("Is minutes after the beginning"))],
    )
    anyway = forms.BooleanField(label=_("It is our table: use it anyway"), required=False)
    repeat = forms.BooleanField(label=_("Repeat this table every year"), required=False)
    hijri = forms.BooleanField(label=_("Use the table’s Hijri dates"), required=False)

    def offer_sheets(self, names: Sequence[str]) -> None:
        choices = [("", _("Automatic")), *((name, name) for name in names)]
        self.fields["sheet"].widget.choices = choices

    def options(self) -> Options:
        """From the answers that are valid."""
        self.is_valid()
        answers = {
            name: value
            for name, value in self.cleaned_data.items()
            if name not in ("repeat", "hijri")
        }
        columns = {
            name.removeprefix(COLUMN_PREFIX): Role(role)
            for name, role in self.data.items()
            if re.fullmatch(rf"{COLUMN_PREFIX}\w{{1,6}}", name) and role in list(Role)
        }
        return Options(**answers, columns=columns)
