"""What today's page shows over a stretch of time, as pieces that each know when they are on.

The server decides every piece and hides those that are not on. The script only compares their
instants with the clock, so the page is the same with it, without it and offline.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property, partial
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from django.utils.translation import gettext

from engine.iqamah import PRAYERS
from engine.zones import unix_time
from mosques.entry.notices import Notice, notices_of
from mosques.models import Mosque
from timetables import wording
from timetables.build import Day
from timetables.build.names import JOINS, SUHOOR
from timetables.days import upcoming
from timetables.days.changes import IqamahChange, clock_changes, iqamah_changes
from timetables.days.events import STAYS_SECONDS
from timetables.days.notices import changes_of
from timetables.days.upcoming import Moment, Stage
from timetables.pages.events import Listing, listing_of, week_of_events
from timetables.pages.marks import Marked
from timetables.pages.night import Night, night_of
from timetables.pages.sheet import Sheet, fasting_note, row_key, sheet_of
from timetables.store import read_days
from timetables.web.page_cache import live
from timetables.wording.congregations import status_text

DAYS_OF_WARNING = 7

T = TypeVar("T", covariant=True)
Shown = TypeVar("Shown")


class Piece(NamedTuple, Generic[T]):
    """`starts` and `ends` are Unix seconds; `on` says whether it shows as the page is sent."""

    shown: T
    starts: int
    ends: int
    on: bool

    @property
    def attributes(self) -> str:
        """The HTML by which live.js shows it when it is on."""
        hidden = "" if self.on else " hidden"
        return f'data-starts="{self.starts:d}" data-ends="{self.ends:d}"{hidden}'


class Next(NamedTuple):
    moment: Moment
    time: Marked
    row_key: str
    note: str
    # The same prayer's other time: its iqamah to come, or the beginning that has passed.
    begins: datetime | None
    iqamah: datetime | None
    jumuah: datetime | None  # the first to follow a Friday's Dhuhr
    tomorrow: Piece[None] | None
    adhan: datetime | None = None  # where it is not at the beginning
    fajr: datetime | None = None  # after an earlier end of suhoor
    statuses: tuple["Status", ...] = ()  # its own, and those of the congregations that go with it


@dataclass(frozen=True)
class Status:
    """That a congregation is not held on a day, or with which it is combined."""

    day: Day
    prayer: str
    text: str


@dataclass(frozen=True)
class WeekAhead:
    """A day with the week that follows it."""

    sheet: Sheet
    friday: Day | None
    eid: Day | None
    changes: list[IqamahChange | Status]  # in order of date
    clock_changes: list[tuple[date, timedelta]]
    how_made: list[str]
    events: list[Listing]


class Timeline:
    """From now until the end of the `length`th day, today being the first."""

    def __init__(self, mosque: Mosque, length: int = 1) -> None:
        self.mosque = mosque
        self.now = mosque.now()
        self.today, self._instant = self.now.date(), self.now.timestamp()
        self.names, self._zone = wording.names_of(mosque), mosque.zone
        last = self.today + timedelta(length - 1)
        self.starts = self._day_ends(self.today - timedelta(1))
        self.ends = self._day_ends(last)
        self.days = read_days(mosque, self.today - timedelta(2), last + timedelta(DAYS_OF_WARNING))
        self._edges: set[float] = set()  # of every piece that has been made

    @property
    def now_ms(self) -> str:
        return live(lambda now: round(now * 1000))

    @cached_property
    def dates(self) -> list[Piece[Day]]:
        return self._in_turn((day, self._day_ends(day.date)) for day in self.days)

    @cached_property
    def hijri_dates(self) -> list[Piece[Day]]:
        """Each day, for as long as its Hijri date is in force."""
        ends = partial(upcoming.hijri_ends, self.mosque)
        return self._in_turn((day, unix_time(ends(day))) for day in self.days[1:])

    @cached_property
    def moments(self) -> list[Moment]:
        """From yesterday to the day after the last, which has a Dhuhr at the least."""
        return upcoming.moments(self.days[1 : 1 - DAYS_OF_WARNING])

    @cached_property
    def nexts(self) -> list[Piece[Next]]:
        turns = self._in_turn((m, unix_time(m.at)) for m in self.moments)
        return [Piece(self._next(turn), turn.starts, turn.ends, turn.on) for turn in turns]

    @cached_property
    def next_row_key(self) -> str:
        return next((piece.shown.row_key for piece in self.nexts if piece.on), "")

    @cached_property
    def weeks_ahead(self) -> list[Piece[WeekAhead]]:
        changes = iqamah_changes(self.days)
        return [
            Piece(self._week_ahead(piece.shown, changes), piece.starts, piece.ends, piece.on)
            for piece in self.dates
        ]

    @cached_property
    def nights(self) -> list[Piece[Night | None]]:
        """A night stays until its Fajr, and then gives way to the coming one."""
        return self._in_turn(
            (
                night_of(self.mosque.settings, evening, morning),
                fajr.timestamp()
                if (fajr := morning.begins["fajr"].at)
                else self._day_ends(evening.date),
            )
            for evening, morning in pairwise(self.days[1:])
        )

    @cached_property
    def notices(self) -> list[Piece[Notice]]:
        """Only those that have started: one that is scheduled is nobody's to read yet."""
        pieces = []
        for notice in notices_of(self.mosque):
            if notice.shows_at(self.now):
                ends: float = self.ends
                if notice.ends and notice.ends.date() <= self.dates[-1].shown.date:
                    ends = notice.ends.replace(tzinfo=self.mosque.zone).timestamp()
                pieces.append(self._piece(notice, self.starts, ends))
        return pieces

    @cached_property
    def funerals(self) -> list[Piece[Listing]]:
        """Each from a week before until it has passed. One that repeats shows once at a time."""
        pieces = []
        last_ended: dict[str, float] = {}
        for day in self.days:
            for event in (event for event in day.events if event.funeral):
                announced = self._day_ends(day.date - timedelta(DAYS_OF_WARNING + 1))
                starts = max(announced, last_ended.get(event.title, 0))
                ends = last_ended[event.title] = event.at.timestamp() + STAYS_SECONDS
                midnight = self._day_ends(day.date - timedelta(1))
                for text, since, until in (
                    (wording.day_text(day.date), starts, midnight),
                    (gettext("Today"), max(starts, midnight), ends),
                ):
                    if max(since, self._instant) < min(until, self.ends):
                        listing = listing_of(self.mosque, event, text)
                        pieces.append(self._piece(listing, since, until))
        return pieces

    @property
    def notices_change_at(self) -> list[float]:
        return changes_of(notices_of(self.mosque), self.now)

    @property
    def changes_at(self) -> float:
        """When the page next differs. Ask once it is rendered, and so has made its pieces."""
        dusks = [piece.shown.starts for piece in self.nights if piece.shown]
        edges = [*self._edges, *dusks, *self.notices_change_at]
        return min([self.ends, *(edge for edge in edges if edge > self._instant)])

    @property
    def seconds_unchanged(self) -> str:
        """When a browser without JavaScript should ask again."""
        pieces = [*self.nexts, *self.dates, *self.hijri_dates, *self.funerals]
        soonest = min(piece.ends for piece in pieces if piece.on)
        return live(lambda now: max(int(soonest - now), 0) + 1)

    def _day_ends(self, day: date) -> int:
        return unix_time(upcoming.day_ends(day, self._zone))

    def _piece(self, shown: Shown, starts: float, ends: float) -> Piece[Shown]:
        ends = min(ends, self.ends)
        self._edges |= {starts, ends}
        return Piece(shown, int(starts), int(ends), starts <= self._instant < ends)

    def _in_turn(self, turns: Iterable[tuple[Shown, float]]) -> list[Piece[Shown]]:
        """Each is on from the end of the one before until its own; those past are left out."""
        pieces = []
        starts: float = self.starts
        for shown, ends in turns:
            if starts >= self.ends:
                break
            if ends > max(starts, self._instant):
                pieces.append(self._piece(shown, starts, ends))
            starts = max(starts, ends)
        return pieces

    def _next(self, turn: Piece[Moment]) -> Next:
        moment, day = turn.shown, turn.shown.day
        position, begins, iqamah = _row_of(moment)
        is_beginning = moment.stage is Stage.BEGINS
        estimate = day.time(moment.name).estimate if is_beginning else None
        jumuahs = (h.starts for h in day.jumuah if unix_time(h.starts) >= unix_time(moment.at))
        return Next(
            moment,
            time=Marked(moment.at, moment.at.date(), estimate),
            row_key=row_key(day, moment.name, position),
            note=fasting_note(day, moment.name) if is_beginning else "",
            begins=begins if moment.stage is Stage.IQAMAH else None,
            iqamah=iqamah if moment.stage is not Stage.IQAMAH else None,
            jumuah=next(jumuahs, None) if moment.name == "dhuhr" else None,
            tomorrow=self._eve(moment.at.date(), turn.starts),
            adhan=day.adhan[moment.name].at if day.calls_own_adhan(moment.name) else None,
            fajr=day.begins["fajr"].at if moment.name == SUHOOR else None,
            statuses=self._going_with(moment),
        )

    def _eve(self, day: date, since: int) -> Piece[None] | None:
        """Return the time from `since` on during which the day is tomorrow, if there is any."""
        if since >= (midnight := self._day_ends(day - timedelta(1))):
            return None
        return self._piece(None, max(since, self._day_ends(day - timedelta(2))), midnight)

    @cached_property
    def _statuses(self) -> dict[date, dict[str, Status]]:
        """Each day's congregations that are not held or are combined. Most days have none."""
        return {
            day.date: {
                name: Status(day, name, text)
                for name in (*day.cancelled, *day.combined)
                if (text := status_text(day, name, self.names))
            }
            for day in self.days
        }

    def _going_with(self, moment: Moment) -> tuple[Status, ...]:
        """Return the statuses that someone who comes for this moment would expect news of."""
        if not (statuses := self._statuses[moment.day.date]):
            return ()
        name = "dhuhr" if moment.name == "jumuah" else moment.name
        joined = [later for later in moment.day.combined if JOINS[later] == name]
        names = [name, *{"dhuhr": ["jumuah"], "isha": ["taraweeh"]}.get(name, []), *joined]
        return tuple(statuses[name] for name in names if name in statuses)

    def _coming_statuses(self, day: Day, week: list[Day]) -> list[Status]:
        """Return the week's cancellations, and what is combined unless it is so every day."""
        usual = {name for name in day.combined if all(name in later.combined for later in week)}
        # A cancelled Jumu'ah stands in its own card, except on the Friday before.
        names = [*PRAYERS, "taraweeh", *["jumuah"] * day.usually_has_jumuah]
        unusual = [name for name in names if name not in usual]
        statuses = (self._statuses[later.date] for later in week)
        return [of_day[name] for of_day in statuses for name in unusual if name in of_day]

    def _week_ahead(self, day: Day, changes: list[IqamahChange]) -> WeekAhead:
        week = self.days[(day.date - self.days[0].date).days + 1 :][:DAYS_OF_WARNING]
        shifts = clock_changes(week[0].date, week[-1].date, self.mosque.timezone)
        fridays = (later for later in week if later.usually_has_jumuah)
        news: list[IqamahChange | Status] = [
            *(c for c in changes if day.date < c.day.date <= week[-1].date),
            *self._coming_statuses(day, week),
        ]
        return WeekAhead(
            sheet_of(self.mosque, day),
            friday=None if day.usually_has_jumuah else next(fridays, None),
            eid=next((later for later in week if later.eid), None),
            changes=sorted(news, key=lambda each: each.day.date),
            clock_changes=list(shifts.items()),
            how_made=wording.how_times_are_made(self.mosque.settings, [day]),
            events=week_of_events(self.mosque, [day, *week]),
        )


def _row_of(moment: Moment) -> tuple[int, datetime | None, datetime | None]:
    """The position of a moment's row among those of its name, its beginning and its iqamah."""
    day, name = moment.day, moment.name
    if name == "jumuah":
        position = [getattr(held, moment.stage) for held in day.jumuah].index(moment.at)
        return position, None, day.jumuah[position].iqamah
    if name in (SUHOOR, "taraweeh"):
        return 0, None, None
    if name in day.iqamah:
        return 0, day.begins[name].at, day.congregation(name)
    return [held.at for held in day.eid].index(moment.at), None, None
