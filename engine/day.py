"""One place's day, as typed values with their diagnostics."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime

from engine import checks
from engine.hijri import HijriDate
from engine.location import Location
from engine.terms import Estimate, Reason


@dataclass(frozen=True)
class Diagnostics:
    """The crossing that was tried for a time. The numbers are None if it needs none."""

    target_altitude_deg: float | None = None
    cos_hour_angle: float | None = None
    clamped: bool = False
    fallback: Estimate | None = None


@dataclass(frozen=True)
class Defined:
    """`date` is the day that the time belongs to, even if `at` falls after its midnight."""

    name: str
    date: date
    at: datetime
    diagnostics: Diagnostics

    @property
    def estimate(self) -> Estimate | None:
        return self.diagnostics.fallback


@dataclass(frozen=True)
class Undefined:
    name: str
    date: date
    reason: Reason
    diagnostics: Diagnostics


@dataclass(frozen=True)
class SolarDay:
    """The Sun at its transit."""

    noon: datetime
    julian_date: float
    declination_deg: float
    equation_of_time_min: float


@dataclass(frozen=True)
class Day:
    """`day["fajr"]` is Defined or Undefined. `sun` is None on a date that the zone skipped."""

    location: Location
    date: date
    hijri: HijriDate
    sun: SolarDay | None
    times: Mapping[str, Defined | Undefined]

    def __getitem__(self, name: str) -> Defined | Undefined:
        checks.known_keys({name: None}, self.times)
        return self.times[name]
