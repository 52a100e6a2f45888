"""A kept page is always the page that would be made anew."""

import gzip
from datetime import UTC, datetime, timedelta

import brotli
import pytest
from django.db import connection
from django.http import HttpResponse
from django.middleware.csrf import get_token
from django.test import override_settings
from django.test.utils import CaptureQueriesContext

from mosques.actions import change_mosque
from tests.timetables.pages.reading import TYPED_WEEK, at, shown
from timetables.web import page_cache

HOME = "/m/east-street/"
YEAR = "display/data.json"
PAGES = ["", "embed/", "2027/01/", "hijri/1448/07/", "2027/01/05/", "ramadan/", "offline/", YEAR]
GZIP = {"Accept-Encoding": "gzip"}


@pytest.fixture
def mosque(make_mosque):
    return make_mosque(own_times=TYPED_WEEK)


@pytest.fixture
def anew(client):
    def get(address):
        with override_settings(DEBUG=True):
            return client.get(address).text

    return get


@pytest.fixture
def queries(client):
    def count(address, **options):
        with CaptureQueriesContext(connection) as made:
            assert client.get(address, **options).status_code == 200
        return len(made)

    return count


def either_side_of(day, *clocks):
    for clock in clocks:
        instant = datetime.fromisoformat(f"{day} {clock}").replace(tzinfo=UTC)
        yield from (f"{instant + timedelta(seconds=step):%F %T}" for step in (-1, 0))


@pytest.mark.parametrize("page", PAGES)
def test_a_second_visitor_costs_one_query_and_gets_the_same(client, mosque, queries, anew, page):
    with at("2027-01-05 20:00"):
        client.get(HOME + page)
        assert queries(HOME + page) == 1
        packed = client.get(HOME + page, headers=GZIP)
        assert queries(HOME + page, headers=GZIP) == 1
        assert gzip.decompress(packed.content).decode() == anew(HOME + page)
    assert packed["Content-Encoding"] == "gzip"
    assert {"Accept-Encoding", "Accept-Language"} <= set(packed["Vary"].split(", "))


@pytest.mark.parametrize("page", ["", "embed/?times=iqamah"])
def test_it_is_true_on_either_side_of_everything_that_happens_in_a_day(client, mosque, anew, page):
    notice = {"text": "Open day", "starts": "2027-01-05T09:00", "ends": "2027-01-05T11:00"}
    when = {"from": "2027-01-05", "to": "2027-01-05"}
    funeral = {"title": "Yusuf", "at": "10:00", "funeral": True, "when": when}
    change_mosque(mosque, {"notices": [notice], "events": [funeral]}, action="edit")
    morning = ["00:00", "06:00", "06:20", "09:00", "10:00", "10:30", "11:00", "12:10", "13:30"]
    evening = ["14:20", "16:00", "16:05", "16:10", "18:10", "23:00"]
    for now in [
        *either_side_of("2027-01-05", *morning, *evening),
        *either_side_of("2027-01-06", "00:00"),
    ]:
        with at(now):
            kept = gzip.decompress(client.get(HOME + page, headers=GZIP).content).decode()
            assert kept == anew(HOME + page), now


@pytest.mark.parametrize(
    ("accepted", "sent"), [("gzip, br", "br"), ("br;q=0, gzip;q=0.5", "gzip"), ("identity", None)]
)
def test_each_browser_gets_an_encoding_that_it_takes(client, mosque, anew, accepted, sent):
    month = f"{HOME}2027/01/"
    decode = {"br": brotli.decompress, "gzip": gzip.decompress, None: bytes}[sent]
    client.get(month, headers={"Accept-Encoding": "br"})
    answer = client.get(month, headers={"Accept-Encoding": accepted})
    assert answer.get("Content-Encoding") == sent
    assert decode(answer.content).decode() == anew(month)


def test_a_kept_page_carries_the_present_time(client, mosque, queries):
    with at("2027-01-05 14:00"):
        client.get(HOME)
    with at("2027-01-05 14:19"):
        assert queries(HOME) == 1
        page = client.get(HOME).text
    assert 'data-now="1799158740000"' in page
    assert 'http-equiv="refresh" content="61"' in page


def test_a_clock_that_is_set_back_brings_the_earlier_prayer_back(client, mosque):
    for now, coming in (("15:00", "16:05"), ("14:00", "14:20")):
        with at(f"2027-01-05 {now}"):
            assert shown(client.get(HOME), "next-time") == coming


def test_a_notice_in_the_hour_that_comes_twice_shows_twice(client, mosque):
    notice = {"text": "Qiyam", "starts": "2027-10-31T01:15", "ends": "2027-10-31T01:45"}
    change_mosque(mosque, {"notices": [notice]}, action="edit")
    seen = []
    for now in ("00:10", "00:20", "00:50", "01:10", "01:20", "01:50"):
        with at(f"2027-10-31 {now}"):
            seen.append(["Qiyam" in client.get(HOME + page).text for page in ("", "offline/")])
    assert seen == [[False, False], [True, True], [False, False]] * 2


