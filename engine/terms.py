"""The engine's vocabulary: the names of the times, and the choices that a setting offers."""

from datetime import date
from enum import StrEnum, auto

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating]
Codes = NDArray[np.uint8]
Flags = NDArray[np.bool_]

FIRST_DATE = date(1899, 1, 1)
LAST_DATE = date(2201, 12, 31)

HOUR = 3600
DAY = 86400
EPOCH = date(1970, 1, 1).toordinal()

TIMES = (
    "imsak",
    "fajr",
    "sunrise",
    "duha",
    "dhuhr",
    "asr",
    "sunset",
    "maghrib",
    "isha",
    "first_third",
    "midnight",
    "last_third",
    "sunnah_middle",
    "sunnah_last_third",
)
PRAYERS = ("fajr", "dhuhr", "asr", "maghrib", "isha")
ADJUSTABLE = tuple(name for name in TIMES if name != "sunset")


def day_number(day: date) -> int:
    """Days since Thursday 1 January 1970."""
    return day.toordinal() - EPOCH


def utc_midnight(day: date) -> int:
    """Unix seconds at 00:00 UTC of a date."""
    return day_number(day) * DAY


def utc_midnights(first: date, days: int) -> Floats:
    """The `utc_midnight` of so many dates in a row."""
    return utc_midnight(first) + np.arange(float(days)) * DAY


class Madhab(StrEnum):
    STANDARD = auto()
    HANAFI = auto()


class Rounding(StrEnum):
    NEAREST = auto()
    UP = auto()
    DOWN = auto()
    NONE = auto()


class SunModel(StrEnum):
    IAU = auto()
    MEEUS = auto()
    USNO = auto()


class Shafaq(StrEnum):
    GENERAL = auto()
    AHMER = auto()
    ABYAD = auto()


class MidnightMode(StrEnum):
    STANDARD = auto()
    JAFARI = auto()


class HighLatitudeRule(StrEnum):
    MIDDLE_OF_NIGHT = auto()
    SEVENTH_OF_NIGHT = auto()
    TWILIGHT_ANGLE = auto()
    NEAREST_LATITUDE = auto()
    NEAREST_DAY = auto()
    NONE = auto()

    def night_portion(self, angle: Floats | float) -> Floats | float | None:
        """The share of the night allowed to a twilight of this angle, if the rule sets one."""
        if self is HighLatitudeRule.TWILIGHT_ANGLE:
            return angle / 60
        return {self.MIDDLE_OF_NIGHT: 1 / 2, self.SEVENTH_OF_NIGHT: 1 / 7}.get(self)


class HighLatitudeScope(StrEnum):
    CAP = auto()
    WHEN_UNDEFINED = auto()


class PolarRule(StrEnum):
    UNRESOLVED = auto()
    NEAREST_LATITUDE = auto()
    NEAREST_DAY = auto()


class HijriBasis(StrEnum):
    """A Hijri calendar. A national one is named by its country's code."""

    UMM_AL_QURA = auto()
    TABULAR = auto()
    BANGLADESH = "bd"
    FIQH_COUNCIL = "fcna"  # of North America
    NEW_CRESCENT_SOCIETY = "gb"
    INDONESIA = "id"
    IRAN = "ir"
    MOROCCO = "ma"
    MALAYSIA = "my"
    OMAN = "om"
    PAKISTAN = "pk"
    SAUDI_ARABIA = "sa"
    SINGAPORE = "sg"
    TURKIYE = "tr"
    CENTRAL_HILAL_COMMITTEE = "us"
    SOUTH_AFRICA = "za"


class HijriDayStart(StrEnum):
    MAGHRIB = auto()
    MIDNIGHT = auto()


class SuhoorEnd(StrEnum):
    FAJR = auto()
    IMSAK = auto()


# Codes of the next two are stored as 1 + a member's position: add members only at the end.
class Estimate(StrEnum):
    """How a time was found where the Sun alone does not give it."""

    MIDDLE_OF_NIGHT = auto()
    SEVENTH_OF_NIGHT = auto()
    TWILIGHT_ANGLE = auto()
    NEAREST_LATITUDE = auto()
    NEAREST_DAY = auto()
    SUMMER_SCHEME = auto()  # Diyanet's limits on the day and its summer twilight
    MID_AFTERNOON = auto()  # Asr, where there is no noon shadow
    SUNSET = auto()  # Maghrib, where its angle is not reached before Isha
    KEPT_IN_ORDER = auto()  # moved so as not to pass the time next to it
    FIXED_INTERVAL = auto()  # the method's minutes from sunrise or sunset, on a night without dawn


class Reason(StrEnum):
    """Why a time is undefined."""

    TWILIGHT_ALL_NIGHT = auto()
    POLAR_DAY = auto()
    POLAR_NIGHT = auto()
    SKIPPED_DATE = auto()  # the zone's clocks jumped over this date's noon
