"""Keeping the times in order where a short day or night leaves no room for their margins."""

from itertools import pairwise

import numpy as np

from engine.series import NOTES, Series
from engine.terms import Estimate, Flags, Floats


def keep_in_order(times: dict[str, Series]) -> dict[str, Series]:
    """Fajr ≤ sunrise ≤ Dhuhr ≤ Asr ≤ Maghrib ≤ Isha ≤ the next Fajr.

    Dhuhr never moves. Sunrise and Maghrib give way only to it and to each other, Fajr gives way
    to them, and Asr and Isha to all.
    """
    if _is_in_order(times):
        return times
    dhuhr = times["dhuhr"].at
    sunrise = not_after(times["sunrise"], dhuhr)
    maghrib = not_before(times["maghrib"], dhuhr)
    next_sunrise = sunrise.shifted(1).at
    if (crossed := maghrib.at > next_sunrise).any():
        # They meet at sunset if they can, so that no fast is broken with the Sun still up.
        meeting = np.where(crossed, times["sunset"].at.clip(next_sunrise, maghrib.at), np.nan)
        maghrib = not_after(maghrib, meeting)
        sunrise = not_before(sunrise, Series.exact(meeting).shifted(-1).at)
    fajr = not_after(times["fajr"], np.fmin(sunrise.at, dhuhr))
    fajr = not_before(fajr, maghrib.shifted(-1).at)
    isha = not_before(times["isha"], np.fmax(maghrib.at, dhuhr))
    isha = not_after(isha, Series.exact(np.fmin(fajr.at, sunrise.at)).shifted(1).at)
    asr = not_after(not_before(times["asr"], dhuhr), np.fmin(maghrib.at, isha.at))
    return times | {"fajr": fajr, "sunrise": sunrise, "asr": asr, "maghrib": maghrib, "isha": isha}


def _is_in_order(times: dict[str, Series]) -> bool:
    """Whether every time is defined and in its place, as it is nearly everywhere."""
    chain = [times[name].at for name in ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")]
    in_order = chain[0] <= chain[1]
    for earlier, later in pairwise(chain[1:]):
        in_order &= earlier <= later
    return bool(in_order.all() and (chain[-1][:, :-1] <= chain[0][:, 1:]).all())


def not_before(time: Series, limit: Floats) -> Series:
    return _moved(time, time.at < limit, limit)


def not_after(time: Series, limit: Floats) -> Series:
    return _moved(time, time.at > limit, limit)


def _moved(time: Series, where: Flags, to: Floats) -> Series:
    """A time that was an estimate already keeps the name of its rule."""
    if not np.count_nonzero(where):
        return time
    notes = time.notes.copy()
    notes[where & (notes == 0)] = NOTES[Estimate.KEPT_IN_ORDER]
    return Series(np.where(where, to, time.at), notes)
