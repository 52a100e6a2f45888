"""A day's times in a frame on the mosque's own website, and the snippet that puts them there."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from datetime import timedelta
from enum import StrEnum, auto
from functools import cached_property
from typing import Any, Self
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from engine import InvalidInput, checks
from mosques.models import Mosque
from timetables.build import Day
from timetables.days import upcoming
from timetables.days.upcoming import Moment, Stage
from timetables.pages.frame import page_mosque
from timetables.pages.marks import Marked
from timetables.pages.sheet import Row, Sheet
from timetables.pages.timeline import Next, Piece, Timeline, WeekAhead
from timetables.pages.today import render_live
from timetables.web.addresses import full_address
from timetables.web.framing import framed_anywhere
from timetables.web.page_cache import cached


class Layout(StrEnum):
    FULL = auto()  # the next prayer above the table
    TABLE = auto()
    STRIP = auto()  # the prayers side by side


class Theme(StrEnum):
    AUTO = auto()  # as the visitor's device
    LIGHT = auto()
    DARK = auto()


class Times(StrEnum):
    BOTH = auto()
    BEGINS = auto()
    IQAMAH = auto()


# The frame's width and height, with room for a Friday's two Jumu'ahs.
SIZES = {Layout.FULL: (360, 560), Layout.TABLE: (360, 460), Layout.STRIP: (760, 210)}


@dataclass(frozen=True)
class Options:
    """The widget's query. Its language is `lang`, as on every page."""

    layout: Layout = Layout.FULL
    theme: Theme = Theme.AUTO
    times: Times = Times.BOTH
    accent: str = ""  # six hexadecimal digits, in place of the mosque's own

    @classmethod
    def from_query(cls, query: Mapping[str, Any]) -> Self:
        accent = query.get("accent", "").removeprefix("#")
        if accent and not re.fullmatch("[0-9a-fA-F]{6}", accent):
            problem = f"must be a colour such as b08d3c, not {checks.shown(accent)}"
            raise InvalidInput("accent", problem)
        return cls(
            checks.choice("layout", query.get("layout") or Layout.FULL, Layout),
            checks.choice("theme", query.get("theme") or Theme.AUTO, Theme),
            checks.choice("times", query.get("times") or Times.BOTH, Times),
            accent,
        )

    def path(self, mosque: Mosque, language: str = "") -> str:
        """The widget's address, with only what differs from the defaults."""
        query = {
            f.name: value for f in fields(self) if (value := getattr(self, f.name)) != f.default
        }
        query |= {"lang": language} if language else {}
        return reverse("embed", args=[mosque.slug]) + (f"?{urlencode(query)}" if query else "")


@dataclass(frozen=True)
class WidgetDay:
    ahead: WeekAhead
    tomorrow: Piece[None] | None  # for as long as the day is still to come


class WidgetTimeline(Timeline):
    """Always one day: that of the next prayer. After the last of tonight, it is tomorrow."""

    def __init__(self, mosque: Mosque, times: Times) -> None:
        super().__init__(mosque)
        has_iqamah = any(time.at for day in self.days for time in day.iqamah.values())
        self.times = times if has_iqamah else Times.BOTH

    @property
    def is_iqamah_only(self) -> bool:
        return self.times is Times.IQAMAH

    @cached_property
    def moments(self) -> list[Moment]:
        moments = upcoming.moments(self.days, every_beginning=self.times is Times.BEGINS)
        if self.times is Times.BEGINS:
            return [moment for moment in moments if moment.stage is Stage.BEGINS]
        if self.times is Times.IQAMAH:
            return [moment for moment in moments if moment.stage is not Stage.BEGINS]
        return moments

    @cached_property
    def shown_days(self) -> list[Piece[WidgetDay]]:
        last_moments = {moment.day.date: moment.at.timestamp() for moment in self.moments}
        turns = self._in_turn(
            (day, last_moments.get(day.date, self._day_ends(day.date))) for day in self.days
        )
        return [Piece(self._day(turn), turn.starts, turn.ends, turn.on) for turn in turns]

    def _day(self, turn: Piece[Day]) -> WidgetDay:
        ahead = self._week_ahead(turn.shown, [])
        begins = self._day_ends(turn.shown.date - timedelta(1))
        tomorrow = self._piece(None, turn.starts, begins) if turn.starts < begins else None
        return WidgetDay(replace(ahead, sheet=self._narrowed(ahead.sheet)), tomorrow)

    def _narrowed(self, sheet: Sheet) -> Sheet:
        rows: list[Row] = sheet.rows
        if self.times is Times.BEGINS:
            rows = [row._replace(iqamah=None, adhan=None, status="") for row in rows if row.begins]
        elif self.times is Times.IQAMAH:
            # Sunrise has no congregation. A note such as "Suhoor ends" is true of beginnings only.
            held = (row for row in rows if row.name != "sunrise" and self._is_held(row, sheet))
            rows = list(map(_congregation, held))
        return replace(sheet, rows=rows)

    def _is_held(self, row: Row, sheet: Sheet) -> bool:
        replaced = row.name == "dhuhr" and sheet.day.jumuah
        return not replaced and bool(
            row.iqamah or row.status or _khutbah(row) or row.name in sheet.day.iqamah
        )

    def _next(self, turn: Piece[Moment]) -> Next:
        coming = super()._next(turn)
        if self.times is Times.BEGINS:
            return coming._replace(iqamah=None, adhan=None, statuses=())
        return coming._replace(begins=None) if self.times is Times.IQAMAH else coming


def _congregation(row: Row) -> Row:
    """Return a row with its iqamah alone, or with the khutbah of a Jumu'ah that has none."""
    if row.iqamah or not _khutbah(row):
        return row._replace(note="")
    return row._replace(iqamah=row.begins, note=gettext("Khutbah"))


def _khutbah(row: Row) -> Marked | None:
    return row.begins if row.name == "jumuah" else None


@require_safe
@framed_anywhere
@cached
def embed(request: HttpRequest, slug: str) -> HttpResponse:
    mosque = page_mosque(slug)
    try:
        options = Options.from_query(request.GET)
    except InvalidInput as error:
        return HttpResponseBadRequest(f"{error}.", content_type="text/plain; charset=utf-8")
    return render_live(request, "embed", WidgetTimeline(mosque, options.times), options=options)


def embed_snippet(
    request: HttpRequest, mosque: Mosque, language: str = "", options: Options | None = None
) -> str:
    """HTML to copy, as text that a template escapes. With no language, each visitor has theirs."""
    options = options or Options()
    snippet = format_html(
        '<iframe src="{}" title="{}" width="{}" height="{}" loading="lazy" '
        'style="border:0;border-radius:14px;max-width:100%"></iframe>',
        full_address(request, options.path(mosque, language)),
        gettext("Prayer times at %(mosque)s") % {"mosque": mosque.name},
        *SIZES[options.layout],
    )
    return "".join(snippet)  # str() would keep it marked as safe
