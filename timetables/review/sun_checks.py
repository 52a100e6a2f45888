"""What could make people eat too late, break the fast too early or pray before the time.

Only the published times are looked at, so it does not matter where a fault came from.
"""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from engine.terms import Floats
from timetables.build import Source
from timetables.build.names import SUHOOR
from timetables.review.findings import Finding, Fix, Kind, Level
from timetables.review.outlook import Outlook
from timetables.review.sky import OwnSky
from timetables.wording.phrases import time_name

# Rounding, even downwards, never moves a time by a whole minute.
SUN_MINUTES = 1
# An authority's own table rounds a Sun that is read once a day, or at a zone's centre.
AS_PRINTED_MINUTES = 1.5
# Authorities that allow for refraction have Asr up to two minutes sooner, and round it.
ASR_MINUTES = 3
# A table for a whole town is up to five minutes off at any one mosque, and is rounded.
WELL_OUT_MINUTES = 6


def against_the_sun(outlook: Outlook) -> Iterator[Finding]:
    """Yield the times that contradict the Sun, or lie well on the unsafe side of the method's."""
    sky = OwnSky(outlook)
    # People break their fast at the adhan, which a typed iqamah can bring forward.
    iftar = np.fmin(outlook["maghrib"], outlook["adhan_maghrib"])
    for name, seconds_out, minutes, text in (
        (
            "maghrib",
            sky.true("sunset") - iftar,
            _allowed(outlook, "maghrib"),
            _("%(name)s is before the Sun sets."),
        ),
        (
            "dhuhr",
            sky.noon - outlook["dhuhr"],
            _allowed(outlook, "dhuhr"),
            _("%(name)s is before the Sun passes its highest point."),
        ),
        (
            "sunrise",
            outlook["sunrise"] - sky.true("sunrise"),
            WELL_OUT_MINUTES,
            _("%(name)s is later than the Sun really rises."),
        ),
    ):
        yield _finding(outlook, Kind.AGAINST_THE_SUN, name, text, seconds_out, minutes)

    text = _("%(name)s is later than your method’s dawn, so people may eat too late.")
    late = _late_dawn(outlook, sky)
    yield _finding(outlook, Kind.AFTER_DAWN, "fajr", text, late, WELL_OUT_MINUTES)

    text = _("%(name)s is earlier than your method allows.")
    for name, earliest in _earliest(outlook, sky).items():
        minutes = ASR_MINUTES if name == "asr" else WELL_OUT_MINUTES
        yield _finding(outlook, Kind.BEFORE_METHOD, name, text, earliest - outlook[name], minutes)


def _allowed(outlook: Outlook, name: str) -> Floats:
    """Return the minutes before the Sun from which a time is warned of, on each day."""
    plan = outlook.plan
    is_recipe = plan.settings.recipe.official and plan.settings.resolved == plan.settings.recipe
    as_printed = outlook.comes_from(name, Source.CALCULATED) & (is_recipe and not plan.own_place)
    return np.where(as_printed, AS_PRINTED_MINUTES, SUN_MINUTES)


def _late_dawn(outlook: Outlook, sky: OwnSky) -> Floats:
    """Return how late Fajr is. Where the mosque gives an end of suhoor, only that matters."""
    is_given = outlook.given("fajr") | outlook.given(SUHOOR)
    dawn = np.where(is_given, sky.latest_fajr(), sky.by_method("fajr"))
    return np.where(outlook.given(SUHOOR), outlook[SUHOOR], outlook["fajr"]) - dawn


def _earliest(outlook: Outlook, sky: OwnSky) -> dict[str, Floats]:
    """Return each prayer's earliest beginning. A given time may follow any school or method."""
    # A table that combines the two in summer gives Isha the time of Maghrib.
    isha = np.where(outlook["isha"] <= outlook["maghrib"], np.nan, sky.earliest_isha())
    by_any = {
        "fajr": sky.earliest_fajr(),
        "asr": np.fmin(sky.true("asr"), sky.by_method("asr")),
        "isha": isha,
    }
    earliest = {
        name: np.where(outlook.given(name), times, sky.by_method(name))
        for name, times in by_any.items()
    }
    if outlook.plan.settings.resolved.maghrib_angle:
        earliest["maghrib"] = sky.by_method("maghrib")
    return earliest


def _finding(
    outlook: Outlook, kind: Kind, name: str, text: str, seconds_out: Floats, minutes: Floats | int
) -> Finding:
    where = seconds_out >= minutes * 60
    fix = Fix.CALCULATION
    if (where & outlook.given(name)).any():
        is_typed = (where & outlook.comes_from(name, Source.OWN)).any()
        fix = Fix.GRID if is_typed or kind is Kind.AGAINST_THE_SUN else Fix.TABLES
    level = Level.ERROR if kind is Kind.AGAINST_THE_SUN else Level.WARNING
    most = round(float(seconds_out[where].max(initial=0)) / 60)
    words = text % {"name": time_name(name)}
    return Finding(kind, name, level, words, outlook.dates_of(where), fix, most)
