"""When the notices that are shown will change."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from engine.terms import DAY
from engine.zones import transitions
from mosques.entry.notices import Notice


def changes_of(
    notices: Iterable[Notice], now: datetime, ahead: timedelta = timedelta()
) -> list[float]:
    """Return the Unix times in the coming day at which a notice may appear, so far `ahead`, or go.

    `now` is on the mosque's clock. Notices go by the wall clock, so a change of the clocks counts
    too, and an hour that comes twice counts both times.
    """
    wall, instant = now.replace(tzinfo=None), now.timestamp()
    near = wall - timedelta(1), wall + timedelta(2)
    edges = [
        (edge - lead).replace(tzinfo=now.tzinfo, fold=fold).timestamp()
        for notice in notices
        for edge, lead in ((notice.starts, ahead), (notice.ends, timedelta()))
        if edge and near[0] + lead < edge < near[1] + lead
        for fold in (0, 1)
    ]
    if edges:
        edges += [at for at, _ in transitions(str(now.tzinfo), instant, instant + 2 * DAY)]
    return [edge for edge in edges if edge > instant]
