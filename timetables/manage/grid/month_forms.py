"""A month of boxes: a day's times in each row, or each Friday's Jumu'ahs."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from datetime import time as clock
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from engine.terms import DAY
from mosques.entry.times import MAX_JUMUAHS
from mosques.plan import Plan, plan_of
from timetables.build import Day, Source, build_days
from timetables.build.names import SUHOOR, beginning_of
from timetables.days.months import Span
from timetables.manage.editing.clocks import ClockInput
from timetables.manage.grid.typed import TypingForm, filled, typed_at, typed_form
from timetables.wording import clock_digits, dated
from timetables.wording.phrases import time_name

_PARTS = ("khutbah", "iqamah")


@dataclass(frozen=True)
class Cell:
    box: forms.BoundField
    origin: str  # a `Source`, or "estimate"


@dataclass(frozen=True)
class Row:
    day: Day
    cells: list[Cell]
    continued: bool = False  # a further Jumu'ah of the same Friday


class MonthForm(TypingForm):
    """A box holds a typed time. Empty, it shows the time that the day has without one."""

    def __init__(self, data: Any, *, month: Span, names: tuple[str, ...], **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.month, self.names, self.edits = month, names, {}
        self.rows: list[Row] = []
        untyped = replace(plan_of(self.mosque), own_times={})
        self.add_rows(build_days(untyped, *month), build_days(Plan.from_entry(self.base), *month))

    def add_rows(self, usual: list[Day], opened: list[Day]) -> None:
        for beneath, day in zip(usual, opened, strict=True):
            cells = []
            for name in self.names:
                time = day.time(name)
                typed = time.source is Source.OWN
                shown = beneath.time(name) if typed else time
                box = self.add_box(
                    f"{day.date.day}-{name}",
                    f"{dated(day.date, 'j F')}: {time_name(name)}",
                    self._digits(typed_at(self.base, (day.date, name))),
                    placeholder=clock_digits(shown.at, self.mosque.clock),
                )
                cells.append(Cell(box, "estimate" if time.estimate else time.source))
            self.rows.append(Row(day, cells))

    def add_box(self, key: str, label: str, text: str, placeholder: str) -> forms.BoundField:
        widget = ClockInput({"aria-label": label, "placeholder": placeholder})
        self.fields[key] = forms.CharField(label=label, initial=text, widget=widget, required=False)
        return self[key]

    def has_seconds(self) -> bool:
        hints = (box.widget.attrs.get("placeholder", "") for box in self.fields.values())
        return any(hint.count(":") > 1 for hint in hints)

    def has_estimates(self) -> bool:
        return any(cell.origin == "estimate" for row in self.rows for cell in row.cells)

    def clean(self) -> None:
        for row in self.rows:
            for name, cell in zip(self.names, row.cells, strict=True):
                if self._retyped(cell):
                    at = self.clock(cell.box.name, beginning_of(name), row.day.date)
                    self.edits[row.day.date, name] = at
                    if name == SUHOOR and at:
                        self._refuse_after_fajr(cell, row.day, at)

    def _refuse_after_fajr(self, cell: Cell, day: Day, at: str) -> None:
        """Refuse an end of suhoor that the build would not use, while the admin can mend it."""
        fajr, typed = day.begins["fajr"].at, clock.fromisoformat(at)
        if (
            fajr
            and 0
            < (datetime.combine(fajr, typed, fajr.tzinfo) - fajr).total_seconds() % DAY
            < DAY / 2
        ):
            problem = _("Suhoor cannot end after Fajr begins, at %(time)s.")
            self.add_error(cell.box.name, problem % {"time": clock_digits(fajr, self.mosque.clock)})

    def _retyped(self, cell: Cell) -> bool:
        return cell.box.name in self.data and cell.box.name in self.changed_data

    def _digits(self, stored: str | None) -> str:
        return clock_digits(clock.fromisoformat(stored), self.mosque.clock) if stored else ""


class FridaysForm(MonthForm):
    """Typed Jumu'ahs replace all of a Friday's usual ones, so the boxes start out filled."""

    def add_rows(self, usual: list[Day], opened: list[Day]) -> None:
        self.usual = {day.date: typed_form(day, "jumuah") for day in usual}
        for day in opened:
            if not day.is_friday and not day.jumuah:
                continue
            origin = self._origin(day.date)
            for number, held in enumerate([*typed_form(day, "jumuah"), {}][:MAX_JUMUAHS], 1):
                boxes = [
                    self.add_box(
                        f"{day.date.day}-{part}-{number}",
                        f"{dated(day.date, 'j F')}: {title} {number}",
                        self._digits(held.get(part)),
                        placeholder="–" if held else "+",
                    )
                    for part, title in zip(_PARTS, (_("Khutbah"), _("Iqamah")), strict=True)
                ]
                cells = [Cell(box, origin if held else Source.RULE) for box in boxes]
                self.rows.append(Row(day, cells, continued=number > 1))

    def clean(self) -> None:
        retyped = {row.day.date for row in self.rows if any(map(self._retyped, row.cells))}
        for friday in retyped:
            rows = [row for row in self.rows if row.day.date == friday]
            held = [
                each for number, row in enumerate(rows) if (each := self._read_row(row, number))
            ]
            self.edits[friday, "jumuah"] = None if held == self.usual[friday] else held

    def _read_row(self, row: Row, number: int) -> dict[str, str]:
        """A row's congregation, with the khatib, language and place that it had."""
        khutbah, iqamah = (self.clock(cell.box.name, "dhuhr", row.day.date) for cell in row.cells)
        if khutbah and iqamah and iqamah < khutbah:
            self.add_error(row.cells[1].box.name, _("Jumu’ah’s iqamah is before its khutbah."))
        shown = [*typed_form(row.day, "jumuah"), {}][number]
        return filled(shown | {"khutbah": khutbah, "iqamah": iqamah}) if khutbah or iqamah else {}

    def _origin(self, day: date) -> Source:
        if typed_at(self.base, (day, "jumuah")):
            return Source.OWN
        tabled = any(table["days"].get(str(day), {}).get("jumuah") for table in self.base["tables"])
        return Source.TABLE if tabled else Source.RULE
