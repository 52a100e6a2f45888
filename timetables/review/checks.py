"""The check of the year ahead: what in a plan would mislead the people who pray by it."""

from calendar import FRIDAY
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise

import numpy as np
from django.utils.translation import gettext as _

from engine.iqamah import PRAYERS
from engine.terms import Flags, Floats
from mosques.plan import Plan
from timetables.build import MAIN_BEGINS, Source
from timetables.build.curves import has_a_whole_year
from timetables.build.names import ADHANS, JOINS, SUHOOR, place_of
from timetables.build.year import ESTIMATE, RAISED
from timetables.review.findings import RULES_PAGES, Finding, Fix, Kind, Level
from timetables.review.jumps import begins_jumps, iqamah_jumps, or_day_before
from timetables.review.outlook import YEAR_AHEAD, Outlook, on_any
from timetables.review.remarks import remarks
from timetables.review.sky import LEAST_SHARE_OF_NIGHT
from timetables.review.sun_checks import against_the_sun
from timetables.wording.phrases import time_name
from timetables.wording.sentences import minutes_text

# A congregation takes about this long, and the Sun this long to clear the horizon for Eid.
NEAR_END_MINUTES = 15
# Long enough to get the next table from whoever makes it.
TABLE_NOTICE_DAYS = 45
# With less than this from Isha to Fajr, there is hardly time to pray, and none for suhoor.
CLOSE_NIGHT_MINUTES = 60

_ENDS = {"fajr": "sunrise", "dhuhr": "asr", "asr": "maghrib", "maghrib": "isha", "isha": "fajr"}
_IN_ORDER = (
    ("imsak", "fajr"),
    *pairwise(MAIN_BEGINS),
    ("sunrise", "duha"),
    ("duha", "dhuhr"),
    ("sunset", "maghrib"),
    ("iqamah_maghrib", "iqamah_isha"),
)

Findings = Iterator[Finding]


def check(plan: Plan, first: date, days: int = YEAR_AHEAD) -> list[Finding]:
    """Return what is wrong with a plan, the gravest first. A sound plan gives nothing."""
    return check_outlook(Outlook.of(plan, first, days))


def check_year(outlook: Outlook) -> list[Finding]:
    """Return all that an admin should know of a year: what is wrong, then what may surprise."""
    return [*check_outlook(outlook), *remarks(outlook)]


def check_outlook(outlook: Outlook) -> list[Finding]:
    checks = (
        _order,
        against_the_sun,
        _own_calls,
        _close_nights,
        _iqamahs,
        _jumuah,
        _eid,
        _jumps,
        _missing,
        _tables,
    )
    found = [finding for run in checks for finding in run(outlook) if finding.dates]
    return sorted(found, key=lambda finding: (finding.level, list(Kind).index(finding.kind)))


def _finding(
    outlook: Outlook, kind: Kind, level: Level, text: str, where: Flags, *names: str
) -> Finding:
    """Return a finding about the first of `names`. A given time is mended by typing over it."""
    fix = RULES_PAGES.get(place_of(names[0])[0], Fix.CALCULATION)
    # An estimated Isha may run into Fajr, and then no iqamah rule can help.
    crowded = names[0] == "iqamah_isha" and kind in (Kind.TOO_LATE, Kind.NEAR_END)
    if crowded and outlook.note(ESTIMATE, "isha")[where].any():
        fix = Fix.CALCULATION
    given = outlook.given(names[0])
    if kind is Kind.JUMP:
        given = or_day_before(given)  # the jump back to the usual time
    if (where & given).any() or (
        kind is Kind.OUT_OF_ORDER and (where & outlook.given(names[1])).any()
    ):
        fix = Fix.GRID
    values = dict(zip(("name", "other"), map(time_name, names), strict=False))
    values["minutes"] = minutes_text(NEAR_END_MINUTES)
    return Finding(kind, names[0], level, text % values, outlook.dates_of(where), fix)


def _order(outlook: Outlook) -> Findings:
    text = _("%(name)s comes before %(other)s.")
    for earlier, later in _IN_ORDER:
        where = outlook[later] < outlook[earlier]
        if "duha" in (earlier, later):
            where &= outlook.given("duha")
        if earlier == "sunset":
            where &= outlook.given("sunset")
        yield _finding(outlook, Kind.OUT_OF_ORDER, Level.ERROR, text, where, later, earlier)
    where = _end_of(outlook, "isha") < outlook["isha"]
    text = _("%(name)s comes after the next morning’s %(other)s.")
    yield _finding(outlook, Kind.TOO_LATE, Level.ERROR, text, where, "isha", "fajr")


