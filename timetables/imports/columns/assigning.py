"""What each column of times holds: its prayer's beginning, adhan or iqamah, or something else."""

from django.utils.translation import gettext as _

from engine.terms import PRAYERS
from timetables.imports.cells.headers import Kind
from timetables.imports.columns.by_prayer import OFF_THE_SUN, ColumnsByPrayer
from timetables.imports.columns.madhabs import of_another_madhab
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.columns.warnings import column_warnings
from timetables.imports.options import Holds, Options
from timetables.imports.results import Question, Remark
from timetables.imports.roles import Role

# The times that come just before a prayer begins, and stand for it where nothing else does.
_EARLY = {"fajr": ("suhoor", "imsak"), "maghrib": ("sunset",)}
_MAX_PRECAUTION = 30  # minutes from Imsak to Fajr, or from sunset to Maghrib
_ROUNDING = 2  # minutes by which an iqamah may seem to precede its prayer's beginning


class ColumnRoles:
    """After `assign`, `roles` has every column that is used, and `warnings` and `questions`
    have the doubts.
    """

    def __init__(self, table: ColumnsByPrayer, madhab: str, options: Options) -> None:
        self.table, self.headers, self.madhab = table, table.headers, madhab
        self.given = {
            one: options.columns[one.label] for one in table.columns if one.label in options.columns
        }
        self.roles: dict[TimeColumn, Role] = {}
        self.warnings: list[Remark] = []
        self.questions: list[Question] = []
        self.spare: set[TimeColumn] = set()  # left unused for a reason that needs no warning

    def assign(self, holds: Holds | None) -> None:
        for name in ("sunrise", "duha"):
            if columns := self.table.groups[name]:
                named = [one for one in columns if self.headers[one].time]
                self.roles[(named or columns)[0]] = Role.begins(name)
        for prayer in PRAYERS:
            self._assign_prayer(prayer, holds)
        self._assign_jumuah()
        chosen = [role for role in self.given.values() if role.is_time and not role.is_jumuah]
        self.roles = {one: role for one, role in self.roles.items() if role not in chosen}
        self.warnings = column_warnings(self.table, self.roles, {*self.given, *self.spare})
        self.roles |= {one: role for one, role in self.given.items() if role.is_time}
        for role in {role for role in chosen if chosen.count(role) > 1}:
            text = _("Which of the two columns is %(role)s?") % {"role": role.label}
            self.questions.append(Question("columns", text))

    def make_a_whole_day(self) -> bool:
        """Whether the Sun's guesses add up to a timetable, as those about another city's do not."""
        times, count = {role.time for role in self.roles.values()}, len(self.table.columns)
        left_over = count > len(self.roles) or "duha" in times
        needed = ("fajr", "sunrise", "dhuhr", "maghrib") if self.table.joins_prayers else PRAYERS
        has_all = times.issuperset(needed) or count < len(PRAYERS)
        return has_all and ("sunrise" in times or not left_over)

    def _assign_prayer(self, prayer: str, holds: Holds | None) -> None:
        self.spare.update(of_another_madhab(self.table, prayer, self.madhab))
        columns = [one for one in self.table.groups[prayer] if one not in self.spare]
        iqamahs = [one for one in columns if self.table.is_iqamah(one)]
        early = [one for one in columns if self.headers[one].time in _EARLY.get(prayer, ())]
        iqamahs = [one for one in iqamahs if one not in early]
        rest = self._in_order([one for one in columns if one not in early + iqamahs], prayer)
        given = self.given.values()
        if len(rest) == 1 and not iqamahs and Role.iqamah(prayer) not in given:
            has_begins = bool(early) or Role.begins(prayer) in given
            if self._alone_is_iqamah(rest[0], prayer, holds, has_begins):
                iqamahs, rest = rest, []
        elif len(rest) > 1 and not early and self._starts_early(prayer, rest, iqamahs):
            early, rest = rest[:1], rest[1:]
        if len(rest) > 1 and not iqamahs:
            later = [one for one in rest[1:] if self._follows_as_iqamah(one, rest[0], prayer)]
            # Of an adhan and an iqamah without headings, the iqamah is the later.
            iqamahs = [one for one in later if self.table.are_neighbours(one, later[0])][-1:]
            rest = [one for one in rest if one not in iqamahs]
        begins = self._beginning(prayer, early, rest)
        if begins and iqamahs and self._are_swapped(begins, iqamahs[0], prayer):
            rest = [one for one in rest if one is not begins]
            early = [one for one in early if one is not begins]
            begins, iqamahs = iqamahs[0], [begins]
        if begins:
            self.roles[begins] = Role.begins(prayer)
        self.roles |= dict.fromkeys(iqamahs[:1], Role.iqamah(prayer))
        self._assign_early(prayer, [one for one in early if one is not begins])
        adhans = [
            one
            for one in rest
            if one is not begins and self._is_adhan(one, prayer, begins, iqamahs)
        ]
        self.roles |= dict.fromkeys(adhans[:1], Role.adhan(prayer))

    def _beginning(
        self, prayer: str, early: list[TimeColumn], rest: list[TimeColumn]
    ) -> TimeColumn | None:
        """Return the column that says when the prayer begins, if there is one."""
        if Role.begins(prayer) in self.given.values():
            return None
        first = next((one for one in rest if not self._is_own_adhan(one, prayer, early)), None)
        if not early:
            return first
        last = max(early, key=lambda one: one.after(early[0], self.table.begins(prayer)))
        if first and self._begins_after(first, last, prayer):
            return first
        # Those who wait for the redness to pass must not be given sunset as their Maghrib.
        return None if prayer == "maghrib" and self.table.expected.waits_after_sunset else last

    def _begins_after(self, column: TimeColumn, early: TimeColumn, prayer: str) -> bool:
        """Whether the column is the beginning, and the early one only a time before it."""
        window, kind = self.table.begins(prayer), self.headers[column].kind
        if kind is Kind.BEGINS:
            return True
        if self.table.is_set_by_hand(column, prayer) and not early.is_round:
            return False
        # A mosque may stop eating by one angle and pray by another.
        is_later_dawn = self.headers[early].time == "suhoor" and not kind
        return column.after(early, window) <= _MAX_PRECAUTION or (
            is_later_dawn and column.misfit(window) < OFF_THE_SUN
        )

    def _is_own_adhan(self, column: TimeColumn, prayer: str, early: list[TimeColumn]) -> bool:
        """Whether a column headed Adhan is set by the mosque, and so is not the beginning."""
        if self.headers[column].kind is not Kind.ADHAN:
            return False
        if column.in_words:
            return True
        if prayer == "fajr" and not early and column.is_round:
            # In white nights Fajr itself may be held at one time, which is then an early one.
            window = self.table.begins(prayer)
            is_late = (window.placed(column.written) > window.middle)[column.filled]
            if is_late.mean() < 1 / 2:
                return False
            if column.is_held:
                return True
        # A few rows are too few to show steps, but round times beside exact ones tell as much.
        rounder = bool(early) and column.is_round and not early[0].is_round
        return rounder or self.table.is_set_by_hand(column, prayer)

    def _is_adhan(
        self, column: TimeColumn, prayer: str, begins: TimeColumn | None, iqamahs: list[TimeColumn]
    ) -> bool:
        """Whether a column that is neither the beginning nor the iqamah is the adhan."""
        window, header = self.table.begins(prayer), self.headers[column]
        if begins and column.after(begins, window) < -_ROUNDING:
            return False  # such as the first adhan of Fajr, which is called in the night
        if header.kind is Kind.ADHAN:
            return True
        if header.kind or header.madhab or not begins or not iqamahs:
            return False
        is_between = column.after(iqamahs[0], window) < 0 < column.after(begins, window)
        return is_between and (
            self.table.is_stepped(column, prayer) or self.headers[begins].time in _EARLY["fajr"]
        )

    def _assign_early(self, prayer: str, columns: list[TimeColumn]) -> None:
        if prayer == "maghrib":
            self.roles |= dict.fromkeys(columns[:1], Role.SUNSET)
            return
        suhoors = [one for one in columns if self.headers[one].time == "suhoor"]
        imsaks = [one for one in columns if one not in suhoors]
        # Waqt's own export has a calculated Imsak, whether or not the mosque stops at it.
        is_export = {"imsak", "fajr_begins"} <= {one.header.text for one in self.table.columns}
        if not suhoors and not is_export and Role.SUHOOR_ENDS not in self.given.values():
            suhoors, imsaks = imsaks, []
        self.roles |= dict.fromkeys(suhoors[:1], Role.SUHOOR_ENDS)
        self.roles |= dict.fromkeys(imsaks[:1], Role.IMSAK)

    def _in_order(self, columns: list[TimeColumn], prayer: str) -> list[TimeColumn]:
        """Return the columns with the likeliest to be the beginning first."""
        return sorted(
            columns,
            key=lambda one: (
                self.table.is_stepped(one, prayer),
                self.headers[one].kind is not Kind.BEGINS,
                one.after(columns[0], self.table.begins(prayer)),
            ),
        )

    def _alone_is_iqamah(
        self, column: TimeColumn, prayer: str, holds: Holds | None, has_begins: bool
    ) -> bool:
        table = self.table
        if self.headers[column].kind in (Kind.BEGINS, Kind.ADHAN):
            return False
        if holds and not table.has_pairs:
            return holds is Holds.IQAMAH
        # Beside Iftar or Sunset, in a table of pairs, a bare Maghrib is the congregation's.
        second = has_begins and table.paired and self._bare_means_iqamah()
        return second or (table.is_stepped(column, prayer) and (has_begins or table.paired))

    def _bare_means_iqamah(self) -> bool:
        kinds = {header.kind for header in self.headers.values()}
        return Kind.BEGINS in kinds and Kind.IQAMAH not in kinds

    def _starts_early(self, prayer: str, rest: list[TimeColumn], iqamahs: list[TimeColumn]) -> bool:
        """Whether the first of two times that follow the Sun is Imsak, or sunset."""
        table, (first, second) = self.table, rest[:2]
        is_pair = table.paired and not rest[2:] and not iqamahs
        if prayer not in _EARLY or table.is_stepped(second, prayer) or is_pair:
            return False
        if self.headers[first].time or self.headers[second].kind:
            return False
        is_jafari = table.joins_prayers or table.expected.waits_after_sunset
        if prayer == "maghrib" and not (table.paired or self.headers[second].time or is_jafari):
            text = _("Does Maghrib begin at the time in column %(first)s or %(second)s?")
            self.questions.append(
                Question("columns", text % {"first": first.label, "second": second.label})
            )
        return True

    def _follows_as_iqamah(self, column: TimeColumn, begins: TimeColumn, prayer: str) -> bool:
        kind = self.headers[column].kind
        # Of two columns headed Adhan, the second is a slip for Iqamah.
        if kind is Kind.ADHAN and self.headers[begins].kind is not Kind.ADHAN:
            return False
        return self.table.paired or kind is Kind.PRAYER or self.table.is_stepped(column, prayer)

    def _are_swapped(self, begins: TimeColumn, iqamah: TimeColumn, prayer: str) -> bool:
        return (
            iqamah.after(begins, self.table.begins(prayer)) < -_ROUNDING
            and not iqamah.is_round
            and (self.table.is_stepped(begins, prayer) or prayer == "maghrib")
            and self.headers[begins].time not in _EARLY["fajr"]
        )

    def _assign_jumuah(self) -> None:
        kinds = {one: self.headers[one].kind for one in self.table.groups["jumuah"]}
        for one, kind in kinds.items():
            if kind in (Kind.ADHAN, Kind.BEGINS) and Kind.KHUTBAH in kinds.values():
                self.spare.add(one)
            elif kind in (Kind.KHUTBAH, Kind.ADHAN, Kind.BEGINS):
                self.roles[one] = Role.JUMUAH_KHUTBAH
            else:
                self.roles[one] = Role.JUMUAH_IQAMAH
