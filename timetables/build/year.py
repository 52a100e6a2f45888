"""A built year as arrays with one column a day, its days, and its compact stored form."""

import calendar
import struct
import zlib
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, tzinfo
from functools import lru_cache
from itertools import repeat
from math import isnan
from typing import Self

import numpy as np
from numpy.typing import NDArray

from engine import TIMES, Estimate, HijriDate, Reason
from engine.iqamah import PRAYERS
from engine.iqamah.occasions import EIDS_BY_MONTH_AND_DAY
from engine.terms import Flags, Floats, utc_midnights
from engine.zones import get_zone, local_times
from timetables.build.day import BEGINS, Day, EidTimes, EventTime, JumuahTimes, Source, Time
from timetables.build.names import ADHANS, SUHOOR
from timetables.build.names import IQAMAHS as IQAMAHS
from timetables.build.particulars import Particulars

ROWS = {name: row for row, name in enumerate((*TIMES, *IQAMAHS, "taraweeh", *ADHANS, SUHOOR))}
SOURCE_CODES = {source: code for code, source in enumerate(Source)}

# The layers of `Year.notes`. Zero means none; a rule is kept as its position plus one.
SOURCE, ESTIMATE, REASON, RULE, RAISED = range(5)
NOTES_SHAPE = (5, len(ROWS))

# A day's begins, iqamah, night, sunnah, adhan and fast: the row behind each of their keys.
_GROUPS = (
    {name: name for name in BEGINS},
    dict(zip(PRAYERS, IQAMAHS, strict=True)),
    {name: name for name in ("first_third", "midnight", "last_third")},
    {name: f"sunnah_{name}" for name in ("middle", "last_third")},
    dict(zip(PRAYERS, ADHANS, strict=True)),
    {SUHOOR: SUHOOR, "iftar": "maghrib"},
)

Details = dict[str, dict[str, str]]  # who leads and where, by the row of a congregation

_hijri_date = lru_cache(maxsize=2048)(HijriDate)  # which is slow to check its numbers
_SOURCES = np.array(list(Source), dtype=object)
_ESTIMATES = np.array([None, *Estimate], dtype=object)
_REASONS = np.array([None, *Reason], dtype=object)
_HEADER = struct.Struct("<HHI")
_UNDEFINED = -(2**29)