def _own_calls(outlook: Outlook) -> Findings:
    """Yield the ends of suhoor and adhans that the build had to move to a safe time."""
    late = outlook.note(RAISED, SUHOOR) > 0
    text = _("The end of suhoor that you gave is after Fajr begins, so it is not used.")
    yield Finding(Kind.TOO_LATE, SUHOOR, Level.WARNING, text, outlook.dates_of(late), Fix.GRID)
    text = _("%(name)s would be before the prayer begins, so it is moved to the beginning.")
    for prayer, name in zip(PRAYERS, ADHANS, strict=True):
        raised = (outlook.note(RAISED, name) > 0) & (outlook[name] == outlook[prayer])
        yield _finding(
            outlook, Kind.RAISED, Level.WARNING, text, raised & outlook.given(name), name
        )
        # A rule such as "ten minutes before the iqamah" is expected to stop at the beginning.
        by_rule = raised & ~outlook.given(name)
        yield _finding(outlook, Kind.RAISED, Level.NOTE, text, by_rule, name)


def _close_nights(outlook: Outlook) -> Findings:
    """Yield the nights on which Isha and Fajr nearly meet, if another rule would part them."""
    gap = _end_of(outlook, "isha") - outlook["isha"]
    night = np.roll(outlook["sunrise"], -1) - outlook["maghrib"]
    widest_gap = night * (1 - 2 * LEAST_SHARE_OF_NIGHT)
    by_table = outlook.given("isha") & np.roll(outlook.given("fajr"), -1)
    is_close = (gap >= 0) & (gap <= CLOSE_NIGHT_MINUTES * 60)
    # Rounding may cost a minute at each end.
    dates = outlook.dates_of(is_close & (widest_gap > (CLOSE_NIGHT_MINUTES + 2) * 60) & ~by_table)
    text = _("Isha and Fajr come within an hour of each other.")
    yield Finding(Kind.CLOSE_NIGHT, "isha", Level.WARNING, text, dates, Fix.CALCULATION)


def _end_of(outlook: Outlook, prayer: str) -> Floats:
    end = outlook[_ENDS[prayer]]
    if prayer == "isha":
        return np.append(end[1:], np.nan)
    if prayer == "maghrib":
        # A table that combines the two in summer gives Isha the time of Maghrib.
        return np.where(end <= outlook["maghrib"], np.nan, end)
    return end


def _iqamahs(outlook: Outlook) -> Findings:
    for prayer in PRAYERS:
        name, ending = f"iqamah_{prayer}", _ENDS[prayer]
        early = (outlook[name] < outlook[prayer]) & ~outlook.comes_from(name, Source.RULE)
        early &= ~outlook.combined(prayer)
        text = _("%(name)s is before the prayer begins.")
        yield _finding(outlook, Kind.TOO_EARLY, Level.ERROR, text, early, name)

        raised = outlook.note(RAISED, name) > 0
        text = _("%(name)s would be before the prayer begins, so it is moved to the beginning.")
        yield _finding(outlook, Kind.RAISED, Level.WARNING, text, raised, name)

        left = _end_of(outlook, prayer) - outlook[name]
        if ending in JOINS:
            # A combined pair may be prayed in the time of either.
            left = np.where(outlook.combined(ending), np.nan, left)
        text = _("%(name)s is after the prayer’s time has ended.")
        yield _finding(outlook, Kind.TOO_LATE, Level.ERROR, text, left <= 0, name)
        near = (left > 0) & (left < NEAR_END_MINUTES * 60)
        text = _("%(name)s is less than %(minutes)s before %(other)s.")
        yield _finding(outlook, Kind.NEAR_END, Level.WARNING, text, near, name, ending)


