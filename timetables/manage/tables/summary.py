"""A table's dates and doubts, ready to show."""

import calendar
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.utils.translation import ngettext

from engine.hijri import HijriCalendar
from timetables.days.months import Span
from timetables.imports import Reading, Remark
from timetables.imports.dates.hijri import telling_start
from timetables.wording.names import HIJRI_MONTHS
from timetables.wording.phrases import short_date_text

_MAX_SPANS = 8
_MAX_YEARS = 4


@dataclass(frozen=True)
class MonthBar:
    first: date
    covered: int
    length: int


def spans_text(spans: list[Span]) -> str:
    texts = [" – ".join(map(short_date_text, dict.fromkeys(span))) for span in spans[:_MAX_SPANS]]
    return " · ".join(texts + ["…"] * (len(spans) > _MAX_SPANS))


def month_bars(keys: Iterable[str]) -> dict[int, list[MonthBar]]:
    """By year, for a table of a few years."""
    counts = Counter((int(key[:4]), int(key[5:7])) for key in keys)
    years = sorted({year for year, _ in counts})
    return {
        year: [
            MonthBar(date(year, month, 1), counts[year, month], calendar.monthrange(year, month)[1])
            for month in range(1, 13)
        ]
        for year in (years if len(years) <= _MAX_YEARS else ())
    }


def warnings_of(reading: Reading) -> list[tuple[Remark, str]]:
    """Each with its dates in words: those about the whole file first, then what is left out."""
    ordered = sorted(reading.warnings, key=lambda each: (each.rows is not None, not each.left_out))
    return [(each, spans_text([each.dates]) if each.dates else "") for each in ordered]


def hijri_difference(reading: Reading, own: HijriCalendar) -> str:
    """Return how the table's Hijri dates differ from the mosque's, or nothing if they do not."""
    if not (start := telling_start(reading.hijri_months, own)):
        return ""
    month, theirs, ours = start
    text = ngettext(
        "They differ from your calendar on %(count)s day. %(month)s begins on %(theirs)s in the "
        "table, and on %(ours)s in your calendar.",
        "They differ from your calendar on %(count)s days. %(month)s begins on %(theirs)s in the "
        "table, and on %(ours)s in your calendar.",
        reading.hijri_days_differing,
    )
    return text % {
        "count": reading.hijri_days_differing,
        "month": HIJRI_MONTHS[month - 1],
        "theirs": short_date_text(theirs),
        "ours": short_date_text(ours),
    }
