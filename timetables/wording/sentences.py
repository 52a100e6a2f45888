"""Rules as plain sentences: "Asr: 10 minutes after it begins, up to the next quarter hour"."""

from datetime import date, time

from django.utils.dates import WEEKDAYS
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.iqamah import ByDate, EidPrayer, Event, Hold, Jumuah, Rule, Taraweeh, When
from engine.iqamah.when import LEAP_YEAR, MonthDay
from timetables.wording import NAMES, clock_text, dated
from timetables.wording.congregations import event_title
from timetables.wording.direction import isolated
from timetables.wording.joining import clauses, labelled, listed
from timetables.wording.names import EVERY

# A rule with more changes than this is summed up, as a list of them could not be taken in.
MAX_LISTED_CHANGES = 3


def rule_sentence(rule: Rule, hours: int = 24) -> str:
    """`hours` is the mosque's clock, 12 or 24."""
    return labelled(NAMES[rule.prayer], rule_text(rule, hours))


def rule_text(rule: Rule, hours: int = 24) -> str:
    """The sentence without the prayer's name."""
    early = _("even before it begins") if rule.before_begins else ""
    return clauses(*rule_steps(rule, hours).values(), early, when_text(rule.when))


def rule_steps(rule: Rule, hours: int = 24) -> dict[str, str]:
    """The clauses that shape the time, in the order in which they act, by the rule's key."""
    steps = {"start": _start(rule, hours)}
    if rule.round_to:
        steps["round_to"] = _rounding(rule.round_to, down=rule.counts_back)
    if rule.hold:
        steps["hold"] = _holding(rule.hold)
    if rule.earliest:
        steps["earliest"] = _("never before %(time)s") % {"time": clock_text(rule.earliest, hours)}
    if rule.latest:
        steps["latest"] = _("never after %(time)s") % {"time": clock_text(rule.latest, hours)}
    return steps


def jumuah_sentence(jumuah: Jumuah, hours: int = 24) -> str:
    def timing(given: time | int) -> dict[str, str]:
        if isinstance(given, time):
            return {"when": _at(given, hours)}
        if not given:
            return {"when": _("as soon as Dhuhr begins")}
        return {"when": _("%(minutes)s after Dhuhr begins") % {"minutes": minutes_text(given)}}

    khutbah, iqamah = jumuah.khutbah, jumuah.iqamah
    follows = isinstance(khutbah, int) or isinstance(iqamah, int)
    text = clauses(
        # Translators: "when" is, for example, "at 13:15" or "10 minutes after Dhuhr begins".
        "" if khutbah is None else _("khutbah %(when)s") % timing(khutbah),
        "" if iqamah is None else _("iqamah %(when)s") % timing(iqamah),
        _rounding(jumuah.round_to if follows else None),
        when_text(jumuah.when),
        *map(isolated, jumuah.details.values()),
    )
    return capfirst(text) or ""


def eid_sentence(prayer: EidPrayer, hours: int = 24) -> str:
    if prayer.at is not None:
        start = _at(prayer.at, hours)
    else:
        minutes = minutes_text(prayer.after_sunrise or 0)
        start = clauses(
            _("%(minutes)s after sunrise") % {"minutes": minutes}, _rounding(prayer.round_to)
        )
    name = NAMES[prayer.eid] if prayer.eid else _("Both Eids")
    return labelled(
        name, clauses(start, when_text(prayer.when), *map(isolated, prayer.details.values()))
    )


def taraweeh_sentence(taraweeh: Taraweeh, hours: int = 24) -> str:
    if taraweeh.at is not None:
        start = _at(taraweeh.at, hours)
    else:
        minutes = minutes_text(taraweeh.after or 0)
        start = clauses(
            _("%(minutes)s after Isha’s iqamah") % {"minutes": minutes},
            _rounding(taraweeh.round_to),
        )
    return labelled(NAMES["taraweeh"], clauses(start, when_text(taraweeh.when)))


def event_sentence(event: Event, hours: int = 24) -> str:
    """An event with its time, days and place: "Tafsir: after Isha, on Saturdays"."""
    start = _at(event.at, hours) if event.at is not None else after_prayer_text(event.after_prayer)
    days = when_text(event.when) or _("every day")
    title = event_title(event.title, funeral=bool(event.funeral))
    return labelled(title, clauses(start, days, isolated(event.place or "")))


def after_prayer_text(prayer: str | None) -> str:
    return _("after %(prayer)s") % {"prayer": NAMES[str(prayer)]}


