import re
from datetime import UTC, date, datetime, timedelta

import pytest
from icalendar import Calendar

from mosques.actions import change_mosque
from tests.examples import REYKJAVIK
from tests.timetables.exports.reading import HOME, OCCASIONS, body, events
from tests.timetables.pages.reading import at, typed

FEED = f"{HOME}calendar.ics"


def on(day, response):
    return [event for event in events(response) if event["uid"].startswith(day)]


def test_events_are_in_utc_for_cairo_in_summer_time(client, make_mosque):
    cairo = {"latitude": 30.0444, "longitude": 31.2357, "timezone": "Africa/Cairo"}
    make_mosque(**cairo, own_times={"2027-06-15": {"begins": {"dhuhr": "12:56"}}})
    with at("2027-06-10 12:00"):
        response = client.get(FEED)
    dhuhr = on("20270615", response)[1]
    assert (dhuhr["summary"], dhuhr["transp"]) == ("Dhuhr", "TRANSPARENT")
    assert b"DTSTART:20270615T095600Z" in response.content
    assert b"TZID" not in response.content
    assert b"REFRESH-INTERVAL;VALUE=DURATION:PT6H" in response.content
    assert b"X-PUBLISHED-TTL:PT6H" in response.content
    assert len(response.content) < 100_000


def test_it_rolls_forward_at_the_mosques_midnight(client, mosque):
    with at("2027-06-10 08:00"):
        morning = client.get(FEED)
    known = {"If-None-Match": morning["ETag"]}
    with at("2027-06-10 22:59"):
        assert client.get(FEED, headers=known).status_code == 304
    with at("2027-06-10 23:01"):
        next_day = client.get(FEED, headers=known)
    for response, first in ((morning, date(2027, 6, 3)), (next_day, date(2027, 6, 4))):
        days = sorted({date.fromisoformat(event["uid"][:8]) for event in events(response)})
        assert days == [first + timedelta(n) for n in range(7 + 1 + 60)]


def test_an_edit_moves_an_event_and_keeps_its_uid_on_any_host(client, mosque):
    with at("2027-01-04 12:00"):
        before = on("20270105", client.get(FEED))
        change_mosque(mosque, {"name": "New", "own_times": {"2027-01-05": typed()}}, action="grid")
    with at("2027-01-04 15:00"):
        after = on("20270105", client.get(FEED, {"lang": "fr"}, headers={"Host": "localhost"}))
    assert [event["uid"] for event in after] == [event["uid"] for event in before]
    assert after[0].start == datetime(2027, 1, 5, 6, tzinfo=UTC) != before[0].start
    assert after[0]["sequence"] > before[0]["sequence"]
    assert after[0]["dtstamp"].dt == datetime(2027, 1, 4, 12, tzinfo=UTC)


def test_iqamahs_include_jumuah_and_eid_and_share_no_uid_with_begins(client, make_mosque):
    make_mosque(**OCCASIONS)
    with at("2027-03-01 12:00"):
        response, begins = client.get(FEED, {"times": "iqamah"}), client.get(FEED)
    friday = on("20270305", response)
    assert "Dhuhr iqamah" not in [event["summary"] for event in friday]
    assert [event["description"] for event in friday if event["summary"] == "Jumu’ah"] == [
        "Khutbah 13:40 · Iqamah 14:00",
        "Khutbah 14:30 · Iqamah 14:50",
    ]
    assert "Eid al-Fitr" in [event["summary"] for event in on("20270309", response)]
    uids = [event["uid"] for event in events(response) + events(begins)]
    assert len(set(uids)) == len(uids)


@pytest.mark.parametrize(
    ("query", "triggers"), [("", set()), ("0", {timedelta()}), ("10", {timedelta(minutes=-10)})]
)
def test_a_reminder_comes_only_when_asked_for(client, mosque, query, triggers):
    found = events(client.get(FEED, {"reminder": query}))
    assert {alarm["trigger"].dt for event in found for alarm in event.walk("VALARM")} == triggers


def test_an_estimated_time_says_so(client, make_mosque):
    make_mosque(**REYKJAVIK)
    with at("2027-06-21 12:00"):
        isha = on("20270621", client.get("/m/harbour/calendar.ics"))[-1]
    assert isha["summary"] == "Isha (estimated)"
    assert isha["description"] == "Estimated from the middle of the night."
    assert isha.start.date() == date(2027, 6, 22)


def test_a_name_stays_text(client, make_mosque):
    name = r"مسجد الرحمة; A, B \n END:VEVENT \North " + "ক" * 60
    make_mosque(name=name)
    response = client.get(FEED)
    assert events(response)[0]["location"].replace("\N{WORD JOINER}", "") == name
    unfolded = re.sub(r"\r\n ", "", response.text)
    assert r"X-WR-CALNAME:مسجد الرحمة\; A\, B \\n END:VEVENT" in unfolded
    assert max(map(len, response.content.split(b"\r\n"))) <= 75


def test_a_mosque_without_iqamahs_has_a_valid_empty_calendar(client, make_mosque):
    make_mosque(iqamah=[])
    calendar = Calendar.from_ical(body(client.get(FEED, {"times": "iqamah"})))
    assert [part.name for part in calendar.subcomponents] == ["VTIMEZONE"]
