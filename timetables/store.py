"""Stored years. A reader never sees an outdated one: it builds what is missing on the spot."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from datetime import date
from typing import Any

from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.http import Http404

from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.build import FIRST_YEAR, LAST_YEAR, Day, Year, build_year
from timetables.edition import current_edition
from timetables.models import StoredYear
from timetables.rate_limits import admit_costly_work

log = logging.getLogger(__name__)

ROWS_PER_INSERT = 100

# One statement, so that a slow build of an older revision, or one by a worker that has not been
# upgraded yet, cannot overwrite a newer one.
_UPSERT = """
INSERT INTO timetables_storedyear AS stored
    (mosque_id, year, revision, engine_version, engine_digest, zone_version, packed)
VALUES {rows}
ON CONFLICT (mosque_id, year) DO UPDATE SET
    revision = excluded.revision, engine_version = excluded.engine_version,
    engine_digest = excluded.engine_digest, zone_version = excluded.zone_version,
    packed = excluded.packed
WHERE (excluded.revision, excluded.engine_version, excluded.zone_version)
    >= (stored.revision, stored.engine_version, stored.zone_version)
"""

Built = tuple[Mosque, Year]


def read_days(mosque: Mosque, first: date, last: date) -> list[Day]:
    """The published days from `first` to `last`, both included."""
    return read_days_of_many({mosque: (first, last)})[mosque]


def read_year(mosque: Mosque, year: int) -> Year:
    return _read_years({mosque: range(year, year + 1)})[mosque.pk, year]


def read_days_of_many(spans: Mapping[Mosque, tuple[date, date]]) -> dict[Mosque, list[Day]]:
    """For a list of mosques, in a number of queries that does not grow with it."""
    wanted = {mosque: range(first.year, last.year + 1) for mosque, (first, last) in spans.items()}
    years = _read_years(wanted)
    return {
        mosque: [day for year in wanted[mosque] for day in years[mosque.pk, year].days(*span)]
        for mosque, span in spans.items()
    }


def require_years(*years: int) -> None:
    """Raise Http404 unless each can be built."""
    if any(not FIRST_YEAR <= year <= LAST_YEAR for year in years):
        raise Http404(f"Timetables run from {FIRST_YEAR} to {LAST_YEAR}.")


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
    """Keeps last year, wherever on Earth New Year has or has not yet come."""
    StoredYear.objects.filter(year__lt=today.year - 2).delete()


def ready_years(mosque: Mosque) -> range:
    this_year = mosque.today().year
    return range(this_year, this_year + 2)


def save_years(built: Sequence[Built]) -> None:
    edition = current_edition()
    versions = (edition.engine_version, edition.engine_digest, edition.zone_version)
    for start in range(0, len(built), ROWS_PER_INSERT):
        batch = built[start : start + ROWS_PER_INSERT]
        values: list[Any] = []
        for mosque, year in batch:
            values += [mosque.pk, year.year, mosque.revision, *versions, year.pack()]
        rows = ", ".join(["(%s, %s, %s, %s, %s, %s, %s)"] * len(batch))
        with connection.cursor() as cursor:
            cursor.execute(_UPSERT.format(rows=rows), values)


def _fresh() -> QuerySet[StoredYear]:
    return StoredYear.objects.filter(revision=F("mosque__revision"), **asdict(current_edition()))


def _read_years(wanted: Mapping[Mosque, range]) -> dict[tuple[int, int], Year]:
    numbers = {year for years in wanted.values() for year in years}
    require_years(*numbers)
    zones = {mosque.pk: mosque.timezone for mosque in wanted}
    rows = _fresh().filter(mosque_id__in=zones, year__in=numbers)
    years = {
        (pk, year): Year.unpack(year, zones[pk], bytes(packed))
        for pk, year, packed in rows.values_list("mosque_id", "year", "packed")
    }
    missing = {
        mosque.pk: lacking
        for mosque, its_years in wanted.items()
        if (lacking := [year for year in its_years if (mosque.pk, year) not in years])
    }
    return years | _build_on_the_spot(missing) if missing else years


def _build_on_the_spot(missing: Mapping[int, list[int]]) -> dict[tuple[int, int], Year]:
    # Read whole and anew: a reader's row lacks the bulky fields, and fetching those alone could
    # mix two revisions in one build.
    mosques = Mosque.objects.defer(None).in_bulk(missing)
    if len(mosques) < len(missing):
        raise Http404("The mosque has just been deleted.")
    if any(not _is_kept(mosques[pk], year) for pk, years in missing.items() for year in years):
        admit_costly_work()
    built = []
    for pk, mosque in mosques.items():
        plan = plan_of(mosque)
        built += [(mosque, build_year(plan, year)) for year in missing[pk]]
    try:
        save_years([(mosque, year) for mosque, year in built if _is_kept(mosque, year.year)])
    except DatabaseError as error:
        log.warning("A year was served but not stored: %s", error)
    return {(mosque.pk, year.year): year for mosque, year in built}


def _is_kept(mosque: Mosque, year: int) -> bool:
    return abs(year - mosque.today().year) <= 1
