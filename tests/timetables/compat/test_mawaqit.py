from datetime import date, timedelta
from types import SimpleNamespace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from mawaqit import hijri

from engine import HijriCalendar
from mosques.actions import change_mosque
from timetables.compat.mawaqit.hijri import hijri_settings
from timetables.compat.mawaqit.identity import uuid_of

BASE = "/compat/mawaqit"


@pytest.fixture
def search(client):
    return lambda **query: client.get(f"{BASE}/2.0/mosque/search", query).json()


@pytest.mark.parametrize(
    "calendar",
    [
        HijriCalendar(),
        HijriCalendar(correction=1),
        HijriCalendar(correction=-1),
        HijriCalendar("tabular"),
        HijriCalendar(month_starts={"1448-09": "2027-02-09"}),
    ],
)
def test_the_client_reaches_our_hijri_date_wherever_the_format_can(calendar):
    def shown(day, adjustment, forced):
        chosen = SimpleNamespace(hijri_adjustment=adjustment, hijri_date_force_to_30=forced)
        found = hijri.from_gregorian(day, chosen)
        return found.year, found.month, found.day

    missed = 0
    for day in (date(2026, 1, 1) + timedelta(count) for count in range(3653)):
        ours = calendar.from_gregorian(day)
        wanted = (ours.year, ours.month, ours.day)
        if shown(day, *hijri_settings(day, ours).values()) != wanted:
            missed += 1
            assert all(shown(day, n, force) != wanted for n in range(-2, 3) for force in (0, 1))
    assert missed == 0 or calendar.correction


def test_the_uuid_outlives_the_row_but_not_its_publication(client, make_mosque):
    # uuid5 of the slug, worked out once: clients have stored it.
    address = f"{BASE}/3.0/mosque/b3c8580c-ea02-5751-bcc4-4d6c76e41700"
    mosque = make_mosque()
    assert client.get(address).json()["id"] == mosque.pk
    mosque.delete()
    assert client.get(address).status_code == 404
    mosque = make_mosque()
    assert client.get(address).json()["id"] == mosque.pk
    change_mosque(mosque, {"public": False}, action="publish")
    for key in (uuid_of(mosque.slug), mosque.pk, "9" * 30):
        assert client.get(f"{BASE}/3.0/mosque/{key}").status_code == 404


def test_a_search_widens_until_it_finds_a_mosque(make_mosque, search):
    make_mosque()
    make_mosque(slug="north", name="North Mosque", latitude=51.6074)  # 0.1° is 11.1 km
    assert [found["slug"] for found in search(lat=51.5074, lon=-0.1278)] == ["east-street"]
    [found] = search(lat=51.7074, lon=-0.1278, word="east")
    assert (found["slug"], found["proximity"]) == ("north", pytest.approx(11_120, abs=5))
    assert len(search(lat=51.5074, lon=-0.1278, radius=15)) == 2
    assert search(lat=0, lon=0) == search() == []
    assert [found["slug"] for found in search(word="mosque", page=2, itemsPerPage=1)] == ["north"]
    assert search(lat="north", lon=0)["field"] == "lat"


def test_a_search_takes_no_more_queries_for_more_mosques(make_mosque, search):
    def queries():
        search(word="mosque")
        with CaptureQueriesContext(connection) as made:
            search(word="mosque")
        return len(made)

    make_mosque()
    for_one = queries()
    for number in range(4):
        make_mosque(slug=f"more-{number}")
    assert queries() == for_one


def test_eid_shows_in_the_week_before(client, make_mosque, time_machine):
    make_mosque(eid=[{"at": "08:00"}, {"at": "09:30"}])

    def eid_times(day):
        time_machine.move_to(f"{day} 12:00+00:00")
        feed = client.get(f"{BASE}/2.0/mosque/east-street/prayer-times").json()
        return [feed[f"aidPrayerTime{suffix}"] for suffix in ("", 2, 3)]

    assert eid_times("2027-03-05") == ["08:00", "09:30", None]
    assert eid_times("2027-03-10") == [None, None, None]
