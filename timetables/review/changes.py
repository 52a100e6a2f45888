"""What differs between two plans, in sentences: "Isha is later on 94 days, by up to 25 minutes"."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from math import ceil

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine import TIMES
from engine.hijri import RAMADAN
from engine.iqamah import PRAYERS, Eid
from engine.terms import Flags, Floats
from mosques.plan import Plan
from timetables.build import BEGINS, Source
from timetables.build.names import ADHANS, IQAMAHS, JOINS, SUHOOR
from timetables.review.outlook import YEAR_AHEAD, Outlook, on_any, padded
from timetables.wording import HIJRI_MONTHS, NAMES
from timetables.wording.joining import listed
from timetables.wording.phrases import dates_text, short_date_text, time_name
from timetables.wording.sentences import minutes_text

# Times that go unmentioned where they only move with those that they are measured from.
_FOLLOWS = {"imsak": ["fajr", SUHOOR], "duha": ["fajr", "sunrise"], "sunset": ["maghrib"]}
_NIGHT = [name for name in TIMES if name not in BEGINS]


@dataclass(frozen=True)
class Change:
    """`str(change)` is its sentence."""

    text: str
    dates: tuple[date, ...] = ()
    hidden: bool = False  # it says that uploaded or typed times keep a change from showing

    def __str__(self) -> str:
        return self.text

    @property
    def when(self) -> str:
        return dates_text(self.dates) if len(self.dates) < YEAR_AHEAD else ""


def compare(before: Plan, after: Plan, first: date, days: int = YEAR_AHEAD) -> list[Change]:
    """What moves on the wall clock, from `first` on. Empty if no published time or date does."""
    return compare_outlooks(Outlook.of(before, first, days), Outlook.of(after, first, days))


def compare_outlooks(old: Outlook, new: Outlook) -> list[Change]:
    return [*_hijri(old, new), *_daily(old, new), *_occasions(old, new), *_hidden(old, new)]


def _daily(old: Outlook, new: Outlook) -> Iterator[Change]:
    for name in BEGINS:
        if name in _FOLLOWS and not _moves_alone(old, new, [name], _FOLLOWS[name]).any():
            continue
        rows = [SUHOOR] * (name == "fajr") + [name]
        rows += [f"adhan_{name}", f"iqamah_{name}"] * (name in PRAYERS)
        cancelled = new.cancelled(name) & ~old.cancelled(name)
        combined = new.combined(name) & ~old.combined(name)
        for row in rows:
            if _is_worth_telling(old, new, row, name):
                was, now = old.clock(old[row]), new.clock(new[row])
                if row in (*ADHANS, *IQAMAHS):
                    now = np.where(cancelled | combined, was, now)
                yield from _moves(time_name(row), was, now, new)
        yield from _not_held(name, cancelled, new)
        yield from _combined(name, combined, new)
    if dates := new.dates_of(_moves_alone(old, new, _NIGHT, ["fajr", "sunrise", "sunset"])):
        yield Change(_("The middle or the thirds of the night move."), dates)


def _not_held(name: str, where: Flags, outlook: Outlook) -> Iterator[Change]:
    if dates := outlook.dates_of(where):
        text = ngettext(
            "%(name)s is not held on %(count)s day.",
            "%(name)s is not held on %(count)s days.",
            len(dates),
        )
        yield Change(text % {"name": NAMES[name], "count": len(dates)}, dates)


def _combined(name: str, where: Flags, outlook: Outlook) -> Iterator[Change]:
    if dates := outlook.dates_of(where):
        text = ngettext(
            "%(name)s is combined with %(other)s on %(count)s day.",
            "%(name)s is combined with %(other)s on %(count)s days.",
            len(dates),
        )
        values = {"name": NAMES[name], "other": NAMES[JOINS[name]], "count": len(dates)}
        yield Change(text % values, dates)


def _is_worth_telling(old: Outlook, new: Outlook, row: str, beginning: str) -> bool:
    """Return False for an adhan or an end of suhoor that only moves with its beginning."""
    if row not in (*ADHANS, SUHOOR):
        return True
    is_own = _unequal(old[row], old[beginning]) | _unequal(new[row], new[beginning])
    return bool((is_own & _differs(old, new, row)).any())


def _moves_alone(old: Outlook, new: Outlook, names: list[str], origins: list[str]) -> Flags:
    moved, explained = (
        np.any([_differs(old, new, name) for name in group], axis=0) for group in (names, origins)
    )
    # A night also ends on the next morning.
    return np.asarray(moved & ~explained & ~np.append(explained[1:], explained.any()))


def _occasions(old: Outlook, new: Outlook) -> Iterator[Change]:
    off = {name: new.cancelled(name) & ~old.cancelled(name) for name in ("jumuah", "taraweeh")}
    was, now = _congregations(old.clock(old.jumuah), new.clock(new.jumuah))
    parts = [_("Jumu’ah khutbah"), time_name("iqamah_jumuah")]
    yield from _congregation_moves(parts, was, np.where(off["jumuah"], was, now), new)
    was, now = _congregations(old.clock(old.eid)[:, None], new.clock(new.eid)[:, None])
    yield from _congregation_moves([_("Eid prayer")], was, now, new)
    was, now = old.clock(old["taraweeh"]), new.clock(new["taraweeh"])
    yield from _moves(time_name("taraweeh"), was, np.where(off["taraweeh"], was, now), new)
    for name, where in off.items():
        yield from _not_held(name, where, new)


def _congregations(was: Floats, now: Floats) -> tuple[Floats, Floats]:
    """Both with as many congregations, and each day's in the order in which they start."""

    def in_order(clocks: Floats) -> Floats:
        clocks = padded(clocks, max(len(was), len(now), 1))
        order = np.argsort(np.fmin.reduce(clocks, axis=1, keepdims=True), axis=0)
        return np.take_along_axis(clocks, order, axis=0)

    return in_order(was), in_order(now)


