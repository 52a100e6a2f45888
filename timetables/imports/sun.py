"""When each time can fall at the mosque, by any method that communities use."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from engine import Location, Settings, calculate
from engine.terms import DAY, EPOCH, Floats
from engine.zones import utc_offsets
from timetables.build import BEGINS
from timetables.imports.cells.times import HALF_DAY

Ordinals = NDArray[np.int64]

# The Sun repeats itself every four years to within a minute, so one cycle serves for any date.
_FIRST, _LAST = date(2024, 1, 1), date(2027, 12, 31)
_CYCLE = (_LAST - _FIRST).days + 1
_LONG_TWILIGHT = Settings(
    method="mwl", madhab="standard", fajr_angle=20, isha_angle=19, polar_rule="nearest_day"
)
_SHORT_TWILIGHT = Settings(
    method="mwl",
    madhab="hanafi",
    fajr_angle=12,
    isha_angle=12,
    high_latitude_rule="seventh_of_night",
    polar_rule="nearest_day",
)
# Beyond these lengths of half a day, tables borrow the times of another place or date.
_SHORTEST_HALF, _LONGEST_HALF = 165, 555
LATE_MAGHRIB = 13  # minutes more, for those who wait for the redness to pass
_MAGHRIB_AFTER_SUNSET = 1  # minute, which tables that give both often put between them
CLOSE = 4  # minutes of misfit, within which a column follows the Sun
# The times that no method's angle changes, each with the windows that it may follow.
DRIFT_TIMES = (("sunrise",), ("dhuhr",), ("asr_standard", "asr_hanafi"), ("sunset",))
_NEAR_TO_DRIFT = 12  # minutes; further out, a column is another time's
_MAX_STRAY = 3  # minutes; a typo counts for no more than this
_FAR = 20  # minutes; one wild cell counts for no more than this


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
        """In whichever half of the day, or of the next, is nearest."""
        return written + np.round((self.middle - written) / HALF_DAY) * HALF_DAY

    def excess(self, minutes: Floats) -> Floats:
        """How far outside: below nought if early."""
        return minutes - np.clip(minutes, self.earliest, self.latest)

    def distance(self, written: Floats) -> Floats:
        return np.abs(self.excess(self.placed(written)))


@dataclass(frozen=True)
class Expected:
    """For some dates, on the local clock."""

    begins: Mapping[str, Window]  # also `asr_standard` and `asr_hanafi`
    summer: Floats  # minutes by which the clock is ahead of the year's lowest
    winter: Floats  # and behind its highest

    @property
    def waits_after_sunset(self) -> bool:
        """Whether the mosque's own Maghrib is later than any table's sunset, as a Jafari one is."""
        wait = self.begins["maghrib"].latest - self.begins["sunset"].latest
        return bool(np.median(wait) > _MAGHRIB_AFTER_SUNSET + 1)

    def moved(self, minutes: Floats) -> "Expected":
        moved = {name: window.moved(minutes) for name, window in self.begins.items()}
        return Expected(moved, self.summer, self.winter)

    def widened(self, minutes: float) -> "Expected":
        wider = {name: window.widened(minutes, minutes) for name, window in self.begins.items()}
        return Expected(wider, self.summer, self.winter)

    def iqamah(self, prayer: str) -> Window:
        """When congregations usually pray."""
        begins = self.begins
        latest = {
            "fajr": begins["sunrise"].latest - 12,
            "dhuhr": np.maximum(begins["asr_standard"].latest, begins["dhuhr"].latest + 120),
            "asr": begins["sunset"].latest - 12,
            "maghrib": begins["maghrib"].latest + 20,
            "isha": np.maximum(begins["isha"].latest + 45, begins["dhuhr"].latest + 600),
        }[prayer]
        return Window(begins[prayer].earliest, np.maximum(latest, begins[prayer].earliest))

    def possible_iqamah(self, prayer: str) -> Window:
        """With joined prayers, and a Friday sermon before noon."""
        if prayer == "jumuah":
            return Window(self.begins["dhuhr"].earliest - 90, self.iqamah("asr").latest)
        joined = {"asr": "dhuhr", "isha": "maghrib"}.get(prayer, prayer)
        window = Window(self.begins[joined].earliest, self.iqamah(prayer).latest)
        return window.widened(65 if prayer == "dhuhr" else 0, 90 if prayer == "isha" else 0)


@dataclass(frozen=True)
class Sun:
    location: Location
    settings: Settings

    def on(self, ordinals: Ordinals) -> Expected:
        cycle = _cycle(self.location, self.settings)
        index = (ordinals - _FIRST.toordinal()) % _CYCLE
        noon = cycle["dhuhr"].earliest[index]
        zone = self.location.timezone
        offsets = utc_offsets(zone, (ordinals - EPOCH) * DAY + noon * 60) / 60
        years = (ordinals - EPOCH).astype("datetime64[D]").astype("datetime64[Y]").astype(int)
        distinct, which = np.unique(years, return_inverse=True)
        lowest, highest = np.array([_offset_range(zone, int(year)) for year in distinct])[which].T
        shift = offsets - (noon + offsets) // (2 * HALF_DAY) * (2 * HALF_DAY)
        begins = {
            name: Window(window.earliest[index] + shift, window.latest[index] + shift)
            for name, window in cycle.items()
        }
        return Expected(begins, np.maximum(offsets - lowest, 0), np.maximum(highest - offsets, 0))

    def misfit(self, ordinals: Ordinals, written: Floats, has_sunrise: bool) -> Floats:
        """For sunrise, noon and sunset, the mean minutes to the nearest of the columns.

        `written` is shaped (columns, rows). Nothing need be known about the columns or the clock.
        """
        expected = self.on(ordinals)
        clocks = np.array([0 * expected.summer, expected.summer, -expected.winter])[:, None]
        filled = np.maximum((~np.isnan(written)).sum(axis=1), 1)
        sparse = filled < len(ordinals) / 2
        found = []
        for name in ("sunrise", "dhuhr", "maghrib"):
            window = expected.begins[name]
            distance = window.distance(written + clocks).min(axis=0)
            if name == "maghrib":
                later = window.moved(LATE_MAGHRIB).distance(written + clocks).min(axis=0)
                distance = np.minimum(distance, later + 1)
            means = np.nansum(np.minimum(distance, _FAR), axis=1) / filled
            found.append(np.where(sparse, _FAR, means).min(initial=_FAR))
        return np.array(found if has_sunrise else [_FAR, *found[1:]])

    def drift(self, ordinals: Ordinals, written: Floats) -> Floats:
        """Return for each of DRIFT_TIMES how unsteadily its nearest column follows it.

        That is the mean minutes by which the column strays from its own usual distance, so that
        margins do not count. It is NaN where no column is near.
        """
        expected = self.on(ordinals)
        clocks = np.array([0 * expected.summer, expected.summer, -expected.winter])[:, None]
        columns = written[np.isnan(written).mean(axis=1) < 1 / 2] + clocks
        columns = columns.reshape(-1, len(ordinals))
        found = []
        for names in DRIFT_TIMES:
            drifts = [np.nan]
            for window in (expected.begins[name] for name in names):
                near = columns[np.nanmedian(window.distance(columns), axis=1) < _NEAR_TO_DRIFT]
                gaps = window.placed(near) - window.middle
                strays = np.abs(gaps - np.nanmedian(gaps, axis=1, keepdims=True))
                drifts += list(np.nanmean(np.minimum(strays, _MAX_STRAY), axis=1))
            found.append(np.fmin.reduce(drifts))
        return np.array(found)


def fits(misfit: Floats) -> bool:
    """Whether two of sunrise, noon and sunset are where they should be."""
    return bool(np.sort(misfit)[1] < CLOSE)


@cache
def _offset_range(zone: str, years_from_1970: int) -> tuple[float, float]:
    first = date(1970 + years_from_1970, 1, 1).toordinal() - EPOCH
    offsets = utc_offsets(zone, (first + np.arange(1, 364)) * DAY) / 60
    return offsets.min(), offsets.max()


@lru_cache(maxsize=4)
def _cycle(location: Location, settings: Settings) -> dict[str, Window]:
    """Minutes from midnight UTC."""
    midnights = (_FIRST.toordinal() - EPOCH + np.arange(_CYCLE)) * DAY
    long, short, own = (
        {name: (table[name][0] - midnights) / 60 for name in BEGINS}
        for table in (
            calculate([location], _FIRST, _LAST, each)
            for each in (_LONG_TWILIGHT, _SHORT_TWILIGHT, settings)
        )
    )
    noon = long["dhuhr"]
    rise = np.where(np.isnan(long["sunrise"]), noon, long["sunrise"])
    sets = np.where(np.isnan(long["sunset"]), noon, long["sunset"])
    half = (sets - rise) / 2
    borrowed = (half < _SHORTEST_HALF) | (half > _LONGEST_HALF)

    def window(*bounds: Floats, far_north: tuple[Floats, Floats] | None = None) -> Window:
        extra = [np.where(borrowed, bound, np.nan) for bound in far_north or ()]
        return Window(np.fmin.reduce([*bounds, *extra]), np.fmax.reduce([*bounds, *extra]))

    def hours(first: float, last: float) -> tuple[Floats, Floats]:
        return noon + first * 60, noon + last * 60

    fajr = window(
        long["fajr"], short["fajr"], own["fajr"], rise - 100, rise - 60, far_north=hours(-12, -6)
    )
    sunrise = window(rise - 9, rise + 3, own["sunrise"], far_north=hours(-6, -6))
    sunset = window(sets - 2, sets + 9, own["sunset"], far_north=hours(6, 6))
    asrs = [
        window(asr - 3, asr + 8, np.where(np.isnan(asr), noon, np.nan), far_north=hours(0.2, 4))
        for asr in (long["asr"], short["asr"])
    ]
    return {
        "imsak": window(fajr.earliest - 20, fajr.latest, own["imsak"]),
        "fajr": fajr,
        "sunrise": sunrise,
        "duha": window(sunrise.earliest + 19, sunrise.latest + 45, long["duha"], own["duha"]),
        "dhuhr": window(noon - 2, noon + 10, own["dhuhr"]),
        "asr": window(asrs[0].earliest, asrs[0].latest, asrs[1].latest, own["asr"]),
        "asr_standard": asrs[0],
        "asr_hanafi": asrs[1],
        "sunset": sunset,
        "maghrib": window(sunset.earliest, sunset.latest + _MAGHRIB_AFTER_SUNSET, own["maghrib"]),
        "isha": window(
            long["isha"], short["isha"], own["isha"], sets + 50, sets + 125, far_north=hours(6, 12)
        ),
    }
