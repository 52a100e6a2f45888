"""The solar events that a method asks for, before any rule or margin."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property, lru_cache
from math import radians, sin, sqrt

import numpy as np

from engine.crossings import EVENING, MORNING, Target
from engine.hijri import RAMADAN
from engine.perpetual import days_to_same_date
from engine.recipe import EVENTS, Method, Point, SunTaken
from engine.series import Series
from engine.settings import Settings
from engine.sky import Sky
from engine.terms import EPOCH, Flags, Floats, Madhab, Reason

_DIP_PER_ROOT_METRE = 0.0347
_MAX_KEPT_DAYS = 400  # a year with its spare days; longer spans would fill memory
_IN_DAYLIGHT = ("sunrise", "asr", "sunset")
_ALL = slice(None)


@dataclass(frozen=True)
class Events:
    """Each event is named after the time that it gives. Only those with an angle exist."""

    true_sky: Sky
    settings: Settings

    def __call__(self, name: str) -> Series:
        if not self.settings.resolved.points:
            return self.at_each_point(name)
        at, notes = self._of_zone[name]
        places = len(self.true_sky.noon)
        return Series(at.repeat(places, axis=0), notes.repeat(places, axis=0))

    def together(self, names: Sequence[str]) -> dict[str, Series]:
        """Several crossings, in one pass where the method reads the same sky for them all."""
        if self.settings.resolved.points or any(self.sky_of(n) is not self.sky for n in names):
            return {name: self(name) for name in names}
        return dict(zip(names, self._crossings(self.sky, names), strict=True))

    def at_each_point(self, name: str) -> Series:
        """The event at each of a zone's points or, without a zone, at each place."""
        if name == "dhuhr":
            return Series.exact(self.sky_of(name).noon)
        return self._crossings(self.sky_of(name), [name])[0]

    def _crossings(self, sky: Sky, names: Sequence[str]) -> list[Series]:
        reasons = [
            Reason.POLAR_DAY if name in _IN_DAYLIGHT else Reason.TWILIGHT_ALL_NIGHT
            for name in names
        ]
        return sky.crossings([self.target(name) for name in names], reasons)

    def target(self, name: str) -> Target:
        side = MORNING if name in ("fajr", "sunrise") else EVENING
        if name != "asr":
            angle = self.depression_deg(name)
            if isinstance(angle, np.ndarray):
                return Target(-np.sin(np.radians(angle)), side)
            return Target(-sin(radians(angle)), side)
        sky, method = self.sky_of(name), self.settings.resolved
        if method.sun_taken is SunTaken.SHADOW_AT_0H_UT:
            sky = sky.held(sky.hour_angle_at_0h_ut(), 0)
        if lag := method.sun_lags.get("shadow"):
            sky = sky.lagging(lag)
        lengths = 2 if self.settings.madhab == Madhab.HANAFI else 1
        return Target(sky.sin_asr_altitude(lengths, method.refracted_asr), side)

    def depression_deg(self, name: str) -> Floats | float:
        method = self.settings.resolved
        dip = method.dips.get(name)
        lowered = dip.at(self.settings.height_above_sea) if dip else 0
        if name in ("sunrise", "sunset"):
            lowered += _DIP_PER_ROOT_METRE * sqrt(self.settings.elevation)
            return method.horizon_angle + lowered
        angle: float = getattr(method, f"{name}_angle") + lowered
        if name == "fajr" and method.former_fajr_angle:
            year, former = method.former_fajr_angle
            return np.where(self._hijri[0] < year, former, angle)
        return angle

    def sky_of(self, name: str) -> Sky:
        """The sky as the method reads it for this event."""
        method = self.settings.resolved
        if method.points or method.sun_lags or method.table_year:
            return self._table_skies["sunset" if name == "maghrib" else name]
        at_day_end = method.sun_taken is SunTaken.FAJR_AND_ASR_AT_DAY_END
        return self.sky.held(np.pi, 0) if at_day_end and name in ("fajr", "asr") else self.sky

    @cached_property
    def sky(self) -> Sky:
        """The places' sky, read once a day if the method does so."""
        return self._as_taken(self.true_sky)

    def _as_taken(self, sky: Sky) -> Sky:
        taken = self.settings.resolved.sun_taken
        if taken is SunTaken.AT_0H_UT:
            midnight = sky.hour_angle_at_0h_ut()
            return sky.held(midnight, midnight)
        return sky.held(-2 * np.pi, -2 * np.pi) if taken is SunTaken.AT_NOON_BEFORE else sky

    @cached_property
    def _table_skies(self) -> dict[str, Sky]:
        """Each event's sky, for a table that is made for other points or with another day's Sun."""
        method, own = self.settings.resolved, self.true_sky
        behind = days_to_same_date(method.table_year, own.first_day, own.days)

        @cache  # events that are read alike share one sky
        def sky_at(points: tuple[Point, ...], lag: float) -> Sky:
            sky = own
            if points:
                latitudes, longitudes = np.array(points).T[:, :, None]
                sky = Sky.over(own.model, latitudes, longitudes, own.first_day, own.days)
            sky = self._as_taken(sky)
            return sky.lagging(lag + behind) if lag or method.table_year else sky

        return {
            name: sky_at(method.points.get(name, ()), method.sun_lags.get(name, 0))
            for name in EVENTS
        }

    @cached_property
    def _of_zone(self) -> dict[str, Series]:
        sky = self.true_sky
        work = _zone_events if sky.days <= _MAX_KEPT_DAYS else _zone_events.__wrapped__
        return work(self.settings, self.settings.resolved, sky.first_day, sky.days)

    @property
    def in_ramadan(self) -> Flags:
        return self._hijri[1] == RAMADAN

    def at_latitude(self, latitude_deg: Floats) -> "Events":
        return Events(replace(self.true_sky, latitude_deg=latitude_deg), self.settings)

    def during(self, first_day: int, days: int, rows: np.ndarray | slice = _ALL) -> "Events":
        """The same places, or some of them, on other days."""
        sky = self.true_sky
        latitude, longitude = sky.latitude_deg[rows], sky.longitude_deg[rows]
        return Events(Sky.over(sky.model, latitude, longitude, first_day, days), self.settings)

    @cached_property
    def _hijri(self) -> np.ndarray:
        first = EPOCH + self.true_sky.first_day
        last = first + self.true_sky.days - 1
        return self.settings.calendar.span(date.fromordinal(first), date.fromordinal(last))


@lru_cache(maxsize=128)
def _zone_events(
    settings: Settings, method: Method, first_day: int, days: int
) -> dict[str, Series]:
    """A zone's events, in one row. They are kept, since every mosque in the zone has the same."""
    anywhere = np.zeros((1, 1))
    events = Events(Sky.over(settings.sun_model, anywhere, anywhere, first_day, days), settings)
    found = {}
    for name in (*EVENTS, "maghrib"):
        if name in ("isha", "maghrib") and getattr(method, f"{name}_angle") is None:
            continue
        at, notes = events.at_each_point(name)
        deciding = np.min if name == "sunrise" else np.max
        found[name] = Series(deciding(at, axis=0, keepdims=True), notes.max(axis=0, keepdims=True))
    return found
