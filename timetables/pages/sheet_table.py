"""A day's sheet as an HTML table, whose cells like a grid's are too many for a template."""

from dataclasses import dataclass
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext, pgettext

from mosques.models import Mosque
from timetables.pages.marks import Marked, marked_html
from timetables.pages.sheet import Row, Sheet
from timetables.wording import date_text, names_of
from timetables.wording.dates import has_long_halves


@dataclass(frozen=True)
class SheetTable:
    """Writes one sheet. A `brief` one leaves out who leads, and where."""

    sheet: Sheet
    mosque: Mosque
    next_key: str  # of the row of the next prayer
    brief: bool
    iqamah_only: bool

    def html(self) -> SafeString:
        sheet, names = self.sheet, names_of(self.mosque)
        classes = "sheet" + " stacked" * has_long_halves() + " adhans" * sheet.has_adhan
        classes += " seconds" * (self.mosque.settings.rounding == "none")
        headings = [f'<th scope="col">{escape(text)}</th>' for text in self._headings()]
        rows = [self._row(row, names.heading(row.name)) for row in sheet.rows]
        return SafeString(
            f'<table class="{classes}"> '
            f'<caption class="visually-hidden">{escape(date_text(sheet.day.date))}</caption> '
            f"<thead> <tr> {' '.join(headings)} </tr> </thead> "
            f"<tbody> {' '.join(rows)} </tbody> </table>"
        )

    def _headings(self) -> list[str]:
        headings = [gettext("Prayer")]
        if not self.iqamah_only and self.sheet.has_adhan:
            headings += [pgettext("beside the adhan", "Begins"), gettext("Adhan")]
        elif not self.iqamah_only:
            headings.append(gettext("Begins"))
        return [*headings, gettext("Iqamah")] if self.sheet.has_iqamah else headings

    def _row(self, row: Row, heading: str) -> str:
        current = ' aria-current="true"' if row.key == self.next_key else ""
        name = escape(heading) + _small(row.note)
        cells = " ".join([f"<td>{cell}</td>" for cell in self._cells(row)])
        html = (
            f'<tr class="{row.name}" data-row="{row.key}"{current}> '
            '<th scope="row"><span class="prayer">'
            f'<svg class="icon" aria-hidden="true"><use href="#i-{row.icon}"/></svg>'
            f"<span>{name}</span></span></th> {cells} </tr>"
        )
        if row.details and not self.brief:
            html += f' <tr class="details"><td colspan="4">{escape(row.details)}</td></tr>'
        return html

    def _cells(self, row: Row) -> list[str]:
        cells = []
        if not self.iqamah_only:
            note = gettext("Khutbah") if row.begins and row.name == "jumuah" else ""
            cells.append(self._time(row.begins) + _small(note))
            if self.sheet.has_adhan:
                cells.append(self._time(row.called))
        if self.sheet.has_iqamah:
            off = " off" if row.cancelled else ""
            status = row.status and f' <span class="status{off}">{escape(row.status)}</span>'
            cells.append(self._time(row.iqamah) + status)
        return cells

    def _time(self, time: Marked | None) -> str:
        return marked_html(time, self.mosque.clock) if time else ""


def _small(note: str) -> str:
    return f" <small>{escape(note)}</small>" if note else ""
