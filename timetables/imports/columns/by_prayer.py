"""A table's columns of times sorted by prayer, and what they show when seen together."""

from collections.abc import Sequence

from engine.terms import PRAYERS, Madhab
from timetables.imports.cells.headers import OTHER, Header, Kind
from timetables.imports.columns.grouping import DAY_ORDER, Grouping, named_group
from timetables.imports.columns.time_column import TimeColumn
from timetables.imports.options import Options
from timetables.imports.windows import Window

# On the scale of `TimeColumn.misfit`.
_ON_THE_SUN = 0.1  # two minutes out, which rounding explains
OFF_THE_SUN = 0.25  # five minutes out, which it does not
_NOWHERE_NEAR = 0.9  # hardly a row is close

_MIN_PAIRS = 2  # of Dhuhr, Asr and Isha; one pair alone may be the two Asrs
_MIN_STEPPED_WITH_LATE_DHUHR = 2  # columns; a fixed Dhuhr alone is common among beginnings
_MIN_STEPPED = 3  # columns, where Dhuhr is near noon and so tells nothing
_MIN_REPEATS_OF_A_HEADING = 3  # prayers with an unknown one beside them, which then means iqamah


class ColumnsByPrayer:
    """`groups` has the columns that the admin has not named, and `headers` what may be trusted
    of their headings. `paired` says that the table has iqamahs beside its beginnings.
    """

    def __init__(self, columns: Sequence[TimeColumn], grouping: Grouping, options: Options) -> None:
        self.columns, self.expected = columns, grouping.expected
        self.headers = {column: column.header for column in columns}
        self.groups: dict[str, list[TimeColumn]] = {
            name: [] for name in (*DAY_ORDER, "jumuah", OTHER)
        }
        for column, group in zip(columns, grouping.groups, strict=True):
            if column.label not in options.columns:
                self.groups[group].append(column)
        self._distrust_moved_headings()
        self._set_strangers_aside()
        pairs = [len(self.groups[prayer]) > 1 for prayer in ("dhuhr", "asr", "isha")]
        self.has_pairs = sum(pairs) >= _MIN_PAIRS
        self.paired = self.has_pairs or any(
            self.headers[one].kind is Kind.IQAMAH for name in PRAYERS for one in self.groups[name]
        )

    def look_like_iqamahs(self) -> bool:
        """Whether bare prayer names stand over times that the mosque, not the Sun, has set."""
        lone = {p: self.groups[p][0] for p in PRAYERS if len(self.groups[p]) == 1}
        bare = {p: one for p, one in lone.items() if self.headers[one].kind in (None, Kind.PRAYER)}
        late = {p for p, one in bare.items() if one.misfit(self.begins(p)) > OFF_THE_SUN}
        stepped = {p for p, one in bare.items() if self.is_stepped(one, p) or one.in_words}
        if self.paired or not bare:
            return False
        maghrib = bare.get("maghrib")
        if maghrib and maghrib.misfit(self.expected.iqamah("maghrib")) > _NOWHERE_NEAR:
            return False  # another city's, whatever they are
        if "dhuhr" not in bare or any(one.in_words for one in bare.values()):
            return len(stepped) > len(bare) / 2 or any(one.in_words for one in bare.values())
        # Begins that are rounded to five minutes stay near the Sun, and Dhuhr shows that best.
        if "dhuhr" in late:
            return len(stepped) >= _MIN_STEPPED_WITH_LATE_DHUHR or (
                bool(late - {"dhuhr"}) and not stepped and self._sunrise_fits()
            )
        return len(stepped) >= _MIN_STEPPED and (bool(late) or "maghrib" not in stepped)

    @property
    def joins_prayers(self) -> bool:
        """Whether it has neither Asr nor Isha but two evening times, as Jafari tables do."""
        without = not self.groups["asr"] and not self.groups["isha"]
        return without and bool(self.groups["dhuhr"]) and len(self.groups["maghrib"]) > 1

    def is_iqamah(self, column: TimeColumn) -> bool:
        """Whether its heading or its words say so."""
        kind = self.headers[column].kind
        if kind in (Kind.IQAMAH, Kind.BEGINS, Kind.ADHAN) or not column.in_words:
            return kind is Kind.IQAMAH
        # Whole hours pass for words, but are the beginning if a column after them is the iqamah.
        group = next(columns for columns in self.groups.values() if column in columns)
        return not (len(group) == 2 and self.headers[group[-1]].kind is Kind.IQAMAH)

    def is_stepped(self, column: TimeColumn, prayer: str) -> bool:
        names = [f"asr_{madhab}" for madhab in Madhab] if prayer == "asr" else [prayer]
        return all(column.is_stepped(self.begins(name)) for name in names)

    def is_set_by_hand(self, column: TimeColumn, prayer: str) -> bool:
        """Whether it moves in steps, and not merely because the whole table is rounded."""
        if not self.is_stepped(column, prayer):
            return False
        all_round = all(one.is_round for name in PRAYERS for one in self.groups[name])
        is_rounded = all_round and bool(self.groups["maghrib"])
        return not is_rounded or column.misfit(self.begins(prayer)) > OFF_THE_SUN

    def are_neighbours(self, one: TimeColumn, other: TimeColumn) -> bool:
        return abs(self.columns.index(one) - self.columns.index(other)) <= 1

    def begins(self, name: str) -> Window:
        return self.expected.begins[name]

    def _distrust_moved_headings(self) -> None:
        """Forget a prayer's headings where another prayer's column has slid among them."""
        for name in DAY_ORDER:
            moved = [one for one in self.groups[name] if named_group(one) not in (None, name)]
            # A heading above may only have been read as reaching too far.
            if not all(one.header.inherited for one in moved):
                self.headers |= {one: Header(one.header.text) for one in self.groups[name]}

    def _set_strangers_aside(self) -> None:
        """Drop a column with an unknown heading, such as Madrasa, from among known ones."""
        following = [
            one for name in PRAYERS for one in self.groups[name] if self._follows(one, name)
        ]
        known = following if len(following) >= _MIN_REPEATS_OF_A_HEADING else []
        for name in DAY_ORDER:
            named = [one for one in self.groups[name] if one.header.time]
            for one in list(self.groups[name]):
                beside = any(self.are_neighbours(one, other) for other in named)
                is_stranger = not one.header.is_about_times and (one.header.text or not beside)
                if (
                    is_stranger
                    and named
                    and not (one in known or self._comes_with_each_prayer(one))
                ):
                    self.groups[name].remove(one)

    def _follows(self, column: TimeColumn, prayer: str) -> bool:
        """Whether a column with an unknown heading stands just after the prayer's only other."""
        others = [one for one in self.groups[prayer] if one is not column]
        is_next = (
            len(others) == 1 and self.columns.index(column) == self.columns.index(others[0]) + 1
        )
        return is_next and not column.header.is_about_times and bool(others[0].header.time)

    def _comes_with_each_prayer(self, column: TimeColumn) -> bool:
        repeats = sum(one.header.text == column.header.text for one in self.columns)
        return repeats >= _MIN_REPEATS_OF_A_HEADING

    def _sunrise_fits(self) -> bool:
        sunrise = self.begins("sunrise")
        return all(one.misfit(sunrise) < _ON_THE_SUN for one in self.groups["sunrise"])
