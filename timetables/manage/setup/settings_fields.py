"""Each of the engine's settings as a form's field, in a volunteer's words."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine import METHODS, prayer_zones
from engine.flat import FLAT_SETTINGS
from engine.terms import ADJUSTABLE
from timetables import wording
from timetables.wording.direction import left_to_right

FLAT = {setting.name: setting for setting in FLAT_SETTINGS}

NIGHT_RULES = ("high_latitude_rule", "polar_rule")
RARE_GROUPS = (
    (
        _("Minutes to add"),
        _("To match another timetable. A negative number makes a time earlier."),
        tuple(f"adjust_{name}" for name in ADJUSTABLE),
    ),
    (
        _("In place of the method’s own"),
        _("An angle is how many degrees the Sun is below the horizon."),
        (
            "fajr_angle",
            "horizon_angle",
            "maghrib_angle",
            "maghrib_interval",
            "isha_angle",
            "isha_interval",
            "ramadan_isha_interval",
            "rounding",
            "midnight_mode",
        ),
    ),
    (
        _("Other settings"),
        "",
        (
            "suhoor_ends",
            "imsak_minutes",
            "duha_minutes",
            "elevation",
            "shafaq",
            "high_latitude_scope",
            "reference_latitude",
            "sun_model",
        ),
    ),
)
RARE = tuple(name for _title, _help, names in RARE_GROUPS for name in names)

_LABELS: dict[str, Any] = {
    "method": _("Calculation method"),
    "madhab": _("When does Asr begin at your mosque?"),
    "high_latitude_rule": _("Fajr and Isha in summer"),
    "polar_rule": _("Days without sunrise or sunset"),
    "fajr_angle": _("Fajr angle"),
    "horizon_angle": _("Sunrise and sunset angle"),
    "maghrib_angle": _("Maghrib angle"),
    "maghrib_interval": _("Or minutes from sunset to Maghrib"),
    "isha_angle": _("Isha angle"),
    "isha_interval": _("Or minutes from Maghrib to Isha"),
    "ramadan_isha_interval": _("Minutes from Maghrib to Isha in Ramadan"),
    "rounding": _("Rounding"),
    "midnight_mode": _("The night runs"),
    "suhoor_ends": _("Suhoor ends"),
    "imsak_minutes": _("Minutes from Imsak to Fajr"),
    "duha_minutes": _("Minutes from sunrise to Duha"),
    "elevation": _("Height in metres"),
    "zone": _("Prayer zone"),
    "height_above_sea": _("The town’s height above the sea, in metres"),
    "shafaq": _("Twilight for Isha"),
    "high_latitude_scope": _("Use a share of the night"),
    "reference_latitude": _("Latitude to borrow times from"),
    "sun_model": _("Formula for the Sun"),
    "hijri_calendar": _("Calendar"),
    "hijri_day_starts": _("The Hijri date turns"),
    "adjust_first_third": _("End of the first third"),
    "adjust_midnight": _("Middle of the night"),
    "adjust_last_third": _("Start of the last third"),
    "adjust_sunnah_middle": _("Middle, sunset to Fajr"),
    "adjust_sunnah_last_third": _("Last third, sunset to Fajr"),
    **{f"adjust_{name}": wording.NAMES[name] for name in ADJUSTABLE if name in wording.NAMES},
}
_HELP = {
    "duha_minutes": _("If empty, a third of the time from Fajr to sunrise."),
    "elevation": _("Above the land around you, not above the sea. Nearly always 0."),
    "zone": _("Found from your place. Near a border, check that it is yours."),
    "shafaq": _("For the Moonsighting Committee’s method only."),
}
_PLACEHOLDERS = {"imsak_minutes": "10", "elevation": "0", "reference_latitude": "45"}

_AS_THE_METHOD = _("As the method does")
_NEAREST_LATITUDE = _("As at a place nearer the equator")
_NEAREST_DAY = _("As on the nearest day that has these times")
_NO_TIME = _("Show no time")
OPTIONS: dict[str, dict[str, Any]] = {
    "madhab": {str(madhab): name for madhab, name in wording.MADHAB_NAMES.items()},
    "high_latitude_rule": {
        "seventh_of_night": _("A seventh of the night"),
        "twilight_angle": _("A share of the night, by the twilight angle"),
        "middle_of_night": _("Middle of the night"),
        "nearest_latitude": _NEAREST_LATITUDE,
        "nearest_day": _NEAREST_DAY,
        "none": _NO_TIME,
    },
    "polar_rule": {
        "nearest_latitude": _NEAREST_LATITUDE,
        "nearest_day": _NEAREST_DAY,
        "unresolved": _NO_TIME,
    },
    "rounding": {
        "": _AS_THE_METHOD,
        "nearest": _("To the nearest minute"),
        "up": _("Up to the next minute"),
        "down": _("Down to the minute"),
        "none": _("Show seconds"),
    },
    "midnight_mode": {
        "": _AS_THE_METHOD,
        "standard": _("From sunset to sunrise"),
        "jafari": _("From sunset to Fajr"),
    },
    "suhoor_ends": {"fajr": _("When Fajr begins"), "imsak": _("At Imsak")},
    "shafaq": {
        "general": _("Between red and white"),
        "ahmer": _("Red (ahmar)"),
        "abyad": _("White (abyad)"),
    },
    "high_latitude_scope": {
        "cap": _("Whenever twilight is longer"),
        "when_undefined": _("Only when twilight lasts all night"),
    },
    "sun_model": {"iau": _("IAU (most exact)"), "meeus": "Meeus", "usno": "USNO"},
    "hijri_calendar": {str(basis): name for basis, name in wording.CALENDAR_NAMES.items()},
    "hijri_day_starts": {"maghrib": _("At Maghrib"), "midnight": _("At midnight")},
}
_UNANSWERED = {
    "madhab": _("Choose the Asr that your mosque follows. If unsure, ask your imam."),
}


def setting_field(name: str) -> forms.Field:
    setting = FLAT[name]
    common: dict[str, Any] = {"label": _LABELS[name], "help_text": _HELP.get(name, "")}
    if setting.low is not None and setting.high is not None:
        problem = gettext("Enter a number from %(low)s to %(high)s.") % {
            "low": left_to_right(f"{setting.low:g}"),
            "high": f"{setting.high:g}",
        }
        return forms.FloatField(
            required=False,
            min_value=setting.low,
            max_value=setting.high,
            error_messages=dict.fromkeys(("invalid", "min_value", "max_value"), problem),
            widget=forms.NumberInput({"placeholder": _PLACEHOLDERS.get(name, ""), "dir": "ltr"}),
            **common,
        )
    return forms.ChoiceField(
        choices=_choices(name),
        required=setting.required or name in NIGHT_RULES,
        error_messages={"required": _UNANSWERED[name]} if name in _UNANSWERED else None,
        **common,
    )


def _choices(name: str) -> list[Any]:
    if name == "method":
        return [(id, wording.METHOD_NAMES[id]) for id in METHODS]
    if name == "zone":
        zones = (zone for method in METHODS for zone in prayer_zones(method).values())
        return [("", gettext("None: the mosque’s own place")), *((z.id, z.name) for z in zones)]
    choices = [(value, str(label)) for value, label in OPTIONS[name].items()]
    if name == "hijri_calendar":
        general, national = choices[:2], sorted(choices[2:], key=lambda choice: choice[1])
        return [*general, (gettext("National calendars"), national)]
    return choices
