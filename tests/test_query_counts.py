"""No public route asks the database more often for more days, rules or mosques."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from mosques.actions import change_mosque
from tests.examples import LONDON
from tests.routes import public_routes, sample_logo, sample_values
from tests.test_private_mosques import SEARCHES
from timetables import store
from timetables.models import StoredYear

MAX_QUERIES = 6


@pytest.fixture
def queries(client):
    def count(address, query=None):
        with CaptureQueriesContext(connection) as made:
            client.get(address, query)
        return len(made)

    return count


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(name="Lantern", logo=sample_logo(), notices=[{"text": "Open day"}])


def store_near_years(*mosques):
    for mosque in mosques:
        for year in range(mosque.today().year - 1, mosque.today().year + 2):
            store.read_year(mosque, year)


def test_no_route_grows_with_rules_notices_or_mosques(
    mosque, owner, editor, make_mosque, monkeypatch, queries
):
    # Slow, and given a finished poster.
    monkeypatch.setattr("timetables.exports.views.typeset", lambda *poster: b"")
    samples = sample_values(mosque, owner, editor)

    def counts():
        return {
            (str(route), str(search)): queries(route.address(samples), search)
            for route in public_routes()
            for search in ([{}] if route.names_a_mosque else SEARCHES)
        }

    store_near_years(mosque)
    few = counts()

    days = [mosque.today() + timedelta(ahead) for ahead in range(30)]
    more = {
        "iqamah": LONDON["iqamah"] * 6,
        "jumuah": [{"khutbah": f"{hour}:00"} for hour in (13, 14, 15)],
        "notices": [{"text": f"Notice {number}"} for number in range(8)],
        "own_times": {day.isoformat(): {"iqamah": {"dhuhr": "13:50"}} for day in days},
    }
    others = [make_mosque(slug=f"other-{number}", name="Lantern") for number in range(6)]
    store_near_years(change_mosque(mosque, more, action="edit"), *others)
    many = counts()

    assert {asked: count for asked, count in many.items() if count > few[asked]} == {}
    assert {asked: count for asked, count in few.items() if count > MAX_QUERIES} == {}


@pytest.mark.parametrize("page", ["", "offline/", "embed/", "ramadan/", "qibla/", "alerts/"])
def test_a_page_reads_its_mosque_once_though_it_leaves_fields_out(mosque, client, page):
    store_near_years(mosque)
    with CaptureQueriesContext(connection) as made:
        assert client.get(f"/m/east-street/{page}").status_code == 200
    assert [query["sql"] for query in made if '"mosques_mosque"."id"' in query["sql"]] == []


def test_four_hundred_days_take_as_many_as_one(mosque, queries):
    store_near_years(mosque)
    first = mosque.today().replace(month=1, day=1)
    address = f"/api/v1/mosques/east-street/days/?from={first}&to="
    assert queries(f"{address}{first}") == queries(f"{address}{first + timedelta(399)}") == 2


def test_a_list_builds_all_its_missing_years_in_as_many_as_one(mosque, make_mosque, queries):
    one = queries("/", {"q": "lantern"})
    for number in range(6):
        make_mosque(slug=f"other-{number}", name="Lantern")
    assert queries("/", {"q": "lantern"}) == one
    assert StoredYear.objects.values("mosque").distinct().count() == 7
