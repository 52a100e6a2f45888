"""Estimates for the days on which twilight, sunrise, sunset or the noon shadow fails."""

import numpy as np

from engine.events import Events
from engine.series import NOTES, Series
from engine.terms import (
    Estimate,
    Flags,
    Floats,
    HighLatitudeRule,
    HighLatitudeScope,
    PolarRule,
    Reason,
)

_HALF_YEAR = 190
_POLAR_CIRCLE_DEG = 66.5
_SECONDS_PER_DEGREE = 240  # the fastest that the Sun climbs or sinks anywhere


def horizon(events: Events, name: str, time: Series) -> Series:
    """Sunrise or sunset, under the polar rule."""
    rule = events.settings.polar_rule
    if rule is PolarRule.UNRESOLVED or time.is_exact:
        return time
    if rule is PolarRule.NEAREST_DAY:
        time = time.estimated(np.isnan(time.at), _nearest_day(events, name), Estimate.NEAREST_DAY)
    # Beside a pole the Sun never rises and sets on one date, so none has a time to lend.
    if (missing := np.isnan(time.at)).any():
        time = time.estimated(missing, _reference(events)(name).at, Estimate.NEAREST_LATITUDE)
    return time


def asr(events: Events, time: Series, sunset: Series) -> Series:
    if time.is_exact and sunset.is_exact:
        return time
    unusable = np.isnan(time.at) | _crowded(events, "asr", time, sunset)
    at_reference = unusable & (sunset.notes == NOTES[Estimate.NEAREST_LATITUDE])
    halfway = (events.sky.noon + sunset.at) / 2
    time = time.estimated(unusable, halfway, Estimate.MID_AFTERNOON)
    if at_reference.any():
        time = time.estimated(at_reference, _reference(events)("asr").at, Estimate.NEAREST_LATITUDE)
    return time


def twilight(events: Events, name: str, time: Series, edge: Series, far_edge: Series) -> Series:
    """Fajr or Isha under the high-latitude rule.

    `edge` is the sunrise or sunset beside the time, and `far_edge` the other end of its night.
    """
    if events.settings.high_latitude_rule is HighLatitudeRule.NONE:
        return time
    night = far_edge.at - edge.at  # negative for Fajr, which is measured backwards
    if edge.is_exact and far_edge.is_exact:
        return _by_rule(events, name, time, edge, night)

    # Beside a borrowed sunrise, the true dawn of a polar night may come late or never.
    late = _crowded(events, name, time, edge) | (time.notes == NOTES[Reason.POLAR_NIGHT])
    if late.any():
        borrowed = edge.at + _reference_twilight(events, name, night)
        time = time.estimated(late, borrowed, Estimate.NEAREST_LATITUDE)
    time = _by_rule(events, name, time, edge, night)
    # What the rule could not mend lacks a night, and takes the reason for that.
    lacking = np.maximum(time.notes, np.maximum(edge.notes, far_edge.notes))
    return time.replaced(np.isnan(time.at), Series(time.at, lacking))


def _by_rule(events: Events, name: str, time: Series, edge: Series, night: Floats) -> Series:
    rule = events.settings.high_latitude_rule
    portion = rule.night_portion(events.depression_deg(name))
    if portion is not None:
        limit = night * portion
        limit += edge.at
        if events.settings.high_latitude_scope is HighLatitudeScope.CAP:
            wanting = ~(time.at >= limit if name == "fajr" else time.at <= limit)
        else:
            wanting = np.isnan(time.at)
        return time.estimated(wanting, limit, Estimate(rule))
    wanting = np.isnan(time.at)
    if not wanting.any():
        return time
    if rule is HighLatitudeRule.NEAREST_DAY:
        time = time.estimated(
            wanting & ~np.isnan(night), _nearest_day(events, name), Estimate(rule)
        )
    # Beside a pole no date may have a time to lend, and the nearest latitude stands in.
    borrowed = edge.at + _reference_twilight(events, name, night)
    return time.estimated(np.isnan(time.at), borrowed, Estimate.NEAREST_LATITUDE)


def _crowded(events: Events, name: str, time: Series, edge: Series) -> Flags:
    """Where a borrowed sunrise or sunset leaves a true time less room than any sky does."""
    sin_altitude, side = events.target(name)
    drop_deg = np.degrees(np.arcsin(sin_altitude)) + events.depression_deg("sunset")
    room = side * np.sign(drop_deg) * (edge.at - time.at)
    return (time.notes == 0) & (edge.notes != 0) & (room < np.abs(drop_deg) * _SECONDS_PER_DEGREE)


def _reference(events: Events) -> Events:
    """The places moved towards the equator, to a latitude where the Sun rises and sets."""
    highest = _POLAR_CIRCLE_DEG - events.depression_deg("sunset")
    limit = np.minimum(events.settings.reference_latitude, highest)
    return events.at_latitude(np.clip(events.sky.latitude_deg, -limit, limit))


def _reference_twilight(events: Events, name: str, night: Floats) -> Floats:
    """Its length at the reference latitude, at most half of this night, and signed as that is."""
    reference = _reference(events)
    length = reference(name).at - reference("sunrise" if name == "fajr" else "sunset").at
    return np.where(np.abs(length) < np.abs(night / 2), length, night / 2)


def _nearest_day(events: Events, name: str) -> Floats:
    """The time, relative to noon, on the nearest date that had one; the earlier of two."""
    wide = events.during(events.sky.first_day - _HALF_YEAR, events.sky.days + 2 * _HALF_YEAR)
    from_noon = wide(name).at - wide.sky.noon
    day = np.arange(wide.sky.days)
    missing = np.isnan(from_noon)
    if name in ("sunrise", "sunset"):
        # Both come from one date: the two halves of the last night could leave no night at all.
        missing |= np.isnan(wide("sunset" if name == "sunrise" else "sunrise").at)
    before = np.maximum.accumulate(np.where(missing, -_HALF_YEAR - 1, day), axis=1)
    after = np.minimum.accumulate(np.where(missing, 2 * len(day), day)[:, ::-1], axis=1)[:, ::-1]
    nearest = np.where(day - before <= after - day, before, after)
    nearest = np.where(np.abs(nearest - day) <= _HALF_YEAR, nearest, day)
    lent = np.take_along_axis(from_noon, nearest[:, _HALF_YEAR:-_HALF_YEAR], axis=1)
    return events.sky.noon + lent
