"""What a column can hold."""

from enum import StrEnum, auto
from functools import cached_property

from django.utils.translation import gettext as _

from engine.terms import PRAYERS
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
    SUHOOR_ENDS = auto()
    FAJR_ADHAN = auto()  # the mosque's own, where that is not the beginning
    DHUHR_ADHAN = auto()
    ASR_ADHAN = auto()
    MAGHRIB_ADHAN = auto()
    ISHA_ADHAN = auto()
    HIJRI = auto()  # the Hijri date, or its day

    @classmethod
    def begins(cls, time: str) -> "Role":
        return cls.__members__.get(f"{time}_begins".upper()) or cls(time)

    @classmethod
    def iqamah(cls, prayer: str) -> "Role":
        return cls(f"{prayer}_iqamah")

    @classmethod
    def adhan(cls, prayer: str) -> "Role":
        return cls(f"{prayer}_adhan")

    @classmethod
    def in_order_of_the_day(cls) -> list["Role"]:
        """Return all roles as a chooser lists them: each adhan before its iqamah."""
        roles = [role for role in cls if role.group not in ("adhan", "fast")]
        roles.insert(roles.index(cls.IMSAK), roles.pop(roles.index(cls.HIJRI)))
        roles.insert(roles.index(cls.IMSAK), cls.SUHOOR_ENDS)
        for prayer in PRAYERS:
            roles.insert(roles.index(cls.iqamah(prayer)), cls.adhan(prayer))
        return roles

    @cached_property
    def time(self) -> str:
        """The prayer or other time of the day that the column is checked against."""
        return "imsak" if self is Role.SUHOOR_ENDS else self.partition("_")[0]

    @cached_property
    def group(self) -> str:
        """Where a given day holds this time, as in `day[role.group][role.key]`."""
        if self is Role.SUHOOR_ENDS:
            return "fast"
        return "jumuah" if self.is_jumuah else self.partition("_")[2] or "begins"

    @cached_property
    def key(self) -> str:
        """The time's name in its group; for Jumu'ah, in each item of that list."""
        return self.removeprefix("jumuah_") if self.group in ("fast", "jumuah") else self.time

    @cached_property
    def is_time(self) -> bool:
        return self.time in NAMES

    @cached_property
    def is_jumuah(self) -> bool:
        return self.time == "jumuah"

    @cached_property
    def is_iqamah(self) -> bool:
        """Whether it is a congregation's time, as Jumu'ah's khutbah is too."""
        return self.endswith("_iqamah") or self.is_jumuah

    @cached_property
    def is_set_by_mosque(self) -> bool:
        """Whether people choose it, so that it need not follow the Sun."""
        return self.is_iqamah or self.group == "adhan"

    @property
    def label(self) -> str:
        if not self.is_time or self is Role.SUHOOR_ENDS:
            return {
                Role.UNUSED: _("Not used"),
                Role.DATE: _("Date"),
                Role.MONTH: _("Month"),
                Role.YEAR: _("Year"),
                Role.HIJRI: _("Hijri date"),
                Role.SUHOOR_ENDS: _("Suhoor ends"),
            }[self]
        return {
            "": "%(prayer)s",
            "begins": _("%(prayer)s begins"),
            "adhan": _("%(prayer)s adhan"),
            "iqamah": _("%(prayer)s iqamah"),
            "khutbah": _("%(prayer)s khutbah"),
        }[self.partition("_")[2]] % {"prayer": NAMES[self.time]}