@dataclass(frozen=True, eq=False)
class Year:
    """Times are whole Unix seconds, and NaN where there is none."""

    year: int
    timezone: str
    times: Floats  # (ROWS, days)
    notes: NDArray[np.int16]  # (layers, ROWS, days)
    hijri: NDArray[np.int16]  # (3, days)
    jumuah: Floats  # (congregations, khutbah and iqamah, days)
    eid: Floats  # (congregations, days)
    hijri_forecast: Flags | None = None  # (days); None where no day is a forecast
    particulars: Particulars = field(default_factory=Particulars)

    def __getitem__(self, name: str) -> Floats:
        """A whole year of one time, such as `fajr`, `sunnah_middle` or `iqamah_isha`."""
        return self.times[ROWS[name]]

    @property
    def first(self) -> date:
        return date(self.year, 1, 1)

    def days(self, first: date = date.min, last: date = date.max) -> list[Day]:
        """Those of the days from `first` to `last` that lie in this year."""
        start = max((first - self.first).days, 0)
        stop = min((last - self.first).days + 1, self.times.shape[1])
        if stop <= start:
            return []
        times, zone = self._times(slice(start, stop)), get_zone(self.timezone)
        # For each group, a dictionary a day.
        groups = [
            map(dict, map(zip, repeat(group), zip(*map(times.get, group.values()), strict=True)))
            for group in _GROUPS
        ]
        numbers = (self.hijri.T, self.jumuah.transpose(2, 0, 1), self.eid.T)
        by_day = [rows[start:stop].tolist() for rows in numbers]
        columns = range(start, stop)
        return list(map(self._day, columns, repeat(zone), *by_day, times["taraweeh"], *groups))

    def pack(self) -> bytes:
        """Return a few kB: each time as its difference from the day before, the rest as runs."""
        days = self.times.shape[1]
        instants = np.concatenate([self.times, self.jumuah.reshape(-1, days), self.eid])
        seconds = np.where(np.isnan(instants), _UNDEFINED, instants - _midnights(self.year))
        steps = seconds.astype("<i4")
        steps[:, 1:] = np.diff(steps)
        forecast = np.zeros(days) if self.hijri_forecast is None else self.hijri_forecast
        small = [rows.astype("<i2").ravel() for rows in (self.hijri, forecast, self.notes)]
        runs = _runs(np.concatenate(small))
        header = _HEADER.pack(len(self.jumuah), len(self.eid), runs.shape[1])
        return header + zlib.compress(steps.tobytes() + runs.tobytes() + self.particulars.pack(), 1)

    @classmethod
    def unpack(cls, year: int, timezone: str, packed: bytes) -> Self:
        jumuahs, eids, run_count = _HEADER.unpack_from(packed)
        raw = zlib.decompress(packed[_HEADER.size :])
        midnights = _midnights(year)
        days = len(midnights)
        steps = np.frombuffer(raw, "<i4", (len(ROWS) + 2 * jumuahs + eids) * days)
        seconds = steps.reshape(-1, days).cumsum(axis=1, dtype=np.int32)
        instants = seconds + midnights
        instants[seconds == _UNDEFINED] = np.nan
        first_eid = len(ROWS) + 2 * jumuahs
        times, eid = instants[: len(ROWS)], instants[first_eid:]
        jumuah = instants[len(ROWS) : first_eid].reshape(-1, 2, days)
        runs = np.frombuffer(raw, "<i4", 2 * run_count, steps.nbytes).reshape(2, -1)
        small = runs[0].astype(np.int16).repeat(runs[1]).reshape(-1, days)
        notes = small[4:].reshape(*NOTES_SHAPE, days)
        particulars = Particulars.unpack(raw[steps.nbytes + runs.nbytes :])
        return cls(year, timezone, times, notes, small[:3], jumuah, eid, small[3] == 1, particulars)

    def _times(self, columns: slice) -> dict[str, list[Time]]:
        """Each time on some days. Equal rows, as most adhans and beginnings are, are made once."""
        instants, notes = self.times[:, columns], self.notes[..., columns]
        firsts: dict[bytes, int] = {}
        contents = np.concatenate([instants, *notes], axis=1)
        origins = [firsts.setdefault(each.tobytes(), row) for row, each in enumerate(contents)]
        rows, days = list(firsts.values()), instants.shape[1]
        ats = local_times(self.timezone, instants[rows].ravel())
        fields = zip(ats, *_meanings(notes[:, rows].reshape(len(notes), -1)), strict=True)
        made = list(map(tuple.__new__, repeat(Time), fields))  # twice as quick as `Time()`
        by_row = {row: made[place * days : (place + 1) * days] for place, row in enumerate(rows)}
        return {name: by_row[origin] for name, origin in zip(ROWS, origins, strict=True)}

    def _day(
        self,
        column: int,
        zone: tzinfo,
        hijri_numbers: list[int],
        jumuahs: list[list[float]],
        eids: list[float],
        taraweeh: Time,
        *groups: dict[str, Time],
    ) -> Day:
        begins, iqamah, night, sunnah, adhan, fast = groups
        hijri = _hijri_date(*hijri_numbers)
        particular = self.particulars.days.get(column, {})
        events = particular.get("events")
        return Day(
            date=self.first + timedelta(column),
            hijri=hijri,
            begins=begins,
            iqamah=iqamah,
            night=night,
            sunnah=sunnah,
            jumuah=_jumuahs(jumuahs, zone, particular.get("jumuah", {})),
            eid=_eid_prayers(eids, hijri, zone, particular.get("eid", {})),
            taraweeh=taraweeh.at,
            hijri_forecast=self.hijri_forecast is not None and bool(self.hijri_forecast[column]),
            adhan=adhan,
            fast=fast,
            cancelled=tuple(particular.get("cancelled", ())),
            events=self._events(events, zone) if events else (),
        )

    def _events(self, events: list[list[int]], zone: tzinfo) -> tuple[EventTime, ...]:
        return tuple(
            EventTime(datetime.fromtimestamp(instant, zone), **self.particulars.events[position])
            for position, instant in sorted(events, key=lambda event: event[1])
        )


def _jumuahs(rows: list[list[float]], zone: tzinfo, details: Details) -> tuple[JumuahTimes, ...]:
    held = [
        JumuahTimes(_local(khutbah, zone), _local(iqamah, zone), **details.get(str(row), {}))
        for row, (khutbah, iqamah) in enumerate(rows)
        if not (isnan(khutbah) and isnan(iqamah))
    ]
    return tuple(sorted(held, key=lambda each: each.starts)) if held else ()


def _eid_prayers(
    instants: list[float], hijri: HijriDate, zone: tzinfo, details: Details
) -> tuple[EidTimes, ...]:
    if not (eid := EIDS_BY_MONTH_AND_DAY.get((hijri.month, hijri.day))):
        return ()
    held = {
        EidTimes(eid, at, **details.get(str(row), {})): None
        for row, instant in enumerate(instants)
        if (at := _local(instant, zone))
    }
    return tuple(sorted(held, key=lambda each: each.at))


def _local(instant: float, zone: tzinfo) -> datetime | None:
    return None if isnan(instant) else datetime.fromtimestamp(instant, zone)


def _meanings(notes: NDArray[np.int16]) -> list[list[object]]:
    """Return, for each field of a `Time` that follows `at`, its values in these times."""
    rules = np.array([None, *range(notes[RULE].max())], dtype=object)
    fields = (_SOURCES[notes[SOURCE]], _ESTIMATES[notes[ESTIMATE]], _REASONS[notes[REASON]])
    return [values.tolist() for values in (*fields, rules[notes[RULE]], notes[RAISED] != 0)]


def _runs(values: NDArray[np.int16]) -> NDArray[np.int32]:
    """Return the value of each run of equal values, and below it the run's length."""
    ends = np.append(np.flatnonzero(values[1:] != values[:-1]), len(values) - 1)
    return np.array([values[ends], np.diff(ends, prepend=-1)], dtype="<i4")


@lru_cache(maxsize=8)
def _midnights(year: int) -> Floats:
    return utc_midnights(date(year, 1, 1), 365 + calendar.isleap(year))
