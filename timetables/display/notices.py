"""The notices that a screen holds, in parts that fit it."""

import textwrap
from datetime import datetime, timedelta
from typing import Any

from mosques.entry.notices import Notice, notices_of
from mosques.models import Mosque
from timetables.display.media import media_address
from timetables.wording.direction import as_typed

# Anyone can read a screen's data, so a notice joins it only when an outage might otherwise lose it.
SENT_AHEAD = timedelta(days=7)

# Two such lines fit the strip of the `large` layout without shrinking.
NOTICE_LINE = 60


def notices_for_screen(mosque: Mosque, now: datetime) -> list[dict[str, Any]]:
    """Those that are showing at `now` on the mosque's clock, or start within `SENT_AHEAD`."""

    def instant(local: datetime | None) -> int | None:
        return int(local.replace(tzinfo=mosque.zone).timestamp()) if local else None

    wall = now.replace(tzinfo=None)
    return [
        page | {"starts": instant(notice.starts), "ends": instant(notice.ends)}
        for notice in notices_of(mosque)
        if (notice.starts or datetime.min) <= wall + SENT_AHEAD
        and (notice.ends or datetime.max) > wall
        for page in _pages(mosque, notice)
    ]


def _pages(mosque: Mosque, notice: Notice) -> list[dict[str, Any]]:
    """Return the parts for a strip. The first also has what a slide shows: all of it."""
    text = as_typed(notice.text)
    pages = [{"text": page, "urgent": notice.urgent} for page in notice_pages(text)]
    picture = media_address(mosque, digest) if (digest := notice.picture_digest) else None
    return [first | {"whole": text, "picture": picture} for first in pages[:1]] + [
        later | {"isContinued": True} for later in pages[1:]
    ]


def notice_pages(text: str) -> list[str]:
    """A long notice in parts of two lines, since shrinking it would leave it unreadable."""
    parts = [part for line in text.splitlines() for part in _even_parts(line, 2 * NOTICE_LINE)]
    pages: list[str] = []
    for part in parts:
        if pages and "\n" not in pages[-1] and max(len(pages[-1]), len(part)) <= NOTICE_LINE:
            pages[-1] += f"\n{part}"
        else:
            pages.append(part)
    return pages


def _even_parts(line: str, longest: int) -> list[str]:
    parts = textwrap.wrap(line, longest)
    for width in range(longest // 2, longest, 5):
        if len(narrower := textwrap.wrap(line, width)) == len(parts):
            parts = narrower
            break
    return [f"{part} …" for part in parts[:-1]] + parts[-1:]
