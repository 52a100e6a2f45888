"""The result of a calculation: arrays of times, and a typed view of any day in them."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime
from math import degrees, isnan

import numpy as np

from engine import checks
from engine.civil import stretches
from engine.day import Day, Defined, Diagnostics, SolarDay, Undefined
from engine.errors import InvalidInput
from engine.events import Events
from engine.frozen import FrozenMapping
from engine.location import Location
from engine.series import NOTES, REASONS_FROM
from engine.settings import Settings
from engine.sky import CLAMP, Sky
from engine.sun import UNIX_EPOCH_JD
from engine.terms import DAY, TIMES, Codes, Floats, Reason, day_number
from engine.zones import get_zone

_NOTED = {code: note for note, code in NOTES.items()}


@dataclass(frozen=True, eq=False)
class Table:
    """Every array has a row for each location and a column for each date."""

    locations: tuple[Location, ...]
    first: date
    last: date
    settings: Settings
    _instants: Floats = field(repr=False)
    _notes: Codes = field(repr=False)

    def __getitem__(self, name: str) -> Floats:
        """Unix seconds as published; NaN where undefined."""
        return self._instants[_index(name)]

    @property
    def noon(self) -> Floats:
        """The Sun's transit, with no margin or rounding."""
        return self._instants[-1]

    def estimates(self, name: str) -> Codes:
        """0 for a time that is not estimated, else 1 + its position in `Estimate`."""
        notes = self._notes[_index(name)]
        return notes * (notes < REASONS_FROM)

    def reasons(self, name: str) -> Codes:
        """0 for a time that is defined, else 1 + its position in `Reason`."""
        return np.maximum(self._notes[_index(name)], REASONS_FROM) - np.uint8(REASONS_FROM)

    def day(self, place_index: int, day: date) -> Day:
        row = checks.whole_number("place_index", place_index, 0, len(self.locations) - 1)
        day = checks.civil_date("date", day)
        if not self.first <= day <= self.last:
            raise InvalidInput("date", f"must be from {self.first} to {self.last}, not {day}")
        location, column = self.locations[row], (day - self.first).days
        zone = get_zone(location.timezone)
        sun, crossings = _diagnose(location, day, self.settings)
        times: dict[str, Defined | Undefined] = {}
        for index, name in enumerate(TIMES):
            note = _NOTED.get(int(self._notes[index, row, column]))
            tried = crossings.get(name, Diagnostics())
            if isinstance(note, Reason):
                times[name] = Undefined(name, day, note, tried)
            else:
                at = datetime.fromtimestamp(self._instants[index, row, column], zone)
                times[name] = Defined(name, day, at, replace(tried, fallback=note))
        hijri = self.settings.calendar.from_gregorian(day)
        return Day(location, day, hijri, sun, FrozenMapping(times))


def _index(name: str) -> int:
    if name not in TIMES:
        raise InvalidInput("name", f"must be one of {', '.join(TIMES)}, not {checks.shown(name)}")
    return TIMES.index(name)


def _diagnose(
    location: Location, day: date, settings: Settings
) -> tuple[SolarDay | None, dict[str, Diagnostics]]:
    """Work one day out again, so that a table need not carry what few callers ask for."""
    number = day_number(day)
    longitude = stretches(location, number, number + 1)[0].longitude
    if isnan(longitude):
        return None, {}
    latitudes, longitudes = np.array([[location.latitude]]), np.array([[longitude]])
    sky = Sky.over(settings.sun_model, latitudes, longitudes, number, 1)
    noon = sky.noon.item()
    sun = SolarDay(
        datetime.fromtimestamp(noon, get_zone(location.timezone)),
        UNIX_EPOCH_JD + noon / DAY,
        degrees(np.arcsin(sky.sin_declination.at_noon).item()),
        ((number + 0.5 - longitude / 360) * DAY - noon) / 60,
    )
    events, method = Events(sky, settings), settings.resolved
    crossings = {name: _crossing(events, name) for name in ("fajr", "sunrise", "asr", "sunset")}
    by_angle = method.maghrib_angle is not None
    crossings["maghrib"] = _crossing(events, "maghrib") if by_angle else crossings["sunset"]
    if method.isha_angle is not None:
        crossings["isha"] = _crossing(events, "isha")
    return sun, crossings


def _crossing(events: Events, name: str) -> Diagnostics:
    target = events.target(name)
    times = events.at_each_point(name).at
    deciding = times.argmin() if name == "sunrise" else times.argmax()  # of a zone's points
    cosine = events.sky_of(name).hour_angles([target]).cosine[0, deciding].item()
    if isnan(cosine):
        return Diagnostics()
    sine = np.broadcast_to(target.sin_altitude, times.shape)[deciding]
    altitude_deg = degrees(np.arcsin(sine, dtype=float).item())
    return Diagnostics(altitude_deg, cosine, 1 < abs(cosine) <= 1 + CLAMP)
