"""`calculate`: every time for any places and dates."""

from collections.abc import Iterable, Iterator
from datetime import date
from math import isnan

import numpy as np

from engine import checks
from engine.civil import steady_longitude, stretches
from engine.errors import InvalidInput
from engine.events import Events
from engine.location import Location
from engine.series import NOTES
from engine.settings import Settings
from engine.sky import Sky
from engine.table import Table
from engine.terms import FIRST_DATE, LAST_DATE, TIMES, Reason, day_number
from engine.times import SPARE_DAYS, WANTED, publish_times

# A block is an eighth of the work, so that memory stays near the result's, within these limits:
# a smaller one spends its time in Python, and a larger one leaves the processor's cache.
_MIN_CELLS, _MAX_CELLS = 8000, 24000
_BLOCK_PLACES = 128  # some rules look at a whole year, however few days are asked for

# Until glibc has freed one large array, it gives a block's memory back to the system after each
# call and faults it in again, which takes as long as the work. See M_MMAP_THRESHOLD in mallopt(3).
np.empty(8 * 2**20, np.uint8)


def calculate(locations: Iterable[Location], first: date, last: date, settings: Settings) -> Table:
    """The times at each location on the civil dates from `first` to `last`, both included."""
    places = tuple(locations) if isinstance(locations, Iterable) else None
    if places is None or not all(isinstance(place, Location) for place in places):
        raise InvalidInput("locations", "must be a list of Location")
    if not isinstance(settings, Settings):
        raise InvalidInput("settings", f"must be Settings, not {checks.shown(settings)}")
    first, last = supported_date("first", first), supported_date("last", last)
    if last < first:
        raise InvalidInput("last", f"must not be before {first}")

    if settings.zone:
        for place in places:
            settings.check_place(place.latitude, place.longitude)

    start, stop = day_number(first), day_number(last) + 1
    instants = np.empty((len(TIMES) + 1, len(places), stop - start))
    notes = np.empty((len(TIMES), len(places), stop - start), np.uint8)
    for rows, longitudes, block_start, block_stop in _blocks(places, start, stop):
        cells = np.s_[rows, block_start - start : block_stop - start]
        if isnan(longitudes[0]):
            instants[:, *cells], notes[:, *cells] = np.nan, NOTES[Reason.SKIPPED_DATE]
            continue
        sky = Sky.over(
            settings.sun_model,
            np.array([place.latitude for place in places[rows]])[:, None],
            np.array(longitudes)[:, None],
            block_start - SPARE_DAYS,
            block_stop - block_start + 2 * SPARE_DAYS,
        )
        instants[-1][cells] = sky.noon[WANTED]
        publish_times(Events(sky, settings), instants[:-1, *cells], notes[:, *cells])
    return Table(places, first, last, settings, instants, notes)


def supported_date(field: str, value: object) -> date:
    day = checks.civil_date(field, value)
    if not FIRST_DATE <= day <= LAST_DATE:
        raise InvalidInput(field, f"must be from {FIRST_DATE} to {LAST_DATE}, not {day}")
    return day


def _blocks(
    places: tuple[Location, ...], start: int, stop: int
) -> Iterator[tuple[slice, list[float], int, int]]:
    """Rows, their longitudes, and the days that can be worked out together."""
    cells = min(max(len(places) * (stop - start) // 8, _MIN_CELLS), _MAX_CELLS)
    for block_start in range(start, stop, cells):
        block_stop = min(block_start + cells, stop)
        width = block_stop - block_start + 2 * SPARE_DAYS
        height = min(max(1, cells // width), _BLOCK_PLACES)
        for top in range(0, len(places), height):
            block = places[top : top + height]
            steady = [steady_longitude(place, block_start, block_stop) for place in block]
            longitudes = [longitude for longitude in steady if longitude is not None]
            if len(longitudes) == len(block):
                yield slice(top, top + height), longitudes, block_start, block_stop
                continue
            for row, place in enumerate(block, top):
                for stretch in stretches(place, block_start, block_stop):
                    yield slice(row, row + 1), [stretch.longitude], stretch.start, stretch.stop
