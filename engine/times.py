"""From solar events to published times: rules, then margins, then order, then rounding."""

import numpy as np

from engine import high_latitudes
from engine.events import Events
from engine.methods import Method
from engine.order import keep_in_order, not_after
from engine.seasonal import seasonal_twilight
from engine.series import Series
from engine.summer import summer_scheme
from engine.terms import Estimate, Floats, MidnightMode, Rounding

# A time looks at its neighbours' nights, so the days at each end of a sky are only scaffolding.
SPARE_DAYS = 3

# Added before the floor. A millisecond's slack keeps an exact minute from being rounded away.
_LIFT_SECONDS = {Rounding.NEAREST: 30.0, Rounding.UP: 59.999, Rounding.DOWN: 0.001}


def published_times(events: Events) -> dict[str, Series]:
    method = events.settings.resolved
    times = _prayer_times(events)
    middle_of_night = (times["sunset"].at + times["sunrise"].shifted(1).at) / 2
    times = _with_margins(times, method)
    times["isha"] = _isha_by_interval(events, times)
    times = keep_in_order(times, middle_of_night)
    times |= _with_margins(_derived_times(events, times), method)
    times["duha"] = not_after(times["duha"], times["dhuhr"].at)
    times = {
        name: Series(_rounded(time.at, method.rounding_of(name)), time.notes)
        for name, time in times.items()
    }
    if method.rounding_exceptions:
        # Two times in one minute can change places when they are rounded in opposite directions.
        times = keep_in_order(times, _rounded(middle_of_night, method.rounding))
    return times


def _prayer_times(events: Events) -> dict[str, Series]:
    method = events.settings.resolved
    sunset = high_latitudes.horizon(events, "sunset")
    twilights = ("fajr",) if method.isha_angle is None else ("fajr", "isha")
    times = {name: events(name) for name in twilights}
    times |= {"sunrise": high_latitudes.horizon(events, "sunrise"), "maghrib": sunset}
    if method.summer_scheme:
        times = summer_scheme(events, times)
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
        "dhuhr": Series.exact(events.sky.noon),
        "asr": high_latitudes.asr(events, sunset),
        "sunset": sunset,
        "maghrib": _maghrib(events, times["maghrib"], times.get("isha")),
    }


def _maghrib(events: Events, sunset: Series, isha: Series | None) -> Series:
    method = events.settings.resolved
    if method.maghrib_interval:
        return sunset.plus(60 * method.maghrib_interval)
    if method.maghrib_angle is None:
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


def _derived_times(events: Events, times: dict[str, Series]) -> dict[str, Series]:
    settings = events.settings
    fajr, sunrise, sunset = times["fajr"], times["sunrise"], times["sunset"]
    next_fajr = fajr.shifted(1)
    jafari = settings.resolved.midnight_mode is MidnightMode.JAFARI
    morning = next_fajr if jafari else sunrise.shifted(1)
    return {
        "imsak": fajr.plus(-60 * settings.imsak_minutes),
        "duha": (
            sunrise.towards(fajr, -1 / 3)
            if settings.duha_minutes is None
            else sunrise.plus(60 * settings.duha_minutes)
        ),
        "first_third": sunset.towards(morning, 1 / 3),
        "midnight": sunset.towards(morning, 1 / 2),
        "last_third": sunset.towards(morning, 2 / 3),
        "sunnah_middle": sunset.towards(next_fajr, 1 / 2),
        "sunnah_last_third": sunset.towards(next_fajr, 2 / 3),
    }


def _with_margins(times: dict[str, Series], method: Method) -> dict[str, Series]:
    return times | {
        name: times[name].plus(60 * minutes)
        for name, minutes in method.margins.items()
        if name in times
    }


def _rounded(at: Floats, rounding: Rounding) -> Floats:
    if rounding is Rounding.NONE:
        return at
    return np.floor((at + _LIFT_SECONDS[rounding]) / 60) * 60
