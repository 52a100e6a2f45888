"""Stored years. A reader never sees an outdated one: it builds what is missing on the spot."""

import logging
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.dispatch import Signal

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.build import FIRST_YEAR, LAST_YEAR, Day, Year, build_year
from timetables.build.stretch import Stretch
from timetables.builder_digest import builder_digest
from timetables.models import StoredYear

log = logging.getLogger(__name__)

ROWS_PER_INSERT = 100

# One statement, so that a slow build of an older revision cannot overwrite a newer one.
_UPSERT = """
INSERT INTO timetables_storedyear AS stored
    (mosque_id, year, builder_digest, plan_digest, revision, packed)
VALUES {rows}
ON CONFLICT (mosque_id, year, builder_digest) DO UPDATE SET
    plan_digest = excluded.plan_digest, revision = excluded.revision, packed = excluded.packed
WHERE excluded.revision >= stored.revision
"""

# `_fresh()`, written out: the ORM would take a tenth of a page's time.
_SELECT = """
SELECT mosque_id, year, packed FROM timetables_storedyear AS stored
JOIN mosques_mosque AS mosque ON mosque.id = mosque_id AND mosque.plan_digest = stored.plan_digest
WHERE builder_digest = %s AND mosque_id IN ({ids}) AND year IN ({years})
"""

Built = tuple[Mosque, Year]

# Sent before a year is built that will not be stored. A receiver may raise, to refuse the work.
building_far_year = Signal()


class NoTimetable(LookupError):
    """The year is outside those that can be built, or the mosque is gone."""


def read_days(mosque: Mosque, first: date, last: date) -> list[Day]:
    """The published days from `first` to `last`, both included."""
    return read_days_of_many({mosque: (first, last)})[mosque]


def read_stretch(mosque: Mosque, first: date, last: date) -> Stretch:
    """As `read_days`, for a reader of so many days that it wants their times as arrays too."""
    return _read_stretches({mosque: (first, last)})[mosque]


def read_year(mosque: Mosque, year: int) -> Year:
    return _read_years({mosque: range(year, year + 1)})[mosque.pk, year]


def read_days_of_many(spans: Mapping[Mosque, tuple[date, date]]) -> dict[Mosque, list[Day]]:
    """Each mosque's days, in a number of queries that does not grow with the mosques."""
    return {mosque: stretch.days for mosque, stretch in _read_stretches(spans).items()}


def require_years(*years: int) -> None:
    """Raise NoTimetable unless each can be built."""
    if any(not FIRST_YEAR <= year <= LAST_YEAR for year in years):
        raise NoTimetable(f"Timetables run from {FIRST_YEAR} to {LAST_YEAR}.")


def refresh(mosque_ids: Iterable[int]) -> int:
    """Bring this year and the next up to date, and say how many years that built."""
    ids = list(mosque_ids)
    fresh = set(_fresh().filter(mosque_id__in=ids).values_list("mosque_id", "year"))
    built: list[Built] = []
    for mosque in Mosque.objects.filter(pk__in=ids).order_by("pk"):
        if missing := [year for year in ready_years(mosque) if (mosque.pk, year) not in fresh]:
            plan = plan_of(mosque)
            built += [(mosque, build_year(plan, year)) for year in missing]
    save_years(built)
    return len(built)


def outdated_mosque_ids() -> list[int]:
    """The mosques that lack an up-to-date copy of this year or the next."""
    fresh = set(_fresh().values_list("mosque_id", "year"))
    return [
        mosque.pk
        for mosque in Mosque.objects.only("timezone").order_by("pk").iterator()
        if any((mosque.pk, year) not in fresh for year in ready_years(mosque))
    ]


def drop_past_years(today: date) -> None:
    """Delete the years before last, wherever on Earth New Year has or has not yet come."""
    StoredYear.objects.filter(year__lt=today.year - 2).delete()


def drop_other_builders_years() -> None:
    """Delete what an earlier or later release, or other zone data, has built."""
    StoredYear.objects.exclude(builder_digest=builder_digest()).delete()


