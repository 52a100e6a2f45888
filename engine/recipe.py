"""What a calculation method consists of. A method is data: no code branches on its name."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto
from math import sqrt
from typing import NamedTuple

from engine.frozen import FrozenMapping
from engine.terms import MidnightMode, Rounding

# The Sun's events that give a table's six columns. Maghrib comes from the sunset.
EVENTS = ("fajr", "sunrise", "dhuhr", "asr", "sunset", "isha")


class SunTaken(StrEnum):
    """When the Sun's position is read. Some authorities' tables read it once a day."""

    AT_EVENT = auto()
    AT_0H_UT = auto()
    SHADOW_AT_0H_UT = auto()
    FAJR_AND_ASR_AT_DAY_END = auto()
    AT_NOON_BEFORE = auto()


class Dip(NamedTuple):
    """Degrees by which an authority lowers an event's angle, in a town of some height."""

    degrees: float = 0
    per_root_metre: float = 0
    from_metres: float = 0  # a lower town has none

    def at(self, metres: float) -> float:
        metres = max(metres, 0)
        return (
            self.degrees + self.per_root_metre * sqrt(metres) if metres >= self.from_metres else 0
        )


class Point(NamedTuple):
    latitude: float
    longitude: float


@dataclass(frozen=True)
class Method:
    """Angles are degrees below the horizon; intervals and margins are minutes."""

    id: str
    name: str
    fajr_angle: float | None = None
    isha_angle: float | None = None
    isha_interval: float | None = None
    ramadan_isha_interval: float | None = None
    maghrib_angle: float | None = None
    maghrib_interval: float | None = None
    horizon_angle: float = 0.8333
    margins: Mapping[str, float] = field(default_factory=FrozenMapping)
    rounding: Rounding = Rounding.NEAREST
    rounding_exceptions: Mapping[str, Rounding] = field(default_factory=FrozenMapping)
    midnight_mode: MidnightMode = MidnightMode.STANDARD
    # The Fajr angle that was used before a Hijri year: (year, angle).
    former_fajr_angle: tuple[int, float] | None = None
    seasonal_twilight: bool = False
    # Neither the angle nor a seventh of the night shortens the seasonal twilight.
    seasonal_only: bool = False
    summer_scheme: bool = False
    sun_taken: SunTaken = SunTaken.AT_EVENT
    # True for the recipe of an authority's printed table, false for an app's convention.
    official: bool = False
    # The table follows no formula, and this recipe only stays on the safe side of it.
    approximate: bool = False
    # By event: `fajr`, `sunrise`, `sunset` or `isha`.
    dips: Mapping[str, Dip] = field(default_factory=FrozenMapping)
    # Refraction shortens the noon shadow and lifts the Sun at Asr.
    refracted_asr: bool = False
    # Days by which the table reads the Sun late, by event; `shadow` is added for Asr's noon shadow.
    sun_lags: Mapping[str, float] = field(default_factory=FrozenMapping)
    # A perpetual table repeats the Sun of this year, date by date.
    table_year: int | None = None
    # A zone's events are the latest at these points, and its sunrise the earliest.
    points: Mapping[str, tuple[Point, ...]] = field(default_factory=FrozenMapping)
    # From this latitude the summer scheme applies even where dawn never fails.
    summer_from_latitude: float | None = None
    # Minutes by which Maghrib is later still on the dates of Ramadan.
    ramadan_maghrib_margin: float = 0
    # Every town's twilight lasts as long as at this latitude, the capital's.
    twilight_latitude: float | None = None
    # On a night without dawn: minutes from Fajr to sunrise, and from sunset to Isha.
    white_night_minutes: tuple[float, float] | None = None

    def rounding_of(self, name: str) -> Rounding:
        # Imsak goes as Fajr does, so that the printed gap between them never varies.
        return self.rounding_exceptions.get("fajr" if name == "imsak" else name, self.rounding)
