"""Diyanet's scheme for northern Europe: a limit on the day, and an estimated summer twilight.

It needs a whole season, so it works on one place and one year at a time, in seconds from mean
noon, and with the method's own margins, as the printed table does.
"""

from collections.abc import Iterator
from datetime import date

import numpy as np

from engine.crossings import EVENING, MORNING
from engine.events import Events
from engine.methods import METHODS
from engine.series import NOTES, Series
from engine.terms import DAY, EPOCH, Estimate, Floats, Reason, day_number

_SHORTEST_HALF_DAY, _LONGEST_HALF_DAY = 150 * 60, 570 * 60
_EASING = 20 * 60
_MIDSUMMER = 183  # its index in a season, which runs from winter to winter


def summer_scheme(events: Events, times: dict[str, Series]) -> dict[str, Series]:
    """`times` holds Fajr, sunrise, Maghrib and perhaps Isha, all before their margins."""
    sky = events.sky
    margins = METHODS[events.settings.method].margins
    days = np.arange(sky.first_day, sky.first_day + sky.days)
    schemed = {name: np.full(sky.noon.shape, np.nan) for name in times}
    for rows, first_day in _seasons(sky.latitude_deg[:, 0], int(days[0]), int(days[-1])):
        season = events.during(first_day, 2 * _MIDSUMMER + 1, rows)
        columns = np.flatnonzero((days >= first_day) & (days < first_day + season.sky.days))
        mean_noon = (first_day + np.arange(season.sky.days) + 0.5) * DAY
        mean_noon = mean_noon - season.sky.longitude_deg * DAY / 360
        for name, time in _season(season, mean_noon, "isha" in times).items():
            before_margin = time + mean_noon - 60 * margins.get(name, 0)
            schemed[name][np.ix_(rows, columns)] = before_margin[:, days[columns] - first_day]

    def with_scheme(name: str, edge: str) -> Series:
        changed = ~(np.abs(schemed[name] - times[name].at) < 0.5)
        # A day without sunrise or sunset is for the polar rule to allow.
        changed &= ~np.isnan(times[edge].at)
        return times[name].estimated(changed, schemed[name], Estimate.SUMMER_SCHEME)

    return {
        name: with_scheme(name, "sunrise" if name in ("fajr", "sunrise") else "maghrib")
        for name in times
    }


def _seasons(latitudes: Floats, first_day: int, last_day: int) -> Iterator[tuple[np.ndarray, int]]:
    """The rows of a hemisphere, and the first day of each of its seasons that is needed."""
    first_year, last_year = (date.fromordinal(EPOCH + day).year for day in (first_day, last_day))
    for month, hemisphere in ((6, latitudes >= 0), (12, latitudes < 0)):
        for year in range(first_year - 1, last_year + 2):
            start = day_number(date(year, month, 21)) - _MIDSUMMER
            if hemisphere.any() and first_day - 2 * _MIDSUMMER <= start <= last_day:
                yield np.flatnonzero(hemisphere), start


def _season(events: Events, mean_noon: Floats, with_isha: bool) -> dict[str, Floats]:
    method = METHODS[events.settings.method]
    dhuhr = events.sky.noon - mean_noon + 60 * method.margins["dhuhr"]

    def limited(event: str, name: str, side: int) -> Floats:
        time = events(event)
        half_day = side * (time.at - mean_noon + 60 * method.margins[name] - dhuhr)
        half_day[time.notes == NOTES[Reason.POLAR_DAY]] = _LONGEST_HALF_DAY
        return dhuhr + side * np.fmin(np.fmax(half_day, _SHORTEST_HALF_DAY), _LONGEST_HALF_DAY)

    sunrise, maghrib = limited("sunrise", "sunrise", MORNING), limited("sunset", "maghrib", EVENING)
    dawn = events("fajr")
    fajr = dawn.at - mean_noon
    isha = events("isha").at - mean_noon if with_isha else np.full(fajr.shape, np.nan)
    assert method.fajr_angle and method.isha_angle
    dawnless = dawn.notes == NOTES[Reason.TWILIGHT_ALL_NIGHT]
    if method.summer_from_latitude:
        # Where dawn never fails, the summer is eased as if it failed on midsummer's day alone.
        latitudes = np.abs(events.sky.latitude_deg[:, 0])
        dawnless[:, _MIDSUMMER] |= latitudes >= method.summer_from_latitude
    for row in np.flatnonzero(dawnless[:, _MIDSUMMER]):
        run = np.flatnonzero(dawnless[row])
        night = DAY - (maghrib[row] - sunrise[row])
        eve = run[0] - 1
        share = (DAY + fajr[row, eve] - maghrib[row, eve]) / 3 / night[eve]
        dawn_share = share * method.fajr_angle / method.isha_angle
        _ease(fajr[row], sunrise[row] - dawn_share * night, run, MORNING)
        _ease(isha[row], maghrib[row] + share * night, run, EVENING)

    at_limit = maghrib[:, _MIDSUMMER] - dhuhr[:, _MIDSUMMER] > _LONGEST_HALF_DAY - 0.5
    for row in np.flatnonzero(at_limit):
        _turn_at_midsummer(fajr[row], sunrise[row], maghrib[row], isha[row])
    times = {"fajr": fajr, "sunrise": sunrise, "maghrib": maghrib}
    return times | {"isha": isha} if with_isha else times


def _ease(time: Floats, estimate: Floats, run: np.ndarray, side: int) -> None:
    """Put the estimate into the run, and join each end to the true time by a straight line."""
    for end, outwards in ((run[0], -1), (run[-1], 1)):
        eased = estimate[end] - side * _EASING
        outside = np.arange(end + outwards, len(time) if outwards > 0 else -1, outwards)
        nearer_day = np.flatnonzero(side * (time[outside] - eased) < 0)
        if len(nearer_day):
            ramp = outside[: nearer_day[0]]
            time[ramp] = np.linspace(estimate[end], eased, len(ramp) + 1)[1:]
    time[run] = estimate[run]


def _turn_at_midsummer(fajr: Floats, sunrise: Floats, maghrib: Floats, isha: Floats) -> None:
    """A limited day follows noon, which drifts later all June: keep it from seeming to grow."""
    spring, autumn = np.s_[_MIDSUMMER - 60 : _MIDSUMMER], np.s_[_MIDSUMMER : _MIDSUMMER + 100]
    for morning in (fajr, sunrise):
        morning[spring] = np.maximum(morning[spring], morning[_MIDSUMMER])
        morning[autumn] = np.maximum.accumulate(morning[autumn])
    for evening in (maghrib, isha):
        evening[autumn] = np.minimum.accumulate(evening[autumn])