def ready_years(mosque: Mosque) -> range:
    this_year = mosque.today().year
    return range(this_year, this_year + 2)


def save_years(built: Sequence[Built]) -> None:
    """Store each year, unless one that was built from a later revision is there."""
    for start in range(0, len(built), ROWS_PER_INSERT):
        batch = built[start : start + ROWS_PER_INSERT]
        values: list[Any] = []
        for mosque, year in batch:
            values += [
                mosque.pk,
                year.year,
                builder_digest(),
                mosque.plan_digest,
                mosque.revision,
                year.pack(),
            ]
        rows = ", ".join(["(%s, %s, %s, %s, %s, %s)"] * len(batch))
        with connection.cursor() as cursor:
            cursor.execute(_UPSERT.format(rows=rows), values)


def _fresh() -> QuerySet[StoredYear]:
    return StoredYear.objects.filter(
        builder_digest=builder_digest(), plan_digest=F("mosque__plan_digest")
    )


def _read_stretches(spans: Mapping[Mosque, tuple[date, date]]) -> dict[Mosque, Stretch]:
    wanted = {mosque: range(first.year, last.year + 1) for mosque, (first, last) in spans.items()}
    years = _read_years(wanted)
    return {
        mosque: Stretch([years[mosque.pk, year] for year in wanted[mosque]], *span)
        for mosque, span in spans.items()
    }


def _read_years(wanted: Mapping[Mosque, range]) -> dict[tuple[int, int], Year]:
    numbers = {year for years in wanted.values() for year in years}
    require_years(*numbers)
    zones = {mosque.pk: mosque.timezone for mosque in wanted}
    years = {
        (pk, year): Year.unpack(year, zones[pk], bytes(packed))
        for pk, year, packed in _fresh_rows(zones, numbers)
    }
    missing = {
        mosque.pk: lacking
        for mosque, its_years in wanted.items()
        if (lacking := [year for year in its_years if (mosque.pk, year) not in years])
    }
    if not missing:
        return years
    return years | _build_on_the_spot(missing, {each.pk: span for each, span in wanted.items()})


def _fresh_rows(ids: Collection[int], years: Collection[int]) -> list[tuple[int, int, bytes]]:
    if not (ids and years):
        return []
    query = _SELECT.format(ids=", ".join(["%s"] * len(ids)), years=", ".join(["%s"] * len(years)))
    with connection.cursor() as cursor:
        cursor.execute(query, [builder_digest(), *ids, *years])
        return list(cursor.fetchall())


def _build_on_the_spot(
    missing: Mapping[int, list[int]], wanted: Mapping[int, range]
) -> dict[tuple[int, int], Year]:
    # Read anew and whole: a reader's row may lack fields, and fetching those alone could mix two
    # revisions in one build.
    mosques = Mosque.objects.in_bulk(missing)
    if len(mosques) < len(missing):
        raise NoTimetable("The mosque has just been deleted.")
    kept = {pk: _kept_years(mosque, wanted[pk]) for pk, mosque in mosques.items()}
    if any(year not in kept[pk] for pk, years in missing.items() for year in years):
        building_far_year.send(StoredYear)
    built = []
    for pk, mosque in mosques.items():
        plan = plan_of(mosque)
        built += [(mosque, build_year(plan, year)) for year in missing[pk]]
    try:
        save_years([(mosque, year) for mosque, year in built if year.year in kept[mosque.pk]])
    except DatabaseError as error:
        log.warning("A year was served but not stored: %s", error)
    return {(mosque.pk, year.year): year for mosque, year in built}


def _kept_years(mosque: Mosque, wanted: range) -> range:
    """Return last year, this and the next, with their neighbours if one of the three is wanted.

    A page needs the days on either side of its own, and a screen a little over a year.
    """
    this_year = mosque.today().year
    reach = 2 if any(abs(year - this_year) <= 1 for year in wanted) else 1
    return range(this_year - reach, this_year + reach + 1)
