"""Tags and filters of the congregants' pages: `{% load pages %}`."""

from django import template
from django.template.defaultfilters import floatformat
from django.utils.safestring import SafeString

from timetables import wording
from timetables.pages.grid import Grid, Line
from timetables.pages.grid_rows import GridRows
from timetables.pages.marks import digits_html, marked_html
from timetables.pages.next_cards import NextCards
from timetables.pages.night import Night
from timetables.pages.night_arc import arc_of
from timetables.pages.sheet import Sheet
from timetables.pages.sheet_table import SheetTable
from timetables.pages.timeline import Piece, Timeline
from timetables.web.qr_codes import qr_code_uri
from timetables.wording.congregations import details_text
from timetables.wording.speaking import own_digits

register = template.Library()

register.filter("hijri_month", wording.hijri_month)
register.filter("hijri_day", wording.hijri_day)
register.filter("clock_change_text", wording.clock_change_text)
register.filter("digits", digits_html)
register.filter("marked", marked_html)
register.filter("details", details_text)
register.filter("qr_code", qr_code_uri)


@register.filter
def next_cards(timeline: Timeline) -> str:
    return NextCards(timeline).html()


@register.simple_tag(takes_context=True)
def sheet_table(context: template.Context, sheet: Sheet) -> str:
    timeline = context.get("timeline")
    next_key = timeline.next_row_key if timeline else ""
    brief, iqamah_only = context["brief"], context["iqamah_only"]
    return SheetTable(sheet, context["mosque"], next_key, brief, iqamah_only).html()


@register.simple_tag(takes_context=True)
def grid_rows(context: template.Context, grid: Grid) -> list[tuple[Line, str]]:
    """Each line of a grid, with its row of the table."""
    by_hijri, stored = bool(context.get("by_hijri")), bool(context.get("stored"))
    rows = GridRows(context["mosque"], context["today"], by_hijri=by_hijri, stored=stored)
    return [(line, rows.row(line)) for line in grid.lines]


@register.filter
def timed(piece: Piece[object]) -> SafeString:
    return SafeString(piece.attributes)


@register.simple_tag(takes_context=True)
def night_arc(context: template.Context, night: Night) -> dict[str, str]:
    timeline = context.get("timeline")
    return arc_of(night, timeline.now if timeline else None)


@register.filter
def distance(length: float) -> str:
    return own_digits(floatformat(length, "1" if length < 10 else "0g"))
