"""What a column can hold."""

from enum import StrEnum, auto
from functools import cached_property

from django.utils.translation import gettext as _

from timetables.wording import NAMES


class Role(StrEnum):
    UNUSED = auto()
    DATE = auto()  # a whole date, or the day of the month
    MONTH = auto()
    YEAR = auto()
    IMSAK = auto()
    FAJR_BEGINS = auto()
    FAJR_IQAMAH = auto()
    SUNRISE = auto()
    DUHA = auto()
    DHUHR_BEGINS = auto()
    DHUHR_IQAMAH = auto()
    ASR_BEGINS = auto()
    ASR_IQAMAH = auto()
    SUNSET = auto()
    MAGHRIB_BEGINS = auto()
    MAGHRIB_IQAMAH = auto()
    ISHA_BEGINS = auto()
    ISHA_IQAMAH = auto()
    JUMUAH_KHUTBAH = auto()
    JUMUAH_IQAMAH = auto()

    @classmethod
    def begins(cls, time: str) -> "Role":
        return cls.__members__.get(f"{time}_begins".upper()) or cls(time)

    @classmethod
    def iqamah(cls, prayer: str) -> "Role":
        return cls(f"{prayer}_iqamah")

    @cached_property
    def time(self) -> str:
        return self.partition("_")[0]

    @cached_property
    def is_time(self) -> bool:
        return self.time in NAMES

    @cached_property
    def is_jumuah(self) -> bool:
        return self.time == "jumuah"

    @cached_property
    def is_iqamah(self) -> bool:
        """Set by the mosque rather than by the Sun."""
        return self.endswith("_iqamah") or self.is_jumuah

    @property
    def label(self) -> str:
        if not self.is_time:
            return {
                Role.UNUSED: _("Not used"),
                Role.DATE: _("Date"),
                Role.MONTH: _("Month"),
                Role.YEAR: _("Year"),
            }[self]
        return {
            "": "%(prayer)s",
            "begins": _("%(prayer)s begins"),
            "iqamah": _("%(prayer)s iqamah"),
            "khutbah": _("%(prayer)s khutbah"),
        }[self.partition("_")[2]] % {"prayer": NAMES[self.time]}
