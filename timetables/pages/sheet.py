"""One day as a table, with a row for each prayer and congregation."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext

from engine.iqamah import PRAYERS, Eid
from mosques.models import Mosque
from timetables.build import Day
from timetables.build.names import SUHOOR
from timetables.days.fasting import is_fast
from timetables.pages.marks import Footnote, Marked, footnotes
from timetables.wording import names_of, shows_imsak
from timetables.wording.congregations import details_text, status_text
from timetables.wording.local_names import TimeNames


class Row(NamedTuple):
    """A cell that is None does not apply. Jumu'ah's `begins` is its khutbah."""

    name: str
    key: str
    begins: Marked | None = None
    iqamah: Marked | None = None
    note: str = ""
    adhan: Marked | None = None  # only where it is not at the beginning
    status: str = ""  # that it is not held, or with which prayer it is combined
    cancelled: bool = False
    details: str = ""  # the khatib, the language and the place

    @property
    def called(self) -> Marked | None:
        """What stands in a column of adhans."""
        return self.adhan or (self.begins if self.name in PRAYERS and not self.status else None)

    @property
    def icon(self) -> str:
        return "star" if self.name in (SUHOOR, "taraweeh", *Eid) else self.name


@dataclass(frozen=True)
class Sheet:
    day: Day
    rows: list[Row]
    imsak: Marked | None
    duha: Marked
    suhoor: Marked | None = None  # the mosque's own, for those who fast outside Ramadan

    @cached_property
    def has_iqamah(self) -> bool:
        return any(row.iqamah or row.status for row in self.rows)

    @cached_property
    def has_adhan(self) -> bool:
        return any(row.adhan for row in self.rows)

    @property
    def footnotes(self) -> list[Footnote]:
        cells = [(row.name, cell) for row in self.rows for cell in (row.begins, row.iqamah) if cell]
        cells += [(row.name, row.adhan) for row in self.rows if row.adhan]
        extras = {"imsak": self.imsak, SUHOOR: self.suhoor, "duha": self.duha}
        return footnotes([*cells, *((name, time) for name, time in extras.items() if time)])

    @property
    def lacks_times(self) -> bool:
        return any(row.begins and not row.begins.at for row in self.rows)


def sheet_of(mosque: Mosque, day: Day) -> Sheet:
    extras = ("imsak", "duha", SUHOOR)
    imsak, duha, suhoor = (Marked.of(day.time(name), day.date) for name in extras)
    return Sheet(
        day,
        list(_rows(day, names_of(mosque))),
        imsak if shows_imsak(mosque, [day]) else None,
        duha,
        suhoor if day.has_own_suhoor and not is_fast(day) else None,
    )


def row_key(day: Day, name: str, position: int = 0) -> str:
    """Ties the next prayer to its row. `position` tells congregations of one name apart."""
    return f"{day.date.isoformat().replace('-', '')}-{name}-{position}"


def fasting_note(day: Day, prayer: str) -> str:
    """Return what a prayer's beginning means for the fast, on a day of Ramadan."""
    if not is_fast(day):
        return ""
    if prayer == "fajr" and not day.has_own_suhoor:
        return gettext("Suhoor ends")
    return gettext("Iftar") if prayer == "maghrib" else ""


def _rows(day: Day, names: TimeNames) -> Iterator[Row]:
    def not_held(name: str) -> Iterator[Row]:
        if status := status_text(day, name, names):
            yield Row(name, row_key(day, name), status=status, cancelled=True)

    def prayer(name: str) -> Row:
        iqamah = day.congregation(name) if name in PRAYERS else None
        local_note = "" if name == "fajr" and day.has_own_suhoor else str(names.notes.get(name, ""))
        return Row(
            name,
            row_key(day, name),
            Marked.of(day.begins[name], day.date),
            Marked(iqamah, day.date) if iqamah else None,
            fasting_note(day, name) or local_note,
            Marked.of(day.adhan[name], day.date) if day.calls_own_adhan(name) else None,
            status_text(day, name, names),
            name in day.cancelled,
        )

    if day.has_own_suhoor and is_fast(day):
        yield Row(SUHOOR, row_key(day, SUHOOR), Marked.of(day.fast[SUHOOR], day.date))
    yield prayer("fajr")
    yield prayer("sunrise")
    for position, held in enumerate(day.eid):
        name = held.eid.value
        key = row_key(day, name, position)
        yield Row(name, key, iqamah=Marked(held.at, day.date), details=details_text(held))
    yield prayer("dhuhr")
    for position, jumuah in enumerate(day.jumuah):
        khutbah, iqamah = (
            Marked(at, day.date) if at else None for at in (jumuah.khutbah, jumuah.iqamah)
        )
        key = row_key(day, "jumuah", position)
        yield Row("jumuah", key, khutbah, iqamah, details=details_text(jumuah))
    yield from not_held("jumuah")
    yield from map(prayer, ("asr", "maghrib", "isha"))
    if day.taraweeh:
        yield Row("taraweeh", row_key(day, "taraweeh"), iqamah=Marked(day.taraweeh, day.date))
    yield from not_held("taraweeh")
