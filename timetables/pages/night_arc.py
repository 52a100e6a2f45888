"""Where the parts of a night lie on the arc that is drawn for it."""

from datetime import datetime
from functools import partial

from timetables.pages.night import Night
from timetables.web.page_cache import live

# templates/pages/parts/night.html has the arc's path.
ARC_DEGREES = 120


def arc_of(night: Night, now: datetime | None) -> dict[str, str]:
    """Return each mark's angle, and at what percentage of the arc the last third begins.

    A mark that the night lacks is empty. With `now`, the moon stands for the present.
    """
    marks = {"midnight": night.midnight and night.midnight.at, "middle": night.middle.at}
    arc = {name: _angle(night, at.timestamp()) if at else "" for name, at in marks.items()}
    third = night.last_third.at
    arc["last_third"] = f"{night.share(third.timestamp()) * 100:.1f}" if third else ""
    if now:
        has_begun = now.timestamp() >= night.starts
        arc["moon"] = live(partial(_angle, night)) if has_begun else _angle(night, night.starts)
        arc["moon_hidden"] = "" if has_begun else " hidden"
        arc["instants"] = f"{night.starts:.0f} {night.ends:.0f}"
    return arc


def _angle(night: Night, instant: float) -> str:
    """Return degrees from the top of the arc."""
    return f"{(night.share(instant) - 0.5) * ARC_DEGREES:.1f}"