def _congregation_moves(
    parts: list[str], was: Floats, now: Floats, outlook: Outlook
) -> Iterator[Change]:
    held_was, held_now = ((~np.isnan(clocks)).any(axis=1).sum(axis=0) for clocks in (was, now))
    name = parts[0] if len(parts) == 1 else str(NAMES["jumuah"])
    yield from _comings_and_goings(name, held_now > held_was, held_now < held_was, outlook)
    same = held_was == held_now
    for row, part in enumerate(parts):
        before, after = (np.where(same, clocks[:, row], np.nan) for clocks in (was, now))
        yield from _moves(part, before, after, outlook)


def _moves(name: str, was: Floats, now: Floats, outlook: Outlook) -> Iterator[Change]:
    """`was` and `now` may have a row for each of several congregations."""
    was, now = np.atleast_2d(was, now)
    for sign in (1, -1):
        seconds = (now - was) * sign
        if dates := outlook.dates_of(on_any(seconds > 0)):
            moved = seconds[seconds > 0]
            minutes = {"minutes": minutes_text(ceil(moved.max() / 60))}
            exact = moved.min() == moved.max() and moved.max() % 60 == 0
            by = (_("by %(minutes)s") if exact else _("by up to %(minutes)s")) % minutes
            text = _later(len(dates)) if sign > 0 else _earlier(len(dates))
            yield Change(text % {"name": name, "count": len(dates), "by": by}, dates)
    came, went = np.isnan(was) & ~np.isnan(now), ~np.isnan(was) & np.isnan(now)
    yield from _comings_and_goings(name, on_any(came), on_any(went), outlook)


def _later(count: int) -> str:
    # Translators: "by" is, for example, "by up to 25 minutes".
    return ngettext(
        "%(name)s is later on %(count)s day, %(by)s.",
        "%(name)s is later on %(count)s days, %(by)s.",
        count,
    )


def _earlier(count: int) -> str:
    return ngettext(
        "%(name)s is earlier on %(count)s day, %(by)s.",
        "%(name)s is earlier on %(count)s days, %(by)s.",
        count,
    )


