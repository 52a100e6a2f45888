"""From solar events to published times: rules, then margins, then order, then rounding."""

from collections.abc import Iterator

import numpy as np

from engine import high_latitudes
from engine.events import Events
from engine.order import keep_in_order, not_after, not_before
from engine.recipe import Method
from engine.seasonal import seasonal_twilight
from engine.series import NOTES, Series
from engine.settings import Settings
from engine.summer import summer_scheme
from engine.terms import TIMES, Codes, Estimate, Floats, MidnightMode, Reason, Rounding

# A time looks at its neighbours' nights, so the days at each end of a sky are only scaffolding.
SPARE_DAYS = 3
WANTED = np.s_[:, SPARE_DAYS:-SPARE_DAYS]

_ROWS = {name: row for row, name in enumerate(TIMES)}
_BOUNDS = {"imsak": "fajr", "duha": "dhuhr"}  # a time, and the prayer that it may not pass
_NIGHT = {"first_third": 1 / 3, "midnight": 1 / 2, "last_third": 2 / 3}
_SUNNAH_NIGHT = {"sunnah_middle": 1 / 2, "sunnah_last_third": 2 / 3}
_DERIVED = (*_BOUNDS, *_NIGHT, *_SUNNAH_NIGHT)

# Added before the floor. A millisecond's slack keeps an exact minute from being rounded away.
_LIFT_SECONDS = {Rounding.NEAREST: 30.0, Rounding.UP: 59.999, Rounding.DOWN: 0.001}


def publish_times(events: Events, instants: Floats, notes: Codes) -> None:
    """Fill arrays of (times, places, days) with every time on the wanted days."""
    method = events.settings.resolved
    times = {name: _with_margin(method, name, time) for name, time in _prayer_times(events).items()}
    if minutes := method.ramadan_maghrib_margin:
        times["maghrib"] = times["maghrib"].plus(60 * minutes * events.in_ramadan)
    times["isha"] = _isha_by_interval(events, times)
    times = keep_in_order(times)
    for name, time in times.items():
        instants[_ROWS[name]], notes[_ROWS[name]] = time.at[WANTED], time.notes[WANTED]
    for name, time in _derived_times(events.settings, times):
        instants[_ROWS[name]], notes[_ROWS[name]] = _with_margin(method, name, time)
    if method.rounding_exceptions:
        for name in _DERIVED:
            _round(instants[_ROWS[name]], method.rounding_of(name))
        for name, time in _rounded_in_order(method, times).items():
            instants[_ROWS[name]], notes[_ROWS[name]] = time.at[WANTED], time.notes[WANTED]
    else:
        # In one go where that needs no copy.
        for rows in [instants] if instants.flags.c_contiguous else instants:
            _round(rows, method.rounding)
    for name, prayer in _BOUNDS.items():
        time = Series(instants[_ROWS[name]], notes[_ROWS[name]])
        if (bounded := not_after(time, instants[_ROWS[prayer]])) is not time:
            time.at[:], time.notes[:] = bounded


def _prayer_times(events: Events) -> dict[str, Series]:
    method = events.settings.resolved
    twilights = ("fajr",) if method.isha_angle is None else ("fajr", "isha")
    true = events.together((*twilights, "sunrise", "sunset", "asr"))
    sunrise = high_latitudes.horizon(events, "sunrise", true["sunrise"])
    sunset = high_latitudes.horizon(events, "sunset", true["sunset"])
    times = {name: true[name] for name in twilights} | {"sunrise": sunrise, "maghrib": sunset}
    if method.twilight_latitude:
        times |= {name: _with_capitals_twilight(events, name, times) for name in twilights}
    if method.summer_scheme:
        times = summer_scheme(events, times)
    if method.white_night_minutes:
        times |= _white_nights(times, *method.white_night_minutes)
    for name in twilights:
        night = (
            (times["sunrise"], times["maghrib"].shifted(-1))
            if name == "fajr"
            else (times["maghrib"], times["sunrise"].shifted(1))
        )
        if method.seasonal_twilight:
            times[name] = seasonal_twilight(events, name, times[name], *night)
        times[name] = high_latitudes.twilight(events, name, times[name], *night)
    return times | {
        "dhuhr": events("dhuhr"),
        "asr": high_latitudes.asr(events, true["asr"], times["maghrib"]),
        "sunset": sunset,
        "maghrib": _maghrib(events, times["maghrib"], times.get("isha")),
    }


