"""Which times are impossible, and so left out, and which are only doubtful."""

from collections.abc import Mapping

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.terms import PRAYERS, Flags, Floats
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.findings import Doubt, Findings
from timetables.imports.roles import Role
from timetables.imports.sun import Expected, Ordinals, Window
from timetables.imports.times.shifts import from_next_door, usual_times

# Minutes outside the times that any method gives.
_DOUBTFUL, _IMPOSSIBLE = 10, 25
# Minutes from what the days on both sides suggest.
_ODD_STEP, _ODD_IQAMAH_STEP, _WILD_STEP = 4, 45, 40
_LONGEST_GAP_DAYS = 3
_ROUNDED_SUHOOR = 15  # minutes earlier, where one time serves for a week
_FREE_TWILIGHT = 150  # a window this wide means white nights, when every table has its own jumps


def window_of(series: TimeColumn, role: Role, expected: Expected) -> Window:
    """Return the times that the column can hold, which are wider if people have set it."""
    if role.is_set_by_mosque:
        return expected.possible_iqamah(role.time)
    if role.time in (*PRAYERS, "imsak") and series.is_stepped(expected.begins[role.time]):
        if role.time == "imsak":
            return expected.begins["imsak"].widened(_ROUNDED_SUHOOR, 0)
        return expected.possible_iqamah(role.time)
    return expected.begins[role.time]


