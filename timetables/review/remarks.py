"""What is right in a year, but may surprise its admin."""

import numpy as np
from django.utils.translation import gettext as _

from timetables.build import Source
from timetables.review.findings import Finding, Fix, Kind, Level
from timetables.review.outlook import Outlook


def remarks(outlook: Outlook) -> list[Finding]:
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
