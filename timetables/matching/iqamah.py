"""The rules that carry one iqamah or adhan column on.

Days that move from year to year, as Fridays and Ramadan do, get rules of their own. The other days
get a plain rule where it predicts as well as repeating the table would, and otherwise its times.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.iqamah import Prayer, Rule, Weekday, When
from engine.terms import Flags
from timetables.matching.by_date import find_by_date
from timetables.matching.column import Column
from timetables.matching.curves import gaps_in
from timetables.matching.plain_rules import PlainRules, find_plain_rules
from timetables.matching.scores import MOST_OF_A_YEAR
from timetables.matching.shapes import USUAL_WAIT

_RAMADAN = When(ramadan=True)
_MIN_GROUP_DAYS = 3
_MIN_ORDINARY_DAYS = 5
# A mosque makes each change on another day next year, and a repeat then misses about this many
# days for each. The figure is nearly nothing where it uses one table every year.
_DRIFT_DAYS = 0.5
_WEEKLY_DRIFT_DAYS = 1.2
_REUSED_DRIFT_DAYS = 0.1
# A plain rule is easier to read and to change, which is worth this share of the days.
_PLAINNESS = 0.01
# Held-out weeks of a shorter table are too few to judge by, and its repeat serves only a season.
_SHORT_TABLE_DAYS = 120
_SHORT_TABLE_SHARE = 0.9
# A mosque's sighting may differ from the calendar, so the days next to Ramadan teach nothing.
_SIGHTING_DAYS = 1
_BESIDE_DAYS = 21
# A clear miss is twice the usual one and a little more. Where the usual rule is itself unsure, it
# is also most of a step between the table's rounded times.
_CLEAR_MINUTES = 0.5
_SURE_SHARE = 0.9
_CLEAR_STEPS = 0.75
_FRIDAY, _SATURDAY, _SUNDAY = list(Weekday)[-3:]
_WEEKDAY_GROUPS = (
    *((day,) for day in Weekday),
    *((_SATURDAY, _SUNDAY), (_FRIDAY, _SATURDAY), (_FRIDAY, _SATURDAY, _SUNDAY)),
)
# Rounding alone puts a day this far outside its neighbours' times.
_OUT_OF_LINE_MINUTES = 2
_OUT_OF_LINE_SHARE = 0.25
_MIN_JOINED_DAYS = 7
_MAX_ZIGZAG_MINUTES = 5  # which rounding to five minutes makes


def find_rules(column: Column, *, reused: bool = False) -> list[Rule]:
    """`reused` says that the mosque prints the same table every year."""
    joined = _joined_to_maghrib(column)
    known = column.known & ~column.scope(joined[0].when) if joined else column.known
    if known.sum() < _MIN_ORDINARY_DAYS <= column.known.sum():
        # A summer sheet does not say that the prayers are joined all year.
        return [Rule(column.prayer, after=USUAL_WAIT), *joined]
    weekdays = _special_weekdays(column, known)
    weekly = known & column.scope(weekdays) if weekdays else np.zeros_like(known)
    ordinary = known & ~weekly

    ramadan, plain = _ramadan(column, ordinary)
    if ramadan:
        ordinary &= ~_around_ramadan(column)
    rules = _plain_or_repeated(column, ordinary, plain, None, reused=reused)
    exceptions = ramadan
    if weekdays:
        both = weekly & column.scope(_RAMADAN)
        as_in_ramadan = ramadan and both.any() and column.share_right(ramadan, both) > 0.5
        if as_in_ramadan and (weekly & ~both).any():
            weekly &= ~both
        plain = find_plain_rules(column, weekly, weekdays)
        found = _plain_or_repeated(column, weekly, plain, weekdays, reused=reused)
        exceptions = [*found, *ramadan] if as_in_ramadan else [*ramadan, *found]
    return _confirmed_where_early(column, [*rules, *exceptions, *joined])


def find_ramadan_rules(column: Column) -> list[Rule]:
    """The rules of a Ramadan sheet, which says nothing about the other months."""
    found = find_plain_rules(column, column.known & column.scope(_RAMADAN), _RAMADAN)
    return _confirmed_where_early(column, found.rules)


def early_days(column: Column) -> Flags:
    """The days on which Isha is prayed before it begins, other than together with Maghrib."""
    early = column.known & (column.seen < column.begins) & column.is_isha_iqamah
    return np.asarray(early & (column.seen > column.times["iqamah_maghrib"]))


def _plain_or_repeated(
    column: Column, on: Flags, plain: PlainRules, when: When | None, *, reused: bool
) -> list[Rule]:
    repeated = find_by_date(column, on, column.given_by(plain.rules), when)
    assert repeated.by_date
    changes = len(repeated.by_date.changes) - 1
    partial = bool(repeated.when and repeated.when.first)
    rules = [*plain.rules, repeated] if partial else [repeated]
    right = column.share_right(rules, on)
    if column.known.sum() < _SHORT_TABLE_DAYS:
        plain_will_do = column.share_right(plain.rules, on) >= min(right, _SHORT_TABLE_SHARE)
    else:
        drift = (
            _WEEKLY_DRIFT_DAYS if repeated.hold else _REUSED_DRIFT_DAYS if reused else _DRIFT_DAYS
        )
        plain_will_do = plain.held_out + _PLAINNESS >= right - changes * drift / column.year.sum()
    # A column that zigzags from day to day follows nothing, and is not worth repeating.
    daily = on[2:] & on[1:-1] & on[:-2]
    zigzags = np.abs(np.diff(column.seen, 2))[daily] > _MAX_ZIGZAG_MINUTES
    erratic = zigzags.sum() * 2 > daily.sum()
    return plain.rules if plain_will_do or erratic else rules


def _ramadan(column: Column, on: Flags) -> tuple[list[Rule], PlainRules]:
    """Ramadan's rules, if its times are its own, and the plain rules of the days that remain.

    They are its own where the other months' rules miss them clearly, and its rule misses the weeks
    on either side as clearly. Any thirty days fit some rule of their own, which proves nothing.
    """
    inside, outside = on & column.scope(_RAMADAN), on & ~_around_ramadan(column)
    if inside.sum() >= _MIN_GROUP_DAYS and outside.sum() >= _MIN_ORDINARY_DAYS:
        usual = find_plain_rules(column, outside)
        miss = _mean_miss(column, usual.rules, inside)
        beside = outside & _around_ramadan(column, _BESIDE_DAYS)
        beside = beside if beside.sum() >= _MIN_ORDINARY_DAYS else outside
        clearly = 2 * _mean_miss(column, usual.rules, outside) + _CLEAR_MINUTES
        if usual.held_out < _SURE_SHARE:
            clearly = max(clearly, _CLEAR_STEPS * column.grain(outside))
        if miss > clearly:
            rules = find_plain_rules(column, inside, _RAMADAN).rules
            always = [replace(r, when=replace(r.when or _RAMADAN, ramadan=None)) for r in rules]
            own_miss = 2 * _mean_miss(column, rules, inside)
            if own_miss < miss and _mean_miss(column, always, beside) > max(own_miss, clearly / 2):
                return rules, usual
    return [], find_plain_rules(column, on)


def _mean_miss(column: Column, rules: Sequence[Rule], on: Flags) -> float:
    """In minutes, without the worst tenth of the days, where the table's slips are."""
    misses = np.sort(np.abs(column.given_by(rules)[on] - column.seen[on]))
    return float(misses[: len(misses) - len(misses) // 10].mean())


def _around_ramadan(column: Column, days: int = _SIGHTING_DAYS) -> Flags:
    reach = np.ones(2 * days + 1)
    return np.convolve(column.scope(_RAMADAN), reach, "same") > 0


def _special_weekdays(column: Column, known: Flags) -> When | None:
    """The weekdays whose times lie outside those of the days before and after them, if any do."""
    found = []
    for weekdays in _WEEKDAY_GROUPS:
        when = When(weekdays=weekdays)
        inside = np.flatnonzero(known & column.scope(when))
        others = np.flatnonzero(known & ~column.scope(when))
        if len(others) < _MIN_ORDINARY_DAYS or not len(inside):
            continue
        after = others.searchsorted(inside)
        neighbours = others.take([after - 1, after], mode="clip")
        between = np.isin(neighbours[1] - neighbours[0], range(2, len(weekdays) + 2))
        around = column.seen[neighbours]
        seen = column.seen[inside]
        outside = np.maximum(around.min(axis=0) - seen, seen - around.max(axis=0))
        count = int((between & (outside > _OUT_OF_LINE_MINUTES)).sum())
        if count >= max(_MIN_GROUP_DAYS, _OUT_OF_LINE_SHARE * len(inside)):
            # A further weekday must bring its own share of such days.
            found.append((count - _OUT_OF_LINE_SHARE * len(inside), when))
    return max(found, key=lambda each: each[0])[1] if found else None


def _joined_to_maghrib(column: Column) -> list[Rule]:
    """The rule for a season in which Isha is prayed together with Maghrib, if there is one."""
    year = np.flatnonzero(column.year & column.known)
    apart = (column.seen != column.times["iqamah_maghrib"])[year]
    season = year[max(gaps_in(apart), key=len, default=year[:0])] if apart.any() else year
    if not column.is_isha_iqamah or not _MIN_JOINED_DAYS <= len(season) < MOST_OF_A_YEAR:
        return []
    return [Rule(Prayer.ISHA, with_maghrib=True, when=When(*column.month_days_of(season)))]


def _confirmed_where_early(column: Column, rules: list[Rule]) -> list[Rule]:
    """With `before_begins` on the rules that need it to give the table's early times."""
    early = early_days(column) & column.may_be_early
    for position, rule in enumerate(rules if early.any() else ()):
        tried = [*rules[:position], replace(rule, before_begins=True), *rules[position + 1 :]]
        if column.share_right(tried, early) > column.share_right(rules, early):
            rules = tried
    return rules
