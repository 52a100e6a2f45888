"""What outdates a stored year though nobody edits: new zone data, a new engine, New Year."""

import re
import shutil
from datetime import datetime, timedelta
from pathlib import Path

import pytest
import tzdata

from tests.examples import LONDON
from tests.waqt_site.processes import ROOT, eventually, free_port

FEED = "/api/v1/mosques/east-street/today/"


def edit(path, pattern, replacement):
    text, made = re.subn(pattern, replacement, path.read_text())
    assert made
    path.write_text(text)


def newer_zone_data(folder):
    """London joins Moscow’s time, three hours ahead in winter."""
    package = shutil.copytree(Path(tzdata.__file__).parent, folder / "tzdata")
    shutil.copy(package / "zoneinfo/Europe/Moscow", package / "zoneinfo/Europe/London")
    edit(package / "__init__.py", r'IANA_VERSION = ".*"', 'IANA_VERSION = "2999a"')


def newer_engine(folder):
    """Dhuhr's margin grows from one minute to eight."""
    package = shutil.copytree(ROOT / "engine", folder / "engine")
    edit(package / "methods.py", r"_margins\(dhuhr=1\)", "_margins(dhuhr=8)")


@pytest.mark.parametrize(("upgrade", "minutes_later"), [(newer_zone_data, 180), (newer_engine, 7)])
def test_an_upgrade_shows_at_once_and_old_code_cannot_undo_it(
    site, tmp_path, upgrade, minutes_later
):
    def dhuhr_on_the_clock(reply):
        return datetime.fromisoformat(reply.json()["today"]["begins"]["dhuhr"][:19])

    site.set_clock("2027-01-15T12:00Z")
    site.query("DELETE FROM timetables_storedyear RETURNING id")
    old_server = site.serve()
    old_port, before = site.port, site.get(FEED)
    [old_builder] = set(site.stored("builder_digest"))

    def new_years():
        return site.query(
            "SELECT year, packed FROM timetables_storedyear"
            f" WHERE builder_digest != '{old_builder}' ORDER BY year"
        )

    upgrade(tmp_path / "newer")
    site.variables["PYTHONPATH"] = f"{tmp_path / 'newer'}:{ROOT}"
    site.port = free_port()
    site.serve()
    after = site.get(FEED, headers={"If-None-Match": before.headers["ETag"]})
    assert dhuhr_on_the_clock(after) - dhuhr_on_the_clock(before) == timedelta(
        0, minutes_later * 60
    )

    site.start_worker()
    eventually(lambda: len(new_years()) == 2)
    built = new_years()
    site.port = old_port
    assert site.get(FEED).json() == before.json(), old_server.output
    assert new_years() == built


def test_new_year_comes_to_auckland_23_hours_before_honolulu(site):
    def state(slug):
        feed = site.get(f"/api/v1/mosques/{slug}/today/").json()
        return feed["today"]["date"], feed["tomorrow"]["date"]

    def is_ready(slug, year):
        return site.query(
            "SELECT 1 FROM timetables_storedyear JOIN mosques_mosque AS m ON m.id = mosque_id"
            f" WHERE slug = '{slug}' AND year = {year}"
        )

    site.set_clock("2040-12-31T10:59Z")
    auckland = {"latitude": -36.85, "longitude": 174.76, "timezone": "Pacific/Auckland"}
    honolulu = {"latitude": 21.31, "longitude": -157.86, "timezone": "Pacific/Honolulu"}
    site.load([LONDON | auckland | {"slug": "auckland"}, LONDON | honolulu | {"slug": "honolulu"}])
    site.start_worker(), site.start_beat(), site.serve()
    eventually(lambda: is_ready("auckland", 2041) and is_ready("honolulu", 2041))
    old_year, new_year = ("2040-12-31", "2041-01-01"), ("2041-01-01", "2041-01-02")
    assert (state("auckland"), state("honolulu")) == (old_year, old_year)

    site.set_clock("2040-12-31T11:00Z")
    assert (state("auckland"), state("honolulu")) == (new_year, old_year)
    eventually(lambda: is_ready("auckland", 2042))

    site.set_clock("2041-01-01T09:59Z")
    assert state("honolulu") == old_year
    eventually(lambda: is_ready("east-street", 2042))
    assert is_ready("honolulu", 2040) and not is_ready("honolulu", 2042)

    site.set_clock("2041-01-01T10:00Z")
    assert state("honolulu") == new_year
    eventually(lambda: is_ready("honolulu", 2042))
