"""Which times are impossible, and so left out, and which are only doubtful."""

from collections.abc import Mapping

import numpy as np

from engine.terms import PRAYERS, Flags
from timetables.imports.cells.times import HALF_DAY
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.findings import Doubt, Findings
from timetables.imports.roles import Role
from timetables.imports.sun import Ordinals
from timetables.imports.times.shifts import from_next_door, usual_times
from timetables.imports.times.steps import between_agreeing_days, follows_closely, spikes
from timetables.imports.windows import Expected, Window

# Minutes outside the times that any method gives.
_DOUBTFUL = 10  # more than the column usually is
_IMPOSSIBLE = 25  # beyond any margin, and well short of a slip of an hour
# Minutes from what the days on both sides suggest.
_ODD_STEP = 4  # the Sun moves by up to three a day
_ODD_MAGHRIB_IQAMAH = 10  # which follows the Sun, but may wait for a meal
_ODD_IQAMAH_STEP = 45  # mosques move one by half an hour for a day
_WILD_STEP = 40  # a wrong hour, less the tens that may be wrong too
_JUMP = 2.5  # times an odd step, between two days that are each in step with their own side
_RAMADAN_ISHA, _ABOUT = 30, 2  # minutes by which Umm al-Qura's Isha jumps, give or take
# A table that is rough everywhere, or in white nights, is allowed this many times more.
_ROUGH_ALLOWANCE = 3
_USUAL_ROUGHNESS = 0.8  # the quantile of its spikes, which leaves out the slips
_MIN_ROWS_FOR_ROUGHNESS = 10
# A window this wide, in minutes, means the far north, where every table has its own jumps.
_FREE_TWILIGHT, _FREE_DAYLIGHT = 150, 80

_MIN_IMPOSSIBLE_FOR_A_ROW = 2  # of the times that no angle changes; then its date is wrong
_LATE_MORNING = 690  # minutes; a Dhuhr after 11:30 may be marked pm in good faith
_LATEST_ISHA = 60  # minutes after any method's, where a mosque puts it off
_JOINED_ISHA = 25  # minutes after Maghrib begins, within which Isha is prayed with it
_ROUNDED_SUHOOR = 15  # minutes earlier, where one time serves for a week
_WEEK = 7


def window_of(column: TimeColumn, role: Role, expected: Expected) -> Window:
    """Return the times that the column can hold, which are wider if people have set it."""
    if role.is_set_by_mosque:
        return expected.possible_iqamah(role.time)
    if role.time in (*PRAYERS, "imsak") and column.is_stepped(expected.begins[role.time]):
        if role.time == "imsak":
            return expected.begins["imsak"].widened(_ROUNDED_SUHOOR, 0)
        return expected.possible_iqamah(role.time)
    return expected.begins[role.time]