def _jumuah(outlook: Outlook) -> Findings:
    times = outlook.jumuah
    early, late = times < outlook["dhuhr"], times >= outlook["asr"]
    has_several = (~np.isnan(times).all(axis=1)).sum(axis=0) > 1
    too_early, too_late = _("Jumu’ah is before Dhuhr."), _("Jumu’ah is after Asr begins.")
    if (on_any(early) & has_several).any():
        too_early = _("The first Jumu’ah is before Dhuhr.")
    if (on_any(late) & has_several).any():
        too_late = _("The last Jumu’ah is after Asr begins.")
    # Before Dhuhr is only a warning, since the Hanbali school allows it.
    for kind, level, text, faults in (
        (Kind.TOO_EARLY, Level.WARNING, too_early, early),
        (Kind.TOO_LATE, Level.ERROR, too_late, late),
        (
            Kind.OUT_OF_ORDER,
            Level.ERROR,
            _("Jumu’ah’s iqamah is before its khutbah."),
            times[:, 1:] < times[:, :1],
        ),
    ):
        where = on_any(faults)
        fix = Fix.GRID if (where & outlook.given("jumuah")).any() else Fix.OCCASIONS
        yield Finding(kind, "jumuah", level, text, outlook.dates_of(where), fix)


def _eid(outlook: Outlook) -> Findings:
    risen = outlook["sunrise"] + NEAR_END_MINUTES * 60
    early = _("An Eid prayer is before sunrise, or less than %(minutes)s after it.")
    for kind, text, faults in (
        (Kind.TOO_EARLY, early % {"minutes": minutes_text(NEAR_END_MINUTES)}, outlook.eid < risen),
        (Kind.TOO_LATE, _("An Eid prayer is after Dhuhr begins."), outlook.eid >= outlook["dhuhr"]),
    ):
        dates = outlook.dates_of(on_any(faults))
        yield Finding(kind, "eid", Level.WARNING, text, dates, Fix.OCCASIONS)


def _jumps(outlook: Outlook) -> Findings:
    text = _("%(name)s jumps suddenly from the day before.")
    leaps = {name: begins_jumps(outlook, name) for name in MAIN_BEGINS}
    leaps |= {f"iqamah_{name}": iqamah_jumps(outlook, f"iqamah_{name}") for name in PRAYERS}
    for name, where in leaps.items():
        yield _finding(outlook, Kind.JUMP, Level.WARNING, text, where, name)


def _missing(outlook: Outlook) -> Findings:
    for name in MAIN_BEGINS:
        text = _("%(name)s has no time, because the Sun does not mark it here.")
        yield _finding(outlook, Kind.UNDEFINED, Level.ERROR, text, np.isnan(outlook[name]), name)
        text = _("%(name)s is an estimate on these days.")
        estimated = outlook.note(ESTIMATE, name) > 0
        yield _finding(outlook, Kind.ESTIMATED, Level.NOTE, text, estimated, name)
    fridays = np.array([day.weekday() == FRIDAY for day in outlook.dates])
    for prayer in PRAYERS:
        name = f"iqamah_{prayer}"
        lacking = np.isnan(outlook[name]) & ~np.isnan(outlook[prayer]) & ~outlook.cancelled(prayer)
        if prayer == "dhuhr":
            lacking &= ~fridays
        if not np.isnan(outlook[name]).all():
            text = _("%(name)s is not set on some days.")
            yield _finding(outlook, Kind.NO_IQAMAH, Level.NOTE, text, lacking, name)


def _tables(outlook: Outlook) -> Findings:
    if found := table_ending(outlook.plan, outlook.first, len(outlook)):
        yield found


def table_ending(plan: Plan, first: date, span: int = YEAR_AHEAD) -> Finding | None:
    """Return the day on which the uploaded tables run out, or lately did, if there is one."""
    if has_a_whole_year(plan):
        return None  # the table's times are carried on
    tables = plan.tables
    yearly = {key[5:] for table in tables if table.repeat for key in table.days}
    if "02-28" in yearly:
        yearly.add("02-29")

    def covered(day: date) -> bool:
        return str(day)[5:] in yearly or any(str(day) in table.days for table in tables)

    since = 0 if covered(first) else -TABLE_NOTICE_DAYS
    for day, morrow in pairwise(first + timedelta(ahead) for ahead in range(since, span)):
        if covered(day) and not covered(morrow):
            soon = (day - first).days < TABLE_NOTICE_DAYS
            text = _("Your uploaded table runs out. After this day, times are calculated.")
            level = Level.WARNING if soon else Level.NOTE
            return Finding(Kind.TABLE_ENDS, "table", level, text, (day,), Fix.TABLES)
    return None
