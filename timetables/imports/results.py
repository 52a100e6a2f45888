"""What an import gives back: days, remarks and questions, or a refusal."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from timetables.imports.roles import Role


class Unreadable(Exception):
    """No answer can make this a timetable. The message is one sentence for the admin."""


@dataclass(frozen=True)
class Question:
    option: str  # the field of Options that answers it
    text: str
    suggestion: str = ""  # the likeliest answer, as it would be typed


@dataclass(frozen=True)
class Remark:
    """About the whole file or, with `rows`, about one row or a run of them."""

    text: str
    sheet: str = ""  # only where there are several
    rows: tuple[int, int] | None = None
    dates: tuple[date, date] | None = None
    subject: str = ""
    cell: str = ""
    left_out: bool = False
    origin: Hashable | None = None  # of the one cell that it is about, if that is a `TracedCell`

    @property
    def place(self) -> str:
        if self.rows is None:
            return self.sheet
        first, last = self.rows
        rows = _("Row %(number)s") if first == last else _("Rows %(number)s–%(last)s")
        return ", ".join(filter(None, [self.sheet, rows % {"number": first, "last": last}]))

    def __str__(self) -> str:
        dates = " – ".join(map(str, dict.fromkeys(self.dates or ())))
        what = f"{self.subject} “{self.cell}”".strip() if self.cell else self.subject
        where = ", ".join(filter(None, [self.place, dates, what]))
        return f"{where}: {self.text}" if where else self.text


@dataclass(frozen=True)
class Column:
    label: str  # the spreadsheet's letter; "2C" in an upload's second layout
    heading: str
    samples: tuple[str, ...]
    role: Role


@dataclass(frozen=True)
class DoubtfulCell:
    """A cell of a picture that may have been misread, and is left out until it is confirmed."""

    key: str
    role: Role
    dates: tuple[date, date]  # the first and last that it holds for
    text: str  # as it was read
    is_possible: bool  # by the Sun
    suggestion: str  # another time, which the days around it suggest
    origin: Hashable


@dataclass(frozen=True)
class Reading:
    """`days` is that of an uploaded table in the entry. It is empty while a question is open."""

    days: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[Remark, ...] = ()
    questions: tuple[Question, ...] = ()
    notes: tuple[Remark, ...] = ()  # how the file was understood, where nothing is wrong
    columns: tuple[Column, ...] = ()
    dates_read: int = 0  # with those of which every time was left out
    yearless: bool = False  # so it may be a perpetual table
    # By ISO date and role, the origin of each `TracedCell` that was read there, kept or left out.
    origins: Mapping[tuple[str, Role], Hashable] = field(default_factory=dict)
    sheets: tuple[str, ...] = ()  # the names of those that hold times, where there are several
    # The first day of each Hijri year and month by the table's own Hijri dates. It is empty unless
    # they differ from the mosque's calendar, as they do on `hijri_days_differing` days.
    hijri_months: Mapping[tuple[int, int], date] = field(default_factory=dict)
    hijri_days_differing: int = 0
    doubtful: tuple[DoubtfulCell, ...] = ()  # their times are not in `days`
