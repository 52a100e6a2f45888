"""Seven days of the times that a change moves, before and after it."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.utils.translation import gettext as _

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from mosques.plan import Plan
from timetables.build import MAIN_BEGINS, Day, build_days
from timetables.build.names import ADHANS, IQAMAHS, SUHOOR, place_of
from timetables.review import Review
from timetables.wording import NO_TIME, clock_text
from timetables.wording.phrases import combined_text, time_name

DAYS = 7
# Those that people gather for come first, as a phone shows only the first few.
_NAMES = (*IQAMAHS, "jumuah", "eid", "taraweeh", *MAIN_BEGINS, *ADHANS, SUHOOR)


@dataclass(frozen=True)
class Week:
    """The template `manage/preview/week.html` shows it. Each cell is the old text and the new."""

    headings: list[str]
    rows: list[tuple[date, list[tuple[str, str]]]]

    @classmethod
    def of(cls, before: Plan, after: Plan, review: Review, mosque: Mosque) -> "Week | None":
        """The coming week, or the first in which something moves; None where nothing does."""
        first = mosque.today()
        moved = min((change.dates[0] for change in review.moves if change.dates), default=first)
        if not first <= moved < first + timedelta(DAYS):
            first = moved
        old, new = (
            build_days(plan, first, first + timedelta(DAYS - 1)) for plan in (before, after)
        )
        pairs = list(zip(old, new, strict=True))
        columns = {
            name: [
                (_cell(old_day, name, mosque.clock), _cell(new_day, name, mosque.clock))
                for old_day, new_day in pairs
            ]
            for name in _NAMES
            if any(_stands_alone(day, name) for day in (*old, *new))
        }
        moving = {name: cells for name, cells in columns.items() if any(a != b for a, b in cells)}
        rows = [(day.date, [cells[at] for cells in moving.values()]) for at, day in enumerate(new)]
        headings = [_("Eid") if name == "eid" else time_name(name) for name in moving]
        return cls(headings, rows) if moving else None


def time_text(day: Day, name: str, hours: int) -> str:
    """One of a day's times in words: its clock time, "Not held" or "With Maghrib"."""
    group, key = place_of(name)
    if key in day.cancelled and (group == "iqamah" or key not in PRAYERS):
        return _("Not held")
    if group == "iqamah" and key in day.combined:
        return combined_text(key)
    if name == "jumuah":
        times = [held.starts for held in day.jumuah]
    elif name == "eid":
        times = [held.at for held in day.eid]
    else:
        times = [at] if (at := day.taraweeh if name == "taraweeh" else day.time(name).at) else []
    return " · ".join(clock_text(at, hours) for at in times) or NO_TIME


def _cell(day: Day, name: str, hours: int) -> str:
    """As `time_text`, but with both times of each Jumu'ah, since either may have moved."""
    if name != "jumuah" or not day.jumuah:
        return time_text(day, name, hours)
    pairs = (filter(None, (held.khutbah, held.iqamah)) for held in day.jumuah)
    return " · ".join("–".join(clock_text(at, hours) for at in pair) for pair in pairs)


def _stands_alone(day: Day, name: str) -> bool:
    """Whether the time is more than a copy of a beginning."""
    group, key = place_of(name)
    if group == "adhan":
        return day.has_own_adhan(key)
    return name != SUHOOR or day.has_own_suhoor
