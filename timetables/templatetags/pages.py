"""Tags and filters of the congregants' pages: `{% load pages %}`."""

from datetime import datetime
from functools import partial

from django import template
from django.template.defaultfilters import floatformat
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from timetables import wording
from timetables.pages.marks import Marked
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
register.filter("details", details_text)
register.filter("qr_code", qr_code_uri)

# The night is drawn on an arc of this many degrees; templates/pages/parts/night.html has its path.
ARC_DEGREES = 120


@register.filter
def marked(time: Marked, hours: int) -> str:
    return _with_marks(clock(time.at, hours), time)


@register.filter
def digits(time: Marked, hours: int) -> str:
    """For a narrow column, whose heading leaves no doubt between morning and evening."""
    if time.at is None:
        return wording.NO_TIME
    text = wording.clock_digits(time.at, hours)
    return _with_marks(
        format_html('<time datetime="{}">{}</time>', time.at.isoformat(), text), time
    )


@register.filter
def timed(piece: Piece[object]) -> SafeString:
    """The attributes by which live.js shows a piece when it is on."""
    hidden = "" if piece.on else " hidden"
    return format_html('data-starts="{}" data-ends="{}"{}', piece.starts, piece.ends, hidden)


@register.filter
def seconds(at: datetime) -> int:
    return int(at.timestamp())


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


def _with_marks(html: str, time: Marked) -> str:
    if not (marks := time.marks):
        return html
    stacked = format_html_join("", '<span dir="ltr">{}</span>', zip(map(own_digits, marks)))
    return format_html('<span class="marked">{}<sup>{}</sup></span>', html, stacked)
