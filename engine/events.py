"""The solar events that a method asks for, before any rule or margin."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from math import sqrt

import numpy as np

from engine.hijri import RAMADAN
from engine.methods import SunTaken
from engine.series import Series
from engine.settings import Settings
from engine.sky import EVENING, MORNING, Sky, Target
from engine.terms import EPOCH, Flags, Floats, Madhab, Reason

_DIP_PER_ROOT_METRE = 0.0347
_ALL = slice(None)


@dataclass(frozen=True)
class Events:
    """Each event is named after the time that it gives. Only those with an angle exist."""

    true_sky: Sky
    settings: Settings

    def __call__(self, name: str) -> Series:
        in_daylight = name in ("sunrise", "asr", "sunset")
        reason = Reason.POLAR_DAY if in_daylight else Reason.TWILIGHT_ALL_NIGHT
        return self.sky_of(name).crossing(self.target(name), reason)

    def target(self, name: str) -> Target:
        side = MORNING if name in ("fajr", "sunrise") else EVENING
        if name != "asr":
            return Target(-np.sin(np.radians(self.depression_deg(name))), side)
        sky = self.sky_of(name)
        if self.settings.resolved.sun_taken is SunTaken.SHADOW_AT_0H_UT:
            sky = sky.held(sky.hour_angle_at_0h_ut(), 0)
        return Target(sky.sin_asr_altitude(2 if self.settings.madhab == Madhab.HANAFI else 1), side)

    def depression_deg(self, name: str) -> Floats | float:
        method = self.settings.resolved
        if name in ("sunrise", "sunset"):
            return method.horizon_angle + _DIP_PER_ROOT_METRE * sqrt(self.settings.elevation)
        angle: float = getattr(method, f"{name}_angle")
        if name == "fajr" and method.former_fajr_angle:
            year, former = method.former_fajr_angle
            return np.where(self._hijri[0] < year, former, angle)
        return angle

    def sky_of(self, name: str) -> Sky:
        at_day_end = self.settings.resolved.sun_taken is SunTaken.FAJR_AND_ASR_AT_DAY_END
        return self.sky.held(np.pi, 0) if at_day_end and name in ("fajr", "asr") else self.sky

    @cached_property
    def sky(self) -> Sky:
        """The sky as the method reads it."""
        if self.settings.resolved.sun_taken is not SunTaken.AT_0H_UT:
            return self.true_sky
        midnight = self.true_sky.hour_angle_at_0h_ut()
        return self.true_sky.held(midnight, midnight)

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
