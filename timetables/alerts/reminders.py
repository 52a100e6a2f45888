"""Reminders, some minutes before the prayers that each subscriber chose."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

from django.db.models import Q
from django.utils.translation import gettext as _

from mosques.models import Mosque
from timetables.alerts.alert import Alert
from timetables.alerts.congregations import held_on, held_text
from timetables.build import Day
from timetables.days.upcoming import around
from timetables.store import read_days
from timetables.wording import clock_text, names_of
from timetables.wording.congregations import dotted
from timetables.wording.joining import labelled

# Later than this, a reminder would send someone off at the wrong moment. It allows for the minute
# that passes before a dead worker's job is taken over.
MAX_LATENESS = timedelta(minutes=3)


@dataclass(frozen=True)
class Reminder:
    """For those who `chose` these minutes. `name` differs where Jumu'ah stands for Dhuhr."""

    mosque: Mosque
    day: Day
    chose: str
    minutes: int
    name: str
    gathers_at: datetime  # in UTC

    @property
    def due_at(self) -> datetime:
        return self.gathers_at - timedelta(minutes=self.minutes)

    @property
    def expires_at(self) -> datetime:
        """Never after the iqamah, except for a reminder that is asked for at that very minute."""
        return self.due_at + min(MAX_LATENESS, timedelta(minutes=self.minutes or 1))

    @property
    def key(self) -> str:
        """New if the prayer is moved, so that its new time has a reminder too."""
        return f"{self.day.date} {self.chose} {self.minutes} {self.gathers_at:%H:%M:%S}"

    @property
    def audience(self) -> Q:
        asked = Q(**{f"before_iqamah__{self.chose}": self.minutes})
        return asked if self.name == self.chose else asked & ~Q(before_iqamah__has_key=self.name)

    @property
    def alert(self) -> Alert:
        # The next day's replaces it, so that reminders do not pile up on the phone.
        return Alert(f"reminder {self.chose}", self._lines, self.expires_at)

    def _lines(self) -> list[str]:
        held = held_on(self.day, self.name)
        if held.times or held.prayed_with:
            return [held_text(self.mosque, self.name, held)]
        begins = clock_text(self.day.begins[self.name].at, self.mosque.clock)
        return [dotted(names_of(self.mosque).prayer(self.name), labelled(_("Begins"), begins))]


def reminders_around(mosque: Mosque, today: date) -> Iterator[Reminder]:
    """Yield every reminder that anyone has asked for, from yesterday to tomorrow."""
    choices = mosque.subscriptions.values_list("before_iqamah", flat=True).distinct()
    asked = sorted({pair for choice in choices for pair in choice.items()})
    for day in read_days(mosque, *around(today)) if asked else ():
        for chose, minutes in asked:
            name = "jumuah" if chose == "dhuhr" and day.jumuah else chose
            if at := _gathers_at(day, name):
                yield Reminder(mosque, day, chose, minutes, name, at.astimezone(UTC))


def _gathers_at(day: Day, name: str) -> datetime | None:
    """Return the first khutbah, or the iqamah, or the beginning of a prayer that has none."""
    if name in day.cancelled:
        return None
    if "jumuah" in (name, day.prayed_with(name)):
        return day.jumuah[0].starts if day.jumuah else None
    return day.congregation(name) or day.begins[name].at