class CellChecks:
    """`minutes` has each column's times, in the right half of the day; NaN if left out."""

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
        self._skip(wrong_clock, Doubt.WRONG_CLOCK)
        impossible = {one: self._impossible(one) for one in self.roles}
        fixed = (Role.SUNRISE, Role.DHUHR_BEGINS, Role.ASR_BEGINS, Role.MAGHRIB_BEGINS)
        count = sum(
            (impossible[one] for one in self.roles if self.roles[one] in fixed), start=0 * self.days
        )
        self._skip(count >= 2, Doubt.WRONG_DAY)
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
        """The table's own time where it has one, or else the Sun's."""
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
        """From the prayer's beginning to the end of its time."""
        if prayer == "jumuah":
            prayer = "dhuhr"
        end = {"fajr": "sunrise", "asr": "maghrib"}.get(prayer)
        latest = self.begins(end).latest if end else self.expected.possible_iqamah(prayer).latest
        return Window(self.begins(prayer).earliest, latest)

    def _impossible(self, series: TimeColumn) -> Flags:
        window, minutes, role = self.windows[series], self.minutes[series], self.roles[series]
        impossible = np.abs(window.excess(minutes)) > _IMPOSSIBLE
        if role in (Role.FAJR_BEGINS, Role.ASR_BEGINS, Role.ISHA_BEGINS):
            impossible &= self._whole_time(role).excess(minutes) != 0
        if role.time != "isha":
            # A time cell may have lost its afternoon, but one lone evening is a mistake.
            evening = series.marked & (series.written - minutes == 720) & (minutes < 690)
            impossible |= evening & (evening.sum() <= series.filled.sum() / 2)
        unset = (series.written == 0) & ~series.marked
        return (impossible | (unset & (minutes == 720))) & series.filled

    def _whole_time(self, role: Role) -> Window:
        """Communities put these three anywhere in their time, and Isha straight after Maghrib."""
        begins = self.expected.begins
        if role is Role.ISHA_BEGINS:
            return Window(begins["maghrib"].earliest, begins["isha"].latest + 60)
        return Window(begins[role.time].earliest, self.expected.iqamah(role.time).latest)

    def _slid(self, impossible: Mapping[TimeColumn, Flags]) -> dict[TimeColumn, Flags]:
        """Once a cell holds its neighbour's time, those after it are in the wrong columns too."""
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
        """A cell too few leaves the last column empty; one too many pushes a time to the right."""
        if columns.index(other) > at:
            usual = [one for one in columns if one.is_mostly_filled]
            return ~usual[-1].filled if usual else False
        return ~other.filled

    def _check_begins(self, series: TimeColumn, spoilt: Flags) -> None:
        role, minutes, window = self.roles[series], self.minutes[series], self.windows[series]
        guide = {"imsak": "sunrise", "fajr": "sunrise", "isha": "sunset", "asr": "asr_standard"}
        drift = minutes - self.expected.begins[guide.get(role.time, role.time)].middle
        usual = self.expected.begins[role.time]
        if window is not usual:  # set by people, so it moves in steps
            return
        is_twilight = role.time in ("imsak", "fajr", "isha")
        width = usual.latest - usual.earliest
        free = width > (_FREE_TWILIGHT if is_twilight or role.time == "asr" else 80)
        spike = np.minimum(self._spike(drift), self._spike(minutes))
        rough = np.quantile(spike[series.filled], 0.8) if series.filled.sum() > 9 else 0
        least = np.where(free, 3, 1) * max(_ODD_STEP, 3 * rough)
        odd = spike >= least
        wild = odd & ((spike >= _WILD_STEP) & self._has_both_neighbours(minutes) | spoilt)
        self._leave_out(series, wild, Doubt.IMPOSSIBLE)
        calm = np.where(odd, np.nan, drift)
        step = np.abs(np.diff(calm, prepend=np.nan))
        jump = (step >= 2.5 * least) & ~free & ~np.roll(free, 1) & self._follows
        if role.time == "isha":
            jump &= np.abs(step - 30) > 2  # Umm al-Qura's Ramadan
        self._doubt(series, odd | jump, Doubt.OUT_OF_STEP)
        excess = np.abs(window.excess(self.minutes[series]))
        if not np.isnan(excess).all():
            self._doubt(
                series, ~odd & (excess > _DOUBTFUL + np.nanmedian(excess)), Doubt.FAR_FROM_SUN
            )

    def _check_iqamah(self, series: TimeColumn) -> None:
        prayer, minutes = self.roles[series].time, self.minutes[series]
        excess = self.while_open(prayer).excess(minutes)
        early = excess < 0
        if prayer == "isha":  # joined with Maghrib
            early &= ~(minutes <= self.begins("maghrib").latest + 25)
        if self.roles[series].is_iqamah:
            self._doubt(series, early, Doubt.BEFORE_BEGINS)
            self._doubt(series, excess > 0, Doubt.AFTER_END)
        else:
            iqamahs = [one for one, role in self.roles.items() if role is Role.iqamah(prayer)]
            late = minutes > self.minutes[iqamahs[0]] if iqamahs else excess > 0
            self._doubt(series, early | late, Doubt.ADHAN_OUT_OF_PLACE)
        spike = self._spike(minutes) * self._has_both_neighbours(minutes)
        # Fridays and weekends may have times of their own.
        weekly = np.isin(
            self.days, np.concatenate([self.days[spike > 0] + 7, self.days[spike > 0] - 7])
        )
        least = 2 * _ODD_STEP + 2 if prayer == "maghrib" else _ODD_IQAMAH_STEP
        self._doubt(series, (spike >= least) & ~weekly & (excess == 0), Doubt.OUT_OF_STEP)

    def _spike(self, values: Floats) -> Floats:
        """How far each value is from the median of the five around it; a step scores nought."""
        spike = np.zeros(len(values))
        known = np.flatnonzero(~np.isnan(values))
        gaps = np.flatnonzero(np.diff(self.days[known]) > _LONGEST_GAP_DAYS) + 1
        for run in np.split(known, gaps):
            if len(run) >= 4:
                around = sliding_window_view(np.pad(values[run], 2, mode="reflect"), 5)
                spike[run] = np.abs(values[run] - np.median(around, axis=1))
        return spike

    def _has_both_neighbours(self, values: Floats) -> Flags:
        """And they agree with each other."""
        padded = np.pad(values, 1, constant_values=np.nan)
        return (np.abs(padded[2:] - padded[:-2]) <= 15) & self._follows & np.roll(self._follows, -1)

    @property
    def _follows(self) -> Flags:
        return np.diff(self.days, prepend=0) <= _LONGEST_GAP_DAYS

    def _skip(self, rows: Flags, doubt: Doubt) -> None:
        self.findings.add_where(doubt, rows & ~self.skipped)
        self.skipped |= rows
        for minutes in self.minutes.values():
            minutes[rows] = np.nan

    def _leave_out(self, series: TimeColumn, where: Flags, doubt: Doubt) -> None:
        self._doubt(series, where, doubt)
        self.minutes[series][where] = np.nan

    def _doubt(self, series: TimeColumn, where: Flags, doubt: Doubt) -> None:
        there = where & ~np.isnan(self.minutes[series])
        self.findings.add_where(doubt, there, self.roles[series].label, series.cells)
