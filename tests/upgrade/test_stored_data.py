"""What users stored with a release opens whole, and keeps its times."""

import json
import shutil
import sys
from copy import deepcopy
from dataclasses import dataclass

import pytest
import time_machine
from django.core.management import call_command

from tests.upgrade.recorded import RECORDING, RELEASES, Release, assert_kept, differences
from tests.upgrade.recording import survey
from tests.waqt_site.stack.site import Site

each_release = pytest.mark.parametrize("release", RELEASES, ids=str)
ORIGINS = [
    (release, stored, database)
    for release in RELEASES
    for stored in ("database", "back-up")
    for database in ("sqlite", "postgresql")
]


@dataclass(frozen=True)
class Upgraded:
    release: Release
    survey: dict

    def assert_kept(self, *parts):
        for part in parts:
            assert_kept(self.release.survey[part], self.survey[part])


def assert_times_kept(release, days_by_mosque):
    for slug, days in release.survey["days"].items():
        release.assert_days_kept(slug, days, days_by_mosque[slug])


def released_data_folder(release, folder):
    release.unpack("waqt.sqlite3", folder)
    shutil.copy(release.folder / "secret_key", folder)
    return folder


@pytest.fixture(scope="module", params=ORIGINS, ids=lambda origin: "-".join(map(str, origin)))
def upgraded(request, tmp_path_factory):
    """A released database after `waqt migrate`, or a new one after `waqt restore`."""
    release, stored, database = request.param
    site = Site(tmp_path_factory.mktemp("upgraded"))
    if database == "postgresql":
        site.variables["DATABASE_URL"] = request.getfixturevalue("postgresql").create()
    if stored == "back-up":
        site.run("restore", release.unpack("backup.sqlite3", site.folder))
    else:
        if database == "postgresql":
            with site.connect() as connection:
                connection.execute(release.read("postgresql.sql"))
        else:
            released_data_folder(release, site.folder)
        site.run("migrate")
    asking = site.execute(sys.executable, RECORDING / "survey.py", release.folder / "secrets.json")
    return Upgraded(release, json.loads(asking))


def test_every_mosque_has_its_whole_entry_and_its_logo(upgraded):
    upgraded.assert_kept("entries", "logos")
    assert upgraded.survey["entries"].keys() == upgraded.release.survey["entries"].keys()


def test_no_published_time_moves(upgraded):
    assert_times_kept(upgraded.release, upgraded.survey["days"])


def test_history_is_whole(upgraded):
    upgraded.assert_kept("history")
    for slug, revisions in upgraded.release.survey["history"].items():
        assert upgraded.survey["history"][slug].keys() == revisions.keys()


def test_every_old_revision_can_be_restored_with_its_entry_logo_and_times(upgraded):
    upgraded.assert_kept("restored")


def test_passwords_roles_links_and_a_waiting_upload_work_as_before(upgraded):
    upgraded.assert_kept("accounts", "links")
    access = deepcopy(upgraded.release.survey["access"])
    # Those who can manage a private mosque may look at its pages. The outsider owns this one.
    for person in ("operator", "outsider"):
        access[person]["/m/masjid-sepi/"] = 200
    assert_kept(access, upgraded.survey["access"])


@each_release
def test_a_mosque_file_loads_whole_and_keeps_its_times(db, release, tmp_path, capsys):
    file = release.unpack("mosques.json", tmp_path)
    count = len(release.survey["entries"])
    with time_machine.travel(survey.NOW):
        call_command("load_mosques", file)
        assert_kept(release.survey["entries"], survey.entries())
        assert_times_kept(release, survey.published_days())
        call_command("load_mosques", file)
    assert capsys.readouterr().out.splitlines() == [
        f"{count} created, 0 updated, 0 unchanged.",
        f"0 created, 0 updated, {count} unchanged.",
    ]


@each_release
def test_every_method_gives_the_times_that_it_gave(release):
    recorded = release.survey["methods"]
    assert_kept(recorded, {method: survey.calculated_days(method) for method in recorded})


@each_release
def test_a_released_data_folder_is_served_with_the_same_timetable(release, tmp_path):
    """With the command that scripts/run ends in, and nothing before it."""
    site = Site(released_data_folder(release, tmp_path))
    site.set_clock(survey.NOW)
    try:
        assert "Example mosques were added" not in site.serve("--demo").output
        for slug, days in release.survey["days"].items():
            reply = site.get(f"/api/v1/mosques/{slug}/days/?from=2027-01-01&to=2027-12-31")
            if release.survey["entries"][slug]["public"]:
                year = {date: day for date, day in days.items() if date.startswith("2027")}
                served = {day["date"]: day for day in reply.json()["days"]}
                release.assert_days_kept(slug, year, served)
            else:
                assert reply.status_code == 404
        logo = site.get(f"/m/{survey.MOSQUE}/logo.png").content
        assert survey.pixels(logo) == release.survey["logos"][survey.MOSQUE]
        assert site.get(f"/m/{survey.MOSQUE}/").text.count("The car park is closed.") == 2

        still_signed_in = {"sessionid": release.secrets["session"]}
        waiting = f"/manage/m/{survey.MOSQUE}/tables/uploads/{release.secrets['upload']}/"
        assert "may.csv" in site.get(waiting, cookies=still_signed_in).text
    finally:
        site.close()


@each_release
def test_a_minute_moved_on_an_ordinary_day_is_noticed(release):
    day = release.survey["days"]["karachi"]["2027-07-03"]
    moved = day | {"begins": day["begins"] | {"asr": "2027-07-03T17:20:00+05:00"}}
    with pytest.raises(AssertionError, match="/2027-07-03/begins/asr was"):
        release.assert_days_kept("karachi", {"2027-07-03": day}, {"2027-07-03": moved})


def test_the_comparison_allows_additions_and_nothing_else():
    entry = {"calculation": {}, "own_times": {}, "notices": [{"text": "a"}]}
    recorded = {"entry": entry, "day": {"fajr": "05:00", "jumuah": [{"iqamah": "13:00"}]}}
    added = {
        "entry": entry | {"notices": [{"text": "a", "id": "1"}], "events": []},
        "day": {"fajr": "05:00", "fast": {}, "jumuah": [{"iqamah": "13:00", "place": ""}]},
    }
    assert not list(differences(recorded, added))
    changed = {"entry": entry | {"own_times": {"2027-01-01": {}}}, "day": {"jumuah": []}}
    assert [line.split()[0] for line in differences(recorded, changed)] == [
        "/entry/own_times",
        "/day/fajr",
        "/day/jumuah",
    ]
