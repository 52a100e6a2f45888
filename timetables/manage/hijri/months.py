"""The month whose start is due, and the days on which it can begin."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property

from django.utils.translation import gettext as _

from engine import HijriCalendar, HijriDate, InvalidInput
from mosques.models import Mosque
from timetables import wording
from timetables.build import Day
from timetables.store import read_days

# A month is still the one in question this many days after it was expected to begin.
DAYS_LATE = 3
DAYS_OF_NOTICE = 2


@dataclass(frozen=True, order=True)
class Month:
    year: int
    number: int

    @classmethod
    def from_key(cls, key: str) -> "Month":
        return cls(*map(int, key.split("-")))

    @classmethod
    def on(cls, day: date, calendar: HijriCalendar) -> "Month":
        hijri = calendar.from_gregorian(day)
        return cls(hijri.year, hijri.month)

    def __str__(self) -> str:
        return f"{self.name} {self.year}"

    def __add__(self, months: int) -> "Month":
        years, index = divmod(self.number - 1 + months, 12)
        return Month(self.year + years, index + 1)

    @property
    def key(self) -> str:
        """As in the setting `hijri_month_starts`."""
        return f"{self.year:04}-{self.number:02}"

    @property
    def name(self) -> str:
        return str(wording.HIJRI_MONTHS[self.number - 1])

    def first_day(self, calendar: HijriCalendar) -> date:
        return calendar.to_gregorian(HijriDate(self.year, self.number, 1))


def announcing(calendar: HijriCalendar, month: Month, first_day: date | None) -> HijriCalendar:
    """With this month's start announced, or left to the calendar again. May raise InvalidInput."""
    starts = {key: day for key, day in calendar.month_starts.items() if key != month.key}
    return replace(calendar, month_starts=starts | ({month.key: first_day} if first_day else {}))


@dataclass(frozen=True)
class Offer:
    """A button. It carries a date, so that its meaning is fixed however late it is pressed."""

    first_day: date
    title: str
    detail: str
    announced: bool


@dataclass(frozen=True)
class Due:
    mosque: Mosque

    @cached_property
    def today(self) -> date:
        return self.mosque.today()

    @cached_property
    def evening(self) -> date:
        """Until Fajr, people still speak as on the evening before: "tomorrow" is today's date."""
        is_night = self.mosque.now().hour < 4 or self._is_before("fajr")
        return self.today - timedelta(is_night)

    @cached_property
    def is_dusk(self) -> bool:
        """From Asr on, "begins today" would be taken to mean tonight."""
        return self.evening == self.today and not self._is_before("asr")

    @cached_property
    def month(self) -> Month:
        return Month.on(self.today - timedelta(DAYS_LATE), self.mosque.settings.calendar) + 1

    @property
    def first_day(self) -> date:
        return self.month.first_day(self.mosque.settings.calendar)

    @property
    def is_announced(self) -> bool:
        return self.month.key in self.mosque.settings.calendar.month_starts

    @property
    def is_pressing(self) -> bool:
        """From two days before the month is expected until its second day, unless announced."""
        return not self.is_announced and -1 <= (self.first_day - self.today).days <= DAYS_OF_NOTICE

    @cached_property
    def offers(self) -> list[Offer]:
        """After 29 or 30 days; and the days at hand, since the calendar may be a day out."""
        usual = announcing(self.mosque.settings.calendar, self.month, None)
        before, expected = (self.month + -1).first_day(usual), self.month.first_day(usual)
        days = {before + timedelta(29), before + timedelta(30), self.first_day}
        at_hand = [self.evening + timedelta(1)]
        if not self.is_dusk or self.today > expected:
            at_hand.append(self.today)
        days |= {day for day in at_hand if -1 <= (day - expected).days <= 2}
        return [
            self._offer(day, (day - before).days)
            for day in sorted(days)
            if _can_begin(usual, self.month, day)
        ]

    @cached_property
    def _day(self) -> Day:
        return read_days(self.mosque, self.today, self.today)[0]

    def _is_before(self, prayer: str) -> bool:
        begins = self._day.begins[prayer].at
        return bool(begins and self.mosque.now().timestamp() < begins.timestamp())

    def _offer(self, day: date, days_before: int) -> Offer:
        words = {"month": self.month.name, "date": wording.day_text(day)}
        announced = self.is_announced and day == self.first_day
        if day == self.today:
            title = _("Today was 1 %(month)s") if self.is_dusk else _("%(month)s begins today")
        elif day == self.today - timedelta(1):
            title = _("%(month)s began yesterday")
        elif day == self.evening + timedelta(1):
            title = _("%(month)s begins tomorrow")
        else:
            earlier = {"month": (self.month + -1).name, "days": days_before}
            if days_before in (29, 30):
                # Translators: the days are 29 or 30.
                title = _("%(month)s has %(days)s days") % earlier
                return Offer(day, title, first_day_text(self.month, day), announced)
            return Offer(day, first_day_text(self.month, day), "", announced)
        return Offer(day, title % words, words["date"], announced)


def first_day_text(month: Month, day: date) -> str:
    words = {"month": month.name, "date": wording.day_text(day)}
    # Translators: such as "1 Ramadan is Monday 8 February".
    return _("1 %(month)s is %(date)s") % words


def _can_begin(calendar: HijriCalendar, month: Month, day: date) -> bool:
    try:
        announcing(calendar, month, day)
    except InvalidInput:
        return False
    return True
