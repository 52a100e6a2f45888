"""Prayer times, the Hijri calendar and the qibla. Pure calculation: no Django, clock or network."""

from engine import qibla
from engine.calculation import calculate
from engine.day import Day, Defined, Diagnostics, SolarDay, Undefined
from engine.errors import InvalidInput
from engine.fitted import PrayerZone, prayer_zones
from engine.hijri import HijriCalendar, HijriDate
from engine.location import Location
from engine.methods import METHODS, Method
from engine.moment import Moment, prayers_at
from engine.settings import Settings
from engine.table import Table
from engine.terms import FIRST_DATE, LAST_DATE, TIMES, Estimate, Reason

__version__ = "1.1.0"

__all__ = [
    "FIRST_DATE",
    "LAST_DATE",
    "METHODS",
    "TIMES",
    "Day",
    "Defined",
    "Diagnostics",
    "Estimate",
    "HijriCalendar",
    "HijriDate",
    "InvalidInput",
    "Location",
    "Method",
    "Moment",
    "PrayerZone",
    "Reason",
    "Settings",
    "SolarDay",
    "Table",
    "Undefined",
    "calculate",
    "prayer_zones",
    "prayers_at",
    "qibla",
]