def _with_capitals_twilight(events: Events, name: str, times: dict[str, Series]) -> Series:
    """Fajr or Isha as far from the place's own sunrise or sunset as it is in the capital."""
    latitude = events.settings.resolved.twilight_latitude
    capital = events.at_latitude(np.full_like(events.sky.latitude_deg, latitude))
    edge, own = ("sunrise", times["sunrise"]) if name == "fajr" else ("sunset", times["maghrib"])
    twilight = capital(name)
    return Series(own.at + twilight.at - capital(edge).at, np.maximum(own.notes, twilight.notes))


def _white_nights(times: dict[str, Series], dawn: float, dusk: float) -> dict[str, Series]:
    """Fajr and Isha at so many minutes from sunrise and sunset, on a night that has no dawn."""
    fixed = {
        "fajr": (times["fajr"], times["sunrise"].at - 60 * dawn),
        "isha": (times["fajr"].shifted(1), times["maghrib"].at + 60 * dusk),
    }
    white = NOTES[Reason.TWILIGHT_ALL_NIGHT]
    return {
        name: times[name].estimated(morning.notes == white, at, Estimate.FIXED_INTERVAL)
        for name, (morning, at) in fixed.items()
        if name in times
    }


def _maghrib(events: Events, sunset: Series, isha: Series | None) -> Series:
    method = events.settings.resolved
    if method.maghrib_interval:
        return sunset.plus(60 * method.maghrib_interval)
    if method.maghrib_angle is None or method.maghrib_angle <= events.depression_deg("sunset"):
        return sunset
    dusk = events("maghrib")
    usable = dusk.at >= sunset.at
    if isha is not None:
        usable &= ~(dusk.at >= isha.at)
    return sunset.estimated(sunset.notes == 0, sunset.at, Estimate.SUNSET).replaced(usable, dusk)


def _isha_by_interval(events: Events, times: dict[str, Series]) -> Series:
    """Isha, counted from Maghrib with its margin on the days when the method has an interval."""
    method = events.settings.resolved

    def after_maghrib(minutes: float) -> Series:
        return times["maghrib"].plus(60 * (minutes + method.margins.get("isha", 0)))

    isha = times["isha"] if method.isha_interval is None else after_maghrib(method.isha_interval)
    if method.ramadan_isha_interval is None:
        return isha
    return isha.replaced(events.in_ramadan, after_maghrib(method.ramadan_isha_interval))


def _derived_times(settings: Settings, times: dict[str, Series]) -> Iterator[tuple[str, Series]]:
    """The times that follow from the prayers', on the wanted days alone."""
    fajr, sunrise, sunset = (_wanted(times[name]) for name in ("fajr", "sunrise", "sunset"))
    yield "imsak", fajr.plus(-60 * settings.imsak_minutes)
    if settings.duha_minutes is None:
        yield "duha", sunrise.towards(fajr, -1 / 3)
    else:
        yield "duha", sunrise.plus(60 * settings.duha_minutes)
    jafari = settings.resolved.midnight_mode is MidnightMode.JAFARI
    for morning, shares in (("fajr" if jafari else "sunrise", _NIGHT), ("fajr", _SUNNAH_NIGHT)):
        night, notes = not_before(_wanted(times[morning], days_later=1), sunset.at)
        night -= sunset.at
        notes = np.maximum(notes, sunset.notes)
        for name, share in shares.items():
            at = night * share
            at += sunset.at
            yield name, Series(at, notes)


def _wanted(time: Series, days_later: int = 0) -> Series:
    """A copy without the spare days."""
    days = np.s_[:, SPARE_DAYS + days_later : days_later - SPARE_DAYS]
    return Series(time.at[days].copy(), time.notes[days].copy())


def _with_margin(method: Method, name: str, time: Series) -> Series:
    minutes = method.margins.get(name)
    return time.plus(60 * minutes) if minutes else time


def _rounded_in_order(method: Method, times: dict[str, Series]) -> dict[str, Series]:
    """Two times in one minute can change places when they are rounded in opposite directions."""
    copies = {name: Series(time.at.copy(), time.notes) for name, time in times.items()}
    for name, time in copies.items():
        _round(time.at, method.rounding_of(name))
    return keep_in_order(copies)


def _round(instants: Floats, rounding: Rounding) -> None:
    if rounding is not Rounding.NONE:
        instants *= 1 / 60
        instants += _LIFT_SECONDS[rounding] / 60
        np.floor(instants, out=instants)
        instants *= 60
