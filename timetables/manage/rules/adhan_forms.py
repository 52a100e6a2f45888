"""The forms for adhan rules, which are the iqamah's with other ways to start."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from timetables.manage.rules.iqamah_forms import FIXED, FiveBoxesForm, RuleForm


class AdhanBoxesForm(FiveBoxesForm):
    field = "adhan"
    kinds = {
        "before_iqamah": _("minutes before the iqamah"),
        "after": _("minutes after it begins"),
        "at": _("fixed time"),
    }


class AdhanRuleForm(RuleForm):
    kind = forms.ChoiceField(
        label=_("Adhan"),
        choices=[
            ("before_iqamah", _("Some minutes before the iqamah")),
            ("after", _("Some minutes after it begins")),
            ("at", FIXED),
            ("before_sunrise", _("Some minutes before sunrise")),
        ],
        widget=forms.RadioSelect,
    )

    def __init__(self, data: Any, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        del self.fields["before_begins"]
