"""A mosque's settings as labelled values, in the words of the forms that set them."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext as _

from engine import Settings
from engine.flat import FLAT_SETTINGS
from mosques.entry.display import Display
from timetables.manage.display.forms import CONGREGATIONS, STEPS, DisplayForm
from timetables.manage.display.remembrance import RemembranceForm
from timetables.manage.display.sound import UNNAMED, SoundForm
from timetables.manage.hijri.months import Month
from timetables.manage.setup.settings_fields import OPTIONS, setting_field
from timetables.wording import METHOD_NAMES
from timetables.wording.direction import signed
from timetables.wording.joining import labelled, listed
from timetables.wording.phrases import short_date_text
from timetables.wording.sentences import minutes_text

Labelled = Iterator[tuple[str, str]]

_DISPLAY_FIELDS = DisplayForm.base_fields | SoundForm.base_fields | RemembranceForm.base_fields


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
    sound = display.pop("sound")
    prayers = listed(CONGREGATIONS[name] for name in sound.pop("prayers"))
    yield labelled(_("Sound"), str(SoundForm.base_fields["prayers"].label)), prayers or _("None")
    yield labelled(_("Sound"), str(UNNAMED)), yes_or_no(sound.pop("unnamed_screens"))
    for name, value in (display | sound).items():
        if not isinstance(field := _DISPLAY_FIELDS[name], forms.FileField):
            yield str(field.label), _field_text(field, value)


def display_files(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[tuple[str, str, str]]:
    """Yield the label of each picture or recording that changed, and words for before and after."""
    was, now = ({**each, **each.get("sound", {})} for each in (old, new))
    for name, field in _DISPLAY_FIELDS.items():
        if isinstance(field, forms.FileField) and was.get(name) != now.get(name):
            before, after = _("Old recording"), _("New recording")
            if name == "background":
                before, after = _("Old picture"), _("New picture")
            yield str(field.label), before if name in was else "", after if name in now else ""


def item_text(item: Mapping[str, Any], form: type[forms.Form]) -> str:
    """Return a screen or a text as its form's first field, and then the others that are set."""
    first, *others = (name for name in form.base_fields if name in item)
    fields = [(form.base_fields[name], item[name]) for name in others]
    parts = (labelled(field.label, _field_text(field, value)) for field, value in fields)
    return " · ".join([item[first], *parts])


def _field_text(field: forms.Field, value: Any) -> str:
    if isinstance(value, bool):
        return yes_or_no(value)
    shown = "" if value is None else value
    return str(dict(getattr(field, "choices", ())).get(shown, shown))


def language_name(code: str) -> str:
    return dict(settings.LANGUAGES)[code]


def yes_or_no(flag: bool) -> str:
    return _("Yes") if flag else _("No")


def _month_starts(starts: Mapping[str, date]) -> Labelled:
    for month, day in starts.items():
        yield labelled(Month.from_key(month), _("First day")), short_date_text(day)


def _offset(number: float) -> str:
    return signed(number) if number else "0"
