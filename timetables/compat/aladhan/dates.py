"""Aladhan's dates: how they are read, converted and written."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, Self

from django.utils.dates import MONTHS, WEEKDAYS

from engine import HijriCalendar, HijriDate, InvalidInput, checks
from timetables.days.months import Span, hijri_span

_TABULAR = HijriCalendar("tabular")
_UMM_AL_QURA = HijriCalendar("umm_al_qura")
_DIYANET = HijriCalendar("tr")
_TABLE_YEARS = range(1356, 1501)
MAX_ADJUSTMENT_DAYS = 30

_HIJRI_MONTHS = (
    ("Muḥarram", "مُحَرَّم"),
    ("Ṣafar", "صَفَر"),
    ("Rabīʿ al-awwal", "رَبيع الأوّل"),
    ("Rabīʿ al-thānī", "رَبيع الثاني"),
    ("Jumādá al-ūlá", "جُمادى الأولى"),
    ("Jumādá al-ākhirah", "جُمادى الآخرة"),
    ("Rajab", "رَجَب"),
    ("Shaʿbān", "شَعْبان"),
    ("Ramaḍān", "رَمَضان"),
    ("Shawwāl", "شَوّال"),
    ("Dhū al-Qaʿdah", "ذوالقعدة"),
    ("Dhū al-Ḥijjah", "ذوالحجة"),
)
_HIJRI_WEEKDAYS = (
    ("Al Athnayn", "الاثنين"),
    ("Al Thalaata", "الثلاثاء"),
    ("Al Arba'a", "الاربعاء"),
    ("Al Khamees", "الخميس"),
    ("Al Juma'a", "الجمعة"),
    ("Al Sabt", "السبت"),
    ("Al Ahad", "الاحد"),
)


@dataclass(frozen=True)
class Calendar:
    """`adjustment` is the days added to the Hijri date."""

    method: str
    adjustment: int = 0

    @classmethod
    def from_query(cls, query: Mapping[str, Any]) -> Self:
        method = query.get("calendarMethod")
        if method == "MATHEMATICAL":
            most = MAX_ADJUSTMENT_DAYS
            days = checks.whole_number("adjustment", query.get("adjustment") or 0, -most, most)
            return cls(method, days)
        return cls(method if method in ("UAQ", "DIYANET") else "HJCoSA")

    def to_hijri(self, day: date) -> HijriDate:
        if self.method == "DIYANET":
            return _DIYANET.from_gregorian(day)
        if self.method != "MATHEMATICAL":
            hijri = _UMM_AL_QURA.from_gregorian(day)
            if hijri.year in _TABLE_YEARS:
                return hijri
        _TABULAR.span(day, day)  # refuses a date so far out that adding to it could overflow
        return _TABULAR.from_gregorian(day + timedelta(self.adjustment))

    def to_gregorian(self, hijri: HijriDate) -> date:
        return self._basis(hijri.year).to_gregorian(hijri) - timedelta(self.adjustment)

    def month_span(self, year: int, month: int) -> Span:
        first, last = hijri_span(self._basis(year), year, month)
        return first - timedelta(self.adjustment), last - timedelta(self.adjustment)

    def json(self, day: date, hijri: HijriDate) -> dict[str, Any]:
        basis = self._basis(hijri.year)
        weekday_en, weekday_ar = _HIJRI_WEEKDAYS[day.weekday()]
        month_en, month_ar = _HIJRI_MONTHS[hijri.month - 1]
        length = basis.month_length(hijri.year, hijri.month)
        return {
            "hijri": {
                "date": _written(hijri),
                "format": "DD-MM-YYYY",
                "day": str(hijri.day),
                "weekday": {"en": weekday_en, "ar": weekday_ar},
                "month": {"number": hijri.month, "en": month_en, "ar": month_ar, "days": length},
                "year": str(hijri.year),
                "designation": {"abbreviated": "AH", "expanded": "Anno Hegirae"},
                "holidays": [],
                "adjustedHolidays": [],
                "method": "MATHEMATICAL" if basis is _TABULAR else self.method,
            },
            "gregorian": {
                "date": _written(day),
                "format": "DD-MM-YYYY",
                "day": f"{day.day:02}",
                "weekday": {"en": str(WEEKDAYS[day.weekday()])},
                "month": {"number": day.month, "en": str(MONTHS[day.month])},
                "year": str(day.year),
                "designation": {"abbreviated": "AD", "expanded": "Anno Domini"},
                "lunarSighting": False,
            },
        }

    def _basis(self, year: int) -> HijriCalendar:
        if self.method == "DIYANET":
            return _DIYANET
        return _UMM_AL_QURA if self.method != "MATHEMATICAL" and year in _TABLE_YEARS else _TABULAR


def read_date(text: str) -> date:
    try:
        return date(*_year_month_day(text))
    except InvalidInput:
        raise
    except ValueError:
        raise InvalidInput("date", f"there is no such date as {text}") from None


def read_hijri_date(text: str) -> HijriDate:
    return HijriDate(*_year_month_day(text))


def _year_month_day(text: str) -> tuple[int, int, int]:
    if not (match := re.fullmatch(r"([0-9]{1,2})-([0-9]{1,2})-([0-9]{1,4})", text)):
        raise InvalidInput("date", f"must be written DD-MM-YYYY, not {checks.shown(text)}")
    return int(match[3]), int(match[2]), int(match[1])


def _written(day: date | HijriDate) -> str:
    return f"{day.day:02}-{day.month:02}-{day.year:04}"