class CellChecks:
    """Checks every cell. `minutes` then has each column's times, in the right half of the day,
    and NaN for those that are left out.
    """

    def __init__(
        self,
        roles: Mapping[TimeColumn, Role],
        expected: Expected,
        days: Ordinals,
        findings: Findings,
    ) -> None:
        self.roles, self.expected, self.days, self.findings = roles, expected, days, findings
        self.windows = {one: window_of(one, role, expected) for one, role in roles.items()}
        self.minutes = {one: self.windows[one].placed(one.written) for one in roles}
        self.skipped = np.zeros(len(days), dtype=bool)

    def run(self, wrong_clock: Flags, overflowing: Flags) -> None:
        """Leave out what is impossible, and add each doubt to the findings."""
        self._skip(wrong_clock, Doubt.WRONG_CLOCK)
        impossible = {one: self._impossible(one) for one in self.roles}
        fixed = (Role.SUNRISE, Role.DHUHR_BEGINS, Role.ASR_BEGINS, Role.MAGHRIB_BEGINS)
        count = sum(
            (impossible[one] for one in self.roles if self.roles[one] in fixed), start=0 * self.days
        )
        self._skip(count >= _MIN_IMPOSSIBLE_FOR_A_ROW, Doubt.WRONG_DAY)
        spoilt = np.any(list(impossible.values()), axis=0)
        slid, moved = self._slid(impossible), self._moved(spoilt | overflowing)
        for one in self.roles:
            self._leave_out(one, impossible[one], Doubt.IMPOSSIBLE)
            self._leave_out(one, slid[one] | moved.get(one, False), Doubt.SHIFTED)
        # In a row with one impossible time, another that is out of step is no mere oddity.
        for one, role in self.roles.items():
            if not role.is_set_by_mosque:
                self._check_begins(one, spoilt)
        for one, role in self.roles.items():
            if role.is_set_by_mosque and not role.is_jumuah:
                self._check_iqamah(one)

    def begins(self, name: str) -> Window:
        """Return the table's own time where it has one, or else the Sun's."""
        window = self.expected.begins[name]
        for one, role in self.roles.items():
            if role is Role.begins(name):
                own = self.minutes[one]
                earliest, latest = (
                    np.where(np.isnan(own), end, own) for end in (window.earliest, window.latest)
                )
                return Window(earliest, latest)
        return window

    def while_open(self, prayer: str) -> Window:
        """Return the window from the prayer's beginning to the end of its time."""
        if prayer == "jumuah":
            prayer = "dhuhr"
        end = {"fajr": "sunrise", "asr": "maghrib"}.get(prayer)
        latest = self.begins(end).latest if end else self.expected.possible_iqamah(prayer).latest
        return Window(self.begins(prayer).earliest, latest)

    def _impossible(self, column: TimeColumn) -> Flags:
        window, minutes, role = self.windows[column], self.minutes[column], self.roles[column]
        impossible = np.abs(window.excess(minutes)) > _IMPOSSIBLE
        if role in (Role.FAJR_BEGINS, Role.ASR_BEGINS, Role.ISHA_BEGINS):
            impossible &= self._whole_time(role).excess(minutes) != 0
        if role.time != "isha":
            # A time cell may have lost its afternoon, but one lone evening is a mistake.
            evening = (
                column.marked & (column.written - minutes == HALF_DAY) & (minutes < _LATE_MORNING)
            )
            impossible |= evening & (evening.sum() <= column.filled.sum() / 2)
        unset = (column.written == 0) & ~column.marked
        return (impossible | (unset & (minutes == HALF_DAY))) & column.filled

    def _whole_time(self, role: Role) -> Window:
        """Return the whole time of Fajr, Asr or Isha, as communities put them anywhere in it."""
        begins = self.expected.begins
        if role is Role.ISHA_BEGINS:
            return Window(begins["maghrib"].earliest, begins["isha"].latest + _LATEST_ISHA)
        return Window(begins[role.time].earliest, self.expected.iqamah(role.time).latest)

    def _slid(self, impossible: Mapping[TimeColumn, Flags]) -> dict[TimeColumn, Flags]:
        """Return the cells that follow one which holds its neighbour's time, and so have slid."""
        columns = list(self.roles)
        slid, found = np.zeros(len(self.days), dtype=bool), {}
        for at, one in enumerate(columns):
            found[one] = slid.copy()
            for other in columns[max(at - 1, 0) : at + 2]:
                if other is not one and self.roles[other].time != self.roles[one].time:
                    belongs = self.windows[other].excess(self.minutes[one]) == 0
                    slid |= impossible[one] & belongs & self._is_ragged(columns, at, other)
        return found

    def _moved(self, spoilt: Flags) -> dict[TimeColumn, Flags]:
        columns = [one for one in self.roles if one.is_mostly_filled]
        if not columns:
            return {}
        short, usuals = ~columns[-1].filled, {}
        for one in columns:
            # A time that people have set moves only with the clocks.
            sun = self.expected.begins.get(self.roles[one].time)
            guide = sun.middle if sun and not one.is_round else self.expected.summer
            usuals[one] = usual_times(self.minutes[one], guide, ~short & ~spoilt)
        return from_next_door(usuals, short, spoilt)

    def _is_ragged(self, columns: list[TimeColumn], at: int, other: TimeColumn) -> Flags | bool:
        """Return the rows that show a cell too few, or one too many, by an empty column."""
        if columns.index(other) > at:
            usual = [one for one in columns if one.is_mostly_filled]
            return ~usual[-1].filled if usual else False
        return ~other.filled

    def _check_begins(self, column: TimeColumn, spoilt: Flags) -> None:
        role, minutes, window = self.roles[column], self.minutes[column], self.windows[column]
        guide = {"imsak": "sunrise", "fajr": "sunrise", "isha": "sunset", "asr": "asr_standard"}
        drift = minutes - self.expected.begins[guide.get(role.time, role.time)].middle
        usual = self.expected.begins[role.time]
        if window is not usual:  # set by people, so it moves in steps
            return
        is_twilight = role.time in ("imsak", "fajr", "isha")
        width = usual.latest - usual.earliest
        free = width > (_FREE_TWILIGHT if is_twilight or role.time == "asr" else _FREE_DAYLIGHT)
        spike = np.minimum(spikes(drift, self.days), spikes(minutes, self.days))
        is_long = column.filled.sum() >= _MIN_ROWS_FOR_ROUGHNESS
        rough = np.quantile(spike[column.filled], _USUAL_ROUGHNESS) if is_long else 0
        least = np.where(free, _ROUGH_ALLOWANCE, 1) * max(_ODD_STEP, _ROUGH_ALLOWANCE * rough)
        odd = spike >= least
        wild = odd & ((spike >= _WILD_STEP) & between_agreeing_days(minutes, self.days) | spoilt)
        self._leave_out(column, wild, Doubt.IMPOSSIBLE)
        calm = np.where(odd, np.nan, drift)
        step = np.abs(np.diff(calm, prepend=np.nan))
        jump = (step >= _JUMP * least) & ~free & ~np.roll(free, 1) & follows_closely(self.days)
        if role.time == "isha":
            jump &= np.abs(step - _RAMADAN_ISHA) > _ABOUT
        self._doubt(column, odd | jump, Doubt.OUT_OF_STEP)
        excess = np.abs(window.excess(self.minutes[column]))
        if not np.isnan(excess).all():
            self._doubt(
                column, ~odd & (excess > _DOUBTFUL + np.nanmedian(excess)), Doubt.FAR_FROM_SUN
            )

    def _check_iqamah(self, column: TimeColumn) -> None:
        prayer, minutes = self.roles[column].time, self.minutes[column]
        excess = self.while_open(prayer).excess(minutes)
        early = excess < 0
        if prayer == "isha":  # joined with Maghrib
            early &= ~(minutes <= self.begins("maghrib").latest + _JOINED_ISHA)
        if self.roles[column].is_iqamah:
            self._doubt(column, early, Doubt.BEFORE_BEGINS)
            self._doubt(column, excess > 0, Doubt.AFTER_END)
        else:
            iqamahs = [one for one, role in self.roles.items() if role is Role.iqamah(prayer)]
            late = minutes > self.minutes[iqamahs[0]] if iqamahs else excess > 0
            self._doubt(column, early | late, Doubt.ADHAN_OUT_OF_PLACE)
        spike = spikes(minutes, self.days) * between_agreeing_days(minutes, self.days)
        # Fridays and weekends may have times of their own.
        weekly = np.isin(
            self.days, np.concatenate([self.days[spike > 0] + _WEEK, self.days[spike > 0] - _WEEK])
        )
        least = _ODD_MAGHRIB_IQAMAH if prayer == "maghrib" else _ODD_IQAMAH_STEP
        self._doubt(column, (spike >= least) & ~weekly & (excess == 0), Doubt.OUT_OF_STEP)

    def _skip(self, rows: Flags, doubt: Doubt) -> None:
        self.findings.add_where(doubt, rows & ~self.skipped)
        self.skipped |= rows
        for minutes in self.minutes.values():
            minutes[rows] = np.nan

    def _leave_out(self, column: TimeColumn, where: Flags, doubt: Doubt) -> None:
        self._doubt(column, where, doubt)
        self.minutes[column][where] = np.nan

    def _doubt(self, column: TimeColumn, where: Flags, doubt: Doubt) -> None:
        there = where & ~np.isnan(self.minutes[column])
        self.findings.add_where(doubt, there, self.roles[column].label, column.cells)
