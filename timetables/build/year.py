"""A built year as arrays with one column a day, its days, and its compact stored form."""

import calendar
import struct
import zlib
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Self

import numpy as np
from numpy.typing import NDArray

from engine import TIMES, Estimate, HijriDate, Reason
from engine.iqamah import PRAYERS, Eid
from engine.terms import DAY, Flags, Floats, day_number
from engine.zones import get_zone
from timetables.build.day import BEGINS, Day, EidTimes, JumuahTimes, Source, Time
from timetables.build.names import ADHANS, SUHOOR
from timetables.build.names import IQAMAHS as IQAMAHS

ROWS = {name: row for row, name in enumerate((*TIMES, *IQAMAHS, "taraweeh", *ADHANS, SUHOOR))}
SOURCE_CODES = {source: code for code, source in enumerate(Source)}

# The layers of `Year.notes`. Zero means none; a rule is kept as its position plus one.
SOURCE, ESTIMATE, REASON, RULE, RAISED = range(5)
NOTES_SHAPE = (5, len(ROWS))

_SOURCES = tuple(Source)
_ESTIMATES = (None, *Estimate)
_REASONS = (None, *Reason)
_HEADER = struct.Struct("<HH")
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
        return [self._day(column) for column in range(start, stop)]

    def pack(self) -> bytes:
        """Each time as its difference from the day before, which compresses to a few kB."""
        days = self.times.shape[1]
        instants = np.concatenate([self.times, self.jumuah.reshape(-1, days), self.eid])
        seconds = np.where(np.isnan(instants), _UNDEFINED, instants - _midnights(self.year))
        steps = seconds.astype("<i4")
        steps[:, 1:] = np.diff(steps)
        forecast = np.zeros(days) if self.hijri_forecast is None else self.hijri_forecast
        small = (self.hijri, forecast, self.notes)
        notes = b"".join(rows.astype("<i2").tobytes() for rows in small)
        header = _HEADER.pack(len(self.jumuah), len(self.eid))
        return header + zlib.compress(steps.tobytes() + notes, 1)

    @classmethod
    def unpack(cls, year: int, timezone: str, packed: bytes) -> Self:
        jumuahs, eids = _HEADER.unpack_from(packed)
        raw = zlib.decompress(packed[_HEADER.size :])
        midnights = _midnights(year)
        days = len(midnights)
        steps = np.frombuffer(raw, "<i4", (len(ROWS) + 2 * jumuahs + eids) * days)
        seconds = steps.reshape(-1, days).cumsum(axis=1)
        instants = np.where(seconds == _UNDEFINED, np.nan, seconds + midnights)
        times, jumuah, eid = np.split(instants, [len(ROWS), len(ROWS) + 2 * jumuahs])
        small = np.frombuffer(raw, "<i2", offset=steps.nbytes).reshape(-1, days)
        notes = small[4:].reshape(*NOTES_SHAPE, days)
        return cls(
            year, timezone, times, notes, small[:3], jumuah.reshape(-1, 2, days), eid, small[3] == 1
        )

    def _day(self, column: int) -> Day:
        zone = get_zone(self.timezone)

        def local(instant: float) -> datetime | None:
            return None if instant != instant else datetime.fromtimestamp(instant, zone)

        times = {
            name: Time(
                local(instant),
                _SOURCES[source],
                _ESTIMATES[estimate],
                _REASONS[reason],
                rule - 1 if rule else None,
                bool(raised),
            )
            for name, instant, source, estimate, reason, rule, raised in zip(
                ROWS, self.times[:, column].tolist(), *self.notes[..., column].tolist(), strict=True
            )
        }
        hijri = HijriDate(*self.hijri[:, column].tolist())
        jumuah = [JumuahTimes(*map(local, pair)) for pair in self.jumuah[..., column].tolist()]
        eid_prayers = {at for instant in self.eid[:, column].tolist() if (at := local(instant))}
        return Day(
            date=self.first + timedelta(column),
            hijri=hijri,
            begins={name: times[name] for name in BEGINS},
            iqamah={prayer: times[name] for prayer, name in zip(PRAYERS, IQAMAHS, strict=True)},
            night={name: times[name] for name in ("first_third", "midnight", "last_third")},
            sunnah={name: times[f"sunnah_{name}"] for name in ("middle", "last_third")},
            jumuah=tuple(
                sorted(
                    (held for held in jumuah if held.khutbah or held.iqamah),
                    key=lambda held: held.starts,
                )
            ),
            eid=tuple(
                EidTimes(eid, at)
                for at in sorted(eid_prayers)
                for eid in Eid
                if eid.hijri_month_and_day == (hijri.month, hijri.day)
            ),
            taraweeh=times["taraweeh"].at,
            hijri_forecast=self.hijri_forecast is not None and bool(self.hijri_forecast[column]),
            adhan={prayer: times[name] for prayer, name in zip(PRAYERS, ADHANS, strict=True)},
            fast={SUHOOR: times[SUHOOR], "iftar": times["maghrib"]},
        )


def _midnights(year: int) -> Floats:
    return (day_number(date(year, 1, 1)) + np.arange(365.0 + calendar.isleap(year))) * DAY
