"""A grid's days as table rows.

These are written here and not in a template, in which a month's 500 times cost more than all the
rest of its page.
"""

from datetime import date

from django.urls import reverse
from django.utils.html import escape
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from mosques.models import Mosque
from timetables import wording
from timetables.build import Day
from timetables.pages.grid import Cell, Line
from timetables.pages.marks import digits_html
from timetables.wording.dates import dated
from timetables.wording.speaking import own_digits


class GridRows:
    """Writes the rows of one page. A `stored` page is a phone's copy, which has no links."""

    def __init__(self, mosque: Mosque, today: date, *, by_hijri: bool, stored: bool) -> None:
        self._today, self._by_hijri, self._stored = today, by_hijri, stored
        self._slug, self._hours = mosque.slug, mosque.clock
        self._month_urls: dict[tuple[int, int], str] = {}
        self._suhoor = _spoken(gettext("Suhoor ends"))
        self._adhan = _spoken(gettext("Adhan"))
        self._iqamah = _spoken(gettext("Iqamah"))
        self._new_iqamah = _spoken(f"{gettext('Iqamah')}, {gettext('New time')}")
        self._jumuah = _spoken(str(wording.NAMES["jumuah"]))
        name = escape(wording.names_of(mosque).prayer("jumuah"))
        self._no_jumuah = f"<span>{name}</span> {escape(gettext('Not held'))}"

    def row(self, line: Line) -> SafeString:
        day = line.day
        attributes = ' class="friday"' if day.is_friday else ""
        if self._stored:
            attributes += f' data-starts="0" data-ends="{line.ends}"'
        elif day.date == self._today:
            attributes += ' id="today" aria-current="date"'
        cells = "".join([self._cell(day, cell) for cell in line.cells])
        return SafeString(
            f'<tr{attributes}> <th scope="row"> {self._date(day)} </th> {cells} </tr>'
        )

    def _date(self, day: Day) -> str:
        number, hijri_number = own_digits(day.date.day), own_digits(day.hijri.day)
        if self._by_hijri:
            number, other = hijri_number, f"{number} {escape(dated(day.date, 'M'))}"
        elif self._stored:
            other = escape(dated(day.date, "M"))
        else:
            month = escape(wording.hijri_month(day.hijri))
            other = f'{hijri_number}<span class="wide"> {month}</span>'
        link = "" if self._stored else f' href="{self._url(day.date)}"'
        weekday = escape(dated(day.date, "D"))
        return f"<a{link}> <b>{number}</b> <span>{weekday}</span> <small>{other}</small> </a>"

    def _url(self, day: date) -> str:
        """A day's address is its month's with the number added."""
        month = day.year, day.month
        if month not in self._month_urls:
            self._month_urls[month] = escape(reverse("month", args=[self._slug, *month]))
        return f"{self._month_urls[month]}{day.day:02}/"

    def _cell(self, day: Day, cell: Cell) -> str:
        hours, parts = self._hours, []
        if cell.suhoor:
            time = digits_html(cell.suhoor, hours)
            parts.append(f'<span class="suhoor">{self._suhoor}{time}</span>')
        parts.append(f"<span>{digits_html(cell.begins, hours)}</span>")
        if cell.adhan:
            parts.append(
                f'<span class="adhan">{self._adhan}{digits_html(cell.adhan, hours)}</span>'
            )
        if cell.iqamah:
            opening = (
                f'<b class="changed">{self._new_iqamah}' if cell.changed else f"<b>{self._iqamah}"
            )
            parts.append(f"{opening}{digits_html(cell.iqamah, hours)}</b>")
        if cell.status:
            off = " off" if cell.name in day.cancelled else ""
            parts.append(f'<span class="status{off}">{escape(cell.status)}</span>')
        if cell.name == "dhuhr" and "jumuah" in day.cancelled:
            parts.append(f'<span class="status off no-jumuah">{self._no_jumuah}</span>')
        for starts in cell.jumuah:
            parts.append(f'<b class="jumuah">{self._jumuah}{digits_html(starts, hours)}</b>')
        return f'<td class="{cell.name}">{" ".join(parts)}</td>'


def _spoken(label: str) -> str:
    """A label for screen readers alone."""
    return f'<span class="visually-hidden">{escape(label)} </span>'
