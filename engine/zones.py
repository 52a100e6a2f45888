"""Time zones from the tzdata package, since the system's own files are often out of date."""

from bisect import bisect_left
from datetime import datetime, timedelta, tzinfo
from functools import cache, lru_cache
from importlib.resources import files
from zoneinfo import ZoneInfo

import numpy as np
import tzdata
from numpy.typing import NDArray

from engine.checks import shown
from engine.errors import InvalidInput
from engine.terms import DAY, Floats

ZONE_DATA_VERSION: str = tzdata.IANA_VERSION

# No offset in the database lasted under six days, so probes three days apart miss none.
_PROBE = 3 * DAY
_PAGE = 128 * _PROBE


@cache
def zone_names() -> frozenset[str]:
    return frozenset(files("tzdata").joinpath("zones").read_text(encoding="utf-8").split())


def get_zone(name: str) -> ZoneInfo:
    if not isinstance(name, str) or name not in zone_names():
        raise InvalidInput(
            "timezone", f"must be an IANA time zone such as Europe/London, not {shown(name)}"
        )
    return _load(name)


def utc_offsets(name: str, instants: NDArray[np.number]) -> NDArray[np.int64]:
    """Seconds ahead of UTC at each Unix instant. A NaN gets an offset of no meaning."""
    instants = np.asarray(instants, dtype=np.float64)
    first = np.fmin.reduce(instants, axis=None, initial=np.inf)
    last = np.fmax.reduce(instants, axis=None, initial=-np.inf)
    changes, offsets = offset_history(name, *((first, last) if first <= last else (0, 0)))
    return offsets[changes.searchsorted(instants, side="right")]


def local_times(name: str, instants: Floats) -> list[datetime | None]:
    """Return whole Unix seconds as datetimes on a zone's clock, and None for each NaN.

    They equal those of `datetime.fromtimestamp`, which takes several times as long.
    """
    zone = get_zone(name)
    offsets, day_before = utc_offsets(name, np.stack([instants, instants - DAY]))
    is_missing = np.isnan(instants)
    readings = np.where(is_missing, 0, instants + offsets).astype("timedelta64[s]").tolist()
    times: list[datetime | None] = list(map(_epoch_on_clock(zone).__add__, readings))
    # Soon after the clocks go back, a reading alone does not say which instant it is.
    for position in np.flatnonzero(is_missing | (offsets < day_before)).tolist():
        instant = instants[position]
        times[position] = None if is_missing[position] else datetime.fromtimestamp(instant, zone)
    return times


def unix_time(at: datetime) -> int:
    """Return `int(at.timestamp())` for an aware datetime of whole seconds, in half the time."""
    since = at - _epoch_on_clock(at.tzinfo) - at.utcoffset()  # type: ignore[operator]
    return since.days * DAY + since.seconds


def elapsed(since: datetime, until: datetime) -> timedelta:
    """Return the time that passes. Python subtracts datetimes of one zone by their wall clock."""
    if since.utcoffset() == until.utcoffset():
        return until - since
    return timedelta(seconds=until.timestamp() - since.timestamp())


def transitions(name: str, first_instant: float, last_instant: float) -> list[tuple[int, int]]:
    """Each change of the clocks between two Unix instants, both included, and its new offset."""
    changes, offsets = offset_history(name, first_instant, last_instant)
    return [
        (int(instant), int(offset))
        for instant, offset in zip(changes, offsets[1:], strict=True)
        if first_instant <= instant <= last_instant
    ]


def offset_history(name: str, first: float, last: float) -> tuple[Floats, NDArray[np.int64]]:
    """The changes in a span that covers `first` to `last`, and the offsets around them."""
    return _history(name, int((first - 1) // _PAGE), int(last // _PAGE))


@lru_cache(maxsize=1024)
def _epoch_on_clock(zone: tzinfo) -> datetime:
    return datetime(1970, 1, 1, tzinfo=zone)


class _PackagedZone(ZoneInfo):
    """A zone read from a file cannot be copied or pickled unless it says how."""

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return get_zone, (self.key,)


@cache
def _load(name: str) -> ZoneInfo:
    with files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as file:
        return _PackagedZone.from_file(file, key=name)


@lru_cache(maxsize=2048)
def _history(name: str, first_page: int, last_page: int) -> tuple[Floats, NDArray[np.int64]]:
    found = [change for page in range(first_page, last_page + 1) for change in _page(name, page)]
    offsets = [_offset(get_zone(name), first_page * _PAGE), *(offset for _, offset in found)]
    return np.array([instant for instant, _ in found], dtype=np.float64), np.array(offsets)


@lru_cache(maxsize=4096)
def _page(name: str, page: int) -> tuple[tuple[int, int], ...]:
    """The changes in about a year, found by probing, as zoneinfo does not list them."""
    zone = get_zone(name)
    found = []
    before = _offset(zone, page * _PAGE)
    for start in range(page * _PAGE, (page + 1) * _PAGE, _PROBE):
        after = _offset(zone, start + _PROBE)
        if after != before:
            seconds = range(start, start + _PROBE + 1)
            at = bisect_left(seconds, True, key=lambda instant: _offset(zone, instant) != before)
            found.append((seconds[at], after))
        before = after
    return tuple(found)


def _offset(zone: ZoneInfo, instant: int) -> int:
    offset = datetime.fromtimestamp(instant, zone).utcoffset()
    assert offset is not None
    return int(offset.total_seconds())
