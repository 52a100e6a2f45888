"""Keeping the times in order where a short day or night leaves no room for their margins."""

import numpy as np

from engine.series import NOTES, Series
from engine.terms import Estimate, Flags, Floats


def keep_in_order(times: dict[str, Series], middle_of_night: Floats) -> dict[str, Series]:
    """Fajr ≤ sunrise ≤ Dhuhr ≤ Asr ≤ Maghrib ≤ Isha ≤ the next Fajr.

    Dhuhr never moves. Sunrise and Maghrib, which decide a fast, give way only to it and to each
    other; Fajr gives way to them, and Asr and Isha to all.
    """
    dhuhr = times["dhuhr"].at
    sunrise = not_after(times["sunrise"], dhuhr)
    maghrib = not_before(times["maghrib"], dhuhr)
    next_sunrise = sunrise.shifted(1).at
    if (crossed := maghrib.at > next_sunrise).any():
        meeting = np.where(crossed, np.clip(middle_of_night, next_sunrise, maghrib.at), np.nan)
        maghrib = not_after(maghrib, meeting)
        sunrise = not_before(sunrise, Series.exact(meeting).shifted(-1).at)
    fajr = not_after(times["fajr"], np.fmin(sunrise.at, dhuhr))
    fajr = not_before(fajr, maghrib.shifted(-1).at)
    isha = not_before(times["isha"], np.fmax(maghrib.at, dhuhr))
    isha = not_after(
        isha,
        np.fmin(fajr.shifted(1).at, next_sunrise if not crossed.any() else sunrise.shifted(1).at),
    )
    asr = not_after(not_before(times["asr"], dhuhr), np.fmin(maghrib.at, isha.at))
    return times | {"fajr": fajr, "sunrise": sunrise, "asr": asr, "maghrib": maghrib, "isha": isha}


def not_before(time: Series, limit: Floats) -> Series:
    return _moved(time, time.at < limit, limit)


def not_after(time: Series, limit: Floats) -> Series:
    return _moved(time, time.at > limit, limit)


def _moved(time: Series, where: Flags, to: Floats) -> Series:
    """A time that was an estimate already keeps the name of its rule."""
    if not where.any():
        return time
    notes = np.where(where & (time.notes == 0), NOTES[Estimate.KEPT_IN_ORDER], time.notes)
    return Series(np.where(where, to, time.at), notes)
