"""A night from sunset to Fajr, and its parts."""

from dataclasses import dataclass

from engine import Settings
from engine.terms import MidnightMode
from timetables.build import Day
from timetables.pages.marks import Footnote, Marked, footnotes


@dataclass(frozen=True)
class Night:
    """`midnight` is halfway to sunrise; None where the mosque counts every night to Fajr."""

    sunset: Marked
    middle: Marked
    midnight: Marked | None
    last_third: Marked
    fajr: Marked
    starts: float
    ends: float

    @property
    def footnotes(self) -> list[Footnote]:
        parts = [self.middle, self.midnight, self.last_third]
        ends = [("sunset", self.sunset), ("fajr", self.fajr)]
        return footnotes([*ends, *(("", part) for part in parts if part and part.at)])

    def share(self, instant: float) -> float:
        return min(max((instant - self.starts) / (self.ends - self.starts), 0), 1)


def night_of(settings: Settings, evening: Day, morning: Day) -> Night | None:
    """None where the night lacks an end or has no length."""
    sunset, fajr = evening.begins["sunset"], morning.begins["fajr"]
    if not sunset.at or not fajr.at or fajr.at.timestamp() <= sunset.at.timestamp():
        return None
    to_sunrise = settings.resolved.midnight_mode == MidnightMode.STANDARD
    return Night(
        sunset=Marked.of(sunset, evening.date),
        middle=Marked.of(evening.sunnah["middle"], evening.date),
        midnight=Marked.of(evening.night["midnight"], evening.date) if to_sunrise else None,
        last_third=Marked.of(evening.sunnah["last_third"], evening.date),
        fajr=Marked.of(fajr, evening.date),
        starts=sunset.at.timestamp(),
        ends=fajr.at.timestamp(),
    )
