"""The days of all an upload's sheets together, and which sheets contradict others."""

from collections import Counter, defaultdict
from typing import Any

from django.utils.translation import gettext as _

from timetables.imports.results import Unreadable
from timetables.imports.times.given_days import LONE_SUHOOR, Days, IqamahInWords

MAX_OVERLAP = 0.25  # of a sheet's days; a month's sheet may run a few days into the next
_MAX_SLIPS = 2  # dates typed twice, in however short a sheet


class MergedDays:
    """Where two rows give different times for a date, the first is kept."""

    def __init__(self) -> None:
        self.days: Days = {}
        self.in_words: list[IqamahInWords] = []
        self._sheets: dict[str, set[str]] = defaultdict(set)  # by date
        self._rows: Counter[str] = Counter()
        self._against_itself: Counter[str] = Counter()
        self._against_others: Counter[str] = Counter()

    def add(self, day: str, times: dict[str, Any], sheet: str) -> bool:
        """Add the times that are not known yet. Return False if another one differs."""
        agrees = _merge(self.days.setdefault(day, {}), times)
        clashes = self._against_itself if sheet in self._sheets[day] else self._against_others
        clashes[sheet] += not agrees
        self._rows[sheet] += 1
        self._sheets[day].add(sheet)
        return agrees

    def settle_suhoors(self) -> None:
        """Make each lone Sehri the day's Fajr, or the end of suhoor if another sheet gave Fajr."""
        for times in self.days.values():
            clock = times.pop(LONE_SUHOOR, {}).get("fajr")
            if clock and times.setdefault("begins", {}).setdefault("fajr", clock) != clock:
                times.setdefault("fast", {}).setdefault("suhoor_ends", clock)

    @property
    def sheets_disagree(self) -> bool:
        """Whether one sheet is another timetable for the same dates."""
        return any(
            self._is_many(count, sheet) or count == self._rows[sheet] > 1
            for sheet, count in self._against_others.items()
        )

    def check_each_sheet(self) -> None:
        """Raise Unreadable if one sheet holds two timetables for the same dates."""
        for sheet, count in self._against_itself.items():
            if self._is_many(count, sheet):
                text = _(
                    "%(sheet)s gives other times for the same dates: "
                    "upload one timetable at a time."
                )
                raise Unreadable(text % {"sheet": sheet})

    def _is_many(self, clashes: int, sheet: str) -> bool:
        return clashes > max(self._rows[sheet] * MAX_OVERLAP, _MAX_SLIPS)


def _merge(known: dict[str, Any], new: dict[str, Any]) -> bool:
    agrees = True
    for group, times in new.items():
        if group == "jumuah":
            agrees &= known.setdefault(group, times) == times
            continue
        for name, clock in times.items():
            agrees &= known.setdefault(group, {}).setdefault(name, clock) == clock
    return agrees