def _comings_and_goings(name: str, came: Flags, went: Flags, outlook: Outlook) -> Iterator[Change]:
    if dates := outlook.dates_of(came):
        text = ngettext(
            "%(name)s is added on %(count)s day.",
            "%(name)s is added on %(count)s days.",
            len(dates),
        )
        yield Change(text % {"name": name, "count": len(dates)}, dates)
    if dates := outlook.dates_of(went):
        text = ngettext(
            "%(name)s is removed on %(count)s day.",
            "%(name)s is removed on %(count)s days.",
            len(dates),
        )
        yield Change(text % {"name": name, "count": len(dates)}, dates)


def _hijri(old: Outlook, new: Outlook) -> Iterator[Change]:
    dates = new.dates_of((old.hijri != new.hijri).any(axis=0))
    if not dates:
        return
    text = ngettext(
        "The Hijri date changes on %(count)s day.",
        "The Hijri date changes on %(count)s days.",
        len(dates),
    )
    yield Change(text % {"count": len(dates)}, dates)
    landmarks = {(RAMADAN, 1): HIJRI_MONTHS[RAMADAN - 1]}
    landmarks |= {eid.hijri_month_and_day: NAMES[eid] for eid in Eid}
    for (month, day), name in landmarks.items():
        was, now = (o.dates_of((o.hijri[1] == month) & (o.hijri[2] == day)) for o in (old, new))
        for then, moved in ((a, b) for a in was for b in now if 0 < abs((a - b).days) < 30):
            values = {"name": name, "new": short_date_text(moved), "old": short_date_text(then)}
            # Translators: "name" is Ramadan or an Eid; "new" and "old" are dates.
            yield Change(_("%(name)s begins on %(new)s instead of %(old)s.") % values)


def _hidden(old: Outlook, new: Outlook) -> Iterator[Change]:
    if not (new.plan.own_times or new.plan.tables or new.plan.curves):
        return
    beneath = _beneath(old, new)
    blocked = {
        name: np.any([_differs(*pair, name) for pair in beneath], axis=0)
        & ~_differs(old, new, name)
        for name in (*BEGINS, SUHOOR, *ADHANS, *IQAMAHS, "jumuah")
    }
    for source in (Source.TABLE, Source.OWN):
        hidden = {name: where & new.comes_from(name, source) for name, where in blocked.items()}
        if names := [time_name(name) for name, where in hidden.items() if where.any()]:
            dates = new.dates_of(np.any(list(hidden.values()), axis=0))
            text = _hiding(source, len(dates)) % {"names": listed(names), "count": len(dates)}
            yield Change(text, dates, hidden=True)


def _beneath(old: Outlook, new: Outlook) -> list[tuple[Outlook, Outlook]]:
    """Both plans without their typed times, then without their tables too, where they differ."""
    untyped = [replace(outlook.plan, own_times={}) for outlook in (old, new)]
    # Curves that are themselves the change hide nothing.
    same_curves = old.plan.curves == new.plan.curves
    bare = [replace(plan, tables=(), curves={} if same_curves else plan.curves) for plan in untyped]
    return [
        (Outlook.of(was, new.first, len(new)), Outlook.of(now, new.first, len(new)))
        for was, now in ([untyped] if untyped == bare else [untyped, bare])
        if was != now
    ]


def _hiding(source: Source, count: int) -> str:
    if source is Source.OWN:
        return ngettext(
            "Times typed by hand hide this change to %(names)s on %(count)s day.",
            "Times typed by hand hide this change to %(names)s on %(count)s days.",
            count,
        )
    return ngettext(
        "Your uploaded table hides this change to %(names)s on %(count)s day.",
        "Your uploaded table hides this change to %(names)s on %(count)s days.",
        count,
    )


def _differs(old: Outlook, new: Outlook, name: str) -> Flags:
    if name == "jumuah":
        was, now = _congregations(old.clock(old.jumuah), new.clock(new.jumuah))
        return on_any(_unequal(was, now))
    return _unequal(old.clock(old[name]), new.clock(new[name]))


def _unequal(was: Floats, now: Floats) -> Flags:
    return np.asarray((was != now) & ~(np.isnan(was) & np.isnan(now)))
