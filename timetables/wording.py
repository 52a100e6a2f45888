"""How times, dates and prayers are named and written, the same on every page, screen and sheet."""

from datetime import datetime, time

from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from engine import HijriDate

NAMES = {
    "imsak": _("Imsak"),
    "fajr": _("Fajr"),
    "sunrise": _("Sunrise"),
    "duha": _("Duha"),
    "dhuhr": _("Dhuhr"),
    "asr": _("Asr"),
    "sunset": _("Sunset"),
    "maghrib": _("Maghrib"),
    "isha": _("Isha"),
    "jumuah": _("Jumu’ah"),
    "taraweeh": _("Taraweeh"),
    "fitr": _("Eid al-Fitr"),
    "adha": _("Eid al-Adha"),
}

HIJRI_MONTHS = (
    _("Muharram"),
    _("Safar"),
    _("Rabi al-Awwal"),
    _("Rabi al-Thani"),
    _("Jumada al-Ula"),
    _("Jumada al-Akhirah"),
    _("Rajab"),
    _("Sha’ban"),
    _("Ramadan"),
    _("Shawwal"),
    _("Dhu al-Qa’dah"),
    _("Dhu al-Hijjah"),
)

NO_TIME = "–"


def hijri_text(hijri: HijriDate) -> str:
    # Translators: a Hijri date, such as "1 Ramadan 1448".
    return gettext("%(day)s %(month)s %(year)s") % {
        "day": hijri.day,
        "month": HIJRI_MONTHS[hijri.month - 1],
        "year": hijri.year,
    }


def clock_digits(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05`. Seconds show where a time has them: cutting them would be rounding."""
    if at is None:
        return NO_TIME
    hour = f"{at.hour:02}" if hours == 24 else f"{(at.hour - 1) % 12 + 1}"
    return f"{hour}:{at.minute:02}" + (f":{at.second:02}" if at.second else "")


def day_half(at: datetime | time) -> str:
    return pgettext("clock", "am") if at.hour < 12 else pgettext("clock", "pm")


def clock_text(at: datetime | time | None, hours: int = 24) -> str:
    """`17:05`, or `5:05 pm`."""
    digits = clock_digits(at, hours)
    return digits if at is None or hours == 24 else f"{digits}\N{NO-BREAK SPACE}{day_half(at)}"
