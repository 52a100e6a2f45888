"""The times on a poster: a group of columns for each prayer, with a cell for each day."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from mosques.models import Mosque
from timetables.build import MAIN_BEGINS, Day
from timetables.days.changes import iqamah_changes
from timetables.days.fasting import lists_suhoor
from timetables.pages.marks import Footnote, Marked, footnotes
from timetables.wording import clock_digits, names_of, shows_imsak
from timetables.wording.congregations import status_text
from timetables.wording.speaking import own_digits


@dataclass(frozen=True)
class Cell:
    digits: str = ""
    marks: list[str] = field(default_factory=list)
    changed: bool = False
    words: str = ""  # in place of a time: Jumu'ah, "Not held", or the prayer it is combined with


@dataclass(frozen=True)
class Column:
    heading: str
    cells: list[Cell]
    strong: bool = False
    key: bool = False  # where the fast begins or ends


@dataclass(frozen=True)
class Group:
    name: str
    heading: str
    columns: list[Column]


def columns_of(
    mosque: Mosque, days: Sequence[Day], around: Sequence[Day], *, fasting: bool
) -> tuple[list[Group], list[Footnote]]:
    """`around` starts earlier than `days`, to tell which iqamahs have changed."""
    hours, names = mosque.clock, names_of(mosque)
    changed = {(change.day.date, change.prayer) for change in iqamah_changes(around)}
    has_adhans = any(day.has_own_adhan(name) for day in days for name in MAIN_BEGINS)
    with_suhoor = any(map(lists_suhoor, days))
    # The beginnings that stand for an end of the fast.
    keys = {"maghrib": ("iftar", _("Iftar"))} if fasting else {}
    if fasting and not with_suhoor:
        keys["fajr"] = ("suhoor_ends", _("Suhoor ends"))
    shown: list[tuple[str, Marked]] = []

    def cell(name: str, time: Marked, *, changed: bool = False) -> Cell:
        shown.append((name, time))
        return Cell(clock_digits(time.at, hours), [*map(own_digits, time.marks)], changed)

    def cells(name: str, time: str) -> list[Cell]:
        return [cell(name, Marked.of(day.time(time), day.date)) for day in days]

    def adhan(name: str, day: Day) -> Cell:
        if day.has_own_adhan(name) and not day.calls_own_adhan(name):
            return Cell()
        return cell(name, Marked.of(day.adhan[name], day.date))

    def iqamah(name: str, day: Day) -> Cell:
        if name == "dhuhr" and day.jumuah:
            return Cell(words=names.prayer("jumuah"))
        if status := status_text(day, name, names):
            return Cell(words=status)
        time = Marked(day.iqamah[name].at, day.date)
        return cell(name, time, changed=(day.date, name) in changed) if time.at else Cell()

    def taraweeh(day: Day) -> Cell:
        status = status_text(day, "taraweeh", names)
        return Cell(words=status) if status else cell("", Marked(day.taraweeh, day.date))

    def group(name: str) -> Group:
        time, heading = keys.get(name, (name, ""))
        begins = cells(name, time)
        iqamahs = [iqamah(name, day) for day in days if name in day.iqamah]
        held = any(each.digits for each in iqamahs) or any(
            status_text(day, name, names) for day in days
        )
        called = any(day.has_own_adhan(name) for day in days)
        if not heading and (held or called):
            heading = pgettext("beside the adhan", "Begins") if has_adhans else _("Begins")
        columns = [Column(heading, begins, strong=name in keys, key=name in keys)]
        if called:
            columns.append(Column(_("Adhan"), [adhan(name, day) for day in days]))
        if held:
            columns.append(Column(_("Iqamah"), iqamahs, strong=True))
        return Group(name, names.heading(name), columns)

    with_imsak = fasting and shows_imsak(mosque, days)
    groups = [group(name) for name in (("imsak", *MAIN_BEGINS) if with_imsak else MAIN_BEGINS)]
    if with_suhoor:
        column = Column("", cells("suhoor_ends", "suhoor_ends"), strong=fasting, key=fasting)
        groups.insert(with_imsak, Group("suhoor_ends", _("Suhoor ends"), [column]))
    if fasting and any(day.taraweeh or "taraweeh" in day.cancelled for day in days):
        column = Column("", [taraweeh(day) for day in days], strong=True)
        groups.append(Group("taraweeh", names.prayer("taraweeh"), [column]))
    return groups, footnotes(shown)