def test_a_screen_gets_a_notice_a_week_ahead_and_until_it_ends(client, mosque):
    notice = {"text": "Open day", "starts": "2027-01-12T09:00", "ends": "2027-01-12T09:30"}
    change_mosque(mosque, {"notices": [notice]}, action="edit")
    counts = []
    for now in [*either_side_of("2027-01-05", "09:00"), *either_side_of("2027-01-12", "09:30")]:
        with at(now):
            counts.append(len(client.get(HOME + YEAR).json()["notices"]))
    assert counts == [0, 1, 1, 0]


def test_a_screen_that_lacks_the_year_gets_it_after_one_that_holds_it(client, mosque):
    with at("2027-01-05 12:00"):
        held = {"Waqt-Timetable": client.get(HOME + YEAR).json()["timetable"]}
        assert "days" not in client.get(HOME + YEAR, headers=held).json()
    with at("2027-01-05 12:01"):
        answer = client.get(HOME + YEAR)
    assert len(answer.json()["days"]) > 366
    assert answer["Waqt-Time"] == "1799150460.000"


def test_the_month_marks_the_new_day_at_the_mosques_own_midnight(client, make_mosque, anew):
    make_mosque(latitude=3.139, longitude=101.687, timezone="Asia/Kuala_Lumpur")
    pages = []
    for now in either_side_of("2027-01-05", "16:00"):
        with at(now):
            pages.append(client.get(f"{HOME}2027/01/").text)
            assert pages[-1] == anew(f"{HOME}2027/01/")
    assert pages[0] != pages[1]


def test_ramadans_page_moves_on_to_the_next_fast_at_iftar(client, make_mosque, anew):
    make_mosque(own_times={"2027-02-15": {"begins": {"maghrib": "17:20"}}})
    pages = []
    for now in either_side_of("2027-02-15", "17:20"):
        with at(now):
            pages.append(client.get(f"{HOME}ramadan/").text)
            assert pages[-1] == anew(f"{HOME}ramadan/")
    assert pages[0] != pages[1]


@pytest.mark.parametrize("page", PAGES)
def test_an_edit_shows_at_once(client, mosque, page):
    with at("2027-01-05 12:00"):
        client.get(HOME + page)
        change_mosque(mosque, {"name": "Lantern"}, action="edit")
        assert "Lantern" in client.get(HOME + page).text


def test_what_the_team_sees_of_a_private_mosque_is_kept_from_others(client, mosque, owner):
    client.get(HOME)
    change_mosque(mosque, {"public": False}, action="edit")
    client.force_login(owner)
    assert "Only your team" in client.get(HOME).text
    assert page_cache._BLANK not in client.get(HOME).text
    client.logout()
    assert client.get(HOME).status_code == 404


def test_each_language_and_query_has_its_own_page(client, mosque):
    def page(language, query=""):
        return client.get(HOME + query, headers={"Accept-Language": language})

    for _ in range(2):
        assert '<html lang="fr"' in page("fr").text
        assert '<html lang="de"' in page("de").text
        assert "poster" in page("de", "?from=poster").text
        assert "poster" not in page("de").text
        assert page("de", "?lang=tr").cookies["django_language"].value == "tr"
        client.cookies.clear()


def test_a_browser_that_has_the_month_is_told_so(client, mosque):
    etag = client.get(f"{HOME}2027/01/")["ETag"]
    assert client.get(f"{HOME}2027/01/", headers={"If-None-Match": etag}).status_code == 304
    change_mosque(mosque, {"iqamah": []}, action="edit")
    assert client.get(f"{HOME}2027/01/", headers={"If-None-Match": etag}).status_code == 200


def test_memory_is_bounded_and_the_page_in_demand_stays(client, mosque, queries, monkeypatch):
    monkeypatch.setattr(page_cache, "_pages", page_cache._Pages())
    monkeypatch.setattr(page_cache, "MAX_BYTES", 150_000)
    with at("2027-01-05 12:00"):
        for number in range(12):
            client.get(HOME)
            client.get(HOME, {"share": number})
        assert 0 < page_cache._pages.size <= 150_000
        assert queries(HOME) == 1
        assert queries(f"{HOME}?share=0") > 1


def test_one_visitors_token_is_not_given_to_the_next(rf, mosque):
    view = page_cache.cached(lambda request, slug: HttpResponse(get_token(request)))
    assert view(rf.get("/"), mosque.slug).text != view(rf.get("/"), mosque.slug).text
