"""Today's and tomorrow's times, each of which leads to the page that changes it."""

from dataclasses import dataclass
from datetime import date, timedelta

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from timetables.build import Day
from timetables.manage.editing.week import time_text
from timetables.store import read_days
from timetables.wording import NO_TIME, clock_text

DAYS_AHEAD = 7


@dataclass(frozen=True)
class Cell:
    date: date
    name: str  # a prayer, `jumuah`, `eid` or `taraweeh`
    text: str
    begins: str = ""


@dataclass(frozen=True)
class Board:
    """The template `manage/quick/board.html` shows it."""

    days: list[Day]
    rows: list[tuple[str, list[Cell | None]]]
    occasions: list[Cell]  # the coming week's Jumu'ah and Eid

    @classmethod
    def of(cls, mosque: Mosque) -> "Board":
        today = mosque.today()
        week = read_days(mosque, today, today + timedelta(DAYS_AHEAD - 1))
        days = week[:2]
        rows = [(name, [_cell(day, name, mosque.clock) for day in days]) for name in PRAYERS]
        if any(taraweeh := [_cell(day, "taraweeh", mosque.clock) for day in days]):
            rows.append(("taraweeh", taraweeh))
        coming = (_cell(day, name, mosque.clock) for day in week for name in ("eid", "jumuah"))
        return cls(days, rows, list(filter(None, coming)))


def _cell(day: Day, name: str, hours: int) -> Cell | None:
    if name in PRAYERS:
        begins = day.begins[name].at
        text = time_text(day, f"iqamah_{name}", hours)
        return Cell(day.date, name, text, clock_text(begins, hours) if begins else NO_TIME)
    text = time_text(day, name, hours)
    return None if text == NO_TIME else Cell(day.date, name, text)
