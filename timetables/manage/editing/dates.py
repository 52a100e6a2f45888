"""Boxes for a date."""

from datetime import date

from django import forms

from engine import FIRST_DATE, LAST_DATE


class DateInput(forms.DateInput):
    """The browser's own picker, which takes only ISO dates, whatever the page's language."""

    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class DateField(forms.DateField):
    widget = DateInput

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not FIRST_DATE.year + 1 < value.year < LAST_DATE.year - 1:
            raise forms.ValidationError(self.error_messages["invalid"])
