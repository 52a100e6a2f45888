"""Tags and filters of the congregants' pages: `{% load pages %}`."""

from datetime import datetime
from functools import partial

from django import template
from django.template.defaultfilters import floatformat
from django.utils.safestring import SafeString

from timetables import wording
from timetables.pages.grid import Grid, Line
from timetables.pages.grid_rows import GridRows
from timetables.pages.marks import Marked, digits_html, with_marks
from timetables.pages.night import Night
from timetables.pages.timeline import Piece
from timetables.templatetags.waqt import clock
from timetables.web.page_cache import live
from timetables.web.qr_codes import qr_code_uri
from timetables.wording.congregations import details_text
from timetables.wording.speaking import own_digits

register = template.Library()

register.filter("hijri_month", wording.hijri_month)
register.filter("hijri_day", wording.hijri_day)
register.filter("clock_change_text", wording.clock_change_text)
register.filter("digits", digits_html)
register.filter("details", details_text)
register.filter("qr_code", qr_code_uri)

# The night is drawn on an arc of this many degrees; templates/pages/parts/night.html has its path.
ARC_DEGREES = 120


@register.filter
def marked(time: Marked, hours: int) -> str:
    return with_marks(clock(time.at, hours), time)


@register.simple_tag(takes_context=True)
def grid_rows(context: template.Context, grid: Grid) -> list[tuple[Line, str]]:
    """Each line of a grid, with its row of the table."""
    by_hijri, stored = bool(context.get("by_hijri")), bool(context.get("stored"))
    rows = GridRows(context["mosque"], context["today"], by_hijri=by_hijri, stored=stored)
    return [(line, rows.row(line)) for line in grid.lines]


@register.filter
def timed(piece: Piece[object]) -> SafeString:
    """The attributes by which live.js shows a piece when it is on."""
    hidden = "" if piece.on else " hidden"
    return SafeString(f'data-starts="{piece.starts:d}" data-ends="{piece.ends:d}"{hidden}')


@register.filter
def seconds(at: datetime) -> str:
    return str(int(at.timestamp()))


@register.filter
def arc_angle(night: Night, at: datetime) -> str:
    """Degrees from the top of the arc."""
    return _angle(night, at.timestamp())


@register.filter
def moon_angle(night: Night, now: datetime) -> str:
    """The present's place on the arc, which moves once the night has begun."""
    return live(partial(_angle, night)) if has_begun(night, now) else arc_angle(night, now)


@register.filter
def arc_percent(night: Night, at: datetime) -> str:
    return f"{night.share(at.timestamp()) * 100:.1f}"


@register.filter
def has_begun(night: Night, at: datetime) -> bool:
    return at.timestamp() >= night.starts


@register.filter
def distance(length: float) -> str:
    return own_digits(floatformat(length, "1" if length < 10 else "0g"))


def _angle(night: Night, instant: float) -> str:
    return f"{(night.share(instant) - 0.5) * ARC_DEGREES:.1f}"
