"""The Sun at the mosque, as a test of a table: where its times should be, and how far they are."""

from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np
from numpy.typing import NDArray

from engine import Location, Settings
from engine.terms import DAY, EPOCH, Floats
from engine.zones import utc_offsets
from timetables.imports.any_method import CYCLE_DAYS, CYCLE_START, cycle_of
from timetables.imports.cells.times import WHOLE_DAY
from timetables.imports.windows import Expected, Window

Ordinals = NDArray[np.int64]

LATE_MAGHRIB = 13  # minutes more, for those who wait for the redness to pass
_DAYS_WITHIN_A_YEAR = np.arange(1, 364)  # from its first, and so in that year in every zone
CLOSE = 4  # minutes of misfit, within which a column follows the Sun
# The times that no method's angle changes, each with the windows that it may follow.
DRIFT_TIMES = (("sunrise",), ("dhuhr",), ("asr_standard", "asr_hanafi"), ("sunset",))
_NEAR_TO_DRIFT = 12  # minutes; further out, a column is another time's
_MAX_STRAY = 3  # minutes; a typo counts for no more than this
_FAR = 20  # minutes; one wild cell counts for no more than this


@dataclass(frozen=True)
class Sun:
    location: Location
    settings: Settings

    def on(self, ordinals: Ordinals) -> Expected:
        """Return the windows of these dates."""
        cycle = cycle_of(self.location, self.settings)
        index = (ordinals - CYCLE_START.toordinal()) % CYCLE_DAYS
        noon = cycle["dhuhr"].earliest[index]
        zone = self.location.timezone
        offsets = utc_offsets(zone, (ordinals - EPOCH) * DAY + noon * 60) / 60
        years = (ordinals - EPOCH).astype("datetime64[D]").astype("datetime64[Y]").astype(int)
        distinct, which = np.unique(years, return_inverse=True)
        lowest, highest = np.array([_offset_range(zone, int(year)) for year in distinct])[which].T
        shift = offsets - (noon + offsets) // WHOLE_DAY * WHOLE_DAY
        begins = {
            name: Window(window.earliest[index] + shift, window.latest[index] + shift)
            for name, window in cycle.items()
        }
        return Expected(begins, np.maximum(offsets - lowest, 0), np.maximum(highest - offsets, 0))

    def misfit(self, ordinals: Ordinals, written: Floats, has_sunrise: bool) -> Floats:
        """Return for sunrise, noon and sunset the mean minutes to the nearest of the columns.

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
    """Return the zone's lowest and highest offset in a year, in minutes."""
    first = date(1970 + years_from_1970, 1, 1).toordinal() - EPOCH
    offsets = utc_offsets(zone, (first + _DAYS_WITHIN_A_YEAR) * DAY) / 60
    return offsets.min(), offsets.max()
