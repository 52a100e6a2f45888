"""What each choice would give at a place, so that an admin chooses by times and not by terms."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np

from engine import Location, Settings
from engine.terms import HOUR, HighLatitudeRule, PolarRule
from mosques.plan import Plan
from timetables.build import Day, Year, build_year

# With less than this between Isha and Fajr, a mosque will want to think about its rule.
SHORT_NIGHT = 3 * HOUR


@dataclass(frozen=True)
class Trial:
    """The coming summer's year under some settings."""

    location: Location
    settings: Settings
    today: date

    def under(self, **changes: Any) -> "Trial":
        return Trial(self.location, Settings(**self.settings.to_dict() | changes), self.today)

    def on(self, day: date) -> Day:
        year = self.year if day.year == self.midsummer.year else self._build(day.year)
        return year.days(day, day)[0]

    @property
    def midsummer(self) -> date:
        solstice = date(self.today.year, 6 if self.location.latitude >= 0 else 12, 21)
        return solstice if solstice >= self.today else solstice.replace(year=solstice.year + 1)

    @property
    def midwinter(self) -> date:
        return self.midsummer.replace(month=18 - self.midsummer.month)

    @cached_property
    def year(self) -> Year:
        return self._build(self.midsummer.year)

    @property
    def close_nights(self) -> int:
        """The nights on which Fajr follows Isha within an hour."""
        return int((self._isha_to_fajr() <= HOUR).sum())

    @property
    def days_lacking_times(self) -> int:
        return int(np.isnan(self.year["fajr"] + self.year["isha"] + self.year["maghrib"]).sum())

    @cached_property
    def _unaided(self) -> "Trial":
        return self.under(high_latitude_rule=HighLatitudeRule.NONE, polar_rule=PolarRule.UNRESOLVED)

    @property
    def days_moved(self) -> int:
        """The days on which a rule moves a Fajr or an Isha that the method does give."""
        own = self._unaided.year
        moved = [np.abs(self.year[name] - own[name]) > 0 for name in ("fajr", "isha")]
        return int(np.any(moved, axis=0).sum())

    @property
    def minutes_past_dawn(self) -> int:
        """The most by which a rule puts Fajr, and so the end of suhoor, after a true dawn."""
        late = np.nan_to_num(self.year["fajr"] - self._unaided.year["fajr"])
        return max(round(late.max() / 60), 0)

    @property
    def needs_night_rule(self) -> bool:
        return not (self._unaided._isha_to_fajr() >= SHORT_NIGHT).all()

    @property
    def needs_polar_rule(self) -> bool:
        year = self._unaided.year
        return bool(np.isnan(year["sunrise"] + year["maghrib"]).any())

    def _build(self, year: int) -> Year:
        return build_year(Plan(self.location, self.settings), year)

    def _isha_to_fajr(self) -> np.ndarray:
        return self.year["fajr"][1:] - self.year["isha"][:-1]
