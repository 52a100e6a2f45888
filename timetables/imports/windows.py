"""The stretch of the day in which each beginning and each iqamah can fall."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.terms import Floats
from timetables.imports.cells.times import HALF_DAY

MAGHRIB_AFTER_SUNSET = 1  # minute, which tables that give both often put between them
# The limits of a usual iqamah, in minutes.
_TIME_TO_PRAY = 12  # before sunrise or sunset, for Fajr or Asr to be finished
_LATEST_DHUHR = 120  # after noon, as a fixed time may be in winter even when Asr has begun
_LATEST_MAGHRIB = 20  # after it begins, to break the fast
_LATEST_ISHA = 45  # after its latest beginning
_FIXED_ISHA = 600  # after noon: in winter it is held back to the evening, however early it begins
# And how much further a possible one may lie.
_EARLY_JUMUAH = 90  # before noon, which the Hanbali school allows
_EARLY_DHUHR = 65  # as a time that was not moved with the clocks is
_LATE_ISHA = 90  # as in Ramadan, with Taraweeh


@dataclass(frozen=True)
class Window:
    """Minutes from each day's own midnight, so a late Isha is above 1,440."""

    earliest: Floats
    latest: Floats

    @property
    def middle(self) -> Floats:
        return (self.earliest + self.latest) / 2

    def moved(self, minutes: Floats | float) -> "Window":
        return Window(self.earliest + minutes, self.latest + minutes)

    def widened(self, before: Floats | float, after: Floats | float) -> "Window":
        return Window(self.earliest - before, self.latest + after)

    def placed(self, written: Floats) -> Floats:
        """Return the times in whichever half of the day, or of the next, is nearest."""
        return written + np.round((self.middle - written) / HALF_DAY) * HALF_DAY

    def excess(self, minutes: Floats) -> Floats:
        """Return how far outside each time is: below nought if early."""
        return minutes - np.clip(minutes, self.earliest, self.latest)

    def distance(self, written: Floats) -> Floats:
        return np.abs(self.excess(self.placed(written)))


@dataclass(frozen=True)
class Expected:
    """The windows of some dates, on the local clock."""

    begins: Mapping[str, Window]  # also `asr_standard` and `asr_hanafi`
    summer: Floats  # minutes by which the clock is ahead of the year's lowest
    winter: Floats  # and behind its highest

    @property
    def waits_after_sunset(self) -> bool:
        """Whether the mosque's own Maghrib is later than any table's sunset, as a Jafari one is."""
        wait = self.begins["maghrib"].latest - self.begins["sunset"].latest
        return bool(np.median(wait) > MAGHRIB_AFTER_SUNSET + 1)

    def moved(self, minutes: Floats) -> "Expected":
        moved = {name: window.moved(minutes) for name, window in self.begins.items()}
        return Expected(moved, self.summer, self.winter)

    def widened(self, minutes: float) -> "Expected":
        wider = {name: window.widened(minutes, minutes) for name, window in self.begins.items()}
        return Expected(wider, self.summer, self.winter)

    def iqamah(self, prayer: str) -> Window:
        """Return when congregations usually pray."""
        begins = self.begins
        latest = {
            "fajr": begins["sunrise"].latest - _TIME_TO_PRAY,
            "dhuhr": np.maximum(
                begins["asr_standard"].latest, begins["dhuhr"].latest + _LATEST_DHUHR
            ),
            "asr": begins["sunset"].latest - _TIME_TO_PRAY,
            "maghrib": begins["maghrib"].latest + _LATEST_MAGHRIB,
            "isha": np.maximum(
                begins["isha"].latest + _LATEST_ISHA, begins["dhuhr"].latest + _FIXED_ISHA
            ),
        }[prayer]
        return Window(begins[prayer].earliest, np.maximum(latest, begins[prayer].earliest))

    def possible_iqamah(self, prayer: str) -> Window:
        """Return when they can pray at all, with joined prayers and a sermon before noon."""
        if prayer == "jumuah":
            return Window(self.begins["dhuhr"].earliest - _EARLY_JUMUAH, self.iqamah("asr").latest)
        joined = {"asr": "dhuhr", "isha": "maghrib"}.get(prayer, prayer)
        window = Window(self.begins[joined].earliest, self.iqamah(prayer).latest)
        return window.widened(_EARLY_DHUHR * (prayer == "dhuhr"), _LATE_ISHA * (prayer == "isha"))
