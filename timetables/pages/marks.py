"""A time with the marks that stand beside it, and the footnotes that explain them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from engine import Estimate, Reason
from timetables import wording
from timetables.build import Time
from timetables.wording.dates import half_comes_first
from timetables.wording.speaking import active_hours, kept_by_language, own_digits

ESTIMATED, NEXT_DATE, PREVIOUS_DATE = "*", "+1", "−1"


class Marked(NamedTuple):
    """`row` is the date that the time is listed under, which need not be the one it falls on."""

    at: datetime | None
    row: date
    estimate: Estimate | None = None
    reason: Reason | None = None

    @classmethod
    def of(cls, time: Time, row: date) -> "Marked":
        return cls(time.at, row, time.estimate, time.reason)

    @property
    def date_mark(self) -> str:
        if self.at is None or self.at.date() == self.row:
            return ""
        return NEXT_DATE if self.at.date() > self.row else PREVIOUS_DATE

    @property
    def marks(self) -> list[str]:
        marks = [ESTIMATED] if self.estimate and self.at else []
        return [*marks, mark] if (mark := self.date_mark) else marks


@dataclass(frozen=True, slots=True)
class Footnote:
    mark: str
    text: str
    names: tuple[str, ...] = ()


def footnotes(times: Iterable[tuple[str, Marked]]) -> list[Footnote]:
    """For times with their keys in `wording.NAMES`; a time without a key is explained unnamed."""
    named: dict[Estimate | Reason, dict[str, None]] = defaultdict(dict)
    date_marks = set()
    for name, time in times:
        if cause := (time.estimate if time.at else time.reason):
            named[cause][name] = None
        date_marks.add(time.date_mark)
    notes = [
        Footnote(ESTIMATED, str(wording.ESTIMATES[cause]), tuple(filter(None, names)))
        if isinstance(cause, Estimate)
        else Footnote(wording.NO_TIME, str(wording.REASONS[cause]), tuple(filter(None, names)))
        for cause, names in named.items()
    ]
    if NEXT_DATE in date_marks:
        notes.append(Footnote(NEXT_DATE, gettext("After midnight.")))
    if PREVIOUS_DATE in date_marks:
        notes.append(Footnote(PREVIOUS_DATE, gettext("Before midnight, the evening before.")))
    return notes


def clock_html(at: datetime | None, hours: int = 24) -> str:
    """Return a <time> element on the mosque's own clock."""
    if not at:
        return wording.NO_TIME
    if active_hours(hours) == 24:
        text = wording.clock_digits(at, 24)
    else:
        text = _with_day_half(at.hour, at.minute, at.second)
    return _time_element(at, text)


def marked_html(time: Marked, hours: int) -> str:
    return _with_marks(clock_html(time.at, hours), time)


def digits_html(time: Marked, hours: int) -> str:
    """A time for a narrow column, whose heading leaves no doubt between morning and evening."""
    if time.at is None:
        return wording.NO_TIME
    return _with_marks(_time_element(time.at, wording.clock_digits(time.at, hours)), time)


def _time_element(at: datetime, html: str) -> SafeString:
    return SafeString(f'<time datetime="{at.isoformat()}">{html}</time>')


@kept_by_language
def _with_day_half(hour: int, minute: int, second: int) -> str:
    at = datetime.min.replace(hour=hour, minute=minute, second=second)
    digits, half = wording.clock_digits(at, 12), wording.day_half(at)
    if half_comes_first():
        return format_html("<small>{}&nbsp;</small>{}", half, digits)
    return format_html("{}<small>&nbsp;{}</small>", digits, half)


def _with_marks(html: str, time: Marked) -> str:
    """`html` must be safe already."""
    if not (marks := time.marks):
        return html
    stacked = "".join(f'<span dir="ltr">{own_digits(mark)}</span>' for mark in marks)
    return SafeString(f'<span class="marked">{html}<sup>{stacked}</sup></span>')