def when_text(when: When | None) -> str:
    if when is None:
        return ""
    days = listed(EVERY[weekday] for weekday in when.weekdays)
    return clauses(
        _between(when.first, when.last),
        # Translators: "days" is, for example, "Saturdays and Sundays".
        days and _("on %(days)s") % {"days": days},
        {True: _("in summer time"), False: _("in winter time"), None: ""}[when.summer_time],
        {True: _("in Ramadan"), False: _("outside Ramadan"), None: ""}[when.ramadan],
    )


def from_to(first: str, last: str) -> str:
    """A period between two written dates, either of which may be empty."""
    if not first and not last:
        return ""
    dates = {"first": first, "last": last}
    if first == last:
        # Translators: "first" is a date.
        return _("on %(first)s") % dates
    if first and last:
        return _("from %(first)s to %(last)s") % dates
    return (_("from %(first)s") if first else _("until %(last)s")) % dates


def minutes_text(minutes: int) -> str:
    return ngettext("%(count)s minute", "%(count)s minutes", minutes) % {"count": minutes}


def _at(at: time, hours: int) -> str:
    return _("at %(time)s") % {"time": clock_text(at, hours)}


def _start(rule: Rule, hours: int) -> str:
    if rule.at is not None:
        return _at(rule.at, hours)
    if rule.before_sunrise is not None:
        return _("%(minutes)s before sunrise") % {"minutes": minutes_text(rule.before_sunrise)}
    if rule.before_iqamah is not None:
        return _("%(minutes)s before the iqamah") % {"minutes": minutes_text(rule.before_iqamah)}
    if rule.with_dhuhr:
        return _("together with Dhuhr")
    if rule.by_date:
        return _by_date(rule.by_date, hours, whole_year=not (rule.when and rule.when.first))
    if rule.hanafi:
        minutes = minutes_text(rule.after or 0)
        return _("%(minutes)s after the Hanafi Asr begins") % {"minutes": minutes}
    return _("together with Maghrib") if rule.with_maghrib else _after(rule.after or 0)


def _after(minutes: int) -> str:
    if not minutes:
        return _("as soon as it begins")
    return _("%(minutes)s after it begins") % {"minutes": minutes_text(minutes)}


def _by_date(by_date: ByDate, hours: int, *, whole_year: bool) -> str:
    changes = by_date.changes
    if not whole_year:
        return _("your timetable’s own times")
    if len(changes) > 1 and changes[0][1] == changes[-1][1]:
        changes = changes[1:]  # the year's last time runs on into its first days
    if len(changes) > MAX_LISTED_CHANGES:
        return _("your timetable’s own times for each time of year")
    return clauses(*(_change(day, given, hours) for day, given in changes))


def _change(day: date, given: time | int, hours: int) -> str:
    """One change of a rule by date: "at 13:30 from 1 April"."""
    when = _at(given, hours) if isinstance(given, time) else _after(given)
    # Translators: "when" is, for example, "at 13:30" or "10 minutes after it begins".
    return _("%(when)s from %(date)s") % {"when": when, "date": dated(day, "j F")}


def _rounding(step: int | None, *, down: bool = False) -> str:
    if step is None:
        return ""
    if step == 15:
        return _("down to the quarter hour") if down else _("up to the next quarter hour")
    if step == 30:
        return _("down to the half hour") if down else _("up to the next half hour")
    text = _("rounded down to %(minutes)s") if down else _("up to the next %(minutes)s")
    return text % {"minutes": minutes_text(step)}


def _holding(hold: Hold) -> str:
    if hold.weekday is None:
        text = ngettext(
            "changing on day %(days)s of the month",
            "changing on days %(days)s of the month",
            len(hold.days),
        )
        return text % {"days": listed(sorted(hold.days))}
    weeks = hold.weeks or 1
    if weeks == 1:
        # Translators: "days" is, for example, "Fridays".
        return _("changing on %(days)s") % {"days": EVERY[hold.weekday]}
    text = ngettext(
        "changing on %(weekday)s every %(count)s week",
        "changing on %(weekday)s every %(count)s weeks",
        weeks,
    )
    return text % {"weekday": WEEKDAYS[hold.weekday.number], "count": weeks}


def _between(first: date | MonthDay | None, last: date | MonthDay | None) -> str:
    # A yearly bound left out is the year's own end.
    if isinstance(first or last, MonthDay):
        first, last = first or MonthDay(1, 1), last or MonthDay(12, 31)
    return from_to(_bound(first) if first else "", _bound(last) if last else "")


def _bound(bound: date | MonthDay) -> str:
    if isinstance(bound, MonthDay):
        return dated(date(LEAP_YEAR, bound.month, bound.day), "j F")
    return dated(bound, "j F Y")
