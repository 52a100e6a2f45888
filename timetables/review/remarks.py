"""What is right in a year, but may surprise its admin."""

import numpy as np
from django.utils.translation import gettext as _

from timetables.build import Source
from timetables.build.year import ESTIMATE
from timetables.review.findings import Finding, Fix, Kind, Level
from timetables.review.outlook import Outlook
from timetables.review.sky import OwnSky
from timetables.review.sun_checks import WELL_OUT_MINUTES


def remarks(outlook: Outlook) -> list[Finding]:
    """Return the notes on a year that are no fault of its plan."""
    return [*_dawns_passed(outlook), *_ramadan_evenings(outlook)]


def _dawns_passed(outlook: Outlook) -> list[Finding]:
    """Return a note on the days when a rule for short nights puts Fajr after a dawn that occurs."""
    estimated = outlook.note(ESTIMATE, "fajr") > 0
    if not estimated.any():
        return []
    seconds = outlook["fajr"] - OwnSky(outlook).dawn_without_rule()
    if not (where := estimated & (seconds >= WELL_OUT_MINUTES * 60)).any():
        return []
    text = _("Your rule for short nights puts Fajr after your method’s dawn on these days.")
    dates, minutes = outlook.dates_of(where), round(seconds[where].max() / 60)
    return [Finding(Kind.AFTER_DAWN, "fajr", Level.NOTE, text, dates, Fix.CALCULATION, minutes)]


def _ramadan_evenings(outlook: Outlook) -> list[Finding]:
    """Return notes on the two evenings when Ramadan's Isha and Ramadan's nights part.

    A method's later Isha goes by the day's date, as its authority prints it. Taraweeh and the
    rules for Ramadan begin an evening sooner, and end an evening sooner.
    """
    if outlook.plan.settings.resolved.ramadan_isha_interval is None:
        return []
    today, tomorrow = outlook.ramadan, np.append(outlook.ramadan[1:], outlook.ramadan[-1])
    calculated = outlook.comes_from("isha", Source.CALCULATED)
    first = _(
        "On the evening before the first fast, Isha is not yet at its Ramadan time. "
        "Its iqamah and Taraweeh stay after it."
    )
    last = _(
        "On the evening before Eid, Isha is still at its Ramadan time. Its iqamah stays after it."
    )
    return [
        Finding(Kind.RAMADAN_EVENING, "isha", Level.NOTE, text, dates, Fix.CALCULATION)
        for text, where in ((first, tomorrow & ~today), (last, today & ~tomorrow))
        if (dates := outlook.dates_of(where & calculated))
    ]
