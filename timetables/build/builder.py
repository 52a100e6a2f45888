"""`build_year`: a day's own entry wins, then an uploaded table, then rules and calculation."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date, timedelta

import numpy as np

from engine import FIRST_DATE, LAST_DATE, TIMES, InvalidInput, calculate
from engine.iqamah import PRAYERS, LocalDays, Rule, Weekday, schedule
from engine.iqamah.rules import LONGEST_HOLD_DAYS
from engine.iqamah.schedule import HANAFI_ASR, congregation
from engine.terms import Flags, Floats, SuhoorEnd
from mosques.plan import Plan
from timetables.build.day import Day, Source
from timetables.build.given import Given, given_times
from timetables.build.hanafi import hanafi_asr
from timetables.build.names import JOINS, SUHOOR
from timetables.build.occasions import Occasions
from timetables.build.particulars import ParticularsDraft
from timetables.build.year import (
    ESTIMATE,
    NOTES_SHAPE,
    RAISED,
    REASON,
    ROWS,
    RULE,
    SOURCE,
    SOURCE_CODES,
    Year,
)

# A build looks a little beyond its year.
FIRST_YEAR = FIRST_DATE.year + 1
LAST_YEAR = LAST_DATE.year - 1

_GIVEN_CODES = [code for source, code in SOURCE_CODES.items() if source.is_given]


def build_year(plan: Plan, year: int) -> Year:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise InvalidInput("year", f"must be from {FIRST_YEAR} to {LAST_YEAR}, not {year}")
    # The last night ends in the next year, and a held iqamah's period may cross either New Year.
    spare = LONGEST_HOLD_DAYS if any(rule.hold for rule in (*plan.rules, *plan.adhan)) else 1
    draft = _Draft(plan, date(year, 1, 1) - timedelta(spare), date(year, 12, 31) + timedelta(spare))
    draft.take_given_begins()
    draft.set_iqamahs()
    draft.set_taraweeh()
    particulars = ParticularsDraft(spare, len(draft.days))
    draft.cancel(particulars)
    draft.set_adhans()
    draft.set_suhoor()
    occasions = Occasions(plan, draft.days, draft.rows, draft.given, particulars)
    inside = np.s_[..., spare:-spare]
    return Year(
        year,
        plan.location.timezone,
        times=draft.times[inside],
        notes=draft.notes[inside],
        hijri=draft.days.hijri[inside].astype(np.int16),
        jumuah=occasions.jumuah[inside],
        eid=occasions.eid[inside],
        hijri_forecast=plan.settings.calendar.forecasts(draft.days.hijri[inside]),
        particulars=particulars.done(),
    )


def build_days(plan: Plan, first: date, last: date) -> list[Day]:
    """Days of a plan that need not be saved, both ends included."""
    years = range(first.year, last.year + 1)
    return [day for year in years for day in build_year(plan, year).days(first, last)]


class _Draft:
    """The arrays of a year while it is being decided."""

    def __init__(self, plan: Plan, first: date, last: date) -> None:
        table = calculate([plan.location], first, last, plan.settings)
        self.plan = plan
        self.days = LocalDays(first, table.noon[0], plan.location.timezone, plan.settings.calendar)
        self.given: Given = given_times(plan, self.days)
        self.times = np.full((len(ROWS), len(self.days)), np.nan)
        self.notes = np.zeros((*NOTES_SHAPE, len(self.days)), dtype=np.int16)
        self.rows = dict(zip(ROWS, self.times, strict=True))
        for name in TIMES:
            self.times[ROWS[name]] = table[name][0]
            self.notes[ESTIMATE, ROWS[name]] = table.estimates(name)[0]
            self.notes[REASON, ROWS[name]] = table.reasons(name)[0]
        self.notes[SOURCE, len(TIMES) :] = SOURCE_CODES[Source.RULE]
        # Changes only times under the rounding `none`, which are published to the second.
        np.round(self.times, out=self.times)

    def take_given_begins(self) -> None:
        """Put in the given times, and move with them those that are measured from them."""
        if self.given.rows.keys().isdisjoint(TIMES):
            return
        for name in TIMES:
            self._take_given(name)
        settings = self.plan.settings
        self._derive("imsak", ["fajr"], lambda fajr: fajr - settings.imsak_minutes * 60)
        if (duha_minutes := settings.duha_minutes) is None:
            self._derive("duha", ["fajr", "sunrise"], lambda fajr, rise: rise + (rise - fajr) / 3)
        else:
            self._derive("duha", ["sunrise"], lambda sunrise: sunrise + duha_minutes * 60)
        sets_late = ~(self.rows["sunset"] <= self.rows["maghrib"])
        self._derive("sunset", ["maghrib"], lambda maghrib: maghrib, only=sets_late)

        night_end = "next_fajr" if settings.resolved.midnight_mode == "jafari" else "next_sunrise"
        for name, end, share in (
            ("first_third", night_end, 1 / 3),
            ("midnight", night_end, 1 / 2),
            ("last_third", night_end, 2 / 3),
            ("sunnah_middle", "next_fajr", 1 / 2),
            ("sunnah_last_third", "next_fajr", 2 / 3),
        ):
            self._derive(name, ["sunset", end], _part_way(share))

    def set_iqamahs(self) -> None:
        origins = self._origins(self.plan.rules)
        for prayer in PRAYERS:
            name = f"iqamah_{prayer}"
            ruled = schedule(
                self.plan.rules, prayer, self.days, origins, self.rows["iqamah_maghrib"]
            )
            self.times[ROWS[name]] = ruled.times
            self.notes[RULE, ROWS[name]] = ruled.rules + 1
            self.notes[RAISED, ROWS[name]] = ruled.raised
            self._take_given(name)
            if columns := self.given.marks["combined"].get(prayer):
                earlier = JOINS[prayer]
                together = congregation(self.rows[earlier], self.rows[f"iqamah_{earlier}"])
                self._type_over(name, columns, together)

    def cancel(self, particulars: ParticularsDraft) -> None:
        """Take their times from the congregations that are not held, and record which those are."""
        possible = {
            "jumuah": self.days.weekdays == Weekday.FRIDAY.number,
            "taraweeh": self.days.ramadan_nights,
        }
        for name in (*PRAYERS, "jumuah", "taraweeh"):
            columns = sorted({*self.given.marks["cancelled"].get(name, ())})
            if columns and name != "jumuah":
                row = f"iqamah_{name}" if name in PRAYERS else name
                self._type_over(row, columns, np.full(len(self.days), np.nan))
            for column in columns:
                if name in PRAYERS or possible[name][column]:
                    particulars.cancel(column, name)

    def set_taraweeh(self) -> None:
        iqamah = self.rows["iqamah_isha"]
        for taraweeh in self.plan.taraweeh:
            times = taraweeh.times(self.days, np.where(np.isnan(iqamah), self.rows["isha"], iqamah))
            np.copyto(self.rows["taraweeh"], times, where=~np.isnan(times))

    def set_adhans(self) -> None:
        """Set each adhan: the beginning, or the mosque's own, kept between that and the iqamah.

        People pray and break their fast at the adhan. The iqamah wins where prayers are combined.
        """
        origins = self._origins(self.plan.adhan)
        for prayer in PRAYERS:
            name, row = f"adhan_{prayer}", ROWS[f"adhan_{prayer}"]
            self._follow(name, prayer)
            is_own = np.zeros(len(self.days), dtype=bool)
            if any(rule.prayer == prayer for rule in self.plan.adhan):
                ruled = schedule(self.plan.adhan, prayer, self.days, origins)
                is_own = ~np.isnan(ruled.times)
                self._replace(name, is_own, ruled.times)
                self.notes[SOURCE, row, is_own] = SOURCE_CODES[Source.RULE]
                self.notes[RULE, row, is_own] = ruled.rules[is_own] + 1
                self.notes[RAISED, row] = ruled.raised
            if given := self.given.rows.get(name):
                self._take_given(name)
                is_own |= ~np.isnan(given.instants)
            if is_own.any():
                asked = self.rows[name]
                kept = np.fmin(np.fmax(asked, self.rows[prayer]), self.rows[f"iqamah_{prayer}"])
                moved = is_own & (np.abs(kept - asked) > 0)
                asked[moved] = kept[moved]
                self.notes[RAISED, row, moved] = 1

    def set_suhoor(self) -> None:
        """End suhoor at Fajr, at Imsak if the mosque so chooses, or at an earlier time it gives."""
        fajr, imsak = self.rows["fajr"], self.rows["imsak"]
        self._follow(SUHOOR, "fajr")
        if self.plan.settings.suhoor_ends is SuhoorEnd.IMSAK:
            self._follow(SUHOOR, "imsak", ~np.isnan(imsak) & ~(imsak > fajr))
        if given := self.given.rows.get(SUHOOR):
            not_earlier = (given.instants >= fajr) & (given.instants != self.rows[SUHOOR])
            self._take_given(SUHOOR, unless=not_earlier)
            self.notes[RAISED, ROWS[SUHOOR]] = given.instants > fajr
            # An Imsak after the end of suhoor would tell people that they may still eat.
            is_given = np.isin(self.notes[SOURCE, ROWS["imsak"]], _GIVEN_CODES)
            self._follow("imsak", SUHOOR, (imsak > self.rows[SUHOOR]) & ~is_given)

    def _origins(self, rules: Sequence[Rule]) -> Mapping[str, Floats]:
        """The times from which these rules may count."""
        if any(rule.hanafi for rule in rules) and self.plan.settings.madhab != "hanafi":
            return self.rows | {HANAFI_ASR: hanafi_asr(self.plan, self.days)}
        return self.rows

    def _type_over(self, name: str, columns: list[int], instants: Floats) -> None:
        where = np.isin(np.arange(len(self.days)), columns)
        self._replace(name, where, instants)
        self.notes[SOURCE, ROWS[name], where] = SOURCE_CODES[Source.OWN]

    def _follow(self, name: str, origin: str, where: Flags | bool = True) -> None:
        """Give a time the instants of another, with its estimates and reasons."""
        notes = self.notes[:, ROWS[origin]].copy()
        not_calculated = notes[SOURCE] != SOURCE_CODES[Source.CALCULATED]
        notes[SOURCE, not_calculated] = SOURCE_CODES[Source.DERIVED]
        np.copyto(self.rows[name], self.rows[origin], where=where)
        np.copyto(self.notes[:, ROWS[name]], notes, where=where)

    def _take_given(self, name: str, unless: Flags | bool = False) -> None:
        if given := self.given.rows.get(name):
            where = ~(np.isnan(given.instants) | unless)
            self._replace(name, where, given.instants)
            self.notes[SOURCE, ROWS[name], where] = given.source_codes[where]

    def _derive(
        self,
        name: str,
        origins: list[str],
        formula: Callable[..., Floats],
        only: Flags | None = None,
    ) -> None:
        """Work a calculated time out again, on the days when one of its origins is not."""
        times, sources, estimates = zip(*map(self._origin, origins), strict=True)
        calculated = SOURCE_CODES[Source.CALCULATED]
        minutes = formula(*times) / 60 + self.plan.settings.adjustments.get(name, 0)
        where = (np.array(sources) != calculated).any(axis=0) & ~np.isnan(minutes)
        where &= self.notes[SOURCE, ROWS[name]] == calculated
        if only is not None:
            where &= only
        self._replace(name, where, np.floor(minutes + 0.5) * 60)
        self.notes[SOURCE, ROWS[name], where] = SOURCE_CODES[Source.DERIVED]
        self.notes[ESTIMATE, ROWS[name], where] = np.max(estimates, axis=0)[where]

    def _origin(self, name: str) -> tuple[np.ndarray, ...]:
        row = ROWS[name.removeprefix("next_")]
        layers = (self.times[row], self.notes[SOURCE, row], self.notes[ESTIMATE, row])
        # The first day comes round to the end, which is a spare day and never published.
        return tuple(np.roll(layer, -1) if name.startswith("next_") else layer for layer in layers)

    def _replace(self, name: str, where: Flags, instants: Floats) -> None:
        self.times[ROWS[name], where] = instants[where]
        self.notes[:, ROWS[name], where] = 0


def _part_way(share: float) -> Callable[[Floats, Floats], Floats]:
    return lambda start, end: start + (end - start) * share
