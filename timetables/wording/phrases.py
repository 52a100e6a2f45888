"""Names of times, and sets of dates, as they stand in a sentence."""

from collections.abc import Sequence
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.iqamah import Weekday
from timetables.build.names import JOINS, SUHOOR, place_of
from timetables.wording import NAMES, dated
from timetables.wording.joining import labelled, listed
from timetables.wording.names import EVERY
from timetables.wording.speaking import own_digits

MAX_RUNS = 3


def time_name(name: str) -> str:
    """Return a time's name as a noun: `fajr` is "Fajr", and `iqamah_fajr` "Fajr iqamah"."""
    group, key = place_of(name)
    if group == "iqamah":
        return _("%(prayer)s iqamah") % {"prayer": NAMES[key]}
    if group == "adhan":
        return _("%(prayer)s adhan") % {"prayer": NAMES[key]}
    return _("End of suhoor") if name == SUHOOR else str(NAMES[name])


def combined_text(prayer: str) -> str:
    """What stands in place of the iqamah of an Asr or an Isha that is combined."""
    return _("With %(prayer)s") % {"prayer": NAMES[JOINS[prayer]]}


def short_date_text(day: date) -> str:
    return dated(day, "j M Y").replace(" ", "\N{NO-BREAK SPACE}")


def dates_text(dates: Sequence[date]) -> str:
    """Sorted dates as a few ranges: `3 Jan – 9 Feb 2027 and 1 Mar 2027`."""
    weekly = len(dates) > 2 and len({day.weekday() for day in dates}) == 1
    runs: list[list[date]] = []
    for day in dates:
        if runs and (day - runs[-1][-1]).days == (7 if weekly else 1):
            runs[-1].append(day)
        else:
            runs.append([day])
    parts = [_range_text(run[0], run[-1]) for run in runs[:MAX_RUNS]]
    if more := sum(map(len, runs[MAX_RUNS:])):
        parts.append(
            ngettext("%(count)s more day", "%(count)s more days", more)
            % {"count": own_digits(more)}
        )
    text = listed(parts)
    return labelled(EVERY[list(Weekday)[dates[0].weekday()]], text) if weekly else text


def _range_text(first: date, last: date) -> str:
    if first == last:
        return short_date_text(first)
    start = dated(first, "j\N{NO-BREAK SPACE}M") if first.year == last.year else None
    return f"{start or short_date_text(first)} – {short_date_text(last)}"
