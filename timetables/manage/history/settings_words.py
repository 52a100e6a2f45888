"""A mosque's settings as labelled values, in the words of the forms that set them."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from engine import Settings
from engine.flat import FLAT_SETTINGS
from mosques.entry.display import Display
from timetables.manage.display.forms import CONGREGATIONS, STEPS, DisplayForm
from timetables.manage.hijri.months import Month
from timetables.manage.setup.settings_fields import OPTIONS, setting_field
from timetables.wording import METHOD_NAMES
from timetables.wording.direction import signed
from timetables.wording.joining import labelled
from timetables.wording.phrases import short_date_text
from timetables.wording.sentences import minutes_text

Labelled = Iterator[tuple[str, str]]


def calculation_words(calculation: Mapping[str, Any]) -> Labelled:
    chosen = Settings.from_dict(calculation)
    for name in (setting.name for setting in FLAT_SETTINGS):
        if name == "hijri_month_starts":
            yield from _month_starts(chosen.hijri_month_starts)
        elif name == "hijri_correction":
            yield (labelled(_("Hijri calendar"), _("Correction")), _offset(chosen.hijri_correction))
        elif name == "zone":
            if zone := chosen.prayer_zone:
                yield str(setting_field(name).label), zone.name
        elif name.startswith("adjust_"):
            minutes = chosen.adjustments.get(name.removeprefix("adjust_"), 0)
            yield (labelled(_("Minutes to add"), str(setting_field(name).label)), _offset(minutes))
        elif (value := getattr(chosen, name)) is not None:
            label = _("Asr") if name == "madhab" else str(setting_field(name).label)
            names: Mapping[str, Any] = METHOD_NAMES if name == "method" else OPTIONS.get(name, {})
            yield label, str(names[value]) if names else f"{value:g}"


def display_words(stored: Mapping[str, Any]) -> Labelled:
    display = Display.model_validate(stored).model_dump(mode="json")
    for prayer, steps in display.pop("steps").items():
        for step, minutes in steps.items():
            yield labelled(CONGREGATIONS[prayer], str(STEPS[step])), minutes_text(minutes)
    for name, value in display.items():
        if not (field := DisplayForm.base_fields.get(name)):
            continue
        choices = dict(getattr(field, "choices", ()))
        text = choices.get(value or "", value)
        yield str(field.label), yes_or_no(value) if isinstance(value, bool) else str(text)


def language_name(code: str) -> str:
    return dict(settings.LANGUAGES)[code]


def yes_or_no(flag: bool) -> str:
    return _("Yes") if flag else _("No")


def _month_starts(starts: Mapping[str, date]) -> Labelled:
    for month, day in starts.items():
        yield labelled(Month.from_key(month), _("First day")), short_date_text(day)


def _offset(number: float) -> str:
    return signed(number) if number else "0"
