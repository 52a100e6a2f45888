"""A run of civil days at one place, and the way between its wall clock and instants."""

from calendar import THURSDAY
from dataclasses import dataclass
from datetime import date, time, timedelta
from functools import cached_property, lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from engine.hijri import RAMADAN, HijriCalendar
from engine.iqamah.halves import meant_reading
from engine.terms import DAY, HOUR, Flags, Floats, day_number
from engine.zones import offset_history, utc_offsets

Integers = NDArray[np.int64]

# No time of a day lies further than this from the day's midnight in UTC.
_MARGIN = 7 * DAY

# A clock time such as 00:10 carries no date. It is taken to lie within twelve hours of this many
# hours from the day's solar noon, which puts a late Isha on the next morning.
HOURS_FROM_NOON = {
    "imsak": -9,
    "fajr": -9,
    "sunrise": -6,
    "duha": -6,
    "dhuhr": 0,
    "asr": 3,
    "sunset": 9,
    "maghrib": 9,
    "isha": 12,
}


@dataclass(frozen=True, eq=False)
class LocalDays:
    """Consecutive days from `first`, one for each solar noon (Unix seconds) in `noon`.

    A "clock" is the wall clock in seconds since the day's own midnight: 00:10 on the next
    morning is 87,000.
    """

    first: date
    noon: Floats
    timezone: str
    calendar: HijriCalendar

    def __len__(self) -> int:
        return len(self.noon)

    @property
    def last(self) -> date:
        return self.first + timedelta(len(self) - 1)

    @cached_property
    def numbers(self) -> Integers:
        """Days since 1970."""
        return np.arange(len(self)) + day_number(self.first)

    @cached_property
    def weekdays(self) -> Integers:
        """Monday is 0."""
        return (self.numbers + THURSDAY) % 7

    @cached_property
    def month_days(self) -> Integers:
        """Month and day as one number that sorts: 1 November is 1101."""
        dates = self.numbers.astype("datetime64[D]")
        months = dates.astype("datetime64[M]")
        return (months.astype(np.int64) % 12 + 1) * 100 + (dates - months).astype(np.int64) + 1

    @cached_property
    def noon_offsets(self) -> Floats:
        return self._offsets(self._midnights + 12 * HOUR - self._offsets(self.noon))

    @cached_property
    def summer_time(self) -> Flags:
        """Whether the clock is ahead of its lowest of the year; `dst()` is negative in Ireland."""
        years = self.numbers.astype("datetime64[D]").astype("datetime64[Y]").astype(np.int64)
        lowest = [
            _lowest_offset(self.timezone, year)
            for year in range(self.first.year, self.last.year + 1)
        ]
        return self.noon_offsets > np.array(lowest)[years - years[0]]

    @property
    def hijri(self) -> Integers:
        """The daytime Hijri year, month and day, shaped (3, days)."""
        return self._hijri_with_morrow[:, :-1]

    @property
    def ramadan_days(self) -> Flags:
        return np.equal(self._hijri_with_morrow[1, :-1], RAMADAN)

    @property
    def ramadan_nights(self) -> Flags:
        """From the eve of the first fast, and not on the eve of Eid."""
        return np.equal(self._hijri_with_morrow[1, 1:], RAMADAN)

    def clock_of(self, instants: Floats) -> Floats:
        return instants + self._offsets(instants) - self._midnights

    def instant_of(self, clock: Floats, days_back: Floats | int = 0) -> Floats:
        """A clock time that a change of the clock skips moves on by as much.

        With `days_back`, the clock is that of so many days before, with its offset then in force.
        """
        back = days_back * DAY
        offsets = partial(utc_offsets, self.timezone) if np.count_nonzero(back) else self._offsets
        wall = self._midnights - back + clock
        guess = wall - offsets(wall - offsets(wall))
        return np.maximum(guess, wall - offsets(guess)) + back

    def clock_for(self, name: str, reading: time | Floats) -> Floats:
        """Place a dateless reading of the named time on the day, and the half of it, it means."""
        written = (
            reading.hour * HOUR + reading.minute * 60 if isinstance(reading, time) else reading
        )
        seconds = meant_reading(name, written, self._clock_of_noon)
        expected = self._clock_of_noon + HOURS_FROM_NOON[name] * HOUR
        return seconds + np.rint((expected - seconds) / DAY) * DAY

    def at(self, name: str, reading: time | Floats) -> Floats:
        """The instants at which the clock shows `reading`, for the named time of each day."""
        return self.instant_of(self.clock_for(name, reading))

    def minutes_after(self, instants: Floats, minutes: int, round_to: int | None = None) -> Floats:
        """Whole minutes after `instants`, then up to a multiple of `round_to` on the clock."""
        later = round_up(instants, 1) + minutes * 60
        if round_to is None:
            return later
        clock = self.clock_of(later)
        return later + round_up(clock, round_to) - clock

    @cached_property
    def _hijri_with_morrow(self) -> Integers:
        return np.asarray(self.calendar.span(self.first, self.last + timedelta(1)), dtype=np.int64)

    @cached_property
    def _midnights(self) -> Floats:
        return self.numbers * float(DAY)

    @cached_property
    def _clock_of_noon(self) -> Floats:
        return self.noon + self.noon_offsets - self._midnights

    @cached_property
    def _zone_history(self) -> tuple[Floats, Floats]:
        first, last = self._midnights[0] - _MARGIN, self._midnights[-1] + _MARGIN
        changes, offsets = offset_history(self.timezone, first, last)
        return changes, offsets.astype(np.float64)

    def _offsets(self, instants: Floats) -> Floats:
        """As `utc_offsets`, for instants on or near these days, with the zone looked up once."""
        changes, offsets = self._zone_history
        return offsets[changes.searchsorted(instants, side="right")]


def round_up(seconds: Floats, minutes: int) -> Floats:
    return np.ceil(seconds / (minutes * 60)) * (minutes * 60)


def round_down(seconds: Floats, minutes: int) -> Floats:
    return np.floor(seconds / (minutes * 60)) * (minutes * 60)


@lru_cache(maxsize=2048)
def _lowest_offset(timezone: str, year: int) -> float:
    wall_noons = (day_number(date(year, 1, 1)) + np.arange(365) + 0.5) * DAY
    return float(utc_offsets(timezone, wall_noons - utc_offsets(timezone, wall_noons)).min())
