"""What each column of times holds: when its prayer begins, its iqamah, or something else."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from engine.terms import PRAYERS, Madhab
from timetables.imports.cells.headers import OTHER, Header, Kind
from timetables.imports.columns.grouping import DAY_ORDER, Grouping, named_group
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.options import Holds, Options
from timetables.imports.results import Question, Remark
from timetables.imports.roles import Role
from timetables.imports.sun import Window

_EARLY = {"fajr": "imsak", "maghrib": "sunset"}
_LONGEST_IMSAK = 30  # minutes before Fajr


class ColumnRoles:
    """`roles` has every column that is used; `warnings` and `questions` have the doubts."""

    def __init__(
        self, columns: Sequence[TimeColumn], grouping: Grouping, madhab: str, options: Options
    ) -> None:
        self.expected, self.madhab, self.options = grouping.expected, madhab, options
        self.columns = columns
        self.roles: dict[TimeColumn, Role] = {}
        self.warnings: list[Remark] = []
        self.questions: list[Question] = []
        self.headers = {series: series.header for series in columns}
        self.groups: dict[str, list[TimeColumn]] = {
            name: [] for name in (*DAY_ORDER, "jumuah", OTHER)
        }
        self.spare: set[TimeColumn] = set()  # left unused for a reason that needs no warning
        for series, group in zip(columns, grouping.groups, strict=True):
            if series.label not in options.columns:
                self.groups[group].append(series)
        self._distrust_moved_headings()
        self._set_strangers_aside()
        pairs = [len(self.groups[prayer]) > 1 for prayer in ("dhuhr", "asr", "isha")]
        self.has_pairs = sum(pairs) >= 2
        self.paired = self.has_pairs or any(
            self.headers[one].kind is Kind.IQAMAH for name in PRAYERS for one in self.groups[name]
        )

    def look_like_iqamahs(self) -> bool:
        """Whether bare prayer names stand over times that the mosque, not the Sun, has set."""
        lone = {p: self.groups[p][0] for p in PRAYERS if len(self.groups[p]) == 1}
        bare = {p: one for p, one in lone.items() if self.headers[one].kind in (None, Kind.PRAYER)}
        late = {p for p, one in bare.items() if one.misfit(self._begins(p)) > 0.25}
        stepped = {p for p, one in bare.items() if self._is_stepped(one, p) or one.in_words}
        if self.paired or not bare:
            return False
        if "maghrib" in bare and bare["maghrib"].misfit(self.expected.iqamah("maghrib")) > 0.9:
            return False  # another city's, whatever they are
        if "dhuhr" not in bare or any(one.in_words for one in bare.values()):
            return len(stepped) > len(bare) / 2 or any(one.in_words for one in bare.values())
        # Begins that are rounded to five minutes stay near the Sun, and Dhuhr shows that best.
        if "dhuhr" in late:
            return len(stepped) >= 2 or (
                bool(late - {"dhuhr"}) and not stepped and self._sunrise_fits()
            )
        return len(stepped) >= 3 and (bool(late) or "maghrib" not in stepped)

    def make_a_whole_day(self) -> bool:
        """Whether the Sun's guesses add up to a timetable, as those about another city's do not."""
        times = {role.time for role in self.roles.values()}
        left_over = len(self.columns) > len(self.roles) or "duha" in times
        has_all = times.issuperset(PRAYERS) or len(self.columns) < len(PRAYERS)
        return has_all and ("sunrise" in times or not left_over)

    def assign(self, holds: Holds | None) -> None:
        for name in ("sunrise", "duha"):
            if self.groups[name]:
                named = [one for one in self.groups[name] if self.headers[one].time]
                self.roles[(named or self.groups[name])[0]] = Role.begins(name)
        for prayer in PRAYERS:
            self._assign_prayer(prayer, holds)
        self._assign_jumuah()
        given = {
            one: self.options.columns[one.label]
            for one in self.columns
            if one.label in self.options.columns
        }
        taken = {role for role in given.values() if not role.is_jumuah}
        self.roles = {one: role for one, role in self.roles.items() if role not in taken}
        self._warn()
        self.roles |= {one: role for one, role in given.items() if role.is_time}
        chosen = [role for role in given.values() if role.is_time and not role.is_jumuah]
        for role in {role for role in chosen if chosen.count(role) > 1}:
            text = _("Which of the two columns is %(role)s?") % {"role": role.label}
            self.questions.append(Question("columns", text))

    def _assign_prayer(self, prayer: str, holds: Holds | None) -> None:
        columns = self._for_our_madhab(prayer, self.groups[prayer])
        early = [one for one in columns if self.headers[one].time == _EARLY.get(prayer, "")]
        iqamahs = [one for one in columns if self._is_iqamah(one) and one not in early]
        rest = self._in_order([one for one in columns if one not in early + iqamahs], prayer)
        given = self.options.columns.values()
        if len(rest) == 1 and not iqamahs and Role.iqamah(prayer) not in given:
            if self._alone_is_iqamah(
                rest[0], prayer, holds, bool(early) or Role.begins(prayer) in given
            ):
                iqamahs, rest = rest, []
        elif (
            len(rest) > 1
            and not early
            and prayer in _EARLY
            and self._starts_early(prayer, rest, iqamahs)
        ):
            early, rest = rest[:1], rest[1:]
        if len(rest) > 1 and not iqamahs:
            later = [one for one in rest[1:] if self._follows_as_iqamah(one, rest[0], prayer)]
            # Of an adhan and an iqamah without headings, the iqamah is the later.
            beside = [one for one in later if self._are_neighbours(one, later[0])]
            iqamahs = beside[-1:]
        if early and rest and rest[0].after(early[0], self._begins(prayer)) <= _LONGEST_IMSAK:
            self.roles[early[0]] = Role.begins(_EARLY[prayer])
        else:
            rest = early[:1] + rest
        if rest and iqamahs and self._are_swapped(rest[0], iqamahs[0], prayer):
            rest, iqamahs = iqamahs, rest
        self.roles |= dict.fromkeys(rest[:1], Role.begins(prayer))
        self.roles |= dict.fromkeys(iqamahs[:1], Role.iqamah(prayer))

    def _for_our_madhab(self, prayer: str, columns: list[TimeColumn]) -> list[TimeColumn]:
        """Without the other school's Asr or Isha, or the first of two Fajrs."""
        begins = [
            one for one in columns if not self._is_iqamah(one) and not self._is_stepped(one, prayer)
        ]
        schools = {one: self._madhab_of(one, prayer) for one in begins}
        if prayer == "fajr":
            numbers = {self.headers[one].number: one for one in begins}
            other = [numbers[1]] if {1, 2} <= numbers.keys() else []
        else:
            named = set(schools.values()) - {None}
            # A bare Asr beside "Asr Hanafi" is the standard one.
            if len(named) == 1 and any(self.headers[one].madhab for one in begins):
                (unnamed,) = set(Madhab) - named
                schools = {one: school or unnamed for one, school in schools.items()}
            both = set(Madhab) <= set(schools.values())
            other = [one for one in begins if both and schools[one] not in (self.madhab, None)]
        self.spare.update(other)
        return [one for one in columns if one not in other]

    def _madhab_of(self, series: TimeColumn, prayer: str) -> Madhab | None:
        header = self.headers[series]
        if prayer not in ("asr", "isha"):
            return None
        if named := header.madhab or {1: Madhab.STANDARD, 2: Madhab.HANAFI}.get(header.number or 0):
            return named
        if prayer == "isha":
            return None
        fitting = [m for m in Madhab if series.misfit(self.expected.begins[f"asr_{m}"]) < 0.15]
        return fitting[0] if len(fitting) == 1 else None

    def _in_order(self, columns: list[TimeColumn], prayer: str) -> list[TimeColumn]:
        """The likeliest to be the beginning first."""
        return sorted(
            columns,
            key=lambda one: (
                self._is_stepped(one, prayer),
                self.headers[one].kind is not Kind.BEGINS,
                one.after(columns[0], self._begins(prayer)),
            ),
        )

    def _alone_is_iqamah(
        self, series: TimeColumn, prayer: str, holds: Holds | None, has_begins: bool
    ) -> bool:
        kind = self.headers[series].kind
        if kind in (Kind.BEGINS, Kind.ADHAN):
            return False
        if holds and not self.has_pairs:
            return holds is Holds.IQAMAH
        # Beside Iftar or Sunset, in a table of pairs, a bare Maghrib is the congregation's.
        second = has_begins and self.paired and self._bare_means_iqamah()
        return second or (self._is_stepped(series, prayer) and (has_begins or self.paired))

    def _bare_means_iqamah(self) -> bool:
        return not any(self.headers[one].kind is Kind.IQAMAH for one in self.columns) and any(
            self.headers[one].kind is Kind.BEGINS for one in self.columns
        )

    def _starts_early(self, prayer: str, rest: list[TimeColumn], iqamahs: list[TimeColumn]) -> bool:
        """Whether the first of two times that follow the Sun is Imsak, or sunset."""
        first, second = rest[:2]
        if self._is_stepped(second, prayer) or (self.paired and len(rest) + len(iqamahs) < 3):
            return False
        if self.headers[first].time or self.headers[second].kind:
            return False
        if prayer == "maghrib" and not (self.paired or self.headers[second].time):
            text = _("Does Maghrib begin at the time in column %(first)s or %(second)s?")
            self.questions.append(
                Question("columns", text % {"first": first.label, "second": second.label})
            )
        return True

    def _follows_as_iqamah(self, series: TimeColumn, begins: TimeColumn, prayer: str) -> bool:
        kind = self.headers[series].kind
        if kind is Kind.ADHAN and self.headers[begins].kind is Kind.BEGINS:
            return False
        return self.paired or kind is Kind.PRAYER or self._is_stepped(series, prayer)

    def _are_neighbours(self, one: TimeColumn, other: TimeColumn) -> bool:
        return abs(self.columns.index(one) - self.columns.index(other)) <= 1

    def _are_swapped(self, begins: TimeColumn, iqamah: TimeColumn, prayer: str) -> bool:
        return (
            iqamah.after(begins, self._begins(prayer)) < -2
            and not iqamah.is_round
            and (self._is_stepped(begins, prayer) or prayer == "maghrib")
            and self.headers[begins].time != "imsak"
        )

    def _assign_jumuah(self) -> None:
        columns = self.groups["jumuah"]
        kinds = {one: self.headers[one].kind for one in columns}
        sermon = Kind.KHUTBAH if Kind.KHUTBAH in kinds.values() else None
        for one, kind in kinds.items():
            if kind in (Kind.ADHAN, Kind.BEGINS) and sermon:
                self.spare.add(one)
            elif kind in (Kind.KHUTBAH, Kind.ADHAN, Kind.BEGINS):
                self.roles[one] = Role.JUMUAH_KHUTBAH
            else:
                self.roles[one] = Role.JUMUAH_IQAMAH

    def _distrust_moved_headings(self) -> None:
        """Where a column has slid into a prayer, none of that prayer's headings can be trusted."""
        for name in DAY_ORDER:
            moved = [one for one in self.groups[name] if named_group(one) not in (None, name)]
            # A heading above may only have been read as reaching too far.
            if not all(one.header.inherited for one in moved):
                self.headers |= {one: Header(one.header.text) for one in self.groups[name]}

    def _set_strangers_aside(self) -> None:
        """Among known headings, an unknown one such as Madrasa is not one more prayer time."""
        for name in DAY_ORDER:
            named = [one for one in self.groups[name] if one.header.time]
            for one in list(self.groups[name]):
                beside = any(self._are_neighbours(one, other) for other in named)
                is_stranger = not one.header.is_about_times and (one.header.text or not beside)
                if is_stranger and named and not self._comes_with_each_prayer(one):
                    self.groups[name].remove(one)

    def _comes_with_each_prayer(self, series: TimeColumn) -> bool:
        return sum(one.header.text == series.header.text for one in self.columns) > 2

    def _warn(self) -> None:
        by_the_sun = False
        for one in self.columns:
            role, header = self.roles.get(one), one.header
            if one.label in self.options.columns or one in self.spare:
                continue
            if role is None:
                known = named_group(one) == OTHER
                text = "" if known else _("This column is not used.")
            elif self._against_heading(role, header):
                text = _("Its times do not fit its heading, so it is read as %(role)s.")
            elif self._is_suspect_beginning(one, role):
                text = _("It is read as %(role)s, but its times look like an iqamah’s.")
            else:
                by_the_sun |= not header.time and header.kind is not Kind.IQAMAH
                text = ""
            if text:
                subject = _("Column %(label)s") % {"label": one.label}
                self.warnings.append(
                    Remark(text % {"role": role and role.label}, subject=subject, cell=header.text)
                )
        if by_the_sun:
            self.warnings.append(
                Remark(
                    _(
                        "Columns without a known heading were recognised by the Sun. "
                        "Please check them."
                    )
                )
            )

    def _is_suspect_beginning(self, series: TimeColumn, role: Role) -> bool:
        if role.time not in PRAYERS or role.is_iqamah or not self._is_stepped(series, role.time):
            return False
        all_round = all(one.is_round for one, its in self.roles.items() if its.time in PRAYERS)
        return not all_round or series.misfit(self._begins(role.time)) > 0.25

    def _against_heading(self, role: Role, header: Header) -> bool:
        if role.is_jumuah:
            return False
        if header.moved:
            return True
        group = {early: prayer for prayer, early in _EARLY.items()}
        if header.time and group.get(header.time, header.time) != group.get(role.time, role.time):
            return True
        named_begins = header.kind in (Kind.BEGINS, Kind.ADHAN)
        return (
            named_begins if role.is_iqamah else header.kind is Kind.IQAMAH and role.time in PRAYERS
        )

    def _is_iqamah(self, series: TimeColumn) -> bool:
        return self.headers[series].kind is Kind.IQAMAH or series.in_words

    def _is_stepped(self, series: TimeColumn, prayer: str) -> bool:
        names = [f"asr_{madhab}" for madhab in Madhab] if prayer == "asr" else [prayer]
        return all(series.is_stepped(self._begins(name)) for name in names)

    def _sunrise_fits(self) -> bool:
        return all(one.misfit(self._begins("sunrise")) < 0.1 for one in self.groups["sunrise"])

    def _begins(self, name: str) -> Window:
        return self.expected.begins[name]
